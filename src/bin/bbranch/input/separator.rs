//! Finds the separator by trying each on the first rows.

use super::layout::{Sample, Shape};
use super::number::is_number;
use super::scanner::is_dictionary;
use crate::failure::{Failure, Result};

/// In order of preference: commas occur in labels and numbers more often than the others do.
const PUNCTUATION: [u8; 4] = [b'\t', b';', b',', b'|'];

/// How well a separator does. Greater is better.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Score {
    has_header: bool,
    rows_with_value: usize,
    rows_split: usize,
}

/// `None` if the separator is missing from most rows.
fn score(sample: &Sample, shape: &Shape) -> Option<Score> {
    let header = sample.named_header(shape);
    let rows = &sample.rows[header.unwrap_or(0)..];
    let rows_split = rows.iter().filter(|row| row.fields.len() > 1).count();
    let rows_with_value = rows.iter().filter(|row| shape.has_value(row)).count();
    let score = Score { has_header: header.is_some(), rows_with_value, rows_split };
    (rows_split > 0 && 2 * rows_split >= rows.len()).then_some(score)
}

/// The sample under the separator that suits it best.
pub(super) fn detect<'a>(split_by: impl Fn(u8) -> Sample<'a>, shape: &Shape) -> Result<Sample<'a>> {
    let spaced = split_by(b' ');
    let ends_in_dictionary =
        |sample: &Sample| sample.rows.first().is_some_and(|row| is_dictionary(row.get(2)));
    let samples = PUNCTUATION.map(split_by);
    if ends_in_dictionary(&spaced) && !samples.iter().any(ends_in_dictionary) {
        return Ok(spaced);
    }
    let samples = samples.into_iter();
    let mut ranked: Vec<_> = samples.filter_map(|s| Some((score(&s, shape)?, s))).collect();
    ranked.sort_by_key(|&(score, _)| std::cmp::Reverse(score));
    let mut ranked = ranked.into_iter();
    let Some((score, best)) = ranked.next() else { return Ok(spaced) };
    // A table of vertices has too few columns for doubt, and its labels are checked.
    if score.has_header || shape.labels.len() == 1 {
        return Ok(best);
    }
    if best.separator == b'\t' {
        return tabs_or_spaces(best, spaced, score, shape);
    }
    // As in `a b 1,5`, where the comma belongs to the weight, or in `a "b, c" 1`.
    let mark = char::from(best.separator);
    let weighted: Vec<_> = spaced.rows.iter().filter(|row| shape.has_value(row)).collect();
    let spares_labels = weighted.iter().all(|row| shape.labels_of(row).all(|l| !l.contains(mark)));
    let breaks_quotes = best.rows.iter().any(|row| row.get(0).matches('"').count() % 2 == 1);
    if 2 * weighted.len() >= spaced.rows.len() && (spares_labels || breaks_quotes) {
        return Ok(spaced);
    }
    match ranked.next() {
        Some((rival_score, rival)) if rival_score == score && score.rows_with_value == 0 => {
            Err(ambiguous(&best, &rival))
        }
        _ => Ok(best),
    }
}

/// Tabs, unless the file mixes tabs and spaces as separators.
fn tabs_or_spaces<'a>(
    tabbed: Sample<'a>,
    spaced: Sample<'a>,
    score: Score,
    shape: &Shape,
) -> Result<Sample<'a>> {
    let is_word = |label: &str| !label.is_empty() && !label.contains(' ');
    let tabs_suffice = tabbed.rows.iter().all(|row| shape.labels_of(row).all(is_word));
    if tabs_suffice || !spaced.rows.iter().all(|row| shape.has_value(row)) {
        return Ok(tabbed);
    }
    let numeric = spaced.rows.iter().all(|row| shape.labels_of(row).all(is_number));
    if numeric || score.rows_split < tabbed.rows.len() {
        return Ok(spaced);
    }
    if score.rows_with_value == 0 { Err(ambiguous(&tabbed, &spaced)) } else { Ok(tabbed) }
}

fn ambiguous(first: &Sample, second: &Sample) -> Failure {
    let [one, other] = [first, second].map(|sample| match sample.separator {
        b'\t' => "tab",
        b';' => "semicolon",
        b',' => "comma",
        b' ' => "space",
        _ => "'|'",
    });
    let flags = format!("--separator {one} or --separator {other}");
    Failure::at(first.rows[0].line, format!("the rows split in two ways; give {flags}"))
}
