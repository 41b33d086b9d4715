//! The most valuable links that form no ring, when each contractor can build only one.
//!
//!     cargo run --release --example rainbow_forest [FILE]
//!
//! That is a heaviest forest with at most one edge of each colour. FILE has one edge a row,
//! `u v weight colour`, where the weight is an integer and the rest are any words. The last line of
//! the output is the optimal weight.

use std::collections::HashMap;
use std::error::Error;
use std::io::{self, BufWriter, Write};
use std::process::ExitCode;
use std::time::Instant;
use std::{env, fs};

use matroids::intersection::Problem;
use matroids::matroid::{Graphic, Partition};

const SAMPLE: &str = "\
# town  town    value  contractor
Aston   Brook   9      red
Brook   Cliff   8      blue
Aston   Cliff   7      green
Cliff   Dale    8      red
Dale    Elm     6      blue
Brook   Elm     5      yellow
Aston   Dale    2      green
";

struct Edge<'a> {
    ends: [&'a str; 2],
    weight: i64,
    color: &'a str,
}

fn parse(text: &str) -> Result<Vec<Edge<'_>>, String> {
    let mut edges = Vec::new();
    for (line, row) in (1..).zip(text.trim_start_matches('\u{feff}').lines()) {
        match *row.split_whitespace().collect::<Vec<_>>() {
            [] => {}
            [first, ..] if first.starts_with('#') => {}
            [first, second, weight, color] => {
                let weight = weight.parse().map_err(|_| {
                    format!("line {line}: the weight {weight:?} is no 64-bit integer")
                })?;
                edges.push(Edge { ends: [first, second], weight, color });
            }
            _ => return Err(format!("line {line}: expected `u v weight colour`")),
        }
    }
    Ok(edges)
}

fn run() -> Result<(), Box<dyn Error>> {
    let text = match env::args_os().nth(1) {
        Some(path) => {
            fs::read_to_string(&path).map_err(|error| format!("{}: {error}", path.display()))?
        }
        None => SAMPLE.to_owned(),
    };
    let edges = parse(&text)?;
    let mut vertices = HashMap::new();
    let mut number = |name| {
        let next = vertices.len();
        *vertices.entry(name).or_insert(next)
    };
    let ends: Vec<_> = edges.iter().map(|edge| edge.ends.map(&mut number).into()).collect();
    let weights: Vec<i64> = edges.iter().map(|edge| edge.weight).collect();

    let start = Instant::now();
    let forests = Graphic::new(vertices.len(), ends)?;
    let one_of_each = Partition::from_labels(edges.iter().map(|edge| edge.color), 1)?;
    let problem = Problem::new(forests, one_of_each);
    let (forest, certificate) = problem.solve_certified(&weights)?;
    let seconds = start.elapsed().as_secs_f64();
    problem.verify(&weights, &forest, &certificate)?;

    let mut out = BufWriter::new(io::stdout().lock());
    for &chosen in forest.elements() {
        let Edge { ends: [first, second], weight, color } = edges[chosen];
        writeln!(out, "{first} {second} {weight} {color}")?;
    }
    let count = forest.elements().len();
    writeln!(
        out,
        "{count} edges, found in {seconds:.6} s and verified optimal, with total weight"
    )?;
    writeln!(out, "{}", forest.weight())?;
    Ok(out.flush()?)
}

fn main() -> ExitCode {
    let Err(error) = run() else { return ExitCode::SUCCESS };
    eprintln!("rainbow_forest: {error}");
    ExitCode::from(2)
}
