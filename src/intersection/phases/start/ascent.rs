//! Climbing towards prices at which no quota has an excess, by limited-memory BFGS (Nocedal 1980).
//!
//! It moves *places* on a [`Ruler`], which are not negative, and takes the excesses for the gradient.

use std::collections::VecDeque;

use super::ruler::Ruler;
use crate::structures::Sort;

/// How many steps the estimate of the curvature is made from. From 4 to 12, the time is much the same.
const MEMORY: usize = 12;

/// The part of the spread that a price moves by itself for an excess as large as its quota. Trees and
/// frameworks take much the same time from 0.5 to 1.
const ALONE: f64 = 0.7;

pub(super) struct Ascent {
    pub(super) ruler: Ruler,
    /// For each place, the size of its quota.
    sizes: Vec<f64>,
    /// How far apart the costs lie that compete while there are no prices.
    spread: f64,
    /// No place moves farther in one step. It follows how the last steps fared.
    reach: f64,
    /// The highest point so far: its places and gradient.
    top: Option<(Vec<f64>, Vec<f64>)>,
    /// For each step, the rise in places, the fall in the gradient, and their product.
    history: VecDeque<(Vec<f64>, Vec<f64>, f64)>,
}

/// The gap below one place.
#[derive(Clone, Copy)]
struct Gap {
    /// The gradient in its length, and the step that this calls for.
    slope: f64,
    step: f64,
    steepness: f64,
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
    pub(super) fn new(ruler: Ruler, sizes: Vec<f64>, spread: f64) -> Self {
        Self { ruler, sizes, spread, reach: spread, top: None, history: VecDeque::new() }
    }

    /// Takes the gradient at `places`, and returns the places to try next.
    pub(super) fn next(&mut self, places: &[f64], gradient: Vec<f64>) -> Vec<f64> {
        let (mut is_flat, mut is_higher) = (false, true);
        if let Some((top_places, top_gradient)) = &self.top {
            let (mut rise, mut fall) = (places.to_vec(), top_gradient.clone());
            add_multiple(&mut rise, -1.0, top_places);
            add_multiple(&mut fall, -1.0, &gradient);
            // A place that stays at zero is no variable.
            (0..fall.len())
                .filter(|&at| places[at] == 0.0 && rise[at] == 0.0)
                .for_each(|at| fall[at] = 0.0);
            let (product, slope) = (dot(&rise, &fall), dot(&rise, top_gradient));
            // Along the step, the gradient is taken to fall evenly.
            is_higher = product <= 2.0 * slope;
            is_flat = is_higher && product <= 0.1 * slope;
            self.reach = match is_higher {
                false => longest(&rise) * (slope / product).clamp(0.1, 0.5),
                true if is_flat => 4.0 * longest(&rise),
                true => self.reach.max(2.0 * longest(&rise)),
            }
            .max(1e-9);
            if !is_higher {
                self.history.truncate(1);
            }
            if product > 0.0 {
                self.history.push_front((rise, fall, product));
                self.history.truncate(MEMORY);
            }
        }
        let top = self.top.take().filter(|_| !is_higher).unwrap_or((places.to_vec(), gradient));

        let (mut next, mut step) = top.clone();
        let is_stuck: Vec<bool> =
            next.iter().zip(&step).map(|(&place, &slope)| place == 0.0 && slope <= 0.0).collect();
        let hold = |step: &mut [f64]| {
            (0..step.len()).filter(|&at| is_stuck[at]).for_each(|at| step[at] = 0.0)
        };
        hold(&mut step);
        self.apply_curvature(&next, &mut step);
        hold(&mut step);
        let fit = self.reach / longest(&step).max(f64::MIN_POSITIVE.sqrt());
        add_multiple(&mut next, if is_flat { fit } else { fit.min(1.0) }, &step);
        next.iter_mut().for_each(|place| *place = place.max(0.0));
        self.top = Some(top);
        next
    }

    /// A step before any curvature is known. Each gap between two places that are next in `order` moves
    /// by a part of its length, and each price by itself. A small change of one price is nothing to a
    /// steep gap beside it.
    fn first_guess(&self, places: &[f64], order: &[usize], gradient: &[f64]) -> Vec<f64> {
        let (mut slope, mut size) = (gradient.iter().sum::<f64>(), self.sizes.iter().sum::<f64>());
        let (total, mut last, mut gaps) = (size, 0.0, Vec::with_capacity(order.len() + 1));
        for &at in order {
            let length = places[at] - last;
            let step = 2.0 * length * slope / size.min(total - size).max(self.sizes[at]);
            gaps.push(Gap { slope, step, steepness: self.ruler.steepness(length) });
            (slope, size, last) = (slope - gradient[at], size - self.sizes[at], places[at]);
        }
        gaps.push(Gap { slope: 0.0, step: 0.0, steepness: f64::MAX });
        let (mut step, mut shift) = (vec![0.0; order.len()], 0.0);
        for (pair, &at) in gaps.windows(2).zip(order) {
            let [below, above] = [pair[0], pair[1]];
            let [down, up] =
                [below, above].map(|gap| below.steepness.min(above.steepness) / gap.steepness);
            let alone =
                ALONE * self.spread * (down * below.slope - up * above.slope) / self.sizes[at];
            step[at] = shift + below.step + down * alone;
            shift = step[at] - up * alone;
        }
        step
    }

    /// Turns a gradient into a step, by the two-loop recursion.
    fn apply_curvature(&self, places: &[f64], step: &mut [f64]) {
        let mut order = Vec::from_iter(0..places.len());
        order.sort_on(|&at| places[at]);
        let first_guess = |gradient: &[f64]| self.first_guess(places, &order, gradient);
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
