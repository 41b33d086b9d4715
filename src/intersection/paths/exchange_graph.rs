//! The two sets with their shares, and the arcs between them, which are asked for and never stored.

use super::budget::Budget;
use super::labels::Labels;
use super::length::{Length, Order};
use crate::IndependentSet;
use crate::intersection::instance::Stop;

/// The two sides, which index what is kept for each.
pub(super) const GREEDY: usize = 0;
pub(super) const COMMON: usize = 1;

pub(super) struct ExchangeGraph<'a, N> {
    pub(super) sets: [Box<dyn IndependentSet + 'a>; 2],
    /// The greedy set has none while it may drop nothing.
    pub(super) floors: [Option<N>; 2],
    pub(super) labels: Labels<N>,
    /// Changes whenever a search starts.
    pub(super) search: u64,
    /// The heads of the last list that it improves, with their distances.
    pub(super) offers: Vec<(usize, N)>,
    heads: Vec<usize>,
    pub(super) budget: Budget,
}

impl<'a, N: Length> ExchangeGraph<'a, N> {
    /// Starts with empty sets, and all of each gain as the greedy set's share.
    pub(super) fn new(
        sets: [Box<dyn IndependentSet + 'a>; 2],
        ground_size: usize,
        costs: &[(N, usize)],
        budget: Budget,
    ) -> Result<Self, Stop> {
        let mut labels = Labels::new(ground_size);
        for (cost, element) in costs {
            labels.show(*element);
            labels.nodes[*element].shares[GREEDY] = N::zero().minus(cost).ok_or(Stop::Overflow)?;
        }
        let floors = [None, Some(N::zero())];
        Ok(Self { sets, floors, labels, search: 0, offers: Vec::new(), heads: Vec::new(), budget })
    }

    #[inline]
    pub(super) fn share(&self, side: usize, element: usize) -> &N {
        &self.labels.nodes[element].shares[side]
    }

    /// How far an element's share on one side lies above that side's floor.
    #[inline]
    pub(super) fn above_floor(&self, side: usize, element: usize) -> Result<Option<N>, Stop> {
        let floor = self.floors[side].as_ref();
        floor.map(|floor| self.share(side, element).minus(floor).ok_or(Stop::Overflow)).transpose()
    }

    /// Moves `amount` of an element's gain from one side to the other.
    #[inline]
    pub(super) fn shift(&mut self, from: usize, element: usize, amount: &N) -> Result<(), Stop> {
        let shares = &mut self.labels.nodes[element].shares;
        shares[from] = shares[from].minus(amount).ok_or(Stop::Overflow)?;
        shares[1 - from] = shares[1 - from].plus(amount).ok_or(Stop::Overflow)?;
        Ok(())
    }

    /// Takes the slack out of every shortest path of up to this length.
    pub(super) fn shift_settled(&mut self, from: usize, length: &N) -> Result<(), Stop> {
        for at in 0..self.labels.settled.len() {
            let element = self.labels.settled[at];
            let distance = &self.labels.nodes[element].distance;
            if distance < length {
                self.shift(from, element, &length.minus(distance).ok_or(Stop::Overflow)?)?;
            }
        }
        Ok(())
    }

    /// Gives both sets what both can take. That keeps the invariant only where all costs tie.
    pub(super) fn fill_both(&mut self, elements: impl Iterator<Item = usize>) -> Result<(), Stop> {
        let [greedy, common] = &mut self.sets;
        for element in elements {
            if greedy.can_insert(element) && common.insert(element) && !greedy.insert(element) {
                return Err(Stop::BrokenOracle);
            }
        }
        Ok(())
    }

    /// Gives the greedy set what it can take from `ranking`, and returns that.
    pub(super) fn fill_greedily(&mut self, ranking: impl Iterator<Item = usize>) -> Vec<usize> {
        ranking.filter(|&element| self.sets[GREEDY].insert(element)).collect()
    }

    /// Lists in `offers` what the settled `tail` reaches on one side: its replacements if it is a
    /// member there, and else its circuit. Returns the least distance among all of those.
    #[inline]
    pub(super) fn scan(
        &mut self,
        side: usize,
        tail: usize,
        is_member: bool,
    ) -> Result<Option<N>, Stop> {
        self.heads.clear();
        match is_member {
            true => self.sets[side].replacements(tail, &mut self.heads),
            // Without weights the search is breadth-first, and needs each member only once.
            false if N::ORDER == Order::BreadthFirst => {
                self.sets[side].unvisited_circuit(tail, self.search, &mut self.heads)
            }
            false => self.sets[side].circuit(tail, &mut self.heads),
        }
        self.budget.spend(self.heads.len())?;

        let (distance, share) = (&self.labels.nodes[tail].distance, self.share(side, tail));
        let level = if is_member { distance.plus(share) } else { distance.minus(share) }
            .ok_or(Stop::Overflow)?;
        self.offers.clear();
        self.offers.resize(self.heads.len(), (0, N::zero()));
        let (mut kept, mut least) = (0, None::<N>);
        // No branch here depends on a node, so that the cache misses overlap.
        for &head in &self.heads {
            let node = self.labels.nodes.get(head).ok_or(Stop::BrokenOracle)?;
            let distance = if is_member {
                level.minus(&node.shares[side])
            } else {
                level.plus(&node.shares[side])
            };
            let distance = distance.ok_or(Stop::Overflow)?;
            let known = least.unwrap_or_else(|| distance.clone());
            least =
                Some(std::hint::select_unpredictable(distance < known, distance.clone(), known));
            let is_better = node.is_improved_by(&distance);
            self.offers[kept] = (head, distance);
            kept += usize::from(is_better);
        }
        self.offers.truncate(kept);
        Ok(least)
    }
}
