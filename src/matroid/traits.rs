//! The `Matroid` trait.

use std::rc::Rc;
use std::sync::Arc;

use fixedbitset::FixedBitSet;
use smallvec::SmallVec;

use super::oracle_set::OracleSet;
use super::{
    Circuits, FlowNetwork, IndependentSet, Parts, Watched, connectivity, displaced_by_oracle,
    fallback, pick_by_oracle, provided,
};
use crate::Error;
use crate::interrupt::{Method, Watch};
use crate::sealed::Sealed;
use crate::structures::Sort;

/// The most elements that a ground set can have.
pub const MAX_ELEMENTS: usize = crate::Digraph::MAX_ARCS;

/// A matroid on the elements `0..ground_size`.
///
/// Two methods define one. The empty set must be independent, so must every subset of an
/// independent set, and a smaller independent set must be able to take some element from a larger
/// one. [`check_axioms`](super::check_axioms) tests that. To make it fast, add one method, and all
/// that is provided makes use of it:
///
/// | the rule | add |
/// |---|---|
/// | counts against capacities: quotas, deadlines, matchings | [`flow_network`](Self::flow_network) |
/// | any other | [`independent_set`](Self::independent_set), from a [`Tracker`](super::Tracker) |
/// | any other, with long circuits, in a large intersection | also [`fundamental_circuits`](Self::fundamental_circuits) |
///
/// ```
/// use matroids::Matroid;
///
/// /// Unit-time jobs that can all meet their deadlines on one machine.
/// struct Schedule { deadlines: Vec<usize> }
///
/// impl Matroid for Schedule {
///     fn ground_size(&self) -> usize {
///         self.deadlines.len()
///     }
///     fn is_independent(&self, jobs: &[usize]) -> bool {
///         let mut due: Vec<usize> = jobs.iter().map(|&job| self.deadlines[job]).collect();
///         due.sort_unstable();
///         due.iter().enumerate().all(|(slot, &deadline)| slot < deadline)
///     }
/// }
///
/// let schedule = Schedule { deadlines: vec![1, 1, 3] };
/// assert_eq!(schedule.rank(), 2);
/// assert_eq!(schedule.find_circuit(&[0, 1, 2])?, Some(vec![0, 1]));
/// # Ok::<(), matroids::Error>(())
/// ```
pub trait Matroid {
    /// The number of elements. Solvers refuse more than [`MAX_ELEMENTS`], and the provided methods
    /// take memory in proportion to it.
    fn ground_size(&self) -> usize;

    /// Whether `set` is independent.
    ///
    /// The library passes only distinct elements of the ground set, in any order. The built-in
    /// matroids answer `false` for any other list.
    fn is_independent(&self, set: &[usize]) -> bool;

