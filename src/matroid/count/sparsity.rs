//! Sparsity matroids.

use super::components::{Components, all_components};
use super::hypergraph::Hypergraph;
use super::sequence::Sequence;
use crate::interrupt::Watch;
use crate::structures::Groups;
use crate::structures::Sort;
use crate::{Digraph, Error, Matroid};

/// The matroid on the edges of a multigraph in which each vertex set X that holds any chosen edge
/// holds at most b(X) − ℓ of them. The b(v) are the *capacities*, and ℓ is the *deficit*.
///
/// | b | ℓ | independent sets |
/// |---|---|---|
/// | any | 1 | the sparsity condition of b-branchings |
/// | 1 | 1 | forests |
/// | 1 | 0 | at most one cycle in each component |
/// | k | k | unions of k forests |
/// | 2 | 3 | bars without redundancy, in a generic framework in the plane |
///
/// Parallel edges are legal. So are loops, and one at v is dependent by itself when b(v) ≤ ℓ.
///
/// ```
/// use matroids::{Matroid, matroid::Sparsity};
///
/// // A square needs one diagonal to be rigid, and the second is redundant.
/// let bars = Sparsity::new(4, [(0, 1), (1, 2), (2, 3), (3, 0), (0, 2), (1, 3)], 2, 3)?;
/// assert_eq!(bars.base(), [0, 1, 2, 3, 4]);
/// # Ok::<(), matroids::Error>(())
/// ```
///
/// # Complexity
/// A pebble game. A rank or a greedy base takes O((ℓ + 1)·r²) at worst for rank r, and close to
/// linear time on the graphs that were measured. In an [`IndependentSet`](crate::IndependentSet) of k
/// edges, an insertion or a circuit takes O((ℓ + 1)k) at worst, and `replacements` about one such
/// search per member, though most of those are short.
#[derive(Clone, Debug)]
#[doc(alias = "rigidity", alias = "count matroid", alias = "bicircular")]
pub struct Sparsity(Hypergraph, Vertices);

/// Compares the edges and their counts. Isolated vertices, and gaps in the numbering, make no difference.
impl PartialEq for Sparsity {
    fn eq(&self, other: &Self) -> bool {
        self.0 == other.0
    }
}

impl Eq for Sparsity {}

/// What the hypergraph does not keep of the vertices.
#[derive(Clone, Debug)]
struct Vertices {
    /// The caller's numbers for those that have an edge, in ascending order.
    names: Vec<u32>,
    /// How many there are in all.
    count: usize,
    /// Whether the first has no more than ℓ pebbles.
    is_first_fixed: bool,
}

impl Sparsity {
    /// The (`capacity`, `deficit`)-sparse sets of `edges`. Element `e` is the `e`-th edge.
    ///
    /// # Errors
    /// As [`Digraph::new`], or [`Error::ZeroCapacity`]. [`Error::InvalidArgument`] when ℓ ≥
    /// b(u) + b(v) for an edge between two vertices: such counts, as (3, 6) for rigidity in space,
    /// make sense only on larger vertex sets, and then give no matroid.
    pub fn new(
        vertex_count: usize,
        edges: impl IntoIterator<Item = (usize, usize)>,
        capacity: usize,
        deficit: usize,
    ) -> Result<Self, Error> {
        if capacity == 0 && vertex_count > 0 {
            return Err(Error::ZeroCapacity { vertex: 0 });
        }
        Self::build(&Digraph::new(vertex_count, edges)?, |_| capacity, deficit)
    }

    /// As [`new`](Self::new), with a capacity for each vertex.
    ///
    /// # Errors
    /// As [`new`](Self::new), or [`Error::LengthMismatch`].
    pub fn with_capacities(
        vertex_count: usize,
        edges: impl IntoIterator<Item = (usize, usize)>,
        capacities: &[usize],
        deficit: usize,
    ) -> Result<Self, Error> {
        Error::check_length("capacities", vertex_count, capacities.len())?;
        if let Some(vertex) = capacities.iter().position(|&capacity| capacity == 0) {
            return Err(Error::ZeroCapacity { vertex });
        }
        Self::build(&Digraph::new(vertex_count, edges)?, |vertex| capacities[vertex], deficit)
    }

    pub(crate) fn check_edge_count(count: usize) -> Result<(), Error> {
        Error::check_limit("edges", count, Digraph::MAX_ARCS / 2)
    }

    fn build(
        graph: &Digraph,
        capacity: impl Fn(usize) -> usize,
        deficit: usize,
    ) -> Result<Self, Error> {
        Self::check_edge_count(graph.arc_count())?;
        let is_starved = |(u, v)| {
            u != v && capacity(u).checked_add(capacity(v)).is_some_and(|sum| sum <= deficit)
        };
        if let Some(edge) = graph.arcs().position(is_starved) {
            return Err(Error::invalid(format!(
                "the deficit {deficit} must be below the capacities of both ends of edge {edge} \
                 together, or the counts give no matroid"
            )));
        }
        let incidences = graph.arcs().enumerate().flat_map(|(edge, (u, v))| [(u, edge), (v, edge)]);
        let is_first_fixed = graph.vertex_count() > 0 && capacity(0) <= deficit;
        let mut names = Vec::new();
        let note = |vertex| {
            names.push(vertex as u32);
            capacity(vertex)
        };
        let hypergraph = Hypergraph::new(graph.arc_count(), incidences, note, deficit);
        Ok(Self(hypergraph, Vertices { names, count: graph.vertex_count(), is_first_fixed }))
    }

