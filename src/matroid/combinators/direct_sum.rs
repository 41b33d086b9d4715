//! Matroids side by side.

use std::borrow::Cow;

use crate::interrupt::{Method, Watch};
use crate::matroid::Watched;
use crate::matroid::check_ground_size;
use crate::matroid::connectivity::positions_in;
use crate::matroid::{
    Circuits, FlowNetwork, MemberSet, Parts, ShortList, check_elements, checked_ground_size,
    is_subset, read_from_members, translate_from,
};
use crate::sealed::Sealed;
use crate::structures::Members;
use crate::structures::Sort;
use crate::{Error, IndependentSet, Matroid};

/// The matroid on the elements of several others, one part after another, in which a set is
/// independent when it is so in each part. With `Box<dyn Matroid>` the families can differ.
///
/// ```
/// use matroids::Matroid;
/// use matroids::matroid::{DirectSum, Uniform};
///
/// let sum = DirectSum::new([Uniform::new(3, 1), Uniform::new(4, 2)])?;
/// assert_eq!(sum.base(), [0, 3, 4]);
/// assert_eq!((sum.original(4), sum.renumbered(1, 0)), (Some((1, 1)), Some(3)));
/// # Ok::<(), matroids::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct DirectSum<M> {
    parts: Vec<M>,
    /// The first element of each part, then the size of the ground set.
    starts: Vec<usize>,
}

impl<M: Matroid> DirectSum<M> {
    /// The sum of `parts`, in their order.
    ///
    /// # Errors
    /// [`Error::TooLarge`] beyond [`MAX_ELEMENTS`](crate::matroid::MAX_ELEMENTS) in all.
    pub fn new(parts: impl IntoIterator<Item = M>) -> Result<Self, Error> {
        let parts: Vec<M> = parts.into_iter().collect();
        let (mut starts, mut total) = (vec![0], 0_usize);
        for part in &parts {
            total = total.saturating_add(checked_ground_size(part)?);
            check_ground_size(total)?;
            starts.push(total);
        }
        Ok(Self { parts, starts })
    }

    /// The part that an element comes from and its number there, or `None` if it is out of range.
    pub fn original(&self, element: usize) -> Option<(usize, usize)> {
        let part = self.starts.partition_point(|&start| start <= element) - 1;
        (part < self.parts.len()).then(|| (part, element - self.starts[part]))
    }

    /// The number here of an element of a part, or `None` if there is no such element.
    pub fn renumbered(&self, part: usize, original: usize) -> Option<usize> {
        let &[start, end, ..] = self.starts.get(part..)? else { return None };
        (original < end - start).then(|| start + original)
    }

    /// For each part, the positions of its elements in `list`, and their numbers there.
    fn split(&self, list: &[usize]) -> Vec<(Vec<usize>, Vec<usize>)> {
        let mut split = vec![(Vec::new(), Vec::new()); self.parts.len()];
        for (position, &element) in list.iter().enumerate() {
            if let Some((part, original)) = self.original(element) {
                split[part].0.push(position);
                split[part].1.push(original);
            }
        }
        split
    }

    fn watched_parts(&self, method: Method) -> impl Iterator<Item = Watched<'_, M>> {
        let watch = Watch::claim::<Self>(method);
        self.parts.iter().map(move |inner| Watched { inner, watch: Cow::Owned(watch.clone()) })
    }
}

impl<M: Matroid> Matroid for DirectSum<M> {
    fn ground_size(&self) -> usize {
        self.starts[self.parts.len()]
    }

    fn is_independent(&self, set: &[usize]) -> bool {
        if !is_subset(set, self.ground_size()) {
            return false;
        }
        let watch = Watch::claim::<Self>(Method::IsIndependent);
        let mut sorted = ShortList::from_slice(set);
        sorted.sort_ascending();
        let mut rest = sorted.as_mut_slice();
        while let Some((part, _)) = rest.first().and_then(|&element| self.original(element)) {
            let length = rest.partition_point(|&element| element < self.starts[part + 1]);
            let run;
            (run, rest) = rest.split_at_mut(length);
            run.iter_mut().for_each(|element| *element -= self.starts[part]);
            if !Watched::new(&self.parts[part], &watch).is_independent(run) {
                return false;
            }
        }
        true
    }

