//! An order of the edges that suits the pebble game, for questions whose answers depend on none.
//!
//! A vertex with no more edges than pebbles, all to different neighbours, is on no circuit. Such
//! vertices are stripped first. The others come one at a time, always one with many edges to those
//! before it. A tight set then forms early, and most later vertices join it without a search.

use std::ops::Range;

use fixedbitset::FixedBitSet;
use smallvec::SmallVec;

use super::condensed::{FEW_EDGES, Game};
use super::hypergraph::Hypergraph;
use crate::interrupt::Watch;
use crate::structures::Sort;
use crate::structures::scramble::shuffled;
use crate::structures::{Groups, NONE, preload};

/// Vertices are taken from the queue together, so that their cache misses overlap.
const BATCH: usize = 16;

/// About what the searches take in a random order, for each pebble that an edge needs.
const STEPS_PER_PEBBLE: usize = 8;

pub(super) struct Sequence {
    /// Vertices go by their places, and each edge comes with the later of its ends.
    pub(super) graph: Hypergraph,
    /// The vertex at each place, and the place of each vertex.
    pub(super) vertices: Vec<u32>,
    pub(super) places: Vec<u32>,
    /// Where the edges of each place start, and then where they all end.
    starts: Vec<u32>,
    /// The first place of a vertex that was stripped.
    first_stripped: usize,
}

impl Sequence {
    /// For distinct edges of a graph, none with more than two ends.
    pub(super) fn new(graph: &Hypergraph, edges: impl Iterator<Item = usize> + Clone) -> Self {
        let count = graph.capacities.len();
        let both_ways = |edge: usize| match *graph.end_list(edge) {
            [first, second] => {
                [(first as usize, second as usize), (second as usize, first as usize)]
            }
            [only] => [(only as usize, only as usize), (count, 0)],
            _ => [(count, 0); 2],
        };
        let neighbours = Groups::new(count + 1, edges.flat_map(both_ways));
        let stripped = strip(&neighbours, &graph.capacities);
        let mut sequence = Self {
            graph: Hypergraph::of_pairs(0, &[], 0, graph.deficit),
            vertices: Vec::with_capacity(count),
            places: vec![NONE; count],
            starts: vec![0],
            first_stripped: count - stripped.len(),
        };
        let mut add = |vertex: u32| sequence.add(vertex, neighbours.get(vertex as usize));
        visit_by_adjacency(&neighbours, &graph.capacities, &stripped, &mut add);
        stripped.into_iter().rev().for_each(add);
        let capacity = |&vertex: &u32| graph.capacities[vertex as usize];
        sequence.graph.capacities = sequence.vertices.iter().map(capacity).collect();
        sequence
    }

    #[inline]
    fn add(&mut self, vertex: u32, neighbours: &[u32]) {
        let place = self.vertices.len() as u32;
        self.places[vertex as usize] = place;
        self.vertices.push(vertex);
        for &other in neighbours {
            if self.places[other as usize] != NONE {
                self.graph.push_pair([self.places[other as usize], place]);
            }
        }
        self.starts.push(self.graph.edge_count() as u32);
    }

    fn edges_of(&self, place: usize) -> Range<usize> {
        self.starts[place] as usize..self.starts[place + 1] as usize
    }

    /// The first edges of a place that need no test: no more than its pebbles, to different neighbours.
    fn free_edges(&self, place: usize) -> Range<usize> {
        let (edges, other) = (self.edges_of(place), |edge: usize| self.graph.end_list(edge)[0]);
        let is_new = |&edge: &usize| {
            other(edge) as usize != place
                && (edges.start..edge).all(|earlier| other(earlier) != other(edge))
        };
        let most = self.graph.capacities[place].min(FEW_EDGES);
        edges.start..edges.start + edges.clone().take(most).take_while(is_new).count()
    }

    /// The game after all the edges, and their rank.
    pub(super) fn play(&self, watch: &Watch) -> (Game<'_>, usize) {
        let (mut game, mut rank) = (Game::new(&self.graph), 0);
        for (place, &capacity) in self.graph.capacities[..self.first_stripped].iter().enumerate() {
            let mut edges = self.edges_of(place);
            if game.attach(place, edges.clone(), capacity) {
                rank += capacity;
            } else {
                let free = self.free_edges(place);
                (rank, edges.start) = (rank + free.len(), free.end);
                free.for_each(|edge| game.hold_at(edge, place));
            }
            rank += edges.filter(|&edge| game.insert(edge)).count();
            if self.is_stalled(&game) {
                game = Game::new(&self.graph);
                rank = game.greedy(&shuffled(self.core_edges().end), watch).len();
                break;
            }
        }
        for place in self.first_stripped..self.vertices.len() {
            self.edges_of(place).for_each(|edge| game.hold_at(edge, place));
        }
        (game, rank + self.graph.edge_count() - self.core_edges().end)
    }

