//! Entering arcs read straight from a matrix, for b = 1, in O(n²).
//!
//! A set keeps one row: for each tail outside it, in order, the least loss of an arc from there.

use std::hint::select_unpredictable;

use super::Chosen;
use super::entering::{Choice, Entering, Inside, Picks, Pool, Stop};
use super::pick::replace_if;
use crate::branching::instance::Instance;
use crate::structures::NONE;
use crate::weight::{Class, Gap};
use crate::{Digraph, Error, InMatroid, Orientation, Sense, Weight};

/// Whether `graph` is a matrix in which every vertex takes any one arc.
pub(super) fn suits(graph: &Digraph, in_matroid: &impl InMatroid) -> bool {
    let takes_one = |vertex| in_matroid.capacity(vertex) == 1 && in_matroid.is_uniform(vertex);
    graph.orientation().is_some() && (0..graph.vertex_count()).all(takes_one)
}

/// The rows of the open sets form a stack, as the sets do. A pool is a position in it.
#[derive(Clone, Debug)]
pub(super) struct Rows<W> {
    /// The tail of each vertex's pick, or `NONE`.
    picks: Vec<u32>,
    rows: Vec<Row<W>>,
    cells: Vec<Cell<W>>,
}

#[derive(Clone, Debug)]
struct Row<W> {
    /// The row's cells run from here to the next row's.
    start: usize,
    /// The set's price, which is taken off the cells when a larger set takes them over.
    price: Gap<W>,
    /// The best pick to drop.
    drop: Cell<W>,
}

#[derive(Clone, Debug)]
struct Cell<W> {
    loss: Gap<W>,
    /// `NONE` in a cell that has no arc.
    head: u32,
    tail: u32,
}

impl<W: Weight> Cell<W> {
    fn empty(tail: u32) -> Self {
        Self { loss: Gap::zero(), head: NONE, tail }
    }

    #[inline(always)]
    fn is_beaten_by(&self, loss: &Gap<W>) -> bool {
        self.head == NONE || loss.is_below(&self.loss)
    }

    #[inline(always)]
    fn lowered(&self, price: &Gap<W>) -> Result<Self, Stop> {
        match self.loss.minus(price) {
            Some(loss) => Ok(Self { loss, ..*self }),
            None if self.head == NONE => Ok(self.clone()),
            None => Err(Stop::OVERFLOW),
        }
    }

    #[inline(always)]
    fn keep_better(&mut self, other: &Self) {
        if other.head != NONE && self.is_beaten_by(&other.loss) {
            self.clone_from(other);
        }
    }
}

impl<W: Weight> Rows<W> {
    pub(super) fn new() -> Self {
        Self { picks: Vec::new(), rows: Vec::new(), cells: Vec::new() }
    }

    pub(super) fn reserve(&mut self, vertex_count: usize) {
        *self = Self::new();
        self.picks.reserve(vertex_count);
        self.rows.reserve(vertex_count);
        // Few runs come near this bound, so a refusal is no error.
        let _ = self.cells.try_reserve(vertex_count * vertex_count.max(4));
    }
}

pub(super) struct Matrix<'a, W, M> {
    instance: &'a Instance<'a, W, M>,
    rows: &'a mut Rows<W>,
    /// How far apart two consecutive tails, and two consecutive heads, lie in the matrix.
    tail_step: usize,
    head_step: usize,
}

impl<'a, W: Weight, M: InMatroid> Matrix<'a, W, M> {
    /// Makes each vertex's pick.
    pub(super) fn pick(
        instance: &'a Instance<'a, W, M>,
        rows: &'a mut Rows<W>,
        chosen: &mut Chosen<W>,
    ) -> Result<Self, Error> {
        let size = instance.graph.vertex_count();
        let (tail_step, head_step) = match instance.graph.orientation() {
            Some(Orientation::ColumnToRow) => (1, size),
            _ => (size, 1),
        };
        rows.picks.clear();
        rows.picks.reserve(size);
        rows.cells.clear();
        rows.cells.reserve(4 * size);
        let matrix = Self { instance, rows, tail_step, head_step };
        for head in 0..size {
            instance.watch().check()?;
            let best = match instance.sense {
                Sense::Maximize => matrix.best_tail(head, W::gt),
                Sense::Minimize => matrix.best_tail(head, W::lt),
            };
            let limit = instance.limit(head);
            let tail = best.into_iter().chain(instance.objective.single_root()).find(|&tail| {
                let arc = matrix.arc(tail, head);
                limit > 0 && instance.filter().passes(arc as u32, &instance.weights[arc])
            });
            instance.check_fed(head, usize::from(tail.is_some()), limit)?;
            if let Some(tail) = tail {
                let arc = matrix.arc(tail, head);
                chosen.insert(arc, &instance.weights[arc]);
            }
            matrix.rows.picks.push(tail.map_or(NONE, |tail| tail as u32));
        }
        Ok(matrix)
    }

    #[inline]
    fn arc(&self, tail: usize, head: usize) -> usize {
        tail * self.tail_step + head * self.head_step
    }

