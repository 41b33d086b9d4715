//! The b-branching whose worst arc is best.
//!
//! Each *probe* solves with only the arcs up to a threshold. The first is at a bound that is exact unless
//! the root is to be chosen or limited, so that two probes are enough as a rule. Bisection does the rest.

use super::instance::{Instance, Objective};
use super::verify::{feasible, witness};
use super::{Problem, Solution};
use crate::interrupt::{Watch, guarded};
use crate::structures::{Groups, MinHeap, Sort};
use crate::{Bottleneck, Error, InMatroid, Sense, Violation, Weight};

impl<M: InMatroid> Problem<'_, M> {
    /// A solution whose worst arc is best, with its proof. It only compares weights, so it cannot overflow.
    ///
    /// ```
    /// use matroids::{Digraph, branching::Problem};
    ///
    /// let (graph, delays) = Digraph::with_weights(3, [(0, 1, 7), (1, 2, 1), (0, 2, 5), (2, 1, 5), (2, 1, 4)])?;
    /// let problem = Problem::new(&graph).minimize().root(0);
    /// let best = problem.bottleneck(&delays)?;
    /// assert_eq!(best.worst(), Some(&5));
    /// problem.verify_bottleneck(&delays, &best)?;
    ///
    /// // The least total delay among those.
    /// assert_eq!(problem.forbid(best.worse(&delays)).solve(&delays)?.arcs(), [2, 4]);
    /// # Ok::<(), matroids::Error>(())
    /// ```
    ///
    /// # Errors
    /// As [`solve`](Self::solve), and [`Error::InvalidArgument`] under `any_size` or `largest`.
    ///
    /// # Complexity
    /// One search from the roots and two solves. Under `any_root` and `single_root`, up to log₂ m more.
    #[doc(alias = "minimax", alias = "maximin")]
    pub fn bottleneck<W: Weight>(&self, weights: &[W]) -> Result<Bottleneck<W, Violation>, Error> {
        guarded(|watch| {
            let fixed = self.validate_for_bottleneck()?;
            let (instance, sense) = (self.instance(&fixed, weights, watch)?, self.sense);
            let mut open =
                Vec::from_iter((0..weights.len()).filter(|&arc| instance.is_allowed(arc)));
            let probe = |admits: &dyn Fn(&W) -> bool| {
                let arcs =
                    self.probe(&mask(sense, weights.iter().map(admits), &instance), watch)?;
                Ok::<_, Error>(arcs.map(|arcs| Bottleneck::of(arcs, weights, sense)))
            };
            let (mut best, mut threshold) = (None, instance.least_worst());
            loop {
                match probe(&|weight| threshold.is_none_or(|limit| !sense.prefers(limit, weight)))?
                {
                    Err(why) if threshold.is_none() => return Err(why.into()),
                    Err(_) => open.retain(|&arc| {
                        threshold.is_some_and(|limit| sense.prefers(limit, &weights[arc]))
                    }),
                    Ok(found) => {
                        open.retain(|&arc| {
                            found.worst().is_some_and(|worst| sense.prefers(&weights[arc], worst))
                        });
                        // Nothing is better than the bound.
                        if best.is_none() && threshold.is_some() {
                            open.clear();
                        }
                        best = Some(found);
                    }
                }
                let (middle, count) = (open.len() / 2, open.len());
                open.sort_places(middle..count.min(middle + 1), |&a, &b| {
                    sense.prefers(&weights[a], &weights[b])
                });
                threshold = open.get(middle).filter(|_| best.is_some()).map(|&arc| &weights[arc]);
                if let Some(best) = best.take_if(|_| open.is_empty()) {
                    let Some(worst) = best.worst() else { return Ok(best) };
                    let why = probe(&|weight| sense.prefers(weight, worst))?
                        .err()
                        .ok_or(Error::BrokenOracle)?;
                    return Ok(best.with_witnesses([why]));
                }
            }
        })
    }

    /// Checks that `answer` is a solution with the worst weight that it states, and that none has a better.
    ///
    /// # Errors
    /// As [`verify`](Self::verify) and [`bottleneck`](Self::bottleneck).
    ///
    /// # Complexity
    /// O(n + m), and at most a few oracle calls per arc.
    pub fn verify_bottleneck<W: Weight>(
        &self,
        weights: &[W],
        answer: &Bottleneck<W, Violation>,
    ) -> Result<(), Error> {
        guarded(|watch| {
            let fixed = self.validate_for_bottleneck()?;
            let instance = self.instance(&fixed, weights, watch)?;
            let all = mask(self.sense, weights.iter().map(|_| true), &instance);
            feasible::check(
                &instance.reweighted(&all),
                &Solution::new(answer.elements().to_vec(), 0.0),
            )?;
            answer.check_claim(weights, self.sense, 0)?;
            answer.worst().into_iter().zip(answer.witnesses()).try_for_each(|(worst, why)| {
                let better = mask(
                    self.sense,
                    weights.iter().map(|weight| self.sense.prefers(weight, worst)),
                    &instance,
                );
                witness::check(&instance.reweighted(&better), why)
            })
        })
    }

    fn validate_for_bottleneck(&self) -> Result<super::instance::FixedArcs, Error> {
        if matches!(self.objective, Objective::AnySize | Objective::Largest) {
            return Err(Error::invalid("a bottleneck needs a root or prescribed indegrees"));
        }
        self.validate()
    }

    fn probe(&self, mask: &[f64], watch: &Watch) -> Result<Result<Vec<usize>, Violation>, Error> {
        match self.solve_watched(mask, watch) {
            Err(Error::Infeasible(why)) => Ok(Err(why)),
            outcome => Ok(Ok(outcome?.arcs().to_vec())),
        }
    }
}

