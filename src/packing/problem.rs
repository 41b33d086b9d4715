//! Disjoint b-branchings with prescribed indegrees.

use fixedbitset::FixedBitSet;

use super::limits::{MAX_PARTS, check_part_count};
use super::parts::{arcs_into, confirm, count_uses, vertex_set};
use super::spanning::{Roots, Spanning};
use crate::builder::FixedElements;
use crate::builder::sense_options;
use crate::in_matroid::{check_fit, check_indegrees};
use crate::interrupt::{Watch, guarded};
use crate::structures::Groups;
use crate::structures::Sort;
use crate::structures::sets::everything;
use crate::{Capacities, Digraph, Error, InMatroid, Rejection, Sense, Violation};

/// k arc-disjoint b-branchings, each with prescribed indegrees.
///
/// The *roots* of a part are the vertices whose indegree in it is below b(v). A packing exists
/// exactly when each vertex has as many entering arcs as the parts need together, and each vertex
/// set is entered by an arc for every part that has no root in it.
///
/// ```
/// use matroids::{Digraph, packing::Problem};
///
/// // One path each way, from either end.
/// let graph = Digraph::new(3, [(0, 1), (1, 0), (1, 2), (2, 1)])?;
/// let problem = Problem::with_indegrees(&graph, [[0, 1, 1], [1, 1, 0]]);
/// let parts = problem.solve_unweighted()?;
/// assert_eq!(parts, [[0, 2], [1, 3]]);
/// problem.verify_unweighted(&parts)?;
/// # Ok::<(), matroids::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use = "a problem does nothing until it is solved"]
pub struct Problem<'a> {
    pub(super) graph: &'a Digraph,
    capacities: Capacities,
    indegrees: Indegrees,
    pub(super) sense: Sense,
    /// Only a `Constrained` problem has required arcs.
    pub(super) fixed: FixedElements,
}

#[derive(Clone, Debug)]
enum Indegrees {
    Rooted { root: usize, part_count: usize },
    Each(Vec<Vec<usize>>),
}

/// Tells the arcs that a packing may use.
pub(super) trait Usable: Fn(usize) -> bool + Copy {}
impl<F: Fn(usize) -> bool + Copy> Usable for F {}

impl<'a> Problem<'a> {
    /// `part_count` parts, each with indegree 0 at `root` and b(v) elsewhere. With b = 1, the
    /// default, they are spanning arborescences.
    pub fn rooted(graph: &'a Digraph, root: usize, part_count: usize) -> Self {
        let indegrees = Indegrees::Rooted { root, part_count };
        Self {
            graph,
            capacities: Capacities::default(),
            indegrees,
            sense: Sense::Maximize,
            fixed: FixedElements::default(),
        }
    }

    /// One part for each vector of indegrees, which has an entry for each vertex.
    pub fn with_indegrees<P: AsRef<[usize]>>(
        graph: &'a Digraph,
        indegrees: impl IntoIterator<Item = P>,
    ) -> Self {
        let each = indegrees.into_iter().take(MAX_PARTS + 1).map(|part| part.as_ref().to_vec());
        Self {
            graph,
            capacities: Capacities::default(),
            indegrees: Indegrees::Each(each.collect()),
            sense: Sense::Maximize,
            fixed: FixedElements::default(),
        }
    }

    /// Sets b, which is 1 by default.
    pub fn capacities(mut self, capacities: impl Into<Capacities>) -> Self {
        self.capacities = capacities.into();
        self
    }

    sense_options!(sense);

    /// Keeps these arcs out of every part, as the losing infinity would. It adds to earlier calls.
    pub fn forbid(mut self, arcs: impl IntoIterator<Item = usize>) -> Self {
        self.fixed.forbidden.extend(arcs);
        self
    }

    /// The arcs that are not forbidden by name.
    fn permitted(&self) -> Result<FixedBitSet, Error> {
        let all = everything(self.graph.arc_count());
        self.fixed.sets(all, Error::check_arc).map(|[_, allowed]| allowed)
    }

