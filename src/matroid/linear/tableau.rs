//! The independent set of a linear matroid.

use super::elimination::{Columns, Rows};
use crate::IndependentSet;
use crate::matroid::read_from_members;
use crate::structures::Members;

/// A copy of the matrix, in a basis in which each member is a unit vector. Any other column then
/// shows its circuit, or that it has none, and only an insertion does arithmetic.
pub(super) struct Tableau<'a, C: Columns> {
    matrix: &'a C,
    cells: Vec<C::Cell>,
    members: Members,
    /// The row of each member, in the order of `members`.
    rows: Vec<usize>,
    taken: Rows,
    pivot: Vec<C::Cell>,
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
            pivot: Vec::new(),
        }
    }

    fn column(&self, element: usize) -> &[C::Cell] {
        let height = self.matrix.height();
        &self.cells[element * height..][..height]
    }

    fn free_row(&self, element: usize) -> Option<usize> {
        self.matrix.free_row(self.column(element), &self.taken)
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
        let height = self.matrix.height();
        self.pivot.clear();
        self.pivot.extend_from_slice(&self.cells[element * height..][..height]);
        self.matrix.make_pivot(&mut self.pivot, row);
        for column in self.cells.chunks_exact_mut(height) {
            self.matrix.apply_pivot(column, &self.pivot, row);
        }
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
            let column = self.column(element);
            let units = self.elements().iter().zip(&self.rows);
            let used = units.filter(|&(_, &row)| self.matrix.is_nonzero(column, row));
            members.extend(used.map(|(&member, _)| member));
        }
    }

    fn replacements(&mut self, member: usize, elements: &mut Vec<usize>) {
        let Some(position) = self.position(member) else { return };
        let row = self.rows[position];
        elements.extend((0..self.ground_size()).filter(|&element| {
            element != member
                && self.matrix.is_nonzero(self.column(element), row)
                && self.free_row(element).is_none()
        }));
    }
}
