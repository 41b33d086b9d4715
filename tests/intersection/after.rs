//! Re-solving, reduced costs, the three classes and rankings, against enumeration and fresh solves.

use std::collections::HashSet;
use std::time::Duration;

use matroids::intersection::{Constrained, InOptima, Problem, Solver, union};
use matroids::matroid::{Graphic, Partition, Uniform};
use matroids::weight::{Checked, Lexicographic};
use matroids::{Error, Interrupt, Matroid, Sense, Weight};
use num_rational::Ratio;
use proptest::prelude::*;

use crate::common::{self, Rng, subsets};
use crate::instances::*;
use crate::random;

const SIZE: usize = 9;

fn family(rng: &mut Rng, size: usize) -> AnyMatroid {
    let makers = [
        random::any,
        random::partition,
        random::graphic,
        random::fairness,
        random::parallel,
        random::dual,
    ];
    makers[rng.below(makers.len())](rng, size)
}

fn any_size(rng: &mut Rng, most: usize) -> Size {
    [Size::Any, Size::Largest, Size::Largest, Size::Base, Size::Exactly(rng.below(most))]
        [rng.below(5)]
}

fn few(rng: &mut Rng, size: usize) -> Vec<usize> {
    (0..rng.below(5) / 2).map(|_| rng.below(size)).collect()
}

/// Every solution with its gain, best first.
fn enumerate(
    matroids: [&dyn Matroid; 2],
    size: Size,
    fixed: [&[usize]; 2],
    gains: &[i64],
) -> Vec<(i64, Vec<usize>)> {
    let mut sets = Vec::from_iter(subsets(SIZE).filter(|set| {
        fixed[0].iter().all(|e| set.contains(e))
            && !fixed[1].iter().any(|e| set.contains(e))
            && matroids.iter().all(|m| m.is_independent(set))
    }));
    let wanted = match size {
        Size::Any => None,
        Size::Largest => sets.iter().map(Vec::len).max(),
        Size::Base => matroids.iter().map(|matroid| matroid.rank()).max(),
        Size::Exactly(size) => Some(size),
    };
    sets.retain(|set| wanted.is_none_or(|wanted| set.len() == wanted));
    let mut all = Vec::from_iter(
        sets.into_iter().map(|set| (set.iter().map(|&e| gains[e]).sum::<i64>(), set)),
    );
    all.sort_by_key(|(gain, _)| -gain);
    all
}

/// `convert` keeps sums and their order.
fn agrees_with_enumeration<W: Weight>(seed: u64, convert: impl Fn(i64) -> W) {
    let rng = &mut Rng::new(seed);
    let (first, second, size, sense) =
        (family(rng, SIZE), family(rng, SIZE), any_size(rng, 4), SENSES[rng.below(2)]);
    let mut solver = Solver::new(problem(&first, &second, sense, size)).unwrap();
    let mut plain = any_weights(rng, SIZE);
    for _ in 0..5 {
        few(rng, SIZE).into_iter().for_each(|element| plain[element] += rng.between(-3, 3));
        let (required, forbidden) = (few(rng, SIZE), few(rng, SIZE));
        solver.set_required(required.clone()).and(solver.set_forbidden(forbidden.clone())).unwrap();
        let gains =
            Vec::from_iter(plain.iter().map(|w| if sense == Sense::Maximize { *w } else { -w }));
        let gain = |set: &[usize]| set.iter().map(|&element| gains[element]).sum::<i64>();
        let all = enumerate([&first, &second], size, [&required, &forbidden], &gains);
        let (weights, mut costs) =
            (Vec::from_iter(plain.iter().map(|&w| convert(w))), vec![None; SIZE]);
        let found = solver
            .solve_with_reduced_costs(&weights, &mut costs)
            .map(|best| best.elements().to_vec());
        let Some(&(best, _)) = all.first() else {
            assert!(
                matches!(found, Err(Error::RankTooLow(_) | Error::InvalidArgument { .. })),
                "{found:?}"
            );
            continue;
        };
        assert!(all.contains(&(best, found.unwrap())));
        let classes = solver.in_optima(&weights).unwrap();
        for element in 0..SIZE {
            if let Some((nearest, _)) = all.iter().find(|(_, set)| set.contains(&element)) {
                assert!(
                    costs[element]
                        .as_ref()
                        .is_some_and(|cost| W::zero() <= *cost && *cost <= convert(best - nearest))
                );
            }
            let holding = Vec::from_iter(
                all.iter().filter(|one| one.0 == best).map(|one| one.1.contains(&element)),
            );
            let class = match (holding.contains(&true), holding.contains(&false)) {
                (true, false) => InOptima::Always,
                (true, true) => InOptima::Sometimes,
                _ => InOptima::Never,
            };
            assert_eq!(classes[element], class);
        }
        let ranked =
            solver.problem().ranking(&weights).unwrap().map(|one| one.unwrap().into_inner().0);
        let ranked = Vec::from_iter(ranked.map(|set| (gain(&set), set)));
        assert!(ranked.iter().map(|one| one.0).eq(all.iter().map(|one| one.0)));
        assert_eq!(HashSet::<_>::from_iter(ranked), HashSet::from_iter(all));
    }
}

