//! Intersection with required and forbidden elements, as a problem on minors.

use fixedbitset::FixedBitSet;

use super::checks::{as_set, check_count, check_shortfall};
use super::phases::Memory;
use super::problem::{Call, Size};
use super::verify::bound;
use super::{Certificate, Problem};
use crate::builder::FixedElements;
use crate::builder::fixed_options;
use crate::builder::sense_options;
use crate::interrupt::{Watch, guarded};
use crate::matroid::{Minor, Solution, Watched};
use crate::structures::sets::{ascending, everything};
use crate::weight::Wide;
use crate::weight::exact::{self, Optimisation};
use crate::{Error, Matroid, Rejection, Sense, Shortfall, Weight};

/// A [`Problem`] with required or forbidden elements. It has the same options and methods.
///
/// Its certificates and witnesses use the caller's numbers, and speak of the other elements in the
/// matroids with the required ones contracted. Where those cannot all be chosen together, the
/// [`Shortfall`] is for the required elements alone: it needs them all, and its E holds no others.
///
/// ```
/// use matroids::intersection::Problem;
/// use matroids::matroid::Partition;
///
/// let workers = Partition::from_labels(["Ada", "Ada", "Bo", "Bo"], 1)?;
/// let jobs = Partition::from_labels(["paint", "weld", "paint", "weld"], 1)?;
/// let problem = Problem::new(&workers, &jobs).minimize().base().require([0]);
/// let (plan, certificate) = problem.solve_certified(&[1, 3, 2, 9])?;
/// assert_eq!((plan.elements(), *plan.weight()), (&[0, 3][..], 10));
/// problem.verify(&[1, 3, 2, 9], &plan, &certificate)?;
/// # Ok::<(), matroids::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Constrained<A, B> {
    pub(super) problem: Problem<A, B>,
    pub(super) fixed: FixedElements,
}

impl<A: Matroid, B: Matroid> Problem<A, B> {
    /// Makes every solution hold these elements. They count towards its size.
    pub fn require(self, elements: impl IntoIterator<Item = usize>) -> Constrained<A, B> {
        self.with_fixed(FixedElements::default()).require(elements)
    }

    /// Keeps these elements out of every solution, as the losing infinity would.
    pub fn forbid(self, elements: impl IntoIterator<Item = usize>) -> Constrained<A, B> {
        self.with_fixed(FixedElements::default()).forbid(elements)
    }

    pub(crate) fn with_fixed(self, fixed: FixedElements) -> Constrained<A, B> {
        Constrained { problem: self, fixed }
    }
}

/// With no elements required or forbidden yet.
impl<A: Matroid, B: Matroid> From<Problem<A, B>> for Constrained<A, B> {
    fn from(problem: Problem<A, B>) -> Self {
        problem.with_fixed(FixedElements::default())
    }
}

macro_rules! options {
    ($($name:ident($($argument:ident: $kind:ty)?)),*) => {$(
        #[doc = concat!("As [`Problem::", stringify!($name), "`].")]
        pub fn $name(self $(, $argument: $kind)?) -> Self {
            Self { problem: self.problem.$name($($argument)?), ..self }
        }
    )*};
}

type Contracted<'a> = Minor<&'a dyn Matroid>;

/// The problem on the elements that are left to decide.
pub(super) struct Rest<'a> {
    problem: Problem<Contracted<'a>, Contracted<'a>>,
    /// The caller's numbers for them, in ascending order.
    pub(super) free: Vec<usize>,
    required: FixedBitSet,
}

impl Rest<'_> {
    pub(super) fn matroids(&self) -> [&dyn Matroid; 2] {
        [&self.problem.first, &self.problem.second]
    }

    pub(super) fn select<T: Clone>(&self, all: &[T]) -> Vec<T> {
        self.free.iter().map(|&element| all[element].clone()).collect()
    }

    fn renumbered(&self, elements: &[usize]) -> Result<Vec<usize>, Error> {
        as_set(elements.iter().copied(), self.required.len())?;
        Ok(elements.iter().filter_map(|element| self.free.binary_search(element).ok()).collect())
    }

    fn originals<'b>(&'b self, elements: &'b [usize]) -> impl Iterator<Item = usize> + 'b {
        elements.iter().map(|&element| self.free[element])
    }

    fn count(&self) -> u128 {
        self.required.count_ones(..) as u128
    }

    /// The error in the caller's numbers.
    fn restate(&self, error: Error) -> Error {
        match error {
            Error::RankTooLow(why) => {
                let [needed, available] =
                    [why.needed(), why.available()].map(|size| size + self.count());
                Shortfall::new(self.originals(why.elements()), needed, available).into()
            }
            Error::Overflow { index } => {
                Error::Overflow { index: index.map(|index| self.free[index]) }
            }
            Error::Rejected(Rejection::Improvable { index }) => {
                Rejection::Improvable { index: self.free[index] }.into()
            }
            Error::Rejected(Rejection::NotTight { set }) => {
                Rejection::NotTight { set: self.originals(&set).collect() }.into()
            }
            other => other,
        }
    }
}

