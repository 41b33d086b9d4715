//! Shortest paths in the exchange graph of two independent sets.
//!
//! Each element's gain is split into a share for each matroid, and each matroid holds a set that is
//! best for its own shares. The *leader* may hold more than the *follower*. An arc leads from a
//! member of the leader to each of its replacements, and from a non-member of the follower to each
//! member of its circuit. Its length is the loss in that matroid's shares, so it is never negative.
//! Arcs are asked for when their tail is settled, and never stored.

use std::collections::BinaryHeap;

use super::frontier::{Frontier, Nearest};
use crate::structures::NONE;
use crate::weight::Wide;
use crate::{Error, IndependentSet, Weight};

/// A matroid's set, which maximises the sum of `share - floor`.
pub(super) struct Side<'a, W> {
    pub(super) set: Box<dyn IndependentSet + 'a>,
    pub(super) shares: Vec<Wide<W>>,
    pub(super) floor: Wide<W>,
}

/// When a path may end with the leader giving up an element, and not with the follower taking one.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Dropping {
    Never,
    IfShorter,
    IfNoLonger,
}

/// The best way to end a path that a search knows.
struct End<W> {
    element: usize,
    length: Wide<W>,
    is_drop: bool,
}

pub(super) struct Search<'a, W> {
    pub(super) leader: Side<'a, W>,
    pub(super) follower: Side<'a, W>,
    pub(super) frontier: Frontier<W>,
    /// Elements that the follower is known to span. Its span never shrinks.
    is_spanned: Vec<bool>,
    may_round: bool,
    dropping: Dropping,
    end: Option<End<W>>,
    heads: Vec<usize>,
}

