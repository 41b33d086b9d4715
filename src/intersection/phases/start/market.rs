//! The first matroid's greedy choice, again and again under changing prices.

use std::hint::select_unpredictable;

use super::greedy::{Group, best_of_each};
use crate::intersection::instance::Stop;
use crate::intersection::phases::flow::Flow;
use crate::structures::{Groups, Sort};

/// By position.
pub(super) struct Market<'a> {
    flow: &'a Flow<'a>,
    groups: &'a [Group],
    costs: Vec<i64>,
    /// The smallest quota that each element counts in.
    pub(super) quotas: Vec<u32>,
    /// The costs with the last prices.
    pub(super) keys: Vec<i64>,
    /// For a first side with ports: each cost with its position, by quota and then in ascending order.
    runs: Vec<(i64, u32)>,
    /// Where each quota's run ends.
    ends: Vec<usize>,
    buffers: [Vec<(i64, u32)>; 2],
}

impl<'a> Market<'a> {
    pub(super) fn new(
        flow: &'a Flow,
        groups: &'a [Group],
        (costs, quotas): (Vec<i64>, Vec<u32>),
    ) -> Self {
        let (mut runs, mut ends) = (Vec::new(), Vec::new());
        if flow.matroids[0].is_some() {
            let number = |&quota: &u32| quota.wrapping_add(1) as usize;
            let count = quotas.iter().map(number).max().map_or(0, |last| last + 1);
            let members = Groups::new(count, quotas.iter().map(number).zip(0..));
            runs.extend(members.items().iter().map(|&at| (costs[at as usize], at)));
            for run in (0..count).map(|quota| members.range(quota)).filter(|run| !run.is_empty()) {
                ends.push(run.end);
                runs[run].sort_on(|entry| entry.0);
            }
        }
        Self {
            flow,
            groups,
            costs,
            quotas,
            keys: Vec::new(),
            runs,
            ends,
            buffers: Default::default(),
        }
    }

    /// The choice when each element pays its quota's total.
    pub(super) fn picks(&mut self, totals: &[i64]) -> Result<Vec<u32>, Stop> {
        Stop::check_interrupt(self.flow.watch)?;
        let key = |(cost, &quota): (&i64, &u32)| cost + totals.get(quota as usize).unwrap_or(&0);
        self.keys.clear();
        self.keys.extend(self.costs.iter().zip(&self.quotas).map(key));
        if self.flow.matroids[0].is_none() {
            return Ok(best_of_each(self.groups, |position| self.keys[position]));
        }
        let order = self.sorted();
        self.flow.greedy(0, &order)
    }

    /// The positions in the order of their keys. A price keeps the order within its quota, so the runs
    /// only have to be merged.
    fn sorted(&mut self) -> Vec<u32> {
        let ([from, to], mut ends, mut start) = (&mut self.buffers, self.ends.clone(), 0);
        from.clear();
        for &end in &ends {
            let (cost, first) = self.runs[start];
            let price = self.keys[first as usize] - cost;
            from.extend(self.runs[start..end].iter().map(|&(cost, at)| (cost + price, at)));
            start = end;
        }
        to.resize(from.len(), (0, 0));
        while ends.len() > 1 {
            let mut start = 0;
            let merge_pair = |pair: &[usize]| {
                let (middle, end) = (pair[0], pair[pair.len() - 1]);
                merge(&from[start..middle], &from[middle..end], &mut to[start..end]);
                start = end;
                end
            };
            ends = ends.chunks(2).map(merge_pair).collect();
            std::mem::swap(from, to);
        }
        from.iter().map(|entry| entry.1).collect()
    }
}

fn merge(first: &[(i64, u32)], second: &[(i64, u32)], merged: &mut [(i64, u32)]) {
    let (mut i, mut j) = (0, 0);
    while let (Some(&one), Some(&other)) = (first.get(i), second.get(j)) {
        let is_first = one.0 <= other.0;
        merged[i + j] = select_unpredictable(is_first, one, other);
        (i, j) = (i + usize::from(is_first), j + usize::from(!is_first));
    }
    merged[i + j..].copy_from_slice(if i < first.len() { &first[i..] } else { &second[j..] });
}
