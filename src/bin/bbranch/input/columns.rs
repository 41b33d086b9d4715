//! Finds the tail, the head and the weight among the columns.

use super::layout::{Layout, plain_name};
use super::number::is_number;
use super::options::Column;
use super::scanner::Row;
use super::{FileOptions, Notes};
use crate::failure::{Failure, Quoted, Result};

// Where a header has several names from one list, the earliest in the list wins.
const TAILS: &[&str] = &["tail", "source", "src", "from", "origin", "parent", "start", "node1"];
const HEADS: &[&str] =
    &["head", "target", "dst", "dest", "destination", "to", "child", "end", "sink", "node2"];
const WEIGHTS: &[&str] = &["weight", "multiplicity"];
const MULTIPLICITIES: &[&str] = &["multiplicity", "count", "weight"];
const LIKELY_WEIGHTS: &[&str] =
    &["weights", "w", "cost", "value", "score", "rating", "length", "distance", "count"];
const NEVER_WEIGHTS: &[&str] =
    &["", "id", "key", "index", "type", "kind", "label", "name", "date", "timestamp", "timeset"];

#[derive(Clone, Copy, Debug)]
pub(super) struct Columns {
    pub(super) tail: usize,
    pub(super) head: usize,
    pub(super) weight: Option<usize>,
    /// No row may have a number past this many columns.
    pub(super) width: usize,
}

/// The columns that the flags and the command ask for.
pub(super) struct Wanted<'a> {
    options: &'a FileOptions,
    weight_names: &'static [&'static str],
}

impl<'a> Wanted<'a> {
    pub(super) fn new(options: &'a FileOptions, multiplicities: bool) -> Self {
        Self { options, weight_names: if multiplicities { MULTIPLICITIES } else { WEIGHTS } }
    }

    fn flags(&self) -> [Option<&'a Column>; 3] {
        let FileOptions { tail_column, head_column, weight_column, .. } = self.options;
        [tail_column, head_column, weight_column].map(Option::as_ref)
    }

    /// The columns in a file without a header: those that flags give, then the first ones free.
    pub(super) fn by_position(&self) -> Columns {
        let given = self.flags().map(|flag| match flag {
            Some(&Column::At(column)) => Some(column),
            _ => None,
        });
        let [tail, head, weight] = fill(given);
        let weight = (!self.options.unweighted).then_some(weight);
        Columns { tail, head, weight, width: usize::MAX }
    }

    pub(super) fn names_columns(&self, row: &Row) -> bool {
        let given = |flag: &Option<&Column>| match flag {
            Some(Column::Named(name)) => row.iter().any(|field| is_named(field, name)),
            _ => false,
        };
        let has = |names: &[&str]| find_any(row, names).is_some();
        let (has_tail, has_head) = (has(TAILS), has(HEADS));
        let has_weight = has(self.weight_names) && (row.fields.len() > 2 || has_tail || has_head);
        let known = (has_tail && has_head) || has_weight;
        (known || self.flags().iter().any(given)) && !row.iter().any(is_number)
    }

    pub(super) fn choose(&self, layout: &Layout, notes: &Notes) -> Result<Columns> {
        let columns = match &layout.header {
            Some(header) => self.by_header(header, layout, notes)?,
            None => self.without_header(layout, notes)?,
        };
        let Columns { tail, head, weight, .. } = columns;
        if tail == head || [Some(tail), Some(head)].contains(&weight) {
            return Err(Failure::new("tail, head and weight need a column each"));
        }
        Ok(columns)
    }

    fn without_header(&self, layout: &Layout, notes: &Notes) -> Result<Columns> {
        if let Some(Column::Named(name)) =
            self.flags().into_iter().flatten().find(|flag| matches!(flag, Column::Named(_)))
        {
            let name = Quoted(name);
            return Err(Failure::new(format_args!("no header names a column {name}")));
        }
        let columns = self.by_position();
        let Some(weight) = columns.weight else { return Ok(columns) };
        let width = layout.rows.iter().map(|row| row.fields.len()).max().unwrap_or(0);
        if width <= weight && self.options.weight_column.is_none() {
            return Ok(Columns { weight: None, width: weight, ..columns });
        }
        // Ragged rows are how decimal commas look between commas.
        let is_digits =
            |field: &str| !field.is_empty() && field.bytes().all(|b| b.is_ascii_digit());
        let next = weight.saturating_add(1);
        if layout.separator == b','
            && layout.rows.iter().any(|row| row.fields.len() == next)
            && let Some(row) = layout.rows.iter().find(|row| is_digits(row.get(next)))
        {
            notes.add(format_args!(
                "line {} has more fields than other lines, and its weight is read as {}; a decimal \
                 comma needs quotes here",
                row.line,
                Quoted(row.get(weight))
            ));
        }
        Ok(columns)
    }

