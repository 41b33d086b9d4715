//! Which search solves a problem, and in which numbers.

use fixedbitset::FixedBitSet;

use super::length::Length;
use super::outcome::{Found, Goal, Stop};
use super::phases::{self, Largest, Sides};
use super::{networks, paths};
use crate::interrupt::Watch;
use crate::weight::{self, Wide};
use crate::{Error, Matroid, Sense, Weight};

/// About what phases cost, as the arcs that single paths could scan for each element in that time.
const PHASES_IN_ARCS: usize = 200;

/// The same where they have weights to price and circuits to find anew.
const SLOW_PHASES_IN_ARCS: usize = 500;

/// Two matroids, and the elements that may be chosen.
pub(super) struct Instance<'a> {
    pub(super) matroids: [&'a dyn Matroid; 2],
    pub(super) allowed: &'a FixedBitSet,
    pub(super) watch: &'a Watch,
}

impl Instance<'_> {
    /// A largest common set, and its witness.
    pub(super) fn largest(&self) -> Result<(Vec<usize>, Vec<usize>), Error> {
        let found = self.search(no_cost, Goal::Largest, false).map_err(into_error)?;
        Ok((found.elements, found.witness.unwrap_or_default()))
    }

    /// The best set, for valid weights that do not round. It computes in the narrowest type that
    /// has room for sums over all elements.
    pub(super) fn best<W: Weight>(
        &self,
        weights: &[W],
        sense: Sense,
        goal: Goal,
        is_proved: bool,
    ) -> Result<Found<Wide<W>>, Error> {
        let mut allowed = self.allowed.ones().map(|element| &weights[element]);
        if goal == Goal::Largest
            && let Some(first) = allowed.next()
            && allowed.all(|other| other == first)
        {
            let (elements, witness) = self.largest()?;
            return Ok(Found {
                elements,
                witness: Some(witness),
                shares: is_proved.then(|| vec![Wide::zero(); weights.len()]),
            });
        }

        let integer = |element: usize| weight::to_integer(&weights[element]);
        let sizes = self
            .allowed
            .ones()
            .try_fold(0, |all, element| Some(all | integer(element)?.unsigned_abs()));
        let bits =
            sizes.map_or(u32::MAX, |all| 2 + (all | 1).ilog2() + (weights.len() | 1).ilog2());
        let cost = |element: usize| {
            integer(element)
                .map_or(0, |weight| if sense == Sense::Minimize { weight } else { -weight })
        };
        let mut found = Err(Stop::Overflow);
        if bits < i64::BITS - 2 {
            found = self.search(|element| cost(element) as i64, goal, is_proved).and_then(widen);
        } else if bits < i128::BITS - 2 {
            found = self.search(cost, goal, is_proved).and_then(widen);
        }
        if matches!(found, Err(Stop::Overflow)) {
            let mut costs = vec![Wide::zero(); weights.len()];
            for element in self.allowed.ones() {
                costs[element] =
                    sense.cost(&weights[element]).map_err(|_| Error::overflow_at(element))?;
            }
            found = self.search(|element| costs[element].clone(), goal, is_proved);
        }
        found.map_err(into_error)
    }

    fn search<N: Length>(
        &self,
        cost: impl Fn(usize) -> N,
        goal: Goal,
        is_proved: bool,
    ) -> Result<Found<N>, Stop> {
        let costs = || self.allowed.ones().map(|element| (element, cost(element)));
        let by_paths = |budget| {
            Stop::check_interrupt(self.watch).and_then(|()| {
                paths::solve(self.matroids, costs(), goal, is_proved, budget, self.watch)
            })
        };
        let Some(sides) = Sides::new(self.matroids) else { return by_paths(usize::MAX) };
        if size_of::<N>() == 0
            && let Some(Found { elements, witness, .. }) =
                sides.networks().and_then(|both| networks::largest(both, self.allowed, self.watch))
        {
            return Ok(Found { elements, witness, shares: None });
        }
        if sides.suit_single_paths() {
            let are_slow = size_of::<N>() > 0 && sides.networks().is_none();
            let arcs = if are_slow { SLOW_PHASES_IN_ARCS } else { PHASES_IN_ARCS };
            match by_paths(arcs.saturating_mul(self.allowed.len())) {
                Err(Stop::TooSlow) => {}
                ended => return ended,
            }
        }
        let largest = || self.search(no_cost, Goal::Largest, false);
        let largest = (goal == Goal::Largest && size_of::<N>() > 0).then_some(&largest as Largest);
        // Single paths need less of the matroids and keep their sums smaller, so they have the last word.
        phases::solve(&sides, costs(), goal, is_proved, largest, self.watch)
            .or_else(|_| by_paths(usize::MAX))
    }
}

fn no_cost(_: usize) {}

fn widen<W: Weight>(found: Found<impl Into<i128>>) -> Result<Found<Wide<W>>, Stop> {
    let widen = |shares: Vec<_>| {
        shares.into_iter().map(Into::into).map(Wide::from_integer).collect::<Option<_>>()
    };
    let shares = found.shares.map(|shares| widen(shares).ok_or(Stop::Overflow)).transpose()?;
    Ok(Found { elements: found.elements, witness: found.witness, shares })
}

fn into_error(stop: Stop) -> Error {
    match stop {
        Stop::Overflow => Error::overflow(),
        Stop::Interrupted => Error::Interrupted,
        Stop::TooSlow | Stop::BrokenOracle => Error::BrokenOracle,
    }
}
