//! Edmonds' disjoint branchings, peeled off one at a time.
//!
//! A spanning branching may be taken when each vertex can still draw a flow of one for every part
//! that remains. Lovász grows such a branching arc by arc, with a flow for each candidate. Here a
//! whole branching is guessed, and one sweep of flows audits it. Each cut that falls short takes
//! back the latest arcs that enter it, and makes entering it dearer. The next guess is a cheapest
//! arborescence that keeps what it can.
//!
//! All that precedes the first arc taken back is safe and stays, and that arc can never extend it.
//! So each round rules out an arc, and by Lovász's lemma another is always left.

use fixedbitset::FixedBitSet;

use super::supply::Supply;
use crate::branching::Problem;
use crate::structures::{Groups, NONE, scramble};
use crate::{Digraph, Error};

/// What a guess pays for a link that the last guess did not have, at least. It pays up to twice
/// that, at random.
const CHANGE_COST: u64 = 1 << 8;
/// What it pays for each time that a cut which the link enters has fallen short.
const CUT_COST: u64 = 1 << 20;

/// The arcs of `part_count` spanning branchings within `supply`, in which every vertex can draw
/// that much. An arc may enter one of the part's own roots, and is then not needed.
pub(super) fn peel(supply: Supply<u64>, part_count: usize) -> Result<Vec<Vec<usize>>, Error> {
    let mut peeler = Peeler::new(supply, part_count);
    for part in 0..part_count {
        peeler.settle(part);
        if peeler.active.is_empty() {
            break;
        }
        peeler.take_branching(part)?;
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
    /// For each link, how often a cut that it enters has fallen short.
    blame: Vec<u32>,
    /// The links that cannot extend the safe part of the current branching.
    ruled_out: FixedBitSet,
    /// For each vertex, its link in the current branching, whose capacity is one less for it.
    chosen: Vec<u32>,
    /// The vertices whose links are not yet safe, each after its parent.
    open: Vec<usize>,
    /// For each node, its position in `open`.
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

    fn take_branching(&mut self, part: usize) -> Result<(), Error> {
        self.open.clone_from(&self.active);
        self.number_open();
        if let Some(gate) = self.supply.gate(part) {
            let network = &mut self.supply.network;
            network.narrow(network.entering(gate).start);
            self.leaving.iter(gate).for_each(|link| self.place[network.head(link)] = NONE);
            self.open.retain(|&vertex| self.place[vertex] != NONE);
            self.number_open();
        }
        let remaining = (self.parts.len() - part - 1) as u64;
        let mut ruled_out = Vec::new();
        while !self.open.is_empty() {
            self.round += 1;
            let changed = self.guess()?;
            let first_returned = self.audit(changed, remaining)?;
            if let Some((_, link)) = first_returned {
                self.ruled_out.insert(link);
                ruled_out.push(link);
            }
            let safe = first_returned.map_or(self.open.len(), |(place, _)| place);
            self.open.drain(..safe).for_each(|vertex| self.place[vertex] = NONE);
            self.number_open();
        }
        ruled_out.into_iter().for_each(|link| self.ruled_out.remove(link));
        let network = &self.supply.network;
        for &vertex in &self.active {
            let link = std::mem::replace(&mut self.chosen[vertex], NONE);
            if link != NONE {
                self.parts[part].extend(self.supply.arc(link as usize));
                self.direct[vertex] -= u64::from(network.is_source(network.tail(link as usize)));
            }
        }
        Ok(())
    }

    fn number_open(&mut self) {
        (0..).zip(&self.open).for_each(|(place, &vertex)| self.place[vertex] = place);
    }

    /// Gives each open vertex a link and orders them by it. Returns those whose link is new.
    fn guess(&mut self) -> Result<Vec<usize>, Error> {
        let network = &self.supply.network;
        let root = self.open.len();
        let parent = |link: usize| root.min(self.place[network.tail(link)] as usize);
        let (mut links, mut costs) = (Vec::new(), Vec::new());
        let seed = scramble::mix(self.round);
        for &vertex in &self.open {
            for link in network.entering(vertex) {
                let is_kept = self.chosen[vertex] as usize == link;
                let tail = network.tail(link);
                let is_free = *network.residual(link) > 0 && !self.ruled_out.contains(link);
                if !(is_kept || is_free) || tail > self.supply.vertex_count {
                    continue;
                }
                // Links from sources fit any part, so they are saved for when they settle a vertex.
                let change = CHANGE_COST * (1 + u64::from(network.is_source(tail)))
                    + scramble::mix(seed ^ link as u64) % CHANGE_COST;
                links.push(link as u32);
                costs.push(u64::from(self.blame[link]) * CUT_COST + u64::from(!is_kept) * change);
            }
        }
        let ends =
            |&link: &u32| (parent(link as usize), self.place[network.head(link as usize)] as usize);
        let candidates = Digraph::new(root + 1, links.iter().map(ends))?;
        let tree = Problem::new(&candidates).minimize().root(root).solve(&costs)?;

        let children = Groups::new(root + 1, tree.arcs().iter().map(|&a| ends(&links[a])));
        let mut order: Vec<usize> = children.iter(root).collect();
        for next in 0..root {
            order.extend(children.iter(order[next]));
        }
        self.open = order.into_iter().map(|place| self.open[place]).collect();
        self.number_open();

        let network = &mut self.supply.network;
        let mut changed = Vec::new();
        for link in tree.arcs().iter().map(|&arc| links[arc]) {
            let vertex = network.head(link as usize);
            let previous = std::mem::replace(&mut self.chosen[vertex], link);
            if previous != link {
                if previous != NONE {
                    network.widen(previous as usize);
                }
                network.narrow(link as usize);
                changed.push(vertex);
            }
        }
        Ok(changed)
    }

    /// Takes links back until every vertex can draw `demand` again; only a set that holds a
    /// `changed` vertex can fall short. Returns the place and link of the first one taken back.
    fn audit(
        &mut self,
        mut changed: Vec<usize>,
        demand: u64,
    ) -> Result<Option<(usize, usize)>, Error> {
        scramble::shuffle(&mut changed, self.round);
        let mut first_returned: Option<(usize, usize)> = None;
        for &sink in &changed {
            let mut missing = self.supply.network.draw(sink, demand)?;
            while missing > 0 {
                let entries = self.blame_cut();
                for &(place, link) in entries.iter().rev().take(missing as usize) {
                    self.supply.network.widen(link);
                    self.chosen[self.open[place]] = NONE;
                    first_returned =
                        Some((place, link).min(first_returned.unwrap_or((place, link))));
                }
                missing = self.supply.network.draw(sink, missing)?;
            }
            self.supply.network.clear();
            self.supply.network.set_source(sink, true);
        }
        changed.iter().for_each(|&sink| self.supply.network.set_source(sink, false));
        Ok(first_returned)
    }

    /// Blames the links that enter the network's cut, and lists the open vertices' links among
    /// them by place. There are enough to mend it, since the safe links alone leave no cut short.
    fn blame_cut(&mut self) -> Vec<(usize, usize)> {
        let network = &self.supply.network;
        let mut entries = Vec::new();
        for node in network.cut() {
            for link in network.entering(node).filter(|&l| !network.is_in_cut(network.tail(l))) {
                self.blame[link] = self.blame[link].saturating_add(1);
                if self.place[node] != NONE && self.chosen[node] as usize == link {
                    entries.push((self.place[node] as usize, link));
                }
            }
        }
        debug_assert!(!entries.is_empty());
        entries.sort_unstable();
        entries
    }
}
