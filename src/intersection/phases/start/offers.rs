//! Each row's two cheapest offers in an auction. Prices only rise, so a long row keeps a shortlist.

use std::hint::select_unpredictable;
use std::ops::Range;

use fixedbitset::FixedBitSet;

use super::greedy::Group;
use super::seats::{CLOSED, Seats};
use crate::intersection::phases::flow::Flow;
use crate::structures::Sort;

/// A long row remembers this many offers beyond its quota.
const SHORTLIST: usize = 12;

/// A row is long if it has this many times as many.
const LONG: usize = 4;

#[derive(Clone, Copy, Default)]
pub(super) struct Offer {
    cost: i64,
    pub(super) column: u32,
    pub(super) position: u32,
}

struct Row {
    /// No offer that is not listed costs less than this with its price.
    bound: i64,
    listed: Range<u32>,
}

pub(super) struct Offers<'a> {
    flow: &'a Flow<'a>,
    groups: &'a [Group],
    rows: Vec<Row>,
    listed: Vec<Offer>,
    /// If a row can hold several, the positions that are held.
    held: Option<FixedBitSet>,
    /// Scratch space: the totals and positions of some offers.
    cheap: Vec<(i64, u32)>,
}

impl<'a> Offers<'a> {
    pub(super) fn new(flow: &'a Flow, groups: &'a [Group]) -> Self {
        let (mut rows, mut listed) = (Vec::with_capacity(groups.len()), Vec::new());
        for Group { positions, quota, .. } in groups {
            let (start, is_long) =
                (listed.len() as u32, positions.len() > LONG * (quota + SHORTLIST));
            let count = if is_long { quota + SHORTLIST } else { positions.len() };
            listed.extend(positions.clone().take(count).map(|position| offer(flow, position)));
            let bound = if is_long { i64::MIN } else { i64::MAX };
            rows.push(Row { bound, listed: start..listed.len() as u32 });
        }
        let has_several = groups.iter().any(|group| group.quota > 1);
        let held = has_several.then(|| FixedBitSet::with_capacity(flow.len()));
        Self { flow, groups, rows, listed, held, cheap: Vec::new() }
    }

    #[inline]
    pub(super) fn set_held(&mut self, position: u32, is_held: bool) {
        if let Some(held) = self.held.as_mut().filter(|held| (position as usize) < held.len()) {
            held.set(position as usize, is_held);
        }
    }

    /// Something of the row's first offer, to bring it into the cache.
    #[inline]
    pub(super) fn touch(&self, row: u32) -> u32 {
        let listed = &self.rows[row as usize].listed;
        self.listed[listed.start as usize].column ^ self.listed[listed.end as usize - 1].column
    }

    /// The cheapest offer that the row does not hold, with its total and that of the next.
    #[inline]
    pub(super) fn cheapest(&mut self, row: usize, seats: &Seats) -> (Offer, [i64; 2]) {
        let found = self.cheapest_listed(row, seats);
        if found.1[1] <= self.rows[row].bound {
            return found;
        }
        self.renew(row, seats);
        self.cheapest_listed(row, seats)
    }

    /// How far apart the totals of a row's listed offers lie.
    pub(super) fn spread(&mut self, row: usize, seats: &Seats) -> i64 {
        let least = self.cheapest(row, seats).1[0];
        let Range { start, end } = self.rows[row].listed;
        let mut costs =
            Vec::from_iter(self.listed[start as usize..end as usize].iter().map(|o| o.cost));
        let middle = costs.len() / 2;
        (*costs.select(middle) - least).max(0)
    }

    #[inline]
    fn cheapest_listed(&self, row: usize, seats: &Seats) -> (Offer, [i64; 2]) {
        let Range { start, end } = self.rows[row].listed;
        let offers = &self.listed[start as usize..end as usize];
        let (mut best, mut least, mut second) = (0, 2 * CLOSED, 2 * CLOSED);
        for (index, offer) in offers.iter().enumerate() {
            let mut total = offer.cost + seats.prices[offer.column as usize].max(seats.floor);
            if let Some(held) = &self.held {
                total = select_unpredictable(held[offer.position as usize], CLOSED, total);
            }
            best = select_unpredictable(total < least, index, best);
            (least, second) = (least.min(total), second.min(least.max(total)));
        }
        (offers[best], [least, second])
    }

    /// Lists the cheapest offers of a long row.
    fn renew(&mut self, row: usize, seats: &Seats) {
        let (Row { bound, listed }, cheap) = (&mut self.rows[row], &mut self.cheap);
        let listed = &mut self.listed[listed.start as usize..listed.end as usize];
        let (positions, count) = (self.groups[row].positions.clone(), listed.len());
        let (prices, floor) = (&seats.prices[..], seats.floor);
        let total = |cost: i64, column: u32| cost + prices[column as usize].max(floor);
        let keep_cheapest = |cheap: &mut Vec<(i64, u32)>| {
            cheap.sort_places(count - 1..count, |a, b| a.0 < b.0);
            let bound = cheap[count - 1].0;
            cheap.truncate(count);
            bound
        };
        // The new list is no dearer than the old.
        *bound = 1 + listed.iter().fold(i64::MIN, |most, o| most.max(total(o.cost, o.column)));
        cheap.clear();
        let offers =
            self.flow.costs[positions.clone()].iter().zip(&self.flow.ends[1][positions.clone()]);
        for ((&cost, &column), position) in offers.zip(positions.start as u32..) {
            if total(cost, column) < *bound {
                cheap.push((total(cost, column), position));
                if cheap.len() == 3 * count {
                    *bound = keep_cheapest(cheap);
                }
            }
        }
        *bound = keep_cheapest(cheap);
        listed
            .iter_mut()
            .zip(cheap)
            .for_each(|(slot, entry)| *slot = offer(self.flow, entry.1 as usize));
    }
}

#[inline]
fn offer(flow: &Flow, position: usize) -> Offer {
    Offer { cost: flow.costs[position], column: flow.ends[1][position], position: position as u32 }
}
