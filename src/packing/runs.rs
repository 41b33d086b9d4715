//! Dealing out the arcs that spanning branchings leave over.

use std::collections::BinaryHeap;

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

/// Completes `total` spanning branchings to b-branchings that sum to `copies`. A *run* is a part with its count.
///
/// At each vertex the runs are served in order. Each takes b(v) − 1 further arcs, those with the most copies
/// in this and later parts. That includes every arc that is *urgent*, with as many copies to come as there are
/// parts. A run is split only where an arc becomes urgent or runs out, which adds at most 2m runs at the end.
pub(super) fn top_up<C: Count>(
    graph: &Digraph,
    capacities: &Capacities,
    copies: &[C],
    total: &C,
    mut runs: CountedParts<C>,
) -> CountedParts<C> {
    let less = |count: &mut C, amount: &C| *count = count.clone() - amount.clone();
    let (mut ahead, mut spare, mut uses) = (copies.to_vec(), copies.to_vec(), Vec::new());
    for (branching, (arcs, count)) in runs.iter().enumerate() {
        arcs.iter().for_each(|&arc| less(&mut spare[arc], count));
        let with_room = arcs.iter().filter(|&&arc| capacities.capacity(graph.head(arc)) > 1);
        uses.extend(with_room.map(|&arc| (branching, arc)));
    }
    let by_head = uses.iter().enumerate().map(|(at, &(_, arc))| (graph.head(arc), at));
    let uses_at = Groups::new(graph.vertex_count(), by_head);
    let left_over = (0..copies.len()).filter(|&arc| !spare[arc].is_zero());
    let left_over = Groups::new(graph.vertex_count(), left_over.map(|arc| (graph.head(arc), arc)));

    let (mut branchings, mut parents) = (Vec::from_iter(0..runs.len()), vec![None; runs.len()]);
    let (mut queue, mut taken) = (BinaryHeap::new(), Vec::new());
    for vertex in 0..graph.vertex_count() {
        queue.extend(left_over.iter(vertex).map(|arc| (ahead[arc].clone(), arc)));
        uses_at.iter(vertex).for_each(|at| parents[uses[at].0] = Some(uses[at].1));
        let (mut remaining, mut run) = (total.clone(), 0);
        while !queue.is_empty() && run < runs.len() {
            let (parent, mut length) = (parents[branchings[run]], runs[run].1.clone());
            let mut passed = None;
            while let Some((count, arc)) = queue.peek().cloned() {
                let is_stale = count != ahead[arc];
                if !is_stale
                    && Some(arc) != parent
                    && taken.len() + 1 == capacities.capacity(vertex)
                {
                    length = length.min(remaining.clone() - count);
                    break;
                }
                queue.pop();
                if is_stale {
                    queue.push((ahead[arc].clone(), arc));
                } else if Some(arc) == parent {
                    passed = parent;
                } else {
                    length = length.min(spare[arc].clone());
                    taken.push(arc);
                }
            }
            if length < runs[run].1 {
                let count = std::mem::replace(&mut runs[run].1, length.clone());
                runs.push((runs[run].0.clone(), count - length.clone()));
                branchings.push(branchings[run]);
            }
            taken.iter().for_each(|&arc| less(&mut spare[arc], &length));
            taken.iter().chain(&parent).for_each(|&arc| less(&mut ahead[arc], &length));
            less(&mut remaining, &length);
            runs[run].0.extend(&taken);
            let waiting = taken.drain(..).chain(passed).filter(|&arc| !spare[arc].is_zero());
            queue.extend(waiting.map(|arc| (ahead[arc].clone(), arc)));
            run += 1;
        }
        debug_assert!(queue.is_empty());
        uses_at.iter(vertex).for_each(|at| parents[uses[at].0] = None);
    }
    runs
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
