//! Many parts of one matroid, of which only a few have an independent set at any time.

use crate::structures::NONE;
use crate::{Error, IndependentSet, Matroid};

/// At least this many parts have a set, or as many as hold this many elements between them.
const FEW_SETS: usize = 64;
const FEW_ELEMENTS: usize = 1 << 22;

/// How many of the sets count as the latest.
const LATEST: usize = 4;

pub(super) struct Shelf<'a> {
    matroid: &'a dyn Matroid,
    pub(super) parts: Vec<Vec<usize>>,
    /// The sets, each with the part that it holds, and for each part the position of its set.
    sets: Vec<(Box<dyn IndependentSet + 'a>, usize)>,
    set_of: Vec<u32>,
    /// How many times a set has been given to another part.
    reuses: usize,
}

impl<'a> Shelf<'a> {
    pub(super) fn new(matroid: &'a dyn Matroid) -> Self {
        Self { matroid, parts: Vec::new(), sets: Vec::new(), set_of: Vec::new(), reuses: 0 }
    }

    pub(super) fn add_part(&mut self) {
        self.parts.push(Vec::new());
        self.set_of.push(NONE);
    }

    /// A part of fewer than `rank` elements that has a set, and room for the element. Where parts share
    /// their sets, only the latest few are asked.
    pub(super) fn loaded_part_for(&mut self, element: usize, rank: usize) -> Option<usize> {
        let mut unfilled = self.sets.iter_mut().filter(|(_, part)| self.parts[*part].len() < rank);
        if self.reuses == 0 {
            return unfilled.find_map(|(set, part)| set.can_insert(element).then_some(*part));
        }
        let count = self.sets.len();
        (0..LATEST).find_map(|age| {
            let (set, part) = &mut self.sets[(self.reuses + count - age) % count];
            (self.parts[*part].len() < rank && set.can_insert(element)).then_some(*part)
        })
    }

    /// The independent set of a part, for queries.
    pub(super) fn set(&mut self, part: usize) -> Result<&mut dyn IndependentSet, Error> {
        if self.set_of[part] == NONE {
            let most = FEW_SETS.max(FEW_ELEMENTS / self.matroid.ground_size().max(1));
            let position = if self.sets.len() < most {
                self.sets.push((self.matroid.independent_set(), part));
                self.sets.len() - 1
            } else {
                self.reuses += 1;
                self.reuses % most
            };
            let (set, holder) = &mut self.sets[position];
            self.set_of[std::mem::replace(holder, part)] = NONE;
            self.set_of[part] = position as u32;
            set.elements().to_vec().into_iter().rev().for_each(|member| _ = set.remove(member));
            if !self.parts[part].iter().all(|&member| set.insert(member)) {
                return Err(Error::BrokenOracle);
            }
        }
        Ok(&mut *self.sets[self.set_of[part] as usize].0)
    }

    pub(super) fn insert(&mut self, part: usize, element: usize) -> Result<(), Error> {
        self.parts[part].push(element);
        let set = self.sets.get_mut(self.set_of[part] as usize);
        set.is_none_or(|(set, _)| set.insert(element)).then_some(()).ok_or(Error::BrokenOracle)
    }

    pub(super) fn remove(&mut self, part: usize, element: usize) {
        self.parts[part].retain(|&member| member != element);
        if let Some((set, _)) = self.sets.get_mut(self.set_of[part] as usize) {
            set.remove(element);
        }
    }
}
