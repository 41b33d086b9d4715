//! Dijkstra's algorithm from both ends.
//!
//! The end whose next node keeps its work the lower goes on, so a search seldom passes a large quota, and
//! takes about the square root of the graph where that is well connected.

use std::collections::{HashMap, HashSet};

use super::{Context, Residual};
use crate::intersection::instance::Stop;
use crate::intersection::paths::Length;
use crate::structures::{Groups, MinHeap, NONE};

/// The lengths that are of interest.
#[derive(Clone, Debug)]
pub(in crate::intersection) enum Limit<N> {
    Below(N),
    UpTo(N),
    Any,
}

impl<N: Length> Limit<N> {
    #[inline]
    pub(in crate::intersection) fn admits(&self, length: &N) -> bool {
        match self {
            Self::Below(limit) => length < limit,
            Self::UpTo(limit) => length <= limit,
            Self::Any => true,
        }
    }

    pub(in crate::intersection) fn less(&self, amount: &N) -> Result<Self, Stop> {
        let less = |limit: &N| limit.minus(amount).ok_or(Stop::Overflow);
        Ok(match self {
            Self::Below(limit) => Self::Below(less(limit)?),
            Self::UpTo(limit) => Self::UpTo(less(limit)?),
            Self::Any => Self::Any,
        })
    }
}

/// One end of the last search.
#[derive(Clone, Debug)]
pub(super) struct Front<N> {
    /// For each node, where its label is, or `NONE`.
    places: Vec<u32>,
    labels: Vec<Label<N>>,
    queue: MinHeap<N, u32>,
    work: usize,
}

#[derive(Clone, Debug)]
struct Label<N> {
    node: usize,
    distance: N,
    /// The place of the label before it, and the half between them.
    previous: u32,
    half: u32,
    is_settled: bool,
}

impl<N: Length> Default for Front<N> {
    fn default() -> Self {
        Self { places: Vec::new(), labels: Vec::new(), queue: MinHeap::default(), work: 0 }
    }
}

impl<N: Length> Front<N> {
    fn begin(&mut self, node: usize, node_count: usize) {
        self.labels.drain(..).for_each(|label| self.places[label.node] = NONE);
        self.places.resize(node_count, NONE);
        self.queue.clear();
        self.work = 0;
        self.offer(Label {
            node,
            distance: N::zero(),
            previous: NONE,
            half: NONE,
            is_settled: false,
        });
    }

    #[inline]
    fn label(&self, node: usize) -> Option<&Label<N>> {
        self.labels.get(self.places[node] as usize)
    }

    /// Says whether the label is the best so far.
    #[inline]
    fn offer(&mut self, label: Label<N>) -> bool {
        let (place, distance) = (&mut self.places[label.node], label.distance.clone());
        match self.labels.get_mut(*place as usize) {
            Some(known) if known.is_settled || known.distance <= distance => return false,
            Some(known) => *known = label,
            None => {
                *place = self.labels.len() as u32;
                self.labels.push(label);
            }
        }
        self.queue.push(distance, *place);
        true
    }

    /// The nearest label that is not settled.
    fn next(&mut self) -> Option<usize> {
        while self.labels[*self.queue.peek_item()? as usize].is_settled {
            self.queue.pop();
        }
        self.queue.peek_item().map(|&place| place as usize)
    }

    fn halves_to(&self, node: usize) -> impl Iterator<Item = usize> {
        let labels = std::iter::successors(self.label(node), |label| {
            self.labels.get(label.previous as usize)
        });
        labels.filter(|label| label.half != NONE).map(|label| label.half as usize)
    }
}

/// A shortest path: its length, and the node at which the two ends met.
pub(super) struct Path<N> {
    pub(super) length: N,
    meeting: usize,
}

impl<N: Length> Residual<N> {
    pub(super) fn search(
        &mut self,
        context: Context,
        ends: [usize; 2],
        limit: Limit<N>,
    ) -> Result<Option<Path<N>>, Stop> {
        self.choose_near()?;
        let (mut fronts, work) = (std::mem::take(&mut self.fronts), |fronts: &[Front<N>; 2]| {
            fronts[0].work + fronts[1].work
        });
        let mut path = None;
        let is_covered = self.near.as_ref().is_some_and(|near| near.covers(&limit));
        if let Some(near) = &self.near {
            let limit = if is_covered { limit.clone() } else { Limit::Below(near.horizon.clone()) };
            path = self.meet(context, &near.leaving, &mut fronts, ends, limit)?;
            self.work += work(&fronts);
        }
        if path.is_none() && !is_covered {
            path = self.meet(context, &self.frame.leaving, &mut fronts, ends, limit)?;
            self.work += work(&fronts);
            self.near.iter_mut().for_each(|near| near.waste += work(&fronts));
        }
        self.fronts = fronts;
        Ok(path)
    }

