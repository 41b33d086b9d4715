//! What each objective makes of a set that no arc can enter.
//!
//! `largest` and `any_root` drop one of its picks, `single_root` spends the root's arc on it, and
//! any other prescribed indegrees are infeasible.

use super::entering::Picks;
use super::forest::{BATCH, Forest};
use crate::branching::instance::{Instance, Objective};
use crate::structures::{NONE, preload};
use crate::{Error, InMatroid, Violation, Weight};

pub(super) fn resolve<W: Weight, M: InMatroid>(
    instance: &Instance<W, M>,
    arcs: &dyn Picks,
    positions: &[u32],
    forest: &mut Forest<W>,
) -> Result<(), Error> {
    check_one_root(instance, arcs, forest)?;
    let gain = |arc: usize| instance.sense.gain(&instance.weights[arc]);
    for closed_index in 0..forest.closed.len() {
        let range = forest.closed[closed_index].positions.clone();
        let resolved = forest.choose_last_resort(closed_index, |forest, offer| {
            if let Some(root) = instance.objective.single_root() {
                for arc in instance.graph.leaving(root).filter(|&arc| instance.is_allowed(arc)) {
                    let head = instance.graph.head(arc);
                    if range.contains(&positions[head])
                        && let Some(pick) = arcs.displaced(head, Some(arc))
                    {
                        offer(positions[head], arc as u32, gain(pick)?.try_sub(&gain(arc)?)?)?;
                    }
                }
            } else if !instance.objective.prescribes_indegrees() {
                for start in range.clone().step_by(BATCH) {
                    let batch = start..range.end.min(start + BATCH as u32);
                    let mut picks = [None; BATCH];
                    arcs.preload(&mut batch.clone().map(|position| forest.vertex_at(position)));
                    for (pick, position) in picks.iter_mut().zip(batch.clone()) {
                        *pick = arcs.displaced(forest.vertex_at(position), None);
                    }
                    preload(
                        picks.iter().flatten().map(|&pick| instance.weights[pick].is_zero().into()),
                    );
                    for (position, pick) in batch.zip(picks) {
                        pick.map_or(Ok(()), |pick| offer(position, NONE, gain(pick)?))?;
                    }
                }
            }
            Ok(())
        })?;
        if !resolved {
            return Err(hopeless(forest.members(&forest.closed[closed_index]), arcs).into());
        }
    }
    Ok(())
}

/// The witness for a closed set that has no last resort.
fn hopeless(vertices: Vec<usize>, arcs: &dyn Picks) -> Violation {
    if vertices.iter().any(|&vertex| arcs.displaced(vertex, None).is_some()) {
        return Violation::SetUnderfed { vertices, needed: 1, available: 0 };
    }
    // Every pick inside it is required.
    let count: u128 = vertices.iter().map(|&vertex| arcs.pick_count(vertex) as u128).sum();
    Violation::SetOverfull { vertices, count, limit: count - 1 }
}

/// Fails if the objective has one root to give, and two vertices or closed sets need it.
fn check_one_root<W: Weight, M: InMatroid>(
    instance: &Instance<W, M>,
    arcs: &dyn Picks,
    forest: &Forest<W>,
) -> Result<(), Violation> {
    let single_root = match instance.objective {
        Objective::AnyRoot => None,
        Objective::SingleRoot(root) => Some(*root as u32),
        _ => return Ok(()),
    };
    let need = |vertex| match single_root {
        None => instance.limit(vertex).saturating_sub(arcs.pick_count(vertex)),
        Some(root) => arcs.picks_from(vertex, root),
    };
    let needy = (0..instance.graph.vertex_count())
        .flat_map(|vertex| std::iter::repeat_n(Ok(vertex), need(vertex)));
    let mut places = needy.chain(forest.closed.iter().map(Err));
    let (Some(first), Some(second)) = (places.next(), places.next()) else { return Ok(()) };
    let members =
        |place: Result<usize, _>| place.map_or_else(|set| forest.members(set), |v| vec![v]);
    Err(Violation::SeveralRoots { first: members(first), second: members(second) })
}
