//! `cargo bench --bench intersection -- cells FILE TASK`, for scripts/compare_intersection.py.
//!
//! FILE has rows `row column` or `row column cost`. Each row takes one cell, and so does each column.
//! Prints a number, and the least seconds that it took with building the matroids.
//!
//! | TASK | the number |
//! |---|---|
//! | a quota for the columns | the size of a largest choice, or the least cost of one |
//! | `bottleneck` | the least greatest cost of a largest choice |
//! | `fair` | the least sum of squared loads, where a row takes any number of cells |
//! | `ranked` | the cost of the 200th best |

use std::time::{Duration, Instant};

use matroids::intersection::{self, Problem, fair};
use matroids::matroid::Partition;

/// The peers run in a process that is warm, so these runs repeat for this long.
const WARM_UP: Duration = Duration::from_millis(200);

pub(crate) fn report(words: &[String]) {
    let [file, task] = words else { panic!("expected FILE TASK") };
    let numbers =
        |line: &str| Vec::from_iter(line.split(' ').map(|word| word.parse::<i64>().unwrap()));
    let cells = Vec::from_iter(std::fs::read_to_string(file).unwrap().lines().map(numbers));
    let (quota, [rows, columns]) = (
        task.parse().unwrap_or(1),
        [0, 1].map(|at| Vec::from_iter(cells.iter().map(|cell| cell[at] as u32))),
    );
    let costs = Vec::from_iter(cells.iter().filter_map(|cell| cell.get(2).copied()));
    let solve = || {
        let start = Instant::now();
        if task == "fair" {
            let squares = fair_squares(&rows, &columns);
            return (start.elapsed(), squares);
        }
        let rows = Partition::from_labels(rows.iter().copied(), 1).unwrap();
        let columns = Partition::from_labels(columns.iter().copied(), quota).unwrap();
        let optimum = if costs.is_empty() {
            intersection::largest_common_set(&rows, &columns).unwrap().elements().len() as i64
        } else if task == "bottleneck" {
            *Problem::new(&rows, &columns)
                .minimize()
                .largest()
                .bottleneck(&costs)
                .unwrap()
                .worst()
                .unwrap()
        } else if task == "ranked" {
            let problem = Problem::new(&rows, &columns).minimize().largest();
            *problem.ranking(&costs).unwrap().nth(199).unwrap().unwrap().weight()
        } else {
            *Problem::new(&rows, &columns).minimize().largest().solve(&costs).unwrap().weight()
        };
        (start.elapsed(), optimum)
    };
    let (first, start) = (solve(), Instant::now());
    let more = std::iter::from_fn(|| (start.elapsed() < WARM_UP).then(solve));
    let (time, optimum) = more.fold(first, Ord::min);
    println!("{optimum} {}", time.as_secs_f64());
}

fn fair_squares(people: &[u32], items: &[u32]) -> i64 {
    let count = |list: &[u32]| 1 + *list.iter().max().unwrap() as usize;
    let mut lists = vec![Vec::new(); count(people)];
    people
        .iter()
        .zip(items)
        .for_each(|(&person, &item)| lists[person as usize].push(item as usize));
    let parts = fair::Problem::accepting(count(items), lists).unwrap().solve().unwrap();
    parts.iter().map(|part| part.len().pow(2) as i64).sum()
}
