//! The first flow.
//!
//! Each [`Start`] makes a [`Guess`] at the prices on the second side. The first matroid then gets
//! the rest of each gain, and makes its greedy choice. Any guess is correct, and a good one leaves
//! little excess.

mod ascent;
mod auction;
mod given;
mod greedy;
mod market;
mod offers;
mod prices;
mod recall;
mod ruler;
mod seats;

use fixedbitset::FixedBitSet;

use self::greedy::{Group, best_of_each};
pub(in crate::intersection) use self::recall::{Ending, Memory};
use super::flow::Flow;
use super::graph::{HUBS, MOST_POTENTIAL};
use crate::intersection::instance::Stop;
use crate::structures::NONE;
use crate::structures::Sort;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::intersection) enum Start {
    /// No prices.
    Greedy,
    /// For quotas on both sides, of which the first are small.
    Auction,
    /// For large quotas on the second side, which may be nested.
    Prices,
    /// The prices that the last search ended with.
    Recalled,
}

#[derive(Clone, Debug, Default)]
struct Guess {
    /// By node. Those of the first side and the hubs are zero.
    prices: Vec<i64>,
    /// The positions of the elements that win their ties.
    favourites: Vec<u32>,
    /// How many elements are worth their prices, if not all that are wanted.
    size: Option<usize>,
}

pub(super) struct Started {
    /// How much flows.
    pub(super) size: usize,
    /// How much more might flow, and is wanted.
    pub(super) missing: usize,
    /// A side whose rank is at most the two together.
    pub(super) spanned_side: Option<usize>,
}

