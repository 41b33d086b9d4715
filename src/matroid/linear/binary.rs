//! Linear matroids over GF(2).

use super::elimination::{Columns, Elimination, Rows};
use super::tableau::Tableau;
use crate::interrupt::{Method, Watch};
use crate::matroid::Packed;
use crate::matroid::check_ground_size;
use crate::sealed::Sealed;
use crate::structures::Sort;
use crate::{Error, IndependentSet, Matroid};

/// The matroid of vectors over GF(2): a set is independent when no non-empty subset XORs to zero.
///
/// ```
/// use matroids::{Matroid, matroid::Binary};
///
/// let packets = Binary::new([0b011, 0b101, 0b110, 0b100])?;
/// assert_eq!(packets.find_circuit(&[0, 1, 2, 3])?, Some(vec![0, 1, 2]));
/// assert_eq!(packets.rank(), 3);
/// # Ok::<(), matroids::Error>(())
/// ```
///
/// # Complexity
/// With n vectors of w words, testing k of them takes O(k²w). An [`IndependentSet`] holds a copy of
/// the vectors and takes O(w + rank) for a question about one, and O(w) more for each insertion since
/// the last question about it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Binary {
    /// `height` words for each element.
    words: Packed,
    height: usize,
    row_count: usize,
}

impl Binary {
    /// Element `e` is the vector whose coordinates are the bits of the `e`-th mask.
    ///
    /// # Errors
    /// [`Error::TooLarge`] beyond [`MAX_ELEMENTS`](crate::matroid::MAX_ELEMENTS).
    pub fn new(masks: impl IntoIterator<Item = u64>) -> Result<Self, Error> {
        let masks = masks.into_iter();
        check_ground_size(masks.size_hint().0)?;
        let words: Vec<u64> = masks.collect();
        check_ground_size(words.len())?;
        let used = words.iter().fold(1, |used, word| used | word);
        Ok(Self { words: Packed::new(words), height: 1, row_count: used.ilog2() as usize + 1 })
    }

    /// Vectors of any length, each given by the positions of its ones, as `FixedBitSet::ones` lists
    /// them. Positions that no vector uses take no memory.
    ///
    /// ```
    /// use matroids::{Matroid, matroid::Binary};
    ///
    /// let vectors = Binary::from_bit_sets([[0, 700], [700, 9000], [0, 9000]])?;
    /// assert_eq!(vectors.rank(), 2);
    /// # Ok::<(), matroids::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Repeated`] for a position given twice in one vector. [`Error::TooLarge`] when the
    /// matrix needs more than 2²⁸ words of 64 bits.
    pub fn from_bit_sets(
        vectors: impl IntoIterator<Item = impl IntoIterator<Item = usize>>,
    ) -> Result<Self, Error> {
        const MAX_WORDS: usize = 1 << 28;
        let vectors = vectors.into_iter();
        Error::check_limit("matrix words", vectors.size_hint().0, MAX_WORDS)?;
        let (mut ones, mut ground_size) = (Vec::new(), 0_usize);
        for vector in vectors {
            ones.extend(vector.into_iter().map(|position| (position, ground_size)));
            ground_size += 1;
        }
        ones.sort_ascending();
        if let Some(pair) = ones.windows(2).find(|pair| pair[0] == pair[1]) {
            return Err(Error::Repeated { index: pair[0].0 });
        }
        let rows = ones.chunk_by(|a, b| a.0 == b.0);
        let row_count = rows.clone().count();
        let height = row_count.div_ceil(64).max(1);
        Error::check_limit("matrix words", ground_size.saturating_mul(height), MAX_WORDS)?;
        let mut words = vec![0; ground_size * height];
        for (row, ones) in rows.enumerate() {
            for (_, element) in ones {
                words[element * height + row / 64] |= 1 << (row % 64);
            }
        }
        Ok(Self { words: Packed::new(words), height, row_count })
    }

    /// Whether a list this long suits the path that keeps all its vectors in one batch.
    #[inline]
    fn fits_batch(&self, length: usize) -> bool {
        self.height == 1 && length <= Packed::BATCH
    }
}

/// Clears from `vector` the leading bit of each vector of `basis`, in which none has the leading
/// bit of an earlier one. The result is zero exactly when they span it.
#[inline]
fn reduce(vector: u64, basis: &[u64]) -> u64 {
    basis.iter().fold(vector, |rest, &other| rest.min(rest ^ other))
}

impl Matroid for Binary {
    #[inline]
    fn ground_size(&self) -> usize {
        self.words.len() / self.height
    }

    #[inline]
    fn is_independent(&self, set: &[usize]) -> bool {
        if !self.fits_batch(set.len()) {
            return Elimination::new(self).accepts(set);
        }
        let mut basis = self.words.gather(set);
        (0..set.len()).all(|position| {
            basis[position] = reduce(basis[position], &basis[..position]);
            basis[position] != 0
        })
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

    #[inline]
    fn pick(&self, candidates: &[usize], limit: usize, picks: &mut Vec<usize>) {
        let limit = limit.min(self.row_count).min(candidates.len());
        if !self.fits_batch(limit) {
            return Elimination::new(self).pick(candidates, limit, picks);
        }
        let (mut basis, mut rank) = ([0; Packed::BATCH], 0);
        for batch in candidates.chunks(Packed::BATCH) {
            for (&element, vector) in batch.iter().zip(self.words.gather(batch)) {
                if rank == limit {
                    return;
                }
                basis[rank] = reduce(vector, &basis[..rank]);
                if basis[rank] != 0 {
                    picks.push(element);
                    rank += 1;
                }
            }
        }
    }

    #[inline]
    fn displaced(&self, picks: &[usize], element: usize) -> Option<usize> {
        if !self.fits_batch(picks.len()) {
            return Elimination::new(self).displaced(picks, element);
        }
        let (mut rest, mut basis) = (self.words.get(element), self.words.gather(picks));
        // Counts the prefixes that do not span `element`, without a branch on the vectors.
        let mut short_prefixes = 0_usize;
        for position in 0..picks.len() {
            short_prefixes += usize::from(rest != 0);
            basis[position] = reduce(basis[position], &basis[..position]);
            rest = reduce(rest, &basis[position..=position]);
        }
        short_prefixes.checked_sub(1)
    }

    fn matroids_is_exact(&self, _: Sealed) -> bool {
        true
    }
}

impl Columns for Binary {
    type Cell = u64;

    fn column_count(&self) -> usize {
        self.ground_size()
    }

    fn row_count(&self) -> usize {
        self.row_count
    }

    fn height(&self) -> usize {
        self.height
    }

    fn column(&self, element: usize) -> impl Iterator<Item = u64> {
        (0..self.height).map(move |word| self.words.get(element * self.height + word))
    }

    fn is_nonzero(&self, column: &[u64], row: usize) -> bool {
        column[row / 64] >> (row % 64) & 1 == 1
    }

    fn free_row(&self, column: &[u64], taken: &Rows) -> Option<usize> {
        let free = column.iter().zip(taken.words()).map(|(word, taken)| word & !taken);
        let (index, word) = free.enumerate().find(|&(_, word)| word != 0)?;
        Some(index * 64 + word.trailing_zeros() as usize)
    }

    fn make_pivot(&self, column: &mut [u64], row: usize) {
        column[row / 64] ^= 1 << (row % 64);
    }

    fn apply_pivot(&self, column: &mut [u64], pivot: &[u64], row: usize) {
        if self.is_nonzero(column, row) {
            column.iter_mut().zip(pivot).for_each(|(word, other)| *word ^= other);
        }
    }
}
