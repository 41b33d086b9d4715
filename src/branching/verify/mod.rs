//! The verifiers. They share the statement of the problem with the engine, and none of its work.

mod feasible;
mod optimal;
mod reduced;
mod witness;

pub(super) use reduced::{Gain, Reduced};

use super::{Certificate, Problem, Solution};
use crate::{Error, InMatroid, Violation, Weight};

impl<M: InMatroid> Problem<'_, M> {
    /// Checks that `solution` is feasible, has the weight it states, and is proved optimal by
    /// `certificate`.
    ///
    /// The check is exact for exact weights. With floats, each arc's reduced weight gets the benefit
    /// of the doubt by [`Weight::tolerance`] (10⁻⁹ for `f64`, 10⁻⁴ for `f32`) times the size of its
    /// weight and of the prices of the sets around its head. Prices far larger than the weights
    /// are rejected, so they cannot buy more. The total may be off by the same fraction of the sum of
    /// the chosen weights' sizes.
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
    /// O((n + m) log m), and at most one oracle call per vertex and per arc.
    pub fn verify<W: Weight>(
        &self,
        weights: &[W],
        solution: &Solution<W>,
        certificate: &Certificate<W>,
    ) -> Result<(), Error> {
        let fixed = self.validate()?;
        let instance = self.instance(&fixed, weights)?;
        feasible::check(&instance, solution)?;
        optimal::check(&instance, solution.arcs(), certificate)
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
        let fixed = self.validate()?;
        witness::check(&self.instance(&fixed, weights)?, violation)
    }
}
