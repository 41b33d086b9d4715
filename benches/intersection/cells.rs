//! `cargo bench --bench intersection -- cells FILE QUOTA`, for scripts/compare_intersection.py.
//!
//! FILE has rows `row column` or `row column cost`. Each row takes one cell, and each column QUOTA.
//! Prints the size of a largest choice, or the least cost of one, and the seconds that it took.

use std::time::Instant;

use matroids::intersection::{self, Problem};
use matroids::matroid::Partition;

pub(crate) fn report(words: &[String]) {
    let [file, quota] = words else { panic!("expected FILE QUOTA") };
    let numbers =
        |line: &str| Vec::from_iter(line.split(' ').map(|word| word.parse::<i64>().unwrap()));
    let cells = Vec::from_iter(std::fs::read_to_string(file).unwrap().lines().map(numbers));
    let side = |at: usize, quota| Partition::from_labels(cells.iter().map(|cell| cell[at]), quota);
    let (rows, columns) = (side(0, 1).unwrap(), side(1, quota.parse().unwrap()).unwrap());
    let costs = Vec::from_iter(cells.iter().filter_map(|cell| cell.get(2).copied()));

    let start = Instant::now();
    let optimum = if costs.is_empty() {
        intersection::largest_common_set(&rows, &columns).unwrap().elements().len() as i64
    } else {
        *Problem::new(&rows, &columns).minimize().largest().solve(&costs).unwrap().weight()
    };
    println!("{optimum} {}", start.elapsed().as_secs_f64());
}