proptest! {
    #![proptest_config(common::seeded(120))]

    #[test]
    fn small_problems_agree_with_enumeration(seed: u64) {
        agrees_with_enumeration(seed, |weight| weight);
    }

    #[test]
    fn unions_rank_each_set_once(seed: u64) {
        let rng = &mut Rng::new(seed);
        let (matroids, weights) = ([random::any(rng, 6), random::graphic(rng, 6)], any_weights(rng, 6));
        let splits = |set: &Vec<usize>| subsets(6).any(|own| {
            let (one, other): (Vec<usize>, Vec<usize>) = set.iter().partition(|e| own.contains(e));
            matroids[0].is_independent(&one) && matroids[1].is_independent(&other)
        });
        let (mut sets, mut problem) = (Vec::from_iter(subsets(6).filter(splits)), union::Problem::new(&matroids).forbid([0]));
        sets.retain(|set| !set.contains(&0));
        if rng.below(2) == 0 {
            let most = sets.iter().map(Vec::len).max();
            sets.retain(|set| Some(set.len()) == most);
            problem = problem.largest();
        }
        let ranked = Vec::from_iter(problem.ranking(&weights).unwrap().map(Result::unwrap));
        prop_assert!(ranked.is_sorted_by(|a, b| a.weight() >= b.weight()) && ranked.len() == sets.len());
        prop_assert!(ranked.iter().flat_map(|one| one.parts().iter().zip(&matroids)).all(|(part, m)| m.is_independent(part)));
        prop_assert_eq!(HashSet::<_>::from_iter(ranked.iter().map(|one| one.elements())), HashSet::from_iter(sets));
    }
}

proptest! {
    #![proptest_config(common::seeded(12))]

    #[test]
    fn so_do_other_weights(seed: u64) {
        agrees_with_enumeration(seed, |weight| weight as f64 / 8.0);
        agrees_with_enumeration(seed, |weight| weight as f64 * f64::from_bits(1 << 14));
        agrees_with_enumeration(seed, |weight| Checked(Ratio::new(weight, 12)));
        agrees_with_enumeration(seed, |weight| i128::from(weight) << 100);
    }

    #[test]
    fn long_histories_agree_with_fresh_solves(seed: u64, count in 30..150_usize) {
        let rng = &mut Rng::new(seed);
        let (first, second) = (family(rng, count), family(rng, count));
        let size = [Size::Any, Size::Largest, Size::Exactly(count / 12)][rng.below(3)];
        let mut solver = Solver::new(problem(&first, &second, Sense::Maximize, size)).unwrap();
        let mut weights = Vec::from_iter(any_weights(rng, count).into_iter().map(|weight| weight as f64));
        for step in 0..30 {
            let before = solver.solve(&weights).map_or(Vec::new(), |best| best.elements().to_vec());
            match rng.below(7) {
                0 => solver.set_required(few(rng, count)).unwrap(),
                1 => solver.set_forbidden(before.into_iter().filter(|_| rng.below(8) == 0)).unwrap(),
                2 => weights.iter_mut().for_each(|weight| *weight += rng.between(-1, 1) as f64 / 4.0),
                3 => weights[rng.below(count)] = f64::NEG_INFINITY,
                4 => solver = solver.clone(),
                _ => weights[rng.below(count)] = rng.between(-9, 999) as f64,
            }
            if step % 7 == 6 {
                let stopped = Interrupt::new().after(Duration::ZERO).run(|| solver.solve(&weights).cloned());
                prop_assert_eq!(stopped, Err(Error::Interrupted));
            }
            let summary = |best: &matroids::matroid::Solution<f64>| (*best.weight(), (size != Size::Any).then_some(best.elements().len()));
            let fresh = solver.problem().solve(&weights).map(|best| summary(&best));
            prop_assert_eq!(solver.solve(&weights).map(summary).ok(), fresh.ok());
        }
    }

    /// Each answer is the best that differs from those before it, by Lawler's partition.
    #[test]
    fn the_first_answers_of_larger_problems_are_the_best(seed: u64, count in 40..90_usize) {
        let rng = &mut Rng::new(seed);
        let (first, second, weights) = (family(rng, count), family(rng, count), any_weights(rng, count));
        let whole = Problem::new(&first, &second).largest();
        let whole = whole.size(whole.solve(&weights).unwrap().elements().len());
        let solved = |part: Constrained<_, _>| Some((part.solve(&weights).ok()?, part));
        let mut parts = Vec::from_iter(solved(whole.into()));
        for answer in whole.ranking(&weights).unwrap().take(6) {
            parts.sort_by_key(|(best, _)| *best.weight());
            let (best, part) = parts.pop().unwrap();
            prop_assert_eq!(*answer.unwrap().weight(), *best.weight());
            let members = best.elements();
            parts.extend((0..members.len()).filter_map(|at| solved(part.clone().require(members[..at].to_vec()).forbid([members[at]]))));
        }
    }
}