    fn meet(
        &self,
        context: Context,
        leaving: &Groups,
        fronts: &mut [Front<N>; 2],
        ends: [usize; 2],
        mut limit: Limit<N>,
    ) -> Result<Option<Path<N>>, Stop> {
        (0..2).for_each(|end| fronts[end].begin(ends[end], self.potentials.len()));
        if ends[0] == ends[1] {
            return Ok(limit
                .admits(&N::zero())
                .then(|| Path { length: N::zero(), meeting: ends[0] }));
        }
        let (mut best, sum) = (None, |a: &N, b: &N| a.plus(b).ok_or(Stop::Overflow));
        for step in 1.. {
            let (Some(first), Some(second)) = (fronts[0].next(), fronts[1].next()) else { break };
            let nexts = [&fronts[0].labels[first], &fronts[1].labels[second]];
            if !limit.admits(&sum(&nexts[0].distance, &nexts[1].distance)?) {
                break;
            }
            context.watch.check_at(step).map_err(|_| Stop::Interrupted)?;
            let work =
                |end: usize| fronts[end].work + self.degree(leaving, nexts[end].node, end == 1);
            let works = [work(0), work(1)];
            let end = usize::from(works[1] < works[0]);
            let (place, node, distance) =
                ([first, second][end], nexts[end].node, nexts[end].distance.clone());
            let [forward, backward] = &mut *fronts;
            let (own, other) = if end == 0 { (forward, &*backward) } else { (backward, &*forward) };
            (own.work, own.labels[place].is_settled) = (works[end], true);
            self.for_each_arc(leaving, node, end == 1, |far, half| {
                let distance = sum(
                    &distance,
                    &self.length(if end == 0 { [node, far] } else { [far, node] }, half)?,
                )?;
                let label = || Label {
                    node: far,
                    distance: distance.clone(),
                    previous: place as u32,
                    half: half as u32,
                    is_settled: false,
                };
                if limit.admits(&distance)
                    && own.offer(label())
                    && let Some(met) = other.label(far)
                {
                    let length = sum(&distance, &met.distance)?;
                    if limit.admits(&length) {
                        (limit, best) =
                            (Limit::Below(length.clone()), Some(Path { length, meeting: far }));
                    }
                }
                Ok(())
            })?;
        }
        Ok(best)
    }

    #[inline]
    fn degree(&self, leaving: &Groups, node: usize, is_reversed: bool) -> usize {
        let halves = if node < self.frame.node_count { leaving.get(node).len() } else { 0 };
        1 + halves + self.exchanges_at(node, is_reversed).len()
    }

    /// After a search that found no path below `length`, moves the potentials so that every path between
    /// its ends is that much shorter.
    pub(super) fn shorten(&mut self, length: &N) -> Result<(), Stop> {
        if let Some(near) = &mut self.near {
            near.horizon = near.horizon.minus(length).ok_or(Stop::Overflow)?;
        }
        let reached = self.fronts[0].next().map(|place| &self.fronts[0].labels[place].distance);
        let forward = reached.filter(|&reached| reached < length).unwrap_or(length).clone();
        let radii = [length.minus(&forward).ok_or(Stop::Overflow)?, forward];
        for (front, end) in self.fronts.iter().zip(0..) {
            let radius = &radii[1 - end];
            for label in front.labels.iter().filter(|label| label.distance < *radius) {
                let (potential, lead) =
                    (&mut self.potentials[label.node], radius.minus(&label.distance));
                let moved = lead.and_then(|lead| {
                    if end == 0 { potential.minus(&lead) } else { potential.plus(&lead) }
                });
                *potential = moved.ok_or(Stop::Overflow)?;
            }
        }
        Ok(())
    }

    /// The halves of the last search's path, in order.
    pub(super) fn halves(&self, path: &Path<N>) -> Vec<usize> {
        let mut halves = Vec::from_iter(self.fronts[0].halves_to(path.meeting));
        halves.reverse();
        halves.extend(self.fronts[1].halves_to(path.meeting));
        halves
    }

    /// A tight path with as few of the flips among `halves` as can be. Only then are its exchanges valid together.
    pub(super) fn without_shortcuts(
        &self,
        [start, end]: [usize; 2],
        halves: Vec<usize>,
    ) -> Result<Vec<usize>, Stop> {
        let flips = HashSet::<usize>::from_iter(
            halves.iter().copied().filter(|half| half / 2 < self.len()),
        );
        if flips.len() < 2 {
            return Ok(halves);
        }
        let (mut arrivals, mut queue) =
            (HashMap::new(), std::collections::VecDeque::from([(start, start, NONE as usize)]));
        while let Some((node, previous, half)) =
            queue.pop_front().filter(|_| !arrivals.contains_key(&end))
        {
            if arrivals.contains_key(&node) {
                continue;
            }
            arrivals.insert(node, (previous, half));
            self.for_each_arc(&self.frame.leaving, node, false, |far, half| {
                if flips.contains(&half) {
                    queue.push_back((far, node, half));
                } else if half / 2 >= self.len() && self.potentials[far] == self.potentials[node] {
                    queue.push_front((far, node, half));
                }
                Ok(())
            })?;
        }
        let (mut halves, mut node) = (Vec::new(), end);
        while node != start {
            let half;
            (node, half) = *arrivals.get(&node).ok_or(Stop::BrokenOracle)?;
            halves.extend((half != NONE as usize).then_some(half));
        }
        halves.reverse();
        Ok(halves)
    }
}
