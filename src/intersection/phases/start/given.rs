//! The start from a common set and shares that are already known.

use crate::intersection::instance::{Found, Goal, Stop};
use crate::intersection::phases::flow::Flow;
use crate::intersection::phases::graph::{HUBS, MOST_POTENTIAL};
use crate::structures::Sort;
use crate::structures::{Groups, MaxFlow};

impl Flow<'_> {
    /// Makes a set the flow, and its shares the potentials.
    ///
    /// The first matroid's shares are given, and the other's are the rest of each gain. Where the set
    /// is not the best under them, some elements' arcs get a negative length.
    pub(in crate::intersection) fn adopt(
        &mut self,
        found: &Found<i64>,
        goal: Goal,
    ) -> Result<(), Stop> {
        let (shares, size) =
            (found.shares.as_ref().ok_or(Stop::BrokenOracle)?, found.elements.len());
        if shares.iter().any(|share| share.unsigned_abs() > MOST_POTENTIAL as u64 / 2) {
            return Err(Stop::Overflow);
        }
        let mut set = fixedbitset::FixedBitSet::with_capacity(self.ground_size);
        set.extend(found.elements.iter().copied());
        let picks =
            Vec::from_iter((0..self.len()).filter(|&position| set.contains(self.id(position))));
        picks.iter().for_each(|&position| self.set_chosen(position, true));
        self.graph.transfer([HUBS[1], HUBS[0]], size as i32);
        for side in (0..2).filter(|&side| self.matroids[side].is_some()).collect::<Vec<_>>() {
            picks.iter().for_each(|&position| self.set_member(side, position, true));
        }
        self.route()?;

        for (side, sign) in [(0, 1), (1, -1)] {
            let share = |position: usize| match shares[self.id(position)] {
                share if side == self.first => share,
                other => -self.costs[position] - other,
            };
            let all = (0..self.len()).map(share);
            let top = all.clone().fold(0, i64::max);
            let hub = (goal == Goal::AnySize).then_some((0, HUBS[side]));
            let mut members =
                Vec::from_iter(picks.iter().map(|&at| (share(at), self.ends[side][at])));
            members.extend(hub);
            members.sort_ascending();
            let mut levels = vec![None; self.graph.lasting];
            if self.matroids[side].is_some() {
                self.ends[side]
                    .iter()
                    .zip(all)
                    .for_each(|(&port, s)| levels[port as usize] = Some(s));
                levels[HUBS[side] as usize] = hub.or(members.first().copied()).map(|worst| worst.0);
            } else {
                self.spread_worst_shares(side, &members, &mut levels);
            }
            for node in self.nodes[side].clone().chain([HUBS[side] as usize]) {
                self.graph.nodes[node].potential = sign * levels[node].unwrap_or(top);
            }
        }
        if goal == Goal::AnySize {
            self.join_hubs(size);
        }
        Ok(())
    }

    /// Sends the chosen elements' units through the networks.
    fn route(&mut self) -> Result<(), Stop> {
        let links = Vec::from_iter(self.links.iter().map(|link| (link.ends, link.capacity)));
        let excess = self.graph.nodes.iter().map(|node| node.excess.into()).collect();
        let mut flow = MaxFlow::new(excess, &links, std::iter::empty());
        flow.run(self.watch).ok_or(Stop::Interrupted)?;
        for (index, link) in self.links.iter_mut().enumerate() {
            link.flow = flow.on_link(index);
            self.graph.transfer(link.ends, link.flow as i32);
        }
        let is_routed = self.graph.nodes.iter().all(|node| node.excess == 0);
        if is_routed { Ok(()) } else { Err(Stop::BrokenOracle) }
    }

    /// Gives each node of a network the worst share among the `members` that an element there could
    /// replace. They come worst first, each with its node.
    fn spread_worst_shares(&self, side: usize, members: &[(i64, u32)], levels: &mut [Option<i64>]) {
        let steps = self.links.iter().filter(|link| self.side_of(link) == side).flat_map(|link| {
            let [from, to] = [link.ends[side], link.ends[1 - side]].map(|end| end as usize);
            let ways = [
                (link.flow < link.capacity).then_some((from, to)),
                (link.flow > 0).then_some((to, from)),
            ];
            ways.into_iter().flatten()
        });
        let (next, mut pending) = (Groups::new(levels.len(), steps), Vec::new());
        for &(share, node) in members {
            pending.push(node as usize);
            while let Some(node) = pending.pop() {
                if levels[node].is_none() {
                    levels[node] = Some(share);
                    pending.extend(next.iter(node));
                }
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::interrupt::Watch;
    use crate::intersection::instance::Instance;
    use crate::intersection::sides::Sides;
    use crate::matroid::Partition;
    use crate::structures::sets::everything;

    #[test]
    fn a_set_that_cannot_flow_and_shares_out_of_range_are_refused() {
        let (one_of_two, allowed) = (Partition::new([0, 0], [1]).unwrap(), everything(2));
        let watch = Watch::default();
        let instance = Instance::new([&one_of_two, &one_of_two], &allowed, &watch);
        let adopt = |elements: Vec<usize>, share: i64| {
            let found = Found { elements, shares: Some(vec![share; 2]), ..Found::default() };
            let sides = Sides::new(&instance, false).unwrap();
            Flow::new(&instance, sides, None).unwrap().adopt(&found, Goal::Largest)
        };
        assert_eq!(adopt(vec![0], 7), Ok(()));
        assert_eq!(adopt(vec![0, 1], 7), Err(Stop::BrokenOracle));
        assert_eq!(adopt(vec![0], MOST_POTENTIAL), Err(Stop::Overflow));
    }
}
