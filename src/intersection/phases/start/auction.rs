//! A guess at the prices of quotas, from an auction (Bertsekas 1988; Bertsekas and Castañón 1989).
//!
//! The first side's groups are the *rows*, and the second side's the *columns*. A row that has room
//! takes a seat in its cheapest column. It bids until its second cheapest ties, or one *step* if that is
//! more. The step grows while bids go on for long. Once the rows are seated it shrinks, and those
//! that have paid too much bid again.
//!
//! Where fewer seats are wanted than the rows have room for, one more column stands for staying out.

use std::collections::VecDeque;

use super::Guess;
use super::greedy::Group;
use super::offers::Offers;
use super::seats::{CLOSED, Seat, Seats};
use crate::intersection::instance::Stop;
use crate::intersection::phases::flow::Flow;
use crate::intersection::phases::graph::{HUBS, MOST_POTENTIAL};
use crate::structures::Sort;
use crate::structures::{NONE, preload};

/// Rows bid in batches, so that their cache misses overlap.
const BATCH: usize = 16;
/// The step grows after so many bids for each seat, and the auction ends after so many at one step.
const PATIENCE: usize = 4;
const MOST_BIDS: usize = 64;
/// The first step is this part of a typical row's spread, and each later one so many times smaller.
/// Assignments take much the same time from 0.1 to 1, and from 4 to 8.
const FIRST_STEP: f64 = 0.3;
const SHRINKAGE: i64 = 6;
/// One row in so many may stay without a seat. The last few would take as many bids as all others.
const ROWS_PER_STRAGGLER: usize = 250;
/// So many may, once there has been a bid for each element. From 10 to 25, weights of a wide range take
/// half the time.
const ROWS_PER_LATE_STRAGGLER: usize = 12;
/// If only one row in so many has paid too much, phases are quicker than another round.
const ROWS_PER_OVERPAID: usize = 30;

struct Auction<'a> {
    offers: Offers<'a>,
    seats: Seats,
    /// The column for staying out.
    outside: usize,
    /// A row for each seat that it lacks.
    waiting: VecDeque<u32>,
    /// From the lowest cost to the highest. No bid adds more, even where a row has one column.
    range: i64,
    flow: &'a Flow<'a>,
    /// The seats that the rows have room for, and how many of those are wanted.
    demand: usize,
    size: usize,
    is_feasible: bool,
    /// A round may end with so many still waiting.
    stragglers: usize,
    step: i64,
    /// The step is a multiple of `grain`, and may grow up to `ceiling`.
    grain: i64,
    ceiling: i64,
}

/// How an auction ends early.
enum Failure {
    /// Bids go on for long, and it is not known whether so many rows can be seated.
    InDoubt,
    GivenUp,
}

/// `None` if the bids do not settle. `largest` tells how many rows can be seated at most.
pub(super) fn guess(
    flow: &Flow,
    rows: &[Group],
    wanted: Option<usize>,
    largest: &mut dyn FnMut() -> Result<usize, Stop>,
) -> Result<Option<Guess>, Stop> {
    let mut auction = Auction::new(flow, rows, wanted);
    let mut outcome = auction.run();
    if let Err(Failure::InDoubt) = outcome {
        let most = largest()?;
        if most < auction.size {
            auction = Auction::new(flow, rows, Some(most));
        }
        auction.is_feasible = true;
        outcome = auction.run();
    }
    Ok(outcome.ok().and_then(|()| auction.into_guess(wanted.is_some())))
}

impl<'a> Auction<'a> {
    fn new(flow: &'a Flow, rows: &'a [Group], wanted: Option<usize>) -> Self {
        let waiting =
            rows.iter().zip(0..).flat_map(|(row, index)| std::iter::repeat_n(index, row.quota));
        let (waiting, outside) = (VecDeque::from_iter(waiting), flow.graph.lasting);
        let (demand, mut capacities) = (waiting.len(), vec![0; outside + 1]);
        for link in flow.links.iter().filter(|link| flow.side_of(link) == 1) {
            capacities[link.ends[0] as usize] = link.capacity;
        }
        // No column needs more seats than it has offers, and a price on one without a limit is zero.
        let mut offered = vec![0; outside];
        if capacities.iter().map(|&capacity| capacity as usize).sum::<usize>() > flow.len() {
            flow.ends[1].iter().for_each(|&column| offered[column as usize] += 1);
            capacities
                .iter_mut()
                .zip(offered)
                .for_each(|(seats, offered)| *seats = (*seats).min(offered + 1));
        }
        let free = flow.ends[1].iter().map(|&column| u32::from(column == HUBS[1])).sum::<u32>();
        let size = wanted.unwrap_or(demand).min(demand).min(flow.most[1]);
        capacities[HUBS[1] as usize] = free + u32::from(free > 0);
        capacities[outside] = wanted.map_or(demand + 1, |_| demand - size) as u32;
        let seats = match wanted {
            Some(_) => Seats::new(&capacities, outside, size),
            None => Seats::new(&capacities, outside + 1, demand),
        };
        let [low, high] = flow.cost_range();
        let mut offers = Offers::new(flow, rows);
        let sample = (0..rows.len()).step_by((rows.len() / 64) | 1);
        let mut spreads = Vec::from_iter(sample.map(|row| offers.spread(row, &seats)));
        let middle = spreads.len() / 2;
        let spread = if rows.is_empty() { 0 } else { *spreads.select(middle) };
        let (grain, range) = (flow.grain(), high - low);
        Self {
            offers,
            seats,
            outside,
            waiting,
            range,
            flow,
            demand,
            size,
            is_feasible: wanted.is_none(),
            stragglers: flow.nodes[1].len().min(size) / ROWS_PER_STRAGGLER,
            step: (spread as f64 * FIRST_STEP) as i64,
            grain,
            ceiling: range.max(grain),
        }
    }

