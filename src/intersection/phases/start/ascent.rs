//! Climbing a concave function of prices that are not negative, by limited-memory BFGS (Nocedal 1980).

use std::collections::VecDeque;

use crate::structures::Sort;

/// How many steps the estimate of the curvature is made from.
const MEMORY: usize = 12;

pub(super) struct Ascent {
    /// For each price, the size of its quota.
    sizes: Vec<f64>,
    /// How far apart the costs lie that compete while there are no prices.
    spread: f64,
    /// No price moves farther in one step. It follows how the last steps fared.
    reach: f64,
    /// The highest point so far: its prices, value and gradient.
    top: Option<(Vec<f64>, i128, Vec<f64>)>,
    /// For each step, the rise in prices, the fall in the gradient, and their product.
    history: VecDeque<(Vec<f64>, Vec<f64>, f64)>,
}

fn dot(first: &[f64], second: &[f64]) -> f64 {
    first.iter().zip(second).map(|(a, b)| a * b).sum()
}

fn longest(vector: &[f64]) -> f64 {
    vector.iter().fold(0.0, |most, entry| entry.abs().max(most))
}

fn add_multiple(vector: &mut [f64], factor: f64, other: &[f64]) {
    vector.iter_mut().zip(other).for_each(|(entry, other)| *entry += factor * other);
}

impl Ascent {
    pub(super) fn new(sizes: Vec<f64>, spread: f64) -> Self {
        Self { sizes, spread, reach: spread, top: None, history: VecDeque::new() }
    }

    /// For when the function has changed, so that its values no longer compare. Returns the best
    /// prices so far.
    pub(super) fn forget_top(&mut self) -> Option<Vec<f64>> {
        self.top.take().map(|top| top.0)
    }

    /// Takes the value and the gradient at `prices`, and returns the prices to try next.
    pub(super) fn next(&mut self, prices: &[f64], value: i128, gradient: Vec<f64>) -> Vec<f64> {
        let mut is_flat = false;
        if let Some((top_prices, top_value, top_gradient)) = &self.top {
            let (mut rise, mut fall) = (prices.to_vec(), top_gradient.clone());
            add_multiple(&mut rise, -1.0, top_prices);
            add_multiple(&mut fall, -1.0, &gradient);
            // A price that stays at zero is no variable.
            (0..fall.len())
                .filter(|&at| prices[at] == 0.0 && rise[at] == 0.0)
                .for_each(|at| fall[at] = 0.0);
            let product = dot(&rise, &fall);
            let (gain, slope) = ((value - top_value) as f64, dot(&rise, top_gradient));
            is_flat = gain >= 0.0 && product <= 0.1 * slope;
            self.reach = match gain < 0.0 {
                // The tangents at the two ends meet at a kink, if there is one.
                true => {
                    longest(&rise) * (2.0 * (gain - slope + product) / product).clamp(1e-4, 0.5)
                }
                false if is_flat => 4.0 * longest(&rise),
                false => self.reach.max(2.0 * longest(&rise)),
            }
            .max(1.0);
            if product > 0.0 {
                self.history.push_front((rise, fall, product));
                self.history.truncate(MEMORY);
            }
        }
        let is_higher = self.top.as_ref().is_none_or(|top| value >= top.1);
        let top =
            self.top.take().filter(|_| !is_higher).unwrap_or((prices.to_vec(), value, gradient));

        let (mut next, mut step) = (top.0.clone(), top.2.clone());
        let is_stuck: Vec<bool> =
            next.iter().zip(&step).map(|(&price, &slope)| price == 0.0 && slope <= 0.0).collect();
        let hold = |step: &mut [f64]| {
            (0..step.len()).filter(|&at| is_stuck[at]).for_each(|at| step[at] = 0.0)
        };
        hold(&mut step);
        self.apply_curvature(&next, &mut step);
        hold(&mut step);
        let fit = self.reach / longest(&step).max(f64::MIN_POSITIVE.sqrt());
        add_multiple(&mut next, if is_flat { fit } else { fit.min(1.0) }, &step);
        next.iter_mut().for_each(|price| *price = price.max(0.0));
        self.top = Some(top);
        next
    }

    /// A step before any curvature is known. Each price moves by itself, and each gap between two that
    /// are next in `order` moves by a part of its own width. That serves prices of all sizes at once.
    fn first_guess(&self, prices: &[f64], order: &[usize], gradient: &[f64]) -> Vec<f64> {
        let mut step = Vec::from_iter(
            gradient.iter().zip(&self.sizes).map(|(slope, size)| self.spread * slope / size / 2.0),
        );
        let (mut slope, mut size, mut shift) =
            (gradient.iter().sum::<f64>(), self.sizes.iter().sum::<f64>(), 0.0);
        let (total, mut last) = (size, 0.0);
        for &at in order {
            shift += 2.0 * (prices[at] - last) * slope / size.min(total - size).max(self.sizes[at]);
            step[at] += shift;
            (slope, size, last) = (slope - gradient[at], size - self.sizes[at], prices[at]);
        }
        step
    }

    /// Turns a gradient into a step, by the two-loop recursion.
    fn apply_curvature(&self, prices: &[f64], step: &mut [f64]) {
        let mut order = Vec::from_iter(0..prices.len());
        order.sort_on(|&at| prices[at]);
        let first_guess = |gradient: &[f64]| self.first_guess(prices, &order, gradient);
        let mut factors = Vec::with_capacity(MEMORY);
        for (rise, fall, product) in &self.history {
            factors.push(dot(rise, step) / product);
            add_multiple(step, -factors[factors.len() - 1], fall);
        }
        let size = self
            .history
            .front()
            .map_or(1.0, |(_, fall, product)| product / dot(fall, &first_guess(fall)));
        let guess = first_guess(step);
        step.iter_mut().zip(guess).for_each(|(step, guess)| *step = size * guess);
        for ((rise, fall, product), factor) in self.history.iter().zip(factors).rev() {
            add_multiple(step, factor - dot(fall, step) / product, rise);
        }
    }
}
