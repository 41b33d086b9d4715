//! Directed multigraphs.

use crate::Error;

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
