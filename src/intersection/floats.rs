//! Machine floats. The set is an exact optimum, and the shares are as precise as the verifier needs.

use fixedbitset::FixedBitSet;

use super::instance::{COST_BITS, Found, Instance, Stop};
use super::refine::Refined;
use crate::Sense;
use crate::weight::exact::{Lifted, Lifter, Lower};
use crate::weight::{self, Divisible, Wide};

/// The verifier forgives each share 2⁻³² of the answer's mean weight. This is an eighth of that.
const FORGIVEN: f64 = 1.0 / (1_u64 << 35) as f64;

/// Shares in 128 bits have room for this many more digits than those of a search.
const MORE_DIGITS: i32 = 60;

impl Instance<'_> {
    pub(super) fn best_of_floats(
        &self,
        weights: &dyn Fn() -> Vec<f64>,
        sense: Sense,
    ) -> Result<Found<f64>, Stop> {
        match self
            .refine(weights, sense)
            .and_then(|refined| self.with_float_shares(refined, weights, sense))
        {
            Err(stop) if stop.needs_exact_paths() => self.floats_by_paths(weights(), sense),
            outcome => outcome,
        }
    }

    /// The first round's shares as a rule. Where those are too coarse, exact ones for costs that favour
    /// the answer by what is forgiven, and are whole numbers of a finer unit.
    fn with_float_shares(
        &self,
        Refined { found, mut first, gap }: Refined<f64>,
        weights: &dyn Fn() -> Vec<f64>,
        sense: Sense,
    ) -> Result<Found<f64>, Stop> {
        let mean = |size: &dyn Fn(usize) -> f64| {
            found
                .elements
                .iter()
                .map(|&element| size(element).abs() / found.elements.len() as f64)
                .sum::<f64>()
        };
        if !self.is_proved {
            return Ok(found.with_shares(None));
        } else if first.roughness == 0.0
            || 4.0 * FORGIVEN * mean(&|e| first.counts[e] as f64) >= gap as f64 + 2.0
        {
            return found.convert(|share| f64::multiple(&mut first.unit, share));
        }
        let weights = weights();
        let margin = FORGIVEN * mean(&|element| weights[element]);
        let least =
            || weights.iter().map(|w| w.abs()).filter(|&size| size > 0.0).fold(f64::MAX, f64::min);
        let finest = if margin > 0.0 { margin } else { FORGIVEN * least() };
        let digits = (f64::from(first.unit) + 2.0 - finest.log2()).clamp(0.0, 1000.0) as i32;
        if digits > MORE_DIGITS || first.unit - digits < f64::MIN_EXP {
            return Err(Stop::Indivisible);
        }
        let (unit, capped) =
            (2_f64.powi(first.unit - digits), 2_f64.powi(COST_BITS as i32 + 1 + digits));
        let mut chosen = FixedBitSet::with_capacity(weights.len());
        chosen.extend(found.elements.iter().copied());
        let cost = |element: usize| {
            let cost = if sense == Sense::Minimize { weights[element] } else { -weights[element] };
            // A whole unit more makes up for the digits that are cut off.
            let favour = if cost == 0.0 && margin == 0.0 { 0 } else { 1 + (margin / unit) as i128 };
            (cost / unit).min(capped) as i128 + if chosen[element] { -favour } else { favour }
        };
        let costs = Vec::from_iter((0..weights.len()).map(cost));
        let multiple = &mut |count| Some(i128::from(count) << digits);
        let found = self.with_exact_shares(
            found,
            (&first.counts, first.roughness),
            multiple,
            &|element| Some(costs[element]),
        )?;
        found.convert(|share| Some(share as f64 * unit).filter(|share| share.is_finite()))
    }

    fn floats_by_paths(&self, weights: Vec<f64>, sense: Sense) -> Result<Found<f64>, Stop> {
        let solve = |lifted: Lifted<f64>| match lifted {
            Lifted::Fixed(lifted, grid) => {
                let integers = self.each(lifted, 0, |w| weight::to_integer(w).unwrap_or(0));
                let found = self.integers_by_paths(integers, sense)?;
                found.convert(|share| {
                    grid.lower_weight(&Wide::from_integer(share)?.to_weight().ok()?)
                })
            }
            Lifted::Expanded(lifted, _) => {
                let sums = self.each(lifted, Wide::zero(), |sum| sum.clone().into());
                self.by_paths(sums, sense)?.convert(|share| share.to_weight().ok()?.round())
            }
        };
        Lifter::new().solve((&weights, sense), solve, |found, is_capped| {
            found.elements.iter().any(|&element| is_capped(element))
        })
    }
}
