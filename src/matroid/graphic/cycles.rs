//! The fundamental cycles of a forest, in near-linear space.
//!
//! Path compression answers each chord at the lowest common ancestor of its ends. Every compressed
//! step is kept, as the union of the two paths that it joins (Tarjan's transmuter, 1982).

use crate::matroid::{Circuits, MemberSet};
use crate::structures::{Ancestors, Groups, NONE};

/// A vertex while leaves are stripped. The other two fields are XORs over its remaining edges.
#[derive(Clone, Copy, Default)]
struct Stub {
    degree: u32,
    neighbour: u32,
    edge: u32,
}

/// `None` unless `forest` is one, and joins the ends of each chord.
pub(super) fn fundamental_cycles(
    vertex_count: usize,
    forest: impl ExactSizeIterator<Item = [u32; 2]>,
    chords: impl ExactSizeIterator<Item = [u32; 2]>,
) -> Option<Circuits> {
    let mut circuits = Circuits::new(forest.len(), chords.len());
    let (stubs, numbers, order) = strip_leaves(vertex_count, forest)?;
    // From here on vertices go by their numbers, and one more vertex is the parent of every root.
    let step_up = |&vertex: &u32| match stubs[vertex as usize] {
        Stub { degree: 0, .. } => (vertex_count as u32, circuits.member(usize::MAX)),
        Stub { neighbour, edge, .. } => {
            (numbers[neighbour as usize], circuits.member(edge as usize))
        }
    };
    let mut jumps: Vec<(u32, MemberSet)> = order.iter().map(step_up).collect();
    let ancestors = Ancestors::new(vertex_count, |vertex| jumps[vertex].0 as usize);
    let chords: Vec<[u32; 2]> = chords.map(|ends| ends.map(|end| numbers[end as usize])).collect();
    let meet =
        |&[first, second]: &[u32; 2]| ancestors.lowest_common(first as usize, second as usize);
    let tops: Vec<usize> = chords.iter().map(meet).collect();
    let by_top = Groups::new(vertex_count + 1, tops.iter().copied().zip(0..));
    if !by_top.get(vertex_count).is_empty() {
        return None;
    }

    circuits.arcs.reserve(6 * chords.len());
    let mut path = Vec::new();
    // Gathered in one pass, the cache misses overlap.
    let gather = |&chord: &u32| (chord, tops[chord as usize] as u32, chords[chord as usize]);
    for (chord, top, ends) in Vec::from_iter(by_top.items().iter().map(gather)) {
        for mut vertex in ends.into_iter().filter(|&end| end != top) {
            while jumps[vertex as usize].0 != top {
                path.push(vertex);
                vertex = jumps[vertex as usize].0;
            }
            let mut upwards = jumps[vertex as usize].1;
            while let Some(lower) = path.pop() {
                upwards = circuits.join([jumps[lower as usize].1, upwards]);
                jumps[lower as usize] = (top, upwards);
            }
            circuits.add(chord as usize, upwards);
        }
    }
    Some(circuits)
}

/// Roots each tree, and numbers each vertex before its parent. Returns every vertex's edge to its
/// parent, its number, and the vertices by number.
fn strip_leaves(
    vertex_count: usize,
    forest: impl Iterator<Item = [u32; 2]>,
) -> Option<(Vec<Stub>, Vec<u32>, Vec<u32>)> {
    let mut stubs = vec![Stub::default(); vertex_count];
    for (ends, edge) in forest.zip(0..) {
        for (near, far) in [(ends[0], ends[1]), (ends[1], ends[0])] {
            let stub = &mut stubs[near as usize];
            *stub = Stub {
                degree: stub.degree + 1,
                neighbour: stub.neighbour ^ far,
                edge: stub.edge ^ edge,
            };
        }
    }
    let mut order: Vec<u32> =
        (0..vertex_count as u32).filter(|&v| stubs[v as usize].degree <= 1).collect();
    let mut numbers = vec![NONE; vertex_count];
    for number in 0..vertex_count {
        let vertex = *order.get(number)?;
        numbers[vertex as usize] = number as u32;
        if let Stub { degree: 1, neighbour, edge } = stubs[vertex as usize] {
            let parent = &mut stubs[neighbour as usize];
            *parent = Stub {
                degree: parent.degree - 1,
                neighbour: parent.neighbour ^ vertex,
                edge: parent.edge ^ edge,
            };
            if parent.degree == 1 {
                order.push(neighbour);
            }
        }
    }
    Some((stubs, numbers, order))
}
