//! The digraph that a file holds, and the user's words for it.

use matroids::Digraph;

use super::Labels;
use super::lines::Lines;
use crate::failure::Failure;

#[derive(Debug)]
pub(crate) struct Network {
    pub(crate) graph: Digraph,
    pub(crate) labels: Labels,
    pub(crate) file: String,
    /// Whether `graph` has each arc the other way round than the file.
    pub(crate) is_reversed: bool,
    /// For each arc the number of its group, under `--group-column`.
    pub(crate) groups: Vec<u32>,
    /// The file's other columns, under `--keep-columns`.
    pub(crate) kept: Kept,
    /// For a matrix with empty cells, the cell of each arc.
    pub(super) cells: Option<Vec<usize>>,
    /// How many loops of `graph` only complete a matrix.
    pub(super) padding: usize,
    pub(super) lines: Lines,
}

#[derive(Debug, Default)]
pub(crate) struct Kept {
    pub(crate) names: Vec<String>,
    /// Each row's line and fields, which may be fewer than the names.
    pub(super) rows: Vec<(usize, Vec<String>)>,
}

impl Network {
    pub(super) fn new(graph: Digraph, labels: Labels, lines: Lines, file: &str) -> Self {
        let (groups, kept, file) = (Vec::new(), Kept::default(), file.to_owned());
        Self {
            graph,
            labels,
            file,
            is_reversed: false,
            groups,
            kept,
            cells: None,
            padding: 0,
            lines,
        }
    }

    pub(crate) fn reversed(self) -> Self {
        Self { graph: self.graph.reversed(), is_reversed: true, ..self }
    }

    /// The arcs that the file has.
    pub(crate) fn arc_count(&self) -> usize {
        self.graph.arc_count() - self.padding
    }

    /// The tail and head of an arc, as the file has them.
    pub(crate) fn ends(&self, arc: usize) -> [usize; 2] {
        let (tail, head) = self.graph.endpoints(arc).expect("answers hold arcs of the digraph");
        if self.is_reversed { [head, tail] } else { [tail, head] }
    }

    /// What the output calls an arc: its position in the file, or its cell in a matrix.
    pub(crate) fn number(&self, arc: usize) -> usize {
        self.cells.as_ref().map_or(arc, |cells| cells[arc])
    }

    pub(crate) fn line(&self, arc: usize) -> usize {
        self.lines.of(arc)
    }

    /// One field for each of the kept columns.
    pub(crate) fn kept_fields(&self, arc: usize) -> impl Iterator<Item = &str> {
        let Kept { names, rows } = &self.kept;
        let row = (!rows.is_empty()).then(|| rows.partition_point(|row| row.0 < self.line(arc)));
        let fields = row.and_then(|row| rows.get(row)).into_iter().flat_map(|row| &row.1);
        fields.map(String::as_str).chain(std::iter::repeat("")).take(names.len())
    }

    /// Bad input on the line of `arc`.
    pub(crate) fn failure_at(&self, arc: usize, message: impl std::fmt::Display) -> Failure {
        Failure::at(self.line(arc), message).within(&self.file)
    }
}
