//! Matroid intersection and union.
