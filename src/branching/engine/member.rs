//! A contracted vertex's list, put in order only as far as it is used.

use std::ops::Range;

use super::entering::Inside;
use super::pick::{Entry, position_of_best};
use crate::structures::Sort;
use crate::structures::partition;

/// A list this short is searched anew for each arc.
const SHORT_LIST: usize = 12;
/// A longer list has its best arc found first, then this many, and then it is sorted.
const BATCH: u8 = 32;

/// What is left of a vertex's list, with the best arc last. When that is empty, the member stands
/// for the vertex's fallback.
#[derive(Clone, Copy, Debug)]
pub(super) struct Member {
    pub(super) vertex: u32,
    pub(super) start: u32,
    pub(super) end: u32,
    order: Order,
    /// Whether the list holds losses in place of weights, as it must when arcs displace different
    /// picks. Weights are kept where possible, because their differences round less.
    pub(super) holds_losses: bool,
    /// Whether the arcs that a shortlist left out are known to be of no use.
    pub(super) is_past_bar: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Order {
    Untouched,
    Searched,
    /// This many arcs below the last are in order.
    Batch(u8),
    Sorted,
}

impl Member {
    pub(super) fn new(vertex: u32, start: u32, end: u32) -> Self {
        Self {
            vertex,
            start,
            end,
            order: Order::Untouched,
            holds_losses: false,
            is_past_bar: false,
        }
    }

    /// Where the list lies in its bucket.
    #[inline]
    pub(super) fn range(&self) -> Range<usize> {
        self.start as usize..self.end as usize
    }

    #[inline]
    pub(super) fn is_sorted(&self) -> bool {
        self.order == Order::Sorted
    }

    /// Puts the best arc of `list` last, and discards arcs from inside the set where that is cheap.
    #[inline(always)]
    pub(super) fn expose_best<W: Clone>(
        &mut self,
        list: &mut [Entry<W>],
        set: Inside,
        precedes: impl Fn(&W, &W) -> bool,
    ) {
        let is_outside = |entry: &Entry<W>| !set.holds(entry.tail);
        let length = match self.order {
            Order::Sorted => list.iter().rposition(is_outside).map_or(0, |last| last + 1),
            Order::Batch(left @ 1..) => {
                self.order = Order::Batch(left - 1);
                list.len()
            }
            _ => {
                // Few arcs of a list come from a much smaller set, and the heap will discard those.
                let may_shrink = list.len() <= SHORT_LIST.max(2 * set.size);
                let length = if may_shrink { partition(list, is_outside) } else { list.len() };
                self.order_further(&mut list[..length], precedes);
                length
            }
        };
        self.end = self.start + length as u32;
    }

    #[inline(always)]
    fn order_further<W: Clone>(
        &mut self,
        list: &mut [Entry<W>],
        precedes: impl Fn(&W, &W) -> bool,
    ) {
        let Some(last) = list.len().checked_sub(1) else { return };
        if list.len() <= SHORT_LIST || self.order == Order::Untouched {
            list.swap(position_of_best(list, precedes), last);
            self.order = Order::Searched;
            return;
        }
        let mut sorted_from = 0;
        if self.order == Order::Searched && list.len() > 2 * usize::from(BATCH) {
            sorted_from = list.len() - usize::from(BATCH);

            self.order = Order::Batch(BATCH - 1);
        } else {
            self.order = Order::Sorted;
        }
        list.sort_places(sorted_from..list.len(), |a, b| precedes(&b.weight, &a.weight));
    }
}
