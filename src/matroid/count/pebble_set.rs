//! The independent set of a count matroid.

use std::cell::OnceCell;

use fixedbitset::FixedBitSet;

use super::components::components;
use super::condensed::Game;
use super::hypergraph::Hypergraph;
use super::pebble_game::PebbleGame;
use crate::IndependentSet;
use crate::interrupt::Watch;
use crate::matroid::read_from_members;
use crate::structures::{Groups, Members, NONE};

pub(super) struct PebbleSet<'a> {
    graph: &'a Hypergraph,
    game: PebbleGame<'a>,
    members: Members,
    watch: Watch,
    /// The edges at each vertex, built on first use.
    incident: OnceCell<Groups>,
}

impl<'a> PebbleSet<'a> {
    pub(super) fn new(graph: &'a Hypergraph, watch: Watch) -> Self {
        let members = Members::new(graph.edge_count());
        Self { watch, graph, game: PebbleGame::new(graph), members, incident: OnceCell::new() }
    }

    fn incident(&self) -> &Groups {
        self.incident.get_or_init(|| self.graph.incident())
    }

    /// The vertices that can fetch a pebble from `sources`.
    fn fed_by(&self, mut sources: Vec<usize>) -> FixedBitSet {
        let incident = self.incident();
        let mut fed = FixedBitSet::with_capacity(self.graph.capacities.len());
        fed.extend(sources.iter().copied());
        while let Some(vertex) = sources.pop() {
            let holders = incident.iter(vertex).filter_map(|edge| self.game.holder(edge));
            sources.extend(holders.filter(|&holder| !fed.put(holder)));
        }
        fed
    }
}

impl IndependentSet for PebbleSet<'_> {
    read_from_members!();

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
            members.extend(self.game.tight_vertices().flat_map(|vertex| self.game.held_by(vertex)));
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
        let inside = (0..graph.edge_count())
            .filter(|&edge| self.members.lacks(edge) && graph.ends(edge).all(|end| !outside[end]));
        if graph.deficit == 0 {
            // An edge needs only the one pebble that the member would free.
            let fed = self.fed_by(Vec::from_iter(self.game.holder(member)));
            edges.extend(inside.filter(|&edge| graph.ends(edge).any(|end| fed[end])));
        } else {
            let mut without = Game::new(graph);
            for &edge in self.members.as_slice().iter().filter(|&&edge| edge != member) {
                self.game.holder(edge).into_iter().for_each(|holder| without.hold_at(edge, holder));
            }
            let sets = components(
                graph,
                self.incident(),
                without,
                outside.zeroes().collect(),
                &self.watch,
            )
            .labels;
            edges.extend(inside.filter(|&edge| sets[edge] == NONE && graph.fits_alone(edge)));
        }
    }

    fn replacement_cost(&self) -> usize {
        // With a deficit, each member takes a few short searches as well.
        self.ground_size().saturating_mul(if self.graph.deficit == 0 { 1 } else { 16 })
    }
}
