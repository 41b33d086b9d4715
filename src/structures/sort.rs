//! Sorting and selection in little code.
//!
//! The standard library's take 8 to 15 kB for each comparison that they are called with, which was a
//! third of the time to build this crate and its users. They also panic on an inconsistent order.

use std::ops::Range;

/// Insertion sort takes over at this length.
const SHORT: usize = 10;

/// None of these keeps the order of equal items, and none allocates.
pub(crate) trait Sort<T> {
    /// Gives the `places` the items that a sort would, with none out of order around them.
    fn sort_places(&mut self, places: Range<usize>, precedes: impl Fn(&T, &T) -> bool);

    #[inline]
    fn sort_with(&mut self, precedes: impl Fn(&T, &T) -> bool) {
        self.sort_places(0..usize::MAX, precedes);
    }

    #[inline]
    fn sort_on<K: PartialOrd>(&mut self, key: impl Fn(&T) -> K) {
        self.sort_with(|a, b| key(a) < key(b));
    }

    #[inline]
    fn sort_ascending(&mut self)
    where
        T: PartialOrd,
    {
        self.sort_with(T::lt);
    }

    /// The item at `place` in ascending order. None before it is then greater, and none after it less.
    fn select(&mut self, place: usize) -> &T
    where
        T: PartialOrd;
}

impl<T> Sort<T> for [T] {
    #[inline(never)]
    fn sort_places(&mut self, places: Range<usize>, precedes: impl Fn(&T, &T) -> bool) {
        if (1..self.len()).any(|at| precedes(&self[at], &self[at - 1])) {
            quicksort(self, None, places, 4 + 2 * self.len().ilog2(), &precedes);
        }
    }

    #[inline]
    fn select(&mut self, place: usize) -> &T
    where
        T: PartialOrd,
    {
        self.sort_places(place..place + 1, T::lt);
        &self[place]
    }
}

/// A key that rises with a value, so that its leading digits can stand for it.
#[inline]
pub(crate) fn order_key(value: f64) -> u64 {
    if value < 0.0 { !value.to_bits() } else { value.to_bits() | 1 << 63 }
}

/// The one copy of the standard sort, for the long lists on which its speed shows.
pub(crate) fn sort_keys(keys: &mut [u64]) {
    keys.sort_unstable();
}

/// No item precedes `floor`. A pivot that ties with it splits off its equals, which need no more work.
fn quicksort<'a, T>(
    mut items: &'a mut [T],
    mut floor: Option<&'a T>,
    Range { mut start, mut end }: Range<usize>,
    mut depth: u32,
    precedes: &impl Fn(&T, &T) -> bool,
) {
    while start < end.min(items.len()) {
        if items.len() <= SHORT {
            return insertion_sort(items, precedes);
        } else if depth == 0 {
            return heapsort(items, precedes);
        }
        depth -= 1;
        items.swap(0, median(items, 0, items.len(), precedes));
        let Some((pivot, rest)) = items.split_first_mut() else { return };
        let is_tied = floor.is_some_and(|floor| !precedes(floor, pivot));
        let count = match is_tied {
            true => super::partition(rest, |item| !precedes(pivot, item)),
            false => super::partition(rest, |item| precedes(item, pivot)),
        };
        items.swap(0, count);
        let (lower, upper) = items.split_at_mut(count);
        if !is_tied {
            quicksort(lower, floor, start..end, depth, precedes);
        }
        let Some((pivot, upper)) = upper.split_first_mut() else { return };
        (items, floor) = (upper, Some(&*pivot));
        (start, end) = (start.saturating_sub(count + 1), end.saturating_sub(count + 1));
    }
}

/// The position of a middling item among `count` from `first` on.
fn median<T>(items: &[T], first: usize, count: usize, precedes: &impl Fn(&T, &T) -> bool) -> usize {
    let step = count / 8;
    let (mut a, mut b, mut c) = (first, first + 4 * step, first + 7 * step);
    if step >= 8 {
        for start in [&mut a, &mut b, &mut c] {
            *start = median(items, *start, step, precedes);
        }
    }
    let is_below = precedes(&items[a], &items[b]);
    if is_below != precedes(&items[a], &items[c]) {
        a
    } else if is_below == precedes(&items[b], &items[c]) {
        b
    } else {
        c
    }
}

fn insertion_sort<T>(items: &mut [T], precedes: &impl Fn(&T, &T) -> bool) {
    for mut at in 1..items.len() {
        while at > 0 && precedes(&items[at], &items[at - 1]) {
            items.swap(at, at - 1);
            at -= 1;
        }
    }
}

#[cold]
fn heapsort<T>(items: &mut [T], precedes: &dyn Fn(&T, &T) -> bool) {
    for step in (0..items.len() + items.len() / 2).rev() {
        let (mut parent, size) = (step.saturating_sub(items.len()), step.min(items.len()));
        if step < items.len() {
            items.swap(0, step);
        }
        while 2 * parent + 1 < size {
            let left = 2 * parent + 1;
            let child =
                left + usize::from(left + 1 < size && precedes(&items[left], &items[left + 1]));
            if !precedes(&items[parent], &items[child]) {
                break;
            }
            items.swap(parent, child);
            parent = child;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::structures::scramble::mix;

    fn lists() -> impl Iterator<Item = Vec<u64>> {
        let list =
            |length: u64, kinds: u64| (0..length).map(|at| mix(at + length) % kinds).collect();
        (0..40)
            .chain([200, 3000])
            .flat_map(move |length| [2, 9, u64::MAX].map(|kinds| list(length, kinds)))
    }

    #[test]
    fn sorting_and_selecting_agree_with_the_standard_sort() {
        for list in lists() {
            let [mut expected, mut sorted, mut heaped] = [(); 3].map(|()| list.clone());
            expected.sort_unstable();
            sorted.sort_ascending();
            heapsort(&mut heaped, &u64::lt);
            assert_eq!((&sorted, &heaped), (&expected, &expected));
            for place in (0..list.len()).step_by(1 + list.len() / 7) {
                let mut split = list.clone();
                assert_eq!(*split.select(place), expected[place]);
                assert!(split[..place].iter().all(|&item| item <= expected[place]));
                assert!(split[place..].iter().all(|&item| item >= expected[place]));
            }
        }
    }

    #[test]
    fn an_inconsistent_order_loses_no_item() {
        for mut list in lists() {
            let mut mixed = list.clone();
            mixed.sort_with(|a, b| !mix(a ^ b.rotate_left(7)).is_multiple_of(3));
            mixed.sort_unstable();
            list.sort_unstable();
            assert_eq!(mixed, list);
        }
    }
}
