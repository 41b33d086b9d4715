//! The first step: each vertex picks its best independent entering arcs.

use std::cmp::Ordering;
use std::hint::select_unpredictable;
use std::ops::Range;

use super::Chosen;
use crate::branching::instance::{FixedArcs, Instance};
use crate::structures::Sort;
use crate::structures::partition;
use crate::weight::Class;
use crate::{Error, InMatroid, Sense, Violation, Weight};

/// So many picks are found one at a time, which takes no branch on the weights.
const FEW_PICKS: usize = 4;

/// An arc in the list of its head.
#[derive(Clone, Copy, Debug)]
pub(super) struct Entry<W> {
    pub(super) weight: W,
    pub(super) tail: u32,
    pub(super) arc: u32,
}

impl<W: Weight> Entry<W> {
    pub(super) fn blank() -> Self {
        Self { weight: W::zero(), tail: 0, arc: 0 }
    }

    /// Better weights first, and lower ids among equals.
    #[inline(always)]
    pub(super) fn best_first(&self, other: &Self, sense: Sense) -> Ordering {
        sense.best_first(&self.weight, &other.weight).then(self.arc.cmp(&other.arc))
    }
}

/// Where a vertex's list lies in its bucket. The picks come first, and the worst of them last.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Span {
    pub(super) start: u32,
    pub(super) end: u32,
    pub(super) picks: u32,
    /// A copy, which spares the search a cache miss.
    pub(super) first_tail: u32,
}

/// Scratch lists for talking to an oracle.
#[derive(Clone, Debug, Default)]
pub(super) struct Picker {
    candidates: Vec<usize>,
    picks: Vec<usize>,
}

/// Tells the arcs that an optimum could hold. A copy of what that takes, so that it stays in
/// registers.
#[derive(Clone, Copy)]
pub(super) struct Filter<'a> {
    /// Where size is free, the side of zero that an arc must be on unless it is required.
    worthwhile: Option<Sense>,
    fixed: Option<&'a FixedArcs>,
}

impl Filter<'_> {
    #[inline(always)]
    pub(super) fn passes<W: Weight>(self, arc: u32, weight: &W) -> bool {
        let mut is_wanted = self.worthwhile.is_none_or(|sense| sense.prefers(weight, &W::zero()));
        if let Some(FixedArcs { required, forbidden }) = self.fixed {
            is_wanted =
                (is_wanted || required.contains(arc as usize)) && !forbidden.contains(arc as usize);
        }
        is_wanted & (weight.class() == Class::Finite)
    }
}

impl<W: Weight, M: InMatroid> Instance<'_, W, M> {
    #[inline]
    pub(super) fn filter(&self) -> Filter<'_> {
        Filter {
            worthwhile: self.is_any_size().then_some(self.sense),
            fixed: (self.has_required || self.has_forbidden).then_some(self.fixed),
        }
    }

    /// Whether some arcs come before or after the others, whatever their weights.
    pub(super) fn has_tiers(&self) -> bool {
        self.has_required || self.objective.single_root().is_some()
    }

    /// Fails if indegrees are prescribed and `vertex` has too few picks.
    #[inline]
    pub(super) fn check_fed(&self, vertex: usize, picks: usize, limit: usize) -> Result<(), Error> {
        if picks < limit && self.objective.prescribes_indegrees() {
            let (needed, available) = (limit as u128, picks as u128);
            return Err(Violation::VertexUnderfed { vertex, needed, available }.into());
        }
        Ok(())
    }
}

impl Picker {
    /// Picks for consecutive vertices. `entries` starts at `offset` in the spans' bucket.
    pub(super) fn pick_all<W: Weight, M: InMatroid>(
        &mut self,
        instance: &Instance<W, M>,
        first_vertex: usize,
        spans: &mut [Span],
        entries: &mut [Entry<W>],
        offset: u32,
    ) -> Result<(), Error> {
        let has_tiers = instance.has_tiers();
        instance.watch().check()?;
        for (vertex, span) in (first_vertex..).zip(spans) {
            let list = &mut entries[(span.start - offset) as usize..(span.end - offset) as usize];
            let limit = instance.limit(vertex);
            let picks = if has_tiers {
                self.pick_by_tier(instance, vertex, list, limit)?
            } else if instance.in_matroid.is_uniform(vertex) {
                move_best_to_front(list, limit, instance.sense)
            } else {
                sort_best_first(list, instance.sense);
                instance.watch().check_at(vertex)?;
                self.pick_in_order(&instance.in_matroid, vertex, list, limit)?
            };
            instance.check_fed(vertex, picks, limit)?;
            span.picks = picks as u32;
            span.first_tail = list.first().map_or(0, |entry| entry.tail);
        }
        Ok(())
    }

