//! What the names in a header say.

use super::scanner::Row;

// Where a header has several names from one list, the earliest in the list wins.
pub(super) const ENDS: [&[&str]; 2] = [
    &["tail", "source", "src", "from", "origin", "parent", "init", "start", "node1"],
    &[
        "head",
        "target",
        "dst",
        "dest",
        "destination",
        "to",
        "child",
        "term",
        "end",
        "sink",
        "node2",
    ],
];
pub(super) const WEIGHTS: &[&str] = &["weight", "multiplicity"];
pub(super) const MULTIPLICITIES: &[&str] = &["multiplicity", "count", "weight"];
pub(super) const LIKELY_WEIGHTS: &[&str] =
    &["weights", "w", "cost", "value", "score", "rating", "length", "distance", "count"];
pub(super) const NEVER_WEIGHTS: &[&str] = &["", "key", "type", "kind", "label", "name", "timeset"];
pub(super) const INDICES: &[&str] = &["id", "index", "idx", "row", "rowid", "nr", "no"];
pub(super) const DATES: &[&str] = &["year", "yr", "month", "date", "timestamp"];

/// A column's name in lower case, without punctuation or a unit in brackets.
pub(super) fn plain_name(field: &str) -> String {
    words(field).concat()
}

/// `to_city`, `To City` and `toCity` each have two.
pub(super) fn words(field: &str) -> Vec<String> {
    let (mut words, mut last) = (Vec::<String>::new(), ' ');
    for letter in field.split(['(', '[']).next().unwrap_or(field).chars() {
        let is_new = !last.is_alphanumeric() || last.is_lowercase() && letter.is_uppercase();
        match words.last_mut() {
            _ if !letter.is_alphanumeric() => {}
            Some(word) if !is_new => word.extend(letter.to_lowercase()),
            _ => words.push(letter.to_lowercase().collect()),
        }
        last = letter;
    }
    words
}

/// The column with one of `names`, as in `source`, `Source ID` or `FromNodeId`.
pub(super) fn find_any(header: &Row, names: &[&str]) -> Option<usize> {
    let fields: Vec<String> = header.iter().map(plain_name).collect();
    ["", "id", "node", "nodeid", "vertex", "name", "label"].iter().find_map(|suffix| {
        let find = |name: &&str| fields.iter().position(|f| f.strip_suffix(suffix) == Some(name));
        names.iter().find_map(find)
    })
}

/// The end that a name such as `from_city` or `CityFrom` speaks of, and its other words.
pub(super) fn end_within(field: &str) -> Option<(usize, String)> {
    let words = words(field);
    let splits = [words.split_first(), words.split_last()];
    splits.into_iter().flatten().find_map(|(word, rest)| {
        Some((ENDS.iter().position(|names| names.contains(&&**word))?, rest.concat()))
    })
}

/// The first tail and head whose names differ only in the word for the end.
pub(super) fn paired_ends(header: &Row) -> Option<[usize; 2]> {
    let ends = Vec::from_iter(header.iter().take(200).map(end_within));
    ends.iter().enumerate().find_map(|(tail, name)| {
        let (_, rest) = name.clone().filter(|name| name.0 == 0)?;
        Some([tail, ends.iter().position(|other| *other == Some((1, rest.clone())))?])
    })
}
