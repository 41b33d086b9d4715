//! The flow network that all packing problems reduce to.

use crate::structures::Network;
use crate::{Digraph, Error, Weight};

/// A digraph with capacities, fed by a source. k spanning branchings fit into it exactly when each
/// vertex can draw a flow of k (Edmonds).
///
/// Its nodes are the vertices, then the source, then one gate for each part that has roots of its
/// own: a unit link from the source to the gate, and unbounded links from the gate to the roots.
#[derive(Clone, Debug)]
pub(super) struct Supply<C> {
    pub(super) network: Network<C>,
    pub(super) vertex_count: usize,
    /// The arcs that the last links of the input stand for.
    arcs: Vec<u32>,
}

impl<C: Weight> Supply<C> {
    /// `rootings` says how many parts, whichever they are, may have a root at each vertex, and
    /// `copies` how many may use each arc.
    pub(super) fn new(
        graph: &Digraph,
        rootings: impl IntoIterator<Item = C>,
        copies: impl Fn(usize) -> C,
    ) -> Result<Self, Error> {
        Self::with_gate_links(graph, rootings, copies, 0, Vec::new())
    }

    fn with_gate_links(
        graph: &Digraph,
        rootings: impl IntoIterator<Item = C>,
        copies: impl Fn(usize) -> C,
        gate_count: usize,
        mut links: Vec<(u32, u32, C)>,
    ) -> Result<Self, Error> {
        let source = graph.vertex_count();
        let rootings = (0..).zip(rootings).filter(|(_, count)| *count > C::zero());
        links.extend(rootings.map(|(vertex, count)| (source as u32, vertex, count)));
        let mut arcs = Vec::new();
        for (arc, (tail, head)) in graph.arcs().enumerate() {
            let count = copies(arc);
            if tail != head && count > C::zero() {
                links.push((tail as u32, head as u32, count));
                arcs.push(arc as u32);
            }
        }
        let mut network = Network::new(source + 1 + gate_count, &links)?;
        network.set_source(source, true);
        Ok(Self { network, vertex_count: source, arcs })
    }

    /// The arc that a link stands for, if any.
    pub(super) fn arc(&self, link: usize) -> Option<usize> {
        let first = self.network.link_count() - self.arcs.len();
        Some(self.arcs[self.network.position(link).checked_sub(first)?] as usize)
    }

    /// The vertex set that can draw the least, if that is less than `demand`.
    pub(super) fn weakest_set(&mut self, demand: C) -> Result<Option<Vec<usize>>, Error> {
        self.network.weakest_set(self.vertex_count, demand)
    }
}

impl Supply<u64> {
    /// One copy of each usable arc, for parts with these roots.
    pub(super) fn for_roots(
        graph: &Digraph,
        roots: &Roots,
        usable: impl Fn(usize) -> bool,
    ) -> Result<Self, Error> {
        let rootings = roots.is_shared.iter().map(|&shared| u64::from(shared) * roots.part_count);
        let copies = |arc| usable(arc).into();
        Self::with_gate_links(graph, rootings, copies, roots.own.len(), roots.gate_links())
    }

    /// The node that feeds the part's own roots, if parts have any.
    pub(super) fn gate(&self, part: usize) -> Option<usize> {
        Some(self.vertex_count + 1 + part).filter(|&gate| gate < self.network.node_count())
    }
}

/// The roots of the parts of a packing.
#[derive(Clone, Debug)]
pub(super) struct Roots {
    pub(super) part_count: u64,
    /// For each vertex, whether it is a root of every part.
    pub(super) is_shared: Vec<bool>,
    /// For each part, its other roots. Empty if the parts are alike.
    pub(super) own: Vec<Vec<u32>>,
}

impl Roots {
    /// The links into and out of the gates.
    pub(super) fn gate_links(&self) -> Vec<(u32, u32, u64)> {
        let source = self.is_shared.len() as u32;
        let mut links = Vec::new();
        for (gate, roots) in (source + 1..).zip(&self.own) {
            links.push((source, gate, 1));
            links.extend(roots.iter().map(|&root| (gate, root, self.part_count)));
        }
        links
    }
}
