//! Climbing a concave function of prices that are not negative, by limited-memory BFGS (Nocedal 1980).

use std::collections::VecDeque;

/// How many steps the estimate of the curvature is made from.
const MEMORY: usize = 12;

pub(super) struct Ascent {
    /// For each price, the first guess at its change for each unit of gradient.
    scales: Vec<f64>,
    longest_step: f64,
    /// The highest point so far: its prices, value and gradient.
    top: Option<(Vec<f64>, f64, Vec<f64>)>,
    /// For each step, the rise in prices, the fall in the gradient, and their product.
    history: VecDeque<(Vec<f64>, Vec<f64>, f64)>,
    /// The part of a full step to take, which is less after a fall.
    damping: f64,
}

fn dot(first: &[f64], second: &[f64]) -> f64 {
    first.iter().zip(second).map(|(a, b)| a * b).sum()
}

fn add_multiple(vector: &mut [f64], factor: f64, other: &[f64]) {
    vector.iter_mut().zip(other).for_each(|(entry, other)| *entry += factor * other);
}

impl Ascent {
    pub(super) fn new(scales: Vec<f64>, longest_step: f64) -> Self {
        Self { scales, longest_step, top: None, history: VecDeque::new(), damping: 1.0 }
    }

    /// Takes the value and the gradient at `prices`, and returns the prices to try next.
    pub(super) fn next(&mut self, prices: &[f64], value: f64, gradient: Vec<f64>) -> Vec<f64> {
        if let Some((top_prices, _, top_gradient)) = &self.top {
            let (mut rise, mut fall) = (prices.to_vec(), top_gradient.clone());
            add_multiple(&mut rise, -1.0, top_prices);
            add_multiple(&mut fall, -1.0, &gradient);
            // A price that stays at zero is no variable.
            (0..fall.len())
                .filter(|&at| prices[at] == 0.0 && rise[at] == 0.0)
                .for_each(|at| fall[at] = 0.0);
            let product = dot(&rise, &fall);
            if product > 0.0 {
                self.history.push_front((rise, fall, product));
                self.history.truncate(MEMORY);
            }
        }
        let is_higher = self.top.as_ref().is_none_or(|top| value >= top.1);
        self.damping = if is_higher { (2.0 * self.damping).min(1.0) } else { self.damping / 2.0 };
        let top =
            self.top.take().filter(|_| !is_higher).unwrap_or((prices.to_vec(), value, gradient));

        let (mut next, mut step) = (top.0.clone(), top.2.clone());
        let is_stuck: Vec<bool> =
            next.iter().zip(&step).map(|(&price, &slope)| price == 0.0 && slope <= 0.0).collect();
        let hold = |step: &mut [f64]| {
            (0..step.len()).filter(|&at| is_stuck[at]).for_each(|at| step[at] = 0.0)
        };
        hold(&mut step);
        self.apply_curvature(&mut step);
        hold(&mut step);
        let longest = step.iter().fold(self.longest_step, |longest, step| step.abs().max(longest));
        add_multiple(&mut next, self.damping * self.longest_step / longest, &step);
        next.iter_mut().for_each(|price| *price = price.max(0.0));
        self.top = Some(top);
        next
    }

    /// Turns a gradient into a step, by the two-loop recursion.
    fn apply_curvature(&self, step: &mut [f64]) {
        let mut factors = Vec::with_capacity(MEMORY);
        for (rise, fall, product) in &self.history {
            factors.push(dot(rise, step) / product);
            add_multiple(step, -factors[factors.len() - 1], fall);
        }
        let size = self.history.front().map_or(1.0, |(_, fall, product)| {
            product
                / fall
                    .iter()
                    .zip(&self.scales)
                    .map(|(fall, scale)| fall * fall * scale)
                    .sum::<f64>()
        });
        step.iter_mut().zip(&self.scales).for_each(|(step, scale)| *step *= size * scale);
        for ((rise, fall, product), factor) in self.history.iter().zip(factors).rev() {
            add_multiple(step, factor - dot(fall, step) / product, rise);
        }
    }
}
