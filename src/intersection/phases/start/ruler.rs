//! Measuring a gap between two prices by the part of the differences among costs that it exceeds.
//!
//! Equal steps on this ruler move about equally many elements, however unevenly the costs are spread.

use crate::structures::Sort;

/// The ruler has this many equal parts.
const PARTS: usize = 32;

pub(super) struct Ruler {
    /// The gap at each whole mark, in ascending order from zero.
    marks: Vec<f64>,
}

impl Ruler {
    /// From a sample of differences, which is not empty.
    pub(super) fn new(mut differences: Vec<i64>) -> Self {
        differences.sort_ascending();
        let mut marks = vec![0.0];
        for part in 1..=PARTS {
            let quantile = differences[(differences.len() - 1) * part / PARTS] as f64;
            marks.push(quantile.max(marks[part - 1] + 1.0));
        }
        Self { marks }
    }

    /// The gap at some length. It grows geometrically from the first mark to the last, and evenly elsewhere.
    fn gap(&self, length: f64) -> f64 {
        let mark = (length as usize).min(self.marks.len() - 2);
        let (low, high, rest) = (self.marks[mark], self.marks[mark + 1], length - mark as f64);
        if mark == 0 || rest > 1.0 {
            low + (high - low) * rest
        } else {
            low * (high / low).powf(rest)
        }
    }

    /// How fast the gap grows at some length.
    pub(super) fn steepness(&self, length: f64) -> f64 {
        self.gap(length + 0.5) - self.gap(length)
    }

    /// The length of a gap, to the next mark.
    pub(super) fn length(&self, gap: f64) -> f64 {
        self.marks.partition_point(|&mark| mark < gap).max(1) as f64
    }

    /// The prices, up to `highest`, whose gaps are as long as those between these places.
    pub(super) fn prices(&self, places: &[f64], highest: i64) -> Vec<i64> {
        let (mut order, mut prices) = (Vec::from_iter(0..places.len()), vec![0; places.len()]);
        order.sort_on(|&at| places[at]);
        let (mut place, mut price, mut carry) = (0.0, 0_i64, 0.0);
        for at in order {
            let gap = self.gap(places[at] - place) + carry;
            (place, price, carry) =
                (places[at], price.saturating_add(gap as i64).min(highest), gap.fract());
            prices[at] = price;
        }
        prices
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_gap_is_the_quantile_at_its_length() {
        let ruler = Ruler::new((0..=PARTS).map(|part| 1 << part).collect());
        assert_eq!(
            ruler.prices(&[3.0, 0.0, 23.0, 0.5], i64::MAX),
            [1 + 5, 0, 1 + 5 + (1 << 20), 1]
        );
        assert_eq!(ruler.length(1000.0), 10.0);
    }

    #[test]
    fn prices_keep_the_order_of_their_places_up_to_the_highest() {
        let ruler = Ruler::new(vec![0; 5]);
        assert_eq!(ruler.prices(&[1e30, 2.0, 7.0, 0.0], 100), [100, 2, 7, 0]);
    }
}
