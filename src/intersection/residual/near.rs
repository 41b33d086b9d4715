//! Leaving the long arcs of a dense graph out of short searches.

use std::sync::Arc;

use fixedbitset::FixedBitSet;

use super::{Limit, Residual};
use crate::intersection::instance::Stop;
use crate::intersection::paths::Length;
use crate::structures::scramble::mix;
use crate::structures::{Groups, Sort};

/// About this many elements are kept for each node, if there are so many times as many.
const KEPT_PER_NODE: usize = 16;
const DENSE: usize = 4;

const SAMPLES: usize = 1024;

/// Arcs are chosen again once searches beyond the horizon have read this part of all.
const WASTE: usize = 8;

#[derive(Clone, Debug)]
pub(super) struct Near<N> {
    /// The halves that leave each node, and their elements.
    pub(super) leaving: Arc<Groups>,
    is_kept: Arc<FixedBitSet>,
    /// No other element's flip is shorter, and so no path that has one.
    pub(super) horizon: N,
    /// The arcs that searches beyond it have read.
    pub(super) waste: usize,
}

impl<N: Length> Residual<N> {
    /// Chooses the near arcs, if that is due.
    pub(super) fn choose_near(&mut self) -> Result<(), Stop> {
        let (size, count) = (self.len(), KEPT_PER_NODE * self.node_count());
        if size < DENSE * count || self.near.as_ref().is_some_and(|near| near.waste < size / WASTE)
        {
            return Ok(());
        }
        let sample = (0..SAMPLES as u64).map(|draw| self.reduced_cost(mix(draw) as usize % size));
        let mut sample: Vec<N> = sample.collect::<Result<_, _>>()?;
        let horizon = sample.select(SAMPLES * count / size).clone();
        let mut is_kept = self.chosen.clone();
        for element in 0..size {
            if self.reduced_cost(element)? < horizon {
                is_kept.insert(element);
            }
        }
        let halves = is_kept.ones().flat_map(|element| [2 * element, 2 * element + 1]);
        let halves = Vec::from_iter(halves.chain(2 * size..self.frame.tails.len()));
        let pairs = halves.iter().map(|&half| (self.frame.tails[half] as usize, half));
        let leaving = Arc::new(Groups::new(self.node_count(), pairs));
        self.near = Some(Near { leaving, is_kept: Arc::new(is_kept), horizon, waste: 0 });
        Ok(())
    }

    /// Notes that an element's flip is open, with its present length.
    pub(super) fn note_length(&mut self, element: usize) -> Result<(), Stop> {
        if self.near.as_ref().is_some_and(|near| !near.is_kept[element]) {
            let length = self.reduced_cost(element)?;
            if let Some(near) = self.near.as_mut().filter(|near| length < near.horizon) {
                near.horizon = length;
            }
        }
        Ok(())
    }
}

impl<N: Length> Near<N> {
    /// Whether the near arcs hold all paths within a limit.
    pub(super) fn covers(&self, limit: &Limit<N>) -> bool {
        !limit.admits(&self.horizon)
    }
}
