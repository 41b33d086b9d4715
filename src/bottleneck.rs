//! The answer to a search for the best worst element, and what its verifiers share.

use crate::structures::sets::ascending;
use crate::{Error, Rejection, Sense, Violation, Weight};

/// A solution whose worst element is as good as can be: the heaviest is lightest when minimising, and the
/// lightest is heaviest when maximising. [`intersection::Problem::bottleneck`](crate::intersection::Problem::bottleneck)
/// and [`branching::Problem::bottleneck`](crate::branching::Problem::bottleneck) find one.
///
/// It carries its proof, as witnesses of type `Why` that better solutions do not exist.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Bottleneck<W, Why> {
    #[cfg_attr(feature = "serde", serde(deserialize_with = "crate::structures::sets::read"))]
    elements: Vec<usize>,
    worst: Option<W>,
    sense: Sense,
    witnesses: Vec<Why>,
}

impl<W: Weight, Why> Bottleneck<W, Why> {
    /// An answer from elsewhere, to hand to a verifier.
    pub fn new(
        elements: impl IntoIterator<Item = usize>,
        worst: Option<W>,
        sense: Sense,
        witnesses: impl IntoIterator<Item = Why>,
    ) -> Self {
        Self {
            elements: ascending(elements),
            worst,
            sense,
            witnesses: witnesses.into_iter().collect(),
        }
    }

    /// The chosen elements or arcs, in ascending order.
    pub fn elements(&self) -> &[usize] {
        &self.elements
    }

    /// The weight of the worst of them, unless there are none.
    pub fn worst(&self) -> Option<&W> {
        self.worst.as_ref()
    }

    /// Unless nothing is chosen, the first shows that the problem is infeasible with only the elements that
    /// are better than the worst. Under `largest`, the last shows that no solution has one element more.
    pub fn witnesses(&self) -> &[Why] {
        &self.witnesses
    }

    /// The elements that are worse still, under the weights that it was found for. Forbid them, and the problem's solutions are exactly those with
    /// the best worst element, so that `solve` finds the best sum among those.
    pub fn worse<'a>(&'a self, weights: &'a [W]) -> impl Iterator<Item = usize> + 'a {
        (0..weights.len()).filter(|&element| {
            self.worst.as_ref().is_some_and(|worst| self.sense.prefers(worst, &weights[element]))
        })
    }

    /// The elements that are no better than the worst.
    pub(crate) fn no_better<'a>(&'a self, weights: &'a [W]) -> impl Iterator<Item = usize> + 'a {
        (0..weights.len()).filter(|&element| {
            self.worst.as_ref().is_some_and(|worst| !self.sense.prefers(&weights[element], worst))
        })
    }

    pub(crate) fn with_witnesses(self, witnesses: impl IntoIterator<Item = Why>) -> Self {
        Self { witnesses: witnesses.into_iter().collect(), ..self }
    }

    /// For elements that are in range, as yet without a proof.
    pub(crate) fn of(elements: Vec<usize>, weights: &[W], sense: Sense) -> Self {
        let worst = worst_of(&elements, weights, sense).cloned();
        Self::new(elements, worst, sense, [])
    }

    /// Checks the stated weight of elements that are in range, and that there is a witness for it and `more`.
    pub(crate) fn check_claim(
        &self,
        weights: &[W],
        sense: Sense,
        more: usize,
    ) -> Result<(), Error> {
        let (expected, found) = (usize::from(self.worst.is_some()) + more, self.witnesses.len());
        if self.sense != sense || self.worst() != worst_of(&self.elements, weights, sense) {
            Err(Rejection::unproven("the stated worst weight is not that of the chosen elements")
                .into())
        } else if expected != found {
            Err(Rejection::WrongCount { what: "witnesses", expected, found }.into())
        } else {
            Ok(())
        }
    }
}

impl<W> Bottleneck<W, Violation> {
    /// The chosen arcs of a branching, in ascending order.
    pub fn arcs(&self) -> &[usize] {
        &self.elements
    }
}

fn worst_of<'a, W: Weight>(elements: &[usize], weights: &'a [W], sense: Sense) -> Option<&'a W> {
    elements.iter().map(|&element| &weights[element]).max_by(|a, b| sense.best_first(*a, *b))
}
