//! Solutions from best to worst, by Lawler's partition of the remaining ones.
//!
//! Each yielded solution lists *splits*: the arcs of its cheapest exchanges, in order. The j-th subproblem
//! agrees with it on the first j of them and differs on the next. That exchange bounds the subproblem,
//! and nearly always attains its optimum, so a solution takes about one solve and one pass over the arcs.

mod exchanges;

use std::cmp::Ordering;
use std::collections::BinaryHeap;
use std::iter::FusedIterator;

use fixedbitset::FixedBitSet;

use self::exchanges::{Split, cheapest_splits};
use super::engine::Engine;
use super::instance::{FixedArcs, Objective};
use super::{Problem, Solution};
use crate::interrupt::{Watch, guarded};
use crate::weight::Wide;
use crate::weight::exact::{self, Expansion};
use crate::{Capacities, Error, InMatroid, Weight};

/// How many splits a solution lists at first. Once they are used up, it is solved again for more.
const FIRST_SPLITS: usize = 16;

/// The iterator that [`Problem::ranking`] returns. It ends after its first error.
#[derive(Clone, Debug)]
#[must_use = "iterators are lazy"]
pub struct Ranking<'a, W, M = Capacities> {
    problem: Problem<'a, &'a M>,
    weights: &'a [W],
    /// The problem's own required and forbidden arcs.
    given: FixedArcs,
    engine: Engine<W>,
    /// The size of every solution, under `largest`.
    size: Option<usize>,
    yielded: Vec<Yielded<W>>,
    queue: BinaryHeap<Queued<W>>,
    /// What is left to report once the queue is empty.
    last_error: Option<Error>,
}

/// The position of a yielded solution, and of one of its splits.
type Subproblem = (usize, usize);

#[derive(Clone, Debug)]
struct Yielded<W> {
    /// `None` for the best solution of all.
    origin: Option<Subproblem>,
    gain: Wide<W>,
    splits: Vec<Split<W>>,
    /// Whether there are no further splits.
    is_complete: bool,
}

#[derive(Clone, Debug)]
struct Queued<W> {
    gain: Wide<W>,
    /// Whether `gain` is the optimum, and not just a bound.
    is_exact: bool,
    subproblem: Option<Subproblem>,
}

impl<M: InMatroid> Problem<'_, M> {
    /// Every solution, from best to worst and without repeats, each found only when asked for.
    ///
    /// Under [`largest`](Self::largest) those are the b-branchings with the most arcs.
    ///
    /// ```
    /// use matroids::Digraph;
    /// use matroids::branching::Problem;
    ///
    /// let (graph, costs) = Digraph::with_weights(3, [(0, 1, 4), (1, 2, 1), (2, 1, 1), (0, 2, 3)])?;
    /// let problem = Problem::new(&graph).minimize().root(0);
    /// let trees: Vec<_> = problem.ranking(&costs)?.collect::<Result<_, _>>()?;
    /// assert_eq!(trees.iter().map(|tree| *tree.weight()).collect::<Vec<_>>(), [4, 5, 7]);
    /// # Ok::<(), matroids::Error>(())
    /// ```
    ///
    /// # Errors
    /// As [`solve`](Self::solve). An item is [`Error::Overflow`] if its weight does not fit.
    ///
    /// # Complexity
    /// Per solution, about one solve and one more pass over the arcs, and a few hundred bytes that stay.
    pub fn ranking<'a, W: Weight>(&'a self, weights: &'a [W]) -> Result<Ranking<'a, W, M>, Error> {
        guarded(|watch| {
            let mut given = self.validate()?;
            given.required.grow(self.graph.arc_count());
            given.forbidden.grow(self.graph.arc_count());
            let mut engine = Engine::new();
            engine.run(&self.instance(&given, weights, watch)?)?;
            let problem = Problem::new(&self.graph).in_matroid(&self.in_matroid).sense(self.sense);
            Ok(Ranking {
                problem: Problem { objective: self.objective.clone(), ..problem },
                size: (self.objective == Objective::Largest)
                    .then(|| engine.chosen().arcs().count_ones(..)),
                queue: [Queued { gain: Wide::zero(), is_exact: true, subproblem: None }].into(),
                yielded: Vec::new(),
                last_error: None,
                weights,
                given,
                engine,
            })
        })
    }
}

