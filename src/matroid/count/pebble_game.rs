//! The pebble game, for an independent set that grows and shrinks.
//!
//! Vertex v has b(v) pebbles, and each accepted edge is held by one of its ends, at the price of a
//! pebble. Handing an edge to another end moves a spare pebble the other way. An edge fits exactly
//! when more than ℓ spare pebbles can be gathered on its ends. Otherwise the vertices that its ends
//! reach are the smallest *tight* set around it: one with b(X) − ℓ edges inside.

use std::iter::successors;

use smallvec::{SmallVec, smallvec};

use super::hypergraph::Hypergraph;
use crate::structures::NONE;

#[derive(Clone, Copy)]
struct Vertex {
    spare: usize,
    /// The head of the list of edges that it holds.
    first_held: u32,
    /// The edge over which the last search reached it.
    via: u32,
    /// The last search that reached it.
    search: u64,
    /// Vertices that share a block, from `first_valid_block` on, lie in one tight set.
    block: u64,
}

#[derive(Clone, Copy)]
struct Edge {
    holder: u32,
    next_held: u32,
}

pub(super) struct PebbleGame<'a> {
    graph: &'a Hypergraph,
    vertices: SmallVec<[Vertex; 32]>,
    edges: SmallVec<[Edge; 16]>,
    /// The vertices that the last search reached.
    reached: SmallVec<[u32; 32]>,
    search: u64,
    first_valid_block: u64,
}

impl<'a> PebbleGame<'a> {
    pub(super) fn new(graph: &'a Hypergraph) -> Self {
        let vertex = |&spare| Vertex { spare, first_held: NONE, via: NONE, search: 0, block: 0 };
        Self {
            graph,
            vertices: graph.capacities.iter().map(vertex).collect(),
            edges: smallvec![Edge { holder: NONE, next_held: NONE }; graph.edge_count()],
            reached: SmallVec::new(),
            search: 0,
            first_valid_block: 1,
        }
    }

    /// Accepts an edge that is not yet accepted, if it fits.
    pub(super) fn insert(&mut self, edge: usize) -> bool {
        if !self.fits(edge) {
            return false;
        }
        let richest = self.graph.ends(edge).max_by_key(|&end| self.vertices[end].spare);
        richest.map(|holder| self.hold(edge, holder)).is_some()
    }

    /// Takes back an accepted edge.
    pub(super) fn remove(&mut self, edge: usize) {
        self.release(edge);
        self.first_valid_block = self.search + 1;
    }

    /// Whether one more edge with these ends can be accepted.
    pub(super) fn fits(&mut self, edge: usize) -> bool {
        let mut blocks = self.graph.ends(edge).map(|end| self.vertices[end].block);
        let Some(block) = blocks.next() else { return false };
        if block >= self.first_valid_block && blocks.all(|other| other == block) {
            return false;
        }
        // Without a deficit, a tight set has no spare pebble and no way out.
        let avoided = if self.graph.deficit == 0 { self.first_valid_block } else { u64::MAX };
        let fits = self.gather_avoiding(edge, avoided);
        if !fits {
            self.remember_tight_set();
        }
        fits
    }

    /// Brings more than ℓ spare pebbles to the ends of `edge`, or else as many as there are.
    pub(super) fn gather(&mut self, edge: usize) -> bool {
        self.gather_avoiding(edge, u64::MAX)
    }

    /// As `gather`, without entering the blocks from `avoided` on.
    fn gather_avoiding(&mut self, edge: usize, avoided: u64) -> bool {
        let spare = self.graph.ends(edge).map(|end| self.vertices[end].spare as u128).sum::<u128>();
        (spare..=self.graph.deficit as u128).all(|_| self.fetch_pebble(edge, avoided))
    }

    /// After `gather` has failed, the smallest tight set around the ends.
    pub(super) fn tight_vertices(&self) -> impl Iterator<Item = usize> {
        self.reached.iter().map(|&vertex| vertex as usize)
    }

    pub(super) fn has_spare(&self, vertex: usize) -> bool {
        self.vertices[vertex].spare > 0
    }

    pub(super) fn holder(&self, edge: usize) -> Option<usize> {
        index(self.edges[edge].holder)
    }

    pub(super) fn held_by(&self, vertex: usize) -> impl Iterator<Item = usize> {
        successors(index(self.vertices[vertex].first_held), |&edge| {
            index(self.edges[edge].next_held)
        })
    }

    /// Brings one spare pebble from elsewhere to the ends of `edge`, by a breadth-first search.
    fn fetch_pebble(&mut self, edge: usize, avoided: u64) -> bool {
        let Some(mut vertex) = self.find_pebble(edge, avoided) else { return false };
        while let Some(via) = index(self.vertices[vertex].via) {
            let previous = self.release(via);
            self.hold(via, vertex);
            vertex = previous;
        }
        true
    }

    fn find_pebble(&mut self, edge: usize, avoided: u64) -> Option<usize> {
        self.search += 1;
        self.reached.clear();
        let (vertices, edges) = (self.vertices.as_mut_slice(), self.edges.as_slice());
        for end in self.graph.ends(edge) {
            (vertices[end].search, vertices[end].via) = (self.search, NONE);
            self.reached.push(end as u32);
        }
        let mut next = 0;
        while let Some(&vertex) = self.reached.get(next) {
            next += 1;
            let first = index(vertices[vertex as usize].first_held);
            for held in successors(first, |&held| index(edges[held].next_held)) {
                for end in self.graph.ends(held) {
                    if vertices[end].search == self.search || vertices[end].block >= avoided {
                        continue;
                    }
                    (vertices[end].search, vertices[end].via) = (self.search, held as u32);
                    if vertices[end].spare > 0 {
                        return Some(end);
                    }
                    self.reached.push(end as u32);
                }
            }
        }
        None
    }

    /// Records that the reached vertices are tight, so that edges among them are refused at once.
    /// Two tight sets whose common vertices have ℓ pebbles or more make one.
    fn remember_tight_set(&mut self) {
        let reached = self.reached.iter().map(|&vertex| vertex as usize);
        let blocks = reached.clone().map(|vertex| self.vertices[vertex].block);
        let oldest = blocks.filter(|&block| block >= self.first_valid_block).min();
        let joined = oldest.filter(|&block| {
            let common = reached.clone().filter(|&vertex| self.vertices[vertex].block == block);
            let pebbles: u128 = common.map(|vertex| self.graph.capacities[vertex] as u128).sum();
            pebbles >= self.graph.deficit as u128
        });
        reached.for_each(|vertex| self.vertices[vertex].block = joined.unwrap_or(self.search));
    }

    fn hold(&mut self, edge: usize, holder: usize) {
        let vertex = &mut self.vertices[holder];
        self.edges[edge] = Edge { holder: holder as u32, next_held: vertex.first_held };
        vertex.first_held = edge as u32;
        vertex.spare -= 1;
    }

    /// Returns the edge's pebble to its holder, and names the holder.
    fn release(&mut self, edge: usize) -> usize {
        let Edge { holder, next_held } = self.edges[edge];
        let holder = holder as usize;
        let before = self.held_by(holder).take_while(|&held| held != edge).last();
        match before {
            Some(before) => self.edges[before].next_held = next_held,
            None => self.vertices[holder].first_held = next_held,
        }
        self.edges[edge].holder = NONE;
        self.vertices[holder].spare += 1;
        holder
    }
}

#[inline]
fn index(link: u32) -> Option<usize> {
    (link != NONE).then_some(link as usize)
}
