//! Edmonds' matroid partition algorithm.

use crate::interrupt::Watch;
use crate::matroid::Parts;
use crate::structures::NONE;
use crate::{Error, IndependentSet};

/// Disjoint independent sets that take one element at a time, moving others to make room.
pub(super) trait Partitioner {
    /// Adds a new element along a chain of exchanges, and says whether there was one.
    ///
    /// If not, every part spans all that was [`reached`](Self::reached), so no later chain can pass
    /// through it, and later searches leave it out.
    fn insert(&mut self, element: usize) -> Result<bool, Error>;

    /// What the last search reached, if it failed.
    fn reached(&self) -> &[usize];

    /// Each element's part or `NONE`, and the number of parts.
    fn part_of(&self) -> (&[u32], usize);

    /// The parts, each in ascending order.
    fn parts(&self) -> Vec<Vec<usize>> {
        let (part_of, count) = self.part_of();
        let mut parts = vec![Vec::new(); count];
        for (element, &part) in part_of.iter().enumerate().filter(|(_, part)| **part != NONE) {
            parts[part as usize].push(element);
        }
        parts
    }
}

/// Keeps an independent set for each part, and takes shortest chains.
pub(super) struct Engine<'a> {
    sets: Vec<Box<dyn IndependentSet + 'a>>,
    part_of: Vec<u32>,
    /// For an element that a search has reached, the element that would take its place.
    displacer: Vec<u32>,
    reached: Vec<usize>,
    /// What the failed searches have reached.
    closed: Vec<usize>,
    /// Changes whenever an element loses its label.
    search: u64,
    circuit: Vec<usize>,
    watch: Watch,
}

/// Refuses more parts than the documented limit, for parts that each keep a set of their own.
pub(super) fn check_part_count(count: usize, ground_size: usize) -> Result<(), Error> {
    Error::check_limit("parts", count, ((1 << 26) / ground_size.max(1)).clamp(64, Parts::MOST))
}

impl<'a> Engine<'a> {
    /// The sets are empty.
    pub(super) fn new(
        sets: Vec<Box<dyn IndependentSet + 'a>>,
        ground_size: usize,
        watch: &Watch,
    ) -> Self {
        Self {
            sets,
            closed: Vec::new(),
            part_of: vec![NONE; ground_size],
            displacer: vec![NONE; ground_size],
            reached: Vec::new(),
            search: 0,
            circuit: Vec::new(),
            watch: watch.clone(),
        }
    }

    /// As [`insert`](Self::insert), but changes no part.
    pub(super) fn has_room_for(&mut self, element: usize) -> bool {
        self.find_room(element).map(|_| self.reopen()).is_some()
    }

    pub(super) fn remove(&mut self, element: usize) -> bool {
        self.reopen_all();
        let part = std::mem::replace(&mut self.part_of[element], NONE);
        self.sets.get_mut(part as usize).is_some_and(|set| set.remove(element))
    }

    /// Forgets all failed searches.
    pub(super) fn reopen_all(&mut self) {
        self.reached.append(&mut self.closed);
        self.reopen();
    }

    /// The end of a shortest chain, and a part that has room for it.
    fn find_room(&mut self, element: usize) -> Option<(usize, usize)> {
        let is_new = self.displacer[element] == NONE;
        self.reached.clear();
        let mut end = self.reach(element, element);
        let mut next = 0;
        while end.is_none() && next < self.reached.len() {
            end = self.displace_by(self.reached[next]);
            next += 1;
        }
        if end.is_none() && is_new {
            self.closed.extend(&self.reached);
        }
        end
    }

    fn reopen(&mut self) {
        self.search += 1;
        self.reached.drain(..).for_each(|element| self.displacer[element] = NONE);
    }

    /// Labels an element, and returns it with a part that has room for it, if one has.
    fn reach(&mut self, element: usize, displacer: usize) -> Option<(usize, usize)> {
        self.displacer[element] = displacer as u32;
        self.reached.push(element);
        let part = self.sets.iter_mut().position(|set| set.can_insert(element))?;
        Some((element, part))
    }

    /// Labels the elements that `element` could displace, until one of them finds room.
    fn displace_by(&mut self, element: usize) -> Option<(usize, usize)> {
        for part in 0..self.sets.len() {
            self.circuit.clear();
            self.sets[part].unvisited_circuit(element, self.search, &mut self.circuit);
            for position in 0..self.circuit.len() {
                let member = self.circuit[position];
                if self.displacer.get(member) == Some(&NONE)
                    && self.part_of[member] == part as u32
                    && let Some(end) = self.reach(member, element)
                {
                    return Some(end);
                }
            }
        }
        None
    }

    /// Moves `element` into `part`, its displacer into its old part, and so on along the chain.
    ///
    /// Each set stays independent at every step, because a shortest chain has no shortcuts: the
    /// circuit of an earlier element holds no later one but its own successor.
    fn shift(&mut self, mut element: usize, mut part: usize) -> Result<(), Error> {
        loop {
            let old_part = std::mem::replace(&mut self.part_of[element], part as u32);
            if !self.sets[part].insert(element) {
                return Err(Error::BrokenOracle);
            }
            if old_part == NONE {
                return Ok(());
            }
            part = old_part as usize;
            self.sets[part].remove(element);
            element = self.displacer[element] as usize;
        }
    }
}

impl Partitioner for Engine<'_> {
    fn insert(&mut self, element: usize) -> Result<bool, Error> {
        self.watch.check()?;
        let Some((last, part)) = self.find_room(element) else { return Ok(false) };
        self.shift(last, part)?;
        self.reopen();
        Ok(true)
    }

    fn reached(&self) -> &[usize] {
        &self.reached
    }

    fn part_of(&self) -> (&[u32], usize) {
        (&self.part_of, self.sets.len())
    }
}
