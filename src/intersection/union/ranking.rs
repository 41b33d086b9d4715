//! The sets that split into parts, from best to worst.

use std::iter::FusedIterator;

use super::problem::Size;
use super::{Problem, Solution, Union};
use crate::intersection;
use crate::matroid::Uniform;
use crate::{Error, Matroid, Weight};

/// The iterator that [`Problem::ranking`] returns. It ends after its first error.
#[derive(Clone, Debug)]
#[must_use = "iterators are lazy"]
pub struct Ranking<'a, W, M> {
    problem: &'a Problem<M>,
    sets: intersection::Ranking<'a, W, Union<&'a M>, Uniform>,
}

impl<M: Matroid> Problem<M> {
    /// Every set of elements that the parts can hold together, from best to worst, each found only when
    /// asked for. A set comes once, split in one of its ways.
    ///
    /// ```
    /// use matroids::{intersection::union::Problem, matroid::Uniform};
    ///
    /// let problem = Problem::copies(Uniform::new(3, 1), 2).bases();
    /// let pairs: Vec<_> = problem.ranking(&[4, 8, 1])?.collect::<Result<_, _>>()?;
    /// assert_eq!(pairs.iter().map(|pair| *pair.weight()).collect::<Vec<_>>(), [12, 9, 5]);
    /// # Ok::<(), matroids::Error>(())
    /// ```
    ///
    /// # Errors
    /// As [`solve`](Self::solve). An item is [`Error::Overflow`] if its weight does not fit.
    ///
    /// # Complexity
    /// As [`intersection::Problem::ranking`] on the [`Union`], and each set is split afresh.
    pub fn ranking<'a, W: Weight>(&'a self, weights: &'a [W]) -> Result<Ranking<'a, W, M>, Error> {
        let size = self.solve(weights)?.parts().iter().map(Vec::len).sum();
        let union = Union::checked(self.matroids.iter().collect(), self.copies)?;
        let sets =
            intersection::Problem::new(union, Uniform::free(weights.len())).sense(self.sense);
        let sets = if self.size == Size::Any { sets } else { sets.size(size) };
        Ok(Ranking {
            problem: self,
            sets: intersection::Ranking::new(sets.with_fixed(self.fixed.clone()), weights)?,
        })
    }
}

impl<W: Weight, M: Matroid> Iterator for Ranking<'_, W, M> {
    type Item = Result<Solution<W>, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        let next = self.sets.next()?.and_then(|set| {
            let parts = self.problem.call(|call| call.split(set.elements()))?;
            Ok(Solution::new(parts, set.into_inner().1))
        });
        Some(next.inspect_err(|_| self.sets.end()))
    }
}

impl<W: Weight, M: Matroid> FusedIterator for Ranking<'_, W, M> {}
