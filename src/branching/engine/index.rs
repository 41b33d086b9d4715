//! Grouping the arcs by head.
//!
//! One scatter over a large digraph would miss the cache at every arc. So the arcs first go to
//! buckets of consecutive heads, and each bucket is then grouped, and picked from, while it is hot.

#[cfg(feature = "rayon")]
mod parallel;
mod plan;
mod stage;

use self::plan::Plan;
use self::stage::Stager;
use super::Chosen;
use super::pick::{Entry, Picker, Span, mark_picks};
use crate::branching::instance::Instance;
use crate::{Digraph, Error, InMatroid, Weight};

/// The arcs to aim for in a bucket: it and its grouped copy should fit the level-2 cache.
const BUCKET_ARCS: usize = 1 << 15;
/// More buckets than this and the writes to their ends no longer stay in the cache.
const MOST_BUCKETS: usize = 1 << 10;

/// The entering arcs of every vertex.
#[derive(Clone, Debug)]
pub(super) struct Table<W> {
    /// Vertex v belongs to bucket `v >> shift`.
    pub(super) shift: u32,
    pub(super) spans: Vec<Span>,
    pub(super) buckets: Vec<Vec<Entry<W>>>,
}

impl<W> Table<W> {
    pub(super) fn new() -> Self {
        Self { shift: 0, spans: Vec::new(), buckets: Vec::new() }
    }
}

#[derive(Clone, Debug)]
pub(super) struct Index<W> {
    table: Table<W>,
    plans: Vec<Plan>,
    /// For each staged entry of each bucket, its head counted from the bucket's first vertex.
    staged_heads: Vec<Vec<u16>>,
    scratch: Vec<Entry<W>>,
    stager: Stager<W>,
    picker: Picker,
}

impl<W: Weight> Index<W> {
    pub(super) fn new() -> Self {
        Self {
            table: Table::new(),
            plans: Vec::new(),
            staged_heads: Vec::new(),
            scratch: Vec::new(),
            stager: Stager::new(),
            picker: Picker::default(),
        }
    }

    pub(super) fn table(&mut self) -> &mut Table<W> {
        &mut self.table
    }

    /// Makes room for any weights.
    pub(super) fn reserve(&mut self, graph: &Digraph) {
        *self = Self::new();
        self.lay_out(graph);
        self.stager.reserve(self.plans.len());
    }

    /// Does, once, all that does not depend on the weights.
    fn lay_out(&mut self, graph: &Digraph) {
        let (vertex_count, arc_count) = (graph.vertex_count(), graph.arc_count());
        if self.table.spans.len() == vertex_count {
            return;
        }
        let wanted_buckets = (arc_count / BUCKET_ARCS).clamp(1, MOST_BUCKETS);
        let width = vertex_count.div_ceil(wanted_buckets).next_power_of_two().min(1 << u16::BITS);
        self.table.shift = width.ilog2();

        let mut indegrees = vec![0_u32; vertex_count];
        match graph.head_list() {
            Some(heads) => heads.iter().for_each(|&head| indegrees[head as usize] += 1),
            None => indegrees.fill(vertex_count as u32),
        }
        let is_grouped = graph.arcs().map(|(_, head)| head).is_sorted();
        let (mut arcs_before, mut largest_staged) = (0, 0);
        self.table.spans.reserve_exact(vertex_count);
        for indegrees in indegrees.chunks(width) {
            let mut start = 0;
            self.table.spans.extend(indegrees.iter().map(|indegree| {
                start += indegree;
                Span { start: start - indegree, ..Span::default() }
            }));
            let size = start as usize;
            // Staging most of the arcs in one bucket would double the memory and gain nothing.
            let direct = if is_grouped {
                Some(arcs_before..arcs_before + size)
            } else {
                (size > arc_count / 4 * 3).then_some(0..arc_count)
            };
            let staged = if direct.is_none() { size } else { 0 };
            largest_staged = largest_staged.max(staged);
            arcs_before += size;
            self.table.buckets.push(Vec::with_capacity(size));
            self.staged_heads.push(Vec::with_capacity(staged));
            self.plans.push(Plan { arc_count: size, direct });
        }
        self.scratch.reserve_exact(largest_staged);
    }

    pub(super) fn fill_and_pick<M: InMatroid>(
        &mut self,
        instance: &Instance<W, M>,
        chosen: &mut Chosen<W>,
    ) -> Result<(), Error> {
        self.lay_out(instance.graph);
        let Table { shift, spans, buckets } = &mut self.table;
        self.stager.stage(instance, *shift, 0, &self.plans, buckets, &mut self.staged_heads);
        for (bucket, spans) in spans.chunks_mut(1 << *shift).enumerate() {
            let (first_vertex, entries) = (bucket << *shift, &mut buckets[bucket]);
            let (plan, heads) = (&self.plans[bucket], &self.staged_heads[bucket]);
            plan.group(instance, first_vertex, spans, entries, heads, &mut self.scratch);
            self.picker.pick_all(instance, first_vertex, spans, entries, 0)?;
            mark_picks(spans, entries, chosen);
        }
        Ok(())
    }
}
