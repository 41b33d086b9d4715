//! Partition matroids.

use std::hash::Hash;

use fixedbitset::FixedBitSet;
use smallvec::SmallVec;

use super::{
    Circuits, FlowNetwork, IndependentSet, MAX_ELEMENTS, Matroid, check_elements, is_subset,
    listed, read_from_members,
};
use crate::Error;
use crate::sealed::Sealed;
use crate::structures::Sort;
use crate::structures::{Groups, Labels, Members};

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
///
/// # Complexity
/// Testing s elements takes O(s log s), and allocates nothing up to 32. An [`IndependentSet`]
/// changes in constant time, and gives each list in time for its length.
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
        quota: impl FnMut(&L) -> usize,
    ) -> Result<Self, Error> {
        let mut numbers = Labels::new();
        let groups =
            listed("elements", labels.into_iter().map(|label| numbers.number(label) as u32))?;
        Ok(Self::with_groups(groups, &Vec::from_iter(numbers.distinct.iter().map(quota))))
    }

    fn with_groups(groups: Vec<u32>, quotas: &[usize]) -> Self {
        let mut attainable = vec![0_u32; quotas.len()];
        for &group in &groups {
            let count = &mut attainable[group as usize];
            if (*count as usize) < quotas[group as usize] {
                *count += 1;
            }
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
        groups.sort_ascending();
        groups.chunk_by(|a, b| a == b).all(|run| run.len() <= self.quotas[run[0] as usize] as usize)
    }

    fn independent_set(&self) -> Box<dyn IndependentSet + '_> {
        Box::new(PartitionSet::new(self))
    }

    fn rank(&self) -> usize {
        self.quotas.iter().map(|&quota| quota as usize).sum()
    }

    fn base_of(&self, set: &[usize]) -> Result<Vec<usize>, Error> {
        check_elements(set, self.ground_size())?;
        let (mut room, mut taken) =
            (self.quotas.clone(), FixedBitSet::with_capacity(self.ground_size()));
        let mut take = |element: usize| {
            let room = &mut room[self.groups[element] as usize];
            let is_taken = *room > 0 && !taken.put(element);
            *room -= u32::from(is_taken);
            is_taken
        };
        Ok(set.iter().copied().filter(|&element| take(element)).collect())
    }

    fn union_of_copies(&self, count: usize) -> Option<Box<dyn Matroid + '_>> {
        let quotas = self.quotas.iter().map(|&quota| (quota as usize).saturating_mul(count));
        Some(Box::new(Self::with_groups(self.groups.clone(), &Vec::from_iter(quotas))))
    }

    fn flow_network(&self) -> Option<FlowNetwork> {
        let links = (1..self.quotas.len() + 1)
            .zip(&self.quotas)
            .map(|(node, &quota)| (node, FlowNetwork::SINK, quota as usize));
        FlowNetwork::from_parts(
            self.groups.iter().map(|group| group + 1).collect(),
            self.quotas.len(),
            links,
        )
        .ok()
    }

    fn fundamental_circuits(&self, members: &[usize], spanned: &[usize]) -> Option<Circuits> {
        let mut circuits = Circuits::new(members.len(), spanned.len());
        let [members, spanned] = [members, spanned].map(|list| {
            let groups = list.iter().map(|&element| self.groups[element] as usize);
            check_elements(list, self.ground_size())
                .ok()
                .map(|()| Groups::new(self.quotas.len(), groups.zip(0..)))
        });
        let (members, spanned) = (members?, spanned?);
        for group in (0..self.quotas.len()).filter(|&group| !spanned.get(group).is_empty()) {
            circuits.add_quota(spanned.iter(group), members.iter(group));
        }
        Some(circuits)
    }

    fn matroids_is_exact(&self, _: Sealed) -> bool {
        true
    }
}

/// A group's seats. Its members sit in `start..next` and its other elements in `next..end`, and it
/// is full when `next` reaches `limit`.
#[derive(Clone, Copy, Default)]
struct Row {
    start: u32,
    next: u32,
    limit: u32,
    end: u32,
}

