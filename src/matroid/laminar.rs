//! Laminar matroids.

use std::cmp::Reverse;
use std::iter::successors;
use std::ops::Range;

use super::{
    FlowNetwork, IndependentSet, MAX_ELEMENTS, Matroid, ShortList, check_elements, is_subset,
    read_from_members,
};
use crate::Error;
use crate::matroid::check_ground_size;
use crate::sealed::Sealed;
use crate::structures::Members;
use crate::structures::Sort;

/// The matroid of nested quotas: each of some sets, any two of them disjoint or one inside the
/// other, may give only so many elements.
///
/// ```
/// use matroids::{Matroid, matroid::Laminar};
///
/// // Two links from the region, and at most one of them from its first town.
/// let links = Laminar::new(5, [(vec![0, 1, 2, 3], 2), (vec![0, 1], 1)])?;
/// assert_eq!(links.base(), [0, 2, 4]);
/// # Ok::<(), matroids::Error>(())
/// ```
///
/// # Complexity
/// With sets nested h deep, testing k elements takes O(k(h + log k)), and an [`IndependentSet`]
/// inserts and removes in O(h).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Laminar {
    /// The whole ground set, then the others from largest to smallest.
    sets: Vec<Quota>,
    /// The smallest set around each element.
    innermost: Vec<u32>,
    /// The elements in an order that makes each set a range, and each element's place in it.
    order: Vec<u32>,
    places: Vec<u32>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
struct Quota {
    limit: usize,
    places: Range<usize>,
    parent: Option<usize>,
}

impl Laminar {
    /// Takes pairs of a set and its quota. An element in no set is free.
    ///
    /// # Errors
    /// [`Error::NotLaminar`] with the positions of two sets that cross, [`Error::ElementOutOfRange`],
    /// [`Error::Repeated`] within one set, or [`Error::TooLarge`] beyond [`MAX_ELEMENTS`].
    pub fn new(
        ground_size: usize,
        quotas: impl IntoIterator<Item = (impl IntoIterator<Item = usize>, usize)>,
    ) -> Result<Self, Error> {
        check_ground_size(ground_size)?;
        let mut given = Vec::new();
        for (position, (set, limit)) in quotas.into_iter().enumerate() {
            Error::check_limit("sets", position + 1, MAX_ELEMENTS)?;
            // A longer list has a repeat or a stray element among these.
            let set: Vec<usize> = set.into_iter().take(ground_size + 1).collect();
            check_elements(&set, ground_size)?;
            given.push((position, set, limit));
        }
        given.retain(|(_, set, _)| !set.is_empty());
        given.sort_on(|(position, set, _)| (Reverse(set.len()), *position));

        let mut sets = vec![Quota { limit: ground_size, places: 0..ground_size, parent: None }];
        let mut innermost = vec![0_u32; ground_size];
        let mut next_place = vec![0];
        for (position, set, limit) in &given {
            let (parent, this) = (innermost[set[0]] as usize, sets.len());
            for &element in set {
                let around = std::mem::replace(&mut innermost[element], this as u32) as usize;
                if around == this {
                    return Err(Error::Repeated { index: element });
                }
                if around != parent {
                    // The later of the two holds only one of the two elements, and is no smaller.
                    let other = given[around.max(parent) - 1].0;
                    let (first, second) = (other.min(*position), other.max(*position));
                    return Err(Error::NotLaminar { first, second });
                }
            }
            let start = next_place[parent];
            next_place[parent] += set.len();
            next_place.push(start);
            let places = start..start + set.len();
            sets.push(Quota { limit: set.len().min(*limit), places, parent: Some(parent) });
        }

        let (mut order, mut places) = (vec![0; ground_size], vec![0; ground_size]);
        for (element, &set) in innermost.iter().enumerate() {
            let place = &mut next_place[set as usize];
            (order[*place], places[element]) = (element as u32, *place as u32);
            *place += 1;
        }
        Ok(Self { sets, innermost, order, places })
    }

    /// The sets that hold `element`, from the smallest up.
    fn around(&self, element: usize) -> impl Iterator<Item = usize> {
        successors(Some(self.innermost[element] as usize), |&set| self.sets[set].parent)
    }

