//! The verifiers. They share the statement of the problem with the engine, and trust none of
//! its work.

pub(super) mod feasible;
mod optimal;
mod reduced;
pub(super) mod witness;

pub(super) use reduced::Reduced;

use super::engine::Engine;
use super::instance::Instance;
use super::{Certificate, Problem, Solution};
use crate::interrupt::guarded;
use crate::weight::Wide;
use crate::weight::exact::{self, Optimisation};
use crate::{Error, InMatroid, Sense, Violation, Weight};

impl<M: InMatroid> Problem<'_, M> {
    /// Checks that `solution` is feasible, has the weight it states, and is proved optimal by
    /// `certificate`.
    ///
    /// The check is exact for exact weights. With floats, an accepted solution loses to any other
    /// at most the [`tolerance`](Weight::tolerance) of the weights in the two, whatever the
    /// certificate and the other weights. Its total may be off by the tolerance of its own weights.
    ///
    /// The proof assumes that the in-matroid keeps to the
    /// [axioms](crate::in_matroid::check_axioms). If it does not, a wrong answer can verify.
    ///
    /// ```
    /// use matroids::branching::{Problem, Solution};
    /// use matroids::{Digraph, Error, Rejection};
    ///
    /// let (graph, weights) = Digraph::with_weights(2, [(0, 1, 5), (0, 1, 3)])?;
    /// let problem = Problem::new(&graph);
    /// let (best, certificate) = problem.solve_certified(&weights)?;
    /// assert_eq!(problem.verify(&weights, &best, &certificate), Ok(()));
    /// assert_eq!(
    ///     problem.verify(&weights, &Solution::new([1], 3), &certificate),
    ///     Err(Error::Rejected(Rejection::Improvable { index: 0 })),
    /// );
    /// # Ok::<(), matroids::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Rejected`] with what does not hold. [`Error::ArcOutOfRange`], [`Error::Repeated`] or
    /// [`Error::LengthMismatch`] if the solution or certificate does not fit the digraph. The errors
    /// of [`solve`](Self::solve) for bad input.
    ///
    /// # Complexity
    /// O((n + m) log m), and at most one oracle call per vertex and per arc. A float certificate
    /// whose prices are too coarse to decide costs an exact solve as well.
    pub fn verify<W: Weight>(
        &self,
        weights: &[W],
        solution: &Solution<W>,
        certificate: &Certificate<W>,
    ) -> Result<(), Error> {
        guarded(|watch| {
            let fixed = self.validate()?;
            self.instance(&fixed, weights, watch)?.verify(solution, certificate)
        })
    }

    /// Checks that `violation`, as [`Error::Infeasible`] holds it, is true and rules out every
    /// solution. The weights matter only for the arcs that they forbid.
    ///
    /// ```
    /// use matroids::branching::Problem;
    /// use matroids::{Digraph, Error};
    ///
    /// let graph = Digraph::new(3, [(1, 2), (2, 1)])?;
    /// let problem = Problem::new(&graph).root(0);
    /// let Err(Error::Infeasible(violation)) = problem.solve(&[1, 1]) else { panic!() };
    /// assert_eq!(violation.vertices(), [1, 2]);
    /// problem.verify_infeasible(&[1, 1], &violation)?;
    /// # Ok::<(), matroids::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Rejected`] if it does not. The errors of [`solve`](Self::solve) for bad input.
    ///
    /// # Complexity
    /// O(n + m), and at most a few oracle calls per arc.
    pub fn verify_infeasible<W: Weight>(
        &self,
        weights: &[W],
        violation: &Violation,
    ) -> Result<(), Error> {
        guarded(|watch| {
            let fixed = self.validate()?;
            witness::check(&self.instance(&fixed, weights, watch)?, violation)
        })
    }
}

impl<W: Weight, M: InMatroid> Instance<'_, W, M> {
    pub(super) fn verify(
        &self,
        solution: &Solution<W>,
        certificate: &Certificate<W>,
    ) -> Result<(), Error> {
        feasible::check(self, solution)?;
        optimal::check_proportion(self, solution.arcs(), certificate)?;
        exact::verify(self, self.weights, solution.arcs(), certificate)
    }
}

impl<W: Weight, M: InMatroid> Optimisation for Instance<'_, W, M> {
    type Item = usize;
    type Proof<V> = Certificate<V>;

    fn sense(&self) -> Sense {
        self.sense
    }

    fn elements(arcs: &[usize]) -> impl Iterator<Item = usize> {
        arcs.iter().copied()
    }

    fn optimise<V: Weight>(
        &self,
        weights: &[V],
        is_proved: bool,
    ) -> Result<(Vec<usize>, Option<Certificate<V>>), Error> {
        let (engine, vertex_count) =
            (Engine::plain(&self.reweighted(weights))?, self.graph.vertex_count());
        Ok((
            engine.chosen().arcs().ones().collect(),
            is_proved.then(|| engine.certificate(vertex_count)),
        ))
    }

    fn check<V: Weight>(
        &self,
        weights: &[V],
        arcs: &[usize],
        proof: &Certificate<V>,
    ) -> Result<(), Error> {
        optimal::check(&self.reweighted(weights), arcs, proof)
    }

    fn convert<U: Weight, V: Weight>(
        proof: &Certificate<U>,
        mut convert: impl FnMut(Option<usize>, &Wide<U>) -> Result<Wide<V>, Error>,
    ) -> Result<Certificate<V>, Error> {
        proof.convert(|price| convert(None, price))
    }
}
