//! Finds the tail, the head and the weight among the columns: from the flags, then from the names in the
//! header, and then from the content.

use super::FileOptions;
use super::arcs::Columns;
use super::evidence::{Evidence, Kind};
use super::layout::{Layout, plain_name};
use super::number::is_number;
use super::options::Column;
use super::scanner::Row;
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

/// Other ends are looked for among this many columns.
const LEADING_COLUMNS: usize = 6;

/// Tails that count the rows and fit the heads this well are those of a path.
const PATH_FIT: f64 = 0.8;

/// The ends of a tree, with its many leaves, still fit this well.
const TREE_FIT: f64 = 0.3;

/// The columns that the flags and the command ask for.
pub(super) struct Wanted<'a> {
    options: &'a FileOptions,
    weight_names: &'static [&'static str],
}

/// The usual reading, and another that the first rows do not rule out.
pub(super) struct Readings {
    pub(super) usual: Columns,
    pub(super) rival: Option<Columns>,
    /// Whether the header or the flags named all the columns of the usual one.
    pub(super) is_named: bool,
}

impl<'a> Wanted<'a> {
    pub(super) fn new(options: &'a FileOptions, multiplicities: bool) -> Self {
        Self { options, weight_names: if multiplicities { MULTIPLICITIES } else { WEIGHTS } }
    }

    fn flags(&self) -> [Option<&'a Column>; 4] {
        let FileOptions { tail_column, head_column, weight_column, group_column, .. } =
            self.options;
        [tail_column, head_column, weight_column, group_column].map(Option::as_ref)
    }

