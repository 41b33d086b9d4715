//! The exchange arcs of a side with ports.
//!
//! Finding them takes a pass over all elements, so they outlast the set that they were found for. Each exchange
//! that is made adds a *return*, which is an arc back. The old arcs and the returns together allow every
//! exchange of the present set, and some more. So a search among them misses nothing, and what it finds
//! holds if the oracle agrees.

use std::sync::Arc;

use fixedbitset::FixedBitSet;

use super::build::MOST_ARCS;
use super::{Context, HUBS, Residual};
use crate::intersection::instance::Stop;
use crate::intersection::paths::Length;
use crate::matroid::{Circuits, Watched};
use crate::structures::Groups;

/// Returns are kept in one list, which a search reads at each of their ends.
const MOST_RETURNS: usize = 256;

#[derive(Clone, Debug, Default)]
pub(super) struct Returns {
    arcs: Vec<[u32; 2]>,
    ends: FixedBitSet,
}

impl Returns {
    /// The other ends of those out of a node, or with `is_reversed` into it.
    #[inline]
    pub(super) fn at(&self, node: usize, is_reversed: bool) -> impl Iterator<Item = u32> {
        let (arcs, near) =
            (if self.ends.contains(node) { &self.arcs[..] } else { &[] }, usize::from(is_reversed));
        arcs.iter().filter(move |arc| arc[near] as usize == node).map(move |arc| arc[1 - near])
    }
}

impl<N: Length> Residual<N> {
    /// Whether the exchange arcs may allow too much.
    pub(super) fn is_relaxed(&self) -> bool {
        !self.returns.arcs.is_empty()
    }

    /// Whether the matroids with ports allow the set that flipping these halves makes.
    pub(super) fn allows(&mut self, context: Context, cycle: &[usize]) -> bool {
        let mut set = self.chosen.clone();
        cycle.iter().filter(|&half| half / 2 < self.len()).for_each(|half| set.toggle(half / 2));
        let set = Vec::from_iter(set.ones());
        self.work += set.len();
        self.returns.arcs.len() < MOST_RETURNS
            && (0..2).all(|side| {
                !self.frame.has_ports[side] || context.matroids[side].is_independent(&set)
            })
    }

    /// Between two halves of a cycle that do not meet, it has taken exchange arcs.
    pub(super) fn add_returns(&mut self, cycle: &[usize]) {
        for (&half, &next) in cycle.iter().zip(cycle.iter().cycle().skip(1)) {
            let ends = [self.ends(next)[0], self.ends(half)[1]];
            if ends[0] != ends[1] {
                ends.iter().for_each(|&end| self.returns.ends.grow_and_insert(end));
                self.returns.arcs.push(ends.map(|end| end as u32));
            }
        }
    }

    /// Makes the exchange arcs those of the present set.
    pub(super) fn find_exchanges(&mut self, context: Context) -> Result<(), Stop> {
        if self.is_relaxed() {
            self.rebuild_exchanges(context)?;
        }
        Ok(())
    }

    /// A node within them gets the potential of its worst member. Returns the first of the second side's.
    pub(super) fn rebuild_exchanges(&mut self, context: Context) -> Result<usize, Stop> {
        self.potentials.truncate(self.frame.node_count);
        let (mut arcs, mut second_inner) = (Vec::new(), usize::MAX);
        for side in (0..2).filter(|&side| self.frame.has_ports[side]) {
            let lists = [Vec::from_iter(self.chosen.ones()), Vec::from_iter(self.chosen.zeroes())];
            let (circuits, hub) = circuits(context, side, &lists)?;
            let (mut nodes, first) = (
                Vec::from_iter(lists.iter().flatten().map(|&e| self.end(side, e))),
                self.potentials.len(),
            );
            nodes.extend(first..first + circuits.inner.len());
            self.potentials.resize(first + circuits.inner.len(), N::zero());
            let mut has_members = FixedBitSet::with_capacity(nodes.len());
            has_members.insert_range(..lists[0].len());
            has_members.insert(hub);
            nodes[hub] = HUBS[side];
            for [whole, part] in circuits.arcs.iter().map(|arc| arc.map(|node| node as usize)) {
                if !has_members[part] {
                    continue;
                }
                let ends = [nodes[part], nodes[whole]];
                let (tail, head) = (ends[side], ends[1 - side]);
                if (!has_members.put(whole) || self.potentials[tail] < self.potentials[head])
                    && ends[1] >= first
                {
                    self.potentials[ends[1]] = self.potentials[ends[0]].clone();
                }
                arcs.push([tail as u32, head as u32]);
            }
            self.rebuilds += 1;
            second_inner = if side == 1 { first } else { second_inner };
        }
        let count = self.potentials.len();
        let by_end = |end: usize| {
            Groups::new(count, arcs.iter().map(|arc| (arc[end] as usize, arc[1 - end] as usize)))
        };
        self.exchanges =
            self.frame.has_ports.contains(&true).then(|| Arc::new([by_end(0), by_end(1)]));
        self.returns = Returns::default();
        Ok(second_inner)
    }
}

/// The circuits of the others in the members, and the node among them that stands for the hub.
fn circuits(
    context: Context,
    side: usize,
    [members, others]: &[Vec<usize>; 2],
) -> Result<(Circuits, usize), Stop> {
    let matroid = Watched::new(context.matroids[side], context.watch);
    let described = Circuits::of_truncation(&matroid, [members, others], false, |base, spanned| {
        Circuits::of(&matroid, base, spanned)
            .or_else(|| Circuits::listed(&matroid, base, spanned, MOST_ARCS))
    });
    Stop::check_interrupt(context.watch)?;
    let is_sound = |circuits: &Circuits| {
        circuits.fit(members, others) && circuits.arcs.len().max(circuits.inner.len()) <= MOST_ARCS
    };
    described.filter(|(circuits, _)| is_sound(circuits)).ok_or(Stop::BrokenOracle)
}
