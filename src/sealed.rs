//! The key to the hidden methods of public traits.

/// Cannot be named outside the crate, so methods that take it cannot be called or overridden.
#[derive(Clone, Copy, Debug)]
pub struct Sealed;
