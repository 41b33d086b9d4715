//! The shortest prefix of an order that holds a common set of a given size.
//!
//! A *probe* finds a largest common set in one prefix. If that falls short, its witness also rules out the
//! longer prefixes that add too few elements which both sides of the witness lack. The first probe is
//! where each matroid alone has the rank, and the witness for all elements allows it. On most inputs
//! that is the answer.

use fixedbitset::FixedBitSet;

use crate::Matroid;
use crate::intersection::instance::{Instance, Stop};
use crate::intersection::residual::Context;
use crate::matroid::Minor;
use crate::structures::sets::{ascending, everything};

/// The elements that are free to choose, which are sorted only as far as they are needed.
pub(super) struct Order<'a> {
    pub(super) elements: Vec<usize>,
    pub(super) sorted: usize,
    /// Puts so many of the best to the front, best first.
    pub(super) sort: &'a dyn Fn(&mut [usize], usize),
    pub(super) is_better: &'a dyn Fn(usize, usize) -> bool,
}

impl Order<'_> {
    fn prefix(&mut self, length: usize) -> &[usize] {
        let length = length.min(self.elements.len());
        if length > self.sorted {
            let end = self.elements.len().min(length.max(4 * self.sorted));
            (self.sort)(&mut self.elements[self.sorted..], end - self.sorted);
            self.sorted = end;
        }
        &self.elements[..length]
    }
}

pub(super) struct Search<'a> {
    pub(super) context: Context<'a>,
    pub(super) required: Vec<usize>,
    pub(super) order: Order<'a>,
}

/// A prefix that is too short, and the first matroid's side of the witness.
struct Short {
    length: usize,
    witness: Vec<usize>,
}

impl Search<'_> {
    /// A largest common set among some elements, with its witness.
    pub(super) fn largest(&self, elements: &[usize]) -> Result<(Vec<usize>, Vec<usize>), Stop> {
        let mut set = FixedBitSet::with_capacity(self.context.matroids[0].ground_size());
        set.extend(elements.iter().copied());
        if self.required.is_empty() && elements.len() > set.len() / 4 {
            return Instance::new(self.context.matroids, &set, self.context.watch).largest();
        }
        let kept = Vec::from_iter(set.ones());
        let minors = self
            .context
            .matroids
            .map(|matroid| Minor::of(matroid, kept.clone(), self.required.clone()));
        let matroids = minors.each_ref().map(|minor| minor as &dyn Matroid);
        let (found, witness) =
            Instance::new(matroids, &everything(kept.len()), self.context.watch).largest()?;
        Ok([found, witness].map(|list| Vec::from_iter(list.into_iter().map(|at| kept[at]))).into())
    }

    /// Given that all elements hold a common set of this size, which is not 0: one whose worst element is
    /// best, and a witness against those that are better than that. `cut` is the witness for all elements.
    pub(super) fn run(
        &mut self,
        size: usize,
        cut: &[usize],
    ) -> Result<(Vec<usize>, Vec<usize>), Stop> {
        let (mut short, cut) =
            (Short { length: 0, witness: Vec::new() }, FixedBitSet::from_iter(cut.iter().copied()));
        let is_trivial = [0, self.order.elements.len()].contains(&cut.count_ones(..));
        let witnesses: [&dyn Fn(usize) -> bool; 3] =
            [&|element| cut.contains(element), &|_| true, &|_| false];
        for is_inside in &witnesses[usize::from(is_trivial)..] {
            short = self.lengthen(short, size, is_inside)?;
        }
        let (mut next, mut best, mut failures) = (short.length + 1, None::<(usize, Vec<usize>)>, 0);
        loop {
            let prefix = self.order.prefix(next).to_vec();
            let (found, witness) = self.largest(&prefix)?;
            if found.len() >= size {
                let chosen = FixedBitSet::from_iter(found);
                let mut places = (0..prefix.len()).filter(|&at| chosen.contains(prefix[at]));
                let places = Vec::from_iter(places.by_ref().take(size));
                best = Some((
                    places[size - 1] + 1,
                    ascending(places.into_iter().map(|at| prefix[at])),
                ));
            } else {
                let end = best.as_ref().map_or(self.order.elements.len(), |best| best.0);
                let lack = size - found.len();
                (short, next) = self.extend(
                    Short { length: prefix.len(), witness },
                    [lack, lack << (2 * failures).min(20)],
                    end,
                )?;
                failures += 1;
            }
            if let Some((length, elements)) = &best {
                let order = &self.order;
                if *length <= short.length
                    || !(order.is_better)(order.elements[short.length], order.elements[length - 1])
                {
                    return Ok((elements.clone(), short.witness));
                }
                next = (short.length + length).div_ceil(2);
            }
        }
    }

    /// The longest prefix that a witness rules out, if that is longer than the one that is known.
    fn lengthen(
        &mut self,
        known: Short,
        size: usize,
        is_inside: &dyn Fn(usize) -> bool,
    ) -> Result<Short, Stop> {
        let mut length = (4 * size).max(known.length + 1);
        loop {
            let (prefix, mut ranks) = (self.order.prefix(length), FixedBitSet::new());
            for (side, matroid) in self.context.matroids.into_iter().enumerate() {
                let own = prefix.iter().filter(|&&element| is_inside(element) == (side == 0));
                let base =
                    matroid.base_of(&Vec::from_iter(self.required.iter().chain(own).copied()));
                ranks.extend(base.map_err(|_| Stop::BrokenOracle)?);
            }
            match (0..prefix.len()).filter(|&at| ranks.contains(prefix[at])).nth(size - 1) {
                Some(last) if last < known.length => return Ok(known),
                Some(last) => {
                    let witness =
                        prefix[..last].iter().copied().filter(|&element| is_inside(element));
                    return Ok(Short { length: last, witness: witness.collect() });
                }
                None if prefix.len() < length => return Err(Stop::BrokenOracle),
                None => length *= 4,
            }
        }
    }

    /// Lengthens a prefix up to the element that could make up for the last of what it lacks. Also returns
    /// the length that has so many more of such elements as to be worth a probe, up to `end`.
    fn extend(
        &mut self,
        mut short: Short,
        [lack, ample]: [usize; 2],
        end: usize,
    ) -> Result<(Short, usize), Stop> {
        let inside = FixedBitSet::from_iter(short.witness.iter().copied());
        let mut sides = self.context.matroids.map(|matroid| matroid.independent_set());
        for &element in &self.required {
            sides.iter_mut().for_each(|side| _ = side.insert(element));
        }
        for &element in &self.order.elements[..short.length] {
            sides[usize::from(!inside.contains(element))].insert(element);
        }
        let mut crossing = 0;
        for at in short.length..end {
            self.context.watch.check_at(at).map_err(|_| Stop::Interrupted)?;
            let element = self.order.prefix(at + 1)[at];
            let is_spanned = [0, 1].map(|side| !sides[side].can_insert(element));
            crossing += usize::from(is_spanned == [false; 2]);
            if crossing < lack {
                short.length = at + 1;
                short.witness.extend((is_spanned[0] || !is_spanned[1]).then_some(element));
            } else if crossing == ample {
                return Ok((short, at + 1));
            }
        }
        if crossing < lack { Err(Stop::BrokenOracle) } else { Ok((short, end)) }
    }
}
