//! Seeded inputs.

use matroids::Matroid;
use matroids::intersection::Problem;
use matroids::matroid::{Graphic, Partition};

use crate::rng::Rng;

pub(crate) struct Workload<A> {
    pub(crate) first: A,
    pub(crate) second: Partition,
    pub(crate) weights: Vec<i64>,
}

impl<A: Matroid> Workload<A> {
    pub(crate) fn problem(&self) -> Problem<&A, &Partition> {
        Problem::new(&self.first, &self.second)
    }
}

fn weights(rng: &mut Rng, count: usize) -> Vec<i64> {
    (0..count).map(|_| rng.between(1, 999_999)).collect()
}

/// A random multigraph with ten edges and one colour for each vertex.
pub(crate) fn rainbow(vertices: usize) -> Workload<Graphic> {
    let (rng, count) = (&mut Rng::new(1), 10 * vertices);
    let edges = (0..count).map(|_| {
        let end = rng.below(vertices);
        (end, (end + 1 + rng.below(vertices - 1)) % vertices)
    });
    Workload {
        first: Graphic::new(vertices, edges).unwrap(),
        second: Partition::from_labels((0..count).map(|_| rng.below(vertices)), 1).unwrap(),
        weights: weights(rng, count),
    }
}

/// Ten random columns for each row, the first of which make a perfect matching.
pub(crate) fn assignment(rows: usize) -> Workload<Partition> {
    let (rng, count) = (&mut Rng::new(2), 10 * rows);
    let mut columns: Vec<usize> = (0..rows).collect();
    rng.shuffle(&mut columns);
    columns.extend((rows..count).map(|_| rng.below(rows)));
    Workload {
        first: Partition::from_labels((0..count).map(|cell| cell % rows), 1).unwrap(),
        second: Partition::from_labels(columns, 1).unwrap(),
        weights: weights(rng, count),
    }
}
