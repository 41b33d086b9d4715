//! The plain weighted problems, as one call each.

use super::Problem;
use crate::matroid::Solution;
use crate::{Error, Matroid, Weight};

/// The heaviest set that is independent in both matroids. −∞ forbids an element.
///
/// ```
/// use matroids::intersection::max_common_set;
/// use matroids::matroid::{Graphic, Partition};
///
/// let forests = Graphic::new(4, [(0, 1), (1, 2), (2, 0), (2, 3)])?;
/// let colors = Partition::from_labels(["red", "blue", "green", "red"], 1)?;
/// let rainbow = max_common_set(&forests, &colors, &[9, 5, 4, 6])?;
/// assert_eq!((rainbow.elements(), *rainbow.weight()), (&[1, 2, 3][..], 15));
/// # Ok::<(), matroids::Error>(())
/// ```
///
/// # Errors
/// As [`Problem::solve`].
///
/// # Complexity
/// As [`Problem::solve`].
pub fn max_common_set<W: Weight>(
    first: impl Matroid,
    second: impl Matroid,
    weights: &[W],
) -> Result<Solution<W>, Error> {
    Problem::new(first, second).solve(weights)
}

/// The lightest set that is independent in both matroids, which holds only negative weights. +∞
/// forbids an element.
///
/// ```
/// use matroids::{intersection::min_common_set, matroid::Uniform};
///
/// let best = min_common_set(Uniform::new(4, 3), Uniform::new(4, 2), &[-1, 5, -7, -2])?;
/// assert_eq!((best.elements(), *best.weight()), (&[2, 3][..], -9));
/// # Ok::<(), matroids::Error>(())
/// ```
///
/// # Errors
/// As [`Problem::solve`].
///
/// # Complexity
/// As [`Problem::solve`].
pub fn min_common_set<W: Weight>(
    first: impl Matroid,
    second: impl Matroid,
    weights: &[W],
) -> Result<Solution<W>, Error> {
    Problem::new(first, second).minimize().solve(weights)
}

/// The heaviest set that is a base of both matroids. −∞ forbids an element.
///
/// ```
/// use matroids::{intersection::max_common_base, matroid::Partition};
///
/// let rows = Partition::from_labels([0, 0, 1, 1], 1)?;
/// let columns = Partition::from_labels([0, 1, 0, 1], 1)?;
/// let best = max_common_base(rows, columns, &[9.0, 2.0, 1.5, f64::NEG_INFINITY])?;
/// assert_eq!((best.elements(), *best.weight()), (&[1, 2][..], 3.5));
/// # Ok::<(), matroids::Error>(())
/// ```
///
/// # Errors
/// As [`Problem::solve`], with [`Error::RankTooLow`] when there is no common base.
///
/// # Complexity
/// As [`Problem::solve`].
pub fn max_common_base<W: Weight>(
    first: impl Matroid,
    second: impl Matroid,
    weights: &[W],
) -> Result<Solution<W>, Error> {
    Problem::new(first, second).base().solve(weights)
}

/// The lightest set that is a base of both matroids. +∞ forbids an element.
///
/// ```
/// use matroids::intersection::min_common_base;
/// use matroids::matroid::{Graphic, Partition};
///
/// // A spanning tree with exactly one cable and one radio link.
/// let trees = Graphic::new(3, [(0, 1), (1, 2), (2, 0)])?;
/// let kinds = Partition::from_labels(["cable", "cable", "radio"], 1)?;
/// let best = min_common_base(trees, kinds, &[2_u32, 1, 8])?;
/// assert_eq!((best.elements(), *best.weight()), (&[1, 2][..], 9));
/// # Ok::<(), matroids::Error>(())
/// ```
///
/// # Errors
/// As [`Problem::solve`], with [`Error::RankTooLow`] when there is no common base.
///
/// # Complexity
/// As [`Problem::solve`].
pub fn min_common_base<W: Weight>(
    first: impl Matroid,
    second: impl Matroid,
    weights: &[W],
) -> Result<Solution<W>, Error> {
    Problem::new(first, second).minimize().base().solve(weights)
}
