//! Packing, covering and decomposition.
