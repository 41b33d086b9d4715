//! The first half of a phase: shortest paths from all sources at once.
//!
//! The time goes to cache misses, and those overlap only if they do not depend on each other. So
//! nodes are scanned in batches, a little ahead of their turn, and again if their distance improves.

use std::collections::VecDeque;

use super::demands::Demands;
use super::graph::{Direction, FORWARD, Graph, LABELLED, MOST_POTENTIAL, Node, UNSEEN};
use super::queue::{Queue, retain_branchless};
use crate::intersection::instance::Stop;
use crate::structures::preload;

/// How many nodes are scanned together.
const BATCH: usize = 64;

/// The farthest sinks would set a far greater radius, so one in this many is left to a later phase.
const SINKS_PER_STRAGGLER: usize = 10;

/// Only arcs of negative length, from a matroid that breaks its contract, lead to so many scans.
const MOST_SCANS_PER_NODE: usize = 7;

/// A batch reaches only a little way into a queue this long. Waiting for that takes a third off the
/// searches from few sources in a tree.
const LONG_QUEUE: usize = 32 * BATCH;

/// A search passes through these in turn.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Pace {
    /// In Dijkstra's order, while there are few nodes to choose from.
    #[default]
    Starting,
    /// Batches are filled up with nodes from beyond the frontier.
    Eager,
    /// In order again, since running ahead has caused much rework.
    Careful,
}

#[derive(Default)]
pub(super) struct Dijkstra {
    /// How many scans there have been. A node's rank is the number before its last one.
    scans: usize,
    labelled: Vec<u32>,
    /// Nodes with their distances: those within `frontier`, and those beyond.
    near: VecDeque<(i64, u32)>,
    far: Queue,
    frontier: i64,
    /// The greatest that `frontier` has been.
    farthest: i64,
    pace: Pace,
    batch: Vec<(i64, u32)>,
    /// For each arc of a batch, the potential that would put its head at distance zero, and that head as
    /// `HalfArc::end_and_unit` gives it.
    offers: Vec<(i64, u32)>,
    rescans: usize,
    sinks: Vec<u32>,
    pub(super) demands: Demands,
}

/// How far a search went.
pub(super) struct Reach {
    /// The distance that it stopped at: that of the farthest sink, or else the limit.
    pub(super) radius: i64,
    pub(super) sinks: usize,
    /// Whether a sink may lie beyond the limit.
    pub(super) is_cut_short: bool,
    /// If some sinks cannot be reached at any distance, which of the lasting nodes can.
    pub(super) all_reachable: Option<Vec<bool>>,
}

impl Dijkstra {
    /// Searches until nearly every sink is settled, or up to `limit`, and then moves the potentials so that
    /// all shortest paths are tight. Backwards, sources and sinks change places.
    ///
    /// The settled nodes keep their ranks until [`forget`](Self::forget).
    pub(super) fn run<const DIRECTION: Direction>(
        &mut self,
        graph: &mut Graph,
        unbalanced: &[u32],
        limit: Option<i64>,
    ) -> Result<Reach, Stop> {
        (self.frontier, self.farthest, self.rescans) = (0, 0, 0);
        for &node in unbalanced {
            let state = &mut graph.nodes[node as usize];
            if state.supply(DIRECTION) > 0 {
                self.label(node, state, 0);
            }
        }
        let sink_count = unbalanced.len() - self.near.len();
        self.pace = if self.near.len() >= BATCH { Pace::Eager } else { Pace::Starting };
        let enough = sink_count - sink_count / SINKS_PER_STRAGGLER;
        self.demands.open(graph, unbalanced, DIRECTION);
        while self.next_batch(graph, limit, self.sinks.len() < enough)
            || self.sinks.len() < enough && self.stop_waiting(graph, limit)
        {
            self.scan_batch::<DIRECTION>(graph).ok_or(Stop::Overflow)?;
            if self.scans > MOST_SCANS_PER_NODE * graph.nodes.len() {
                return Err(Stop::BrokenOracle);
            }
        }
        self.far.clear();

        let farthest = self.sinks.iter().map(|&sink| graph.nodes[sink as usize].distance).max();
        let is_exhausted = limit.is_none() && self.sinks.len() < enough;
        let cut = is_exhausted
            .then(|| graph.nodes[..graph.lasting].iter().map(|node| node.rank != UNSEEN).collect());
        let radius = farthest.or(limit).unwrap_or(self.farthest);
        self.move_potentials::<DIRECTION>(graph, radius).ok_or(Stop::Overflow)?;
        let sinks = self.sinks.drain(..).count();
        Ok(Reach {
            radius,
            sinks,
            all_reachable: cut,
            is_cut_short: limit.is_some() && sinks < enough,
        })
    }

    /// A bound on the ranks.
    pub(super) fn rank_count(&self) -> usize {
        self.scans
    }

    pub(super) fn forget(&mut self, graph: &mut Graph) {
        self.labelled.drain(..).for_each(|node| graph.nodes[node as usize].rank = UNSEEN);
        self.scans = 0;
    }

