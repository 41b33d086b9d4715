//! A first attempt, for high indegrees, that keeps only each vertex's best arcs.
//!
//! Contraction rarely looks past the first few arcs of a vertex. If it does reach the end of a
//! shortlist, the engine starts again with all the arcs, and has lost one streaming pass.

use std::ops::Range;

use super::Chosen;
use super::index::Table;
use super::lists::{Lists, Pools};
use super::pick::{Entry, Picker, Span, mark_picks, move_best_to_front};
use crate::branching::instance::Instance;
use crate::{Digraph, Error, InMatroid, Sense, Weight};

/// How many arcs a shortlist keeps beyond the picks.
const SPARE_ARCS: usize = 24;
/// How many arcs are compared with their bars before any of them is admitted.
const BLOCK: usize = 512;

#[derive(Clone, Debug)]
pub(super) struct Shortlist<W> {
    table: Table<W>,
    /// For each vertex that lost arcs, a weight that none of those beats.
    bars: Vec<Option<W>>,
}

impl<W: Weight> Shortlist<W> {
    pub(super) fn new() -> Self {
        Self { table: Table::new(), bars: Vec::new() }
    }

    pub(super) fn reserve(&mut self, graph: &Digraph, in_matroid: &impl InMatroid) {
        *self = Self::new();
        let Some(length) = length_for(graph, in_matroid) else { return };
        self.table.spans.reserve(graph.vertex_count());
        self.table.buckets.push(Vec::with_capacity(graph.vertex_count() * 2 * length));
        self.bars.reserve(graph.vertex_count());
    }

    /// Makes the shortlists and the picks, or returns false if shortlists do not suit the instance.
    pub(super) fn fill_and_pick<M: InMatroid>(
        &mut self,
        instance: &Instance<W, M>,
        chosen: &mut Chosen<W>,
    ) -> Result<bool, Error> {
        let graph = instance.graph;
        if instance.has_tiers() {
            return Ok(false);
        }
        let Some(length) = length_for(graph, instance.in_matroid.inner) else { return Ok(false) };
        let (vertex_count, room) = (graph.vertex_count(), 2 * length);
        let Self { table: Table { shift, spans, buckets }, bars } = self;
        *shift = Digraph::MAX_VERTICES.ilog2();
        spans.clear();
        let starts = (0..vertex_count).map(|vertex| (vertex * room) as u32);
        spans.extend(starts.map(|start| Span { start, end: start, ..Span::default() }));
        bars.clear();
        bars.resize(vertex_count, None);
        buckets.resize_with(1, Vec::new);
        let entries = &mut buckets[0];
        entries.resize(vertex_count * room, Entry::blank());

        let (sense, filter) = (instance.sense, instance.filter());
        let mut admit = |entry: Entry<W>, head: usize, bar: &mut Option<W>| {
            let span = &mut spans[head];
            entries[span.end as usize] = entry;
            span.end += 1;
            let list = &mut entries[span.start as usize..span.end as usize];
            if list.len() == room {
                move_best_to_front(list, length, sense);
                *bar = Some(list[length - 1].weight.clone());
                span.end = span.start + length as u32;
            }
        };
        let mut promising = [0; BLOCK];
        for start in (0..graph.arc_count()).step_by(BLOCK) {
            let block = start..graph.arc_count().min(start + BLOCK);
            let count = match sense {
                Sense::Maximize => list_promising(instance, block, bars, W::gt, &mut promising),
                Sense::Minimize => list_promising(instance, block, bars, W::lt, &mut promising),
            };
            for &arc in &promising[..count] {
                let (weight, head) = (&instance.weights[arc as usize], graph.head(arc as usize));
                let bar = &mut bars[head];
                if bar.as_ref().is_none_or(|bar| sense.prefers(weight, bar))
                    && filter.passes(arc, weight)
                {
                    let tail = graph.tail(arc as usize) as u32;
                    admit(Entry { weight: weight.clone(), tail, arc }, head, bar);
                }
            }
        }
        Picker::default().pick_all(instance, 0, spans, entries, 0)?;
        mark_picks(spans, entries, chosen);
        Ok(true)
    }

    pub(super) fn lists<'a, M: InMatroid>(
        &'a mut self,
        instance: &'a Instance<W, M>,
        pools: &'a mut Pools<W>,
    ) -> Lists<'a, W, M> {
        Lists::new(instance, &mut self.table, &self.bars, pools)
    }
}

/// Lists the arcs of a block that beat their heads' bars, and counts them. They are few and come at
/// random, so this does not branch on them.
#[inline(never)]
fn list_promising<W: Weight, M>(
    instance: &Instance<W, M>,
    block: Range<usize>,
    bars: &[Option<W>],
    prefers: impl Fn(&W, &W) -> bool,
    promising: &mut [u32; BLOCK],
) -> usize {
    let mut count = 0;
    instance.graph.for_each_arc(
        block,
        instance.weights,
        #[inline(always)]
        |arc, _, head, weight| {
            promising[count % BLOCK] = arc;
            count +=
                usize::from(bars[head as usize].as_ref().is_none_or(|bar| prefers(weight, bar)));
        },
    );
    count
}

/// The length of the shortlists, if weight alone decides the picks and most arcs would be left out.
fn length_for(graph: &Digraph, in_matroid: &impl InMatroid) -> Option<usize> {
    let average_indegree = graph.arc_count().checked_div(graph.vertex_count())?;
    let affordable_capacity = (average_indegree / 4).checked_sub(SPARE_ARCS)?;
    let largest_capacity = (0..graph.vertex_count()).try_fold(0, |largest, vertex| {
        let capacity = in_matroid.capacity(vertex);
        (capacity <= affordable_capacity && in_matroid.is_uniform(vertex))
            .then(|| capacity.max(largest))
    })?;
    Some(largest_capacity + SPARE_ARCS)
}
