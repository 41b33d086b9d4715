//! Edmonds' disjoint branchings, peeled off one at a time.
//!
//! A spanning branching may be taken when each vertex can still draw a flow of one for every part
//! that remains.

mod grow;

use fixedbitset::FixedBitSet;

use super::supply::Supply;
use crate::Error;
use crate::structures::{Groups, NONE};

/// The arcs of `part_count` spanning branchings within `supply`, in which every vertex can draw
/// that much. An arc may enter one of the part's own roots, and is then not needed.
pub(super) fn peel(supply: Supply<u64>, part_count: usize) -> Result<Vec<Vec<usize>>, Error> {
    let mut peeler = Peeler::new(supply, part_count);
    for part in 0..part_count {
        peeler.settle(part);
        if peeler.active.is_empty() {
            break;
        }
        peeler.grow_branching(part)?;
        peeler.record_branching(part);
    }
    Ok(peeler.parts)
}

struct Peeler {
    supply: Supply<u64>,
    parts: Vec<Vec<usize>>,
    leaving: Groups,
    /// The vertices that are not yet served in every part. The others are sources of the network.
    active: Vec<usize>,
    /// For each node, the capacity of its links from sources.
    direct: Vec<u64>,
    /// For each link, how often it was taken back.
    blame: Vec<u32>,
    /// The links that the current branching can no longer take.
    ruled_out: FixedBitSet,
    /// For each vertex, its link in the current branching, whose capacity is one less for it.
    chosen: Vec<u32>,
    /// The vertices that the chosen links do not yet join to a root. Only theirs may be taken back.
    open: Vec<usize>,
    /// For each open vertex, its position in `open`; `NONE` for every other node.
    place: Vec<u32>,
    round: u64,
}

impl Peeler {
    fn new(supply: Supply<u64>, part_count: usize) -> Self {
        let network = &supply.network;
        let (node_count, link_count) = (network.node_count(), network.link_count());
        let leaving = Groups::new(node_count, (0..link_count).map(|l| (network.tail(l), l)));
        let mut direct = vec![0; node_count];
        for link in leaving.iter(supply.vertex_count) {
            direct[network.head(link)] += network.residual(link);
        }
        Self {
            parts: vec![Vec::new(); part_count],
            leaving,
            active: (0..supply.vertex_count).collect(),
            direct,
            blame: vec![0; link_count],
            ruled_out: FixedBitSet::with_capacity(link_count),
            chosen: vec![NONE; supply.vertex_count],
            open: Vec::new(),
            place: vec![NONE; node_count],
            round: 0,
            supply,
        }
    }

    /// Serves, in all parts from `first` on, each vertex that has enough links from sources. It is
    /// then a source itself, so an acyclic digraph needs nothing else.
    fn settle(&mut self, first: usize) {
        let needed = (self.parts.len() - first) as u64;
        let mut ready = self.active.clone();
        ready.retain(|&vertex| self.direct[vertex] >= needed);
        while let Some(vertex) = ready.pop() {
            let network = &self.supply.network;
            let mut part = first;
            for link in network.entering(vertex).filter(|&l| network.is_source(network.tail(l))) {
                let end = self.parts.len().min(part + *network.residual(link) as usize);
                if let Some(arc) = self.supply.arc(link) {
                    self.parts[part..end].iter_mut().for_each(|arcs| arcs.push(arc));
                }
                part = end;
            }
            for link in self.leaving.iter(vertex) {
                let head = network.head(link);
                let was_short = self.direct[head] < needed;
                self.direct[head] += network.residual(link);
                if was_short && self.direct[head] >= needed && !network.is_source(head) {
                    ready.push(head);
                }
            }
            self.supply.network.set_source(vertex, true);
        }
        self.active.retain(|&vertex| !self.supply.network.is_source(vertex));
    }

    fn record_branching(&mut self, part: usize) {
        let network = &self.supply.network;
        for &vertex in &self.active {
            self.ruled_out.remove_range(network.entering(vertex));
            let link = std::mem::replace(&mut self.chosen[vertex], NONE) as usize;
            if link == NONE as usize {
                continue;
            }
            self.parts[part].extend(self.supply.arc(link));
            if network.is_source(network.tail(link)) {
                self.direct[vertex] -= 1;
            }
        }
    }
}
