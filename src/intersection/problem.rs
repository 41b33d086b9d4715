//! The options of a weighted intersection problem.

use fixedbitset::FixedBitSet;

use super::Certificate;
use super::instance::{Found, Goal, Instance, Stop};
use super::phases::Memory;
use crate::builder::sense_options;
use crate::interrupt::{Watch, guarded};
use crate::matroid::{Solution, Uniform, Watched, checked_ground_size};
use crate::weight::exact::Optimisation;
use crate::{Error, Matroid, Sense, Shortfall, Weight, weight};

/// The search for a best set that is independent in two matroids.
///
/// By default that is the heaviest set of any size. [`largest`](Self::largest),
/// [`size`](Self::size) and [`base`](Self::base) restrict the size; the last one called counts. The
/// losing infinity, −∞ when maximising, forbids an element. Pass matroids by reference to keep them.
///
/// ```
/// use matroids::intersection::Problem;
/// use matroids::matroid::Partition;
///
/// // Each element offers one job to one worker.
/// let workers = Partition::from_labels(["Ada", "Ada", "Bo", "Bo"], 1)?;
/// let jobs = Partition::from_labels(["paint", "weld", "paint", "weld"], 1)?;
/// let hours = [1_u8, 3, 2, 9];
///
/// let problem = Problem::new(&workers, &jobs).minimize().base();
/// let (plan, certificate) = problem.solve_certified(&hours)?;
/// assert_eq!((plan.elements(), *plan.weight()), (&[1, 2][..], 5));
/// problem.verify(&hours, &plan, &certificate)?;
/// # Ok::<(), matroids::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct Problem<A, B> {
    pub(super) first: A,
    pub(super) second: B,
    pub(super) sense: Sense,
    pub(super) size: Size,
    /// Whether the second matroid is only there to allow everything.
    pub(super) is_single: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Size {
    Any,
    Largest,
    Exactly(usize),
    Base,
}

impl<A: Matroid> Problem<A, Uniform> {
    /// The heaviest independent set of one matroid, for what only a `Problem` offers: a size, fixed
    /// elements, a [`ranking`](Self::ranking) or a [`Solver`](super::Solver).
    pub fn single(matroid: A) -> Self {
        let free = Uniform::free(matroid.ground_size());
        Self { is_single: true, ..Self::new(matroid, free) }
    }
}

impl<A: Matroid, B: Matroid> Problem<A, B> {
    /// The heaviest common independent set of two matroids on one ground set.
    pub fn new(first: A, second: B) -> Self {
        Self { first, second, sense: Sense::Maximize, size: Size::Any, is_single: false }
    }

    sense_options!(sense);

    /// Lets sets of every size compete, which is the default.
    pub fn any_size(self) -> Self {
        Self { size: Size::Any, ..self }
    }

    /// Takes as many elements as possible, and then the best weight.
    pub fn largest(self) -> Self {
        Self { size: Size::Largest, ..self }
    }

    /// Takes exactly `size` elements.
    pub fn size(self, size: usize) -> Self {
        Self { size: Size::Exactly(size), ..self }
    }

    /// Takes a base of both matroids. Forbidding elements does not lower the size of a base. If their ranks
    /// differ, as with more jobs than workers, there is none: use [`largest`](Self::largest).
    pub fn base(self) -> Self {
        Self { size: Size::Base, ..self }
    }

    /// The number of elements in the first matroid, and so of weights.
    pub fn ground_size(&self) -> usize {
        self.first.ground_size()
    }

    /// The number that [`size`](Self::size) has set, or `None` under any other objective.
    pub fn get_size(&self) -> Option<usize> {
        if let Size::Exactly(size) = self.size { Some(size) } else { None }
    }

    /// The best set under `weights`, which has one entry for each element.
    ///
    /// ```
    /// use matroids::matroid::{Graphic, Uniform};
    /// use matroids::{Error, intersection::Problem};
    ///
    /// let triangle = Graphic::new(3, [(0, 1), (1, 2), (2, 0)])?;
    /// let problem = Problem::new(&triangle, Uniform::free(3));
    /// assert_eq!(problem.size(2).solve(&[-4, 9, -2])?.elements(), [1, 2]);
    ///
    /// let Err(Error::RankTooLow(why)) = problem.size(3).solve(&[-4, 9, -2]) else { panic!() };
    /// assert_eq!((why.needed(), why.available()), (3, 2));
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Errors
    /// - [`Error::RankTooLow`] when there is no common base, or no set of the given size. Its
    ///   [`available`](Shortfall::available) is the size of a largest common set.
    /// - [`Error::GroundSizeMismatch`], [`Error::TooLarge`], [`Error::LengthMismatch`],
    ///   [`Error::NotANumber`] or [`Error::Infinite`] for bad input.
    /// - [`Error::Overflow`] when the total does not fit `W`. Types other than the primitive
    ///   integers must also hold the alternating sums of weights along exchange paths.
    /// - [`Error::BrokenOracle`] when a matroid is caught breaking the axioms.
    ///
    /// # Complexity
    /// Where both matroids [describe themselves](super#speed), a few dozen phases as a rule, each
    /// near-linear in the descriptions. Otherwise, with m elements and rank r, O(r) runs of Dijkstra's
    /// algorithm, each of which asks for at most r lists of
    /// [`replacements`](crate::IndependentSet::replacements) and m
    /// [`circuit`](crate::IndependentSet::circuit)s. A given size k then takes rounds of O(k) runs:
    /// usually few rounds, and at worst k. Memory is linear in m and the descriptions.
    pub fn solve<W: Weight>(&self, weights: &[W]) -> Result<Solution<W>, Error> {
        Ok(self.call(|call| call.solve_as(call, weights, false))?.0)
    }

