//! How far a stop or a failure reaches, on larger inputs.

use std::cell::Cell;
use std::panic::{RefUnwindSafe, UnwindSafe, catch_unwind};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};

use matroids::branching::{self, Solver};
use matroids::intersection::{self, union};
use matroids::matroid::{self, Graphic, Partition, Sparsity};
use matroids::{Digraph, Error, Interrupt, Matroid, in_matroid, packing};

use crate::rng::Rng;

const SIZE: usize = 40;

/// Four random cycles through all vertices, with their arcs in both directions.
fn network() -> (Digraph, Vec<i64>) {
    let (rng, mut arcs) = (&mut Rng::new(1), Vec::new());
    for _ in 0..4 {
        let mut order = Vec::from_iter(0..SIZE);
        rng.shuffle(&mut order);
        for (tail, head) in (0..SIZE).map(|at| (order[at], order[(at + 1) % SIZE])) {
            let weight = rng.between(1, 999);
            arcs.extend([(tail, head, weight), (head, tail, weight)]);
        }
    }
    Digraph::with_weights(SIZE, arcs).unwrap()
}

/// Stopping at any of a solver's checks gives `Interrupted`, and it then asks no more.
#[track_caller]
fn stops_anywhere<T: PartialEq + std::fmt::Debug>(mut solve: impl FnMut() -> Result<T, Error>) {
    let expected = solve().unwrap();
    let mut run = |patience: usize| {
        let asked = Arc::new(AtomicUsize::new(0));
        let counter = Arc::clone(&asked);
        let interrupt =
            Interrupt::new().when(move || counter.fetch_add(1, Ordering::Relaxed) == patience);
        (interrupt.run(&mut solve), asked.load(Ordering::Relaxed))
    };
    let (unstopped, checks) = run(usize::MAX);
    assert_eq!(unstopped.unwrap(), expected);
    assert!(checks > 1, "only {checks} checks");
    for patience in (0..checks).step_by(1 + checks / 25).chain([checks - 1]) {
        assert_eq!(run(patience), (Err(Error::Interrupted), patience + 1));
    }
    assert_eq!(solve().unwrap(), expected);
}

#[test]
fn every_solver_can_be_stopped_and_then_works_again() {
    let (graph, weights) = network();
    let tree = branching::Problem::new(&graph).minimize().root(0);
    let mut solver = Solver::new(tree.clone()).unwrap();
    stops_anywhere(|| solver.solve(&weights).cloned());
    stops_anywhere(|| tree.ranking(&weights)?.take(5).collect::<Result<Vec<_>, _>>());

    let forests = Graphic::new(SIZE, graph.arcs()).unwrap();
    let rigid = Sparsity::new(SIZE, graph.arcs(), 2, 3).unwrap();
    let tails = Partition::from_labels(graph.arcs().map(|(tail, _)| tail), 1).unwrap();
    let heads = Partition::from_labels(graph.arcs().map(|(_, head)| head), 1).unwrap();
    let bare = matroid::from_fn(graph.arc_count(), |set| forests.is_independent(set));
    stops_anywhere(|| matroid::min_base(&bare, &weights));
    stops_anywhere(|| matroid::min_base(&rigid, &weights));
    stops_anywhere(|| intersection::largest_common_set(&tails, &heads));
    stops_anywhere(|| intersection::min_common_base(&tails, &heads, &weights));
    stops_anywhere(|| intersection::max_common_set(&forests, &heads, &weights));
    stops_anywhere(|| intersection::Problem::new(&bare, &heads).require([0]).solve(&weights));
    stops_anywhere(|| union::Problem::copies(&forests, 3).solve(&weights));
    stops_anywhere(|| union::fewest_parts(&rigid));

    stops_anywhere(|| packing::arborescence_count(&graph, 0));
    stops_anywhere(|| packing::arborescences(&graph, 0, 8));
    stops_anywhere(|| packing::min_arborescences(&graph, &weights, 0, 3));
    stops_anywhere(|| packing::cover(&graph, 1, 9));
    stops_anywhere(|| packing::max_broadcast(&graph, &weights, 0));
    stops_anywhere(|| packing::convex_combination(&graph, 1, &vec![0.1; weights.len()]));
}

#[test]
fn an_interrupt_ends_with_its_run() {
    let (graph, weights) = network();
    let solve = || branching::max_branching(&graph, &weights).map(drop);
    let flag = Arc::new(AtomicBool::new(false));
    let interrupt = Interrupt::new().on(Arc::clone(&flag)).after(std::time::Duration::MAX);
    interrupt.run(|| {
        assert_eq!(Interrupt::new().when(|| true).run(solve), Err(Error::Interrupted));
        assert_eq!(solve(), Ok(()));
        flag.store(true, Ordering::Relaxed);
        assert_eq!(Interrupt::new().run(solve), Err(Error::Interrupted));
        assert_eq!(Graphic::new(SIZE, graph.arcs()).unwrap().rank(), SIZE - 1);
        #[cfg(feature = "rayon")]
        {
            let problem = branching::Problem::new(&graph);
            let batch = branching::par_solve_batch([(&problem, &weights[..]); 3]);
            assert!(batch.into_iter().all(|result| result == Err(Error::Interrupted)));
        }
    });
    assert!(catch_unwind(|| Interrupt::new().when(|| true).run(|| panic!("on purpose"))).is_err());
    assert_eq!(solve(), Ok(()));
}

