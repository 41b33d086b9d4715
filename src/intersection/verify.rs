//! The verifiers for intersection.

use fixedbitset::FixedBitSet;

use super::checks;
use super::problem::{Call, Size};
use super::split::Split;
use super::{Certificate, Problem};
use crate::matroid::Solution;
use crate::weight::Wide;
use crate::weight::exact::{self, Optimisation};
use crate::{Error, Matroid, Sense, Shortfall, Weight, weight};

impl<A: Matroid, B: Matroid> Problem<A, B> {
    /// Checks that `solution` is feasible, has the weight it states, and is optimal.
    ///
    /// The check is exact for exact weights. With floats, an accepted solution loses to any other
    /// at most the [`tolerance`](Weight::tolerance) of the weights in the two, whatever the
    /// certificate and the other weights.
    ///
    /// The proof assumes that both matroids keep to the [axioms](crate::matroid::check_axioms). If
    /// one does not, a wrong answer can verify.
    ///
    /// # Errors
    /// [`Error::Rejected`] with the first flaw found, [`Error::ElementOutOfRange`] or
    /// [`Error::Repeated`] for a list that is no set of elements, and the errors of
    /// [`solve`](Self::solve) for bad input.
    ///
    /// # Complexity
    /// A sort and at most three runs of the greedy algorithm for each matroid. A float certificate
    /// whose shares are too coarse to decide costs an exact solve as well.
    pub fn verify<W: Weight>(
        &self,
        weights: &[W],
        solution: &Solution<W>,
        certificate: &Certificate<W>,
    ) -> Result<(), Error> {
        self.call(|call| call.check_answer(weights, solution, certificate))
    }

    /// Checks the witness in an [`Error::RankTooLow`]. The weights say what is forbidden.
    ///
    /// # Errors
    /// As [`verify`](Self::verify).
    ///
    /// # Complexity
    /// At most two runs of the greedy algorithm for each matroid.
    pub fn verify_infeasible<W: Weight>(
        &self,
        weights: &[W],
        shortfall: &Shortfall,
    ) -> Result<(), Error> {
        self.call(|call| {
            let allowed = call.allowed(weights)?;
            let bound = bound([&call.first, &call.second], shortfall.elements(), &allowed)?;
            checks::check_shortfall(shortfall, call.needed().map(|needed| needed as u128), bound)
        })
    }
}

impl Call<'_> {
    pub(super) fn check_answer<W: Weight>(
        &self,
        weights: &[W],
        solution: &Solution<W>,
        certificate: &Certificate<W>,
    ) -> Result<(), Error> {
        let allowed = self.allowed(weights)?;
        self.check_feasible(weights, solution, &allowed)?;
        if self.size == Size::Largest {
            self.check_largest(solution.elements().len(), certificate.witness(), &allowed)?;
        }
        exact::verify(self, weights, solution.elements(), certificate)
    }

    /// Checks a solution's elements, their number and their weight.
    pub(super) fn check_feasible<W: Weight>(
        &self,
        weights: &[W],
        solution: &Solution<W>,
        allowed: &FixedBitSet,
    ) -> Result<FixedBitSet, Error> {
        let chosen = check_common([&self.first, &self.second], solution.elements(), allowed)?;
        weight::verify_total(weights, chosen.ones(), solution.weight())?;
        if let Some(needed) = self.needed() {
            checks::check_count("elements", needed, solution.elements().len())?;
        }
        Ok(chosen)
    }

    pub(super) fn check_largest(
        &self,
        size: usize,
        witness: Option<&[usize]>,
        allowed: &FixedBitSet,
    ) -> Result<(), Error> {
        let witness = checks::given(witness)?;
        checks::check_tight(bound([&self.first, &self.second], witness, allowed)?, size, witness)
    }
}

/// An answer is a set in ascending order.
impl Optimisation for Call<'_> {
    type Item = usize;
    type Proof<V> = Certificate<V>;

    const HAS_ONE_UNIT: bool = true;

    fn sense(&self) -> Sense {
        self.sense
    }

    fn elements(elements: &[usize]) -> impl Iterator<Item = usize> {
        elements.iter().copied()
    }

    fn optimise<V: Weight>(
        &self,
        weights: &[V],
        is_proved: bool,
    ) -> Result<(Vec<usize>, Option<Certificate<V>>), Error> {
        self.solve_exact(weights, is_proved, None)
    }

    fn check<V: Weight>(
        &self,
        weights: &[V],
        elements: &[usize],
        proof: &Certificate<V>,
    ) -> Result<(), Error> {
        let allowed = self.allowed(weights)?;
        let split = Split::new(weights, &allowed, self.sense, proof, elements)?;
        let floor = (self.size == Size::Any).then(Wide::zero);
        let matroids: [&dyn Matroid; 2] = [&self.first, &self.second];
        for (side, matroid) in matroids.into_iter().enumerate() {
            split.check_best(side, matroid, elements, floor.as_ref())?;
        }
        Ok(())
    }

    fn convert<U: Weight, V: Weight>(
        proof: &Certificate<U>,
        mut convert: impl FnMut(Option<usize>, &Wide<U>) -> Result<Wide<V>, Error>,
    ) -> Result<Certificate<V>, Error> {
        proof.convert(|element, share| convert(Some(element), share))
    }
}

/// Checks that `elements` are allowed and independent in both matroids.
pub(super) fn check_common(
    matroids: [&dyn Matroid; 2],
    elements: &[usize],
    allowed: &FixedBitSet,
) -> Result<FixedBitSet, Error> {
    let chosen = checks::as_set(elements.iter().copied(), allowed.len())?;
    checks::check_allowed(&chosen, allowed)?;
    for (position, matroid) in matroids.into_iter().enumerate() {
        checks::check_independent(position, matroid, elements)?;
    }
    Ok(chosen)
}

/// r₁(X) + r₂(E ∖ X), which no common independent set exceeds.
pub(super) fn bound(
    [first, second]: [&dyn Matroid; 2],
    witness: &[usize],
    allowed: &FixedBitSet,
) -> Result<u128, Error> {
    let inside = checks::as_set(witness.iter().copied(), allowed.len())?;
    let outside: Vec<usize> = allowed.difference(&inside).collect();
    Ok(first.rank_of(witness)? as u128 + second.rank_of(&outside)? as u128)
}
