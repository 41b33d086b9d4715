//! The flow network that all packing problems reduce to.

use crate::interrupt::Watch;
use crate::structures::Network;
use crate::{Digraph, Error, Weight};

/// A digraph with capacities, fed by a source. k spanning branchings fit into it exactly when each
/// vertex can draw a flow of k (Edmonds).
///
/// Its nodes are the vertices, then the source, then one gate for each part that has roots of its
/// own: a unit link from the source to the gate, and unbounded links from the gate to the roots.
#[derive(Clone, Debug)]
pub(in crate::packing) struct Supply<C> {
    pub(in crate::packing) network: Network<C>,
    pub(in crate::packing) vertex_count: usize,
    /// The arcs that the last links of the input stand for.
    arcs: Vec<u32>,
}

impl<C: Weight> Supply<C> {
    /// `rootings` says how many parts, whichever they are, may have a root at each vertex, and
    /// `copies` how many may use each arc.
    pub(in crate::packing) fn new(
        graph: &Digraph,
        rootings: impl IntoIterator<Item = C>,
        copies: impl Fn(usize) -> C,
        watch: &Watch,
    ) -> Result<Self, Error> {
        Self::with_gate_links(graph, rootings, copies, 0, Vec::new(), watch)
    }

    fn with_gate_links(
        graph: &Digraph,
        rootings: impl IntoIterator<Item = C>,
        copies: impl Fn(usize) -> C,
        gate_count: usize,
        mut links: Vec<(u32, u32, C)>,
        watch: &Watch,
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
        let mut network = Network::new(source + 1 + gate_count, &links, watch)?;
        network.set_source(source, true);
        Ok(Self { network, vertex_count: source, arcs })
    }

    /// The arc that a link stands for, if any.
    pub(in crate::packing) fn arc(&self, link: usize) -> Option<usize> {
        let first = self.network.link_count() - self.arcs.len();
        Some(self.arcs[self.network.position(link).checked_sub(first)?] as usize)
    }

    /// The same supply in other numbers.
    pub(super) fn converted<D: Weight>(
        &self,
        convert: impl Fn(&C) -> D,
    ) -> Result<Supply<D>, Error> {
        let network = &self.network;
        let mut links = vec![(0, 0, D::zero()); network.link_count()];
        for link in 0..network.link_count() {
            links[network.position(link)] = (
                network.tail(link) as u32,
                network.head(link) as u32,
                convert(network.residual(link)),
            );
        }
        let mut network = Network::new(network.node_count(), &links, &network.watch)?;
        network.set_source(self.vertex_count, true);
        Ok(Supply { network, vertex_count: self.vertex_count, arcs: self.arcs.clone() })
    }

    /// The vertex set that can draw the least, if that is less than `demand`.
    pub(in crate::packing) fn weakest_set(
        &mut self,
        demand: C,
    ) -> Result<Option<Vec<usize>>, Error> {
        self.network.weakest_set(self.vertex_count, demand)
    }
}

impl Supply<u64> {
    /// As `new`, for parts that have their `own` roots as well.
    pub(super) fn with_gates(
        graph: &Digraph,
        rootings: impl IntoIterator<Item = u64>,
        copies: impl Fn(usize) -> u64,
        own: &[Vec<u32>],
        part_count: u64,
        watch: &Watch,
    ) -> Result<Self, Error> {
        let links = gate_links(graph.vertex_count(), own, part_count);
        Self::with_gate_links(graph, rootings, copies, own.len(), links, watch)
    }

    /// The node that feeds the part's own roots, if parts have any.
    pub(in crate::packing) fn gate(&self, part: usize) -> Option<usize> {
        Some(self.vertex_count + 1 + part).filter(|&gate| gate < self.network.node_count())
    }
}

/// The roots of the parts of a packing.
#[derive(Clone, Debug)]
pub(in crate::packing) struct Roots {
    pub(in crate::packing) part_count: u64,
    /// For each vertex, whether it is a root of every part.
    pub(in crate::packing) is_shared: Vec<bool>,
    /// For each part, its other roots. Empty if the parts are alike.
    pub(in crate::packing) own: Vec<Vec<u32>>,
}

impl Roots {
    /// The links into and out of the gates.
    pub(in crate::packing) fn gate_links(&self) -> Vec<(u32, u32, u64)> {
        gate_links(self.is_shared.len(), &self.own, self.part_count)
    }
}

fn gate_links(source: usize, own: &[Vec<u32>], part_count: u64) -> Vec<(u32, u32, u64)> {
    let mut links = Vec::new();
    for (gate, roots) in (source as u32 + 1..).zip(own) {
        links.push((source as u32, gate, 1));
        links.extend(roots.iter().map(|&root| (gate, root, part_count)));
    }
    links
}
