//! The greedy choice of the first side, which every start ends with.

use std::hint::select_unpredictable;
use std::ops::Range;

use crate::intersection::instance::Stop;
use crate::intersection::phases::flow::Flow;
use crate::intersection::phases::graph::HUBS;
use crate::structures::NONE;
use crate::structures::Sort;

/// The elements at one node of a first side that is a network.
pub(super) struct Group {
    pub(super) positions: Range<usize>,
    /// The node's link, if it has no other, or `NONE`.
    pub(super) link: u32,
    /// How many of the elements that link admits, or all if there are other ways.
    pub(super) quota: usize,
}

impl Flow<'_> {
    /// For each node of a first side that is a network, its group, unless it has no elements.
    pub(super) fn groups(&self) -> Vec<Group> {
        if self.matroids[0].is_some() {
            return Vec::new();
        }
        let (mut degrees, mut links) =
            (vec![0_u32; self.nodes[0].end], vec![NONE; self.nodes[0].end]);
        for (link, index) in self.links.iter().zip(0..).filter(|(link, _)| self.side_of(link) == 0)
        {
            link.ends.iter().for_each(|&end| degrees[end as usize] += 1);
            links[link.ends[1] as usize] = index;
        }
        let (mut groups, mut start) = (Vec::new(), 0);
        while let Some(&node) = self.ends[0].get(start) {
            // Most groups are short, and a few are whole rows of a matrix.
            let (rest, mut reach) = (&self.ends[0][start..], 8);
            while rest.get(reach) == Some(&node) {
                reach *= 8;
            }
            let size = rest[..reach.min(rest.len())].partition_point(|&other| other == node);
            let (link, quota) = match (links[node as usize], degrees[node as usize]) {
                _ if node == HUBS[0] => (NONE, size),
                (NONE, 0) => (NONE, 0),
                (link, 1) if link != NONE => {
                    (link, size.min(self.links[link as usize].capacity as usize))
                }
                _ => (NONE, size),
            };
            groups.push(Group { positions: start..start + size, link, quota });
            start += size;
        }
        groups
    }

    /// The greedy base of a side with ports, from positions in order.
    pub(super) fn greedy(&self, side: usize, order: &[u32]) -> Result<Vec<u32>, Stop> {
        let ids = Vec::from_iter(order.iter().map(|&position| self.id(position as usize)));
        let base = self.matroids[side].and_then(|matroid| matroid.base_of(&ids).ok());
        let base = base.ok_or(Stop::BrokenOracle)?;
        let mut next = base.iter().peekable();
        let taken = order.iter().zip(&ids).filter(|(_, id)| next.next_if_eq(id).is_some());
        Ok(taken.map(|(&position, _)| position).take(base.len()).collect())
    }
}

/// The positions of the elements with the least keys in each group, as many as its quota.
pub(super) fn best_of_each(groups: &[Group], key: impl Fn(usize) -> i64) -> Vec<u32> {
    let (mut picks, mut keyed) = (Vec::new(), Vec::new());
    for Group { positions, quota, .. } in groups {
        let keys = positions.clone().map(|position| (key(position), position as u32));
        if *quota == 1 {
            let best = keys.reduce(|best, next| select_unpredictable(next.0 < best.0, next, best));
            picks.extend(best.map(|best| best.1));
        } else {
            keyed.clear();
            keyed.extend(keys);
            if *quota < keyed.len() {
                keyed.select(*quota);
            }
            picks.extend(keyed[..*quota].iter().map(|best| best.1));
        }
    }
    picks
}
