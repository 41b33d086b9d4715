//! Packing parts that are listed one by one.

use super::supply::Supply;
use super::{exchange, peel};
use crate::Error;

/// The arcs of each part, or else the vertex set that the fewest units can enter.
pub(in crate::packing) type Packed<P> = Result<P, Vec<usize>>;

pub(super) fn pack_singly(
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
    use crate::Digraph;
    use crate::packing::Problem;
    use crate::packing::spanning::instance::Spanning;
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
            let watch = &Default::default();
            let spanning = Spanning::for_roots(&graph, problem.roots(), |_| true, watch);
            let supply = Supply::with_gates(
                &graph,
                spanning.rootings,
                |_| 1,
                &spanning.own,
                count as u64,
                watch,
            )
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
