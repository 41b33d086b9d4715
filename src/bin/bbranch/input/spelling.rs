//! Labels that look the same, or nearly so.

use std::borrow::Cow;
use std::collections::HashMap;

use crate::failure::Quoted;

/// A combining accent, the European letters that it joins, and what it makes of each.
const ACCENTS: &[(char, &str, &str)] = &[
    ('\u{300}', "AEIOUaeiou", "ÀÈÌÒÙàèìòù"),
    ('\u{301}', "AEIOUYaeiouyCcLlNnRrSsZz", "ÁÉÍÓÚÝáéíóúýĆćĹĺŃńŔŕŚśŹź"),
    ('\u{302}', "AEIOUaeiouCcGgHhJjSsWwYy", "ÂÊÎÔÛâêîôûĈĉĜĝĤĥĴĵŜŝŴŵŶŷ"),
    ('\u{303}', "ANOanoIiUu", "ÃÑÕãñõĨĩŨũ"),
    ('\u{304}', "AaEeIiOoUu", "ĀāĒēĪīŌōŪū"),
    ('\u{306}', "AaEeGgIiOoUuУИиу", "ĂăĔĕĞğĬĭŎŏŬŭЎЙйў"),
    ('\u{307}', "CcEeGgIZz", "ĊċĖėĠġİŻż"),
    ('\u{308}', "AEIOUaeiouyYЕІеі", "ÄËÏÖÜäëïöüÿŸЁЇёї"),
    ('\u{30A}', "AaUu", "ÅåŮů"),
    ('\u{30B}', "OoUu", "ŐőŰű"),
    ('\u{30C}', "CcDdEeLlNnRrSsTtZz", "ČčĎďĚěĽľŇňŘřŠšŤťŽž"),
    ('\u{326}', "SsTt", "ȘșȚț"),
    ('\u{327}', "CcGgKkLlNnRrSsTt", "ÇçĢģĶķĻļŅņŖŗŞşŢţ"),
    ('\u{328}', "AaEeIiUu", "ĄąĘęĮįŲų"),
];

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
    if !label.contains(is_combining) {
        return label.into();
    }
    let mut composed = String::with_capacity(label.len());
    for next in label.chars() {
        let joined = composed.chars().next_back().and_then(|letter| {
            let (_, plain, accented) = ACCENTS.iter().find(|accent| accent.0 == next)?;
            accented.chars().nth(plain.chars().position(|c| c == letter)?)
        });
        if joined.is_some() {
            composed.pop();
        }
        composed.push(joined.unwrap_or(next));
    }
    composed.into()
}

fn is_combining(c: char) -> bool {
    ('\u{300}'..='\u{36F}').contains(&c)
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
