//! Flows and minimum cuts from a growing set of sources.

use std::collections::VecDeque;
use std::iter::successors;
use std::mem::replace;
use std::ops::Range;

use super::{Groups, NONE, scramble};
use crate::interrupt::Watch;
use crate::structures::Sort;
use crate::{Error, Weight};

/// A flow network that is searched backwards, from one sink to the nearest sources.
///
/// A sink that has received its demand can serve as a source for the next, since no smaller cut
/// separates it from the sources. With sinks in random order the i-th search meets a source after
/// about n/i nodes, so all of them together cost about log n times one full search.
#[derive(Clone, Debug)]
pub(crate) struct Network<C> {
    /// Links are numbered by head; this maps them to their position in the input.
    entering: Groups,
    tails: Vec<u32>,
    heads: Vec<u32>,
    residual: Vec<C>,
    marks: Vec<Mark>,
    /// The link by which the search reached each node, along it or against its flow.
    via: Vec<u32>,
    reached: Vec<u32>,
    flows: Vec<Flow<C>>,
    /// For each link, its entry in `flows`.
    flow_of: Vec<u32>,
    /// For each node, the first entry in `flows` that leaves it.
    first_flow: Vec<u32>,
    work: usize,
    /// Looked at before each search.
    pub(crate) watch: Watch,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Mark {
    Fresh,
    Reached,
    Source,
}

#[derive(Clone, Debug)]
struct Flow<C> {
    link: u32,
    next: u32,
    amount: C,
    /// Restored as it was, so that rounding errors do not outlive one sink.
    capacity: C,
}

impl<C: Weight> Network<C> {
    /// A network without sources, from `(tail, head, capacity)` triples.
    pub(crate) fn new(
        node_count: usize,
        links: &[(u32, u32, C)],
        watch: &Watch,
    ) -> Result<Self, Error> {
        Error::check_limit("arcs and roots", links.len(), NONE as usize - 1)?;
        let by_head = links.iter().enumerate().map(|(position, link)| (link.1 as usize, position));
        let entering = Groups::new(node_count, by_head);
        let sorted = || entering.items().iter().map(|&position| &links[position as usize]);
        Ok(Self {
            tails: sorted().map(|link| link.0).collect(),
            heads: sorted().map(|link| link.1).collect(),
            residual: sorted().map(|link| link.2.clone()).collect(),
            entering,
            marks: vec![Mark::Fresh; node_count],
            via: vec![NONE; node_count],
            reached: Vec::new(),
            flows: Vec::new(),
            flow_of: vec![NONE; links.len()],
            first_flow: vec![NONE; node_count],
            work: 0,
            watch: watch.clone(),
        })
    }

    pub(crate) fn node_count(&self) -> usize {
        self.marks.len()
    }

    /// How many nodes all searches have reached, modulo the range of `usize`.
    pub(crate) fn work(&self) -> usize {
        self.work
    }

    pub(crate) fn link_count(&self) -> usize {
        self.tails.len()
    }

    #[inline]
    pub(crate) fn entering(&self, node: usize) -> Range<usize> {
        self.entering.range(node)
    }

    #[inline]
    pub(crate) fn tail(&self, link: usize) -> usize {
        self.tails[link] as usize
    }

    #[inline]
    pub(crate) fn head(&self, link: usize) -> usize {
        self.heads[link] as usize
    }

    /// Moves the tail of a link, while there is no flow.
    pub(crate) fn set_tail(&mut self, link: usize, tail: usize) {
        self.tails[link] = tail as u32;
    }

    /// Sets the capacity of a link, while there is no flow.
    pub(crate) fn set_capacity(&mut self, link: usize, capacity: C) {
        self.residual[link] = capacity;
    }

    /// Where the link stood in the input.
    pub(crate) fn position(&self, link: usize) -> usize {
        self.entering.items()[link] as usize
    }

    /// The capacity of a link, less the flow on it.
    #[inline]
    pub(crate) fn residual(&self, link: usize) -> &C {
        &self.residual[link]
    }

    #[inline]
    pub(crate) fn is_source(&self, node: usize) -> bool {
        self.marks[node] == Mark::Source
    }

    #[inline]
    pub(crate) fn set_source(&mut self, node: usize, is_source: bool) {
        self.marks[node] = if is_source { Mark::Source } else { Mark::Fresh };
    }

    /// After a [`draw`](Self::draw) that fell short, the sink's side of a minimum cut.
    pub(crate) fn cut(&self) -> impl Iterator<Item = usize> + '_ {
        self.reached.iter().map(|&node| node as usize)
    }

