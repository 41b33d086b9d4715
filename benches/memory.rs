//! The engine's peak heap use beyond the caller's input, its result included.
//!
//! `cargo bench --bench memory -- SCALE` times one uniform digraph of SCALE × 5 million arcs instead.

#[path = "../tests/common/allocator.rs"]
mod allocator;
#[path = "../tests/common/rng.rs"]
mod rng;
#[path = "branching/shapes.rs"]
mod shapes;

use std::time::Instant;

use matroids::branching::Problem;

fn report(name: &str, objective: &str, problem: &Problem, weights: &[i64]) {
    let (n, m) = (problem.graph().vertex_count(), weights.len());
    let start = Instant::now();
    let peak = allocator::measure(|| problem.solve(weights).unwrap()).peak_bytes as f64;
    let (seconds, share) =
        (start.elapsed().as_secs_f64(), 100.0 * peak / (32 * m + 160 * n) as f64);
    println!(
        "| {name} | {objective} | {n} | {m} | {seconds:.2} | {:.0} | {share:.0}% |",
        peak / 1e6
    );
}

fn main() {
    let scale: Option<f64> = std::env::args().skip(1).find_map(|argument| argument.parse().ok());
    println!("| shape | problem | n | m | seconds | peak MB | of 32 m + 160 n bytes |");
    for name in if scale.is_some() { &["uniform"][..] } else { &shapes::NAMES } {
        let (graph, weights) = shapes::generate(name, scale.unwrap_or(1.0));
        report(name, "arborescence", &Problem::new(&graph).minimize().root(0), &weights);
        for b in [2, usize::MAX].into_iter().filter(|_| scale.is_none()) {
            let problem = Problem::new(&graph).capacities(b).minimize().largest();
            report(name, &format!("largest, b = {b}"), &problem, &weights);
        }
    }
}
