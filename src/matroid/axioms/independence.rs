//! The three independence axioms.

use super::Defect;
use super::subject::Oracle;
use super::subject::{Subject, select, without};
use crate::structures::sets::ascending;

/// The most elements on which every set is tried.
const EXHAUSTIVE: usize = 16;
/// The most elements of a random minor.
const WINDOW: usize = 7;
const ROUNDS: usize = 64;

impl<O: Oracle + ?Sized> Subject<'_, O> {
    pub(crate) fn check_independence(&mut self) -> Result<(), Defect> {
        if !self.ask(&[])? {
            return Err(Defect::EmptySetDependent);
        }
        if self.size <= EXHAUSTIVE {
            return self.check_minor(&[], &self.elements());
        }
        for round in 0..ROUNDS {
            let pool = if round % 2 == 0 { self.pool() } else { self.sample() };
            let (first, shuffled) = (self.maximal_in(&pool)?, self.shuffled(pool.clone()));
            let second = self.maximal_in(&shuffled)?;
            if first.len() != second.len() {
                let mut sets = [ascending(first), ascending(second)];
                sets.sort_by_key(Vec::len);
                let [smaller, larger] = sets;
                return Err(Defect::NoExchange { smaller, larger });
            }
            // Circuits are thickest just below a base, so half the minors contract nearly all of it.
            let freed = if round % 4 < 2 { 1 + self.below(3) } else { self.below(first.len() + 1) };
            let contracted = &first[..first.len().saturating_sub(freed)];
            self.check_subset(&first, contracted)?;
            let mut window: Vec<usize> =
                first[contracted.len()..].iter().copied().take(3).collect();
            let others = shuffled.iter().filter(|element| !first.contains(element));
            window.extend(others.chain(first.iter().skip(contracted.len() + 3)).take(WINDOW - 3));
            self.check_minor(contracted, &window)?;
        }
        Ok(())
    }

    /// The oracle's answer, which must not change when the set is shuffled.
    fn ask(&mut self, set: &[usize]) -> Result<bool, Defect> {
        let shuffled = self.shuffled(set.to_vec());
        match (self.accepts(set), self.accepts(&shuffled)) {
            (true, false) => {
                Err(Defect::Inconsistent { accepted: set.to_vec(), refused: shuffled })
            }
            (false, true) => {
                Err(Defect::Inconsistent { accepted: shuffled, refused: set.to_vec() })
            }
            (answer, _) => Ok(answer),
        }
    }

    /// Checks one subset of an independent set.
    fn check_subset(&mut self, set: &[usize], subset: &[usize]) -> Result<(), Defect> {
        if self.ask(subset)? {
            Ok(())
        } else {
            Err(dependent_subset(set.to_vec(), subset.to_vec()))
        }
    }

    /// A greedy independent subset of `pool` that no other element of it can join.
    fn maximal_in(&mut self, pool: &[usize]) -> Result<Vec<usize>, Defect> {
        let (mut set, mut refused) = (Vec::new(), Vec::new());
        for &element in pool {
            set.push(element);
            if !self.ask(&set)? {
                set.pop();
                refused.push((element, set.len()));
            }
        }
        for (element, length) in refused {
            if self.extends(&set, element) {
                let with = |part: &[usize]| [part, &[element]].concat();
                self.check_subset(&with(&set), &with(&set[..length]))?;
                // The oracle has now accepted the very list that it refused.
                let list = with(&set[..length]);
                return Err(Defect::Inconsistent { accepted: list.clone(), refused: list });
            }
        }
        for &element in &set {
            self.check_subset(&set, &without(&set, element))?;
        }
        Ok(set)
    }

    /// Checks the axioms on every union of the independent set `contracted` with part of `window`.
    fn check_minor(&mut self, contracted: &[usize], window: &[usize]) -> Result<(), Defect> {
        let set = |mask| Vec::from_iter(contracted.iter().copied().chain(select(window, mask)));
        let bits = || (0..window.len()).map(|bit| 1_usize << bit);
        let masks = 0..1_usize << window.len();
        // A largest independent subset of each set, which is the set itself if it is independent.
        let mut largest = Vec::with_capacity(masks.len());
        for mask in masks.clone() {
            let subsets = bits().filter(|bit| mask & bit != 0).map(|bit| mask ^ bit);
            if mask == 0 || self.ask(&set(mask))? {
                if let Some(subset) = subsets.clone().find(|&subset| largest[subset] != subset) {
                    return Err(dependent_subset(set(mask), set(subset)));
                }
                largest.push(mask);
            } else {
                let best = subsets.map(|subset| largest[subset]).max_by_key(|set| set.count_ones());
                largest.push(best.unwrap_or(0));
            }
        }
        for mask in masks.filter(|&mask| largest[mask] == mask) {
            let blocked = bits().filter(|bit| largest[mask | bit] != mask | bit);
            let rival = largest[blocked.fold(mask, |span, bit| span | bit)];
            if rival.count_ones() > mask.count_ones() {
                let (smaller, larger) = (ascending(set(mask)), ascending(set(rival)));
                return Err(Defect::NoExchange { smaller, larger });
            }
        }
        Ok(())
    }
}

fn dependent_subset(set: Vec<usize>, subset: Vec<usize>) -> Defect {
    Defect::DependentSubset { set: ascending(set), subset: ascending(subset) }
}
