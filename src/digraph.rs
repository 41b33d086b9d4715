//! Directed multigraphs.

use std::ops::Range;

use fixedbitset::FixedBitSet;

use crate::Error;
use crate::structures::Groups;

/// A directed multigraph on the vertices `0..vertex_count`. Loops and parallel arcs are legal.
///
/// An arc's id is its position in the input. Weights are a separate slice indexed by that id, so
/// one digraph serves any number of weightings.
///
/// ```
/// use matroids::Digraph;
///
/// let graph = Digraph::new(3, [(0, 1), (1, 2), (2, 1)])?;
/// assert_eq!(graph.arc_count(), 3);
/// assert_eq!(graph.endpoints(2), Some((2, 1)));
/// # Ok::<(), matroids::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Digraph {
    vertex_count: u32,
    /// `None` for an arc list; a matrix leaves `tails` and `heads` empty.
    orientation: Option<Orientation>,
    tails: Vec<u32>,
    heads: Vec<u32>,
}

/// Which way the arcs of a row-major matrix point.
///
/// A column-major slice is the row-major one of the transpose, so it takes the other variant.
///
/// | where `m[(i, j)]` weighs | `ndarray`'s `as_slice` | `nalgebra`'s `as_slice`, or `ndarray` in Fortran order |
/// |---|---|---|
/// | the arc `i → j` | `RowToColumn` | `ColumnToRow` |
/// | the arc `j → i` | `ColumnToRow` | `RowToColumn` |
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "snake_case"))]
pub enum Orientation {
    /// The cell in row `i` and column `j` is the arc `i → j`, as in a distance matrix.
    RowToColumn,
    /// The cell in row `i` and column `j` is the arc `j → i`, as where a parser's row scores the
    /// possible governors of one word.
    ColumnToRow,
}

impl Digraph {
    /// The most vertices that a digraph can have.
    pub const MAX_VERTICES: usize = 1 << 30;

    /// The most arcs that a digraph can have.
    pub const MAX_ARCS: usize = u32::MAX as usize - 1;

    /// Builds a digraph from `(tail, head)` pairs.
    ///
    /// # Errors
    /// [`Error::EndpointOutOfRange`], or [`Error::TooLarge`] beyond [`Self::MAX_VERTICES`] or
    /// [`Self::MAX_ARCS`].
    pub fn new(
        vertex_count: usize,
        arcs: impl IntoIterator<Item = (usize, usize)>,
    ) -> Result<Self, Error> {
        let arcs = arcs.into_iter();
        let expected = arcs.size_hint().0;
        Error::check_limit("vertices", vertex_count, Self::MAX_VERTICES)?;
        Error::check_limit("arcs", expected, Self::MAX_ARCS)?;
        let (mut tails, mut heads) = (Vec::with_capacity(expected), Vec::with_capacity(expected));
        for (arc, (tail, head)) in arcs.enumerate() {
            Error::check_limit("arcs", arc + 1, Self::MAX_ARCS)?;
            let vertex = tail.max(head);
            if vertex >= vertex_count {
                return Err(Error::EndpointOutOfRange { arc, vertex, vertex_count });
            }
            tails.push(tail as u32);
            heads.push(head as u32);
        }
        Ok(Self { vertex_count: vertex_count as u32, orientation: None, tails, heads })
    }

    /// Builds a digraph and its weights from `(tail, head, weight)` triples.
    ///
    /// # Errors
    /// As [`Self::new`].
    pub fn with_weights<W>(
        vertex_count: usize,
        arcs: impl IntoIterator<Item = (usize, usize, W)>,
    ) -> Result<(Self, Vec<W>), Error> {
        let mut weights = Vec::new();
        let pairs = arcs.into_iter().map(|(tail, head, weight)| {
            weights.push(weight);
            (tail, head)
        });
        Ok((Self::new(vertex_count, pairs)?, weights))
    }

    /// The digraph whose arcs are the cells of a square row-major matrix: the arc with id
    /// `row * vertex_count + column` is that cell, and the diagonal holds the loops.
    ///
    /// It stores no arcs, and the matrix itself serves as the slice of weights.
    ///
    /// # Errors
    /// [`Error::TooLarge`] beyond 65,535 vertices.
    pub fn matrix(vertex_count: usize, orientation: Orientation) -> Result<Self, Error> {
        Error::check_limit("matrix rows", vertex_count, u16::MAX.into())?;
        let vertex_count = vertex_count as u32;
        Ok(Self { vertex_count, orientation: Some(orientation), ..Self::default() })
    }

    /// The number of vertices.
    #[inline]
    pub fn vertex_count(&self) -> usize {
        self.vertex_count as usize
    }

    /// The number of arcs.
    #[inline]
    pub fn arc_count(&self) -> usize {
        match self.orientation {
            None => self.tails.len(),
            Some(_) => self.vertex_count().pow(2),
        }
    }

    /// The `(tail, head)` of an arc, or `None` if there is no such arc.
    #[inline]
    pub fn endpoints(&self, arc: usize) -> Option<(usize, usize)> {
        (arc < self.arc_count()).then(|| (self.tail(arc), self.head(arc)))
    }

