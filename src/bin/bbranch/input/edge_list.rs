//! Reads a file with one arc a row.

use super::arcs::{Arcs, Columns, Naming};
use super::attributes::Attributes;
use super::columns::{Readings, Wanted};
use super::contest::{Contest, Read};
use super::layout::{Shape, plain_name};
use super::options::Mirror;
use super::scanner::Row;
use super::table::Table;
use super::weights::WeightReader;
use super::{Notes, Request, oddities, square};
use crate::failure::{Failure, Quoted};

pub(super) fn read(mut table: Table, request: Request, notes: &Notes) -> Read {
    let (options, wanted) =
        (request.options, Wanted::new(request.options, request.has_multiplicities));
    if options.zero.is_some() {
        return Err(Failure::new("--zero is for a matrix; give --matrix too"));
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
    let readings = wanted.choose(&layout)?;
    let Readings { usual, rival, is_named } = readings;
    let contest = rival.map(|rival| Contest::new(&layout, usual, rival));
    oddities::note_ragged_rows(&layout, &usual, notes);
    let top = oddities::Top::new(&layout, options);
    let header = Vec::from_iter(layout.header.iter().flat_map(Row::iter).map(String::from));
    let (separator, rows_above) = (layout.separator, layout.rows_above);

    let start = |columns| Arcs::new(columns, naming, WeightReader::new(options), options);
    let mut all = Vec::from_iter(
        [Some(usual), rival].into_iter().flatten().map(|columns| Ok(start(columns))),
    );
    table.read(separator, rows_above, |scanner| {
        if let ([Ok(arcs)], None) = (&mut all[..], &attributes) {
            return arcs.take_rows(scanner);
        }
        let mut row = Row::default();
        while scanner.next_row(&mut row)? {
            attributes.iter().try_for_each(|attributes| attributes.expand(&mut row))?;
            let is_last = all.iter().flatten().count() == 1;
            for index in (0..all.len()).rev() {
                let taken = all[index]
                    .as_mut()
                    .map_or(Ok(()), |arcs| arcs.take_row(&row).and(arcs.ends.check_size()));
                match taken {
                    Err(failure) if is_last || all.iter().flatten().count() == 1 => {
                        return Err(failure);
                    }
                    Err(failure) => all[index] = Err(failure),
                    Ok(()) => {}
                }
            }
        }
        Ok(())
    })?;

    let mirror =
        options.mirror().unwrap_or(if declared.is_some() { Mirror::All } else { Mirror::Marked });
    let row_count = all.iter().flatten().map(|arcs| arcs.ends.arc_count()).max().unwrap_or(0);
    let mut all =
        all.into_iter().map(|arcs| arcs?.finish(0, mirror, (separator, &header), &notes.file));
    let first = all.next().unwrap_or_else(|| Err(Failure::new("there is no reading")));
    let (columns, (network, weights)) = match contest.zip(all.next()) {
        Some((contest, second)) => contest.decide([first, second], row_count)?,
        None => (usual, first?),
    };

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
    top.note(&network, &columns, row_count, notes);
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