    /// An empty independent set that can grow and shrink, which is how the algorithms use a
    /// matroid. The provided one keeps a flow in the [`flow_network`](Self::flow_network), or else asks
    /// [`is_independent`](Self::is_independent) at each step.
    ///
    /// # Panics
    /// Like [`rank`](Self::rank) and [`base`](Self::base), which use it, it allocates for the whole
    /// ground set, and may panic if that is beyond [`MAX_ELEMENTS`]. Solvers return an error there.
    fn independent_set(&self) -> Box<dyn IndependentSet + '_> {
        let watch = Watch::claim::<Self>(Method::IndependentSet);
        match provided::network_set(&<Watched>::new(&self, &watch)) {
            Some(set) => set,
            None => Box::new(OracleSet::of(self, watch)),
        }
    }

    /// The size of a largest independent set.
    fn rank(&self) -> usize {
        Watched::claimed::<Self>(self, Method::Rank).base().len()
    }

    /// The largest independent set that prefers low elements, in ascending order.
    fn base(&self) -> Vec<usize> {
        let this = <Watched>::claimed::<Self>(&self, Method::Base);
        provided::greedy(&this, &Vec::from_iter(0..self.ground_size()), usize::MAX)
    }

    /// The size of a largest independent subset of `set`.
    ///
    /// # Errors
    /// [`Error::ElementOutOfRange`].
    fn rank_of(&self, set: &[usize]) -> Result<usize, Error> {
        Ok(Watched::claimed::<Self>(self, Method::RankOf).base_of(set)?.len())
    }

    /// The largest independent subset of `set` that prefers its earlier elements, in their order.
    ///
    /// # Errors
    /// [`Error::ElementOutOfRange`].
    fn base_of(&self, set: &[usize]) -> Result<Vec<usize>, Error> {
        provided::base_of(&<Watched>::claimed::<Self>(&self, Method::BaseOf), set)
    }

    /// Every element whose addition leaves the rank of `set` as it is, in ascending order.
    ///
    /// # Errors
    /// [`Error::ElementOutOfRange`].
    fn closure(&self, set: &[usize]) -> Result<Vec<usize>, Error> {
        provided::closure(&<Watched>::claimed::<Self>(&self, Method::Closure), set)
    }

    /// A minimal dependent subset of `set` in ascending order, or `None` if `set` is independent.
    ///
    /// # Errors
    /// [`Error::ElementOutOfRange`].
    fn find_circuit(&self, set: &[usize]) -> Result<Option<Vec<usize>>, Error> {
        provided::find_circuit(&<Watched>::claimed::<Self>(&self, Method::FindCircuit), set)
    }

    /// For each element of `list`, the first position up to which the list has a circuit through it, or
    /// `None` if it has none at all.
    ///
    /// An element that the greedy algorithm refuses has its own position. One that it takes has the
    /// position of the first that could replace it.
    ///
    /// # Errors
    /// [`Error::ElementOutOfRange`], [`Error::Repeated`] or [`Error::BrokenOracle`].
    fn first_circuits(&self, list: &[usize]) -> Result<Vec<Option<usize>>, Error> {
        connectivity::first_circuits(
            &<Watched>::claimed::<Self>(&self, Method::FirstCircuits),
            list,
        )
    }

    /// The greedy choice from a list: goes through `candidates`, which are distinct elements, and
    /// pushes onto `picks`, which starts empty, each one that keeps it independent, until it holds
    /// `limit`.
    ///
    /// This and [`displaced`](Self::displaced) are what the branching engine asks at each vertex,
    /// so their cost should depend on the lists and not on the ground set. The provided method
    /// tests each candidate once: with [`independent_set`](Self::independent_set) if it may pick
    /// many and the candidates are a good part of the ground set, else with the oracle.
    fn pick(&self, candidates: &[usize], limit: usize, picks: &mut Vec<usize>) {
        let watch = Watch::claim::<Self>(Method::Pick);
        if limit.min(candidates.len()) > 8 && self.ground_size() / 8 <= candidates.len() {
            picks.extend(provided::greedy(&<Watched>::new(&self, &watch), candidates, limit));
        } else {
            fallback::note();
            let (candidates, this) = (candidates.iter().copied(), Watched::new(self, &watch));
            pick_by_oracle(candidates, limit, picks, |set| this.is_independent(set));
        }
    }

    /// Which of the independent `picks`, given best first, has to go if the further `element` is to
    /// take a place: the position of the last pick on its fundamental circuit, or of the last pick
    /// of all if there is no circuit. `None` when `element` is dependent by itself, or there are no
    /// picks.
    ///
    /// The provided method bisects, with at most 2 + log₂ `picks.len()` oracle calls.
    fn displaced(&self, picks: &[usize], element: usize) -> Option<usize> {
        let this = Watched::claimed::<Self>(self, Method::Displaced);
        fallback::note();
        displaced_by_oracle(picks, element, |set| this.is_independent(set))
    }

    /// A network of capacities that has the same independent sets, if one of about the size of the
    /// matroid does. Quotas and matchings have one. By default there is none.
    ///
    /// Intersection then treats the matroid as part of a flow, and the provided methods work on the network.
    /// Each of them calls this once, and a solver a handful of times. The oracle only confirms answers.
    fn flow_network(&self) -> Option<FlowNetwork> {
        None
    }

    /// The fundamental circuits of all the `spanned` elements in the independent set `members`, if
    /// the matroid can give them in less space than their total length. By default it can if it has a
    /// [`flow_network`](Self::flow_network).
    ///
    /// The two lists have no element twice or in common, and `members` spans each of `spanned`. A call
    /// with two empty lists asks whether the method is offered at all. Intersection calls it once in
    /// each phase: a few dozen times as a rule, but hundreds where most circuits share most of their
    /// members. It cannot tell what is independent, so offer an
    /// [`independent_set`](Self::independent_set) as well.
    fn fundamental_circuits(&self, members: &[usize], spanned: &[usize]) -> Option<Circuits> {
        let this = <Watched>::claimed::<Self>(&self, Method::FundamentalCircuits);
        provided::network(&this)?.circuits(members, spanned, &this.watch)
    }

    /// The matroid of the sets that split into `count` independent sets of this one, if the family has
    /// it in closed form. By default it has if it has a [`flow_network`](Self::flow_network). `count` can be 0.
    ///
    /// A union of copies then chooses its elements by that matroid's
    /// [`first_circuits`](Self::first_circuits), and gets its parts from [`cover`](Self::cover).
    fn union_of_copies(&self, count: usize) -> Option<Box<dyn Matroid + '_>> {
        provided::union_of_copies(&<Watched>::new(&self, &Watch::default()), count)
    }

    /// Splits `set` into the fewest independent sets, if the family has a fast way. The elements of
    /// `set` are distinct, and none is dependent by itself. With k parts, the witness is a
    /// subset X of `set` with |X| > (k − 1)·r(X).
    ///
    /// The provided method has one for the [`flow_network`](Self::flow_network)s of quotas and matchings.
    fn cover(&self, set: &[usize]) -> Option<Parts> {
        Parts::by_flow(&<Watched>::claimed::<Self>(&self, Method::Cover), set)
    }

    /// Whom a watch is lent to.
    #[doc(hidden)]
    #[inline]
    fn matroids_type_name(&self, _: Sealed) -> &'static str {
        std::any::type_name::<Self>()
    }

    /// Its address, size and type, behind any pointers.
    #[doc(hidden)]
    fn matroids_identity(&self, _: Sealed) -> (usize, usize, &'static str) {
        (std::ptr::from_ref(self).addr(), size_of_val(self), std::any::type_name::<Self>())
    }

    /// Whether all its methods are the crate's own, and cannot disagree with its oracle.
    #[doc(hidden)]
    fn matroids_is_exact(&self, _: Sealed) -> bool {
        false
    }
}

