//! The optimal solution of the paper's dual linear program.

use super::verify::Reduced;
use super::{Certificate, Problem, Solution};
use crate::interrupt::guarded;
use crate::weight::Wide;
use crate::{Error, Sense, Weight};

/// Optimal dual values p(v), p(X) and q(a), which are integral for integer weights.
///
/// Write d(v) for the prescribed indegree, or b(v) where there is none. Each arc a that is not
/// forbidden satisfies the constraint below, with sums over the sets X that hold both its ends.
///
/// | sense | constraint | optimum |
/// |---|---|---|
/// | maximise | p(head) + Σ p(X) + q(a) ≥ w(a) | Σ d(v) p(v) + Σ (b(X) − 1) p(X) + Σ q(a) |
/// | minimise | p(head) − Σ p(X) − q(a) ≤ w(a) | Σ d(v) p(v) − Σ (b(X) − 1) p(X) − Σ q(a) |
///
/// p(X) and q(a) are never negative. Without prescribed indegrees, p(v) ≥ 0 when maximising and
/// p(v) ≤ 0 when minimising.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct DualSolution<W> {
    vertex_prices: Vec<W>,
    set_prices: Vec<W>,
    arc_prices: Vec<W>,
}

impl<W> DualSolution<W> {
    /// p(v), by vertex.
    pub fn vertex_prices(&self) -> &[W] {
        &self.vertex_prices
    }

    /// p(X), in the order of [`Certificate::sets`].
    pub fn set_prices(&self) -> &[W] {
        &self.set_prices
    }

    /// q(a), by arc.
    pub fn arc_prices(&self) -> &[W] {
        &self.arc_prices
    }
}

impl Problem<'_> {
    /// Verifies a solution, and completes its certificate to the dual of the linear program. For
    /// reduced costs in any problem, see [`Solver::solve_with_reduced_costs`](super::Solver::solve_with_reduced_costs).
    ///
    /// ```
    /// use matroids::Digraph;
    /// use matroids::branching::Problem;
    ///
    /// let (graph, weights) = Digraph::with_weights(2, [(0, 1, 5), (1, 0, 3)])?;
    /// let problem = Problem::new(&graph);
    /// let (best, certificate) = problem.solve_certified(&weights)?;
    /// let dual = problem.dual(&weights, &best, &certificate)?;
    /// assert_eq!(certificate.members(0), Some(vec![0, 1]));
    /// assert_eq!((dual.vertex_prices(), dual.set_prices()), (&[0, 2][..], &[3][..]));
    /// # Ok::<(), matroids::Error>(())
    /// ```
    ///
    /// # Errors
    /// - [`Error::InvalidArgument`] for required arcs, or for the objectives `largest`, `any_root`
    ///   and `single_root`, which that program does not describe.
    /// - [`Error::Overflow`] if `W` cannot hold a value, as when p(v) is negative and `W` unsigned.
    /// - The errors of [`verify`](Self::verify).
    ///
    /// # Complexity
    /// O((n + m) log m).
    pub fn dual<W: Weight>(
        &self,
        weights: &[W],
        solution: &Solution<W>,
        certificate: &Certificate<W>,
    ) -> Result<DualSolution<W>, Error> {
        guarded(|watch| {
            if self.objective.has_last_resort() || !self.fixed.required.is_empty() {
                return Err(Error::invalid(
                    "the dual is defined for any_size, root and indegrees, without required arcs",
                ));
            }
            let fixed = self.validate()?;
            let instance = self.instance(&fixed, weights, watch)?;
            instance.verify(solution, certificate)?;
            let (graph, reduced) = (self.graph(), Reduced::new(&instance, certificate)?);

            // p(v) is the worst reduced gain that a saturated vertex takes, and otherwise zero.
            let mut taken: Vec<(usize, Wide<W>)> = vec![(0, Wide::zero()); graph.vertex_count()];
            reduced.for_each(solution.arcs(), |arc, gain, _| {
                let (gain, (count, worst)) = (gain.value, &mut taken[graph.head(arc)]);
                if *count == 0 || gain < *worst {
                    *worst = gain;
                }
                *count += 1;
                Ok(())
            })?;
            let price = |(vertex, (count, worst))| {
                if count == instance.limit(vertex) { worst } else { Wide::zero() }
            };
            let mut prices: Vec<Wide<W>> = taken.into_iter().enumerate().map(price).collect();

            let mut arc_prices = vec![W::zero(); graph.arc_count()];
            let allowed = (0..graph.arc_count()).filter(|&arc| instance.is_allowed(arc));
            reduced.for_each(&Vec::from_iter(allowed), |arc, gain, _| {
                let (gain, head) = (gain.value, graph.head(arc));
                if gain > prices[head] && instance.limit(head) == 0 {
                    // A vertex that takes nothing can have any price for free.
                    prices[head] = gain;
                } else if gain > prices[head] {
                    arc_prices[arc] = gain.try_sub(&prices[head])?.to_weight()?;
                }
                Ok(())
            })?;
            let in_weights = |price: &Wide<W>| match self.sense {
                Sense::Maximize => price.to_weight(),
                Sense::Minimize => price.try_neg()?.to_weight(),
            };
            Ok(DualSolution {
                vertex_prices: prices.iter().map(in_weights).collect::<Result<_, _>>()?,
                set_prices: certificate
                    .sets()
                    .iter()
                    .map(|set| set.price().to_weight())
                    .collect::<Result<_, _>>()?,
                arc_prices,
            })
        })
    }
}
