//! Splitting elements among parts so that the loads are fair.
//!
//! As many elements as possible are placed, each in a part that accepts it, and each part is independent in
//! a matroid of its own. The loads are *leximin*: the least is as great as can be, then the second least,
//! and so on. Or they maximise the sum of your own [gains](Problem::gains).
//!
//! ```
//! use matroids::intersection::fair::Problem;
//!
//! // Three reviewers, and the papers that each could review.
//! let problem = Problem::accepting(6, [vec![0], vec![0, 1, 2], vec![1, 2, 3, 4, 5]])?;
//! let (reviews, certificate) = problem.solve_certified()?;
//! assert_eq!(reviews, [vec![0], vec![1, 2], vec![3, 4, 5]]);
//! problem.verify(&reviews, &certificate)?;
//! # Ok::<(), matroids::Error>(())
//! ```

mod model;

use self::model::Model;
pub use super::Certificate;
use crate::builder::FixedElements;
use crate::builder::fixed_options;
use crate::interrupt::guarded;
use crate::matroid::{MAX_ELEMENTS, Uniform, Watched, is_subset};
use crate::structures::Sort;
use crate::{Error, Matroid, Shortfall};

/// The search for the fairest parts. See the [module](self).
#[derive(Clone, Debug)]
#[must_use]
pub struct Problem<M = Uniform> {
    matroids: Vec<M>,
    terms: Terms,
}

#[derive(Clone, Debug)]
struct Terms {
    element_count: usize,
    /// The elements that each part accepts.
    lists: Vec<Vec<usize>>,
    /// For each part and load, the rank of the next element's gain among all gains. `None` for leximin.
    gains: Option<Vec<Vec<u32>>>,
    fixed: FixedElements,
}

impl Problem {
    /// One part for each list, which takes any number of the elements in it.
    ///
    /// # Errors
    /// As [`new`](Self::new).
    pub fn accepting(
        element_count: usize,
        lists: impl IntoIterator<Item = impl IntoIterator<Item = usize>>,
    ) -> Result<Self, Error> {
        let lists = lists
            .into_iter()
            .map(|list| Vec::from_iter(list.into_iter().take(element_count.saturating_add(1))));
        Self::new(
            element_count,
            lists.map(|list| (Uniform::free(list.len()), list)).map(|(free, list)| (list, free)),
        )
    }
}

impl<M: Matroid> Problem<M> {
    /// Each part is a list of the elements that it accepts, among `0..element_count`, and a matroid whose
    /// element `i` stands for the `i`-th of those. It costs time and memory only for its own list.
    ///
    /// ```
    /// use matroids::{intersection::fair::Problem, matroid::Partition};
    ///
    /// // Shifts 0 and 1 are on Monday, and nobody works twice a day.
    /// let day = ["Mon", "Mon", "Tue", "Wed"];
    /// let person = |shifts: Vec<usize>| Partition::from_labels(shifts.iter().map(|&s| day[s]), 1).map(|days| (shifts, days));
    /// let rota = Problem::new(4, [person(vec![0, 1])?, person(vec![1, 2, 3])?])?.solve()?;
    /// assert_eq!(rota, [vec![0], vec![1, 2, 3]]);
    /// # Ok::<(), matroids::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::ElementOutOfRange`], [`Error::InvalidArgument`] naming a part whose list repeats an
    /// element or is not as long as its matroid, or [`Error::TooLarge`] beyond half of
    /// [`MAX_ELEMENTS`] elements, parts or entries in all lists.
    pub fn new(
        element_count: usize,
        parts: impl IntoIterator<Item = (impl IntoIterator<Item = usize>, M)>,
    ) -> Result<Self, Error> {
        Error::check_limit("elements", element_count, MAX_ELEMENTS / 2)?;
        let (mut lists, mut matroids, mut total) = (Vec::new(), Vec::new(), 0_usize);
        for (part, (list, matroid)) in parts.into_iter().enumerate() {
            let mut list = Vec::from_iter(list.into_iter().take(element_count + 1));
            total += list.len();
            Error::check_limit("accepted elements", total.max(part), MAX_ELEMENTS / 2)?;
            if !is_subset(&list, element_count) {
                list.iter()
                    .try_for_each(|&element| Error::check_element(element, element_count))?;
                list.sort_ascending();
                let twice =
                    list.windows(2).find(|pair| pair[0] == pair[1]).map_or(0, |pair| pair[0]);
                return Err(Error::invalid(format!("part {part} accepts element {twice} twice")));
            }
            let (expected, found) = (list.len(), matroid.ground_size());
            if expected != found {
                return Err(Error::invalid(format!(
                    "part {part} accepts {expected} element(s), but its matroid has {found}"
                )));
            }
            lists.push(list);
            matroids.push(matroid);
        }
        Ok(Self {
            matroids,
            terms: Terms { element_count, lists, gains: None, fixed: FixedElements::default() },
        })
    }

