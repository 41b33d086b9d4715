//! The weight of an answer.

use super::{Class, Sealed, Weight, Wide, is_machine_float};
use crate::{Error, Rejection};

/// The sum of the weights at `indices`. With primitive integers only the total has to fit.
pub(crate) fn total<W: Weight>(
    weights: &[W],
    indices: impl IntoIterator<Item = usize>,
) -> Result<W, Error> {
    let (mut sum, mut control) = (Wide::zero(), Control::default());
    let mut last_to_leave_range = None;
    for index in indices {
        let was_in_range = sum.fits();
        sum = sum
            .try_add(&Wide::from(weights[index].clone()))
            .map_err(|_| Error::overflow_at(index))?;
        if was_in_range && !sum.fits() {
            last_to_leave_range = Some(index);
        }
        control.add(&weights[index]);
    }
    let sum = sum.to_weight().map_err(|_| Error::Overflow { index: last_to_leave_range })?;
    if is_machine_float::<W>() && !control.is_near(&sum, 0.5) {
        return W::from_machine_float(control.sum, Sealed).ok_or_else(Error::overflow);
    }
    Ok(sum)
}

/// Checks that `stated` is the sum of the weights at `indices`, within their tolerances together.
pub(crate) fn verify_total<W: Weight>(
    weights: &[W],
    indices: impl IntoIterator<Item = usize>,
    stated: &W,
) -> Result<(), Error> {
    let terms = Vec::from_iter(indices.into_iter().map(|index| &weights[index]));
    let is_right = is_sum(&terms, stated).or_else(|_| is_sum(&balanced(&terms), stated))?;
    if is_right { Ok(()) } else { Err(Rejection::WrongWeight.into()) }
}

/// An order in which no partial sum is larger than both the total and every term.
fn balanced<'a, W: Weight>(terms: &[&'a W]) -> Vec<&'a W> {
    let (mut gains, mut losses): (Vec<&W>, Vec<&W>) =
        terms.iter().partition(|&&term| *term > W::zero());
    let (mut order, mut sum) = (Vec::new(), W::zero());
    while let Some(term) = if sum > W::zero() { losses.pop() } else { gains.pop() } {
        sum = sum.try_add(term).unwrap_or(sum);
        order.push(term);
    }
    [order, gains, losses].concat()
}

fn is_sum<W: Weight>(terms: &[&W], stated: &W) -> Result<bool, Error> {
    let terms = terms.iter().copied();
    Ok(if stated.class() != Class::Finite {
        false
    } else if is_machine_float::<W>() {
        let mut control = Control::default();
        terms.for_each(|weight| control.add(weight));
        control.sum.is_finite().then_some(()).ok_or_else(Error::overflow)?;
        control.is_near(stated, 1.0)
    } else {
        let (mut sum, mut tolerance) = (Wide::zero(), Wide::zero());
        for weight in terms.cloned().map(Wide::from) {
            (sum, tolerance) = (sum.try_add(&weight)?, tolerance.try_add(&weight.tolerance())?);
        }
        let error = sum.try_sub(&stated.clone().into()).and_then(|error| error.magnitude());
        error.is_ok_and(|error| error <= tolerance)
    })
}

/// A sum of machine floats in double precision. In `f32`, a million terms can drift by a percent.
#[derive(Default)]
struct Control {
    sum: f64,
    tolerance: f64,
}

impl Control {
    #[inline]
    fn add<W: Weight>(&mut self, weight: &W) {
        if is_machine_float::<W>() {
            self.sum += weight.to_machine_float(Sealed);
            self.tolerance += weight.tolerance().to_machine_float(Sealed);
        }
    }

    fn is_near<W: Weight>(&self, value: &W, tolerances: f64) -> bool {
        (value.to_machine_float(Sealed) - self.sum).abs() <= tolerances * self.tolerance
    }
}
