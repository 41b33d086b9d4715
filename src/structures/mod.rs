//! Data structures that several algorithms share.

mod ancestors;
mod groups;
mod link_cut;
mod max_flow;
mod members;
mod min_heap;
mod network;
pub(crate) mod scramble;
pub(crate) mod sets;
mod union_find;

pub(crate) use ancestors::Ancestors;
pub(crate) use groups::Groups;
pub(crate) use link_cut::LinkCut;
pub(crate) use max_flow::MaxFlow;
pub(crate) use members::Members;
pub(crate) use min_heap::MinHeap;
pub(crate) use network::Network;
pub(crate) use union_find::UnionFind;

/// Marks the absence of a `u32` index.
pub(crate) const NONE: u32 = u32::MAX;