impl<'a, W: Weight> Search<'a, W> {
    /// Starts with empty sets, and all of each gain as the leader's share.
    pub(super) fn new(sets: [Box<dyn IndependentSet + 'a>; 2], gains: Vec<Wide<W>>) -> Self {
        let ([leader, follower], ground_size) = (sets, gains.len());
        let side = |set, shares| Side { set, shares, floor: Wide::zero() };
        Self {
            may_round: gains.iter().any(|gain| gain.tolerance().is_positive()),
            leader: side(leader, gains),
            follower: side(follower, vec![Wide::zero(); ground_size]),
            frontier: Frontier::new(ground_size),
            is_spanned: vec![false; ground_size],
            dropping: Dropping::Never,
            end: None,
            heads: Vec::new(),
        }
    }

    /// Ends the sets' disagreement on `source`, which only the leader holds, along a shortest path.
    ///
    /// Returns the path's length. If there is none, the frontier holds all that `source` reaches.
    pub(super) fn reconcile(
        &mut self,
        source: usize,
        dropping: Dropping,
    ) -> Result<Option<Wide<W>>, Error> {
        self.frontier.clear();
        (self.dropping, self.end) = (dropping, None);
        self.frontier.offer(source, &Wide::zero(), NONE, false);
        self.reach_outsider(source, Wide::zero())?;
        while let Some(element) = self.frontier.settle(|next| is_open(&self.end, dropping, next)) {
            let is_member = self.frontier.is_member(element);
            if is_member || element == source {
                self.scan_replacements(element)?;
            }
            if !is_member && self.is_spanned[element] {
                let key = self.frontier.distance().try_sub(&self.follower.shares[element])?;
                self.scan_circuit(element, key)?;
            }
        }
        let Some(end) = self.end.take() else { return Ok(None) };
        self.shift_shares(&end.length)?;
        if self.exchange(&end) { Ok(Some(end.length)) } else { Err(Error::BrokenOracle) }
    }

    /// With both sets equal, lowers the follower's floor until the leader wants `count` more
    /// elements, and gives it those. Returns them nearest first, or fewer if no more are in reach.
    pub(super) fn recruit(&mut self, count: usize) -> Result<Vec<usize>, Error> {
        // This search runs against the arcs, which is to exchange the roles.
        std::mem::swap(&mut self.leader, &mut self.follower);
        self.frontier.clear();
        (self.dropping, self.end) = (Dropping::Never, None);
        for element in 0..self.is_spanned.len() {
            if !self.is_spanned[element]
                && self.leader.set.can_insert(element)
                && self.frontier.offer(element, &self.leader.floor, NONE, false)
            {
                let distance = self.leader.floor.try_sub(&self.leader.shares[element])?;
                self.frontier.enqueue(element, distance);
            }
        }
        let (mut recruits, mut length) = (Vec::new(), Wide::zero());
        // Settled elements that fit, by the length at which their share reaches the floor. No member
        // has a share below the floor, so the circuit that one may have by then can wait as well.
        let mut waiting = BinaryHeap::<Nearest<W>>::new();
        while recruits.len() < count {
            let is_sooner = |next: &Wide<W>| waiting.peek().is_none_or(|top| *next < top.distance);
            if let Some(element) = self.frontier.settle(is_sooner) {
                if self.frontier.is_member(element) {
                    self.list_replacements(element, Self::enqueue)?;
                    continue;
                }
                let key = self.frontier.distance().try_sub(&self.follower.shares[element])?;
                if self.follower.set.can_insert(element) {
                    let distance = key.try_add(&self.follower.floor)?;
                    waiting.push(Nearest { distance, element: element as u32 });
                } else {
                    self.scan_circuit(element, key)?;
                }
            } else if let Some(Nearest { distance, element }) = waiting.pop() {
                if self.follower.set.insert(element as usize) {
                    recruits.push(element as usize);
                    length = distance;
                } else {
                    self.scan_circuit(element as usize, distance.try_sub(&self.follower.floor)?)?;
                }
            } else {
                break;
            }
        }
        self.shift_shares(&length)?;
        self.leader.floor = self.leader.floor.try_sub(&length)?;
        std::mem::swap(&mut self.leader, &mut self.follower);
        Ok(recruits)
    }

    /// Moves `amount` of an element's gain from the leader's share to the follower's.
    #[inline]
    pub(super) fn transfer(&mut self, element: usize, amount: &Wide<W>) -> Result<(), Error> {
        self.leader.shares[element] = self.leader.shares[element].try_sub(amount)?;
        self.follower.shares[element] = self.follower.shares[element].try_add(amount)?;
        Ok(())
    }

    fn scan_replacements(&mut self, member: usize) -> Result<(), Error> {
        if self.dropping != Dropping::Never {
            let surplus = self.leader.shares[member].try_sub(&self.leader.floor)?;
            let length = self.frontier.distance().try_add(&surplus)?;
            if self.end.as_ref().is_none_or(|end| length < end.length) {
                self.end = Some(End { element: member, length, is_drop: true });
            }
        }
        self.list_replacements(member, Self::reach_outsider)
    }

    #[inline]
    fn list_replacements(
        &mut self,
        member: usize,
        reach: impl Fn(&mut Self, usize, Wide<W>) -> Result<(), Error>,
    ) -> Result<(), Error> {
        let mut key = self.frontier.distance().try_add(&self.leader.shares[member])?;
        self.heads.clear();
        self.leader.set.replacements(member, &mut self.heads);
        if self.may_round {
            self.frontier.undo_rounding(&mut key, &self.heads);
        }
        for position in 0..self.heads.len() {
            let head = self.heads[position];
            if self.frontier.offer(head, &key, member as u32, false) {
                let distance = key.try_sub(&self.leader.shares[head])?;
                reach(self, head, distance)?;
            }
        }
        Ok(())
    }

    fn enqueue(&mut self, element: usize, distance: Wide<W>) -> Result<(), Error> {
        self.frontier.enqueue(element, distance);
        Ok(())
    }

    /// Queues a non-member of the follower. If it fits, that bounds the rest of the search.
    #[inline]
    fn reach_outsider(&mut self, element: usize, distance: Wide<W>) -> Result<(), Error> {
        if !is_open(&self.end, self.dropping, &distance) {
            return Ok(());
        }
        if !self.is_spanned[element] {
            if self.follower.set.can_insert(element) {
                let deficit = self.follower.floor.try_sub(&self.follower.shares[element])?;
                let length = distance.try_add(&deficit)?;
                if is_open(&self.end, self.dropping, &length) {
                    self.end = Some(End { element, length, is_drop: false });
                }
            } else {
                self.is_spanned[element] = true;
            }
        }
        self.enqueue(element, distance)
    }

    fn scan_circuit(&mut self, element: usize, mut key: Wide<W>) -> Result<(), Error> {
        self.heads.clear();
        self.follower.set.circuit(element, &mut self.heads);
        if self.may_round {
            self.frontier.undo_rounding(&mut key, &self.heads);
        }
        for &head in &self.heads {
            if self.frontier.offer(head, &key, element as u32, true) {
                let distance = key.try_add(&self.follower.shares[head])?;
                if is_open(&self.end, self.dropping, &distance) {
                    self.frontier.enqueue(head, distance);
                }
            }
        }
        Ok(())
    }

    /// Takes the slack out of every shortest path of up to this length.
    fn shift_shares(&mut self, length: &Wide<W>) -> Result<(), Error> {
        for position in 0..self.frontier.settled().len() {
            let (element, distance) = &self.frontier.settled()[position];
            if distance < length {
                self.transfer(*element, &length.try_sub(distance)?)?;
            }
        }
        Ok(())
    }

    /// Makes the exchanges along the path, and says whether the matroids accepted them all.
    fn exchange(&mut self, end: &End<W>) -> bool {
        let (leader, follower) = (&mut self.leader.set, &mut self.follower.set);
        let path = || self.frontier.path_to(end.element);
        let is_member = |head| self.frontier.is_member(head);
        path().all(
            |(tail, head)| {
                if is_member(head) { follower.remove(head) } else { leader.remove(tail) }
            },
        ) && path().all(
            |(tail, head)| {
                if is_member(head) { follower.insert(tail) } else { leader.insert(head) }
            },
        ) && if end.is_drop { leader.remove(end.element) } else { follower.insert(end.element) }
    }
}

/// Whether a path through an element at this distance could beat `end`.
#[inline]
fn is_open<W: Weight>(end: &Option<End<W>>, dropping: Dropping, distance: &Wide<W>) -> bool {
    match end {
        None => true,
        Some(end) if end.is_drop && dropping == Dropping::IfShorter => *distance <= end.length,
        Some(end) => *distance < end.length,
    }
}
