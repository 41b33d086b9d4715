//! The axiom checker for in-matroids.

use super::{InMatroid, check_fit, entering_arcs};
use crate::Digraph;
use crate::matroid::{Counterexample, Defect, Subject};

/// Checks that `in_matroid` gives a matroid on the arcs into each vertex of `graph`, and that
/// `is_uniform`, `pick` and `displaced` agree with its `is_independent`.
///
/// Each vertex is checked as by [`matroid::check_axioms`](crate::matroid::check_axioms), so on
/// every set if at most 16 arcs enter it. As in the solvers, the oracle is never asked about more
/// than b(v) arcs.
///
/// ```
/// use matroids::matroid::Defect;
/// use matroids::{Digraph, in_matroid};
///
/// // Arc 0 clashes with both others, which do not clash with each other.
/// let graph = Digraph::new(2, [(0, 1), (0, 1), (0, 1)])?;
/// let clashes = in_matroid::from_fn(2, |_, arcs| arcs.len() < 2 || !arcs.contains(&0));
/// let counterexample = in_matroid::check_axioms(&graph, &clashes).unwrap_err();
/// assert_eq!(counterexample.vertex(), Some(1));
/// assert_eq!(counterexample.defect(), &Defect::NoExchange { smaller: vec![0], larger: vec![1, 2] });
/// # Ok::<(), matroids::Error>(())
/// ```
///
/// # Errors
/// The first [`Counterexample`] found. Its sets hold arc ids.
///
/// # Complexity
/// That of `matroid::check_axioms` at each vertex.
pub fn check_axioms<M: InMatroid + ?Sized>(
    graph: &Digraph,
    in_matroid: &M,
) -> Result<(), Counterexample> {
    check_axioms_seeded(graph, in_matroid, 0)
}

/// As [`check_axioms`], with other random choices for each `seed`.
///
/// # Errors
/// The first [`Counterexample`] found.
pub fn check_axioms_seeded<M: InMatroid + ?Sized>(
    graph: &Digraph,
    in_matroid: &M,
    seed: u64,
) -> Result<(), Counterexample> {
    check_fit(in_matroid, graph)
        .map_err(|error| Counterexample::new(None, Defect::Invalid(error)))?;
    let entering = entering_arcs(graph);
    (0..graph.vertex_count()).try_for_each(|vertex| {
        let seed = seed ^ (vertex as u64) << 32;
        Counterexample::search(Some(vertex), || {
            check_vertex(&in_matroid, vertex, entering.get(vertex), seed)
        })
    })
}

fn check_vertex(
    in_matroid: &dyn InMatroid,
    vertex: usize,
    arcs: &[u32],
    seed: u64,
) -> Result<(), Defect> {
    let capacity = in_matroid.capacity(vertex);
    let arc = |index: usize| arcs[index] as usize;
    let oracle = |set: &[usize]| set.len() <= capacity && in_matroid.is_independent(vertex, set);
    let mut subject = Subject::new(arcs.len(), &arc, &oracle, seed);
    subject.check_independence()?;
    for list in subject.lists() {
        if in_matroid.is_uniform(vertex) {
            subject.check_uniform(&list, capacity)?;
        }
        let pick = |limit, picks: &mut _| in_matroid.pick(vertex, &list, limit, picks);
        subject.check_pick(&list, capacity, pick)?;
        let displaced = |picks: &[usize], arc| in_matroid.displaced(vertex, picks, arc);
        subject.check_displaced(&list, capacity, displaced)?;
    }
    Ok(())
}
