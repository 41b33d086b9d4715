//! Chooses the links of a coded multicast, with a matroid written from scratch.
//!
//! Each link carries an XOR of source packets, given as a bit mask. A node can listen to b links,
//! and has no use for one whose packet it can compute from the others. No group of nodes may be fed
//! entirely from inside. Which links are worth the most?
//!
//! ```text
//! cargo run --example network_coding
//! cargo run --example network_coding -- FILE CAPACITIES
//! ```
//!
//! FILE has rows `tail head weight vector`, with an integer weight and a mask such as `5`, `0b101`
//! or `0x5`. CAPACITIES has rows `vertex b`, and other vertices get 1. `#` starts a comment.

use std::collections::HashMap;
use std::error::Error;
use std::io::{self, Write};
use std::process::ExitCode;

use matroids::branching::Problem;
use matroids::in_matroid::OnArcs;
use matroids::{Digraph, Matroid, matroid};

/// The packet on each link, as a vector over GF(2). The crate's `matroid::Binary` is a tuned one.
struct Packets(Vec<u128>);

impl Matroid for Packets {
    fn ground_size(&self) -> usize {
        self.0.len()
    }

    fn is_independent(&self, links: &[usize]) -> bool {
        let mut basis: Vec<u128> = Vec::new();
        links.iter().all(|&link| {
            // XOR lowers a vector exactly when it clears the other's leading bit.
            let rest = basis.iter().fold(self.0[link], |rest, other| rest.min(rest ^ other));
            basis.push(rest);
            rest != 0
        })
    }
}

/// The butterfly network. Each sink has a tempting link that repeats a packet it already gets.
const BUTTERFLY: &str = "
    source left   9 0b01
    source right  9 0b10
    left   mixer  6 0b01
    right  mixer  6 0b10
    mixer  relay  7 0b11
    left   west   8 0b01
    source west   7 0b01
    relay  west   5 0b11
    right  east   8 0b10
    source east   7 0b10
    relay  east   5 0b11
";
const BUTTERFLY_CAPACITIES: &str = "mixer 2 \n west 2 \n east 2";

type Fallible<T> = Result<T, Box<dyn Error>>;

fn main() -> ExitCode {
    let read = |path| std::fs::read_to_string(path).map_err(|error| format!("{path}: {error}"));
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let run = || match &arguments[..] {
        [] => {
            // Every 4-bit packet: a check like this belongs in the tests of any new matroid.
            matroid::check_axioms(&Packets((0..16).collect()))?;
            solve(BUTTERFLY, BUTTERFLY_CAPACITIES)
        }
        [links, capacities] => solve(&read(links)?, &read(capacities)?),
        _ => Err("usage: network_coding [FILE CAPACITIES]".into()),
    };
    let Err(error) = run() else { return ExitCode::SUCCESS };
    eprintln!("error: {error}");
    ExitCode::from(2)
}

fn solve(links: &str, capacities: &str) -> Fallible<()> {
    let mut vertices = HashMap::new();
    let mut vertex = |name| {
        let next = vertices.len();
        *vertices.entry(name).or_insert(next)
    };
    let (mut names, mut arcs, mut packets) = (Vec::new(), Vec::new(), Vec::new());
    read_rows("FILE", links, |[tail, head, weight, vector]| {
        names.push((tail, head));
        arcs.push((vertex(tail), vertex(head), weight.parse::<i64>()?));
        packets.push(parse_mask(vector)?);
        Ok(())
    })?;
    let mut b = HashMap::new();
    read_rows("CAPACITIES", capacities, |[name, capacity]| match capacity.parse()? {
        0 => Err("capacities start at 1".into()),
        capacity => match b.insert(vertex(name), capacity) {
            Some(_) => Err(format!("{name} has a capacity already").into()),
            None => Ok(()),
        },
    })?;

    let (graph, weights) = Digraph::with_weights(vertices.len(), arcs)?;
    let b: Vec<usize> = (0..vertices.len()).map(|v| b.get(&v).copied().unwrap_or(1)).collect();
    let packets = Packets(packets);
    let problem = Problem::new(&graph).in_matroid(OnArcs::new(b, &packets));
    let (solution, certificate) = problem.solve_certified(&weights)?;
    problem.verify(&weights, &solution, &certificate)?;

    let mut out = io::stdout().lock();
    for &link in solution.arcs() {
        let (tail, head) = names[link];
        writeln!(out, "{tail} -> {head} carries {:#b} for {}", packets.0[link], weights[link])?;
    }
    Ok(writeln!(out, "optimal weight: {}", solution.weight())?)
}

fn read_rows<'a, const N: usize>(
    what: &str,
    text: &'a str,
    mut take: impl FnMut([&'a str; N]) -> Fallible<()>,
) -> Fallible<()> {
    for (line, number) in text.trim_start_matches('\u{feff}').lines().zip(1..) {
        let fields = line.split([' ', '\t', ',']).filter(|field| !field.is_empty());
        let fields: Vec<&str> = fields.take_while(|field| !field.starts_with('#')).collect();
        let result = match fields[..].try_into() {
            Ok(row) => take(row),
            Err(_) if fields.is_empty() => Ok(()),
            Err(_) => Err(format!("expected {N} fields, found {}", fields.len()).into()),
        };
        result.map_err(|error| format!("line {number} of {what}: {error}"))?;
    }
    Ok(())
}

fn parse_mask(text: &str) -> Fallible<u128> {
    Ok(match text.split_at_checked(2) {
        Some(("0b", digits)) => u128::from_str_radix(digits, 2)?,
        Some(("0x", digits)) => u128::from_str_radix(digits, 16)?,
        _ => text.parse()?,
    })
}
