//! The distance matrices of TSPLIB and PHYLIP.

use super::Labels;
use super::evidence::whole_number;
use super::grid::{Fields, MAX_SIZE, Rows};
use super::number::is_number;
use crate::failure::{Failure, Quoted, Result, refuse};

/// PHYLIP's own programs give a name this many characters, and a number may follow at once.
const NAME_LENGTH: usize = 10;

fn size(text: &str, line: usize) -> Result<usize> {
    let size = text.parse().ok().filter(|size| (1..=MAX_SIZE).contains(size));
    size.ok_or_else(|| {
        Failure::at(line, format!("a matrix has 1 to {MAX_SIZE} rows, not {}", Quoted(text)))
    })
}

pub(super) fn tsplib(fields: &Fields) -> Result<Rows> {
    let text_of = |row: &std::ops::Range<usize>| {
        Vec::from_iter(row.clone().map(|field| fields.get(field))).concat()
    };
    let section = fields
        .rows
        .iter()
        .position(|row| fields.get(row.1.start).starts_with("EDGE_WEIGHT_SECTION"));
    let value = |key: &str| {
        let mut rows = fields.rows[..section?].iter();
        rows.find_map(|(line, row)| {
            Some((*line, text_of(row).strip_prefix(key)?.strip_prefix(':')?.to_owned()))
        })
    };
    let is_full = value("EDGE_WEIGHT_FORMAT").is_some_and(|format| format.1 == "FULL_MATRIX");
    let (Some(section), Some((line, dimension)), true) = (section, value("DIMENSION"), is_full)
    else {
        refuse!("of TSPLIB files, bbranch reads only those with EDGE_WEIGHT_FORMAT: FULL_MATRIX");
    };
    let (size, start) = (size(&dimension, line)?, fields.rows[section].1.end);
    let is_keyword = |field: &str| field == "EOF" || field.ends_with("_SECTION");
    let found = (start..fields.len()).take_while(|&field| !is_keyword(fields.get(field))).count();
    if found != size * size {
        refuse!(line, "{size} rows need {} weights, but {found} follow", size * size);
    }
    let cells = (0..size).map(|row| start + row * size..start + (row + 1) * size).collect();
    let vertices = (Labels::numbered(1, size), "the cities numbered from 1");
    Ok(Rows { cells, vertices, order: None })
}

/// Below the count, each row has a name and its distances, which may take several lines. A name ends at
/// a space, or else after ten characters. The zeros of the diagonal tell which.
pub(super) fn phylip(fields: &mut Fields) -> Result<Rows> {
    let size = size(fields.get(0), fields.rows[0].0)?;
    let has_zeros = |rows: &Rows, fields: &Fields| {
        rows.cells
            .iter()
            .zip(0..)
            .all(|(row, at)| whole_number(fields.get(row.start + at)) == Some(0))
    };
    let spaced = phylip_rows(fields, size);
    if spaced.as_ref().is_ok_and(|rows| has_zeros(rows, fields)) {
        return spaced;
    }
    let mut cut = Fields::default();
    match phylip_rows_of_fixed_names(fields, size, &mut cut) {
        Some(rows) if spaced.is_err() || has_zeros(&rows, &cut) => {
            *fields = cut;
            Ok(rows)
        }
        _ => spaced,
    }
}

fn phylip_rows_of_fixed_names(fields: &Fields, size: usize, cut: &mut Fields) -> Option<Rows> {
    let mut lacking = 0;
    for (index, (line, row)) in fields.rows.iter().enumerate() {
        let (start, mut words) =
            (cut.len(), Vec::from_iter(row.clone().map(|field| fields.get(field))));
        if index > 0 && lacking == 0 {
            let count = 1 + words[1..].iter().take_while(|word| !is_number(word)).count();
            let name = words.drain(..count).collect::<Vec<_>>().join(" ");
            let (name, number) =
                name.split_at(name.char_indices().nth(NAME_LENGTH).map_or(name.len(), |at| at.0));
            [name, number]
                .into_iter()
                .filter(|part| !part.is_empty())
                .for_each(|part| cut.push(part.trim()));
            lacking = size + 1;
        }
        words.into_iter().for_each(|word| cut.push(word));
        lacking = if index == 0 { 0 } else { lacking.checked_sub(cut.len() - start)? };
        cut.rows.push((*line, start..cut.len()));
    }
    phylip_rows(cut, size).ok()
}

fn phylip_rows(fields: &Fields, size: usize) -> Result<Rows> {
    let (mut lines, mut cells, mut names) = (fields.rows[1..].iter(), Vec::new(), Vec::new());
    let is_named = fields.len() > size * (size + 1);
    while let Some((line, first)) = lines.next() {
        let words = first.clone().take_while(|&field| !is_number(fields.get(field))).count();
        let start = first.start + first.len().saturating_sub(size).max(words).max(is_named.into());
        let mut end = first.end;
        while end < start + size
            && let Some((_, next)) =
                lines.clone().next().filter(|(_, next)| is_number(fields.get(next.start)))
        {
            (end, _) = (next.end, lines.next());
        }
        if end != start + size {
            refuse!(
                *line,
                "this row has {} of the {size} numbers that a square matrix needs",
                end - start
            );
        }
        names.push(Vec::from_iter((first.start..start).map(|field| fields.get(field))).join(" "));
        cells.push(start..end);
    }
    if cells.len() != size {
        refuse!(fields.rows[0].0, "the count is {size}, but {} rows follow", cells.len());
    }
    let vertices = match names.iter().all(String::is_empty) {
        true => (Labels::numbered(0, size), "the vertices numbered from 0"),
        false => (Labels::listed(names.iter().map(String::as_str))?, "the rows' names"),
    };
    Ok(Rows { cells, vertices, order: None })
}
