//! The bookkeeping of an independent set.

use super::{IndependentSet, fallback, read_from_members};
use crate::interrupt::{Method, Watch};
use crate::structures::Members;

/// What a matroid has to remember about one independent set, which starts empty. A [`TrackedSet`] keeps
/// the list of members, and passes on only the calls that make sense.
///
/// ```
/// use matroids::matroid::{self, TrackedSet, Tracker};
/// use matroids::{IndependentSet, Matroid};
///
/// /// At most one element of each colour.
/// struct Rainbow { colours: Vec<u8> }
///
/// struct Holders<'a> { colours: &'a [u8], holder: [Option<usize>; 256] }
///
/// impl Tracker for Holders<'_> {
///     fn fits(&mut self, element: usize) -> bool {
///         self.holder[usize::from(self.colours[element])].is_none()
///     }
///     fn insert(&mut self, element: usize) {
///         self.holder[usize::from(self.colours[element])] = Some(element);
///     }
///     fn remove(&mut self, member: usize) {
///         self.holder[usize::from(self.colours[member])] = None;
///     }
///     fn circuit(&mut self, element: usize, _members: &[usize], circuit: &mut Vec<usize>) {
///         circuit.extend(self.holder[usize::from(self.colours[element])]);
///     }
/// }
///
/// impl Matroid for Rainbow {
///     fn ground_size(&self) -> usize {
///         self.colours.len()
///     }
///     fn is_independent(&self, set: &[usize]) -> bool {
///         let mut seen = [false; 256];
///         set.iter().all(|&e| !std::mem::replace(&mut seen[usize::from(self.colours[e])], true))
///     }
///     fn independent_set(&self) -> Box<dyn IndependentSet + '_> {
///         let holders = Holders { colours: &self.colours, holder: [None; 256] };
///         Box::new(TrackedSet::new(self.ground_size(), holders))
///     }
/// }
///
/// assert_eq!(matroid::check_axioms(&Rainbow { colours: vec![3, 3, 7, 3, 9, 7] }), Ok(()));
/// ```
pub trait Tracker {
    /// Whether the set stays independent with `element`, which is in range and no member.
    fn fits(&mut self, element: usize) -> bool;

    /// Takes in an element for which [`fits`](Self::fits) has just returned true.
    fn insert(&mut self, element: usize);

    /// Lets a member go.
    fn remove(&mut self, member: usize);

    /// Appends to `circuit` those of the `members` that `element` could replace. [`fits`](Self::fits)
    /// has just returned false for it. That leaves out `element`, and is nothing if it is dependent alone.
    ///
    /// The provided method takes out each member in turn. A quicker one is what makes intersection and
    /// union fast.
    fn circuit(&mut self, element: usize, members: &[usize], circuit: &mut Vec<usize>) {
        let watch = Watch::claim::<Self>(Method::Circuit);
        fallback::note();
        for &member in members.iter().take_while(|_| !watch.is_due()) {
            self.remove(member);
            circuit.extend(self.fits(element).then_some(member));
            if self.fits(member) {
                self.insert(member);
            }
        }
    }
}

/// The [`IndependentSet`] that a [`Tracker`] describes. See there for an example.
#[derive(Clone, Debug)]
pub struct TrackedSet<T> {
    tracker: T,
    members: Members,
}

impl<T: Tracker> TrackedSet<T> {
    /// An empty set. It takes four bytes for each of the matroid's elements.
    pub fn new(ground_size: usize, tracker: T) -> Self {
        Self { tracker, members: Members::new(ground_size) }
    }
}

impl<T: Tracker> IndependentSet for TrackedSet<T> {
    read_from_members!();

    fn can_insert(&mut self, element: usize) -> bool {
        self.members.lacks(element) && self.tracker.fits(element)
    }

    fn insert(&mut self, element: usize) -> bool {
        self.can_insert(element) && {
            self.tracker.insert(element);
            self.members.insert(element)
        }
    }

    fn remove(&mut self, element: usize) -> bool {
        self.members.remove(element) && {
            self.tracker.remove(element);
            true
        }
    }

    fn circuit(&mut self, element: usize, members: &mut Vec<usize>) {
        let watch = Watch::claim::<Self>(Method::Circuit);
        if self.members.lacks(element) && !self.tracker.fits(element) {
            let start = members.len();
            let list = || self.tracker.circuit(element, self.members.as_slice(), members);
            watch.lend(Method::Circuit, std::any::type_name::<T>(), list);
            // The usual definition of a circuit counts the element in.
            if let Some(at) = members.iter().skip(start).position(|&member| member == element) {
                members.remove(start + at);
            }
        }
    }
}
