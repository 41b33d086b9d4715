//! The greedy algorithm for one matroid.

use super::{Matroid, Solution, Watched, check_elements, checked_ground_size};
use crate::interrupt::guarded;
use crate::structures::Sort;
use crate::weight::Class;
use crate::{Error, Sense, Shortfall, Weight, weight};

/// The heaviest independent set. Ties go to the lower element, and −∞ forbids an element.
///
/// ```
/// use matroids::matroid::{Uniform, max_independent_set};
///
/// let best = max_independent_set(Uniform::new(4, 3), &[5, -1, 7, 0])?;
/// assert_eq!((best.elements(), *best.weight()), (&[0, 2][..], 12));
/// # Ok::<(), matroids::Error>(())
/// ```
///
/// # Errors
/// [`Error::LengthMismatch`], [`Error::NotANumber`], [`Error::Infinite`], or [`Error::Overflow`]
/// when the total does not fit `W`.
///
/// # Complexity
/// One sort, and one [`base_of`](Matroid::base_of).
pub fn max_independent_set<W: Weight>(
    matroid: impl Matroid,
    weights: &[W],
) -> Result<Solution<W>, Error> {
    best_set(&matroid, weights, Sense::Maximize)
}

/// The lightest independent set, which holds only negative weights. +∞ forbids an element.
///
/// # Errors
/// As [`max_independent_set`], whose complexity it shares.
pub fn min_independent_set<W: Weight>(
    matroid: impl Matroid,
    weights: &[W],
) -> Result<Solution<W>, Error> {
    best_set(&matroid, weights, Sense::Minimize)
}

/// The heaviest base: an independent set of the matroid's full rank. −∞ forbids an element.
///
/// # Errors
/// As [`max_independent_set`], whose complexity it shares. [`Error::RankTooLow`] if the elements that
/// are not forbidden hold no base.
pub fn max_base<W: Weight>(matroid: impl Matroid, weights: &[W]) -> Result<Solution<W>, Error> {
    best_base(&matroid, weights, Sense::Maximize)
}

/// The lightest base. +∞ forbids an element.
///
/// ```
/// use matroids::matroid::{Graphic, min_base};
///
/// let triangle = Graphic::new(3, [(0, 1), (1, 2), (2, 0)])?;
/// let tree = min_base(&triangle, &[4, 9, 2])?;
/// assert_eq!((tree.elements(), *tree.weight()), (&[0, 2][..], 6));
/// # Ok::<(), matroids::Error>(())
/// ```
///
/// # Errors
/// As [`max_independent_set`], whose complexity it shares. [`Error::RankTooLow`] if the elements that
/// are not forbidden hold no base.
pub fn min_base<W: Weight>(matroid: impl Matroid, weights: &[W]) -> Result<Solution<W>, Error> {
    best_base(&matroid, weights, Sense::Minimize)
}

fn best_set<W: Weight>(
    matroid: &dyn Matroid,
    weights: &[W],
    sense: Sense,
) -> Result<Solution<W>, Error> {
    let is_worthwhile = |weight: &W| sense.prefers(weight, &W::zero());
    guarded(|watch| greedy(&Watched::new(matroid, watch), weights, sense, is_worthwhile))
}

fn best_base<W: Weight>(
    matroid: &dyn Matroid,
    weights: &[W],
    sense: Sense,
) -> Result<Solution<W>, Error> {
    guarded(|watch| {
        let matroid = &Watched::new(matroid, watch);
        let best = greedy(matroid, weights, sense, |_| true)?;
        let allowed =
            (0..weights.len()).filter(|&element| weights[element].class() == Class::Finite);
        let size = best.elements().len();
        let rank = if allowed.clone().count() < weights.len() { matroid.rank() } else { size };
        if size < rank {
            return Err(Shortfall::new(allowed, rank as u128, size as u128).into());
        }
        Ok(best)
    })
}

fn greedy<W: Weight>(
    matroid: &Watched,
    weights: &[W],
    sense: Sense,
    is_worthwhile: impl Fn(&W) -> bool,
) -> Result<Solution<W>, Error> {
    Error::check_length("weights", checked_ground_size(matroid)?, weights.len())?;
    let mut elements = Vec::new();
    for (element, weight) in weights.iter().enumerate() {
        if sense.admits(element, weight)? && is_worthwhile(weight) {
            elements.push(element);
        }
    }
    sense.sort(&mut elements, weights);
    let mut elements = matroid.base_of(&elements)?;
    check_elements(&elements, weights.len())?;
    elements.sort_ascending();
    matroid.confirm(&elements)?;
    let weight = weight::total(weights, elements.iter().copied())?;
    Ok(Solution::new(elements, weight))
}
