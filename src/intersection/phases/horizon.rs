//! Leaving out the elements that are far from being chosen.
//!
//! A phase shortens no arc by more than its radius. So idle elements whose reduced costs lie beyond a
//! *horizon* stay out of the graph, and no radius may exceed it. Once the radii sum to more, all
//! elements are priced again. The few whose reduced costs the last phase has made negative are
//! chosen, which leaves new excess to settle.

use super::dijkstra::Reach;
use super::flow::{Flow, rounded};
use crate::intersection::instance::Stop;
use crate::structures::Sort;
use crate::structures::scramble::mix;

/// How many reduced costs are looked at to choose the horizon, and how sparsely in a small problem.
const SAMPLES: usize = 1024;
const LEAST_STRIDE: usize = 16;

/// The horizon is this many times the greatest recent radius. With 4, a rainbow tree takes half as long
/// again. At 1.5, assignments with weights of a wide range slow down.
const AHEAD: i64 = 2;

/// How many phases count as recent.
const RECENT: usize = 4;

/// Phases on one element in so many cost little beside one pricing of them all.
const FEW: usize = 100;

pub(super) struct Horizon {
    /// The least reduced cost among the elements that are left out, when they were priced.
    pub(super) limit: Option<i64>,
    /// The bound that it was chosen by, even if that left out too few to be used.
    bound: i64,
    /// The radii of the phases since then, and their sum.
    radii: Vec<i64>,
    travelled: i64,
}

impl Horizon {
    /// Keeps about `count` idle elements. All elements must be priced.
    pub(super) fn new(flow: &mut Flow, count: usize) -> Self {
        let bound = flow.reduced_cost_of_rank(count.max(flow.len() / FEW));
        Self::at(flow, bound)
    }

    /// Notes a phase, and prices the elements again if that is due. Says whether it was.
    pub(super) fn advance(&mut self, flow: &mut Flow, reach: &Reach) -> Result<bool, Stop> {
        self.travelled = self.travelled.saturating_add(reach.radius);
        self.radii.push(reach.radius);
        let is_overrun =
            self.limit.is_some_and(|limit| reach.is_cut_short || self.travelled > limit);
        let recent = self.radii.iter().rev().take(RECENT);
        let radius = recent.fold(1 << flow.scale, |most, &radius| radius.max(most));
        let bound = radius.saturating_mul(AHEAD) - 1;
        // Drawing the horizon in takes a third off trees with nested quotas.
        let is_too_far = self.radii.len() >= RECENT
            && bound < self.bound / 4
            && flow.active.len() > 4 * flow.len() / FEW;
        if is_overrun || is_too_far {
            let count = flow.active.len();
            flow.price_all()?;
            // A horizon that has cut a search short lets in about twice as many, however costs spread.
            let least = match self.limit.filter(|_| reach.is_cut_short) {
                Some(limit) => flow.reduced_cost_of_rank(count).max(limit.saturating_mul(AHEAD)),
                None => 0,
            };
            *self = Self::at(flow, bound.max(least));
        }
        Ok(is_overrun || is_too_far)
    }

    /// Also lets the flow follow the reduced costs.
    fn at(flow: &mut Flow, bound: i64) -> Self {
        let ((sample, stride), bound) = (sample(flow), bound.max(0));
        // Leaving out only a few is not worth pricing them again and again.
        let is_used =
            sample.iter().filter(|&&length| length > bound).count() * stride > flow.len() / 3;
        let limit = flow.activate(if is_used { bound } else { i64::MAX });
        (0..flow.active.len()).for_each(|at| flow.follow_reduced_cost(flow.active[at] as usize));
        Self { limit, bound, radii: Vec::new(), travelled: 0 }
    }
}

impl Flow<'_> {
    /// About so many idle elements have a lower reduced cost than this.
    pub(super) fn reduced_cost_of_rank(&self, count: usize) -> i64 {
        let (mut sample, stride) = sample(self);
        let position = (count / stride).min(sample.len().saturating_sub(1));
        if sample.is_empty() { 0 } else { *sample.select(position) }
    }

    /// Makes all elements active but the idle ones beyond `bound`, and returns the nearest of those.
    pub(super) fn activate(&mut self, bound: i64) -> Option<i64> {
        let (mut limit, mut active) = (i64::MAX, std::mem::take(&mut self.active));
        active.clear();
        let (nodes, scale) = (&self.graph.nodes[..], self.scale);
        let mut start = 0;
        for end in self.busy().ones().chain([self.len()]) {
            let [tails, heads] = self.ends.each_ref().map(|ends| &ends[start..end]);
            for (at, ((&cost, &tail), &head)) in
                self.costs[start..end].iter().zip(tails).zip(heads).enumerate()
            {
                let length = rounded(cost, scale) + nodes[tail as usize].potential
                    - nodes[head as usize].potential;
                if length <= bound {
                    active.push((start + at) as u32);
                } else if length < limit {
                    limit = length;
                }
            }
            active.extend((end < self.len()).then_some(end as u32));
            start = end + 1;
        }
        self.active = active;
        (limit < i64::MAX).then_some(limit)
    }
}

/// The reduced costs of some idle elements, each of which stands for the given number.
fn sample(flow: &Flow) -> (Vec<i64>, usize) {
    let stride = flow.len().div_ceil(SAMPLES).max(LEAST_STRIDE.min(flow.len() / 64 + 1));
    // A fixed place in each stride could be one column of a matrix.
    let positions =
        (0..flow.len()).step_by(stride).map(|start| start + mix(start as u64) as usize % stride);
    let idle = positions.filter(|&position| position < flow.len() && flow.is_idle(position));
    (idle.map(|position| flow.length(position)).collect(), stride)
}
