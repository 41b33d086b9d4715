//! Graphic matroids.

mod cover;
mod cycles;
mod forest;
mod forests;
mod set;

use set::GraphicSet;
use smallvec::SmallVec;

use super::{Circuits, IndependentSet, Matroid, Parts, check_elements, count};
use crate::interrupt::{Method, Watch};
use crate::sealed::Sealed;
use crate::structures::Sort;
use crate::structures::UnionFind;
use crate::{Digraph, Error};

/// The matroid whose elements are the edges of a multigraph, and whose independent sets are its
/// forests.
///
/// ```
/// use matroids::{Digraph, Matroid, matroid::Graphic};
///
/// let kite = Graphic::new(4, [(0, 1), (1, 2), (2, 0), (2, 3)])?;
/// assert_eq!(kite.rank(), 3);
/// assert_eq!(kite.find_circuit(&[3, 2, 1, 0])?, Some(vec![0, 1, 2]));
///
/// // A digraph's arcs, with their directions ignored.
/// let two_cycle = Digraph::new(2, [(0, 1), (1, 0)])?;
/// assert!(!Graphic::from(&two_cycle).is_independent(&[0, 1]));
/// # Ok::<(), matroids::Error>(())
/// ```
///
/// # Complexity
/// Testing s edges takes O(s log s), and allocates nothing up to 32. An [`IndependentSet`] tests an
/// edge in nearly constant time, lists a circuit in time for its length, and exchanges two edges in
/// time for the depth of their tree. Listing replacements takes time for the smaller side of the member.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Graphic {
    /// At most twice the number of edges, so that nothing is allocated for a vast unused range.
    vertex_count: usize,
    ends: Vec<[u32; 2]>,
}

impl Graphic {
    /// Element `e` is the `e`-th edge. Loops and parallel edges are legal.
    ///
    /// # Errors
    /// As [`Digraph::new`].
    pub fn new(
        vertex_count: usize,
        edges: impl IntoIterator<Item = (usize, usize)>,
    ) -> Result<Self, Error> {
        Ok(Self::from(&Digraph::new(vertex_count, edges)?))
    }

    /// A bound on the vertices of some edges, which it numbers anew if they are few.
    fn vertices_for(&self, ends: &mut [[u32; 2]]) -> usize {
        match self.vertex_count {
            count if count / 64 <= ends.len() => count,
            _ => renumber(ends.as_flattened_mut()),
        }
    }

    fn kruskal(&self, edges: impl Iterator<Item = usize>) -> Vec<usize> {
        let mut trees = UnionFind::new(self.vertex_count);
        let mut joins = |[first, second]: [u32; 2]| trees.union(first as usize, second as usize);
        let (mut edges, mut forest) = (edges.peekable(), Vec::new());
        while edges.peek().is_some() && forest.len() + 1 < self.vertex_count {
            // Looking up many ends together lets their cache misses overlap.
            let block: SmallVec<[_; 64]> =
                edges.by_ref().take(64).map(|edge| (edge, self.ends[edge])).collect();
            forest.extend(block.into_iter().filter(|&(_, ends)| joins(ends)).map(|(edge, _)| edge));
        }
        forest
    }
}

/// Element `e` is arc `e`, without its direction.
impl From<&Digraph> for Graphic {
    fn from(graph: &Digraph) -> Self {
        let mut ends: Vec<_> =
            graph.arcs().map(|(tail, head)| [tail as u32, head as u32]).collect();
        let vertex_count = match graph.vertex_count() {
            count if count / 2 < ends.len() => count,
            _ => renumber(ends.as_flattened_mut()),
        };
        Self { vertex_count, ends }
    }
}

/// Numbers the vertices that occur from 0, and counts them.
fn renumber(vertices: &mut [u32]) -> usize {
    let mut distinct = SmallVec::<[u32; 2 * SMALL]>::from_slice(vertices);
    distinct.sort_ascending();
    distinct.dedup();
    for vertex in vertices {
        *vertex = distinct.partition_point(|other| other < vertex) as u32;
    }
    distinct.len()
}

/// The most edges that are tested without allocating.
const SMALL: usize = 32;

/// Whether at most [`SMALL`] edges form a forest, by contracting one after another.
fn is_small_forest(mut ends: &mut [[u32; 2]]) -> bool {
    while let Some((&mut [kept, merged], rest)) = ends.split_first_mut() {
        if kept == merged {
            return false;
        }
        for vertex in rest.as_flattened_mut() {
            *vertex = if *vertex == merged { kept } else { *vertex };
        }
        ends = rest;
    }
    true
}

impl Matroid for Graphic {
    fn ground_size(&self) -> usize {
        self.ends.len()
    }

    // An edge that is listed twice closes a cycle, so repeats need no test of their own.
    fn is_independent(&self, set: &[usize]) -> bool {
        if set.iter().any(|&edge| edge >= self.ends.len()) {
            return false;
        }
        let mut ends: SmallVec<[_; SMALL]> = set.iter().map(|&edge| self.ends[edge]).collect();
        if set.len() <= SMALL {
            return is_small_forest(&mut ends);
        }
        let mut trees = UnionFind::new(self.vertices_for(&mut ends));
        ends.iter().all(|&[first, second]| trees.union(first as usize, second as usize))
    }

    fn independent_set(&self) -> Box<dyn IndependentSet + '_> {
        Box::new(GraphicSet::new(self))
    }

    fn base(&self) -> Vec<usize> {
        self.kruskal(0..self.ends.len())
    }

    fn base_of(&self, set: &[usize]) -> Result<Vec<usize>, Error> {
        check_elements(set, self.ends.len())?;
        Ok(self.kruskal(set.iter().copied()))
    }

    fn fundamental_circuits(&self, members: &[usize], spanned: &[usize]) -> Option<Circuits> {
        [members, spanned]
            .iter()
            .try_for_each(|list| check_elements(list, self.ends.len()))
            .ok()?;
        let [forest, chords] =
            [members, spanned].map(|list| list.iter().map(|&edge| self.ends[edge]));
        cycles::fundamental_cycles(self.vertex_count, forest, chords)
    }

    fn union_of_copies(&self, count: usize) -> Option<Box<dyn Matroid + '_>> {
        (count > 0 && self.ends.len() <= Digraph::MAX_ARCS / 2)
            .then(|| Box::new(count::forests(self.vertex_count, &self.ends, count)) as _)
    }

    fn cover(&self, set: &[usize]) -> Option<Parts> {
        i32::try_from(set.len()).ok()?;
        let proper = |&edge: &usize| self.ends.get(edge).copied().filter(|ends| ends[0] != ends[1]);
        let mut ends: Vec<[u32; 2]> = set.iter().map(proper).collect::<Option<_>>()?;
        let vertex_count = self.vertices_for(&mut ends);
        cover::cover(vertex_count, ends, set, &Watch::claim::<Self>(Method::Cover))
    }

    fn matroids_is_exact(&self, _: Sealed) -> bool {
        true
    }
}