/// Weights of zero for the allowed arcs that are admitted, which forbid the others.
fn mask<W: Weight>(
    sense: Sense,
    admitted: impl Iterator<Item = bool>,
    instance: &Instance<W, impl InMatroid>,
) -> Vec<f64> {
    let losing = if sense == Sense::Minimize { f64::INFINITY } else { f64::NEG_INFINITY };
    admitted
        .enumerate()
        .map(
            |(arc, is_admitted)| if is_admitted && instance.is_allowed(arc) { 0.0 } else { losing },
        )
        .collect()
}

/// A weight, where the better is the less.
#[derive(PartialEq)]
struct Better<'a, W>(&'a W, Sense);

impl<W: PartialOrd> PartialOrd for Better<'_, W> {
    fn partial_cmp(&self, other: &Self) -> Option<std::cmp::Ordering> {
        Some(self.1.best_first(self.0, other.0))
    }
}

impl<'a, W: Weight, M: InMatroid> Instance<'a, W, M> {
    /// A weight than which no solution's worst is better: each vertex needs its arcs, and a way from one
    /// that has capacity to spare.
    fn least_worst(&self) -> Option<&'a W> {
        self.objective.prescribes_indegrees().then_some(())?;
        let (graph, weights, sense) = (self.graph, self.weights, self.sense);
        let allowed = (0..weights.len()).filter(|&arc| self.is_allowed(arc));
        let entering = Groups::new(graph.vertex_count(), allowed.map(|arc| (graph.head(arc), arc)));
        let mut worst: Option<&W> = None;
        let mut note = |arc: usize| {
            worst =
                worst.filter(|worst| sense.prefers(&weights[arc], worst)).or(Some(&weights[arc]))
        };
        let (mut candidates, mut picks, mut usable) = (Vec::new(), Vec::new(), Vec::new());
        for vertex in 0..graph.vertex_count() {
            self.watch().check_at(vertex).ok()?;
            let (limit, is_uniform) = (self.limit(vertex), self.in_matroid.is_uniform(vertex));
            candidates.clear();
            candidates.extend(entering.iter(vertex));
            let key = |&arc: &usize| (!self.is_required(arc), Better(&weights[arc], sense));
            let sorted = if is_uniform { limit.min(candidates.len()) } else { candidates.len() };
            candidates.sort_places(0..sorted, |a, b| key(a) < key(b));
            picks.clear();
            match is_uniform {
                true => picks.extend(&candidates[..sorted]),
                false => self.in_matroid.pick(vertex, &candidates, limit, &mut picks),
            }
            picks.iter().filter(|&&arc| arc < weights.len()).for_each(|&arc| note(arc));
            picks.retain(|&arc| self.is_required(arc));
            let count = picks.len();
            usable.extend(
                candidates
                    .iter()
                    .filter(|&&arc| {
                        self.is_required(arc)
                            || count < limit
                                && (is_uniform || {
                                    picks.truncate(count);
                                    picks.push(arc);
                                    self.in_matroid.is_independent(vertex, &picks)
                                })
                    })
                    .map(|&arc| arc as u32),
            );
        }

        // Prim's search, in which arcs up to the bound so far need no queue.
        let leaving = Groups::new(
            graph.vertex_count(),
            usable.iter().map(|&arc| (graph.tail(arc as usize), arc as usize)),
        );
        let mut is_reached = Vec::from_iter(
            (0..graph.vertex_count()).map(|v| self.limit(v) < self.in_matroid.capacity(v)),
        );
        let (mut pending, mut queue) =
            (Vec::from_iter((0..is_reached.len()).filter(|&v| is_reached[v])), MinHeap::new());
        loop {
            while let Some(vertex) = pending.pop() {
                for (arc, head) in leaving.iter(vertex).map(|arc| (arc, graph.head(arc))) {
                    if is_reached[head] {
                        continue;
                    }
                    if worst.is_some_and(|worst| !sense.prefers(worst, &weights[arc])) {
                        is_reached[head] = true;
                        pending.push(head);
                    } else {
                        queue.push(Better(&weights[arc], sense), head);
                    }
                }
            }
            let Some((Better(weight, _), head)) = queue.pop() else { return worst };
            if !std::mem::replace(&mut is_reached[head], true) {
                worst = worst.filter(|worst| sense.prefers(weight, worst)).or(Some(weight));
                pending.push(head);
            }
        }
    }
}
