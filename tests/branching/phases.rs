//! Algorithm MRbB as the paper gives it, in O(nm) phases, as a reference for the engine.

use matroids::{InMatroid, Sense};
use proptest::prelude::*;

use crate::common::{Rng, seeded};
use crate::model::{Model, Objective};

#[derive(Clone, Copy)]
struct Arc {
    id: usize,
    tail: usize,
    head: usize,
    weight: i64,
}

/// Vertices past the model's own are contracted sets, of capacity 1.
fn capacity(model: &Model, vertex: usize) -> usize {
    model.b.get(vertex).copied().unwrap_or(1)
}

fn fits(model: &Model, vertex: usize, arcs: impl Iterator<Item = Arc>) -> bool {
    let ids: Vec<usize> = arcs.map(|arc| arc.id).collect();
    ids.len() <= capacity(model, vertex)
        && (vertex >= model.b.len() || model.is_independent(vertex, &ids))
}

/// The ids of a heaviest b-branching. Each phase contracts one set, into vertex `fresh`.
fn heaviest(model: &Model, mut arcs: Vec<Arc>, fresh: usize) -> Vec<usize> {
    arcs.retain(|&arc| arc.weight > 0 && fits(model, arc.head, [arc].into_iter()));
    arcs.sort_by_key(|arc| -arc.weight);
    let mut picks: Vec<Vec<Arc>> = vec![Vec::new(); fresh];
    for &arc in &arcs {
        if fits(model, arc.head, picks[arc.head].iter().copied().chain([arc])) {
            picks[arc.head].push(arc);
        }
    }
    // The least set of ancestors that are all full is a strong component that no pick enters.
    let ancestors = |vertex: usize| {
        let (mut set, mut next) = (vec![vertex], 0);
        while let Some(&vertex) = set.get(next) {
            next += 1;
            for arc in &picks[vertex] {
                set.extend((!set.contains(&arc.tail)).then_some(arc.tail));
            }
        }
        set
    };
    let is_full = |&vertex: &usize| picks[vertex].len() == capacity(model, vertex);
    let overfull = (0..fresh).map(ancestors).filter(|set| set.iter().all(is_full));
    let Some(set) = overfull.min_by_key(Vec::len) else {
        return picks.concat().iter().map(|arc| arc.id).collect();
    };

    let inner: Vec<Arc> = set.iter().flat_map(|&vertex| picks[vertex].clone()).collect();
    let lightest = *inner.iter().min_by_key(|arc| arc.weight).unwrap();
    let displaced = |arc: Arc| {
        let at_head = || picks[arc.head].iter().copied();
        let on_circuit = |pick: &Arc| {
            fits(model, arc.head, at_head().filter(|kept| kept.id != pick.id).chain([arc]))
        };
        at_head().filter(on_circuit).min_by_key(|pick| pick.weight).unwrap()
    };
    let contract = |&arc: &Arc| match (set.contains(&arc.tail), set.contains(&arc.head)) {
        (true, true) => None,
        (true, false) => Some(Arc { tail: fresh, ..arc }),
        (false, true) => Some(Arc {
            head: fresh,
            weight: arc.weight - displaced(arc).weight + lightest.weight,
            ..arc
        }),
        (false, false) => Some(arc),
    };
    let mut chosen = heaviest(model, arcs.iter().filter_map(contract).collect(), fresh + 1);
    let entering = arcs.iter().find(|arc| set.contains(&arc.head) && chosen.contains(&arc.id));
    let dropped = entering.map_or(lightest, |&arc| displaced(arc));
    chosen.extend(inner.iter().map(|arc| arc.id).filter(|&id| id != dropped.id));
    chosen
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn the_engine_agrees_with_the_papers_phases(seed: u64) {
        let model = Model {
            sense: Sense::Maximize,
            objective: Objective::AnySize,
            required: Vec::new(),
            forbidden: Vec::new(),
            ..Model::random(&mut Rng::new(seed), 20, 250)
        };
        let arcs = model.graph.arcs().zip(&model.weights).enumerate();
        let arcs = arcs.map(|(id, ((tail, head), &weight))| Arc { id, tail, head, weight });
        let reference = heaviest(&model, arcs.collect(), model.b.len());
        let solution = model.problem().solve(&model.weights).unwrap();
        prop_assert_eq!(*solution.weight(), model.weight_of(&reference));
    }
}
