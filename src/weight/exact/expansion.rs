//! Exact sums of numbers that round, kept unevaluated (Priest 1991, Shewchuk 1997).

use std::cmp::Ordering;
use std::ops::Add;

use smallvec::SmallVec;

use crate::weight::{Class, Kind, Weight, Zero};

/// Sums with more terms than this go to the heap.
const INLINE_TERMS: usize = 6;

/// A sum of non-zero terms, each of which is rounded away when it is added to the next. So the last
/// has the sign of the whole. Two neighbours whose sum overflows have one sign, and stay apart.
///
/// It needs only sums and differences that round to the nearest value, in any radix.
#[derive(Clone, Debug)]
pub(crate) struct Expansion<W>(SmallVec<[W; INLINE_TERMS]>);

impl<W: Weight> Expansion<W> {
    pub(crate) fn new(value: &W) -> Self {
        Self(Some(value).filter(|value| !value.is_zero()).into_iter().cloned().collect())
    }

    /// The exact sum of finite values.
    pub(crate) fn sum(values: impl IntoIterator<Item = W>) -> Option<Self> {
        values.into_iter().try_fold(Self::zero(), |sum, value| sum.try_add(&Self::new(&value)))
    }

    /// A nearest value of `W`, to within one rounding.
    pub(crate) fn round(&self) -> Option<W> {
        self.0.iter().try_fold(W::zero(), |sum, term| sum.try_add(term))
    }

    fn leading(&self) -> W {
        self.0.last().cloned().unwrap_or_else(W::zero)
    }

    fn combine(&self, other: &Self, subtract: bool) -> Option<Self> {
        if self.class() != Class::Finite || other.class() != Class::Finite {
            return None;
        }
        let mut terms: SmallVec<[W; 2 * INLINE_TERMS]> = self.0.iter().cloned().collect();
        for term in &other.0 {
            terms.push(if subtract { W::zero().try_sub(term)? } else { term.clone() });
        }
        // Each pass carries the bulk to the end. The limit only stops a type that rounds wrongly.
        for _ in 0..16 + 4 * terms.len() {
            let mut is_settled = true;
            for upper in 1..terms.len() {
                let (low, high) = (&terms[upper - 1], &terms[upper]);
                // Next to the largest value, one order can overflow where the sum does not.
                if let Some((sum, error)) = two_sum(low, high).or_else(|| two_sum(high, low)) {
                    is_settled &= sum == *high && !sum.is_zero();
                    (terms[upper - 1], terms[upper]) = (error, sum);
                }
            }
            terms.retain(|term| !term.is_zero());
            if is_settled {
                return Some(Self(terms.into_iter().collect()));
            }
        }
        None
    }
}

/// The rounded sum and its exact error (Knuth, *Seminumerical Algorithms*, 4.2.2).
#[inline]
fn two_sum<W: Weight>(first: &W, second: &W) -> Option<(W, W)> {
    let sum = first.try_add(second)?;
    let first_part = sum.try_sub(second)?;
    let second_part = sum.try_sub(&first_part)?;
    let error = first.try_sub(&first_part)?.try_add(&second.try_sub(&second_part)?)?;
    Some((sum, error))
}

impl<W: Weight> Weight for Expansion<W> {
    const MACHINE_KIND: Kind = Kind::Exact;

    fn try_add(&self, other: &Self) -> Option<Self> {
        self.combine(other, false)
    }

    fn try_sub(&self, other: &Self) -> Option<Self> {
        self.combine(other, true)
    }

    #[inline]
    fn class(&self) -> Class {
        self.0.last().map_or(Class::Finite, W::class)
    }
}

impl<W: Weight> PartialOrd for Expansion<W> {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        let is_sum = self.0.len().max(other.0.len()) > 1;
        match is_sum.then(|| self.try_sub(other)).flatten() {
            Some(difference) => difference.leading().partial_cmp(&W::zero()),
            None => self.leading().partial_cmp(&other.leading()),
        }
    }
}

impl<W: Weight> PartialEq for Expansion<W> {
    fn eq(&self, other: &Self) -> bool {
        self.partial_cmp(other) == Some(Ordering::Equal)
    }
}

/// `Zero` requires it. The solvers use `try_add`.
impl<W: Weight> Add for Expansion<W> {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        self.try_add(&other).unwrap_or_else(|| Self::new(&(self.leading() + other.leading())))
    }
}

impl<W: Weight> Zero for Expansion<W> {
    fn zero() -> Self {
        Self(SmallVec::new())
    }

    fn is_zero(&self) -> bool {
        self.0.is_empty()
    }
}
