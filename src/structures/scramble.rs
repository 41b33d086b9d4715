//! Orders that look random and are the same in every run.
use crate::structures::Sort;

/// Spreads the bits of `value`, as SplitMix64 does.
#[inline]
pub(crate) fn mix(value: u64) -> u64 {
    let value = value.wrapping_add(1).wrapping_mul(0x9E37_79B9_7F4A_7C15);
    let value = (value ^ (value >> 30)).wrapping_mul(0xBF58_476D_1CE4_E5B9);
    let value = (value ^ (value >> 27)).wrapping_mul(0x94D0_49BB_1331_11EB);
    value ^ (value >> 31)
}

pub(crate) fn shuffle<T>(items: &mut [T], seed: u64) {
    let seed = mix(seed);
    for last in 1..items.len() {
        let other = (u128::from(mix(seed ^ last as u64)) * (last as u128 + 1)) >> 64;
        items.swap(last, other as usize);
    }
}

/// The numbers below `count`, in an order that looks random and is always the same.
pub(crate) fn shuffled(count: usize) -> Vec<usize> {
    let mut order = Vec::from_iter(0..count);
    shuffle(&mut order, 0);
    order
}

/// Reorders items so that every prefix is about a random sample, and yet most steps go to an item that
/// stood nearby: a shuffle, sorted again within blocks that are short near both ends.
pub(crate) fn spread<T: Ord>(items: &mut [T]) {
    shuffle(items, 0);
    let mut cuts = vec![0, items.len()];
    let mut distance = items.len() / 2;
    while distance > 64 {
        cuts.extend([distance, items.len() - distance]);
        distance -= distance / 4;
    }
    cuts.sort_ascending();
    cuts.windows(2).for_each(|block| items[block[0]..block[1]].sort_ascending());
}
