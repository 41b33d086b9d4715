//! A flow through a network that changes by one unit at a time.
//!
//! Link i runs forwards as *step* 2i, and backwards as step 2i + 1. A unit walks towards the nodes that
//! seem nearest to the sink, and corrects those guesses as it goes. If it gets stuck, a breadth-first
//! search decides. What a failed search reaches is *dead* until a unit is withdrawn.

use fixedbitset::FixedBitSet;

use super::FlowNetwork;
use crate::structures::{Groups, NONE};

const SINK: usize = FlowNetwork::SINK;

pub(super) struct Routing {
    /// By step.
    tails: Vec<u32>,
    rooms: Vec<u32>,
    leaving: Groups,
    /// For each node, a guess at its distance from the sink, and where among its steps to look first.
    distances: Vec<u32>,
    cursors: Vec<u32>,
    is_dead: FixedBitSet,
    dead: Vec<u32>,
    /// The nodes of the present search, and the step to each.
    reached: Vec<u32>,
    arrivals: Vec<u32>,
}

impl Routing {
    pub(super) fn new(network: &FlowNetwork) -> Self {
        let steps =
            network.links.iter().flat_map(|link| [(link.tail, link.capacity), (link.head, 0)]);
        let ((tails, rooms), count): ((Vec<u32>, _), _) = (steps.unzip(), network.node_count);
        let forwards_first = (0..2).flat_map(|way| (way..tails.len()).step_by(2));
        let leaving = Groups::new(count, forwards_first.map(|step| (tails[step] as usize, step)));
        let (mut distances, mut queue) =
            (vec![NONE; count], std::collections::VecDeque::from([SINK]));
        distances[SINK] = 0;
        while let Some(node) = queue.pop_front() {
            for step in leaving.iter(node).filter(|step| step % 2 == 1) {
                let far = tails[step ^ 1] as usize;
                if distances[far] == NONE {
                    distances[far] = distances[node] + 1;
                    queue.push_back(far);
                }
            }
        }
        Self {
            tails,
            rooms,
            leaving,
            distances,
            cursors: vec![0; count],
            is_dead: FixedBitSet::with_capacity(count),
            dead: Vec::new(),
            reached: Vec::new(),
            arrivals: vec![NONE; count],
        }
    }

    /// Before any unit is sent, the most links that one needs.
    pub(super) fn depth(&self) -> u32 {
        self.distances.iter().copied().filter(|&distance| distance != NONE).max().unwrap_or(0)
    }

    /// The far ends of the steps with room that leave a node, or with `is_reversed`, that enter it.
    #[inline]
    pub(super) fn neighbours(
        &self,
        node: usize,
        is_reversed: bool,
    ) -> impl Iterator<Item = usize> + Clone {
        let open = self
            .leaving
            .iter(node)
            .filter(move |step| self.rooms[step ^ usize::from(is_reversed)] > 0);
        open.map(|step| self.tails[step ^ 1] as usize)
    }

    /// The steps with room as links, with or without those that run backwards.
    pub(super) fn open_links(&self, may_turn_back: bool) -> Vec<(usize, usize, usize)> {
        let open = (0..self.tails.len())
            .filter(|&step| self.rooms[step] > 0 && (may_turn_back || step % 2 == 0));
        open.map(|step| {
            [self.tails[step], self.tails[step ^ 1], self.rooms[step]].map(|n| n as usize).into()
        })
        .collect()
    }

    #[inline]
    pub(super) fn can_send(&mut self, start: usize) -> bool {
        !self.is_dead[start] && {
            let has_path = self.find_path(start);
            self.end_search();
            has_path
        }
    }

    /// Sends a unit from a node to the sink, if it can.
    #[inline]
    pub(super) fn send(&mut self, start: usize) -> bool {
        if self.is_dead[start] {
            return false;
        }
        let (has_path, mut node) = (self.find_path(start), SINK);
        while has_path && node != start {
            let step = self.arrivals[node] as usize;
            self.take(step);
            node = self.tails[step] as usize;
        }
        self.end_search();
        has_path
    }

    /// Takes back a unit that was sent from this node.
    pub(super) fn withdraw(&mut self, mut node: usize) {
        self.dead.drain(..).for_each(|node| self.is_dead.remove(node as usize));
        let carries = |this: &Self, step: usize| step.is_multiple_of(2) && this.rooms[step ^ 1] > 0;
        while node != SINK {
            let Some((at, step)) = self.steps_at(node).find(|&(_, step)| carries(self, step))
            else {
                break;
            };
            self.take(step ^ 1);
            self.cursors[node] = at;
            node = self.tails[step ^ 1] as usize;
        }
    }

    #[inline]
    fn take(&mut self, step: usize) {
        self.rooms[step] -= 1;
        self.rooms[step ^ 1] += 1;
    }

    /// The steps that leave a node with their places, from its cursor round.
    #[inline]
    fn steps_at(&self, node: usize) -> impl Iterator<Item = (u32, usize)> + use<'_> {
        let (steps, cursor) = (self.leaving.get(node), self.cursors[node]);
        (cursor..steps.len() as u32).chain(0..cursor).map(|at| (at, steps[at as usize] as usize))
    }

    /// The far end of a step, if it has room and leads to a node that is new and alive.
    #[inline]
    fn fresh_end(&self, step: usize) -> Option<usize> {
        let far = self.tails[step ^ 1] as usize;
        (self.rooms[step] > 0 && self.arrivals[far] == NONE && !self.is_dead[far]).then_some(far)
    }

    #[inline]
    fn reach(&mut self, node: usize, step: usize) {
        self.arrivals[node] = step as u32;
        self.reached.push(node as u32);
    }

    fn end_search(&mut self) {
        self.reached.drain(..).for_each(|node| self.arrivals[node as usize] = NONE);
    }

    fn find_path(&mut self, start: usize) -> bool {
        self.walk(start) || {
            self.end_search();
            self.search(start)
        }
    }

    fn walk(&mut self, mut node: usize) -> bool {
        self.reach(node, 0);
        while node != SINK {
            let mut best = (NONE, 0, 0);
            for (at, step) in self.steps_at(node) {
                best = best.min((
                    self.fresh_end(step).map_or(NONE, |far| self.distances[far]),
                    at,
                    step,
                ));
                if best.0 < self.distances[node] {
                    break;
                }
            }
            let (distance, at, step) = best;
            if distance == NONE {
                return false;
            }
            (self.distances[node], self.cursors[node]) = ((distance + 1).min(NONE - 1), at);
            node = self.tails[step ^ 1] as usize;
            self.reach(node, step);
        }
        true
    }

    fn search(&mut self, start: usize) -> bool {
        self.reach(start, 0);
        let mut next = 0;
        while let Some(&node) = self.reached.get(next) {
            next += 1;
            for at in self.leaving.range(node as usize) {
                let step = self.leaving.items()[at] as usize;
                let Some(far) = self.fresh_end(step) else { continue };
                self.reach(far, step);
                if far == SINK {
                    return true;
                }
            }
        }
        self.is_dead.extend(self.reached.iter().map(|&node| node as usize));
        self.dead.extend(&self.reached);
        false
    }
}
