//! From the caller's weights to numbers that the searches are compiled for, and back.
//!
//! What is generic here is built again in each user's crate. For a primitive type, that is a few loops.

use std::cell::LazyCell;

use super::instance::{COST_BITS, Costs, Found, Goal, Instance, Stop};
use super::paths::{self, Length};
use super::refine::Refined;
use super::sides::Sides;
use crate::weight::exact::{self, Expansion};
use crate::weight::{self, Divisible, Wide};
use crate::{Sense, Weight};

/// Finding a unit can take thousands of sums, which is more than single paths take on so few.
const FEW_ELEMENTS: usize = 64;

impl Instance<'_> {
    /// The best set for valid weights. Its shares are parts of the gains.
    pub(super) fn best<W: Weight>(
        &self,
        weights: &[W],
        sense: Sense,
    ) -> Result<Found<Wide<W>>, Stop> {
        let mut allowed = self.allowed.ones().map(|element| &weights[element]);
        if self.goal == Goal::Largest
            && let Some(first) = allowed.next()
            && allowed.all(|other| other == first)
        {
            let shares = self.is_proved.then(|| vec![Wide::zero(); weights.len()]);
            return Ok(self.search(Costs::Equal)?.with_shares(shares));
        }
        if const { weight::is_machine_float::<W>() } {
            let floats = || self.each(weights, 0.0, weight::to_float);
            let found = self.best_of_floats(&floats, sense)?;
            return found.convert(|share| weight::from_float::<W>(share).map(Wide::from));
        }
        if const { exact::may_round::<W>() } && exact::rounds(weights) {
            let sums = || self.each(weights, Wide::zero(), |weight| Expansion::new(weight).into());
            let found = self.best_of_exact(&sums, sense)?;
            return found.convert(|share| share.to_weight().ok()?.round().map(Wide::from));
        }
        match self.best_of_whole_numbers(weights, sense) {
            Err(Stop::Overflow) if const { !weight::is_narrow_integer::<W>() } => {}
            outcome => return outcome,
        }
        if const { weight::is_narrow_integer::<W>() } {
            return Err(Stop::Overflow);
        }
        self.best_of_exact(&|| self.each(weights, Wide::zero(), |w| w.clone().into()), sense)
    }

    /// The weights in another type, with `zero` for those that are not allowed.
    pub(super) fn each<W, X: Clone>(
        &self,
        weights: &[W],
        zero: X,
        convert: impl FnMut(&W) -> X,
    ) -> Vec<X> {
        let mut converted = Vec::from_iter(weights.iter().map(convert));
        self.allowed.zeroes().for_each(|element| converted[element] = zero.clone());
        converted
    }

    /// An overflow if the type does not say that its values are `i128`s.
    fn best_of_whole_numbers<W: Weight>(
        &self,
        weights: &[W],
        sense: Sense,
    ) -> Result<Found<Wide<W>>, Stop> {
        let (mut sizes, sign) = (0, if sense == Sense::Minimize { 1 } else { -1 });
        let costs = self.each(weights, 0, |weight| {
            let weight = weight::to_integer(weight).unwrap_or(i128::MIN);
            sizes |= weight.unsigned_abs();
            (weight as i64).wrapping_mul(sign)
        });
        if sizes >> COST_BITS == 0 {
            let found = self.search(Costs::Exact(&costs));
            match found.and_then(|found| found.convert(|share| Wide::from_integer(share.into()))) {
                Err(Stop::Overflow) => {}
                outcome => return outcome,
            }
        }
        drop(costs);
        let is_whole = |element: usize| weight::to_integer(&weights[element]) > Some(i128::MIN);
        if !self.allowed.ones().all(is_whole) {
            return Err(Stop::Overflow);
        }
        let integers = || self.each(weights, 0, |weight| weight::to_integer(weight).unwrap_or(0));
        match self.best_of_integers(&integers, sense)?.convert(Wide::from_integer) {
            // Single paths keep their shares within sums of the weights.
            Err(Stop::Overflow) => {
                self.integers_by_paths(integers(), sense)?.convert(Wide::from_integer)
            }
            outcome => outcome,
        }
    }

    fn best_of_integers(
        &self,
        weights: &dyn Fn() -> Vec<i128>,
        sense: Sense,
    ) -> Result<Found<i128>, Stop> {
        self.best_of_exact(weights, sense)
    }

    pub(super) fn integers_by_paths(
        &self,
        weights: Vec<i128>,
        sense: Sense,
    ) -> Result<Found<i128>, Stop> {
        self.by_paths(weights, sense)
    }

    fn best_of_exact<X: Divisible + Length>(
        &self,
        weights: &dyn Fn() -> Vec<X>,
        sense: Sense,
    ) -> Result<Found<X>, Stop> {
        let is_described = || Sides::new(self, false).is_some();
        if self.allowed.len() <= FEW_ELEMENTS && (self.is_built_in() || !is_described()) {
            return self.by_paths(weights(), sense);
        }
        let costs = LazyCell::new(|| costs(weights(), sense));
        let cost = |element: usize| Some(costs.as_ref().ok()?[element].clone());
        let proved = |Refined { found, mut first, .. }: Refined<X>| {
            let multiple = &mut |count| X::multiple(&mut first.unit, count);
            self.with_exact_shares(found, (&first.counts, first.roughness), multiple, &cost)
        };
        match self.refine(weights, sense).and_then(proved) {
            Err(stop) if stop.needs_exact_paths() => self.by_paths(weights(), sense),
            outcome => outcome,
        }
    }

    /// The last resort, which computes in the weights' own type and needs only an oracle.
    pub(super) fn by_paths<X: Length>(
        &self,
        weights: Vec<X>,
        sense: Sense,
    ) -> Result<Found<X>, Stop> {
        Stop::check_interrupt(self.watch)?;
        paths::solve(self, &costs(weights, sense)?, usize::MAX)
    }
}

fn costs<X: Length>(mut weights: Vec<X>, sense: Sense) -> Result<Vec<X>, Stop> {
    for weight in weights.iter_mut().filter(|_| sense == Sense::Maximize) {
        *weight = X::zero().minus(weight).ok_or(Stop::Overflow)?;
    }
    Ok(weights)
}

impl Stop {
    pub(super) fn needs_exact_paths(self) -> bool {
        matches!(self, Self::Overflow | Self::Undescribed | Self::Indivisible)
    }
}
