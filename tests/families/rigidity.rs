//! Rigid components and redundant edges, and the condensed pebble game behind them.

use matroids::Matroid;
use matroids::matroid::{
    Sparsity, Transversal, check_axioms_seeded, coloops, connected_components, from_fn,
};

use crate::common::{Rng, cases, column, counts, subsets};
use crate::random;

#[test]
fn frameworks_agree_with_pyrigi() {
    for case in cases("frameworks") {
        let edges = column(&case["edges"], 0).into_iter().zip(column(&case["edges"], 1));
        let bars = Sparsity::new(case["vertices"].as_u64().unwrap() as usize, edges, 2, 3).unwrap();
        let bodies = Vec::from_iter(case["components"].as_array().unwrap().iter().map(counts));
        assert_eq!(bars.rigid_components(), bodies, "{case}");
        assert_eq!(bars.redundant_edges(), counts(&case["redundant"]), "{case}");
        assert_eq!(Some(bars.is_rigid()), case["rigid"].as_bool(), "{case}");
    }
}

#[test]
fn components_are_the_maximal_tight_sets() {
    for seed in 0..1500 {
        let mut rng = Rng::new(seed);
        let vertex_count = 1 + rng.below(8);
        let (capacities, deficit) = random::counts(&mut rng, vertex_count);
        let edge_count = rng.below((capacities[0] + 1) * vertex_count);
        let edges = random::edges(&mut rng, vertex_count, edge_count);
        let matroid =
            Sparsity::with_capacities(vertex_count, edges.clone(), &capacities, deficit).unwrap();
        let mut set = matroid.independent_set();
        let base = Vec::from_iter(
            (0..edge_count).filter(|&edge| set.insert(edge)).map(|edge| edges[edge]),
        );
        let room = |set: &[usize]| set.iter().map(|&vertex| capacities[vertex]).sum::<usize>();
        let tight = Vec::from_iter(subsets(vertex_count).filter(|set| {
            let inside = base.iter().filter(|(u, v)| set.contains(u) && set.contains(v)).count();
            inside > 0 && inside + deficit == room(set)
        }));
        let is_within = |set: &Vec<usize>, other: &Vec<usize>| {
            set != other && set.iter().all(|v| other.contains(v))
        };
        let mut maximal = Vec::from_iter(
            tight.iter().filter(|set| !tight.iter().any(|other| is_within(set, other))).cloned(),
        );
        maximal.sort();
        assert_eq!(matroid.rigid_components(), maximal, "seed {seed}");
        let is_rigid = maximal.iter().any(|set| set.len() == vertex_count)
            || vertex_count == 1 && capacities[0] <= deficit;
        assert_eq!(matroid.is_rigid(), is_rigid, "seed {seed}");
    }
}

/// Near the density at which large tight sets appear, with short or long edges.
fn critical(rng: &mut Rng, vertex_count: usize) -> Sparsity {
    let (mut capacities, deficit) = random::counts(rng, vertex_count);
    if rng.below(2) == 0 {
        capacities = vec![*capacities.iter().min().unwrap(); vertex_count];
    }
    let (reach, percent) = ([4, 12, vertex_count][rng.below(3)], 85 + rng.below(90));
    let edges = random::list(rng, capacities.iter().sum::<usize>() * percent / 100, |rng| {
        let end = rng.below(vertex_count);
        (end, (end + rng.below(reach)) % vertex_count)
    });
    Sparsity::with_capacities(vertex_count, edges, &capacities, deficit).unwrap()
}

/// The independent set plays the plain game, which shares no code with the condensed one.
fn agrees_with_the_plain_game(matroid: &dyn Matroid, rng: &mut Rng, seed: u64) -> Vec<usize> {
    let order = random::permutation(rng, matroid.ground_size());
    let (mut set, mut circuit) = (matroid.independent_set(), Vec::new());
    let (mut base, mut firsts) = (Vec::new(), vec![None; order.len()]);
    for (position, &edge) in order.iter().enumerate() {
        if set.insert(edge) {
            base.push(edge);
        } else {
            set.circuit(edge, &mut circuit);
            circuit
                .drain(..)
                .chain([edge])
                .for_each(|member| _ = firsts[member].get_or_insert(position));
        }
        if position == order.len() / 16 || position == order.len() * 3 / 4 {
            let prefix = &order[..=position];
            let closure = (0..order.len()).filter(|&edge| !set.can_insert(edge));
            assert_eq!(matroid.closure(prefix).unwrap(), Vec::from_iter(closure), "seed {seed}");
            assert_eq!(matroid.rank_of(prefix), Ok(base.len()), "seed {seed}");
            assert_eq!(matroid.base_of(prefix).unwrap(), base, "seed {seed}");
        }
    }
    assert_eq!(matroid.base_of(&order).unwrap(), base, "seed {seed}");
    assert_eq!(matroid.rank(), base.len(), "seed {seed}");
    assert!(matroid.is_independent(&base), "seed {seed}");
    let in_order = Vec::from_iter(order.iter().map(|&edge| firsts[edge]));
    assert_eq!(matroid.first_circuits(&order).unwrap(), in_order, "seed {seed}");
    let (redundant, others): (Vec<usize>, Vec<usize>) =
        (0..order.len()).partition(|&edge| firsts[edge].is_some());
    assert_eq!(coloops(matroid).unwrap(), others, "seed {seed}");
    redundant
}

