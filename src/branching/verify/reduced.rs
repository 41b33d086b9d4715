//! The reduced gains of many arcs.

use crate::branching::Certificate;
use crate::branching::instance::Instance;
use crate::branching::reduced::{BLOCK, Charges, Gain};
use crate::structures::preload;
use crate::weight::Wide;
use crate::{Error, InMatroid, Weight};

/// Answers for any arc what is left of its gain, after the prices of the sets that hold it.
pub(in crate::branching) struct Reduced<'a, W, M> {
    instance: &'a Instance<'a, W, M>,
    pub(super) charges: Charges<W>,
}

impl<'a, W: Weight, M: InMatroid> Reduced<'a, W, M> {
    pub(in crate::branching) fn new(
        instance: &'a Instance<'a, W, M>,
        certificate: &Certificate<W>,
    ) -> Result<Self, Error> {
        let mut charges = Charges::new();
        charges.assign(certificate).map(|()| Self { instance, charges })
    }

    /// Calls `visit` with each of some allowed arcs, its reduced gain, and the rounding error
    /// forgiven in that.
    pub(in crate::branching) fn for_each(
        &self,
        arcs: &[usize],
        mut visit: impl FnMut(usize, Gain<W>, Wide<W>) -> Result<(), Error>,
    ) -> Result<(), Error> {
        let mut sets = [0; BLOCK];
        for block in arcs.chunks(BLOCK) {
            self.charges.around_each(self.instance.graph, block.iter().copied(), &mut sets);
            preload(block.iter().map(|&arc| self.instance.weights[arc].is_zero().into()));
            preload(sets[..block.len()].iter().map(|&set| self.charges.charge(set).tier as u32));
            for (&arc, &set) in block.iter().zip(&sets) {
                let mut tolerance = Wide::from(self.instance.weights[arc].tolerance());
                if let Some(shared) = self.charges.tolerance(self.instance.graph.head(arc)) {
                    tolerance = tolerance.try_add(shared)?;
                }
                visit(arc, self.instance.gain(arc)?.minus(self.charges.charge(set))?, tolerance)?;
            }
        }
        Ok(())
    }
}
