//! What the flags ask of the columns, and the refusal where the [rules](super::rules) leave a choice.

use super::FileOptions;
use super::arcs::Columns;
use super::evidence::{Evidence, Kind, is_date};
use super::layout::Layout;
use super::number::is_number;
use super::options::Column;
use super::rules::{Pair, Rules};
use super::scanner::Row;
use super::vocabulary::{ENDS, MULTIPLICITIES, WEIGHTS, find_any, paired_ends};
use crate::failure::{Failure, Quoted, Result, refuse};

/// The columns that the flags and the command ask for.
pub(super) struct Wanted<'a> {
    options: &'a FileOptions,
    weight_names: &'static [&'static str],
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
        let [has_tail, has_head] = ENDS.map(has);
        let has_ends = has_tail && has_head || paired_ends(row).is_some();
        let has_weight = has(self.weight_names) && (row.fields.len() > 2 || has_tail || has_head);
        // Beside the names of both ends, a year can name a column.
        (has_ends || has_weight || self.flags().iter().any(given))
            && row.iter().all(|field| !is_number(field) || has_ends && is_date(field))
    }

    /// The columns, and whether the flags or the header named them all.
    pub(super) fn choose(&self, layout: &Layout) -> Result<(Columns, bool)> {
        let (header, values) = (layout.header.as_ref(), Evidence(&layout.rows));
        let [tail, head, weight, group] =
            self.flags().map(|flag| flag.map(|flag| locate(flag, header)).transpose());
        let given = [tail?, head?, weight?, group?];
        let known = |role: usize, names| {
            let found = header
                .filter(|_| given[role].is_none())
                .and_then(|header| Some((header, find_any(header, names)?)));
            let found = found.filter(|(_, column)| !given.contains(&Some(*column)));
            found
                .map(|(header, column)| {
                    locate(&Column::Named(header.get(column).into()), Some(header))
                })
                .transpose()
        };
        let rules = Rules {
            header,
            values,
            is_whole: layout.is_whole,
            given: [given[0], given[1]],
            named: [known(0, ENDS[0])?, known(1, ENDS[1])?],
            weight: given[2].or(known(2, self.weight_names)?),
            group: given[3],
            is_unweighted: self.options.unweighted,
        };
        // Without a header, what stands before ends that the values chose is an index or the like.
        let weight_for = |ends: Pair| {
            let is_passed = rules.given == [None; 2]
                && rules.named == [None; 2]
                && header.is_none_or(|header| paired_ends(header).is_none());
            rules.weight(
                ends,
                &Vec::from_iter(
                    (0..ends[0].max(ends[1]))
                        .filter(|&c| is_passed && rules.sure_weight(ends) != Some(c)),
                ),
            )
        };
        let readings = |ends: Pair| {
            weight_for(ends)
                .map_or_else(|all| all, |one| vec![one])
                .into_iter()
                .map(move |weight| (ends, weight))
        };
        let ends = rules.ends().map_err(|all| {
            refusal(layout, "the tail and the head", all.into_iter().flat_map(readings))
        })?;
        let ([tail, head], weight) =
            (ends, weight_for(ends).map_err(|_| refusal(layout, "the weight", readings(ends)))?);
        if tail == head || weight.is_some_and(|weight| ends.contains(&weight)) {
            refuse!("tail, head and weight need a column each");
        }
        if let Some(column) = weight.filter(|&column| {
            header.is_none()
                && given[2].is_none()
                && values.kind(column) == Kind::Text
                && !values.fields(column).any(is_number)
        }) {
            let others = (column + 1..values.width())
                .filter(|&other| values.fields(other).all(is_number))
                .map(Some);
            let why =
                format!("the weight, as {} is not a number", Quoted(layout.rows[0].get(column)));
            return Err(refusal(layout, &why, others.chain([None]).map(|weight| (ends, weight))));
        }
        let width = match header {
            Some(header) => header.fields.len(),
            // A weight that turns up after the first rows is an error.
            None if weight.is_none() && !self.options.unweighted => values.width().max(2),
            None => usize::MAX,
        };
        let direction =
            header.and_then(|header| header.iter().position(|name| is_named(name, "type")));
        let is_said = (0..2).all(|end| given[end].or(rules.named[end]) == Some(ends[end]))
            && (self.options.unweighted
                || weight.map_or(width == 2, |_| rules.sure_weight(ends).is_some()));
        Ok((Columns { tail, head, weight, group: given[3], direction, width }, is_said))
    }
}

/// Shows the first rows, and the flags for each reading.
fn refusal(
    layout: &Layout,
    question: &str,
    readings: impl Iterator<Item = (Pair, Option<usize>)>,
) -> Failure {
    let shown = Vec::from_iter(layout.header.iter().chain(layout.rows.iter().take(3)));
    let numbers = (1..=shown.iter().map(|row| row.fields.len()).max().unwrap_or(0).min(12))
        .map(|number| number.to_string());
    let cells =
        |row: &&Row| Vec::from_iter(row.iter().take(12).map(|field| Quoted(field).to_string()));
    let table = Vec::from_iter([numbers.collect()].into_iter().chain(shown.iter().map(cells)));
    let width = |column: usize| {
        table
            .iter()
            .filter_map(|row| row.get(column))
            .map(|cell| cell.chars().count())
            .max()
            .unwrap_or(0)
    };
    let mut text = format!("which columns hold {question}?");
    for row in &table {
        let line: String = row
            .iter()
            .enumerate()
            .map(|(column, cell)| format!("  {cell:0$}", width(column)))
            .collect();
        text += &format!("\n{}", line.trim_end());
    }
    for (([tail, head], weight), word) in
        readings.take(12).zip(["Give"].into_iter().chain(std::iter::repeat("or")))
    {
        let weight = weight
            .map_or("--unweighted".to_owned(), |weight| format!("--weight-column {}", weight + 1));
        text += &format!("\n{word} --tail-column {} --head-column {} {weight}", tail + 1, head + 1);
    }
    Failure::at(shown.first().map_or(1, |row| row.line), text)
}

fn is_named(field: &str, name: &str) -> bool {
    field.to_lowercase() == name.trim().to_lowercase()
}

fn locate(column: &Column, header: Option<&Row>) -> Result<usize> {
    let Some(header) = header else {
        return match column {
            Column::At(column) => Ok(*column),
            Column::Named(name) => {
                refuse!("no header names a column {}", Quoted(name))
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
    refuse!(header.line, "{problem} among {}", list(header))
}

fn list(header: &Row) -> String {
    let names: Vec<String> = header.iter().take(20).map(|name| Quoted(name).to_string()).collect();
    names.join(", ")
}
