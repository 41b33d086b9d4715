//! Discarding many stale items in one pass. An item is stale once its arc's tail is inside the set.

use super::{LOOK_AHEAD, Lists};
use crate::branching::engine::entering::{Inside, Pool, Stop};
use crate::branching::engine::member::Member;
use crate::structures::preload;
use crate::weight::Gap;
use crate::{InMatroid, Weight};

impl<W: Weight, M: InMatroid> Lists<'_, W, M> {
    /// Refreshes all the items of a heap, whose nodes are the last in the arena.
    #[cold]
    pub(super) fn purge(&mut self, pool: &mut Pool, set: Inside) -> Result<(), Stop> {
        self.heaps.dissolve(pool.index).ok_or(Stop::OVERFLOW)?;
        let (mut end, mut best_drop) = (pool.start, None);
        for index in pool.start..self.heaps.len() {
            if ((index - pool.start) as usize).is_multiple_of(LOOK_AHEAD) {
                let next = (index..self.heaps.len()).take(LOOK_AHEAD);
                self.preload_tails(next.filter_map(|index| Some(self.heaps.loose(index)?.1)), set);
            }
            let Some((loss, &(mut member))) = self.heaps.loose(index) else { continue };
            if let Some(loss) = self.refresh(loss, &mut member, set, &mut best_drop)? {
                self.heaps.put(end, loss, member);
                end += 1;
            }
        }
        let index = self.heaps.assemble(pool.start..end).ok_or(Stop::OVERFLOW)?;
        *pool = Pool { index, purged_size: end - pool.start, has_spent: false, ..*pool };
        Ok(())
    }

    /// Refreshes the best items of the backlog, and moves those that stay good to the heap.
    #[cold]
    pub(super) fn release(&mut self, pool: &mut Pool, set: Inside) -> Result<(), Stop> {
        let released = self.backlogs.raise().ok_or(Stop::OVERFLOW)?;
        let mut best_drop = None;
        for (count, at) in released.clone().rev().enumerate() {
            if count.is_multiple_of(LOOK_AHEAD) {
                let next = (released.start..at + 1).rev();
                self.preload_tails(next.map(|at| self.backlogs.item(at)), set);
            }
            let (loss, mut member) = self.backlogs.take(at);
            if let Some(loss) = self.refresh(loss, &mut member, set, &mut best_drop)? {
                self.insert(pool, loss, member)?;
            }
        }
        Ok(())
    }

    /// Moves an item on to its best arc from outside, and returns its new loss. `None` if it has no
    /// option left, or cannot beat the best drop so far.
    #[inline(always)]
    fn refresh(
        &mut self,
        mut loss: Gap<W>,
        member: &mut Member,
        set: Inside,
        best_drop: &mut Option<Gap<W>>,
    ) -> Result<Option<Gap<W>>, Stop> {
        let vertex = member.vertex as usize;
        while let Some(best) =
            self.bucket(vertex)[member.range()].last().filter(|best| set.holds(best.tail))
        {
            let weight = best.weight.clone();
            member.end -= 1;
            self.expose_best(member, set);
            let Some(step) = self.step_from(member, &weight)? else { return Ok(None) };
            loss = loss.plus(&step).ok_or(Stop::OVERFLOW)?;
        }
        if best_drop.as_ref().is_some_and(|drop| !loss.is_below(drop)) {
            return Ok(None);
        }
        if member.range().is_empty() && (member.is_past_bar || self.bar(vertex).is_none()) {
            *best_drop = Some(loss.clone());
        }
        Ok(Some(loss))
    }

    /// Loads the best arcs of the first few members, and then the positions of their tails.
    #[inline]
    fn preload_tails<'m>(&self, members: impl Iterator<Item = &'m Member>, set: Inside) {
        let mut tails = [0; LOOK_AHEAD];
        for (tail, member) in tails.iter_mut().zip(members) {
            // An empty list ends at the worst pick.
            *tail = self.bucket(member.vertex as usize)[member.end as usize - 1].tail;
        }
        preload(tails.map(|tail| set.positions[tail as usize]));
    }
}
