//! Solving one digraph many times.

use super::engine::Engine;
use super::instance::{FixedArcs, assign};
use super::{Certificate, Problem, Solution};
use crate::{Capacities, Error, InMatroid, Weight};

/// Solves one [`Problem`] again and again, for new weights and new required or forbidden arcs.
///
/// It keeps its index and buffers. With plain capacities and primitive weights it allocates nothing
/// once warm, except to report an error. Its answers are those of [`Problem::solve`].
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
    /// Holds a new list of arcs until it is known to be valid.
    incoming: Vec<usize>,
}

impl<'g, W: Weight, M: InMatroid> Solver<'g, W, M> {
    /// Checks the problem's options, indexes its digraph, and reserves what any weights can need.
    ///
    /// # Errors
    /// Those of [`Problem::solve`] for options that do not fit the digraph.
    pub fn new(problem: Problem<'g, M>) -> Result<Self, Error> {
        let fixed = problem.validate()?;
        let graph = problem.graph();
        let capacities =
            (0..graph.vertex_count()).map(|vertex| problem.in_matroid.capacity(vertex));
        let most_arcs = capacities.fold(0, usize::saturating_add).min(graph.arc_count());
        Ok(Self {
            engine: Engine::reserved(graph, &problem.in_matroid, most_arcs),
            solution: Solution::with_capacity(most_arcs),
            incoming: Vec::new(),
            problem,
            fixed,
        })
    }

    /// Finds an optimum for `weights`. Clone it to keep it past the next call.
    ///
    /// # Errors
    /// As [`Problem::solve`], whose complexity it shares. The solver stays usable after an error.
    pub fn solve(&mut self, weights: &[W]) -> Result<&Solution<W>, Error> {
        self.engine.run(&self.problem.instance(&self.fixed, weights)?)?;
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

    /// Replaces the required arcs.
    ///
    /// # Errors
    /// [`Error::ArcOutOfRange`], which leaves them as they were.
    pub fn set_required(&mut self, arcs: impl IntoIterator<Item = usize>) -> Result<(), Error> {
        self.receive(arcs);
        assign(&mut self.fixed.required, &self.incoming, self.problem.graph.arc_count())?;
        self.problem.required.clone_from(&self.incoming);
        Ok(())
    }

    /// Replaces the forbidden arcs.
    ///
    /// # Errors
    /// [`Error::ArcOutOfRange`], which leaves them as they were.
    pub fn set_forbidden(&mut self, arcs: impl IntoIterator<Item = usize>) -> Result<(), Error> {
        self.receive(arcs);
        assign(&mut self.fixed.forbidden, &self.incoming, self.problem.graph.arc_count())?;
        self.problem.forbidden.clone_from(&self.incoming);
        Ok(())
    }

    /// The problem as it now stands, which can verify the solver's answers.
    pub fn problem(&self) -> &Problem<'g, M> {
        &self.problem
    }

    fn receive(&mut self, arcs: impl IntoIterator<Item = usize>) {
        self.incoming.clear();
        self.incoming.extend(arcs);
    }
}
