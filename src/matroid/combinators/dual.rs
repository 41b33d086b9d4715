//! The dual of a matroid.

use fixedbitset::FixedBitSet;

use crate::interrupt::{Method, reporting};
use crate::matroid::Watched;
use crate::matroid::provided;
use crate::matroid::{
    Circuits, FlowNetwork, MemberSet, check_elements, checked_ground_size, distinct, is_subset,
    read_from_members, translate_from,
};
use crate::sealed::Sealed;
use crate::structures::Members;
use crate::{Error, IndependentSet, Matroid};

/// The matroid whose independent sets can be taken away from another without lowering its rank.
///
/// ```
/// use matroids::Matroid;
/// use matroids::matroid::{Dual, Graphic};
///
/// // The links that can fail together without cutting the network.
/// let failures = Dual::new(Graphic::new(4, [(0, 1), (1, 2), (2, 0), (2, 3)])?)?;
/// assert!(failures.is_independent(&[0]));
/// assert!(!failures.is_independent(&[0, 1]) && !failures.is_independent(&[3]));
/// # Ok::<(), matroids::Error>(())
/// ```
///
/// # Complexity
/// An [`IndependentSet`] keeps a base of the operand that avoids its members, and an insertion or a
/// circuit is one call of the operand's `replacements`. Making that set, or testing one list, takes
/// a pass over the whole ground set. So in an in-matroid, give each vertex a dual of its own.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Dual<M> {
    operand: M,
    operand_base: Vec<usize>,
}

impl<M: Matroid> Dual<M> {
    /// The dual, on the same elements.
    ///
    /// # Errors
    /// [`Error::TooLarge`] beyond [`MAX_ELEMENTS`](crate::matroid::MAX_ELEMENTS).
    pub fn new(operand: M) -> Result<Self, Error> {
        checked_ground_size(&operand)?;
        reporting(|| Ok(Self { operand_base: operand.base(), operand }))
    }

    /// What the operand's greedy algorithm leaves over, if it meets `preferred` last and in reverse.
    /// That is a base of the dual, and its part in `preferred` is the greedy choice from that list.
    fn preferring(&self, operand: &Watched<M>, preferred: &[usize]) -> Result<FixedBitSet, Error> {
        let (preferred, mut left_over) = distinct(preferred, self.ground_size())?;
        let order: Vec<usize> = left_over.zeroes().chain(preferred.into_iter().rev()).collect();
        let base = operand.base_of(&order)?;
        check_elements(&base, self.ground_size())?;
        left_over.insert_range(..);
        base.into_iter().for_each(|element| left_over.remove(element));
        Ok(left_over)
    }

    #[inline]
    fn operand(&self, method: Method) -> Watched<'_, M> {
        Watched::claimed::<Self>(&self.operand, method)
    }
}

impl<M: Matroid> Matroid for Dual<M> {
    fn ground_size(&self) -> usize {
        self.operand.ground_size()
    }

    fn is_independent(&self, set: &[usize]) -> bool {
        let operand = self.operand(Method::IsIndependent);
        let ground_size = self.ground_size();
        if set.len() > self.rank() || !is_subset(set, ground_size) {
            return false;
        }
        let mut taken = FixedBitSet::with_capacity(ground_size);
        taken.extend(set.iter().copied());
        let rest: Vec<usize> = taken.zeroes().collect();
        operand.rank_of(&rest) == Ok(self.operand_base.len())
    }

