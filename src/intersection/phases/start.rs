//! The first flow: the greedy choice of the first matroid, which gets all of each gain but for the
//! prices of large quotas.

use std::convert::identity;

use super::flow::{Element, Flow};
use super::graph::{HUBS, Link};
use super::leaves::Leaves;
use crate::intersection::length::{Length, ascending};
use crate::intersection::outcome::Stop;

pub(super) struct Start {
    /// How much flows.
    pub(super) size: usize,
    /// How much more might flow, and is wanted.
    pub(super) missing: usize,
    /// A side whose rank is at most the two together.
    pub(super) spanned_side: Option<usize>,
}

impl<N: Length> Flow<'_, N> {
    /// Sends up to `wanted` units. Without `wanted`, the hubs are joined so that any number can flow.
    pub(super) fn start(&mut self, wanted: Option<usize>) -> Result<Start, Stop> {
        let mut leaves = Leaves::new(self);
        let winners = self.hold_auction(&leaves, wanted);
        let guessed_size = match winners {
            Some(_) => Some(self.first_nodes.len()),
            None => self.guess_prices(&mut leaves, wanted)?,
        };
        let net_cost =
            |element: &Element<N>| element.cost.minus(self.graph.potential(element.ends[1]));
        let priced = guessed_size.map(|_| {
            self.elements.iter().map(net_cost).collect::<Option<Vec<N>>>().ok_or(Stop::Overflow)
        });
        let priced = priced.transpose()?;
        let cost = |position: u32| {
            priced
                .as_ref()
                .map_or(&self.elements[position as usize].cost, |costs| &costs[position as usize])
        };

        let everything = 0..self.elements.len() as u32;
        let mut picks = match self.matroids[0] {
            Some(_) => {
                let mut order = Vec::from_iter(
                    everything.clone().map(|position| (cost(position).clone(), position)),
                );
                order.sort_unstable_by(ascending);
                self.greedy(0, order.iter().map(|&(_, position)| position), identity)?
            }
            None => leaves.best(cost),
        };
        // A row's cheapest columns tend to tie, and only the one that it won is surely free.
        for pick in picks.iter_mut().filter(|_| winners.is_some()) {
            let row = self.elements[*pick as usize].ends[0];
            let is_won = |position: u32| {
                let column = self.elements[position as usize].ends[1] as usize;
                winners.as_ref().is_some_and(|winners| winners[column] == row)
            };
            let mut group = leaves.group(row as usize).iter().copied();
            *pick =
                group.find(|&other| cost(other) == cost(*pick) && is_won(other)).unwrap_or(*pick);
        }
        let second_base = self.matroids[1].map(|_| {
            let mut is_picked = vec![false; self.elements.len()];
            picks.iter().for_each(|&position| is_picked[position as usize] = true);
            self.greedy(
                1,
                picks
                    .iter()
                    .copied()
                    .chain(everything.filter(|&position| !is_picked[position as usize])),
                identity,
            )
        });
        let second_base = second_base.transpose()?;

        let ranks = [
            picks.len().min(self.hub_capacity(0)),
            second_base.as_ref().map_or_else(|| self.hub_capacity(1), Vec::len),
        ];
        let most = wanted.map(|wanted| wanted.min(ranks[0]).min(ranks[1]));
        let size = match most {
            Some(most) => most.min(guessed_size.unwrap_or(most)),
            None => picks.iter().filter(|&&pick| *cost(pick) < N::zero()).count(),
        };
        let mut floor = N::zero();
        if !picks.is_empty() {
            let (_, &mut last, _) = picks
                .select_nth_unstable_by(size.saturating_sub(1), |&a, &b| {
                    ascending(cost(a), cost(b))
                });
            if wanted.is_some() {
                floor = floor.minus(cost(last)).ok_or(Stop::Overflow)?;
            }
        }
        picks.truncate(size);

        picks.iter().for_each(|&position| self.set_chosen(position as usize, true));
        self.price_first_side(&picks, &leaves, &floor).ok_or(Stop::Overflow)?;
        for (side, members) in
            [self.matroids[0].map(|_| picks), second_base].into_iter().enumerate()
        {
            for position in members.into_iter().flatten().take(size) {
                self.set_member(side, self.elements[position as usize].ends[side], true);
            }
        }
        self.graph.transfer([HUBS[1], HUBS[0]], size as i32);
        self.pass_on_excess();
        if wanted.is_none() {
            let capacity = self.elements.len() as u32 + 1;
            self.links.push(Link { ends: [HUBS[1], HUBS[0]], capacity, flow: size as u32 });
        }
        Ok(Start {
            size,
            missing: most.map_or(0, |most| most - size),
            spanned_side: ranks.iter().position(|&rank| Some(rank) == most),
        })
    }

    /// The greedy base of a side with ports, from items in order. Each stands for the element at a
    /// `position`.
    pub(super) fn greedy(
        &self,
        side: usize,
        order: impl Iterator<Item = u32> + Clone,
        position: impl Fn(u32) -> u32,
    ) -> Result<Vec<u32>, Stop> {
        // Positions are ids unless some elements are forbidden.
        let are_ids =
            self.elements.last().is_none_or(|last| last.id as usize + 1 == self.elements.len());
        let id = |position: u32| if are_ids { position } else { self.elements[position as usize].id } as usize;
        let ids: Vec<usize> = order.clone().map(position).map(id).collect();
        let base = self.matroids[side]
            .and_then(|matroid| matroid.base_of(&ids).ok())
            .ok_or(Stop::BrokenOracle)?;
        let mut next = base.iter().peekable();
        let taken = order.zip(&ids).filter(|(_, id)| next.next_if_eq(id).is_some());
        Ok(taken.map(|(item, _)| item).take(base.len()).collect())
    }

    /// A bound on the rank of a network.
    pub(super) fn hub_capacity(&self, side: usize) -> usize {
        if self.matroids[side].is_some() {
            return usize::MAX;
        }
        let links = self.links.iter().filter(|link| link.ends[side] == HUBS[side]);
        let free = self.elements.iter().filter(|element| element.ends[side] == HUBS[side]);
        links.fold(free.count(), |sum, link| sum.saturating_add(link.capacity as usize))
    }

    /// Sets the potentials of the first side, so that `picks` are its best choice.
    fn price_first_side(&mut self, picks: &[u32], leaves: &Leaves, floor: &N) -> Option<()> {
        let graph = &mut self.graph;
        graph.nodes[self.first_nodes.clone()]
            .iter_mut()
            .for_each(|node| node.potential = floor.clone());
        *graph.potential_mut(HUBS[0]) = floor.clone();
        if self.matroids[0].is_some() {
            for element in &self.elements {
                *graph.potential_mut(element.ends[0]) =
                    graph.potential(element.ends[1]).minus(&element.cost)?;
            }
            return Some(());
        }
        // A leaf that fills up is priced at its worst pick.
        for element in picks.iter().map(|&position| &self.elements[position as usize]) {
            let link = leaves
                .links
                .get(element.ends[0] as usize)
                .and_then(|&link| self.links.get_mut(link as usize));
            let Some(link) = link else { continue };
            let gain = graph.potential(element.ends[1]).minus(&element.cost)?;
            let leaf = &mut graph.nodes[element.ends[0] as usize];
            let is_full = link.capacity == link.flow + leaf.excess.unsigned_abs();
            if is_full && (link.flow == 0 || gain < leaf.potential) {
                leaf.potential = gain;
            }
            link.flow += 1;
            graph.transfer(link.ends, 1);
        }
        Some(())
    }

    /// Moves excess over links that are tight: first where that cancels it, and then away from the
    /// hubs. Many small sources and sinks give more paths in a phase than one large one.
    fn pass_on_excess(&mut self) {
        for is_spreading in [false, true] {
            for link in &mut self.links {
                let [tail, head] = link.ends.map(|end| &self.graph.nodes[end as usize]);
                let amount = match link.ends {
                    _ if tail.potential != head.potential => 0,
                    _ if !is_spreading => tail.excess.min(-head.excess),
                    [end, _] if end == HUBS[0] => tail.excess,
                    [_, end] if end == HUBS[1] => -head.excess,
                    _ => 0,
                };
                let amount = (amount.max(0) as u32).min(link.capacity - link.flow);
                link.flow += amount;
                self.graph.transfer(link.ends, amount as i32);
            }
        }
    }
}
