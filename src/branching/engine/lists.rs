//! Entering arcs as one list per vertex, and one heap per set.
//!
//! A set's heap holds one item per member: the best arc left in its list. A large set keeps most of
//! its items in a backlog instead.

mod stale;

use std::hint::black_box;

use smallvec::SmallVec;

use super::backlog::Backlogs;
use super::entering::{Choice, Entering, Inside, Picks, Pool, Stop};
use super::forest::BATCH;
use super::heap::Heaps;
use super::index::Table;
use super::member::Member;
use super::pick::Entry;
use crate::branching::instance::Instance;
use crate::structures::{NONE, partition, preload};
use crate::weight::{Gap, exact};
use crate::{InMatroid, Sense, Weight};

/// How many tails of a sorted list are loaded together, ahead of their turns.
const LOOK_AHEAD: usize = 32;

/// The size from which a set has a backlog. Weights that round get none, because its threshold would
/// drift with every price taken off it.
const LEAST_BACKLOGGED: usize = 1024;

#[derive(Clone, Debug)]
pub(super) struct Pools<W> {
    heaps: Heaps<W, Member>,
    backlogs: Backlogs<W, Member>,
}

impl<W: Weight> Pools<W> {
    pub(super) fn new() -> Self {
        Self { heaps: Heaps::new(), backlogs: Backlogs::new() }
    }

    pub(super) fn reserve(&mut self, vertex_count: usize) {
        self.heaps.reserve(vertex_count);
        if Self::has_backlog(vertex_count) {
            self.backlogs.reserve(vertex_count / LEAST_BACKLOGGED, vertex_count);
        }
    }

    #[inline]
    fn has_backlog(set_size: usize) -> bool {
        set_size >= LEAST_BACKLOGGED && const { !exact::may_round::<W>() }
    }
}

pub(super) struct Lists<'a, W, M> {
    instance: &'a Instance<'a, W, M>,
    table: &'a mut Table<W>,
    /// Empty unless the lists are shortlists.
    bars: &'a [Option<W>],
    heaps: &'a mut Heaps<W, Member>,
    backlogs: &'a mut Backlogs<W, Member>,
}

type ArcIds = SmallVec<[usize; 16]>;

impl<'a, W: Weight, M: InMatroid> Lists<'a, W, M> {
    pub(super) fn new(
        instance: &'a Instance<'a, W, M>,
        table: &'a mut Table<W>,
        bars: &'a [Option<W>],
        Pools { heaps, backlogs }: &'a mut Pools<W>,
    ) -> Self {
        Self { instance, table, bars, heaps, backlogs }
    }

    #[inline]
    fn bucket(&self, vertex: usize) -> &[Entry<W>] {
        &self.table.buckets[vertex >> self.table.shift]
    }

    #[inline]
    fn picks(&self, vertex: usize) -> &[Entry<W>] {
        let span = self.table.spans[vertex];
        &self.bucket(vertex)[span.start as usize..][..span.picks as usize]
    }

    /// The bar of a shortlist that left arcs out.
    #[inline]
    fn bar(&self, vertex: usize) -> Option<&W> {
        self.bars.get(vertex)?.as_ref()
    }

    /// What lies past the end of a vertex's list: the arcs that a shortlist left out, or else
    /// dropping a pick, which counts as an arc of weight zero.
    #[inline]
    fn fallback_weight(&self, vertex: usize, is_past_bar: bool) -> Option<W> {
        self.bar(vertex)
            .filter(|_| !is_past_bar)
            .cloned()
            .or_else(|| self.instance.is_any_size().then(W::zero))
    }

    /// Replaces the weights in a member's list by losses, and discards the arcs that cannot enter or
    /// that lose more than a drop.
    fn price_by_oracle(&mut self, member: &mut Member, set: Inside) -> Result<(), Stop> {
        let (instance, vertex) = (self.instance, member.vertex as usize);
        let span = self.table.spans[vertex];
        let bucket = &mut self.table.buckets[vertex >> self.table.shift];
        let whole = &mut bucket[span.start as usize..member.end as usize];
        let (picks, list) = whole.split_at_mut(span.picks as usize);
        let pick_ids: ArcIds = picks.iter().map(|pick| pick.arc as usize).collect();
        let worst = &picks[picks.len() - 1];
        let drop_loss =
            instance.is_any_size().then(|| Gap::between(&worst.weight, &W::zero(), instance.sense));
        let drop_loss = drop_loss.flatten();
        let mut kept = 0;
        for at in 0..list.len() {
            let Entry { tail, arc, .. } = list[at];
            if set.holds(tail) {
                continue;
            }
            let Some(position) = instance.in_matroid.displaced(vertex, &pick_ids, arc as usize)
            else {
                continue;
            };
            let pick = picks.get(position).ok_or(Stop::BrokenOracle)?;
            let loss = Gap::between(&pick.weight, &list[at].weight, instance.sense)
                .ok_or(Stop::overflow_at(arc))?;
            if !instance.is_required(pick.arc as usize)
                && drop_loss.as_ref().is_none_or(|drop_loss| loss.is_below(drop_loss))
            {
                list[kept] = Entry { weight: loss.into_slot(), tail, arc };
                kept += 1;
            }
        }
        member.end = member.start + kept as u32;
        member.holds_losses = true;
        Ok(())
    }