    fn independent_set(&self) -> Box<dyn IndependentSet + '_> {
        let operand = self.operand(Method::IndependentSet);
        let mut base = operand.set();
        for &element in &self.operand_base {
            base.insert(element);
        }
        Box::new(DualSet { base, members: Members::new(self.ground_size()), scratch: Vec::new() })
    }

    fn rank(&self) -> usize {
        self.ground_size().saturating_sub(self.operand_base.len())
    }

    fn base(&self) -> Vec<usize> {
        let everything = Vec::from_iter(0..self.ground_size());
        Watched::claimed::<Self>(self, Method::Base).base_of(&everything).unwrap_or_default()
    }

    fn base_of(&self, set: &[usize]) -> Result<Vec<usize>, Error> {
        let operand = self.operand(Method::BaseOf);
        let mut base = self.preferring(&operand, set)?;
        let take = |&element: &usize| {
            base[element] && {
                base.remove(element);
                true
            }
        };
        Ok(set.iter().copied().filter(take).collect())
    }

    // With a base of the operand flowing, an element of it can be taken away if its unit can be
    // handed back to an element outside the base. Each of those can be used, or taken away, once.
    fn flow_network(&self) -> Option<FlowNetwork> {
        let operand = self.operand(Method::FlowNetwork);
        let network = FlowNetwork::of(&operand)?;
        check_elements(&self.operand_base, self.ground_size()).ok()?;
        let residual =
            network.residual_links(&self.operand_base, true, &operand.watch)?.into_iter();
        let mut links: Vec<_> =
            residual.map(|(tail, head, room)| (head + 1, tail + 1, room)).collect();
        let mut entries: Vec<usize> =
            network.entries.iter().map(|&node| node as usize + 1).collect();
        let in_base = FixedBitSet::from_iter(self.operand_base.iter().copied());
        let outside = (0..self.ground_size()).filter(|&element| !in_base.contains(element));
        for (element, own) in outside.zip(network.node_count + 1..) {
            links.extend([(entries[element], own, 1), (own, FlowNetwork::SINK, 1)]);
            entries[element] = own;
        }
        FlowNetwork::new(entries, links).ok()
    }

    fn fundamental_circuits(&self, members: &[usize], spanned: &[usize]) -> Option<Circuits> {
        let operand = self.operand(Method::FundamentalCircuits);
        // The spanned elements lie in every base of the operand that avoids the members.
        check_elements(spanned, self.ground_size()).ok()?;
        let mut outside = self.preferring(&operand, members).ok()?;
        outside.extend(spanned.iter().copied());
        let base: Vec<usize> = spanned.iter().copied().chain(outside.zeroes()).collect();
        let whole = Circuits::of(&operand, &base, members)?;
        let mut circuits = Circuits::new(members.len(), spanned.len());
        let asked = |at| (at < spanned.len()).then_some(at);
        circuits.include(&whole.transposed(), |at| Some(MemberSet::of_member(at)), asked);
        Some(circuits)
    }

    fn pick(&self, candidates: &[usize], limit: usize, picks: &mut Vec<usize>) {
        let this = <Watched>::claimed::<Self>(self, Method::Pick);
        picks.extend(provided::greedy(&this, candidates, limit));
    }

    fn matroids_is_exact(&self, _: Sealed) -> bool {
        self.operand.matroids_is_exact(Sealed)
    }
}

struct DualSet<'a> {
    /// A base of the operand that holds no member.
    base: Box<dyn IndependentSet + 'a>,
    members: Members,
    scratch: Vec<usize>,
}

impl DualSet<'_> {
    /// A non-member that can take the place of `element` in the base. With none, `scratch` is left
    /// holding the members that could.
    fn substitute(&mut self, element: usize) -> Option<usize> {
        self.scratch.clear();
        self.base.replacements(element, &mut self.scratch);
        self.scratch.iter().copied().find(|&other| self.members.lacks(other))
    }

    fn is_full(&self) -> bool {
        self.elements().len() + self.base.elements().len() >= self.ground_size()
    }
}

impl IndependentSet for DualSet<'_> {
    read_from_members!();

    fn can_insert(&mut self, element: usize) -> bool {
        self.members.lacks(element)
            && !self.is_full()
            && (!self.base.contains(element) || self.substitute(element).is_some())
    }

    fn insert(&mut self, element: usize) -> bool {
        if !self.members.lacks(element) || self.is_full() {
            return false;
        }
        if self.base.contains(element) {
            let Some(substitute) = self.substitute(element) else { return false };
            self.base.remove(element);
            self.base.insert(substitute);
        }
        self.members.insert(element)
    }

    fn remove(&mut self, element: usize) -> bool {
        self.members.remove(element)
    }

    fn circuit(&mut self, element: usize, members: &mut Vec<usize>) {
        if self.members.lacks(element)
            && self.base.contains(element)
            && self.substitute(element).is_none()
        {
            members.extend(self.scratch.iter().filter(|&&other| self.members.contains(other)));
        }
    }

    fn replacements(&mut self, member: usize, elements: &mut Vec<usize>) {
        if !self.members.contains(member) {
            return;
        }
        let start = elements.len();
        self.base.circuit(member, elements);
        translate_from(elements, start, |element| {
            (self.members.lacks(element) && !self.can_insert(element)).then_some(element)
        });
    }

    fn replacement_cost(&self) -> usize {
        // A cocircuit for each element of a circuit, whose length is a guess.
        self.base.replacement_cost().saturating_mul(self.base.elements().len().isqrt())
    }
}
