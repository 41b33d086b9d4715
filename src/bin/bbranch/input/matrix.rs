//! Square matrices under `--matrix`: which kind a file is, and the bare and labelled ones.

use std::collections::HashMap;

use super::grid::{Fields, Grid, Rows};
use super::layout::Shape;
use super::number::is_number;
use super::square::is_blank;
use super::table::Table;
use super::weights::WeightReader;
use super::{Contents, Labels, Request, distances, foreign};
use crate::failure::{Result, refuse};

pub(super) fn read(mut table: Table, request: Request) -> Result<Contents> {
    let is_tsplib = foreign::is_tsplib(&Vec::from_iter(table.first_lines().take(200)));
    table.has_quotes = !is_tsplib;
    let shape =
        Shape { labels: vec![0], value: Some(1), names_columns: &|_| false, is_vertex: &|_| false };
    let sample = table.sample(&shape)?;
    // Decimal commas split the rows too, but leave spaces inside their fields.
    let has_spaces = sample.rows.last().is_some_and(|row| {
        row.iter().skip(1).any(|field| field.contains(' ') && !is_number(field))
    });
    let separator = if is_tsplib || has_spaces && request.options.separator.is_none() {
        b' '
    } else {
        // Rows of empty cells give no sign of their separator.
        let is_unsplit = sample.rows.iter().all(|row| row.fields.len() == 1);
        let first = sample.rows.first().filter(|_| is_unsplit).map_or("", |row| row.get(0));
        first.bytes().find(|byte| b",;|".contains(byte)).unwrap_or(sample.separator)
    };
    let mut fields = Fields::read(&mut table, separator)?;
    let is_phylip = matches!(&fields.rows[..], [(_, first), _, ..] if first.len() == 1 && is_number(fields.get(0)));
    let rows = match fields.rows.len() {
        0 => refuse!("the matrix has no rows"),
        _ if is_tsplib => distances::tsplib(&fields)?,
        _ if is_phylip => distances::phylip(&mut fields)?,
        _ => plain(&fields, request)?,
    };
    let holds_distances = is_tsplib || is_phylip;
    let (cells, order) = (&rows.cells, &rows.order);
    let cell = &|row: usize, column: usize| {
        let column = order.as_ref().map_or(column, |order| order[column]);
        cells[row].clone().nth(column).map(|field| (field, false))
    };
    let grid = Grid { fields: &fields, cell, holds_distances, separator };
    grid.finish(rows.vertices, WeightReader::new(request.options), request)
}

/// The shape tells whether the first row, the first column or both hold labels.
fn plain(fields: &Fields, request: Request) -> Result<Rows> {
    let titles =
        fields.rows.iter().take_while(|row| row.1.len() == 1 && fields.rows.len() > 2).count();
    let Some((top, rest)) = fields.rows[titles..].split_first() else {
        refuse!("no row has several cells; see --separator");
    };
    if titles > 0 {
        request.notes.add(format_args!("what stands above line {} is skipped as a title", top.0));
    }
    let (rows, texts) =
        (&fields.rows[titles..], Vec::from_iter(top.1.clone().map(|field| fields.get(field))));
    let width = rows.iter().map(|row| row.1.len()).max().unwrap_or(0);
    let is_text = |field: &&str| !is_number(field) && !is_blank(field);
    let first_column = || rest.iter().map(|row| fields.get(row.1.start));
    let repeats_first_column = !rest.is_empty()
        && texts[texts.len().saturating_sub(rest.len())..].iter().copied().eq(first_column());
    let has_header = request.options.header
        || !request.options.no_header
            && (texts.iter().skip(1).any(is_text)
                || rows.len() == width + 1
                || repeats_first_column && (!is_number(texts[0]) || texts.len() < width));
    let rows = if has_header { rest } else { rows };
    let size = rows.len();
    // Otherwise the first column is more likely that of a matrix which has lost a row.
    let may_have_labels = has_header || {
        let numbers = rows.iter().map(|row| fields.get(row.1.start).parse::<f64>().ok());
        numbers.collect::<Option<Vec<_>>>().is_none_or(|all| all.is_sorted_by(|a, b| a < b))
    };
    let Some(offset) =
        width.checked_sub(size).filter(|&offset| size > 0 && offset <= may_have_labels.into())
    else {
        refuse!(top.0, "{size} rows of {width} fields are no square matrix");
    };
    // A table with one column too few looks square, with its corner for a label.
    let is_corner =
        has_header && is_text(&texts[0]) && texts.iter().skip(1).all(|name| is_number(name));
    if offset == 0
        && size > 1
        && (is_corner || rows.iter().all(|row| is_text(&fields.get(row.1.start))))
    {
        refuse!(top.0, "{size} labelled rows of {} cells are no square matrix", size - 1);
    }
    // A row may lack its last cell only where that is the diagonal's, or blanks are in use.
    let has_blanks =
        rows.iter().flat_map(|row| row.1.clone()).any(|field| fields.get(field).is_empty())
            || has_header && rows.iter().any(|row| row.1.len() == offset);
    if let Some((line, row)) =
        rows[..size - 1].iter().find(|row| row.1.len() < width && !has_blanks)
    {
        refuse!(*line, "this row has {} fields, and others have {width}", row.len());
    }

    let column_names = (has_header && texts.len() >= size).then(|| &texts[texts.len() - size..]);
    let row_names =
        Vec::from_iter(rows.iter().map(|row| fields.get(row.1.start)).filter(|_| offset == 1));
    let vertices = match column_names {
        _ if offset == 1 => {
            (Labels::listed(row_names.iter().copied())?, "the labels of the first column")
        }
        Some(names) => (Labels::listed(names.iter().copied())?, "the labels of the first row"),
        None => (Labels::numbered(0, size), "the vertices numbered from 0"),
    };
    let places: HashMap<&str, usize> =
        column_names.into_iter().flatten().copied().zip(0..).collect();
    let order = Vec::from_iter(row_names.iter().filter_map(|name| places.get(name).copied()));
    if (1..size).contains(&order.len())
        && !column_names.into_iter().flatten().all(|name| is_number(name))
    {
        refuse!(top.0, "the columns have some of the rows' labels, and not all");
    }
    let cells = rows.iter().map(|row| row.1.start + offset..row.1.end).collect();
    Ok(Rows { cells, vertices, order: (order.len() == size).then_some(order) })
}