impl<A: Matroid, B: Matroid> Constrained<A, B> {
    sense_options!(problem.sense);
    options!(any_size(), largest(), size(size: usize), base());

    /// As [`Problem::ground_size`].
    pub fn ground_size(&self) -> usize {
        self.problem.ground_size()
    }

    /// As [`Problem::get_size`].
    pub fn get_size(&self) -> Option<usize> {
        self.problem.get_size()
    }

    fixed_options!(elements in fixed);

    /// As [`Problem::solve`].
    ///
    /// # Errors
    /// As there. [`Error::RankTooLow`] also if the required elements are forbidden or dependent,
    /// [`Error::ElementOutOfRange`], and [`Error::InvalidArgument`] if they exceed a given size.
    pub fn solve<W: Weight>(&self, weights: &[W]) -> Result<Solution<W>, Error> {
        Ok(self.call(|call| call.problem.solve_as(call, weights, false))?.0)
    }

    /// As [`Problem::solve_certified`].
    ///
    /// # Errors
    /// As [`solve`](Self::solve).
    pub fn solve_certified<W: Weight>(
        &self,
        weights: &[W],
    ) -> Result<(Solution<W>, Certificate<W>), Error> {
        let (solution, certificate) =
            self.call(|call| call.problem.solve_as(call, weights, true))?;
        Ok((solution, certificate.ok_or(Error::BrokenOracle)?))
    }

    /// As [`Problem::verify`].
    ///
    /// # Errors
    /// As there.
    pub fn verify<W: Weight>(
        &self,
        weights: &[W],
        solution: &Solution<W>,
        certificate: &Certificate<W>,
    ) -> Result<(), Error> {
        self.call(|call| call.check_answer(weights, solution, certificate))
    }

    /// As [`Problem::verify_infeasible`].
    ///
    /// # Errors
    /// As there.
    pub fn verify_infeasible<W: Weight>(
        &self,
        weights: &[W],
        shortfall: &Shortfall,
    ) -> Result<(), Error> {
        self.call(|call| call.check_infeasible(weights, shortfall))
    }

    pub(crate) fn watched<'a>(&'a self, watch: &'a Watch) -> ConstrainedCall<'a> {
        self.problem.watched(watch).with_fixed(self.fixed.clone())
    }

    pub(super) fn call<T>(
        &self,
        work: impl FnOnce(&ConstrainedCall) -> Result<T, Error>,
    ) -> Result<T, Error> {
        guarded(|watch| work(&self.watched(watch)))
    }
}

pub(super) type ConstrainedCall<'a> = Constrained<Watched<'a>, Watched<'a>>;

