//! One contract for every family and combinator, as a matroid and at a vertex.

use matroids::in_matroid::{self, OnArcs, PerVertex};
use matroids::matroid::{Sparsity, check_axioms_seeded, max_independent_set};
use matroids::{Digraph, Error, Matroid};

use crate::common::{Rng, subsets};
use crate::random::{self, Maker};

fn conforms(make: Maker) {
    for (seed, size) in [0, 1, 2, 3, 4, 4, 5, 5, 5, 6, 6, 6, 7, 10, 20].into_iter().enumerate() {
        let mut rng = Rng::new(seed as u64);
        let matroid = make(&mut rng, size);
        assert_eq!(matroid.ground_size(), size);
        assert_eq!(check_axioms_seeded(&matroid, rng.bits()), Ok(()), "seed {seed}");
        refuses_stray_elements(&matroid);
        if size <= 7 {
            greedy_is_optimal(&matroid, &mut rng);
        }
    }
    serves_at_a_vertex(make);
}

fn refuses_stray_elements(matroid: &dyn Matroid) {
    let (ground_size, base) = (matroid.ground_size(), matroid.base());
    let mut set = matroid.independent_set();
    assert!(base.iter().all(|&element| set.insert(element)));
    for element in [ground_size, usize::MAX] {
        assert!(!matroid.is_independent(&[element]));
        let stray = Error::ElementOutOfRange { element, ground_size };
        assert_eq!(matroid.rank_of(&[element]), Err(stray.clone()));
        assert_eq!(matroid.base_of(&[element]), Err(stray.clone()));
        assert_eq!(matroid.closure(&[element]), Err(stray.clone()));
        assert_eq!(matroid.find_circuit(&[element]), Err(stray));
        assert_eq!(matroid.displaced(&base, element), None);
        let mut found = Vec::new();
        matroid.pick(&[element], 1, &mut found);
        assert!(!set.contains(element) && !set.can_insert(element));
        assert!(!set.insert(element) && !set.remove(element));
        set.circuit(element, &mut found);
        set.replacements(element, &mut found);
        assert_eq!(found, [0; 0]);
    }
    for &element in &base {
        assert!(!matroid.is_independent(&[element, element]));
        assert_eq!(matroid.rank_of(&[element, element]), Ok(1));
    }
}

fn greedy_is_optimal(matroid: &dyn Matroid, rng: &mut Rng) {
    let weights = random::list(rng, matroid.ground_size(), |rng| rng.between(-2, 6));
    let independent = subsets(weights.len()).filter(|set| matroid.is_independent(set));
    let best = independent.map(|set| set.iter().map(|&element| weights[element]).sum()).max();
    assert_eq!(Some(*max_independent_set(matroid, &weights).unwrap().weight()), best);
}

fn serves_at_a_vertex(make: Maker) {
    let mut rng = Rng::new(7);
    let graph = Digraph::new(3, random::edges(&mut rng, 3, 16)).unwrap();
    let per_vertex = PerVertex::new(&graph, [1, 2, 3], |_, arcs| Ok(make(&mut rng, arcs.len())));
    assert_eq!(in_matroid::check_axioms(&graph, &per_vertex.unwrap()), Ok(()));
    let on_arcs = OnArcs::new([3, 2, usize::MAX], make(&mut rng, graph.arc_count()));
    assert_eq!(in_matroid::check_axioms(&graph, &on_arcs), Ok(()));
}

macro_rules! conformance {
    ($($family:ident),*) => {$(
        #[test]
        fn $family() {
            conforms(random::$family);
        }
    )*};
}

conformance!(uniform, partition, laminar, graphic, sparsity, transversal);
conformance!(binary, bit_sets, modulo, integer, from_fn, from_rank_fn, as_matroid);
conformance!(network, fairness, unit_jobs, parallel);
conformance!(dual, truncation, restriction, deletion, contraction, direct_sum, union, nested);
#[cfg(all(feature = "num-rational", feature = "num-bigint"))]
conformance!(rational);

/// Many changes to one structure, at a size where its shortcuts come into play, against the bare
/// oracle.
#[test]
fn independent_sets_survive_long_histories() {
    use random::*;
    let makers: [Maker; 10] = [
        network,
        unit_jobs,
        parallel,
        laminar,
        graphic,
        sparsity,
        sparsity,
        transversal,
        binary,
        bit_sets,
    ];
    for (seed, make) in makers.iter().cycle().take(20).enumerate() {
        let mut rng = Rng::new(seed as u64);
        let matroid = make(&mut rng, 120);
        let mut set = matroid.independent_set();
        for step in 0..600 {
            let element = rng.below(120);
            if step % 100 >= 85 {
                set.remove(element);
                continue;
            }
            let fits = matroid.is_independent(&[set.elements(), &[element]].concat());
            assert_eq!(set.insert(element), fits, "seed {seed}, step {step}");
        }
    }
}

/// The two are computed in unrelated ways, and each is the other's transpose.
#[test]
fn replacements_mirror_circuits_in_larger_count_matroids() {
    for seed in 0..120 {
        let mut rng = Rng::new(seed);
        let (vertex_count, reach) = (5 + rng.below(30), [3, 6, 40][rng.below(3)]);
        let (capacities, deficit) = random::counts(&mut rng, vertex_count);
        let edges = random::list(&mut rng, vertex_count * (capacities[0] + 1), |rng| {
            let end = rng.below(vertex_count);
            (end, (end + rng.below(reach)) % vertex_count)
        });
        let matroid = Sparsity::with_capacities(vertex_count, edges, &capacities, deficit).unwrap();
        let mut set = matroid.independent_set();
        let mut members = Vec::from_iter((0..matroid.ground_size()).filter(|&e| set.insert(e)));
        members.retain(|&member| rng.below(30) > 0 || !set.remove(member));
        let mut circuits = vec![Vec::new(); matroid.ground_size()];
        circuits.iter_mut().enumerate().for_each(|(edge, circuit)| set.circuit(edge, circuit));
        for member in members {
            let mut found = Vec::new();
            set.replacements(member, &mut found);
            found.sort_unstable();
            let expected = (0..circuits.len()).filter(|&edge| circuits[edge].contains(&member));
            assert_eq!(found, Vec::from_iter(expected), "seed {seed}, member {member}");
        }
    }
}