    /// Takes the next nodes to scan, and says whether there were any.
    fn next_batch(&mut self, graph: &Graph, limit: Option<i64>, may_advance: bool) -> bool {
        let is_current =
            |(distance, node): &(i64, u32)| graph.nodes[*node as usize].distance == *distance;
        if self.pace == Pace::Starting && self.far.len() >= LONG_QUEUE {
            self.pace = Pace::Eager;
        } else if self.pace == Pace::Eager && self.rescans > BATCH + self.scans / 16 {
            self.pace = Pace::Careful;
            self.near.drain(..).for_each(|(distance, node)| self.far.push(distance, node));
        }
        self.batch.clear();
        self.batch.extend(self.near.drain(..self.near.len().min(BATCH)));
        while self.batch.len() < BATCH {
            let limit = match self.pace == Pace::Eager || self.batch.is_empty() {
                false => Some(self.frontier),
                true if may_advance => limit,
                true => Some(self.farthest),
            };
            let Some(entry) = self.far.pop(limit, is_current) else { break };
            (self.frontier, self.farthest) = (entry.0, self.farthest.max(entry.0));
            self.batch.push(entry);
        }
        let has_any = !self.batch.is_empty();
        retain_branchless(&mut self.batch, is_current);
        has_any
    }

    fn scan_batch<const DIRECTION: Direction>(&mut self, graph: &mut Graph) -> Option<()> {
        let first_ends = self.batch.iter().map(|&(_, node)| {
            let arcs = &graph.arcs[graph.arcs_at(node)];
            let ends = [arcs.first(), arcs.last()].map(|arc| arc.map_or(0, |arc| arc.other_end()));
            ends[0] ^ ends[1] ^ graph.exchanges_at(node, DIRECTION).first().unwrap_or(&0)
        });
        preload(first_ends);

        for &(distance, node) in &self.batch {
            (distance.unsigned_abs() <= 2 * MOST_POTENTIAL as u64).then_some(())?;
            let state = &mut graph.nodes[node as usize];
            if state.rank < LABELLED {
                self.rescans += 1;
            } else if state.supply(DIRECTION) < 0 {
                self.sinks.push(node);
            }
            state.rank = self.scans as u32;
            self.scans += 1;
            let level = state.potential + sign(DIRECTION) * distance;
            for arc in graph.arcs[graph.arcs_at(node)].iter().filter(|arc| arc.has_room(DIRECTION))
            {
                self.offers.push((level + arc.cost, arc.end_and_unit()));
            }
            self.offers
                .extend(graph.exchanges_at(node, DIRECTION).iter().map(|&end| (level, end << 1)));
        }

        let mut offers = std::mem::take(&mut self.offers);
        let mut kept = 0;
        for at in 0..offers.len() {
            let (level, node) = offers[at];
            let state = &graph.nodes[node as usize >> 1];
            let distance = sign(DIRECTION) * (level - state.potential);
            let is_better = state.is_improved_by(distance);
            offers[kept] = (distance, node);
            kept += usize::from(is_better);
        }
        for (mut distance, end) in offers.drain(..).take(kept) {
            let (node, state) = (end >> 1, &mut graph.nodes[end as usize >> 1]);
            if state.supply(DIRECTION) < -1 && end & 1 == 1 {
                let Some(enough) = self.demands.offer(node, distance) else { continue };
                distance = enough;
            }
            if state.is_improved_by(distance) {
                self.label(node, state, distance);
            }
        }
        self.offers = offers;
        Some(())
    }

    /// Once nothing else is left, labels the sinks that have too few offers. Says whether there were any.
    fn stop_waiting(&mut self, graph: &mut Graph, limit: Option<i64>) -> bool {
        let mut has_any = false;
        self.frontier = self.farthest;
        for (distance, node) in self.demands.stop_waiting(limit) {
            let state = &mut graph.nodes[node as usize];
            if state.rank >= LABELLED {
                self.label(node, state, distance.max(self.frontier));
                has_any = true;
            }
        }
        has_any
    }

    #[inline]
    fn label(&mut self, node: u32, state: &mut Node, distance: i64) {
        if state.rank == UNSEEN {
            state.rank = LABELLED;
            self.labelled.push(node);
        }
        state.distance = distance;
        if distance <= self.frontier {
            self.near.push_back((distance, node));
        } else {
            self.far.push(distance, node);
        }
    }

    /// Also takes the ranks from the nodes beyond the radius.
    fn move_potentials<const DIRECTION: Direction>(
        &self,
        graph: &mut Graph,
        radius: i64,
    ) -> Option<()> {
        if self.farthest == 0 && radius == 0 {
            return Some(());
        }
        let mut update = |state: &mut Node| {
            let is_within = (state.rank < LABELLED) & (state.distance <= radius);
            let lead = if is_within { radius - state.distance } else { 0 };
            state.rank = if is_within { state.rank } else { UNSEEN };
            state.potential -= sign(DIRECTION) * lead;
            (state.potential.abs() <= MOST_POTENTIAL).then_some(())
        };
        if self.labelled.len() > graph.nodes.len() / 8 {
            graph.nodes.iter_mut().try_for_each(&mut update)
        } else {
            self.labelled.iter().try_for_each(|&node| update(&mut graph.nodes[node as usize]))
        }
    }
}

const fn sign(direction: Direction) -> i64 {
    if direction == FORWARD { 1 } else { -1 }
}
