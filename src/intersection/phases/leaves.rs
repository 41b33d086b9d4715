//! The greedy choice of a first side that is a network, made at each of its smallest groups.

use super::flow::Flow;
use super::graph::HUBS;
use crate::intersection::length::{Length, ascending};
use crate::structures::{Groups, NONE};

/// Leaves choose in order of how many elements they can spare, up to this many.
const TURNS: usize = 32;

/// The nodes of the networks that have only one link, such as the groups of a partition.
pub(super) struct Leaves {
    /// For each node, that link or `NONE`.
    pub(super) links: Vec<u32>,
    /// For each node of the first side, its elements, and how many of them its sole link admits.
    groups: Groups,
    quotas: Vec<usize>,
    /// Whether the first side has no other nodes.
    pub(super) are_the_first_side: bool,
}

impl Leaves {
    pub(super) fn new<N: Length>(flow: &Flow<N>) -> Self {
        let node_count = if flow.links.is_empty() { HUBS.len() } else { flow.graph.lasting };
        let (mut degrees, mut links) = (vec![0_u8; node_count], vec![NONE; node_count]);
        for end in flow.links.iter().flat_map(|link| link.ends) {
            degrees[end as usize] = degrees[end as usize].saturating_add(1);
        }
        let first = flow.first_nodes.clone();
        for (link, index) in flow.links.iter().zip(0..) {
            // The end that elements are on.
            let end = link.ends[usize::from(first.contains(&(link.ends[1] as usize)))] as usize;
            if degrees[end] == 1 && end >= HUBS.len() {
                links[end] = index;
            }
        }
        if flow.matroids[0].is_some() {
            return Self {
                links,
                groups: Groups::default(),
                quotas: Vec::new(),
                are_the_first_side: false,
            };
        }
        let link = |node: usize| flow.links.get(*links.get(node)? as usize);
        Self {
            groups: Groups::new(
                first.end,
                flow.elements.iter().map(|element| element.ends[0] as usize).zip(0..),
            ),
            quotas: (0..first.end)
                .map(|node| link(node).map_or(usize::MAX, |link| link.capacity as usize))
                .collect(),
            are_the_first_side: first
                .clone()
                .all(|node| link(node).is_some_and(|link| link.ends[0] == HUBS[0])),
            links,
        }
    }

    /// The elements of the first side, less the dearest at each leaf that has too many.
    pub(super) fn best<K: PartialOrd>(&mut self, cost: impl Fn(u32) -> K) -> Vec<u32> {
        let mut picks = Vec::new();
        for (node, &quota) in self.quotas.iter().enumerate() {
            let group = self.groups.get_mut(node);
            if quota >= group.len() {
                picks.extend(&*group);
            } else if quota == 1 {
                let costs = group.iter().map(|&position| (cost(position), position));
                picks.extend(
                    costs
                        .reduce(|best, next| {
                            std::hint::select_unpredictable(next.0 < best.0, next, best)
                        })
                        .map(|best| best.1),
                );
            } else {
                picks.extend(
                    &*group.select_nth_unstable_by(quota, |&a, &b| ascending(&cost(a), &cost(b))).0,
                );
            }
        }
        picks
    }

    /// As [`best`](Self::best) where all costs tie, so as to leave few conflicts. Leaves with little
    /// choice go first. They prefer second ends that have room, and few other elements to fill it.
    pub(super) fn least_contested<N>(&self, flow: &Flow<N>) -> Vec<u32> {
        let room = |&link: &u32| flow.links.get(link as usize).map_or(NONE, |link| link.capacity);
        let mut ends =
            Vec::from_iter(self.links.iter().map(|link| End { room: room(link), suitors: 0 }));
        ends.resize(flow.graph.lasting, End { room: NONE, suitors: 0 });
        flow.elements.iter().for_each(|element| ends[element.ends[1] as usize].suitors += 1);

        let spare = |node: usize| self.groups.get(node).len().saturating_sub(self.quotas[node]);
        let turns = (0..self.quotas.len()).map(|node| (spare(node).min(TURNS - 1), node));
        let turns = Groups::new(TURNS, turns);
        let nodes = || (0..TURNS).flat_map(|turn| turns.iter(turn));
        // Gathered in one pass, the cache misses overlap.
        let mut offers = Vec::with_capacity(flow.elements.len());
        for node in nodes() {
            let offer = |&position: &u32| (flow.elements[position as usize].ends[1], position);
            offers.extend(self.groups.get(node).iter().map(offer));
        }

        let (mut picks, mut rest) = (Vec::new(), offers.as_mut_slice());
        for node in nodes() {
            let group;
            (group, rest) = rest.split_at_mut(self.groups.get(node).len());
            let quota = self.quotas[node].min(group.len());
            let contest = |&(end, _): &(u32, u32)| {
                let End { room, suitors } = ends[end as usize];
                suitors.checked_div(room).unwrap_or(u32::MAX)
            };
            if quota == 1 {
                let best = (0..group.len()).min_by_key(|&at| contest(&group[at]));
                group.swap(0, best.unwrap_or(0));
            } else if quota < group.len() {
                group.select_nth_unstable_by_key(quota, contest);
            }
            group.iter().for_each(|&(end, _)| ends[end as usize].suitors -= 1);
            for &(end, position) in &group[..quota] {
                let room = &mut ends[end as usize].room;
                *room = room.saturating_sub(1);
                picks.push(position);
            }
        }
        picks
    }
}

/// A node of the second side: how many more elements it admits, and how many have yet to be decided.
#[derive(Clone, Copy)]
struct End {
    room: u32,
    suitors: u32,
}
