//! A guess at the prices of quotas, from the greedy algorithm alone.
//!
//! With large quotas, the dual solution is little more than a price for each. The first matroid's
//! greedy choice under any prices gives a bound on the optimum, which is concave in them, and the
//! groups' excesses are its gradient. So rounds of the greedy algorithm climb to the best prices. Any
//! prices give a correct start.

use super::ascent::Ascent;
use super::flow::{Element, Flow};
use super::graph::{HUBS, Link};
use super::leaves::Leaves;
use super::sides::LARGE_QUOTA;
use crate::intersection::length::Length;
use crate::intersection::outcome::Stop;
use crate::structures::{Groups, NONE};

const MOST_ROUNDS: usize = 64;

/// Guessing ends after this many rounds in which the least excess has not fallen by a tenth.
const PATIENCE: usize = 8;

struct Group {
    link: usize,
    /// The smallest group around it, which comes earlier, or `NONE`.
    parent: u32,
    quota: usize,
}

/// The elements that take part in the rounds.
struct Market {
    /// Each one's position, its smallest group, and its cost less a typical low one.
    entries: Vec<(u32, u32, f64)>,
    /// Their costs with the present prices.
    keys: Vec<f64>,
    order: Vec<u64>,
}

impl Market {
    fn set_prices(&mut self, groups: &[Group], prices: &[f64]) {
        let mut totals: Vec<f64> = Vec::with_capacity(groups.len());
        for (group, price) in groups.iter().zip(prices) {
            totals.push(price + totals.get(group.parent as usize).unwrap_or(&0.0));
        }
        self.keys.clear();
        self.keys.extend(
            self.entries
                .iter()
                .map(|&(_, group, cost)| cost + totals.get(group as usize).unwrap_or(&0.0)),
        );
    }

    /// The first matroid's greedy choice, as indices of entries.
    fn picks<N: Length>(&mut self, flow: &Flow<N>, leaves: &mut Leaves) -> Result<Vec<u32>, Stop> {
        if flow.matroids[0].is_none() {
            return Ok(leaves.best(|position| self.keys[position as usize]));
        }
        // A key and an index sort together as one integer.
        let packed = |(key, index): (&f64, u64)| {
            let bits = (*key as f32).to_bits();
            u64::from(if bits >> 31 == 1 { !bits } else { bits | 1 << 31 }) << 32 | index
        };
        self.order.clear();
        self.order.extend(self.keys.iter().zip(0..).map(packed));
        self.order.sort_unstable();
        let is_whole = self.entries.len() == flow.elements.len();
        let position = |index: u32| if is_whole { index } else { self.entries[index as usize].0 };
        flow.greedy(0, self.order.iter().map(|&packed| packed as u32), position)
    }

    /// Keeps only `picks`, and what would be picked if they cost `margin` more.
    fn narrow<N: Length>(
        &mut self,
        flow: &Flow<N>,
        leaves: &mut Leaves,
        picks: &[u32],
        margin: f64,
    ) -> Result<(), Stop> {
        let mut is_kept = vec![false; self.entries.len()];
        picks.iter().for_each(|&index| self.keys[index as usize] += margin);
        picks
            .iter()
            .chain(&self.picks(flow, leaves)?)
            .for_each(|&index| is_kept[index as usize] = true);
        let mut is_kept = is_kept.into_iter();
        self.entries.retain(|_| is_kept.next() == Some(true));
        Ok(())
    }
}