    #[inline]
    pub(crate) fn is_in_cut(&self, node: usize) -> bool {
        self.marks[node] == Mark::Reached
    }

    /// Sends up to `demand` more to `sink`, which is no source, and returns what is still missing.
    pub(crate) fn draw(&mut self, sink: usize, demand: C) -> Result<C, Error> {
        self.draw_through(sink, demand, |_| false)
    }

    /// As [`draw`](Self::draw), as if every link that `is_inlet` came from a source.
    pub(crate) fn draw_through(
        &mut self,
        sink: usize,
        mut demand: C,
        is_inlet: impl Fn(usize) -> bool,
    ) -> Result<C, Error> {
        while demand > C::zero() && self.draw_along_shortest_paths(sink, &mut demand, &is_inlet)? {}
        Ok(demand)
    }

    /// The links that carry flow out of a node that is no source.
    #[inline]
    pub(crate) fn outflows(&self, node: usize) -> impl Iterator<Item = usize> + '_ {
        let entry = |index: u32| self.flows.get(index as usize);
        successors(entry(self.first_flow[node]), move |flow| entry(flow.next))
            .filter(|flow| !flow.amount.is_zero())
            .map(|flow| flow.link as usize)
    }

    /// Removes all flow and forgets the cut.
    pub(crate) fn clear(&mut self) {
        self.forget_search();
        for flow in self.flows.drain(..) {
            let link = flow.link as usize;
            self.residual[link] = flow.capacity;
            self.flow_of[link] = NONE;
            self.first_flow[self.tails[link] as usize] = NONE;
        }
    }

    /// Among the sets without a source that hold one of the nodes below `sink_count`, those nodes
    /// of the one with the least entering capacity, in ascending order, if that is below `demand`.
    pub(crate) fn weakest_set(
        &mut self,
        sink_count: usize,
        mut demand: C,
    ) -> Result<Option<Vec<usize>>, Error> {
        let mut sinks: Vec<usize> = (0..sink_count).filter(|&node| !self.is_source(node)).collect();
        scramble::spread(&mut sinks);
        let mut weakest: Option<Vec<usize>> = None;
        let (mut pending, mut is_taken) = (Vec::new(), vec![false; sink_count]);
        for &last in &sinks {
            // A node that one link can feed needs no search, if the tail of that link goes first.
            let mut next = Some(last);
            while let Some(node) = next.filter(|&node| node < sink_count && !self.is_source(node))
                && !replace(&mut is_taken[node], true)
            {
                pending.push(node);
                next = self
                    .entering(node)
                    .find(|&link| self.residual[link] >= demand)
                    .map(|link| self.tail(link));
            }
            while let Some(sink) = pending.pop() {
                let missing = self.draw(sink, demand.clone())?;
                if missing > C::zero() {
                    demand = demand.try_sub(&missing).ok_or_else(Error::overflow)?;
                    weakest = Some(self.cut().filter(|&node| node < sink_count).collect());
                }
                self.clear();
                self.set_source(sink, true);
            }
        }
        sinks.iter().for_each(|&sink| self.set_source(sink, false));
        weakest.iter_mut().for_each(|set| set.sort_ascending());
        Ok(weakest)
    }

    fn forget_search(&mut self) {
        self.work = self.work.wrapping_add(self.reached.len());
        for node in self.reached.drain(..) {
            self.marks[node as usize] = Mark::Fresh;
        }
    }

    /// One breadth-first search, to the end of the first level that a source feeds. Says whether
    /// there was such a level.
    fn draw_along_shortest_paths(
        &mut self,
        sink: usize,
        demand: &mut C,
        is_inlet: &impl Fn(usize) -> bool,
    ) -> Result<bool, Error> {
        self.watch.check()?;
        self.forget_search();
        self.reach(sink, NONE as usize);
        let (mut next, mut level_end, mut is_fed) = (0, 1, false);
        while next < level_end {
            let node = self.reached[next] as usize;
            for link in self.entering(node) {
                if self.residual[link].is_zero() {
                    continue;
                }
                let tail = self.tail(link);
                if self.is_source(tail) || is_inlet(link) {
                    is_fed = true;
                    self.augment(link, demand)?;
                    if demand.is_zero() {
                        return Ok(true);
                    }
                } else if self.marks[tail] == Mark::Fresh {
                    self.reach(tail, link);
                }
            }
            let mut entry = self.first_flow[node];
            while let Some(flow) = self.flows.get(entry as usize) {
                entry = flow.next;
                let link = flow.link as usize;
                if self.marks[self.head(link)] == Mark::Fresh && !flow.amount.is_zero() {
                    self.reach(self.head(link), link);
                }
            }
            next += 1;
            if next == level_end && !is_fed {
                level_end = self.reached.len();
            }
        }
        Ok(is_fed)
    }

    #[inline]
    fn reach(&mut self, node: usize, link: usize) {
        self.marks[node] = Mark::Reached;
        self.via[node] = link as u32;
        self.reached.push(node as u32);
    }

    /// The step of the search's path to the sink that follows this one. A step is a link, and
    /// whether the path runs along it or against it.
    #[inline]
    fn step_after(&self, (link, is_forward): (usize, bool)) -> Option<(usize, bool)> {
        let node = if is_forward { self.head(link) } else { self.tail(link) };
        let next = self.via[node] as usize;
        self.tails.get(next).map(|&tail| (next, tail as usize == node))
    }

    /// Sends what fits along the search's path from `inlet`.
    fn augment(&mut self, inlet: usize, demand: &mut C) -> Result<(), Error> {
        let mut amount = &*demand;
        for (link, is_forward) in successors(Some((inlet, true)), |&step| self.step_after(step)) {
            let room = match is_forward {
                true => &self.residual[link],
                false => &self.flows[self.flow_of[link] as usize].amount,
            };
            if room.is_zero() {
                return Ok(());
            }
            if room < amount {
                amount = room;
            }
        }
        let amount = amount.clone();
        *demand = demand.try_sub(&amount).ok_or_else(Error::overflow)?;
        let mut step = Some((inlet, true));
        while let Some((link, is_forward)) = step {
            if self.flow_of[link] == NONE {
                self.flow_of[link] = self.flows.len() as u32;
                // The flow on an inlet does not come from its tail, so it cannot be sent back.
                let first = &mut self.first_flow[self.tails[link] as usize];
                let next = if link == inlet { NONE } else { replace(first, self.flow_of[link]) };
                let capacity = self.residual[link].clone();
                self.flows.push(Flow { link: link as u32, next, amount: C::zero(), capacity });
            }
            let flow = &mut self.flows[self.flow_of[link] as usize].amount;
            let residual = &mut self.residual[link];
            let (falls, rises) = if is_forward { (residual, flow) } else { (flow, residual) };
            *falls = falls.try_sub(&amount).ok_or_else(Error::overflow)?;
            *rises = rises.try_add(&amount).ok_or_else(Error::overflow)?;
            step = self.step_after((link, is_forward));
        }
        Ok(())
    }
}

