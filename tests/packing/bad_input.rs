//! Edge cases that simply work, and bad input that gets a typed error.

use matroids::packing::{self, MAX_COPIES, MAX_PARTS, Problem};
use matroids::{Digraph, Error, Violation};

use crate::{verified_min, witness};

const HUGE: usize = usize::MAX / 4;

fn two_cycle() -> Digraph {
    Digraph::new(2, [(0, 1), (1, 0)]).unwrap()
}

fn too_many_parts<T>() -> Result<T, Error> {
    Err(Error::TooLarge { what: "parts", limit: MAX_PARTS })
}

#[test]
fn no_parts() {
    let graph = two_cycle();
    assert_eq!(packing::arborescences(&graph, 0, 0), Ok(vec![]));
    assert_eq!(verified_min(&Problem::rooted(&graph, 0, 0), &[-1, -1]), Some(0));
    assert_eq!(Problem::with_indegrees(&graph, [[0; 2]; 0]).solve_unweighted(), Ok(vec![]));
    assert_eq!(packing::decompose(&graph, 1, &[0, 0], 0), Ok(vec![]));
    packing::verify_no_cover(&graph, 1, 0, &witness(packing::cover(&graph, 1, 0))).unwrap();
}

#[test]
fn no_vertices_or_no_arcs() {
    for graph in [Digraph::default(), Digraph::new(3, []).unwrap()] {
        assert_eq!(packing::cover_count(&graph, 1), Ok((0, None)));
        assert_eq!(packing::cover(&graph, 1, 2), Ok(vec![vec![]; 2]));
        assert_eq!(packing::separate::<f64>(&graph, 1, &[]), Ok(None));
        let problem = Problem::with_indegrees(&graph, vec![vec![0; graph.vertex_count()]; 2]);
        assert_eq!(problem.solve_unweighted(), Ok(vec![vec![]; 2]));
        assert_eq!(verified_min::<i32>(&problem, &[]), Some(0));
    }
}

#[test]
fn a_single_vertex_has_any_number_of_arborescences() {
    let graph = Digraph::new(1, [(0, 0)]).unwrap();
    assert_eq!(packing::arborescences(&graph, 0, 3), Ok(vec![vec![]; 3]));
    assert_eq!(Problem::rooted(&graph, 0, HUGE).check_feasible(), Ok(()));
    assert_eq!(packing::arborescences(&graph, 0, HUGE), too_many_parts());
    assert_eq!(packing::min_arborescences(&graph, &[1], 0, HUGE), too_many_parts());
    assert!(matches!(packing::arborescence_count(&graph, 0), Err(Error::InvalidArgument { .. })));
}

#[test]
fn a_part_without_roots_has_all_vertices_as_its_witness() {
    let graph = two_cycle();
    let problem = Problem::with_indegrees(&graph, [[0, 1], [1, 1]]);
    let expected = Violation::SetUnderfed { vertices: vec![0, 1], needed: 1, available: 0 };
    assert_eq!(witness(problem.solve_unweighted()), expected);
    problem.verify_infeasible_unweighted(&expected).unwrap();
}

#[test]
fn a_loop_at_capacity_one_can_never_be_covered() {
    let graph = Digraph::new(2, [(0, 1), (0, 1), (0, 1), (1, 1)]).unwrap();
    let expected = Violation::SetOverfull { vertices: vec![1], count: 1, limit: 0 };
    assert_eq!(witness(packing::cover_count(&graph, 1)), expected);
    for k in [0, 1, HUGE] {
        assert_eq!(witness(packing::cover(&graph, 1, k)), expected);
    }
    assert_eq!(packing::cover_count(&graph, 2).unwrap().0, 2);
}

#[test]
fn a_huge_number_of_parts_is_answered_or_refused() {
    let graph = two_cycle();
    let expected = Violation::VertexUnderfed { vertex: 1, needed: HUGE as u128, available: 1 };
    assert_eq!(witness(packing::arborescences(&graph, 0, HUGE)), expected);
    assert_eq!(witness(packing::min_arborescences(&graph, &[1, 1], 0, HUGE)), expected);
    assert_eq!(packing::cover(&graph, 1, HUGE), too_many_parts());
    assert_eq!(packing::decompose(&graph, 1, &[HUGE - 1, 1], HUGE), too_many_parts());
    assert_eq!(witness(packing::decompose(&graph, 1, &[HUGE, 1], HUGE)).vertices(), [0, 1]);

    let many = Digraph::new(2, [(0, 1); 100]).unwrap();
    let refusal = Error::TooLarge { what: "arcs in all parts", limit: MAX_COPIES };
    assert_eq!(packing::decompose(&many, 100, &[MAX_PARTS; 100], MAX_PARTS), Err(refusal));
}

