//! A partition into the fewest independent sets.

use super::copies::Copies;
use super::engine::Partitioner;
use super::fill::LARGE;
use super::{Parts, Problem};
use crate::interrupt::guarded;
use crate::intersection::checks;
use crate::matroid::{Watched, checked_ground_size};
use crate::{Error, Matroid, Rejection, Shortfall};

/// Splits the ground set into as few independent sets as possible. For a graph, their number is its
/// arboricity.
///
/// ```
/// use matroids::intersection::union::{fewest_parts, verify_fewest_parts};
/// use matroids::matroid::Graphic;
///
/// let path_with_triple_edge = Graphic::new(4, [(0, 1), (1, 2), (1, 2), (1, 2), (2, 3)])?;
/// let forests = fewest_parts(&path_with_triple_edge)?;
/// assert_eq!((forests.parts().len(), forests.witness()), (3, &[1, 2, 3][..]));
/// verify_fewest_parts(&path_with_triple_edge, &forests)?;
/// # Ok::<(), matroids::Error>(())
/// ```
///
/// # Errors
/// - [`Error::RankTooLow`] with the elements that are dependent by themselves, if there are any. It
///   is a witness against a [`partition`](Problem::partition) into any number of
///   [`copies`](Problem::copies).
/// - [`Error::TooLarge`] beyond the [limit on parts](super#limits).
/// - [`Error::BrokenOracle`] when the matroid is caught breaking the axioms.
///
/// # Complexity
/// One [`cover`](Matroid::cover), which for a graph is close to linear. Without that, as
/// [`Problem::solve`] for the number of parts in the answer.
pub fn fewest_parts(matroid: impl Matroid) -> Result<Parts, Error> {
    guarded(|watch| {
        let matroid = <Watched>::new(&matroid, watch);
        let fewest = split(&matroid)?;
        fewest.parts().iter().try_for_each(|part| matroid.confirm(part))?;
        Ok(fewest)
    })
}

fn split(matroid: &Watched) -> Result<Parts, Error> {
    let ground_size = checked_ground_size(matroid)?;
    let loops = matroid.closure(&[])?;
    if !loops.is_empty() {
        let others = ground_size.saturating_sub(loops.len());
        return Err(Shortfall::new(loops, ground_size as u128, others as u128).into());
    }
    // The whole ground set is the witness for the first guess.
    let mut witness: Vec<usize> = (0..ground_size).collect();
    if ground_size >= LARGE
        && let Some(cover) = matroid.cover(&witness).filter(|cover| cover.splits(&witness))
    {
        return Ok(cover);
    }
    let least = ground_size.div_ceil(matroid.rank().max(1));
    let mut engine = Copies::new(matroid, least, &matroid.watch)?;
    for element in 0..ground_size {
        if !engine.insert(element)? {
            // All that the search spans needs the same parts, whether it has had its turn or not.
            witness = matroid.closure(engine.reached())?;
            let needed = witness.len().div_ceil(matroid.rank_of(&witness)?.max(1));
            engine.grow_to(needed)?;
            if !engine.insert(element)? {
                return Err(Error::BrokenOracle);
            }
        }
    }
    Ok(Parts::new(engine.parts(), witness))
}

/// Checks that `answer` splits the ground set into independent sets, and that its witness does not
/// fit into fewer. The proof assumes the [axioms](crate::matroid::check_axioms).
///
/// # Errors
/// As [`Problem::verify`].
///
/// # Complexity
/// An independence test for each part, and one rank.
pub fn verify_fewest_parts(matroid: impl Matroid, answer: &Parts) -> Result<(), Error> {
    guarded(|watch| {
        let matroid = <Watched>::new(&matroid, watch);
        let (count, witness) = (answer.parts().len(), answer.witness());
        Problem::copies(matroid.clone(), count).partition().check_unweighted(answer)?;
        checks::as_set(witness.iter().copied(), matroid.ground_size())?;
        match count.checked_sub(1) {
            Some(fewer) if witness.len() <= fewer.saturating_mul(matroid.rank_of(witness)?) => {
                Err(Rejection::unproven(format!("the witness does not rule out {fewer} part(s)"))
                    .into())
            }
            _ => Ok(()),
        }
    })
}
