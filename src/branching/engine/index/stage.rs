//! Sending each arc to its bucket.
//!
//! Single writes to the ends of hundreds of buckets would each wait for memory. So every bucket has
//! a small tray that stays in the cache, and is emptied into it in one copy.

use super::plan::Plan;
use crate::branching::engine::pick::Entry;
use crate::branching::instance::Instance;
use crate::{InMatroid, Weight};

const TRAY_SIZE: usize = 128;

#[derive(Clone, Debug)]
pub(super) struct Stager<W> {
    trays: Vec<Tray<W>>,
    fills: Vec<usize>,
}

#[derive(Clone, Debug)]
struct Tray<W> {
    entries: [Entry<W>; TRAY_SIZE],
    heads: [u16; TRAY_SIZE],
}

impl<W: Weight> Stager<W> {
    pub(super) fn new() -> Self {
        Self { trays: Vec::new(), fills: Vec::new() }
    }

    pub(super) fn reserve(&mut self, bucket_count: usize) {
        self.trays.reserve(bucket_count + 1);
        self.fills.reserve(bucket_count + 1);
    }

    /// Fills with their candidate arcs the staged ones among some consecutive buckets, which start
    /// at `first_bucket`.
    pub(super) fn stage<M: InMatroid>(
        &mut self,
        instance: &Instance<W, M>,
        shift: u32,
        first_bucket: usize,
        plans: &[Plan],
        buckets: &mut [Vec<Entry<W>>],
        staged_heads: &mut [Vec<u16>],
    ) {
        if plans.iter().all(|plan| plan.direct.is_some()) {
            return;
        }
        buckets.iter_mut().for_each(Vec::clear);
        staged_heads.iter_mut().for_each(Vec::clear);
        let mut empty = |bucket: usize, tray: &Tray<W>, fill: usize| {
            if let Some(Plan { direct: None, .. }) = plans.get(bucket) {
                buckets[bucket].extend_from_slice(&tray.entries[..fill]);
                staged_heads[bucket].extend_from_slice(&tray.heads[..fill]);
            }
        };

        // One more tray takes the arcs of all other buckets, which spares a branch.
        let elsewhere = plans.len();
        self.trays.resize_with(elsewhere + 1, || Tray {
            entries: std::array::from_fn(|_| Entry::blank()),
            heads: [0; TRAY_SIZE],
        });
        self.fills.clear();
        self.fills.resize(elsewhere + 1, 0);
        let (trays, fills) = (&mut self.trays[..=elsewhere], &mut self.fills[..=elsewhere]);
        let (filter, local_bits) = (instance.filter(), (1 << shift) - 1);
        instance.graph.for_each_arc(
            0..instance.graph.arc_count(),
            instance.weights,
            #[inline(always)]
            |arc, tail, head, weight| {
                let bucket = ((head >> shift) as usize).wrapping_sub(first_bucket).min(elsewhere);
                let (tray, fill) = (&mut trays[bucket], fills[bucket] % TRAY_SIZE);
                tray.entries[fill] = Entry { weight: weight.clone(), tail, arc };
                tray.heads[fill] = (head & local_bits) as u16;
                let fill = fill + usize::from(filter.passes(arc, weight));
                fills[bucket] = fill;
                if fill == TRAY_SIZE {
                    empty(bucket, tray, fill);
                }
            },
        );
        for (bucket, (tray, fill)) in trays.iter().zip(fills).enumerate() {
            empty(bucket, tray, *fill % TRAY_SIZE);
        }
    }
}