#[test]
fn long_lists_agree_with_the_plain_game() {
    for seed in 0..150 {
        let rng = &mut Rng::new(seed);
        let vertex_count = 10 + rng.below(300);
        let matroid = critical(rng, vertex_count);
        let redundant = agrees_with_the_plain_game(&matroid, rng, seed);
        assert_eq!(matroid.redundant_edges(), redundant, "seed {seed}");
    }
    for seed in 0..30 {
        let rng = &mut Rng::new(seed);
        let choices = random::list(rng, 260, |rng| {
            let count = rng.below(7);
            random::list(rng, count, |rng| rng.below(220))
        });
        agrees_with_the_plain_game(&Transversal::from_choices(choices).unwrap(), rng, seed);
    }
}

fn shared_circuits_agree_with_the_oracle(seeds: impl Iterator<Item = u64>) {
    for seed in seeds {
        let matroid = critical(&mut Rng::new(seed), 8 + seed as usize);
        assert_eq!(check_axioms_seeded(&matroid, seed), Ok(()), "seed {seed}");
        let bare = from_fn(matroid.ground_size(), |set| matroid.is_independent(set));
        assert_eq!(connected_components(&matroid), connected_components(bare), "seed {seed}");
    }
}

// In two halves, which run side by side.
#[test]
fn circuits_agree_for_even_seeds() {
    shared_circuits_agree_with_the_oracle((0..12).step_by(2));
}

#[test]
fn circuits_agree_for_odd_seeds() {
    shared_circuits_agree_with_the_oracle((1..12).step_by(2));
}

/// Its searches grow so long in the first order that a random one takes over.
#[test]
fn a_square_torus_has_three_bars_to_spare() {
    let side = 150;
    let at = |row: usize, column: usize| row % side * side + column % side;
    let bars = (0..side * side).flat_map(|v| [(v, at(v / side + 1, v)), (v, at(v / side, v + 1))]);
    let torus = Sparsity::new(side * side, bars, 2, 3).unwrap();
    assert_eq!(torus.rank(), 2 * side * side - 3);
    assert_eq!(torus.redundant_edges().len(), 2 * side * side);
}

#[test]
fn vast_counts_and_vertex_numbers_take_no_memory() {
    let (far, vast) = (1 << 29, usize::MAX / 2 + 1);
    let edges = [(0, far), (0, far), (0, far), (far, 7)];
    let matroid = Sparsity::new(far + 1, edges, vast, usize::MAX - 1).unwrap();
    assert_eq!((matroid.rank(), matroid.base()), (3, vec![0, 1, 3]));
    assert_eq!(matroid.rigid_components(), [vec![0, far]]);
    assert_eq!(matroid.redundant_edges(), [0, 1, 2]);
    assert!(!matroid.is_rigid());
}

#[test]
fn isolated_vertices_do_not_count_for_equality() {
    let path = |vertex_count, last| Sparsity::new(vertex_count, [(0, 1), (1, last)], 2, 3).unwrap();
    assert_eq!(path(3, 2), path(9, 7));
    assert_ne!(path(3, 2), path(3, 0));
}

/// On a torus the preferred order of the edges stalls, and the game starts again in a random one.
#[test]
fn a_large_torus_agrees_with_the_greedy_base() {
    const SIDE: usize = 100;
    let at = |row: usize, column: usize| row % SIDE * SIDE + column % SIDE;
    let cells = (0..SIDE * SIDE).map(|cell| (cell / SIDE, cell % SIDE));
    let mut edges = Vec::from_iter(
        cells.flat_map(|(r, c)| [(at(r, c), at(r + 1, c)), (at(r, c), at(r, c + 1))]),
    );
    Rng::new(1).shuffle(&mut edges);
    for deficit in 1..=3 {
        let bars = Sparsity::new(SIDE * SIDE, edges.clone(), 2, deficit).unwrap();
        assert_eq!(bars.rank(), bars.base().len());
        let coloops = coloops(&bars).unwrap();
        let others = (0..edges.len()).filter(|edge| coloops.binary_search(edge).is_err());
        assert_eq!(bars.redundant_edges(), Vec::from_iter(others));
    }
}