    /// Picks required arcs before any other, and a single root's arcs only where nothing else fits.
    fn pick_by_tier<W: Weight, M: InMatroid>(
        &mut self,
        instance: &Instance<W, M>,
        vertex: usize,
        list: &mut [Entry<W>],
        limit: usize,
    ) -> Result<usize, Error> {
        let (sense, single_root) = (instance.sense, instance.objective.single_root());
        let required = partition(list, |entry| instance.is_required(entry.arc as usize));
        if required > limit {
            let (count, limit) = (required as u128, limit as u128);
            return Err(Violation::VertexOverfull { vertex, count, limit }.into());
        }
        let (first_tier, rest) = list.split_at_mut(required);
        let ordinary = partition(rest, |entry| Some(entry.tail as usize) != single_root);
        let (second_tier, third_tier) = rest.split_at_mut(ordinary);
        if instance.in_matroid.is_uniform(vertex) {
            let picks = required + move_best_to_front(second_tier, limit - required, sense);
            return Ok(picks + move_best_to_front(third_tier, limit - picks, sense));
        }
        let arcs = || first_tier.iter().map(|entry| entry.arc as usize);
        self.candidates.clear();
        self.candidates.extend(arcs());
        if required > 0 && !instance.in_matroid.is_independent(vertex, &self.candidates) {
            return Err(Violation::Dependent { vertex, arcs: arcs().collect() }.into());
        }
        sort_best_first(second_tier, sense);
        sort_best_first(third_tier, sense);
        self.pick_in_order(&instance.in_matroid, vertex, list, limit)
    }

    /// Lets the in-matroid pick greedily from a sorted list, and moves its picks to the front.
    #[inline]
    fn pick_in_order<W>(
        &mut self,
        in_matroid: &impl InMatroid,
        vertex: usize,
        list: &mut [Entry<W>],
        limit: usize,
    ) -> Result<usize, Error> {
        self.candidates.clear();
        self.candidates.extend(list.iter().map(|entry| entry.arc as usize));
        self.picks.clear();
        in_matroid.pick(vertex, &self.candidates, limit, &mut self.picks);
        if self.picks.len() > limit {
            return Err(Error::BrokenOracle);
        }
        let mut candidates = self.candidates.iter().enumerate();
        for (front, pick) in self.picks.iter().enumerate() {
            let Some((at, _)) = candidates.find(|(_, arc)| *arc == pick) else {
                return Err(Error::BrokenOracle);
            };
            list.swap(front, at);
        }
        Ok(self.picks.len())
    }
}

/// Marks the picks of consecutive vertices.
pub(super) fn mark_picks<W: Weight>(spans: &[Span], entries: &[Entry<W>], chosen: &mut Chosen<W>) {
    for span in spans {
        for entry in &entries[span.start as usize..][..span.picks as usize] {
            chosen.insert(entry.arc as usize, &entry.weight);
        }
    }
}

#[inline]
fn sort_best_first<W: Weight>(list: &mut [Entry<W>], sense: Sense) {
    sort_best_into(list, 0..list.len(), sense);
}

#[inline]
fn sort_best_into<W: Weight>(list: &mut [Entry<W>], places: Range<usize>, sense: Sense) {
    list.sort_places(places, |a, b| a.best_first(b, sense).is_lt());
}

/// Moves the best `count` entries to the front, the worst of them last, and counts them.
#[inline]
pub(super) fn move_best_to_front<W: Weight>(
    list: &mut [Entry<W>],
    count: usize,
    sense: Sense,
) -> usize {
    let count = count.min(list.len());
    if count > FEW_PICKS {
        sort_best_into(list, count - 1..count, sense);
        return count;
    }
    for front in 0..count {
        let best = match sense {
            Sense::Maximize => position_of_best(&list[front..], W::gt),
            Sense::Minimize => position_of_best(&list[front..], W::lt),
        };
        list.swap(front, front + best);
    }
    count
}

/// The first entry of a non-empty list that no other `precedes`.
#[inline(always)]
pub(super) fn position_of_best<W: Clone>(
    list: &[Entry<W>],
    precedes: impl Fn(&W, &W) -> bool,
) -> usize {
    let (mut best, mut best_weight) = (0, list[0].weight.clone());
    for (at, entry) in list.iter().enumerate().skip(1) {
        let is_better = precedes(&entry.weight, &best_weight);
        best = select_unpredictable(is_better, at, best);
        replace_if(is_better, &mut best_weight, &entry.weight);
    }
    best
}

/// Without a branch, where copying is cheap.
#[inline(always)]
pub(super) fn replace_if<W: Clone>(condition: bool, slot: &mut W, value: &W) {
    if !std::mem::needs_drop::<W>() {
        *slot = select_unpredictable(condition, value.clone(), slot.clone());
    } else if condition {
        slot.clone_from(value);
    }
}