    /// Maximises a sum of gains instead, still among the ways to place as many elements as possible.
    /// `gain(part, load)` is what a part that has `load` elements gains by one more, and must not rise with
    /// the load. Gains are only compared, so they may be infinite.
    ///
    /// | for | the gain |
    /// |---|---|
    /// | leximin, the default | `Reverse(load)` |
    /// | loads in proportion to entitlements | `entitlement[part] / (load + 1) as f64` |
    /// | Nash welfare with positive weights | `weight[part] * (1.0 / load as f64).ln_1p()` |
    ///
    /// ```
    /// use matroids::intersection::fair::Problem;
    ///
    /// let votes = [300.0, 100.0];
    /// let seats = Problem::accepting(4, [0..4, 0..4])?.gains(|party, load| votes[party] / (load + 1) as f64)?;
    /// assert_eq!(seats.solve()?.iter().map(Vec::len).collect::<Vec<_>>(), [3, 1]);
    /// # Ok::<(), matroids::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::InvalidArgument`], naming the part and the load, for a gain that rises or is NaN.
    pub fn gains<G: PartialOrd>(
        mut self,
        mut gain: impl FnMut(usize, usize) -> G,
    ) -> Result<Self, Error> {
        let mut all: Vec<(G, usize, usize)> = Vec::new();
        for (part, list) in self.terms.lists.iter().enumerate() {
            for load in 0..list.len() {
                let next = gain(part, load);
                let last = all.last().filter(|_| load > 0).map_or(&next, |last| &last.0);
                if next.partial_cmp(last).is_none_or(|order| order.is_gt()) {
                    return Err(Error::invalid(format!(
                        "the gain of part {part} at load {load} is NaN, or more than the one before"
                    )));
                }
                all.push((next, part, load));
            }
        }
        all.sort_with(|a, b| a.0 < b.0);
        let mut ranks = Vec::from_iter(self.terms.lists.iter().map(|list| vec![0; list.len()]));
        for (ties, rank) in all.chunk_by(|a, b| a.0 == b.0).zip(1..) {
            ties.iter().for_each(|&(_, part, load)| ranks[part][load] = rank);
        }
        self.terms.gains = Some(ranks);
        Ok(self)
    }

    fixed_options!(
            ///
            /// If they can all be placed, that leaves the loads as they are.
            elements in terms.fixed
    );

    /// The elements of each part, in ascending order. Their numbers are the loads.
    ///
    /// # Errors
    /// [`Error::RankTooLow`] if the required elements cannot all be placed. Its witness is as for a union
    /// whose E holds only those. [`Error::ElementOutOfRange`] for a required or forbidden element, or
    /// [`Error::BrokenOracle`].
    ///
    /// # Complexity
    /// One weighted [intersection](super::Problem::solve), on at most twice as many elements as the lists
    /// have together.
    pub fn solve(&self) -> Result<Vec<Vec<usize>>, Error> {
        self.call(|model| Ok(model.solve(false)?.0))
    }

    /// As [`solve`](Self::solve), with a proof for [`verify`](Self::verify).
    ///
    /// The proof is a weight splitting for that intersection. For each part in turn, its elements are the
    /// entries of its list, and then one for each place that it could leave empty, which costs the rank of
    /// that place's gain.
    ///
    /// # Errors
    /// As [`solve`](Self::solve), whose complexity it shares.
    pub fn solve_certified(&self) -> Result<(Vec<Vec<usize>>, Certificate<i64>), Error> {
        let (parts, certificate) = self.call(|model| model.solve(true))?;
        Ok((parts, certificate.ok_or(Error::BrokenOracle)?))
    }

    /// Checks that `parts` are a solution, and that no other places more elements or has fairer loads.
    ///
    /// # Errors
    /// [`Error::Rejected`] with the first flaw found, and the errors of [`solve`](Self::solve) for bad input.
    ///
    /// # Complexity
    /// A sort, and a few runs of the greedy algorithm for each part.
    pub fn verify(
        &self,
        parts: &[Vec<usize>],
        certificate: &Certificate<i64>,
    ) -> Result<(), Error> {
        self.call(|model| model.verify(parts, certificate))
    }

    /// Checks the witness in an [`Error::RankTooLow`].
    ///
    /// # Errors
    /// As [`verify`](Self::verify).
    pub fn verify_infeasible(&self, shortfall: &Shortfall) -> Result<(), Error> {
        self.call(|model| model.verify_infeasible(shortfall))
    }

    fn call<T>(&self, work: impl FnOnce(&Model) -> Result<T, Error>) -> Result<T, Error> {
        guarded(|watch| {
            let matroids =
                Vec::from_iter(self.matroids.iter().map(|matroid| <Watched>::new(matroid, watch)));
            work(&Model::new(&self.terms, &matroids, watch)?)
        })
    }
}
