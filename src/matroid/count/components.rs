//! The maximal tight sets. Without a deficit they make one together, and come in pieces.
//!
//! A search for the few spare pebbles of a nearly tight graph crosses most of it. So the vertices
//! take turns: all the maximal tight sets through one are found, and it then gets pebbles without
//! end. That spoils no tight set that is still to be found, and later searches soon meet a pebble.

use std::cmp::Reverse;

use super::condensed::Game;
use super::hypergraph::Hypergraph;
use crate::interrupt::Watch;
use crate::structures::Sort;
use crate::structures::{Groups, NONE};

/// What the latest search to look at a vertex found. Each attempt at a set has its own number.
#[derive(Clone, Copy, PartialEq)]
enum Finding {
    Inside(u32),
    /// It can fetch a pebble from outside the set.
    Fed(u32),
    /// Only while a search is under way.
    ReachedFrom(u32),
    Nothing,
    /// It has had its turn.
    Done,
}

/// The maximal tight sets. No two share an edge, and an edge that is dependent by itself is in none.
pub(super) struct Components {
    pub(super) count: usize,
    /// For each edge of the graph, accepted or not, the number of the set that spans it, or `NONE`.
    pub(super) labels: Vec<u32>,
    /// Each vertex of each set, with the number of that set.
    pub(super) members: Vec<[u32; 2]>,
}

struct Search<'a> {
    game: Game<'a>,
    findings: Vec<Finding>,
    attempt: u32,
    reached: Vec<u32>,
}

/// For a graph without wider edges. Only the vertices that have `turns` count.
pub(super) fn components<'a>(
    graph: &'a Hypergraph,
    incident: &Groups,
    mut game: Game<'a>,
    turns: Vec<usize>,
    watch: &Watch,
) -> Components {
    game.reopen();
    // In step with `incident`. A loop leads back to its vertex.
    let mut neighbours = Vec::with_capacity(incident.items().len());
    for vertex in 0..graph.capacities.len() {
        let ends = incident.iter(vertex).map(|edge| graph.end_list(edge));
        neighbours.extend(ends.map(|ends| ends[0] ^ ends[ends.len() - 1] ^ vertex as u32));
    }
    let neighbours_of = |vertex: usize| &neighbours[incident.range(vertex)];
    let star = |vertex: usize| incident.iter(vertex).zip(neighbours_of(vertex));
    let findings = vec![Finding::Done; graph.capacities.len()];
    let mut search = Search { game, findings, attempt: 0, reached: Vec::new() };
    turns.iter().for_each(|&vertex| search.findings[vertex] = Finding::Nothing);
    for vertex in
        (0..search.findings.len()).filter(|&vertex| search.findings[vertex] == Finding::Done)
    {
        search.game.make_inexhaustible(vertex);
    }
    let (mut labels, mut count, mut inside) = (vec![NONE; graph.edge_count()], 0, Vec::new());
    let mut members = Vec::new();
    // A vertex is looked through for each set that it is in, unless it is its own turn.
    let mut turns = Vec::from_iter(turns.into_iter().enumerate());
    turns.sort_on(|&(turn, vertex)| (Reverse(incident.get(vertex).len()), turn));
    for (_, pivot) in turns.into_iter().take_while(|_| !watch.is_due()) {
        // Only a vertex with fewer than ℓ pebbles can be a joint between two sets.
        let is_joint = graph.capacities[pivot] < graph.deficit;
        let is_loose = !is_joint && search.game.gather(&[pivot as u32], graph.deficit);
        for (edge, &other) in star(pivot).filter(|_| !is_loose) {
            let is_open = search.findings[other as usize] != Finding::Done
                && labels[edge] == NONE
                && graph.fits_alone(edge);
            if !is_open || search.game.gather(graph.end_list(edge), graph.deficit) {
                continue;
            }
            // A tight set does not fall apart at a joint, so it can be grown without passing one.
            let skipped = if is_joint { pivot } else { usize::MAX };
            search.grow(neighbours_of, skipped, &mut inside);
            for vertex in inside.iter().map(|&vertex| vertex as usize).filter(|&v| v != skipped) {
                for (edge, &other) in star(vertex) {
                    if search.findings[other as usize] == Finding::Inside(search.attempt)
                        && (other as usize != vertex || graph.fits_alone(edge))
                    {
                        labels[edge] = count as u32;
                    }
                }
            }
            members.extend(inside.iter().map(|&vertex| [vertex, count as u32]));
            count += 1;
        }
        search.game.make_inexhaustible(pivot);
        search.findings[pivot] = Finding::Done;
    }
    Components { count, labels, members }
}

impl Search<'_> {
    /// Lists the maximal tight set around the one that `gather` has just found.
    fn grow<'n>(
        &mut self,
        neighbours_of: impl Fn(usize) -> &'n [u32],
        skipped: usize,
        inside: &mut Vec<u32>,
    ) {
        self.attempt += 1;
        inside.clear();
        inside.extend(self.game.reached().map(|vertex| vertex as u32));
        inside
            .iter()
            .for_each(|&vertex| self.findings[vertex as usize] = Finding::Inside(self.attempt));
        let mut next = 0;
        while let Some(&vertex) = inside.get(next) {
            next += 1;
            if vertex as usize == skipped {
                continue;
            }
            for &other in neighbours_of(vertex as usize) {
                if self.findings[other as usize] != Finding::Inside(self.attempt)
                    && !self.is_fed(other)
                {
                    inside.extend(&self.reached);
                }
            }
        }
    }

    /// Whether `start` reaches a pebble outside the set. If not, all that it reaches joins the set.
    fn is_fed(&mut self, start: u32) -> bool {
        let Self { game, findings, attempt, reached } = self;
        let (fed, inside) = (Finding::Fed(*attempt), Finding::Inside(*attempt));
        if game.has_spare(start as usize) || findings[start as usize] == fed {
            return true;
        }
        reached.clear();
        reached.push(start);
        findings[start as usize] = Finding::ReachedFrom(start);
        let mut next = 0;
        while let Some(&vertex) = reached.get(next) {
            next += 1;
            for &end in game.successors(vertex as usize) {
                let finding = findings[end as usize];
                if finding == inside || matches!(finding, Finding::ReachedFrom(_)) {
                    continue;
                }
                if finding == fed || game.has_spare(end as usize) {
                    settle_fed(findings, reached, vertex, fed);
                    return true;
                }
                findings[end as usize] = Finding::ReachedFrom(vertex);
                reached.push(end);
            }
        }
        reached.iter().for_each(|&vertex| findings[vertex as usize] = inside);
        false
    }
}

/// Ends a search that found a pebble next to `last`. Only the path there is known to be fed.
fn settle_fed(findings: &mut [Finding], reached: &[u32], mut last: u32, fed: Finding) {
    while let Finding::ReachedFrom(previous) = findings[last as usize] {
        findings[last as usize] = fed;
        last = previous;
    }
    for &vertex in reached {
        if findings[vertex as usize] != fed {
            findings[vertex as usize] = Finding::Nothing;
        }
    }
}

/// As [`components`], for all vertices.
pub(super) fn all_components<'a>(
    graph: &'a Hypergraph,
    game: Game<'a>,
    watch: &Watch,
) -> Components {
    components(graph, &graph.incident(), game, (0..graph.capacities.len()).collect(), watch)
}
