//! Reading the residual graph of a finished flow whose costs were rounded.

use std::collections::VecDeque;

use fixedbitset::FixedBitSet;

use super::flow::Flow;
use super::graph::HUBS;
use crate::intersection::instance::{Goal, Stop};
use crate::intersection::paths::Length;
use crate::structures::{Groups, NONE, strong_components};

/// An arc with room, and the position of its element or `NONE`.
type Arc = ([u32; 2], u32);

/// The arcs that leave each node, and the component of each node.
type Pass = (Groups, Vec<u32>);

impl Flow<'_> {
    /// The elements on cycles of arcs that are no longer than `doubt`.
    pub(in crate::intersection) fn unsettled(&mut self, doubt: i64) -> Result<Vec<usize>, Stop> {
        self.price_all()?;
        self.activate(doubt);
        let mut arcs = self.residual_arcs()?;
        arcs.retain(|arc| self.length_of(arc) <= doubt);
        let components = self.components(arcs.iter());
        let is_inside = |([tail, head], position): &&Arc| {
            *position != NONE && components[*tail as usize] == components[*head as usize]
        };
        Ok(self.ids(arcs.iter().filter(is_inside).map(|arc| arc.1 as usize)))
    }

    /// The invariant, for a finished flow: no excess, and no arc with room and a negative length.
    pub(super) fn is_optimal(&mut self) -> bool {
        let arcs = self.price_all().and_then(|()| {
            self.activate(i64::MAX);
            self.residual_arcs()
        });
        arcs.unwrap_or_default().iter().all(|arc| self.length_of(arc) >= 0)
            && self.graph.nodes.iter().all(|node| node.excess == 0)
            || self.watch.is_due()
    }

    /// As [`shares`](Self::shares), for a flow that is optimal under the exact `cost` of each element.
    /// `multiple` gives the exact value of a rounded one.
    ///
    /// The potentials need only small corrections, which Bellman and Ford's algorithm makes. It first
    /// takes the short arcs alone, one strong component after another, and so sees most arcs once.
    pub(in crate::intersection) fn exact_shares<N: Length>(
        &mut self,
        goal: Goal,
        doubt: i64,
        multiple: &mut dyn FnMut(i64) -> Option<N>,
        cost: &dyn Fn(usize) -> Option<N>,
    ) -> Result<Vec<N>, Stop> {
        let (arcs, passes) = self.arcs_in_passes(doubt)?;
        let potentials = self.graph.nodes.iter().map(|node| multiple(node.potential));
        let mut potentials: Vec<N> = potentials.collect::<Option<_>>().ok_or(Stop::Overflow)?;
        for (leaving, components) in &passes {
            self.correct(&arcs, leaving, components, &mut |&([tail, head], position)| {
                let (near, at) = (&potentials[tail as usize], position as usize);
                let offer = match position {
                    NONE => near.clone(),
                    _ if self.chosen[at] => near.minus(&cost(self.id(at))?)?,
                    _ => near.plus(&cost(self.id(at))?)?,
                };
                let is_lower = offer < potentials[head as usize];
                is_lower.then(|| potentials[head as usize] = offer);
                Some(is_lower)
            })?;
        }
        let (side, zero) = (self.first, N::zero());
        let floor = if goal == Goal::AnySize { &potentials[HUBS[side] as usize] } else { &zero };
        let mut shares = vec![N::zero(); self.ground_size];
        for (position, &end) in self.ends[side].iter().enumerate() {
            let ends = [&potentials[end as usize], floor];
            shares[self.id(position)] = ends[side].minus(ends[1 - side]).ok_or(Stop::Overflow)?;
        }
        Ok(shares)
    }

    /// All arcs, a pass over the short ones, and a pass over all.
    fn arcs_in_passes(&mut self, doubt: i64) -> Result<(Vec<Arc>, [Pass; 2]), Stop> {
        self.price_all()?;
        self.activate(i64::MAX);
        let (arcs, count) = (self.residual_arcs()?, self.graph.nodes.len());
        let all = (0..arcs.len()).map(|at| (arcs[at].0[0] as usize, at));
        let short =
            Vec::from_iter(all.clone().filter(|&(_, at)| self.length_of(&arcs[at]) <= doubt));
        let components = self.components(short.iter().map(|&(_, at)| &arcs[at]));
        let short = (Groups::new(count, short.iter().copied()), components);
        let all = (Groups::new(count, all), vec![0; count]);
        Ok((arcs, [short, all]))
    }

    /// Calls `relax` on arcs until it lowers no head.
    fn correct(
        &self,
        arcs: &[Arc],
        leaving: &Groups,
        components: &[u32],
        relax: &mut dyn FnMut(&Arc) -> Option<bool>,
    ) -> Result<(), Stop> {
        let count = components.len();
        let nodes = Groups::new(count, components.iter().map(|&c| c as usize).zip(0..));
        let (mut queue, mut is_done) = (VecDeque::new(), FixedBitSet::with_capacity(count));
        for component in (0..count).rev() {
            queue.extend(nodes.iter(component));
            // Only a cycle of negative length leads to more scans than this.
            let mut scans = queue.len().saturating_pow(2) + queue.len();
            while let Some(node) = queue.pop_front() {
                scans = scans.checked_sub(1).ok_or(Stop::Indivisible)?;
                self.watch.check_at(scans + component).map_err(|_| Stop::Interrupted)?;
                is_done.insert(node);
                for arc in leaving.iter(node).map(|at| &arcs[at]) {
                    let head = arc.0[1] as usize;
                    if relax(arc).ok_or(Stop::Overflow)? && is_done[head] {
                        is_done.remove(head);
                        queue.push_back(head);
                    }
                }
            }
        }
        Ok(())
    }

    /// The arcs with room among the links, the exchanges and the active elements.
    fn residual_arcs(&mut self) -> Result<Vec<Arc>, Stop> {
        self.find_exchanges()?;
        let mut arcs = Vec::from_iter(self.exchanges.iter().map(|&ends| (ends, NONE)));
        for link in &self.links {
            // The hubs stay level even while nothing flows between them.
            let (joins_hubs, [tail, head]) = (link.ends == [HUBS[1], HUBS[0]], link.ends);
            arcs.extend((link.flow < link.capacity).then_some(([tail, head], NONE)));
            arcs.extend((link.flow > 0 || joins_hubs).then_some(([head, tail], NONE)));
        }
        arcs.extend(self.active.iter().map(|&position| {
            let [tail, head] = self.ends(position as usize);
            (if self.chosen[position as usize] { [head, tail] } else { [tail, head] }, position)
        }));
        Ok(arcs)
    }

    fn length_of(&self, &([tail, head], position): &Arc) -> i64 {
        match position {
            NONE => self.graph.potential(tail) - self.graph.potential(head),
            _ if self.chosen[position as usize] => -self.length(position as usize),
            _ => self.length(position as usize),
        }
    }

    fn components<'a>(&self, arcs: impl Iterator<Item = &'a Arc> + Clone) -> Vec<u32> {
        let (count, pairs) =
            (self.graph.nodes.len(), arcs.map(|(ends, _)| (ends[0] as usize, ends[1] as usize)));
        strong_components(count, &Groups::new(count, pairs))
    }
}
