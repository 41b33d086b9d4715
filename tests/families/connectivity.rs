//! Loops, coloops and connected components against their definitions.

use matroids::matroid::{Uniform, coloops, connected_components, loops};
use matroids::{Error, Matroid};

use crate::common::{Rng, subsets};
use crate::random::{self, Maker};

#[test]
fn every_family_agrees_with_its_list_of_circuits() {
    use random::{any, contraction, direct_sum, dual, graphic, sparsity, transversal, union};
    let makers: [Maker; 8] =
        [any, graphic, sparsity, transversal, dual, contraction, direct_sum, union];
    for (seed, make) in makers.iter().cycle().take(240).enumerate() {
        let mut rng = Rng::new(seed as u64);
        let size = rng.below(10);
        let matroid = make(&mut rng, size);
        let is_minimal = |set: &[usize]| {
            (0..set.len()).all(|at| matroid.is_independent(&[&set[..at], &set[at + 1..]].concat()))
        };
        let circuits = Vec::from_iter(
            subsets(size).filter(|set| !matroid.is_independent(set) && is_minimal(set)),
        );
        let share =
            |a: usize, b: usize| circuits.iter().any(|set| set.contains(&a) && set.contains(&b));

        let alone = (0..size).filter(|&element| circuits.contains(&vec![element]));
        assert_eq!(loops(&matroid).unwrap(), Vec::from_iter(alone), "seed {seed}");
        let on_none = (0..size).filter(|&element| !share(element, element));
        assert_eq!(coloops(&matroid).unwrap(), Vec::from_iter(on_none), "seed {seed}");
        let class = |a: usize| Vec::from_iter((0..size).filter(|&b| a == b || share(a, b)));
        let classes = (0..size).filter(|&element| class(element)[0] == element).map(class);
        assert_eq!(connected_components(&matroid).unwrap(), Vec::from_iter(classes), "seed {seed}");
    }
}

#[test]
fn bad_input_is_named() {
    let vast = Uniform::free(usize::MAX);
    assert!(matches!(loops(vast), Err(Error::TooLarge { .. })));
    assert!(matches!(coloops(vast), Err(Error::TooLarge { .. })));
    assert!(matches!(connected_components(vast), Err(Error::TooLarge { .. })));
    let mut rng = Rng::new(1);
    for make in [random::graphic as Maker, random::sparsity, random::deletion, random::direct_sum] {
        let matroid = make(&mut rng, 5);
        assert_eq!(matroid.first_circuits(&[1, 2, 1]), Err(Error::Repeated { index: 1 }));
        let stray = Error::ElementOutOfRange { element: 5, ground_size: 5 };
        assert_eq!(matroid.first_circuits(&[5]), Err(stray));
    }
}
