//! An exact optimum for any numbers, from searches over machine integers.
//!
//! Each *round* divides the weights by a unit, and searches with the counts. If there are rests, a
//! better set can differ from the answer only on cycles of exchanges that nearly tie. The elements on
//! those are *unsettled*, and as a rule there are none. The next round is for them alone, with the
//! others contracted or deleted. Their shares are drawn together, which changes no optimum and frees
//! the bits for a finer unit.
//!
//! The unit should follow the answer, and not a huge weight that it avoids. So such weights are
//! *capped*. An answer that uses none of them is optimal for the real weights too, under the same shares.

use fixedbitset::FixedBitSet;

use super::instance::{COST_BITS, Costs, Found, Goal, Instance, Stop, doubt};
use super::paths::Length;
use super::phases::Flow;
use super::sides::Sides;
use crate::matroid::Minor;
use crate::structures::Sort;
use crate::structures::sets::everything;
use crate::weight::{Divisible, Multiples};
use crate::{Matroid, Sense};

/// Floats take fewer rounds than this. Irrational weights that tie would never end.
const MOST_ROUNDS: usize = 256;

/// After an overflow, costs get this many bits fewer.
const RETREAT: u32 = 14;

/// A cap lies this many doublings above a guess at the answer's weights, or above a known answer's.
const ABOVE_GUESS: u32 = 12;
const ABOVE_ANSWER: u32 = 4;

/// A cap is used if it spares this many bits.
const WORTHWHILE: u32 = 10;

/// An optimum, with the shares of the first round, under which it is nearly optimal.
pub(super) struct Refined<X: Divisible> {
    pub(super) found: Found<i64>,
    /// The costs of that round.
    pub(super) first: Multiples<X::Unit>,
    /// What the optimum loses under those costs.
    pub(super) gap: u128,
}

