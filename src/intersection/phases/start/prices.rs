//! A guess at the prices of large quotas, from the greedy algorithm alone.
//!
//! The dual solution is then little more than a price for each. The first matroid's greedy choice
//! under any prices gives a bound on the optimum, which is concave in them, and the quotas' excesses
//! are its gradient. So rounds of the greedy algorithm climb to the best prices.
//!
//! Noise on each cost smooths that bound. It grows with the steps, so that prices can go far while
//! their differences have to stay small, and then shrinks level by level. The least noise only lets a
//! fraction of a price share out the elements that tie.

use super::Guess;
use super::ascent::Ascent;
use super::greedy::Group;
use super::market::{Entry, Market, distance};
use crate::intersection::instance::{COST_BITS, Stop};
use crate::intersection::phases::flow::Flow;
use crate::intersection::phases::graph::HUBS;
use crate::structures::Sort;
use crate::structures::{Groups, NONE};

struct Quota {
    node: usize,
    /// The smallest quota around it, which comes earlier, or `NONE`.
    parent: u32,
    size: usize,
}

/// No more rounds are run, and no more than so many that do not lower the excess by a tenth.
const MOST_ROUNDS: usize = 120;
const PATIENCE: usize = 12;
/// Noise changes by this factor, and shrinks after so many rounds at the latest.
const LEVEL: f64 = 8.0;
const ROUNDS_PER_LEVEL: usize = 6;

/// The search for prices. Costs and prices are in a finer unit than the flow's.
struct Climb<'a> {
    market: Market<'a>,
    quotas: Vec<Quota>,
    prices: Vec<f64>,
    ascent: Option<Ascent>,
    /// How many elements are wanted, each of which earns the `bonus`.
    size: usize,
    bonus: i64,
    highest: f64,
    /// Whether only the differences between prices matter.
    is_relative: bool,
}

/// The greedy choice under some prices.
struct Round {
    picks: Vec<u32>,
    /// Those that are wanted and worth their prices.
    taken: Vec<u32>,
    gradient: Vec<f64>,
    excess: usize,
}

pub(super) fn guess(
    flow: &Flow,
    groups: &[Group],
    wanted: Option<usize>,
) -> Result<Option<Guess>, Stop> {
    let (quotas, quota_of) = nested_quotas(flow);
    if quotas.is_empty() || flow.len() == 0 {
        return Ok(None);
    }
    let ([low, high], grain) = (flow.cost_range(), flow.grain());
    let shift = (COST_BITS + 4).saturating_sub(((high - low) | 1).ilog2()).min(16);
    let (dear, step) = (4 * (high - low + grain), grain << shift);
    // Where size comes first, a generous bonus on every element stands in for that.
    let bonus = wanted.map_or(0, |_| high + dear / 4 * 3) << shift;
    let entry = |position: usize| {
        let quota = quota_of[flow.ends[1][position] as usize];
        // An element that leads nowhere is never worth its price.
        let is_dead = quota == NONE && flow.ends[1][position] != HUBS[1];
        let cost = if is_dead { bonus } else { flow.costs[position] << shift };
        Entry { position: position as u32, quota, cost }
    };
    let mut climb = Climb {
        market: Market::new(flow, groups, (0..flow.len()).map(entry).collect()),
        prices: vec![0.0; quotas.len()],
        quotas,
        ascent: None,
        size: wanted.map_or(usize::MAX, |size| size.min(flow.most[1])),
        bonus,
        highest: (dear << shift) as f64,
        is_relative: wanted.is_some() && !flow.ends[1].contains(&HUBS[1]),
    };
    let (totals, favourites) = climb.run(step as f64 / 8.0)?;
    let mut prices = vec![0; flow.graph.lasting];
    prices[flow.nodes[1].clone()].fill(dear);
    for (quota, total) in climb.quotas.iter().zip(totals) {
        prices[quota.node] = (total + step / 2) / step * grain;
    }
    Ok(Some(Guess { prices, size: Some(favourites.len()), favourites }))
}

