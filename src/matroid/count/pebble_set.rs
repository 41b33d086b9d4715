//! The independent set of a count matroid.

use fixedbitset::FixedBitSet;

use super::hypergraph::Hypergraph;
use super::pebble_game::PebbleGame;
use crate::structures::{Groups, Members};
use crate::{IndependentSet, Matroid};

pub(super) struct PebbleSet<'a> {
    graph: &'a Hypergraph,
    game: PebbleGame<'a>,
    members: Members,
    /// The edges at each vertex, built on first use.
    incident: Option<Groups>,
}

impl<'a> PebbleSet<'a> {
    pub(super) fn new(graph: &'a Hypergraph) -> Self {
        let members = Members::new(graph.ground_size());
        Self { graph, game: PebbleGame::new(graph), members, incident: None }
    }

    /// The vertices that can fetch a pebble from `sources`.
    fn fed_by(&mut self, mut sources: Vec<usize>) -> FixedBitSet {
        let (graph, vertex_count) = (self.graph, self.graph.capacities.len());
        let incident = self.incident.get_or_insert_with(|| {
            let ends = |edge| graph.ends(edge).map(move |end| (end, edge));
            Groups::new(vertex_count, (0..graph.ground_size()).flat_map(ends))
        });
        let mut fed = FixedBitSet::with_capacity(vertex_count);
        fed.extend(sources.iter().copied());
        while let Some(vertex) = sources.pop() {
            let holders = incident.iter(vertex).filter_map(|edge| self.game.holder(edge));
            sources.extend(holders.filter(|&holder| !fed.put(holder)));
        }
        fed
    }
}

impl IndependentSet for PebbleSet<'_> {
    fn ground_size(&self) -> usize {
        self.members.ground_size()
    }

    fn elements(&self) -> &[usize] {
        self.members.as_slice()
    }

    fn contains(&self, edge: usize) -> bool {
        self.members.contains(edge)
    }

    fn can_insert(&mut self, edge: usize) -> bool {
        self.members.lacks(edge) && self.game.fits(edge)
    }

    fn insert(&mut self, edge: usize) -> bool {
        self.members.lacks(edge) && self.game.insert(edge) && self.members.insert(edge)
    }

    fn remove(&mut self, edge: usize) -> bool {
        let was_member = self.members.remove(edge);
        if was_member {
            self.game.remove(edge);
        }
        was_member
    }

    fn circuit(&mut self, edge: usize, members: &mut Vec<usize>) {
        if self.members.lacks(edge) && !self.game.gather(edge) {
            members.extend(self.game.tight_edges());
        }
    }

    fn replacements(&mut self, member: usize, edges: &mut Vec<usize>) {
        let graph = self.graph;
        if !self.members.contains(member) || self.game.gather(member) {
            return;
        }
        // With ℓ pebbles on the member's ends, the largest tight set around it is what cannot fetch
        // any other.
        let mut spare = FixedBitSet::with_capacity(graph.capacities.len());
        spare.extend((0..spare.len()).filter(|&vertex| self.game.has_spare(vertex)));
        graph.ends(member).for_each(|end| spare.remove(end));
        let outside = self.fed_by(spare.ones().collect());
        // Without a deficit, an edge inside that set needs only the pebble that the member frees.
        let freed = self.game.holder(member).filter(|_| graph.deficit == 0);
        let fed = freed.map(|holder| self.fed_by(vec![holder]));
        self.game.remove(member);
        edges.extend((0..graph.ground_size()).filter(|&edge| {
            self.members.lacks(edge)
                && graph.ends(edge).all(|end| !outside[end])
                && match &fed {
                    Some(fed) => graph.ends(edge).any(|end| fed[end]),
                    None => self.game.fits(edge),
                }
        }));
        self.game.insert(member);
    }

    fn replacement_cost(&self) -> usize {
        // With a deficit, each edge may take a search of its own.
        let per_edge = if self.graph.deficit == 0 { 1 } else { self.graph.capacities.len() };
        self.ground_size().saturating_mul(per_edge)
    }
}
