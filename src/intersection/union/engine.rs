//! Edmonds' matroid partition algorithm.

use crate::structures::NONE;
use crate::{Error, IndependentSet, Matroid};

/// Disjoint independent sets that take one element at a time, moving others to make room.
pub(super) struct Engine<'a> {
    sets: Vec<Box<dyn IndependentSet + 'a>>,
    part_of: Vec<u32>,
    /// For an element that a search has reached, the element that would take its place.
    displacer: Vec<u32>,
    reached: Vec<usize>,
    /// Changes whenever an element loses its label.
    search: u64,
    circuit: Vec<usize>,
}

/// Refuses more parts than the documented limit.
pub(super) fn check_part_count(count: usize, ground_size: usize) -> Result<(), Error> {
    Error::check_limit("parts", count, ((1 << 26) / ground_size.max(1)).clamp(64, 1 << 16))
}

impl<'a> Engine<'a> {
    pub(super) fn new(ground_size: usize) -> Self {
        Self {
            sets: Vec::new(),
            part_of: vec![NONE; ground_size],
            displacer: vec![NONE; ground_size],
            reached: Vec::new(),
            search: 0,
            circuit: Vec::new(),
        }
    }

    /// Adds an empty part, and reopens what the last failed search closed.
    pub(super) fn add_part(&mut self, matroid: &'a dyn Matroid) -> Result<(), Error> {
        check_part_count(self.sets.len() + 1, self.part_of.len())?;
        self.sets.push(matroid.independent_set());
        self.reopen();
        Ok(())
    }

    /// Adds a new element along a shortest chain of exchanges, and says whether there was one.
    ///
    /// If not, every part spans all that was [`reached`](Self::reached), so no later chain can pass
    /// through it, and later searches leave it out.
    pub(super) fn insert(&mut self, element: usize) -> Result<bool, Error> {
        self.reached.clear();
        let mut end = self.reach(element, element);
        let mut next = 0;
        while end.is_none() && next < self.reached.len() {
            end = self.displace_by(self.reached[next]);
            next += 1;
        }
        let Some((last, part)) = end else { return Ok(false) };
        self.shift(last, part)?;
        self.reopen();
        Ok(true)
    }

    /// What the last search reached, if it failed.
    pub(super) fn reached(&self) -> &[usize] {
        &self.reached
    }

    /// What all the failed searches reached, in ascending order.
    pub(super) fn closed(&self) -> Vec<usize> {
        (0..self.displacer.len()).filter(|&element| self.displacer[element] != NONE).collect()
    }

    /// The parts, each in ascending order.
    pub(super) fn parts(&self) -> Vec<Vec<usize>> {
        let mut parts = vec![Vec::new(); self.sets.len()];
        for (element, &part) in self.part_of.iter().enumerate().filter(|(_, part)| **part != NONE) {
            parts[part as usize].push(element);
        }
        parts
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
