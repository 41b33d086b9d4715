//! Many fundamental circuits at once, with their common parts stored once.

use super::{Matroid, Watched};
use crate::structures::NONE;

/// What [`Matroid::fundamental_circuits`] returns: for each spanned element, the members that it can
/// replace. Circuits are built from [sets of members](MemberSet) that they may share, so their total length
/// can far exceed the memory that they take.
///
/// Members and spanned elements go by their positions in the two lists of that call. If a position
/// is out of range, solvers do without these circuits, and the axiom checker reports it.
///
/// ```
/// use matroids::matroid::Circuits;
///
/// // On a path of three edges, one chord spans the first two and another spans all three.
/// let mut circuits = Circuits::new(3, 2);
/// let first_two = circuits.join([circuits.member(0), circuits.member(1)]);
/// circuits.add(0, first_two);
/// circuits.add(1, first_two);
/// circuits.add(1, circuits.member(2));
/// ```
#[derive(Clone, Debug)]
pub struct Circuits {
    pub(crate) member_count: usize,
    pub(crate) spanned_count: usize,
    /// The nodes are the members, the spanned elements, and then these.
    pub(crate) inner: Vec<Inner>,
    /// `[whole, part]`. The arcs out of a node all come before the arcs into it.
    pub(crate) arcs: Vec<[u32; 2]>,
    /// Whether every position and part that was given exists.
    is_sound: bool,
}

/// A set of members, within one [`Circuits`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct MemberSet(u32);

impl MemberSet {
    /// For a position that is known to exist.
    pub(super) fn of_member(position: usize) -> Self {
        Self(position as u32)
    }
}

/// How exchanges that lead through a node can be made together.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Inner {
    /// One element at most, since all that reach the node have the same part in their circuits.
    Union,
    /// One element at most. The node stands for an element in neither list, such as one that extends the
    /// independent set.
    Extension,
    /// Any number of elements, each for another member. It is no part of a union.
    Quota,
}

impl Circuits {
    /// Empty circuits, for lists of these lengths.
    pub fn new(member_count: usize, spanned_count: usize) -> Self {
        let is_sound = member_count.saturating_add(spanned_count) < NONE as usize;
        Self { member_count, spanned_count, inner: Vec::new(), arcs: Vec::new(), is_sound }
    }

    /// The set that holds only the member at `position`.
    #[inline]
    pub fn member(&self, position: usize) -> MemberSet {
        MemberSet(if position < self.member_count { position as u32 } else { NONE })
    }

    /// The set that holds the members of all of `sets`.
    #[inline]
    pub fn join(&mut self, sets: impl IntoIterator<Item = MemberSet>) -> MemberSet {
        self.inner_node(Inner::Union, sets)
    }

    /// Adds `set` to the circuit of the spanned element at `position`.
    #[inline]
    pub fn add(&mut self, position: usize, set: MemberSet) {
        self.is_sound &= position < self.spanned_count;
        self.push_arc(self.member_count.wrapping_add(position) as u32, set);
    }

    /// Gives the `spanned` elements one circuit, the `members` of a full quota. Any number of those
    /// elements must be able to replace as many of the members, all at once.
    pub fn add_quota(
        &mut self,
        spanned: impl IntoIterator<Item = usize>,
        members: impl IntoIterator<Item = usize>,
    ) {
        let members: Vec<MemberSet> = members.into_iter().map(|at| self.member(at)).collect();
        let quota = self.inner_node(Inner::Quota, members);
        spanned.into_iter().for_each(|position| self.add(position, quota));
    }

    #[inline]
    pub(crate) fn first_inner(&self) -> usize {
        self.member_count + self.spanned_count
    }

    /// The circuits that a matroid gives, if they are well-formed for these lists.
    pub(crate) fn of(
        matroid: &(impl Matroid + ?Sized),
        members: &[usize],
        spanned: &[usize],
    ) -> Option<Self> {
        matroid.fundamental_circuits(members, spanned).filter(|found| found.fit(members, spanned))
    }

    /// Whether these are well-formed circuits for lists of these lengths.
    pub(crate) fn fit(&self, members: &[usize], spanned: &[usize]) -> bool {
        self.is_sound && (self.member_count, self.spanned_count) == (members.len(), spanned.len())
    }

    #[inline]
    pub(super) fn inner_node(
        &mut self,
        kind: Inner,
        parts: impl IntoIterator<Item = MemberSet>,
    ) -> MemberSet {
        let node = self.first_inner().saturating_add(self.inner.len());
        self.is_sound &= node < NONE as usize;
        parts.into_iter().for_each(|part| self.push_arc(node as u32, part));
        self.inner.push(kind);
        MemberSet(node as u32)
    }

    #[inline]
    fn push_arc(&mut self, whole: u32, MemberSet(part): MemberSet) {
        let is_inner = (part as usize).wrapping_sub(self.first_inner()) < self.inner.len();
        self.is_sound &= is_inner || (part as usize) < self.member_count;
        self.arcs.push([whole, part]);
    }

