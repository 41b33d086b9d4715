//! Whether a solution meets the constraints and has the weight it states.

use crate::branching::instance::{Instance, Objective};
use crate::branching::{self, Solution};
use crate::{Error, InMatroid, Rejection, Weight, weight};

pub(in crate::branching) fn check<W: Weight, M: InMatroid>(
    instance: &Instance<W, M>,
    solution: &Solution<W>,
) -> Result<(), Error> {
    let arcs = solution.arcs();
    branching::check_watched(instance.graph, &instance.in_matroid, arcs).map_err(|error| {
        match error {
            Error::Infeasible(violation) => Rejection::Violated { part: None, violation }.into(),
            other => other,
        }
    })?;
    if let Some(&index) = arcs.iter().find(|&&arc| !instance.is_allowed(arc)) {
        return Err(Rejection::WrongUse { index, expected: 0, found: 1 }.into());
    }
    if let Some(index) = instance.fixed.required.ones().find(|arc| arcs.binary_search(arc).is_err())
    {
        return Err(Rejection::WrongUse { index, expected: 1, found: 0 }.into());
    }
    check_objective(instance, arcs)?;
    weight::verify_total(instance.weights, arcs.iter().copied(), solution.weight())
}

fn check_objective<W: Weight, M: InMatroid>(
    instance: &Instance<W, M>,
    arcs: &[usize],
) -> Result<(), Rejection> {
    let (graph, vertex_count) = (instance.graph, instance.graph.vertex_count());
    if instance.objective.prescribes_indegrees() {
        let mut indegrees = vec![0_u32; vertex_count];
        arcs.iter().for_each(|&arc| indegrees[graph.head(arc)] += 1);
        for (vertex, found) in indegrees.into_iter().enumerate() {
            let (expected, found) = (instance.limit(vertex), found as usize);
            if found != expected {
                return Err(Rejection::WrongIndegree { part: None, vertex, expected, found });
            }
        }
    }
    let (what, expected, found) = match *instance.objective {
        Objective::SingleRoot(root) => {
            let leaving = arcs.iter().filter(|&&arc| graph.tail(arc) == root);
            ("arcs out of the root", usize::from(vertex_count > 1), leaving.count())
        }
        Objective::AnyRoot => {
            let room = (0..vertex_count).map(|vertex| instance.limit(vertex));
            ("arcs", room.fold(0, usize::saturating_add).saturating_sub(1), arcs.len())
        }
        _ => return Ok(()),
    };
    if found == expected { Ok(()) } else { Err(Rejection::WrongCount { what, expected, found }) }
}
