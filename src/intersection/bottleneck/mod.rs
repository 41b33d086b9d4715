//! The common set whose worst element is best.

mod probe;
mod search;

use std::borrow::Cow;

use self::search::{Order, Search};
use super::constrained::ConstrainedCall;
use super::instance::{Instance, Stop};
use super::problem::Size;
use super::residual::Context;
use super::verify::{bound, check_common};
use super::{Constrained, Problem, checks};
use crate::builder::FixedElements;
use crate::structures::Sort;
use crate::structures::sets::everything;
use crate::{Bottleneck, Error, Matroid, Shortfall, Weight};

impl<A: Matroid, B: Matroid> Problem<A, B> {
    /// Among the sets of the size asked for, one whose worst element is best, with its proof. It only
    /// compares weights, so it cannot overflow. For one matroid, start from [`single`](Problem::single).
    ///
    /// ```
    /// use matroids::{intersection::Problem, matroid::Partition};
    ///
    /// let workers = Partition::from_labels(["Ada", "Ada", "Bo", "Bo"], 1)?;
    /// let jobs = Partition::from_labels(["paint", "weld", "paint", "weld"], 1)?;
    /// let (problem, hours) = (Problem::new(&workers, &jobs).minimize().base(), [1, 6, 5, 8]);
    /// let soonest = problem.bottleneck(&hours)?;
    /// assert_eq!((soonest.elements(), soonest.worst()), (&[1, 2][..], Some(&6)));
    /// problem.verify_bottleneck(&hours, &soonest)?;
    ///
    /// // The fewest hours in all among those.
    /// assert_eq!(*problem.forbid(soonest.worse(&hours)).solve(&hours)?.weight(), 11);
    /// # Ok::<(), matroids::Error>(())
    /// ```
    ///
    /// # Errors
    /// As [`solve`](Self::solve), and [`Error::InvalidArgument`] under `any_size`, where the empty set
    /// would win.
    ///
    /// # Complexity
    /// A few runs of [`largest_common_set`](super::largest_common_set) as a rule, and O(log m) at worst.
    #[doc(alias = "minimax", alias = "maximin")]
    pub fn bottleneck<W: Weight>(&self, weights: &[W]) -> Result<Bottleneck<W, Shortfall>, Error> {
        Constrained::from(self.by_ref()).bottleneck(weights)
    }

    /// Checks that `answer` is a solution with the worst weight that it states, and that none has a better.
    ///
    /// # Errors
    /// As [`verify`](Self::verify) and [`bottleneck`](Self::bottleneck).
    ///
    /// # Complexity
    /// A few runs of the greedy algorithm for each matroid.
    pub fn verify_bottleneck<W: Weight>(
        &self,
        weights: &[W],
        answer: &Bottleneck<W, Shortfall>,
    ) -> Result<(), Error> {
        Constrained::from(self.by_ref()).verify_bottleneck(weights, answer)
    }
}

impl<A: Matroid, B: Matroid> Constrained<A, B> {
    /// As [`Problem::bottleneck`]. A required element can be the worst.
    ///
    /// # Errors
    /// As there, and as [`solve`](Self::solve).
    pub fn bottleneck<W: Weight>(&self, weights: &[W]) -> Result<Bottleneck<W, Shortfall>, Error> {
        self.call(|call| call.find_bottleneck(weights).map_err(|error| call.problem.advised(error)))
    }

    /// As [`Problem::verify_bottleneck`].
    ///
    /// # Errors
    /// As there.
    pub fn verify_bottleneck<W: Weight>(
        &self,
        weights: &[W],
        answer: &Bottleneck<W, Shortfall>,
    ) -> Result<(), Error> {
        self.call(|call| {
            let ([required, allowed], size) = (call.sets(weights)?, answer.elements().len());
            FixedElements::check_required(
                &required,
                &check_common(call.matroids(), answer.elements(), &allowed)?,
            )?;
            let needed = call.size_for_bottleneck()?;
            checks::check_count("elements", needed.unwrap_or(size), size)?;
            answer.check_claim(weights, call.problem.sense, usize::from(needed.is_none()))?;
            if let (Some(_), [why, ..]) = (answer.worst(), answer.witnesses()) {
                call.clone()
                    .size(size)
                    .forbid(answer.no_better(weights))
                    .check_infeasible(weights, why)?;
            }
            let last = answer.witnesses().last().filter(|_| needed.is_none());
            last.map_or(Ok(()), |why| call.clone().size(size + 1).check_infeasible(weights, why))
        })
    }
}

