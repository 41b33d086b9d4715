//! Random problems, and their solutions straight from the definitions.

use matroids::branching::Problem;
use matroids::{Capacities, Digraph, Error, InMatroid, Orientation, Sense};

use crate::common::{Rng, is_b_branching, subsets};

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Objective {
    AnySize,
    Largest,
    AnyRoot,
    Root(usize),
    SingleRoot(usize),
    Indegrees(Vec<usize>),
}

#[derive(Clone, Debug)]
pub(crate) struct Model {
    pub(crate) graph: Digraph,
    pub(crate) b: Vec<usize>,
    /// A GF(2) vector per arc, or none for plain capacities.
    pub(crate) vectors: Option<Vec<u8>>,
    pub(crate) weights: Vec<i64>,
    pub(crate) sense: Sense,
    pub(crate) objective: Objective,
    pub(crate) required: Vec<usize>,
    pub(crate) forbidden: Vec<usize>,
}

pub(crate) fn are_linearly_independent(vectors: impl Iterator<Item = u8>) -> bool {
    let mut basis: Vec<u8> = Vec::new();
    for vector in vectors {
        basis.push(basis.iter().fold(vector, |rest, &pivot| rest.min(rest ^ pivot)));
    }
    !basis.contains(&0)
}

impl InMatroid for Model {
    fn capacity(&self, vertex: usize) -> usize {
        self.b[vertex]
    }

    fn is_independent(&self, vertex: usize, arcs: &[usize]) -> bool {
        assert!(arcs.len() <= self.b[vertex], "the oracle is promised at most b(v) arcs");
        for (seen, &arc) in arcs.iter().enumerate() {
            assert!(self.graph.endpoints(arc).unwrap().1 == vertex && !arcs[..seen].contains(&arc));
        }
        self.vectors
            .as_ref()
            .is_none_or(|all| are_linearly_independent(arcs.iter().map(|&a| all[a])))
    }

    fn is_uniform(&self, _: usize) -> bool {
        self.vectors.is_none()
    }
}

impl Model {
    /// Any objective and options, on at most these many vertices and arcs.
    pub(crate) fn random(rng: &mut Rng, most_vertices: usize, most_arcs: usize) -> Self {
        let n = 1 + rng.below(most_vertices);
        let graph = if n * n <= most_arcs && rng.below(4) == 0 {
            let orientations = [Orientation::RowToColumn, Orientation::ColumnToRow];
            Digraph::matrix(n, orientations[rng.below(2)]).unwrap()
        } else {
            let m = most_arcs - rng.below(most_arcs + 1).min(rng.below(most_arcs + 1));
            Digraph::new(n, (0..m).map(|_| (rng.below(n), rng.below(n)))).unwrap()
        };
        Self::on(rng, graph)
    }

    pub(crate) fn on(rng: &mut Rng, graph: Digraph) -> Self {
        let (n, m) = (graph.vertex_count(), graph.arc_count());
        let largest_b = [1, 1, 2, 3][rng.below(4)];
        let b: Vec<usize> = (0..n).map(|_| 1 + rng.below(largest_b)).collect();
        let objective = match rng.below(7) {
            0 | 1 => Objective::AnySize,
            2 => Objective::Largest,
            3 => Objective::AnyRoot,
            4 => Objective::Root(rng.below(n)),
            5 => Objective::SingleRoot(rng.below(n)),
            _ => {
                Objective::Indegrees(b.iter().map(|b| b - usize::from(rng.below(3) == 0)).collect())
            }
        };
        let (low, high) = [(-3, 6), (-20, 20), (0, 2), (-100, 30)][rng.below(4)];
        let mut some_arcs = || {
            let count = if m > 0 && rng.below(3) == 0 { 1 + rng.below(3) } else { 0 };
            (0..count).map(|_| rng.below(m)).collect()
        };
        Self {
            required: some_arcs(),
            forbidden: some_arcs(),
            vectors: (rng.below(3) == 0).then(|| (0..m).map(|_| rng.below(8) as u8).collect()),
            weights: (0..m).map(|_| rng.between(low, high)).collect(),
            sense: [Sense::Maximize, Sense::Minimize][rng.below(2)],
            graph,
            b,
            objective,
        }
    }