    /// Moves the best remaining arc to the end of the member's list.
    #[inline]
    fn expose_best(&mut self, member: &mut Member, set: Inside) {
        let bucket = &mut self.table.buckets[member.vertex as usize >> self.table.shift];
        let list = &mut bucket[member.range()];
        match self.instance.sense {
            _ if member.holds_losses => member.expose_best(list, set, Gap::slot_is_below),
            Sense::Maximize => member.expose_best(list, set, W::gt),
            Sense::Minimize => member.expose_best(list, set, W::lt),
        }
    }

    /// Loads what the search will ask about the next tails of a long list, so that the cache misses
    /// overlap.
    #[inline]
    fn look_ahead(&self, member: &Member, set: Inside) {
        if member.is_sorted() && member.range().len().is_multiple_of(LOOK_AHEAD) {
            let list = &self.bucket(member.vertex as usize)[member.range()];
            for tail in list.iter().rev().take(LOOK_AHEAD).map(|entry| entry.tail as usize) {
                black_box((set.positions[tail], self.table.spans[tail].picks));
            }
        }
    }

    /// How much more the member's present option loses than `previous`, which is in the form that
    /// its list holds. `None` if it has no option left.
    #[inline]
    fn step_from(&self, member: &Member, previous: &W) -> Result<Option<Gap<W>>, Stop> {
        let (vertex, sense) = (member.vertex as usize, self.instance.sense);
        if member.start < member.end {
            let next = &self.bucket(vertex)[member.end as usize - 1];
            let step = if member.holds_losses {
                Gap::from_slot(&next.weight).minus(&Gap::from_slot(previous))
            } else {
                Gap::between(previous, &next.weight, sense)
            };
            return step.ok_or(Stop::overflow_at(next.arc)).map(Some);
        }
        let Some(fallback) = self.fallback_weight(vertex, member.is_past_bar) else {
            return Ok(None);
        };
        let step = if member.holds_losses {
            let worst = &self.bucket(vertex)[member.start as usize - 1];
            let loss = Gap::between(&worst.weight, &fallback, sense);
            loss.and_then(|loss| loss.minus(&Gap::from_slot(previous)))
        } else {
            Gap::between(previous, &fallback, sense)
        };
        step.ok_or(Stop::OVERFLOW).map(Some)
    }

    /// Adds an item to the pool's heap, or to its backlog.
    #[inline]
    fn insert(&mut self, pool: &mut Pool, loss: Gap<W>, member: Member) -> Result<(), Stop> {
        if pool.has_backlog && self.backlogs.defers(&loss) {
            self.backlogs.push(&loss, member)
        } else {
            push_to_heap(self.heaps, pool, loss, member)
        }
        .ok_or(Stop::OVERFLOW)
    }
}

#[inline]
fn push_to_heap<W: Weight>(
    heaps: &mut Heaps<W, Member>,
    pool: &mut Pool,
    loss: Gap<W>,
    member: Member,
) -> Option<()> {
    pool.start = pool.start.min(heaps.len());
    pool.index = heaps.push(pool.index, loss, member)?;
    Some(())
}

impl<W: Weight, M: InMatroid> Picks for Lists<'_, W, M> {
    fn preload(&self, vertices: &mut dyn Iterator<Item = usize>) {
        let mut batch = [0; BATCH];
        batch.iter_mut().zip(vertices).for_each(|(slot, vertex)| *slot = vertex);
        let starts = batch.map(|vertex| self.table.spans[vertex].start as usize);
        let first_pick =
            |at: usize| self.bucket(batch[at]).get(starts[at]).map_or(0, |pick| pick.arc);
        preload((0..BATCH).map(first_pick));
    }

    #[inline]
    fn pick_count(&self, vertex: usize) -> usize {
        self.table.spans[vertex].picks as usize
    }

    fn picks_from(&self, vertex: usize, tail: u32) -> usize {
        self.tails(vertex).filter(|&other| other == tail).count()
    }

    #[inline]
    fn displaced(&self, vertex: usize, arc: Option<usize>) -> Option<usize> {
        let (picks, in_matroid) = (self.picks(vertex), &self.instance.in_matroid);
        let pick = match arc {
            Some(arc) if !in_matroid.is_uniform(vertex) => {
                let ids: ArcIds = picks.iter().map(|pick| pick.arc as usize).collect();
                picks.get(in_matroid.displaced(vertex, &ids, arc)?)
            }
            _ => picks.last(),
        };
        pick.map(|pick| pick.arc as usize).filter(|&pick| !self.instance.is_required(pick))
    }
}

