//! Parallel copies of a matroid's elements.

use fixedbitset::FixedBitSet;

use crate::interrupt::Method;
use crate::matroid::{
    Circuits, FlowNetwork, ShortList, Watched, check_elements, checked_ground_size, is_subset,
    listed, read_from_members, translate_from,
};
use crate::sealed::Sealed;
use crate::structures::{Groups, Members, NONE};
use crate::{Error, IndependentSet, Matroid};

/// A matroid on your own elements, each of which stands for an element of another. A set is independent
/// when its elements stand for different ones, and those are independent.
///
/// ```
/// use matroids::intersection::max_common_set;
/// use matroids::matroid::{Parallel, Partition, Uniform};
///
/// // An offer is a person and a shift. Each works once, and only two of the three shifts may open.
/// let offers = [("Ada", 0), ("Ada", 1), ("Bo", 0), ("Cy", 2)];
/// let people = Partition::from_labels(offers.map(|offer| offer.0), 1)?;
/// let shifts = Parallel::new(Uniform::new(3, 2), offers.map(|offer| offer.1))?;
/// assert_eq!(max_common_set(people, shifts, &[9, 7, 8, 3])?.elements(), [1, 2]);
/// # Ok::<(), matroids::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[doc(alias = "Pullback", alias = "Copies")]
pub struct Parallel<M> {
    operand: M,
    originals: Vec<usize>,
}

impl<M: Matroid> Parallel<M> {
    /// Element `e` stands for the `e`-th of `originals`. An original may come any number of times.
    ///
    /// # Errors
    /// [`Error::ElementOutOfRange`], or [`Error::TooLarge`] beyond
    /// [`MAX_ELEMENTS`](crate::matroid::MAX_ELEMENTS).
    pub fn new(operand: M, originals: impl IntoIterator<Item = usize>) -> Result<Self, Error> {
        let originals = listed("elements", originals)?;
        check_elements(&originals, checked_ground_size(&operand)?)?;
        Ok(Self { operand, originals })
    }

    /// The operand's element that `element` stands for, or `None` if it is out of range.
    pub fn original(&self, element: usize) -> Option<usize> {
        self.originals.get(element).copied()
    }

    fn lift(&self, elements: &[usize]) -> Option<ShortList> {
        elements.iter().map(|&element| self.original(element)).collect()
    }

    #[inline]
    fn operand(&self, method: Method) -> Watched<'_, M> {
        Watched::claimed::<Self>(&self.operand, method)
    }
}

impl<M: Matroid> Matroid for Parallel<M> {
    fn ground_size(&self) -> usize {
        self.originals.len()
    }

    fn is_independent(&self, set: &[usize]) -> bool {
        let operand = self.operand(Method::IsIndependent);
        self.lift(set).is_some_and(|set| {
            is_subset(&set, operand.ground_size()) && operand.is_independent(&set)
        })
    }

    fn independent_set(&self) -> Box<dyn IndependentSet + '_> {
        let operand = self.operand(Method::IndependentSet);
        Box::new(ParallelSet {
            inner: operand.set(),
            originals: &self.originals,
            members: Members::new(self.ground_size()),
            holders: vec![NONE; operand.ground_size()],
            copies: None,
        })
    }

    fn base_of(&self, set: &[usize]) -> Result<Vec<usize>, Error> {
        let operand = self.operand(Method::BaseOf);
        check_elements(set, self.ground_size())?;
        let mut seen = FixedBitSet::with_capacity(operand.ground_size());
        let mut firsts = Vec::from_iter(
            set.iter().copied().filter(|&element| !seen.put(self.originals[element])),
        );
        let mut base =
            operand.base_of(&self.lift(&firsts).unwrap_or_default())?.into_iter().peekable();
        firsts.retain(|&element| base.next_if_eq(&self.originals[element]).is_some());
        Ok(firsts)
    }

    fn flow_network(&self) -> Option<FlowNetwork> {
        one_for_each(&FlowNetwork::of(&self.operand(Method::FlowNetwork))?, &self.originals)
    }

    fn fundamental_circuits(&self, members: &[usize], spanned: &[usize]) -> Option<Circuits> {
        let operand = self.operand(Method::FundamentalCircuits);
        copied_circuits(
            &<Watched>::new(&self.operand, &operand.watch),
            &self.lift(members)?,
            &self.lift(spanned)?,
        )
    }

    fn matroids_is_exact(&self, _: Sealed) -> bool {
        self.operand.matroids_is_exact(Sealed)
    }
}

