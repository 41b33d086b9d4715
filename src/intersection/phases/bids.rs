//! The auction algorithm for a square assignment problem (Bertsekas, 1988).
//!
//! A row without a column takes its cheapest from whoever holds it. It raises the price until its
//! second cheapest ties, or by one *step* if that is more. Each round starts afresh from the last
//! one's prices, with a smaller step. Prices only rise.

use std::collections::VecDeque;
use std::hint::select_unpredictable;

use crate::interrupt::Watch;
use crate::structures::{NONE, preload};

/// A round with more bids than this for each row is taken as a sign that not all can be served.
const MOST_BIDS: usize = 64;

/// Rows bid in batches, so that their cache misses overlap.
const BATCH: usize = 16;

/// A long row remembers this many of its cheapest offers.
const SHORTLIST: usize = 12;
const LONG_ROW: usize = 4 * SHORTLIST;

#[derive(Clone, Copy, Default)]
#[repr(Rust, packed(4))]
struct Offer {
    cost: f64,
    column: u32,
}

struct Row {
    offers: std::ops::Range<u32>,
    /// In a long row, no offer after the first `SHORTLIST` costs less than this with its price.
    bound: f64,
}

#[derive(Default)]
pub(super) struct Auction {
    rows: Vec<Row>,
    offers: Vec<Offer>,
    pub(super) prices: Vec<f64>,
    /// The row that holds each column, or `NONE`.
    pub(super) holders: Vec<u32>,
    /// From the lowest cost to the highest. No bid adds more, even where a row has one column.
    pub(super) spread: f64,
    /// Scratch space: the totals and positions of some offers.
    cheap: Vec<(f64, u32)>,
}

impl Auction {
    /// For rows of `(column, cost)`. `None` if one is empty, or holds a `None`.
    pub(super) fn new(
        rows: impl Iterator<Item = impl Iterator<Item = Option<(u32, f64)>>>,
        offer_count: usize,
    ) -> Option<Self> {
        let mut auction = Self { offers: Vec::with_capacity(offer_count), ..Self::default() };
        let (mut low, mut high) = (f64::MAX, f64::MIN);
        for row in rows {
            let start = auction.offers.len() as u32;
            for offer in row {
                let (column, cost) = offer?;
                (low, high) = (low.min(cost), high.max(cost));
                auction.offers.push(Offer { cost, column });
            }
            let offers = Some(start..auction.offers.len() as u32).filter(|all| !all.is_empty())?;
            auction.rows.push(Row { offers, bound: f64::MIN });
        }
        let count = auction.rows.len();
        Some(Self {
            prices: vec![0.0; count],
            holders: vec![NONE; count],
            spread: high - low,
            ..auction
        })
    }

    /// Bids until every row has a column. Returns how many bids took a whole step, or `None` if there
    /// were too many.
    pub(super) fn round(&mut self, step: f64, watch: &Watch) -> Option<usize> {
        self.holders.fill(NONE);
        let mut waiting = VecDeque::from_iter(0..self.rows.len() as u32);
        let (mut budget, mut whole_steps) = (MOST_BIDS * waiting.len(), 0);
        while !waiting.is_empty() {
            let count = waiting.len().min(BATCH);
            budget = budget.checked_sub(count).filter(|_| !watch.is_due())?;
            let firsts = waiting.range(..count).map(|&row| self.rows[row as usize].offers.start);
            preload(firsts.map(|at| self.offers[at as usize].column));
            for _ in 0..count {
                let row = waiting.pop_front()?;
                let (column, [least, second]) = self.cheapest(row as usize);
                self.prices[column] += (second - least).min(self.spread).max(step);
                whole_steps += usize::from(second - least < step);
                let outbid = std::mem::replace(&mut self.holders[column], row);
                waiting.extend((outbid != NONE).then_some(outbid));
            }
        }
        Some(whole_steps)
    }

    /// A row's cheapest column at the present prices, with its total and that of the next.
    #[inline]
    pub(super) fn cheapest(&mut self, row: usize) -> (usize, [f64; 2]) {
        let Row { ref offers, bound } = self.rows[row];
        let (start, end) = (offers.start as usize, offers.end as usize);
        if end - start < LONG_ROW {
            return self.cheapest_of(start..end);
        }
        let listed = self.cheapest_of(start..start + SHORTLIST);
        if listed.1[1] <= bound {
            return listed;
        }
        self.rows[row].bound = self.renew_shortlist(start..end);
        self.cheapest_of(start..start + SHORTLIST)
    }

    #[inline]
    fn cheapest_of(&self, offers: std::ops::Range<usize>) -> (usize, [f64; 2]) {
        let (mut best, mut least, mut second) = (0, f64::MAX, f64::MAX);
        for offer in &self.offers[offers] {
            let total = offer.cost + self.prices[offer.column as usize];
            best = select_unpredictable(total < least, offer.column, best);
            let larger = if total < least { least } else { total };
            second = if larger < second { larger } else { second };
            least = if total < least { total } else { least };
        }
        (best as usize, [least, second])
    }

    /// Moves the cheapest offers to the front, and returns a bound on the others.
    fn renew_shortlist(&mut self, offers: std::ops::Range<usize>) -> f64 {
        let (offers, cheap) = (&mut self.offers[offers], &mut self.cheap);
        let total = |offer: &Offer| offer.cost + self.prices[offer.column as usize];
        let keep_cheapest = |cheap: &mut Vec<(f64, u32)>| {
            let bound = cheap.select_nth_unstable_by(SHORTLIST - 1, |a, b| a.0.total_cmp(&b.0)).1.0;
            cheap.truncate(SHORTLIST);
            bound
        };
        cheap.clear();
        cheap.extend(offers.iter().map(total).zip(0..SHORTLIST as u32));
        let mut bound = keep_cheapest(cheap);
        for (offer, position) in offers.iter().zip(0..).skip(SHORTLIST) {
            if total(offer) < bound {
                cheap.push((total(offer), position));
                if cheap.len() == 2 * SHORTLIST {
                    bound = keep_cheapest(cheap);
                }
            }
        }
        bound = keep_cheapest(cheap);
        cheap.sort_unstable_by_key(|entry| entry.1);
        (0..).zip(cheap).for_each(|(front, entry)| offers.swap(front, entry.1 as usize));
        bound
    }
}
