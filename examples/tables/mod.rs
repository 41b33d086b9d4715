//! Tables of whole numbers, for the examples that read a file.

// Each example uses some of this.
#![allow(dead_code)]

use std::error::Error;
use std::fmt::Display;
use std::io::{ErrorKind, Write};
use std::str::FromStr;

use matroids::matroid::Partition;

/// The numbers of each line that is not blank. Spaces or commas part them.
pub(crate) fn read<T: FromStr>(file: &str) -> Result<Vec<Vec<T>>, Box<dyn Error>> {
    let text = std::fs::read_to_string(file).map_err(|error| format!("{file}: {error}"))?;
    let lines = text
        .trim_start_matches('\u{feff}')
        .lines()
        .zip(1..)
        .filter(|(line, _)| !line.trim().is_empty());
    let row = |(line, number): (&str, usize)| {
        let words = line.split(',').flat_map(|cell| {
            if cell.trim().is_empty() { vec![""] } else { cell.split_whitespace().collect() }
        });
        let parse = |word: &str| {
            word.parse()
                .map_err(|_| format!("{file}, line {number}: {word:?} is no whole number in range"))
        };
        words.map(parse).collect::<Result<Vec<T>, _>>()
    };
    Ok(lines.map(row).collect::<Result<_, _>>()?)
}

/// The side of a square matrix, and its cells row by row.
pub(crate) fn read_square(file: &str) -> Result<(usize, Vec<i64>), Box<dyn Error>> {
    let rows = read(file)?;
    match rows.iter().position(|row| row.len() != rows.len()) {
        _ if rows.is_empty() => Err(format!("{file} has no rows").into()),
        Some(at) => Err(format!(
            "{file} has {} rows, but row {} has {} numbers",
            rows.len(),
            at + 1,
            rows[at].len()
        )
        .into()),
        None => Ok((rows.len(), rows.concat())),
    }
}

/// On the cells of a square matrix: one from each row, and one from each column.
pub(crate) fn rows_and_columns(side: usize) -> Result<[Partition; 2], matroids::Error> {
    let cells = || 0..side * side;
    Ok([
        Partition::from_labels(cells().map(|cell| cell / side), 1)?,
        Partition::from_labels(cells().map(|cell| cell % side), 1)?,
    ])
}

/// One number a line, for as long as anyone reads them.
pub(crate) fn print<T: Display>(
    numbers: impl IntoIterator<Item = Result<T, matroids::Error>>,
) -> Result<(), Box<dyn Error>> {
    let mut out = std::io::stdout().lock();
    for number in numbers {
        match writeln!(out, "{}", number?) {
            Err(error) if error.kind() == ErrorKind::BrokenPipe => break,
            outcome => outcome?,
        }
    }
    Ok(())
}
