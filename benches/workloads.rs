//! `cargo bench --bench workloads -- FOLDER` writes the six benchmark digraphs for other programs to
//! read, one `tail head weight` a line.

#[path = "../tests/common/rng.rs"]
mod rng;
#[path = "branching/shapes.rs"]
mod shapes;

use std::fs::{self, File};
use std::io::{self, BufWriter, Write};

fn main() -> io::Result<()> {
    let Some(folder) = std::env::args().skip(1).find(|argument| !argument.starts_with("--")) else {
        return Ok(());
    };
    fs::create_dir_all(&folder)?;
    for name in shapes::NAMES {
        let (graph, weights) = shapes::generate(name, 1.0);
        let mut file = BufWriter::new(File::create(format!("{folder}/{name}.txt"))?);
        for ((tail, head), weight) in graph.arcs().zip(weights) {
            writeln!(file, "{tail} {head} {weight}")?;
        }
        file.flush()?;
    }
    Ok(())
}
