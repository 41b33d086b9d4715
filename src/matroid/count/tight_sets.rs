//! Every edge that lies in a tight set, for a deficit above 0.
//!
//! A search for the few spare pebbles of a nearly tight graph crosses most of it. So the vertices
//! take turns: all the largest tight sets through one are found, and it then gets pebbles without
//! end. That spoils no tight set that is still to be found, and later searches soon meet a pebble.

use fixedbitset::FixedBitSet;

use super::hypergraph::Hypergraph;
use super::pebble_game::PebbleGame;
use crate::Matroid;
use crate::structures::Groups;

/// What the latest search to look at a vertex found. A tight set goes by one of its edges.
#[derive(Clone, Copy, PartialEq)]
enum Finding {
    Inside(usize),
    /// It can fetch a pebble from outside the set.
    Fed(usize),
    /// Only while a search is under way.
    ReachedFrom(usize),
    Nothing,
}

struct TightSets<'a> {
    graph: &'a Hypergraph,
    incident: &'a Groups,
    game: PebbleGame<'a>,
    findings: Vec<Finding>,
    reached: Vec<usize>,
}

/// The edges, accepted or not, inside the tight sets that hold an accepted edge and avoid `done`.
pub(super) fn spanned_edges<'a>(
    graph: &'a Hypergraph,
    incident: &'a Groups,
    mut game: PebbleGame<'a>,
    mut done: FixedBitSet,
) -> FixedBitSet {
    done.ones().for_each(|vertex| game.make_inexhaustible(vertex));
    let findings = vec![Finding::Nothing; done.len()];
    let mut sets = TightSets { graph, incident, game, findings, reached: Vec::new() };
    let (mut spanned, mut inside) = (FixedBitSet::with_capacity(graph.ground_size()), Vec::new());
    for vertex in 0..done.len() {
        // The largest tight sets share no edge, and each has an accepted edge at every vertex.
        for edge in incident.iter(vertex) {
            let is_open = sets.game.holder(edge).is_some()
                && !spanned[edge]
                && graph.ends(edge).all(|end| !done[end]);
            if is_open && !sets.game.gather(edge) {
                sets.grow(edge, &mut inside);
                let is_inside = |end: usize| sets.findings[end] == Finding::Inside(edge);
                let touching = inside.iter().flat_map(|&vertex| incident.iter(vertex));
                spanned.extend(touching.filter(|&other| graph.ends(other).all(is_inside)));
            }
        }
        sets.game.make_inexhaustible(vertex);
        done.insert(vertex);
    }
    spanned
}

impl TightSets<'_> {
    /// Lists the largest tight set around `edge`, whose ends have all the pebbles that they can
    /// gather.
    fn grow(&mut self, edge: usize, inside: &mut Vec<usize>) {
        inside.clear();
        inside.extend(self.game.tight_vertices());
        inside.iter().for_each(|&vertex| self.findings[vertex] = Finding::Inside(edge));
        let mut next = 0;
        while let Some(&vertex) = inside.get(next) {
            next += 1;
            for other in self.incident.iter(vertex) {
                let Some(holder) = self.game.holder(other) else { continue };
                if self.findings[holder] != Finding::Inside(edge) && !self.is_fed(holder, edge) {
                    inside.extend(&self.reached);
                }
            }
        }
    }

    /// Whether `start` reaches a pebble outside the set. If not, all that it reaches joins the set.
    fn is_fed(&mut self, start: usize, set: usize) -> bool {
        let Self { graph, game, findings, reached, .. } = self;
        let is_source = |vertex, finding| game.has_spare(vertex) || finding == Finding::Fed(set);
        if is_source(start, findings[start]) {
            return true;
        }
        reached.clear();
        reached.push(start);
        findings[start] = Finding::ReachedFrom(start);
        let mut next = 0;
        while let Some(&vertex) = reached.get(next) {
            next += 1;
            for end in game.held_by(vertex).flat_map(|held| graph.ends(held)) {
                let finding = findings[end];
                if finding == Finding::Inside(set) || matches!(finding, Finding::ReachedFrom(_)) {
                    continue;
                }
                if is_source(end, finding) {
                    settle_fed(findings, reached, vertex, set);
                    return true;
                }
                findings[end] = Finding::ReachedFrom(vertex);
                reached.push(end);
            }
        }
        reached.iter().for_each(|&vertex| findings[vertex] = Finding::Inside(set));
        false
    }
}

/// Ends a search that found a pebble next to `last`. Only the path there is known to be fed.
fn settle_fed(findings: &mut [Finding], reached: &[usize], mut last: usize, set: usize) {
    while let Finding::ReachedFrom(previous) = findings[last] {
        findings[last] = Finding::Fed(set);
        last = previous;
    }
    for &vertex in reached {
        if findings[vertex] != Finding::Fed(set) {
            findings[vertex] = Finding::Nothing;
        }
    }
}