    /// Runs rounds until the step is the grain, or hardly any row has paid too much.
    fn run(&mut self) -> Result<(), Failure> {
        loop {
            self.step = (self.step / self.grain).max(1) * self.grain;
            self.round()?;
            let unhappy = self.seats.held().filter(|seat| seat.overpaid > 0).count();
            if self.step <= self.grain || unhappy <= self.demand / ROWS_PER_OVERPAID {
                return Ok(());
            }
            self.step /= SHRINKAGE;
            self.ceiling = self.step;
            let Self { seats, offers, waiting, step, .. } = self;
            seats.vacate(|seat| {
                let must_leave = seat.overpaid > *step;
                if must_leave {
                    offers.set_held(seat.position, false);
                    waiting.push_back(seat.row);
                }
                must_leave
            });
        }
    }

    /// Bids until the rows are seated.
    fn round(&mut self) -> Result<(), Failure> {
        let (mut bids, mut next_rise, mut limit) =
            (0, 2 * PATIENCE * self.demand, MOST_BIDS * self.demand);
        let late_stragglers = self.flow.nodes[1].len().min(self.size) / ROWS_PER_LATE_STRAGGLER;
        while self.waiting.len() > self.stragglers {
            let count = self.waiting.len().min(BATCH);
            bids += count;
            if bids > self.flow.len() && self.waiting.len() <= late_stragglers {
                // Their prices lie far off, and the step would have to climb there and back.
                self.stragglers = self.waiting.len();
                break;
            }
            // Knowing how many can be seated costs about a bid for each element.
            if bids > self.flow.len().min(MOST_BIDS / 2 * self.demand) && !self.is_feasible {
                return Err(Failure::InDoubt);
            } else if bids > next_rise && self.step < self.ceiling {
                self.step = self.ceiling.min(4 * self.step);
                (next_rise, limit) =
                    (bids + PATIENCE * self.demand, bids + MOST_BIDS * self.demand);
            } else if bids > limit || bids % 256 < count && self.flow.watch.is_due() {
                return Err(Failure::GivenUp);
            }
            preload(self.waiting.range(..count).map(|&row| self.offers.touch(row)));
            for _ in 0..count {
                self.waiting
                    .pop_front()
                    .and_then(|row| self.bid(row, self.step))
                    .ok_or(Failure::GivenUp)?;
            }
        }
        Ok(())
    }

    fn into_guess(self, has_size: bool) -> Option<Guess> {
        let Self { seats, outside, flow, .. } = self;
        let open =
            || (0..outside).map(|column| seats.price(column)).filter(|&price| price < CLOSED);
        let base = if has_size { open().min()? } else { seats.floor };
        let (closed, mut prices) = (open().max()? + self.range, vec![0; outside]);
        flow.nodes[1]
            .clone()
            .for_each(|column| prices[column] = seats.price(column).min(closed) - base);
        let favourites =
            seats.held().map(|seat| seat.position).filter(|&position| position != NONE);
        Some(Guess { prices, favourites: favourites.collect(), size: None })
    }

    #[inline]
    fn bid(&mut self, row: u32, step: i64) -> Option<()> {
        let (offer, [least, second]) = self.offers.cheapest(row as usize, &self.seats);
        let staying_out = self.seats.price(self.outside);
        let (column, position, margin) = match staying_out < least {
            true => (self.outside, NONE, least - staying_out),
            false => (offer.column as usize, offer.position, second.min(staying_out) - least),
        };
        (least.min(staying_out) < MOST_POTENTIAL / 8).then_some(())?;
        let margin = if margin > CLOSED / 2 { self.range } else { margin };
        let bid = self.seats.price(column) + margin.max(step);
        self.offers.set_held(position, true);
        let seat = Seat { bid, overpaid: step - margin, row, position };
        if let Some(loser) = self.seats.take(column, seat).filter(|loser| loser.row != NONE) {
            self.offers.set_held(loser.position, false);
            self.waiting.push_back(loser.row);
        }
        Some(())
    }
}
