//! New costs, and elements that freeze or thaw. Each takes one search at most.
//!
//! After an error, the graph is of no more use.

use super::{Context, Limit, Residual};
use crate::intersection::instance::Stop;
use crate::intersection::paths::Length;

impl<N: Length> Residual<N> {
    pub(in crate::intersection) fn set_cost(
        &mut self,
        context: Context,
        element: usize,
        cost: N,
    ) -> Result<(), Stop> {
        self.costs[element] = cost;
        if self.frozen[element] { Ok(()) } else { self.mend(context, element) }
    }

    pub(in crate::intersection) fn thaw(
        &mut self,
        context: Context,
        element: usize,
    ) -> Result<(), Stop> {
        if !self.frozen[element] {
            return Ok(());
        }
        self.frozen.remove(element);
        self.mend(context, element)
    }

    /// Freezes an element in or out of the set, and says whether any solution has it so.
    pub(in crate::intersection) fn freeze(
        &mut self,
        context: Context,
        element: usize,
        is_chosen: bool,
    ) -> Result<bool, Stop> {
        if self.chosen[element] != is_chosen && !self.flip(context, element, Limit::Any)? {
            return Ok(false);
        }
        self.frozen.insert(element);
        self.is_open.remove(self.flip_of(element));
        Ok(true)
    }

    /// False only if no set of one more element agrees with this one on the frozen elements.
    pub(in crate::intersection) fn may_grow(&mut self, context: Context) -> Result<bool, Stop> {
        Ok(self.search(context, super::HUBS, Limit::Any)?.is_some())
    }

    /// Restores the invariant at an element that is not frozen.
    #[inline]
    fn mend(&mut self, context: Context, element: usize) -> Result<(), Stop> {
        let length = self.reduced_cost(element)?;
        if length < N::zero() {
            self.is_open.remove(self.flip_of(element));
            let gain = N::zero().minus(&length).ok_or(Stop::Overflow)?;
            if !self.flip(context, element, Limit::Below(gain.clone()))? {
                self.shorten(&gain)?;
            }
        }
        self.is_open.insert(self.flip_of(element));
        self.note_length(element)
    }

    /// Flips an element along a shortest cycle, if the rest of that is within the limit.
    fn flip(&mut self, context: Context, element: usize, limit: Limit<N>) -> Result<bool, Stop> {
        let own = self.flip_of(element);
        let ends = self.ends(own ^ 1);
        let Some(path) = self.search(context, ends, limit.clone())? else { return Ok(false) };
        let mut cycle = self.halves(&path);
        if self.is_relaxed() && !self.allows(context, &[&cycle[..], &[own]].concat()) {
            self.find_exchanges(context)?;
            return self.flip(context, element, limit);
        }
        self.shorten(&path.length)?;
        if self.has_ports() && !self.is_relaxed() {
            cycle = self.without_shortcuts(ends, cycle)?;
        }
        cycle.push(own);
        self.add_returns(&cycle);
        for half in cycle {
            match half.checked_sub(2 * self.len()) {
                Some(at) => {
                    self.rooms[at] = self.rooms[at].checked_sub(1).ok_or(Stop::BrokenOracle)?;
                    self.rooms[at ^ 1] += 1;
                    self.is_open.set(half, self.rooms[at] > 0);
                }
                None => {
                    self.chosen.toggle(half / 2);
                    self.note_length(half / 2)?;
                    self.is_open.remove(half);
                }
            }
            self.is_open.insert(half ^ 1);
        }
        Ok(true)
    }
}
