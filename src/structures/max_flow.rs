//! Maximum flow from many supplies to many demands, by pushing and relabelling (Goldberg and Tarjan,
//! 1988).
//!
//! | term | meaning |
//! |---|---|
//! | excess | what a node holds and has to pass on; a negative one is a demand |
//! | label | a lower bound on the number of arcs from a node to a demand |
//! | half | one direction of an arc: `2a` runs along arc `a`, and `2a + 1` against it |
//!
//! **Invariant.** Along a half with room, the label falls by one at most. A node pushes its excess to
//! its lowest neighbour. Now and then a breadth-first search makes all labels exact.

use fixedbitset::FixedBitSet;

use super::{NONE, preload};
use crate::interrupt::Watch;

/// Nodes are handled in batches, so that their cache misses overlap.
const BATCH: usize = 32;

/// A node with more halves than this goes on where it stopped, and does not look at all of them again.
const BUSY: usize = 32;

pub(crate) struct MaxFlow {
    /// Where each node's halves start.
    starts: Vec<u32>,
    /// The far node and the number of each half.
    halves: Vec<[u32; 2]>,
    is_open: FixedBitSet,
    /// By number, for the halves of the links. The other arcs carry one unit.
    rooms: Vec<u32>,
    labels: Vec<u32>,
    /// For each busy node, how many of its halves lead to no lower label.
    passed: Vec<u32>,
    pub(crate) excess: Vec<i64>,
}

/// A flow apart from its graph. It also fits a graph that has further unit arcs.
#[derive(Clone)]
pub(crate) struct Snapshot {
    is_open: FixedBitSet,
    rooms: Vec<u32>,
    excess: Vec<i64>,
}

impl MaxFlow {
    /// No flow yet. The arcs are the `links` with their capacities, and then the `units`. There are
    /// fewer than 2³¹ in all.
    pub(crate) fn new(
        excess: Vec<i64>,
        links: &[([u32; 2], u32)],
        units: impl Iterator<Item = [u32; 2]> + Clone,
    ) -> Self {
        let (count, arcs) = (excess.len(), links.iter().map(|link| link.0).chain(units));
        // Shifted by one, the start of each node's halves advances to its end, which is the next start.
        let mut starts = vec![0_u32; count + 2];
        arcs.clone().for_each(|ends| ends.iter().for_each(|&end| starts[end as usize + 2] += 1));
        (2..starts.len()).for_each(|node| starts[node] += starts[node - 1]);
        let (mut halves, mut number) = (vec![[0; 2]; starts[count + 1] as usize], 0);
        arcs.for_each(|[tail, head]| {
            for (near, far) in [(tail, head), (head, tail)] {
                halves[starts[near as usize + 1] as usize] = [far, number];
                starts[near as usize + 1] += 1;
                number += 1;
            }
        });
        let forwards = std::iter::repeat(usize::MAX / 3);
        let mut is_open = FixedBitSet::with_capacity_and_blocks(halves.len(), forwards);
        let rooms: Vec<u32> = links.iter().flat_map(|link| [link.1, 0]).collect();
        rooms.iter().enumerate().for_each(|(half, &room)| is_open.set(half, room > 0));
        let (labels, passed) = (vec![0; count], vec![0; count]);
        Self { starts, halves, is_open, rooms, labels, passed, excess }
    }

    pub(crate) fn snapshot(&self) -> Snapshot {
        let (is_open, rooms) = (self.is_open.clone(), self.rooms.clone());
        Snapshot { is_open, rooms, excess: self.excess.clone() }
    }

    /// Returns to a flow. Only the first `count` unit arcs can then be used, which must
    /// include those that it uses.
    pub(crate) fn restart(&mut self, flow: Snapshot, count: usize) {
        (self.is_open, self.rooms, self.excess) = (flow.is_open, flow.rooms, flow.excess);
        self.is_open.grow(self.halves.len());
        for half in (self.rooms.len()..self.halves.len()).step_by(2) {
            let is_usable = half < self.rooms.len() + 2 * count;
            self.is_open.set(half, is_usable & !self.is_open[half + 1]);
        }
    }

    /// Whether the unit arc at this position among the units is used.
    pub(crate) fn carries(&self, unit: usize) -> bool {
        !self.is_open[self.rooms.len() + 2 * unit]
    }

    pub(crate) fn on_link(&self, link: usize) -> u32 {
        self.rooms[2 * link + 1]
    }

    pub(crate) fn uses_link(&self, link: usize) -> bool {
        self.is_open[2 * link + 1]
    }

    /// Which nodes can still send to a demand.
    pub(crate) fn reaches_demand(&mut self) -> Vec<bool> {
        self.label_exactly(usize::MAX);
        self.labels.iter().map(|&label| label != NONE).collect()
    }

    /// Moves excess until none of it can reach a demand. `None` on an interrupt.
    #[must_use]
    pub(crate) fn run(&mut self, watch: &Watch) -> Option<()> {
        for (label, &excess) in self.labels.iter_mut().zip(&self.excess) {
            *label = u32::from(excess >= 0);
        }
        self.passed.fill(0);
        self.drain(watch)
    }

    /// As [`run`](Self::run), where most of the flow is in place and what is left has far to go.
    #[must_use]
    pub(crate) fn resume(&mut self, watch: &Watch) -> Option<()> {
        self.labels.fill(0);
        self.label_exactly(usize::MAX);
        self.drain(watch)
    }