impl Network<u64> {
    /// After a [`draw`](Self::draw) that fell short, the fewest full links that would let more
    /// through if they were widened, among those that `is_reserve` accepts with their heads.
    /// If none would, the cut grows until none enters it.
    pub(crate) fn find_reserves(
        &mut self,
        is_reserve: impl Fn(usize, usize) -> bool,
    ) -> Vec<usize> {
        let (mut next, mut reserves, mut heads) = (0, VecDeque::new(), Vec::new());
        let inlet = 'search: loop {
            let Some(node) = self.reached.get(next).map(|&node| node as usize) else {
                let Some(link) = reserves.pop_front() else { return Vec::new() };
                match self.marks[self.tail(link)] {
                    Mark::Source => break link,
                    Mark::Fresh => self.reach(self.tail(link), link),
                    Mark::Reached => {}
                }
                continue;
            };
            next += 1;
            for link in self.entering(node) {
                match self.marks[self.tail(link)] {
                    Mark::Reached => {}
                    _ if self.residual[link] == 0 => {
                        reserves.extend(is_reserve(link, node).then_some(link))
                    }
                    Mark::Source => break 'search link,
                    Mark::Fresh => self.reach(self.tail(link), link),
                }
            }
            heads.extend(self.outflows(node));
            for link in heads.drain(..) {
                if self.marks[self.head(link)] == Mark::Fresh {
                    self.reach(self.head(link), link);
                }
            }
        };
        successors(Some((inlet, true)), |&step| self.step_after(step))
            .filter(|&(link, is_forward)| is_forward && self.residual[link] == 0)
            .map(|(link, _)| link)
            .collect()
    }

    /// Takes capacity from a link without flow.
    #[inline]
    pub(crate) fn narrow(&mut self, link: usize, amount: u64) {
        self.residual[link] -= amount;
    }

    /// Gives a link more capacity.
    pub(crate) fn widen(&mut self, link: usize, amount: u64) {
        self.residual[link] += amount;
        if let Some(flow) = self.flows.get_mut(self.flow_of[link] as usize) {
            flow.capacity += amount;
        }
    }
}
