//! Collects arcs from rows whose columns are known.

use std::collections::HashMap;

use matroids::Digraph;

use super::labels::Ends;
use super::lines::Lines;
use super::network::Network;
use super::options::Mirror;
use super::scanner::{Plain, Row, Scanner};
use super::table::check_width;
use super::weights::WeightReader;
use super::{Contents, FileOptions};
use crate::failure::{Failure, Quoted, Result};

/// One way to read the rows.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Columns {
    pub(super) tail: usize,
    pub(super) head: usize,
    pub(super) weight: Option<usize>,
    pub(super) group: Option<usize>,
    /// Says of each row whether it is undirected, as Gephi's `Type` does.
    pub(super) direction: Option<usize>,
    /// No row may have a number past this many columns.
    pub(super) width: usize,
}

impl Columns {
    fn is_kept(&self, column: usize) -> bool {
        ![Some(self.tail), Some(self.head), self.weight].contains(&Some(column))
    }
}

/// How fields become labels.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Naming {
    AsWritten,
    /// Each head gets a prime, since the two sides have numbers of their own.
    Bipartite,
    /// Leading zeros do not count.
    Indices,
}

pub(super) struct Arcs {
    pub(super) columns: Columns,
    naming: Naming,
    pub(super) ends: Ends,
    weights: WeightReader,
    pub(super) lines: Lines,
    groups: Vec<u32>,
    group_numbers: HashMap<String, u32>,
    /// The first line on which the header came again, as where files were joined.
    pub(super) repeated_header: Option<usize>,
    marked: Vec<usize>,
    kept: Option<Vec<(usize, Vec<String>)>>,
}

impl Arcs {
    pub(super) fn new(
        columns: Columns,
        naming: Naming,
        weights: WeightReader,
        options: &FileOptions,
    ) -> Self {
        Self {
            columns,
            naming,
            ends: Ends::default(),
            weights,
            lines: Lines::default(),
            groups: Vec::new(),
            group_numbers: HashMap::new(),
            marked: Vec::new(),
            repeated_header: None,
            kept: options.keep_columns.then(Vec::new),
        }
    }

    pub(super) fn take_rows(&mut self, scanner: &mut Scanner, header: &[String]) -> Result<()> {
        let Columns { tail, head, weight, group, direction, .. } = self.columns;
        let is_plain = (tail, head, group, direction) == (0, 1, None, None)
            && self.naming != Naming::Bipartite
            && self.kept.is_none();
        let (mut row, first_name) = (Row::default(), header.first().map_or("", String::as_str));
        loop {
            match weight {
                Some(2) if is_plain => self.take_plain_rows::<3>(scanner, first_name),
                None if is_plain => self.take_plain_rows::<2>(scanner, first_name),
                _ => {}
            }
            if !scanner.next_row(&mut row)? {
                return self.ends.check_size();
            }
            let unmarked =
                row.iter().map(|field| field.trim_start_matches('\u{FEFF}').trim_matches('"'));
            if unmarked.eq(header.iter().map(String::as_str).skip(
                header.len().saturating_sub(row.fields.len()).min(first_name.is_empty().into()),
            )) {
                self.repeated_header.get_or_insert(row.line);
            } else {
                self.take_row(&row)?;
            }
        }
    }

    /// Stops before any row that [`Self::take_row`] would refuse, or that may be the header.
    fn take_plain_rows<const N: usize>(&mut self, scanner: &mut Scanner, first_name: &str) {
        let ignore_rest = self.columns.width == usize::MAX;
        let mut take = |fields: [Plain; N], line| {
            if matches!(fields[0], Plain::Text(label) if label == first_name) {
                return false;
            }
            match fields.get(2).unwrap_or(&Plain::Number(1)) {
                &Plain::Number(weight) => self.weights.push_small(weight.into()),
                Plain::Text(text) if matches!(self.weights.push(text, line), Ok(true)) => {}
                Plain::Text(_) => return false,
            }
            for end in &fields[..2] {
                match *end {
                    Plain::Number(number) => self.ends.push_number(number as u32),
                    Plain::Text(label) => _ = self.push_label(label, false),
                }
            }
            self.lines.push(line);
            true
        };
        while scanner.take_plain(ignore_rest, &mut take).is_some() {}
    }

