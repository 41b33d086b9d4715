//! A union as a matroid.

use std::borrow::Cow;

use super::engine::{Engine, Partitioner, check_part_count};
use super::fill::{LARGE, Operands};
use crate::interrupt::{Method, Watch};
use crate::intersection::problem::common_ground_size;
use crate::matroid::{
    Circuits, FlowNetwork, OracleSet, Parts, Watched, distinct, from_fn, is_subset,
    read_from_members,
};
use crate::sealed::Sealed;
use crate::structures::Members;
use crate::structures::Sort;
use crate::{Error, IndependentSet, Matroid};

/// An independent set keeps a set for each of up to this many copies.
const FEW_COPIES: usize = 64;

/// The matroid of the sets that split into one independent set of each of several matroids. It can be
/// intersected, dualised or used at a vertex like any other. [`Problem`](super::Problem) gives the parts.
///
/// ```
/// use matroids::intersection::{largest_common_set, union::Union};
/// use matroids::matroid::{Graphic, Partition};
///
/// // Two forests together, with no more than two edges of a colour.
/// let graph = Graphic::new(3, [(0, 1), (0, 1), (0, 1), (1, 2), (1, 2)])?;
/// let colours = Partition::from_labels(["red", "blue", "blue", "red", "red"], 2)?;
/// let best = largest_common_set(Union::copies(graph, 2)?, colours)?;
/// assert_eq!(best.elements(), [1, 2, 3, 4]);
/// # Ok::<(), matroids::Error>(())
/// ```
///
/// # Complexity
/// Copies of a family with a [closed form](Matroid::union_of_copies) take the time of that form, which
/// each call builds anew. Otherwise each insertion is one search for a chain of exchanges. Beyond 64
/// copies, an [`IndependentSet`] tests the whole set for each insertion.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Union<M> {
    matroids: Vec<M>,
    copies: usize,
    has_closed_form: bool,
}

impl<M: Matroid> Union<M> {
    /// The union of matroids that share a ground set.
    ///
    /// # Errors
    /// [`Error::GroundSizeMismatch`], [`Error::InvalidArgument`] for an empty list, or
    /// [`Error::TooLarge`] beyond the [limit on parts](super#limits).
    pub fn new(matroids: impl IntoIterator<Item = M>) -> Result<Self, Error> {
        let (matroids, copies) = as_copies(matroids.into_iter().collect());
        Self::checked(matroids, copies)
    }

    /// The union of `count` copies of one matroid.
    ///
    /// # Errors
    /// [`Error::TooLarge`], as for [`new`](Self::new).
    pub fn copies(matroid: M, count: usize) -> Result<Self, Error> {
        Self::checked(vec![matroid], count)
    }

    pub(super) fn checked(matroids: Vec<M>, copies: usize) -> Result<Self, Error> {
        let ground_size = ground_size_of(&matroids)?;
        let has_closed_form = matroids.len() == 1 && matroids[0].union_of_copies(copies).is_some();
        match matroids.len() == 1 {
            true => Parts::check_part_count(copies)?,
            false => check_part_count(matroids.len(), ground_size)?,
        }
        Ok(Self { matroids, copies, has_closed_form })
    }

    fn closed_form(&self) -> Option<Box<dyn Matroid + '_>> {
        self.has_closed_form.then(|| self.matroids[0].union_of_copies(self.copies))?
    }

    fn watched<'a>(&'a self, watch: &'a Watch) -> Vec<Watched<'a>> {
        self.matroids.iter().map(|matroid| <Watched>::new(matroid, watch)).collect()
    }

    /// The greedy choice from distinct elements, by oracle calls on them alone.
    fn greedy_by_oracle(&self, list: &[usize], limit: usize, watch: &Watch) -> Vec<usize> {
        let restricted = Vec::from_iter(self.watched(watch).into_iter().map(|matroid| {
            from_fn(list.len(), move |set: &[usize]| {
                matroid.is_independent(&Vec::from_iter(set.iter().map(|&at| list[at])))
            })
        }));
        let matroids =
            Vec::from_iter(restricted.iter().map(|matroid| <Watched>::new(matroid, watch)));
        let operands = Operands { matroids: &matroids, copies: self.copies.min(list.len()) };
        let filled = operands.fill(&Vec::from_iter(0..list.len()), Some(limit));
        let mut chosen = filled.map(|filled| filled.parts.concat()).unwrap_or_default();
        chosen.sort_ascending();
        chosen.into_iter().map(|at| list[at]).collect()
    }
}

/// The matroids and the copies of each: just one, if they are all the same object.
pub(super) fn as_copies<M: Matroid>(mut matroids: Vec<M>) -> (Vec<M>, usize) {
    let (count, identity) = (matroids.len(), |matroid: &M| matroid.matroids_identity(Sealed));
    if count < 2 || matroids.iter().any(|other| identity(other) != identity(&matroids[0])) {
        return (matroids, 1);
    }
    matroids.truncate(1);
    (matroids, count)
}

