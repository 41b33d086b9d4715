//! `Weight` for number types that round.

use std::fmt::Debug;

use num_traits::{CheckedAdd, CheckedDiv, CheckedSub, FromPrimitive, Zero};

use super::Weight;
use super::checked::{checked_arithmetic, wrapper};

/// Makes a [`Weight`] of a type from another crate whose sums are rounded to the nearest value of
/// fifteen digits or more, such as `rust_decimal::Decimal`. It is treated like `f64`, and has the
/// same [`tolerance`](Weight::tolerance).
///
/// ```
/// use matroids::weight::Rounded;
/// use matroids::{Digraph, branching::Problem};
/// use rust_decimal::Decimal;
///
/// let thirds = |count: i32| Rounded(Decimal::from(count) / Decimal::from(3));
/// let arcs = [(2, 2, thirds(4)), (1, 2, thirds(14)), (2, 1, thirds(25)), (0, 2, thirds(53))];
/// let (graph, costs) = Digraph::with_weights(3, arcs)?;
/// let problem = Problem::new(&graph).minimize().root(0);
/// let (tree, certificate) = problem.solve_certified(&costs)?;
/// assert_eq!(tree.weight().0.round_dp(20), Decimal::from(26));
/// problem.verify(&costs, &tree, &certificate)?;
/// # Ok::<(), matroids::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(transparent))]
pub struct Rounded<T>(pub T);

wrapper!(Rounded);

impl<T> Weight for Rounded<T>
where
    T: Clone + Debug + PartialOrd + Zero + CheckedAdd + CheckedSub + CheckedDiv + FromPrimitive,
{
    checked_arithmetic!(0);

    fn tolerance(&self) -> Self {
        let divisor = T::from_i32(if self.0 < T::zero() { -1_000_000_000 } else { 1_000_000_000 });
        Self(divisor.and_then(|divisor| self.0.checked_div(&divisor)).unwrap_or_else(T::zero))
    }
}
