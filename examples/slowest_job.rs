//! The assignment whose slowest job is done soonest.
//!
//! `cargo run --release --example slowest_job FILE` reads a square matrix of integer times, one row a line,
//! and prints the least possible greatest time of an assignment.

mod tables;

use std::error::Error;

use matroids::intersection::Problem;

fn main() -> Result<(), Box<dyn Error>> {
    match &Vec::from_iter(std::env::args().skip(1))[..] {
        [] => tell_story(),
        [file] => {
            let (side, times) = tables::read_square(file)?;
            let [rows, columns] = tables::rows_and_columns(side)?;
            let best = Problem::new(rows, columns).minimize().base().bottleneck(&times)?;
            tables::print(best.worst().map(Ok))
        }
        _ => Err("usage: slowest_job [FILE]".into()),
    }
}

fn tell_story() -> Result<(), Box<dyn Error>> {
    let (crews, faults) = (["north", "east", "west"], ["bridge", "school", "mill"]);
    let minutes = [5, 30, 60, 28, 50, 70, 45, 29, 12];
    let [rows, columns] = tables::rows_and_columns(3)?;
    let problem = Problem::new(&rows, &columns).minimize().base();
    let show = |title: &str, cells: &[usize]| {
        println!("{title}");
        cells.iter().for_each(|&cell| {
            println!("  {} to the {}: {} min", crews[cell / 3], faults[cell % 3], minutes[cell])
        });
        let times = || cells.iter().map(|&cell| minutes[cell]);
        println!(
            "  {} min in all, and {} for the last",
            times().sum::<i32>(),
            times().max().unwrap_or(0)
        );
    };

    show(
        "Three crews, three power faults. The least driving in all:",
        problem.solve(&minutes)?.elements(),
    );
    let soonest = problem.bottleneck(&minutes)?;
    problem.verify_bottleneck(&minutes, &soonest)?;
    show("The last fault reached soonest, as proved:", soonest.elements());
    Ok(())
}
