//! Exact arithmetic on weights that round.
//!
//! Every float is an exact number, and only its sums round. The solvers and verifiers are generic,
//! so they become exact when the weights are *lifted* to a type that holds every sum: [`Fixed`] if
//! all their digits fit one machine integer, and otherwise [`Expansion`].

mod expansion;
mod fixed;
mod lift;
mod proof;

pub(crate) use expansion::Expansion;
pub(crate) use fixed::Fixed;
pub(crate) use lift::{Lifted, Lifter, Lower};
pub(crate) use proof::{Optimisation, optimise, verify};

use super::{Class, Kind, Weight};

/// Whether sums of these weights may round. A type without negative values cannot be lifted, and
/// does not count.
#[inline]
pub(crate) fn rounds<W: Weight>(weights: &[W]) -> bool {
    let has_tolerance = |weight: &W| {
        let tolerance = weight.tolerance();
        weight.class() == Class::Finite
            && tolerance > W::zero()
            && W::zero().try_sub(&tolerance).is_some()
    };
    match W::MACHINE_KIND {
        Kind::Integer | Kind::Exact => false,
        Kind::Float => true,
        // The tolerance of tiny weights can underflow, where that of their multiples does not.
        Kind::Unknown => {
            let sample = weights.iter().find(|weight| !weight.is_zero()).cloned();
            let multiples = std::iter::successors(sample, |value| value.try_add(value));
            weights.iter().any(has_tolerance)
                || multiples.take(64).any(|value| has_tolerance(&value))
        }
    }
}

/// Whether any values of `W` may round. In a `const` block, it keeps the lifted solvers out of
/// programs that cannot use them.
pub(crate) const fn may_round<W: Weight>() -> bool {
    matches!(W::MACHINE_KIND, Kind::Float | Kind::Unknown)
}

/// The absolute value, for a type that [`rounds`].
#[inline]
pub(crate) fn magnitude<W: Weight>(value: &W) -> W {
    let negative = (*value < W::zero()).then(|| W::zero().try_sub(value));
    negative.flatten().unwrap_or_else(|| value.clone())
}

/// `value` times 2 to the power `exponent`.
pub(crate) fn doubled<W: Weight>(value: W, exponent: u32) -> Option<W> {
    (0..exponent).try_fold(value, |value, _| value.try_add(&value))
}
