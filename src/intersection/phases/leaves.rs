//! The greedy choice of a first side that is a network, made at each of its smallest groups.

use super::flow::Flow;
use super::graph::HUBS;
use crate::intersection::length::{Length, ascending};
use crate::structures::{Groups, NONE};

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

    /// The positions of the elements at a node of the first side.
    pub(super) fn group(&self, node: usize) -> &[u32] {
        self.groups.get(node)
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
}
