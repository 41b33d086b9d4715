//! The options of a matroid union problem.

use fixedbitset::FixedBitSet;

use super::fill::{Filled, Operands};
use super::matroid::{as_copies, ground_size_of};
use super::{Parts, Solution};
use crate::builder::FixedElements;
use crate::builder::fixed_options;
use crate::builder::sense_options;
use crate::interrupt::guarded;
use crate::intersection::Certificate;
use crate::matroid::Watched;
use crate::structures::sets::everything;
use crate::weight::Wide;
use crate::{Error, Matroid, Sense, Shortfall, Weight, weight};

/// The search for a best set that splits into one independent set of each matroid.
///
/// By default that is the heaviest set of any size. [`largest`](Self::largest),
/// [`size`](Self::size), [`bases`](Self::bases) and [`partition`](Self::partition) restrict the
/// size; the last one called counts. The losing infinity, −∞ when maximising, forbids an element.
///
/// ```
/// use matroids::intersection::union::Problem;
/// use matroids::matroid::Graphic;
///
/// // The cheapest two spanning trees that share no edge.
/// let network = Graphic::new(3, [(0, 1), (0, 1), (0, 1), (1, 2), (2, 0)])?;
/// let costs = [1, 2, 3, 7, 9];
///
/// let problem = Problem::copies(&network, 2).minimize().bases();
/// let (trees, certificate) = problem.solve_certified(&costs)?;
/// assert_eq!((trees.elements(), *trees.weight()), (vec![0, 1, 3, 4], 19));
/// problem.verify(&costs, &trees, &certificate)?;
/// # Ok::<(), matroids::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Problem<M> {
    pub(super) matroids: Vec<M>,
    /// The number of parts for each matroid. It is 1 unless there is a single matroid.
    pub(super) copies: usize,
    pub(super) sense: Sense,
    pub(super) size: Size,
    pub(super) fixed: FixedElements,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Size {
    Any,
    Largest,
    Exactly(usize),
    Bases,
    Everything,
}

impl<M: Matroid> Problem<M> {
    /// One part for each of these matroids, which share a ground set. To mix families, pass them as
    /// `&dyn Matroid` or `Box<dyn Matroid>`. References to one matroid count as [`copies`](Self::copies).
    pub fn new(matroids: impl IntoIterator<Item = M>) -> Self {
        let (matroids, copies) = as_copies(matroids.into_iter().collect());
        Self {
            matroids,
            copies,
            sense: Sense::Maximize,
            size: Size::Any,
            fixed: FixedElements::default(),
        }
    }

