//! Turns labels into vertex numbers, and back.
//!
//! Labels that are small numbers come first, in numeric order, so a file whose numbering keeps
//! neighbours close is solved with that numbering. The others follow as they first appear.

use std::borrow::Cow;
use std::cell::OnceCell;
use std::collections::HashMap;
use std::fmt::Write;

use matroids::Digraph;

use super::evidence::whole_number;
use super::interner::Interner;
use super::name_table::Names;
use super::spelling;
use crate::failure::{Failure, Quoted, Result, refuse};

/// Until the file ends, an arc's end is its label's value, or this bit for a name. The name's id
/// joins it later.
const NAMED: u32 = 1 << 31;

#[derive(Debug, Default)]
pub(crate) struct Labels {
    /// Ascending.
    numbers: Vec<u32>,
    names: Names,
    /// The names that are whole numbers with a point, as NumPy writes them, by value.
    by_value: OnceCell<HashMap<i128, usize>>,
}

impl Labels {
    pub(super) fn numbered(first: u32, count: usize) -> Self {
        Self { numbers: (first..).take(count).collect(), ..Self::default() }
    }

    /// The labels of a matrix, in their order.
    pub(super) fn listed<'a>(labels: impl Iterator<Item = &'a str>) -> Result<Self> {
        let labels = Vec::from_iter(labels.map(spelling::normalize));
        if labels.iter().any(|label| label.is_empty()) {
            refuse!("a row or column of the matrix has no label");
        }
        let (mut names, mut ids) = (Names::default(), Vec::new());
        names.intern_all(labels.iter().map(|label| &**label), &mut ids);
        match (0..).zip(ids).find(|(place, id)| place != id) {
            Some((place, _)) => {
                refuse!("the matrix has the label {} twice", Quoted(&labels[place as usize]))
            }
            None => Ok(Self { names, ..Self::default() }),
        }
    }

    pub(crate) fn len(&self) -> usize {
        self.numbers.len() + self.names.len()
    }

    pub(crate) fn get(&self, vertex: usize) -> Cow<'_, str> {
        match self.numbers.get(vertex) {
            Some(number) => number.to_string().into(),
            None => self.names.get(vertex - self.numbers.len()).into(),
        }
    }

    pub(crate) fn find(&self, label: &str) -> Option<usize> {
        let label = spelling::normalize(label);
        let numbered = small_number(&label).and_then(|n| self.numbers.binary_search(&n).ok());
        let by_value = || {
            let values = || self.names().zip(0..).filter(|(name, _)| name.contains('.'));
            let values = self.by_value.get_or_init(|| {
                values().filter_map(|(name, id)| Some((numpy_integer(name)?, id))).collect()
            });
            values.get(&label.parse().ok().or_else(|| numpy_integer(&label))?).copied()
        };
        numbered.or_else(|| Some(self.numbers.len() + self.names.find(&label).or_else(by_value)?))
    }

    /// Says that the digraph lacks `label`, and what may have been meant.
    pub(crate) fn describe_missing(&self, label: &str) -> String {
        spelling::describe_missing(label, (0..self.len()).map(|vertex| self.get(vertex)))
    }

    /// The labels that are not small numbers.
    pub(super) fn names(&self) -> impl Iterator<Item = &str> {
        (0..self.names.len()).map(|id| self.names.get(id))
    }
}

/// The value of a label such as `3.000e+00`.
fn numpy_integer(label: &str) -> Option<i128> {
    whole_number(label).filter(|_| label.contains(['e', 'E']))
}

/// The value of up to nine digits with no leading zero, which give the label back.
#[inline]
pub(super) fn small_number(label: &str) -> Option<u32> {
    let digit = |value: u32, byte: u8| Some(10 * value + char::from(byte).to_digit(10)?);
    match label.as_bytes() {
        [] | [b'0', _, ..] => None,
        digits if digits.len() > 9 => None,
        digits => digits.iter().copied().try_fold(0, digit),
    }
}

