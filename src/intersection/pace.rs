//! When a backward search over all the elements is worth its cost.

use super::search::{FOLLOWER, SETTLING_WORK, Search};
use crate::Weight;

/// How many times the cost of aiming the searches spend, at least, before the next one.
const INTERVAL: usize = 2;

/// The number of searches that predict the cost of the next.
const WINDOW: usize = 16;

/// Counts work and not time, so that the same input gives the same answer.
pub(super) struct Pace {
    /// The most that [`Search::aim`] has cost, or was estimated to.
    aim_work: usize,
    work_since_aim: usize,
    /// A decaying sum over about [`WINDOW`] searches.
    recent_work: usize,
}

impl Pace {
    pub(super) fn new<W: Weight>(search: &Search<'_, W>, rank: usize) -> Self {
        let ground_size = search.frontier.nodes.len();
        let per_member = search.sets[FOLLOWER].replacement_cost();
        // Aiming lists the follower's replacements, which may be far dearer than its circuits if it
        // has no way to find them but to try every element.
        let aim_work = if search.is_flat || per_member >= ground_size {
            usize::MAX
        } else {
            per_member
                .saturating_mul(rank)
                .saturating_add(ground_size.saturating_mul(SETTLING_WORK))
        };
        Self { aim_work, work_since_aim: 0, recent_work: 0 }
    }

    pub(super) fn note_search(&mut self, work: usize) {
        self.work_since_aim = self.work_since_aim.saturating_add(work);
        self.recent_work = (self.recent_work - self.recent_work / WINDOW).saturating_add(work);
    }

    pub(super) fn note_aim(&mut self, work: usize) {
        *self = Self { aim_work: self.aim_work.max(work), work_since_aim: 0, recent_work: 0 };
    }

    /// Whether the searches have been slow, and enough of them are left to repay the cost.
    pub(super) fn is_time_to_aim(&self, searches_left: usize) -> bool {
        let work_left = (self.recent_work / WINDOW).saturating_mul(searches_left);
        self.work_since_aim / INTERVAL > self.aim_work && work_left > self.aim_work
    }
}