impl Instance<'_> {
    /// `weights` makes a list of them, with zero for an element that is not allowed.
    pub(super) fn refine<X: Divisible>(
        &self,
        weights: &dyn Fn() -> Vec<X>,
        sense: Sense,
    ) -> Result<Refined<X>, Stop> {
        let (mut values, mut bits) = (weights(), COST_BITS);
        let (mut cap, mut safe_cap) = (self.guess_cap(&values, sense), None);
        let (mut has_lowered, mut may_lower) = (false, true);
        loop {
            let mut capped = FixedBitSet::with_capacity(values.len());
            if let Some(cap) = &cap {
                capped.extend((0..values.len()).filter(|&at| sense.prefers(cap, &values[at])));
                capped.ones().for_each(|at| values[at] = cap.clone());
            }
            let ends = extremes(&values, sense);
            let mut first = X::divide(&mut values, bits, self.watch).ok_or(Stop::Indivisible)?;
            let rests = values;
            let outcome = self.round(&mut first, sense).and_then(|mut found| {
                let uses_cap = |found: &Found<i64>| found.elements.iter().any(|&e| capped[e]);
                if uses_cap(&found) {
                    return Ok(Err(None));
                }
                if may_lower && first.roughness > 0.0 && !found.elements.is_empty() {
                    let worst = found.elements.iter().map(|&element| first.counts[element]).max();
                    let size = X::multiple(&mut first.unit, 1 + worst.unwrap_or(0).max(0));
                    if let Some(lower) =
                        size.and_then(|s| cap_above(&s, ABOVE_ANSWER, &ends, sense))
                    {
                        return Ok(Err(Some(lower)));
                    }
                }
                let before = total(&found.elements, &first.counts);
                self.settle(&mut found, &mut first, rests, sense, bits)?;
                let gap = before.abs_diff(total(&found.elements, &first.counts));
                Ok(if uses_cap(&found) { Err(None) } else { Ok((found, gap)) })
            });
            match outcome {
                Ok(Ok((found, gap))) => return Ok(Refined { found, first, gap }),
                Ok(Err(Some(lower))) => (safe_cap, has_lowered) = (cap.replace(lower), true),
                Ok(Err(None)) => (cap, may_lower) = (safe_cap.take(), !has_lowered),
                Err(Stop::Overflow) if bits > 2 * RETREAT => bits -= RETREAT,
                Err(stop) => return Err(stop),
            }
            values = weights();
        }
    }

    /// Few answers reach beyond the best eight times their size, or into the worst eighth of all.
    fn guess_cap<X: Divisible>(&self, weights: &[X], sense: Sense) -> Option<X> {
        let sample = (0..weights.len()).step_by((weights.len() / 256) | 1);
        let mut sample =
            Vec::from_iter(sample.filter(|&at| self.allowed[at]).map(|at| &weights[at]));
        sample.sort_with(|a, b| sense.prefers(a, b));
        let ends = extremes(weights, sense);
        let above = |place: usize| cap_above(*sample.get(place)?, ABOVE_GUESS, &ends, sense);
        above(0)?;
        let rank = self.matroids[0].rank().min(self.matroids[1].rank());
        let part = (8.0 * rank as f64 / self.allowed.count_ones(..) as f64).min(7.0 / 8.0);
        above((part * sample.len() as f64) as usize + 1).filter(|cap| *cap != X::nothing())
    }

    /// Turns the counts into costs, and searches.
    fn round<U>(&self, multiples: &mut Multiples<U>, sense: Sense) -> Result<Found<i64>, Stop> {
        let Multiples { counts: costs, roughness, .. } = multiples;
        if sense == Sense::Maximize {
            costs.iter_mut().for_each(|cost| *cost = -*cost);
        }
        self.search(match *roughness {
            0.0 => Costs::Exact(costs),
            roughness => Costs::Rounded { costs, roughness },
        })
    }

    /// Runs the rounds after the first, and corrects the elements of its answer.
    fn settle<X: Divisible>(
        &self,
        answer: &mut Found<i64>,
        first: &mut Multiples<X::Unit>,
        mut rests: Vec<X>,
        sense: Sense,
        bits: u32,
    ) -> Result<(), Stop> {
        let mut chosen = FixedBitSet::with_capacity(rests.len());
        chosen.extend(answer.elements.iter().copied());
        let (mut originals, mut last) = (Vec::new(), None::<(Found<i64>, Multiples<X::Unit>)>);
        for round in 0..MOST_ROUNDS {
            let (found, multiples) = match &mut last {
                Some((found, multiples)) => (&*found, multiples),
                None => (&*answer, &mut *first),
            };
            rests = found.unsettled.iter().map(|&at| rests[at].clone()).collect();
            if rests.iter().all(|rest| *rest == X::nothing()) {
                answer.elements = chosen.ones().collect();
                return Ok(());
            }
            let original = |&at: &usize| if round == 0 { at } else { originals[at] };
            originals = found.unsettled.iter().map(original).collect();
            let size = originals.iter().filter(|&&element| chosen[element]).count();
            let doubt = doubt(multiples.roughness, size, originals.len());
            let offsets = self.drawn_together(found, &multiples.counts, doubt + 1, sense)?;
            let (former, term_bits) = (&mut multiples.unit, 1 + originals.len().ilog2());
            let next = X::divide_again(&mut rests, (former, &offsets), term_bits, bits, self.watch);
            let mut next = next.ok_or(Stop::Indivisible)?;

            originals.iter().for_each(|&element| chosen.remove(element));
            let minors =
                self.matroids.map(|m| Minor::of(m, originals.clone(), chosen.ones().collect()));
            let minor = Instance {
                matroids: minors.each_ref().map(|minor| minor as &dyn Matroid),
                allowed: &everything(originals.len()),
                goal: if self.goal == Goal::AnySize { Goal::AnySize } else { Goal::Exactly(size) },
                is_proved: false,
                watch: self.watch,
                memory: None,
            };
            let found = minor.round(&mut next, sense)?;
            if minor.goal != Goal::AnySize && found.elements.len() != size {
                return Err(Stop::BrokenOracle);
            }
            chosen.extend(found.elements.iter().map(|&at| originals[at]));
            last = Some((found, next));
        }
        Err(Stop::Indivisible)
    }

    /// Counts for the unsettled elements, under whose shares no gap exceeds `widest`. A set that loses
    /// less than that to the answer loses the same as before, and any other still loses as much.
    fn drawn_together(
        &self,
        found: &Found<i64>,
        costs: &[i64],
        widest: i64,
        sense: Sense,
    ) -> Result<Vec<i64>, Stop> {
        let shares = found.shares.as_ref().ok_or(Stop::BrokenOracle)?;
        let (count, sign) = (found.unsettled.len(), if sense == Sense::Maximize { 1 } else { -1 });
        let mut counts = vec![0; count];
        for side in 0..2 {
            let share = |&at: &usize| if side == 0 { shares[at] } else { -costs[at] - shares[at] };
            let mut order = Vec::from_iter(found.unsettled.iter().map(share).zip(0..));
            // Where size is free, shares count from zero.
            order.extend((self.goal == Goal::AnySize).then_some((0, count)));
            order.sort_ascending();
            let mut levels = vec![0; count + 1];
            for pair in order.windows(2) {
                levels[pair[1].1] =
                    levels[pair[0].1] + widest.min(pair[1].0.saturating_sub(pair[0].0));
            }
            (0..count).for_each(|at| counts[at] += sign * (levels[at] - levels[count]));
        }
        Ok(counts)
    }

    /// The optimum of a `first` round's costs, or of some that are near, with exact shares for those.
    /// `multiple` gives a count in their unit.
    pub(super) fn with_exact_shares<N: Length>(
        &self,
        found: Found<i64>,
        (counts, roughness): (&[i64], f64),
        multiple: &mut dyn FnMut(i64) -> Option<N>,
        cost: &dyn Fn(usize) -> Option<N>,
    ) -> Result<Found<N>, Stop> {
        // Shares come in runs, and a product can be dear.
        let mut last = (0, N::zero());
        let mut multiple = |count: i64| {
            if count != last.0 {
                last = (count, multiple(count)?);
            }
            Some(last.1.clone())
        };
        if !self.is_proved {
            return Ok(found.with_shares(None));
        } else if roughness == 0.0 {
            return found.convert(multiple);
        }
        let doubt = doubt(roughness, found.elements.len(), counts.len());
        let mut shares_under = |sides| {
            let mut flow = Flow::new(self, sides, Some(counts))?;
            flow.adopt(&found, self.goal)?;
            flow.exact_shares(self.goal, doubt, &mut multiple, cost)
        };
        let sides = |may_guess| Sides::new(self, may_guess).ok_or(Stop::Undescribed);
        let first = sides(true)?;
        let is_guessed = first.are_guessed.contains(&true);
        let shares = match shares_under(first) {
            // The answer need not be the best under guessed quotas.
            Err(Stop::Indivisible) if is_guessed => shares_under(sides(false)?)?,
            shares => shares?,
        };
        Ok(found.with_shares(Some(shares)))
    }
}

fn total(elements: &[usize], costs: &[i64]) -> i128 {
    elements.iter().map(|&element| i128::from(costs[element])).sum()
}

/// The best and the worst of some weights and zero.
fn extremes<X: Divisible>(weights: &[X], sense: Sense) -> [X; 2] {
    let zero = X::nothing();
    let (mut low, mut high) = (&zero, &zero);
    for weight in weights {
        (low, high) =
            (if weight < low { weight } else { low }, if weight > high { weight } else { high });
    }
    if sense == Sense::Minimize { [low, high] } else { [high, low] }.map(X::clone)
}

/// A losing weight that is so many doublings larger than `size` and the best weight, if the worst is
/// far larger still.
fn cap_above<X: Divisible>(
    size: &X,
    doublings: u32,
    [best, worst]: &[X; 2],
    sense: Sense,
) -> Option<X> {
    let [size, best] = [size.magnified(doublings)?, best.magnified(doublings)?];
    let cap = if size > best { size } else { best };
    (cap.magnified(WORTHWHILE)? < worst.magnified(0)?).then_some(())?;
    if sense == Sense::Minimize { Some(cap) } else { cap.negated() }
}
