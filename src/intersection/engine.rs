//! Weighted intersection: one plan of searches for each objective.

use super::gains::Gains;
use super::pace::Pace;
use super::search::{Dropping, FOLLOWER, LEADER, Search};
use crate::matroid::is_subset;
use crate::structures::sets::ascending;
use crate::weight::Wide;
use crate::{Error, Matroid, Weight};

pub(super) struct Engine<'a, W> {
    search: Search<'a, W>,
    first_leads: bool,
    /// The elements that are neither forbidden nor in `loops`.
    usable: Vec<usize>,
    /// The elements that are dependent by themselves, each with a side where it is. Their gains
    /// would only cost floats their precision.
    loops: Vec<(usize, usize)>,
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
        let (mut usable, mut loops) = (Vec::new(), Vec::new());
        for element in allowed.ones() {
            match sets.iter_mut().position(|set| !set.can_insert(element)) {
                Some(side) => loops.push((element, side)),
                None => usable.push(element),
            }
        }
        let mut search = Search::new(sets, values);
        let excluded = allowed.zeroes().chain(loops.iter().map(|&(element, _)| element));
        search.frontier.set_excluded(excluded, true);
        let (stranded, elapsed) = (Vec::new(), Wide::zero());
        Self { search, first_leads, usable, loops, stranded, elapsed }
    }

    /// Finds the best set of any size.
    pub(super) fn solve_any_size(&mut self) -> Result<(), Error> {
        let sources = self.fill_leader(Wide::is_positive);
        self.reconcile_all(&sources, Dropping::IfNoLonger).map(drop)
    }

    /// Finds a largest set, and returns what the leader holds beyond it.
    pub(super) fn grow(&mut self) -> Result<Vec<usize>, Error> {
        let mut shares = self.usable.iter().map(|&element| self.leader_share(element));
        let first = shares.next();
        self.search.is_flat =
            first.is_none_or(|first| shares.all(|share| share.order(first).is_eq()));
        let sources = self.fill_leader(|_| true);
        self.reconcile_all(&sources, Dropping::Never)
    }

    /// After [`grow`](Self::grow), makes the set the best of its size.
    pub(super) fn shed(&mut self, surplus: &[usize]) -> Result<(), Error> {
        // Searches ignored the stranded elements. Taking them to have been at distance zero keeps
        // the arcs into them from being negative, and no arc leaves them.
        let frontier = &mut self.search.frontier;
        frontier.set_excluded(self.stranded.iter().map(|&(element, _)| element), false);
        for (element, since) in &self.stranded {
            frontier.nodes[*element].lower(&self.elapsed.try_sub(since)?)?;
        }
        let members = self.search.sets[LEADER].elements().iter();
        let shares =
            members.filter_map(|&member| Some(&frontier.nodes.get(member)?.potentials[LEADER]));
        self.search.floors[LEADER] =
            shares.min_by(|a, b| a.order(b)).cloned().unwrap_or_else(Wide::zero);
        self.reconcile_all(surplus, Dropping::IfNoLonger).map(drop)
    }

    /// Finds the best set of this size, and says whether there is one.
    pub(super) fn solve_size(&mut self, size: usize) -> Result<bool, Error> {
        let shares = self.usable.iter().map(|&element| self.leader_share(element));
        self.search.floors[LEADER] =
            shares.max_by(|a, b| a.order(b)).cloned().unwrap_or_else(Wide::zero);
        let mut missing = size;
        while missing > 0 {
            let recruits = self.search.recruit(missing)?;
            if recruits.len() < missing {
                return Ok(false);
            }
            // The nearest recruit has a path of length zero. Insisting on it ensures progress
            // whatever the rounding.
            self.search.reconcile(recruits[0], Dropping::Declined)?.ok_or(Error::BrokenOracle)?;
            self.reconcile_all(&recruits[1..], Dropping::IfShorter)?;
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
        self.search.sets[FOLLOWER].elements().len()
    }

    /// The common set, in ascending order.
    pub(super) fn elements(&self) -> Result<Vec<usize>, Error> {
        let elements = ascending(self.search.sets[FOLLOWER].elements().iter().copied());
        let is_sound = is_subset(&elements, self.search.frontier.nodes.len());
        if is_sound { Ok(elements) } else { Err(Error::BrokenOracle) }
    }

    /// After [`grow`](Self::grow), a set X for which r₁(X) + r₂(E ∖ X) is the size of the common
    /// set, in ascending order.
    pub(super) fn witness(&self) -> Vec<usize> {
        let mut sides = vec![None; self.search.frontier.nodes.len()];
        self.usable.iter().for_each(|&element| sides[element] = Some(LEADER));
        self.stranded.iter().for_each(|&(element, _)| sides[element] = Some(FOLLOWER));
        self.loops.iter().for_each(|&(element, side)| sides[element] = Some(side));
        let first = Some(if self.first_leads { LEADER } else { FOLLOWER });
        (0..sides.len()).filter(|&element| sides[element] == first).collect()
    }

    /// The first matroid's share of each gain.
    pub(super) fn into_first_shares(mut self) -> Result<Vec<Wide<W>>, Error> {
        // A loop may have any share on its own side, so the other side's is set to the floor.
        for &(element, side) in &self.loops {
            let (node, other) = (&mut self.search.frontier.nodes[element], 1 - side);
            node.lower(&node.potentials[other].try_sub(&self.search.floors[other])?)?;
        }
        let potentials = self.search.frontier.nodes.into_iter().map(|node| node.potentials);
        potentials
            .map(
                |[leader, follower]| if self.first_leads { Ok(leader) } else { follower.try_neg() },
            )
            .collect()
    }

    fn leader_share(&self, element: usize) -> &Wide<W> {
        &self.search.frontier.nodes[element].potentials[LEADER]
    }

    /// Gives the leader its greedy choice, and returns it best first.
    fn fill_leader(&mut self, is_worthwhile: impl Fn(&Wide<W>) -> bool) -> Vec<usize> {
        let shares =
            self.usable.iter().map(|&element| (self.leader_share(element).clone(), element));
        let mut ranking: Vec<_> = shares.filter(|(share, _)| is_worthwhile(share)).collect();
        ranking.sort_by(|a, b| b.0.order(&a.0));
        let elements = ranking.iter().map(|&(_, element)| element);
        elements.filter(|&element| self.search.sets[LEADER].insert(element)).collect()
    }

    /// Reconciles each of `sources`, and returns those that have no path.
    fn reconcile_all(
        &mut self,
        sources: &[usize],
        dropping: Dropping,
    ) -> Result<Vec<usize>, Error> {
        let mut pace = Pace::new(&self.search, self.size() + sources.len());
        let mut surplus = Vec::new();
        self.search.work = 0;
        for (position, &source) in sources.iter().enumerate() {
            pace.note_search(std::mem::take(&mut self.search.work));
            if pace.is_time_to_aim(sources.len() - position) {
                self.aim(&sources[position..], dropping)?;
                pace.note_aim(std::mem::take(&mut self.search.work));
            }
            if let Some(length) = self.search.reconcile(source, dropping)? {
                self.pass(&length)?;
            } else {
                self.strand();
                surplus.push(source);
            }
        }
        Ok(surplus)
    }

    fn aim(&mut self, sources: &[usize], dropping: Dropping) -> Result<(), Error> {
        self.search.frontier.set_excluded(sources.iter().copied(), true);
        let farthest = self.search.aim(dropping)?;
        self.search.frontier.set_excluded(sources.iter().copied(), false);
        self.pass(&farthest)
    }

    fn pass(&mut self, length: &Wide<W>) -> Result<(), Error> {
        if !self.stranded.is_empty() {
            self.elapsed = self.elapsed.try_add(length)?;
        }
        Ok(())
    }

    /// Sets aside all that a failed search reached: no later path can pass through it.
    fn strand(&mut self) {
        let (frontier, known) = (&mut self.search.frontier, self.stranded.len());
        let reached = frontier.settled.iter().map(|&(element, _)| (element, self.elapsed.clone()));
        self.stranded.extend(reached);
        frontier.set_excluded(self.stranded[known..].iter().map(|&(element, _)| element), true);
    }
}
