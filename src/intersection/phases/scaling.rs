//! Rounding the costs while phases make little progress.
//!
//! When many units must pass between two large groups, each has a shortest path of its own length,
//! and a phase sends only one. Rounded costs tie, so that one phase sends many. The digits then come
//! back a few at a time, and each step starts from the last one's flow.

use super::flow::{Flow, rounded};
use crate::intersection::instance::{COST_BITS, Stop};
use crate::structures::Sort;

/// The phases over which progress is judged: two in each direction.
const WINDOW: usize = 4;

/// Progress has stalled if it would take this many more phases.
const STALLED: usize = 24;

/// No run on sound matroids takes this many phases more than it has elements.
const HOPELESS: usize = 400;

/// The first scale lies this many digits below the distance that the potentials have to go.
const FINER_THAN_DISTANCE: u32 = 3;

/// How many digits come back at a time.
const STEP: u32 = 4;

/// Chooses the scales.
pub(super) struct Schedule {
    /// For each phase at this scale, what it sent and its radius.
    history: Vec<(usize, i64)>,
    /// Scales from here on have been solved, so going back to one would undo that.
    ceiling: u32,
    phases: usize,
}

impl Schedule {
    pub(super) fn new() -> Self {
        Self { history: Vec::new(), ceiling: u32::MAX, phases: 0 }
    }

    /// Ends a run that has taken more phases than single paths would take searches. A matroid that
    /// breaks its contract could otherwise keep it going for ever.
    pub(super) fn count_phase(&mut self, element_count: usize) -> Result<(), Stop> {
        self.phases += 1;
        if self.phases > HOPELESS + element_count { Err(Stop::BrokenOracle) } else { Ok(()) }
    }

    /// Notes a phase, and returns a coarser scale if progress has stalled.
    pub(super) fn after_phase(
        &mut self,
        scale: u32,
        [sent, left]: [usize; 2],
        radius: i64,
    ) -> Option<u32> {
        self.history.push((sent, radius));
        let window = self.history.last_chunk::<WINDOW>()?;
        let phases_left = WINDOW * left / window.iter().map(|phase| phase.0).sum::<usize>();
        // This near to a scale that is solved, going on takes fewer phases than going back.
        if phases_left < STALLED || self.ceiling <= scale + STEP {
            return None;
        }
        let mut sizes = window.map(|(_, radius)| i64::BITS - radius.leading_zeros());
        // At this pace the potentials have about this many digits' worth of distance to go.
        sizes.sort_ascending();
        let distance = sizes[1] + phases_left.ilog2();
        let coarser = distance.saturating_sub(FINER_THAN_DISTANCE).min(self.ceiling - 1);
        if sizes[1] == 0 || coarser <= scale + 1 || coarser > COST_BITS + 4 {
            return None;
        }
        self.forget_progress();
        Some(coarser)
    }

    pub(super) fn forget_progress(&mut self) {
        self.history.clear();
    }

    /// The scale to go on with, once this one is solved.
    pub(super) fn finer(&mut self, scale: u32) -> u32 {
        self.forget_progress();
        self.ceiling = scale;
        scale.saturating_sub(STEP)
    }
}

impl Flow<'_> {
    /// Changes the scale, and gives up as much of the flow as the potentials no longer justify.
    pub(super) fn rescale(&mut self, scale: u32) -> Result<(), Stop> {
        self.price_all()?;
        (0..self.len()).for_each(|position| self.follow_reduced_cost(position));
        self.scale = scale;
        self.graph
            .nodes
            .iter_mut()
            .for_each(|node| node.potential = rounded(node.potential, scale));
        Ok(())
    }
}