    fn independent_set(&self) -> Box<dyn IndependentSet + '_> {
        let parts = self.watched_parts(Method::IndependentSet).map(|part| part.set()).collect();
        Box::new(SumSet { sum: self, parts, members: Members::new(self.ground_size()) })
    }

    fn rank(&self) -> usize {
        self.watched_parts(Method::Rank).map(|part| part.rank()).fold(0, usize::saturating_add)
    }

    fn base_of(&self, set: &[usize]) -> Result<Vec<usize>, Error> {
        check_elements(set, self.ground_size())?;
        let mut taken = Vec::new();
        for (part, (positions, originals)) in
            self.watched_parts(Method::BaseOf).zip(self.split(set))
        {
            let mut base = part.base_of(&originals)?.into_iter().peekable();
            let listed = positions.into_iter().zip(originals);
            taken.extend(
                listed
                    .filter(|(_, original)| base.next_if_eq(original).is_some())
                    .map(|(position, _)| position),
            );
        }
        taken.sort_ascending();
        Ok(taken.into_iter().map(|position| set[position]).collect())
    }

    fn flow_network(&self) -> Option<FlowNetwork> {
        let (mut entries, mut links, mut offset) = (Vec::new(), Vec::new(), 0);
        for part in self.watched_parts(Method::FlowNetwork) {
            let network = FlowNetwork::of(&part)?;
            let rename =
                |node: u32| if node == 0 { FlowNetwork::SINK } else { offset + node as usize };
            entries.extend(network.entries.iter().copied().map(rename));
            links.extend(network.renamed_links(rename));
            offset += network.node_count - 1;
        }
        FlowNetwork::new(entries, links).ok()
    }

    fn fundamental_circuits(&self, members: &[usize], spanned: &[usize]) -> Option<Circuits> {
        let mut circuits = Circuits::new(members.len(), spanned.len());
        for (part, (members, spanned)) in self
            .watched_parts(Method::FundamentalCircuits)
            .zip(self.split(members).into_iter().zip(self.split(spanned)))
        {
            let own = Circuits::of(&part, &members.1, &spanned.1)?;
            circuits.include(
                &own,
                |at| Some(MemberSet::of_member(members.0[at])),
                |at| Some(spanned.0[at]),
            );
        }
        Some(circuits)
    }

    fn first_circuits(&self, list: &[usize]) -> Result<Vec<Option<usize>>, Error> {
        positions_in(list, self.ground_size())?;
        let mut firsts = vec![None; list.len()];
        for (part, (positions, originals)) in
            self.watched_parts(Method::FirstCircuits).zip(self.split(list))
        {
            for (&position, first) in positions.iter().zip(part.first_circuits(&originals)?) {
                firsts[position] = first.and_then(|first| positions.get(first).copied());
            }
        }
        Ok(firsts)
    }

    fn union_of_copies(&self, count: usize) -> Option<Box<dyn Matroid + '_>> {
        let unions = self.parts.iter().map(|part| part.union_of_copies(count));
        Some(Box::new(DirectSum::new(unions.collect::<Option<Vec<_>>>()?).ok()?))
    }

    fn cover(&self, set: &[usize]) -> Option<Parts> {
        let (mut parts, mut witness) = (Vec::new(), Vec::new());
        for (index, (part, (_, originals))) in
            self.watched_parts(Method::Cover).zip(self.split(set)).enumerate()
        {
            let cover = part.cover(&originals)?;
            let own = |list: Vec<usize>| {
                list.into_iter().filter_map(|original| self.renumbered(index, original))
            };
            if cover.parts.len() > parts.len() {
                parts.resize(cover.parts.len(), Vec::new());
                witness = own(cover.witness).collect();
            }
            parts.iter_mut().zip(cover.parts).for_each(|(part, more)| part.extend(own(more)));
        }
        Some(Parts::new(parts, witness))
    }

    fn matroids_is_exact(&self, _: Sealed) -> bool {
        self.parts.iter().all(|part| part.matroids_is_exact(Sealed))
    }
}

struct SumSet<'a, M> {
    sum: &'a DirectSum<M>,
    parts: Vec<Box<dyn IndependentSet + 'a>>,
    members: Members,
}

impl<M: Matroid> SumSet<'_, M> {
    /// Appends the elements that `query` lists for `element` in its part.
    fn ask(
        &mut self,
        element: usize,
        list: &mut Vec<usize>,
        query: impl FnOnce(&mut dyn IndependentSet, usize, &mut Vec<usize>),
    ) {
        let Some((part, original)) = self.sum.original(element) else { return };
        let start = list.len();
        query(&mut *self.parts[part], original, list);
        translate_from(list, start, |original| self.sum.renumbered(part, original));
    }
}

impl<M: Matroid> IndependentSet for SumSet<'_, M> {
    read_from_members!();

    fn can_insert(&mut self, element: usize) -> bool {
        let Some((part, original)) = self.sum.original(element) else { return false };
        self.parts[part].can_insert(original)
    }

    fn insert(&mut self, element: usize) -> bool {
        let Some((part, original)) = self.sum.original(element) else { return false };
        self.parts[part].insert(original) && self.members.insert(element)
    }

    fn remove(&mut self, element: usize) -> bool {
        let Some((part, original)) = self.sum.original(element) else { return false };
        self.members.remove(element) && self.parts[part].remove(original)
    }

    fn circuit(&mut self, element: usize, members: &mut Vec<usize>) {
        self.ask(element, members, |part, element, list| part.circuit(element, list));
    }

    fn unvisited_circuit(&mut self, element: usize, search: u64, members: &mut Vec<usize>) {
        self.ask(element, members, |part, element, list| {
            part.unvisited_circuit(element, search, list)
        });
    }

    fn replacements(&mut self, member: usize, elements: &mut Vec<usize>) {
        self.ask(member, elements, |part, member, list| part.replacements(member, list));
    }

    fn replacement_cost(&self) -> usize {
        self.parts.iter().map(|part| part.replacement_cost()).max().unwrap_or(0)
    }
}
