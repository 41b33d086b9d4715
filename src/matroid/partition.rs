//! Partition matroids.

use std::collections::HashMap;
use std::hash::Hash;

use smallvec::SmallVec;

use super::{IndependentSet, MAX_ELEMENTS, Matroid, is_subset};
use crate::Error;
use crate::structures::{Groups, Members};

/// The matroid in which each element belongs to one group, and each group has a quota.
///
/// ```
/// use matroids::{Matroid, matroid::Partition};
///
/// let one_of_each = Partition::from_labels(["red", "blue", "red", "green"], 1)?;
/// assert!(one_of_each.is_independent(&[0, 1, 3]));
/// assert!(!one_of_each.is_independent(&[0, 2]));
///
/// // Two from group 0, and none from group 1.
/// assert_eq!(Partition::new([0, 1, 0, 0], [2, 0])?.base(), [0, 2]);
/// # Ok::<(), matroids::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Partition {
    groups: Vec<u32>,
    /// No quota exceeds the size of its group.
    quotas: Vec<u32>,
}

impl Partition {
    /// Element `e` belongs to group `groups[e]`, and group `g` may give `quotas[g]` elements.
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] for a group without a quota, or [`Error::TooLarge`] beyond
    /// [`MAX_ELEMENTS`] elements or groups.
    pub fn new(
        groups: impl IntoIterator<Item = usize>,
        quotas: impl IntoIterator<Item = usize>,
    ) -> Result<Self, Error> {
        let quotas = collect_within_limit("groups", quotas, |_, quota| Ok(quota))?;
        let groups = collect_within_limit("elements", groups, |element, group| {
            if group < quotas.len() {
                return Ok(group as u32);
            }
            Err(Error::invalid(format!("group {group} of element {element} has no quota")))
        })?;
        Ok(Self::with_groups(groups, &quotas))
    }

    /// Elements with equal labels form a group, and every group may give `quota` elements.
    ///
    /// # Errors
    /// [`Error::TooLarge`] beyond [`MAX_ELEMENTS`].
    pub fn from_labels<L: Hash + Eq>(
        labels: impl IntoIterator<Item = L>,
        quota: usize,
    ) -> Result<Self, Error> {
        Self::from_labels_with(labels, |_| quota)
    }

    /// As [`from_labels`](Self::from_labels), asking `quota` once for each distinct label.
    ///
    /// ```
    /// use matroids::{Matroid, matroid::Partition};
    ///
    /// let roles = ["keeper", "back", "keeper", "back", "back"];
    /// let team = Partition::from_labels_with(roles, |&role| if role == "back" { 2 } else { 1 })?;
    /// assert_eq!(team.base(), [0, 1, 3]);
    /// # Ok::<(), matroids::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::TooLarge`] beyond [`MAX_ELEMENTS`].
    pub fn from_labels_with<L: Hash + Eq>(
        labels: impl IntoIterator<Item = L>,
        mut quota: impl FnMut(&L) -> usize,
    ) -> Result<Self, Error> {
        let (mut group_of, mut quotas) = (HashMap::new(), Vec::new());
        let groups = collect_within_limit("elements", labels, |_, label| {
            Ok(*group_of.entry(label).or_insert_with_key(|label| {
                quotas.push(quota(label));
                quotas.len() as u32 - 1
            }))
        })?;
        Ok(Self::with_groups(groups, &quotas))
    }

    fn with_groups(groups: Vec<u32>, quotas: &[usize]) -> Self {
        let mut attainable = vec![0_u32; quotas.len()];
        for &group in &groups {
            let count = &mut attainable[group as usize];
            *count += u32::from((*count as usize) < quotas[group as usize]);
        }
        Self { groups, quotas: attainable }
    }
}

fn collect_within_limit<T, U>(
    what: &'static str,
    items: impl IntoIterator<Item = T>,
    mut convert: impl FnMut(usize, T) -> Result<U, Error>,
) -> Result<Vec<U>, Error> {
    let items = items.into_iter();
    Error::check_limit(what, items.size_hint().0, MAX_ELEMENTS)?;
    let mut converted = Vec::with_capacity(items.size_hint().0);
    for (index, item) in items.enumerate() {
        Error::check_limit(what, index + 1, MAX_ELEMENTS)?;
        converted.push(convert(index, item)?);
    }
    Ok(converted)
}