impl<W: Weight, M: InMatroid> Entering<W> for Lists<'_, W, M> {
    #[inline]
    fn is_full(&self, vertex: usize) -> bool {
        let picks = self.pick_count(vertex);
        picks > 0 && picks == self.instance.in_matroid.capacity(vertex)
    }

    #[inline]
    fn tails(&self, vertex: usize) -> impl Iterator<Item = u32> {
        self.picks(vertex).iter().map(|pick| pick.tail)
    }

    #[inline]
    fn first_tail(&self, vertex: usize) -> u32 {
        self.table.spans[vertex].first_tail
    }

    #[inline]
    fn address(&self, vertex: usize) -> u32 {
        let span = self.table.spans[vertex];
        if span.start + span.picks < span.end { span.start } else { NONE }
    }

    #[inline]
    fn warm(&self, vertex: usize, address: u32) {
        let bucket = self.bucket(vertex);
        // One entry from each of three cache lines, if weights have eight bytes.
        for ahead in [0, 4, 8] {
            black_box(bucket.get((address as usize).saturating_add(ahead)).map(|entry| entry.tail));
        }
    }

    #[inline]
    fn add_vertex(&mut self, mut pool: Pool, vertex: usize, set: Inside) -> Result<Pool, Stop> {
        let span = self.table.spans[vertex];
        let (start, mut end) = (span.start + span.picks, span.end);
        if start == end && self.fallback_weight(vertex, false).is_none() {
            return Ok(pool);
        }
        let worst = self.bucket(vertex)[start as usize - 1].clone();
        if self.instance.is_required(worst.arc as usize) {
            return Ok(pool);
        }
        if let Some(root) = self.instance.objective.single_root() {
            let bucket = &mut self.table.buckets[vertex >> self.table.shift];
            let list = &mut bucket[start as usize..end as usize];
            end = start + partition(list, |entry| entry.tail as usize != root) as u32;
        }
        let mut member = Member::new(vertex as u32, start, end);
        let mut no_loss = worst.weight;
        if !self.instance.in_matroid.is_uniform(vertex) {
            self.price_by_oracle(&mut member, set)?;
            no_loss = Gap::zero().into_slot();
        }
        self.expose_best(&mut member, set);
        if !pool.has_backlog && Pools::<W>::has_backlog(set.size) {
            self.backlogs.open();
            pool.has_backlog = true;
        }
        if let Some(loss) = self.step_from(&member, &no_loss)? {
            self.insert(&mut pool, loss, member)?;
        }
        Ok(pool)
    }

    #[inline]
    fn add_set(&mut self, mut pool: Pool, smaller: Pool, _: Inside) -> Result<Pool, Stop> {
        if pool.has_backlog && smaller.has_backlog {
            let release = |loss, member| push_to_heap(self.heaps, &mut pool, loss, member);
            self.backlogs.join(release).ok_or(Stop::OVERFLOW)?;
        }
        Ok(Pool {
            index: self.heaps.meld(pool.index, smaller.index).ok_or(Stop::OVERFLOW)?,
            start: pool.start.min(smaller.start),
            purged_size: pool.purged_size + smaller.purged_size,
            has_spent: pool.has_spent | smaller.has_spent,
            has_backlog: pool.has_backlog || smaller.has_backlog,
        })
    }

    #[inline]
    fn choose(&mut self, pool: &mut Pool, set: Inside) -> Result<Option<Choice<W>>, Stop> {
        let is_everything = set.size == set.positions.len();
        if is_everything && !self.instance.is_any_size() {
            return Ok(None);
        }
        let (head, arc, tail) = loop {
            while pool.has_backlog && self.backlogs.is_due(self.heaps.least_key(pool.index)) {
                self.release(pool, set)?;
            }
            let Some(mut member) = self.heaps.top(pool.index).copied() else { return Ok(None) };
            let head = member.vertex;
            let discarded = if let Some(best) = self.bucket(head as usize)[member.range()].last() {
                if !set.holds(best.tail) {
                    // The arc stays: any set that holds this one will hold its tail, and discard it.
                    break (head, best.arc, best.tail);
                }
                let weight = best.weight.clone();
                member.end -= 1;
                self.expose_best(&mut member, set);
                self.look_ahead(&member, set);
                weight
            } else if let Some(bar) = self.bar(head as usize).filter(|_| !member.is_past_bar) {
                // Only the set of all vertices is sure to have no use for the arcs left out.
                if !is_everything {
                    return Err(Stop::ShortlistExhausted);
                }
                member.is_past_bar = true;
                bar.clone()
            } else {
                break (head, NONE, NONE);
            };
            let step = self.step_from(&member, &discarded)?;
            pool.index = self.heaps.replace_top(pool.index, step, member).ok_or(Stop::OVERFLOW)?;
            pool.has_spent |= member.range().is_empty();
            // A purge pays only by removing items that have run out of arcs. It waits for growth by a third.
            let size = self.heaps.len() - pool.start;
            if pool.has_spent && size - size / 4 >= pool.purged_size {
                self.purge(pool, set)?;
            }
        };
        let loss = self.heaps.lower_to_zero(pool.index);
        if pool.has_backlog {
            self.backlogs.lower(&loss).ok_or(Stop::OVERFLOW)?;
        }
        Ok(Some(Choice { loss, head, arc, tail }))
    }

    #[inline]
    fn clear_pools(&mut self) {
        self.heaps.clear();
        self.backlogs.clear();
    }
}