impl ConstrainedCall<'_> {
    /// `None` for the greatest.
    fn size_for_bottleneck(&self) -> Result<Option<usize>, Error> {
        match self.problem.size {
            Size::Any => {
                Err(Error::invalid("a bottleneck needs a size: use `largest`, `base` or `size`"))
            }
            _ => Ok(self.problem.needed()),
        }
    }

    fn find_bottleneck<W: Weight>(&self, weights: &[W]) -> Result<Bottleneck<W, Shortfall>, Error> {
        let ([required, allowed], needed, sense) =
            (self.sets(weights)?, self.size_for_bottleneck()?, self.problem.sense);
        let count = required.count_ones(..);
        // With required elements, the search is on the rest, in its numbers.
        let rest = (count > 0).then(|| self.rest(weights)).transpose()?;
        let own = rest.as_ref().map_or(Cow::Borrowed(weights), |rest| rest.select(weights).into());
        let original = |element: usize| rest.as_ref().map_or(element, |rest| rest.free[element]);
        let (matroids, allowed) = match &rest {
            Some(rest) => (rest.matroids(), everything(own.len())),
            None => (self.matroids(), allowed),
        };
        let (largest, cut) =
            Instance::new(matroids, &allowed, self.watch()).largest().map_err(Stop::into_error)?;
        let (size, most) = (needed.unwrap_or(count + largest.len()), count + largest.len());
        let too_many = Shortfall::new(
            cut.iter().copied().map(original),
            size.max(most + 1) as u128,
            most as u128,
        );
        if size > most {
            return Err(too_many.into());
        }

        let own = &own[..];
        let is_better = |a: usize, b: usize| sense.prefers(&own[a], &own[b]);
        let sort = |list: &mut [usize], count: usize| {
            if count < list.len() {
                list.sort_places(count..count + 1, |&a, &b| is_better(a, b));
            }
            sense.sort(&mut list[..count], own);
        };
        let order = Order {
            elements: allowed.ones().collect(),
            sorted: 0,
            sort: &sort,
            is_better: &is_better,
        };
        let mut search = Search { context: Context { matroids, watch: self.watch() }, order };
        let (found, mut witness) = if size > count {
            search.run(size - count, &cut).map_err(Stop::into_error)?
        } else {
            Default::default()
        };
        let elements = Vec::from_iter(found.into_iter().map(original).chain(required.ones()));
        self.problem.first.confirm(&elements).and(self.problem.second.confirm(&elements))?;

        let answer = Bottleneck::of(elements, weights, sense);
        let why = answer.worst().map(|worst| {
            if required.ones().any(|element| !sense.prefers(&weights[element], worst)) {
                return match self.clone().forbid(answer.no_better(weights)).check_required(weights)
                {
                    Err(Error::RankTooLow(why)) => Ok(why),
                    checked => checked.and(Err(Error::BrokenOracle)),
                };
            }
            let mut better = allowed.clone();
            (0..own.len())
                .for_each(|at| better.set(at, allowed[at] & sense.prefers(&own[at], worst)));
            witness.retain(|&element| better.contains(element));
            let available = count as u128 + bound(matroids, &witness, &better)?;
            let why = Shortfall::new(witness.into_iter().map(original), size as u128, available);
            if available < size as u128 { Ok(why) } else { Err(Error::BrokenOracle) }
        });
        Ok(answer.with_witnesses(
            why.transpose()?.into_iter().chain(needed.is_none().then_some(too_many)),
        ))
    }
}
