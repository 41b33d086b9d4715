//! Sharing out items as evenly as people's wishes allow.
//!
//! `cargo run --release --example fair_shares FILE` reads rows `person item`, both numbered from 0, and
//! prints every person's load in ascending order.

mod tables;

use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::error::Error;

use matroids::intersection::fair::Problem;

fn main() -> Result<(), Box<dyn Error>> {
    match &Vec::from_iter(std::env::args().skip(1))[..] {
        [] => tell_story(),
        [file] => print_loads(file),
        _ => Err("usage: fair_shares [FILE]".into()),
    }
}

fn print_loads(file: &str) -> Result<(), Box<dyn Error>> {
    let (mut wishes, mut items) = (BTreeMap::<u32, BTreeSet<usize>>::new(), HashMap::new());
    for (row, number) in tables::read(file)?.iter().zip(1..) {
        let &[person, item] = &row[..] else {
            return Err(format!("{file}: row {number} is not `person item`").into());
        };
        let next = items.len();
        wishes.entry(person).or_default().insert(*items.entry(item).or_insert(next));
    }
    let without_wishes =
        wishes.last_key_value().map_or(0, |(&last, _)| last as usize + 1 - wishes.len());
    let mut loads = Vec::from_iter(
        Problem::accepting(items.len(), wishes.into_values())?.solve()?.iter().map(Vec::len),
    );
    loads.sort_unstable();
    tables::print(std::iter::repeat_n(0, without_wishes).chain(loads).map(Ok))
}

fn tell_story() -> Result<(), Box<dyn Error>> {
    let (people, shifts) = (["Ada", "Bo", "Cy"], ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"]);
    let problem = Problem::accepting(shifts.len(), [0..2, 0..7, 3..7])?;
    let show = |title: &str, parts: &[Vec<usize>]| {
        println!("{title}");
        for (person, part) in people.iter().zip(parts) {
            println!(
                "  {person}: {}",
                Vec::from_iter(part.iter().map(|&shift| shifts[shift])).join(" ")
            );
        }
    };

    let (parts, certificate) = problem.solve_certified()?;
    problem.verify(&parts, &certificate)?;
    show("A week of shifts, as even as can be:", &parts);
    let hours = [1.0, 4.0, 2.0];
    let in_proportion = problem.gains(|person, load| hours[person] / (load + 1) as f64)?;
    show("In proportion to contracts of 1, 4 and 2 days:", &in_proportion.solve()?);
    Ok(())
}
