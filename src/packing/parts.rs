//! What the verifiers check of every list of parts and every witness.

use fixedbitset::FixedBitSet;

use crate::interrupt::Watch;
use crate::matroid::Watched;
use crate::structures::Sort;
use crate::{Capacities, Digraph, Error, InMatroid, Rejection, Violation, branching};

/// Checks that there are `part_count` b-branchings, and returns how many of them use each arc.
pub(super) fn count_uses(
    graph: &Digraph,
    capacities: &Capacities,
    part_count: usize,
    parts: &[Vec<usize>],
    watch: &Watch,
) -> Result<Vec<usize>, Error> {
    if parts.len() != part_count {
        let (expected, found) = (part_count, parts.len());
        return Err(Rejection::WrongCount { what: "parts", expected, found }.into());
    }
    check_parts(graph, capacities, parts.iter().map(Vec::as_slice), watch)?;
    let mut uses = vec![0; graph.arc_count()];
    parts.iter().flatten().for_each(|&arc| uses[arc] += 1);
    Ok(uses)
}

/// Checks that the multiplicities sum to `total`, and returns their sum at each arc. The parts are
/// sets of arcs.
pub(super) fn sum_of_parts(
    graph: &Digraph,
    parts: &[(Vec<usize>, u64)],
    total: u64,
) -> Result<Vec<u64>, Error> {
    let found: u128 = parts.iter().map(|&(_, count)| u128::from(count)).sum();
    if found != total.into() {
        return Err(
            Rejection::unproven(format!("the multiplicities sum to {found}, not {total}")).into()
        );
    }
    let mut uses = vec![0; graph.arc_count()];
    parts.iter().for_each(|(arcs, count)| arcs.iter().for_each(|&arc| uses[arc] += count));
    Ok(uses)
}

/// Checks that each part is a b-branching.
pub(super) fn check_parts<'a>(
    graph: &Digraph,
    capacities: &Capacities,
    parts: impl Iterator<Item = &'a [usize]>,
    watch: &Watch,
) -> Result<(), Error> {
    let mut last_part = vec![None; graph.arc_count()];
    let mut local = vec![0; graph.vertex_count()];
    for (part, arcs) in parts.enumerate() {
        for &arc in arcs {
            Error::check_arc(arc, graph.arc_count())?;
            if last_part[arc].replace(part) == Some(part) {
                return Err(Error::Repeated { index: arc });
            }
        }
        check_part(graph, capacities, arcs, &mut local, watch).map_err(|error| match error {
            Error::Infeasible(violation) => {
                Rejection::Violated { part: Some(part), violation }.into()
            }
            other => other,
        })?;
    }
    Ok(())
}

/// [`branching::check`] on just the vertices that `arcs` touch, so that many small parts of a large
/// digraph are cheap. `local` is scratch space for their numbers.
fn check_part(
    graph: &Digraph,
    capacities: &Capacities,
    arcs: &[usize],
    local: &mut [usize],
    watch: &Watch,
) -> Result<(), Error> {
    let mut touched = Vec::new();
    let mut number = |vertex: usize| {
        if touched.get(local[vertex]) != Some(&vertex) {
            local[vertex] = touched.len();
            touched.push(vertex);
        }
        local[vertex]
    };
    let ends = arcs.iter().map(|&arc| (number(graph.tail(arc)), number(graph.head(arc))));
    let ends: Vec<(usize, usize)> = ends.collect();
    let capacities: Capacities = touched.iter().map(|&v| capacities.capacity(v)).collect();
    let all: Vec<usize> = (0..arcs.len()).collect();
    let mut verdict = branching::check_watched(
        &Digraph::new(touched.len(), ends)?,
        &Watched::new(&capacities, watch),
        &all,
    );
    match &mut verdict {
        Err(Error::Infeasible(Violation::VertexOverfull { vertex, .. })) => {
            *vertex = touched[*vertex];
        }
        Err(Error::Infeasible(Violation::SetOverfull { vertices, .. })) => {
            vertices.iter_mut().for_each(|vertex| *vertex = touched[*vertex]);
            vertices.sort_ascending();
        }
        _ => {}
    }
    verdict
}

/// A witness's list of vertices as a set, which must not be empty.
pub(super) fn vertex_set(graph: &Digraph, vertices: &[usize]) -> Result<FixedBitSet, Error> {
    let mut set = FixedBitSet::with_capacity(graph.vertex_count());
    for &vertex in vertices {
        Error::check_vertex(vertex, graph.vertex_count())?;
        if set.put(vertex) {
            return Err(Error::Repeated { index: vertex });
        }
    }
    if vertices.is_empty() {
        return Err(Rejection::unproven("the witness's set is empty").into());
    }
    Ok(set)
}

/// The arcs with both ends in `set`.
pub(super) fn arcs_inside<'a>(
    graph: &'a Digraph,
    set: &'a FixedBitSet,
) -> impl Iterator<Item = usize> + 'a {
    (0..graph.arc_count()).filter(|&arc| set[graph.tail(arc)] && set[graph.head(arc)])
}

/// The arcs into `vertex`, loops included.
pub(super) fn arcs_into(graph: &Digraph, vertex: usize) -> impl Iterator<Item = usize> + '_ {
    (0..graph.arc_count()).filter(move |&arc| graph.head(arc) == vertex)
}

/// b(X) − 1, the most arcs that one b-branching has inside a non-empty set.
pub(super) fn room_inside(capacities: &Capacities, vertices: &[usize]) -> u128 {
    vertices.iter().map(|&vertex| capacities.capacity(vertex) as u128).sum::<u128>() - 1
}

/// Accepts a witness if the violation found on counting again is the same.
pub(super) fn confirm(claimed: &Violation, recounted: Option<Violation>) -> Result<(), Error> {
    match recounted {
        Some(found) if found == *claimed => Ok(()),
        Some(found) => Err(Rejection::unproven(format!("the witness miscounts: {found}")).into()),
        None => Err(Rejection::unproven(format!("it is no obstacle that {claimed}")).into()),
    }
}
