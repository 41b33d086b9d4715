//! Intersection and union, on one thread, from the matroids in memory to the answer.

mod after;
mod cells;
mod counts;
mod everyday;
mod own;
#[path = "../../tests/common/rng.rs"]
mod rng;
mod sparse;
mod workloads;

use std::time::Duration;

use criterion::measurement::WallTime;
use criterion::{BenchmarkGroup, Criterion, SamplingMode};
use matroids::intersection::{self, Problem, union};
use matroids::matroid::Partition;
use workloads::Workload;

const RANKS: [usize; 2] = [2_000, 20_000];

fn group<'a>(criterion: &'a mut Criterion, name: &str) -> BenchmarkGroup<'a, WallTime> {
    let mut group = criterion.benchmark_group(name);
    group.sample_size(10).sampling_mode(SamplingMode::Flat);
    group.warm_up_time(Duration::from_millis(100)).measurement_time(Duration::from_secs(1));
    group
}

/// Times `solve` at both sizes of a workload.
fn scaling<I, O>(
    criterion: &mut Criterion,
    name: &str,
    generate: impl Fn(usize) -> I,
    solve: impl Fn(&I) -> O,
) {
    let mut group = group(criterion, name);
    for rank in RANKS {
        let mut input = None;
        group.bench_function(rank.to_string(), |bencher| {
            let input = input.get_or_insert_with(|| generate(rank));
            bencher.iter(|| solve(input));
        });
    }
}

fn sizes(criterion: &mut Criterion) {
    scaling(criterion, "rainbow", workloads::rainbow, |input| {
        input.problem().solve(&input.weights).unwrap()
    });
    let solved = |rank| {
        let input = workloads::rainbow(rank);
        (input.problem().solve_certified(&input.weights).unwrap(), input)
    };
    scaling(criterion, "rainbow_verify", solved, |((solution, certificate), input)| {
        input.problem().verify(&input.weights, solution, certificate).unwrap();
    });
    scaling(criterion, "rainbow_unweighted", workloads::rainbow, |input| {
        intersection::largest_common_set(&input.first, &input.second).unwrap()
    });
    scaling(criterion, "assignment", workloads::assignment, |input| {
        input.problem().minimize().base().solve(&input.weights).unwrap()
    });
    scaling(criterion, "two_forests", workloads::rainbow, |input| {
        union::max_set([&input.first; 2], &input.weights).unwrap()
    });
    scaling(criterion, "arboricity", workloads::rainbow, |input| {
        union::fewest_parts(&input.first).unwrap()
    });
}

fn objectives(criterion: &mut Criterion) {
    let (rank, input) = (RANKS[0], workloads::rainbow(RANKS[0]));
    let (any, Workload { first: forests, weights, .. }) = (input.problem(), &input);
    // Eight colours by weight, so that the heaviest forest is far from balanced.
    let bands =
        Partition::from_labels(weights.iter().map(|weight| weight / 125_000), rank / 8).unwrap();
    let mut group = group(criterion, "objectives");
    for (name, problem) in [
        ("any_size", any),
        ("largest", any.minimize().largest()),
        ("size_50_percent", any.size(rank / 2)),
        ("size_99_percent", any.size(rank * 99 / 100)),
        ("eight_colors", Problem::new(forests, &bands)),
    ] {
        group.bench_function(name, |bencher| bencher.iter(|| problem.solve(weights).unwrap()));
    }
    let floats: Vec<f64> = weights.iter().map(|&weight| weight as f64 / 10.0).collect();
    group.bench_function("f64", |bencher| bencher.iter(|| any.solve(&floats).unwrap()));
}

fn main() {
    let words = Vec::from_iter(std::env::args().skip(1).filter(|word| !word.starts_with('-')));
    match words.first().map(String::as_str) {
        Some("after") => return after::report(&words[1..]),
        Some("bottleneck") => return after::report_bottlenecks(&words[1..]),
        Some("cells") => return cells::report(&words[1..]),
        Some("counts") => return counts::report(),
        Some("everyday") => return everyday::report(&words[1..]),
        Some("own") => return own::report(),
        Some("rank") => return sparse::report_rank(&words[1]),
        Some("sparse") => return sparse::report(),
        Some("variants") => return everyday::report_variants(&words[1..]),
        _ => {}
    }
    let mut criterion = Criterion::default().configure_from_args();
    sizes(&mut criterion);
    objectives(&mut criterion);
    criterion.final_summary();
}
