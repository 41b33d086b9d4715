//! Dealing out the arcs that spanning branchings with multiplicities leave over.

use super::spanning::{Count, CountedParts};
use crate::structures::Groups;
use crate::structures::Sort;
use crate::{Capacities, Digraph, InMatroid};

/// For each vertex, k·b(v) less the copies that enter it, but at most k. No sum exceeds k on the way.
#[cfg(feature = "num-rational")]
pub(super) fn rootings<C: Count>(
    graph: &Digraph,
    capacities: &Capacities,
    copies: &[C],
    total: &C,
) -> Vec<C> {
    // The room is so many times k, and a rest.
    let mut rooms =
        Vec::from_iter((0..graph.vertex_count()).map(|v| (capacities.capacity(v), C::zero())));
    for ((_, head), count) in graph.arcs().zip(copies) {
        let (whole, rest) = &mut rooms[head];
        if *rest >= *count {
            *rest = rest.clone() - count.clone();
        } else {
            (*whole, *rest) = (*whole - 1, total.clone() - count.clone() + rest.clone());
        }
    }
    rooms.into_iter().map(|(whole, rest)| if whole > 0 { total.clone() } else { rest }).collect()
}

/// Some copies of a spanning branching, with the same further arcs.
#[derive(Clone)]
struct Run<C> {
    branching: usize,
    further: Vec<usize>,
    count: C,
}

/// Completes `total` spanning branchings to b-branchings that sum to `copies`.
///
/// At each vertex the parts are served in order, with b(v) − 1 further arcs each. An arc is *urgent*
/// once it has as many copies to come as there are parts. A run is split only where an arc becomes
/// urgent or runs out, which makes at most 2m more parts.
pub(super) fn top_up<C: Count>(
    graph: &Digraph,
    capacities: &Capacities,
    copies: &[C],
    total: &C,
    spanning: CountedParts<C>,
) -> CountedParts<C> {
    let (mut ahead, mut spare) = (copies.to_vec(), copies.to_vec());
    let mut uses = Vec::new();
    for (branching, (arcs, count)) in spanning.iter().enumerate() {
        arcs.iter().for_each(|&arc| spare[arc] = spare[arc].clone() - count.clone());
        uses.extend(
            arcs.iter()
                .filter(|&&arc| capacities.capacity(graph.head(arc)) > 1)
                .map(|&arc| (branching, arc)),
        );
    }
    let by_head = uses.iter().enumerate().map(|(at, &(_, arc))| (graph.head(arc), at));
    let uses_at = Groups::new(graph.vertex_count(), by_head);
    let left_over = (0..copies.len()).filter(|&arc| !spare[arc].is_zero());
    let left_over = Groups::new(graph.vertex_count(), left_over.map(|arc| (graph.head(arc), arc)));

    let whole = |(branching, (_, count)): (usize, &(_, C))| Run {
        branching,
        further: Vec::new(),
        count: count.clone(),
    };
    let mut runs = Vec::from_iter(spanning.iter().enumerate().map(whole));
    for vertex in (0..graph.vertex_count()).filter(|&vertex| !left_over.get(vertex).is_empty()) {
        let mut parents = vec![None; spanning.len()];
        uses_at.iter(vertex).for_each(|at| parents[uses[at].0] = Some(uses[at].1));
        let (mut pending, mut remaining) = (std::mem::take(&mut runs), total.clone());
        while let Some(mut run) = pending.pop() {
            let parent = parents[run.branching];
            let open =
                left_over.iter(vertex).filter(|&arc| Some(arc) != parent && !spare[arc].is_zero());
            let (mut open, patient): (Vec<usize>, Vec<usize>) =
                open.partition(|&arc| ahead[arc] == remaining);
            open.extend(patient);
            let (taken, waiting) = open.split_at(open.len().min(capacities.capacity(vertex) - 1));
            let until_urgent = waiting.iter().map(|&arc| remaining.clone() - ahead[arc].clone());
            let until_spent = taken.iter().map(|&arc| spare[arc].clone());
            let length = until_urgent.chain(until_spent).fold(run.count.clone(), Ord::min);
            if length < run.count {
                pending.push(Run { count: run.count.clone() - length.clone(), ..run.clone() });
            }
            taken.iter().for_each(|&arc| spare[arc] = spare[arc].clone() - length.clone());
            taken
                .iter()
                .chain(&parent)
                .for_each(|&arc| ahead[arc] = ahead[arc].clone() - length.clone());
            remaining = remaining - length.clone();
            run.further.extend(taken);
            runs.push(Run { count: length, ..run });
        }
    }
    let complete =
        |run: Run<C>| ([&spanning[run.branching].0[..], &run.further].concat(), run.count);
    merged(runs.into_iter().map(complete).collect())
}

/// Distinct parts, each in ascending order, with the most used first.
pub(super) fn merged<C: Count>(mut parts: CountedParts<C>) -> CountedParts<C> {
    parts.iter_mut().for_each(|(arcs, _)| arcs.sort_ascending());
    parts.sort_ascending();
    parts.dedup_by(|(arcs, count), (kept, sum)| {
        let is_repeat = arcs == kept;
        if is_repeat {
            *sum = sum.clone() + count.clone();
        }
        is_repeat
    });
    parts.sort_with(|a, b| (&b.1, &a.0) < (&a.1, &b.0));
    parts
}
