//! Benchmarks of `packing`.
//!
//! The Bitcoin OTC cover runs if `BITCOIN_OTC` holds the path of SNAP's `soc-sign-bitcoinotc.csv`, or
//! the file is in `../shared/data`.

#[path = "../tests/packing/instances.rs"]
mod instances;
#[path = "../tests/common/rng.rs"]
mod rng;

use std::cell::LazyCell;
use std::time::Duration;

use criterion::measurement::WallTime;
use criterion::{BenchmarkGroup, Criterion, SamplingMode};
use instances::{Shape, priced_network};
use matroids::matroid::{Partition, Sparsity};
use matroids::packing::{self, Problem};
use matroids::{Digraph, intersection};
use rng::Rng;

fn group<'a>(criterion: &'a mut Criterion, name: &str) -> BenchmarkGroup<'a, WallTime> {
    let mut group = criterion.benchmark_group(name);
    group.sampling_mode(SamplingMode::Flat);
    group
}

/// k = 4. A tight instance is a union of four b-branchings; a slack one has ten arcs a vertex to
/// pack from, or a tenth of the union's arcs fewer to cover.
fn pack_and_cover(criterion: &mut Criterion) {
    const PARTS: usize = 4;
    for (shape, shape_name) in [(Shape::Random, "random"), (Shape::Grid, "grid")] {
        let mut group = group(criterion, shape_name);
        for (name, most, spare) in [("tight_b1", 1, 0), ("tight_b2", 2, 0), ("slack_b2", 2, 4)] {
            for size in [10_000, 100_000] {
                let roots = [0, size / 4, size / 2, size - 1];
                let plant = |spare| shape.plant(size, most, &roots, spare, &mut Rng::new(1));
                let planted = LazyCell::new(|| plant(spare * size));
                group.bench_function(format!("pack/{name}/{size}"), |bencher| {
                    let problem = Problem::with_indegrees(&planted.graph, &planted.indegrees);
                    let problem = problem.capacities(&planted.capacities);
                    bencher.iter(|| problem.solve_unweighted().unwrap());
                });
                group.bench_function(format!("cover/{name}/{size}"), |bencher| {
                    let tight = if spare == 0 { &planted.graph } else { &plant(0).graph };
                    let dropped = if spare == 0 { 0 } else { tight.arc_count() / 10 };
                    let graph = &Digraph::new(size, tight.arcs().skip(dropped)).unwrap();
                    bencher.iter(|| packing::cover(graph, &planted.capacities, PARTS).unwrap());
                });
                if spare == 0 {
                    group.bench_function(format!("separate/{name}/{size}"), |bencher| {
                        let (graph, capacities) = (&planted.graph, &planted.capacities);
                        let point = vec![1.0 / PARTS as f64; graph.arc_count()];
                        bencher.iter(|| packing::separate(graph, capacities, &point).unwrap());
                    });
                }
            }
        }
    }
}

/// Three arborescences among fifteen arcs a vertex, beside the general intersection solver.
fn cheapest(criterion: &mut Criterion) {
    const PARTS: usize = 3;
    let mut group = group(criterion, "cheapest");
    for (is_geometric, name) in [(false, "uniform"), (true, "geometric")] {
        for size in [1000, 10_000] {
            let network =
                LazyCell::new(|| priced_network(is_geometric, size, PARTS, &mut Rng::new(2)));
            group.bench_function(format!("certified/{name}/{size}"), |bencher| {
                let (graph, costs) = &*network;
                let problem = Problem::rooted(graph, 0, PARTS).minimize();
                bencher.iter(|| problem.solve_certified(costs).unwrap());
            });
            if size > 1000 {
                continue;
            }
            group.bench_function(format!("by_intersection/{name}/{size}"), |bencher| {
                let (graph, costs) = &*network;
                let quotas = (0..size).map(|vertex| PARTS * vertex.min(1));
                let entering = Partition::new(graph.arcs().map(|(_, head)| head), quotas).unwrap();
                let forests = Sparsity::new(size, graph.arcs(), PARTS, PARTS).unwrap();
                let problem = intersection::Problem::new(entering, forests).minimize().largest();
                bencher.iter(|| problem.solve(costs).unwrap());
            });
        }
    }
}

