//! Labels that look the same, or nearly so.

use std::borrow::Cow;
use std::collections::HashMap;

use unicode_normalization::{UnicodeNormalization, is_nfc};

use crate::failure::Quoted;

/// Removes differences that cannot be seen: wide or invisible padding, and accents stored apart
/// from their letters, as macOS stores them.
#[inline]
pub(super) fn normalize(label: &str) -> Cow<'_, str> {
    if label.is_ascii() { label.into() } else { normalize_unicode(label) }
}

fn normalize_unicode(label: &str) -> Cow<'_, str> {
    let is_padding = |c: char| matches!(c, '\u{FEFF}' | '\u{200B}') || c.is_whitespace();
    // Plain spaces that are still here stood inside quotes, and stay.
    let bare = label.trim_matches(is_padding);
    let label = if bare == label.trim_ascii() { label } else { bare };
    if is_nfc(label) { label.into() } else { label.nfc().collect() }
}

/// What is left of a label without its case, width, padding, leading zeros and final full stop.
fn skeleton(label: &str) -> String {
    let narrow = |c: char| match c {
        '！'..='～' => char::from((c as u32 - '！' as u32) as u8 + b'!'),
        _ => c,
    };
    let label = label.trim();
    let label = label.strip_suffix(".0").unwrap_or(label);
    let core = label.trim_start_matches('0').trim_end_matches('.');
    core.chars().map(narrow).flat_map(char::to_lowercase).collect()
}

/// Two labels of which one may be a slip for the other.
pub(super) fn lookalikes<'a>(
    mut labels: impl Iterator<Item = Cow<'a, str>>,
) -> Option<(Cow<'a, str>, Cow<'a, str>)> {
    let mut seen = HashMap::new();
    labels.find_map(|label| Some((seen.insert(skeleton(&label), label.clone())?, label)))
}

pub(super) fn describe_missing<'a>(
    label: &str,
    mut labels: impl Iterator<Item = Cow<'a, str>>,
) -> String {
    let wanted = skeleton(label);
    let missing = format!("the digraph has no vertex {}", Quoted(label));
    match labels.find(|other| skeleton(other) == wanted) {
        Some(other) => format!("{missing}, but it has {}", Quoted(&other)),
        None => missing,
    }
}
