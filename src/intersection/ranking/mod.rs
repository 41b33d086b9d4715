//! The solutions of an intersection, from best to worst.

mod queue;
mod reach;

use std::iter::FusedIterator;

use self::queue::Queue;
use super::instance::Stop;
use super::optimum::Optimum;
use super::residual::{Lifted, on_scale, scale_for};
use super::{Constrained, Problem, Solution};
use crate::weight::Wide;
use crate::weight::exact::Expansion;
use crate::{Error, Matroid, Weight};

/// The iterator that [`Problem::ranking`] returns. It ends after its first error.
#[derive(Clone, Debug)]
#[must_use = "iterators are lazy"]
pub struct Ranking<'a, W, A, B> {
    problem: Constrained<A, B>,
    weights: &'a [W],
    /// `None` at the end.
    queue: Option<AnyQueue<W>>,
    has_begun: bool,
}

type AnyQueue<W> = Lifted<Queue<i128>, Queue<Wide<W>>, Queue<Wide<Expansion<W>>>>;

impl<A: Matroid, B: Matroid> Problem<A, B> {
    /// Every solution, from best to worst and without repeats, each found only when asked for.
    ///
    /// Under [`largest`](Self::largest) those are the common sets of the greatest size. Floats are ranked
    /// by their exact sums. For one matroid, as with the k best spanning trees, start from
    /// [`single`](Problem::single).
    ///
    /// ```
    /// use matroids::{intersection::Problem, matroid::Graphic};
    ///
    /// let triangle = Graphic::new(3, [(0, 1), (1, 2), (2, 0)])?;
    /// let problem = Problem::single(&triangle).minimize().base();
    /// let trees: Vec<_> = problem.ranking(&[4, 9, 2])?.collect::<Result<_, _>>()?;
    /// assert_eq!(trees.iter().map(|tree| *tree.weight()).collect::<Vec<_>>(), [6, 11, 13]);
    /// # Ok::<(), matroids::Error>(())
    /// ```
    ///
    /// # Errors
    /// As [`solve`](Self::solve). An item is [`Error::Overflow`] if its weight does not fit.
    ///
    /// # Complexity
    /// A few solves to begin with. After that a solution takes short searches among the elements that
    /// nearly tie, and the memory of the elements in which it differs from the best.
    #[doc(alias = "k_best", alias = "murty")]
    pub fn ranking<'a, W: Weight>(
        &'a self,
        weights: &'a [W],
    ) -> Result<Ranking<'a, W, &'a A, &'a B>, Error> {
        Ranking::new(self.by_ref().into(), weights)
    }

    pub(super) fn by_ref(&self) -> Problem<&A, &B> {
        Problem {
            first: &self.first,
            second: &self.second,
            sense: self.sense,
            size: self.size,
            is_single: self.is_single,
        }
    }
}

impl<A: Matroid, B: Matroid> Constrained<A, B> {
    /// As [`Problem::ranking`].
    ///
    /// # Errors
    /// As there, and as [`solve`](Self::solve).
    pub fn ranking<'a, W: Weight>(
        &'a self,
        weights: &'a [W],
    ) -> Result<Ranking<'a, W, &'a A, &'a B>, Error> {
        Ranking::new(self.problem.by_ref().with_fixed(self.fixed.clone()), weights)
    }
}

impl<'a, W: Weight, A: Matroid, B: Matroid> Ranking<'a, W, A, B> {
    pub(super) fn new(problem: Constrained<A, B>, weights: &'a [W]) -> Result<Self, Error> {
        let queue = problem.call(|call| {
            call.problem.allowed(weights)?;
            on_scale!(
                W,
                scale_for(weights),
                wrap | scale
                    | Optimum::new(call, weights, scale, &Default::default())
                        .map(|optimum| Queue::new(optimum.residual))
            )
        })?;
        Ok(Self { problem, weights, queue: Some(queue), has_begun: false })
    }

    pub(super) fn end(&mut self) {
        self.queue = None;
    }
}

impl<W: Weight, A: Matroid, B: Matroid> Iterator for Ranking<'_, W, A, B> {
    type Item = Result<Solution<W>, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        let (mut any, has_begun) =
            (self.queue.take()?, std::mem::replace(&mut self.has_begun, true));
        let next = self.problem.call(|call| {
            let chosen = on_scale!(W, &mut any, |queue| match has_begun {
                true => queue.next(call.context()).map_err(Stop::into_error),
                false => Ok(Some(queue.best().clone())),
            })?;
            chosen
                .map(|chosen| call.problem.solution(chosen.ones().collect(), self.weights))
                .transpose()
        });
        self.queue = matches!(next, Ok(Some(_))).then_some(any);
        next.transpose()
    }
}

impl<W: Weight, A: Matroid, B: Matroid> FusedIterator for Ranking<'_, W, A, B> {}