/// As many arborescences as fit into a union of five random cycles, each both ways.
fn most_arborescences(criterion: &mut Criterion) {
    let mut group = group(criterion, "most_arborescences");
    for size in [10_000, 100_000] {
        group.bench_function(size.to_string(), |bencher| {
            let graph = cycles(size, 5);
            bencher.iter(|| {
                let (count, _) = packing::arborescence_count(&graph, 0).unwrap();
                packing::arborescences(&graph, 0, count).unwrap()
            });
        });
    }
}

/// 200 vertices and 2,000 arcs, whose multiplicities grow with k.
fn multiplicities(criterion: &mut Criterion) {
    let graph = cycles(200, 5);
    for (name, k) in [("k=1e6", 1_000_000), ("k=1e12", 1_000_000_000_000)] {
        let mut rng = Rng::new(4);
        let bandwidths = Vec::from_iter(graph.arcs().map(|_| rng.bits() % (k / 2)));
        let mut copies = vec![0; graph.arc_count()];
        let plan = packing::max_broadcast(&graph, &bandwidths, 0).unwrap();
        for (arcs, count) in plan.parts() {
            arcs.iter().for_each(|&arc| copies[arc] += count);
        }
        let mut group = group(criterion, &format!("multiplicities/{name}"));
        group.bench_function("decompose", |bencher| {
            bencher.iter(|| packing::decompose_compact(&graph, 1, &copies, plan.rate()).unwrap());
        });
        group.bench_function("broadcast", |bencher| {
            bencher.iter(|| packing::max_broadcast(&graph, &bandwidths, 0).unwrap());
        });
    }
}

fn cycles(size: usize, count: usize) -> Digraph {
    let (mut rng, mut order, mut arcs) = (Rng::new(3), Vec::from_iter(0..size), Vec::new());
    for _ in 0..count {
        (1..size).for_each(|last| order.swap(last, rng.below(last + 1)));
        let edges = (0..size).map(|at| (order[at], order[(at + 1) % size]));
        arcs.extend(edges.flat_map(|(u, v)| [(u, v), (v, u)]));
    }
    Digraph::new(size, arcs).unwrap()
}

fn bitcoin(criterion: &mut Criterion) {
    let text = match std::env::var_os("BITCOIN_OTC") {
        Some(path) => std::fs::read_to_string(path).expect("BITCOIN_OTC should name a file"),
        None => match std::fs::read_to_string("../shared/data/soc-sign-bitcoinotc.csv") {
            Ok(text) => text,
            Err(_) => return,
        },
    };
    let ends = |line: &str| {
        let mut fields = line.split(',').map(|field| field.parse::<usize>().unwrap());
        (fields.next().unwrap(), fields.next().unwrap())
    };
    let arcs: Vec<(usize, usize)> = text.lines().map(ends).collect();
    let size = 1 + arcs.iter().map(|&(tail, head)| tail.max(head)).max().unwrap();
    let graph = Digraph::new(size, arcs).unwrap();
    let mut group = group(criterion, "bitcoin_otc");
    for b in [1, 2] {
        let fewest = || packing::cover_count(&graph, b).unwrap().0;
        group.bench_function(format!("cover/b{b}/k{}", fewest()), |bencher| {
            bencher.iter(|| packing::cover(&graph, b, fewest()).unwrap());
        });
    }
}

fn main() {
    let mut criterion = Criterion::default()
        .sample_size(10)
        .nresamples(2000)
        .warm_up_time(Duration::from_millis(100))
        .measurement_time(Duration::from_millis(500))
        .configure_from_args();
    for benchmarks in [pack_and_cover, cheapest, most_arborescences, multiplicities, bitcoin] {
        benchmarks(&mut criterion);
    }
}
