//! A group label on each arc.

use std::collections::HashMap;
use std::hash::Hash;

use smallvec::SmallVec;

use super::{Capacities, InMatroid};
use crate::matroid::Packed;
use crate::sealed::Sealed;
use crate::structures::Labels;
use crate::structures::Sort;
use crate::{Digraph, Error};

/// The in-matroid in which each arc belongs to a group, and a vertex takes at most one arc of each
/// group, or that group's quota.
///
/// ```
/// use matroids::{InMatroid, in_matroid::Partition};
///
/// let providers = Partition::from_labels(2, ["north", "north", "south"]);
/// assert!(providers.is_independent(0, &[0, 2]) && !providers.is_independent(0, &[0, 1]));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Partition {
    capacities: Capacities,
    /// Numbered from 1. Group 0 has quota 0, and is what an id beyond the arcs reads as.
    groups: Packed,
    quotas: Vec<usize>,
    /// Whether every quota of a real group is 1, which saves looking it up.
    is_one_each: bool,
}

impl Partition {
    /// Arc `a` belongs to the group with the `a`-th label, and every quota is 1.
    ///
    /// A solver reports [`Error::LengthMismatch`] unless there is one label per arc.
    pub fn from_labels<L: Hash + Eq>(
        capacities: impl Into<Capacities>,
        labels: impl IntoIterator<Item = L>,
    ) -> Self {
        Self::from_labels_with(capacities, labels, |_| 1)
    }

    /// As [`from_labels`](Self::from_labels), but each vertex takes up to `quota(label)` arcs of a
    /// group. `quota` is called once per group, and 0 keeps the group out.
    ///
    /// ```
    /// use matroids::{InMatroid, in_matroid::Partition};
    ///
    /// let media = ["fibre", "fibre", "radio", "radio"];
    /// let links = Partition::from_labels_with(3, media, |&medium| if medium == "radio" { 1 } else { 2 });
    /// assert!(links.is_independent(0, &[0, 1, 2]) && !links.is_independent(0, &[2, 3]));
    /// ```
    pub fn from_labels_with<L: Hash + Eq>(
        capacities: impl Into<Capacities>,
        labels: impl IntoIterator<Item = L>,
        quota: impl FnMut(&L) -> usize,
    ) -> Self {
        let mut numbers = Labels::new();
        let groups =
            Packed::new(labels.into_iter().map(|label| numbers.number(label) as u64 + 1).collect());
        let quotas = Vec::from_iter([0].into_iter().chain(numbers.distinct.iter().map(quota)));
        let is_one_each = quotas[1..].iter().all(|&quota| quota == 1);
        Self { capacities: capacities.into(), groups, quotas, is_one_each }
    }

    #[inline]
    fn quota(&self, group: u64) -> usize {
        if self.is_one_each { usize::from(group != 0) } else { self.quotas[group as usize] }
    }

    /// `pick` for a large limit, where counting each group among the picks would be quadratic.
    fn pick_many(&self, candidates: &[usize], limit: usize, picks: &mut Vec<usize>) {
        let mut counts = HashMap::new();
        let fits = |&&arc: &&usize| {
            let group = self.groups.get(arc);
            *counts.entry(group).and_modify(|count| *count += 1).or_insert(1) <= self.quota(group)
        };
        picks.extend(candidates.iter().filter(fits).take(limit));
    }
}

impl InMatroid for Partition {
    #[inline]
    fn capacity(&self, vertex: usize) -> usize {
        self.capacities.capacity(vertex)
    }

    fn is_independent(&self, vertex: usize, arcs: &[usize]) -> bool {
        let mut groups: SmallVec<[u64; 16]> =
            arcs.iter().map(|&arc| self.groups.get(arc)).collect();
        groups.sort_ascending();
        arcs.len() <= self.capacity(vertex)
            && groups.chunk_by(|a, b| a == b).all(|run| run.len() <= self.quota(run[0]))
    }

    fn validate(&self, graph: &Digraph) -> Result<(), Error> {
        Error::check_length("group labels", graph.arc_count(), self.groups.len())?;
        self.capacities.validate(graph)
    }

    #[inline]
    fn pick(&self, _: usize, candidates: &[usize], limit: usize, picks: &mut Vec<usize>) {
        const FEW: usize = 16;
        let limit = limit.min(candidates.len());
        if limit > FEW {
            return self.pick_many(candidates, limit, picks);
        }
        let (mut picked, mut count) = ([0; FEW], 0);
        for batch in candidates.chunks(Packed::BATCH) {
            for (&arc, group) in batch.iter().zip(self.groups.gather(batch)) {
                if count == limit {
                    return;
                }
                let used = picked[..count].iter().filter(|&&other| other == group).count();
                if used < self.quota(group) {
                    picked[count] = group;
                    picks.push(arc);
                    count += 1;
                }
            }
        }
    }

    #[inline]
    fn displaced(&self, _: usize, picks: &[usize], arc: usize) -> Option<usize> {
        let group = self.groups.get(arc);
        let quota = self.quota(group);
        // Counts the prefixes that leave room in the group, without a branch on the labels.
        let (mut used, mut short_prefixes) = (0, 0_usize);
        for batch in picks.chunks(Packed::BATCH) {
            for &other in &self.groups.gather(batch)[..batch.len()] {
                short_prefixes += usize::from(used < quota);
                used += usize::from(other == group);
            }
        }
        short_prefixes.checked_sub(1)
    }

    fn matroids_is_exact(&self, _: Sealed) -> bool {
        true
    }
}
