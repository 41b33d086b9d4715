//! Oracle calls and peak memory, which are counted and not timed.
//!
//! `cargo bench --bench intersection -- counts` prints them.

#[path = "../../tests/common/allocator.rs"]
mod allocator;

use std::cell::Cell;

use matroids::{Matroid, intersection, matroid};

use crate::{RANKS, workloads};

pub(crate) fn report() {
    oracle_calls();
    peak_memory();
}

/// Testing every exchange after each of r augmentations takes about r²m calls.
fn oracle_calls() {
    println!("| vertices | edges | first oracle | heaviest | largest | r²m |");
    for rank in [50, 100, 200] {
        let (input, calls) = (workloads::rainbow(rank), Cell::new(0_u64));
        let size = input.weights.len();
        let [forests, colors] = [&input.first as &dyn Matroid, &input.second].map(|inner| {
            let calls = &calls;
            matroid::from_fn(size, move |set| {
                calls.set(calls.get() + 1);
                inner.is_independent(set)
            })
        });
        for (name, first, second) in
            [("colours", &colors, &forests), ("forests", &forests, &colors)]
        {
            intersection::max_common_set(first, second, &input.weights).unwrap();
            let heaviest = calls.take();
            intersection::largest_common_set(first, second).unwrap();
            let (largest, plain) = (calls.take(), rank * rank * size);
            println!("| {rank} | {size} | {name} | {heaviest} | {largest} | {plain} |");
        }
    }
}

fn peak_memory() {
    println!("\n| elements | rainbow, bytes each | assignment, bytes each |");
    for rank in RANKS {
        let (rainbow, assignment) = (workloads::rainbow(rank), workloads::assignment(rank));
        let [first, second] = [
            allocator::measure(|| rainbow.problem().solve(&rainbow.weights).unwrap()),
            allocator::measure(|| {
                assignment.problem().minimize().base().solve(&assignment.weights).unwrap()
            }),
        ]
        .map(|usage| usage.peak_bytes as usize / rainbow.weights.len());
        println!("| {} | {first} | {second} |", rainbow.weights.len());
    }
}
