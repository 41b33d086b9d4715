//! The pebble game for long lists of edges, none of which is ever taken back.
//!
//! The rules are those of `pebble_game`. What differs is that a tight set, once found, is *condensed*:
//! its edges make way for others that span the same. Two of its vertices become *hubs* and keep the ℓ
//! spare pebbles. Every other vertex holds only edges with three ends, itself and both hubs. A search
//! then crosses the set in one step, and sets merge much as in a union–find structure. Jacobs and
//! Hendrickson (1997) triangulate overbraced regions to the same end.
//!
//! **Invariant.** The edges that are held are independent, and span what the accepted ones span.
//!
//! **A run by hand.** With b = 2 and ℓ = 3, the edges ab, ac, bc, bd and cd are accepted. For ad only
//! three pebbles can be gathered, and the search reaches all four vertices. If a and b are the hubs,
//! the five edges become ab, abc twice and abd twice. Now c and d have the same hubs, so another cd is
//! refused without a search.

use std::ops::Range;

use fixedbitset::FixedBitSet;
use smallvec::SmallVec;

use super::hypergraph::Hypergraph;
use super::search::{Board, Search, Slot, Step, WIDE};
use crate::interrupt::Watch;
use crate::structures::sets::everything;
use crate::structures::{NONE, preload};

/// The most neighbours that are compared to attach a vertex.
pub(super) const FEW_EDGES: usize = 16;

/// How many edges are looked up together.
pub(super) const BLOCK: usize = 32;

#[derive(Clone)]
pub(super) struct Game<'a> {
    graph: &'a Hypergraph,
    /// Where each vertex's slots start and where those in use end, and then where all slots end.
    spans: Vec<[u32; 2]>,
    slots: Vec<Slot>,
    /// The edge in each slot, or `NONE` if it stands for a tight set.
    edges: Vec<u32>,
    spares: Vec<usize>,
    has_spare: FixedBitSet,
    /// For a hub, about how many vertices lead to it.
    sizes: Vec<u32>,
    search: Search,
    /// The size of the longest search for this edge, and the vertex halfway along its path.
    longest: (usize, u32),
}

impl<'a> Game<'a> {
    pub(super) fn new(graph: &'a Hypergraph) -> Self {
        let count = graph.capacities.len();
        let mut spans = Vec::with_capacity(count + 1);
        let mut start = 0;
        for (&capacity, degree) in graph.capacities.iter().zip(graph.degrees()) {
            spans.push([start; 2]);
            start += capacity.min(degree as usize) as u32;
        }
        spans.push([start; 2]);
        Self {
            graph,
            spans,
            slots: vec![[0; 2]; start as usize],
            edges: vec![0; start as usize],
            spares: graph.capacities.to_vec(),
            has_spare: everything(count),
            sizes: vec![0; count],
            search: Search::new(count),
            longest: (0, 0),
        }
    }

    /// Goes through distinct edges, and returns those that it accepts.
    pub(super) fn greedy(&mut self, edges: &[usize], watch: &Watch) -> Vec<usize> {
        let (most, mut accepted) = (self.graph.rank_bound(), Vec::new());
        for block in edges.chunks(BLOCK) {
            self.preload(block);
            accepted.extend(block.iter().filter(|&&edge| self.insert(edge)));
            if accepted.len() == most || watch.is_due() {
                break;
            }
        }
        accepted
    }

    pub(super) fn preload(&self, edges: &[usize]) {
        let ends = edges.iter().flat_map(|&edge| self.graph.ends(edge));
        let first_slot =
            |end: usize| self.slots.get(self.spans[end][0] as usize).map_or(0, |slot| slot[0]);
        preload(ends.map(|end| first_slot(end) ^ self.spares[end] as u32));
    }

    /// Accepts an edge that is not yet accepted, if it fits.
    #[inline]
    pub(super) fn insert(&mut self, edge: usize) -> bool {
        self.longest.0 = 0;
        if !self.fits(edge) {
            return false;
        }
        self.hold(edge);
        // Only a refusal would show a tight set, and there may be none.
        if self.longest.0 > 0 && self.graph.deficit > 0 {
            let ends = self.graph.end_list(edge);
            let is_tight = self.spare_at(ends) == self.graph.deficit as u128;
            if is_tight && self.find_pebble(ends, Some(self.longest.1)).is_none() {
                self.condense(ends);
            }
        }
        true
    }

    /// Whether one more edge with these ends can be accepted.
    #[inline]
    pub(super) fn fits(&mut self, edge: usize) -> bool {
        self.fits_or(edge, |_| {})
    }

    /// As `fits`. If not, `on_circuit` gets the edges of its circuit that were not yet condensed.
    #[inline]
    pub(super) fn fits_or(&mut self, edge: usize, on_circuit: impl FnMut(usize)) -> bool {
        let ends = self.graph.end_list(edge);
        if self.is_known_to_be_spanned(ends) || !self.graph.fits_alone(edge) {
            return false;
        }
        let fits = self.gather(ends, self.graph.deficit);
        if !fits {
            self.reached().flat_map(|vertex| self.held_by(vertex)).for_each(on_circuit);
            self.condense(ends);
        }
        fits
    }

