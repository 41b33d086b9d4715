//! A unit for any exact type, from its sums, differences and comparisons alone.
//!
//! Euclid's algorithm runs over all the values, and ignores remainders that are too *fine*: those
//! that the largest value holds more often than a count can say. So the second member of a pair is
//! left as a rest, and so are the last digits of a long fraction.

use super::{Divisible, Multiples};
use crate::interrupt::Watch;
use crate::structures::Sort;
use crate::weight::{Weight, Wide};

/// The first guess at the unit is the least gap among about this many values.
const SAMPLES: usize = 1024;

/// A positive value with a table of its multiples, for long division and multiplication.
pub(crate) struct Unit<W> {
    /// A row for each place, which holds the value of each digit. The last may be incomplete.
    rows: Vec<Vec<Wide<W>>>,
    digit_bits: u32,
}

impl<W: Weight> Unit<W> {
    /// With a table that is worth its cost for so many `uses`.
    fn new(value: Wide<W>, uses: usize) -> Self {
        let digit_bits = (uses / 16).clamp(2, 2048).ilog2();
        Self { rows: vec![vec![Wide::zero(), value]], digit_bits }
    }

    fn value(&self) -> &Wide<W> {
        &self.rows[0][1]
    }

    /// The greatest entry, and its distance from the next.
    fn end(&self) -> [&Wide<W>; 2] {
        let row = &self.rows[self.rows.len() - 1];
        [&row[row.len() - 1], &row[1]]
    }

    fn grow(&mut self) -> Option<()> {
        let [last, step] = self.end();
        let next = last.try_add(step).ok()?;
        match self.rows.last_mut().filter(|row| row.len() < 1 << self.digit_bits) {
            Some(row) => row.push(next),
            None => self.rows.push(vec![Wide::zero(), next]),
        }
        Some(())
    }

    /// Makes the table long enough to divide values up to `top`.
    fn covering(mut self, top: &Wide<W>) -> Option<Self> {
        while top.try_sub(self.end()[0]).ok()? >= *self.end()[1] {
            // Only a type that breaks its contract can go on beyond the bits of a count.
            self.grow().filter(|()| (self.rows.len() as u32 - 1) * self.digit_bits < 60)?;
        }
        Some(self)
    }

    /// The nearest multiple of a value that is not negative, and the rest if there is one.
    fn divide(&self, mut rest: Wide<W>) -> Option<(i64, Option<Wide<W>>)> {
        let mut count = 0;
        for (place, row) in self.rows.iter().enumerate().rev() {
            let digit = row[1..].partition_point(|entry| *entry <= rest);
            count += (digit as i64).checked_mul(1 << (place as u32 * self.digit_bits))?;
            if row[digit] == rest {
                return Some((count, None));
            } else if digit > 0 {
                rest = rest.try_sub(&row[digit]).ok()?;
            }
        }
        let lack = self.value().try_sub(&rest).ok()?;
        Some(if lack < rest {
            (count + 1, Some(lack.try_neg().ok()?))
        } else {
            (count, Some(rest))
        })
    }

    fn times(&mut self, count: i64) -> Option<Wide<W>> {
        let (mut digits, mut product) = (count.unsigned_abs(), None::<Wide<W>>);
        for place in 0.. {
            let digit = (digits % (1 << self.digit_bits)) as usize;
            if digit > 0 {
                while self.rows.get(place).is_none_or(|row| row.len() <= digit) {
                    self.grow()?;
                }
                let entry = &self.rows[place][digit];
                product = Some(product.map_or(Ok(entry.clone()), |sum| sum.try_add(entry)).ok()?);
            }
            digits >>= self.digit_bits;
            if digits == 0 {
                break;
            }
        }
        let product = product.unwrap_or_else(Wide::zero);
        if count < 0 { product.try_neg().ok() } else { Some(product) }
    }
}

/// How often a positive `value` can be doubled and stay below `bound`, up to `most` times.
fn doublings<W: Weight>(value: &Wide<W>, bound: &Wide<W>, most: u32) -> u32 {
    let mut value = value.clone();
    for count in 0..most {
        if bound.try_sub(&value).is_ok_and(|room| room <= value) {
            return count;
        }
        // What overflows below the bound is of a lower order than the bound.
        let Ok(doubled) = value.try_add(&value) else { break };
        value = doubled;
    }
    most
}