    /// The tail of the best arc into `head`, leaving out a single root.
    #[inline(always)]
    fn best_tail(&self, head: usize, prefers: impl Fn(&W, &W) -> bool) -> Option<usize> {
        let (size, column) =
            (self.instance.graph.vertex_count(), &self.instance.weights[self.arc(0, head)..]);
        let skipped = self.instance.objective.single_root().unwrap_or(size);
        let mut best = usize::from(skipped == 0);
        let mut best_weight = column.get(best * self.tail_step)?.clone();
        for tails in [best..skipped, skipped + 1..size] {
            for tail in tails {
                let weight = &column[tail * self.tail_step];
                let is_better = prefers(weight, &best_weight);
                best = select_unpredictable(is_better, tail, best);
                replace_if(is_better, &mut best_weight, weight);
            }
        }
        Some(best)
    }

    #[inline(always)]
    fn offer_column(&mut self, pool: Pool, head: usize, sense: Sense) -> Option<()> {
        let (column, step) = (&self.instance.weights[self.arc(0, head)..], self.tail_step);
        let Rows { picks, rows, cells } = &mut *self.rows;
        let (row, pick) =
            (&mut rows[pool.index as usize], column[picks[head] as usize * step].clone());
        if self.instance.is_any_size() {
            let loss = Gap::between(&pick, &W::zero(), sense)?;
            row.drop.keep_better(&Cell { loss, head: head as u32, tail: NONE });
        }
        for cell in &mut cells[row.start..] {
            let weight = &column[cell.tail as usize * step];
            match Gap::between(&pick, weight, sense) {
                Some(loss) if !cell.is_beaten_by(&loss) => {}
                _ if weight.class() != Class::Finite => {}
                loss => (cell.loss, cell.head) = (loss?, head as u32),
            }
        }
        Some(())
    }
}

impl<W: Weight, M: InMatroid> Picks for Matrix<'_, W, M> {
    #[inline]
    fn pick_count(&self, vertex: usize) -> usize {
        usize::from(self.is_full(vertex))
    }

    fn picks_from(&self, vertex: usize, tail: u32) -> usize {
        self.tails(vertex).filter(|&other| other == tail).count()
    }

    #[inline]
    fn displaced(&self, vertex: usize, _: Option<usize>) -> Option<usize> {
        Some(self.arc(self.rows.picks[vertex] as usize, vertex))
    }
}

impl<W: Weight, M: InMatroid> Entering<W> for Matrix<'_, W, M> {
    #[inline]
    fn is_full(&self, vertex: usize) -> bool {
        self.rows.picks[vertex] != NONE
    }

    #[inline]
    fn tails(&self, vertex: usize) -> impl Iterator<Item = u32> {
        Some(self.rows.picks[vertex]).filter(|&tail| tail != NONE).into_iter()
    }

    #[inline]
    fn first_tail(&self, vertex: usize) -> u32 {
        self.rows.picks[vertex]
    }

    fn add_vertex(&mut self, mut pool: Pool, vertex: usize, set: Inside) -> Result<Pool, Stop> {
        if pool == Pool::EMPTY {
            let Rows { rows, cells, .. } = &mut *self.rows;
            pool.index = rows.len() as u32;
            rows.push(Row { start: cells.len(), price: Gap::zero(), drop: Cell::empty(NONE) });
            let single_root = self.instance.objective.single_root();
            let is_outside = |&tail: &u32| !set.holds(tail) && Some(tail as usize) != single_root;
            cells.extend((0..set.positions.len() as u32).filter(is_outside).map(Cell::empty));
        }
        match self.instance.sense {
            Sense::Maximize => self.offer_column(pool, vertex, Sense::Maximize),
            Sense::Minimize => self.offer_column(pool, vertex, Sense::Minimize),
        }
        .map(|()| pool)
        .ok_or(Stop::OVERFLOW)
    }

    /// `pool` is empty or the top row, and `smaller` the row below that.
    fn add_set(&mut self, pool: Pool, smaller: Pool, set: Inside) -> Result<Pool, Stop> {
        let Rows { rows, cells, .. } = &mut *self.rows;
        let top = rows.pop_if(|_| pool != Pool::EMPTY);
        let (below, top_start) =
            (&mut rows[smaller.index as usize], top.as_ref().map_or(cells.len(), |top| top.start));
        let (lower, upper) = cells.split_at_mut(top_start);
        let (row, price) = (&mut lower[below.start..], below.price.clone());
        let mut kept = 0;
        for at in 0..row.len() {
            if !set.holds(row[at].tail) {
                row[kept] = row[at].lowered(&price)?;
                kept += 1;
            }
        }
        below.drop = below.drop.lowered(&price)?;
        if let Some(top) = top {
            // Both rows now have a cell for each tail outside the set.
            below.drop.keep_better(&top.drop);
            row.iter_mut().zip(upper).for_each(|(cell, other)| cell.keep_better(other));
        }
        cells.truncate(below.start + kept);
        Ok(smaller)
    }

    fn choose(&mut self, pool: &mut Pool, _: Inside) -> Result<Option<Choice<W>>, Stop> {
        let row = &mut self.rows.rows[pool.index as usize];
        let mut best = row.drop.clone();
        self.rows.cells[row.start..].iter().for_each(|cell| best.keep_better(cell));
        row.price = best.loss.clone();
        let Cell { loss, head, tail } = best;
        let arc =
            |head| if tail == NONE { NONE } else { self.arc(tail as usize, head as usize) as u32 };
        Ok((head != NONE).then(|| Choice { loss, head, arc: arc(head), tail }))
    }

    #[inline]
    fn clear_pools(&mut self) {
        self.rows.rows.clear();
        self.rows.cells.clear();
    }
}
