//! Restriction, deletion and contraction.

use fixedbitset::FixedBitSet;

use crate::interrupt::{Method, reporting};
use crate::matroid::Watched;
use crate::matroid::connectivity::positions_in;
use crate::matroid::{
    Circuits, FlowNetwork, MemberSet, Parts, ShortList, check_elements, checked_ground_size,
    is_subset, read_from_members, translate_from,
};
use crate::sealed::Sealed;
use crate::structures::Sort;
use crate::structures::{Members, NONE};
use crate::{Error, IndependentSet, Matroid};

/// A matroid with some elements deleted or contracted, and the rest numbered from 0 again.
///
/// [`original`](Self::original) and [`renumbered`](Self::renumbered) translate the numbers.
///
/// ```
/// use matroids::Matroid;
/// use matroids::matroid::{Graphic, Minor};
///
/// // With edge 0 of a triangle already built, only one of the other two can join it.
/// let rest = Minor::contraction(Graphic::new(3, [(0, 1), (1, 2), (2, 0)])?, [0])?;
/// assert_eq!((rest.ground_size(), rest.rank()), (2, 1));
/// assert_eq!((rest.original(0), rest.renumbered(0)), (Some(1), None));
/// # Ok::<(), matroids::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[doc(alias = "Restriction", alias = "Deletion", alias = "Contraction")]
pub struct Minor<M> {
    operand: M,
    /// The operand's number for each element.
    originals: Vec<usize>,
    /// The elements, sorted by that number.
    by_original: Vec<u32>,
    /// A base of what was contracted, in the operand's numbers.
    contracted: Vec<usize>,
}

impl<M: Matroid> Minor<M> {
    /// Keeps only `kept`: element `i` is the `i`-th of them. Its cost does not depend on the
    /// operand's size, so many restrictions can borrow one large matroid.
    ///
    /// # Errors
    /// [`Error::ElementOutOfRange`], [`Error::Repeated`], or [`Error::TooLarge`] beyond
    /// [`MAX_ELEMENTS`](crate::matroid::MAX_ELEMENTS).
    pub fn restriction(operand: M, kept: impl IntoIterator<Item = usize>) -> Result<Self, Error> {
        let originals = listed(&operand, kept)?;
        let original = |element: &u32| originals[*element as usize];
        let mut by_original: Vec<u32> = (0..originals.len() as u32).collect();
        by_original.sort_on(original);
        if let Some(pair) = by_original.windows(2).find(|p| original(&p[0]) == original(&p[1])) {
            return Err(Error::Repeated { index: original(&pair[0]) });
        }
        Ok(Self { operand, originals, by_original, contracted: Vec::new() })
    }

    /// Drops `deleted`. The other elements keep their order.
    ///
    /// # Errors
    /// As [`restriction`](Self::restriction).
    pub fn deletion(operand: M, deleted: impl IntoIterator<Item = usize>) -> Result<Self, Error> {
        let deleted = listed(&operand, deleted)?;
        let mut is_gone = FixedBitSet::with_capacity(operand.ground_size());
        match deleted.into_iter().find(|&element| is_gone.put(element)) {
            Some(index) => Err(Error::Repeated { index }),
            None => Self::restriction(operand, is_gone.zeroes()),
        }
    }

    /// Takes `contracted` as chosen already: a set of the other elements is independent when it
    /// raises the rank of `contracted` by its size. They keep their order.
    ///
    /// # Errors
    /// As [`restriction`](Self::restriction).
    pub fn contraction(
        operand: M,
        contracted: impl IntoIterator<Item = usize>,
    ) -> Result<Self, Error> {
        let contracted = listed(&operand, contracted)?;
        let base = reporting(|| operand.base_of(&contracted))?;
        Ok(Self { contracted: base, ..Self::deletion(operand, contracted)? })
    }

    /// For `kept` in ascending order, and an independent set of other elements.
    pub(crate) fn of(operand: M, kept: Vec<usize>, contracted: Vec<usize>) -> Self {
        Self { operand, by_original: (0..kept.len() as u32).collect(), originals: kept, contracted }
    }

    /// The operand's number for an element, or `None` if it is out of range.
    pub fn original(&self, element: usize) -> Option<usize> {
        self.originals.get(element).copied()
    }

