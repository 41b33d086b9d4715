//! Growing one branching so that the remaining parts still fit.
//!
//! Two methods grow it from the roots, and share their progress.
//!
//! - A *round* guesses all the rest at once, as a cheapest arborescence, and audits it with one sweep
//!   of flows. A flow that falls short takes links back, and they cost the next guess more. This
//!   needs few rounds where the digraph is well connected.
//! - A *step* tries one link with one flow, and by Lovász's lemma some link always passes. Steps take
//!   over when rounds stop paying, as where small tight sets nest deeply and flows are short.

use super::Peeler;
use crate::branching::Problem;
use crate::structures::{NONE, scramble};
use crate::{Digraph, Error};

/// What a guess pays for a link that the last guess did not have, at least. It pays up to as
/// much again, at random.
const CHANGE_COST: u64 = 1 << 8;
/// What a guess costs for each open vertex, in nodes that a flow could search in that time.
const GUESS_WORK: usize = 8;
/// How much more work the steps after a poor round may do than the round did.
const STEP_SHARE: usize = 4;

impl Peeler {
    /// Gives a link to each active vertex that is no root of the part.
    pub(super) fn grow_branching(&mut self, part: usize) -> Result<(), Error> {
        self.open.clone_from(&self.active);
        self.open.iter().for_each(|&vertex| self.place[vertex] = 0);
        if let Some(gate) = self.supply.gate(part) {
            let network = &mut self.supply.network;
            network.narrow(network.entering(gate).start, 1);
            self.leaving.iter(gate).for_each(|link| self.place[network.head(link)] = NONE);
        }
        self.renumber();
        let remaining = (self.parts.len() - part - 1) as u64;
        let mut fewest_orphans = usize::MAX;
        while !self.open.is_empty() {
            self.round += 1;
            let (work_before, open_before) = (self.supply.network.work(), self.open.len());
            self.take_round(remaining)?;
            let orphans = self.open.iter().filter(|&&vertex| self.chosen[vertex] == NONE).count();
            if orphans > fewest_orphans / 2 {
                let searched = self.supply.network.work().wrapping_sub(work_before);
                let work = searched.saturating_add(open_before.saturating_mul(GUESS_WORK));
                self.take_steps(remaining, work.saturating_mul(STEP_SHARE))?;
            }
            fewest_orphans = fewest_orphans.min(orphans);
        }
        Ok(())
    }

    /// Drops the vertices that are no longer open from the list.
    fn renumber(&mut self) {
        self.open.retain(|&vertex| self.place[vertex] != NONE);
        (0..).zip(&self.open).for_each(|(place, &vertex)| self.place[vertex] = place);
    }

    /// Whether the current branching might take a link that it does not have.
    fn is_free(&self, link: usize) -> bool {
        let network = &self.supply.network;
        let is_from_gate = network.tail(link) > self.supply.vertex_count;
        *network.residual(link) > 0 && !is_from_gate && !self.ruled_out.contains(link)
    }

    /// Gives a vertex another link, or `NONE`, and returns the one it had.
    fn choose(&mut self, vertex: usize, link: u32) -> u32 {
        let previous = std::mem::replace(&mut self.chosen[vertex], link);
        if previous != NONE {
            self.supply.network.widen(previous as usize, 1);
        }
        if link != NONE {
            self.supply.network.narrow(link as usize, 1);
        }
        previous
    }

    /// Gives each open vertex a link, and returns those whose link is new.
    fn guess(&mut self) -> Result<Vec<usize>, Error> {
        let network = &self.supply.network;
        let root = self.open.len();
        let (mut links, mut costs) = (Vec::new(), Vec::new());
        let seed = scramble::mix(self.round);
        for link in self.open.iter().flat_map(|&vertex| network.entering(vertex)) {
            let is_kept = self.chosen[network.head(link)] as usize == link;
            if is_kept || self.is_free(link) {
                // Links from sources fit any part, so they are saved for when they settle a vertex.
                let is_from_source = network.is_source(network.tail(link));
                let blame = u64::from(self.blame[link].min(1 << 16));
                let level = 1 + u64::from(is_from_source) + 4 * blame;
                let change = level * CHANGE_COST + scramble::mix(seed ^ link as u64) % CHANGE_COST;
                links.push(link as u32);
                costs.push(if is_kept { 0 } else { change as i64 });
            }
        }
        let place = |node: usize| root.min(self.place[node] as usize);
        let ends =
            |&link: &u32| (place(network.tail(link as usize)), place(network.head(link as usize)));
        let candidates = Digraph::new(root + 1, links.iter().map(ends))?;
        let tree = Problem::new(&candidates).minimize().root(root).solve(&costs)?;

        let mut changed = Vec::new();
        for link in tree.arcs().iter().map(|&arc| links[arc]) {
            let vertex = self.supply.network.head(link as usize);
            if self.choose(vertex, link) != link {
                changed.push(vertex);
            }
        }
        Ok(changed)
    }

