//! The verifiers for union.

use fixedbitset::FixedBitSet;

use super::problem::{Call, Size};
use super::{Parts, Problem, Solution};
use crate::builder::FixedElements;
use crate::intersection::Certificate;
use crate::intersection::checks;
use crate::intersection::split::Split;
use crate::weight::Wide;
use crate::weight::exact::{self, Optimisation};
use crate::{Error, Matroid, Rejection, Sense, Shortfall, Weight, weight};

impl<M: Matroid> Problem<M> {
    /// Checks that `solution` is feasible, has the weight it states, and is optimal.
    ///
    /// It forgives floats as much as [`intersection::Problem::verify`], and like that assumes the
    /// axioms.
    ///
    /// # Errors
    /// [`Error::Rejected`] with the first flaw found, [`Error::ElementOutOfRange`] or
    /// [`Error::Repeated`] for a list that is no set of elements, and the errors of
    /// [`solve`](Self::solve) for bad input.
    ///
    /// # Complexity
    /// One sort, and at most two runs of the greedy algorithm for each part.
    ///
    /// [`intersection::Problem::verify`]: crate::intersection::Problem::verify
    pub fn verify<W: Weight>(
        &self,
        weights: &[W],
        solution: &Solution<W>,
        certificate: &Certificate<W>,
    ) -> Result<(), Error> {
        self.call(|call| {
            let [required, allowed] = call.sets(weights)?;
            let chosen = call.check_parts(solution.parts(), &required, &allowed)?;
            weight::verify_total(weights, solution.parts().concat(), solution.weight())?;
            if call.size == Size::Largest {
                call.check_largest(&chosen, checks::given(certificate.witness())?, &allowed)?;
            }
            exact::verify(call, weights, solution.parts(), certificate)
        })
    }

    /// Checks the witness in an [`Error::RankTooLow`]. The weights say what is forbidden.
    ///
    /// # Errors
    /// As [`verify`](Self::verify).
    ///
    /// # Complexity
    /// At most two runs of the greedy algorithm for each matroid, whatever the number of copies.
    pub fn verify_infeasible<W: Weight>(
        &self,
        weights: &[W],
        shortfall: &Shortfall,
    ) -> Result<(), Error> {
        self.call(|call| call.check_shortfall(shortfall, &call.sets(weights)?))
    }

    /// Checks an answer of [`solve_unweighted`](Self::solve_unweighted).
    ///
    /// # Errors
    /// As [`verify`](Self::verify), whose complexity it shares.
    pub fn verify_unweighted(&self, answer: &Parts) -> Result<(), Error> {
        self.call(|call| call.check_unweighted(answer))
    }

    /// As [`verify_infeasible`](Self::verify_infeasible), where no weight forbids an element.
    ///
    /// # Errors
    /// As [`verify`](Self::verify).
    pub fn verify_infeasible_unweighted(&self, shortfall: &Shortfall) -> Result<(), Error> {
        self.call(|call| call.check_shortfall(shortfall, &call.unweighted_sets()?))
    }
}

