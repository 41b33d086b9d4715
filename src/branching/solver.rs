//! Solving one digraph many times.

use super::costs::Costs;
use super::engine::Engine;
use super::instance::{FixedArcs, assign};
use super::{Certificate, Problem, Solution};
use crate::interrupt::guarded;
use crate::{Capacities, Error, InMatroid, Weight};

/// Solves one [`Problem`] again and again, for new weights and new required or forbidden arcs.
///
/// It keeps its index and buffers. With plain capacities and primitive weights it allocates nothing
/// after its first solve, except to report an error, or to add floats of more than six far-apart
/// sizes exactly. Its answers are those of [`Problem::solve`].
///
/// ```
/// use matroids::Digraph;
/// use matroids::branching::{Problem, Solver};
///
/// let graph = Digraph::new(3, [(0, 1), (1, 2), (0, 2)])?;
/// let mut solver = Solver::new(Problem::new(&graph).minimize().root(0))?;
/// assert_eq!(solver.solve(&[1, 1, 5])?.arcs(), [0, 1]);
/// assert_eq!(solver.solve(&[1, 7, 5])?.arcs(), [0, 2]);
/// solver.set_required([1])?;
/// assert_eq!(*solver.solve(&[1, 7, 5])?.weight(), 8);
/// # Ok::<(), matroids::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Solver<'g, W, M = Capacities> {
    problem: Problem<'g, M>,
    fixed: FixedArcs,
    engine: Engine<W>,
    solution: Solution<W>,
    costs: Costs<W>,
    /// Holds a new list of arcs until it is known to be valid.
    incoming: Vec<usize>,
    reserved: Reserved,
}

/// What the buffers have room for.
#[derive(Debug, PartialEq, PartialOrd)]
enum Reserved {
    Nothing,
    AnyWeights,
    FixedArcsToo,
}

/// The clone of a buffer has none of its spare room.
impl Clone for Reserved {
    fn clone(&self) -> Self {
        Self::Nothing
    }
}

impl<'g, W: Weight, M: InMatroid> Solver<'g, W, M> {
    /// Checks the problem's options, indexes its digraph, and reserves what any weights can need.
    ///
    /// # Errors
    /// Those of [`Problem::solve`] for options that do not fit the digraph.
    pub fn new(problem: Problem<'g, M>) -> Result<Self, Error> {
        let mut solver = Self {
            fixed: problem.validate()?,
            engine: Engine::new(),
            solution: Solution::with_capacity(0),
            costs: Costs::new(),
            incoming: Vec::new(),
            reserved: Reserved::Nothing,
            problem,
        };
        solver.reserve();
        Ok(solver)
    }

    /// Finds an optimum for `weights`. Clone it to keep it past the next call.
    ///
    /// # Errors
    /// As [`Problem::solve`], whose complexity it shares. The solver stays usable after an error.
    pub fn solve(&mut self, weights: &[W]) -> Result<&Solution<W>, Error> {
        self.reserve();
        guarded(|watch| self.engine.run(&self.problem.instance(&self.fixed, weights, watch)?))?;
        self.solution.assign(self.engine.chosen(), weights)?;
        Ok(&self.solution)
    }

    /// As [`solve`](Self::solve), with a newly allocated proof of optimality.
    ///
    /// # Errors
    /// As [`Problem::solve`].
    pub fn solve_certified(
        &mut self,
        weights: &[W],
    ) -> Result<(Solution<W>, Certificate<W>), Error> {
        let solution = self.solve(weights)?.clone();
        Ok((solution, self.engine.certificate(self.problem.graph.vertex_count())))
    }

