//! Shortest paths in the exchange graph of two independent sets.
//!
//! Each element's gain is split into a share for each matroid, and each matroid holds the set with
//! the greatest sum of its shares, counted from a floor. The *leader* may hold more than the
//! *follower*. An arc leads from a member of the leader to each of its replacements, and from a
//! non-member of the follower to each member of its circuit. Its length is the loss in that
//! matroid's shares, so it is never negative. Arcs are asked for when their tail is settled, and
//! never stored.
//!
//! The leader's shares and floor are stored as they are, and the follower's negated. As such
//! *potentials*, they give the arcs of both matroids the same form.

use std::collections::BinaryHeap;

use super::frontier::{Frontier, Nearest};
use crate::structures::NONE;
use crate::weight::Wide;
use crate::{Error, IndependentSet, Weight};

pub(super) const LEADER: usize = 0;
pub(super) const FOLLOWER: usize = 1;

/// What settling an element costs, as a number of arcs.
pub(super) const SETTLING_WORK: usize = 16;

/// When a path may end with the leader giving up an element, and not with the follower taking one.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Dropping {
    /// Never, because the leader has no floor yet.
    Never,
    /// Not on this path, although the floor holds.
    Declined,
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
    pub(super) sets: [Box<dyn IndependentSet + 'a>; 2],
    pub(super) floors: [Wide<W>; 2],
    pub(super) frontier: Frontier<W>,
    /// The effort spent, as a number of arcs.
    pub(super) work: usize,
    /// Whether all potentials are equal for good, which makes the searches breadth-first.
    pub(super) is_flat: bool,
    count: u64,
    may_round: bool,
    is_backwards: bool,
    dropping: Dropping,
    end: Option<End<W>>,
    heads: Vec<usize>,
}