    /// Condenses a vertex that has no edge yet into a tight set, if its `edges` lead to at least `needed`
    /// vertices with the same hubs. That accepts as many of them as it has pebbles.
    #[inline]
    pub(super) fn attach(&mut self, vertex: usize, edges: Range<usize>, needed: usize) -> bool {
        if edges.len() < needed || needed > FEW_EDGES {
            return false;
        }
        let others = edges.map(|edge| self.graph.end_list(edge)[0]);
        let mut condensed = others.filter_map(|other| Some((other, self.hubs(other)?)));
        let Some((first, hubs)) = condensed.next() else { return false };
        let mut distinct = SmallVec::<[u32; FEW_EDGES]>::from_slice(&[first]);
        while distinct.len() < needed {
            let is_new = |&(other, its): &(u32, Slot)| its == hubs && !distinct.contains(&other);
            let Some((other, _)) = condensed.find(is_new) else { return false };
            distinct.push(other);
        }
        (0..self.spares[vertex]).for_each(|_| self.fill(vertex, hubs, NONE));
        hubs.iter()
            .for_each(|&hub| self.sizes[hub as usize] = self.sizes[hub as usize].saturating_add(1));
        true
    }

    /// Accepts an edge that is known to fit, which takes only one pebble. Says whether there was one.
    pub(super) fn orient(&mut self, edge: usize) -> bool {
        self.gather(self.graph.end_list(edge), 0) && {
            self.hold(edge);
            true
        }
    }

    /// Brings more than `count` spare pebbles to the ends, or else as many as there are.
    #[inline]
    pub(super) fn gather(&mut self, ends: &[u32], count: usize) -> bool {
        (self.spare_at(ends)..=count as u128).all(|_| self.fetch_pebble(ends))
    }

    /// How many vertices all the searches have reached.
    pub(super) fn work(&self) -> usize {
        self.search.work
    }

    /// After `gather` has failed, the smallest tight set around the ends.
    pub(super) fn reached(&self) -> impl Iterator<Item = usize> + Clone {
        self.search.steps().iter().map(|step| step.vertex as usize)
    }

    /// The accepted edges that a vertex holds, but for those that were condensed.
    pub(super) fn held_by(&self, vertex: usize) -> impl Iterator<Item = usize> + Clone {
        self.edges[self.span(vertex)]
            .iter()
            .filter(|&&edge| edge != NONE)
            .map(|&edge| edge as usize)
    }

    /// The other ends of what a vertex holds, in a graph without wider edges.
    #[inline]
    pub(super) fn successors(&self, vertex: usize) -> &[u32] {
        self.slots[self.span(vertex)].as_flattened()
    }

    #[inline]
    pub(super) fn has_spare(&self, vertex: usize) -> bool {
        self.has_spare[vertex]
    }

    /// Takes back an edge that has not been condensed.
    pub(super) fn remove(&mut self, edge: usize) {
        for end in self.graph.ends(edge) {
            if let Some(slot) = self.span(end).find(|&slot| self.edges[slot] as usize == edge) {
                self.free(end, slot);
            }
        }
    }

    /// Lets searches enter the tight sets that they have left out for want of a deficit.
    pub(super) fn reopen(&mut self) {
        self.search.reopen();
    }

    /// Gives a vertex more pebbles than can be fetched. It must not be gathered on afterwards.
    pub(super) fn make_inexhaustible(&mut self, vertex: usize) {
        self.spares[vertex] = usize::MAX;
        self.has_spare.insert(vertex);
    }

    #[inline]
    fn span(&self, vertex: usize) -> Range<usize> {
        self.spans[vertex][0] as usize..self.spans[vertex][1] as usize
    }

    #[inline]
    fn spare_at(&self, ends: &[u32]) -> u128 {
        ends.iter().map(|&end| self.spares[end as usize] as u128).sum()
    }

    #[inline]
    fn is_known_to_be_spanned(&self, ends: &[u32]) -> bool {
        if self.graph.deficit == 0 {
            return ends.iter().all(|&end| self.search.is_closed(end));
        }
        matches!(*ends, [first, second] if self.hubs(first).is_some() && self.hubs(first) == self.hubs(second))
    }

    /// Two other vertices that a vertex is known to share a tight set with.
    #[inline]
    fn hubs(&self, vertex: u32) -> Option<Slot> {
        self.slots[self.span(vertex as usize)].first().copied().filter(|pair| pair[0] != pair[1])
    }

    /// Accepts an edge that fits.
    #[inline]
    pub(super) fn hold(&mut self, edge: usize) {
        if let Some(richest) = self.graph.ends(edge).max_by_key(|&end| self.spares[end]) {
            self.hold_at(edge, richest);
        }
    }

