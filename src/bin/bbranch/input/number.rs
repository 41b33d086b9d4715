//! Numbers as people write them.

use std::borrow::Cow;

/// What stands between the whole part of a number and its fraction.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum Mark {
    Point,
    Comma,
}

impl Mark {
    fn symbol(self) -> char {
        match self {
            Self::Point => '.',
            Self::Comma => ',',
        }
    }

    fn other(self) -> Self {
        match self {
            Self::Point => Self::Comma,
            Self::Comma => Self::Point,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Number {
    Integer(i128),
    /// An integer beyond 128 bits, rounded.
    Huge(f64),
    /// Not NaN, and infinite only if it was written so.
    Float(f64),
}

/// What a number's spelling shows of the file's decimal mark.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum MarkHint {
    None,
    /// As in `1,234`, which was read as a fraction but may be a thousand times that.
    Doubtful(Mark),
    Sure(Mark),
}

pub(super) fn is_number(text: &str) -> bool {
    guess(text).is_some()
}

/// Reads a number whose decimal mark is not known.
pub(super) fn guess(text: &str) -> Option<(Number, MarkHint)> {
    // The usual fraction: with a point, and too few or too many places to be thousands.
    if let Some(point) = text.bytes().position(|byte| byte == b'.')
        && text.len() - point != 4
        && let Ok(value) = text.parse::<f64>()
        && value.fract().abs() > 0.0
    {
        return Some((Number::Float(value), MarkHint::Sure(Mark::Point)));
    }
    let Some(last) = text.bytes().rposition(|byte| matches!(byte, b'.' | b',')) else {
        return Some((parse(text, Mark::Point)?, MarkHint::None));
    };
    let mark = if text.as_bytes()[last] == b'.' { Mark::Point } else { Mark::Comma };
    let may_group = text.len() - last == 4 || text[..last].contains(mark.symbol());
    let grouped = may_group.then(|| parse(text, mark.other())).flatten();
    match (parse(text, mark), grouped) {
        (Some(number), None) => Some((number, MarkHint::Sure(mark))),
        (Some(number), Some(_)) => Some((number, MarkHint::Doubtful(mark))),
        (None, grouped) => Some((grouped?, MarkHint::Sure(mark.other()))),
    }
}

/// Reads a number. One whose fraction is all zeros is an integer.
pub(super) fn parse(text: &str, mark: Mark) -> Option<Number> {
    let (negative, unsigned) = match text.strip_prefix(['-', '−']) {
        Some(unsigned) => (true, unsigned),
        None => (false, text.strip_prefix('+').unwrap_or(text)),
    };
    let signed = |size: f64| if negative { -size } else { size };
    if !unsigned.starts_with(|first: char| first.is_ascii_digit() || first == mark.symbol()) {
        let names_infinity = |name: &&str| unsigned.eq_ignore_ascii_case(name);
        let infinite = ["inf", "infinity", "∞"].iter().any(names_infinity);
        return infinite.then_some(Number::Float(signed(f64::INFINITY)));
    }
    let plain = plain_spelling(unsigned, mark)?;
    let (whole, rest) = plain.split_at(plain.bytes().take_while(u8::is_ascii_digit).count());
    let is_integer = !whole.is_empty()
        && rest.strip_prefix('.').map_or(rest.is_empty(), |tail| tail.bytes().all(|b| b == b'0'));
    if is_integer && let Ok(size) = whole.parse::<i128>() {
        return Some(Number::Integer(if negative { -size } else { size }));
    }
    let value = signed(plain.parse().ok().filter(|size: &f64| size.is_finite())?);
    Some(if is_integer { Number::Huge(value) } else { Number::Float(value) })
}

/// An unsigned number with a decimal point and without thousands separators.
fn plain_spelling(text: &str, mark: Mark) -> Option<Cow<'_, str>> {
    let is_plain = |byte: u8| matches!(byte, b'0'..=b'9' | b'.' | b'e' | b'E' | b'+' | b'-');
    if mark == Mark::Point && text.bytes().all(is_plain) {
        return Some(text.into());
    }
    let (whole, rest) = text.split_at(text.find([mark.symbol(), 'e', 'E']).unwrap_or(text.len()));
    let mut groups = whole.split([mark.other().symbol(), ' ', '\u{A0}', '\u{202F}', '\'', '’']);
    let mut plain = groups.next()?.to_owned();
    let may_lead = (1..=3).contains(&plain.len()) && !plain.starts_with('0');
    for group in groups {
        (may_lead && group.len() == 3).then(|| plain.push_str(group))?;
    }
    match rest.strip_prefix(mark.symbol()) {
        Some(fraction) => plain.extend([".", fraction]),
        None => plain.push_str(rest),
    }
    Some(plain.into())
}

/// The count that a float such as `1e3` stands for.
pub(crate) fn exact_count(value: f64) -> Option<usize> {
    let exact = value.fract() == 0.0 && (0.0..=(1_u64 << 53) as f64).contains(&value);
    usize::try_from(value as u64).ok().filter(|_| exact)
}
