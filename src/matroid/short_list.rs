//! The greedy steps on short lists, from a bare independence test.

use smallvec::SmallVec;

/// A list that needs no allocation while it is short.
pub(crate) type ShortList = SmallVec<[usize; 16]>;

/// [`Matroid::pick`](super::Matroid::pick), with at most one test per candidate.
#[inline]
pub(crate) fn pick_by_oracle(
    candidates: impl IntoIterator<Item = usize>,
    limit: usize,
    picks: &mut Vec<usize>,
    is_independent: impl Fn(&[usize]) -> bool,
) {
    for candidate in candidates {
        if picks.len() >= limit {
            break;
        }
        picks.push(candidate);
        if !is_independent(picks) {
            picks.pop();
        }
    }
}

/// [`Matroid::displaced`](super::Matroid::displaced), by bisection. No test is of more elements
/// than `picks` has.
#[inline]
pub(crate) fn displaced_by_oracle(
    picks: &[usize],
    element: usize,
    is_independent: impl Fn(&[usize]) -> bool,
) -> Option<usize> {
    let mut trial = ShortList::new();
    trial.push(element);
    trial.extend_from_slice(picks);
    // The shortest prefix that spans `element` has between `low` and `high` picks. All of them is
    // the common answer, so the first probe asks for that.
    let (mut low, mut high) = (0, picks.len());
    let mut probe = high.saturating_sub(1);
    while low < high {
        if is_independent(&trial[..=probe]) {
            low = probe + 1;
        } else {
            high = probe;
        }
        probe = low.midpoint(high);
    }
    high.checked_sub(1)
}

/// Replaces each entry of `list` from `start` on by its image, and drops those that have none.
#[inline]
pub(crate) fn translate_from(
    list: &mut Vec<usize>,
    start: usize,
    mut image: impl FnMut(usize) -> Option<usize>,
) {
    let mut end = start;
    for position in start..list.len() {
        if let Some(translated) = image(list[position]) {
            list[end] = translated;
            end += 1;
        }
    }
    list.truncate(end);
}
