//! Solving on rayon's threads.

use rayon::prelude::*;

use super::engine::Engine;
use super::{Certificate, Problem, Solution};
use crate::interrupt::{Watch, guarded};
use crate::{Error, InMatroid, Weight};

impl<M: InMatroid + Sync> Problem<'_, M> {
    /// As [`solve`](Self::solve), with the same result, but the arcs are indexed and the vertices
    /// pick in parallel. That pays most with a costly oracle. Needs the `rayon` feature.
    ///
    /// # Errors
    /// As [`solve`](Self::solve).
    pub fn par_solve<W: Weight + Send + Sync>(&self, weights: &[W]) -> Result<Solution<W>, Error> {
        Solution::of(&self.par_run(weights)?.into_chosen(), weights)
    }

    /// As [`solve_certified`](Self::solve_certified), in the manner of
    /// [`par_solve`](Self::par_solve).
    ///
    /// # Errors
    /// As [`solve`](Self::solve).
    pub fn par_solve_certified<W: Weight + Send + Sync>(
        &self,
        weights: &[W],
    ) -> Result<(Solution<W>, Certificate<W>), Error> {
        let engine = self.par_run(weights)?;
        let certificate = engine.certificate(self.graph.vertex_count());
        Ok((Solution::of(&engine.into_chosen(), weights)?, certificate))
    }

    fn par_run<W: Weight + Send + Sync>(&self, weights: &[W]) -> Result<Engine<W>, Error> {
        guarded(|watch| {
            let fixed = self.validate()?;
            let (mut engine, watch) = (Engine::new(), watch.for_threads());
            engine.par_run(&self.instance(&fixed, weights, &watch)?)?;
            Ok(engine)
        })
    }
}

/// Solves many problems, each with its weights, in parallel. The results keep their order, and are
/// those of [`Problem::solve`]. Needs the `rayon` feature.
///
/// ```
/// use matroids::branching::{Problem, par_solve_batch};
/// use matroids::{Digraph, Orientation};
///
/// let graph = Digraph::matrix(2, Orientation::RowToColumn)?;
/// let problem = Problem::new(&graph);
/// let matrices = [[0, 5, 3, 0], [0, 1, 2, 0]];
/// let results = par_solve_batch(matrices.iter().map(|scores| (&problem, &scores[..])));
/// assert_eq!(results[0].as_ref().map(|best| *best.weight()), Ok(5));
/// assert_eq!(results[1].as_ref().map(|best| *best.weight()), Ok(2));
/// # Ok::<(), matroids::Error>(())
/// ```
pub fn par_solve_batch<'a, W, M>(
    batch: impl IntoIterator<Item = (&'a Problem<'a, M>, &'a [W])>,
) -> Vec<Result<Solution<W>, Error>>
where
    W: Weight + Send + Sync + 'a,
    M: InMatroid + Sync + 'a,
{
    let batch: Vec<_> = batch.into_iter().collect();
    Watch::wait(|interrupt| {
        let solve = |(problem, weights): (&Problem<M>, &[W])| {
            // The thread may be in the midst of another job, whose conditions are not these.
            Watch::wait(|_| interrupt.run(|| problem.solve(weights)))
        };
        batch.into_par_iter().map(solve).collect()
    })
}
