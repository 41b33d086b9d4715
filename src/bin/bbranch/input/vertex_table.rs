//! Reads the files of `--capacities` and `--indegrees`.

use std::collections::HashMap;

use super::layout::{Layout, Shape};
use super::number::{self, MarkHint, Number, is_number};
use super::scanner::Row;
use super::table::{Table, check_width};
use super::vocabulary::{find_any, plain_name};
use super::{FileOptions, Labels, Notes, Source};
use crate::failure::{Failure, Quoted, Result, refuse};

const VERTICES: &[&str] = &["vertex", "node", "id", "label", "name"];

/// What a file gives for each vertex.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Quantity {
    Capacity,
    Indegree,
    IndegreePerPart,
}

impl Quantity {
    /// The names of its column. Messages use the first.
    fn names(self) -> &'static [&'static str] {
        match self {
            Self::Capacity => &["capacity", "b", "capacities"],
            Self::Indegree | Self::IndegreePerPart => &["indegree", "d", "indegrees"],
        }
    }
}

#[derive(Debug)]
pub(crate) struct VertexTable {
    file: String,
    /// How many values each row has.
    pub(crate) width: usize,
    /// For each vertex listed, its line and its values.
    rows: HashMap<usize, (usize, Vec<usize>)>,
}

impl VertexTable {
    /// Of the `options`, only those for every file apply.
    pub(crate) fn read(
        Source { mut reader, notes }: Source,
        options: &FileOptions,
        quantity: Quantity,
        labels: &Labels,
    ) -> Result<Self> {
        let (encoding, comments) = (options.encoding, options.comments.clone());
        let options = FileOptions { encoding, comments, ..FileOptions::default() };
        let mut vertices = Self { file: notes.file.clone(), width: 0, rows: HashMap::new() };
        Table::open(&mut reader, &options, &notes)
            .and_then(|table| vertices.fill(table, quantity, labels, &notes))
            .map_err(|failure| failure.within(&notes.file))?;
        if vertices.rows.is_empty() {
            notes.add("no vertex is listed");
        }
        Ok(vertices)
    }

    /// The values in one column for the vertices from 0 to `vertex_count`.
    pub(crate) fn column(&self, index: usize, vertex_count: usize, default: usize) -> Vec<usize> {
        let mut column = vec![default; vertex_count];
        for (&vertex, (_, values)) in &self.rows {
            column[vertex] = values[index];
        }
        column
    }

    /// Bad input on the line of `vertex`.
    pub(crate) fn failure_at(&self, vertex: usize, message: String) -> Failure {
        match self.rows.get(&vertex) {
            Some(&(line, _)) => Failure::at(line, message).within(&self.file),
            None => Failure::new(message).within(&self.file),
        }
    }

    fn fill(
        &mut self,
        mut table: Table,
        quantity: Quantity,
        labels: &Labels,
        notes: &Notes,
    ) -> Result<()> {
        let shape = Shape {
            labels: vec![0],
            value: Some(1),
            names_columns: &|row| names_columns(row, quantity, labels),
            is_vertex: &|label| labels.find(label).is_some(),
        };
        let layout = table.sample(&shape)?.into_layout(&shape, &FileOptions::default(), notes)?;
        let (vertex_column, value_columns) = choose_columns(&layout, quantity, notes)?;
        let width = match (&layout.header, quantity) {
            (Some(header), _) => header.fields.len(),
            (None, Quantity::Capacity) => usize::MAX,
            (None, _) => 1 + value_columns.len(),
        };
        self.width = value_columns.len();
        let (separator, rows_above) = (layout.separator, layout.rows_above);
        table.read(separator, rows_above, |scanner| {
            let mut row = Row::default();
            while scanner.next_row(&mut row)? {
                let fail = |message| Failure::at(row.line, message);
                let label = row.get(vertex_column);
                if label.is_empty() {
                    refuse!(row.line, "the vertex is missing");
                }
                let vertex =
                    labels.find(label).ok_or_else(|| fail(labels.describe_missing(label)))?;
                check_width(&row, width)?;
                let values = value_columns.iter().map(|&column| count(row.get(column), quantity));
                let values: Vec<usize> = values.collect::<Result<_, _>>().map_err(fail)?;
                let (line, first) = self.rows.entry(vertex).or_insert((row.line, values.clone()));
                if *first != values {
                    refuse!(row.line, "{} has another value on line {line}", Quoted(label));
                }
            }
            Ok(())
        })?;
        table.check_comments(labels)
    }
}

