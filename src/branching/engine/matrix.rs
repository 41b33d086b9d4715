//! Entering arcs read straight from a matrix, for b = 1, in O(n²).
//!
//! A set keeps one row: for each tail, the least loss of an arc from it into the set.

use fixedbitset::FixedBitSet;

use super::entering::{Choice, Entering, Inside, Pool, Stop};
use crate::branching::instance::Instance;
use crate::structures::NONE;
use crate::weight::{Class, Gap};
use crate::{Digraph, Error, InMatroid, Orientation, Weight};

/// Whether `graph` is a matrix in which every vertex takes any one arc.
pub(super) fn suits(graph: &Digraph, in_matroid: &impl InMatroid) -> bool {
    let takes_one = |vertex| in_matroid.capacity(vertex) == 1 && in_matroid.is_uniform(vertex);
    graph.orientation().is_some() && (0..graph.vertex_count()).all(takes_one)
}

#[derive(Clone, Debug)]
pub(super) struct Rows<W> {
    /// The tail of each vertex's pick, or `NONE`.
    picks: Vec<u32>,
    /// Rows of n + 1 cells: one for a drop, and one for each tail.
    cells: Vec<Cell<W>>,
    /// Rows that were merged into others.
    free: Vec<u32>,
}

#[derive(Clone, Debug)]
struct Cell<W> {
    loss: Gap<W>,
    /// `NONE` in an empty cell.
    head: u32,
}

impl<W: Weight> Cell<W> {
    #[inline(always)]
    fn offer(&mut self, other: Self) {
        let wins = (self.head == NONE) | other.loss.is_below(&self.loss);
        *self = std::hint::select_unpredictable(wins, other, self.clone());
    }
}

impl<W: Weight> Rows<W> {
    pub(super) fn new() -> Self {
        Self { picks: Vec::new(), cells: Vec::new(), free: Vec::new() }
    }

    pub(super) fn reserve(&mut self, vertex_count: usize) {
        self.cells.reserve((vertex_count + 1).pow(2));
        self.free.reserve(vertex_count + 1);
    }
}

pub(super) struct Matrix<'a, W, M> {
    instance: &'a Instance<'a, W, M>,
    rows: &'a mut Rows<W>,
    size: usize,
    /// How far apart two consecutive tails, and two consecutive heads, lie in the matrix.
    tail_step: usize,
    head_step: usize,
    /// The root whose arcs are a last resort, or `NONE`.
    single_root: usize,
}

impl<'a, W: Weight, M: InMatroid> Matrix<'a, W, M> {
    /// Makes each vertex's pick.
    pub(super) fn pick(
        instance: &'a Instance<'a, W, M>,
        rows: &'a mut Rows<W>,
        chosen: &mut FixedBitSet,
    ) -> Result<Self, Error> {
        let size = instance.graph.vertex_count();
        let (tail_step, head_step) = match instance.graph.orientation() {
            Some(Orientation::ColumnToRow) => (1, size),
            _ => (size, 1),
        };
        let single_root = instance.objective.single_root().unwrap_or(NONE as usize);
        rows.picks.clear();
        rows.picks.reserve(size);
        let matrix = Self { instance, rows, size, tail_step, head_step, single_root };
        for head in 0..size {
            let limit = instance.limit(head);
            let tail = (limit > 0).then(|| matrix.best_tail(head)).flatten();
            instance.check_fed(head, usize::from(tail.is_some()), limit)?;
            chosen.extend(tail.map(|tail| matrix.arc(tail, head)));
            matrix.rows.picks.push(tail.map_or(NONE, |tail| tail as u32));
        }
        Ok(matrix)
    }

    #[inline]
    fn arc(&self, tail: usize, head: usize) -> usize {
        tail * self.tail_step + head * self.head_step
    }

    /// The weights of the arcs into `head`, by tail.
    #[inline]
    fn column(&self, head: usize) -> impl Iterator<Item = &'a W> + use<'a, W, M> {
        self.instance.weights[self.arc(0, head)..].iter().step_by(self.tail_step).take(self.size)
    }

    /// The tail of the best arc into `head`. A single root comes last.
    fn best_tail(&self, head: usize) -> Option<usize> {
        let (instance, sense) = (self.instance, self.instance.sense);
        let mut ordinary =
            self.column(head).enumerate().filter(|&(tail, _)| tail != self.single_root);
        let first = ordinary.next().map(|(tail, weight)| (tail, weight.clone()));
        let best = first.map(|first| {
            ordinary.fold(first, |best, (tail, weight)| {
                let wins = sense.prefers(weight, &best.1);
                std::hint::select_unpredictable(wins, (tail, weight.clone()), best)
            })
        });
        let is_candidate = |&tail: &usize| {
            let arc = self.arc(tail, head);
            instance.is_candidate(arc as u32, &instance.weights[arc])
        };
        let last_resort = instance.objective.single_root();
        best.map(|(tail, _)| tail).into_iter().chain(last_resort).find(is_candidate)
    }

