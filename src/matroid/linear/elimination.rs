//! Gauss–Jordan elimination on a list of columns, at a cost that does not depend on the others.

use smallvec::{SmallVec, smallvec};

use crate::Error;
use crate::interrupt::Watch;
use crate::matroid::check_elements;

/// A matrix with one column per element, and the arithmetic of its field.
///
/// A pivot on a column and a row is the change of basis that makes the column that row's unit
/// vector. It leaves the unit vectors of the other rows alone.
pub(super) trait Columns {
    /// One entry, or several packed together.
    type Cell: Clone;

    fn column_count(&self) -> usize;

    fn row_count(&self) -> usize;

    /// The cells in a column, at least one.
    fn height(&self) -> usize;

    fn column(&self, element: usize) -> impl Iterator<Item = Self::Cell>;

    fn is_nonzero(&self, column: &[Self::Cell], row: usize) -> bool;

    /// The first row with a non-zero entry that is not `taken`.
    fn free_row(&self, column: &[Self::Cell], taken: &Rows) -> Option<usize>;

    /// Turns a column that is non-zero in `row` into the form that `apply_pivot` takes.
    fn make_pivot(&self, column: &mut [Self::Cell], row: usize);

    /// Subtracts `column[row]` times `pivot`.
    fn apply_pivot(&self, column: &mut [Self::Cell], pivot: &[Self::Cell], row: usize);
}

/// A set of rows, as bits.
pub(super) struct Rows(SmallVec<[u64; 4]>);

impl Rows {
    pub(super) fn none_of(row_count: usize) -> Self {
        Self(smallvec![0; row_count.div_ceil(64)])
    }

    pub(super) fn toggle(&mut self, row: usize) {
        self.0[row / 64] ^= 1 << (row % 64);
    }

    pub(super) fn contains(&self, row: usize) -> bool {
        self.0[row / 64] >> (row % 64) & 1 == 1
    }

    pub(super) fn words(&self) -> &[u64] {
        &self.0
    }
}

/// The pivots of a growing independent list.
pub(super) struct Elimination<'a, C: Columns> {
    matrix: &'a C,
    /// One column for each entry of `rows`, then the column last reduced.
    cells: SmallVec<[C::Cell; 64]>,
    rows: SmallVec<[usize; 16]>,
    taken: Rows,
}

impl<'a, C: Columns> Elimination<'a, C> {
    pub(super) fn new(matrix: &'a C) -> Self {
        let taken = Rows::none_of(matrix.row_count());
        Self { matrix, cells: SmallVec::new(), rows: SmallVec::new(), taken }
    }

    pub(super) fn accepts(mut self, set: &[usize]) -> bool {
        set.len() <= self.matrix.row_count() && set.iter().all(|&element| self.push(element))
    }

    pub(super) fn pick(mut self, candidates: &[usize], limit: usize, picks: &mut Vec<usize>) {
        let limit = limit.min(self.matrix.row_count());
        picks.extend(candidates.iter().filter(|&&element| self.push(element)).take(limit));
    }

    pub(super) fn base(mut self, watch: &Watch) -> Vec<usize> {
        let (elements, limit) = (0..self.matrix.column_count(), self.matrix.row_count());
        let elements = elements.take_while(|_| !watch.is_due());
        elements.filter(|&element| self.push(element)).take(limit).collect()
    }

    pub(super) fn base_of(mut self, set: &[usize], watch: &Watch) -> Result<Vec<usize>, Error> {
        check_elements(set, self.matrix.column_count())?;
        let (elements, limit) =
            (set.iter().copied().take_while(|_| !watch.is_due()), self.matrix.row_count());
        let base = elements.filter(|&element| self.push(element)).take(limit).collect();
        watch.check().map(|()| base)
    }

    pub(super) fn displaced(mut self, picks: &[usize], element: usize) -> Option<usize> {
        if element >= self.matrix.column_count() {
            return None;
        }
        if !picks.iter().all(|&pick| self.push(pick)) || self.push(element) {
            return picks.len().checked_sub(1);
        }
        // What is left of a spanned column is its coefficients on the picks.
        let column = &self.cells[picks.len() * self.matrix.height()..];
        self.rows.iter().rposition(|&row| self.matrix.is_nonzero(column, row))
    }

    /// Adds `element` to the list if that stays independent.
    fn push(&mut self, element: usize) -> bool {
        let (matrix, height) = (self.matrix, self.matrix.height());
        let start = self.rows.len() * height;
        self.cells.truncate(start);
        if element >= matrix.column_count() {
            return false;
        }
        self.cells.extend(matrix.column(element));
        let (pivots, column) = self.cells.split_at_mut(start);
        for (pivot, &row) in pivots.chunks_exact(height).zip(&self.rows) {
            matrix.apply_pivot(column, pivot, row);
        }
        let Some(row) = matrix.free_row(column, &self.taken) else { return false };
        matrix.make_pivot(column, row);
        self.taken.toggle(row);
        self.rows.push(row);
        true
    }
}
