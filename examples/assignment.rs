//! The cheapest way to give each worker one job and each job one worker, as a common base of two
//! partition matroids.
//!
//!     cargo run --release --example assignment [FILE]
//!
//! FILE has one offer a row, `worker job cost`, where the cost is an integer. The last line of the
//! output is the optimal cost.

use std::error::Error;
use std::time::Instant;
use std::{env, fs};

use matroids::intersection::Problem;
use matroids::matroid::Partition;

const SAMPLE: &str = "\
Ada paint 1
Ada weld  3
Bo  paint 2
Bo  saw   8
Cy  weld  9
Cy  saw   4
";

fn main() -> Result<(), Box<dyn Error>> {
    let text = env::args_os().nth(1).map_or(Ok(SAMPLE.to_owned()), fs::read_to_string)?;
    let (mut offers, mut costs) = (Vec::new(), Vec::<i64>::new());
    for (line, row) in (1..).zip(text.lines()).filter(|(_, row)| !row.trim().is_empty()) {
        let malformed = || format!("line {line}: expected `worker job cost`");
        let [worker, job, cost] = *row.split_whitespace().collect::<Vec<_>>() else {
            return Err(malformed().into());
        };
        offers.push((worker, job));
        costs.push(cost.parse().map_err(|_| malformed())?);
    }
    let workers = Partition::from_labels(offers.iter().map(|&(worker, _)| worker), 1)?;
    let jobs = Partition::from_labels(offers.iter().map(|&(_, job)| job), 1)?;
    let problem = Problem::new(workers, jobs).minimize().base();

    let start = Instant::now();
    let (plan, certificate) = problem.solve_certified(&costs)?;
    let seconds = start.elapsed().as_secs_f64();
    problem.verify(&costs, &plan, &certificate)?;

    for &offer in plan.elements() {
        println!("{} does {} for {}", offers[offer].0, offers[offer].1, costs[offer]);
    }
    println!("Found in {seconds:.6} s and verified optimal, with total cost\n{}", plan.weight());
    Ok(())
}
