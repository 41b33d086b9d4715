//! The reduced weights that a certificate defines.

use std::cmp::Ordering;

use smallvec::SmallVec;

use crate::branching::Certificate;
use crate::branching::instance::{Instance, Objective};
use crate::structures::Ancestors;
use crate::weight::Wide;
use crate::{Error, InMatroid, Weight};

/// Arcs are looked up this many at a time, step by step, so that their cache misses overlap.
pub(super) const BLOCK: usize = 128;
type Block<T> = SmallVec<[T; BLOCK]>;

/// A quantity to maximise. `tier` counts what the objective puts before any weight: arcs under
/// `largest` and `any_root`, and the root's arcs, negatively, under `single_root`.
#[derive(Clone, Debug, PartialEq)]
pub(in crate::branching) struct Gain<W> {
    pub(in crate::branching) tier: i64,
    pub(in crate::branching) value: Wide<W>,
}

impl<W: Weight> PartialOrd for Gain<W> {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        (self.tier, &self.value).partial_cmp(&(other.tier, &other.value))
    }
}

impl<W: Weight> Gain<W> {
    pub(in crate::branching) fn zero() -> Self {
        Self { tier: 0, value: Wide::zero() }
    }

    #[inline]
    pub(in crate::branching) fn minus(&self, other: &Self) -> Result<Self, Error> {
        Ok(Self { tier: self.tier - other.tier, value: self.value.try_sub(&other.value)? })
    }
}

/// Answers for any arc what is left of its gain, after the prices of the sets that hold it.
///
/// The sets become one tree under a further set of price zero, which holds everything.
pub(in crate::branching) struct Reduced<'a, W, M> {
    instance: &'a Instance<'a, W, M>,
    innermost: Vec<u32>,
    ancestors: Ancestors,
    /// By set: its price and those of all the sets above it.
    charged: Vec<Gain<W>>,
    /// By set: the rounding error forgiven in `charged`. Empty if there is none at all.
    tolerances: Vec<Wide<W>>,
}

impl<'a, W: Weight, M: InMatroid> Reduced<'a, W, M> {
    pub(in crate::branching) fn new(
        instance: &'a Instance<'a, W, M>,
        certificate: &Certificate<W>,
    ) -> Result<Self, Error> {
        let (sets, everything) = (certificate.sets(), certificate.sets().len());
        let parent = |set: usize| sets[set].parent().unwrap_or(everything);
        let ancestors = Ancestors::new(everything, parent);
        let mut charged = vec![Gain::zero(); everything + 1];
        let is_exact = sets.iter().all(|set| !set.price().tolerance().is_positive());
        let mut tolerances = vec![Wide::zero(); if is_exact { 0 } else { everything + 1 }];
        for (set, priced) in sets.iter().enumerate().rev() {
            let above = parent(set);
            charged[set] = Gain {
                tier: charged[above].tier + i64::from(priced.is_closed()),
                value: charged[above].value.try_add(priced.price())?,
            };
            if !is_exact {
                tolerances[set] = tolerances[above].try_add(&priced.price().tolerance())?;
            }
        }
        let innermost = certificate.innermost_sets().iter();
        let innermost = innermost.map(|set| set.unwrap_or(everything) as u32).collect();
        Ok(Self { instance, innermost, ancestors, charged, tolerances })
    }

    /// For each arc, the smallest set that holds both its ends, in O(log n) steps. It is the number
    /// of sets if there is none.
    pub(super) fn smallest_sets_around(&self, arcs: &[usize]) -> Block<usize> {
        let graph = self.instance.graph;
        let ends = |&arc: &usize| {
            [graph.tail(arc), graph.head(arc)].map(|end| self.innermost[end] as usize)
        };
        let ends: Block<[usize; 2]> = arcs.iter().map(ends).collect();
        ends.iter().map(|&[tail, head]| self.ancestors.lowest_common(tail, head)).collect()
    }

    /// The gain of an allowed arc before any price, which is at least its reduced gain.
    #[inline]
    pub(super) fn plain_gain(&self, arc: usize) -> Result<Gain<W>, Error> {
        let instance = self.instance;
        let tier = match instance.objective {
            Objective::Largest | Objective::AnyRoot => 1,
            Objective::SingleRoot(root) => -i64::from(instance.graph.tail(arc) == *root),
            _ => 0,
        };
        Ok(Gain { tier, value: instance.sense.gain(&instance.weights[arc])? })
    }

    /// Calls `visit` with each of some allowed arcs, its reduced gain, and the rounding error
    /// forgiven in that.
    pub(in crate::branching) fn for_each(
        &self,
        arcs: impl Iterator<Item = usize>,
        mut visit: impl FnMut(usize, Gain<W>, Wide<W>) -> Result<(), Error>,
    ) -> Result<(), Error> {
        let (instance, mut arcs) = (self.instance, arcs.peekable());
        while arcs.peek().is_some() {
            let block: Block<usize> = arcs.by_ref().take(BLOCK).collect();
            let sets = self.smallest_sets_around(&block);
            let charges: Block<Gain<W>> =
                sets.iter().map(|&set| self.charged[set].clone()).collect();
            for (&arc, charge) in block.iter().zip(&charges) {
                let mut tolerance = Wide::from(instance.weights[arc].tolerance());
                if !self.tolerances.is_empty() {
                    let around_head = self.innermost[instance.graph.head(arc)] as usize;
                    tolerance = tolerance.try_add(&self.tolerances[around_head])?;
                }
                visit(arc, self.plain_gain(arc)?.minus(charge)?, tolerance)?;
            }
        }
        Ok(())
    }
}
