//! All that belongs to a thread: what has to cross a public signature that has no argument for it.

use std::cell::{Cell, RefCell};
use std::sync::Arc;

use super::watch::{Conditions, Loan};
use crate::OracleError;

pub(super) struct Door {
    /// From [`Interrupt::run`](super::Interrupt::run) to a call. The call takes them away while it
    /// lasts, so that nothing else that runs on the thread meanwhile finds them.
    pub(super) conditions: Cell<Option<Arc<Conditions>>>,
    /// From an oracle to the innermost call that can report its failure, if there is one.
    pub(super) failures: RefCell<Option<Vec<OracleError>>>,
    /// From a call to the crate's own code behind a trait's method.
    pub(super) loan: Cell<Option<Loan>>,
}

thread_local! {
    static DOOR: Door = const {
        Door { conditions: Cell::new(None), failures: RefCell::new(None), loan: Cell::new(None) }
    };
}

/// The default while the thread is being torn down.
#[inline]
pub(super) fn with<T: Default>(visit: impl FnOnce(&Door) -> T) -> T {
    DOOR.try_with(visit).unwrap_or_default()
}

/// Puts back what was taken from the door, even after a panic.
pub(super) struct Restore<T: Default> {
    pub(super) former: T,
    swap: fn(&Door, T) -> T,
}

impl<T: Default> Restore<T> {
    #[inline]
    fn new(value: T, swap: fn(&Door, T) -> T) -> Self {
        Self { former: with(|door| swap(door, value)), swap }
    }
}

impl<T: Default> Drop for Restore<T> {
    #[inline]
    fn drop(&mut self) {
        with(|door| (self.swap)(door, std::mem::take(&mut self.former)));
    }
}

pub(super) fn set_conditions(value: Option<Arc<Conditions>>) -> Restore<Option<Arc<Conditions>>> {
    Restore::new(value, |door, value| door.conditions.replace(value))
}

pub(super) fn set_failures(value: Option<Vec<OracleError>>) -> Restore<Option<Vec<OracleError>>> {
    Restore::new(value, |door, value| door.failures.replace(value))
}

#[inline]
pub(super) fn set_loan(loan: Loan) -> Restore<Option<Loan>> {
    Restore::new(Some(loan), |door, value| door.loan.replace(value))
}
