//! Benchmarks of the greedy engine. Within a group, compare each case with the first.

#[path = "../../tests/common/rng.rs"]
mod rng;
mod shapes;

use std::cell::LazyCell;
use std::hint::black_box;
use std::time::Duration;

use criterion::measurement::WallTime;
use criterion::{BenchmarkGroup, Criterion, SamplingMode};
use matroids::branching::{self, Problem, Solver};
use matroids::matroid::Binary;
use matroids::{Digraph, InMatroid, Orientation, in_matroid};
use rng::Rng;

/// Generated on first use, so that a filtered run pays only for what it measures.
type Shape = LazyCell<(Digraph, Vec<i64>), Box<dyn FnOnce() -> (Digraph, Vec<i64>)>>;

fn shape(name: &'static str, scale: f64) -> Shape {
    LazyCell::new(Box::new(move || shapes::generate(name, scale)))
}

fn group<'a>(criterion: &'a mut Criterion, name: &str) -> BenchmarkGroup<'a, WallTime> {
    let mut group = criterion.benchmark_group(name);
    group.sampling_mode(SamplingMode::Flat);
    group
}

fn bench_solve<M: InMatroid>(
    group: &mut BenchmarkGroup<WallTime>,
    name: &str,
    shape: &Shape,
    problem: impl Fn(&Digraph) -> Problem<M>,
) {
    group.bench_function(name, |bencher| {
        let problem = problem(&shape.0);
        bencher.iter(|| problem.solve(&shape.1).unwrap());
    });
}

fn arborescence(graph: &Digraph) -> Problem<'_> {
    Problem::new(graph).minimize().root(0)
}

/// The least that any solver must do: one pass that finds each vertex's best entering arc.
fn floor(graph: &Digraph, weights: &[i64]) -> Vec<(i64, usize)> {
    let mut best = vec![(i64::MAX, 0); graph.vertex_count()];
    for (arc, ((_, head), &weight)) in graph.arcs().zip(weights).enumerate() {
        if weight < best[head].0 {
            best[head] = (weight, arc);
        }
    }
    best
}

fn each_shape(criterion: &mut Criterion) {
    for name in shapes::NAMES {
        let (tenth, full) = (shape(name, 0.1), shape(name, 1.0));
        let mut floors = group(criterion, &format!("floor/{name}"));
        floors.bench_function("best_arcs", |bencher| {
            let (graph, weights) = &*full;
            bencher.iter(|| floor(graph, weights));
        });
        bench_solve(&mut floors, "arborescence", &full, arborescence);
        floors.finish();

        let sizes = [("tenth", &tenth), ("full", &full)];
        let mut solving = group(criterion, &format!("scaling/solve/{name}"));
        sizes.iter().for_each(|(size, shape)| bench_solve(&mut solving, size, shape, arborescence));
        solving.finish();
        let mut verifying = group(criterion, &format!("scaling/verify/{name}"));
        for (size, shape) in sizes {
            let answer =
                LazyCell::new(|| arborescence(&shape.0).solve_certified(&shape.1).unwrap());
            verifying.bench_function(size, |bencher| {
                let (problem, (tree, certificate)) = (arborescence(&shape.0), &*answer);
                bencher.iter(|| problem.verify(&shape.1, tree, certificate).unwrap());
            });
        }
        let in_floats = LazyCell::new(|| {
            let weights = Vec::from_iter(full.1.iter().map(|&weight| weight as f64 / 7.0));
            (arborescence(&full.0).solve_certified(&weights).unwrap(), weights)
        });
        verifying.bench_function("full_f64", |bencher| {
            let (problem, ((tree, certificate), weights)) = (arborescence(&full.0), &*in_floats);
            bencher.iter(|| problem.verify(weights, tree, certificate).unwrap());
        });
        verifying.finish();

        for (objective, is_spanning) in [("heaviest", false), ("lightest_largest", true)] {
            let mut capacities = group(criterion, &format!("capacities/{objective}/{name}"));
            for b in [1, 2, 3, 4, 8] {
                bench_solve(&mut capacities, &format!("b={b}"), &full, |graph| {
                    let problem = Problem::new(graph).capacities(b);
                    if is_spanning { problem.minimize().largest() } else { problem }
                });
            }
        }
    }
}

fn in_matroids(criterion: &mut Criterion) {
    for name in ["uniform", "geometric"] {
        let full = shape(name, 1.0);
        let labels = |graph: &Digraph, count| {
            let mut rng = Rng::new(2);
            (0..graph.arc_count()).map(move |_| rng.below(count) as u64)
        };
        let mut group = group(criterion, &format!("in_matroids/{name}"));
        bench_solve(&mut group, "capacities", &full, |graph| Problem::new(graph).capacities(4));
        bench_solve(&mut group, "closure", &full, |graph| {
            Problem::new(graph).in_matroid(in_matroid::from_fn(4, |_, arcs| arcs.len() <= 4))
        });
        bench_solve(&mut group, "partition", &full, |graph| {
            Problem::new(graph).in_matroid(in_matroid::Partition::from_labels(4, labels(graph, 8)))
        });
        bench_solve(&mut group, "gf2", &full, |graph| {
            let vectors = Binary::new(labels(graph, 16)).unwrap();
            Problem::new(graph).in_matroid(in_matroid::OnArcs::new(4, vectors))
        });
    }
}

