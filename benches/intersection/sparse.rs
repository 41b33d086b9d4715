//! Count matroids and unions at full size, each timed once.
//!
//! `cargo bench --bench intersection -- sparse` prints the tables of docs/performance.md. With
//! `rank FILE`, it prints the (2, 3) rank of a file of `u v` rows and the seconds that this takes.

use matroids::Matroid;
use matroids::intersection::union::{self, Problem};
use matroids::matroid::{self, Sparsity};

use crate::everyday::{Edges, costs, forests, grid, random, skewed, timed};
use crate::rng::Rng;

type Shape = (&'static str, fn(&mut Rng, usize) -> Edges);
type Job = (&'static str, fn(&Edges, &[i64]) -> f64);

const SHAPES: [Shape; 6] = [
    ("random, 5n edges", |rng, n| random(rng, n, 5)),
    ("random, 2n edges", |rng, n| random(rng, n, 2)),
    ("skewed, 5n edges", skewed),
    ("grid with diagonals", |_, n| grid(n)),
    ("the same, half of its edges", |rng, n| {
        grid(n).into_iter().filter(|_| rng.below(2) == 0).collect()
    }),
    ("complete, 5n edges", |_, n| {
        (0..(10 * n).isqrt()).flat_map(|u| (0..u).map(move |v| (u, v))).collect()
    }),
];

const JOBS: [Job; 6] = [
    ("rank", |edges, _| on_bars(edges, Sparsity::rank)),
    ("components", |edges, _| on_bars(edges, Sparsity::rigid_components)),
    ("redundant edges", |edges, _| on_bars(edges, Sparsity::redundant_edges)),
    ("lightest base", |edges, costs| {
        on_bars(edges, |bars| matroid::min_base(bars, costs).unwrap())
    }),
    ("lightest 3 forests", |edges, costs| {
        let problem = Problem::copies(forests(edges), 3).minimize().largest();
        timed(|| problem.solve_certified(costs).unwrap()).1
    }),
    ("arboricity", |edges, _| {
        let graph = forests(edges);
        timed(|| union::fewest_parts(&graph).unwrap()).1
    }),
];

fn bars(edges: &Edges) -> Sparsity {
    let vertices = edges.iter().map(|&(u, v)| u.max(v) + 1).max().unwrap();
    Sparsity::new(vertices, edges.iter().copied(), 2, 3).unwrap()
}

fn on_bars<T>(edges: &Edges, work: impl FnOnce(&Sparsity) -> T) -> f64 {
    let bars = bars(edges);
    timed(|| work(&bars)).1
}

pub(crate) fn report() {
    println!("| seconds (10× the size) | {} |", JOBS.map(|job| job.0).join(" | "));
    println!("|---|{}", "--:|".repeat(JOBS.len()));
    for (name, generate) in SHAPES {
        let inputs = [10_000, 100_000].map(|n| {
            let rng = &mut Rng::new(1);
            let edges = Vec::from_iter(generate(rng, n).into_iter().filter(|(u, v)| u != v));
            (costs(rng, edges.len()), edges)
        });
        let cells = JOBS.map(|(_, job)| {
            let [small, large] = inputs.each_ref().map(|(costs, edges)| job(edges, costs));
            format!("{large:.2} ({:.0})", large / small)
        });
        println!("| {name} | {} |", cells.join(" | "));
    }
}

pub(crate) fn report_rank(path: &str) {
    let text = std::fs::read_to_string(path).unwrap();
    let ends = Vec::from_iter(text.split_whitespace().map(|end| end.parse().unwrap()));
    let bars = bars(&ends.chunks(2).map(|pair| (pair[0], pair[1])).collect());
    let (rank, seconds) = timed(|| bars.rank());
    println!("{rank} {seconds}");
}
