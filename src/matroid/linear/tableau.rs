//! The independent set of a linear matroid.

use std::ops::Range;

use super::elimination::{Columns, Rows};
use crate::IndependentSet;
use crate::matroid::read_from_members;
use crate::structures::Members;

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
    /// The pivots that some column still lacks, their rows, and how many of them each column has had.
    pivots: Vec<C::Cell>,
    pivot_rows: Vec<usize>,
    applied: Vec<usize>,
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
            applied: vec![0; matrix.column_count()],
        }
    }

    /// Brings a column up to date, and says where it lies.
    fn update(&mut self, element: usize) -> Range<usize> {
        let (height, applied) = (self.matrix.height(), self.applied[element]);
        let column = element * height..(element + 1) * height;
        for (pivot, &row) in
            self.pivots[applied * height..].chunks_exact(height).zip(&self.pivot_rows[applied..])
        {
            self.matrix.apply_pivot(&mut self.cells[column.clone()], pivot, row);
        }
        self.applied[element] = self.pivot_rows.len();
        column
    }

    fn free_row(&mut self, element: usize) -> Option<usize> {
        if self.rows.len() == self.matrix.row_count() {
            return None;
        }
        let column = self.update(element);
        self.matrix.free_row(&self.cells[column], &self.taken)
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
        let Some(row) = self.free_row(element) else { return false };
        // This keeps the pivots from outgrowing the matrix.
        if self.pivot_rows.len() == self.ground_size() {
            for other in 0..self.ground_size() {
                self.update(other);
            }
            self.applied.fill(0);
            self.pivots.clear();
            self.pivot_rows.clear();
        }
        let (column, start) = (self.update(element), self.pivots.len());
        self.pivots.extend_from_slice(&self.cells[column]);
        self.matrix.make_pivot(&mut self.pivots[start..], row);
        self.pivot_rows.push(row);
        self.taken.toggle(row);
        self.rows.push(row);
        self.members.insert(element)
    }

    fn remove(&mut self, element: usize) -> bool {
        let Some(position) = self.position(element) else { return false };
        self.taken.toggle(self.rows.swap_remove(position));
        self.members.remove(element)
    }

    fn circuit(&mut self, element: usize, members: &mut Vec<usize>) {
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
