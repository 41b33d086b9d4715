//! Plain capacities.

use super::InMatroid;
use crate::sealed::Sealed;
use crate::{Digraph, Error};

/// The vector b: any b(v) arcs may enter v. As an [`InMatroid`] it gives plain b-branchings.
///
/// Functions take `impl Into<Capacities>`, so pass one number for all vertices, or a vector, slice
/// or array with one for each.
///
/// ```
/// use matroids::{Capacities, InMatroid};
///
/// assert_eq!(Capacities::from(2).capacity(7), 2);
/// assert_eq!(Capacities::from([1, 3]).capacity(1), 3);
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Capacities(Values);

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
enum Values {
    Same(usize),
    Each(Vec<usize>),
}

impl InMatroid for Capacities {
    /// b(v), or 0 past the end of a vector.
    #[inline]
    fn capacity(&self, vertex: usize) -> usize {
        match &self.0 {
            Values::Same(capacity) => *capacity,
            Values::Each(capacities) => capacities.get(vertex).copied().unwrap_or(0),
        }
    }

    #[inline]
    fn is_independent(&self, vertex: usize, arcs: &[usize]) -> bool {
        arcs.len() <= self.capacity(vertex)
    }

    fn validate(&self, graph: &Digraph) -> Result<(), Error> {
        match &self.0 {
            Values::Same(_) => Ok(()),
            Values::Each(each) => {
                Error::check_length("capacities", graph.vertex_count(), each.len())
            }
        }
    }

    #[inline]
    fn is_uniform(&self, _: usize) -> bool {
        true
    }

    fn pick(&self, _: usize, candidates: &[usize], limit: usize, picks: &mut Vec<usize>) {
        picks.extend(candidates.iter().take(limit));
    }

    fn displaced(&self, _: usize, picks: &[usize], _: usize) -> Option<usize> {
        picks.len().checked_sub(1)
    }

    fn matroids_is_exact(&self, _: Sealed) -> bool {
        true
    }

    fn matroids_as_capacities(&self, _: Sealed) -> Option<&Capacities> {
        Some(self)
    }
}

/// b = 1 everywhere, which gives ordinary branchings.
impl Default for Capacities {
    fn default() -> Self {
        1.into()
    }
}

impl From<usize> for Capacities {
    fn from(capacity: usize) -> Self {
        Self(Values::Same(capacity))
    }
}

impl From<Vec<usize>> for Capacities {
    fn from(capacities: Vec<usize>) -> Self {
        Self(Values::Each(capacities))
    }
}

impl<const N: usize> From<[usize; N]> for Capacities {
    fn from(capacities: [usize; N]) -> Self {
        capacities.to_vec().into()
    }
}

impl<T: AsRef<[usize]> + ?Sized> From<&T> for Capacities {
    fn from(capacities: &T) -> Self {
        capacities.as_ref().to_vec().into()
    }
}

impl From<&Capacities> for Capacities {
    fn from(capacities: &Capacities) -> Self {
        capacities.clone()
    }
}

impl FromIterator<usize> for Capacities {
    fn from_iter<I: IntoIterator<Item = usize>>(capacities: I) -> Self {
        Vec::from_iter(capacities).into()
    }
}
