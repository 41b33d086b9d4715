//! Which of a matroid's methods are its author's own.
//!
//! Rust cannot tell whether a provided method is overridden, so the slow ones note that they have run.
//! And since the provided methods use whatever the author wrote, which may use them in turn, such a
//! call must not nest.

use std::cell::{Cell, RefCell};

use crate::interrupt::Method;

thread_local! {
    static USES: Cell<usize> = const { Cell::new(0) };
    static OPEN_CALLS: RefCell<Vec<(Method, &'static str)>> = const { RefCell::new(Vec::new()) };
}

/// Notes that a provided method has had to do without help.
#[inline]
pub(crate) fn note() {
    USES.set(USES.get().wrapping_add(1));
}

/// The result of a call, and whether any provided method did without help meanwhile.
#[inline]
pub(crate) fn observe<T>(call: impl FnOnce() -> T) -> (T, bool) {
    let before = USES.get();
    (call(), USES.get() != before)
}

/// Makes a call to a method of a type, unless another is open.
pub(super) fn unless_nested<T>(
    type_name: &'static str,
    method: Method,
    call: impl FnOnce() -> Option<T>,
) -> Option<T> {
    OpenCall::new((method, type_name)).and_then(|_open| call())
}

struct OpenCall;

impl OpenCall {
    fn new(call: (Method, &'static str)) -> Option<Self> {
        let open = |calls: &RefCell<Vec<_>>| {
            let is_new = !calls.borrow().contains(&call);
            is_new.then(|| calls.borrow_mut().push(call))
        };
        OPEN_CALLS.try_with(open).ok()?.map(|()| Self)
    }
}

impl Drop for OpenCall {
    fn drop(&mut self) {
        _ = OPEN_CALLS.try_with(|calls| calls.borrow_mut().pop());
    }
}
