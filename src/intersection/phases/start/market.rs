//! The first matroid's greedy choice, again and again under changing prices.

use super::greedy::{Group, best_of_each};
use crate::intersection::instance::Stop;
use crate::intersection::phases::flow::Flow;
use crate::structures::scramble::mix;
use crate::structures::sort_keys;

/// The market narrows to what this many more steps could bring into the choice.
const STEPS_AHEAD: f64 = 16.0;

#[derive(Clone, Copy)]
pub(super) struct Entry {
    pub(super) position: u32,
    /// The smallest quota that it counts in.
    pub(super) quota: u32,
    pub(super) cost: i64,
}

pub(super) struct Market<'a> {
    flow: &'a Flow<'a>,
    groups: &'a [Group],
    /// The elements that take part.
    pub(super) entries: Vec<Entry>,
    /// Their costs with the last prices and noise.
    pub(super) keys: Vec<i64>,
    order: Vec<u64>,
    /// While some are left out: all entries, the prices at the time, and how far those may move.
    whole: Option<(Vec<Entry>, Vec<f64>, f64)>,
}

impl<'a> Market<'a> {
    pub(super) fn new(flow: &'a Flow, groups: &'a [Group], entries: Vec<Entry>) -> Self {
        Self { flow, groups, entries, keys: Vec::new(), order: Vec::new(), whole: None }
    }

    /// The choice, as indices of entries. Each pays its quota's total, and its own part of `noise`.
    pub(super) fn picks(&mut self, totals: &[i64], noise: f64) -> Result<Vec<u32>, Stop> {
        Stop::check_interrupt(self.flow.watch)?;
        let key = |entry: &Entry| {
            let part = f64::from((mix(entry.position.into()) >> 33) as i32) / f64::from(i32::MAX);
            entry.cost + totals.get(entry.quota as usize).unwrap_or(&0) + (part * noise) as i64
        };
        self.keys.clear();
        self.keys.extend(self.entries.iter().map(key));
        self.choose()
    }

    fn choose(&mut self) -> Result<Vec<u32>, Stop> {
        if self.flow.matroids[0].is_none() {
            let key = |position: usize| self.keys[position];
            return Ok(best_of_each(self.groups, key, key));
        }
        // The leading digits of a key and an index sort together as one integer.
        let mask = self.keys.len().next_power_of_two() as u64 - 1;
        let packed = |(&key, index): (&i64, u64)| {
            let bits = (key as f64).to_bits();
            (if key < 0 { !bits } else { bits | 1 << 63 }) & !mask | index
        };
        self.order.clear();
        self.order.extend(self.keys.iter().zip(0..).map(packed));
        sort_keys(&mut self.order);
        let order = Vec::from_iter(self.order.iter().map(|packed| (packed & mask) as u32));
        let position = |index: u32| self.entries[index as usize].position;
        self.flow.greedy(
            0,
            &order,
            |index| if self.whole.is_some() { position(index) } else { index },
        )
    }

    /// Keeps only the last `picks`, and what would replace them after some more steps of this length.
    pub(super) fn narrow(&mut self, picks: &[u32], prices: &[f64], step: f64) -> Result<(), Stop> {
        if self.whole.is_some() || self.flow.matroids[0].is_none() {
            return Ok(());
        }
        let (mut is_kept, margin) =
            (vec![false; self.entries.len()], (STEPS_AHEAD * step).min(1e17));
        picks.iter().for_each(|&index| self.keys[index as usize] += margin as i64);
        picks.iter().chain(&self.choose()?).for_each(|&index| is_kept[index as usize] = true);
        self.whole = Some((self.entries.clone(), prices.to_vec(), margin));
        let mut is_kept = is_kept.into_iter();
        self.entries.retain(|_| is_kept.next() == Some(true));
        Ok(())
    }

    /// Takes all entries back if the prices have moved too far.
    pub(super) fn widen_beyond(&mut self, prices: &[f64]) {
        if let Some(whole) =
            self.whole.take_if(|(_, former, margin)| distance(former, prices) > *margin)
        {
            self.entries = whole.0;
        }
    }
}

pub(super) fn distance(first: &[f64], second: &[f64]) -> f64 {
    first.iter().zip(second).fold(0.0, |most, (a, b)| (a - b).abs().max(most))
}
