//! Decodes a parser's score matrix into dependency trees in which one word depends on the root.

use matroids::branching::Problem;
use matroids::{Digraph, Error, Orientation};

const WORDS: [&str; 6] = ["ROOT", "she", "saw", "stars", "with", "binoculars"];
const NEVER: f32 = f32::NEG_INFINITY;

/// Row i holds the log-probability of each word as the governor of word i.
const SCORES: [[f32; 6]; 6] = [
    [NEVER, NEVER, NEVER, NEVER, NEVER, NEVER],
    [-4.0, NEVER, -0.1, -3.5, -6.0, -5.0],
    [-0.2, -3.0, NEVER, -2.5, -5.0, -4.0],
    [-0.6, -4.0, -0.9, NEVER, -5.0, -3.0],
    [-6.0, -6.0, -3.0, -3.2, NEVER, -0.1],
    [-4.0, -5.0, -1.1, -1.4, -0.9, NEVER],
];

fn main() -> Result<(), Error> {
    // Taking each row's best would give two roots, and a cycle between the last two words.
    let graph = Digraph::matrix(WORDS.len(), Orientation::ColumnToRow)?;
    let problem = Problem::new(&graph).single_root(0);
    for tree in problem.ranking(SCORES.as_flattened())?.take(2) {
        let tree = tree?;
        println!("log-probability {:.1}", tree.weight());
        for (word, governor) in tree.parents(&graph)?.into_iter().enumerate() {
            if let Some(governor) = governor {
                println!("  {:<10} <- {}", WORDS[word], WORDS[governor]);
            }
        }
    }
    Ok(())
}
