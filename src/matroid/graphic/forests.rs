//! Disjoint forests that take one edge at a time, moving others to make room.
//!
//! This is Edmonds' partition algorithm, with one saving in the spirit of Gabow and Westermann (1992).
//! The edges that a search labels are connected, so a tree among them spans them all, and only that
//! tree's cycles need to be followed in each forest.

use fixedbitset::FixedBitSet;

use super::forest::Forest;
use crate::structures::Sort;
use crate::structures::scramble::mix;
use crate::structures::{Groups, NONE};

/// How many forests an edge is offered to before it waits for exchanges.
const OFFERS: usize = 4;

pub(super) struct Forests<'a> {
    ends: &'a [[u32; 2]],
    forests: Vec<Forest>,
    sizes: Vec<usize>,
    part_of: Vec<u32>,
    search: u64,
    /// The tree among the labelled edges. Each comes with the position of the edge that would take
    /// its place.
    tree: Vec<(u32, u32)>,
    is_reached: FixedBitSet,
    cycle: Vec<usize>,
}

impl<'a> Forests<'a> {
    pub(super) fn new(vertex_count: usize, ends: &'a [[u32; 2]], count: usize) -> Self {
        Self {
            ends,
            forests: (0..count).map(|_| Forest::new(vertex_count)).collect(),
            sizes: vec![0; count],
            part_of: vec![NONE; ends.len()],
            search: 0,
            tree: Vec::new(),
            is_reached: FixedBitSet::with_capacity(vertex_count),
            cycle: Vec::new(),
        }
    }

    pub(super) fn count(&self) -> usize {
        self.forests.len()
    }

    pub(super) fn part_of(&self) -> &[u32] {
        &self.part_of
    }

    /// Gives the edges with the same first end to different forests. Returns those that fit none.
    pub(super) fn deal(&mut self) -> Vec<u32> {
        let tails = self.ends.iter().map(|ends| ends[0] as usize);
        let leaving = Groups::new(self.is_reached.len(), tails.zip(0..));
        let (mut free, mut waiting) = (Vec::new(), Vec::new());
        for vertex in 0..self.is_reached.len() {
            free.clear();
            free.extend(0..self.count());
            for &edge in leaving.get(vertex) {
                let (ends, first) = (self.ends[edge as usize], mix(edge.into()) as u32 as usize);
                let mut offers = (first..first + OFFERS.min(free.len())).map(|at| at % free.len());
                match offers.find(|&at| !self.forests[free[at]].connects(ends)) {
                    Some(at) => self.link(edge, free.swap_remove(at)),
                    None => waiting.push(edge),
                }
            }
        }
        // Taken in order, they would use up the room near those that follow.
        waiting.sort_on(|&edge| mix(u64::from(!edge)));
        waiting
    }

    pub(super) fn add_forest_with(&mut self, edge: u32) {
        self.forests.push(Forest::new(self.is_reached.len()));
        self.sizes.push(0);
        self.link(edge, self.count() - 1);
    }

    /// Adds an edge along a chain of exchanges. If there is none, returns a set of vertices around it
    /// that every forest spans.
    pub(super) fn insert(&mut self, edge: u32) -> Result<(), Vec<bool>> {
        let outcome = match self.find_room(edge) {
            Some((position, part)) => {
                self.shift(position, part);
                Ok(())
            }
            None => Err((0..self.is_reached.len()).map(|vertex| self.is_reached[vertex]).collect()),
        };
        let ends = self.tree.drain(..).flat_map(|(edge, _)| self.ends[edge as usize]);
        ends.for_each(|end| self.is_reached.remove(end as usize));
        outcome
    }

    /// The position in the tree of an edge that some forest has room for, and that forest.
    fn find_room(&mut self, edge: u32) -> Option<(usize, usize)> {
        self.search += 1;
        // Every new edge is tried at once in the two forests that have the most trees.
        let mut parts = Vec::from_iter(0..self.count());
        let place = usize::from(self.count() > 1);
        parts.sort_places(place..place + 1, |&a, &b| self.sizes[a] < self.sizes[b]);
        let emptiest = &parts[..parts.len().min(2)];
        if let Some(room) = self.label(edge, NONE, emptiest) {
            return Some(room);
        }
        let (mut followed, mut idle) = (vec![0; self.count()], 0);
        for &part in parts.iter().cycle() {
            let known = self.tree.len();
            for position in std::mem::replace(&mut followed[part], known)..known {
                let ends = self.ends[self.tree[position].0 as usize];
                if !emptiest.contains(&part) && !self.forests[part].connects(ends) {
                    return Some((position, part));
                }
                self.cycle.clear();
                self.forests[part].unvisited_path(ends, self.search, &mut self.cycle);
                for at in 0..self.cycle.len() {
                    if let Some(room) = self.label(self.cycle[at] as u32, position as u32, emptiest)
                    {
                        return Some(room);
                    }
                }
            }
            idle = if self.tree.len() > known { 0 } else { idle + 1 };
            if idle == parts.len() {
                break;
            }
        }
        None
    }

    /// Adds an edge to the tree if it has a new end, and then tries it in some forests.
    #[inline]
    fn label(&mut self, edge: u32, displacer: u32, parts: &[usize]) -> Option<(usize, usize)> {
        let ends = self.ends[edge as usize];
        if self.is_reached.put(ends[0] as usize) & self.is_reached.put(ends[1] as usize) {
            return None;
        }
        self.tree.push((edge, displacer));
        let part = parts.iter().find(|&&part| !self.forests[part].connects(ends))?;
        Some((self.tree.len() - 1, *part))
    }

    /// Moves an edge of the tree into `part`, its displacer into its old part, and so on. A cycle that
    /// was followed earlier holds no edge that was labelled later, so each exchange stays valid.
    fn shift(&mut self, mut position: usize, mut part: usize) {
        while let Some(&(edge, displacer)) = self.tree.get(position) {
            let old_part = self.part_of[edge as usize] as usize;
            self.link(edge, part);
            if let Some(forest) = self.forests.get_mut(old_part) {
                forest.cut(edge, self.ends[edge as usize]);
                self.sizes[old_part] -= 1;
            }
            (position, part) = (displacer as usize, old_part);
        }
    }

    fn link(&mut self, edge: u32, part: usize) {
        self.forests[part].link(edge, self.ends[edge as usize]);
        self.sizes[part] += 1;
        self.part_of[edge as usize] = part as u32;
    }
}
