//! The families against SageMath, PyRigi and their definitions. scripts/matroid_cases.py wrote the
//! stored answers.

use matroids::Matroid;
use matroids::matroid::{
    Binary, DirectSum, Dual, Graphic, Laminar, Linear, Minor, Partition, Sparsity, Transversal,
    Truncation, Uniform,
};
use serde_json::Value;

use crate::common::{Rng, cases, column, counts, subsets};
use crate::random::{self, Boxed};

fn number(value: &Value) -> usize {
    value.as_u64().unwrap() as usize
}

fn rows(value: &Value) -> impl Iterator<Item = &Value> {
    value.as_array().unwrap().iter()
}

fn edges(recipe: &Value) -> impl Iterator<Item = (usize, usize)> {
    column(&recipe["edges"], 0).into_iter().zip(column(&recipe["edges"], 1))
}

fn vectors(recipe: &Value) -> impl Iterator<Item = impl Iterator<Item = i64>> {
    rows(&recipe["vectors"]).map(|vector| rows(vector).map(|entry| entry.as_i64().unwrap()))
}

/// The matroid of a recipe. `alternative` chooses the second constructor, where there are two.
fn build(recipe: &Value, alternative: bool) -> Boxed {
    let (field, list) = (|name| number(&recipe[name]), |name| counts(&recipe[name]));
    let operand = || build(&recipe["of"], alternative);
    match recipe["family"].as_str().unwrap() {
        "uniform" => Box::new(Uniform::new(field("size"), field("rank"))),
        "partition" => Box::new(Partition::new(list("groups"), list("quotas")).unwrap()),
        "laminar" => {
            let quotas = rows(&recipe["quotas"]).map(|pair| (counts(&pair[0]), number(&pair[1])));
            Box::new(Laminar::new(field("size"), quotas).unwrap())
        }
        "transversal" if alternative => {
            let sets: Vec<_> = rows(&recipe["sets"]).map(counts).collect();
            let (slots, sets) = (0..sets.len(), &sets);
            let choices =
                |element| slots.clone().filter(move |&slot| sets[slot].contains(&element));
            Box::new(Transversal::from_choices((0..field("size")).map(choices)).unwrap())
        }
        "transversal" => {
            Box::new(Transversal::new(field("size"), rows(&recipe["sets"]).map(counts)).unwrap())
        }
        "graphic" if alternative => {
            Box::new(Sparsity::new(field("vertices"), edges(recipe), 1, 1).unwrap())
        }
        "graphic" => Box::new(Graphic::new(field("vertices"), edges(recipe)).unwrap()),
        "two_forests" => Box::new(Sparsity::new(field("vertices"), edges(recipe), 2, 2).unwrap()),
        "binary" if alternative => {
            let ones = vectors(recipe)
                .map(|bits| bits.enumerate().filter(|&(_, bit)| bit == 1).map(|(row, _)| row * 99));
            Box::new(Binary::from_bit_sets(ones).unwrap())
        }
        "binary" => {
            let masks = vectors(recipe).map(|bits| bits.fold(0, |mask, bit| 2 * mask + bit as u64));
            Box::new(Binary::new(masks).unwrap())
        }
        "modulo" => Box::new(Linear::modulo(field("prime") as u64, vectors(recipe)).unwrap()),
        #[cfg(all(feature = "num-rational", feature = "num-bigint"))]
        "rational" if alternative => {
            let sixth = |entry| num_rational::Ratio::new(entry, 6);
            Box::new(Linear::rational(vectors(recipe).map(|vector| vector.map(sixth))).unwrap())
        }
        "rational" => Box::new(Linear::integer(vectors(recipe)).unwrap()),
        "dual" => Box::new(Dual::new(operand()).unwrap()),
        "truncation" => Box::new(Truncation::new(operand(), field("rank"))),
        "restriction" => Box::new(Minor::restriction(operand(), list("elements")).unwrap()),
        "deletion" => Box::new(Minor::deletion(operand(), list("elements")).unwrap()),
        "contraction" => Box::new(Minor::contraction(operand(), list("elements")).unwrap()),
        "direct_sum" => {
            let parts = rows(&recipe["of"]).map(|part| build(part, alternative));
            Box::new(DirectSum::new(parts).unwrap())
        }
        family => panic!("unknown family {family}"),
    }
}

