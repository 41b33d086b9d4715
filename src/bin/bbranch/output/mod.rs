//! Writes an answer, with every label kept as text.

pub(crate) mod dot;
pub(crate) mod json;
pub(crate) mod summary;
pub(crate) mod table;

use std::borrow::Cow;

use crate::input::Network;

/// The labels of an arc's tail and head.
fn ends(network: &Network, arc: usize) -> [Cow<'_, str>; 2] {
    network.ends(arc).map(|vertex| network.labels.get(vertex))
}

/// Replaces a character that a terminal would obey, such as escape, by its picture.
fn visible(character: char) -> char {
    match character {
        '\t' | '\n' | '\r' => character,
        '\0'..' ' => char::from_u32('␀' as u32 + character as u32).unwrap_or('\u{FFFD}'),
        _ if character.is_control() => '\u{FFFD}',
        _ => character,
    }
}
