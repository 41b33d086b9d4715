//! Solving one pair of matroids many times.

use std::sync::Arc;

use fixedbitset::FixedBitSet;

use super::constrained::ConstrainedCall;
use super::instance::Stop;
use super::optimum::{Fixed, Followed, Optimum};
use super::paths::Length;
use super::phases::{Ending, Memory};
use super::problem::common_ground_size;
use super::residual::{Grid, Lifted, Limit, Own, Scale, Sums, on_scale, scale_for};
use super::{Certificate, Constrained, Solution};
use crate::weight::exact::Expansion;
use crate::weight::{Class, Wide};
use crate::{Error, Matroid, Weight};

/// Weights are compared in blocks of this size, most of which are as they were.
const BLOCK: usize = 64;

/// Once one weight in so many has changed, a full search from the last prices is quicker than mending.
const MANY: usize = 32;

/// Whether the optima hold an element.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum InOptima {
    /// Every optimum holds it.
    Always,
    /// Some do, and some do not.
    Sometimes,
    /// No optimum holds it.
    Never,
}

/// Solves one [`Problem`](super::Problem) again and again, for new weights and new required or forbidden
/// elements, and tells what the optima have in common.
///
/// It keeps its last optimum with the proof, and mends that by one short search for each change that
/// breaks it. Where many weights have changed it runs a full search, from the last prices if the
/// changes are small. Its answers have the weight that
/// [`Problem::solve`](super::Problem::solve) finds, but may be another among ties.
///
/// A clone, as for a child node in branch and bound, starts from the same optimum. Pass the matroids by
/// reference or in an `Rc` to share them, and by value to let it own them. They must not change.
///
/// ```
/// use matroids::intersection::{Problem, Solver};
/// use matroids::matroid::Partition;
///
/// let workers = Partition::from_labels(["Ada", "Ada", "Bo", "Bo"], 1)?;
/// let jobs = Partition::from_labels(["paint", "weld", "paint", "weld"], 1)?;
/// let mut solver = Solver::new(Problem::new(workers, jobs).minimize().base())?;
/// assert_eq!(solver.solve(&[1, 3, 2, 9])?.elements(), [1, 2]);
/// assert_eq!(solver.solve(&[1, 3, 2, 3])?.elements(), [0, 3]);
/// solver.set_forbidden([0])?;
/// assert_eq!(*solver.solve(&[1, 3, 2, 3])?.weight(), 5);
/// # Ok::<(), matroids::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Solver<W, A, B> {
    problem: Constrained<A, B>,
    state: State<W>,
}

#[derive(Clone, Debug)]
struct State<W> {
    /// The last valid weights, and which of them are finite.
    weights: Vec<W>,
    finite: FixedBitSet,
    optimum: Option<AnyOptimum<W>>,
    /// What the last full search left for the next.
    ending: Option<Arc<Ending>>,
    /// How many solves in a row were too far from the last to follow.
    misses: usize,
    solution: Solution<W>,
}

type AnyOptimum<W> =
    Lifted<Optimum<Grid, i128>, Optimum<Own<W>, Wide<W>>, Optimum<Sums<W>, Wide<Expansion<W>>>>;

impl<W: Weight, A: Matroid, B: Matroid> Solver<W, A, B> {
    /// Takes a [`Problem`](super::Problem), or one that is [`Constrained`].
    ///
    /// # Errors
    /// [`Error::GroundSizeMismatch`], [`Error::TooLarge`] or [`Error::ElementOutOfRange`].
    pub fn new(problem: impl Into<Constrained<A, B>>) -> Result<Self, Error> {
        let problem: Constrained<A, B> = problem.into();
        let size = common_ground_size(&problem.problem.first, &problem.problem.second)?;
        problem.fixed.sets(FixedBitSet::with_capacity(size), Error::check_element)?;
        let (weights, finite, solution) =
            (Vec::new(), FixedBitSet::new(), Solution::new([], W::zero()));
        Ok(Self {
            problem,
            state: State { weights, finite, optimum: None, ending: None, misses: 0, solution },
        })
    }

    /// Finds an optimum for `weights`. Clone it to keep it past the next call.
    ///
    /// # Errors
    /// As [`Constrained::solve`]. The solver stays usable after an error.
    ///
    /// # Complexity
    /// The first call costs a solve and a pass over all the elements in exact numbers. A later one compares
    /// the weights, and runs one search for each change. A matroid without a
    /// [`flow_network`](Matroid::flow_network) gives all its circuits, which are kept, and then as a rule one
    /// independence test for each exchange. Proving a problem infeasible costs a solve.
    pub fn solve(&mut self, weights: &[W]) -> Result<&Solution<W>, Error> {
        self.problem.call(|call| self.state.solve(call, weights, Need::Answer))?;
        Ok(&self.state.solution)
    }

