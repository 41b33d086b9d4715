//! Stops and failures under rayon.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};

use matroids::branching::{self, Problem};
use matroids::{Digraph, Error, Interrupt, Matroid, in_matroid, matroid};

const THREADS: usize = 4;

fn ladder(size: usize) -> (Digraph, Vec<i64>) {
    Digraph::with_weights(size, (1..size).flat_map(|v| [(v - 1, v, 2), (v / 2, v, 1)])).unwrap()
}

fn pool(threads: usize) -> rayon::ThreadPool {
    rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap()
}

#[test]
fn each_thread_asks_at_most_once_after_a_stop() {
    let ((graph, weights), pool) = (ladder(40), pool(THREADS));
    let calls = Arc::new(AtomicUsize::new(0));
    let rule = in_matroid::from_fn(2, |_, _| calls.fetch_add(1, Relaxed) < usize::MAX);
    let problem = Problem::new(&graph).in_matroid(rule);
    let batch = || branching::par_solve_batch([(&problem, &weights[..]); 2]).into_iter().collect();
    let solvers: [&(dyn Fn() -> Result<Vec<_>, Error> + Sync); 2] =
        [&|| Ok(vec![problem.par_solve_certified(&weights)?.0]), &batch];
    for solve in solvers {
        calls.store(0, Relaxed);
        let expected = solve();
        for allowed in 0..calls.load(Relaxed) {
            calls.store(0, Relaxed);
            let seen = Arc::clone(&calls);
            let interrupt = Interrupt::new().when(move || seen.load(Relaxed) >= allowed);
            let outcome = pool.install(|| interrupt.run(solve));
            assert!(outcome == Err(Error::Interrupted) || outcome == expected);
            assert!(calls.load(Relaxed) < allowed + THREADS);
        }
    }
}

#[test]
fn a_failure_on_any_thread_comes_back() {
    let ((graph, weights), pool) = (ladder(40), pool(THREADS));
    for broken in 1..40 {
        let rule = in_matroid::from_fn(2, |vertex, _| {
            let answer = if vertex == broken { Err("down") } else { Ok(true) };
            matroid::try_from_fn(1, |_| answer).is_independent(&[0])
        });
        let problem = Problem::new(&graph).in_matroid(rule);
        for outcome in [problem.solve(&weights), pool.install(|| problem.par_solve(&weights))] {
            assert!(matches!(outcome, Err(Error::OracleFailed(_))), "{broken}: {outcome:?}");
        }
    }
}

#[test]
fn a_job_that_a_stopped_thread_steals_is_not_stopped() {
    let (graph, weights) = ladder(9);
    let (flag, stolen) = (Arc::new(AtomicBool::new(false)), std::sync::OnceLock::new());
    let rule = in_matroid::from_fn(2, |_, _| {
        flag.store(true, Relaxed);
        // The pool's only thread runs the other job here.
        while rayon::yield_now() == Some(rayon::Yield::Executed) {}
        true
    });
    let problem = Problem::new(&graph).in_matroid(rule);
    pool(1).scope(|scope| {
        scope.spawn(|_| _ = stolen.set(branching::max_branching(&graph, &weights)));
        let stopped = Interrupt::new().on(flag.clone()).run(|| problem.par_solve(&weights));
        assert_eq!(stopped, Err(Error::Interrupted));
        assert_eq!(stolen.get(), Some(&branching::max_branching(&graph, &weights)));
    });
}
