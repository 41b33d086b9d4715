//! Who holds each column of an auction, and at which price.

use std::hint::select_unpredictable;

use crate::structures::Sort;
use crate::structures::{MinHeap, NONE};

/// The children of a node in a heap. With two, large quotas take a third longer.
const CHILDREN: usize = 4;

/// The price of a column without seats.
pub(super) const CLOSED: i64 = 1 << 61;

#[derive(Clone, Copy, Default)]
pub(super) struct Seat {
    pub(super) bid: i64,
    /// By how much the bid exceeds what its row would freely pay.
    pub(super) overpaid: i64,
    /// `NONE` if the row has left, and the seat keeps only its price.
    pub(super) row: u32,
    pub(super) position: u32,
}

#[derive(Clone, Copy)]
struct Column {
    start: u32,
    taken: u32,
    capacity: u32,
}

/// Each column has so many seats, and the first `counted` columns together have a limit too. Beyond
/// either, the lowest bid loses its seat.
pub(super) struct Seats {
    /// The lowest bid of each full column, and zero for the others.
    pub(super) prices: Vec<i64>,
    /// The last bid that the limit has turned away. A counted seat costs no less.
    pub(super) floor: i64,
    columns: Vec<Column>,
    /// For each column, a heap of the seats that are taken.
    seats: Vec<Seat>,
    counted: usize,
    /// Unless the capacities imply it.
    limit: Option<usize>,
    /// Under a limit, an entry for each counted seat, with its column and no more than its bid.
    lowest: MinHeap<i64, u32>,
}

impl Seats {
    pub(super) fn new(capacities: &[u32], counted: usize, limit: usize) -> Self {
        let mut end = 0;
        let column = |&capacity: &u32| {
            end += capacity;
            Column { start: end - capacity, taken: 0, capacity }
        };
        let columns = capacities.iter().map(column).collect();
        let total: usize = capacities[..counted].iter().map(|&capacity| capacity as usize).sum();
        Self {
            prices: capacities
                .iter()
                .map(|&capacity| if capacity == 0 { CLOSED } else { 0 })
                .collect(),
            floor: 0,
            columns,
            seats: vec![Seat::default(); end as usize],
            counted,
            limit: (limit < total).then_some(limit),
            lowest: MinHeap::new(),
        }
    }

    #[inline]
    pub(super) fn price(&self, column: usize) -> i64 {
        self.prices[column].max(if column < self.counted { self.floor } else { 0 })
    }

    /// Seats a bid that is above the column's price. Returns the one that has to leave.
    #[inline]
    pub(super) fn take(&mut self, column: usize, seat: Seat) -> Option<Seat> {
        let Column { start, taken, capacity } = &mut self.columns[column];
        let is_full = taken == capacity;
        *taken += u32::from(!is_full);
        let heap = &mut self.seats[*start as usize..][..*taken as usize];
        if is_full {
            let loser = replace_lowest(heap, seat);
            self.prices[column] = heap[0].bid;
            return Some(loser);
        }
        let mut hole = heap.len() - 1;
        while hole > 0 && heap[(hole - 1) / CHILDREN].bid > seat.bid {
            (heap[hole], hole) = (heap[(hole - 1) / CHILDREN], (hole - 1) / CHILDREN);
        }
        heap[hole] = seat;
        self.prices[column] = if taken == capacity { heap[0].bid } else { 0 };
        let limit = self.limit.filter(|_| column < self.counted)?;
        self.lowest.push(seat.bid, column as u32);
        if self.lowest.len() > limit { self.drop_lowest() } else { None }
    }

    fn drop_lowest(&mut self) -> Option<Seat> {
        loop {
            let (bid, column) = self.lowest.pop()?;
            let Column { start, taken, .. } = &mut self.columns[column as usize];
            let heap = &mut self.seats[*start as usize..][..*taken as usize];
            if heap[0].bid > bid {
                self.lowest.push(heap[0].bid, column);
                continue;
            }
            *taken -= 1;
            (self.floor, self.prices[column as usize]) = (bid, 0);
            let (&mut last, rest) = heap.split_last_mut()?;
            return Some(if rest.is_empty() { last } else { replace_lowest(rest, last) });
        }
    }

    /// Sends away the rows for which `must_leave` holds. Their seats fall to their columns' prices.
    pub(super) fn vacate(&mut self, mut must_leave: impl FnMut(&Seat) -> bool) {
        self.lowest.clear();
        for (index, &Column { start, taken, .. }) in self.columns.iter().enumerate() {
            let price = self.price(index);
            let heap = &mut self.seats[start as usize..][..taken as usize];
            for seat in heap.iter_mut().filter(|seat| seat.row != NONE) {
                if must_leave(seat) {
                    (seat.bid, seat.row) = (price, NONE);
                }
            }
            heap.sort_on(|seat| (seat.bid, seat.row != NONE));
            if self.limit.is_some() && index < self.counted {
                heap.iter().for_each(|seat| self.lowest.push(seat.bid, index as u32));
            }
        }
    }

    pub(super) fn held(&self) -> impl Iterator<Item = &Seat> {
        let taken = |column: &Column| &self.seats[column.start as usize..][..column.taken as usize];
        self.columns.iter().flat_map(taken).filter(|seat| seat.row != NONE)
    }
}

#[inline]
fn replace_lowest(heap: &mut [Seat], seat: Seat) -> Seat {
    let (lowest, mut hole) = (heap[0], 0);
    while CHILDREN * hole + 1 < heap.len() {
        let first = CHILDREN * hole + 1;
        let children =
            heap[first..heap.len().min(first + CHILDREN)].iter().map(|seat| seat.bid).zip(first..);
        let (bid, child) = children
            .fold((seat.bid, hole), |best, next| select_unpredictable(next.0 < best.0, next, best));
        if bid == seat.bid {
            break;
        }
        (heap[hole], hole) = (heap[child], child);
    }
    heap[hole] = seat;
    lowest
}
