//! The search against the arcs, which finds the next sources when a size is prescribed.

use super::exchange_graph::{COMMON, ExchangeGraph, GREEDY};
use super::length::Length;
use crate::intersection::instance::Stop;
use crate::structures::{MinHeap, NONE};

impl<N: Length> ExchangeGraph<'_, N> {
    /// With both sets equal, lowers the common set's floor until the greedy set wants `count` more
    /// elements, and gives it those. Returns them nearest first, or fewer if no more are in reach.
    pub(super) fn extend(&mut self, count: usize) -> Result<Vec<usize>, Stop> {
        self.labels.clear();
        self.search += 1;
        for element in 0..self.labels.nodes.len() {
            let node = &self.labels.nodes[element];
            if node.is_improved_by(&N::zero())
                && !node.is_spanned
                && self.sets[COMMON].can_insert(element)
            {
                self.labels.label(
                    element,
                    self.below_floor(COMMON, element, &N::zero())?,
                    NONE,
                    false,
                );
            }
        }
        let (mut sources, mut length) = (Vec::new(), N::zero());
        // Settled elements that fit, by the length at which their share reaches the floor. No member
        // has a share below the floor, so the circuit that one may have by then can wait as well.
        let mut waiting = MinHeap::new();
        while sources.len() < count {
            if let Some(element) =
                self.labels.settle(|next| waiting.peek().is_none_or(|first| next < first))
            {
                let node = &self.labels.nodes[element];
                if node.is_member || !self.sets[GREEDY].can_insert(element) {
                    self.follow_backwards(element)?;
                } else {
                    waiting.push(self.below_floor(GREEDY, element, &node.distance)?, element);
                }
            } else if let Some((distance, element)) = waiting.pop() {
                if self.sets[GREEDY].insert(element) {
                    sources.push(element);
                    length = distance;
                } else {
                    self.follow_backwards(element)?;
                }
            } else {
                break;
            }
        }
        self.shift_settled(COMMON, &length)?;
        if let Some(floor) = &mut self.floors[COMMON] {
            *floor = floor.minus(&length).ok_or(Stop::Overflow)?;
        }
        Ok(sources)
    }

    /// `distance`, plus what the element's share lacks of the floor.
    fn below_floor(&self, side: usize, element: usize, distance: &N) -> Result<N, Stop> {
        distance
            .minus(&self.above_floor(side, element)?.unwrap_or_else(N::zero))
            .ok_or(Stop::Overflow)
    }

    fn follow_backwards(&mut self, tail: usize) -> Result<(), Stop> {
        let is_member = self.labels.nodes[tail].is_member;
        self.scan(if is_member { COMMON } else { GREEDY }, tail, is_member)?;
        for (head, distance) in self.offers.drain(..) {
            self.labels.label(head, distance, tail as u32, !is_member);
        }
        Ok(())
    }
}
