//! Transversal matroids.

use super::hypergraph::Hypergraph;
use crate::Error;
use crate::matroid::MAX_ELEMENTS;
use crate::matroid::check_ground_size;

/// The matroid in which elements are independent when each can be given a slot of its own.
///
/// ```
/// use matroids::{Matroid, matroid::Transversal};
///
/// // Four cables, each with the ports that it fits.
/// let cables = Transversal::from_choices([vec![0], vec![0, 1], vec![1], vec![1, 2]])?;
/// assert!(cables.is_independent(&[0, 1, 3]));
/// assert_eq!(cables.find_circuit(&[0, 1, 2, 3])?, Some(vec![0, 1, 2]));
/// # Ok::<(), matroids::Error>(())
/// ```
///
/// # Complexity
/// An [`IndependentSet`](crate::IndependentSet) keeps a matching. An insertion or a circuit is one
/// search among its members' choices, and `replacements` is linear in all the choices.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Transversal(Hypergraph);

impl Transversal {
    /// The partial transversals of `sets`: each set is a slot, and lists the elements that fit it.
    ///
    /// # Errors
    /// [`Error::ElementOutOfRange`], or [`Error::TooLarge`] beyond [`MAX_ELEMENTS`] elements or
    /// entries.
    pub fn new(
        ground_size: usize,
        sets: impl IntoIterator<Item = impl IntoIterator<Item = usize>>,
    ) -> Result<Self, Error> {
        check_ground_size(ground_size)?;
        let mut choices = Vec::new();
        for (slot, set) in sets.into_iter().enumerate() {
            for element in set {
                Error::check_element(element, ground_size)?;
                choices.push((slot, element));
            }
        }
        Self::build(ground_size, choices)
    }

    /// Element `e` fits the slots in the `e`-th list. Any numbers may name the slots.
    ///
    /// # Errors
    /// [`Error::TooLarge`] beyond [`MAX_ELEMENTS`] elements or entries.
    pub fn from_choices(
        lists: impl IntoIterator<Item = impl IntoIterator<Item = usize>>,
    ) -> Result<Self, Error> {
        let lists = lists.into_iter();
        check_ground_size(lists.size_hint().0)?;
        let (mut choices, mut ground_size) = (Vec::new(), 0);
        for slots in lists {
            choices.extend(slots.into_iter().map(|slot| (slot, ground_size)));
            ground_size += 1;
            check_ground_size(ground_size)?;
        }
        Self::build(ground_size, choices)
    }

    fn build(ground_size: usize, choices: Vec<(usize, usize)>) -> Result<Self, Error> {
        Error::check_limit("entries", choices.len(), MAX_ELEMENTS)?;
        Ok(Self(Hypergraph::new(ground_size, choices, |_| 1, 0)))
    }
}

count_matroid!(Transversal);
