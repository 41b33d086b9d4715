//! The exchange arcs of a side with ports, which are found anew for each phase.

use std::hint::select_unpredictable;

use super::flow::{Flow, MOST_ITEMS};
use super::graph::{HUBS, Node, Role};
use crate::intersection::instance::Stop;
use crate::matroid::{Circuits, Inner, Watched};

/// Listed circuits may have this many members for each element, which keeps memory linear.
const LISTED_PER_ELEMENT: usize = 64;

/// Where an oracle has to find the bases, phases may cost as much as this many greedy passes. Single paths
/// seldom take fewer.
const BARE_PASSES: usize = 12;

/// The circuits of the active elements in one side's independent set.
struct Priced {
    circuits: Circuits,
    /// The port of each member and each other element.
    ports: Vec<u32>,
    /// The node of the circuits that stands for the hub.
    hub: usize,
    /// For each node, the potential of its worst member, if it has any.
    potentials: Vec<i64>,
    has_members: Vec<bool>,
}

impl Flow<'_> {
    /// Gives the graph the exchange arcs among the active elements. They lead from a member to the
    /// elements that can replace it on the first side, and the other way on the second.
    pub(super) fn update_exchanges(&mut self) -> Result<(), Stop> {
        self.find_exchanges()?;
        self.graph.set_exchanges(&self.exchanges);
        Ok(())
    }

    /// Only lists them, and adds their nodes.
    pub(super) fn find_exchanges(&mut self) -> Result<(), Stop> {
        self.graph.clear_exchanges();
        self.exchanges.clear();
        for side in 0..2 {
            let Some(Priced { circuits, ports, hub, potentials, has_members }) =
                self.circuits(side)?
            else {
                continue;
            };
            let first_inner = self.graph.nodes.len();
            self.graph.nodes.extend(potentials.into_iter().skip(ports.len()).map(Node::new));
            self.graph.roles.extend(circuits.inner.iter().map(|inner| match inner {
                Inner::Union => Role::Union,
                Inner::Extension => Role::Terminal,
                Inner::Quota => Role::Shared,
            }));
            let mut nodes = ports;
            nodes.extend(first_inner as u32..self.graph.nodes.len() as u32);
            nodes[hub] = HUBS[side];
            let arcs = circuits.arcs.iter().filter(|[_, part]| has_members[*part as usize]);
            self.exchanges
                .extend(arcs.map(|arc| [arc[1 - side], arc[side]].map(|end| nodes[end as usize])));
        }
        Ok(())
    }

    /// Takes the flow out of the graph, and gives every element its true reduced cost: the slack of
    /// those outside a set moves from their exchange arcs to their own.
    pub(super) fn price_all(&mut self) -> Result<(), Stop> {
        self.unload();
        if self.matroids.iter().all(Option::is_none) {
            return Ok(());
        }
        self.graph.clear_exchanges();
        self.active.clear();
        self.active.extend(0..self.costs.len() as u32);
        for side in 0..2 {
            let Some(Priced { ports, potentials, has_members, .. }) = self.circuits(side)? else {
                continue;
            };
            for ((port, potential), has_members) in
                ports.into_iter().zip(potentials).zip(has_members)
            {
                if has_members {
                    *self.graph.potential_mut(port) = potential;
                }
            }
        }
        Ok(())
    }

    fn circuits(&mut self, side: usize) -> Result<Option<Priced>, Stop> {
        let Some(matroid) = self.matroids[side] else { return Ok(None) };
        Stop::check_interrupt(self.watch)?;
        let mut ids = [(); 2].map(|()| Vec::with_capacity(self.active.len()));
        let mut ports = [(); 2].map(|()| Vec::with_capacity(self.active.len()));
        for position in self.active.iter().map(|&position| position as usize) {
            let list = usize::from(!self.members[self.ends[side][position] as usize]);
            ids[list].push(self.id(position));
            ports[list].push(self.ends[side][position]);
        }
        let is_base = ids[0].len() == self.most[side];
        let described =
            Circuits::of_truncation(matroid, [&ids[0], &ids[1]], is_base, |base, spanned| {
                let limit = LISTED_PER_ELEMENT.saturating_mul(self.len());
                matroid.fundamental_circuits(base, spanned).or_else(|| {
                    Circuits::listed(&Watched::new(matroid, self.watch), base, spanned, limit)
                })
            });
        let is_sound = |circuits: &Circuits| {
            circuits.fit(&ids[0], &ids[1])
                && circuits.arcs.len().max(circuits.inner.len()) <= MOST_ITEMS
        };
        let (circuits, hub) =
            described.filter(|(circuits, _)| is_sound(circuits)).ok_or(Stop::Undescribed)?;

        if self.are_bare[side] {
            let rank = self.most[side].min(self.len());
            self.bare_work +=
                circuits.arcs.len() + if is_base { 0 } else { self.active.len() * rank };
            if self.bare_work / BARE_PASSES > self.len() * rank.max(LISTED_PER_ELEMENT) {
                return Err(Stop::Undescribed);
            }
        }

        let node_count = circuits.first_inner() + circuits.inner.len();
        let mut potentials = Vec::with_capacity(node_count);
        potentials.extend(ports[0].iter().map(|&port| self.graph.potential(port)));
        potentials.resize(node_count, 0);
        let mut has_members = vec![false; node_count];
        has_members[..ids[0].len()].fill(true);
        // The hub has a potential of its own, which no member's is worse than.
        (potentials[hub], has_members[hub]) = (self.graph.potential(HUBS[side]), true);
        for &[whole, part] in &circuits.arcs {
            let (whole, part) = (whole as usize, part as usize);
            let (known, offered) = (potentials[whole], potentials[part]);
            let is_worse = if side == 0 { offered < known } else { offered > known };
            let source = select_unpredictable(
                has_members[part] & (is_worse | !has_members[whole]),
                part,
                whole,
            );
            (potentials[whole], has_members[whole]) = (potentials[source], has_members[source]);
        }
        Ok(Some(Priced { circuits, ports: ports.concat(), hub, potentials, has_members }))
    }
}
