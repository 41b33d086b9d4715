//! The arcs chosen so far.

use fixedbitset::FixedBitSet;

use crate::weight::{self, Wide};
use crate::{Error, Weight};

#[derive(Clone, Debug)]
pub(in crate::branching) struct Chosen<W> {
    arcs: FixedBitSet,
    /// Their weight, kept for primitive integers while each is at hand, which spares a last pass
    /// over the weights. Floats would lose precision to the arcs that leave again.
    running_total: Option<Wide<W>>,
}

impl<W: Weight> Chosen<W> {
    pub(super) fn new() -> Self {
        Self { arcs: FixedBitSet::new(), running_total: None }
    }

    pub(super) fn reset(&mut self, arc_count: usize) {
        self.arcs.clear();
        self.arcs.grow(arc_count);
        self.running_total = weight::is_primitive_integer::<W>().then(Wide::zero);
    }

    #[inline]
    pub(super) fn insert(&mut self, arc: usize, weight: &W) {
        self.arcs.insert(arc);
        self.running_total =
            self.running_total.take().and_then(|sum| sum.try_add(&weight.clone().into()).ok());
    }

    #[inline]
    pub(super) fn remove(&mut self, arc: usize, weight: &W) {
        self.arcs.remove(arc);
        self.running_total =
            self.running_total.take().and_then(|sum| sum.try_sub(&weight.clone().into()).ok());
    }

    pub(in crate::branching) fn arcs(&self) -> &FixedBitSet {
        &self.arcs
    }

    pub(in crate::branching) fn weight(&self, weights: &[W]) -> Result<W, Error> {
        match self.running_total.as_ref().map(Wide::to_weight) {
            Some(Ok(total)) => Ok(total),
            // After an overflow this pass finds the arc to name.
            _ => weight::total(weights, self.arcs.ones()),
        }
    }
}
