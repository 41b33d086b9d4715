//! The k cheapest assignments, as a tracker needs them when it cannot be sure of the best.
//!
//! `cargo run --release --example best_assignments FILE K` reads a square matrix of integer costs, one row
//! a line, and prints the totals of the K cheapest assignments.

mod tables;

use std::error::Error;

use matroids::intersection::{InOptima, Problem, Solver};

fn main() -> Result<(), Box<dyn Error>> {
    match &Vec::from_iter(std::env::args().skip(1))[..] {
        [] => tell_story(),
        [file, count] => {
            let count =
                count.parse().map_err(|_| format!("K must be a whole number, not {count:?}"))?;
            let (side, costs) = tables::read_square(file)?;
            let [rows, columns] = tables::rows_and_columns(side)?;
            let problem = Problem::new(rows, columns).minimize().base();
            let totals = problem.ranking(&costs)?.take(count).map(|one| Ok(*one?.weight()));
            tables::print(totals)
        }
        _ => Err("usage: best_assignments [FILE K]".into()),
    }
}

fn tell_story() -> Result<(), Box<dyn Error>> {
    let (ships, echoes) = (["ferry", "trawler", "yacht"], ["A", "B", "C"]);
    // How far each echo is from where each ship was expected, in metres.
    let distances = [20, 35, 400, 30, 45, 380, 410, 390, 15];
    let name = |cell: usize| format!("{} is {}", echoes[cell % 3], ships[cell / 3]);
    let [rows, columns] = tables::rows_and_columns(3)?;
    let problem = Problem::new(&rows, &columns).minimize().base();

    println!("The three likeliest readings of a radar sweep:");
    for reading in problem.ranking(&distances)?.take(3) {
        let (cells, total) = reading?.into_inner();
        println!("  {total:4} m: {}", Vec::from_iter(cells.into_iter().map(name)).join(", "));
    }
    let classes = Solver::new(problem)?.in_optima(&distances)?;
    for cell in (0..9).filter(|&cell| classes[cell] == InOptima::Always) {
        println!("All of the best readings agree that {}.", name(cell));
    }
    Ok(())
}