    /// As [`solve`](Self::solve), with a proof for [`verify`](Self::verify).
    ///
    /// # Errors
    /// As [`solve`](Self::solve), whose complexity it shares.
    pub fn solve_certified<W: Weight>(
        &self,
        weights: &[W],
    ) -> Result<(Solution<W>, Certificate<W>), Error> {
        let (solution, certificate) = self.call(|call| call.solve_as(call, weights, true))?;
        Ok((solution, certificate.ok_or(Error::BrokenOracle)?))
    }

    pub(super) fn watched<'a>(&'a self, watch: &'a Watch) -> Call<'a> {
        let (first, second) =
            (<Watched>::new(&self.first, watch), <Watched>::new(&self.second, watch));
        Problem { first, second, sense: self.sense, size: self.size, is_single: self.is_single }
    }

    pub(super) fn call<T>(&self, work: impl FnOnce(&Call) -> Result<T, Error>) -> Result<T, Error> {
        guarded(|watch| work(&self.watched(watch)))
    }
}

/// A problem as one call sees it.
pub(super) type Call<'a> = Problem<Watched<'a>, Watched<'a>>;

impl Call<'_> {
    /// Solves `statement`, which is this problem with or without fixed elements.
    pub(super) fn solve_as<W: Weight>(
        &self,
        statement: &impl Optimisation<Item = usize, Proof<W> = Certificate<W>>,
        weights: &[W],
        is_proved: bool,
    ) -> Result<(Solution<W>, Option<Certificate<W>>), Error> {
        let ground_size = common_ground_size(&self.first, &self.second)?;
        Error::check_length("weights", ground_size, weights.len())?;
        let (elements, certificate) =
            statement.optimise(weights, is_proved).map_err(|error| self.advised(error))?;
        Ok((self.solution(elements, weights)?, certificate))
    }

    /// The solution with these elements, once the oracles have confirmed it.
    pub(super) fn solution<W: Weight>(
        &self,
        elements: Vec<usize>,
        weights: &[W],
    ) -> Result<Solution<W>, Error> {
        self.first.confirm(&elements).and(self.second.confirm(&elements))?;
        let weight = weight::total(weights, elements.iter().copied())?;
        Ok(Solution::new(elements, weight))
    }

    pub(super) fn advised(&self, error: Error) -> Error {
        match error {
            Error::RankTooLow(why) if self.size == Size::Base => {
                why.with_advice("; `largest()` in place of `base()` takes as many as fit").into()
            }
            other => other,
        }
    }

    /// An exact optimum, whatever the type. Only the shares of floats are rounded.
    pub(super) fn solve_exact<W: Weight>(
        &self,
        weights: &[W],
        is_proved: bool,
        memory: Option<&Memory>,
    ) -> Result<(Vec<usize>, Option<Certificate<W>>), Error> {
        let allowed = &self.allowed(weights)?;
        let needed = self.needed();
        let goal = match self.size {
            Size::Any => Goal::AnySize,
            Size::Largest | Size::Base => Goal::Largest,
            Size::Exactly(size) => Goal::Exactly(size),
        };
        let instance = Instance {
            matroids: [&self.first, &self.second],
            allowed,
            goal,
            is_proved,
            watch: &self.first.watch,
            memory,
        };
        let Found { elements, witness, shares, .. } =
            instance.best(weights, self.sense).map_err(Stop::into_error)?;
        if let Some(needed) = needed.filter(|&needed| elements.len() < needed) {
            let (largest, witness) = witness.map_or_else(
                || instance.largest().map_err(Stop::into_error),
                |witness| Ok((elements, witness)),
            )?;
            let shortfall = Shortfall::new(witness, needed as u128, largest.len() as u128);
            return Err(if largest.len() < needed {
                shortfall.into()
            } else {
                Error::BrokenOracle
            });
        }
        let Some(mut shares) = shares else { return Ok((elements, None)) };
        if self.sense == Sense::Minimize {
            shares.iter_mut().try_for_each(|share| share.try_neg().map(|cost| *share = cost))?;
        }
        let certificate = Certificate::new(shares);
        match witness.filter(|_| self.size == Size::Largest) {
            Some(witness) => Ok((elements, Some(certificate.with_witness(witness)))),
            None => Ok((elements, Some(certificate))),
        }
    }

    /// The size that a solution must have, if the problem fixes it.
    pub(super) fn needed(&self) -> Option<usize> {
        match self.size {
            Size::Any | Size::Largest => None,
            Size::Exactly(size) => Some(size),
            Size::Base if self.is_single => Some(self.first.rank()),
            Size::Base => Some(self.first.rank().max(self.second.rank())),
        }
    }

    pub(super) fn allowed<W: Weight>(&self, weights: &[W]) -> Result<FixedBitSet, Error> {
        self.sense.allowed(weights, common_ground_size(&self.first, &self.second)?)
    }
}

pub(super) fn common_ground_size(
    first: &dyn Matroid,
    second: &dyn Matroid,
) -> Result<usize, Error> {
    let (expected, found) = (checked_ground_size(first)?, second.ground_size());
    if expected == found { Ok(found) } else { Err(Error::GroundSizeMismatch { expected, found }) }
}
