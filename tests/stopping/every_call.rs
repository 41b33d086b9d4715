//! A stop or a failure at every call that a solver makes.

use std::cell::Cell;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use matroids::{Error, Interrupt};

use crate::solvers::{built_in, with_oracles};

#[test]
fn no_oracle_is_asked_after_a_stop() {
    let calls = Arc::new(AtomicUsize::new(0));
    let hook = || {
        calls.fetch_add(1, Relaxed);
        Ok(())
    };
    with_oracles(&hook, &|name, call| {
        calls.store(0, Relaxed);
        let (expected, count) = (call(), calls.load(Relaxed));
        assert!(expected.is_ok() && count > 0, "{name}: {expected:?} after {count} calls");
        for allowed in 0..count {
            calls.store(0, Relaxed);
            let seen = Arc::clone(&calls);
            let outcome = Interrupt::new().when(move || seen.load(Relaxed) >= allowed).run(call);
            let is_finished = allowed + 1 == count && outcome == expected;
            assert!(outcome == Err(Error::Interrupted) || is_finished, "{name}: {outcome:?}");
            // A user's set that lists a circuit puts back the member that it has taken out.
            let late = usize::from(name.starts_with("own set"));
            assert!(calls.load(Relaxed) <= allowed + late, "{name}: call {allowed}");
        }
        assert_eq!(call(), expected, "{name}");
    })
    .unwrap();
}

#[test]
fn a_failure_at_any_call_comes_back_and_is_the_last() {
    let credit = Cell::new(i64::MAX);
    let hook = || if credit.replace(credit.get() - 1) > 0 { Ok(()) } else { Err(std::fmt::Error) };
    with_oracles(&hook, &|name, call| {
        credit.set(i64::MAX);
        let expected = call();
        for allowed in 0..i64::MAX - credit.get() {
            credit.set(allowed);
            let Err(Error::OracleFailed(cause)) = call() else { panic!("{name}: call {allowed}") };
            assert!(cause.get().is::<std::fmt::Error>());
            assert_eq!(credit.get(), -1, "{name}");
        }
        credit.set(i64::MAX);
        assert_eq!(call(), expected, "{name}");
    })
    .unwrap();
}

#[test]
fn a_condition_that_holds_once_stops_built_in_families() {
    built_in(&|name, call| {
        let run = |patience: usize| {
            let asked = Arc::new(AtomicUsize::new(0));
            let counter = Arc::clone(&asked);
            let interrupt =
                Interrupt::new().when(move || counter.fetch_add(1, Relaxed) == patience);
            (interrupt.run(call), asked.load(Relaxed))
        };
        let (expected, looks) = run(usize::MAX);
        assert!(expected.is_ok() && looks > 0, "{name}: {expected:?} after {looks} looks");
        for patience in 0..looks {
            assert_eq!(run(patience), (Err(Error::Interrupted), patience + 1), "{name}");
        }
        assert_eq!(call(), expected, "{name}");
    })
    .unwrap();
}
