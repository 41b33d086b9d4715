//! The reduced gains of many arcs.

use smallvec::SmallVec;

use crate::branching::Certificate;
use crate::branching::instance::Instance;
use crate::branching::reduced::{Charges, Gain};
use crate::weight::Wide;
use crate::{Error, InMatroid, Weight, interrupt};

/// Arcs are looked up this many at a time, step by step, so that their cache misses overlap.
pub(super) const BLOCK: usize = 128;
type Block<T> = SmallVec<[T; BLOCK]>;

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

    /// For each of at most `BLOCK` arcs, the smallest set that holds both its ends.
    pub(super) fn smallest_sets_around(&self, arcs: &[usize]) -> impl Iterator<Item = usize> {
        let (graph, mut places) = (self.instance.graph, [[[0; 2]; 2]; BLOCK]);
        for (places, &arc) in places.iter_mut().zip(arcs) {
            *places = [self.charges.place(graph.tail(arc)), self.charges.place(graph.head(arc))];
        }
        places.into_iter().take(arcs.len()).map(|places| self.charges.around_places(places))
    }

    /// Calls `visit` with each of some allowed arcs, its reduced gain, and the rounding error
    /// forgiven in that.
    pub(in crate::branching) fn for_each(
        &self,
        arcs: &[usize],
        mut visit: impl FnMut(usize, Gain<W>, Wide<W>) -> Result<(), Error>,
    ) -> Result<(), Error> {
        for block in arcs.chunks(BLOCK) {
            interrupt::check()?;
            let sets: Block<usize> = self.smallest_sets_around(block).collect();
            std::hint::black_box(
                sets.iter().fold(0, |all, &set| all ^ self.charges.charge(set).tier),
            );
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