    /// Accepts an edge at the price of one of this end's spare pebbles.
    #[inline]
    pub(super) fn hold_at(&mut self, edge: usize, holder: usize) {
        let own = holder as u32;
        let slot = match *self.graph.end_list(edge) {
            [_] => [own; 2],
            [first, second] => [first ^ second ^ own; 2],
            [first, second, third] if own == third => [first, second],
            [first, second, third] => [first ^ second ^ own, third],
            _ => [WIDE, edge as u32],
        };
        self.fill(holder, slot, edge as u32);
    }

    /// Spends a pebble on a new slot.
    #[inline]
    fn fill(&mut self, vertex: usize, slot: Slot, edge: u32) {
        self.spares[vertex] -= 1;
        self.has_spare.set(vertex, self.spares[vertex] > 0);
        // Only an inexhaustible vertex can run out of slots, and no search goes on from one.
        let at = self.spans[vertex][1];
        if at < self.spans[vertex + 1][0] {
            (self.slots[at as usize], self.edges[at as usize]) = (slot, edge);
            self.spans[vertex][1] += 1;
        }
    }

    #[inline]
    fn free(&mut self, vertex: usize, slot: usize) {
        self.spans[vertex][1] -= 1;
        let last = self.spans[vertex][1] as usize;
        (self.slots[slot], self.edges[slot]) = (self.slots[last], self.edges[last]);
        self.spares[vertex] += 1;
        self.has_spare.insert(vertex);
    }

    /// Brings one spare pebble from elsewhere to the ends: each vertex of a path takes over the edge
    /// that led to it.
    fn fetch_pebble(&mut self, ends: &[u32]) -> bool {
        let Some(mut step) = self.find_pebble(ends, None) else { return false };
        if self.search.steps().len() > self.longest.0 {
            let path = std::iter::successors(Some(&step), |step| {
                self.search.steps().get(step.previous as usize)
            });
            let middle = path.clone().nth(path.count() / 2);
            self.longest =
                (self.search.steps().len(), middle.map_or(step.vertex, |step| step.vertex));
        }
        let mut vacant = None;
        while let Some(&previous) = self.search.steps().get(step.previous as usize) {
            let ([first, second], edge) =
                (self.slots[step.slot as usize], self.edges[step.slot as usize]);
            let turn =
                |end| if end == step.vertex && first != WIDE { previous.vertex } else { end };
            let slot = [turn(first), turn(second)];
            match vacant.replace(step.slot as usize) {
                Some(at) => (self.slots[at], self.edges[at]) = (slot, edge),
                None => self.fill(step.vertex as usize, slot, edge),
            }
            step = previous;
        }
        vacant.map(|slot| self.free(step.vertex as usize, slot)).is_some()
    }

    fn find_pebble(&mut self, ends: &[u32], other: Option<u32>) -> Option<Step> {
        let Self { graph, spans, slots, has_spare, search, .. } = self;
        search.run(&Board { graph, spans, slots, has_spare }, ends, other)
    }

    /// Condenses what a failed search from these ends has reached.
    fn condense(&mut self, ends: &[u32]) {
        let (capacities, deficit) = (&self.graph.capacities[..], self.graph.deficit);
        if deficit == 0 {
            // Such a set has no pebble and no way out, so no search need enter it again.
            return self.search.close();
        }
        // A vertex with fewer edges than pebbles lacks the slots. Only a star is tight with one.
        let room = |vertex: usize| (self.spans[vertex + 1][0] - self.spans[vertex][0]) as usize;
        if self.search.steps().len() <= 2
            || ends.iter().any(|&end| room(end as usize) < capacities[end as usize])
        {
            return;
        }
        let size = |&vertex: &usize| (self.sizes[vertex], capacities[vertex]);
        let Some(first) = self.reached().max_by_key(size) else { return };
        let is_partner = |&other: &usize| {
            other != first && capacities[first].saturating_add(capacities[other]) > deficit
        };
        let Some(second) = self.reached().filter(is_partner).max_by_key(size) else { return };

        let (hubs, mut total) = ([first.min(second) as u32, first.max(second) as u32], 0_u32);
        let mut between_hubs = capacities[first] + capacities[second] - deficit;
        for at in 0..self.search.steps().len() {
            let vertex = self.search.steps()[at].vertex as usize;
            let (mut slot, mut count) = (hubs, capacities[vertex]);
            total = total.saturating_add(std::mem::take(&mut self.sizes[vertex]) / 2 + 1);
            if vertex == first || vertex == second {
                (slot, count) = ([(first ^ second ^ vertex) as u32; 2], count.min(between_hubs));
                between_hubs -= count;
            }
            self.spans[vertex][1] = self.spans[vertex][0] + count as u32;
            let span = self.span(vertex);
            self.slots[span.clone()].fill(slot);
            self.edges[span].fill(NONE);
            self.spares[vertex] = capacities[vertex] - count;
            self.has_spare.set(vertex, count < capacities[vertex]);
        }
        (self.sizes[first], self.sizes[second]) = (total, total);
    }
}
