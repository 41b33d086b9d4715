//! Reads a file with one arc a row.

use super::arcs::{Arcs, Columns, Naming};
use super::attributes::Attributes;
use super::columns::Wanted;
use super::layout::Shape;
use super::options::Mirror;
use super::scanner::Row;
use super::table::Table;
use super::vocabulary::plain_name;
use super::weights::WeightReader;
use super::{Contents, Request, oddities, square};
use crate::failure::{Quoted, Result, refuse};

pub(super) fn read(mut table: Table, request: Request) -> Result<Contents> {
    let Request { options, notes, .. } = request;
    let wanted = Wanted::new(options, request.has_multiplicities);
    if options.zero.is_some() {
        refuse!("--zero is for a matrix; give --matrix too");
    }
    let (naming, declared) = declaration(&table);
    let [tail, head, weight] = wanted.by_position();
    let shape = Shape {
        labels: vec![tail, head],
        value: (!options.unweighted).then_some(weight),
        names_columns: &|row| wanted.names_columns(row),
        is_vertex: &|_| false,
    };
    let sample = table.sample(&shape)?;
    if options.tail_column.is_none()
        && options.head_column.is_none()
        && sample.named_header(&shape).is_none()
    {
        square::refuse(&sample)?;
    }
    let mut layout = sample.into_layout(&shape, options, notes)?;
    let attributes =
        Attributes::spread(&mut layout, [&options.weight_column, &options.group_column])?;
    let (columns, is_named) = wanted.choose(&layout)?;
    oddities::note_ragged_rows(&layout, &columns, notes);
    let top = oddities::Top::new(&layout, &columns, options);
    let header = Vec::from_iter(layout.header.iter().flat_map(Row::iter).map(String::from));
    let (separator, rows_above) = (layout.separator, layout.rows_above);

    let mut arcs = Arcs::new(columns, naming, WeightReader::new(options), options);
    table.read(separator, rows_above, |scanner| {
        let Some(attributes) = &attributes else { return arcs.take_rows(scanner, &header) };
        let mut row = Row::default();
        while scanner.next_row(&mut row)? {
            attributes.expand(&mut row).and_then(|()| arcs.take_row(&row))?;
        }
        arcs.ends.check_size()
    })?;
    if let Some(line) = arcs.repeated_header {
        notes.add(format_args!("line {line} repeats the header, and is skipped"));
    }

    let mirror =
        options.mirror().unwrap_or(if declared.is_some() { Mirror::All } else { Mirror::Marked });
    let row_count = arcs.ends.arc_count();
    let (network, weights) = arcs.finish(0, mirror, (separator, &header), &notes.file)?;
    table.check_comments(&network.labels)?;
    if row_count == 0 {
        table.check_empty(rows_above > usize::from(!header.is_empty()))?;
        notes.add("there are no arcs");
        return Ok((network, weights));
    }
    if !is_named {
        notes.add(describe(&columns, &header));
    }
    let name = |column: usize| header.get(column).map(|name| plain_name(name)).unwrap_or_default();
    if columns.head < columns.tail
        && name(columns.head).starts_with("head")
        && options.tail_column.is_none()
    {
        let (tail, head) = (columns.head + 1, columns.tail + 1);
        notes.add(format_args!(
            "arcs lead from the tail to the head; knowledge-graph triples need --tail-column {tail} --head-column {head}"
        ));
    }
    if options.mirror().is_none() && network.graph.arc_count() > row_count {
        let sides = if naming == Naming::Bipartite {
            ", and each head's label gets a ' to keep the two sides apart"
        } else {
            ""
        };
        let what = declared.unwrap_or("some rows say that they are undirected");
        notes.add(format_args!("{what}, so they give both arcs{sides}; --directed gives one"));
    }
    top.check(&network, &columns, row_count, notes)?;
    oddities::note_commented_arcs(table.remarks(separator), &columns, top.width, notes);
    Ok((network, weights))
}

/// What the opening comments of KONECT and SNAP say: how to name the ends, and why rows are undirected.
fn declaration(table: &Table) -> (Naming, Option<&'static str>) {
    let comments = table.first_lines().map_while(|line| line.strip_prefix(['#', '%']));
    let mut words = comments
        .map(|line| Vec::from_iter(line.split_whitespace().take(2).map(str::to_lowercase)))
        .peekable();
    let konect = words
        .peek()
        .and_then(|first| first.first())
        .filter(|_| table.first_line().starts_with('%'));
    match konect.map(String::as_str) {
        Some("sym") => (Naming::AsWritten, Some("the rows are declared undirected")),
        Some("bip") => (Naming::Bipartite, Some("the rows are declared bipartite")),
        _ => {
            let is_snap = words.any(|words| matches!(&words[..], [first, second] if first == "undirected" && second.starts_with("graph")));
            (Naming::AsWritten, is_snap.then_some("the rows are declared undirected"))
        }
    }
}

fn describe(columns: &Columns, header: &[String]) -> String {
    let name = |column: usize| match header
        .get(column)
        .filter(|name| name.starts_with(char::is_alphabetic))
    {
        Some(name) => Quoted(name).to_string(),
        None => format!("column {}", column + 1),
    };
    let (tail, head) = (name(columns.tail), name(columns.head));
    let reading = match columns.weight.map(name) {
        Some(weight) => {
            format!("weights are read from {weight}, tails from {tail} and heads from {head}")
        }
        None => format!("tails are read from {tail} and heads from {head}, and each weight is 1"),
    };
    format!("{reading}; --tail-column, --head-column and --weight-column change that")
}
