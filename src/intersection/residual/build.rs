//! The graph and its potentials, from an optimum and its weight splitting.

use std::sync::Arc;

use fixedbitset::FixedBitSet;

use super::{Context, Frame, HUBS, Residual};
use crate::intersection::instance::Stop;
use crate::intersection::paths::Length;
use crate::matroid::FlowNetwork;
use crate::structures::{Groups, MaxFlow, Sort};

/// Halves and nodes are numbered in 32 bits.
pub(super) const MOST_ARCS: usize = 1 << 30;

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
            returns: Default::default(),
            near: None,
            fronts: Default::default(),
            work: 0,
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
                    let is_reversed = side == 1;
                    // The links are the last of a node's halves.
                    let halves =
                        if node < self.node_count() { self.frame.leaving.get(node) } else { &[] };
                    let links = halves
                        .iter()
                        .rev()
                        .map(|&half| half as usize)
                        .take_while(|half| half / 2 >= self.len());
                    let open = links.filter(|half| self.is_open[half ^ usize::from(is_reversed)]);
                    pending.extend(
                        open.map(|half| self.ends(half)[1]).filter(|&far| far != HUBS[1 - side]),
                    );
                    pending.extend(
                        self.exchanges_at(node, is_reversed).iter().map(|&far| far as usize),
                    );
                }
            }
        }
        Ok(levels)
    }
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