impl ConstrainedCall<'_> {
    pub(crate) fn check_answer<W: Weight>(
        &self,
        weights: &[W],
        solution: &Solution<W>,
        certificate: &Certificate<W>,
    ) -> Result<(), Error> {
        let ([required, allowed], elements) = (self.sets(weights)?, solution.elements());
        let chosen = self.problem.check_feasible(weights, solution, &allowed)?;
        FixedElements::check_required(&required, &chosen)?;
        if self.problem.size == Size::Largest {
            let rest = self.rest(weights)?;
            let witness =
                certificate.witness().map(|witness| rest.renumbered(witness)).transpose()?;
            let (size, everything) =
                (elements.len() - rest.count() as usize, everything(rest.free.len()));
            rest.problem
                .watched(self.watch())
                .check_largest(size, witness.as_deref(), &everything)
                .map_err(|error| rest.restate(error))?;
        }
        exact::verify(self, weights, elements, certificate)
    }

    pub(crate) fn check_infeasible<W: Weight>(
        &self,
        weights: &[W],
        shortfall: &Shortfall,
    ) -> Result<(), Error> {
        let [required, allowed] = self.sets(weights)?;
        let count = required.count_ones(..) as u128;
        let among_required = bound(self.matroids(), shortfall.elements(), &(&required & &allowed))?;
        let verdict = check_shortfall(shortfall, Some(count), among_required);
        match self.rest(weights) {
            Err(Error::RankTooLow(_)) => verdict,
            rest => {
                let bound = self.bound(&rest?, shortfall.elements())?;
                check_shortfall(
                    shortfall,
                    self.problem.needed().map(|needed| needed as u128),
                    bound,
                )
            }
        }
    }

    /// As [`Optimisation::optimise`], for a solver that keeps a `memory`.
    pub(super) fn solve_again<V: Weight>(
        &self,
        weights: &[V],
        is_proved: bool,
        memory: &Memory,
    ) -> Result<(Vec<usize>, Option<Certificate<V>>), Error> {
        self.solve_rest(weights, is_proved, Some(memory))
            .map_err(|error| self.problem.advised(error))
    }

    fn solve_rest<V: Weight>(
        &self,
        weights: &[V],
        is_proved: bool,
        memory: Option<&Memory>,
    ) -> Result<(Vec<usize>, Option<Certificate<V>>), Error> {
        if self.fixed.required.is_empty() && self.fixed.forbidden.is_empty() {
            return self.problem.solve_exact(weights, is_proved, memory);
        }
        let rest = self.rest(weights)?;
        let found = rest.problem.watched(self.watch()).solve_exact(
            &rest.select(weights),
            is_proved,
            memory,
        );
        let (elements, proof) = found.map_err(|error| rest.restate(error))?;
        let restated = proof.map(|proof| {
            let mut shares = vec![Wide::zero(); weights.len()];
            rest.free
                .iter()
                .zip(proof.split())
                .for_each(|(&element, share)| shares[element] = share.clone());
            let witness = proof.witness().map(|witness| rest.originals(witness));
            witness.into_iter().fold(Certificate::new(shares), Certificate::with_witness)
        });
        Ok((ascending(rest.originals(&elements).chain(rest.required.ones())), restated))
    }

    pub(super) fn watch(&self) -> &Watch {
        &self.problem.first.watch
    }

    /// The shortfall that a set shows, which was found by other means.
    pub(crate) fn shortfall<W: Weight>(
        &self,
        weights: &[W],
        witness: Vec<usize>,
    ) -> Result<Shortfall, Error> {
        let bound = self.bound(&self.rest(weights)?, &witness)?;
        let needed =
            self.problem.needed().map(|needed| needed as u128).filter(|&needed| bound < needed);
        Ok(Shortfall::new(witness, needed.ok_or(Error::BrokenOracle)?, bound))
    }

    /// Fails with the witness unless the required elements are allowed and independent in both matroids.
    pub(crate) fn check_required<W: Weight>(&self, weights: &[W]) -> Result<(), Error> {
        let [required, allowed] = self.sets(weights)?;
        let (usable, needed) = (&required & &allowed, required.count_ones(..) as u128);
        for witness in [Vec::new(), usable.ones().collect()] {
            let available = bound(self.matroids(), &witness, &usable)?;
            if available < needed {
                return Err(Shortfall::new(witness, needed, available).among_required().into());
            }
        }
        Ok(())
    }

    pub(super) fn matroids(&self) -> [&dyn Matroid; 2] {
        [&self.problem.first, &self.problem.second]
    }

    /// The required and the allowed elements.
    pub(super) fn sets<W: Weight>(&self, weights: &[W]) -> Result<[FixedBitSet; 2], Error> {
        self.fixed.sets(self.problem.allowed(weights)?, Error::check_element)
    }

    fn bound(&self, rest: &Rest, witness: &[usize]) -> Result<u128, Error> {
        let everything = everything(rest.free.len());
        Ok(rest.count() + bound(rest.matroids(), &rest.renumbered(witness)?, &everything)?)
    }

    pub(super) fn rest<W: Weight>(&self, weights: &[W]) -> Result<Rest<'_>, Error> {
        self.check_required(weights)?;
        let [required, allowed] = self.sets(weights)?;
        let (free, count) =
            (Vec::from_iter(allowed.difference(&required)), required.count_ones(..));
        let [first, second] = self
            .matroids()
            .map(|matroid| Minor::of(matroid, free.clone(), required.ones().collect()));
        let size = match self.problem.needed() {
            Some(size) => Size::Exactly(FixedElements::room(size as u128, count as u128)? as usize),
            None => self.problem.size,
        };
        Ok(Rest {
            problem: Problem { first, second, sense: self.problem.sense, size, is_single: false },
            free,
            required,
        })
    }
}

/// An answer is a set in ascending order.
impl Optimisation for ConstrainedCall<'_> {
    type Item = usize;
    type Proof<V> = Certificate<V>;

    const HAS_ONE_UNIT: bool = true;

    fn sense(&self) -> Sense {
        self.problem.sense
    }

    fn elements(elements: &[usize]) -> impl Iterator<Item = usize> {
        elements.iter().copied()
    }

    fn optimise<V: Weight>(
        &self,
        weights: &[V],
        is_proved: bool,
    ) -> Result<(Vec<usize>, Option<Certificate<V>>), Error> {
        self.solve_rest(weights, is_proved, None)
    }

    fn check<V: Weight>(
        &self,
        weights: &[V],
        elements: &[usize],
        proof: &Certificate<V>,
    ) -> Result<(), Error> {
        check_count("shares", weights.len(), proof.split().len())?;
        let rest = self.rest(weights)?;
        let proof = Certificate::new(rest.select(proof.split()));
        rest.problem
            .watched(self.watch())
            .check(&rest.select(weights), &rest.renumbered(elements)?, &proof)
            .map_err(|error| rest.restate(error))
    }

    fn convert<U: Weight, V: Weight>(
        proof: &Certificate<U>,
        convert: impl FnMut(Option<usize>, &Wide<U>) -> Result<Wide<V>, Error>,
    ) -> Result<Certificate<V>, Error> {
        Call::convert(proof, convert)
    }
}
