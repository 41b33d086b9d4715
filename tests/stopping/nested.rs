//! Oracles that use the crate themselves.

use std::cell::RefCell;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use matroids::intersection::union::Union;
use matroids::matroid::{self, Dual, Graphic};
use matroids::{Error, Interrupt, Matroid};

#[test]
fn what_an_oracle_calls_runs_to_its_end() {
    let triangle = Graphic::new(3, [(0, 1), (1, 2), (0, 2)]).unwrap();
    let bare = matroid::from_fn(3, |set| triangle.is_independent(set));
    let twice = Union::new([&bare, &bare]).unwrap();
    let (flag, seen) = (Arc::new(AtomicBool::new(false)), RefCell::new(Vec::new()));
    let rule = matroid::from_fn(2, |_| {
        flag.store(true, Relaxed);
        let heaviest = matroid::max_base(&bare, &[1, 2, 4]).map(|base| *base.weight());
        let ranks = (twice.rank(), twice.rank_of(&[0, 1]), twice.is_independent(&[0, 1, 2]));
        seen.borrow_mut().push((ranks, heaviest));
        true
    });
    let outcome = Interrupt::new().on(flag.clone()).run(|| matroid::max_base(&rule, &[1, 2]));
    assert_eq!((outcome, seen.take()), (Err(Error::Interrupted), vec![((3, Ok(2), true), Ok(6))]));
}

#[test]
fn a_failure_that_an_oracle_handles_does_not_fail_the_solver() {
    let is_down = std::cell::Cell::new(false);
    let remote = matroid::try_from_fn(1, |_| if is_down.get() { Err("down") } else { Ok(true) });
    let dual = Dual::new(Union::copies(&remote, 1).unwrap()).unwrap();
    is_down.set(true);
    let handlers: [&dyn Fn() -> bool; 5] = [
        &|| matroid::max_independent_set(&remote, &[1]).is_err(),
        &|| remote.rank_of(&[0]).is_err(),
        &|| dual.base_of(&[0]).is_err(),
        &|| !remote.is_independent(&[0]) && remote.take_error().is_some(),
        &|| !dual.is_independent(&[]) && remote.take_error().is_some(),
    ];
    for (index, handles) in handlers.into_iter().enumerate() {
        let best = matroid::max_base(matroid::from_fn(2, |_| handles()), &[1, 2]);
        assert_eq!(best.map(|best| *best.weight()), Ok(3), "handler {index}");
    }
    let careless = matroid::from_fn(2, |_| remote.is_independent(&[0]));
    assert!(matches!(matroid::max_base(careless, &[1, 2]), Err(Error::OracleFailed(_))));
}