pub(super) fn check_elements(list: &[usize], ground_size: usize) -> Result<(), Error> {
    list.iter().try_for_each(|&element| Error::check_element(element, ground_size))
}

/// A list of elements without its repeats, and the same as a set.
pub(crate) fn distinct(
    list: &[usize],
    ground_size: usize,
) -> Result<(Vec<usize>, FixedBitSet), Error> {
    check_elements(list, ground_size)?;
    let mut set = FixedBitSet::with_capacity(ground_size);
    Ok((list.iter().copied().filter(|&element| !set.put(element)).collect(), set))
}

/// Refuses more than [`MAX_ELEMENTS`].
#[inline]
pub(crate) fn check_ground_size(ground_size: usize) -> Result<(), Error> {
    Error::check_limit("elements", ground_size, MAX_ELEMENTS)
}

/// Collects no more than [`MAX_ELEMENTS`] items.
pub(super) fn listed<T>(
    what: &'static str,
    items: impl IntoIterator<Item = T>,
) -> Result<Vec<T>, Error> {
    let items = items.into_iter();
    Error::check_limit(what, items.size_hint().0, MAX_ELEMENTS)?;
    let list = Vec::from_iter(items.take(MAX_ELEMENTS + 1));
    Error::check_limit(what, list.len(), MAX_ELEMENTS).map(|()| list)
}

/// The size of the ground set, if it is within the limit.
pub(crate) fn checked_ground_size<M: Matroid + ?Sized>(matroid: &M) -> Result<usize, Error> {
    let ground_size = matroid.ground_size();
    check_ground_size(ground_size)?;
    Ok(ground_size)
}

/// Whether `list` holds distinct elements below `ground_size`. Its cost depends on `list` alone.
#[inline]
pub(crate) fn is_subset(list: &[usize], ground_size: usize) -> bool {
    if list.len() <= 12 {
        let is_new = |(seen, element): (usize, &usize)| !list[..seen].contains(element);
        return list.iter().all(|&element| element < ground_size)
            && list.iter().enumerate().all(is_new);
    }
    let mut sorted = SmallVec::<[usize; 64]>::from_slice(list);
    sorted.sort_ascending();
    sorted.is_sorted_by(|a, b| a < b) && sorted[sorted.len() - 1] < ground_size
}

/// Every method of `Matroid`, as a call of the same method on another.
macro_rules! forward_methods {
    ($this:ident => $other:expr) => {
        $crate::matroid::forward_methods! { $this => $other;
            ground_size() -> usize;
            is_independent(set: &[usize]) -> bool;
            independent_set() -> Box<dyn $crate::IndependentSet + '_>;
            rank() -> usize;
            base() -> Vec<usize>;
            rank_of(set: &[usize]) -> Result<usize, $crate::Error>;
            base_of(set: &[usize]) -> Result<Vec<usize>, $crate::Error>;
            closure(set: &[usize]) -> Result<Vec<usize>, $crate::Error>;
            find_circuit(set: &[usize]) -> Result<Option<Vec<usize>>, $crate::Error>;
            first_circuits(list: &[usize]) -> Result<Vec<Option<usize>>, $crate::Error>;
            pick(candidates: &[usize], limit: usize, picks: &mut Vec<usize>) -> ();
            displaced(picks: &[usize], element: usize) -> Option<usize>;
            flow_network() -> Option<$crate::matroid::FlowNetwork>;
            fundamental_circuits(members: &[usize], spanned: &[usize]) -> Option<$crate::matroid::Circuits>;
            union_of_copies(count: usize) -> Option<Box<dyn $crate::Matroid + '_>>;
            cover(set: &[usize]) -> Option<$crate::matroid::Parts>;
            matroids_type_name(sealed: $crate::sealed::Sealed) -> &'static str;
            matroids_identity(sealed: $crate::sealed::Sealed) -> (usize, usize, &'static str);
            matroids_is_exact(sealed: $crate::sealed::Sealed) -> bool;
        }
    };
    ($this:ident => $other:expr; $($method:ident($($name:ident: $type:ty),*) -> $result:ty;)*) => {$(
        #[inline]
        fn $method(&$this, $($name: $type),*) -> $result {
            $crate::Matroid::$method(&$other, $($name),*)
        }
    )*};
}
pub(crate) use forward_methods;

macro_rules! forward_pointers {
    ($($pointer:ty),*) => {$(
        impl<M: Matroid + ?Sized> Matroid for $pointer {
            forward_methods!(self => **self);
        }
    )*};
}

forward_pointers!(&M, Box<M>, Rc<M>, Arc<M>);