fn largest<W: Weight>(values: &[Wide<W>]) -> Option<Wide<W>> {
    let zero = Wide::zero();
    let (mut low, mut high) = (&zero, &zero);
    for value in values {
        if value > high {
            high = value;
        } else if value < low {
            low = value;
        }
    }
    let low = low.try_neg().ok()?;
    Some(if low > *high { low } else { high.clone() })
}

/// Euclid's algorithm on a unit and a smaller positive value, until the remainder is too fine.
fn common_unit<W: Weight>(
    [mut unit, mut smaller]: [Wide<W>; 2],
    is_fine: impl Fn(&Wide<W>) -> bool,
) -> Option<Wide<W>> {
    for _ in 0..i64::BITS {
        let (_, rest) = Unit::new(smaller.clone(), 1).covering(&unit)?.divide(unit)?;
        match rest.map(|rest| rest.magnitude()).transpose().ok()?.filter(|rest| !is_fine(rest)) {
            Some(rest) => (unit, smaller) = (smaller, rest),
            None => return Some(smaller),
        }
    }
    None
}

impl<W: Weight> Divisible for Wide<W> {
    type Unit = Unit<W>;

    fn nothing() -> Self {
        Self::zero()
    }

    fn magnified(&self, exponent: u32) -> Option<Self> {
        (0..exponent).try_fold(self.magnitude().ok()?, |value, _| value.try_add(&value).ok())
    }

    fn negated(&self) -> Option<Self> {
        self.try_neg().ok()
    }

    fn divide(values: &mut [Self], bits: u32, watch: &Watch) -> Option<Multiples<Unit<W>>> {
        let (top, mut counts) = (largest(values)?, vec![0; values.len()]);
        if !top.is_positive() {
            return Some(Multiples { counts, unit: Unit::new(top, 1), roughness: 0.0 });
        }
        let is_fine = |value: &Self| doublings(value, &top, bits) == bits;
        let table = |unit: Self| Unit::new(unit, values.len()).covering(&top);
        // Small gaps keep the lower members of a pair small too.
        let mut sample = Vec::from_iter(values.iter().step_by((values.len() / SAMPLES) | 1));
        sample.sort_ascending();
        let gaps = sample.windows(2).filter_map(|pair| pair[1].try_sub(pair[0]).ok());
        let least = gaps.fold(top.clone(), |least, gap| {
            if gap < least && gap.is_positive() && !is_fine(&gap) { gap } else { least }
        });

        // Round and round, until one unit has served every value. It at least halves with each change.
        let (mut unit, mut rests, mut worst) = (table(least)?, Vec::new(), Self::zero());
        let (mut at, mut served, mut changes) = (0, 0, 0..i64::BITS);
        while served < values.len() {
            watch.check_at(at).ok()?;
            let is_negative = values[at].is_negative();
            let (count, rest) = unit.divide(values[at].magnitude().ok()?)?;
            if let Some(rest) = rest {
                let size = rest.magnitude().ok()?;
                if size > worst && !is_fine(&size) {
                    changes.next()?;
                    unit = table(common_unit([unit.value().clone(), size], is_fine)?)?;
                    (served, rests, worst) = (0, Vec::new(), Self::zero());
                    continue;
                }
                worst = if size > worst { size } else { worst };
                rests.push((at, if is_negative { rest.try_neg().ok()? } else { rest }));
            }
            counts[at] = if is_negative { -count } else { count };
            (at, served) = (if at + 1 == values.len() { 0 } else { at + 1 }, served + 1);
        }
        let roughness = match rests.is_empty() {
            true => 0.0,
            false => 0.5_f64.powi(doublings(&worst, unit.value(), 64) as i32),
        };
        values.fill(Self::zero());
        rests.into_iter().for_each(|(at, rest)| values[at] = rest);
        Some(Multiples { counts, unit, roughness })
    }

    fn divide_again(
        rests: &mut [Self],
        (former, offsets): (&mut Unit<W>, &[i64]),
        term_bits: u32,
        bits: u32,
        watch: &Watch,
    ) -> Option<Multiples<Unit<W>>> {
        let smaller = largest(rests)?.magnified(term_bits).filter(|unit| unit < former.value());
        let mut smaller = smaller.map(|unit| Unit::new(unit, rests.len()));
        let former = smaller.as_mut().unwrap_or(former);
        for (rest, &offset) in rests.iter_mut().zip(offsets) {
            *rest = rest.try_add(&former.times(offset)?).ok()?;
        }
        Self::divide(rests, bits, watch)
    }

    fn multiple(unit: &mut Unit<W>, count: i64) -> Option<Self> {
        unit.times(count)
    }
}