/// Changes a few things or all a little, and compares each answer with a verified fresh one.
fn follows_changes(first: &dyn Matroid, second: &dyn Matroid, steps: usize, rng: &mut Rng) {
    let (count, top) = (first.ground_size(), [30, 1_000_000][rng.below(2)]);
    let mut costs = Vec::from_iter((0..count).map(|_| rng.between(1, top)));
    let mut solver = Solver::new(Problem::new(first, second).minimize().largest()).unwrap();
    for step in 0..steps {
        let before = solver.solve(&costs).unwrap().elements().to_vec();
        let (member, any) = (before[rng.below(before.len())], rng.below(count));
        match rng.below(12) {
            0 => costs.iter_mut().for_each(|cost| *cost += rng.between(0, *cost / 200)),
            1 => solver
                .set_required([any].into_iter().filter(|&e| first.is_independent(&[e])))
                .unwrap(),
            2 | 3 => solver.set_forbidden([member].into_iter().filter(|&e| e != any)).unwrap(),
            4..8 => costs[member] += rng.between(0, top / 20),
            _ => costs[any] = rng.between(0, top / 50),
        }
        let Ok(best) = solver.solve(&costs).cloned() else {
            assert!(solver.problem().solve(&costs).is_err());
            solver.set_required([]).unwrap();
            continue;
        };
        if step % 4 == 3 {
            let (_, proof) = solver.problem().solve_certified(&costs).unwrap();
            solver.problem().verify(&costs, &best, &proof).unwrap();
        }
    }
}

#[test]
fn a_dense_assignment_follows_changes() {
    let side = 132;
    let [rows, columns] =
        [|cell| cell / 132, |cell| cell % 132].map(|label: fn(usize) -> usize| {
            Partition::from_labels((0..side * side).map(label), 1).unwrap()
        });
    for seed in 0..std::env::var("CASES").map_or(2, |cases| cases.parse::<u64>().unwrap() / 20) {
        follows_changes(&rows, &columns, 32, &mut Rng::new(seed));
    }

    // A dozen rows lose their cells again and again, until they take those that were far from being chosen.
    let rng = &mut Rng::new(1);
    let costs = Vec::from_iter((0..side * side).map(|_| rng.between(1, 1_000_000)));
    let mut solver = Solver::new(Problem::new(&rows, &columns).minimize().base()).unwrap();
    let mut lost = Vec::new();
    for step in 0..480 {
        let best = solver.solve(&costs).unwrap().clone();
        if step % 12 == 11 {
            assert_eq!(best.weight(), solver.problem().solve(&costs).unwrap().weight());
        }
        lost.push(best.elements()[step % 12]);
        solver.set_forbidden(lost.clone()).unwrap();
    }
}

#[test]
fn trees_follow_changes_across_many_exchanges() {
    for seed in 0..std::env::var("CASES").map_or(12, |cases| cases.parse().unwrap()) {
        let rng = &mut Rng::new(seed);
        let mut forests =
            || Graphic::new(60, (0..300).map(|_| (rng.below(60), rng.below(60)))).unwrap();
        let (first, other, kinds) = (forests(), forests(), [4, 70][rng.below(2)]);
        let colours =
            Partition::from_labels((0..300).map(|_| rng.below(kinds)), 59 / kinds + 1).unwrap();
        follows_changes(&first, if seed % 3 == 0 { &other } else { &colours }, 60, rng);
    }
}

/// Cheap chords abound, but every cycle has two dear arcs or more, so the kernel is large before it is of use.
#[test]
fn a_long_ring_of_swaps_is_ranked() {
    let side = 700;
    let cells = Vec::from_iter((0..side).flat_map(|row| {
        [(row, row, 0), (row, (row + 1) % side, 1 + row % 3), (row, (row + side - 1) % side, 2)]
    }));
    let [rows, columns] = [0, 1].map(|end| {
        Partition::from_labels(cells.iter().map(|cell| [cell.0, cell.1][end]), 1).unwrap()
    });
    let (problem, costs) = (
        Problem::new(rows, columns).minimize().base(),
        Vec::from_iter(cells.iter().map(|cell| cell.2)),
    );
    let totals =
        Vec::from_iter(problem.ranking(&costs).unwrap().take(5).map(|one| *one.unwrap().weight()));
    assert_eq!(totals, [0, 3, 3, 3, 3]);
}

