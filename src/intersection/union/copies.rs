//! Edmonds' partition algorithm for copies of one matroid, in linear memory.
//!
//! A search keeps a *base* of the elements that it has labelled. Any part that spans the base spans
//! them all, so only the circuits of the base are followed, and in one part at a time. What a failed
//! search has labelled is *closed*: every part spans it for good, and its base stays.

use fixedbitset::FixedBitSet;

use super::engine::Partitioner;
use super::shelf::Shelf;
use crate::interrupt::Watch;
use crate::matroid::Parts;
use crate::structures::NONE;
use crate::{Error, IndependentSet, Matroid};

pub(super) struct Copies<'a> {
    watch: &'a Watch,
    shelf: Shelf<'a>,
    rank: usize,
    part_of: Vec<u32>,
    /// The parts from here on are empty.
    first_empty: usize,
    /// The part that a search looked at last. The next one goes on from there.
    cursor: usize,
    /// For each part, the last value of `search` there, and how much of `open` had been followed by then.
    followed: Vec<(u64, usize)>,
    base: Box<dyn IndependentSet + 'a>,
    /// The part of the base that is not closed. Each element comes with the position of the one that
    /// would take its place.
    open: Vec<(usize, u32)>,
    reached: Vec<usize>,
    is_labelled: FixedBitSet,
    /// Changes with each part that a search comes to, since its set may have been loaded anew.
    search: u64,
}

impl<'a> Copies<'a> {
    pub(super) fn new(
        matroid: &'a dyn Matroid,
        count: usize,
        watch: &'a Watch,
    ) -> Result<Self, Error> {
        let mut copies = Self {
            watch,
            shelf: Shelf::new(matroid),
            rank: matroid.rank(),
            part_of: vec![NONE; matroid.ground_size()],
            cursor: 0,
            followed: Vec::new(),
            first_empty: 0,
            base: matroid.independent_set(),
            open: Vec::new(),
            reached: Vec::new(),
            is_labelled: FixedBitSet::with_capacity(matroid.ground_size()),
            search: 0,
        };
        copies.grow_to(count)?;
        Ok(copies)
    }

    /// Adds empty parts until there are `count`.
    pub(super) fn grow_to(&mut self, count: usize) -> Result<(), Error> {
        Parts::check_part_count(count)?;
        (self.shelf.parts.len()..count).for_each(|_| self.shelf.add_part());
        // A new part spans nothing.
        if !self.base.elements().is_empty() {
            self.base
                .elements()
                .to_vec()
                .into_iter()
                .for_each(|member| _ = self.base.remove(member));
            self.is_labelled.clear();
        }
        Ok(())
    }

    /// A part that takes the element as it is, among those that are cheap to ask.
    fn room_at_hand(&mut self, element: usize) -> Result<Option<usize>, Error> {
        if let Some(part) = self.shelf.loaded_part_for(element, self.rank) {
            return Ok(Some(part));
        }
        let part = self.first_empty;
        if part == self.shelf.parts.len() {
            return Ok(None);
        }
        self.first_empty += 1;
        Ok(self.shelf.set(part)?.can_insert(element).then_some(part))
    }

    /// The position in `open` of an element that some part has room for, and that part.
    fn find_room(&mut self) -> Result<Option<(usize, usize)>, Error> {
        let (count, mut idle, mut circuit) = (self.shelf.parts.len(), 0, Vec::new());
        self.followed.resize(count, (0, 0));
        let first_search = self.search + 1;
        while idle < count {
            self.watch.check()?;
            self.cursor = (self.cursor + 1) % count;
            self.search += 1;
            let (part, known) = (self.cursor, self.open.len());
            let (search, followed) =
                std::mem::replace(&mut self.followed[part], (self.search, known));
            for position in if search >= first_search { followed } else { 0 }..known {
                let (set, element) = (self.shelf.set(part)?, self.open[position].0);
                if set.can_insert(element) {
                    return Ok(Some((position, part)));
                }
                set.unvisited_circuit(element, self.search, &mut circuit);
                for member in circuit.drain(..) {
                    if self.part_of.get(member) == Some(&(part as u32))
                        && self.label(member, position as u32)
                        && let Some(part) = self.room_at_hand(member)?
                    {
                        return Ok(Some((self.open.len() - 1, part)));
                    }
                }
            }
            idle = if self.open.len() > known { 0 } else { idle + 1 };
        }
        Ok(None)
    }

    /// Says whether the element is new and joins the base.
    fn label(&mut self, element: usize, displacer: u32) -> bool {
        if self.is_labelled.put(element) {
            return false;
        }
        self.reached.push(element);
        let joins = self.base.insert(element);
        self.open.extend(joins.then_some((element, displacer)));
        joins
    }

    /// Moves an element into `part`, its displacer into its old part, and so on along the chain.
    fn shift(&mut self, mut position: usize, mut part: usize) -> Result<(), Error> {
        while let Some(&(element, displacer)) = self.open.get(position) {
            let old_part = std::mem::replace(&mut self.part_of[element], part as u32);
            self.shelf.insert(part, element)?;
            if old_part != NONE {
                self.shelf.remove(old_part as usize, element);
            }
            (position, part) = (displacer as usize, old_part as usize);
        }
        Ok(())
    }
}

impl Partitioner for Copies<'_> {
    fn insert(&mut self, element: usize) -> Result<bool, Error> {
        self.watch.check()?;
        self.reached.clear();
        self.open.clear();
        if !self.label(element, NONE) {
            return Ok(false);
        }
        let room = match self.room_at_hand(element)? {
            Some(part) => Some((0, part)),
            None => self.find_room()?,
        };
        let Some((position, part)) = room else { return Ok(false) };
        self.shift(position, part)?;
        self.open.iter().rev().for_each(|&(element, _)| _ = self.base.remove(element));
        self.reached.drain(..).for_each(|element| self.is_labelled.remove(element));
        Ok(true)
    }

    fn reached(&self) -> &[usize] {
        &self.reached
    }

    fn part_of(&self) -> (&[u32], usize) {
        (&self.part_of, self.shelf.parts.len())
    }
}
