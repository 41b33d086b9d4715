//! Data structures that several algorithms share.

mod ancestors;
mod components;
mod dominators;
mod groups;
mod labels;
mod link_cut;
mod max_flow;
mod members;
mod min_heap;
mod network;
pub(crate) mod scramble;
pub(crate) mod sets;
mod sort;
mod union_find;

pub(crate) use ancestors::Ancestors;
pub(crate) use components::strong_components;
pub(crate) use dominators::Dominators;
pub(crate) use groups::Groups;
pub(crate) use labels::Labels;
pub(crate) use link_cut::LinkCut;
pub(crate) use max_flow::{MaxFlow, Snapshot};
pub(crate) use members::Members;
pub(crate) use min_heap::MinHeap;
pub(crate) use network::Network;
pub(crate) use sort::{Sort, order_key, sort_keys};
pub(crate) use union_find::UnionFind;

/// Marks the absence of a `u32` index.
pub(crate) const NONE: u32 = u32::MAX;

/// Brings values into the cache. Safe Rust has no prefetch, but loads that do not wait for each other
/// overlap, and so serve as one.
#[inline(always)]
pub(crate) fn preload(values: impl IntoIterator<Item = u32>) {
    std::hint::black_box(values.into_iter().fold(0, |all, value| all ^ value));
}

/// Moves the items that satisfy `keep` to the front, in their order, and counts them. No branch depends
/// on `keep`, so its cache misses overlap.
#[inline]
pub(crate) fn partition<T>(items: &mut [T], mut keep: impl FnMut(&T) -> bool) -> usize {
    let mut kept = 0;
    for at in 0..items.len() {
        // Swapping two rejected items is harmless.
        let is_kept = keep(&items[at]);
        items.swap(kept, at);
        kept += usize::from(is_kept);
    }
    kept
}

/// The other comparisons of a generic type, from its `Ord`.
macro_rules! order_by_cmp {
    ([$($generics:tt)*] $name:ty) => {
        impl<$($generics)*> PartialOrd for $name {
            #[inline]
            fn partial_cmp(&self, other: &Self) -> Option<std::cmp::Ordering> {
                Some(self.cmp(other))
            }
        }

        impl<$($generics)*> PartialEq for $name {
            fn eq(&self, other: &Self) -> bool {
                self.cmp(other).is_eq()
            }
        }

        impl<$($generics)*> Eq for $name {}
    };
}
pub(crate) use order_by_cmp;
