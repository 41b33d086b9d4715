//! The state between phases: a flow through both matroids, with potentials that price it.

use std::borrow::Cow;
use std::ops::Range;

use fixedbitset::FixedBitSet;

use super::graph::{Graph, HUBS, Link, Role};
use crate::Matroid;
use crate::interrupt::Watch;
use crate::intersection::instance::{Goal, Instance, Stop};
use crate::intersection::sides::{Description, Sides};
use crate::matroid::fallback;
use crate::sealed::Sealed;
use crate::structures::Groups;

/// Nodes and arcs are numbered in 32 bits, and an excess is signed.
pub(super) const MOST_ITEMS: usize = 1 << 27;

/// An allowed element is an arc from the first side of the graph to the second. It goes by its
/// *position*. Where the first side is a network, the elements at each of its nodes stand together.
pub(in crate::intersection) struct Flow<'a> {
    pub(super) watch: &'a Watch,
    pub(super) graph: Graph,
    /// The element at each position, unless that is the position itself.
    ids: Option<Vec<u32>>,
    pub(super) ground_size: usize,
    pub(super) ends: [Vec<u32>; 2],
    pub(super) costs: Cow<'a, [i64]>,
    pub(super) chosen: FixedBitSet,
    /// The positions of the elements whose arcs are in the graph.
    pub(super) active: Vec<u32>,
    /// Whether the graph holds those arcs and the links, and with them the flow.
    is_loaded: bool,
    /// The arcs of the networks.
    pub(super) links: Vec<Link>,
    /// For each side, its matroid if it has ports and not a network.
    pub(super) matroids: [Option<&'a dyn Matroid>; 2],
    /// The nodes of each side, but for its hub.
    pub(super) nodes: [Range<usize>; 2],
    /// Whether such a matroid has only its oracle to find a base with, and the work spent on those.
    pub(super) are_bare: [bool; 2],
    pub(super) bare_work: usize,
    /// A bound on the rank of each side. For one with ports, the start makes it exact.
    pub(super) most: [usize; 2],
    /// The side of the caller's first matroid.
    pub(super) first: usize,
    /// The ports whose elements are in the independent set of their side.
    pub(super) members: FixedBitSet,
    /// Costs are rounded down to multiples of 2 to this power.
    pub(super) scale: u32,
    /// The exchange arcs that were last found.
    pub(super) exchanges: Vec<[u32; 2]>,
}

impl<'a> Flow<'a> {
    /// No flow yet. Without costs, all are zero.
    pub(in crate::intersection) fn new(
        &Instance { allowed, watch, .. }: &Instance<'a>,
        Sides { descriptions, first, .. }: Sides<'a>,
        costs: Option<&'a [i64]>,
    ) -> Result<Self, Stop> {
        let (ground_size, count) = (allowed.len(), allowed.count_ones(..));
        let networks = descriptions.iter().filter_map(Description::network);
        let sizes = networks.flat_map(|network| [network.node_count, network.links.len()]);
        if sizes.chain([count]).any(|size| size > MOST_ITEMS / 2) {
            return Err(Stop::Undescribed);
        }
        let ids = match descriptions[0].network().filter(|network| !network.entries.is_sorted()) {
            Some(network) => {
                let pairs = (0..ground_size).filter(|&id| allowed[id]);
                let pairs = pairs.map(|id| (network.entries[id] as usize, id));
                Some(Groups::new(network.node_count, pairs).into_items())
            }
            None => (count < ground_size).then(|| allowed.ones().map(|id| id as u32).collect()),
        };
        let costs = match (costs, &ids) {
            (None, _) => vec![0; count].into(),
            (Some(costs), None) => costs.into(),
            (Some(costs), Some(ids)) => ids.iter().map(|&id| costs[id as usize]).collect(),
        };
        let mut flow = Self {
            watch,
            graph: Graph::new(),
            ids,
            ground_size,
            ends: Default::default(),
            costs,
            chosen: FixedBitSet::with_capacity(count),
            active: Vec::new(),
            is_loaded: false,
            links: Vec::new(),
            matroids: [None; 2],
            nodes: Default::default(),
            most: [usize::MAX; 2],
            are_bare: [false; 2],
            bare_work: 0,
            first,
            members: FixedBitSet::new(),
            scale: 0,
            exchanges: Vec::new(),
        };
        descriptions.into_iter().enumerate().for_each(|(side, given)| flow.add_side(side, given));
        flow.members.grow(flow.graph.lasting);
        Ok(flow)
    }

    fn add_side(&mut self, side: usize, description: Description<'a>) {
        let start = self.graph.lasting as u32;
        match description {
            Description::Network(mut network) => {
                self.graph.add_lasting(network.node_count - 1, Role::Shared);
                self.most[side] = network.sink_capacity();
                let hub = HUBS[side];
                let node = move |own: u32| if own == 0 { hub } else { start - 1 + own };
                self.ends[side] = match &self.ids {
                    None => {
                        network.entries.iter_mut().for_each(|entry| *entry = node(*entry));
                        network.entries
                    }
                    Some(ids) => ids.iter().map(|&id| node(network.entries[id as usize])).collect(),
                };
                // Flow leaves the first hub, so that network is reversed.
                self.links.extend(network.links.iter().map(|link| {
                    let ends = [node(link.head), node(link.tail)];
                    Link { ends: [ends[side], ends[1 - side]], capacity: link.capacity, flow: 0 }
                }));
            }
            Description::Circuits(matroid) => {
                self.graph.add_lasting(self.len(), Role::Terminal);
                self.ends[side] = (start..self.graph.lasting as u32).collect();
                self.matroids[side] = Some(matroid);
                self.are_bare[side] = !matroid.matroids_is_exact(Sealed)
                    && fallback::observe(|| matroid.base_of(&[])).1;
            }
        }
        self.nodes[side] = start as usize..self.graph.lasting;
    }

