//! The graph and its potentials, from an optimum and its weight splitting.

use std::sync::Arc;

use fixedbitset::FixedBitSet;

use super::{Context, Frame, HUBS, Residual};
use crate::intersection::instance::Stop;
use crate::intersection::paths::Length;
use crate::matroid::{Circuits, FlowNetwork, Watched};
use crate::structures::{Groups, MaxFlow, Sort};

/// Halves and nodes are numbered in 32 bits.
const MOST_ARCS: usize = 1 << 30;

pub(in crate::intersection) struct Start<N> {
    pub(in crate::intersection) costs: Vec<N>,
    /// The first matroid's share of each gain. Those of frozen elements mean nothing.
    pub(in crate::intersection) shares: Vec<N>,
    pub(in crate::intersection) chosen: FixedBitSet,
    pub(in crate::intersection) frozen: FixedBitSet,
    pub(in crate::intersection) is_size_free: bool,
}

type Link = ([u32; 2], u32);

impl<N: Length> Residual<N> {
    pub(in crate::intersection) fn new(context: Context, start: Start<N>) -> Result<Self, Stop> {
        let Start { costs, shares, chosen, frozen, is_size_free } = start;
        let (frame, rooms) = Frame::new(context, &chosen, is_size_free)?;
        let mut is_open = FixedBitSet::with_capacity(frame.tails.len());
        is_open.extend(frozen.zeroes().map(|element| 2 * element + usize::from(chosen[element])));
        is_open.extend((0..rooms.len()).filter(|&at| rooms[at] > 0).map(|at| 2 * costs.len() + at));
        let mut residual = Self {
            potentials: vec![N::zero(); frame.node_count],
            frame: Arc::new(frame),
            costs,
            chosen,
            frozen,
            is_open,
            rooms,
            exchanges: None,
            outdated: FixedBitSet::new(),
            fronts: Default::default(),
            work: 0,
            flips: 0,
            rebuilds: 0,
        };
        let second_inner = residual.rebuild_exchanges(context)?;
        residual.set_potentials(&shares, second_inner)?;
        Ok(residual)
    }

    /// A node's potential is the worst share that an element there could replace, or else the best of all.
    fn set_potentials(&mut self, shares: &[N], second_inner: usize) -> Result<(), Stop> {
        let rest = |element: usize| N::zero().minus(&self.costs[element])?.minus(&shares[element]);
        let levels = [
            self.worst_members(0, &|element| Some(shares[element].clone()), N::zero())?,
            self.worst_members(1, &rest, N::zero())?,
        ];
        let mut top = N::zero();
        for element in self.frozen.zeroes() {
            for share in [shares[element].clone(), rest(element).ok_or(Stop::Overflow)?] {
                top = if share > top { share } else { top };
            }
        }
        for (node, potential) in self.potentials.iter_mut().enumerate() {
            let is_second = node == HUBS[1]
                || (self.frame.second_side..self.frame.node_count).contains(&node)
                || node >= second_inner;
            let level = levels[usize::from(is_second)][node].as_ref().unwrap_or(&top);
            *potential = if is_second {
                N::zero().minus(level).ok_or(Stop::Overflow)?
            } else {
                level.clone()
            };
        }
        Ok(())
    }

    /// For each node of a side, the least `share` among the members that an element there could replace.
    /// Where the size is free, the hub counts as a member with the share `floor`.
    pub(super) fn worst_members(
        &self,
        side: usize,
        share: &dyn Fn(usize) -> Option<N>,
        floor: N,
    ) -> Result<Vec<Option<N>>, Stop> {
        let mut members = Vec::from_iter(self.frame.is_size_free.then_some((floor, HUBS[side])));
        for member in self.chosen.difference(&self.frozen) {
            members.push((share(member).ok_or(Stop::Overflow)?, self.end(side, member)));
        }
        members.sort_with(|a, b| a.0 < b.0);
        let (mut levels, mut pending) = (vec![None; self.potentials.len()], Vec::new());
        for (share, node) in members {
            pending.push(node);
            while let Some(node) = pending.pop() {
                if levels[node].is_none() {
                    levels[node] = Some(share.clone());
                    self.for_each_arc(node, side == 1, |far, half| {
                        pending.extend(
                            (half / 2 >= self.len() && far != HUBS[1 - side]).then_some(far),
                        );
                        Ok(())
                    })?;
                }
            }
        }
        Ok(levels)
    }

    /// Notes that an element has flipped. That changes only the circuits that held it, and those by members
    /// of its own.
    pub(super) fn outdate(&mut self, element: usize) {
        for side in (0..2).filter(|&side| self.frame.has_ports[side]) {
            let (mut seen, mut pending) =
                (FixedBitSet::with_capacity(self.potentials.len()), vec![self.end(side, element)]);
            let is_reversed = self.chosen[element] == (side == 0);
            while let Some(node) = pending.pop() {
                if !seen.put(node) {
                    pending.extend(
                        self.exchanges_at(node, is_reversed).iter().map(|&far| far as usize),
                    );
                }
            }
            self.outdated.union_with(&seen);
        }
    }

    /// Finds the exchange arcs anew, if any are outdated.
    pub(super) fn find_exchanges(&mut self, context: Context) -> Result<(), Stop> {
        if !self.outdated.is_empty() {
            self.rebuild_exchanges(context)?;
        }
        Ok(())
    }