impl Climb<'_> {
    /// The total prices with the least excess, and the positions that are taken under them.
    fn run(&mut self, least_noise: f64) -> Result<(Vec<i64>, Vec<u32>), Stop> {
        // What chance alone would leave.
        let tolerated = (self.quotas.iter().map(|quota| (quota.size as f64).sqrt()).sum::<f64>()
            / 2.0) as usize;
        let (mut noise, mut may_grow, mut since) = (least_noise, true, 0);
        let (mut least, mut mark, mut best) = (usize::MAX, usize::MAX, Default::default());
        for _ in 0..MOST_ROUNDS {
            let totals = totals(&self.quotas, &self.prices, 8.0 * self.highest);
            let round = self.round(&totals, noise)?;
            let (excess, is_exact) = (round.excess, noise == least_noise);
            since += 1;
            if is_exact && excess < mark {
                (mark, since) = (excess - excess / 10, 0);
            }
            if is_exact && excess < least {
                let position = |&index: &u32| self.market.entries[index as usize].position;
                (least, best) = (excess, (totals, round.taken.iter().map(position).collect()));
            }
            if is_exact && (excess <= 1 || since >= PATIENCE) {
                break;
            }
            let longest = self.step(&round, noise);
            // With less than a unit for each quota, phases do the rest as quickly.
            if is_exact && (longest == 0.0 || least <= self.quotas.len() && since >= PATIENCE / 4) {
                break;
            }
            let next = if excess > tolerated && may_grow && longest > LEVEL * noise {
                longest
            } else if !is_exact && (excess <= tolerated || since >= ROUNDS_PER_LEVEL) {
                may_grow = false;
                least_noise.max(noise / if since == 1 { LEVEL * LEVEL } else { LEVEL })
            } else {
                noise
            };
            if next != noise {
                let top = self.ascent.as_mut().and_then(Ascent::forget_top);
                if let Some(top) = top.filter(|_| next < noise && excess > tolerated) {
                    self.prices = top;
                }
                (noise, since, mark) = (next, 0, usize::MAX);
            } else if is_exact && excess <= tolerated {
                self.market.narrow(&round.picks, &self.prices, longest)?;
            }
            self.market.widen_beyond(&self.prices);
        }
        Ok(best)
    }

    fn round(&mut self, totals: &[i64], noise: f64) -> Result<Round, Stop> {
        let picks = self.market.picks(totals, noise)?;
        let key = |index: &u32| self.market.keys[*index as usize];
        let mut taken = picks.clone();
        taken.retain(|index| key(index) < self.bonus);
        if taken.len() > self.size {
            taken.sort_places(self.size..self.size + 1, |a, b| key(a) < key(b));
            taken.truncate(self.size);
        }
        let smallest = taken.iter().map(|&index| self.market.entries[index as usize].quota);
        let gradient = excesses(&self.quotas, smallest);
        // A quota with no price need not be full.
        let misses = gradient
            .iter()
            .zip(&self.prices)
            .filter(|&(&excess, &price)| excess > 0.0 || price > 0.0);
        let excess = misses.map(|(excess, _)| excess.abs() as usize).sum();
        Ok(Round { picks, taken, gradient, excess })
    }

    /// Moves the prices, and returns the longest move.
    fn step(&mut self, round: &Round, noise: f64) -> f64 {
        let Self { quotas, prices, market, .. } = self;
        let keys = round.taken.iter().map(|&index| market.keys[index as usize]);
        let paid =
            quotas.iter().zip(&*prices).map(|(quota, &price)| price as i128 * quota.size as i128);
        let bound =
            keys.clone().map(|key| i128::from(key - self.bonus)).sum::<i128>() - paid.sum::<i128>();
        let ascent = self.ascent.get_or_insert_with(|| {
            let spread = noise.max(spread(keys.collect()) as f64);
            Ascent::new(quotas.iter().map(|quota| quota.size as f64).collect(), spread)
        });
        let mut next = ascent.next(prices, bound, round.gradient.clone());
        if self.is_relative && round.taken.len() == round.picks.len().min(self.size) {
            // The cheapest quota may then stay short.
            let outermost = || (0..quotas.len()).filter(|&index| quotas[index].parent == NONE);
            let least = outermost().map(|index| next[index]).fold(f64::MAX, f64::min);
            outermost().for_each(|index| next[index] -= least);
        }
        next.iter_mut().for_each(|price| *price = price.min(self.highest).round());
        distance(&std::mem::replace(prices, next), prices)
    }
}

/// The quotas of the second side that lead to its hub, and for each node its own or `NONE`.
fn nested_quotas(flow: &Flow) -> (Vec<Quota>, Vec<u32>) {
    let links = flow.links.iter().zip(0..).filter(|(link, _)| flow.side_of(link) == 1);
    let entering =
        Groups::new(flow.graph.lasting, links.map(|(link, at)| (link.ends[1] as usize, at)));
    let (mut quotas, mut quota_of) = (Vec::new(), vec![NONE; flow.graph.lasting]);
    let mut pending = vec![HUBS[1] as usize];
    while let Some(above) = pending.pop() {
        for link in entering.iter(above).map(|at| flow.links[at]) {
            let node = link.ends[0] as usize;
            quota_of[node] = quotas.len() as u32;
            quotas.push(Quota { node, parent: quota_of[above], size: link.capacity as usize });
            pending.push(node);
        }
    }
    (quotas, quota_of)
}

/// For each quota, its price and those of the quotas around it, up to `most`.
fn totals(quotas: &[Quota], prices: &[f64], most: f64) -> Vec<i64> {
    let mut totals: Vec<i64> = Vec::with_capacity(quotas.len());
    for (quota, &price) in quotas.iter().zip(prices) {
        totals.push(
            (price as i64 + totals.get(quota.parent as usize).unwrap_or(&0)).min(most as i64),
        );
    }
    totals
}

/// By how much elements with these smallest quotas exceed each quota.
fn excesses(quotas: &[Quota], smallest: impl Iterator<Item = u32>) -> Vec<f64> {
    let (outside, mut counts) = (quotas.len(), vec![0_usize; quotas.len() + 1]);
    smallest.for_each(|quota| counts[outside.min(quota as usize)] += 1);
    for (index, quota) in quotas.iter().enumerate().rev() {
        counts[outside.min(quota.parent as usize)] += counts[index];
    }
    quotas.iter().zip(counts).map(|(quota, count)| count as f64 - quota.size as f64).collect()
}

/// How far apart the middle three quarters lie.
fn spread(mut keys: Vec<i64>) -> i64 {
    let (low, high) = (keys.len() / 8, keys.len() * 7 / 8);
    if keys.is_empty() { 0 } else { *keys.select(high) - *keys.select(low) }
}
