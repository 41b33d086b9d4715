//! The search from one source, and the exchanges along its path.

use super::exchange_graph::{COMMON, ExchangeGraph, GREEDY};
use super::length::Length;
use crate::intersection::instance::Stop;
use crate::structures::NONE;

/// When a path ends with the greedy set dropping an element, and not the common set taking one.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Dropping {
    Never,
    IfShorter,
    IfNoLonger,
}

/// The best end of a path that a search has found.
struct End<N> {
    element: usize,
    length: N,
    is_drop: bool,
}

struct Search<'g, 'a, N> {
    graph: &'g mut ExchangeGraph<'a, N>,
    dropping: Dropping,
    end: Option<End<N>>,
}

impl<N: Length> ExchangeGraph<'_, N> {
    /// Settles `source` along a shortest path, and returns its length. If there is none, the labels
    /// hold all that `source` reaches.
    pub(super) fn augment(&mut self, source: usize, dropping: Dropping) -> Result<Option<N>, Stop> {
        self.labels.clear();
        self.search += 1;
        let Some(end) = Search { graph: self, dropping, end: None }.run(source)? else {
            return Ok(None);
        };
        self.shift_settled(GREEDY, &end.length)?;
        if self.exchange(&end) { Ok(Some(end.length)) } else { Err(Stop::BrokenOracle) }
    }

    /// For sources that can all be dropped.
    pub(super) fn augment_all(
        &mut self,
        sources: &[usize],
        dropping: Dropping,
    ) -> Result<(), Stop> {
        sources.iter().zip((0..sources.len()).rev()).try_for_each(|(&source, remaining)| {
            self.augment(source, dropping)?.ok_or(Stop::BrokenOracle)?;
            self.budget.forecast(true, remaining)
        })
    }

    /// Makes the exchanges along the path, and says whether the matroids accepted them all.
    fn exchange(&mut self, end: &End<N>) -> bool {
        let [greedy, common] = &mut self.sets;
        let path = || self.labels.path_to(end.element);
        let is_member = |head: usize| self.labels.nodes[head].is_member;
        path().all(
            |(tail, head)| if is_member(head) { common.remove(head) } else { greedy.remove(tail) },
        ) && path().all(
            |(tail, head)| if is_member(head) { common.insert(tail) } else { greedy.insert(head) },
        ) && if end.is_drop { greedy.remove(end.element) } else { common.insert(end.element) }
    }
}

impl<N: Length> Search<'_, '_, N> {
    fn run(mut self, source: usize) -> Result<Option<End<N>>, Stop> {
        self.graph.labels.label(source, N::zero(), NONE, false);
        self.consider_taking(source, &N::zero())?;
        while let Some(element) =
            self.graph.labels.settle(|next| is_open(&self.end, self.dropping, next))
        {
            let node = &self.graph.labels.nodes[element];
            let (is_member, is_spanned) = (node.is_member, node.is_spanned);
            if element == source {
                self.consider_dropping(source)?;
                self.follow(GREEDY, source)?;
                self.follow(COMMON, source)?;
            } else if is_member {
                self.consider_dropping(element)?;
                self.follow_and_tighten(GREEDY, element)?;
            } else if is_spanned {
                self.follow_and_tighten(COMMON, element)?;
            }
        }
        Ok(self.end)
    }

    /// Follows one side's arcs out of `tail`, and returns the least distance that they offer.
    #[inline]
    fn follow(&mut self, side: usize, tail: usize) -> Result<Option<N>, Stop> {
        let least = self.graph.scan(side, tail, side == GREEDY)?;
        let mut offers = std::mem::take(&mut self.graph.offers);
        for (head, distance) in offers.drain(..) {
            if is_open(&self.end, self.dropping, &distance) {
                if side == GREEDY && !self.graph.labels.nodes[head].is_spanned {
                    self.consider_taking(head, &distance)?;
                }
                self.graph.labels.label(head, distance, tail as u32, side == COMMON);
            }
        }
        self.graph.offers = offers;
        Ok(least)
    }

    /// Also shifts the element by the length of its shortest arc.
    ///
    /// That moves the slack to the arcs that enter it, so later searches stop short of it. Without
    /// this step they settle the same hopeless elements again and again.
    #[inline]
    fn follow_and_tighten(&mut self, side: usize, element: usize) -> Result<(), Stop> {
        let Some(least) = self.follow(side, element)? else { return Ok(()) };
        let distance = self.graph.labels.nodes[element].distance.clone();
        let mut slack = least.minus(&distance).ok_or(Stop::Overflow)?;
        if side == GREEDY
            && let Some(room) = self.graph.above_floor(GREEDY, element)?
            && room < slack
        {
            slack = room;
        }
        if slack > N::zero() {
            self.graph.shift(GREEDY, element, &slack)?;
            self.graph.labels.nodes[element].distance =
                distance.plus(&slack).ok_or(Stop::Overflow)?;
        }
        Ok(())
    }

    /// If the common set has room for an element, that bounds the rest of the search.
    fn consider_taking(&mut self, element: usize, distance: &N) -> Result<(), Stop> {
        let is_spanned = !self.graph.sets[COMMON].can_insert(element);
        self.graph.labels.nodes[element].is_spanned = is_spanned;
        if !is_spanned && let Some(gain) = self.graph.above_floor(COMMON, element)? {
            let length = distance.minus(&gain).ok_or(Stop::Overflow)?;
            if is_open(&self.end, self.dropping, &length) {
                self.end = Some(End { element, length, is_drop: false });
            }
        }
        Ok(())
    }

    #[inline]
    fn consider_dropping(&mut self, element: usize) -> Result<(), Stop> {
        if self.dropping != Dropping::Never
            && let Some(loss) = self.graph.above_floor(GREEDY, element)?
        {
            let length =
                self.graph.labels.nodes[element].distance.plus(&loss).ok_or(Stop::Overflow)?;
            if self.end.as_ref().is_none_or(|end| length < end.length) {
                self.end = Some(End { element, length, is_drop: true });
            }
        }
        Ok(())
    }
}

/// Whether a path through an element at this distance could beat `end`.
#[inline]
fn is_open<N: Length>(end: &Option<End<N>>, dropping: Dropping, distance: &N) -> bool {
    match end {
        None => true,
        Some(end) if end.is_drop && dropping == Dropping::IfShorter => *distance <= end.length,
        Some(end) => *distance < end.length,
    }
}