    #[inline]
    fn row(&mut self, pool: Pool) -> &mut [Cell<W>] {
        &mut self.rows.cells[pool.0 as usize * (self.size + 1)..][..=self.size]
    }

    fn empty_row(&mut self) -> Pool {
        let empty = Cell { loss: Gap::zero(), head: NONE };
        if let Some(row) = self.rows.free.pop() {
            self.row(Pool(row)).fill(empty);
            return Pool(row);
        }
        let used = self.rows.cells.len();
        self.rows.cells.resize(used + self.size + 1, empty);
        Pool((used / (self.size + 1)) as u32)
    }
}

impl<W: Weight, M: InMatroid> Entering<W> for Matrix<'_, W, M> {
    #[inline]
    fn is_full(&self, vertex: usize) -> bool {
        self.rows.picks[vertex] != NONE
    }

    #[inline]
    fn pick_count(&self, vertex: usize) -> usize {
        usize::from(self.is_full(vertex))
    }

    #[inline]
    fn pick_tail(&self, vertex: usize, _: usize) -> u32 {
        self.rows.picks[vertex]
    }

    #[inline]
    fn displaced(&self, vertex: usize, _: Option<usize>) -> Option<usize> {
        Some(self.arc(self.rows.picks[vertex] as usize, vertex))
    }

    fn add_vertex(&mut self, pool: Pool, vertex: usize, _: Inside) -> Result<Pool, Stop> {
        let pool = if pool == Pool::EMPTY { self.empty_row() } else { pool };
        let (instance, head) = (self.instance, vertex as u32);
        let pick = self.arc(self.rows.picks[vertex] as usize, vertex);
        let loss_of = |weight| {
            Gap::between(&instance.weights[pick], weight, instance.sense)
                .ok_or(Stop::overflow_at(pick as u32))
        };
        let (column, zero) = (self.column(vertex), W::zero());
        let (drop, by_tail) = self.row(pool).split_at_mut(1);
        if instance.is_any_size() {
            drop[0].offer(Cell { loss: loss_of(&zero)?, head });
        }
        for (cell, weight) in by_tail.iter_mut().zip(column) {
            if weight.class() == Class::Finite {
                cell.offer(Cell { loss: loss_of(weight)?, head });
            }
        }
        Ok(pool)
    }

    fn merge(&mut self, first: Pool, second: Pool) -> Result<Pool, Stop> {
        if first == Pool::EMPTY {
            return Ok(second);
        }
        let width = self.size + 1;
        let (low, high) = (first.0.min(second.0), first.0.max(second.0));
        let (before, merged) = self.rows.cells.split_at_mut(high as usize * width);
        for (cell, other) in before[low as usize * width..].iter_mut().zip(&merged[..width]) {
            if other.head != NONE {
                cell.offer(other.clone());
            }
        }
        self.rows.free.push(high);
        Ok(Pool(low))
    }

    fn choose(&mut self, pool: &mut Pool, set: Inside) -> Result<Option<Choice<W>>, Stop> {
        let single_root = self.single_root;
        let row = self.row(*pool);
        for (tail, cell) in row[1..].iter_mut().enumerate() {
            let is_excluded = set.holds(tail as u32) | (tail == single_root);
            cell.head = if is_excluded { NONE } else { cell.head };
        }
        let mut best: Option<(usize, &Cell<W>)> = None;
        for (at, cell) in row.iter().enumerate() {
            if (cell.head != NONE) & best.is_none_or(|(_, best)| cell.loss.is_below(&best.loss)) {
                best = Some((at, cell));
            }
        }
        let Some((at, Cell { loss, head })) = best.map(|(at, cell)| (at, cell.clone())) else {
            return Ok(None);
        };
        for cell in row {
            let lowered = cell.loss.minus(&loss);
            match lowered {
                Some(lowered) => cell.loss = lowered,
                None if cell.head == NONE => {}
                None => return Err(Stop::OVERFLOW),
            }
        }
        Ok(Some(match at.checked_sub(1) {
            Some(tail) => {
                Choice { loss, head, arc: self.arc(tail, head as usize) as u32, tail: tail as u32 }
            }
            None => Choice { loss, head, arc: NONE, tail: NONE },
        }))
    }

    #[inline]
    fn clear_pools(&mut self) {
        self.rows.cells.clear();
        self.rows.free.clear();
    }
}
