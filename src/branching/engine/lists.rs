//! Entering arcs as one list per vertex, and one heap per set.
//!
//! A set's heap holds one item per member: the best arc left in its list.

use std::hint::black_box;

use smallvec::SmallVec;

use super::entering::{Choice, Entering, Inside, Pool, Stop};
use super::heap::Heaps;
use super::index::Table;
use super::member::Member;
use super::pick::{Entry, partition};
use crate::branching::instance::Instance;
use crate::structures::{NONE, preload};
use crate::weight::Gap;
use crate::{InMatroid, Sense, Weight};

/// How many tails of a sorted list are loaded together, ahead of their turns.
const LOOK_AHEAD: usize = 32;

/// A heap is purged once it has grown by a third, unless it is this small. It also waits until some of
/// its items have run out of arcs, since a purge pays only by removing such items.
const LEAST_PURGED: u32 = 256;
const NODES_PER_SPENT: u32 = 32;

pub(super) type Pools<W> = Heaps<W, Member>;

pub(super) struct Lists<'a, W, M> {
    instance: &'a Instance<'a, W, M>,
    table: &'a mut Table<W>,
    /// Empty unless the lists are shortlists.
    bars: &'a [Option<W>],
    heaps: &'a mut Pools<W>,
}

type ArcIds = SmallVec<[usize; 16]>;

impl<'a, W: Weight, M: InMatroid> Lists<'a, W, M> {
    pub(super) fn new(
        instance: &'a Instance<'a, W, M>,
        table: &'a mut Table<W>,
        bars: &'a [Option<W>],
        heaps: &'a mut Pools<W>,
    ) -> Self {
        Self { instance, table, bars, heaps }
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

    /// Loads the best arcs of some loose items from `first` on, and then the positions of their tails.
    #[inline]
    fn preload_items(&self, first: u32, set: Inside) {
        let mut tails = [0; LOOK_AHEAD];
        for (tail, index) in tails.iter_mut().zip(first..self.heaps.len()) {
            if let Some((_, member)) = self.heaps.loose(index) {
                // An empty list ends at the worst pick.
                *tail = self.bucket(member.vertex as usize)[member.end as usize - 1].tail;
            }
        }
        preload(tails.map(|tail| set.positions[tail as usize]));
    }

    /// Discards all the arcs from inside the set that the items stand for, and the items that cannot beat
    /// a drop. That is one pass over the heap's nodes, which are the last in the arena.
    #[cold]
    fn purge(&mut self, pool: &mut Pool, set: Inside) -> Result<(), Stop> {
        self.heaps.dissolve(pool.index).ok_or(Stop::OVERFLOW)?;
        let (mut end, mut best_drop) = (pool.start, None);
        'items: for index in pool.start..self.heaps.len() {
            if ((index - pool.start) as usize).is_multiple_of(LOOK_AHEAD) {
                self.preload_items(index, set);
            }
            let Some((mut loss, &(mut member))) = self.heaps.loose(index) else { continue };
            let vertex = member.vertex as usize;
            while let Some(best) =
                self.bucket(vertex)[member.range()].last().filter(|best| set.holds(best.tail))
            {
                let weight = best.weight.clone();
                member.end -= 1;
                self.expose_best(&mut member, set);
                let Some(step) = self.step_from(&member, &weight)? else { continue 'items };
                loss = loss.plus(&step).ok_or(Stop::OVERFLOW)?;
            }
            if best_drop.as_ref().is_none_or(|drop| loss.is_below(drop)) {
                if member.range().is_empty() && (member.is_past_bar || self.bar(vertex).is_none()) {
                    best_drop = Some(loss.clone());
                }
                self.heaps.put(end, loss, member);
                end += 1;
            }
        }
        let index = self.heaps.assemble(pool.start..end).ok_or(Stop::OVERFLOW)?;
        *pool = Pool { index, start: pool.start, purged_size: end - pool.start, spent: 0 };
        Ok(())
    }
}

impl<W: Weight, M: InMatroid> Entering<W> for Lists<'_, W, M> {
    #[inline]
    fn is_full(&self, vertex: usize) -> bool {
        let picks = self.pick_count(vertex);
        picks > 0 && picks == self.instance.in_matroid.capacity(vertex)
    }

    #[inline]
    fn pick_count(&self, vertex: usize) -> usize {
        self.table.spans[vertex].picks as usize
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
    fn displaced(&self, vertex: usize, arc: Option<usize>) -> Option<usize> {
        let (picks, in_matroid) = (self.picks(vertex), self.instance.in_matroid);
        let pick = match arc {
            Some(arc) if !in_matroid.is_uniform(vertex) => {
                let ids: ArcIds = picks.iter().map(|pick| pick.arc as usize).collect();
                picks.get(in_matroid.displaced(vertex, &ids, arc)?)
            }
            _ => picks.last(),
        };
        pick.map(|pick| pick.arc as usize).filter(|&pick| !self.instance.is_required(pick))
    }

    #[inline]
    fn add_vertex(&mut self, pool: Pool, vertex: usize, set: Inside) -> Result<Pool, Stop> {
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
        match self.step_from(&member, &no_loss)? {
            Some(loss) => {
                let start = pool.start.min(self.heaps.len());
                let index = self.heaps.push(pool.index, loss, member).ok_or(Stop::OVERFLOW)?;
                Ok(Pool { index, start, ..pool })
            }
            None => Ok(pool),
        }
    }

    #[inline]
    fn add_set(&mut self, pool: Pool, smaller: Pool, _: Inside) -> Result<Pool, Stop> {
        Ok(Pool {
            index: self.heaps.meld(pool.index, smaller.index).ok_or(Stop::OVERFLOW)?,
            start: pool.start.min(smaller.start),
            purged_size: pool.purged_size + smaller.purged_size,
            spent: pool.spent + smaller.spent,
        })
    }

    #[inline]
    fn choose(&mut self, pool: &mut Pool, set: Inside) -> Result<Option<Choice<W>>, Stop> {
        let is_everything = set.size == set.positions.len();
        if is_everything && !self.instance.is_any_size() {
            return Ok(None);
        }
        let (head, arc, tail) = loop {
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
            pool.spent += u32::from(member.range().is_empty());
            let size = self.heaps.len() - pool.start;
            if size >= LEAST_PURGED
                && size - size / 4 >= pool.purged_size
                && pool.spent > size / NODES_PER_SPENT
            {
                self.purge(pool, set)?;
            }
        };
        Ok(Some(Choice { loss: self.heaps.lower_to_zero(pool.index), head, arc, tail }))
    }

    #[inline]
    fn clear_pools(&mut self) {
        self.heaps.clear();
    }
}