impl<'a, W: Weight> Search<'a, W> {
    /// Starts with empty sets, and all of each gain as the leader's share.
    pub(super) fn new(sets: [Box<dyn IndependentSet + 'a>; 2], gains: Vec<Wide<W>>) -> Self {
        Self {
            sets,
            floors: [Wide::zero(), Wide::zero()],
            may_round: gains.iter().any(|gain| gain.tolerance().is_positive()),
            frontier: Frontier::new(gains.into_iter().map(|gain| [gain, Wide::zero()])),
            work: 0,
            is_flat: false,
            count: 0,
            is_backwards: false,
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
        (self.dropping, self.end, self.count) = (dropping, None, self.count + 1);
        self.frontier.label(source, &Wide::zero(), Wide::zero(), NONE, false);
        self.consider_taking(source, &Wide::zero())?;
        while let Some(element) = self.frontier.settle(|next| is_open(&self.end, dropping, next)) {
            let node = &self.frontier.nodes[element];
            let (is_member, is_spanned) = (node.is_member, node.is_spanned);
            if element == source {
                self.consider_dropping(source)?;
                self.scan::<LEADER>(source, self.key(source, LEADER)?)?;
                self.scan::<FOLLOWER>(source, self.key(source, FOLLOWER)?)?;
            } else if is_member {
                self.consider_dropping(element)?;
                self.scan_and_tighten::<LEADER>(element)?;
            } else if is_spanned {
                self.scan_and_tighten::<FOLLOWER>(element)?;
            }
        }
        let Some(end) = self.end.take() else { return Ok(None) };
        self.lower_settled(&end.length)?;
        if self.exchange(&end) { Ok(Some(end.length)) } else { Err(Error::BrokenOracle) }
    }

    /// With both sets equal, lowers the follower's floor until the leader wants `count` more
    /// elements, and gives it those. Returns them nearest first, or fewer if no more are in reach.
    pub(super) fn recruit(&mut self, count: usize) -> Result<Vec<usize>, Error> {
        self.start_backwards()?;
        let (mut recruits, mut length) = (Vec::new(), Wide::zero());
        // Settled elements that fit, by the length at which their share reaches the floor. No member
        // has a share below the floor, so the circuit that one may have by then can wait as well.
        let mut waiting = BinaryHeap::<Nearest<W>>::new();
        while recruits.len() < count {
            let is_sooner = |next: &Wide<W>| waiting.peek().is_none_or(|top| *next < top.distance);
            if let Some(element) = self.frontier.settle(is_sooner) {
                if self.frontier.nodes[element].is_member
                    || !self.sets[FOLLOWER].can_insert(element)
                {
                    self.scan_settled(element)?;
                } else {
                    let distance = self.key(element, FOLLOWER)?.try_sub(&self.floors[FOLLOWER])?;
                    waiting.push(Nearest { distance, element: element as u32, previous: NONE });
                }
            } else if let Some(Nearest { distance, element, .. }) = waiting.pop() {
                let element = element as usize;
                if self.sets[FOLLOWER].insert(element) {
                    recruits.push(element);
                    length = distance;
                } else {
                    self.scan::<FOLLOWER>(element, distance.try_add(&self.floors[FOLLOWER])?)?;
                }
            } else {
                break;
            }
        }
        self.lower_settled(&length)?;
        self.floors[LEADER] = self.floors[LEADER].try_sub(&length)?;
        self.turn()?;
        Ok(recruits)
    }

    /// Lowers each element by its distance to the end of a path, which leads the next searches
    /// straight there. Returns the greatest distance.
    ///
    /// The elements that only the leader holds must be excluded. No arc enters them.
    pub(super) fn aim(&mut self, dropping: Dropping) -> Result<Wide<W>, Error> {
        self.start_backwards()?;
        if dropping != Dropping::Never {
            for member in self.sets[FOLLOWER].elements().to_vec() {
                self.start_at(member, FOLLOWER)?;
            }
        }
        while let Some(element) = self.frontier.settle(|_| true) {
            self.scan_settled(element)?;
        }
        self.turn()?;
        let farthest = self.frontier.distance().clone();
        let Frontier { nodes, settled, .. } = &mut self.frontier;
        settled.iter().try_for_each(|(element, distance)| nodes[*element].lower(distance))?;
        nodes
            .iter_mut()
            .filter(|node| node.is_unseen())
            .try_for_each(|node| node.lower(&farthest))?;
        Ok(farthest)
    }

    /// Reverses every arc, by exchanging the roles of the matroids.
    fn turn(&mut self) -> Result<(), Error> {
        self.is_backwards = !self.is_backwards;
        self.sets.reverse();
        let potentials = self.frontier.nodes.iter_mut().map(|node| &mut node.potentials);
        for pair in potentials.chain([&mut self.floors]) {
            *pair = [pair[FOLLOWER].try_neg()?, pair[LEADER].try_neg()?];
        }
        Ok(())
    }

    /// Turns, and starts a search from all that the follower could have taken.
    fn start_backwards(&mut self) -> Result<(), Error> {
        self.turn()?;
        self.frontier.clear();
        self.end = None;
        self.work = self.work.saturating_add(self.frontier.nodes.len());
        for element in 0..self.frontier.nodes.len() {
            if !self.frontier.nodes[element].is_spanned && self.sets[LEADER].can_insert(element) {
                self.start_at(element, LEADER)?;
            }
        }
        Ok(())
    }

    /// Labels an element with its distance from one side's floor.
    fn start_at(&mut self, element: usize, side: usize) -> Result<(), Error> {
        let key = &self.floors[side];
        if let Some(node) = self.frontier.nodes.get(element).filter(|node| node.is_unseen()) {
            let distance = key.try_sub(&node.potentials[side])?;
            self.frontier.label(element, key, distance, NONE, side == FOLLOWER);
        }
        Ok(())
    }

    /// The key of the arcs that leave the element that was settled last.
    #[inline]
    fn key(&self, element: usize, side: usize) -> Result<Wide<W>, Error> {
        self.frontier.distance().try_add(&self.frontier.nodes[element].potentials[side])
    }

    fn scan_settled(&mut self, element: usize) -> Result<(), Error> {
        if self.frontier.nodes[element].is_member {
            self.scan::<LEADER>(element, self.key(element, LEADER)?)?;
        } else {
            self.scan::<FOLLOWER>(element, self.key(element, FOLLOWER)?)?;
        }
        Ok(())
    }

    /// Follows one side's arcs out of `tail`, and returns the highest potential among their heads.
    fn scan<const SIDE: usize>(
        &mut self,
        tail: usize,
        mut key: Wide<W>,
    ) -> Result<Option<Wide<W>>, Error> {
        let mut heads = std::mem::take(&mut self.heads);
        heads.clear();
        match SIDE {
            LEADER => self.sets[SIDE].replacements(tail, &mut heads),
            _ if self.is_flat => self.sets[SIDE].unvisited_circuit(tail, self.count, &mut heads),
            _ => self.sets[SIDE].circuit(tail, &mut heads),
        }
        self.work = self.work.saturating_add(SETTLING_WORK + heads.len());
        // A pass without branches on the data, so that its cache misses overlap.
        let nodes = heads.iter().filter_map(|&head| self.frontier.nodes.get(head));
        let highest = nodes.map(|node| &node.potentials[SIDE]).max_by(|a, b| a.order(b)).cloned();
        if self.may_round && !self.is_backwards {
            self.frontier.undo_rounding(&mut key, &heads);
        }
        for &head in &heads {
            let node = self.frontier.nodes.get(head).ok_or_else(broken_oracle)?;
            if !node.is_improved_by(&key) {
                continue;
            }
            let distance = key.try_sub(&node.potentials[SIDE])?;
            if is_open(&self.end, self.dropping, &distance) {
                if SIDE == LEADER && !node.is_spanned && !self.is_backwards {
                    self.consider_taking(head, &distance)?;
                }
                self.frontier.label(head, &key, distance, tail as u32, SIDE == FOLLOWER);
            }
        }
        self.heads = heads;
        Ok(highest)
    }

    /// Scans the element that was settled last, and lowers it by the length of its shortest arc.
    ///
    /// That moves the slack to the arcs that enter it, so later searches stop short of it. Without
    /// this step they settle the same hopeless elements again and again.
    #[inline]
    fn scan_and_tighten<const SIDE: usize>(&mut self, element: usize) -> Result<(), Error> {
        let Some(mut highest) = self.scan::<SIDE>(element, self.key(element, SIDE)?)? else {
            return Ok(());
        };
        if SIDE == LEADER && self.dropping != Dropping::Never && highest < self.floors[LEADER] {
            highest.clone_from(&self.floors[LEADER]);
        }
        let Frontier { nodes, settled, .. } = &mut self.frontier;
        let slack = nodes[element].potentials[SIDE].try_sub(&highest)?;
        if let Some((_, distance)) = settled.last_mut().filter(|_| slack.is_positive()) {
            nodes[element].lower(&slack)?;
            *distance = distance.try_add(&slack)?;
        }
        Ok(())
    }

    /// If the follower has room for an element, that bounds the rest of the search.
    fn consider_taking(&mut self, element: usize, distance: &Wide<W>) -> Result<(), Error> {
        let node = &mut self.frontier.nodes[element];
        node.is_spanned = !self.sets[FOLLOWER].can_insert(element);
        if !node.is_spanned {
            let length =
                distance.try_add(&node.potentials[FOLLOWER].try_sub(&self.floors[FOLLOWER])?)?;
            if is_open(&self.end, self.dropping, &length) {
                self.end = Some(End { element, length, is_drop: false });
            }
        }
        Ok(())
    }

    #[inline]
    fn consider_dropping(&mut self, element: usize) -> Result<(), Error> {
        if matches!(self.dropping, Dropping::IfShorter | Dropping::IfNoLonger) {
            let length = self.key(element, LEADER)?.try_sub(&self.floors[LEADER])?;
            if self.end.as_ref().is_none_or(|end| length < end.length) {
                self.end = Some(End { element, length, is_drop: true });
            }
        }
        Ok(())
    }

    /// Takes the slack out of every shortest path of up to this length.
    fn lower_settled(&mut self, length: &Wide<W>) -> Result<(), Error> {
        let Frontier { nodes, settled, .. } = &mut self.frontier;
        let mut nearer = settled.iter().filter(|(_, distance)| distance < length);
        nearer.try_for_each(|(element, distance)| nodes[*element].lower(&length.try_sub(distance)?))
    }

    /// Makes the exchanges along the path, and says whether the matroids accepted them all.
    fn exchange(&mut self, end: &End<W>) -> bool {
        let [leader, follower] = &mut self.sets;
        let path = || self.frontier.path_to(end.element);
        let is_member = |head: usize| self.frontier.nodes[head].is_member;
        let removed = path().all(|(tail, head)| match is_member(head) {
            true => follower.remove(head),
            false => leader.remove(tail),
        });
        let inserted = path().all(|(tail, head)| match is_member(head) {
            true => follower.insert(tail),
            false => leader.insert(head),
        });
        let ended =
            if end.is_drop { leader.remove(end.element) } else { follower.insert(end.element) };
        removed && inserted && ended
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

#[cold]
fn broken_oracle() -> Error {
    Error::BrokenOracle
}
