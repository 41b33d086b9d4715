//! Generated problems, for the tests and the benchmarks.

// Each of the two uses some of them.
#![allow(dead_code)]

use matroids::Digraph;

use crate::Rng;

/// Where the tails of a vertex's arcs lie.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Shape {
    /// Anywhere.
    Random,
    /// Next to it on a square grid, which makes many small cuts tight.
    Grid,
}

/// A union of b-branchings with the given indegrees, and perhaps further arcs.
pub(crate) struct Planted {
    pub(crate) graph: Digraph,
    pub(crate) capacities: Vec<usize>,
    pub(crate) indegrees: Vec<Vec<usize>>,
}

impl Shape {
    fn neighbour(self, vertex: usize, size: usize, rng: &mut Rng) -> usize {
        if self == Self::Random {
            return rng.below(size);
        }
        let step = [1, size.isqrt()][rng.below(2)];
        let other = if rng.below(2) == 0 { vertex + step } else { vertex.wrapping_sub(step) };
        if other < size { other } else { vertex }
    }

    /// A uniformly random spanning arborescence, by loop-erased walks (Wilson).
    fn arborescence(self, size: usize, root: usize, rng: &mut Rng) -> Vec<(usize, usize)> {
        let (mut parent, mut is_attached) = (vec![root; size], vec![false; size]);
        is_attached[root] = true;
        for start in 0..size {
            let mut vertex = start;
            while !is_attached[vertex] {
                parent[vertex] = self.neighbour(vertex, size, rng);
                vertex = parent[vertex];
            }
            vertex = start;
            while !std::mem::replace(&mut is_attached[vertex], true) {
                vertex = parent[vertex];
            }
        }
        (0..size).filter(|&vertex| vertex != root).map(|vertex| (parent[vertex], vertex)).collect()
    }

    /// One largest b-branching from each root, with b up to `most`, and `spare` further arcs.
    pub(crate) fn plant(
        self,
        size: usize,
        most: usize,
        roots: &[usize],
        spare: usize,
        rng: &mut Rng,
    ) -> Planted {
        let capacities: Vec<usize> = (0..size).map(|_| 1 + rng.below(most)).collect();
        let (mut arcs, mut indegrees) = (Vec::new(), Vec::new());
        for &root in roots {
            arcs.extend(self.arborescence(size, root, rng));
            for (vertex, &capacity) in capacities.iter().enumerate() {
                arcs.extend((1..capacity).map(|_| (self.neighbour(vertex, size, rng), vertex)));
            }
            indegrees.push((0..size).map(|v| capacities[v] - usize::from(v == root)).collect());
        }
        let total = arcs.len() + spare;
        while arcs.len() < total {
            let head = rng.below(size);
            let tail = self.neighbour(head, size, rng);
            arcs.extend((tail != head).then_some((tail, head)));
        }
        rng.shuffle(&mut arcs);
        Planted { graph: Digraph::new(size, arcs).unwrap(), capacities, indegrees }
    }
}

/// Fifteen arcs into each vertex. `count` of them form costly random trees from vertex 0. The
/// others come from anywhere at a random cost, or from the nearest points of a square at their
/// distance.
pub(crate) fn priced_network(
    is_geometric: bool,
    size: usize,
    count: usize,
    rng: &mut Rng,
) -> (Digraph, Vec<i64>) {
    let degree = 15 - count;
    let mut points: Vec<(f64, f64)> = (0..size).map(|_| (rng.unit(), rng.unit())).collect();
    points.sort_by(|a, b| a.0.total_cmp(&b.0));
    let mut arcs = Vec::new();
    for (head, &(x, y)) in points.iter().enumerate() {
        if is_geometric {
            let window = 5 * size.isqrt() + degree;
            let near =
                (head.saturating_sub(window)..size.min(head + window)).filter(|&v| v != head);
            let length = |v: usize| ((points[v].0 - x).hypot(points[v].1 - y) * 1e6) as i64 + 1;
            let mut near: Vec<_> = near.map(|tail| (tail, head, length(tail))).collect();
            near.select_nth_unstable_by_key(degree, |arc| arc.2);
            arcs.extend(&near[..degree]);
        } else {
            let arc = |_| ((head + 1 + rng.below(size - 1)) % size, head, rng.between(1, 999_999));
            arcs.extend((0..degree).map(arc));
        }
    }
    for _ in 0..count {
        let mut order: Vec<usize> = (0..size).collect();
        rng.shuffle(&mut order[1..]);
        let arc = |i| (order[rng.below(i)], order[i], rng.between(1_000_000, 1_999_999));
        arcs.extend((1..size).map(arc));
    }
    Digraph::with_weights(size, arcs).unwrap()
}