impl Matroid for Partition {
    fn ground_size(&self) -> usize {
        self.groups.len()
    }

    #[inline]
    fn is_independent(&self, set: &[usize]) -> bool {
        if !is_subset(set, self.ground_size()) {
            return false;
        }
        let mut groups: SmallVec<[u32; 32]> = set.iter().map(|&e| self.groups[e]).collect();
        groups.sort_unstable();
        groups.chunk_by(|a, b| a == b).all(|run| run.len() <= self.quotas[run[0] as usize] as usize)
    }

    fn independent_set(&self) -> Box<dyn IndependentSet + '_> {
        Box::new(PartitionSet::new(self))
    }

    fn rank(&self) -> usize {
        self.quotas.iter().map(|&quota| quota as usize).sum()
    }
}

/// A group's share of the seats: `start..next` are taken, and `next..end` are vacant.
#[derive(Clone, Copy)]
struct Row {
    start: u32,
    next: u32,
    end: u32,
}

struct PartitionSet<'a> {
    groups: &'a [u32],
    members: Members,
    rows: Vec<Row>,
    seats: Vec<u32>,
    /// Meaningful for members only.
    seat_of: Vec<u32>,
    /// Built when replacements are first asked for.
    by_group: Option<Groups>,
}

impl<'a> PartitionSet<'a> {
    fn new(matroid: &'a Partition) -> Self {
        let mut end = 0;
        let next_row = |&quota: &u32| {
            let start = end;
            end += quota;
            Row { start, next: start, end }
        };
        let rows = matroid.quotas.iter().map(next_row).collect();
        Self {
            groups: &matroid.groups,
            members: Members::new(matroid.ground_size()),
            rows,
            seats: vec![0; end as usize],
            seat_of: vec![0; matroid.ground_size()],
            by_group: None,
        }
    }

    /// The seats of the element's group, if all are taken.
    fn full_row(&self, element: usize) -> Option<&[u32]> {
        let Row { start, next, end } = self.rows[self.groups[element] as usize];
        (next == end).then(|| &self.seats[start as usize..end as usize])
    }
}

impl IndependentSet for PartitionSet<'_> {
    fn ground_size(&self) -> usize {
        self.groups.len()
    }

    fn elements(&self) -> &[usize] {
        self.members.as_slice()
    }

    fn insert(&mut self, element: usize) -> bool {
        if !self.can_insert(element) {
            return false;
        }
        let row = &mut self.rows[self.groups[element] as usize];
        self.seats[row.next as usize] = element as u32;
        self.seat_of[element] = row.next;
        row.next += 1;
        self.members.insert(element)
    }

    fn remove(&mut self, element: usize) -> bool {
        if !self.members.remove(element) {
            return false;
        }
        let row = &mut self.rows[self.groups[element] as usize];
        row.next -= 1;
        let (moved, seat) = (self.seats[row.next as usize], self.seat_of[element]);
        self.seats[seat as usize] = moved;
        self.seat_of[moved as usize] = seat;
        true
    }

    fn contains(&self, element: usize) -> bool {
        self.members.contains(element)
    }

    fn can_insert(&mut self, element: usize) -> bool {
        self.members.lacks(element) && self.full_row(element).is_none()
    }

    fn circuit(&mut self, element: usize, members: &mut Vec<usize>) {
        if self.members.lacks(element)
            && let Some(row) = self.full_row(element)
        {
            members.extend(row.iter().map(|&member| member as usize));
        }
    }

    fn replacements(&mut self, member: usize, elements: &mut Vec<usize>) {
        if !self.members.contains(member) || self.full_row(member).is_none() {
            return;
        }
        let by_group = self.by_group.get_or_insert_with(|| {
            Groups::new(self.rows.len(), self.groups.iter().map(|&group| group as usize).zip(0..))
        });
        let group = by_group.iter(self.groups[member] as usize);
        elements.extend(group.filter(|&other| self.members.lacks(other)));
    }

    fn replacement_cost(&self) -> usize {
        self.groups.len() / self.rows.len().max(1)
    }
}