/// What branch and bound asks for, beside one solve.
fn search(criterion: &mut Criterion) {
    for name in ["uniform", "geometric"] {
        let small = shape(name, 0.02);
        let mut group = group(criterion, &format!("search/{name}"));
        bench_solve(&mut group, "solve", &small, arborescence);
        group.bench_function("with_reduced_costs", |bencher| {
            let mut solver = Solver::new(arborescence(&small.0)).unwrap();
            let mut costs = vec![None; small.1.len()];
            bencher
                .iter(|| *solver.solve_with_reduced_costs(&small.1, &mut costs).unwrap().weight());
        });
        group.bench_function("hundredth_best", |bencher| {
            let problem = arborescence(&small.0);
            bencher.iter(|| problem.ranking(&small.1).unwrap().nth(99).unwrap().unwrap());
        });
    }
}

fn random_matrices(size: usize, count: usize) -> (Digraph, Vec<Vec<f64>>) {
    let mut rng = Rng::new(3);
    let matrices = (0..count).map(|_| (0..size * size).map(|_| rng.unit()).collect()).collect();
    (Digraph::matrix(size, Orientation::ColumnToRow).unwrap(), matrices)
}

/// One iteration solves one matrix, and they take turns, so that no branch predictor learns them.
fn matrices(criterion: &mut Criterion) {
    for size in [30, 100] {
        let (graph, matrices) = random_matrices(size, 100);
        let mut turns = matrices.iter().cycle();
        let mut next = || turns.next().unwrap();
        let mut group = group(criterion, &format!("matrix/n={size}"));
        group.bench_function("one_call", |bencher| {
            bencher.iter(|| branching::max_arborescence(&graph, next(), 0).unwrap());
        });
        let problem = Problem::new(&graph).single_root(0);
        group.bench_function("single_root", |bencher| {
            bencher.iter(|| problem.solve(next()).unwrap())
        });
        let mut solver = Solver::new(problem.root(0)).unwrap();
        group.bench_function("warm_solver", |bencher| {
            bencher.iter(|| *black_box(solver.solve(next()).unwrap()).weight());
        });
    }
}

#[cfg(feature = "rayon")]
fn parallel(criterion: &mut Criterion) {
    fn compare<M: InMatroid + Sync>(
        criterion: &mut Criterion,
        name: &str,
        shape: &Shape,
        in_matroid: M,
    ) {
        let problem = || Problem::new(&shape.0).in_matroid(&in_matroid);
        let mut group = group(criterion, name);
        group.bench_function("parallel", |bencher| {
            let problem = problem();
            bencher.iter(|| problem.par_solve(&shape.1).unwrap());
        });
        group.bench_function("serial", |bencher| {
            bencher.iter(|| problem().solve(&shape.1).unwrap())
        });
    }
    compare(
        criterion,
        "parallel/capacities",
        &shape("uniform", 1.0),
        matroids::Capacities::from(4),
    );
    // Each arc stands for a 64-bit vector, which takes a few hundred nanoseconds to derive.
    let costly = in_matroid::from_fn(4, |_, arcs| {
        let derive = |&arc: &usize| (0..100).fold(arc as u64, |state, _| Rng::new(state).bits());
        let mut basis: Vec<u64> = Vec::new();
        for vector in arcs.iter().map(derive) {
            basis.push(basis.iter().fold(vector, |rest, &pivot| rest.min(rest ^ pivot)));
        }
        !basis.contains(&0)
    });
    compare(criterion, "parallel/costly_oracle", &shape("uniform", 0.1), costly);

    let (graph, matrices) = random_matrices(30, 5000);
    let problem = Problem::new(&graph).single_root(0);
    let batch = || matrices.iter().map(|scores| (&problem, &scores[..]));
    let mut group = group(criterion, "parallel/batch");
    group
        .bench_function("parallel", |bencher| bencher.iter(|| branching::par_solve_batch(batch())));
    group.bench_function("serial", |bencher| {
        bencher.iter(|| batch().map(|(problem, scores)| problem.solve(scores)).collect::<Vec<_>>());
    });
}

#[cfg(not(feature = "rayon"))]
fn parallel(_: &mut Criterion) {}

fn main() {
    let mut criterion = Criterion::default()
        .sample_size(10)
        .nresamples(2000)
        .warm_up_time(Duration::from_millis(100))
        .measurement_time(Duration::from_millis(500))
        .configure_from_args();
    for benchmarks in [each_shape, in_matroids, search, matrices, parallel] {
        benchmarks(&mut criterion);
    }
}
