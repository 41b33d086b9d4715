//! A point of the polytope as a convex combination of b-branchings.

use num_traits::{Float, One};

use super::Inequality;
use super::multiset::Multiset;
use super::parts::check_parts;
use super::polytope::{check_point, find_violated};
use crate::in_matroid::check_fit;
use crate::interrupt::{Watch, guarded};
use crate::weight::Wide;
use crate::{Capacities, Digraph, Error, InMatroid, Rejection, Weight};

/// Floats become multiples of the inverse of this.
const DENOMINATOR: u64 = 1 << 48;

/// Whether a point lies in the b-branching polytope, with the proof.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "snake_case"))]
pub enum Membership<W> {
    /// Distinct b-branchings, each in ascending order and with a positive coefficient, the greatest
    /// first. The coefficients sum to 1, and those of the parts that hold an arc to its coordinate.
    Inside(Vec<(Vec<usize>, W)>),
    /// An inequality that cuts the point off.
    Outside(Inequality),
}

/// The types that [`convex_combination`] takes: `f32`, `f64`, and with the `num-rational` feature
/// `Ratio<T>`. For any other, scale the point to integers and call
/// [`decompose_compact`](super::decompose_compact).
pub trait Coordinate: Weight + One + sealed::Combine {}

impl Coordinate for f32 {}
impl Coordinate for f64 {}
#[cfg(feature = "num-rational")]
impl<T> Coordinate for num_rational::Ratio<T> where Self: Weight + One + sealed::Combine {}

mod sealed {
    use crate::interrupt::Watch;
    use crate::{Capacities, Digraph, Error};

    pub trait Combine: Sized {
        /// For a point that `separate` accepts.
        fn combine(
            graph: &Digraph,
            capacities: Capacities,
            point: &[Self],
            watch: &Watch,
        ) -> Result<Vec<(Vec<usize>, Self)>, Error>;
    }
}

/// Writes `point` as an average of b-branchings, if it is one. Drawing a part with its coefficient as
/// the probability then picks each arc with the probability that the point gives it.
///
/// Rationals are exact. Floats may lie outside by as much as [`separate`](super::separate) forgives, and the sums then
/// miss by at most five times the [`tolerance`](Weight::tolerance) of 1.
///
/// ```
/// use matroids::Digraph;
/// use matroids::packing::{Membership, convex_combination, verify_combination};
///
/// let cycle = Digraph::new(3, [(0, 1), (1, 2), (2, 0)])?;
/// let point = [1.0, 0.75, 0.25];
/// let Membership::Inside(parts) = convex_combination(&cycle, 1, &point)? else { panic!() };
/// assert_eq!(parts, [(vec![0, 1], 0.75), (vec![0, 2], 0.25)]);
/// verify_combination(&cycle, 1, &point, &parts)?;
///
/// let Membership::Outside(cut) = convex_combination(&cycle, 1, &[0.75; 3])? else { panic!() };
/// cut.verify(&cycle, 1, &[0.75; 3], 1.0)?;
/// # Ok::<(), matroids::Error>(())
/// ```
///
/// # Errors
/// As [`separate`](super::separate), and [`Error::Overflow`] if the common denominator of rationals does not fit their
/// type.
///
/// # Complexity
/// As [`decompose_compact`](super::decompose_compact), with the same bound on the parts.
pub fn convex_combination<W: Coordinate>(
    graph: &Digraph,
    capacities: impl Into<Capacities>,
    point: &[W],
) -> Result<Membership<W>, Error> {
    guarded(|watch| {
        let capacities = capacities.into();
        match find_violated(graph, capacities.clone(), point, W::one(), watch)? {
            Some(inequality) => Ok(Membership::Outside(inequality)),
            None => W::combine(graph, capacities, point, watch).map(Membership::Inside),
        }
    })
}

