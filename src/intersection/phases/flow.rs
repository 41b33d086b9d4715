//! The state between phases: a flow through both matroids, with potentials that price it.

use fixedbitset::FixedBitSet;

use super::graph::{Graph, HUBS, Link, Role};
use super::sides::Description;
use crate::Matroid;
use crate::interrupt::Watch;
use crate::intersection::length::Length;
use crate::intersection::outcome::Goal;

/// Nodes and arcs are numbered in 32 bits, and an excess is signed.
pub(super) const MOST_ITEMS: usize = 1 << 27;

/// An element, as an arc from the first matroid's side of the graph to the second's.
#[derive(Clone)]
pub(super) struct Element<N> {
    pub(super) id: u32,
    pub(super) ends: [u32; 2],
    pub(super) is_chosen: bool,
    /// Its gain, negated.
    pub(super) cost: N,
}

pub(super) struct Flow<'a, N> {
    pub(super) watch: &'a Watch,
    pub(super) graph: Graph<N>,
    pub(super) elements: Vec<Element<N>>,
    /// The positions of the elements whose arcs are in the graph.
    pub(super) active: Vec<u32>,
    /// Whether the graph holds those arcs and the links, and with them the flow.
    is_loaded: bool,
    /// The arcs of the networks.
    pub(super) links: Vec<Link>,
    /// For each side, its matroid if it has ports and not a network.
    pub(super) matroids: [Option<&'a dyn Matroid>; 2],
    /// The nodes of the first side, but for its hub.
    pub(super) first_nodes: std::ops::Range<usize>,
    /// The ports whose elements are in the independent set of their side.
    pub(super) members: FixedBitSet,
    /// Costs are rounded down to multiples of 2 to this power.
    pub(super) scale: u32,
    /// Scratch space for the exchange arcs.
    pub(super) exchanges: Vec<[u32; 2]>,
}