    /// Guesses and audits. Only a set that holds a vertex with a new link can fall short of `demand`.
    fn take_round(&mut self, demand: u64) -> Result<(), Error> {
        let mut changed = self.guess()?;
        scramble::shuffle(&mut changed, self.round);
        for &sink in &changed {
            let is_mended = self.mend(sink, demand)?;
            debug_assert!(is_mended, "no set falls short without the open vertices' links");
            self.supply.network.clear();
            self.supply.network.set_source(sink, true);
        }
        changed.iter().for_each(|&sink| self.supply.network.set_source(sink, false));
        for position in 0..self.open.len() {
            let (vertex, network) = (self.open[position], &self.supply.network);
            let link = self.chosen[vertex];
            if link != NONE && self.place[network.tail(link as usize)] == NONE {
                self.close(vertex, &mut |_, _| ());
            }
        }
        self.renumber();
        Ok(())
    }

    /// Draws `demand` to `sink`, taking back links of open vertices as needed. False if even that is
    /// not enough, and the network's cut then shows why.
    fn mend(&mut self, sink: usize, demand: u64) -> Result<bool, Error> {
        let mut missing = self.supply.network.draw(sink, demand)?;
        while missing > 0 {
            let (chosen, place) = (&self.chosen, &self.place);
            let is_reserve =
                |link, head: usize| place[head] != NONE && chosen[head] as usize == link;
            let reserves = self.supply.network.find_reserves(is_reserve);
            if reserves.is_empty() {
                return Ok(false);
            }
            for link in reserves {
                self.blame[link] = self.blame[link].saturating_add(1);
                self.choose(self.supply.network.head(link), NONE);
            }
            missing = self.supply.network.draw(sink, missing)?;
        }
        Ok(true)
    }

    /// Closes a vertex that is joined to a root, and all that hangs from it. Reports the other links
    /// from them to open vertices, and whether the head is an orphan.
    fn close(&mut self, top: usize, report: &mut impl FnMut(usize, bool)) {
        self.place[top] = NONE;
        let mut stack = vec![top];
        while let Some(vertex) = stack.pop() {
            for link in self.leaving.iter(vertex) {
                let head = self.supply.network.head(link);
                if self.place[head] != NONE && self.chosen[head] as usize == link {
                    self.place[head] = NONE;
                    stack.push(head);
                } else if self.place[head] != NONE {
                    report(link, self.chosen[head] == NONE);
                }
            }
        }
    }

    /// Tries links from closed to open vertices, until the flows have done this much work.
    fn take_steps(&mut self, demand: u64, budget: usize) -> Result<(), Error> {
        let network = &self.supply.network;
        let start = network.work();
        // Those into orphans come second, and are tried first: each mends a whole subtree.
        let mut candidates = [Vec::new(), Vec::new()];
        for &vertex in &self.open {
            let links = network.entering(vertex).filter(|&l| self.place[network.tail(l)] == NONE);
            candidates[usize::from(self.chosen[vertex] == NONE)].extend(links);
        }
        while self.supply.network.work().wrapping_sub(start) <= budget
            && let Some(link) = candidates[1].pop().or_else(|| candidates[0].pop())
        {
            let head = self.supply.network.head(link);
            if self.place[head] != NONE && self.is_free(link) && self.try_link(link, demand)? {
                self.close(head, &mut |link, is_orphan| {
                    candidates[usize::from(is_orphan)].push(link)
                });
            }
        }
        self.renumber();
        Ok(())
    }

    /// Chooses a link for good if no set falls short for it. Otherwise there is a set that has no link
    /// to spare, and all that enter it are ruled out.
    fn try_link(&mut self, link: usize, demand: u64) -> Result<bool, Error> {
        let network = &mut self.supply.network;
        let (tail, head) = (network.tail(link), network.head(link));
        // A set that holds the tail loses nothing.
        let was_source = network.is_source(tail);
        network.set_source(tail, true);
        let place = std::mem::replace(&mut self.place[head], NONE);
        let previous = self.choose(head, link as u32);
        let passes = self.mend(head, demand)?;
        let network = &mut self.supply.network;
        if !passes {
            let entering = network.cut().flat_map(|node| network.entering(node));
            self.ruled_out.extend(entering.filter(|&link| !network.is_in_cut(network.tail(link))));
        }
        network.clear();
        network.set_source(tail, was_source);
        if !passes {
            self.choose(head, previous);
            self.place[head] = place;
        }
        Ok(passes)
    }
}
