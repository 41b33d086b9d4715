//! Transversal matroids.

use super::hypergraph::Hypergraph;
use crate::Error;
use crate::interrupt::Watch;
use crate::matroid::MAX_ELEMENTS;
use crate::matroid::{check_ground_size, is_subset};
use crate::structures::{Labels, MaxFlow};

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
pub struct Transversal(Hypergraph, Vec<usize>);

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

    /// A slot of its own for each of `elements`, in their order, or `None` if they are not independent. A
    /// slot goes by its position among the sets of [`new`](Self::new), or by its number in
    /// [`from_choices`](Self::from_choices).
    ///
    /// ```
    /// let cables = matroids::matroid::Transversal::from_choices([vec![80, 443], vec![80]])?;
    /// assert_eq!(cables.assignment(&[0, 1]), Some(vec![443, 80]));
    /// # Ok::<(), matroids::Error>(())
    /// ```
    ///
    /// # Complexity
    /// One maximum matching among the choices of `elements`.
    #[doc(alias = "matching")]
    pub fn assignment(&self, elements: &[usize]) -> Option<Vec<usize>> {
        is_subset(elements, self.0.edge_count()).then_some(())?;
        let (count, mut slots) = (elements.len(), Labels::new());
        let choices = elements
            .iter()
            .zip(0..)
            .flat_map(|(&element, at)| self.0.ends(element).map(move |end| (at, end)));
        let pairs =
            Vec::from_iter(choices.map(|(at, end)| [at, (count + slots.number(end)) as u32]));
        let mut excess = vec![1; count];
        excess.resize(count + slots.distinct.len(), -1);
        let mut flow = MaxFlow::new(excess, &[], pairs.iter().copied());
        flow.run(&Watch::default())?;
        let used = (0..pairs.len())
            .filter(|&unit| flow.carries(unit))
            .map(|unit| pairs[unit][1] as usize - count);
        let found = Vec::from_iter(used.map(|slot| self.1[slots.distinct[slot]]));
        flow.excess.iter().all(|&excess| excess <= 0).then_some(found)
    }

    fn build(ground_size: usize, choices: Vec<(usize, usize)>) -> Result<Self, Error> {
        Error::check_limit("entries", choices.len(), MAX_ELEMENTS)?;
        let mut slots = Vec::new();
        let note = |slot| {
            slots.push(slot);
            1
        };
        Ok(Self(Hypergraph::new(ground_size, choices, note, 0), slots))
    }
}

count_matroid!(Transversal);
