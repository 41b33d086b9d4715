//! Weighted intersection: one plan of searches for each objective.

use super::gains::Gains;
use super::search::{Dropping, Search};
use crate::matroid::is_subset;
use crate::weight::Wide;
use crate::{Error, Matroid, Weight};

pub(super) struct Engine<'a, W> {
    search: Search<'a, W>,
    first_leads: bool,
    /// The elements that are neither forbidden nor in `loops`.
    usable: Vec<usize>,
    /// The follower's loops. Searching from one would only cost floats their precision.
    loops: Vec<usize>,
    /// The elements that failed searches reached, each with the value of `elapsed` at the time.
    /// The follower spans them by themselves, and the leader spans the others by the others.
    stranded: Vec<(usize, Wide<W>)>,
    /// The total length of the paths that were found while any element was stranded.
    elapsed: Wide<W>,
}

impl<'a, W: Weight> Engine<'a, W> {
    pub(super) fn new(first: &'a dyn Matroid, second: &'a dyn Matroid, gains: Gains<W>) -> Self {
        let mut sets = [first.independent_set(), second.independent_set()];
        let first_leads = sets[0].replacement_cost() <= sets[1].replacement_cost();
        if !first_leads {
            sets.reverse();
        }
        let Gains { values, allowed } = gains;
        let (usable, loops): (_, Vec<_>) =
            allowed.ones().partition(|&element| sets[1].can_insert(element));
        let mut search = Search::new(sets, values);
        for element in allowed.zeroes().chain(loops.iter().copied()) {
            search.frontier.set_excluded(element, true);
        }
        Self { search, first_leads, usable, loops, stranded: Vec::new(), elapsed: Wide::zero() }
    }

    /// Finds the best set of any size.
    pub(super) fn solve_any_size(&mut self) -> Result<(), Error> {
        for source in self.fill_leader(Wide::is_positive) {
            self.search.reconcile(source, Dropping::IfNoLonger)?;
        }
        Ok(())
    }

    /// Finds a largest set, and returns what the leader holds beyond it.
    pub(super) fn grow(&mut self) -> Result<Vec<usize>, Error> {
        let mut surplus = Vec::new();
        for source in self.fill_leader(|_| true) {
            match self.search.reconcile(source, Dropping::Never)? {
                Some(_) if self.stranded.is_empty() => {}
                Some(length) => self.elapsed = self.elapsed.try_add(&length)?,
                None => {
                    self.strand();
                    surplus.push(source);
                }
            }
        }
        Ok(surplus)
    }

    /// After [`grow`](Self::grow), makes the set the best of its size.
    pub(super) fn shed(&mut self, surplus: Vec<usize>) -> Result<(), Error> {
        // Searches ignored the stranded elements. Taking them to have been at distance zero keeps
        // the arcs into them from being negative, and no arc leaves them.
        for (element, since) in &self.stranded {
            self.search.frontier.set_excluded(*element, false);
            self.search.transfer(*element, &self.elapsed.try_sub(since)?)?;
        }
        let leader = &mut self.search.leader;
        let shares = leader.set.elements().iter().filter_map(|&member| leader.shares.get(member));
        leader.floor = shares.min_by(|a, b| a.order(b)).cloned().unwrap_or_else(Wide::zero);
        for source in surplus {
            self.search.reconcile(source, Dropping::IfNoLonger)?;
        }
        Ok(())
    }

    /// Finds the best set of this size, and says whether there is one.
    pub(super) fn solve_size(&mut self, size: usize) -> Result<bool, Error> {
        let leader = &mut self.search.leader;
        let shares = self.usable.iter().map(|&element| &leader.shares[element]);
        leader.floor = shares.max_by(|a, b| a.order(b)).cloned().unwrap_or_else(Wide::zero);
        let mut missing = size;
        while missing > 0 {
            let recruits = self.search.recruit(missing)?;
            if recruits.len() < missing {
                return Ok(false);
            }
            // The nearest recruit has a path of length zero. Insisting on it ensures progress
            // whatever the rounding.
            let mut dropping = Dropping::Never;
            for source in recruits {
                self.search.reconcile(source, dropping)?.ok_or(Error::BrokenOracle)?;
                dropping = Dropping::IfShorter;
            }
            let left = size.saturating_sub(self.size());
            if left >= missing {
                return Err(Error::BrokenOracle);
            }
            missing = left;
        }
        Ok(true)
    }

    /// The number of elements in the common set.
    pub(super) fn size(&self) -> usize {
        self.search.follower.set.elements().len()
    }

    /// The common set, in ascending order.
    pub(super) fn elements(&self) -> Result<Vec<usize>, Error> {
        let mut elements = self.search.follower.set.elements().to_vec();
        elements.sort_unstable();
        let is_sound = is_subset(&elements, self.search.follower.shares.len());
        if is_sound { Ok(elements) } else { Err(Error::BrokenOracle) }
    }

    /// After [`grow`](Self::grow), a set X for which r₁(X) + r₂(E ∖ X) is the size of the common
    /// set, in ascending order.
    pub(super) fn witness(&self) -> Vec<usize> {
        let mut is_followers = vec![false; self.search.follower.shares.len()];
        let stranded = self.stranded.iter().map(|(element, _)| element);
        stranded.chain(&self.loops).for_each(|&element| is_followers[element] = true);
        let mut witness = [self.usable.as_slice(), &self.loops].concat();
        witness.retain(|&element| is_followers[element] != self.first_leads);
        witness.sort_unstable();
        witness
    }

    /// The first matroid's share of each gain.
    pub(super) fn into_first_shares(mut self) -> Result<Vec<Wide<W>>, Error> {
        for &element in &self.loops {
            let excess = self.search.leader.shares[element].try_sub(&self.search.leader.floor)?;
            if excess.is_positive() {
                self.search.transfer(element, &excess)?;
            }
        }
        Ok(if self.first_leads { self.search.leader.shares } else { self.search.follower.shares })
    }

    /// Gives the leader its greedy choice, and returns it best first.
    fn fill_leader(&mut self, is_worthwhile: impl Fn(&Wide<W>) -> bool) -> Vec<usize> {
        let leader = &mut self.search.leader;
        let mut chosen = self.usable.clone();
        chosen.retain(|&element| is_worthwhile(&leader.shares[element]));
        chosen.sort_by(|&a, &b| leader.shares[b].order(&leader.shares[a]));
        chosen.retain(|&element| leader.set.insert(element));
        chosen
    }

    /// Sets aside all that a failed search reached: no later path can pass through it.
    fn strand(&mut self) {
        let (frontier, known) = (&mut self.search.frontier, self.stranded.len());
        let reached = frontier.settled().iter().map(|&(element, _)| element);
        self.stranded.extend(reached.map(|element| (element, self.elapsed.clone())));
        frontier.clear();
        for &(element, _) in &self.stranded[known..] {
            frontier.set_excluded(element, true);
        }
    }
}