    fn drain(&mut self, watch: &Watch) -> Option<()> {
        let is_active =
            |&node: &u32| self.excess[node as usize] > 0 && self.labels[node as usize] != NONE;
        let mut active = Vec::from_iter((0..self.labels.len() as u32).filter(is_active));
        let (mut next, mut work) = (Vec::new(), 0);
        while !active.is_empty() {
            watch.check().ok()?;
            self.order(&mut active);
            for batch in active.chunks(BATCH) {
                self.preload(batch);
                batch.iter().for_each(|&node| work += self.discharge(node as usize, &mut next));
            }
            if work > self.halves.len() / 2 {
                self.label_exactly(next.len());
                next.retain(|&node| self.labels[node as usize] != NONE);
                work = 0;
            }
            active.clear();
            std::mem::swap(&mut active, &mut next);
        }
        Some(())
    }

    #[inline]
    fn halves_at(&self, node: usize) -> &[[u32; 2]] {
        &self.halves[self.starts[node] as usize..self.starts[node + 1] as usize]
    }

    /// Sorts a long list of nodes, so that their halves are read in the order of memory.
    fn order(&self, nodes: &mut Vec<u32>) {
        if nodes.len() > self.labels.len() / 64 {
            let mut set = FixedBitSet::with_capacity(self.labels.len());
            nodes.drain(..).for_each(|node| set.insert(node as usize));
            nodes.extend(set.ones().map(|node| node as u32));
        }
    }

    #[inline]
    fn preload(&self, nodes: &[u32]) {
        let ends = nodes.iter().map(|&node| {
            let halves = self.halves_at(node as usize);
            halves.first().map_or(0, |half| half[0]) ^ halves.last().map_or(0, |half| half[0])
        });
        preload(ends);
    }

    /// The label behind a half, or `NONE` if it has no room.
    #[inline]
    fn label_behind(&self, [far, half]: [u32; 2]) -> u32 {
        self.labels[far as usize] | u32::from(self.is_open[half as usize]).wrapping_sub(1)
    }

    /// Passes on all of a node's excess, if it can. Returns how many halves it looked at.
    #[inline]
    fn discharge(&mut self, node: usize, next: &mut Vec<u32>) -> usize {
        let (degree, mut work) = (self.halves_at(node).len(), 0);
        while self.excess[node] > 0 {
            while degree > BUSY
                && let Some(&half) = self.halves_at(node).get(self.passed[node] as usize)
            {
                if self.label_behind(half) >= self.labels[node] {
                    self.passed[node] += 1;
                } else if self.push(node, half, next) {
                    return work;
                }
            }
            let (mut lowest, mut second) = (u64::MAX, u64::MAX);
            for (&half, at) in self.halves_at(node).iter().zip(0..) {
                let key = u64::from(self.label_behind(half)) << 32 | at;
                (lowest, second) = (lowest.min(key), second.min(lowest.max(key)));
            }
            work += 1 + degree;
            let ([low, other], at) =
                ([lowest, second].map(|key| (key >> 32) as u32), lowest as u32);
            if low as usize >= self.labels.len() {
                self.labels[node] = NONE;
                break;
            }
            let half = self.halves_at(node)[at as usize];
            self.push(node, half, next);
            // Once the lowest half is full, the label can rise to suit the next lowest.
            let is_full = degree <= BUSY && !self.is_open[half[1] as usize];
            self.labels[node] = if is_full { other.min(low + 1) } else { low } + 1;
            if degree > BUSY {
                self.passed[node] = at;
            }
        }
        work
    }

    /// Says whether that was all of the node's excess.
    #[inline(always)]
    fn push(&mut self, node: usize, [far, half]: [u32; 2], next: &mut Vec<u32>) -> bool {
        let (half, mut amount) = (half as usize, 1);
        if let Some(room) = self.rooms.get_mut(half) {
            amount = self.excess[node].min(i64::from(*room));
            *room -= amount as u32;
            self.rooms[half ^ 1] += amount as u32;
        }
        self.is_open.set(half, self.rooms.get(half).is_some_and(|&room| room > 0));
        self.is_open.insert(half ^ 1);
        let received = &mut self.excess[far as usize];
        *received += amount;
        if (1..=amount).contains(received) {
            next.push(far);
        }
        self.labels[far as usize] |= u32::from(*received >= 0 && self.labels[far as usize] == 0);
        self.excess[node] -= amount;
        self.excess[node] == 0
    }

    /// A breadth-first search from the demands, against the halves. It ends once it has reached
    /// `wanted` nodes with an excess.
    fn label_exactly(&mut self, mut wanted: usize) {
        let mut is_seen = FixedBitSet::with_capacity(self.labels.len());
        let demands = (0..self.labels.len() as u32).filter(|&node| self.excess[node as usize] < 0);
        let (mut level, mut next, mut label) = (Vec::from_iter(demands), Vec::new(), 0);
        is_seen.extend(level.iter().map(|&node| node as usize));
        while !level.is_empty() && wanted > 0 {
            self.order(&mut level);
            for batch in level.chunks(BATCH) {
                self.preload(batch);
                for &node in batch {
                    self.labels[node as usize] = label;
                    wanted -= usize::from(self.excess[node as usize] > 0);
                    for &[far, half] in self.halves_at(node as usize) {
                        if self.is_open[half as usize ^ 1] & !is_seen[far as usize] {
                            is_seen.insert(far as usize);
                            next.push(far);
                        }
                    }
                }
            }
            (level, label) = (std::mem::take(&mut next), label + 1);
        }
        let beyond = if level.is_empty() { NONE } else { label };
        for node in is_seen.zeroes().chain(level.iter().map(|&node| node as usize)) {
            self.labels[node] = self.labels[node].max(beyond);
        }
        self.passed.fill(0);
    }
}
