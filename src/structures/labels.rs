//! Numbers for labels, in the order in which they first come.

use std::hash::{BuildHasher, Hash, RandomState};

use super::NONE;

/// Holds fewer than 2³² − 1 labels.
pub(crate) struct Labels<L> {
    pub(crate) distinct: Vec<L>,
    /// The hash and the number of each label, by open addressing. At most half is in use.
    table: Vec<(u32, u32)>,
    hasher: RandomState,
    last: usize,
}

impl<L: Hash + Eq> Labels<L> {
    pub(crate) fn new() -> Self {
        Self {
            distinct: Vec::new(),
            table: vec![(0, NONE); 16],
            hasher: RandomState::new(),
            last: 0,
        }
    }

    /// The rows of a table repeat a label, and its columns go through them in turn. Neither is hashed.
    #[inline]
    pub(crate) fn number(&mut self, label: L) -> usize {
        if self.distinct.get(self.last + 1) == Some(&label) {
            self.last += 1;
        } else if self.distinct.get(self.last) != Some(&label) {
            self.last = self.look_up(label);
        }
        self.last
    }

    fn look_up(&mut self, label: L) -> usize {
        let hash = self.hasher.hash_one(&label) as u32;
        let mut place = hash as usize;
        loop {
            place &= self.table.len() - 1;
            match self.table[place] {
                (_, NONE) => break,
                (known, at) if known == hash && self.distinct[at as usize] == label => {
                    return at as usize;
                }
                _ => place += 1,
            }
        }
        self.table[place] = (hash, self.distinct.len() as u32);
        self.distinct.push(label);
        if 2 * self.distinct.len() > self.table.len() {
            self.table = doubled(&self.table);
        }
        self.distinct.len() - 1
    }
}

fn doubled(table: &[(u32, u32)]) -> Vec<(u32, u32)> {
    let (mut larger, mask) = (vec![(0, NONE); 2 * table.len()], 2 * table.len() - 1);
    for &entry in table.iter().filter(|entry| entry.1 != NONE) {
        let mut place = entry.0 as usize & mask;
        while larger[place].1 != NONE {
            place = (place + 1) & mask;
        }
        larger[place] = entry;
    }
    larger
}
