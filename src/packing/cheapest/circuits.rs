//! Circuits of the count matroid, found by flows and listed only as far as they are news.
//!
//! Each vertex has c(v) *slots*: unit links that come from the source while they are empty, and from
//! the tail of the arc that fills them. A set is tight when it can draw only k. An arc may be added
//! unless a tight set holds both its ends, and the least such set holds its circuit.
//!
//! Once a flow of k reaches a vertex, the tight sets around it are those that no residual link
//! enters. So one flow serves all the arcs of a large tight set, however many circuits they have.

use std::mem::swap;

use crate::packing::Problem;
use crate::structures::Network;
use crate::weight::Wide;
use crate::{Error, Weight};

/// Smaller tight sets are as quickly found again as kept.
const LEAST_KEPT: usize = 16;

pub(super) struct Circuits<W> {
    /// For one circuit at a time.
    passing: View<W>,
    /// For the large tight sets around one vertex.
    kept: View<W>,
    /// The size of the set that `kept` began with.
    kept_size: usize,
    part_count: u64,
    /// The last circuit's nodes and slots, less some of those that were found with no greater key.
    pub(super) nodes: Vec<usize>,
    pub(super) slots: Vec<usize>,
    is_from_kept: bool,
}

/// A flow to one vertex.
struct View<W> {
    network: Network<u64>,
    /// For any bound, the nodes whose keys are within it form a tight set around that vertex.
    keys: Vec<Option<Wide<W>>>,
    keyed: Vec<usize>,
    is_listed: Vec<bool>,
}

impl<W: Weight> Circuits<W> {
    /// All slots are empty at first. The problem is feasible, so there are at most m of them.
    pub(super) fn new(problem: &Problem) -> Result<Self, Error> {
        let (roots, source) = (problem.roots(), problem.graph.vertex_count());
        let mut links = roots.gate_links();
        for vertex in 0..source {
            let empty_slot = (source as u32, vertex as u32, 1);
            links.extend(std::iter::repeat_n(empty_slot, problem.total_indegree(vertex) as usize));
        }
        let node_count = source + 1 + roots.own.len();
        let mut network = Network::new(node_count, &links)?;
        // A set with a root of every part constrains nothing.
        (0..=source).for_each(|v| network.set_source(v, v == source || roots.is_shared[v]));
        let view = |network| View {
            network,
            keys: vec![None; node_count],
            keyed: Vec::new(),
            is_listed: vec![false; node_count],
        };
        Ok(Self {
            passing: view(network.clone()),
            kept: view(network),
            kept_size: 0,
            part_count: roots.part_count,
            nodes: Vec::new(),
            slots: Vec::new(),
            is_from_kept: false,
        })
    }

    pub(super) fn network(&self) -> &Network<u64> {
        &self.passing.network
    }

    /// Forgets all keys.
    pub(super) fn forget(&mut self) {
        self.passing.clear();
        self.kept.clear();
        self.kept_size = 0;
    }

    /// Puts an arc from `tail` into a slot, after [`forget`](Self::forget).
    pub(super) fn fill(&mut self, slot: usize, tail: usize) {
        self.passing.network.set_tail(slot, tail);
        self.kept.network.set_tail(slot, tail);
    }

    /// Lists the circuit of an arc in `nodes` and `slots`, or returns false if it has none.
    ///
    /// `is_unlikely` keeps the search local. It names slots that the circuit should not hold, and
    /// costs only time if it is wrong.
    pub(super) fn find(
        &mut self,
        ends: [usize; 2],
        key: &Wide<W>,
        is_unlikely: Option<impl Fn(usize) -> bool>,
    ) -> Result<bool, Error> {
        let [_, head] = ends;
        let Self { passing, kept, nodes, slots, part_count, .. } = self;
        if ends.iter().any(|&end| passing.network.is_source(end)) {
            return Ok(false);
        }
        self.is_from_kept = kept.holds(head, key);
        if self.is_from_kept {
            return Ok(kept.close(ends, key, |_| false, nodes, slots));
        }
        let is_large = |size: usize| size >= LEAST_KEPT.max(self.kept_size / 2);
        if let Some(is_unlikely) = is_unlikely {
            passing.clear();
            passing.network.draw_through(head, *part_count, &is_unlikely)?;
            if passing.close(ends, key, is_unlikely, nodes, slots) && !is_large(nodes.len()) {
                return Ok(true);
            }
        }
        passing.clear();
        passing.network.draw(head, *part_count)?;
        let has_circuit = passing.close(ends, key, |_| false, nodes, slots);
        if has_circuit && is_large(nodes.len()) {
            swap(passing, kept);
            (self.kept_size, self.is_from_kept) = (nodes.len(), true);
        }
        Ok(has_circuit)
    }

    /// Notes that the last circuit has been dealt with, at this key or a greater one than before.
    pub(super) fn record(&mut self, key: &Wide<W>) {
        if !self.is_from_kept {
            return;
        }
        for &node in &self.nodes {
            if !self.kept.holds(node, key) && self.kept.keys[node].replace(key.clone()).is_none() {
                self.kept.keyed.push(node);
            }
        }
    }
}

impl<W: Weight> View<W> {
    fn clear(&mut self) {
        self.network.clear();
        self.keyed.drain(..).for_each(|node| self.keys[node] = None);
    }

    #[inline]
    fn holds(&self, node: usize, key: &Wide<W>) -> bool {
        self.keys[node].as_ref().is_some_and(|known| known <= key)
    }

    /// Lists what the tight set within `key` gains if it is to hold `ends`: the nodes with a residual
    /// path to them, and the slots that then lie inside. False if more flow could come.
    fn close(
        &mut self,
        ends: [usize; 2],
        key: &Wide<W>,
        is_inlet: impl Fn(usize) -> bool,
        nodes: &mut Vec<usize>,
        slots: &mut Vec<usize>,
    ) -> bool {
        nodes.clear();
        slots.clear();
        let mut is_listed = std::mem::take(&mut self.is_listed);
        let mut list = |node: usize, nodes: &mut Vec<usize>| {
            if !is_listed[node] && !self.holds(node, key) {
                is_listed[node] = true;
                nodes.push(node);
            }
        };
        ends.into_iter().for_each(|end| list(end, nodes));
        let network = &self.network;
        let (mut next, mut is_tight) = (0, true);
        while is_tight && let Some(&node) = nodes.get(next) {
            next += 1;
            for link in network.entering(node) {
                let tail = network.tail(link);
                if *network.residual(link) > 0 {
                    is_tight &= !network.is_source(tail) && !is_inlet(link);
                    list(tail, nodes);
                    slots.push(link);
                } else if self.holds(tail, key) {
                    slots.push(link);
                }
            }
            for link in network.outflows(node) {
                list(network.head(link), nodes);
                slots.push(link);
            }
        }
        nodes.iter().for_each(|&node| is_listed[node] = false);
        self.is_listed = is_listed;
        is_tight
    }
}
