//! Solutions from best to worst, by Lawler's partition of the remaining ones.
//!
//! Each yielded solution orders its free arcs into *splits*. The j-th subproblem agrees with it on
//! the first j of them and differs on the next. Reduced weights bound each subproblem, so it is
//! solved only once that bound is the best in the queue.

use std::cmp::Ordering;
use std::collections::BinaryHeap;
use std::iter::FusedIterator;

use fixedbitset::FixedBitSet;

use super::engine::Engine;
use super::instance::{FixedArcs, Instance, Objective};
use super::verify::{Gain, Reduced};
use super::{Problem, Solution};
use crate::weight::Wide;
use crate::weight::exact::{self, Expansion};
use crate::{Capacities, Error, InMatroid, Weight};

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
    /// Each arc with a bound on its subproblem's gain. The chosen arcs come first, then those that
    /// could be added, each group best first.
    splits: Vec<(u32, Wide<W>)>,
    chosen_count: usize,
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
    /// Per solution, O(m) memory and at worst one solve per arc. Bounds usually leave about one
    /// solve per cycle that the engine contracts.
    pub fn ranking<'a, W: Weight>(&'a self, weights: &'a [W]) -> Result<Ranking<'a, W, M>, Error> {
        let mut given = self.validate()?;
        given.required.grow(self.graph.arc_count());
        given.forbidden.grow(self.graph.arc_count());
        let mut engine = Engine::new();
        engine.run(&self.instance(&given, weights)?)?;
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
    }
}

impl<W: Weight, M: InMatroid> Ranking<'_, W, M> {
    fn advance(&mut self) -> Result<Option<Solution<W>>, Error> {
        while let Some(Queued { is_exact, subproblem, .. }) = self.queue.pop() {
            if let (false, Some((parent, split))) = (is_exact, subproblem)
                && split + 1 != self.yielded[parent].chosen_count
            {
                self.enqueue(parent, split + 1);
            }
            // A solved subproblem that must wait is solved again in its turn, which saves memory.
            let fixed = self.fixed_arcs(subproblem);
            let instance = self.problem.instance(&fixed, self.weights)?;
            match self.engine.run(&instance) {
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
            let yielded = Yielded::new(&instance, &self.engine, &gain, subproblem)?;
            let (parent, chosen_count) = (self.yielded.len(), yielded.chosen_count);
            self.yielded.push(yielded);
            self.enqueue(parent, chosen_count);
            if chosen_count > 0 {
                self.enqueue(parent, 0);
            }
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

    fn enqueue(&mut self, parent: usize, split: usize) {
        if let Some((_, bound)) = self.yielded[parent].splits.get(split) {
            let subproblem = Some((parent, split));
            self.queue.push(Queued { gain: bound.clone(), is_exact: false, subproblem });
        }
    }

    fn fixed_arcs(&self, mut subproblem: Option<Subproblem>) -> FixedArcs {
        let mut fixed = self.given.clone();
        while let Some((parent, split)) = subproblem {
            let Yielded { origin, splits, chosen_count } = &self.yielded[parent];
            for (at, &(arc, _)) in splits[..=split].iter().enumerate() {
                let is_in = (at < *chosen_count) != (at == split);
                if is_in { &mut fixed.required } else { &mut fixed.forbidden }.insert(arc as usize);
            }
            subproblem = *origin;
        }
        fixed
    }
}

impl<W: Weight> Yielded<W> {
    /// Splits the subproblem that `engine` has just solved. An arc gets no split if no solution can
    /// differ there while it agrees on the chosen arcs before it.
    fn new<M: InMatroid>(
        instance: &Instance<W, M>,
        engine: &Engine<W>,
        gain: &Wide<W>,
        origin: Option<Subproblem>,
    ) -> Result<Self, Error> {
        let (graph, chosen) = (instance.graph, engine.chosen().arcs());
        let reduced = Reduced::new(instance, &engine.certificate(graph.vertex_count()))?;
        let mut indegrees = vec![0; graph.vertex_count()];
        chosen.ones().for_each(|arc| indegrees[graph.head(arc)] += 1);

        // The best that could take a chosen arc's place at each vertex: another arc, or nothing.
        let nothing = (!instance.objective.prescribes_indegrees()).then(Gain::zero);
        let mut substitutes = vec![nothing; graph.vertex_count()];
        let mut additions = Vec::new();
        let unchosen = chosen.zeroes().filter(|&arc| instance.is_allowed(arc));
        reduced.for_each(unchosen, |arc, mut substitute, tolerance| {
            let head = graph.head(arc);
            substitute.value = substitute.value.try_add(&tolerance)?;
            if substitutes[head].as_ref().is_none_or(|best| substitute > *best) {
                substitutes[head] = Some(substitute);
            }
            // An optimum has no room for an arc that would improve it.
            let added = instance.sense.gain(&instance.weights[arc])?;
            if instance.is_any_size()
                && indegrees[head] < instance.limit(head)
                && added <= tolerance
            {
                additions.push((arc as u32, gain.try_add(&added).unwrap_or_else(|_| gain.clone())));
            }
            Ok(())
        })?;
        let mut splits = Vec::new();
        let free = chosen.ones().filter(|&arc| !instance.is_required(arc));
        reduced.for_each(free, |arc, kept, tolerance| {
            let Some(substitute) = &substitutes[graph.head(arc)] else { return Ok(()) };
            let Gain { tier, value } = kept.minus(substitute).unwrap_or_else(|_| Gain::zero());
            let loss = value.try_sub(&tolerance).unwrap_or_else(|_| Wide::zero());
            if tier == 0 && loss.is_positive() {
                splits.push((arc as u32, gain.try_sub(&loss).unwrap_or_else(|_| gain.clone())));
            } else if tier <= 0 {
                splits.push((arc as u32, gain.clone()));
            }
            Ok(())
        })?;
        let chosen_count = splits.len();
        splits.sort_by(|a, b| b.1.order(&a.1));
        additions.sort_by(|a, b| b.1.order(&a.1));
        splits.append(&mut additions);
        Ok(Self { origin, splits, chosen_count })
    }
}

impl<W: Weight, M: InMatroid> Iterator for Ranking<'_, W, M> {
    type Item = Result<Solution<W>, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        let end = |ranking: &mut Self| (ranking.queue, ranking.last_error) = Default::default();
        self.advance().inspect_err(|_| end(self)).transpose()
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

impl<W: Weight> PartialOrd for Queued<W> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<W: Weight> PartialEq for Queued<W> {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl<W: Weight> Eq for Queued<W> {}
