//! Leaving out the elements that are far from being chosen.
//!
//! A phase shortens no arc by more than its radius. So idle elements whose reduced costs lie beyond a
//! *horizon* stay out of the graph, and no radius may exceed it. Once the radii sum to more, all
//! elements are priced again. The few whose reduced costs the last phase has made negative are
//! chosen, which leaves new excess to settle.

use super::dijkstra::Reach;
use super::flow::Flow;
use crate::intersection::length::{Length, ascending};
use crate::intersection::outcome::Stop;

/// How many reduced costs are looked at to choose the horizon.
const SAMPLES: usize = 1024;

/// The horizon is 2 to this power times the greatest recent radius.
const DOUBLINGS: u32 = 2;

/// How many phases count as recent.
const RECENT: usize = 4;

pub(super) struct Horizon<N> {
    /// The least reduced cost among the elements that are left out, when they were priced.
    pub(super) limit: Option<N>,
    /// The bound that it was chosen by, even if that left out too few to be used.
    bound: N,
    /// The radii of the phases since then, and their sum.
    radii: Vec<N>,
    travelled: N,
}

impl<N: Length> Horizon<N> {
    /// Keeps about `count` idle elements. All elements must be priced.
    pub(super) fn new(flow: &mut Flow<N>, count: usize) -> Result<Self, Stop> {
        let select = |flow: &mut Flow<N>| {
            let (mut sample, stride) = sample(flow)?;
            let position = (count / stride).min(sample.len().saturating_sub(1));
            let bound = (!sample.is_empty())
                .then(|| sample.select_nth_unstable_by(position, ascending).1.clone());
            Self::at(flow, bound.unwrap_or_else(N::zero))
        };
        select(flow).ok_or(Stop::Overflow)
    }

    /// Notes a phase, and prices the elements again if that is due. Says whether it was.
    pub(super) fn advance(&mut self, flow: &mut Flow<N>, reach: &Reach<N>) -> Result<bool, Stop> {
        self.travelled = self.travelled.plus(&reach.radius).ok_or(Stop::Overflow)?;
        self.radii.push(reach.radius.clone());
        let blocked_at = self.limit.iter().filter(|_| reach.is_cut_short);
        let step = N::power_of_two(flow.scale);
        let recent =
            self.radii.iter().rev().take(RECENT).chain(blocked_at).chain(&step).max_by(ascending);
        let bound = recent.and_then(|radius| doubled(radius, DOUBLINGS));
        let is_overrun =
            self.limit.as_ref().is_some_and(|limit| reach.is_cut_short || self.travelled > *limit);
        let is_too_far = self.radii.len() >= RECENT
            && bound
                .as_ref()
                .and_then(|bound| doubled(bound, 2))
                .is_some_and(|far| far < self.bound);
        if !is_overrun && !is_too_far {
            return Ok(false);
        }
        flow.price_all()?;
        *self = bound.and_then(|bound| Self::at(flow, bound)).ok_or(Stop::Overflow)?;
        Ok(true)
    }

    /// Also lets the flow follow the reduced costs.
    fn at(flow: &mut Flow<N>, bound: N) -> Option<Self> {
        let (sample, stride) = sample(flow)?;
        // Leaving out only a few is not worth pricing them again and again.
        let is_used = sample.iter().filter(|&length| *length > bound).count() * stride
            > flow.elements.len() / 3;
        let (mut limit, mut active) = (None, std::mem::take(&mut flow.active));
        active.clear();
        let mut start = 0;
        while start < flow.elements.len() {
            // Most are left out, and this loop only reads.
            for element in flow.elements[start..].iter().take_while(|_| is_used) {
                let length = flow.length(element)?;
                if length <= bound || length < N::zero() || !flow.is_idle(element) {
                    break;
                }
                if limit.as_ref().is_none_or(|limit| length < *limit) {
                    limit = Some(length);
                }
                start += 1;
            }
            if start < flow.elements.len() {
                flow.follow_reduced_cost(start)?;
                active.push(start as u32);
                start += 1;
            }
        }
        flow.active = active;
        Some(Self { limit, bound, radii: Vec::new(), travelled: N::zero() })
    }
}

fn doubled<N: Length>(value: &N, times: u32) -> Option<N> {
    (0..times).try_fold(value.clone(), |value, _| value.plus(&value))
}

/// The reduced costs of some idle elements, each of which stands for the given number.
fn sample<N: Length>(flow: &Flow<N>) -> Option<(Vec<N>, usize)> {
    let (count, stride) = (flow.elements.len(), flow.elements.len().div_ceil(SAMPLES).max(1));
    // A fixed place in each stride could be one column of a matrix.
    let positions = (0..count)
        .step_by(stride)
        .map(|start| start + crate::structures::scramble::mix(start as u64) as usize % stride);
    let idle = positions
        .filter_map(|position| flow.elements.get(position))
        .filter(|element| flow.is_idle(element));
    Some((idle.map(|element| flow.length(element)).collect::<Option<_>>()?, stride))
}