impl<'a, N: Length> Flow<'a, N> {
    /// No flow yet, for some elements with their costs. `None` if the graph would be too large.
    pub(super) fn new(
        sides: &[Description<'a>; 2],
        costs: impl Iterator<Item = (usize, N)>,
        ground_size: usize,
        watch: &'a Watch,
    ) -> Option<Self> {
        let element = |(id, cost)| Element { id: id as u32, ends: [0; 2], is_chosen: false, cost };
        let mut elements = Vec::with_capacity(ground_size);
        elements.extend(costs.map(element));
        let (mut graph, mut links, mut matroids) = (Graph::new(), Vec::new(), [None; 2]);
        let mut first_nodes = 0..0;
        for (side, description) in sides.iter().enumerate() {
            first_nodes = HUBS.len()..graph.lasting;
            match description {
                Description::Network(network) => {
                    let size = network.node_count.max(network.links.len()).max(elements.len());
                    (size <= MOST_ITEMS / 2).then_some(())?;
                    let first = graph.add_lasting(network.node_count - 1, Role::Shared);
                    let node = |own: u32| if own == 0 { HUBS[side] } else { first + own - 1 };
                    elements
                        .iter_mut()
                        .for_each(|e| e.ends[side] = node(network.entries[e.id as usize]));
                    // Flow leaves the first hub, so that network is reversed.
                    links.extend(network.links.iter().map(|link| {
                        let ends = [node(link.head), node(link.tail)];
                        Link {
                            ends: [ends[side], ends[1 - side]],
                            capacity: link.capacity,
                            flow: 0,
                        }
                    }));
                }
                Description::Circuits(matroid) => {
                    (elements.len() <= MOST_ITEMS / 2).then_some(())?;
                    let first = graph.add_lasting(elements.len(), Role::Terminal);
                    elements.iter_mut().zip(first..).for_each(|(e, port)| e.ends[side] = port);
                    matroids[side] = Some(*matroid);
                }
            }
        }
        let members = FixedBitSet::with_capacity(graph.lasting);
        Some(Self {
            watch,
            graph,
            elements,
            active: Vec::new(),
            is_loaded: false,
            links,
            matroids,
            first_nodes,
            members,
            scale: 0,
            exchanges: Vec::new(),
        })
    }

    /// Some of the elements, in ascending order.
    pub(super) fn ids(&self, is_listed: impl Fn(&Element<N>) -> bool) -> Vec<usize> {
        self.elements
            .iter()
            .filter(|element| is_listed(element))
            .map(|element| element.id as usize)
            .collect()
    }

    /// The reduced cost of an element's arc.
    #[inline]
    pub(super) fn length(&self, element: &Element<N>) -> Option<N> {
        let [tail, head] = element.ends.map(|end| self.graph.potential(end));
        element.cost.rounded(self.scale).plus(tail)?.minus(head)
    }

    /// Whether neither the flow nor an independent set uses the element.
    #[inline]
    pub(super) fn is_idle(&self, element: &Element<N>) -> bool {
        let is_member = |side: usize| {
            self.matroids[side].is_some() && self.members[element.ends[side] as usize]
        };
        !(element.is_chosen || is_member(0) || is_member(1))
    }

    pub(super) fn set_chosen(&mut self, position: usize, is_chosen: bool) {
        let element = &mut self.elements[position];
        self.graph.transfer(element.ends, i32::from(is_chosen) - i32::from(element.is_chosen));
        element.is_chosen = is_chosen;
    }

    /// Chooses an element if its reduced cost is negative, and drops it if that is positive.
    #[inline]
    pub(super) fn follow_reduced_cost(&mut self, position: usize) -> Option<()> {
        let (element, zero) = (&self.elements[position], N::zero());
        let length = self.length(element)?;
        if if element.is_chosen { length > zero } else { length < zero } {
            self.set_chosen(position, !element.is_chosen);
        }
        Some(())
    }

    pub(super) fn follow_reduced_costs(&mut self) -> Option<()> {
        (0..self.elements.len()).try_for_each(|position| self.follow_reduced_cost(position))
    }

    /// Puts a port into its side's independent set, or takes it out.
    pub(super) fn set_member(&mut self, side: usize, port: u32, is_member: bool) {
        let change = i32::from(is_member) - i32::from(self.members[port as usize]);
        self.members.set(port as usize, is_member);
        self.graph.transfer(if side == 0 { [HUBS[0], port] } else { [port, HUBS[1]] }, change);
    }

    /// The share of each element's gain that counts in the matroid of one side.
    pub(super) fn shares(&self, side: usize, ground_size: usize, goal: Goal) -> Option<Vec<N>> {
        let floor =
            if goal == Goal::AnySize { self.graph.potential(HUBS[side]) } else { &N::zero() };
        let mut shares = vec![N::zero(); ground_size];
        for element in &self.elements {
            let potential = self.graph.potential(element.ends[side]);
            shares[element.id as usize] =
                if side == 0 { potential.minus(floor) } else { floor.minus(potential) }?;
        }
        Some(shares)
    }

    /// Puts the links and the active elements into the graph, unless they are there.
    pub(super) fn load(&mut self) -> Option<()> {
        if std::mem::replace(&mut self.is_loaded, true) {
            return Some(());
        }
        let elements = self.active.iter().map(|&position| {
            let Element { ends, is_chosen, ref cost, .. } = self.elements[position as usize];
            (Link { ends, capacity: 1, flow: is_chosen.into() }, cost.rounded(self.scale))
        });
        self.graph.load(self.links.iter().map(|&link| (link, N::zero())).chain(elements))
    }

    /// Copies the flow back from the graph.
    pub(super) fn unload(&mut self) {
        if !std::mem::take(&mut self.is_loaded) {
            return;
        }
        let mut flows = self.graph.flows();
        self.links.iter_mut().zip(&mut flows).for_each(|(link, flow)| link.flow = flow);
        for (&position, flow) in self.active.iter().zip(flows) {
            self.elements[position as usize].is_chosen = flow > 0;
        }
    }
}
