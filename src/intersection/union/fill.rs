//! The greedy algorithm on a union, which is a matroid.

use super::copies::Copies;
use super::engine::{Engine, Partitioner, check_part_count};
use crate::matroid::{Parts, Watched};
use crate::structures::Sort;
use crate::{Error, Matroid};

/// Smaller ground sets go straight to the engine, which has less to set up.
pub(super) const LARGE: usize = 64;

/// What the greedy algorithm has made of a list.
pub(super) struct Filled {
    pub(super) parts: Vec<Vec<usize>>,
    /// How many elements it went through.
    pub(super) tried: usize,
    /// For each element of the ground set, the first one that did not fit and had it on its circuit.
    pub(super) closed_by: Vec<Option<usize>>,
}

impl Filled {
    pub(super) fn size(&self) -> usize {
        self.parts.iter().map(Vec::len).sum()
    }

    /// The elements on circuits, in ascending order. Every part spans them.
    pub(super) fn closed(&self) -> Vec<usize> {
        (0..self.closed_by.len()).filter(|&element| self.closed_by[element].is_some()).collect()
    }
}

/// `copies` parts for each of the `matroids`, of which there is at least one. Several have one part each.
#[derive(Clone, Copy)]
pub(super) struct Operands<'a> {
    pub(super) matroids: &'a [Watched<'a>],
    pub(super) copies: usize,
}

impl<'a> Operands<'a> {
    fn ground_size(self) -> usize {
        self.matroids[0].ground_size()
    }

    /// The only matroid and the number of its copies.
    fn single(self) -> Option<(&'a Watched<'a>, usize)> {
        (self.matroids.len() == 1 && self.ground_size() >= LARGE)
            .then_some((&self.matroids[0], self.copies))
    }

    /// Goes through distinct elements, until it has taken `wanted`.
    pub(super) fn fill(self, order: &[usize], wanted: Option<usize>) -> Result<Filled, Error> {
        if let Some(filled) = self.fill_in_closed_form(order, wanted)? {
            return Ok(filled);
        }
        let watch = &self.matroids[0].watch;
        let engine: &mut dyn Partitioner = if self.copies != 1 {
            &mut Copies::new(&self.matroids[0], self.copies, watch)?
        } else {
            check_part_count(self.matroids.len(), self.ground_size())?;
            &mut Engine::new(
                self.matroids.iter().map(Matroid::independent_set).collect(),
                self.ground_size(),
                watch,
            )
        };
        let (mut tried, mut size, mut closed_by) = (0, 0, vec![None; self.ground_size()]);
        while tried < order.len() && wanted != Some(size) {
            if engine.insert(order[tried])? {
                size += 1;
            } else {
                engine
                    .reached()
                    .iter()
                    .for_each(|&element| closed_by[element] = Some(order[tried]));
            }
            tried += 1;
        }
        Ok(Filled { parts: engine.parts(), tried, closed_by })
    }

    fn fill_in_closed_form(
        self,
        order: &[usize],
        wanted: Option<usize>,
    ) -> Result<Option<Filled>, Error> {
        let Some((matroid, count)) = self.single() else { return Ok(None) };
        let Some(union) = matroid.union_of_copies(count) else { return Ok(None) };
        Parts::check_part_count(count)?;
        let mut closed_by = vec![None; self.ground_size()];
        let split = |set: &[usize]| {
            let mut parts = matroid.cover(set).filter(|cover| cover.splits(set))?.parts().to_vec();
            (parts.len() <= count).then(|| parts.resize(count, Vec::new()))?;
            Some(parts)
        };
        // Where all that is wanted may fit, a split shows that sooner than the greedy algorithm would.
        let first = &order[..wanted.unwrap_or(usize::MAX).min(order.len())];
        if first.len() <= count.saturating_mul(matroid.rank_of(first)?)
            && matroid.closure(&[])?.is_empty()
            && let Some(parts) = split(first)
        {
            return Ok(Some(Filled { parts, tried: first.len(), closed_by }));
        }

        let firsts = Watched::new(&*union, &matroid.watch).first_circuits(order)?;
        Error::check_length("first circuits", order.len(), firsts.len())?;
        let (mut chosen, mut tried) = (Vec::new(), 0);
        while tried < order.len() && wanted != Some(chosen.len()) {
            chosen.extend((firsts[tried] != Some(tried)).then_some(order[tried]));
            tried += 1;
        }
        for (&element, first) in order.iter().zip(firsts) {
            closed_by[element] = first.and_then(|first| order[..tried].get(first).copied());
        }
        chosen.sort_ascending();
        Ok(split(&chosen).map(|parts| Filled { parts, tried, closed_by }))
    }
}