    /// As [`Constrained::solve_certified`], which solves afresh.
    ///
    /// # Errors
    /// As [`solve`](Self::solve).
    pub fn solve_certified(
        &mut self,
        weights: &[W],
    ) -> Result<(Solution<W>, Certificate<W>), Error> {
        self.problem.solve_certified(weights)
    }

    /// As [`solve`](Self::solve), and writes each element's *reduced cost* into `costs`: no solution that
    /// holds the element comes closer than that to the optimum. `None` says that there is no such solution.
    ///
    /// A cost is only a bound, so `Some` does not promise a solution with the element. A chosen element
    /// costs zero. Under `largest`, the solutions are the sets of the optimum's size. A cost beyond the range
    /// of an integer type is its greatest value, and float costs are rounded down.
    ///
    /// ```
    /// use matroids::intersection::{Problem, Solver};
    /// use matroids::matroid::Graphic;
    ///
    /// let triangle = Graphic::new(3, [(0, 1), (1, 2), (2, 0), (2, 2)])?;
    /// let mut solver = Solver::new(Problem::single(&triangle).minimize().base())?;
    /// let mut costs = [None; 4];
    /// assert_eq!(*solver.solve_with_reduced_costs(&[4, 9, 2, 1], &mut costs)?.weight(), 6);
    /// assert_eq!(costs, [Some(0), Some(5), Some(0), None]);
    /// # Ok::<(), matroids::Error>(())
    /// ```
    ///
    /// # Errors
    /// As [`solve`](Self::solve), and [`Error::LengthMismatch`] unless `costs` has an entry for each element.
    ///
    /// # Complexity
    /// A solve, and one pass over the matroids' descriptions.
    pub fn solve_with_reduced_costs(
        &mut self,
        weights: &[W],
        costs: &mut [Option<W>],
    ) -> Result<&Solution<W>, Error> {
        self.problem.call(|call| {
            Error::check_length("reduced costs", call.problem.first.ground_size(), costs.len())?;
            self.state.solve(call, weights, Need::Proof)?;
            on_scale!(W, self.state.optimum.as_mut().ok_or(Error::BrokenOracle)?, |optimum| {
                let Optimum { scale, residual, .. } = optimum;
                let write = |element: usize, cost: Option<_>| {
                    costs[element] = cost.map(|cost| Scale::<W>::lower(scale, &cost))
                };
                residual.entry_costs(call.context(), write).map_err(Stop::into_error)
            })
        })?;
        Ok(&self.state.solution)
    }

    /// For each element, whether all optima hold it, some or none.
    ///
    /// Two sets tie when their weights have exactly the same sum. Floats count as the exact numbers that
    /// they are, so 0.1 + 0.2 does not tie with 0.3. To ignore small differences, round to integers.
    ///
    /// ```
    /// use matroids::intersection::{InOptima, Problem, Solver};
    /// use matroids::matroid::Uniform;
    ///
    /// let mut solver = Solver::new(Problem::single(Uniform::new(4, 2)))?;
    /// let classes = [InOptima::Always, InOptima::Sometimes, InOptima::Sometimes, InOptima::Never];
    /// assert_eq!(solver.in_optima(&[9, 5, 5, 1])?, classes);
    /// # Ok::<(), matroids::Error>(())
    /// ```
    ///
    /// # Errors
    /// As [`solve`](Self::solve).
    ///
    /// # Complexity
    /// A solve, and one pass over the matroids' descriptions.
    #[doc(alias = "persistency", alias = "backbone", alias = "forced")]
    pub fn in_optima(&mut self, weights: &[W]) -> Result<Vec<InOptima>, Error> {
        self.problem.call(|call| {
            self.state.solve(call, weights, Need::Proof)?;
            let varying =
                on_scale!(W, self.state.optimum.as_mut().ok_or(Error::BrokenOracle)?, |optimum| {
                    optimum
                        .residual
                        .on_short_arcs(call.context(), &Limit::UpTo(Length::zero()))
                        .map_err(Stop::into_error)
                })?;
            let mut classes = vec![InOptima::Never; weights.len()];
            self.state
                .solution
                .elements()
                .iter()
                .for_each(|&element| classes[element] = InOptima::Always);
            varying.into_iter().for_each(|element| classes[element] = InOptima::Sometimes);
            Ok(classes)
        })
    }

    /// Replaces the required elements.
    ///
    /// # Errors
    /// [`Error::ElementOutOfRange`], which leaves them as they were.
    pub fn set_required(&mut self, elements: impl IntoIterator<Item = usize>) -> Result<(), Error> {
        self.checked(elements).map(|elements| self.problem.fixed.required = elements)
    }