pub(super) fn ground_size_of(matroids: &[impl Matroid]) -> Result<usize, Error> {
    let first = matroids.first().ok_or_else(|| Error::invalid("a union needs a matroid"))?;
    matroids.iter().try_fold(0, |_, other| common_ground_size(first, other))
}

impl<M: Matroid> Matroid for Union<M> {
    fn ground_size(&self) -> usize {
        self.matroids[0].ground_size()
    }

    fn is_independent(&self, set: &[usize]) -> bool {
        let mut picks = Vec::new();
        is_subset(set, self.ground_size()) && {
            Watched::claimed::<Self>(self, Method::IsIndependent).pick(set, set.len(), &mut picks);
            picks.len() == set.len()
        }
    }

    fn independent_set(&self) -> Box<dyn IndependentSet + '_> {
        let watch = Watch::claim::<Self>(Method::IndependentSet);
        if self.copies > FEW_COPIES {
            return Box::new(OracleSet::of(self, watch));
        }
        let parts =
            self.matroids.iter().flat_map(|matroid| std::iter::repeat_n(matroid, self.copies));
        let sets =
            parts.map(|inner| Watched { inner, watch: Cow::Owned(watch.clone()) }.set()).collect();
        let size = self.ground_size();
        Box::new(UnionSet { engine: Engine::new(sets, size, &watch), members: Members::new(size) })
    }

    fn base(&self) -> Vec<usize> {
        Watched::claimed::<Self>(self, Method::Base)
            .base_of(&Vec::from_iter(0..self.ground_size()))
            .unwrap_or_default()
    }

    fn base_of(&self, set: &[usize]) -> Result<Vec<usize>, Error> {
        let watch = &Watch::claim::<Self>(Method::BaseOf);
        if let Some(union) = self.closed_form() {
            return Watched::new(&*union, watch).base_of(set);
        }
        let (mut list, _) = distinct(set, self.ground_size())?;
        let matroids = self.watched(watch);
        let filled = watch
            .report(|| Operands { matroids: &matroids, copies: self.copies }.fill(&list, None))?;
        list.retain(|&element| filled.closed_by[element] != Some(element));
        Ok(list)
    }

    fn first_circuits(&self, list: &[usize]) -> Result<Vec<Option<usize>>, Error> {
        let watch = &Watch::claim::<Self>(Method::FirstCircuits);
        match self.closed_form() {
            Some(union) => Watched::new(&*union, watch).first_circuits(list),
            None => crate::matroid::first_circuits(&<Watched>::new(self, watch), list),
        }
    }

    fn pick(&self, candidates: &[usize], limit: usize, picks: &mut Vec<usize>) {
        let watch = &Watch::claim::<Self>(Method::Pick);
        if candidates.len() < LARGE {
            picks.extend(self.greedy_by_oracle(candidates, limit, watch));
        } else {
            picks.extend(
                Watched::new(self, watch).base_of(candidates).into_iter().flatten().take(limit),
            );
        }
    }

    fn flow_network(&self) -> Option<FlowNetwork> {
        let watch = &Watch::claim::<Self>(Method::FlowNetwork);
        if self.copies != 1 || self.has_closed_form {
            return Watched::new(&*self.closed_form()?, watch).flow_network();
        }
        FlowNetwork::union(
            &self.watched(watch).iter().map(FlowNetwork::of).collect::<Option<Vec<_>>>()?,
        )
    }

    fn fundamental_circuits(&self, members: &[usize], spanned: &[usize]) -> Option<Circuits> {
        let watch = &Watch::claim::<Self>(Method::FundamentalCircuits);
        Watched::new(&*self.closed_form()?, watch).fundamental_circuits(members, spanned)
    }

    fn matroids_is_exact(&self, _: Sealed) -> bool {
        self.matroids.iter().all(|matroid| matroid.matroids_is_exact(Sealed))
    }
}

struct UnionSet<'a> {
    engine: Engine<'a>,
    members: Members,
}

impl IndependentSet for UnionSet<'_> {
    read_from_members!();

    fn insert(&mut self, element: usize) -> bool {
        self.members.lacks(element)
            && self.engine.insert(element) == Ok(true)
            && self.members.insert(element)
    }

    fn remove(&mut self, element: usize) -> bool {
        self.members.remove(element) && self.engine.remove(element)
    }

    fn can_insert(&mut self, element: usize) -> bool {
        self.members.lacks(element) && self.engine.has_room_for(element)
    }

    fn circuit(&mut self, element: usize, members: &mut Vec<usize>) {
        self.engine.reopen_all();
        if self.members.lacks(element) && !self.engine.has_room_for(element) {
            members.extend(&self.engine.reached()[1..]);
        }
    }
}
