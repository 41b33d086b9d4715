//! Numbers distinct strings in order of first appearance.

use std::hash::{BuildHasher, RandomState};
use std::hint::black_box;

/// A name this short lies in its slot, so that finding it touches one cache line.
const INLINE_BYTES: usize = 8;

/// How many names are looked up together.
const GROUP: usize = 128;

/// The low bits of [`Slot::check`] that hold the length, which the limit on a row bounds.
const LENGTH_BITS: u32 = 22;

#[derive(Clone, Copy, Debug, Default)]
struct Slot {
    /// The name's bytes, or for a long name where they start in [`Names::text`].
    content: u64,
    /// The length and some bits of the hash. Zero in a free slot, as no name is empty.
    check: u32,
    id: u32,
}

/// What a search needs to know of a name.
#[derive(Clone, Copy, Debug)]
struct Key {
    hash: u32,
    check: u32,
    last_word: u64,
}

/// An open-addressing hash table, at most half full, over one buffer of text.
#[derive(Debug)]
pub(super) struct Names {
    slots: Vec<Slot>,
    text: String,
    /// Name `id` is `text[bounds[id]..bounds[id + 1]]`.
    bounds: Vec<usize>,
    /// Random, so that no file can be made to collide. The ids do not depend on it.
    seed: u64,
}

impl Default for Names {
    fn default() -> Self {
        let seed = RandomState::new().hash_one(0);
        Self { slots: vec![Slot::default(); 16], text: String::new(), bounds: vec![0], seed }
    }
}

impl Names {
    pub(super) fn len(&self) -> usize {
        self.bounds.len() - 1
    }

    pub(super) fn get(&self, id: usize) -> &str {
        &self.text[self.bounds[id]..self.bounds[id + 1]]
    }

    pub(super) fn find(&self, name: &str) -> Option<usize> {
        let slot = self.slots[self.search(name, self.key(name))];
        (slot.check != 0).then_some(slot.id as usize)
    }

    /// Appends the id of each name to `ids`. Names are not empty, and new ones are added.
    pub(super) fn intern_all<'a>(
        &mut self,
        mut names: impl Iterator<Item = &'a str>,
        ids: &mut Vec<u32>,
    ) {
        let mut group = Vec::new();
        loop {
            group.extend(names.by_ref().take(GROUP).map(|name| (name, self.key(name))));
            if group.is_empty() {
                return;
            }
            self.prefetch(group.iter().map(|&(_, key)| key));
            ids.extend(group.drain(..).map(|(name, key)| self.intern(name, key)));
        }
    }

    #[inline]
    fn key(&self, name: &str) -> Key {
        let mix = |state: u64, word: u64| {
            let product = u128::from(state ^ word) * 0x9E37_79B9_7F4A_7C15;
            product as u64 ^ (product >> 64) as u64
        };
        let bytes = name.as_bytes();
        let (words, _) = bytes[..bytes.len().saturating_sub(1)].as_chunks();
        let state =
            words.iter().fold(self.seed, |state, &word| mix(state, u64::from_le_bytes(word)));
        let last_word = last_word(bytes);
        let hash = mix(mix(state, last_word), bytes.len() as u64);
        let check = ((hash >> 32) as u32) << LENGTH_BITS | bytes.len() as u32;
        Key { hash: hash as u32, check, last_word }
    }

    /// Loads the memory that searches for `keys` will read. These loads do not wait for one
    /// another, so their cache misses overlap.
    fn prefetch(&self, keys: impl Iterator<Item = Key> + Clone) {
        let home = |key: Key| &self.slots[key.hash as usize & (self.slots.len() - 1)];
        black_box(keys.clone().fold(0, |sum, key| sum ^ home(key).check));
        let long = keys.filter(|key| key.check as usize % (1 << LENGTH_BITS) > INLINE_BYTES);
        let first_byte = |key| self.text.as_bytes().get(home(key).content as usize);
        black_box(long.filter_map(first_byte).fold(0, |sum, byte| sum ^ byte));
    }

    #[inline]
    fn intern(&mut self, name: &str, key: Key) -> u32 {
        let index = self.search(name, key);
        if self.slots[index].check != 0 {
            return self.slots[index].id;
        }
        let id = self.len();
        self.text.push_str(name);
        self.bounds.push(self.text.len());
        self.slots[index] = self.slot(id, key);
        if 2 * self.len() > self.slots.len() {
            self.grow();
        }
        id as u32
    }

    fn slot(&self, id: usize, key: Key) -> Slot {
        let is_inline = self.get(id).len() <= INLINE_BYTES;
        let content = if is_inline { key.last_word } else { self.bounds[id] as u64 };
        Slot { content, check: key.check, id: id as u32 }
    }

    fn grow(&mut self) {
        self.slots = vec![Slot::default(); 2 * self.slots.len()];
        for id in 0..self.len() {
            let key = self.key(self.get(id));
            let index = self.search(self.get(id), key);
            self.slots[index] = self.slot(id, key);
        }
    }

    /// The slot that holds `name`, or the free one where it belongs.
    #[inline]
    fn search(&self, name: &str, key: Key) -> usize {
        let holds_name = |slot: &Slot| match name.len() {
            ..=INLINE_BYTES => slot.content == key.last_word,
            _ => self.text.as_bytes()[slot.content as usize..].starts_with(name.as_bytes()),
        };
        let mut index = key.hash as usize;
        loop {
            index &= self.slots.len() - 1;
            let slot = &self.slots[index];
            if slot.check == 0 || (slot.check == key.check && holds_name(slot)) {
                return index;
            }
            index += 1;
        }
    }
}

/// The last eight bytes. Of fewer, a word that tells apart all strings of that length.
#[inline]
fn last_word(bytes: &[u8]) -> u64 {
    if let Some(&word) = bytes.last_chunk() {
        u64::from_le_bytes(word)
    } else if let (Some(&low), Some(&high)) = (bytes.first_chunk(), bytes.last_chunk()) {
        u64::from(u32::from_le_bytes(low)) | u64::from(u32::from_le_bytes(high)) << 32
    } else {
        bytes.iter().fold(0, |word, &byte| word << 8 | u64::from(byte))
    }
}