    pub(crate) fn problem(&self) -> Problem<'_, &Self> {
        self.problem_on(&self.graph)
    }

    pub(crate) fn problem_on<'a>(&'a self, graph: &'a Digraph) -> Problem<'a, &'a Self> {
        let problem = Problem::new(graph).in_matroid(self).sense(self.sense);
        let problem = problem.require(self.required.clone()).forbid(self.forbidden.clone());
        match self.objective.clone() {
            Objective::AnySize => problem.any_size(),
            Objective::Largest => problem.largest(),
            Objective::AnyRoot => problem.any_root(),
            Objective::Root(root) => problem.root(root),
            Objective::SingleRoot(root) => problem.single_root(root),
            Objective::Indegrees(indegrees) => problem.indegrees(indegrees),
        }
    }

    pub(crate) fn plain_problem(&self) -> Problem<'_, Capacities> {
        self.problem().in_matroid(Capacities::from(&self.b))
    }

    pub(crate) fn weight_of(&self, arcs: &[usize]) -> i64 {
        arcs.iter().map(|&arc| self.weights[arc]).sum()
    }

    pub(crate) fn is_restricted_b_branching(&self, arcs: &[usize]) -> bool {
        let ends: Vec<_> = self.graph.arcs().collect();
        let entering = |v| arcs.iter().copied().filter(|&arc| ends[arc].1 == v).collect::<Vec<_>>();
        is_b_branching(&ends, &self.b, arcs)
            && (0..self.b.len()).all(|v| self.is_independent(v, &entering(v)))
    }

    /// Every solution, best first.
    pub(crate) fn enumerate(&self) -> Vec<Vec<usize>> {
        let mut all: Vec<Vec<usize>> = subsets(self.graph.arc_count())
            .filter(|arcs| self.required.iter().all(|arc| arcs.contains(arc)))
            .filter(|arcs| !self.forbidden.iter().any(|arc| arcs.contains(arc)))
            .filter(|arcs| self.has_the_indegrees(arcs) && self.is_restricted_b_branching(arcs))
            .collect();
        if self.objective == Objective::Largest {
            let most = all.iter().map(Vec::len).max();
            all.retain(|arcs| Some(arcs.len()) == most);
        }
        let sign = if self.sense == Sense::Maximize { -1 } else { 1 };
        all.sort_by_key(|arcs| sign * self.weight_of(arcs));
        all
    }

    fn has_the_indegrees(&self, arcs: &[usize]) -> bool {
        let ends = || arcs.iter().map(|&arc| self.graph.endpoints(arc).unwrap());
        let indegree = |vertex| ends().filter(|&(_, head)| head == vertex).count();
        let n = self.b.len();
        let is_rooted = |root| (0..n).all(|v| indegree(v) == if v == root { 0 } else { self.b[v] });
        match &self.objective {
            Objective::AnySize | Objective::Largest => true,
            Objective::AnyRoot => arcs.len() + 1 == self.b.iter().sum::<usize>(),
            &Objective::Root(root) => is_rooted(root),
            &Objective::SingleRoot(root) => {
                is_rooted(root) && (n == 1 || ends().filter(|&(tail, _)| tail == root).count() == 1)
            }
            Objective::Indegrees(indegrees) => (0..n).all(|v| indegree(v) == indegrees[v]),
        }
    }
}

/// The witness of a result that must be infeasible.
pub(crate) fn violation<T: std::fmt::Debug>(result: Result<T, Error>) -> matroids::Violation {
    match result {
        Err(Error::Infeasible(violation)) => violation,
        other => panic!("expected an infeasible problem, got {other:?}"),
    }
}
