//! What is to be packed.

use super::supply::Roots;
use crate::Digraph;
use crate::interrupt::Watch;

pub(in crate::packing) struct Spanning<'a> {
    pub(in crate::packing) graph: &'a Digraph,
    pub(in crate::packing) part_count: u64,
    /// For each vertex, how many parts may have a root there, whichever they are. At most k.
    pub(in crate::packing) rootings: Vec<u64>,
    /// For each arc, how many parts may use it. At most k, unless it is 1.
    pub(in crate::packing) copies: Vec<u64>,
    /// For each part, the roots that it has besides. Empty if the parts are alike.
    pub(in crate::packing) own: Vec<Vec<u32>>,
    pub(in crate::packing) watch: &'a Watch,
}

impl<'a> Spanning<'a> {
    /// One copy of each usable arc, for parts with these roots.
    pub(in crate::packing) fn for_roots(
        graph: &'a Digraph,
        roots: Roots,
        usable: impl Fn(usize) -> bool,
        watch: &'a Watch,
    ) -> Self {
        let Roots { part_count, is_shared, own } = roots;
        let rootings = is_shared.iter().map(|&shared| u64::from(shared) * part_count).collect();
        let copies = (0..graph.arc_count()).map(|arc| usable(arc).into()).collect();
        Self { graph, part_count, rootings, copies, own, watch }
    }
}