    fn elements_at(&self, places: Range<usize>) -> impl Iterator<Item = usize> {
        self.order[places].iter().map(|&element| element as usize)
    }

    fn place(&self, element: usize) -> usize {
        self.places[element] as usize
    }
}

impl Matroid for Laminar {
    fn ground_size(&self) -> usize {
        self.order.len()
    }

    fn is_independent(&self, set: &[usize]) -> bool {
        if !is_subset(set, self.ground_size()) {
            return false;
        }
        let mut places: ShortList = set.iter().map(|&element| self.place(element)).collect();
        places.sort_ascending();
        // A set is over its quota q when it holds some element and also the q-th one after that.
        places.iter().enumerate().all(|(index, &place)| {
            self.around(self.order[place] as usize).all(|set| {
                let Quota { limit, places: range, .. } = &self.sets[set];
                places[index..].get(*limit).is_none_or(|later| !range.contains(later))
            })
        })
    }

    fn independent_set(&self) -> Box<dyn IndependentSet + '_> {
        Box::new(LaminarSet {
            matroid: self,
            members: Members::new(self.ground_size()),
            room: self.sets.iter().map(|set| set.limit).collect(),
        })
    }

    // The whole ground set, which has no quota, is the sink.
    fn union_of_copies(&self, count: usize) -> Option<Box<dyn Matroid + '_>> {
        let mut union = self.clone();
        for set in &mut union.sets {
            set.limit = set.limit.saturating_mul(count).min(set.places.len());
        }
        Some(Box::new(union))
    }

    fn flow_network(&self) -> Option<FlowNetwork> {
        let links = self
            .sets
            .iter()
            .enumerate()
            .filter_map(|(node, set)| Some((node, set.parent?, set.limit)));
        FlowNetwork::new(self.innermost.iter().map(|&set| set as usize), links).ok()
    }

    fn matroids_is_exact(&self, _: Sealed) -> bool {
        true
    }
}

struct LaminarSet<'a> {
    matroid: &'a Laminar,
    members: Members,
    /// What is left of each quota.
    room: Vec<usize>,
}

impl LaminarSet<'_> {
    /// The places of the full sets around `element`, from the smallest up.
    fn full_around(&self, element: usize) -> impl Iterator<Item = Range<usize>> {
        let full = self.matroid.around(element).filter(|&set| self.room[set] == 0);
        full.map(|set| self.matroid.sets[set].places.clone())
    }
}

impl IndependentSet for LaminarSet<'_> {
    read_from_members!();

    fn can_insert(&mut self, element: usize) -> bool {
        self.members.lacks(element) && self.full_around(element).next().is_none()
    }

    fn insert(&mut self, element: usize) -> bool {
        if !self.can_insert(element) {
            return false;
        }
        self.matroid.around(element).for_each(|set| self.room[set] -= 1);
        self.members.insert(element)
    }

    fn remove(&mut self, element: usize) -> bool {
        if !self.members.remove(element) {
            return false;
        }
        self.matroid.around(element).for_each(|set| self.room[set] += 1);
        true
    }

    fn circuit(&mut self, element: usize, members: &mut Vec<usize>) {
        if !self.members.lacks(element) {
            return;
        }
        let Some(full) = self.full_around(element).next() else { return };
        // Scans the full set or the members, whichever is shorter.
        if full.len() <= self.elements().len() {
            members.extend(self.matroid.elements_at(full).filter(|&other| self.contains(other)));
        } else {
            let is_inside = |&&member: &&usize| full.contains(&self.matroid.place(member));
            members.extend(self.elements().iter().filter(is_inside));
        }
    }

    fn replacements(&mut self, member: usize, elements: &mut Vec<usize>) {
        if !self.members.contains(member) {
            return;
        }
        let Some(largest) = self.full_around(member).last() else { return };
        let place = self.matroid.place(member);
        elements.extend(self.matroid.elements_at(largest).filter(|&element| {
            self.members.lacks(element)
                && self.full_around(element).next().is_some_and(|full| full.contains(&place))
        }));
    }

    fn replacement_cost(&self) -> usize {
        self.matroid.sets.get(1).map_or(0, |largest| largest.places.len())
    }
}