    /// `count` parts, each independent in the same matroid.
    pub fn copies(matroid: M, count: usize) -> Self {
        Self { copies: count, ..Self::new([matroid]) }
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

    /// Takes exactly `size` elements in all.
    pub fn size(self, size: usize) -> Self {
        Self { size: Size::Exactly(size), ..self }
    }

    /// Makes each part a base of its matroid. Forbidding elements does not lower the size of a base.
    pub fn bases(self) -> Self {
        Self { size: Size::Bases, ..self }
    }

    /// Puts every element into a part.
    pub fn partition(self) -> Self {
        Self { size: Size::Everything, ..self }
    }

    /// The number that [`size`](Self::size) has set, or `None` under any other objective.
    pub fn get_size(&self) -> Option<usize> {
        if let Size::Exactly(size) = self.size { Some(size) } else { None }
    }

    fixed_options!(
            ///
            /// They go into any parts, and count towards the size. Where they do not fit together, the
            /// [`Shortfall`] is for them alone: it needs them all, and its E holds no others.
            elements in fixed
    );

    /// The best parts under `weights`, which has one entry for each element. Ties go to the lower
    /// element.
    ///
    /// ```
    /// use matroids::{intersection::union::Problem, matroid::Uniform};
    ///
    /// let bags = Problem::new([Uniform::new(5, 1), Uniform::new(5, 2)]);
    /// assert_eq!(bags.solve(&[4, 8, 1, 6, 2])?.parts(), [vec![1], vec![0, 3]]);
    /// # Ok::<(), matroids::Error>(())
    /// ```
    ///
    /// # Errors
    /// - [`Error::RankTooLow`] when no set has the size that the problem fixes.
    /// - [`Error::TooLarge`] beyond the [limit on parts](super#limits), and
    ///   [`Error::InvalidArgument`] for an empty list of matroids, which has no ground set, or for more
    ///   required elements than the size allows.
    /// - [`Error::GroundSizeMismatch`], [`Error::LengthMismatch`], [`Error::NotANumber`] or
    ///   [`Error::Infinite`] for bad input, and [`Error::Overflow`] when the total does not fit `W`.
    /// - [`Error::BrokenOracle`] when a matroid is caught breaking the axioms.
    ///
    /// # Complexity
    /// With m elements, k parts and s elements chosen, one sort and O(k(m + s²))
    /// [`circuit`](crate::IndependentSet::circuit)s; usually far fewer. For a small k,
    /// [`copies`](Self::copies) in [closed form](super#limits) take close to linear time. Memory is
    /// linear for copies, and O(km) for a list of matroids.
    pub fn solve<W: Weight>(&self, weights: &[W]) -> Result<Solution<W>, Error> {
        Ok(self.solve_certified(weights)?.0)
    }

    /// As [`solve`](Self::solve), with a proof for [`verify`](Self::verify).
    ///
    /// # Errors
    /// As [`solve`](Self::solve), whose complexity it shares.
    pub fn solve_certified<W: Weight>(
        &self,
        weights: &[W],
    ) -> Result<(Solution<W>, Certificate<W>), Error> {
        self.call(|call| {
            let (parts, certificate) = call.best_parts(weights)?;
            let weight = weight::total(weights, parts.iter().flatten().copied())?;
            Ok((Solution::new(parts, weight), certificate))
        })
    }

    /// Parts with as many elements as the problem fixes, or else with as many as possible.
    ///
    /// ```
    /// use matroids::{Error, intersection::union::Problem, matroid::Graphic};
    ///
    /// let triangle = Graphic::new(3, [(0, 1), (1, 2), (2, 0)])?;
    /// let two_forests = Problem::copies(&triangle, 2).partition();
    /// assert_eq!(two_forests.solve_unweighted()?.parts(), [vec![0, 1], vec![2]]);
    ///
    /// let one_forest = Problem::copies(&triangle, 1).partition();
    /// let Err(Error::RankTooLow(why)) = one_forest.solve_unweighted() else { panic!() };
    /// assert_eq!((why.elements(), why.available()), (&[0, 1, 2][..], 2));
    /// one_forest.verify_infeasible_unweighted(&why)?;
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Errors
    /// As [`solve`](Self::solve), whose complexity it shares.
    pub fn solve_unweighted(&self) -> Result<Parts, Error> {
        self.call(|call| call.most_parts())
    }

    pub(super) fn call<T>(&self, work: impl FnOnce(&Call) -> Result<T, Error>) -> Result<T, Error> {
        guarded(|watch| {
            let matroids =
                self.matroids.iter().map(|matroid| <Watched>::new(matroid, watch)).collect();
            let Self { copies, sense, size, .. } = *self;
            work(&Problem { matroids, copies, sense, size, fixed: self.fixed.clone() })
        })
    }
}

/// A problem as one call sees it.
pub(super) type Call<'a> = Problem<Watched<'a>>;

impl<'a> Call<'a> {
    /// It only compares weights, so it is exact for floats too.
    #[inline(never)]
    pub(super) fn best_parts<W: Weight>(
        &self,
        weights: &[W],
    ) -> Result<(Vec<Vec<usize>>, Certificate<W>), Error> {
        let [required, allowed] = self.sets(weights)?;
        let mut order: Vec<usize> = allowed.difference(&required).collect();
        order.retain(|&element| {
            self.size != Size::Any || self.sense.prefers(&weights[element], &W::zero())
        });
        self.sense.sort(&mut order, weights);

        // An element's share is the weight at which its part of the union filled up. No required element fails.
        let (filled, count) = (self.fill(&required, &allowed, &order)?, required.count_ones(..));
        let last = order[..filled.tried - count]
            .last()
            .or(order.first())
            .filter(|_| self.size != Size::Any);
        let share = |failed: Option<usize>| {
            failed
                .or(last.copied())
                .map_or_else(Wide::zero, |element| weights[element].clone().into())
        };
        let mut certificate = Certificate::new(filled.closed_by.iter().copied().map(share));
        if self.size == Size::Largest {
            certificate = certificate.with_witness(filled.closed());
        }
        Ok((filled.parts, certificate))
    }