fn names_columns(row: &Row, quantity: Quantity, labels: &Labels) -> bool {
    let is_words = !row.iter().any(is_number);
    let counts_from =
        |first| row.iter().skip(1).zip(first..).all(|(f, n): (_, u32)| f == n.to_string());
    let numbers_parts = row.fields.len() > 2 && (counts_from(0) || counts_from(1));
    let names_value = is_words && find_any(row, quantity.names()).is_some();
    let starts_with_vertex = labels.find(row.get(0)).is_some();
    row.fields.len() > 1
        && match find_any(row, VERTICES) {
            Some(_) => names_value || (!starts_with_vertex && (is_words || numbers_parts)),
            None => names_value && !starts_with_vertex,
        }
}

/// The column of vertices, and those of values.
fn choose_columns(
    layout: &Layout,
    quantity: Quantity,
    notes: &Notes,
) -> Result<(usize, Vec<usize>)> {
    let name = quantity.names()[0];
    let Some(header) = &layout.header else {
        let Some(first) = layout.rows.first() else { return Ok((0, Vec::new())) };
        let count = first.iter().skip(1).take_while(|field| is_number(field)).count();
        return match quantity {
            Quantity::Indegree if count > 1 => {
                refuse!(first.line, "solve takes one indegree for each vertex, not {count}")
            }
            Quantity::IndegreePerPart => Ok((0, (1..=count.max(1)).collect())),
            _ => Ok((0, vec![1])),
        };
    };
    let named = find_any(header, quantity.names());
    let vertex = find_any(header, VERTICES).unwrap_or(usize::from(named == Some(0)));
    let others = (0..header.fields.len()).filter(|&c| c != vertex && !header.get(c).is_empty());
    let stem =
        |column| plain_name(header.get(column)).trim_end_matches(char::is_numeric).to_owned();
    let is_in = |names: &[&str], column| names.contains(&&*stem(column));
    let is_numeric = |column| layout.rows.iter().any(|row| is_number(row.get(column)));
    // Parts may be called a and b, so `b` means capacities only beside nothing but indegrees.
    let is_capacity = |column| {
        let name = plain_name(header.get(column));
        let is_known =
            |c| c == column || is_in(Quantity::Indegree.names(), c) || is_in(VERTICES, c);
        name.starts_with("capacit")
            || (name == "b" && others.clone().filter(|&c| is_numeric(c)).all(is_known))
    };
    let is_value = |&column: &usize| {
        let is_other_quantity = match quantity {
            Quantity::Capacity => is_in(Quantity::Indegree.names(), column),
            _ => is_capacity(column),
        };
        is_numeric(column) && !is_other_quantity && !is_in(VERTICES, column)
    };
    let (values, unused): (Vec<usize>, Vec<usize>) = others.clone().partition(is_value);
    match (quantity, named, values.len()) {
        (Quantity::IndegreePerPart, _, 1..) => {
            for column in unused {
                notes.add(format_args!("the column {} is not a part", Quoted(header.get(column))));
            }
            if values.iter().any(|&column| plain_name(header.get(column)) == "b") {
                notes.add("the column \"b\" is read as a part; call it \"capacity\" if it is none");
            }
            Ok((vertex, values))
        }
        (_, Some(column), _) => Ok((vertex, vec![column])),
        (_, None, 1) => Ok((vertex, values)),
        _ if layout.rows.is_empty() => Ok((vertex, Vec::new())),
        _ => refuse!(header.line, "name the columns \"vertex\" and \"{name}\" in this header"),
    }
}

fn count(text: &str, quantity: Quantity) -> Result<usize, String> {
    let (name, least) = (quantity.names()[0], usize::from(quantity == Quantity::Capacity));
    let value = match number::guess(text) {
        _ if text.is_empty() => return Err(format!("the {name} is missing")),
        Some((_, MarkHint::Doubtful(_))) => {
            return Err(format!("write the {name} {} with digits only", Quoted(text)));
        }
        Some((Number::Integer(value), _)) => usize::try_from(value).ok(),
        Some((Number::Float(value), _)) => number::exact_count(value),
        _ => None,
    };
    value.filter(|&value| value >= least).ok_or_else(|| {
        format!("the {name} {} is not a whole number from {least} to {}", Quoted(text), usize::MAX)
    })
}
