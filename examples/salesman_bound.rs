//! A Lagrangian lower bound for the asymmetric travelling salesman problem.
//!
//! A tour is an arborescence from the first city, plus one arc back into it, in which one arc leaves
//! every city. Relax that last condition with a toll per city, and adjust the tolls by subgradient
//! steps: each step solves the same digraph with new weights.
//!
//! Runs on made-up cities, or on the TSPLIB full matrix whose path is its argument.

use std::error::Error;

use matroids::branching::{self, Problem, Solver};
use matroids::{Digraph, Orientation};

const STEPS: usize = 1000;

fn main() -> Result<(), Box<dyn Error>> {
    let mut distances = match std::env::args().nth(1) {
        Some(path) => read_tsplib(&std::fs::read_to_string(path)?)?,
        None => hilly_country(40),
    };
    let cities = distances.len().isqrt();
    if cities < 2 || cities * cities != distances.len() {
        return Err(format!("{} distances are no square matrix of cities", distances.len()).into());
    }
    distances.iter_mut().step_by(cities + 1).for_each(|to_itself| *to_itself = f64::INFINITY);
    let graph = Digraph::matrix(cities, Orientation::RowToColumn)?;
    let tree = branching::min_arborescence(&graph, &distances, 0)?;
    println!("cheapest arborescence: {}", tree.weight());

    let tour = nearest_neighbour_tour(&distances, cities);
    let mut solver = Solver::new(Problem::new(&graph).minimize().root(0))?;
    let (mut tolls, mut tolled) = (vec![0.0; cities], distances.clone());
    let mut bound = f64::NEG_INFINITY;
    for step in 0..STEPS {
        for (arc, cost) in tolled.iter_mut().enumerate() {
            *cost = distances[arc] + tolls[arc / cities];
        }
        let tree = solver.solve(&tolled)?;
        let homeward = (1..cities).map(|city| city * cities);
        let home =
            homeward.min_by(|&a, &b| tolled[a].total_cmp(&tolled[b])).ok_or("no way home")?;
        let value = tree.weight() + tolled[home] - tolls.iter().sum::<f64>();
        bound = bound.max(value);

        let mut surplus = vec![-1.0; cities];
        tree.arcs().iter().chain([&home]).for_each(|arc| surplus[arc / cities] += 1.0);
        let norm: f64 = surplus.iter().map(|surplus| surplus * surplus).sum();
        if norm == 0.0 {
            break; // The relaxed optimum is a tour.
        }
        let stride = 0.995_f64.powi(step as i32) * (tour - value) / norm;
        tolls.iter_mut().zip(surplus).for_each(|(toll, surplus)| *toll += stride * surplus);
    }
    println!("the shortest tour is at least {bound:.1} and at most {tour}");
    Ok(())
}

/// Scattered cities, where climbing costs extra.
fn hilly_country(cities: usize) -> Vec<f64> {
    let place = |city: usize| [37, 61, 17].map(|stride| (city * (city + 3) * stride % 101) as f64);
    let distance = |arc: usize| {
        let ([x, y, height], [to_x, to_y, to_height]) = (place(arc / cities), place(arc % cities));
        ((x - to_x).hypot(y - to_y) + (to_height - height).max(0.0) / 2.0).round()
    };
    (0..cities * cities).map(distance).collect()
}

fn nearest_neighbour_tour(distances: &[f64], cities: usize) -> f64 {
    let (mut unvisited, mut here, mut length) = (Vec::from_iter(1..cities), 0, 0.0);
    while !unvisited.is_empty() {
        let from_here = &distances[here * cities..];
        unvisited.sort_by(|&a, &b| from_here[b].total_cmp(&from_here[a]));
        here = unvisited.pop().unwrap_or(0);
        length += from_here[here];
    }
    length + distances[here * cities]
}

fn read_tsplib(text: &str) -> Result<Vec<f64>, String> {
    let Some((_, section)) =
        text.split_once("EDGE_WEIGHT_SECTION").filter(|(header, _)| header.contains("FULL_MATRIX"))
    else {
        return Err("expected a TSPLIB file with a FULL_MATRIX in its EDGE_WEIGHT_SECTION".into());
    };
    let words = section.split_whitespace().take_while(|&word| word != "EOF");
    words.map(|word| word.parse().map_err(|_| format!("{word} is no distance"))).collect()
}
