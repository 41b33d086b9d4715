//! Solving and verifying with weights that round, for any problem that has certificates.

use fixedbitset::FixedBitSet;

use super::fixed::{Grid, ShortGrid};
use super::{Expansion, Lifted, Lifter, Lower, doubled, magnitude, may_round, rounds};
use crate::structures::Sort;
use crate::weight::{self, Class, Weight, Wide, is_machine_float};
use crate::{Error, Rejection, Sense};

/// A problem whose solver and verifier are right for exact weights.
pub(crate) trait Optimisation {
    /// An answer is a list of these: elements, or sets of them.
    type Item;
    type Proof<V>;

    /// Whether the solver rounds all numbers of a proof to one unit, which follows the answer's mean
    /// weight. Otherwise each is as precise as its type allows.
    const HAS_ONE_UNIT: bool = false;

    fn sense(&self) -> Sense;

    fn elements(answer: &[Self::Item]) -> impl Iterator<Item = usize>;

    /// An optimum, with its proof if that is asked for.
    fn optimise<V: Weight>(
        &self,
        weights: &[V],
        is_proved: bool,
    ) -> Result<Outcome<Self, V>, Error>;

    /// Checks that a feasible answer is optimal. If `V` rounds, this forgives the tolerance of every
    /// number that it reads, however large.
    fn check<V: Weight>(
        &self,
        weights: &[V],
        answer: &[Self::Item],
        proof: &Self::Proof<V>,
    ) -> Result<(), Error>;

    /// The proof with each of its numbers converted. Where one is the part of an element's weight
    /// that counts in one matroid, `convert` is told the element.
    fn convert<U: Weight, V: Weight>(
        proof: &Self::Proof<U>,
        convert: impl FnMut(Option<usize>, &Wide<U>) -> Result<Wide<V>, Error>,
    ) -> Result<Self::Proof<V>, Error>;
}

type Outcome<P, V> = (Vec<<P as Optimisation>::Item>, Option<<P as Optimisation>::Proof<V>>);

/// An exact optimum, whatever the type. Only the numbers in its proof are rounded.
pub(crate) fn optimise<P: Optimisation, W: Weight>(
    problem: &P,
    weights: &[W],
    is_proved: bool,
) -> Result<Outcome<P, W>, Error> {
    fn run<P: Optimisation, V: Weight, W: Weight>(
        problem: &P,
        lifted: &[V],
        way_back: impl Lower<V, W>,
        is_proved: bool,
    ) -> Result<Outcome<P, W>, Error> {
        let (answer, proof) = problem.optimise(lifted, is_proved)?;
        let rounded = proof.map(|proof| P::convert(&proof, |_, value| way_back.lower(value)));
        Ok((answer, rounded.transpose()?))
    }

    if const { may_round::<W>() } && rounds(weights) {
        problem.sense().check_weights(weights)?;
        let solve = |lifted: Lifted<W>| match lifted {
            Lifted::Fixed(lifted, grid) => run(problem, lifted, grid, is_proved),
            Lifted::Expanded(lifted, terms) => run(problem, lifted, terms, is_proved),
        };
        return Lifter::new().solve((weights, problem.sense()), solve, |outcome, is_capped| {
            P::elements(&outcome.0).any(is_capped)
        });
    }
    // Machine floats have returned by now, and need no solver of their own.
    if const { is_machine_float::<W>() } {
        Err(Error::overflow())
    } else {
        problem.optimise(weights, is_proved)
    }
}

/// Checks that a feasible answer is optimal, for valid weights. If they round, an accepted answer
/// loses to a rival at most the tolerances of the weights in the two.
///
/// A proof's own numbers can be too coarse to show that, or forged to be. So there are three steps.
/// Exact arithmetic on the proof nearly always accepts. If not, the proof must at least fit the
/// answer as well as numbers of its size can. Then the exact optimum decides.
pub(crate) fn verify<P: Optimisation, W: Weight>(
    problem: &P,
    weights: &[W],
    answer: &[P::Item],
    proof: &P::Proof<W>,
) -> Result<(), Error> {
    if !(const { may_round::<W>() } && rounds(weights)) {
        return problem.check(weights, answer, proof);
    }
    let mut chosen = FixedBitSet::with_capacity(weights.len());
    chosen.extend(P::elements(answer));
    let claim = Claim { problem, weights, answer, chosen };
    let (mean, median) = claim.typical_tolerances();
    // Where a few weights outweigh the rest, so does the rounding of the proof. The plain check then
    // keeps them from hiding a mistake among the others.
    let is_uneven = doubled(median.clone(), 8).is_some_and(|bound| bound < mean);
    let is_rough = P::HAS_ONE_UNIT || is_uneven && problem.check(weights, answer, proof).is_ok();
    if claim.is_shown_by(proof, if is_rough { mean } else { median }) {
        return Ok(());
    }
    match problem.check(weights, answer, proof) {
        Ok(()) | Err(Error::Overflow { .. }) => {}
        Err(flaw) => return Err(flaw),
    }
    match Lifter::new().lift(weights, None) {
        Lifted::Fixed(lifted, _) => claim.compare_with_optimum(lifted),
        Lifted::Expanded(lifted, _) => claim.compare_with_optimum(lifted),
    }
}

/// An answer that is said to be optimal.
struct Claim<'a, P: Optimisation, W> {
    problem: &'a P,
    weights: &'a [W],
    answer: &'a [P::Item],
    chosen: FixedBitSet,
}

