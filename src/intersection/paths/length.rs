//! The numbers that single paths compute with.

use crate::Weight;
use crate::weight::Wide;

/// A cost, share or distance. Sums are `None` when they overflow.
pub(in crate::intersection) trait Length: Clone + PartialOrd {
    const ORDER: Order = Order::NearestFirst;

    fn zero() -> Self;
    fn plus(&self, other: &Self) -> Option<Self>;
    fn minus(&self, other: &Self) -> Option<Self>;
}

/// How a search goes.
#[derive(PartialEq, Eq)]
pub(in crate::intersection) enum Order {
    NearestFirst,
    /// Every length is zero.
    BreadthFirst,
}

macro_rules! lengths {
    ($([$($generics:tt)*] $type:ty, $order:ident: |$a:pat_param, $b:pat_param| $zero:expr, $sum:expr, $difference:expr;)*) => {$(
        impl<$($generics)*> Length for $type {
            const ORDER: Order = Order::$order;

            #[inline]
            fn zero() -> Self {
                $zero
            }

            #[inline]
            fn plus(&self, other: &Self) -> Option<Self> {
                let ($a, $b) = (self, other);
                $sum
            }

            #[inline]
            fn minus(&self, other: &Self) -> Option<Self> {
                let ($a, $b) = (self, other);
                $difference
            }
        }
    )*};
}

lengths! {
    [] i64, NearestFirst: |a, b| 0, a.checked_add(*b), a.checked_sub(*b);
    [] i128, NearestFirst: |a, b| 0, a.checked_add(*b), a.checked_sub(*b);
    [W: Weight] Wide<W>, NearestFirst: |a, b| Self::zero(), a.try_add(b).ok(), a.try_sub(b).ok();
    [] (), BreadthFirst: |(), ()| Default::default(), Some(()), Some(());
}

#[inline]
pub(super) fn ascending<N: PartialOrd>(first: &N, second: &N) -> std::cmp::Ordering {
    crate::Sense::Minimize.best_first(first, second)
}