    /// The `(tail, head)` of every arc, by id.
    pub fn arcs(
        &self,
    ) -> impl ExactSizeIterator<Item = (usize, usize)> + DoubleEndedIterator + Clone + '_ {
        (0..self.arc_count()).map(|arc| (self.tail(arc), self.head(arc)))
    }

    /// The digraph with every arc turned round. Arcs keep their ids, so the same weights serve, and an
    /// arborescence of it is a tree whose arcs lead *to* the root.
    ///
    /// ```
    /// use matroids::{Digraph, branching};
    ///
    /// let (graph, costs) = Digraph::with_weights(3, [(1, 0, 4), (2, 0, 6), (2, 1, 1)])?;
    /// assert_eq!(branching::min_arborescence(&graph.reversed(), &costs, 0)?.arcs(), [0, 2]);
    /// # Ok::<(), matroids::Error>(())
    /// ```
    #[must_use]
    pub fn reversed(&self) -> Self {
        let orientation = self.orientation.map(|orientation| match orientation {
            Orientation::RowToColumn => Orientation::ColumnToRow,
            Orientation::ColumnToRow => Orientation::RowToColumn,
        });
        Self { orientation, tails: self.heads.clone(), heads: self.tails.clone(), ..*self }
    }

    /// The vertices that usable arcs lead to from `root`, and `root` itself if it is a vertex.
    pub(crate) fn reached(&self, root: usize, is_usable: impl Fn(usize) -> bool) -> FixedBitSet {
        let usable = (0..self.arc_count()).filter(|&arc| is_usable(arc));
        let heads =
            Groups::new(self.vertex_count(), usable.map(|arc| (self.tail(arc), self.head(arc))));
        heads.reached_from(Vec::from_iter((root < self.vertex_count()).then_some(root)))
    }

    /// How the matrix is read, or `None` for an arc list.
    #[inline]
    pub(crate) fn orientation(&self) -> Option<Orientation> {
        self.orientation
    }

    /// The head of every arc, or `None` for a matrix.
    pub(crate) fn head_list(&self) -> Option<&[u32]> {
        self.orientation.is_none().then_some(&self.heads)
    }

    /// Calls `visit(arc, tail, head, value)` for each arc of a range, in a tight loop.
    #[inline(always)]
    pub(crate) fn for_each_arc<'a, T>(
        &self,
        arcs: Range<usize>,
        values: &'a [T],
        mut visit: impl FnMut(u32, u32, u32, &'a T),
    ) {
        let valued = (arcs.start as u32..).zip(&values[arcs.clone()]);
        if self.orientation.is_none() {
            let ends = self.tails[arcs.clone()].iter().zip(&self.heads[arcs]);
            for ((arc, value), (&tail, &head)) in valued.zip(ends) {
                visit(arc, tail, head, value);
            }
        } else {
            for (arc, value) in valued {
                visit(arc, self.tail(arc as usize) as u32, self.head(arc as usize) as u32, value);
            }
        }
    }

    /// The arcs whose tail is `vertex`.
    pub(crate) fn leaving(&self, vertex: usize) -> impl Iterator<Item = usize> + '_ {
        let (size, all) = (self.vertex_count(), self.arc_count());
        let (arcs, step) = match self.orientation {
            None => (0..all, 1),
            Some(Orientation::RowToColumn) => (vertex * size..(vertex + 1) * size, 1),
            Some(Orientation::ColumnToRow) => (vertex..all, size),
        };
        arcs.step_by(step)
            .filter(move |&arc| self.orientation.is_some() || self.tail(arc) == vertex)
    }

    #[inline]
    pub(crate) fn tail(&self, arc: usize) -> usize {
        match self.orientation {
            None => self.tails[arc] as usize,
            Some(Orientation::RowToColumn) => arc / self.vertex_count(),
            Some(Orientation::ColumnToRow) => arc % self.vertex_count(),
        }
    }

    #[inline]
    pub(crate) fn head(&self, arc: usize) -> usize {
        match self.orientation {
            None => self.heads[arc] as usize,
            Some(Orientation::RowToColumn) => arc % self.vertex_count(),
            Some(Orientation::ColumnToRow) => arc / self.vertex_count(),
        }
    }
}

/// The stored form of a digraph, which borrows its lists to write them and owns them once read.
#[cfg(feature = "serde")]
#[derive(serde::Serialize, serde::Deserialize)]
#[serde(rename = "Digraph", rename_all = "snake_case")]
enum Stored<List> {
    List { vertex_count: usize, tails: List, heads: List },
    Matrix { vertex_count: usize, orientation: Orientation },
}

#[cfg(feature = "serde")]
impl serde::Serialize for Digraph {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let vertex_count = self.vertex_count();
        match self.orientation {
            None => Stored::List { vertex_count, tails: &self.tails, heads: &self.heads },
            Some(orientation) => Stored::Matrix { vertex_count, orientation },
        }
        .serialize(serializer)
    }
}

#[cfg(feature = "serde")]
impl<'de> serde::Deserialize<'de> for Digraph {
    fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        match Stored::<Vec<u32>>::deserialize(deserializer)? {
            Stored::List { vertex_count, tails, heads } => {
                let arcs = tails.iter().zip(&heads).map(|(&tail, &head)| (tail as _, head as _));
                Error::check_length("heads", tails.len(), heads.len())
                    .and_then(|()| Self::new(vertex_count, arcs))
            }
            Stored::Matrix { vertex_count, orientation } => Self::matrix(vertex_count, orientation),
        }
        .map_err(serde::de::Error::custom)
    }
}
