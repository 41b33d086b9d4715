//! The first matroid's greedy choice, again and again under changing prices.

use super::greedy::{Group, best_of_each};
use crate::intersection::instance::Stop;
use crate::intersection::phases::flow::Flow;
use crate::structures::{order_key, sort_keys};

/// By position.
pub(super) struct Market<'a> {
    flow: &'a Flow<'a>,
    groups: &'a [Group],
    costs: Vec<i64>,
    /// The smallest quota that each element counts in.
    pub(super) quotas: Vec<u32>,
    /// The costs with the last prices.
    pub(super) keys: Vec<i64>,
    order: Vec<u64>,
}

impl<'a> Market<'a> {
    pub(super) fn new(
        flow: &'a Flow,
        groups: &'a [Group],
        (costs, quotas): (Vec<i64>, Vec<u32>),
    ) -> Self {
        Self { flow, groups, costs, quotas, keys: Vec::new(), order: Vec::new() }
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

    /// The positions in the order of their keys.
    fn sorted(&mut self) -> Vec<u32> {
        // The leading digits of a key and a position sort together as one integer.
        let mask = self.keys.len().next_power_of_two() as u64 - 1;
        let packed = |(&key, position): (&i64, u64)| order_key(key as f64) & !mask | position;
        self.order.clear();
        self.order.extend(self.keys.iter().zip(0..).map(packed));
        sort_keys(&mut self.order);
        // Under a high price the other digits decide. They and a position fit into 64 bits too.
        let key = |packed: u64| self.keys[(packed & mask) as usize];
        for run in self.order.chunk_by_mut(|a, b| a ^ b <= mask).filter(|run| run.len() > 1) {
            let least = run.iter().fold(i64::MAX, |least, &packed| least.min(key(packed)));
            run.iter_mut()
                .for_each(|at| *at = key(*at).abs_diff(least) * (mask + 1) + (*at & mask));
            sort_keys(run);
        }
        self.order.iter().map(|packed| (packed & mask) as u32).collect()
    }
}
