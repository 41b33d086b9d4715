//! Rounding the costs while phases make little progress.
//!
//! When many units must pass between two large groups, each has a shortest path of its own length,
//! and a phase sends only one. Rounded costs tie, so that one phase sends many. The digits then come
//! back a few at a time, and each step starts from the last one's flow.

use super::flow::Flow;
use super::graph::HUBS;
use crate::intersection::length::{Length, ascending};
use crate::intersection::outcome::Stop;

/// The phases over which progress is judged: two in each direction.
const WINDOW: usize = 4;

/// Progress has stalled if it would take this many more phases.
const STALLED: usize = 24;

/// Costs that cannot be scaled are given up on if it would take this many.
const HOPELESS: usize = 400;

/// The first scale lies this many digits below the distance that the potentials have to go.
const FINER_THAN_DISTANCE: u32 = 3;

/// How many digits come back at a time, at first.
const FIRST_STEP: u32 = 4;

/// A step that took no more phases than this was shorter than it need be.
const FEW_PHASES: usize = 6;

/// Chooses the scales.
pub(super) struct Schedule<N> {
    /// For each phase at this scale, the excess before it and its radius.
    history: Vec<(usize, N)>,
    /// Scales from here on have been solved, so going back to one would undo that.
    ceiling: u32,
    step: u32,
    phases: usize,
}

impl<N: Length> Schedule<N> {
    pub(super) fn new() -> Self {
        Self { history: Vec::new(), ceiling: u32::MAX, step: FIRST_STEP, phases: 0 }
    }

    /// Ends a run that has taken more phases than single paths would take searches. A matroid that
    /// breaks its contract could otherwise keep it going for ever.
    pub(super) fn count_phase(&mut self, element_count: usize) -> Result<(), Stop> {
        self.phases += 1;
        if self.phases > HOPELESS + element_count { Err(Stop::TooSlow) } else { Ok(()) }
    }

    /// Notes a phase, and returns a coarser scale if progress has stalled.
    pub(super) fn after_phase(
        &mut self,
        scale: u32,
        [before, after]: [usize; 2],
        radius: N,
    ) -> Result<Option<u32>, Stop> {
        self.history.push((before, radius));
        let Some(window) = self.history.last_chunk::<WINDOW>() else { return Ok(None) };
        let phases_left = WINDOW * after / window[0].0.saturating_sub(after).max(1);
        // This near to a scale that is solved, going on takes fewer phases than going back.
        if phases_left < STALLED || self.ceiling <= scale + FIRST_STEP {
            return Ok(None);
        }
        let Some(mut sizes) =
            window.iter().map(|(_, radius)| radius.bits()).collect::<Option<Vec<_>>>()
        else {
            let has_moved = window.iter().all(|(_, radius)| *radius > N::zero());
            return if has_moved && phases_left > HOPELESS { Err(Stop::TooSlow) } else { Ok(None) };
        };
        // At this pace the potentials have about this many digits' worth of distance to go.
        sizes.sort_unstable();
        let distance = sizes[1] + phases_left.ilog2();
        let coarser = distance.saturating_sub(FINER_THAN_DISTANCE).min(self.ceiling - 1);
        if sizes[1] == 0 || coarser <= scale + 1 || N::power_of_two(coarser + 1).is_none() {
            return Ok(None);
        }
        self.forget_progress();
        Ok(Some(coarser))
    }

    pub(super) fn forget_progress(&mut self) {
        self.history.clear();
    }

    /// The scale to go on with, once this one is solved.
    pub(super) fn finer(&mut self, scale: u32) -> u32 {
        if self.history.len() <= FEW_PHASES {
            self.step = self.step.saturating_mul(2);
        }
        self.forget_progress();
        self.ceiling = scale;
        scale.saturating_sub(self.step)
    }
}

impl<N: Length> Flow<'_, N> {
    /// Changes the scale, and gives up as much of the flow as the potentials no longer justify.
    pub(super) fn rescale(&mut self, scale: u32) -> Result<(), Stop> {
        self.price_all()?;
        self.follow_reduced_costs().ok_or(Stop::Overflow)?;
        // No reduced cost changes by this much.
        let change = N::power_of_two(if scale > self.scale { scale + 1 } else { self.scale })
            .ok_or(Stop::Overflow)?;
        self.scale = scale;
        self.graph.nodes.iter_mut().for_each(|node| node.potential = node.potential.rounded(scale));
        if self.matroids[0].is_some() { self.choose_first_side_again(&change) } else { Ok(()) }
    }

    /// Moves the change in each cost to its port on the first side, where it matters only if it
    /// changes the greedy choice.
    fn choose_first_side_again(&mut self, change: &N) -> Result<(), Stop> {
        let mut candidates = Vec::new();
        for (element, position) in self.elements.iter().zip(0_u32..) {
            let length = self.length(element).ok_or(Stop::Overflow)?;
            // Such an element loses as much as any member can, and so stays out.
            if length < *change || self.members[element.ends[0] as usize] {
                candidates.push(position);
            }
            let shift = if length < *change { length } else { change.clone() };
            if !element.is_chosen || shift > N::zero() {
                let potential = self.graph.potential_mut(element.ends[0]);
                *potential = potential.minus(&shift).ok_or(Stop::Overflow)?;
            }
        }
        let port = |position: u32| self.elements[position as usize].ends[0];
        let key = |position: u32| {
            (self.graph.potential(port(position)).clone(), self.members[port(position) as usize])
        };
        let mut order: Vec<_> =
            candidates.iter().map(|&position| (key(position), position)).collect();
        let floor = (self.graph.potential(HUBS[0]).clone(), true);
        order.retain(|(key, _)| *key >= floor);
        order.sort_unstable_by(|a, b| {
            ascending(&b.0.0, &a.0.0).then(b.0.1.cmp(&a.0.1)).then(a.1.cmp(&b.1))
        });
        let base =
            self.greedy(0, order.iter().map(|&(_, position)| position), std::convert::identity)?;
        for (positions, is_member) in [(candidates, false), (base, true)] {
            for position in positions {
                self.set_member(0, self.elements[position as usize].ends[0], is_member);
            }
        }
        Ok(())
    }
}
