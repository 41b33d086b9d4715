//! Lifting a problem's weights to an exact type, and rounding its dual values back.

use super::fixed::Grid;
use super::{Expansion, Fixed, doubled, magnitude};
use crate::weight::{Class, Weight, Wide};
use crate::{Error, Sense};

/// Holds the lifted weights, so that their memory can be used again.
#[derive(Clone, Debug)]
pub(crate) struct Lifter<W> {
    fixed: Vec<Fixed>,
    expansions: Vec<Expansion<W>>,
}

pub(crate) enum Lifted<'a, W> {
    Fixed(&'a [Fixed], Grid),
    Expanded(&'a [Expansion<W>], Terms),
}

/// The way back from [`Expansion`].
#[derive(Clone, Copy)]
pub(crate) struct Terms;

/// The way back from the lifted type `V`.
pub(crate) trait Lower<V: Weight, W: Weight>: Copy {
    fn lower_weight(self, value: &V) -> Option<W>;

    fn lower(self, value: &Wide<V>) -> Result<Wide<W>, Error> {
        self.lower_weight(&value.to_weight()?).map(Wide::from).ok_or_else(Error::overflow)
    }
}

impl<W: Weight> Lower<Fixed, W> for Grid {
    fn lower_weight(self, value: &Fixed) -> Option<W> {
        self.round(value)
    }
}

impl<W: Weight> Lower<Expansion<W>, W> for Terms {
    fn lower_weight(self, value: &Expansion<W>) -> Option<W> {
        value.round()
    }
}

impl<W: Weight> Lifter<W> {
    pub(crate) fn new() -> Self {
        Self { fixed: Vec::new(), expansions: Vec::new() }
    }

    /// Reserves what it can. Most inputs never touch this memory, so a refusal is no error.
    pub(crate) fn reserve(&mut self, count: usize) {
        self.fixed.clear();
        self.expansions.clear();
        let _ = (self.fixed.try_reserve(count), self.expansions.try_reserve(count));
    }

    /// Solves exactly: first with the masks capped, and once more without if the answer `uses` one of them.
    pub(crate) fn solve<T, E>(
        &mut self,
        (weights, sense): (&[W], Sense),
        mut solve: impl FnMut(Lifted<W>) -> Result<T, E>,
        uses: impl Fn(&T, &dyn Fn(usize) -> bool) -> bool,
    ) -> Result<T, E> {
        let mut cap = Cap::guess(weights, sense);
        loop {
            let answer = solve(self.lift(weights, cap.as_ref()))?;
            if cap.take().is_none_or(|cap| !uses(&answer, &|index| cap.changes(&weights[index]))) {
                return Ok(answer);
            }
        }
    }

    /// The same values, exactly, but for those that `cap` changes. None may be NaN.
    pub(super) fn lift(&mut self, weights: &[W], cap: Option<&Cap<W>>) -> Lifted<'_, W> {
        let capped = weights.iter().map(|weight| match cap {
            Some(cap) if cap.changes(weight) => &cap.value,
            _ => weight,
        });
        if let Some(grid) = Grid::holding(capped.clone()) {
            self.fixed.clear();
            self.fixed.extend(capped.map(|weight| grid.lift(weight, true)));
            return Lifted::Fixed(&self.fixed, grid);
        }
        self.expansions.clear();
        self.expansions.extend(capped.map(Expansion::new));
        Lifted::Expanded(&self.expansions, Terms)
    }
}

/// A milder stand-in for masks and big-M costs, which keeps the dual values small.
///
/// An answer that uses no capped weight is optimal for the real weights too, under the same
/// certificate, since those only make its rivals worse.
pub(super) struct Cap<W> {
    value: W,
    sense: Sense,
}

impl<W: Weight> Cap<W> {
    #[inline]
    fn changes(&self, weight: &W) -> bool {
        self.sense.prefers(&self.value, weight) && weight.class() == Class::Finite
    }

    /// A cap that outweighs all the ordinary weights together, if the losing side has far greater
    /// ones.
    fn guess(weights: &[W], sense: Sense) -> Option<Self> {
        let finite = weights.iter().filter(|weight| weight.class() == Class::Finite);
        let worst = finite.clone().max_by(|a, b| sense.best_first(*a, *b))?;
        let (zero, threshold) = (W::zero(), worst.tolerance());
        let (mut ordinary, mut least_mask) = (W::zero(), magnitude(worst));
        for weight in finite {
            let size = magnitude(weight);
            if size <= threshold || !sense.prefers(&zero, weight) {
                ordinary = ordinary.try_add(&size)?;
            } else if size < least_mask {
                least_mask = size;
            }
        }
        if ordinary.is_zero() && doubled(least_mask.clone(), 32).is_none() {
            // Any size would do, but for sums of masks that overflow.
            ordinary = threshold.tolerance();
        }
        let size = doubled(ordinary, 1).filter(|size| !size.is_zero())?;
        let value = if sense == Sense::Minimize { size.clone() } else { zero.try_sub(&size)? };
        (doubled(size, 4)? < least_mask).then_some(Self { value, sense })
    }
}