    /// Replaces the forbidden elements.
    ///
    /// # Errors
    /// [`Error::ElementOutOfRange`], which leaves them as they were.
    pub fn set_forbidden(
        &mut self,
        elements: impl IntoIterator<Item = usize>,
    ) -> Result<(), Error> {
        self.checked(elements).map(|elements| self.problem.fixed.forbidden = elements)
    }

    /// The problem as it now stands, which can verify the solver's answers and rank its solutions.
    pub fn problem(&self) -> &Constrained<A, B> {
        &self.problem
    }

    fn checked(&self, elements: impl IntoIterator<Item = usize>) -> Result<Vec<usize>, Error> {
        let size = self.problem.problem.first.ground_size();
        elements
            .into_iter()
            .map(|element| Error::check_element(element, size).map(|()| element))
            .collect()
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Need {
    Answer,
    /// The optimum must be kept.
    Proof,
}

impl<W: Weight> State<W> {
    fn solve(&mut self, call: &ConstrainedCall, weights: &[W], need: Need) -> Result<(), Error> {
        let memory = Memory::new(self.ending.take());
        let outcome = self.solve_with(call, weights, need, &memory);
        self.ending = memory.into_inner();
        outcome
    }

    fn solve_with(
        &mut self,
        call: &ConstrainedCall,
        weights: &[W],
        need: Need,
        memory: &Memory,
    ) -> Result<(), Error> {
        let answer = || call.problem.solution(call.solve_again(weights, false, memory)?.0, weights);
        let Some(changed) = self.receive(call, weights)? else {
            self.optimum = None;
            return match need {
                Need::Answer => answer().map(|solution| self.solution = solution),
                Need::Proof => self.solve_with(call, weights, need, memory),
            };
        };
        // An optimum is out of the state while it changes, in case that fails or panics.
        let followed = match self.optimum.take() {
            None => None,
            Some(mut any) => {
                let fixed = Fixed::new(call.fixed.sets(self.finite.clone(), Error::check_element)?);
                let followed = on_scale!(W, &mut any, |optimum| match optimum
                    .follow(call, weights, &changed, &fixed)
                {
                    Err(Stop::Overflow) => Ok(Followed::TooFar),
                    outcome => outcome.map_err(Stop::into_error),
                })?;
                call.watch().check()?;
                self.optimum = (followed != Followed::TooFar).then_some(any);
                Some(followed)
            }
        };
        // Keeping an optimum costs more than finding it. While that does not pay, it is done ever more rarely.
        let is_near = followed.is_none() && changed.len() <= weights.len() / 100;
        self.misses = if is_near || followed.is_some_and(|how| how != Followed::TooFar) {
            0
        } else {
            self.misses + 1
        };
        if followed != Some(Followed::Fully) {
            if need == Need::Answer
                && self.misses > 0
                && (self.misses < 4 || !self.misses.is_power_of_two())
            {
                self.solution = answer()?;
                return Ok(());
            }
            let optimum = on_scale!(
                W,
                scale_for(weights),
                wrap | scale | Optimum::new(call, weights, scale, memory)
            );
            if need == Need::Answer
                && let Err(Error::Overflow { .. }) = optimum
            {
                (self.solution, self.optimum) = (answer()?, None);
                return Ok(());
            }
            call.watch().check()?;
            self.optimum = Some(optimum?);
        }
        let any = self.optimum.as_ref().ok_or(Error::BrokenOracle)?;
        self.solution = on_scale!(W, any, |optimum| call
            .problem
            .solution(optimum.residual.chosen.ones().collect(), weights))?;
        Ok(())
    }

    /// Checks and stores the weights that have changed, and lists their elements unless those are many.
    fn receive(
        &mut self,
        call: &ConstrainedCall,
        weights: &[W],
    ) -> Result<Option<Vec<u32>>, Error> {
        if self.weights.len() != weights.len() || weights.is_empty() {
            (self.finite, self.weights) = (call.problem.allowed(weights)?, weights.to_vec());
            return Ok(Some(Vec::new()));
        }
        let blocks =
            weights.chunks(BLOCK).zip(self.weights.chunks(BLOCK)).zip((0..).step_by(BLOCK));
        let mut changed = Vec::new();
        for ((new, old), start) in blocks.filter(|((new, old), _)| new != old) {
            changed.extend(
                (0..new.len()).filter(|&at| new[at] != old[at]).map(|at| (start + at) as u32),
            );
            if changed.len() > BLOCK.max(weights.len() / MANY) {
                self.finite = call.problem.allowed(weights)?;
                self.weights.clone_from_slice(weights);
                return Ok(None);
            }
        }
        let elements = || changed.iter().map(|&element| element as usize);
        elements().try_for_each(|element| {
            call.problem.sense.admits(element, &weights[element]).map(drop)
        })?;
        for element in elements() {
            self.finite.set(element, weights[element].class() == Class::Finite);
            self.weights[element] = weights[element].clone();
        }
        Ok(Some(changed))
    }
}