struct PartitionSet<'a> {
    groups: &'a [u32],
    members: Members,
    rows: Vec<Row>,
    seats: Vec<u32>,
    seat_of: Vec<u32>,
    /// For each group, the last search that was given its members. Empty until there is one.
    visitors: Vec<Option<u64>>,
    replacement_cost: usize,
}

impl<'a> PartitionSet<'a> {
    fn new(Partition { groups, quotas }: &'a Partition) -> Self {
        let mut rows = vec![Row::default(); quotas.len()];
        groups.iter().for_each(|&group| rows[group as usize].end += 1);
        let mut start = 0;
        for (row, quota) in rows.iter_mut().zip(quotas) {
            let size = row.end;
            *row = Row { start, next: start, limit: start + quota, end: start };
            start += size;
        }
        let (mut seats, mut seat_of) = (vec![0; groups.len()], Vec::with_capacity(groups.len()));
        for (element, &group) in groups.iter().enumerate() {
            let row = &mut rows[group as usize];
            seats[row.end as usize] = element as u32;
            seat_of.push(row.end);
            row.end += 1;
        }
        let squares: u64 = quotas.iter().map(|&quota| u64::from(quota).pow(2)).sum();
        let replacement_cost = (groups.len() as u64 / squares.max(1)) as usize;
        Self {
            groups,
            members: Members::new(groups.len()),
            rows,
            seats,
            seat_of,
            visitors: Vec::new(),
            replacement_cost,
        }
    }

    /// The row of an element's group, if it is full.
    fn full_row(&self, element: usize) -> Option<Row> {
        Some(self.rows[self.groups[element] as usize]).filter(|row| row.next == row.limit)
    }

    /// Exchanges the seat of `element` for another.
    fn reseat(&mut self, element: usize, seat: u32) {
        let old_seat = std::mem::replace(&mut self.seat_of[element], seat);
        let other = std::mem::replace(&mut self.seats[seat as usize], element as u32);
        self.seats[old_seat as usize] = other;
        self.seat_of[other as usize] = old_seat;
    }

    fn list(&self, from: u32, to: u32, elements: &mut Vec<usize>) {
        elements
            .extend(self.seats[from as usize..to as usize].iter().map(|&seated| seated as usize));
    }
}

impl IndependentSet for PartitionSet<'_> {
    read_from_members!();

    fn insert(&mut self, element: usize) -> bool {
        if !self.can_insert(element) {
            return false;
        }
        let group = self.groups[element] as usize;
        self.reseat(element, self.rows[group].next);
        self.rows[group].next += 1;
        self.members.insert(element)
    }

    fn remove(&mut self, element: usize) -> bool {
        if !self.members.remove(element) {
            return false;
        }
        let group = self.groups[element] as usize;
        self.rows[group].next -= 1;
        self.reseat(element, self.rows[group].next);
        true
    }

    fn can_insert(&mut self, element: usize) -> bool {
        self.members.lacks(element) && self.full_row(element).is_none()
    }

    fn circuit(&mut self, element: usize, members: &mut Vec<usize>) {
        if self.members.lacks(element)
            && let Some(row) = self.full_row(element)
        {
            self.list(row.start, row.next, members);
        }
    }

    fn unvisited_circuit(&mut self, element: usize, search: u64, members: &mut Vec<usize>) {
        self.visitors.resize(self.rows.len(), None);
        if self.members.lacks(element)
            && self.visitors[self.groups[element] as usize].replace(search) != Some(search)
        {
            self.circuit(element, members);
        }
    }

    fn replacements(&mut self, member: usize, elements: &mut Vec<usize>) {
        if self.members.contains(member)
            && let Some(row) = self.full_row(member)
        {
            self.list(row.next, row.end, elements);
        }
    }

    // The size of a group, discounted for large quotas: their circuits are long, and all tied.
    fn replacement_cost(&self) -> usize {
        self.replacement_cost
    }
}