    /// Checks that a packing exists, without finding it. A [`rooted`](Self::rooted) problem may
    /// have any number of parts here.
    ///
    /// ```
    /// use matroids::{Digraph, Error, Violation, packing::Problem};
    ///
    /// let graph = Digraph::new(3, [(0, 1), (1, 2), (1, 2), (2, 1)])?;
    /// Problem::rooted(&graph, 0, 1).check_feasible()?;
    /// let witness = Violation::SetUnderfed { vertices: vec![1, 2], needed: 2, available: 1 };
    /// assert_eq!(Problem::rooted(&graph, 0, 2).check_feasible(), Err(Error::Infeasible(witness)));
    /// # Ok::<(), matroids::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Infeasible`] with a [`Violation::VertexUnderfed`] or [`Violation::SetUnderfed`]. For
    /// bad input, [`Error::LengthMismatch`], [`Error::ZeroCapacity`], [`Error::VertexOutOfRange`],
    /// [`Error::IndegreeAboveCapacity`], or [`Error::TooLarge`] beyond [`MAX_PARTS`] vectors.
    ///
    /// # Complexity
    /// Where a packing exists, as [`solve_unweighted`](Self::solve_unweighted). Otherwise n flows of
    /// value k as well, which take O(knm) at worst and typically O(km log n) together.
    pub fn check_feasible(&self) -> Result<(), Error> {
        guarded(|watch| {
            let allowed = self.permitted()?;
            self.check_feasible_with(|arc| allowed[arc], watch)
        })
    }

    /// Finds a packing: for each part, its arcs in ascending order.
    ///
    /// # Errors
    /// As [`check_feasible`](Self::check_feasible), and [`Error::TooLarge`] for a feasible problem
    /// with more than [`MAX_PARTS`] parts.
    ///
    /// # Complexity
    /// A few dozen passes over the arcs on the digraphs that were measured, and O(m + kn) memory.
    /// After O(km) steps the fast method gives way to one that is polynomial on all digraphs.
    pub fn solve_unweighted(&self) -> Result<Vec<Vec<usize>>, Error> {
        guarded(|watch| {
            let allowed = self.permitted()?;
            self.pack(|arc| allowed[arc], watch)
        })
    }

    /// Checks that `parts` are disjoint b-branchings with the prescribed indegrees.
    ///
    /// # Errors
    /// [`Error::Rejected`] if not; [`Error::ArcOutOfRange`] or [`Error::Repeated`] if a part is no
    /// set of arcs. For a bad problem, as [`check_feasible`](Self::check_feasible).
    ///
    /// # Complexity
    /// O(m + kn) beyond reading the parts.
    pub fn verify_unweighted(&self, parts: &[Vec<usize>]) -> Result<(), Error> {
        guarded(|watch| self.check_parts(parts, watch))
    }

    pub(super) fn check_parts(&self, parts: &[Vec<usize>], watch: &Watch) -> Result<(), Error> {
        self.validate()?;
        let uses = count_uses(self.graph, &self.capacities, self.part_count(), parts, watch)?;
        let allowed = self.permitted()?;
        if let Some(index) = (0..uses.len()).find(|&arc| uses[arc] > allowed[arc].into()) {
            return Err(Rejection::WrongUse {
                index,
                expected: allowed[index].into(),
                found: uses[index],
            }
            .into());
        }
        let mut indegrees = vec![0; self.graph.vertex_count()];
        for (part, arcs) in parts.iter().enumerate() {
            arcs.iter().for_each(|&arc| indegrees[self.graph.head(arc)] += 1);
            for (vertex, found) in indegrees.iter_mut().map(std::mem::take).enumerate() {
                let (expected, part) = (self.indegree(part, vertex), Some(part));
                if found != expected {
                    return Err(Rejection::WrongIndegree { part, vertex, expected, found }.into());
                }
            }
        }
        Ok(())
    }

