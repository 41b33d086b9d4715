//! The independent set of a linear matroid.

use std::ops::Range;

use super::elimination::{Columns, Rows};
use crate::IndependentSet;
use crate::matroid::fallback;
use crate::matroid::read_from_members;
use crate::structures::Members;

/// After this many pivots for each row, a column is quicker to compute afresh than to catch up.
const PIVOTS_PER_ROW: usize = 8;

/// A copy of the matrix, in a basis in which each member is a unit vector. Any other column then
/// shows its circuit, or that it has none.
///
/// An insertion only notes its pivot. A column catches up when it is next looked at.
pub(super) struct Tableau<'a, C: Columns> {
    matrix: &'a C,
    cells: Vec<C::Cell>,
    members: Members,
    /// The row of each member, in the order of `members`.
    rows: Vec<usize>,
    taken: Rows,
    /// The pivots since the last fresh start, and their rows.
    pivots: Vec<C::Cell>,
    pivot_rows: Vec<usize>,
    /// How many pivots came before those, and how many there had been when each column was last seen.
    dropped: u64,
    applied: Vec<u64>,
}

impl<'a, C: Columns> Tableau<'a, C> {
    pub(super) fn new(matrix: &'a C) -> Self {
        let mut cells = Vec::with_capacity(matrix.column_count() * matrix.height());
        (0..matrix.column_count()).for_each(|element| cells.extend(matrix.column(element)));
        Self {
            matrix,
            cells,
            members: Members::new(matrix.column_count()),
            rows: Vec::new(),
            taken: Rows::none_of(matrix.row_count()),
            pivots: Vec::new(),
            pivot_rows: Vec::new(),
            dropped: 0,
            applied: vec![0; matrix.column_count()],
        }
    }

    /// Brings a column up to date, and says where it lies.
    fn update(&mut self, element: usize) -> Range<usize> {
        let height = self.matrix.height();
        let column = element * height..(element + 1) * height;
        if self.applied[element] < self.dropped {
            let cells = self.cells[column.clone()].iter_mut();
            cells.zip(self.matrix.column(element)).for_each(|(cell, original)| *cell = original);
        }
        let applied = self.applied[element].saturating_sub(self.dropped) as usize;
        for (pivot, &row) in
            self.pivots[applied * height..].chunks_exact(height).zip(&self.pivot_rows[applied..])
        {
            self.matrix.apply_pivot(&mut self.cells[column.clone()], pivot, row);
        }
        self.applied[element] = self.dropped + self.pivot_rows.len() as u64;
        column
    }

    fn free_row(&mut self, element: usize) -> Option<usize> {
        if self.rows.len() == self.matrix.row_count() {
            return None;
        }
        let column = self.update(element);
        self.matrix.free_row(&self.cells[column], &self.taken)
    }

    /// Makes a unit vector of a column, if it has a free row.
    fn pivot(&mut self, element: usize) -> bool {
        let Some(row) = self.free_row(element) else { return false };
        let (column, start) = (self.update(element), self.pivots.len());
        self.pivots.extend_from_slice(&self.cells[column]);
        self.matrix.make_pivot(&mut self.pivots[start..], row);
        self.pivot_rows.push(row);
        self.taken.toggle(row);
        self.rows.push(row);
        true
    }

    /// Goes back to the original matrix, and pivots on the members alone.
    fn start_afresh(&mut self) {
        self.dropped += self.pivot_rows.len() as u64 + 1;
        self.pivots.clear();
        self.pivot_rows.clear();
        self.rows.drain(..).for_each(|row| self.taken.toggle(row));
        for position in 0..self.elements().len() {
            self.pivot(self.elements()[position]);
        }
    }

    fn position(&self, member: usize) -> Option<usize> {
        self.elements().iter().position(|&other| other == member)
    }
}

impl<C: Columns> IndependentSet for Tableau<'_, C> {
    read_from_members!();

    fn can_insert(&mut self, element: usize) -> bool {
        self.members.lacks(element) && self.free_row(element).is_some()
    }

    fn insert(&mut self, element: usize) -> bool {
        if !self.members.lacks(element) {
            return false;
        }
        if self.pivot_rows.len() > PIVOTS_PER_ROW * self.matrix.row_count().min(self.ground_size())
        {
            self.start_afresh();
        }
        self.pivot(element) && self.members.insert(element)
    }

    fn remove(&mut self, element: usize) -> bool {
        let Some(position) = self.position(element) else { return false };
        self.taken.toggle(self.rows.swap_remove(position));
        self.members.remove(element);
        if self.rows.is_empty() {
            self.start_afresh();
        }
        true
    }

    fn circuit(&mut self, element: usize, members: &mut Vec<usize>) {
        // Each takes an elimination, so nobody should list them all.
        fallback::note();
        if self.members.lacks(element) && self.free_row(element).is_none() {
            let column = self.update(element);
            let column = &self.cells[column];
            let units = self.elements().iter().zip(&self.rows);
            let used = units.filter(|&(_, &row)| self.matrix.is_nonzero(column, row));
            members.extend(used.map(|(&member, _)| member));
        }
    }

    fn replacements(&mut self, member: usize, elements: &mut Vec<usize>) {
        let Some(position) = self.position(member) else { return };
        let row = self.rows[position];
        elements.extend((0..self.ground_size()).filter(|&element| {
            let column = self.update(element);
            element != member
                && self.matrix.is_nonzero(&self.cells[column], row)
                && self.free_row(element).is_none()
        }));
    }
}