/// The ends of the arcs read so far: tail, head, tail, head and so on.
#[derive(Default)]
pub(super) struct Ends {
    ends: Vec<u32>,
    largest_number: u32,
    names: Interner,
}

impl Ends {
    pub(super) fn arc_count(&self) -> usize {
        self.ends.len() / 2
    }

    /// The labels of an arc, if both are small numbers.
    pub(super) fn numbers(&self, arc: usize) -> Option<(u32, u32)> {
        let (tail, head) = (self.ends[2 * arc], self.ends[2 * arc + 1]);
        (tail.max(head) < NAMED).then_some((tail, head))
    }

    #[inline]
    pub(super) fn push_number(&mut self, number: u32) {
        self.largest_number = self.largest_number.max(number);
        self.ends.push(number);
    }

    /// False if the label is empty.
    #[inline]
    pub(super) fn push(&mut self, label: &str) -> bool {
        let label = spelling::normalize(label);
        if let Some(number) = small_number(&label) {
            self.push_number(number);
        } else if !label.is_empty() {
            self.ends.push(NAMED);
            self.names.push(&label);
        }
        !label.is_empty()
    }

    /// Refuses a file that has outgrown a [`Digraph`], before the rest of it is read.
    pub(super) fn check_size(&self) -> Result<()> {
        if self.arc_count() <= Digraph::MAX_ARCS {
            return Ok(());
        }
        refuse!("too many arcs: the limit is {}", Digraph::MAX_ARCS)
    }

    /// The digraph on the labels seen, and on the numbers from 1 to `declared`.
    pub(super) fn finish(self, declared: u32) -> Result<(Digraph, Labels)> {
        let Self { mut ends, mut largest_number, names } = self;
        let mut names = settle(names, ends.iter_mut().filter(|end| **end == NAMED));
        // The table of numbers takes two bits a value, and must stay in proportion to the input.
        if largest_number as usize / 16 > ends.len() + declared as usize + 4096 {
            names = name_the_numbers(names, &mut ends);
            largest_number = 0;
        }
        let mut present = vec![0_u32; largest_number.max(declared) as usize / 32 + 1];
        let numbered = ends.iter().copied().filter(|&end| end < NAMED);
        for number in numbered.chain(1..declared + 1) {
            present[number as usize / 32] |= 1 << (number % 32);
        }
        let mut numbers = Vec::new();
        let mut ranks = Vec::with_capacity(present.len());
        for (&word, base) in present.iter().zip((0..).step_by(32)) {
            ranks.push(numbers.len() as u32);
            numbers.extend((0..32).filter(|bit| word >> bit & 1 == 1).map(|bit| base + bit));
        }
        let vertex = |end: u32| match end.checked_sub(NAMED) {
            Some(id) => numbers.len() + id as usize,
            None => {
                let below = present[end as usize / 32] & ((1 << (end % 32)) - 1);
                (ranks[end as usize / 32] + below.count_ones()) as usize
            }
        };
        let arcs = ends.as_chunks().0.iter().map(|&[tail, head]| (vertex(tail), vertex(head)));
        let graph = Digraph::new(numbers.len() + names.len(), arcs).map_err(Failure::new)?;
        Ok((graph, Labels { numbers, names, by_value: OnceCell::new() }))
    }
}

/// Gives their ids to the `ends` whose names went to `interner`, in that order.
fn settle<'a>(interner: Interner, ends: impl Iterator<Item = &'a mut u32>) -> Names {
    let (names, ids) = interner.finish();
    ids.into_iter().zip(ends).for_each(|(id, end)| *end = NAMED | id);
    names
}

fn name_the_numbers(names: Names, ends: &mut [u32]) -> Names {
    let mut interner = Interner::extending(names);
    let mut label = String::new();
    for number in ends.iter().filter(|&&end| end < NAMED) {
        label.clear();
        // Writing to a string cannot fail.
        let _ = write!(label, "{number}");
        interner.push(&label);
    }
    settle(interner, ends.iter_mut().filter(|end| **end < NAMED))
}