impl<N: Length> Flow<'_, N> {
    /// Prices the quotas of the second side if any is large, and fills those with a price. Returns
    /// how many elements are worth their prices.
    pub(super) fn guess_prices(
        &mut self,
        leaves: &mut Leaves,
        wanted: Option<usize>,
    ) -> Result<Option<usize>, Stop> {
        let (groups, group_of) = self.nested_quotas();
        if groups.is_empty() || !(self.matroids[0].is_some() || leaves.are_the_first_side) {
            return Ok(None);
        }
        // The spread of the costs, but for outliers.
        let sample = self.elements.iter().step_by((self.elements.len() / 1024) | 1);
        let mut sample: Vec<f64> = sample.filter_map(|element| element.cost.to_float()).collect();
        sample.sort_unstable_by(f64::total_cmp);
        let quantile =
            |sixteenths: usize| sample.get(sample.len() * sixteenths / 16).copied().unwrap_or(0.0);
        let (low, range) = (quantile(1), quantile(15) - quantile(1));
        if range <= 0.0 {
            return Ok(None);
        }
        let entry = |(element, position): (&Element<N>, u32)| {
            (
                position,
                group_of[element.ends[1] as usize],
                element.cost.to_float().unwrap_or(low) - low,
            )
        };
        let mut market = Market {
            entries: self.elements.iter().zip(0..).map(entry).collect(),
            keys: Vec::new(),
            order: Vec::new(),
        };
        // Where size comes first, a generous bonus on every element stands in for that.
        let (bonus, size) =
            wanted.map_or((-low, usize::MAX), |size| (3.0 * range, size.min(self.hub_capacity(1))));
        let scales = groups.iter().map(|group| range / group.quota as f64 / 4.0);
        let (mut ascent, mut prices) =
            (Ascent::new(scales.collect(), range / 2.0), vec![0.0; groups.len()]);

        let (mut least_excess, mut best) = (usize::MAX, (Vec::new(), 0));
        let (mut mark, mut marked_round) = (usize::MAX, 0);
        let is_all_grouped = market.entries.iter().all(|entry| entry.1 != NONE);
        let mut narrow_below = self.elements.len().min(size) / 64;
        for round in 0..MOST_ROUNDS {
            Stop::check_interrupt(self.watch)?;
            market.set_prices(&groups, &prices);
            let picks = market.picks(self, leaves)?;
            let key = |index: &u32| market.keys[*index as usize];
            let mut taken: Vec<u32> =
                picks.iter().copied().filter(|index| key(index) < bonus).collect();
            if taken.len() > size {
                taken.select_nth_unstable_by(size, |a, b| key(a).total_cmp(&key(b)));
                taken.truncate(size);
            }
            let counts =
                count(&groups, taken.iter().map(|&index| market.entries[index as usize].1));
            let gradient: Vec<f64> = groups
                .iter()
                .zip(counts)
                .map(|(group, count)| count as f64 - group.quota as f64)
                .collect();
            // A group with no price need not be full.
            let misses = gradient
                .iter()
                .zip(&prices)
                .filter(|&(&excess, &price)| excess > 0.0 || price > 0.0);
            let excess = misses.map(|(excess, _)| excess.abs() as usize).sum();
            if excess < mark {
                (mark, marked_round) = (excess - excess / 10, round);
            }
            if excess < least_excess {
                least_excess = excess;
                best = (prices.clone(), taken.len());
            }
            if excess <= 1 || round >= marked_round + PATIENCE {
                break;
            }
            let paid: f64 =
                groups.iter().zip(&prices).map(|(group, price)| price * group.quota as f64).sum();
            let bound = taken.iter().map(|index| key(index) - bonus).sum::<f64>() - paid;
            let mut next = ascent.next(&prices, bound, gradient);
            if is_all_grouped && wanted.is_some() && taken.len() == picks.len().min(size) {
                // Only differences matter, and the cheapest group may then stay short of its quota.
                let outermost = || (0..groups.len()).filter(|&index| groups[index].parent == NONE);
                let least = outermost().map(|index| next[index]).fold(f64::MAX, f64::min);
                outermost().for_each(|index| next[index] -= least);
            }
            let longest = next
                .iter()
                .zip(&prices)
                .fold(0.0, |longest, (new, old)| (new - old).abs().max(longest));
            prices = next;
            if excess < narrow_below && self.matroids[0].is_some() {
                market.narrow(self, leaves, &picks, 16.0 * longest)?;
                narrow_below = 0;
            }
        }
        self.set_prices(&groups, &group_of, &best.0).ok_or(Stop::Overflow)?;
        Ok(Some(best.1))
    }

    /// The quotas of the second side, if its links form a tree and one is large, and for each node
    /// the smallest quota that its flow passes.
    fn nested_quotas(&self) -> (Vec<Group>, Vec<u32>) {
        let is_second = |link: &Link| link.ends[0] as usize >= self.first_nodes.end;
        if !self.links.iter().any(|link| is_second(link) && link.capacity >= LARGE_QUOTA) {
            return Default::default();
        }
        let links = self.links.iter().zip(0..).filter(|(link, _)| is_second(link));
        let entering = Groups::new(
            self.graph.lasting,
            links.map(|(link, index)| (link.ends[1] as usize, index)),
        );
        let (mut groups, mut group_of) = (Vec::new(), vec![NONE; self.graph.lasting]);
        let (mut is_seen, mut pending) = (vec![false; self.graph.lasting], vec![HUBS[1] as usize]);
        while let Some(above) = pending.pop() {
            for link in entering.iter(above) {
                let (node, quota) =
                    (self.links[link].ends[0] as usize, self.links[link].capacity as usize);
                if std::mem::replace(&mut is_seen[node], true) {
                    return Default::default();
                }
                group_of[node] = groups.len() as u32;
                groups.push(Group { link, parent: group_of[above], quota });
                pending.push(node);
            }
        }
        // A link that does not lead to the hub, as a contraction can leave, would get a wrong length.
        let is_tree = groups.len() == self.links.iter().filter(|link| is_second(link)).count();
        if is_tree { (groups, group_of) } else { Default::default() }
    }

    fn set_prices(&mut self, groups: &[Group], group_of: &[u32], prices: &[f64]) -> Option<()> {
        let mut potentials: Vec<N> = Vec::with_capacity(groups.len());
        for (group, &price) in groups.iter().zip(prices) {
            let (link, price) = (&mut self.links[group.link], N::from_float(price)?);
            if price > N::zero() {
                link.flow = link.capacity;
                self.graph.transfer(link.ends, link.flow as i32);
            }
            potentials
                .push(potentials.get(group.parent as usize).unwrap_or(&N::zero()).minus(&price)?);
        }
        for (node, &group) in
            self.graph.nodes.iter_mut().zip(group_of).filter(|(_, group)| **group != NONE)
        {
            node.potential.clone_from(&potentials[group as usize]);
        }
        Some(())
    }
}

/// For each group, how many of the elements with these smallest groups it holds.
fn count(groups: &[Group], smallest: impl Iterator<Item = u32>) -> Vec<usize> {
    let (outside, mut counts) = (groups.len(), vec![0; groups.len() + 1]);
    smallest.for_each(|group| counts[outside.min(group as usize)] += 1);
    for (index, group) in groups.iter().enumerate().rev() {
        counts[outside.min(group.parent as usize)] += counts[index];
    }
    counts
}