    /// A node within them gets the potential of its worst member. Returns the first of the second side's.
    fn rebuild_exchanges(&mut self, context: Context) -> Result<usize, Stop> {
        self.potentials.truncate(self.frame.node_count);
        let (mut arcs, mut second_inner) = (Vec::new(), usize::MAX);
        for side in (0..2).filter(|&side| self.frame.has_ports[side]) {
            let lists = [Vec::from_iter(self.chosen.ones()), Vec::from_iter(self.chosen.zeroes())];
            let (circuits, hub) = circuits(context, side, &lists)?;
            let (mut nodes, first) = (
                Vec::from_iter(lists.iter().flatten().map(|&e| self.end(side, e))),
                self.potentials.len(),
            );
            nodes.extend(first..first + circuits.inner.len());
            self.potentials.resize(first + circuits.inner.len(), N::zero());
            let mut has_members = FixedBitSet::with_capacity(nodes.len());
            has_members.insert_range(..lists[0].len());
            has_members.insert(hub);
            nodes[hub] = HUBS[side];
            for [whole, part] in circuits.arcs.iter().map(|arc| arc.map(|node| node as usize)) {
                if !has_members[part] {
                    continue;
                }
                let ends = [nodes[part], nodes[whole]];
                let (tail, head) = (ends[side], ends[1 - side]);
                if (!has_members.put(whole) || self.potentials[tail] < self.potentials[head])
                    && ends[1] >= first
                {
                    self.potentials[ends[1]] = self.potentials[ends[0]].clone();
                }
                arcs.push([tail as u32, head as u32]);
            }
            self.rebuilds += 1;
            second_inner = if side == 1 { first } else { second_inner };
        }
        let count = self.potentials.len();
        let by_end = |end: usize| {
            Groups::new(count, arcs.iter().map(|arc| (arc[end] as usize, arc[1 - end] as usize)))
        };
        self.exchanges =
            self.frame.has_ports.contains(&true).then(|| Arc::new([by_end(0), by_end(1)]));
        self.outdated = FixedBitSet::new();
        Ok(second_inner)
    }
}

/// The circuits of the others in the members, and the node among them that stands for the hub.
fn circuits(
    context: Context,
    side: usize,
    [members, others]: &[Vec<usize>; 2],
) -> Result<(Circuits, usize), Stop> {
    let matroid = Watched::new(context.matroids[side], context.watch);
    let described = Circuits::of_truncation(&matroid, [members, others], false, |base, spanned| {
        Circuits::of(&matroid, base, spanned)
            .or_else(|| Circuits::listed(&matroid, base, spanned, MOST_ARCS))
    });
    Stop::check_interrupt(context.watch)?;
    let is_sound = |circuits: &Circuits| {
        circuits.fit(members, others) && circuits.arcs.len().max(circuits.inner.len()) <= MOST_ARCS
    };
    described.filter(|(circuits, _)| is_sound(circuits)).ok_or(Stop::BrokenOracle)
}

impl Frame {
    /// With the room on each half of a link, once the `chosen` elements flow.
    fn new(
        context: Context,
        chosen: &FixedBitSet,
        is_size_free: bool,
    ) -> Result<(Self, Vec<u32>), Stop> {
        let (size, mut node_count, mut second_side) = (chosen.len(), HUBS.len(), 0);
        let networks = context.matroids.map(FlowNetwork::of);
        let counts = networks
            .iter()
            .flatten()
            .map(|network| network.links.len().saturating_add(network.node_count));
        if counts.fold(size, usize::saturating_add) > MOST_ARCS / 2 {
            return Err(Stop::TooLarge);
        }
        let (mut tails, mut links, mut excess) =
            (vec![0; 2 * size], Vec::<Link>::new(), vec![0; HUBS.len()]);
        for (side, sign) in [(0, -1), (1, 1)] {
            second_side = node_count;
            let (start, ends) = (node_count as u32, tails.iter_mut().skip(side).step_by(2));
            let Some(network) = &networks[side] else {
                ends.zip(start..).for_each(|(end, port)| *end = port);
                node_count += size;
                continue;
            };
            let node = |own: u32| if own == 0 { HUBS[side] as u32 } else { start + own - 1 };
            ends.zip(&network.entries).for_each(|(end, &entry)| *end = node(entry));
            // Flow leaves the first hub, so that network is reversed.
            links.extend(network.links.iter().map(|link| {
                let ends = [node(link.head), node(link.tail)];
                ([ends[side], ends[1 - side]], link.capacity)
            }));
            node_count += network.node_count - 1;
            excess.resize(node_count, 0);
            for element in chosen.ones() {
                excess[tails[2 * element + side] as usize] += sign;
                excess[HUBS[side]] -= sign;
            }
        }
        let mut rooms = route(excess, &links, context)?;
        if is_size_free {
            links.push((HUBS.map(|hub| hub as u32), 0));
            rooms.extend([MOST_ARCS as u32; 2]);
        }
        tails.extend(links.iter().flat_map(|link| link.0));
        let leaving = Groups::new(node_count, tails.iter().map(|&tail| tail as usize).zip(0..));
        Ok((
            Self {
                tails,
                leaving,
                node_count,
                second_side,
                has_ports: networks.map(|network| network.is_none()),
                is_size_free,
            },
            rooms,
        ))
    }
}

fn route(excess: Vec<i64>, links: &[Link], context: Context) -> Result<Vec<u32>, Stop> {
    let mut flow = MaxFlow::new(excess, links, std::iter::empty());
    flow.run(context.watch).ok_or(Stop::Interrupted)?;
    let rooms = links
        .iter()
        .enumerate()
        .flat_map(|(at, link)| [link.1 - flow.on_link(at), flow.on_link(at)]);
    flow.excess.iter().all(|&excess| excess == 0).then(|| rooms.collect()).ok_or(Stop::BrokenOracle)
}
