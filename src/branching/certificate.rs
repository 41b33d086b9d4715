//! The proof that a b-branching is optimal.

use crate::weight::Wide;
use crate::{Digraph, Error, Weight};

/// Prices p(X) on nested vertex sets, which prove a solution optimal.
///
/// Worsen each arc by the prices of the sets that hold both its ends. A solution is optimal if,
/// under these reduced weights, its arcs into each vertex are the best that the in-matroid and the
/// objective allow, and it has b(X) − 1 arcs inside each set with a positive price.
/// [`Problem::verify`](super::Problem::verify) checks that. The proof assumes that the in-matroid
/// keeps to the [axioms](crate::in_matroid::check_axioms).
///
/// The [cheapest packing](crate::packing::Problem::solve_certified) has a proof of the same form.
///
/// The sets are stored as a forest, since listing all their members can take quadratic space.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(
    feature = "serde",
    serde(try_from = "Stored<W>", bound(deserialize = "W: Weight + serde::Deserialize<'de>"))
)]
pub struct Certificate<W> {
    pub(super) innermost_sets: Vec<Option<usize>>,
    pub(super) sets: Vec<PricedSet<W>>,
}

/// One vertex set of a [`Certificate`].
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(bound(deserialize = "W: Weight + serde::Deserialize<'de>")))]
pub struct PricedSet<W> {
    pub(super) parent: Option<usize>,
    pub(super) price: Wide<W>,
    pub(super) closed: bool,
}

impl<W: Weight> Certificate<W> {
    /// A certificate from elsewhere, to hand to the verifier: for each vertex the position in `sets`
    /// of the smallest set that holds it, and the sets, each before its parent.
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] if that is no forest, or a price is not finite.
    pub fn new(
        innermost_sets: impl IntoIterator<Item = Option<usize>>,
        sets: impl IntoIterator<Item = PricedSet<W>>,
    ) -> Result<Self, Error> {
        let innermost_sets: Vec<Option<usize>> = innermost_sets.into_iter().collect();
        let sets: Vec<PricedSet<W>> = sets.into_iter().collect();
        Error::check_limit("sets", sets.len(), 2 * Digraph::MAX_VERTICES)?;
        if let Some(set) = innermost_sets.iter().flatten().find(|&&set| set >= sets.len()) {
            return Err(Error::invalid(format!(
                "a vertex lies in set {set}, which does not exist"
            )));
        }
        for (index, set) in sets.iter().enumerate() {
            if set.parent.is_some_and(|parent| parent <= index || parent >= sets.len()) {
                return Err(Error::invalid(format!("the parent of set {index} is no later set")));
            }
            if !set.price.is_finite() {
                return Err(Error::invalid(format!("the price of set {index} is not finite")));
            }
        }
        Ok(Self { innermost_sets, sets })
    }

    /// The same sets, with their prices converted.
    pub(crate) fn convert<V>(
        &self,
        mut convert: impl FnMut(&Wide<W>) -> Result<Wide<V>, Error>,
    ) -> Result<Certificate<V>, Error> {
        let sets = self.sets.iter().map(|&PricedSet { parent, ref price, closed }| {
            Ok(PricedSet { parent, price: convert(price)?, closed })
        });
        let sets = sets.collect::<Result<_, Error>>()?;
        Ok(Certificate { innermost_sets: self.innermost_sets.clone(), sets })
    }
}

impl<W> Certificate<W> {
    /// The sets, each before its parent.
    pub fn sets(&self) -> &[PricedSet<W>] {
        &self.sets
    }

    /// For each vertex, the position of the smallest set that holds it.
    pub fn innermost_sets(&self) -> &[Option<usize>] {
        &self.innermost_sets
    }

    /// The vertices of the set at position `set` in ascending order, or `None` if there is no such
    /// set. Takes O(n) time.
    pub fn members(&self, set: usize) -> Option<Vec<usize>> {
        let smaller = self.sets.get(..=set)?;
        let mut inside = vec![false; self.sets.len()];
        for (index, PricedSet { parent, .. }) in smaller.iter().enumerate().rev() {
            inside[index] = index == set || parent.is_some_and(|parent| inside[parent]);
        }
        let is_member =
            |&vertex: &usize| self.innermost_sets[vertex].is_some_and(|set| inside[set]);
        Some((0..self.innermost_sets.len()).filter(is_member).collect())
    }
}

impl<W> PricedSet<W> {
    /// A set with an ordinary price, inside the set at position `parent`.
    pub fn new(parent: Option<usize>, price: Wide<W>) -> Self {
        Self { parent, price, closed: false }
    }

    /// A [closed](Self::is_closed) set.
    pub fn closed(parent: Option<usize>, price: Wide<W>) -> Self {
        Self { parent, price, closed: true }
    }

    /// The position of the smallest other set that holds this one.
    pub fn parent(&self) -> Option<usize> {
        self.parent
    }

    /// p(X), which is never negative unless the set is closed.
    pub fn price(&self) -> &Wide<W> {
        &self.price
    }

    /// Whether no arc can enter the set, so that it costs the solution a whole arc (under `largest`
    /// or `any_root`) or the arc out of the root (under `single_root`). That cost outranks any
    /// weight, and comes on top of the [`price`](Self::price).
    pub fn is_closed(&self) -> bool {
        self.closed
    }
}

#[cfg(feature = "serde")]
#[derive(serde::Deserialize)]
#[serde(rename = "Certificate", bound(deserialize = "W: Weight + serde::Deserialize<'de>"))]
struct Stored<W> {
    innermost_sets: Vec<Option<usize>>,
    sets: Vec<PricedSet<W>>,
}

#[cfg(feature = "serde")]
impl<W: Weight> TryFrom<Stored<W>> for Certificate<W> {
    type Error = Error;

    fn try_from(stored: Stored<W>) -> Result<Self, Error> {
        Self::new(stored.innermost_sets, stored.sets)
    }
}