#[test]
fn families_agree_with_sagemath() {
    for (line, case) in cases("sage").iter().enumerate() {
        let (matroid, bases) = (build(&case["recipe"], line % 2 == 1), counts(&case["bases"]));
        assert_eq!(matroid.ground_size(), number(&case["size"]));
        for (mask, set) in subsets(matroid.ground_size()).enumerate() {
            let rank = bases.iter().map(|base| (base & mask).count_ones() as usize).max().unwrap();
            assert_eq!(matroid.is_independent(&set), rank == set.len(), "{set:?} in {case}");
            assert_eq!(matroid.rank_of(&set), Ok(rank), "{set:?} in {case}");
        }
    }
}

#[test]
fn sparsity_agrees_with_pyrigi() {
    for case in cases("pyrigi") {
        let [vertices, capacity, deficit] =
            ["vertices", "capacity", "deficit"].map(|name| number(&case[name]));
        let matroid = Sparsity::new(vertices, edges(&case), capacity, deficit).unwrap();
        assert_eq!(matroid.base(), counts(&case["base"]), "{case}");
        for (mask, sparse) in counts(&case["subsets"]).into_iter().zip(rows(&case["sparse"])) {
            let set = Vec::from_iter((0..matroid.ground_size()).filter(|bit| mask >> bit & 1 == 1));
            assert_eq!(Some(matroid.is_independent(&set)), sparse.as_bool(), "{set:?} in {case}");
        }
    }
}

#[test]
fn sparsity_agrees_with_counting_in_every_vertex_set() {
    for seed in 0..300 {
        let mut rng = Rng::new(seed);
        let vertex_count = 1 + rng.below(6);
        let (capacities, deficit) = random::counts(&mut rng, vertex_count);
        let edges = random::edges(&mut rng, vertex_count, 24);
        let is_sparse = |set: &[usize]| {
            subsets(vertex_count).all(|vertices| {
                let ends = set.iter().map(|&edge| edges[edge]);
                let inside = ends.filter(|(u, v)| vertices.contains(u) && vertices.contains(v));
                let room: usize = vertices.iter().map(|&vertex| capacities[vertex]).sum();
                inside.count() <= room.saturating_sub(deficit)
            })
        };
        let matroid =
            Sparsity::with_capacities(vertex_count, edges.clone(), &capacities, deficit).unwrap();
        let mut set = matroid.independent_set();
        for edge in 0..edges.len() {
            let fits = is_sparse(&[set.elements(), &[edge]].concat());
            assert_eq!(set.insert(edge), fits, "seed {seed}, edge {edge}");
            if rng.below(8) == 0 {
                set.remove(rng.below(edge + 1));
            }
        }
    }
}

/// The incidence vectors of a graph's edges represent its forests over every field.
#[test]
fn long_vectors_agree_with_the_graph_they_represent() {
    const VERTICES: usize = 150;
    let mut edges = random::edges(&mut Rng::new(1), VERTICES, 220);
    edges.retain(|(u, v)| u != v);
    let graphic = Graphic::new(VERTICES, edges.clone()).unwrap();
    let signed =
        edges.iter().map(|&(u, v)| (0..VERTICES).map(move |w| (w == u) as i8 - (w == v) as i8));
    let ternary: Boxed = Box::new(Linear::modulo(3, signed).unwrap());
    let binary = Box::new(Binary::from_bit_sets(edges.iter().map(|&(u, v)| [u, v])).unwrap());
    let all = Vec::from_iter(0..edges.len());
    for matroid in [ternary, binary] {
        assert_eq!(matroid.base(), graphic.base());
        assert_eq!(matroid.find_circuit(&all), graphic.find_circuit(&all));
        assert_eq!(matroid.closure(&all[..100]), graphic.closure(&all[..100]));
    }
}

#[cfg(feature = "serde")]
#[test]
fn solutions_keep_their_stored_form() {
    use matroids::matroid::Solution;

    let stored = include_str!("../fixtures/matroid_solution.json").trim();
    let solution = Solution::new([0, 2, 5], -7);
    assert_eq!(serde_json::to_string(&solution).unwrap(), stored);
    let read = serde_json::from_str::<Solution<i32>>;
    assert_eq!(read(stored).unwrap(), solution);
    assert_eq!(read(r#"{"elements":[5,0,2],"weight":-7}"#).unwrap(), solution);
    assert!(read(r#"{"elements":[-1],"weight":0}"#).is_err());
}