    /// The number here of an element of the operand, or `None` if it is gone.
    pub fn renumbered(&self, original: usize) -> Option<usize> {
        let key = |&element: &u32| self.originals[element as usize];
        let position = self.by_original.binary_search_by_key(&original, key).ok()?;
        Some(self.by_original[position] as usize)
    }

    /// The contracted base and then `elements`, in the operand's numbers.
    fn lift(&self, elements: &[usize]) -> ShortList {
        let originals = elements.iter().filter_map(|&element| self.original(element));
        self.contracted.iter().copied().chain(originals).collect()
    }

    #[inline]
    fn operand(&self, method: Method) -> Watched<'_, M> {
        Watched::claimed::<Self>(&self.operand, method)
    }
}

/// Collects elements of `matroid`, up to a length at which one is sure to be repeated.
fn listed(
    matroid: &impl Matroid,
    elements: impl IntoIterator<Item = usize>,
) -> Result<Vec<usize>, Error> {
    let ground_size = checked_ground_size(matroid)?;
    let list: Vec<usize> = elements.into_iter().take(ground_size + 1).collect();
    check_elements(&list, ground_size)?;
    Ok(list)
}

impl<M: Matroid> Matroid for Minor<M> {
    fn ground_size(&self) -> usize {
        self.originals.len()
    }

    fn is_independent(&self, set: &[usize]) -> bool {
        let operand = self.operand(Method::IsIndependent);
        is_subset(set, self.ground_size()) && operand.is_independent(&self.lift(set))
    }

    fn independent_set(&self) -> Box<dyn IndependentSet + '_> {
        let operand = self.operand(Method::IndependentSet);
        let inner = Contracted { set: operand.set(), pending: &self.contracted };
        let mut renumbered = vec![NONE; operand.ground_size()];
        for (element, &original) in self.originals.iter().enumerate() {
            renumbered[original] = element as u32;
        }
        let members = Members::new(self.ground_size());
        Box::new(MinorSet { inner, originals: &self.originals, renumbered, members })
    }

    fn rank(&self) -> usize {
        let operand = self.operand(Method::Rank);
        let all = [&self.contracted[..], &self.originals].concat();
        operand.rank_of(&all).unwrap_or(0).saturating_sub(self.contracted.len())
    }

    fn rank_of(&self, set: &[usize]) -> Result<usize, Error> {
        let operand = self.operand(Method::RankOf);
        check_elements(set, self.ground_size())?;
        Ok(operand.rank_of(&self.lift(set))?.saturating_sub(self.contracted.len()))
    }

    fn base_of(&self, set: &[usize]) -> Result<Vec<usize>, Error> {
        let operand = self.operand(Method::BaseOf);
        check_elements(set, self.ground_size())?;
        let mut base =
            operand.base_of(&self.lift(set))?.into_iter().skip(self.contracted.len()).peekable();
        let is_next = |&element: &usize| base.next_if_eq(&self.originals[element]).is_some();
        Ok(set.iter().copied().filter(is_next).collect())
    }

    // What is left of the network once the contracted elements flow through it.
    fn flow_network(&self) -> Option<FlowNetwork> {
        let operand = self.operand(Method::FlowNetwork);
        let network = FlowNetwork::of(&operand)?;
        let entries = self.originals.iter().map(|&original| network.entries[original] as usize);
        let links =
            network.residual_links(&self.contracted, network.has_choices(), &operand.watch)?;
        FlowNetwork::new(entries, links).ok()
    }

    fn fundamental_circuits(&self, members: &[usize], spanned: &[usize]) -> Option<Circuits> {
        let operand = self.operand(Method::FundamentalCircuits);
        let (base, others) = (self.lift(members), self.lift(spanned));
        let others = &others[self.contracted.len()..];
        let whole = Circuits::of(&operand, &base, others)?;
        let mut circuits = Circuits::new(members.len(), spanned.len());
        circuits.include(
            &whole,
            |at| at.checked_sub(self.contracted.len()).map(MemberSet::of_member),
            Some,
        );
        Some(circuits)
    }

    fn union_of_copies(&self, count: usize) -> Option<Box<dyn Matroid + '_>> {
        let union = self.contracted.is_empty().then(|| self.operand.union_of_copies(count))??;
        Some(Box::new(Minor::restriction(union, self.originals.iter().copied()).ok()?))
    }

    fn cover(&self, set: &[usize]) -> Option<Parts> {
        let operand = self.operand(Method::Cover);
        if !self.contracted.is_empty() {
            return Parts::by_flow(&<Watched>::new(self, &operand.watch), set);
        }
        check_elements(set, self.ground_size()).ok()?;
        let cover = operand.cover(&self.lift(set))?;
        let own =
            |list: Vec<usize>| list.into_iter().filter_map(|original| self.renumbered(original));
        Some(Parts::new(cover.parts.into_iter().map(own), own(cover.witness)))
    }

    fn first_circuits(&self, list: &[usize]) -> Result<Vec<Option<usize>>, Error> {
        let operand = self.operand(Method::FirstCircuits);
        positions_in(list, self.ground_size())?;
        let (firsts, offset) = (operand.first_circuits(&self.lift(list))?, self.contracted.len());
        Ok(firsts.into_iter().skip(offset).map(|first| first?.checked_sub(offset)).collect())
    }

    fn pick(&self, candidates: &[usize], limit: usize, picks: &mut Vec<usize>) {
        let operand = self.operand(Method::Pick);
        let limit = limit.saturating_add(self.contracted.len());
        operand.pick(&self.lift(candidates), limit, picks);
        translate_from(picks, 0, |original| self.renumbered(original));
    }

    fn displaced(&self, picks: &[usize], element: usize) -> Option<usize> {
        let operand = self.operand(Method::Displaced);
        let position = operand.displaced(&self.lift(picks), self.original(element)?)?;
        position.checked_sub(self.contracted.len())
    }

    fn matroids_is_exact(&self, _: Sealed) -> bool {
        self.operand.matroids_is_exact(Sealed)
    }
}

