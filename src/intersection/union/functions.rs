//! The plain union problems, as one call each.

use super::{Parts, Problem, Solution};
use crate::{Error, Matroid, Weight};

/// A largest set that splits into one independent set of each matroid, with those parts.
///
/// [`Problem::verify_unweighted`] checks the answer.
///
/// ```
/// use matroids::matroid::{Graphic, Uniform};
/// use matroids::{Matroid, intersection::union};
///
/// // A forest, and any one edge more.
/// let forests = Graphic::new(3, [(0, 1), (0, 1), (0, 1), (1, 2)])?;
/// let matroids: [&dyn Matroid; 2] = [&forests, &Uniform::new(4, 1)];
/// let largest = union::largest_set(matroids)?;
/// assert_eq!(largest.parts(), [vec![0, 3], vec![1]]);
/// union::Problem::new(matroids).verify_unweighted(&largest)?;
/// # Ok::<(), matroids::Error>(())
/// ```
///
/// # Errors
/// As [`Problem::solve`].
///
/// # Complexity
/// As [`Problem::solve`].
pub fn largest_set(matroids: impl IntoIterator<Item = impl Matroid>) -> Result<Parts, Error> {
    Problem::new(matroids).solve_unweighted()
}

/// The heaviest set that splits into one independent set of each matroid, with those parts. −∞
/// forbids an element.
///
/// ```
/// use matroids::{intersection::union, matroid::Graphic};
///
/// let forests = Graphic::new(3, [(0, 1), (0, 1), (0, 1), (1, 2)])?;
/// let best = union::max_set([&forests, &forests], &[5, 3, 4, -1])?;
/// assert_eq!((best.elements(), *best.weight()), (vec![0, 2], 9));
/// # Ok::<(), matroids::Error>(())
/// ```
///
/// # Errors
/// As [`Problem::solve`].
///
/// # Complexity
/// As [`Problem::solve`].
pub fn max_set<W: Weight>(
    matroids: impl IntoIterator<Item = impl Matroid>,
    weights: &[W],
) -> Result<Solution<W>, Error> {
    Problem::new(matroids).solve(weights)
}

/// `count` bases that share no element. For a connected graph, they are spanning trees.
///
/// This solves `Problem::copies(matroid, count).bases()`, whose unweighted verifiers check the
/// answer and the witness.
///
/// ```
/// use matroids::{Error, intersection::union::disjoint_bases, matroid::Graphic};
///
/// let complete = Graphic::new(4, [(0, 1), (0, 2), (0, 3), (1, 2), (1, 3), (2, 3)])?;
/// assert_eq!(disjoint_bases(&complete, 2)?.elements(), [0, 1, 2, 3, 4, 5]);
///
/// let Err(Error::RankTooLow(why)) = disjoint_bases(&complete, 3) else { panic!() };
/// assert_eq!((why.needed(), why.available()), (9, 6));
/// # Ok::<(), Error>(())
/// ```
///
/// # Errors
/// As [`Problem::solve`], with [`Error::RankTooLow`] when there are not that many. A count that
/// exceeds the number of elements is answered before anything is allocated for it.
///
/// # Complexity
/// As [`Problem::solve`].
pub fn disjoint_bases(matroid: impl Matroid, count: usize) -> Result<Parts, Error> {
    Problem::copies(matroid, count).bases().solve_unweighted()
}