    /// False if the field is empty.
    #[inline]
    fn push_label(&mut self, field: &str, is_head: bool) -> bool {
        match self.naming {
            Naming::Bipartite if is_head && !field.is_empty() => {
                self.ends.push(&format!("{field}'"))
            }
            Naming::Indices if !field.trim_start_matches('0').is_empty() => {
                self.ends.push(field.trim_start_matches('0'))
            }
            _ => self.ends.push(field),
        }
    }

    #[inline]
    pub(super) fn take_row(&mut self, row: &Row) -> Result<()> {
        let Columns { tail, head, weight, group, direction, width } = self.columns;
        check_width(row, width)?;
        for (column, role) in [(tail, "tail"), (head, "head")] {
            if !self.push_label(row.get(column), column == head) {
                return Err(self.unreadable(row, column, role));
            }
        }
        match weight {
            None => self.weights.push_small(1),
            Some(column) if self.weights.push(row.get(column), row.line)? => {}
            Some(column) => return Err(self.unreadable(row, column, "weight")),
        }
        if let Some(column) = group {
            let (name, next) =
                (super::spelling::normalize(row.get(column)), self.group_numbers.len() as u32);
            if name.is_empty() {
                return Err(self.unreadable(row, column, "group"));
            }
            self.groups.push(*self.group_numbers.entry(name.into_owned()).or_insert(next));
        }
        if direction.is_some_and(|column| row.get(column).eq_ignore_ascii_case("undirected")) {
            self.marked.push(self.ends.arc_count() - 1);
        }
        if let Some(kept) = &mut self.kept {
            let fields = row.iter().enumerate().filter(|&(column, _)| self.columns.is_kept(column));
            kept.push((row.line, fields.map(|(_, field)| field.to_owned()).collect()));
        }
        self.lines.push(row.line);
        Ok(())
    }

    #[cold]
    fn unreadable(&self, row: &Row, column: usize, role: &str) -> Failure {
        let problem = match row.get(column).trim() {
            text if role == "weight" && !text.is_empty() => {
                format!("the weight {} is not a number", Quoted(text))
            }
            _ => {
                let first = row.iter().find(|field| !field.is_empty()).unwrap_or_default();
                format!("the {role} is missing from the row with {}", Quoted(first))
            }
        };
        let advice = match (
            self.lines.is_empty() && (self.columns.width == usize::MAX || row.fields.len() == 1),
            row.fields.len(),
        ) {
            (true, 1) => "; if the fields are parted in another way, give --separator".to_owned(),
            (true, _) => format!("; if this row is no arc, give --skip-lines {}", row.line),
            _ => String::new(),
        };
        Failure::at(row.line, format!("{problem}{advice}"))
    }

    /// The digraph on the labels seen and the numbers from 1 to `declared`. Kept columns get their names
    /// from `header`.
    pub(super) fn finish(
        self,
        declared: u32,
        mirror: Mirror,
        (separator, header): (u8, &[String]),
        file: &str,
    ) -> Result<Contents> {
        let Self { columns, ends, mut weights, mut lines, mut groups, marked, kept, .. } = self;
        let (mut graph, labels) = ends.finish(declared)?;
        let mirrored = match mirror {
            Mirror::None => Vec::new(),
            Mirror::Marked => marked,
            Mirror::All | Mirror::Negated => (0..graph.arc_count()).collect(),
        };
        let mut images = Vec::new();
        for arc in mirrored {
            if let Some((tail, head)) = graph.endpoints(arc).filter(|(tail, head)| tail != head) {
                images.push((head, tail));
                weights.repeat(arc, mirror == Mirror::Negated && columns.weight.is_some());
                lines.push(lines.of(arc));
                groups.extend(groups.get(arc).copied());
            }
        }
        if !images.is_empty() {
            graph = Digraph::new(labels.len(), graph.arcs().chain(images)).map_err(Failure::new)?;
        }
        let mut network = Network { groups, ..Network::new(graph, labels, lines, file) };
        if let Some(rows) = kept {
            let named = (0..header.len()).filter(|&column| columns.is_kept(column)).count();
            let count = rows.iter().map(|row| row.1.len()).fold(named, usize::max);
            let name = |column: usize| match header.get(column) {
                Some(name) if !name.is_empty() => name.clone(),
                _ => format!("column {}", column + 1),
            };
            network.kept.names =
                (0..).filter(|&column| columns.is_kept(column)).take(count).map(name).collect();
            network.kept.rows = rows;
        }
        Ok((network, weights.finish(separator)?))
    }
}
