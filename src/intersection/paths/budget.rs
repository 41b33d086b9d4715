//! How much work single paths may do before they give way to phases.

use crate::interrupt::Watch;
use crate::intersection::instance::Stop;

/// What asking for an element's arcs costs, as a number of arcs.
const WORK_PER_LIST: usize = 16;

/// The work is forecast from this many searches.
const WINDOW: usize = 256;

/// Later searches go farther, since fewer ends are left to them.
const GROWTH: usize = 2;

pub(super) struct Budget {
    /// What phases would cost, in arcs.
    alternative: usize,
    /// Forecasts can be wrong, so the searches may spend four times that at most. With twice that, a rainbow
    /// forest gives up just before its end.
    left: usize,
    /// What was left when the present search began.
    before: usize,
    /// The searches since the last forecast that found a path, and their work.
    searches: usize,
    work: usize,
    watch: Watch,
}

impl Budget {
    pub(super) fn new(alternative: usize, watch: &Watch) -> Self {
        let left = alternative.saturating_mul(4);
        Self { alternative, left, before: left, searches: 0, work: 0, watch: watch.clone() }
    }

    /// Pays for one list of arcs.
    #[inline]
    pub(super) fn spend(&mut self, arcs: usize) -> Result<(), Stop> {
        self.left = self.left.checked_sub(WORK_PER_LIST + arcs).ok_or(Stop::LongPaths)?;
        Stop::check_interrupt(&self.watch)
    }

    /// Notes a search, and gives up at once if the remaining ones would cost more than phases. What a
    /// failed search has seen is never seen again, so that says nothing of them.
    pub(super) fn forecast(&mut self, has_path: bool, remaining: usize) -> Result<(), Stop> {
        let work = std::mem::replace(&mut self.before, self.left) - self.left;
        if has_path {
            (self.searches, self.work) = (self.searches + 1, self.work + work);
        }
        if self.searches == WINDOW {
            if (self.work / WINDOW).saturating_mul(GROWTH * remaining) > self.alternative {
                return Err(Stop::LongPaths);
            }
            (self.searches, self.work) = (0, 0);
        }
        Ok(())
    }
}