#[test]
fn the_greatest_capacity_works() {
    let graph = Digraph::new(2, [(0, 1), (1, 0), (1, 1)]).unwrap();
    assert_eq!(packing::cover(&graph, usize::MAX, 1), Ok(vec![vec![0, 1, 2]]));
    assert_eq!(packing::cover_count(&graph, usize::MAX).unwrap().0, 1);
    assert_eq!(packing::decompose(&graph, usize::MAX, &[2, 2, 2], 2), Ok(vec![vec![0, 1, 2]; 2]));
    let problem = Problem::with_indegrees(&graph, [[1, 1], [0, 1]]).capacities(usize::MAX);
    assert_eq!(verified_min(&problem, &[1, 2, 4]), Some(7));

    let problem = Problem::rooted(&graph, 0, usize::MAX).capacities(usize::MAX);
    let needed = (usize::MAX as u128).pow(2);
    let expected = Violation::VertexUnderfed { vertex: 1, needed, available: 2 };
    assert_eq!(witness(problem.solve_unweighted()), expected);
}

#[test]
fn no_part_of_a_decomposition_repeats_an_arc() {
    let graph = Digraph::new(2, [(0, 1)]).unwrap();
    assert_eq!(packing::decompose(&graph, 2, &[2], 2), Ok(vec![vec![0], vec![0]]));
    let expected = Violation::ArcOverused { arc: 0, endpoints: (0, 1), count: 3, limit: 2 };
    assert_eq!(witness(packing::decompose(&graph, 2, &[3], 2)), expected);
}

#[test]
fn only_the_total_weight_has_to_fit() {
    let graph = Digraph::new(3, [(0, 1), (1, 2), (2, 1), (0, 2)]).unwrap();
    let weights = [i8::MAX, i8::MIN, i8::MIN, i8::MAX];
    assert_eq!(verified_min(&Problem::rooted(&graph, 0, 1), &weights), Some(-1));
    assert_eq!(verified_min(&Problem::rooted(&graph, 0, 2), &weights), Some(-2));
    assert_eq!(verified_min(&Problem::rooted(&graph, 0, 1), &[255_u8, 0, 0, 255]), Some(255));
    let overflow = packing::min_arborescences(&graph, &[255_u8, 0, 0, 1], 0, 2);
    assert!(matches!(overflow, Err(Error::Overflow { .. })));
}

#[test]
fn floats_may_differ_by_many_orders_of_magnitude() {
    let graph = Digraph::new(3, [(0, 1), (1, 2), (2, 1), (0, 2), (0, 2), (1, 2)]).unwrap();
    let weights = [1e9, 2e-9, 1e-9, 3e-9, 1e9, 1e-9];
    assert_eq!(verified_min(&Problem::rooted(&graph, 0, 1), &weights), Some(1e-9 + 3e-9));
}

#[test]
fn bad_problems_name_the_cause() {
    let graph = two_cycle();
    let length = |what, found| Error::LengthMismatch { what, expected: 2, found };
    let rooted = || Problem::rooted(&graph, 0, 1).minimize();
    for (problem, error) in [
        (Problem::rooted(&graph, 2, 1), Error::VertexOutOfRange { vertex: 2, vertex_count: 2 }),
        (rooted().capacities([1, 0]), Error::ZeroCapacity { vertex: 1 }),
        (rooted().capacities([1]), length("capacities", 1)),
        (Problem::with_indegrees(&graph, [[0, 1, 1]]), length("indegrees", 3)),
        (
            Problem::with_indegrees(&graph, [[0, 1], [0, 2]]),
            Error::IndegreeAboveCapacity { vertex: 1, indegree: 2, capacity: 1 },
        ),
    ] {
        assert_eq!(problem.solve_unweighted().unwrap_err(), error);
        assert_eq!(problem.solve(&[1, 1]).unwrap_err(), error);
        assert_eq!(problem.verify_unweighted(&[]).unwrap_err(), error);
        let violation = Violation::VertexUnderfed { vertex: 0, needed: 1, available: 0 };
        assert_eq!(problem.verify_infeasible_unweighted(&violation).unwrap_err(), error);
    }
    assert_eq!(rooted().solve(&[1]), Err(length("weights", 1)));
    assert_eq!(rooted().solve(&[1.0, f64::NAN]), Err(Error::NotANumber { index: 1 }));
    assert_eq!(rooted().solve(&[-f64::INFINITY, 1.0]), Err(Error::Infinite { index: 0 }));

    assert_eq!(packing::cover(&graph, 0, 1), Err(Error::ZeroCapacity { vertex: 0 }));
    assert_eq!(packing::decompose(&graph, 1, &[1], 1), Err(length("multiplicities", 1)));
    let negative = Error::NegativeMultiplicity { arc: 1 };
    assert_eq!(packing::decompose(&graph, 1, &[1, -1], 1), Err(negative));
    let overflow = Error::Overflow { index: Some(0) };
    assert_eq!(packing::decompose(&graph, 1, &[u128::MAX, 0], 1), Err(overflow));

    assert_eq!(packing::separate(&graph, 1, &[0.5]), Err(length("coordinates", 1)));
    assert_eq!(packing::separate(&graph, 1, &[0.5, f64::NAN]), Err(Error::NotANumber { index: 1 }));
    let infinite = [f32::INFINITY, 0.0];
    assert_eq!(packing::separate(&graph, 1, &infinite), Err(Error::Infinite { index: 0 }));
    for scale in [0.0, -1.0, f64::NAN, f64::INFINITY] {
        let answer = packing::separate_scaled(&graph, 1, &[0.0, 0.0], scale);
        assert!(matches!(answer, Err(Error::InvalidArgument { .. })));
    }
}