/// Checks, in linear time, that `parts` are b-branchings whose positive coefficients sum to 1, and to
/// `point` at each arc. With floats, each sum may miss by five times the tolerance of 1.
///
/// # Errors
/// [`Error::Rejected`] if not; [`Error::ArcOutOfRange`] or [`Error::Repeated`] if a part is no set of
/// arcs. For bad input, as [`separate`](super::separate).
pub fn verify_combination<W: Weight + One>(
    graph: &Digraph,
    capacities: impl Into<Capacities>,
    point: &[W],
    parts: &[(Vec<usize>, W)],
) -> Result<(), Error> {
    guarded(|watch| {
        let (capacities, one) = (capacities.into(), W::one());
        check_fit(&capacities, graph)?;
        check_point(graph, point, &one)?;
        check_parts(graph, &capacities, parts.iter().map(|(arcs, _)| &arcs[..]), watch)?;
        // The last sum is that of all the coefficients.
        let mut sums = vec![Wide::zero(); point.len() + 1];
        for (part, (arcs, coefficient)) in parts.iter().enumerate() {
            if coefficient.class() != crate::weight::Class::Finite || *coefficient <= W::zero() {
                return Err(Rejection::unproven(format!(
                    "part {part} has no positive coefficient"
                ))
                .into());
            }
            for &arc in arcs.iter().chain([&point.len()]) {
                sums[arc] = sums[arc].try_add(&coefficient.clone().into())?;
            }
        }
        let tolerance =
            (0..5).try_fold(Wide::zero(), |sum, _| sum.try_add(&one.tolerance().into()))?;
        for (arc, (sum, wanted)) in sums.iter().zip(point.iter().chain([&one])).enumerate() {
            if sum.try_sub(&wanted.clone().into())?.magnitude()? > tolerance {
                let which =
                    if arc < point.len() { format!("at arc {arc}") } else { "of all parts".into() };
                return Err(Rejection::unproven(format!(
                    "the coefficients {which} do not sum to {wanted:?}"
                ))
                .into());
            }
        }
        Ok(())
    })
}

/// Rounding can leave the point just outside, so the denominator grows until it is inside.
fn combine_floats<F: Float + Weight + Into<f64>>(
    graph: &Digraph,
    capacities: Capacities,
    point: &[F],
    watch: &Watch,
) -> Result<Vec<(Vec<usize>, F)>, Error> {
    let scaled = |value: F| (value.into().clamp(0.0, 1.0) * DENOMINATOR as f64).round() as u64;
    let copies = graph.arcs().zip(point).map(|((tail, head), &value)| {
        if tail == head && capacities.capacity(head) == 1 { 0 } else { scaled(value) }
    });
    let multiset = Multiset::new(graph, capacities.clone(), copies.collect(), watch)?;
    let (total, _) = multiset.fewest_parts(DENOMINATOR)?;
    let mut parts = multiset.split_compactly(total)?;
    // The least parts are rounding errors, and go to the greatest.
    let mut negligible = scaled(F::one().tolerance()) / 2;
    while let [(_, greatest), .., (_, least)] = &mut parts[..]
        && *least <= negligible
    {
        (negligible, *greatest) = (negligible - *least, *greatest + *least);
        parts.pop();
    }
    let share = |count: u64| F::from(count as f64 / total as f64).ok_or_else(Error::overflow);
    parts.into_iter().map(|(arcs, count)| Ok((arcs, share(count)?))).collect()
}

macro_rules! float_coordinates {
    ($($float:ty),*) => {$(
        impl sealed::Combine for $float {
            fn combine(graph: &Digraph, capacities: Capacities, point: &[Self], watch: &Watch) -> Result<Vec<(Vec<usize>, Self)>, Error> {
                combine_floats(graph, capacities, point, watch)
            }
        }
    )*};
}

float_coordinates!(f32, f64);

#[cfg(feature = "num-rational")]
impl<T> sealed::Combine for num_rational::Ratio<T>
where
    T: Weight
        + Ord
        + num_traits::Num
        + num_traits::CheckedMul
        + num_traits::FromPrimitive
        + num_traits::ToPrimitive,
    Self: From<(T, T)>,
{
    fn combine(
        graph: &Digraph,
        capacities: Capacities,
        point: &[Self],
        watch: &Watch,
    ) -> Result<Vec<(Vec<usize>, Self)>, Error> {
        use super::runs::{merged, rootings, top_up};
        use super::spanning::{Supply, pack_compactly};

        let mut total = T::one();
        for (arc, value) in point.iter().enumerate() {
            let (_, lacking) = Self::from((total.clone(), value.denom().clone())).into_raw();
            total = total.checked_mul(&lacking).ok_or_else(|| Error::overflow_at(arc))?;
        }
        let scaled = |value: &Self| total.clone() / value.denom().clone() * value.numer().clone();
        let copies = Vec::from_iter(point.iter().map(scaled));
        let supply = Supply::new(
            graph,
            rootings(graph, &capacities, &copies, &total),
            |arc| copies[arc].clone(),
            watch,
        )?;
        let parts = merged(top_up(
            graph,
            &capacities,
            &copies,
            &total,
            pack_compactly(supply, total.clone())?,
        ));
        Ok(parts.into_iter().map(|(arcs, count)| (arcs, (count, total.clone()).into())).collect())
    }
}