impl Flow<'_> {
    /// Sends up to `wanted` units. Without `wanted`, the hubs are joined so that any number can flow.
    /// `largest` tells how many can flow at most, and takes about as long as a flow does.
    pub(super) fn start(
        &mut self,
        start: Start,
        last: Option<&Ending>,
        mut wanted: Option<usize>,
        largest: &mut dyn FnMut() -> Result<usize, Stop>,
    ) -> Result<Started, Stop> {
        let mut most = usize::MAX;
        let largest = &mut || largest().inspect(|&size| most = size);
        let groups = self.groups();
        let guess = match start {
            Start::Greedy => None,
            Start::Recalled => last.and_then(|last| last.guess(self)),
            Start::Auction => auction::guess(self, &groups, wanted, largest)?,
            Start::Prices => prices::guess(self, &groups, wanted)?,
        };
        wanted = wanted.map(|size| size.min(most));
        let is_in_range = |guess: &Guess| guess.prices.iter().all(|p| p.abs() < MOST_POTENTIAL / 4);
        let Guess { mut prices, favourites, size } = guess.filter(is_in_range).unwrap_or_default();
        Stop::check_interrupt(self.watch)?;
        prices.resize(self.graph.lasting, 0);
        self.price_second_side(&prices);

        let mut is_favourite = FixedBitSet::with_capacity(self.len());
        is_favourite.extend(favourites.iter().map(|&position| position as usize));
        let (costs, heads) = (&self.costs[..], &self.ends[1][..]);
        let key =
            |at: usize| 2 * (costs[at] + prices[heads[at] as usize]) + i64::from(!is_favourite[at]);
        let mut picks = match self.matroids[0] {
            Some(_) => {
                let mut order = Vec::from_iter((0..self.len()).map(|at| (key(at), at as u32)));
                order.sort_ascending();
                self.greedy(0, &Vec::from_iter(order.iter().map(|entry| entry.1)))?
            }
            None => best_of_each(&groups, key),
        };
        let second_base = self.matroids[1].map(|_| self.second_base(&picks)).transpose()?;
        let ranks =
            [picks.len().min(self.most[0]), second_base.as_ref().map_or(self.most[1], Vec::len)];
        (0..2)
            .filter(|&side| self.matroids[side].is_some())
            .for_each(|side| self.most[side] = ranks[side]);
        let most = wanted.map(|wanted| wanted.min(ranks[0]).min(ranks[1]));
        let size = match most {
            Some(most) => most.min(size.unwrap_or(most)),
            None => picks.iter().filter(|&&pick| key(pick as usize) <= 0).count(),
        };
        let mut floor = 0;
        if !picks.is_empty() {
            let last = size.saturating_sub(1);
            picks.sort_places(last..last + 1, |&a, &b| key(a as usize) < key(b as usize));
            floor = wanted.map_or(0, |_| -(key(picks[last] as usize) >> 1));
        }
        picks.truncate(size);

        picks.iter().for_each(|&position| self.set_chosen(position as usize, true));
        self.price_first_side(&groups, floor);
        for (side, members) in
            [self.matroids[0].map(|_| picks), second_base].into_iter().enumerate()
        {
            for position in members.into_iter().flatten().take(size) {
                self.set_member(side, position as usize, true);
            }
        }
        self.graph.transfer([HUBS[1], HUBS[0]], size as i32);
        self.pass_on_excess();
        if wanted.is_none() {
            self.join_hubs(size);
        }
        Ok(Started {
            size,
            missing: most.map_or(0, |most| most - size),
            spanned_side: ranks.iter().position(|&rank| Some(rank) == most),
        })
    }

    /// A base of a second side with ports, which holds as many of `picks` as it can.
    fn second_base(&self, picks: &[u32]) -> Result<Vec<u32>, Stop> {
        let mut is_picked = FixedBitSet::with_capacity(self.len());
        is_picked.extend(picks.iter().map(|&position| position as usize));
        let order = picks.iter().copied().chain(is_picked.zeroes().map(|position| position as u32));
        self.greedy(1, &Vec::from_iter(order))
    }

    /// Also fills the links that have a price.
    fn price_second_side(&mut self, prices: &[i64]) {
        self.graph.nodes.iter_mut().zip(prices).for_each(|(node, price)| node.potential = -price);
        for link in &mut self.links {
            if prices[link.ends[0] as usize] > prices[link.ends[1] as usize] {
                link.flow = link.capacity;
                self.graph.transfer(link.ends, link.flow as i32);
            }
        }
    }

    /// Sets the potentials of the first side, so that the chosen elements are its best choice.
    fn price_first_side(&mut self, groups: &[Group], floor: i64) {
        for node in self.nodes[0].clone().chain([HUBS[0] as usize]) {
            self.graph.nodes[node].potential = floor;
        }
        let gain = |flow: &Self, at: usize| flow.graph.potential(flow.ends[1][at]) - flow.costs[at];
        for position in (0..self.len()).filter(|_| self.matroids[0].is_some()).collect::<Vec<_>>() {
            *self.graph.potential_mut(self.ends[0][position]) = gain(self, position);
        }
        let mut picks = Vec::from_iter(self.chosen.ones()).into_iter().peekable();
        for Group { positions, link, quota } in groups {
            let own = std::iter::from_fn(|| picks.next_if(|pick| positions.contains(pick)));
            let (count, worst) =
                own.fold((0, i64::MAX), |all, at| (all.0 + 1, all.1.min(gain(self, at))));
            let mut potential = floor;
            if *quota == 0 {
                potential = positions.clone().fold(floor, |best, at| best.max(gain(self, at)));
            } else if *link != NONE {
                let link = &mut self.links[*link as usize];
                link.flow = count;
                self.graph.transfer(link.ends, count as i32);
                // A group that fills up is priced at its worst pick.
                potential = if count == link.capacity { worst } else { floor };
            }
            *self.graph.potential_mut(self.ends[0][positions.start]) = potential;
        }
    }

    /// Moves excess over links that are tight: first where that cancels it, and then away from the
    /// hubs. Many small sources and sinks give more paths in a phase than one large one. Links of
    /// capacity one are left to [`demands`](super::demands), which picks the nearest.
    fn pass_on_excess(&mut self) {
        for is_spreading in [false, true] {
            for link in &mut self.links {
                let [tail, head] = link.ends.map(|end| &self.graph.nodes[end as usize]);
                let amount = match link.ends {
                    _ if tail.potential != head.potential => 0,
                    _ if !is_spreading => tail.excess.min(-head.excess),
                    _ if link.capacity == 1 => 0,
                    [end, _] if end == HUBS[0] => tail.excess,
                    [_, end] if end == HUBS[1] => -head.excess,
                    _ => 0,
                };
                let amount = (amount.max(0) as u32).min(link.capacity - link.flow);
                link.flow += amount;
                self.graph.transfer(link.ends, amount as i32);
            }
        }
    }

    /// The lowest and the highest of the costs and zero.
    fn cost_range(&self) -> [i64; 2] {
        let (mut low, mut high) = (0, 0);
        for &cost in self.costs.iter() {
            // One comparison, which nearly always fails.
            if cost.wrapping_sub(low) as u64 > (high - low) as u64 {
                (low, high) = (cost.min(low), cost.max(high));
            }
        }
        [low, high]
    }

    /// A common divisor of the differences among some of the costs. Prices that are multiples of it
    /// keep ties as they are.
    fn grain(&self) -> i64 {
        let sample = self.costs.iter().step_by((self.len() / 256) | 1);
        let divisor = sample.fold(0, |mut divisor, cost| {
            let mut other = if divisor == 1 { 0 } else { (cost - self.costs[0]).abs() };
            while other > 0 {
                (divisor, other) = (other, divisor % other);
            }
            divisor
        });
        divisor.max(1)
    }
}
