//! The cheapest packing.
//!
//! Let c(v) be the sum of the parts' indegrees, and g(X) the number of parts without a root in X. An
//! arc set is the union of a packing exactly when c(v) of its arcs enter each v, and at most
//! c(X) − g(X) lie inside each non-empty X. A set that holds so many is *tight*. That makes the union
//! a common base of a partition matroid and a count matroid.

mod candidates;
mod circuits;
mod prices;
mod search;
mod verify;

use fixedbitset::FixedBitSet;

pub(super) use self::prices::shares;
pub(super) use self::search::Search;
use super::Problem;
use super::limits::check_part_count;
use crate::branching::Certificate;
use crate::interrupt::{Watch, guarded};
use crate::structures::sets;
use crate::weight::Wide;
use crate::weight::exact::{self, Optimisation};
use crate::{Error, Rejection, Sense, Violation, Weight, weight};

/// The parts of a packing, and their total weight.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Solution<W> {
    #[cfg_attr(feature = "serde", serde(deserialize_with = "sets::read_each"))]
    parts: Vec<Vec<usize>>,
    weight: W,
}

impl<W> Solution<W> {
    /// An answer from elsewhere, to hand to a verifier.
    pub fn new(
        parts: impl IntoIterator<Item = impl IntoIterator<Item = usize>>,
        weight: W,
    ) -> Self {
        Self { parts: parts.into_iter().map(sets::ascending).collect(), weight }
    }

    /// The arcs of each part, in ascending order.
    pub fn parts(&self) -> &[Vec<usize>] {
        &self.parts
    }

    /// The sum of the weights of all parts.
    pub fn weight(&self) -> &W {
        &self.weight
    }

    /// The parts and the weight.
    pub fn into_inner(self) -> (Vec<Vec<usize>>, W) {
        (self.parts, self.weight)
    }
}

impl Problem<'_> {
    /// Finds the heaviest packing, or after [`minimize`](Self::minimize) the cheapest. Weights may be
    /// negative, and an infinity on the losing side forbids its arc.
    ///
    /// ```
    /// use matroids::{Digraph, packing::Problem};
    ///
    /// let arcs = [(0, 1, 4), (1, 0, -1), (0, 1, 3), (1, 1, 2), (1, 1, 7)];
    /// let (graph, costs) = Digraph::with_weights(2, arcs)?;
    /// let problem = Problem::with_indegrees(&graph, [[0, 2], [1, 0]]).capacities([1, 2]).minimize();
    /// let (cheapest, certificate) = problem.solve_certified(&costs)?;
    /// assert_eq!(cheapest.parts(), [vec![2, 3], vec![1]]);
    /// assert_eq!(*cheapest.weight(), 4);
    /// problem.verify(&costs, &cheapest, &certificate)?;
    /// # Ok::<(), matroids::Error>(())
    /// ```
    ///
    /// # Errors
    /// As [`solve_unweighted`](Self::solve_unweighted). [`Error::LengthMismatch`],
    /// [`Error::NotANumber`] or [`Error::Infinite`] for bad weights, and [`Error::Overflow`] when
    /// the total does not fit `W`.
    ///
    /// # Complexity
    /// One run of Dijkstra's algorithm for each arc of the answer, each of which needs at most m
    /// flows of value k; most end at their first arc. Then
    /// [`solve_unweighted`](Self::solve_unweighted) on the answer's arcs. O(m + kn) memory.
    #[inline(never)]
    pub fn solve<W: Weight>(&self, weights: &[W]) -> Result<Solution<W>, Error> {
        guarded(|watch| {
            Error::check_length("weights", self.graph.arc_count(), weights.len())?;
            self.split(
                weights,
                &exact::optimise(&Call { problem: self, watch }, weights, false)?.0,
                watch,
            )
        })
    }

    /// As [`solve`](Self::solve), with a proof for [`verify`](Self::verify).
    ///
    /// The proof has the same form as for one b-branching: prices on nested vertex sets, none of
    /// them closed. Worsen each arc by the prices of the sets that hold both its ends. The
    /// packing then uses the best arcs into each vertex. And a set with a positive price is
    /// entered only once by each part that has no root in it, and not by the others.
    ///
    /// # Errors
    /// As [`solve`](Self::solve), whose complexity it shares.
    #[inline(never)]
    pub fn solve_certified<W: Weight>(
        &self,
        weights: &[W],
    ) -> Result<(Solution<W>, Certificate<W>), Error> {
        guarded(|watch| {
            Error::check_length("weights", self.graph.arc_count(), weights.len())?;
            let (arcs, certificate) =
                exact::optimise(&Call { problem: self, watch }, weights, true)?;
            Ok((self.split(weights, &arcs, watch)?, certificate.ok_or(Error::BrokenOracle)?))
        })
    }

    /// Checks that `solution` is a packing of the stated weight, and that `certificate` proves it
    /// optimal. Floats are forgiven as much as in
    /// [`branching::Problem::verify`](crate::branching::Problem::verify).
    ///
    /// # Errors
    /// As [`verify_unweighted`](Self::verify_unweighted), and as [`solve`](Self::solve) for bad
    /// weights. [`Error::LengthMismatch`] if the certificate is for another number of vertices.
    ///
    /// # Complexity
    /// O(m log n + kn).
    pub fn verify<W: Weight>(
        &self,
        weights: &[W],
        solution: &Solution<W>,
        certificate: &Certificate<W>,
    ) -> Result<(), Error> {
        guarded(|watch| {
            let allowed = self.allowed(weights)?;
            self.check_parts(solution.parts(), watch)?;
            let arcs = sets::ascending(solution.parts().concat());
            if let Some(&index) = arcs.iter().find(|&&arc| !allowed[arc]) {
                return Err(Rejection::WrongUse { index, expected: 0, found: 1 }.into());
            }
            weight::verify_total(weights, arcs.iter().copied(), solution.weight())?;
            exact::verify(&Call { problem: self, watch }, weights, &arcs, certificate)
        })
    }

    /// As [`verify_infeasible_unweighted`](Self::verify_infeasible_unweighted), without the arcs
    /// that `weights` forbid.
    ///
    /// # Errors
    /// As [`verify_infeasible_unweighted`](Self::verify_infeasible_unweighted), and as
    /// [`solve`](Self::solve) for bad weights.
    pub fn verify_infeasible<W: Weight>(
        &self,
        weights: &[W],
        violation: &Violation,
    ) -> Result<(), Error> {
        guarded(|_| {
            let allowed = self.allowed(weights)?;
            self.verify_witness(violation, |arc| allowed[arc])
        })
    }

    pub(super) fn allowed<W: Weight>(&self, weights: &[W]) -> Result<FixedBitSet, Error> {
        let allowed = self.sense.allowed(weights, self.graph.arc_count())?;
        self.fixed.sets(allowed, Error::check_arc).map(|[_, allowed]| allowed)
    }

    pub(super) fn split<W: Weight>(
        &self,
        weights: &[W],
        arcs: &[usize],
        watch: &Watch,
    ) -> Result<Solution<W>, Error> {
        let weight = weight::total(weights, arcs.iter().copied())?;
        let chosen = FixedBitSet::from_iter(arcs.iter().copied());
        Ok(Solution { parts: self.pack(|arc| chosen.contains(arc), watch)?, weight })
    }
}