    /// The parts of a set that is known to have them.
    pub(super) fn split(&self, set: &[usize]) -> Result<Vec<Vec<usize>>, Error> {
        let filled = Operands { matroids: &self.matroids, copies: self.copies }.fill(set, None)?;
        if filled.size() == set.len() { Ok(filled.parts) } else { Err(Error::BrokenOracle) }
    }

    fn most_parts(&self) -> Result<Parts, Error> {
        let [required, allowed] = self.unweighted_sets()?;
        let filled =
            self.fill(&required, &allowed, &Vec::from_iter(allowed.difference(&required)))?;
        let is_free = matches!(self.size, Size::Any | Size::Largest);
        let witness = if is_free { filled.closed() } else { Vec::new() };
        Ok(Parts::new(filled.parts, witness))
    }

    /// The greedy algorithm on the required elements and then the `others`, up to the size that the
    /// problem fixes.
    fn fill(
        &self,
        required: &FixedBitSet,
        allowed: &FixedBitSet,
        others: &[usize],
    ) -> Result<Filled, Error> {
        let operands = Operands { matroids: &self.matroids, copies: self.copies };
        let (mut order, count) =
            (Vec::from_iter(required.intersection(allowed)), required.count_ones(..) as u128);
        if count > 0 {
            let filled = operands.fill(&order, None)?;
            if (filled.size() as u128) < count {
                return Err(Shortfall::new(filled.closed(), count, filled.size() as u128).into());
            }
        }
        order.extend(others);
        let needed = self.needed();
        needed.map(|size| FixedElements::room(size, count)).transpose()?;
        if let Some(needed) = needed.filter(|&needed| needed > order.len() as u128) {
            return Err(Shortfall::new([], needed, order.len() as u128).into());
        }
        let filled = operands.fill(&order, needed.map(|needed| needed as usize))?;
        match (needed, filled.size() as u128) {
            (Some(needed), size) if size < needed => {
                Err(Shortfall::new(filled.closed(), needed, size).into())
            }
            _ => {
                self.each_part()
                    .zip(&filled.parts)
                    .try_for_each(|(matroid, part)| matroid.confirm(part))?;
                Ok(filled)
            }
        }
    }

    pub(super) fn part_count(&self) -> usize {
        self.matroids.len() * self.copies
    }

    pub(super) fn each_part(&self) -> impl Iterator<Item = &Watched<'a>> {
        self.matroids.iter().flat_map(|matroid| std::iter::repeat_n(matroid, self.copies))
    }

    /// The size that a solution must have, if the problem fixes it.
    pub(super) fn needed(&self) -> Option<u128> {
        let ranks = self.matroids.iter().map(|matroid| matroid.rank() as u128);
        match self.size {
            Size::Any | Size::Largest => None,
            Size::Exactly(size) => Some(size as u128),
            Size::Bases => Some(ranks.sum::<u128>() * self.copies as u128),
            Size::Everything => self.matroids.first().map(|first| first.ground_size() as u128),
        }
    }

    pub(super) fn ground_size(&self) -> Result<usize, Error> {
        ground_size_of(&self.matroids)
    }

    /// The required and the allowed elements.
    pub(super) fn sets<W: Weight>(&self, weights: &[W]) -> Result<[FixedBitSet; 2], Error> {
        self.fixed.sets(self.sense.allowed(weights, self.ground_size()?)?, Error::check_element)
    }

    pub(super) fn unweighted_sets(&self) -> Result<[FixedBitSet; 2], Error> {
        self.fixed.sets(everything(self.ground_size()?), Error::check_element)
    }
}