/// Fails the oracle at one call after another. That error comes back, and no call follows it.
#[track_caller]
fn fails_anywhere(credit: &Cell<i64>, mut solve: impl FnMut() -> Result<(), Error>) {
    credit.set(i64::MAX);
    solve().unwrap();
    let calls = i64::MAX - credit.get();
    for allowed in (0..calls).step_by(1 + calls as usize / 25).chain([calls - 1]) {
        credit.set(allowed);
        let Err(Error::OracleFailed(cause)) = solve() else {
            panic!("no failure after {allowed} calls")
        };
        assert_eq!((cause.get().downcast_ref(), credit.get()), (Some(&std::fmt::Error), -1));
    }
    credit.set(i64::MAX);
    solve().unwrap();
}

#[test]
fn a_failing_oracle_returns_its_own_error() {
    let ((graph, weights), credit) = (network(), &Cell::new(i64::MAX));
    let pay = || if credit.replace(credit.get() - 1) > 0 { Ok(()) } else { Err(std::fmt::Error) };
    let rule = in_matroid::try_from_fn(2, |_, arcs| {
        pay().map(|()| arcs.iter().filter(|&&arc| arc < 80).count() < 2)
    });
    let problem = branching::Problem::new(&graph).in_matroid(&rule).minimize().root(0);
    let (best, proof) = problem.solve_certified(&weights).unwrap();
    let mut solver = Solver::new(problem.clone()).unwrap();
    fails_anywhere(credit, || {
        solver.solve_with_reduced_costs(&weights, &mut vec![None; weights.len()]).map(drop)
    });
    fails_anywhere(credit, || problem.verify(&weights, &best, &proof));
    fails_anywhere(credit, || {
        problem.ranking(&weights)?.take(3).try_for_each(|next| next.map(drop))
    });
    fails_anywhere(credit, || {
        packing::Problem::rooted(&graph, 0, 2).in_matroid(&rule).solve(&weights).map(drop)
    });

    let forests = Graphic::new(SIZE, graph.arcs().take(50)).unwrap();
    let metered = matroid::try_from_fn(50, |set| pay().map(|()| forests.is_independent(set)));
    let (colours, weights) =
        (Partition::from_labels((0..50).map(|edge| edge % 9), 2).unwrap(), &weights[..50]);
    fails_anywhere(credit, || matroid::max_base(&metered, weights).map(drop));
    fails_anywhere(credit, || matroid::connected_components(&metered).map(drop));
    fails_anywhere(credit, || intersection::max_common_set(&metered, &colours, weights).map(drop));
    fails_anywhere(credit, || union::fewest_parts(&metered).map(drop));
    fails_anywhere(credit, || union::disjoint_bases(&metered, 2).map(drop));

    assert_eq!(metered.take_error(), None);
    credit.set(3);
    metered.rank();
    assert!(metered.take_error().is_some());
}

#[test]
fn a_failure_outside_a_solver_is_not_taken_for_a_no() {
    let broken =
        matroid::try_from_fn(2, |set| if set.is_empty() { Ok(true) } else { Err("timeout") });
    let twice = union::Union::copies(&broken, 2).unwrap();
    for outcome in [
        matroid::Minor::contraction(&broken, [0]).map(drop),
        matroid::Dual::new(&broken).map(drop),
        broken.rank_of(&[0]).map(drop),
        broken.closure(&[0]).map(drop),
        broken.find_circuit(&[0]).map(drop),
        broken.first_circuits(&[0]).map(drop),
        twice.rank_of(&[0]).map(drop),
    ] {
        assert!(matches!(outcome, Err(Error::OracleFailed(_))), "{outcome:?}");
    }
    assert_eq!(broken.rank_of(&[]), Ok(0));
    let graph = Digraph::new(2, [(0, 1), (0, 1)]).unwrap();
    let at_vertices = in_matroid::OnArcs::new(2, &broken);
    for verdict in [matroid::check_axioms(&broken), in_matroid::check_axioms(&graph, &at_vertices)]
    {
        assert!(verdict.unwrap_err().to_string().ends_with("the oracle failed: timeout"));
    }
}

#[test]
fn errors_keep_their_auto_traits() {
    fn size_of_shareable<T: Send + Sync + UnwindSafe + RefUnwindSafe + Unpin>() -> usize {
        size_of::<T>()
    }
    assert!(size_of_shareable::<Error>() <= 128);
}
