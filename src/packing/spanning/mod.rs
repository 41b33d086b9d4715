//! Edmonds' disjoint branchings, which all packing problems reduce to.
//!
//! Each of k *parts* must give every vertex a parent, or make it a root, so that all vertices are
//! reached from roots. That is possible exactly when k units can enter every vertex set, counting the
//! copies of arcs and the parts that may have a root inside.
//!
//! | file | job |
//! |---|---|
//! | `eliminate` | sets aside the vertices that need no search, which leaves a *core* |
//! | `supply` | the core as a flow network, whose minimum cut is the witness |
//! | `exchange` | grows all parts at once; fast, but it may give up |
//! | `peel` | grows one part at a time; slow, but it never gives up |
//! | `compact` | takes each part as often as it fits, where k is huge |

mod compact;
mod eliminate;
mod exchange;
mod peel;
mod supply;

pub(super) use self::compact::{Count, Parts, pack_compactly};
use self::eliminate::Eliminated;
pub(super) use self::supply::{Roots, Supply};
use crate::{Digraph, Error};

/// With more than this many arcs of the answer for each link, it pays to repeat parts.
const REPEATS: u128 = 64;

/// With no more than this many, a packing is found faster than a minimum cut.
const FEW_REPEATS: u128 = 4;

/// The arcs of each part, or else the vertex set that the fewest units can enter.
pub(super) type Packed<P> = Result<P, Vec<usize>>;

pub(super) struct Spanning<'a> {
    pub(super) graph: &'a Digraph,
    pub(super) part_count: u64,
    /// For each vertex, how many parts may have a root there, whichever they are. At most k.
    pub(super) rootings: Vec<u64>,
    /// For each arc, how many parts may use it. At most k, unless it is 1.
    pub(super) copies: Vec<u64>,
    /// For each part, the roots that it has besides. Empty if the parts are alike.
    pub(super) own: Vec<Vec<u32>>,
}

impl<'a> Spanning<'a> {
    /// One copy of each usable arc, for parts with these roots.
    pub(super) fn for_roots(
        graph: &'a Digraph,
        roots: Roots,
        usable: impl Fn(usize) -> bool,
    ) -> Self {
        let Roots { part_count, is_shared, own } = roots;
        let rootings = is_shared.iter().map(|&shared| u64::from(shared) * part_count).collect();
        let copies = (0..graph.arc_count()).map(|arc| usable(arc).into()).collect();
        Self { graph, part_count, rootings, copies, own }
    }

    /// The vertex set that the fewest units can enter, if they are fewer than k.
    pub(super) fn weakest_set(&self) -> Result<Option<Vec<usize>>, Error> {
        let (core, mut supply) = Eliminated::new(self).core()?;
        if repeats(&supply, self.part_count) <= FEW_REPEATS
            && exchange::grow(&supply, self.part_count as usize).is_some()
        {
            return Ok(None);
        }
        Ok(supply.weakest_set(self.part_count)?.map(|set| core.original_vertices(set)))
    }

    /// For a k that is small enough to list the parts. An arc may enter one of its part's own roots,
    /// and is then not needed.
    pub(super) fn pack(&self) -> Result<Packed<Vec<Vec<usize>>>, Error> {
        let eliminated = Eliminated::new(self);
        let (core, mut supply) = eliminated.core()?;
        let packed = if repeats(&supply, self.part_count) <= REPEATS || !self.own.is_empty() {
            pack_singly(supply, self.part_count as usize)?
        } else if let Some(weakest) = supply.weakest_set(self.part_count)? {
            Err(weakest)
        } else {
            let parts = pack_compactly(supply, self.part_count)?.into_iter();
            Ok(parts.flat_map(|(arcs, count)| std::iter::repeat_n(arcs, count as usize)).collect())
        };
        Ok(packed.map_err(|set| core.original_vertices(set)).map(|mut parts| {
            parts.iter_mut().flatten().for_each(|arc| *arc = core.arcs[*arc] as usize);
            eliminated.serve(&mut parts);
            parts
        }))
    }

    /// Each part with the number of times that it is used, where parts are alike.
    pub(super) fn pack_compactly(&self) -> Result<Packed<Parts<u64>>, Error> {
        let (vertex_count, arc_count) = (self.graph.vertex_count(), self.graph.arc_count());
        if u128::from(self.part_count) * vertex_count.max(4) as u128
            <= FEW_REPEATS * arc_count as u128
        {
            return Ok(self.pack()?.map(|parts| parts.into_iter().map(|arcs| (arcs, 1)).collect()));
        }
        if let Some(weakest) = self.weakest_set()? {
            return Ok(Err(weakest));
        }
        let supply =
            Supply::new(self.graph, self.rootings.iter().copied(), |arc| self.copies[arc])?;
        pack_compactly(supply, self.part_count).map(Ok)
    }
}

/// About how many parts use each link, if all are used alike.
fn repeats(supply: &Supply<u64>, part_count: u64) -> u128 {
    supply.vertex_count as u128 * u128::from(part_count)
        / supply.network.link_count().max(1) as u128
}

fn pack_singly(
    mut supply: Supply<u64>,
    part_count: usize,
) -> Result<Packed<Vec<Vec<usize>>>, Error> {
    if let Some(parts) = exchange::grow(&supply, part_count) {
        return Ok(Ok(parts));
    }
    match supply.weakest_set(part_count as u64)? {
        Some(weakest) => Ok(Err(weakest)),
        None => peel::peel(supply, part_count).map(Ok),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::packing::Problem;
    use crate::structures::scramble::{mix, shuffled};

    /// Exchanges all but never give up on a feasible problem, so little else reaches `peel`.
    #[test]
    fn both_methods_split_unions_of_arborescences() {
        for seed in 0..300_u64 {
            let draw = |salt: usize, bound: usize| mix(seed << 32 | salt as u64) as usize % bound;
            let (size, count, reach) = (2 + draw(0, 40), 1 + draw(1, 5), 1 + draw(2, 6));
            let (mut arcs, mut indegrees) = (Vec::new(), Vec::new());
            for part in 0..count {
                let start = if seed % 2 == 0 { 0 } else { draw(3 + part, size) };
                let vertex =
                    |at: usize| (start + at * if part % 2 == 0 { 1 } else { size - 1 }) % size;
                let parent = |at: usize| at - 1 - draw(100 * (part + 1) + at, at.min(reach));
                arcs.extend((1..size).map(|at| (vertex(parent(at)), vertex(at))));
                indegrees.push(Vec::from_iter((0..size).map(|v| usize::from(v != start))));
            }
            let graph =
                Digraph::new(size, shuffled(arcs.len()).into_iter().map(|at| arcs[at])).unwrap();
            let problem = Problem::with_indegrees(&graph, &indegrees);
            let spanning = Spanning::for_roots(&graph, problem.roots(), |_| true);
            let supply =
                Supply::with_gates(&graph, spanning.rootings, |_| 1, &spanning.own, count as u64)
                    .unwrap();
            let grown = exchange::grow(&supply, count).unwrap();
            for mut parts in [grown, peel::peel(supply, count).unwrap()] {
                for (arcs, indegrees) in parts.iter_mut().zip(&indegrees) {
                    arcs.retain(|&arc| indegrees[graph.head(arc)] > 0);
                }
                problem.verify_unweighted(&parts).unwrap();
            }
        }
    }
}