#[test]
fn bad_input_leaves_a_solver_usable() {
    let mut solver = Solver::new(Problem::single(Uniform::new(3, 2))).unwrap();
    assert_eq!(*solver.solve(&[1.0, 2.0, 3.0]).unwrap().weight(), 5.0);
    assert_eq!(solver.solve(&[9.0, f64::NAN, 3.0]), Err(Error::NotANumber { index: 1 }));
    assert!(matches!(solver.solve(&[1.0]), Err(Error::LengthMismatch { .. })));
    assert!(matches!(solver.set_required([3]), Err(Error::ElementOutOfRange { .. })));
    assert!(solver.solve_with_reduced_costs(&[1.0, 2.0, 3.0], &mut []).is_err());
    assert_eq!(*solver.solve(&[9.0, 1e-300, 3.0]).unwrap().weight(), 12.0);
    assert!(Solver::<u8, _, _>::new(Problem::new(Uniform::free(1), Uniform::free(2))).is_err());
}

#[test]
fn floats_tie_only_on_exact_sums() {
    let [rows, columns] =
        [[0, 0, 1, 1], [0, 1, 0, 1]].map(|labels| Partition::from_labels(labels, 1).unwrap());
    let mut solver = Solver::new(Problem::new(rows, columns).base()).unwrap();
    assert_eq!(solver.in_optima(&[0.25, 0.5, 0.25, 0.5]).unwrap(), [InOptima::Sometimes; 4]);
    assert_eq!(
        solver.in_optima(&[0.1, 0.3, 0.0, 0.2]).unwrap()[..2],
        [InOptima::Always, InOptima::Never]
    );
}

#[test]
fn problems_errors_and_pairs_have_their_conveniences() {
    let unbalanced = Problem::new(Uniform::new(3, 1), Uniform::new(3, 2)).minimize().base();
    assert_eq!((unbalanced.get_sense(), unbalanced.get_size()), (Sense::Minimize, None));
    assert_eq!((unbalanced.size(1).get_size(), unbalanced.forbid([0]).ground_size()), (Some(1), 3));
    assert_eq!(union::Problem::copies(Uniform::new(3, 1), 2).size(2).get_size(), Some(2));
    let clash = unbalanced.require([0, 1]).solve(&[1, 2, 3]).unwrap_err().to_string();
    assert!(clash.contains("required") && !clash.contains("largest()"), "{clash}");
    assert!(unbalanced.solve(&[1, 2, 3]).unwrap_err().to_string().contains("largest()"));

    let check = || {
        Ok::<_, Error>(matroids::matroid::check_axioms(&matroids::matroid::from_fn(1, |set| {
            !set.is_empty()
        }))?)
    };
    assert!(check().unwrap_err().to_string().contains("the empty set must be independent"));
    let failing = matroids::matroid::try_from_fn(1, |_| "x".parse::<bool>());
    let error = Problem::new(failing, Uniform::free(1)).solve(&[1]).unwrap_err();
    assert!(std::error::Error::source(&error).unwrap().is::<std::str::ParseBoolError>());

    let pair = Lexicographic::from((1, -5)).max(Lexicographic::default());
    assert_eq!(pair.to_string(), "(1, -5)");
}

#[test]
fn single_precision_costs_are_rounded_down() {
    let mut solver = Solver::new(Problem::single(Uniform::new(2, 1)).minimize().base()).unwrap();
    let mut costs = [None; 2];
    solver.solve_with_reduced_costs(&[1e-9_f32, 1.0], &mut costs).unwrap();
    assert!(costs[1].is_some_and(|cost| 0.999 < cost && cost < 1.0), "{costs:?}");
}

#[test]
fn a_single_matroid_is_asked_only_while_solving() {
    let calls = std::cell::Cell::new(0);
    let flaky = matroids::matroid::try_from_fn(3, |set| {
        if calls.replace(calls.get() + 1) == 0 { Err("down") } else { Ok(set.len() <= 2) }
    });
    let problem = Problem::single(&flaky).base();
    assert!(matches!(problem.solve(&[1, 2, 3]), Err(Error::OracleFailed(_))));
    assert_eq!(problem.solve(&[1, 2, 3]).unwrap().elements(), [1, 2]);
}