/// A problem as one call sees it.
struct Call<'a> {
    problem: &'a Problem<'a>,
    watch: &'a Watch,
}

/// An answer is the union of a packing, in ascending order.
impl Optimisation for Call<'_> {
    type Item = usize;
    type Proof<V> = Certificate<V>;

    fn sense(&self) -> Sense {
        self.problem.sense
    }

    fn elements(arcs: &[usize]) -> impl Iterator<Item = usize> {
        arcs.iter().copied()
    }

    fn optimise<V: Weight>(
        &self,
        weights: &[V],
        is_proved: bool,
    ) -> Result<(Vec<usize>, Option<Certificate<V>>), Error> {
        let allowed = self.problem.allowed(weights)?;
        let usable = |arc| allowed[arc];
        let refuse =
            |otherwise| self.problem.check_feasible_with(usable, self.watch).and(Err(otherwise));
        if let Err(too_many) = check_part_count(self.problem.part_count()) {
            return refuse(too_many);
        }
        self.problem.check_counts(usable)?;
        let mut search = Search::new(self.problem, None, weights, &allowed, self.watch)?;
        if !search.run()? {
            return refuse(Error::invalid(
                "the order of the weights is inconsistent with their sums",
            ));
        }
        Ok((search.chosen_arcs(), is_proved.then(|| prices::certify(search)).transpose()?))
    }

    fn check<V: Weight>(
        &self,
        weights: &[V],
        arcs: &[usize],
        proof: &Certificate<V>,
    ) -> Result<(), Error> {
        verify::check(self.problem, weights, &self.problem.allowed(weights)?, arcs, proof)
    }

    fn convert<U: Weight, V: Weight>(
        proof: &Certificate<U>,
        mut convert: impl FnMut(Option<usize>, &Wide<U>) -> Result<Wide<V>, Error>,
    ) -> Result<Certificate<V>, Error> {
        proof.convert(|price| convert(None, price))
    }
}