    /// The maximal *tight* sets: those vertex sets X that hold b(X) − ℓ independent edges, and at
    /// least one. For bars in the plane they are the rigid bodies, a lone bar included. Each is in
    /// ascending order, and so is the list. Two can share a vertex only if its capacity is below ℓ.
    ///
    /// ```
    /// use matroids::matroid::Sparsity;
    ///
    /// // A triangle, with a bar that swings from one corner.
    /// let bars = Sparsity::new(4, [(0, 1), (1, 2), (2, 0), (2, 3)], 2, 3)?;
    /// assert_eq!(bars.rigid_components(), [vec![0, 1, 2], vec![2, 3]]);
    /// assert!(!bars.is_rigid());
    /// # Ok::<(), matroids::Error>(())
    /// ```
    ///
    /// # Complexity
    /// One [`rank`](Matroid::rank), and a few searches for each edge, most of which are short.
    pub fn rigid_components(&self) -> Vec<Vec<usize>> {
        let sequence = self.sequence();
        let graph = &sequence.graph;
        let (game, rank) = sequence.play(&Watch::default());
        if rank > 0 && rank == graph.rank_bound() {
            return vec![self.1.names.iter().map(|&name| name as usize).collect()];
        }
        let Components { count, members, .. } = all_components(graph, game, &Watch::default());
        let by_vertex = members.iter().map(|&[place, set]| {
            // Without a deficit, any two tight sets make one.
            (
                sequence.vertices[place as usize] as usize,
                if graph.deficit == 0 { 0 } else { set as usize },
            )
        });
        let by_vertex = Groups::new(self.1.names.len(), by_vertex);
        // Numbered as they come up, the sets are nearly in order.
        let (mut sets, mut numbers) = (Vec::<Vec<usize>>::new(), vec![None; count]);
        for (vertex, &name) in self.1.names.iter().enumerate() {
            for set in by_vertex.iter(vertex) {
                let number = *numbers[set].get_or_insert(sets.len());
                sets.resize_with(sets.len().max(number + 1), Vec::new);
                if sets[number].last() != Some(&(name as usize)) {
                    sets[number].push(name as usize);
                }
            }
        }
        sets.chunk_by_mut(|a, b| a[0] == b[0]).for_each(<[_]>::sort_ascending);
        sets
    }

    /// Whether all the vertices form one [rigid component](Self::rigid_components). Two graphs count
    /// as rigid without one: that with no vertices, and a single vertex whose capacity is at most ℓ.
    ///
    /// # Complexity
    /// One [`rank`](Matroid::rank).
    pub fn is_rigid(&self) -> bool {
        match self.1.count {
            0 => true,
            1 if self.1.names.is_empty() => self.1.is_first_fixed,
            count => count == self.1.names.len() && self.rank() == self.0.rank_bound(),
        }
    }

    /// The edges that lie on a circuit, in ascending order. Any one of them can go without lowering
    /// the rank. The others are the [`coloops`](crate::matroid::coloops).
    ///
    /// ```
    /// use matroids::matroid::Sparsity;
    ///
    /// // A square with both diagonals, and a fifth joint on two bars.
    /// let edges = [(0, 1), (1, 2), (2, 3), (3, 0), (0, 2), (1, 3), (0, 4), (1, 4)];
    /// let bars = Sparsity::new(5, edges, 2, 3)?;
    /// assert!(bars.is_rigid());
    /// assert_eq!(bars.redundant_edges(), [0, 1, 2, 3, 4, 5]);
    /// # Ok::<(), matroids::Error>(())
    /// ```
    ///
    /// # Complexity
    /// About one [`rank`](Matroid::rank).
    pub fn redundant_edges(&self) -> Vec<usize> {
        // Parallel edges are alike, so the ends of an edge tell whether it is a coloop.
        let sequence = self.sequence();
        let span = |ends: &[u32], place: &dyn Fn(u32) -> u32| {
            let [first, last] = [ends[0], ends[ends.len() - 1]].map(place);
            (first.max(last) as usize, first.min(last) as usize)
        };
        let coloops = sequence.coloops();
        let mut pairs = Vec::from_iter(
            coloops.ones().map(|edge| span(sequence.graph.end_list(edge), &|end| end)),
        );
        pairs.sort_ascending();
        let earlier = Groups::new(sequence.places.len(), pairs.into_iter());
        let is_redundant = |&edge: &usize| {
            let (later, other) = span(self.0.end_list(edge), &|end| sequence.places[end as usize]);
            earlier.get(later).binary_search(&(other as u32)).is_err()
        };
        (0..self.ground_size()).filter(is_redundant).collect()
    }

    fn sequence(&self) -> Sequence {
        Sequence::new(&self.0, 0..self.ground_size())
    }
}

count_matroid!(Sparsity);