    fn by_header(&self, header: &Row, layout: &Layout, notes: &Notes) -> Result<Columns> {
        let [tail, head, weight] = self.flags().map(|flag| flag.map(|flag| locate(flag, header)));
        let (tail, head, weight) = (tail.transpose()?, head.transpose()?, weight.transpose()?);
        let known = |names: &[&str]| -> Result<Option<usize>> {
            let found =
                find_any(header, names).filter(|&c| ![tail, head, weight].contains(&Some(c)));
            found
                .map(|column| locate(&Column::Named(header.get(column).into()), header))
                .transpose()
        };
        let or_known =
            |given: Option<usize>, names| given.map_or_else(|| known(names), |c| Ok(Some(c)));
        let named = [or_known(tail, TAILS)?, or_known(head, HEADS)?];
        let named_weight = or_known(weight, self.weight_names)?;

        // Unless both ends are named, they are the first two columns that hold nothing else.
        let width = header.fields.len();
        let is_free = |&column: &usize| {
            let is_index =
                column == 0 && width > 3 && ["", "id"].contains(&&*plain_name(header.get(0)));
            ![tail, head, named_weight].contains(&Some(column)) && !is_index
        };
        let mut free = (0..width).filter(is_free);
        let ends = match named {
            [Some(_), Some(_)] => named,
            _ => [tail, head].map(|given| given.or_else(|| free.next())),
        };
        let agrees = |side: usize| named[side].is_none() || named[side] == ends[side];
        let ([Some(tail), Some(head)], true) = (ends, agrees(0) && agrees(1)) else {
            let problem = format!("which of {} are the tail and the head?", list(header));
            return Err(Failure::at(header.line, format!("{problem} {GIVE_ENDS}")));
        };
        let weight = match named_weight {
            _ if self.options.unweighted => None,
            Some(column) => Some(column),
            None => guess_weight(header, [tail, head], layout, notes)?,
        };
        Ok(Columns { tail, head, weight, width })
    }
}

const GIVE_ENDS: &str = "Give --tail-column and --head-column";

/// The weight under a header that does not call it so.
fn guess_weight(
    header: &Row,
    ends: [usize; 2],
    layout: &Layout,
    notes: &Notes,
) -> Result<Option<usize>> {
    let others: Vec<usize> = (0..header.fields.len()).filter(|c| !ends.contains(c)).collect();
    let is_in = |names: &[&str], column| names.contains(&&*plain_name(header.get(column)));
    let has_digits = |column| {
        let starts_number = |c: char| c.is_ascii_digit() || "+-−.($€£".contains(c);
        layout.rows.iter().any(|row| row.get(column).starts_with(starts_number))
    };
    let mut candidates: Vec<_> = others.iter().filter(|&&c| is_in(LIKELY_WEIGHTS, c)).collect();
    let is_likely = !candidates.is_empty();
    if !is_likely {
        candidates.extend(others.iter().filter(|&&c| !is_in(NEVER_WEIGHTS, c) && has_digits(c)));
    }
    const SETTLE: &str = "--weight-column or --unweighted";
    match candidates[..] {
        [&column] if is_likely => Ok(Some(column)),
        [&column] | [&column @ 2, ..] => {
            let name = Quoted(header.get(column));
            notes.add(format_args!("the weights are read from {name}; {SETTLE} changes that"));
            Ok(Some(column))
        }
        [] => {
            if !others.is_empty() {
                notes.add("no column looks like weights, so each is 1; --weight-column names one");
            }
            Ok(None)
        }
        _ => {
            let problem = format!("which of {} is the weight?", list(header));
            Err(Failure::at(header.line, format!("{problem} Give {SETTLE}")))
        }
    }
}

/// Gives each role without a column the first one that is free.
fn fill(given: [Option<usize>; 3]) -> [usize; 3] {
    let mut free = (0..).filter(|&column| !given.contains(&Some(column)));
    given.map(|column| column.or_else(|| free.next()).unwrap_or(0))
}

fn is_named(field: &str, name: &str) -> bool {
    field.to_lowercase() == name.trim().to_lowercase()
}

/// The column with one of `names`, as in `source`, `Source ID` or `FromNodeId`.
pub(super) fn find_any(header: &Row, names: &[&str]) -> Option<usize> {
    let fields: Vec<String> = header.iter().map(plain_name).collect();
    ["", "id", "node", "nodeid", "vertex", "name", "label"].iter().find_map(|suffix| {
        let find = |name: &&str| fields.iter().position(|f| f.strip_suffix(suffix) == Some(name));
        names.iter().find_map(find)
    })
}

fn locate(column: &Column, header: &Row) -> Result<usize> {
    let problem = match column {
        &Column::At(column) if column < header.fields.len() => return Ok(column),
        Column::At(column) => format!("there is no column {}", column + 1),
        Column::Named(name) => {
            let mut found = (0..header.fields.len()).filter(|&c| is_named(header.get(c), name));
            match (found.next(), found.next()) {
                (Some(column), None) => return Ok(column),
                (None, _) => format!("there is no column {}", Quoted(name)),
                _ => format!(
                    "give --tail-column, --head-column or --weight-column a number, as {} is twice",
                    Quoted(name)
                ),
            }
        }
    };
    Err(Failure::at(header.line, format!("{problem} among {}", list(header))))
}

fn list(header: &Row) -> String {
    let names: Vec<String> = header.iter().take(20).map(|name| Quoted(name).to_string()).collect();
    names.join(", ")
}
