//! The uniform, partition and graphic matroids and the bare oracle's set, against the definitions.

use std::collections::BTreeSet;

use matroids::matroid::{Graphic, Partition, Uniform};
use matroids::{Digraph, Error, Matroid};
use proptest::prelude::*;

use crate::common::{self, Rng};
use crate::instances::*;

#[path = "../common/allocator.rs"]
mod allocator;

fn sorted(list: impl FnOnce(&mut Vec<usize>)) -> Vec<usize> {
    let mut elements = Vec::new();
    list(&mut elements);
    elements.sort_unstable();
    elements
}

proptest! {
    #![proptest_config(common::seeded(100))]

    #[test]
    fn sets_follow_the_oracle_through_any_changes(seed: u64, size in 0..30_usize, rank in 1..12_usize) {
        let rng = &mut Rng::new(seed);
        let matroid = any_matroid(rng, rank, size);
        let (mut set, mut members) = (matroid.independent_set(), Vec::new());
        for step in 0..60 {
            // Two elements are out of range.
            let element = rng.below(size + 2);
            let fits = |members: &[usize], added| matroid.is_independent(&[members, &[added]].concat());
            let without = |removed| members.iter().copied().filter(|&other| other != removed).collect::<Vec<_>>();
            let replaces = |added, removed| {
                members.contains(&removed) && !members.contains(&added) && !fits(&members, added) && fits(&without(removed), added)
            };
            let circuit = |added| (0..size).filter(|&removed| replaces(added, removed)).collect::<Vec<_>>();
            let replacements: Vec<usize> = (0..size).filter(|&added| replaces(added, element)).collect();
            prop_assert_eq!(sorted(|list| set.circuit(element, list)), circuit(element));
            prop_assert_eq!(sorted(|list| set.replacements(element, list)), replacements);
            let (mut given, mut expected) = (Vec::new(), BTreeSet::new());
            for added in [element, rng.below(size + 2), rng.below(size + 2)] {
                set.unvisited_circuit(added, step, &mut given);
                expected.extend(circuit(added));
                prop_assert_eq!(&given.iter().copied().collect::<BTreeSet<_>>(), &expected);
            }

            prop_assert_eq!(set.can_insert(element), fits(&members, element));
            prop_assert_eq!(set.contains(element), members.contains(&element));
            if rng.below(3) == 0 {
                prop_assert_eq!(set.remove(element), members.contains(&element));
                members = without(element);
            } else if fits(&members, element) {
                prop_assert!(set.insert(element));
                members.push(element);
            } else {
                prop_assert!(!set.insert(element));
            }
            members.sort_unstable();
            prop_assert_eq!(&sorted(|list| list.extend(set.elements())), &members);
        }
    }
}

#[test]
fn a_search_is_given_each_member_once() {
    let star = Graphic::new(4, [(0, 1), (0, 2), (0, 3), (1, 2), (2, 3), (1, 3)]).unwrap();
    let group = Partition::from_labels([(); 6], 3).unwrap();
    for matroid in [&star as &dyn Matroid, &group, &Uniform::new(6, 3)] {
        let mut set = matroid.independent_set();
        assert!((0..3).all(|element| set.insert(element)));
        for search in [0, 1, 0] {
            let given =
                sorted(|list| (3..6).for_each(|other| set.unvisited_circuit(other, search, list)));
            assert_eq!(given, [0, 1, 2]);
        }
    }
}

#[test]
fn a_path_is_a_forest_and_a_ring_is_not_at_every_length() {
    // The filler makes the ring a small part of the graph, or all of it.
    for (length, filler) in
        [1, 2, 31, 32, 33, 34, 200].into_iter().flat_map(|n| [(n, 0), (n, 20_000)])
    {
        let ring = (0..length).map(|vertex| (filler + vertex, filler + (vertex + 1) % length));
        let edges = ring.chain((0..filler).map(|vertex| (vertex, vertex + 1)));
        let graph = Graphic::new(length + filler, edges).unwrap();
        let mut edges: Vec<usize> = (0..length).collect();
        Rng::new(1).shuffle(&mut edges);
        assert!(!graph.is_independent(&edges));
        assert!(graph.is_independent(&edges[1..]));
    }
}

#[test]
fn lists_that_are_no_sets_are_dependent() {
    let path = Graphic::new(51, (0..50).map(|vertex| (vertex, vertex + 1))).unwrap();
    let singles = Partition::from_labels(0..50, 2).unwrap();
    for matroid in [&path as &dyn Matroid, &singles, &Uniform::free(50)] {
        for length in [1, 40] {
            let with = |extra| (0..length).chain([extra]).collect::<Vec<_>>();
            assert!(matroid.is_independent(&with(49)));
            assert!(!matroid.is_independent(&with(0)) && !matroid.is_independent(&with(50)));
        }
    }
}

#[test]
fn memory_depends_on_the_set_alone() {
    let (rng, size) = (&mut Rng::new(1), 50_000);
    let (forests, groups) = (graphic(rng, size, size), Partition::from_labels(0..size, 1).unwrap());
    let set: Vec<usize> = (0..100).map(|position| position * 499).collect();
    for matroid in [&forests as &dyn Matroid, &groups, &Uniform::new(size, 100)] {
        assert_eq!(
            allocator::measure(|| assert!(matroid.is_independent(&set[..32]))).allocations,
            0
        );
        assert!(allocator::measure(|| assert!(matroid.is_independent(&set))).peak_bytes < 4000);
    }
    let last = Digraph::MAX_VERTICES - 1;
    let vast = allocator::measure(|| {
        let graph = Graphic::new(last + 1, [(0, last), (last, 7), (7, 0)]).unwrap();
        assert_eq!(graph.find_circuit(&[2, 0, 1]), Ok(Some(vec![0, 1, 2])));
    });
    assert!(vast.peak_bytes < 4000);
}

#[test]
fn partitions_check_their_groups() {
    let Err(Error::InvalidArgument { reason }) = Partition::new([0, 2], [1, 1]) else { panic!() };
    assert_eq!(reason, "group 2 of element 1 has no quota");
    assert!(matches!(
        Partition::from_labels(0.., 1),
        Err(Error::TooLarge { what: "elements", .. })
    ));
    let endless = Partition::new([0], std::iter::repeat(1));
    assert!(matches!(endless, Err(Error::TooLarge { what: "groups", .. })));
    assert_eq!(Partition::new([1, 1, 0], [0, usize::MAX, 5]).unwrap().rank(), 2);
}
