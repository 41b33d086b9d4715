//! The families that are built on networks, against their definitions.

use matroids::Matroid;
use matroids::matroid::{Fairness, FlowNetwork, Parallel, Transversal, UnitJobs, from_fn};

use crate::common::{Rng, subsets};
use crate::random;

/// Whether each list can give a different one of its numbers.
fn has_representatives(lists: &[Vec<usize>], taken: &[usize]) -> bool {
    let Some((first, rest)) = lists.split_first() else { return true };
    first
        .iter()
        .any(|slot| !taken.contains(slot) && has_representatives(rest, &[taken, &[*slot]].concat()))
}

fn check_slots(choices: &[Vec<usize>], slots_for: impl Fn(&[usize]) -> Option<Vec<usize>>) {
    for set in subsets(choices.len()) {
        let lists = Vec::from_iter(set.iter().map(|&element| choices[element].clone()));
        let slots = slots_for(&set);
        assert_eq!(slots.is_some(), has_representatives(&lists, &[]));
        if let Some(slots) = slots {
            assert!(
                slots.len() == set.len()
                    && slots.iter().zip(&lists).all(|(slot, list)| list.contains(slot))
            );
            assert!(has_representatives(
                &Vec::from_iter(slots.iter().map(|&slot| vec![slot])),
                &[]
            ));
        }
    }
}

#[test]
fn jobs_and_transversals_give_each_element_a_slot() {
    for rng in &mut (0..30).map(Rng::new).collect::<Vec<_>>() {
        let start = [0, usize::MAX - 5][rng.below(2)];
        let windows = random::list(rng, 7, |rng| start + rng.below(4)..start + rng.below(6));
        let jobs = UnitJobs::with_windows(windows.clone()).unwrap();
        check_slots(&Vec::from_iter(windows.into_iter().map(Vec::from_iter)), |set| {
            jobs.assignment(set)
        });

        let choices = random::list(rng, 7, |rng| random::list(rng, 2, |rng| 100 * rng.below(5)));
        let transversal = Transversal::from_choices(choices.clone()).unwrap();
        check_slots(&choices, |set| transversal.assignment(set));
        assert_eq!((transversal.assignment(&[0, 0]), jobs.assignment(&[7])), (None, None));
    }
    assert_eq!(UnitJobs::new([usize::MAX, 1, 1, 0]).unwrap().base(), [0, 1]);
}

/// By the theorem of Ford and Fulkerson, no set of nodes may take in more than can leave it.
#[test]
fn a_network_carries_what_no_cut_stops() {
    for rng in &mut (0..40).map(Rng::new).collect::<Vec<_>>() {
        let entries = random::list(rng, 7, |rng| rng.below(5));
        let links = random::list(rng, 8, |rng| (rng.below(5), rng.below(5), rng.below(3)));
        let network = FlowNetwork::new(entries.clone(), links.clone()).unwrap();
        for set in subsets(7) {
            let fits = subsets(5).filter(|nodes| !nodes.contains(&0)).all(|nodes| {
                let leaving =
                    links.iter().filter(|link| nodes.contains(&link.0) && !nodes.contains(&link.1));
                set.iter().filter(|&&e| nodes.contains(&entries[e])).count()
                    <= leaving.map(|link| link.2).sum()
            });
            assert_eq!(network.is_independent(&set), fits);
        }
    }
}

#[test]
fn a_long_chain_of_deadlines_has_the_greedy_base_of_its_jobs() {
    let rng = &mut Rng::new(1);
    let deadlines = random::list(rng, 300, |rng| 1 + rng.below(100));
    let links = (1..=100).map(|slot| (slot, (slot + 1) % 101, slot));
    let (chain, jobs) =
        (FlowNetwork::new(deadlines.clone(), links).unwrap(), UnitJobs::new(deadlines).unwrap());
    let order = random::list(rng, 400, |rng| rng.below(300));
    let expected = from_fn(300, |set| jobs.is_independent(set)).base_of(&order);
    assert_eq!([chain.base_of(&order), jobs.base_of(&order)], [expected.clone(), expected]);
}

#[test]
fn a_fair_set_is_part_of_a_selection_within_the_bounds() {
    let (groups, bounds) = ([0, 0, 0, 1, 1, 1, 2, 2], [1..=2, 2..=3, 0..=1]);
    for total in 3..8 {
        let fairness = Fairness::new(groups, bounds.clone(), total).unwrap();
        let count = |set: &[usize], group| set.iter().filter(|&&e| groups[e] == group).count();
        let is_selection = |set: &Vec<usize>| {
            set.len() <= total && (0..3).all(|g| bounds[g].contains(&count(set, g)))
        };
        let selections = Vec::from_iter(subsets(8).filter(is_selection));
        for set in subsets(8) {
            let extends = selections.iter().any(|whole| set.iter().all(|e| whole.contains(e)));
            assert_eq!(fairness.is_independent(&set), extends);
        }
    }
}

#[test]
fn bounds_that_cannot_be_met_name_their_group() {
    for (lower, upper, total, reason) in
        [(2, 1, 9, "at most 1"), (3, 3, 9, "has only 2"), (2, 2, 2, "leaves it only 1")]
    {
        let bounds = |label: &&str| if *label == "b" { lower..=upper } else { 1..=1 };
        let message =
            Fairness::from_labels_with(["a", "b", "b"], bounds, total).unwrap_err().to_string();
        assert!(message.contains("group \"b\"") && message.contains(reason), "{message}");
    }
    assert!(Fairness::new([0, 4], [0..=1], 1).unwrap_err().to_string().contains("group 4"));
}

#[test]
fn parallel_copies_exclude_each_other() {
    let copies = Parallel::new(UnitJobs::new([1, 1, 9]).unwrap(), [2, 0, 2, 1]).unwrap();
    assert_eq!(
        (copies.base(), copies.original(3), copies.original(4)),
        (vec![0, 1], Some(1), None)
    );
    assert!(Parallel::new(&copies, [4]).is_err());
}
