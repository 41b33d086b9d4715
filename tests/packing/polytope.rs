//! Membership and separation.

use matroids::Digraph;
use matroids::packing::{self, Constraint, Inequality};
use matroids::weight::Checked;
use num_rational::Ratio;
use proptest::collection::vec;
use proptest::prelude::*;

use crate::Rng;
use crate::common::{is_b_branching, seeded, subsets};
use crate::enumeration::{Small, small};
use crate::instances::{Planted, Shape};

const SCALE: i64 = 6;

/// By how much `point` exceeds the constraint of a set, in units of 1/SCALE.
fn set_excess(small: &Small, point: &[i64], set: &[usize]) -> i64 {
    let inside = small.ends.iter().zip(point);
    let inside = inside.filter(|((tail, head), _)| set.contains(tail) && set.contains(head));
    let room = set.iter().map(|&vertex| small.b[vertex] as i64).sum::<i64>() - 1;
    inside.map(|(_, value)| value).sum::<i64>() - SCALE * room
}

proptest! {
    #![proptest_config(seeded(1000))]

    #[test]
    fn separation_agrees_with_every_constraint(
        small in small(6),
        point in vec(prop_oneof![20 => 0..=SCALE, 1 => -1..=SCALE + 1], 6),
    ) {
        let (graph, b, point) = (small.graph(), &small.b, &point[..small.ends.len()]);
        let entering = |v| small.ends.iter().zip(point).filter(move |(ends, _)| ends.1 == v);
        let fits = |v| entering(v).map(|(_, value)| value).sum::<i64>() <= SCALE * b[v] as i64;
        let excesses = subsets(b.len()).skip(1).map(|set| set_excess(&small, point, &set));
        let worst = excesses.max().unwrap();
        let is_inside =
            point.iter().all(|x| (0..=SCALE).contains(x)) && (0..b.len()).all(fits) && worst <= 0;

        let rational: Vec<_> = point.iter().map(|&x| Checked(Ratio::new(x, SCALE))).collect();
        let float: Vec<f64> = point.iter().map(|&x| x as f64 / SCALE as f64).collect();
        let single: Vec<f32> = float.iter().map(|&x| x as f32).collect();
        for cut in [
            packing::separate_scaled(&graph, b, point, SCALE),
            packing::separate_scaled(&graph, b, &rational, Checked(Ratio::from(1))),
            packing::separate(&graph, b, &float),
            packing::separate(&graph, b, &single),
        ] {
            let cut = cut.unwrap();
            assert_eq!(cut.is_none(), is_inside);
            let Some(cut) = cut else { continue };
            cut.verify(&graph, b, point, SCALE).unwrap();
            let at = |x: &dyn Fn(usize) -> i64| -> i64 {
                cut.terms().map(|(arc, coefficient)| i64::from(coefficient) * x(arc)).sum()
            };
            assert!(at(&|arc| point[arc]) > SCALE * cut.bound() as i64);
            for arcs in subsets(point.len()).filter(|arcs| is_b_branching(&small.ends, b, arcs)) {
                assert!(at(&|arc| arcs.contains(&arc).into()) <= cut.bound() as i64);
            }
            if let Constraint::Sparsity { vertices } = cut.constraint() {
                assert_eq!(set_excess(&small, point, vertices), worst);
            }
        }
    }
}

#[test]
fn an_average_of_largest_branchings_is_on_the_boundary() {
    for (seed, shape) in [(1, Shape::Random), (2, Shape::Grid)] {
        let roots = [0, 50, 100, 150, 200, 250, 299];
        let Planted { graph, capacities, .. } = shape.plant(300, 2, &roots, 0, &mut Rng::new(seed));
        let mut point = vec![1.0 / 7.0; graph.arc_count()];
        assert_eq!(packing::separate(&graph, &capacities, &point), Ok(None));
        point[graph.arcs().position(|(_, head)| head == 50).unwrap()] += 1e-6;
        let cut = packing::separate(&graph, &capacities, &point).unwrap().unwrap();
        assert!(matches!(cut.constraint(), Constraint::Sparsity { .. }));
        cut.verify(&graph, &capacities, &point, 1.0).unwrap();
    }
}

#[test]
fn narrow_types_and_huge_capacities_do_not_overflow() {
    let graph = Digraph::new(2, [(0, 1); 5]).unwrap();
    assert_eq!(packing::separate_scaled(&graph, usize::MAX, &[255_u8; 5], 255), Ok(None));
    assert_eq!(packing::separate_scaled(&graph, 5, &[255_u8; 5], 255), Ok(None));
    let cut = packing::separate_scaled(&graph, 4, &[255_u8; 5], 255).unwrap();
    assert_eq!(cut, Inequality::new(&graph, 4, Constraint::Indegree { vertex: 1 }).ok());
}

#[cfg(feature = "num-rational")]
#[test]
fn rationals_are_exact() {
    let cycle = Digraph::new(3, [(0, 1), (1, 2), (2, 0)]).unwrap();
    let mut point = [Ratio::new(2_i128, 3); 3];
    assert_eq!(packing::separate(&cycle, 1, &point), Ok(None));
    point[1] += Ratio::new(1, 1 << 100);
    assert_eq!(packing::separate(&cycle, 1, &point).unwrap().unwrap().bound(), 2);
}
