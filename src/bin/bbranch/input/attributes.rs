//! The dictionaries that networkx writes after the ends of an arc, as columns.

use super::layout::Layout;
use super::number::is_number;
use super::options::Column;
use super::scanner::{Row, is_dictionary};
use crate::failure::{Quoted, Result, refuse};

const WEIGHT: &str = "weight";

/// More keys than this are not looked for.
const MOST_KEYS: usize = 64;

/// The keys that become the columns after the two ends.
pub(super) struct Attributes(Vec<String>);

impl Attributes {
    /// If the rows end in dictionaries, spreads those over columns and names them in the header.
    pub(super) fn spread(layout: &mut Layout, flags: [&Option<Column>; 2]) -> Result<Option<Self>> {
        let has_one = |row: &Row| row.fields.len() == 3 && is_dictionary(row.get(2));
        let Some(first) = layout.rows.first().filter(|first| has_one(first)) else {
            return Ok(None);
        };
        let entries = Vec::from_iter(
            layout.rows.iter().flat_map(|row| entries(row.get(2)).unwrap_or_default()),
        );
        let asked = flags.into_iter().filter_map(|flag| match flag {
            Some(Column::Named(key)) if key == WEIGHT => Some(WEIGHT),
            _ => None,
        });
        let fallback = (!entries.iter().any(|(_, value)| is_number(value))).then_some(WEIGHT);
        let mut keys: Vec<String> = Vec::new();
        for key in entries.iter().map(|entry| entry.0).chain(asked).chain(fallback) {
            if !keys.iter().any(|known| known == key) && (keys.len() < MOST_KEYS || key == WEIGHT) {
                keys.push(key.to_owned());
            }
        }
        let names = ["tail", "head"].map(String::from).into_iter().chain(keys.clone());
        layout.header = Some(Row { line: first.line, fields: names.map(Into::into).collect() });
        let attributes = Self(keys);
        layout.rows.iter_mut().try_for_each(|row| attributes.expand(row))?;
        Ok(Some(attributes))
    }

    /// A missing weight is 1, as in networkx.
    pub(super) fn expand(&self, row: &mut Row) -> Result<()> {
        let dictionary = row.get(2).to_owned();
        let Some(entries) = entries(&dictionary).filter(|_| row.fields.len() == 3) else {
            refuse!(row.line, "{} is no dictionary, as other rows end in", Quoted(&dictionary));
        };
        if entries.iter().any(|entry| entry.0 == WEIGHT) && !self.0.iter().any(|key| key == WEIGHT)
        {
            refuse!(row.line, "this is the first row with a weight; give --weight-column weight");
        }
        row.fields.pop();
        for key in &self.0 {
            let value = entries.iter().find(|entry| entry.0 == key).map(|entry| entry.1);
            row.fields
                .push(value.unwrap_or(if key == WEIGHT { "1" } else { "" }).to_owned().into());
        }
        Ok(())
    }
}

/// The keys and values of a Python dictionary, without their quotes.
fn entries(dictionary: &str) -> Option<Vec<(&str, &str)>> {
    let text = dictionary.strip_prefix('{')?.strip_suffix('}')?;
    let (mut entries, mut start, mut key) = (Vec::new(), 0, None);
    let (mut depth, mut quote, mut is_escaped) = (0_usize, None, false);
    for (at, character) in text.char_indices().chain([(text.len(), ',')]) {
        match character {
            _ if std::mem::take(&mut is_escaped) => {}
            '\\' if quote.is_some() => is_escaped = true,
            _ if quote.is_some() => quote = quote.filter(|&open| open != character),
            '\'' | '"' => quote = Some(character),
            '(' | '[' | '{' => depth += 1,
            ')' | ']' | '}' => depth = depth.checked_sub(1)?,
            ':' if depth == 0 && key.is_none() => {
                (key, start) = (Some(bare(&text[start..at])), at + 1)
            }
            ',' if depth == 0 && !text.trim().is_empty() => {
                entries.push((key.take()?, bare(&text[start..at])));
                start = at + 1;
            }
            _ => {}
        }
    }
    (quote.is_none() && depth == 0).then_some(entries)
}

/// Without quotes, or the type around a NumPy scalar such as `np.float64(1.5)`.
fn bare(value: &str) -> &str {
    let value = value.trim();
    let scalar =
        value.strip_prefix("np.").and_then(|rest| rest.split_once('(')?.1.strip_suffix(')'));
    let value = scalar.unwrap_or(value);
    ['\'', '"']
        .iter()
        .find_map(|&quote| value.strip_prefix(quote)?.strip_suffix(quote))
        .unwrap_or(value)
}