/// The contracted base and the members.
struct Contracted<'a> {
    set: Box<dyn IndependentSet + 'a>,
    /// The base, until the set is first used.
    pending: &'a [usize],
}

impl Contracted<'_> {
    #[inline]
    fn get(&mut self) -> &mut dyn IndependentSet {
        std::mem::take(&mut self.pending).iter().for_each(|&element| _ = self.set.insert(element));
        &mut *self.set
    }
}

struct MinorSet<'a> {
    inner: Contracted<'a>,
    originals: &'a [usize],
    renumbered: Vec<u32>,
    members: Members,
}

impl MinorSet<'_> {
    /// Appends the elements that `query` lists for `element` in the operand and that are not gone.
    fn ask(
        &mut self,
        element: usize,
        list: &mut Vec<usize>,
        query: impl FnOnce(&mut dyn IndependentSet, usize, &mut Vec<usize>),
    ) {
        let Some(&original) = self.originals.get(element) else { return };
        let start = list.len();
        query(self.inner.get(), original, list);
        translate_from(list, start, |original| {
            self.renumbered.get(original).filter(|&&kept| kept != NONE).map(|&kept| kept as usize)
        });
    }
}

impl IndependentSet for MinorSet<'_> {
    read_from_members!();

    fn can_insert(&mut self, element: usize) -> bool {
        self.members.lacks(element) && self.inner.get().can_insert(self.originals[element])
    }

    fn insert(&mut self, element: usize) -> bool {
        self.members.lacks(element)
            && self.inner.get().insert(self.originals[element])
            && self.members.insert(element)
    }

    fn remove(&mut self, element: usize) -> bool {
        self.members.remove(element) && self.inner.get().remove(self.originals[element])
    }

    fn circuit(&mut self, element: usize, members: &mut Vec<usize>) {
        self.ask(element, members, |inner, element, list| inner.circuit(element, list));
    }

    fn unvisited_circuit(&mut self, element: usize, search: u64, members: &mut Vec<usize>) {
        self.ask(element, members, |inner, element, list| {
            inner.unvisited_circuit(element, search, list)
        });
    }

    fn replacements(&mut self, member: usize, elements: &mut Vec<usize>) {
        self.ask(member, elements, |inner, member, list| inner.replacements(member, list));
    }

    fn replacement_cost(&self) -> usize {
        self.inner.set.replacement_cost()
    }
}