/// The copies of an element pass a link of capacity 1, unless its own node lets no more through.
fn one_for_each(network: &FlowNetwork, originals: &[usize]) -> Option<FlowNetwork> {
    let mut outlets = vec![0_u64; network.node_count];
    network.links.iter().for_each(|link| outlets[link.tail as usize] += u64::from(link.capacity));
    let mut links = Vec::from_iter(network.renamed_links(|node| node as usize));
    let mut nodes = Vec::from_iter(network.entries.iter().map(|&node| node as usize));
    let wide = nodes.iter_mut().filter(|node| **node == FlowNetwork::SINK || outlets[**node] > 1);
    for (node, own) in wide.zip(network.node_count..) {
        links.push((own, std::mem::replace(node, own), 1));
    }
    FlowNetwork::new(originals.iter().map(|&original| nodes[original]), links).ok()
}

/// The lists are of the operand's elements, and `spanned` may repeat any.
fn copied_circuits(operand: &Watched, members: &[usize], spanned: &[usize]) -> Option<Circuits> {
    let (mut places, mut others) = (vec![NONE; operand.ground_size()], Vec::new());
    members.iter().zip(0..).for_each(|(&member, place)| places[member] = place);
    for &original in spanned {
        if places[original] == NONE {
            places[original] = (members.len() + others.len()) as u32;
            others.push(original);
        }
    }
    let whole = Circuits::of(operand, members, &others)?;
    Some(whole.shared_by(spanned.iter().map(|&original| places[original])))
}

struct ParallelSet<'a> {
    inner: Box<dyn IndependentSet + 'a>,
    originals: &'a [usize],
    members: Members,
    /// For each of the operand's elements, the member that stands for it, or `NONE`.
    holders: Vec<u32>,
    /// All that stand for each, once replacements are asked for.
    copies: Option<Groups>,
}

impl ParallelSet<'_> {
    fn list(
        &mut self,
        element: usize,
        members: &mut Vec<usize>,
        query: impl FnOnce(&mut dyn IndependentSet, usize, &mut Vec<usize>),
    ) {
        if !self.members.lacks(element) {
            return;
        }
        let (original, start) = (self.originals[element], members.len());
        match self.holders[original] {
            NONE => query(&mut *self.inner, original, members),
            _ => members.push(original),
        }
        translate_from(members, start, |at| {
            self.holders.get(at).filter(|&&holder| holder != NONE).map(|&holder| holder as usize)
        });
    }
}

impl IndependentSet for ParallelSet<'_> {
    read_from_members!();

    fn can_insert(&mut self, element: usize) -> bool {
        self.members.lacks(element) && self.inner.can_insert(self.originals[element])
    }

    fn insert(&mut self, element: usize) -> bool {
        self.members.lacks(element) && self.inner.insert(self.originals[element]) && {
            self.holders[self.originals[element]] = element as u32;
            self.members.insert(element)
        }
    }

    fn remove(&mut self, element: usize) -> bool {
        self.members.remove(element) && {
            self.holders[self.originals[element]] = NONE;
            self.inner.remove(self.originals[element])
        }
    }

    fn circuit(&mut self, element: usize, members: &mut Vec<usize>) {
        self.list(element, members, |inner, original, list| inner.circuit(original, list));
    }

    fn unvisited_circuit(&mut self, element: usize, search: u64, members: &mut Vec<usize>) {
        self.list(element, members, |inner, original, list| {
            inner.unvisited_circuit(original, search, list)
        });
    }

    fn replacements(&mut self, member: usize, elements: &mut Vec<usize>) {
        if !self.members.contains(member) {
            return;
        }
        let (count, mut originals) = (self.holders.len(), vec![self.originals[member]]);
        self.inner.replacements(self.originals[member], &mut originals);
        let copies = self
            .copies
            .get_or_insert_with(|| Groups::new(count, self.originals.iter().copied().zip(0..)));
        let known = originals.into_iter().filter(|&original| original < count);
        elements.extend(
            known.flat_map(|original| copies.iter(original)).filter(|&copy| copy != member),
        );
    }

    fn replacement_cost(&self) -> usize {
        let per_original = self.ground_size().div_ceil(self.holders.len().max(1));
        self.inner.replacement_cost().max(1).saturating_mul(per_original)
    }
}