    /// Lets any number of units flow, of which `size` do.
    pub(super) fn join_hubs(&mut self, size: usize) {
        let capacity = self.len() as u32 + 1;
        self.links.push(Link { ends: [HUBS[1], HUBS[0]], capacity, flow: size as u32 });
    }

    /// The number of positions.
    #[inline]
    pub(super) fn len(&self) -> usize {
        self.costs.len()
    }

    #[inline]
    pub(super) fn id(&self, position: usize) -> usize {
        self.ids.as_ref().map_or(position, |ids| ids[position] as usize)
    }

    /// The elements at some positions, in ascending order.
    pub(super) fn ids(&self, positions: impl Iterator<Item = usize>) -> Vec<usize> {
        let mut set = FixedBitSet::with_capacity(self.ground_size);
        positions.for_each(|position| set.insert(self.id(position)));
        set.ones().collect()
    }

    #[inline]
    pub(super) fn ends(&self, position: usize) -> [u32; 2] {
        [self.ends[0][position], self.ends[1][position]]
    }

    /// The side that a link is on.
    pub(super) fn side_of(&self, link: &Link) -> usize {
        usize::from(self.nodes[1].contains(&(link.ends[0] as usize)))
    }

    /// The reduced cost of an element's arc.
    #[inline]
    pub(super) fn length(&self, position: usize) -> i64 {
        let [tail, head] = self.ends(position).map(|end| self.graph.potential(end));
        rounded(self.costs[position], self.scale) + tail - head
    }

    /// Whether neither the flow nor an independent set uses the element.
    #[inline]
    pub(super) fn is_idle(&self, position: usize) -> bool {
        let is_member = |side: usize| {
            self.matroids[side].is_some() && self.members[self.ends[side][position] as usize]
        };
        !(self.chosen[position] || is_member(0) || is_member(1))
    }

    /// The positions of the other elements.
    pub(super) fn busy(&self) -> FixedBitSet {
        let mut busy = self.chosen.clone();
        for port in self.members.ones() {
            busy.insert(port - self.nodes[usize::from(port >= self.nodes[1].start)].start);
        }
        busy
    }

    pub(super) fn set_chosen(&mut self, position: usize, is_chosen: bool) {
        let change = i32::from(is_chosen) - i32::from(self.chosen[position]);
        self.graph.transfer(self.ends(position), change);
        self.chosen.set(position, is_chosen);
    }

    /// Chooses an element if its reduced cost is negative, and drops it if that is positive.
    #[inline]
    pub(super) fn follow_reduced_cost(&mut self, position: usize) {
        let (length, is_chosen) = (self.length(position), self.chosen[position]);
        if if is_chosen { length > 0 } else { length < 0 } {
            self.set_chosen(position, !is_chosen);
        }
    }

    /// Puts an element into the independent set of a side with ports, or takes it out.
    pub(super) fn set_member(&mut self, side: usize, position: usize, is_member: bool) {
        let port = self.ends[side][position];
        let change = i32::from(is_member) - i32::from(self.members[port as usize]);
        self.members.set(port as usize, is_member);
        self.graph.transfer(if side == 0 { [HUBS[0], port] } else { [port, HUBS[1]] }, change);
    }

    /// The share of each element's gain that counts in the caller's first matroid.
    pub(super) fn shares(&self, goal: Goal) -> Vec<i64> {
        let (side, sign) = (self.first, if self.first == 0 { 1 } else { -1 });
        let floor = if goal == Goal::AnySize { self.graph.potential(HUBS[side]) } else { 0 };
        let mut shares = vec![0; self.ground_size];
        for (position, &end) in self.ends[side].iter().enumerate() {
            shares[self.id(position)] = sign * (self.graph.potential(end) - floor);
        }
        shares
    }

    /// Puts the links and the active elements into the graph, unless they are there.
    pub(super) fn load(&mut self) {
        if std::mem::replace(&mut self.is_loaded, true) {
            return;
        }
        let elements = self.active.iter().map(|&position| {
            let at = position as usize;
            let (ends, flow) = ([self.ends[0][at], self.ends[1][at]], self.chosen[at].into());
            (Link { ends, capacity: 1, flow }, rounded(self.costs[at], self.scale))
        });
        self.graph.load(self.links.iter().map(|&link| (link, 0)).chain(elements));
    }

    /// Copies the flow back from the graph.
    pub(super) fn unload(&mut self) {
        if !std::mem::take(&mut self.is_loaded) {
            return;
        }
        let mut flows = self.graph.flows();
        self.links.iter_mut().zip(&mut flows).for_each(|(link, flow)| link.flow = flow);
        for (&position, flow) in self.active.iter().zip(flows) {
            self.chosen.set(position as usize, flow > 0);
        }
    }
}

/// Rounded down to a multiple of 2 to the power `scale`.
#[inline]
pub(super) fn rounded(value: i64, scale: u32) -> i64 {
    value >> scale << scale
}