    /// Adds the circuits of `other`, whose members become parts here and whose spanned elements take
    /// positions here. Those that get `None` are left out.
    pub(super) fn include(
        &mut self,
        other: &Self,
        member: impl Fn(usize) -> Option<MemberSet>,
        spanned: impl Fn(usize) -> Option<usize>,
    ) {
        let (member_count, offset) = (self.member_count, self.first_inner() + self.inner.len());
        self.inner.extend(&other.inner);
        self.is_sound &= offset + other.inner.len() < NONE as usize;
        let rename = |node: u32| match node as usize {
            node if node < other.member_count => member(node).map(|part| part.0),
            node if node < other.first_inner() => {
                spanned(node - other.member_count).map(|position| (member_count + position) as u32)
            }
            node => Some((offset + node - other.first_inner()) as u32),
        };
        let renamed =
            other.arcs.iter().filter_map(|&[whole, part]| Some([rename(whole)?, rename(part)?]));
        self.arcs.extend(renamed);
    }

    /// The circuits of other spanned elements, each of which is parallel to the member or spanned element
    /// at a node.
    pub(super) fn shared_by(&self, nodes: impl ExactSizeIterator<Item = u32>) -> Self {
        let (members, count) = (self.member_count as u32, nodes.len() as u32);
        let mut circuits = Self::new(self.member_count, nodes.len());
        circuits.inner.resize(self.spanned_count, Inner::Extension);
        circuits.inner.extend(&self.inner);
        circuits.is_sound &= circuits.first_inner() + circuits.inner.len() < NONE as usize;
        let rename = |node: u32| if node < members { node } else { node.wrapping_add(count) };
        circuits.arcs.extend(self.arcs.iter().map(|arc| arc.map(rename)));
        circuits.arcs.extend(nodes.zip(members..).map(|(node, own)| [own, rename(node)]));
        circuits
    }

    /// The circuits of the dual matroid, in which members and spanned elements change places.
    pub(super) fn transposed(mut self) -> Self {
        let (members, spanned) = (self.member_count as u32, self.spanned_count as u32);
        let rename = |node: u32| match node {
            _ if node < members => node + spanned,
            _ if node < members + spanned => node - members,
            _ => node,
        };
        self.arcs.reverse();
        self.arcs.iter_mut().for_each(|arc| *arc = [rename(arc[1]), rename(arc[0])]);
        Self { member_count: self.spanned_count, spanned_count: self.member_count, ..self }
    }

    /// The circuits of any `others`, in the truncation of `matroid` to the size of `members`, and the
    /// node among them that is the quota of all the members.
    ///
    /// `describe` gives the circuits in the matroid itself. `is_base` says that the members are known to
    /// span the others.
    pub(crate) fn of_truncation(
        matroid: &(impl Matroid + ?Sized),
        [members, others]: [&[usize]; 2],
        is_base: bool,
        describe: impl FnOnce(&[usize], &[usize]) -> Option<Self>,
    ) -> Option<(Self, usize)> {
        let base =
            if is_base { Vec::new() } else { matroid.base_of(&[members, others].concat()).ok()? };
        if is_base || base == members {
            let mut circuits =
                describe(members, others).filter(|whole| whole.fit(members, others))?;
            let quota =
                circuits.inner_node(Inner::Quota, (0..members.len()).map(MemberSet::of_member));
            return Some((circuits, quota.0 as usize));
        }
        let mut extensions = base.strip_prefix(members)?.iter().peekable();
        let mut circuits = Self::new(members.len(), others.len());
        let mut parts: Vec<MemberSet> = (0..members.len() as u32).map(MemberSet).collect();
        let quota = circuits.inner_node(Inner::Quota, parts.iter().copied());
        let (mut spanned, mut positions) =
            (Vec::with_capacity(others.len()), Vec::with_capacity(others.len()));
        for (position, element) in others.iter().enumerate() {
            if extensions.next_if_eq(&element).is_some() {
                let extension = circuits.inner_node(Inner::Extension, [quota]);
                circuits.add(position, extension);
                parts.push(extension);
            } else {
                spanned.push(*element);
                positions.push(position);
            }
        }
        let whole = (parts.len() == base.len()).then(|| describe(&base, &spanned))??;
        whole.fit(&base, &spanned).then(|| {
            circuits.include(&whole, |at| Some(parts[at]), |at| Some(positions[at]));
            (circuits, quota.0 as usize)
        })
    }

    /// The circuits one by one, unless they have more than `limit` members together.
    pub(crate) fn listed(
        matroid: &Watched,
        members: &[usize],
        spanned: &[usize],
        limit: usize,
    ) -> Option<Self> {
        let (mut set, mut positions) =
            (matroid.independent_set(), vec![NONE; matroid.ground_size()]);
        for (position, &member) in members.iter().enumerate() {
            matroid.watch.check().ok()?;
            set.insert(member);
            positions[member] = position as u32;
        }
        let (mut circuits, mut circuit) = (Self::new(members.len(), spanned.len()), Vec::new());
        for (position, &element) in spanned.iter().enumerate() {
            set.circuit(element, &mut circuit);
            for member in circuit.drain(..) {
                circuits.add(position, circuits.member(*positions.get(member)? as usize));
            }
            if circuits.arcs.len() > limit || matroid.watch.is_due() {
                return None;
            }
        }
        Some(circuits)
    }
}
