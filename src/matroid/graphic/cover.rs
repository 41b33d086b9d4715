//! The fewest forests that hold a set of edges: its arboricity.
//!
//! 1. Vertices of least degree are stripped in turn. The densest graph on the way bounds the number of
//!    forests from below. A vertex that goes with no more edges than that gives one to each forest.
//! 2. The edges of the remaining *core* get directions, so that no more than that many leave any
//!    vertex. Where the flow that does so is stuck, it shows a denser set, and the bound rises.
//! 3. Each vertex deals its edges to different forests. The few that would close a cycle are placed by
//!    exchanges, which may show the need for one more forest.
//!
//! With k forests every vertex of the core has about k edges, so memory stays linear.

use super::forests::Forests;
use crate::interrupt::Watch;
use crate::matroid::Parts;
use crate::structures::{Groups, MaxFlow};

/// `ends` are those of the edges in `set`, and no loops.
pub(super) fn cover(
    vertex_count: usize,
    mut ends: Vec<[u32; 2]>,
    set: &[usize],
    watch: &Watch,
) -> Option<Parts> {
    let places = stripping_places(vertex_count, &ends);
    // From here on vertices go by their places, and each edge leaves the earlier of its ends.
    let mut outdegrees = vec![0_usize; vertex_count];
    for edge in &mut ends {
        let [first, second] = [places[edge[0] as usize], places[edge[1] as usize]];
        *edge = [first.min(second), first.max(second)];
        outdegrees[edge[0] as usize] += 1;
    }
    let (mut count, mut densest, mut inside) = (0, 0, 0);
    for (first, others) in (0..vertex_count).rev().zip(0..).skip(1) {
        inside += outdegrees[first];
        if inside > count * others {
            (count, densest) = (inside.div_ceil(others), first);
        }
    }
    Parts::check_part_count(count).ok()?;
    let mut witness = Vec::from_iter((0..ends.len()).filter(|&at| ends[at][0] as usize >= densest));

    let stripped = outdegrees.iter().position(|&degree| degree > count).unwrap_or(vertex_count);
    let mut part_of = vec![0; ends.len()];
    for (at, ends) in ends.iter().enumerate().filter(|(_, ends)| (ends[0] as usize) < stripped) {
        outdegrees[ends[0] as usize] -= 1;
        part_of[at] = outdegrees[ends[0] as usize] as u32;
    }
    let Core { edges: core, mut arcs, outdegrees } = Core::new(&ends, &places, stripped);

    let mut densest = orient(&mut arcs, &outdegrees, &mut count, watch);
    Parts::check_part_count(count).ok()?;
    watch.check().ok()?;
    let mut forests = Forests::new(vertex_count - stripped, &arcs, count);
    for edge in forests.deal() {
        watch.check().ok()?;
        if let Err(spanned) = forests.insert(edge) {
            densest = Some(spanned);
            forests.add_forest_with(edge);
        }
    }
    if let Some(is_inside) = densest {
        witness = edges_inside(&arcs, &is_inside).map(|edge| core[edge]).collect();
    }
    core.iter().zip(forests.part_of()).for_each(|(&at, &part)| part_of[at] = part);

    let mut parts = vec![Vec::new(); forests.count()];
    set.iter().zip(part_of).for_each(|(&edge, part)| parts[part as usize].push(edge));
    Some(Parts::new(parts, witness.into_iter().map(|at| set[at])))
}

/// What is left after stripping. Its vertices are in the caller's order again, and its edges in the order
/// of their tails, since neighbours then tend to be near in memory.
struct Core {
    edges: Vec<usize>,
    arcs: Vec<[u32; 2]>,
    outdegrees: Vec<usize>,
}

impl Core {
    fn new(ends: &[[u32; 2]], places: &[u32], stripped: usize) -> Self {
        let (mut numbers, count) = (vec![0; places.len()], places.len() - stripped);
        let kept = places.iter().filter(|&&place| place as usize >= stripped);
        kept.zip(0..).for_each(|(&place, number)| numbers[place as usize] = number);
        let inner = ends.iter().zip(0..).filter(|(ends, _)| ends[0] as usize >= stripped);
        let leaving =
            Groups::new(count, inner.map(|(ends, at)| (numbers[ends[0] as usize] as usize, at)));
        let edges = Vec::from_iter(leaving.items().iter().map(|&at| at as usize));
        Self {
            arcs: edges.iter().map(|&at| ends[at].map(|end| numbers[end as usize])).collect(),
            outdegrees: (0..count).map(|vertex| leaving.get(vertex).len()).collect(),
            edges,
        }
    }
}

fn edges_inside(arcs: &[[u32; 2]], is_inside: &[bool]) -> impl Iterator<Item = usize> {
    (0..arcs.len()).filter(|&edge| arcs[edge].iter().all(|&end| is_inside[end as usize]))
}

/// Each vertex's place in an order of rising core numbers (Batagelj and Zaveršnik, 2003).
fn stripping_places(vertex_count: usize, ends: &[[u32; 2]]) -> Vec<u32> {
    let both_ways = |&[u, v]: &[u32; 2]| [(u as usize, v as usize), (v as usize, u as usize)];
    let neighbours = Groups::new(vertex_count, ends.iter().flat_map(both_ways));
    let mut degrees = Vec::from_iter((0..vertex_count).map(|v| neighbours.get(v).len() as u32));
    let kinds = degrees.iter().max().map_or(0, |&most| most as usize + 1);
    let by_degree = Groups::new(kinds, degrees.iter().map(|&degree| degree as usize).zip(0..));
    let mut firsts = Vec::from_iter((0..kinds).map(|degree| by_degree.range(degree).start as u32));
    let (mut order, mut places) = (by_degree.items().to_vec(), vec![0; vertex_count]);
    order.iter().zip(0..).for_each(|(&vertex, place)| places[vertex as usize] = place);
    for place in 0..vertex_count {
        let (vertex, least) = (order[place] as usize, degrees[order[place] as usize]);
        for other in neighbours.iter(vertex) {
            if degrees[other] > least {
                // It moves to the front of its degree's range, which then passes to the next lower.
                let first = &mut firsts[degrees[other] as usize];
                let displaced = order[*first as usize];
                order.swap(*first as usize, places[other] as usize);
                places.swap(other, displaced as usize);
                (*first, degrees[other]) = (*first + 1, degrees[other] - 1);
            }
        }
    }
    places
}

/// Turns arcs until at most `count` leave each vertex. If it has to raise `count`, it returns the set
/// of vertices that needs so many forests.
fn orient(
    arcs: &mut [[u32; 2]],
    outdegrees: &[usize],
    count: &mut usize,
    watch: &Watch,
) -> Option<Vec<bool>> {
    let excess = outdegrees.iter().map(|&degree| degree as i64 - *count as i64).collect();
    let (mut flow, mut densest) = (MaxFlow::new(excess, &[], arcs.iter().copied()), None);
    flow.run(watch)?;
    while flow.excess.iter().any(|&excess| excess > 0) {
        let is_stuck = Vec::from_iter(flow.reaches_demand().into_iter().map(|reaches| !reaches));
        let size = is_stuck.iter().filter(|&&is_stuck| is_stuck).count();
        let rise = edges_inside(arcs, &is_stuck).count().div_ceil(size - 1) - *count;
        flow.excess.iter_mut().for_each(|excess| *excess -= rise as i64);
        (*count, densest) = (*count + rise, Some(is_stuck));
        flow.run(watch)?;
    }
    let turned = arcs.iter_mut().enumerate().filter(|&(arc, _)| flow.carries(arc));
    turned.for_each(|(_, arc)| arc.reverse());
    densest
}
