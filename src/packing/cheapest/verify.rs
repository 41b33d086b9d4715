//! Whether a certificate proves a packing the cheapest, by complementary slackness.

use fixedbitset::FixedBitSet;

use crate::branching::Certificate;
use crate::packing::Problem;
use crate::structures::Ancestors;
use crate::weight::Wide;
use crate::{Digraph, Error, Rejection, Sense, Weight};

/// `arcs` are known to be the union of a packing.
pub(super) fn check<W: Weight>(
    problem: &Problem,
    weights: &[W],
    allowed: &FixedBitSet,
    arcs: &[usize],
    certificate: &Certificate<W>,
) -> Result<(), Error> {
    let mut chosen = FixedBitSet::with_capacity(weights.len());
    chosen.extend(arcs.iter().copied());
    let (expected, found) = (problem.graph.vertex_count(), certificate.innermost_sets().len());
    Error::check_length("vertices in the certificate", expected, found)?;
    let nesting = Nesting::new(problem.graph, certificate);
    nesting.check_sets(problem, &chosen)?;
    nesting.check_vertices(problem.sense, weights, allowed, &chosen)
}

/// The certificate's sets as one tree, under a last set that holds everything and has no price.
struct Nesting<'a, W> {
    graph: &'a Digraph,
    certificate: &'a Certificate<W>,
    everything: usize,
    ancestors: Ancestors,
}

impl<'a, W: Weight> Nesting<'a, W> {
    fn new(graph: &'a Digraph, certificate: &'a Certificate<W>) -> Self {
        let (sets, everything) = (certificate.sets(), certificate.sets().len());
        let ancestors = Ancestors::new(everything, |set| sets[set].parent().unwrap_or(everything));
        Self { graph, certificate, everything, ancestors }
    }

    fn parent(&self, set: usize) -> usize {
        self.certificate.sets()[set].parent().unwrap_or(self.everything)
    }

    fn innermost(&self, vertex: usize) -> usize {
        self.certificate.innermost_sets()[vertex].unwrap_or(self.everything)
    }

    fn smallest_around(&self, arc: usize) -> usize {
        let (tail, head) = (self.graph.tail(arc), self.graph.head(arc));
        self.ancestors.lowest_common(self.innermost(tail), self.innermost(head))
    }

    /// For each set, the number of parts with a root in it.
    fn rooted_parts(&self, problem: &Problem) -> Vec<u64> {
        let roots = problem.roots();
        let mut counts = vec![0; self.everything];
        let mut last_part = vec![None; self.everything];
        for (part, own) in roots.own.iter().enumerate() {
            for &root in own {
                let mut set = self.innermost(root as usize);
                while set != self.everything && last_part[set].replace(part) != Some(part) {
                    counts[set] += 1;
                    set = self.parent(set);
                }
            }
        }
        let mut has_shared = vec![false; self.everything + 1];
        for (vertex, &is_shared) in roots.is_shared.iter().enumerate() {
            has_shared[self.innermost(vertex)] |= is_shared;
        }
        for set in 0..self.everything {
            if has_shared[set] {
                (counts[set], has_shared[self.parent(set)]) = (roots.part_count, true);
            }
        }
        counts
    }

    /// No price is negative, and only the parts that must enter a priced set do so, once each.
    fn check_sets(&self, problem: &Problem, chosen: &FixedBitSet) -> Result<(), Rejection> {
        let rooted_parts = self.rooted_parts(problem);
        let mut entering = vec![0_i64; self.everything + 1];
        for arc in chosen.ones() {
            entering[self.innermost(self.graph.head(arc))] += 1;
            entering[self.smallest_around(arc)] -= 1;
        }
        for (index, set) in self.certificate.sets().iter().enumerate() {
            if set.is_closed() || set.price().is_negative() {
                let reason = format!("set {index} is closed or has a negative price");
                return Err(Rejection::unproven(reason));
            }
            let needed = problem.part_count() as u64 - rooted_parts[index];
            if set.price().is_positive() && entering[index] as u64 != needed {
                let set = self.certificate.members(index).unwrap_or_default();
                return Err(Rejection::NotTight { set });
            }
            entering[self.parent(index)] += entering[index];
        }
        Ok(())
    }

    /// With the prices added, no arc is lighter than a chosen one with the same head.
    fn check_vertices(
        &self,
        sense: Sense,
        weights: &[W],
        allowed: &FixedBitSet,
        chosen: &FixedBitSet,
    ) -> Result<(), Error> {
        let mut charges = vec![Wide::zero(); self.everything + 1];
        for (index, set) in self.certificate.sets().iter().enumerate().rev() {
            charges[index] = charges[self.parent(index)].try_add(set.price())?;
        }
        // Like terms are subtracted first, so that a huge price cannot round the weights away.
        let excess = |arc: usize, other: usize| {
            let (charge, others) = (self.smallest_around(arc), self.smallest_around(other));
            let heavier = sense.cost(&weights[arc])?.try_sub(&sense.cost(&weights[other])?)?;
            heavier.try_add(&charges[charge].try_sub(&charges[others])?)
        };
        let mut heaviest = vec![None; self.graph.vertex_count()];
        for arc in chosen.ones() {
            let known = heaviest[self.graph.head(arc)].get_or_insert(arc);
            if excess(arc, *known)?.is_positive() {
                *known = arc;
            }
        }
        let tolerance = |arc: usize| {
            charges[self.smallest_around(arc)].tolerance().try_add(&weights[arc].tolerance().into())
        };
        for arc in allowed.difference(chosen) {
            if let Some(rival) = heaviest[self.graph.head(arc)]
                && let excess = excess(rival, arc)?
                && excess.is_positive()
                && excess > tolerance(arc)?.try_add(&tolerance(rival)?)?
            {
                return Err(Rejection::Improvable { index: arc }.into());
            }
        }
        Ok(())
    }
}