impl<W: Weight, M: InMatroid> Ranking<'_, W, M> {
    fn advance(&mut self, watch: &Watch) -> Result<Option<Solution<W>>, Error> {
        while let Some(Queued { is_exact, subproblem, .. }) = self.queue.pop() {
            if let (false, Some((parent, split))) = (is_exact, subproblem) {
                self.enqueue(parent, split + 1, watch)?;
            }
            // A solved subproblem that must wait is solved again in its turn, which saves memory.
            let fixed = self.fixed_arcs(subproblem);
            match self.engine.run(&self.problem.instance(&fixed, self.weights, watch)?) {
                Err(Error::Infeasible(_)) => continue,
                outcome => outcome?,
            }
            let chosen = self.engine.chosen().arcs();
            if self.size.is_some_and(|size| chosen.count_ones(..) != size) {
                continue;
            }
            let gain = match self.gain_of(chosen) {
                // Sums of floats are exact here, so this is worse than any solution that has a weight.
                Err(error) if !is_exact && exact::rounds(self.weights) => {
                    self.last_error = Some(error);
                    continue;
                }
                gain => gain?,
            };
            if !is_exact && self.queue.peek().is_some_and(|next| next.gain > gain) {
                self.queue.push(Queued { gain, is_exact: true, subproblem });
                continue;
            }
            let solution = Solution::of(self.engine.chosen(), self.weights)?;
            self.yielded.push(Yielded {
                origin: subproblem,
                gain,
                splits: Vec::new(),
                is_complete: false,
            });
            self.list_splits(self.yielded.len() - 1, &fixed, watch)?;
            self.enqueue(self.yielded.len() - 1, 0, watch)?;
            return Ok(Some(solution));
        }
        self.last_error.take().map_or(Ok(None), Err)
    }

    /// Rounded only once, since a bound that is derived from it must hold for sets of far smaller
    /// weights too.
    fn gain_of(&self, arcs: &FixedBitSet) -> Result<Wide<W>, Error> {
        let (sense, mut weights) = (self.problem.sense, arcs.ones().map(|arc| &self.weights[arc]));
        if exact::rounds(self.weights) {
            let sum = Expansion::sum(weights.cloned()).and_then(|sum| sum.round());
            return sense.gain(&sum.ok_or_else(Error::overflow)?);
        }
        weights.try_fold(Wide::zero(), |sum, weight| sum.try_add(&sense.gain(weight)?))
    }

    /// Lists more splits of a solution, which the engine has just found under `fixed`. Those that are
    /// listed stay the first.
    fn list_splits(
        &mut self,
        position: usize,
        fixed: &FixedArcs,
        watch: &Watch,
    ) -> Result<(), Error> {
        let (instance, yielded) =
            (self.problem.instance(fixed, self.weights, watch)?, &mut self.yielded[position]);
        let arcs = Vec::from_iter(self.engine.chosen().arcs().ones());
        let certificate = self.engine.certificate(instance.graph.vertex_count());
        let count = FIRST_SPLITS.max(4 * yielded.splits.len());
        let splits = cheapest_splits(&instance, &arcs, &certificate, count)?;
        if splits.len() < yielded.splits.len() {
            return Err(Error::BrokenOracle);
        }
        yielded.splits = splits;
        yielded.is_complete = yielded.splits.len() < count;
        Ok(())
    }

    fn enqueue(&mut self, parent: usize, split: usize, watch: &Watch) -> Result<(), Error> {
        if split == self.yielded[parent].splits.len() && !self.yielded[parent].is_complete {
            let fixed = self.fixed_arcs(self.yielded[parent].origin);
            self.engine.run(&self.problem.instance(&fixed, self.weights, watch)?)?;
            self.list_splits(parent, &fixed, watch)?;
        }
        let Yielded { gain, splits, .. } = &self.yielded[parent];
        if let Some(Split { loss, .. }) = splits.get(split) {
            let gain = gain.try_sub(loss).unwrap_or_else(|_| gain.clone());
            self.queue.push(Queued { gain, is_exact: false, subproblem: Some((parent, split)) });
        }
        Ok(())
    }

    fn fixed_arcs(&self, mut subproblem: Option<Subproblem>) -> FixedArcs {
        let mut fixed = self.given.clone();
        while let Some((parent, split)) = subproblem {
            let Yielded { origin, splits, .. } = &self.yielded[parent];
            for (at, &Split { arc, is_chosen, .. }) in splits[..=split].iter().enumerate() {
                let is_in = is_chosen != (at == split);
                if is_in { &mut fixed.required } else { &mut fixed.forbidden }.insert(arc as usize);
            }
            subproblem = *origin;
        }
        fixed
    }
}

impl<W: Weight, M: InMatroid> Iterator for Ranking<'_, W, M> {
    type Item = Result<Solution<W>, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        let end = |ranking: &mut Self| (ranking.queue, ranking.last_error) = Default::default();
        guarded(|watch| self.advance(watch)).inspect_err(|_| end(self)).transpose()
    }
}

impl<W: Weight, M: InMatroid> FusedIterator for Ranking<'_, W, M> {}

/// Higher gains first; among equals, what can be yielded at once, then the oldest.
impl<W: Weight> Ord for Queued<W> {
    fn cmp(&self, other: &Self) -> Ordering {
        let ties = (self.is_exact, other.subproblem).cmp(&(other.is_exact, self.subproblem));
        self.gain.order(&other.gain).then(ties)
    }
}

crate::structures::order_by_cmp!([W: Weight] Queued<W>);