    /// Checks that `violation` counts correctly and rules out a packing.
    ///
    /// # Errors
    /// [`Error::Rejected`] if not; [`Error::VertexOutOfRange`] or [`Error::Repeated`] if it names
    /// no set of vertices. For a bad problem, as [`check_feasible`](Self::check_feasible).
    ///
    /// # Complexity
    /// Linear in the input.
    pub fn verify_infeasible_unweighted(&self, violation: &Violation) -> Result<(), Error> {
        guarded(|_| {
            let allowed = self.permitted()?;
            self.verify_witness(violation, |arc| allowed[arc])
        })
    }

    pub(super) fn verify_witness(
        &self,
        violation: &Violation,
        usable: impl Usable,
    ) -> Result<(), Error> {
        self.validate()?;
        let recounted = match *violation {
            Violation::VertexUnderfed { vertex, .. } => {
                Error::check_vertex(vertex, self.graph.vertex_count())?;
                let available = arcs_into(self.graph, vertex).filter(|&arc| usable(arc)).count();
                self.underfed_vertex(vertex, available)
            }
            Violation::SetUnderfed { ref vertices, .. } => {
                self.underfed_set(vertices.clone(), usable)?
            }
            _ => None,
        };
        confirm(violation, recounted)
    }

    pub(super) fn validate(&self) -> Result<(), Error> {
        check_fit(&self.capacities, self.graph)?;
        let vertex_count = self.graph.vertex_count();
        let each = match &self.indegrees {
            Indegrees::Rooted { root, .. } => return Error::check_vertex(*root, vertex_count),
            Indegrees::Each(each) => each,
        };
        check_part_count(each.len())?;
        each.iter()
            .try_for_each(|indegrees| check_indegrees(&self.capacities, self.graph, indegrees))
    }

    pub(super) fn part_count(&self) -> usize {
        match &self.indegrees {
            Indegrees::Rooted { part_count, .. } => *part_count,
            Indegrees::Each(each) => each.len(),
        }
    }

    pub(super) fn indegree(&self, part: usize, vertex: usize) -> usize {
        match &self.indegrees {
            Indegrees::Rooted { root, .. } if vertex == *root => 0,
            Indegrees::Rooted { .. } => self.capacities.capacity(vertex),
            Indegrees::Each(each) => each[part][vertex],
        }
    }

    pub(super) fn is_root(&self, part: usize, vertex: usize) -> bool {
        self.indegree(part, vertex) < self.capacities.capacity(vertex)
    }

    /// The sum of `term` over all parts, in constant time where they are alike.
    fn sum_over_parts(&self, term: impl Fn(usize) -> usize) -> u128 {
        match &self.indegrees {
            Indegrees::Rooted { part_count, .. } => *part_count as u128 * term(0) as u128,
            Indegrees::Each(each) => (0..each.len()).map(|part| term(part) as u128).sum(),
        }
    }

    /// The arcs that enter `vertex` in all parts together.
    pub(super) fn total_indegree(&self, vertex: usize) -> u128 {
        self.sum_over_parts(|part| self.indegree(part, vertex))
    }

    /// The number of parts without a root among `vertices`.
    fn rootless_parts(&self, vertices: &[usize]) -> u128 {
        self.sum_over_parts(|part| vertices.iter().all(|&v| !self.is_root(part, v)).into())
    }

    fn underfed_vertex(&self, vertex: usize, available: usize) -> Option<Violation> {
        let (needed, available) = (self.total_indegree(vertex), available as u128);
        (available < needed).then_some(Violation::VertexUnderfed { vertex, needed, available })
    }

    fn underfed_set(
        &self,
        vertices: Vec<usize>,
        usable: impl Usable,
    ) -> Result<Option<Violation>, Error> {
        let set = vertex_set(self.graph, &vertices)?;
        let entering = self.graph.arcs().enumerate();
        let entering =
            entering.filter(|&(arc, (tail, head))| set[head] && !set[tail] && usable(arc));
        let (needed, available) = (self.rootless_parts(&vertices), entering.count() as u128);
        Ok((available < needed).then_some(Violation::SetUnderfed { vertices, needed, available }))
    }