impl Call<'_> {
    pub(super) fn check_unweighted(&self, answer: &Parts) -> Result<(), Error> {
        let [required, allowed] = self.unweighted_sets()?;
        let chosen = self.check_parts(answer.parts(), &required, &allowed)?;
        match self.size {
            Size::Any | Size::Largest => self.check_largest(&chosen, answer.witness(), &allowed),
            Size::Exactly(_) | Size::Bases | Size::Everything => Ok(()),
        }
    }

    /// Checks that the parts are disjoint, allowed, independent and of the size that is needed.
    fn check_parts(
        &self,
        parts: &[Vec<usize>],
        required: &FixedBitSet,
        allowed: &FixedBitSet,
    ) -> Result<FixedBitSet, Error> {
        checks::check_count("parts", self.part_count(), parts.len())?;
        let chosen = checks::as_set(parts.iter().flatten().copied(), allowed.len());
        let chosen = chosen.map_err(|error| match error {
            Error::Repeated { index } => {
                let found = parts.iter().flatten().filter(|&&element| element == index).count();
                Rejection::WrongUse { index, expected: 1, found }.into()
            }
            other => other,
        })?;
        checks::check_allowed(&chosen, allowed)?;
        FixedElements::check_required(required, &chosen)?;
        for (position, (matroid, part)) in self.each_part().zip(parts).enumerate() {
            checks::check_independent(position, matroid, part)?;
        }
        if self.size == Size::Everything
            && let Some(index) = chosen.zeroes().next()
        {
            return Err(Rejection::WrongUse { index, expected: 1, found: 0 }.into());
        }
        if let Some(needed) = self.needed() {
            let needed = usize::try_from(needed).unwrap_or(usize::MAX);
            checks::check_count("elements", needed, chosen.count_ones(..))?;
        }
        Ok(chosen)
    }

    fn check_largest(
        &self,
        chosen: &FixedBitSet,
        witness: &[usize],
        allowed: &FixedBitSet,
    ) -> Result<(), Error> {
        checks::check_tight(self.bound(witness, allowed)?, chosen.count_ones(..), witness)
    }

    fn check_shortfall(
        &self,
        shortfall: &Shortfall,
        [required, allowed]: &[FixedBitSet; 2],
    ) -> Result<(), Error> {
        let count = required.count_ones(..) as u128;
        if count > 0 && shortfall.needed() == count {
            let among_required = self.bound(shortfall.elements(), &(required & allowed))?;
            return checks::check_shortfall(shortfall, Some(count), among_required);
        }
        checks::check_shortfall(
            shortfall,
            self.needed(),
            self.bound(shortfall.elements(), allowed)?,
        )
    }

    /// r₁(X) + … + rₖ(X) + |E ∖ X|, which no union of independent sets exceeds.
    fn bound(&self, witness: &[usize], allowed: &FixedBitSet) -> Result<u128, Error> {
        let inside = checks::as_set(witness.iter().copied(), allowed.len())?;
        self.matroids.iter().try_fold(allowed.difference_count(&inside) as u128, |sum, matroid| {
            Ok(sum + matroid.rank_of(witness)? as u128 * self.copies as u128)
        })
    }
}

impl Optimisation for Call<'_> {
    type Item = Vec<usize>;
    type Proof<V> = Certificate<V>;

    fn sense(&self) -> Sense {
        self.sense
    }

    fn elements(parts: &[Vec<usize>]) -> impl Iterator<Item = usize> {
        parts.iter().flatten().copied()
    }

    fn optimise<V: Weight>(
        &self,
        weights: &[V],
        is_proved: bool,
    ) -> Result<(Vec<Vec<usize>>, Option<Certificate<V>>), Error> {
        self.best_parts(weights).map(|(parts, proof)| (parts, is_proved.then_some(proof)))
    }

    fn check<V: Weight>(
        &self,
        weights: &[V],
        parts: &[Vec<usize>],
        proof: &Certificate<V>,
    ) -> Result<(), Error> {
        let ([required, allowed], zero) = (self.sets(weights)?, Wide::zero());
        let split = Split::new(weights, &allowed, self.sense, proof, &parts.concat())?;
        let mut worst: Option<Wide<V>> = None;
        for element in allowed.ones() {
            let share = split.share(0, element)?;
            // Where the rest does not fit the type, its two terms can still be compared.
            let [plus, minus] = match split.share(1, element) {
                Ok(rest) => [rest, zero.clone()],
                Err(_) => [self.sense.gain(&weights[element])?, share.clone()],
            };
            let (low, high) =
                if split.is_chosen(element) { (&minus, &plus) } else { (&plus, &minus) };
            if !required[element] {
                split.check_at_most(low, high, element)?;
            }
            worst = worst.into_iter().chain([share]).min_by(Wide::order);
        }
        let floor = worst.filter(|_| self.size != Size::Any).unwrap_or(zero);
        self.each_part()
            .zip(parts)
            .try_for_each(|(matroid, part)| split.check_best(0, matroid, part, Some(&floor)))
    }

    // A share counts in every part, so it must not move with its element's weight.
    fn convert<U: Weight, V: Weight>(
        proof: &Certificate<U>,
        mut convert: impl FnMut(Option<usize>, &Wide<U>) -> Result<Wide<V>, Error>,
    ) -> Result<Certificate<V>, Error> {
        proof.convert(|_, share| convert(None, share))
    }
}
