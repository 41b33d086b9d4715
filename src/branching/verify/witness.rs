//! Whether a violation is true, and rules out every solution.

use fixedbitset::FixedBitSet;

use crate::branching::instance::{Instance, Objective};
use crate::structures::Groups;
use crate::{Error, InMatroid, Rejection, Violation, Weight};

pub(in crate::branching) fn check<W: Weight, M: InMatroid>(
    instance: &Instance<W, M>,
    violation: &Violation,
) -> Result<(), Error> {
    let graph = instance.graph;
    for vertex in violation.vertices() {
        Error::check_vertex(vertex, graph.vertex_count())?;
    }
    let required = instance.fixed.required.ones().map(|arc| (graph.head(arc), arc));
    let required = Groups::new(graph.vertex_count(), required.collect::<Vec<_>>().into_iter());
    if (Facts { instance, required }).confirm(violation) {
        return Ok(());
    }
    Err(Rejection::unproven(format!("this is untrue, or rules nothing out: {violation}")).into())
}

struct Facts<'a, W, M> {
    instance: &'a Instance<'a, W, M>,
    /// The required arcs, by head.
    required: Groups,
}

impl<W: Weight, M: InMatroid> Facts<'_, W, M> {
    fn confirm(&self, violation: &Violation) -> bool {
        let instance = self.instance;
        let (graph, in_matroid) = (instance.graph, &instance.in_matroid);
        let is_prescribed = instance.objective.prescribes_indegrees();
        match violation {
            &Violation::VertexUnderfed { vertex, needed, available } => {
                is_prescribed
                    && needed == instance.limit(vertex) as u128
                    && available == self.most_entering(vertex, |_| true) as u128
                    && available < needed
            }
            Violation::SetUnderfed { vertices, needed, available } => {
                let is_full =
                    |&vertex: &usize| instance.limit(vertex) == in_matroid.capacity(vertex);
                is_prescribed
                    && (*needed, *available) == (1, 0)
                    && vertices.iter().all(is_full)
                    && self.is_closed(vertices, |_| true)
            }
            &Violation::VertexOverfull { vertex, count, limit } => {
                count == self.required.get(vertex).len() as u128
                    && limit == instance.limit(vertex) as u128
                    && count > limit
            }
            Violation::SetOverfull { vertices, count, limit } => {
                let set = self.set_of(vertices);
                let entering = set.ones().flat_map(|vertex| self.required.iter(vertex));
                let inside = entering.filter(|&arc| set.contains(graph.tail(arc))).count();
                let capacity: u128 = set.ones().map(|v| in_matroid.capacity(v) as u128).sum();
                *count == inside as u128 && capacity.checked_sub(1) == Some(*limit) && count > limit
            }
            Violation::Dependent { vertex, arcs } => {
                let is_required =
                    |&arc: &usize| instance.is_required(arc) && graph.head(arc) == *vertex;
                arcs.is_sorted_by(|a, b| a < b)
                    && arcs.iter().all(is_required)
                    && !self.fits(*vertex, arcs)
            }
            &Violation::ArcOverused { arc, endpoints, count, limit } => {
                graph.endpoints(arc) == Some(endpoints)
                    && (count, limit) == (1, 0)
                    && instance.is_required(arc)
                    && !instance.is_allowed(arc)
            }
            Violation::SeveralRoots { first, second } if first == second => {
                self.roots_needed(first) > 1
            }
            Violation::SeveralRoots { first, second } => {
                self.set_of(first).is_disjoint(&self.set_of(second))
                    && self.roots_needed(first) > 0
                    && self.roots_needed(second) > 0
            }
        }
    }

    /// A lower bound on what `vertices` use up of the objective's one root: its one missing arc
    /// under `any_root`, and its one leaving arc under `single_root`.
    fn roots_needed(&self, vertices: &[usize]) -> usize {
        let single_root = match *self.instance.objective {
            Objective::AnyRoot => None,
            Objective::SingleRoot(root) if !vertices.contains(&root) => Some(root),
            _ => return 0,
        };
        let is_ordinary = |arc| Some(self.instance.graph.tail(arc)) != single_root;
        let as_a_set = usize::from(self.is_closed(vertices, is_ordinary));
        let &[vertex] = vertices else { return as_a_set };
        let required = self.required.iter(vertex).filter(|&arc| !is_ordinary(arc)).count();
        let missing =
            self.instance.limit(vertex).saturating_sub(self.most_entering(vertex, is_ordinary));
        as_a_set.max(required.saturating_add(missing))
    }

    /// The most arcs that can enter `vertex` together: the required ones, and those that `may_use`.
    fn most_entering(&self, vertex: usize, may_use: impl Fn(usize) -> bool) -> usize {
        let graph = self.instance.graph;
        let mut arcs: Vec<usize> = self.required.iter(vertex).collect();
        for arc in (0..graph.arc_count()).filter(|&arc| graph.head(arc) == vertex) {
            if self.is_optional(arc) && may_use(arc) {
                arcs.push(arc);
                if !self.fits(vertex, &arcs) {
                    arcs.pop();
                }
            }
        }
        arcs.len()
    }

    /// Whether `vertices` are not empty, and no arc that `may_use` can enter them from outside.
    fn is_closed(&self, vertices: &[usize], may_use: impl Fn(usize) -> bool) -> bool {
        let set = self.set_of(vertices);
        let can_enter = |(arc, (tail, head))| {
            set.contains(head) && !set.contains(tail) && may_use(arc) && {
                let joined = || self.required.iter(head).chain([arc]).collect::<Vec<_>>();
                self.instance.is_required(arc)
                    || self.is_optional(arc) && self.fits(head, &joined())
            }
        };
        !vertices.is_empty() && !self.instance.graph.arcs().enumerate().any(can_enter)
    }

    fn is_optional(&self, arc: usize) -> bool {
        self.instance.is_allowed(arc) && !self.instance.is_required(arc)
    }

    fn fits(&self, vertex: usize, arcs: &[usize]) -> bool {
        arcs.len() <= self.instance.limit(vertex)
            && self.instance.in_matroid.is_independent(vertex, arcs)
    }

    fn set_of(&self, vertices: &[usize]) -> FixedBitSet {
        let mut set = FixedBitSet::with_capacity(self.instance.graph.vertex_count());
        set.extend(vertices.iter().copied());
        set
    }
}
