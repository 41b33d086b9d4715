//! Circuits of the count matroid, found by flows and listed only as far as they are news.
//!
//! Each vertex has c(v) *slots*: unit links that come from the source while they are empty, and from
//! the tail of the arc that fills them. A set is tight when it can draw only k. An arc may be added
//! unless a tight set holds both its ends, and the least such set holds its circuit.
//!
//! Once a flow of k reaches a vertex, the tight sets around it are those that no residual link
//! enters. So one flow serves all the arcs of a large tight set, however many circuits they have.

use crate::interrupt::Watch;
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
    /// How many nodes of large sets `passing` has listed since `kept` moved.
    relisted: usize,
    /// For the tight sets around the vertex where a search began.
    central: View<W>,
    part_count: u64,
    /// The last circuit's nodes and slots, less some of those that were found with no greater key.
    pub(super) nodes: Vec<usize>,
    pub(super) slots: Vec<usize>,
    /// The view that found it.
    finder: Finder,
}

enum Finder {
    Passing,
    Kept,
    Central,
}

/// A flow to one vertex.
struct View<W> {
    network: Network<u64>,
    /// For any bound, the nodes whose keys are within it form a tight set around that vertex.
    keys: Vec<Option<Wide<W>>>,
    vertex: Option<usize>,
    keyed: Vec<usize>,
    is_listed: Vec<bool>,
}

impl<W: Weight> Circuits<W> {
    /// All slots are empty at first. There are at most m of them.
    pub(super) fn new(problem: &Problem, watch: &Watch) -> Result<Self, Error> {
        let (roots, source) = (problem.roots(), problem.graph.vertex_count());
        let mut links = roots.gate_links();
        for vertex in 0..source {
            let empty_slot = (source as u32, vertex as u32, 1);
            links.extend(std::iter::repeat_n(empty_slot, problem.total_indegree(vertex) as usize));
        }
        let node_count = source + 1 + roots.own.len();
        let mut network = Network::new(node_count, &links, watch)?;
        // A set with a root of every part constrains nothing.
        (0..=source).for_each(|v| network.set_source(v, v == source || roots.is_shared[v]));
        let view = |network| View {
            network,
            keys: vec![None; node_count],
            vertex: None,
            keyed: Vec::new(),
            is_listed: vec![false; node_count],
        };
        Ok(Self {
            passing: view(network.clone()),
            kept: view(network.clone()),
            central: view(network),
            relisted: 0,
            part_count: roots.part_count,
            nodes: Vec::new(),
            slots: Vec::new(),
            finder: Finder::Passing,
        })
    }

    pub(super) fn network(&self) -> &Network<u64> {
        &self.passing.network
    }

    /// Forgets all keys.
    pub(super) fn forget(&mut self) {
        self.passing.clear();
        self.kept.clear();
        self.central.clear();
        self.relisted = 0;
    }

    /// Puts an arc from `tail` into a slot, after [`forget`](Self::forget).
    pub(super) fn fill(&mut self, slot: usize, tail: usize) {
        self.passing.network.set_tail(slot, tail);
        self.kept.network.set_tail(slot, tail);
        self.central.network.set_tail(slot, tail);
    }

    /// Lists the circuit of an arc in `nodes` and `slots`, or returns false if it has none.
    ///
    /// `is_outside` keeps the search local. It names slots that the circuit does not hold, so that flows
    /// may start at them.
    pub(super) fn find(
        &mut self,
        ends: [usize; 2],
        key: &Wide<W>,
        is_outside: impl Fn(usize) -> bool,
    ) -> Result<bool, Error> {
        let [_, head] = ends;
        let Self { passing, kept, central, nodes, slots, part_count, finder, .. } = self;
        if ends.iter().any(|&end| central.holds(end, key)) {
            *finder = Finder::Central;
            return Ok(central.close(ends, key, |_| false, nodes, slots));
        }
        // A circuit that avoids the kept set is found nearby. Any other makes a tight set with it.
        let is_kept = |node: usize| kept.holds(node, key) || kept.vertex == Some(node);
        if !ends.iter().any(|&end| is_kept(end)) {
            let is_inlet = |slot: usize| is_outside(slot) || is_kept(kept.network.tail(slot));
            passing.feed(head, *part_count, is_inlet)?;
            let is_found = passing.close(ends, key, is_inlet, nodes, slots);
            self.relisted += if is_found && nodes.len() >= LEAST_KEPT { nodes.len() } else { 0 };
            // Moving `kept` costs a longer flow, and loses its keys.
            let moving_cost = nodes.len().max(kept.keyed.len()).max(central.keyed.len() / 8);
            if if is_found { self.relisted <= 2 * moving_cost } else { kept.vertex.is_none() } {
                *finder = Finder::Passing;
                return Ok(is_found);
            }
            if is_found {
                self.relisted = 0;
                kept.feed(head, *part_count, |_| false)?;
            }
        }
        *finder = Finder::Kept;
        Ok(kept.close(ends, key, |_| false, nodes, slots))
    }

    /// As [`find`](Self::find), where circuits with no greater key join the head to `origin`, which is
    /// the same in each call. Their nodes and slots may be listed as well.
    pub(super) fn find_around(
        &mut self,
        origin: usize,
        ends: [usize; 2],
        key: &Wide<W>,
    ) -> Result<bool, Error> {
        if self.central.vertex.is_none() {
            self.central.feed(origin, self.part_count, |_| false)?;
        }
        self.finder = Finder::Central;
        Ok(self.central.close(ends, key, |_| false, &mut self.nodes, &mut self.slots))
    }

    /// A vertex in the tight set of the last circuit, if `nodes` lists only part of that set.
    pub(super) fn anchor(&self) -> Option<usize> {
        match self.finder {
            Finder::Passing => None,
            Finder::Kept => self.kept.vertex,
            Finder::Central => self.central.vertex,
        }
    }

    /// Notes that the last circuit has been dealt with, at its key or a greater one.
    pub(super) fn record(&mut self, key: &Wide<W>) {
        let view = match self.finder {
            Finder::Passing => return,
            Finder::Kept => &mut self.kept,
            Finder::Central => &mut self.central,
        };
        for &node in &self.nodes {
            if !view.holds(node, key) && view.keys[node].replace(key.clone()).is_none() {
                view.keyed.push(node);
            }
        }
    }
}

impl<W: Weight> View<W> {
    fn clear(&mut self) {
        self.network.clear();
        self.vertex = None;
        self.keyed.drain(..).for_each(|node| self.keys[node] = None);
    }

    /// Starts afresh with a flow to `vertex`.
    fn feed(
        &mut self,
        vertex: usize,
        amount: u64,
        is_inlet: impl Fn(usize) -> bool,
    ) -> Result<(), Error> {
        self.clear();
        self.vertex = Some(vertex);
        if !self.network.is_source(vertex) {
            self.network.draw_through(vertex, amount, is_inlet)?;
        }
        Ok(())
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
        let (mut next, mut is_tight) = (0, !ends.iter().any(|&end| network.is_source(end)));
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