    /// The tail, head and weight where nothing else is known: those that flags give, then the first ones free.
    pub(super) fn by_position(&self) -> [usize; 3] {
        let given = self
            .flags()
            .map(|flag| if let Some(&Column::At(column)) = flag { Some(column) } else { None });
        let mut free = (0..).filter(|&column| !given.contains(&Some(column)));
        [0, 1, 2].map(|role| given[role].or_else(|| free.next()).unwrap_or(0))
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

    pub(super) fn choose(&self, layout: &Layout) -> Result<Readings> {
        let (header, evidence) = (layout.header.as_ref(), Evidence(&layout.rows));
        let [tail, head, weight, group] =
            self.flags().map(|flag| flag.map(|flag| locate(flag, header)).transpose());
        let given = [tail?, head?, weight?, group?];
        let or_known = |given_one: Option<usize>, names| match (given_one, header) {
            (None, Some(header)) => find_any(header, names)
                .filter(|&column| !given.contains(&Some(column)))
                .map(|column| locate(&Column::Named(header.get(column).into()), Some(header)))
                .transpose(),
            _ => Ok(given_one),
        };
        let named = [or_known(given[0], TAILS)?, or_known(given[1], HEADS)?];
        let (named_weight, group) = (or_known(given[2], self.weight_names)?, given[3]);

        // Unless both ends are named, they are the first two columns that hold nothing else.
        let indices = header.map_or(0, index_columns);
        let width = header.map_or(usize::MAX, |header| header.fields.len());
        let free = (indices..width)
            .filter(|&c| ![given[0], given[1], named_weight, group].contains(&Some(c)));
        let mut first_free = free.clone();
        let ends = match named {
            [Some(_), Some(_)] => named,
            _ => [given[0], given[1]].map(|given| given.or_else(|| first_free.next())),
        };
        let agrees = |side: usize| named[side].is_none() || named[side] == ends[side];
        let ([Some(tail), Some(head)], true) = (ends, agrees(0) && agrees(1)) else {
            let (line, names) =
                header.map_or((1, String::new()), |header| (header.line, list(header)));
            let problem = format!("which of {names} are the tail and the head?");
            return Err(Failure::at(
                line,
                format!("{problem} Give --tail-column and --head-column"),
            ));
        };

        let reading = |[tail, head]: [usize; 2], passed: &[usize]| {
            let others = (indices..width.min(evidence.width()))
                .filter(|&c| ![tail, head].contains(&c) && Some(c) != group);
            let others = Vec::from_iter(others.filter(|column| !passed.contains(column)));
            let (weight, is_sure) = match named_weight {
                _ if self.options.unweighted => (None, true),
                Some(column) => (Some(column), true),
                None => guess_weight(header, [tail, head], others, evidence)?,
            };
            if tail == head || [Some(tail), Some(head)].contains(&weight) {
                return Err(Failure::new("tail, head and weight need a column each"));
            }
            // A weight that turns up after the first rows is an error.
            let width = if header.is_none() && weight.is_none() && !self.options.unweighted {
                evidence.width().max(2)
            } else {
                width
            };
            let direction =
                header.and_then(|header| header.iter().position(|name| is_named(name, "type")));
            Ok((Columns { tail, head, weight, group, direction, width }, is_sure))
        };
        let usual = reading([tail, head], &[]);
        let rival = (named == [None; 2]).then(|| {
            let candidates = Vec::from_iter(
                free.take(LEADING_COLUMNS).filter(|&column| column < evidence.width()),
            );
            let weight = usual.as_ref().ok().and_then(|(usual, _)| usual.weight);
            reading(other_ends([tail, head], weight, &candidates, evidence)?, &[tail, head]).ok()
        });
        let rival = rival.flatten().map(|(rival, _)| rival);
        let (usual, is_weight_named) = usual?;
        Ok(Readings {
            usual,
            rival,
            is_named: is_weight_named && named.iter().all(Option::is_some),
        })
    }
}

/// How many columns in front declare themselves a row index, as pandas and R write them.
fn index_columns(header: &Row) -> usize {
    let is_index = |name: &&str| name.is_empty() || name.starts_with("Unnamed: ");
    let count =
        header.iter().take_while(is_index).count().min(header.fields.len().saturating_sub(2));
    count.max((header.fields.len() > 3 && plain_name(header.get(0)) == "id").into())
}

/// The pair of columns that would be the ends, if the usual ones count the rows or share no label.
fn other_ends(
    usual: [usize; 2],
    weight: Option<usize>,
    candidates: &[usize],
    evidence: Evidence,
) -> Option<[usize; 2]> {
    let is_alike = |[tail, head]: [usize; 2]| evidence.kind(tail) == evidence.kind(head);
    let could_be_ends = |pair: [usize; 2]| {
        is_alike(pair) && evidence.kind(pair[0]) != Kind::Other && evidence.distinct(pair[1]) > 1
    };
    let fit = evidence.fit(usual);
    if let Some(&[_, tail, head]) = candidates.first_chunk()
        && evidence.counts_rows(usual[0])
        && could_be_ends([tail, head])
    {
        let is_path = fit > PATH_FIT && evidence.fit([tail, head]) < TREE_FIT;
        return (!is_path).then_some([tail, head]);
    }
    let [tails, heads] = usual.map(|end| evidence.distinct(end));
    let has_weights = weight.is_none_or(|weight| evidence.kind(weight) != Kind::Text);
    let is_star = tails.min(heads) == 1 && tails.max(heads) == evidence.0.len() && is_alike(usual);
    if fit > 0.0 || is_star && has_weights && weight.is_some() {
        return None;
    }
    // The first rows of a large digraph share few labels, so unlike ends are reason enough to read on.
    let is_plausible = |pair: [usize; 2]| {
        let is_text = evidence.kind(pair[0]) == Kind::Text;
        // Small weights look like the labels of a small digraph.
        let is_weighing = has_weights
            && tails.min(heads) > 1
            && is_alike(usual)
            && Some(pair[1]) == weight
            && (pair[0] == usual[0] || candidates.len() == 3);
        pair != usual
            && !is_weighing
            && could_be_ends(pair)
            && (is_text || !is_alike(usual) || evidence.fit(pair) > 0.1)
    };
    let pairs = (1..candidates.len())
        .flat_map(|at| candidates[..at].iter().map(move |&tail| [tail, candidates[at]]));
    pairs
        .filter(|&pair| is_plausible(pair))
        .min_by(|a, b| evidence.fit(*b).total_cmp(&evidence.fit(*a)))
}

/// The weight where neither a flag nor the header calls it so, and whether its name leaves no doubt.
fn guess_weight(
    header: Option<&Row>,
    ends: [usize; 2],
    others: Vec<usize>,
    evidence: Evidence,
) -> Result<(Option<usize>, bool)> {
    let is_in = |names: &[&str], column| {
        header.is_some_and(|header| names.contains(&&*plain_name(header.get(column))))
    };
    let has_digits = |column| {
        let starts_number = |c: char| c.is_ascii_digit() || "+-−.($€£".contains(c);
        evidence.0.iter().any(|row| row.get(column).starts_with(starts_number))
    };
    let mut candidates =
        Vec::from_iter(others.iter().copied().filter(|&column| is_in(LIKELY_WEIGHTS, column)));
    let is_likely = !candidates.is_empty();
    let mut has_ids = false;
    if !is_likely {
        let is_index = |column| {
            column < ends[0].min(ends[1])
                && evidence.counts_rows(column)
                && others.len() > usize::from(header.is_none())
        };
        let is_open = |&&c: &&usize| {
            !is_index(c) && (header.is_none() || !is_in(NEVER_WEIGHTS, c) && has_digits(c))
        };
        candidates.extend(others.iter().filter(is_open));
        let is_id = |column: usize| ends.iter().any(|&end| evidence.renames(column, end));
        has_ids = candidates.first().is_some_and(|&first| is_id(first))
            && (header.is_some() || candidates.len() > 1);
        if has_ids
            && candidates.iter().any(|&column| !is_id(column) && evidence.distinct(column) > 1)
        {
            candidates.retain(|&column| !is_id(column) && evidence.distinct(column) > 1);
            has_ids = header.is_none() || candidates.len() > 1;
        }
    }
    match (&candidates[..], header) {
        ([], _) => Ok((None, others.is_empty() && header.is_some())),
        (&[column], _) if !has_ids => Ok((Some(column), is_likely)),
        (&[column, ..], None) | (&[column @ 2, ..], _) if !has_ids => Ok((Some(column), false)),
        _ => {
            let line = header.or(evidence.0.first()).map_or(1, |row| row.line);
            let ids =
                if has_ids { "a column only repeats one end under other names, so " } else { "" };
            let names = header.map_or_else(|| "the columns".to_owned(), list);
            Err(Failure::at(
                line,
                format!(
                    "{ids}which of {names} is the weight? Give --weight-column or --unweighted"
                ),
            ))
        }
    }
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

fn locate(column: &Column, header: Option<&Row>) -> Result<usize> {
    let Some(header) = header else {
        return match column {
            Column::At(column) => Ok(*column),
            Column::Named(name) => {
                Err(Failure::new(format_args!("no header names a column {}", Quoted(name))))
            }
        };
    };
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