    pub(super) fn roots(&self) -> Roots {
        let vertices = 0..self.graph.vertex_count();
        let is_shared: Vec<bool> =
            vertices.clone().map(|v| self.rootless_parts(&[v]) == 0).collect();
        let own_roots = |part| {
            let roots = vertices.clone().filter(|&v| !is_shared[v] && self.is_root(part, v));
            roots.map(|vertex| vertex as u32).collect()
        };
        let own = match &self.indegrees {
            Indegrees::Rooted { .. } => Vec::new(),
            Indegrees::Each(each) => (0..each.len()).map(own_roots).collect(),
        };
        Roots { part_count: self.part_count() as u64, is_shared, own }
    }

    /// Checks that the problem is valid, that each part has a root, and each vertex enough arcs.
    pub(super) fn check_counts(&self, usable: impl Usable) -> Result<(), Error> {
        self.validate()?;
        let everything: Vec<usize> = (0..self.graph.vertex_count()).collect();
        if !everything.is_empty() && self.rootless_parts(&everything) > 0 {
            let needed = self.rootless_parts(&everything);
            return Err(
                Violation::SetUnderfed { vertices: everything, needed, available: 0 }.into()
            );
        }
        let mut available = vec![0; self.graph.vertex_count()];
        for (arc, (_, head)) in self.graph.arcs().enumerate() {
            available[head] += usize::from(usable(arc));
        }
        if let Some(violation) =
            everything.iter().find_map(|&v| self.underfed_vertex(v, available[v]))
        {
            return Err(violation.into());
        }
        Ok(())
    }

    fn spanning<'w>(
        &'w self,
        usable: impl Usable,
        watch: &'w Watch,
    ) -> Result<Spanning<'w>, Error> {
        self.check_counts(usable)?;
        Ok(Spanning::for_roots(self.graph, self.roots(), usable, watch))
    }

    fn refusal(&self, weakest: Vec<usize>, usable: impl Usable) -> Error {
        self.underfed_set(weakest, usable).ok().flatten().map_or(Error::BrokenOracle, Into::into)
    }

    pub(super) fn check_feasible_with(
        &self,
        usable: impl Usable,
        watch: &Watch,
    ) -> Result<(), Error> {
        let weakest = self.spanning(usable, watch)?.weakest_set()?;
        weakest.map_or(Ok(()), |weakest| Err(self.refusal(weakest, usable)))
    }

    pub(super) fn pack(
        &self,
        usable: impl Usable,
        watch: &Watch,
    ) -> Result<Vec<Vec<usize>>, Error> {
        if let Err(too_many) = check_part_count(self.part_count()) {
            return self.check_feasible_with(usable, watch).and(Err(too_many));
        }
        let mut parts = self
            .spanning(usable, watch)?
            .pack()?
            .map_err(|weakest| self.refusal(weakest, usable))?;

        // Every vertex is now reached from a root, so any further arcs keep a part a b-branching.
        let graph = self.graph;
        let mut is_spare: Vec<bool> = (0..graph.arc_count()).map(usable).collect();
        for (part, arcs) in parts.iter_mut().enumerate() {
            arcs.retain(|&arc| !self.is_root(part, graph.head(arc)));
            arcs.iter().for_each(|&arc| is_spare[arc] = false);
        }
        let spare = (0..graph.arc_count()).filter(|&arc| is_spare[arc]);
        let spare = Groups::new(graph.vertex_count(), spare.map(|arc| (graph.head(arc), arc)));
        for vertex in 0..graph.vertex_count() {
            let mut spare = spare.iter(vertex);
            for (part, arcs) in parts.iter_mut().enumerate() {
                let lacking =
                    self.indegree(part, vertex) - usize::from(!self.is_root(part, vertex));
                arcs.extend(spare.by_ref().take(lacking));
            }
        }
        parts.iter_mut().for_each(|arcs| arcs.sort_ascending());
        Ok(parts)
    }
}
