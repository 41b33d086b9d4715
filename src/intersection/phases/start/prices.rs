//! A guess at the prices of large quotas, from the greedy algorithm alone.
//!
//! The dual solution is then little more than a price for each. The first matroid's greedy choice
//! under any prices gives a bound on the optimum, which is concave in them, and the quotas' excesses
//! are its gradient. So rounds of the greedy algorithm climb to the best prices.
//!
//! Steps are taken on a [`Ruler`], so that prices can go far while their differences stay small. A little
//! noise on each cost lets a fraction of a price share out the elements that tie.

use super::Guess;
use super::ascent::Ascent;
use super::greedy::Group;
use super::market::Market;
use super::ruler::Ruler;
use crate::intersection::instance::{COST_BITS, Stop};
use crate::intersection::phases::flow::Flow;
use crate::intersection::phases::graph::HUBS;
use crate::structures::Sort;
use crate::structures::scramble::mix;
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

/// The ruler is made from the differences in so many pairs of costs.
const PAIRS: u64 = 1024;

/// The search for prices. Costs and prices are in a finer unit than the flow's.
struct Climb<'a> {
    market: Market<'a>,
    quotas: Vec<Quota>,
    prices: Vec<i64>,
    /// Where they lie on the ruler.
    places: Vec<f64>,
    ascent: Option<Ascent>,
    /// How many elements are wanted, each of which earns the `bonus`.
    size: usize,
    bonus: i64,
    highest: i64,
    /// Whether only the differences between prices matter.
    is_relative: bool,
}

/// The greedy choice under some prices.
struct Round {
    /// The picks that are wanted and worth their prices, and whether that is all that are wanted.
    taken: Vec<u32>,
    is_full: bool,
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
        let noise =
            f64::from(mix(position as u64) as u32) / f64::from(u32::MAX) * (step / 8) as f64;
        (cost + noise as i64, quota)
    };
    let mut climb = Climb {
        market: Market::new(flow, groups, (0..flow.len()).map(entry).collect()),
        prices: vec![0; quotas.len()],
        places: vec![0.0; quotas.len()],
        quotas,
        ascent: None,
        size: wanted.map_or(usize::MAX, |size| size.min(flow.most[1])),
        bonus,
        highest: dear << shift,
        is_relative: wanted.is_some() && !flow.ends[1].contains(&HUBS[1]),
    };
    let (totals, favourites) = climb.run()?;
    let mut prices = vec![0; flow.graph.lasting];
    prices[flow.nodes[1].clone()].fill(dear);
    for (quota, total) in climb.quotas.iter().zip(totals) {
        prices[quota.node] = (total + step / 2) / step * grain;
    }
    Ok(Some(Guess { prices, size: Some(favourites.len()), favourites }))
}

impl Climb<'_> {
    /// The total prices with the least excess, and the positions that are taken under them.
    fn run(&mut self) -> Result<(Vec<i64>, Vec<u32>), Stop> {
        // What chance alone would leave.
        let tolerated = self.quotas.iter().map(|quota| quota.size.isqrt()).sum::<usize>() / 2;
        let (mut least, mut mark, mut since, mut best) =
            (usize::MAX, usize::MAX, 0, Default::default());
        for count in 0..MOST_ROUNDS {
            let totals = totals(&self.quotas, &self.prices, 8 * self.highest);
            let round = self.round(&totals)?;
            since += 1;
            if round.excess < mark {
                (mark, since) = (round.excess - round.excess / 10, 0);
            }
            if round.excess < least {
                (least, best) = (round.excess, (totals, round.taken.clone()));
            }
            let patience = match least {
                0 | 1 => 0,
                // With less than a unit for each quota, phases do the rest as quickly. The first steps
                // only find their length.
                _ if least <= self.quotas.len() && count >= PATIENCE => PATIENCE / 4,
                _ if least <= self.quotas.len() => PATIENCE / 2,
                _ if least <= tolerated => PATIENCE,
                _ => 2 * PATIENCE,
            };
            if since >= patience {
                break;
            }
            self.step(round);
        }
        Ok(best)
    }

    fn round(&mut self, totals: &[i64]) -> Result<Round, Stop> {
        let mut taken = self.market.picks(totals)?;
        let wanted = taken.len().min(self.size);
        let key = |index: &u32| self.market.keys[*index as usize];
        taken.retain(|index| key(index) < self.bonus);
        if taken.len() > self.size {
            taken.sort_places(self.size..self.size + 1, |a, b| key(a) < key(b));
            taken.truncate(self.size);
        }
        let smallest = taken.iter().map(|&index| self.market.quotas[index as usize]);
        let gradient = excesses(&self.quotas, smallest);
        // A quota with no price need not be full.
        let misses = gradient
            .iter()
            .zip(&self.prices)
            .filter(|&(&excess, &price)| excess > 0.0 || price > 0);
        let excess = misses.map(|(excess, _)| excess.abs() as usize).sum();
        Ok(Round { is_full: taken.len() == wanted, taken, gradient, excess })
    }

    fn step(&mut self, round: Round) {
        let Self { quotas, prices, places, market, .. } = self;
        let ascent = self.ascent.get_or_insert_with(|| {
            let key = |draw: u64| market.keys[mix(draw) as usize % market.keys.len()];
            let ruler =
                Ruler::new((0..PAIRS).map(|at| (key(2 * at) - key(2 * at + 1)).abs()).collect());
            let keys = round.taken.iter().map(|&index| market.keys[index as usize]);
            let spread = ruler.length(spread(keys.collect()) as f64);
            Ascent::new(ruler, quotas.iter().map(|quota| quota.size as f64).collect(), spread)
        });
        let mut next = ascent.next(places, round.gradient);
        if self.is_relative && round.is_full {
            // The cheapest quota may then stay short.
            let outermost = || (0..quotas.len()).filter(|&index| quotas[index].parent == NONE);
            let least = outermost().map(|index| next[index]).fold(f64::MAX, f64::min);
            outermost().for_each(|index| next[index] -= least);
        }
        (*prices, *places) = (ascent.ruler.prices(&next, self.highest), next);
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
fn totals(quotas: &[Quota], prices: &[i64], most: i64) -> Vec<i64> {
    let mut totals: Vec<i64> = Vec::with_capacity(quotas.len());
    for (quota, &price) in quotas.iter().zip(prices) {
        totals.push((price + totals.get(quota.parent as usize).unwrap_or(&0)).min(most));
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
