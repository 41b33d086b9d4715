//! Per-element numbers in as little memory as they need.

/// A list of numbers in the narrowest type that holds them all, so that scattered reads miss the
/// cache less.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Packed {
    U8(Vec<u8>),
    U16(Vec<u16>),
    U32(Vec<u32>),
    U64(Vec<u64>),
}

macro_rules! with_values {
    ($packed:expr, $values:ident => $body:expr) => {
        match $packed {
            Packed::U8($values) => $body,
            Packed::U16($values) => $body,
            Packed::U32($values) => $body,
            Packed::U64($values) => $body,
        }
    };
}

impl Packed {
    /// How many values one [`gather`](Self::gather) reads.
    pub(crate) const BATCH: usize = 8;

    pub(crate) fn new(values: Vec<u64>) -> Self {
        match values.iter().fold(0, |bits, value| bits | value) {
            0..=0xFF => Self::U8(values.iter().map(|&value| value as u8).collect()),
            0x100..=0xFFFF => Self::U16(values.iter().map(|&value| value as u16).collect()),
            0x1_0000..=0xFFFF_FFFF => Self::U32(values.iter().map(|&value| value as u32).collect()),
            _ => Self::U64(values),
        }
    }

    #[inline]
    pub(crate) fn len(&self) -> usize {
        with_values!(self, values => values.len())
    }

    /// The value at `index`, or 0 past the end.
    #[inline]
    pub(crate) fn get(&self, index: usize) -> u64 {
        with_values!(self, values => read(values, index))
    }

    /// [`get`](Self::get) for the first [`BATCH`](Self::BATCH) indices. No branch depends on a
    /// value read, so the cache misses overlap.
    #[inline]
    pub(crate) fn gather(&self, indices: &[usize]) -> [u64; Self::BATCH] {
        let mut batch = [0; Self::BATCH];
        with_values!(self, values => {
            for (slot, &index) in batch.iter_mut().zip(indices) {
                *slot = read(values, index);
            }
        });
        batch
    }
}

#[inline]
fn read<T: Copy + Into<u64>>(values: &[T], index: usize) -> u64 {
    values.get(index).map_or(0, |&value| value.into())
}