    /// The edges that are on no circuit.
    pub(super) fn coloops(&self) -> FixedBitSet {
        let mut game = Game::new(&self.graph);
        let mut coloops = FixedBitSet::with_capacity(self.graph.edge_count());
        // Only refusals condense here, so whatever a condensed set hides has been on a circuit.
        let offer = |game: &mut Game, coloops: &mut FixedBitSet, edge: usize| {
            if game.fits_or(edge, |member| coloops.remove(member)) {
                game.hold(edge);
                coloops.insert(edge);
            }
        };
        for (place, &capacity) in self.graph.capacities[..self.first_stripped].iter().enumerate() {
            let mut edges = self.edges_of(place);
            if !game.attach(place, edges.clone(), capacity.saturating_add(1)) {
                let free = self.free_edges(place);
                edges.start = free.end;
                coloops.insert_range(free.clone());
                free.for_each(|edge| game.hold_at(edge, place));
            }
            edges.for_each(|edge| offer(&mut game, &mut coloops, edge));
            if self.is_stalled(&game) {
                game = Game::new(&self.graph);
                coloops.clear();
                shuffled(self.core_edges().end)
                    .into_iter()
                    .for_each(|edge| offer(&mut game, &mut coloops, edge));
                break;
            }
        }
        coloops.insert_range(self.core_edges().end..);
        coloops
    }

    fn core_edges(&self) -> Range<usize> {
        0..self.starts[self.first_stripped] as usize
    }

    /// A large graph can stay one pebble short of tight all along, and that pebble can travel far for
    /// each edge. In a random order this happens only at the very end.
    fn is_stalled(&self, game: &Game) -> bool {
        game.work() / STEPS_PER_PEBBLE / self.graph.deficit.saturating_add(1)
            > self.graph.edge_count()
    }
}

/// Vertices that are on no circuit once those before them have gone.
fn strip(neighbours: &Groups, capacities: &[usize]) -> Vec<u32> {
    let mut degrees = Vec::from_iter((0..capacities.len()).map(|v| neighbours.get(v).len() as u32));
    let mut pending =
        Vec::from_iter((0..capacities.len()).filter(|&v| degrees[v] as usize <= capacities[v]));
    let (mut is_gone, mut stripped) = (FixedBitSet::with_capacity(capacities.len()), Vec::new());
    while let Some(vertex) = pending.pop() {
        let left = neighbours.iter(vertex).filter(|&other| !is_gone[other]);
        let mut left: SmallVec<[usize; 8]> = left.collect();
        left.sort_ascending();
        if left.is_sorted_by(|a, b| a < b) && !left.contains(&vertex) {
            is_gone.insert(vertex);
            stripped.push(vertex as u32);
            for other in left {
                degrees[other] -= 1;
                pending.extend((degrees[other] as usize == capacities[other]).then_some(other));
            }
        }
    }
    stripped
}

/// Visits all but the `skipped` vertices, roughly by most edges to those that were visited before.
fn visit_by_adjacency(
    neighbours: &Groups,
    capacities: &[usize],
    skipped: &[u32],
    mut visit: impl FnMut(u32),
) {
    const VISITED: u8 = u8::MAX;
    let top = capacities.iter().max().map_or(0, |&most| most.min(64)) + 1;
    let mut counts = vec![0_u8; capacities.len()];
    skipped.iter().for_each(|&vertex| counts[vertex as usize] = VISITED);
    let mut queues = vec![Vec::new(); top + 1];
    queues[0].extend(0..capacities.len() as u32);
    // The densest part of a network is around its busiest vertex.
    queues[1]
        .extend((0..capacities.len() as u32).max_by_key(|&v| neighbours.get(v as usize).len()));
    while let Some(level) = queues.iter().rposition(|queue| !queue.is_empty()) {
        let rest = queues[level].len().saturating_sub(if level == top { BATCH } else { 1 });
        let batch: SmallVec<[u32; BATCH]> = queues[level].drain(rest..).rev().collect();
        let firsts = batch.iter().filter_map(|&vertex| neighbours.get(vertex as usize).first());
        preload(firsts.copied());
        for vertex in batch {
            if std::mem::replace(&mut counts[vertex as usize], VISITED) == VISITED {
                continue;
            }
            visit(vertex);
            for &other in neighbours.get(vertex as usize) {
                let count = &mut counts[other as usize];
                if usize::from(*count) < top {
                    *count += 1;
                    queues[usize::from(*count)].push(other);
                }
            }
        }
    }
}