impl<P: Optimisation, W: Weight> Claim<'_, P, W> {
    /// The mean and the median over the answer. A type that cannot divide gives the median for both,
    /// which is at most twice the mean.
    fn typical_tolerances(&self) -> (W, W) {
        let mut all =
            Vec::from_iter(self.chosen.ones().map(|e| magnitude(&self.weights[e]).tolerance()));
        let median =
            all.len().checked_sub(1).map_or_else(W::zero, |last| all.select(last / 2).clone());
        let parts = all.iter().map(|tolerance| weight::to_float(tolerance) / all.len() as f64);
        let mean = is_machine_float::<W>().then(|| weight::from_float(parts.sum())).flatten();
        (mean.unwrap_or_else(|| median.clone()), median)
    }

    fn is_shown_by(&self, proof: &P::Proof<W>, allowance: W) -> bool {
        let sizes = || self.chosen.ones().map(|element| magnitude(&self.weights[element]));
        if const { !is_machine_float::<W>() } {
            let lift = |value: &W, _| Expansion::new(value);
            return self.is_shown_exactly(proof, &allowance, |_| true, lift).is_some();
        }
        let finite = self.weights.iter().filter(|weight| weight.class() == Class::Finite);
        let largest = sizes().reduce(|most, size| if size > most { size } else { most });
        let mut candidates = largest.iter().chain(finite);
        let scale = candidates.find(|size| !size.is_zero()).unwrap_or(&allowance);
        let (short, long) = (ShortGrid::around(scale), Grid::around(scale));
        short
            .and_then(|grid| {
                self.is_shown_exactly(
                    proof,
                    &allowance,
                    |value| grid.reaches(value),
                    |value, up| grid.lift(value, up),
                )
            })
            .or_else(|| {
                self.is_shown_exactly(
                    proof,
                    &allowance,
                    |value| long.reaches(value),
                    |value, up| long.lift(value, up),
                )
            })
            .is_some()
    }

    /// Checks the proof without any tolerance, on weights that favour the answer a little.
    ///
    /// All values count fourfold. Each weight then moves by its tolerance, and a chosen one by up to
    /// twice `allowance` more, which covers the rounding of the proof. That is the mean or
    /// the median of their tolerances, so together they move by at most four times those.
    fn is_shown_exactly<V: Weight>(
        &self,
        proof: &P::Proof<W>,
        allowance: &W,
        reaches: impl Fn(&W) -> bool,
        lift: impl Fn(&W, bool) -> V,
    ) -> Option<()> {
        let is_maximal = self.problem.sense() == Sense::Maximize;
        let moved = |value: V, amount: &V, is_upward: bool| {
            let value = doubled(value, 2)?;
            if is_upward { value.try_add(amount) } else { value.try_sub(amount) }
        };
        let allowance = lift(allowance, false);
        let favour = |(element, weight): (usize, &W)| {
            if !reaches(weight) || weight.class() != Class::Finite {
                // Beyond a grid a weight is lifted to a milder one, which is safe only for an unchosen loser.
                let is_safe =
                    !self.chosen[element] && self.problem.sense().prefers(&W::zero(), weight);
                return doubled(
                    lift(weight, true),
                    if weight.class() == Class::Finite { 2 } else { 0 },
                )
                .filter(|_| is_safe);
            }
            let mut amount = lift(&weight.tolerance(), false);
            if self.chosen[element] {
                amount =
                    allowance.try_add(if amount < allowance { &allowance } else { &amount })?;
            }
            let is_upward = self.chosen[element] == is_maximal;
            moved(lift(weight, !is_upward), &amount, is_upward)
        };
        let mut is_lifted = true;
        let or_note = |value: Option<V>| {
            is_lifted &= value.is_some();
            value.unwrap_or_else(V::zero)
        };
        let favouring = Vec::from_iter(self.weights.iter().enumerate().map(favour).map(or_note));
        is_lifted.then_some(())?;
        let convert = |element: Option<usize>, value: &Wide<W>| {
            let lifted = lift(&value.to_weight().ok().filter(|_| value.is_finite())?, false);
            match element.is_some_and(|element| self.chosen.contains(element)) {
                true => moved(lifted, &allowance, is_maximal),
                false => doubled(lifted, 2),
            }
        };
        let converted = P::convert(proof, |element, value| {
            convert(element, value).map(Wide::from).ok_or_else(Error::overflow)
        });
        self.problem.check(&favouring, self.answer, &converted.ok()?).ok()
    }

    /// Finds an exact optimum, has it verified, and checks that the answer loses to it no more than
    /// the tolerances of its own weights.
    fn compare_with_optimum<V: Weight>(&self, lifted: &[V]) -> Result<(), Error> {
        let (best, proof) = self.problem.optimise(lifted, true)?;
        let proof = proof.ok_or(Error::BrokenOracle)?;
        self.problem.check(lifted, &best, &proof)?;

        let sum = |values: &mut dyn Iterator<Item = W>| {
            Expansion::sum(values).ok_or_else(Error::overflow)
        };
        let weight = |element: usize| self.weights[element].clone();
        let own = sum(&mut self.chosen.ones().map(weight))?;
        let tolerance = sum(&mut self.chosen.ones().map(|element| weight(element).tolerance()))?;
        let difference = sum(&mut P::elements(&best).map(weight))?.try_sub(&own);
        if magnitude(&difference.ok_or_else(Error::overflow)?) <= tolerance {
            return Ok(());
        }
        let mut differing = self.chosen.clone();
        P::elements(&best).for_each(|element| differing.toggle(element));
        let missing = differing.difference(&self.chosen).chain(differing.ones()).next();
        Err(Rejection::Improvable { index: missing.unwrap_or(0) }.into())
    }
}
