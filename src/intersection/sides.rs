//! What the two matroids say of themselves, and which of them comes first in a flow.

use super::instance::Instance;
use super::quotas::{self, Reading};
use crate::Matroid;
use crate::interrupt::Watch;
use crate::matroid::FlowNetwork;
use crate::sealed::Sealed;

/// About where pricing the quotas and not pricing them take the same time on quota trees.
const LARGE_QUOTA: f64 = 12.0;

pub(super) enum Description<'a> {
    Network(FlowNetwork),
    /// Through [`Matroid::fundamental_circuits`], or else its circuits one by one.
    Circuits(&'a dyn Matroid),
}

pub(super) struct Sides<'a> {
    pub(super) descriptions: [Description<'a>; 2],
    /// The side that the caller's first matroid is on.
    pub(super) first: usize,
    /// In the caller's order, whose description is a [guess](quotas) that may allow too much.
    pub(super) are_guessed: [bool; 2],
}

/// The form of a network.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Form {
    /// Each node has at most one link, and that to the sink.
    Quotas,
    /// Each node has at most one link.
    NestedQuotas,
    Other,
}

impl FlowNetwork {
    pub(super) fn form(&self) -> Form {
        if self.has_choices() {
            return Form::Other;
        }
        if self.is_flat() { Form::Quotas } else { Form::NestedQuotas }
    }

    /// Judges by the capacity of the link that a unit of capacity lies in, on average.
    pub(super) fn has_large_quotas(&self) -> bool {
        let capacities = self.links.iter().map(|link| f64::from(link.capacity));
        let (sum, squares) = capacities.fold((0.0, 0.0), |all, c| (all.0 + c, all.1 + c * c));
        squares >= LARGE_QUOTA * f64::max(sum, 1.0)
    }
}

impl<'a> Description<'a> {
    /// `None` where circuits could only be found by trying members, as with a bare oracle. Also says
    /// whether it is a guess.
    fn new(matroid: &'a dyn Matroid, watch: &Watch, may_guess: bool) -> Option<(Self, bool)> {
        if let Some(network) = FlowNetwork::of(matroid) {
            return Some((Self::Network(network), false));
        }
        if matroid.fundamental_circuits(&[], &[]).is_some() {
            return Some((Self::Circuits(matroid), false));
        }
        // A built-in family knows whether its circuits are worth listing.
        if matroid.matroids_is_exact(Sealed)
            && matroid.independent_set().replacement_cost() >= matroid.ground_size()
        {
            return None;
        }
        match quotas::read(matroid, watch) {
            Reading::Slow => None,
            Reading::Quotas(network) if may_guess => Some((Self::Network(network), true)),
            _ => Some((Self::Circuits(matroid), false)),
        }
    }

    pub(super) fn network(&self) -> Option<&FlowNetwork> {
        if let Self::Network(network) = self { Some(network) } else { None }
    }

    /// The first side starts from its greedy choice, so the lower key goes first. That choice is not
    /// exact for a network of several levels, and large quotas are better priced on the second side.
    /// Otherwise the lower rank comes nearer to the answer. Circuits count for less than their rank,
    /// since equal shares on the second side would make one vast tie of them.
    fn key(&self) -> (bool, bool, usize) {
        match self {
            Self::Circuits(matroid) => (false, false, matroid.rank() / 5 * 3),
            Self::Network(network) => (
                network.form() != Form::Quotas,
                network.has_large_quotas(),
                network.links.iter().map(|link| link.capacity as usize).sum(),
            ),
        }
    }

    /// Whether the elements are already in the order in which a first side holds them.
    fn is_grouped(&self) -> bool {
        self.network().is_some_and(|network| network.entries.is_sorted())
    }
}

impl<'a> Sides<'a> {
    /// `None` unless both matroids have a description.
    pub(super) fn new(
        &Instance { matroids, watch, .. }: &Instance<'a>,
        may_guess: bool,
    ) -> Option<Self> {
        let describe = |side: usize| Description::new(matroids[side], watch, may_guess);
        let (one, other) = (describe(0)?, describe(1)?);
        let (mut descriptions, are_guessed) = ([one.0, other.0], [one.1, other.1]);
        let [one, other] = &descriptions;
        let order = other.key().cmp(&one.key());
        let first = usize::from(order.is_lt() || order.is_eq() && other.is_grouped());
        descriptions.swap(0, first);
        Some(Self { descriptions, first, are_guessed })
    }

    /// In the caller's order, if both matroids have one.
    pub(super) fn networks(&self) -> Option<[&FlowNetwork; 2]> {
        let [first, second] = [self.first, 1 - self.first].map(|side| &self.descriptions[side]);
        Some([first.network()?, second.network()?])
    }
}
