//! The reduced weights that a certificate defines.

use std::cmp::Ordering;

use crate::branching::Certificate;
use crate::branching::instance::{Instance, Objective};
use crate::structures::Ancestors;
use crate::weight::Wide;
use crate::{Error, InMatroid, Weight};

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
    /// By set: the rounding error forgiven in `charged`.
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
        let mut tolerances = vec![Wide::zero(); everything + 1];
        for (set, priced) in sets.iter().enumerate().rev() {
            let above = parent(set);
            charged[set] = Gain {
                tier: charged[above].tier + i64::from(priced.is_closed()),
                value: charged[above].value.try_add(priced.price())?,
            };
            tolerances[set] = tolerances[above].try_add(&priced.price().tolerance())?;
        }
        let innermost = certificate.innermost_sets().iter();
        let innermost = innermost.map(|set| set.unwrap_or(everything) as u32).collect();
        Ok(Self { instance, innermost, ancestors, charged, tolerances })
    }

    /// The smallest set that holds both ends of `arc`, in O(log n) steps. It is the number of sets
    /// if there is none.
    #[inline]
    pub(super) fn smallest_set_around(&self, arc: usize) -> usize {
        let graph = self.instance.graph;
        let [tail, head] =
            [graph.tail(arc), graph.head(arc)].map(|end| self.innermost[end] as usize);
        self.ancestors.lowest_common(tail, head)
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

    /// The reduced gain of an allowed arc.
    #[inline]
    pub(in crate::branching) fn gain(&self, arc: usize) -> Result<Gain<W>, Error> {
        self.plain_gain(arc)?.minus(&self.charged[self.smallest_set_around(arc)])
    }

    /// The rounding error forgiven in the reduced gain of an arc.
    #[inline]
    pub(in crate::branching) fn tolerance(&self, arc: usize) -> Result<Wide<W>, Error> {
        let around_head = &self.tolerances[self.innermost[self.instance.graph.head(arc)] as usize];
        around_head.try_add(&self.instance.weights[arc].tolerance().into())
    }
}
