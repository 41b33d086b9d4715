//! Linear matroids over any exact field.

use super::Field;
use super::elimination::{Columns, Elimination, Rows};
use super::tableau::Tableau;
use crate::interrupt::{Method, Watch};
use crate::matroid::check_ground_size;
use crate::sealed::Sealed;

use crate::{Error, IndependentSet, Matroid};

/// The matroid of vectors over a field, in which independence is linear independence.
///
/// | field | constructor |
/// |---|---|
/// | GF(2) | [`Binary`](super::Binary), which packs the bits |
/// | GF(p) | [`modulo`](Self::modulo) |
/// | the rationals, for small integer entries | [`integer`](Self::integer) |
/// | the rationals, without limit | `rational`, with the features `num-rational` and `num-bigint` |
/// | your own [`Field`] | [`new`](Self::new) |
///
/// ```
/// use matroids::{Matroid, matroid::Linear};
///
/// let vectors = [[1, 1, 0], [0, 1, 1], [1, 0, 1]];
/// assert_eq!(Linear::modulo(2, vectors)?.rank(), 2);
/// assert_eq!(Linear::integer(vectors)?.rank(), 3);
/// # Ok::<(), matroids::Error>(())
/// ```
///
/// # Complexity
/// With n vectors of d entries, testing k of them takes O(k²d) field operations. An
/// [`IndependentSet`] holds a copy of the vectors. A question about one takes O(d), and as much again
/// for each insertion since the last question about it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Linear<F: Field> {
    field: F,
    /// One vector after another. Vectors of length 0 are stored as a single zero.
    entries: Vec<F::Element>,
    height: usize,
}

impl<F: Field> Linear<F> {
    /// Element `e` is the `e`-th vector.
    ///
    /// # Errors
    /// [`Error::RaggedVectors`], or [`Error::TooLarge`] beyond [`MAX_ELEMENTS`](crate::matroid::MAX_ELEMENTS).
    pub fn new(
        field: F,
        vectors: impl IntoIterator<Item = impl IntoIterator<Item = F::Element>>,
    ) -> Result<Self, Error> {
        let vectors = vectors.into_iter();
        check_ground_size(vectors.size_hint().0)?;
        let (mut entries, mut dimension) = (Vec::new(), None);
        for (element, vector) in vectors.enumerate() {
            check_ground_size(element + 1)?;
            let start = entries.len();
            entries.extend(vector);
            let found = entries.len() - start;
            let expected = *dimension.get_or_insert(found);
            if found != expected {
                return Err(Error::RaggedVectors { element, expected, found });
            }
            if found == 0 {
                entries.push(field.sub(&field.one(), &field.one()));
            }
        }
        Ok(Self { field, entries, height: dimension.unwrap_or(0).max(1) })
    }
}

impl<F: Field> Matroid for Linear<F> {
    fn ground_size(&self) -> usize {
        self.entries.len() / self.height
    }

    fn is_independent(&self, set: &[usize]) -> bool {
        Elimination::new(self).accepts(set)
    }

    fn independent_set(&self) -> Box<dyn IndependentSet + '_> {
        Box::new(Tableau::new(self))
    }

    fn base(&self) -> Vec<usize> {
        Elimination::new(self).base(&Watch::claim::<Self>(Method::Base))
    }

    fn base_of(&self, set: &[usize]) -> Result<Vec<usize>, Error> {
        Elimination::new(self).base_of(set, &Watch::claim::<Self>(Method::BaseOf))
    }

    fn pick(&self, candidates: &[usize], limit: usize, picks: &mut Vec<usize>) {
        Elimination::new(self).pick(candidates, limit, picks);
    }

    fn displaced(&self, picks: &[usize], element: usize) -> Option<usize> {
        Elimination::new(self).displaced(picks, element)
    }

    fn matroids_is_exact(&self, _: Sealed) -> bool {
        self.field.matroids_is_exact(Sealed)
    }
}

impl<F: Field> Columns for Linear<F> {
    type Cell = F::Element;

    fn column_count(&self) -> usize {
        self.ground_size()
    }

    fn row_count(&self) -> usize {
        self.height
    }

    fn height(&self) -> usize {
        self.height
    }

    fn column(&self, element: usize) -> impl Iterator<Item = F::Element> {
        self.entries[element * self.height..][..self.height].iter().cloned()
    }

    fn is_nonzero(&self, column: &[F::Element], row: usize) -> bool {
        !self.field.is_zero(&column[row])
    }

    fn free_row(&self, column: &[F::Element], taken: &Rows) -> Option<usize> {
        (0..self.height).find(|&row| !taken.contains(row) && self.is_nonzero(column, row))
    }

    fn make_pivot(&self, column: &mut [F::Element], row: usize) {
        let field = &self.field;
        let scale = field.inverse(&column[row]);
        column[row] = field.sub(&column[row], &field.one());
        column.iter_mut().for_each(|entry| *entry = field.mul(entry, &scale));
    }

    fn apply_pivot(&self, column: &mut [F::Element], pivot: &[F::Element], row: usize) {
        if self.is_nonzero(column, row) {
            self.field.sub_multiple(column, &column[row].clone(), pivot);
        }
    }
}
