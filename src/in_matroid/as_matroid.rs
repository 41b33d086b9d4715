//! An in-matroid as a matroid on all the arcs.

use smallvec::SmallVec;

use super::{InMatroid, check_fit};
use crate::interrupt::{Method, Watch};
use crate::matroid::Watched;
use crate::matroid::{ShortList, is_subset, read_from_members};
use crate::sealed::Sealed;
use crate::structures::Sort;
use crate::structures::{Groups, Members};
use crate::{Digraph, Error, IndependentSet, Matroid};

/// The [`Matroid`] on all the arcs of a digraph in which a set is independent when, at each vertex,
/// its entering arcs are within the capacity and independent in an [`InMatroid`].
///
/// The b-branchings are the sets that are independent both in this and in
/// [`Sparsity`](crate::matroid::Sparsity) with deficit 1.
///
/// ```
/// use matroids::{Capacities, Digraph, Matroid, in_matroid::AsMatroid};
///
/// let graph = Digraph::new(3, [(0, 1), (2, 1), (1, 2)])?;
/// let one_each = AsMatroid::new(&graph, Capacities::from(1))?;
/// assert_eq!(one_each.base(), [0, 2]);
/// # Ok::<(), matroids::Error>(())
/// ```
///
/// # Complexity
/// An [`IndependentSet`] looks at one head only: one oracle call to insert, b(v) for a circuit, and
/// two per entering arc for `replacements`.
#[derive(Clone, Debug)]
pub struct AsMatroid<'g, M> {
    graph: &'g Digraph,
    in_matroid: M,
    entering: Groups,
}

impl<'g, M: InMatroid> AsMatroid<'g, M> {
    /// Element `a` is the arc with id `a`.
    ///
    /// # Errors
    /// [`Error::ZeroCapacity`], or what [`InMatroid::validate`] returns.
    pub fn new(graph: &'g Digraph, in_matroid: M) -> Result<Self, Error> {
        check_fit(&in_matroid, graph)?;
        Ok(Self { graph, in_matroid, entering: super::entering_arcs(graph) })
    }

    fn admits(&self, vertex: usize, arcs: &[usize], watch: &Watch) -> bool {
        arcs.len() <= self.in_matroid.capacity(vertex)
            && (self.in_matroid.is_uniform(vertex)
                || Watched::new(&self.in_matroid, watch).is_independent(vertex, arcs))
    }
}

impl<M: InMatroid> Matroid for AsMatroid<'_, M> {
    fn ground_size(&self) -> usize {
        self.graph.arc_count()
    }

    fn is_independent(&self, set: &[usize]) -> bool {
        if !is_subset(set, self.ground_size()) {
            return false;
        }
        let watch = Watch::claim::<Self>(Method::IsIndependent);
        let head = |&arc: &usize| self.graph.head(arc);
        let mut arcs = ShortList::from_slice(set);
        arcs.sort_on(head);
        arcs.chunk_by(|a, b| head(a) == head(b)).all(|run| self.admits(head(&run[0]), run, &watch))
    }

    fn independent_set(&self) -> Box<dyn IndependentSet + '_> {
        Box::new(ArcSet {
            matroid: self,
            watch: Watch::claim::<Self>(Method::IndependentSet),
            members: Members::new(self.ground_size()),
            chosen: vec![SmallVec::new(); self.graph.vertex_count()],
        })
    }

    fn matroids_is_exact(&self, _: Sealed) -> bool {
        self.in_matroid.matroids_is_exact(Sealed)
    }
}

struct ArcSet<'a, M> {
    matroid: &'a AsMatroid<'a, M>,
    watch: Watch,
    members: Members,
    /// The members that enter each vertex.
    chosen: Vec<SmallVec<[usize; 2]>>,
}

impl<M: InMatroid> ArcSet<'_, M> {
    fn is_blocked(&mut self, arc: usize) -> bool {
        self.members.lacks(arc) && !self.can_insert(arc)
    }

    /// Whether `arc` can take the place of the member at `position` among those at its head.
    fn can_replace(&mut self, head: usize, position: usize, arc: usize) -> bool {
        let chosen = &mut self.chosen[head];
        let member = std::mem::replace(&mut chosen[position], arc);
        let fits = self.matroid.admits(head, chosen, &self.watch);
        chosen[position] = member;
        fits
    }

    /// The head of a member, and its position among the members there.
    fn locate(&self, member: usize) -> Option<(usize, usize)> {
        let (_, head) = self.matroid.graph.endpoints(member)?;
        Some((head, self.chosen[head].iter().position(|&arc| arc == member)?))
    }
}

impl<M: InMatroid> IndependentSet for ArcSet<'_, M> {
    read_from_members!();

    fn can_insert(&mut self, arc: usize) -> bool {
        if !self.members.lacks(arc) {
            return false;
        }
        let head = self.matroid.graph.head(arc);
        let chosen = &mut self.chosen[head];
        chosen.push(arc);
        let fits = self.matroid.admits(head, chosen, &self.watch);
        chosen.pop();
        fits
    }

    fn insert(&mut self, arc: usize) -> bool {
        if !self.can_insert(arc) {
            return false;
        }
        self.chosen[self.matroid.graph.head(arc)].push(arc);
        self.members.insert(arc)
    }

    fn remove(&mut self, arc: usize) -> bool {
        let Some((head, position)) = self.locate(arc) else { return false };
        self.chosen[head].swap_remove(position);
        self.members.remove(arc)
    }

    fn circuit(&mut self, arc: usize, members: &mut Vec<usize>) {
        if !self.is_blocked(arc) {
            return;
        }
        let head = self.matroid.graph.head(arc);
        for position in 0..self.chosen[head].len() {
            if self.can_replace(head, position, arc) {
                members.push(self.chosen[head][position]);
            }
        }
    }

    fn replacements(&mut self, member: usize, arcs: &mut Vec<usize>) {
        let Some((head, position)) = self.locate(member) else { return };
        let entering = self.matroid.entering.iter(head);
        arcs.extend(
            entering.filter(|&arc| self.is_blocked(arc) && self.can_replace(head, position, arc)),
        );
    }

    fn replacement_cost(&self) -> usize {
        self.ground_size() / self.chosen.len().max(1)
    }
}
