//! How much the solutions may lose that are looked for next.

use crate::intersection::instance::Stop;
use crate::intersection::paths::Length;
use crate::intersection::residual::{Limit, Residual};
use crate::structures::Sort;

/// The first positive reach is the length of this rank among the arcs.
const FIRST_RANK: usize = 32;

/// It goes from nothing to ties, and then through the lengths of the optimum's arcs to everything.
#[derive(Clone, Debug)]
pub(super) struct Reach<N> {
    pub(super) limit: Limit<N>,
    /// The lengths beyond it, and how many different positive ones are within it.
    beyond: Vec<N>,
    within: usize,
}

impl<N: Length> Reach<N> {
    pub(super) fn new() -> Self {
        Self { limit: Limit::Below(N::zero()), beyond: Vec::new(), within: 0 }
    }

    /// Takes in this many times as many different lengths. Thousands of arcs can share one.
    pub(super) fn widen(&mut self, optimum: &Residual<N>, factor: usize) -> Result<(), Stop> {
        if matches!(self.limit, Limit::Below(_)) {
            self.limit = Limit::UpTo(N::zero());
            return Ok(());
        } else if self.within == 0 {
            optimum.for_all_arcs(|_, _, length| self.beyond.push(length))?;
        }
        self.beyond.retain(|length| !self.limit.admits(length));
        let wanted = self.within * (factor - 1);
        let mut count = FIRST_RANK.max(wanted);
        loop {
            count = count.min(self.beyond.len());
            self.beyond.sort_places(0..count, |a, b| a < b);
            let runs = self.beyond[..count].chunk_by(|a, b| a == b);
            let last = runs.zip(1..).take(if wanted == 0 { count } else { wanted }).last();
            match last.filter(|&(_, taken)| taken >= wanted) {
                Some((run, taken)) => {
                    (self.limit, self.within) = (Limit::UpTo(run[0].clone()), self.within + taken)
                }
                None if count == self.beyond.len() => self.limit = Limit::Any,
                None => {
                    count *= 4;
                    continue;
                }
            }
            return Ok(());
        }
    }
}
