//! Reads the file of arcs.

use matroids::Digraph;

use super::columns::{Columns, Wanted};
use super::labels::{Ends, small_number};
use super::layout::Shape;
use super::lines::Lines;
use super::scanner::{Plain, Row, Scanner};
use super::table::{Table, check_width};
use super::weights::WeightReader;
use super::{FileOptions, Labels, Notes, Source, Weights, matrix_market, spelling};
use crate::failure::{Failure, Quoted, Result};

/// Slips of the hand are looked for in digraphs up to this size.
const TYPED_VERTICES: usize = 10_000;

/// A digraph, and the user's words for its vertices and arcs.
#[derive(Debug)]
pub(crate) struct Network {
    pub(crate) graph: Digraph,
    pub(crate) labels: Labels,
    pub(crate) file: String,
    lines: Lines,
}

impl Network {
    /// Reads the arcs with their weights, or with their `multiplicities`.
    pub(crate) fn read(
        Source { mut reader, notes }: Source,
        options: &FileOptions,
        multiplicities: bool,
    ) -> Result<(Self, Weights)> {
        Table::open(&mut reader, options, &notes)
            .and_then(|table| read(table, options, multiplicities, &notes))
            .map_err(|failure| failure.within(&notes.file))
    }

    pub(crate) fn line(&self, arc: usize) -> usize {
        self.lines.of(arc)
    }

    /// Bad input on the line of `arc`.
    pub(crate) fn failure_at(&self, arc: usize, message: impl std::fmt::Display) -> Failure {
        Failure::at(self.line(arc), message).within(&self.file)
    }

    /// Points out what is legal, but may not be what the user meant.
    fn note_oddities(&self, may_have_header: bool, notes: &Notes) {
        let labels = &self.labels;
        if labels.len() <= TYPED_VERTICES
            && let Some((one, other)) =
                spelling::lookalikes((0..labels.len()).map(|v| labels.get(v)))
        {
            notes.add(format_args!("{} and {} are two vertices", Quoted(&one), Quoted(&other)));
        }
        let Some((tail, head)) = self.graph.endpoints(0) else { return };
        let ends = [tail, head];
        if may_have_header
            && self.graph.arc_count() > 1
            && ends.iter().all(|&end| labels.get(end).starts_with(char::is_alphabetic))
            && self.graph.arcs().skip(1).all(|(u, v)| !ends.contains(&u) && !ends.contains(&v))
        {
            notes.add(format_args!(
                "line {} is read as an arc, but its labels occur nowhere else; --header reads it \
                 as the header, and --skip-lines skips it",
                self.line(0)
            ));
        }
    }
}

fn read(
    mut table: Table,
    options: &FileOptions,
    multiplicities: bool,
    notes: &Notes,
) -> Result<(Network, Weights)> {
    if let Some(banner) = matrix_market::Banner::find(table.first_lines())? {
        let (arcs, vertex_count) = matrix_market::read(&mut table, banner, options)?;
        return arcs.finish(vertex_count, b' ', notes);
    }
    match table.first_line().split_whitespace().collect::<Vec<_>>()[..] {
        ["%", "sym", ..] => notes.add("the network is undirected, but each row gives one arc only"),
        ["%", "bip", ..] => notes.add("the network is bipartite, but equal labels are one vertex"),
        _ => {}
    }
    let wanted = Wanted::new(options, multiplicities);
    let usual = wanted.by_position();
    let layout = table.layout(&Shape {
        labels: vec![usual.tail, usual.head],
        value: usual.weight,
        names_columns: &|row| wanted.names_columns(row),
        is_vertex: &|_| false,
    })?;
    let columns = wanted.choose(&layout, notes)?;
    // Without weights a header looks like an arc, and between spaces so does "Survey of 2024".
    let numbered = |row: &Row| small_number(row.get(columns.tail)).is_some();
    let may_have_header = layout.header.is_none()
        && !options.no_header
        && (columns.weight.is_none() || layout.rows.last().is_some_and(numbered));
    let (separator, rows_above) = (layout.separator, layout.rows_above);

    let mut arcs = Arcs::new(columns, options);
    table.read(separator, rows_above, |scanner| arcs.take_rows(scanner))?;
    let (network, weights) = arcs.finish(0, separator, notes)?;
    table.check_comments(&network.labels)?;
    if network.graph.arc_count() == 0 {
        notes.add("there are no arcs");
    }
    network.note_oddities(may_have_header, notes);
    Ok((network, weights))
}

/// The arcs read so far.
pub(super) struct Arcs {
    columns: Columns,
    pub(super) ends: Ends,
    pub(super) weights: WeightReader,
    pub(super) lines: Lines,
}

impl Arcs {
    pub(super) fn new(columns: Columns, options: &FileOptions) -> Self {
        let weights = WeightReader::new(options);
        Self { columns, ends: Ends::default(), weights, lines: Lines::default() }
    }

    pub(super) fn take_rows(&mut self, scanner: &mut Scanner) -> Result<()> {
        let mut row = Row::default();
        loop {
            match self.columns {
                Columns { tail: 0, head: 1, weight: Some(2), .. } => {
                    self.take_plain_rows::<3>(scanner)
                }
                Columns { tail: 0, head: 1, weight: None, .. } => {
                    self.take_plain_rows::<2>(scanner)
                }
                _ => {}
            }
            if !scanner.next_row(&mut row)? {
                return self.ends.check_size();
            }
            self.take_row(&row)?;
        }
    }

    /// Stops before any row that [`Self::take_row`] would refuse.
    fn take_plain_rows<const N: usize>(&mut self, scanner: &mut Scanner) {
        let ignore_rest = self.columns.width == usize::MAX;
        let mut take = |fields: [Plain; N], line| {
            match fields.get(2).unwrap_or(&Plain::Number(1)) {
                &Plain::Number(weight) => self.weights.push_small(weight.into()),
                Plain::Text(text) if matches!(self.weights.push(text, line), Ok(true)) => {}
                Plain::Text(_) => return false,
            }
            for end in &fields[..2] {
                match *end {
                    Plain::Number(number) => self.ends.push_number(number as u32),
                    Plain::Text(label) => _ = self.ends.push(label),
                }
            }
            self.lines.push(line);
            true
        };
        while scanner.take_plain(ignore_rest, &mut take).is_some() {}
    }

    #[inline]
    fn take_row(&mut self, row: &Row) -> Result<()> {
        let Columns { tail, head, weight, width } = self.columns;
        check_width(row, width)?;
        for (column, role) in [(tail, "tail"), (head, "head")] {
            if !self.ends.push(row.get(column)) {
                return Err(self.unreadable(row, column, role));
            }
        }
        match weight {
            None => self.weights.push_small(1),
            Some(column) if self.weights.push(row.get(column), row.line)? => {}
            Some(column) => return Err(self.unreadable(row, column, "weight")),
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
        // Trouble at the top of a file is more often its layout than a slip.
        let advice = match (self.ends.arc_count() <= 2, row.fields.len(), role) {
            (false, ..) => "",
            (true, 1, _) | (true, _, "tail" | "head") => "; see --separator and --skip-lines",
            _ => "; see --weight-column, --unweighted, --header and --skip-lines",
        };
        Failure::at(row.line, format!("{problem}{advice}"))
    }

    fn finish(self, declared: u32, separator: u8, notes: &Notes) -> Result<(Network, Weights)> {
        let weights = self.weights.finish(separator)?;
        let (graph, labels) = self.ends.finish(declared)?;
        Ok((Network { graph, labels, file: notes.file.clone(), lines: self.lines }, weights))
    }
}