    /// As [`solve`](Self::solve), and writes each arc's *reduced cost* into `costs`: no solution that
    /// holds the arc comes closer than that to the optimum. `None` says that there is no such solution.
    ///
    /// A cost is only a bound, so `Some` does not promise a solution with the arc. It serves every
    /// objective and in-matroid, and any required and forbidden arcs. A chosen arc costs zero. A cost
    /// beyond the range of an integer type is its greatest value. Float costs are lowered by their
    /// rounding error, and so stay valid.
    ///
    /// ```
    /// use matroids::Digraph;
    /// use matroids::branching::{Problem, Solver};
    ///
    /// let (graph, weights) = Digraph::with_weights(3, [(0, 1, 1), (1, 2, 1), (0, 2, 5), (2, 0, 1)])?;
    /// let mut solver = Solver::new(Problem::new(&graph).minimize().root(0))?;
    /// let mut costs = [None; 4];
    /// assert_eq!(*solver.solve_with_reduced_costs(&weights, &mut costs)?.weight(), 2);
    /// assert_eq!(costs, [Some(0), Some(0), Some(4), None]);
    /// # Ok::<(), matroids::Error>(())
    /// ```
    ///
    /// # Errors
    /// As [`solve`](Self::solve), and [`Error::LengthMismatch`] unless `costs` has an entry for each arc.
    ///
    /// # Complexity
    /// A solve, and then O(log n) steps and at most b + 1 oracle calls for each arc. From its second
    /// call on, it allocates no more than `solve` does.
    pub fn solve_with_reduced_costs(
        &mut self,
        weights: &[W],
        costs: &mut [Option<W>],
    ) -> Result<&Solution<W>, Error> {
        let vertex_count = self.problem.graph.vertex_count();
        Error::check_length("reduced costs", self.problem.graph.arc_count(), costs.len())?;
        self.solve(weights)?;
        self.costs.reserve(vertex_count, self.most_arcs());
        self.engine.write_certificate(vertex_count, &mut self.costs.certificate);
        guarded(|watch| {
            self.costs.write(
                &self.problem.instance(&self.fixed, weights, watch)?,
                self.solution.arcs(),
                costs,
            )
        })?;
        Ok(&self.solution)
    }

    /// Replaces the required arcs.
    ///
    /// # Errors
    /// [`Error::ArcOutOfRange`], which leaves them as they were.
    pub fn set_required(&mut self, arcs: impl IntoIterator<Item = usize>) -> Result<(), Error> {
        self.receive(arcs);
        assign(&mut self.fixed.required, &self.incoming, self.problem.graph.arc_count())?;
        self.problem.fixed.required.clone_from(&self.incoming);
        Ok(())
    }

    /// Replaces the forbidden arcs.
    ///
    /// # Errors
    /// [`Error::ArcOutOfRange`], which leaves them as they were.
    pub fn set_forbidden(&mut self, arcs: impl IntoIterator<Item = usize>) -> Result<(), Error> {
        self.receive(arcs);
        assign(&mut self.fixed.forbidden, &self.incoming, self.problem.graph.arc_count())?;
        self.problem.objective.forbid_unreached(&self.problem.graph, &mut self.fixed.forbidden);
        self.problem.fixed.forbidden.clone_from(&self.incoming);
        Ok(())
    }

    /// The problem as it now stands, which can verify the solver's answers.
    pub fn problem(&self) -> &Problem<'g, M> {
        &self.problem
    }

    fn reserve(&mut self) {
        let Problem { graph, in_matroid, fixed, .. } = &self.problem;
        // Only a matrix has a way of its own that fixed arcs rule out.
        let has_fixed_arcs = graph.orientation().is_none()
            || !fixed.required.is_empty()
            || !self.fixed.forbidden.is_clear();
        let needed = if has_fixed_arcs { Reserved::FixedArcsToo } else { Reserved::AnyWeights };
        if self.reserved < needed {
            let most_arcs = self.most_arcs();
            self.engine.reserve(graph, in_matroid, most_arcs, has_fixed_arcs);
            (self.solution, self.reserved) = (Solution::with_capacity(most_arcs), needed);
        }
    }

    fn most_arcs(&self) -> usize {
        let Problem { graph, in_matroid, .. } = &self.problem;
        let capacities = (0..graph.vertex_count()).map(|vertex| in_matroid.capacity(vertex));
        capacities.fold(0, usize::saturating_add).min(graph.arc_count())
    }

    fn receive(&mut self, arcs: impl IntoIterator<Item = usize>) {
        self.incoming.clear();
        self.incoming.extend(arcs);
    }
}
