//! A guess at the prices from the last search, when the costs have moved only a little since.

use std::cell::RefCell;
use std::ops::Range;
use std::sync::Arc;

use super::Guess;
use crate::intersection::phases::flow::Flow;
use crate::intersection::phases::graph::HUBS;
use crate::intersection::sides::Sides;
use crate::structures::Sort;

/// So many of the chosen elements show how far the costs have moved.
const SAMPLES: usize = 64;

/// Prices are recalled if a typical cost has moved by less than this part of a rival's reduced cost.
const NEAR: i64 = 16;

/// Where a search finds what the last one has left, and leaves its own.
pub(in crate::intersection) type Memory = RefCell<Option<Arc<Ending>>>;

/// How a search ended.
#[derive(Debug)]
pub(in crate::intersection) struct Ending {
    guess: Guess,
    /// The nodes that it has prices for.
    priced: Range<usize>,
    /// The ground size, the number of allowed elements, and the side of the caller's first matroid.
    shape: [usize; 3],
    /// Some chosen elements with their costs.
    sample: Vec<(usize, i64)>,
    /// As many idle elements as were chosen had a reduced cost up to about this.
    rivalry: i64,
}

impl Ending {
    pub(in crate::intersection) fn is_near(
        &self,
        sides: &Sides,
        allowed: usize,
        costs: &[i64],
    ) -> bool {
        if self.shape != [costs.len(), allowed, sides.first] || self.sample.is_empty() {
            return false;
        }
        let mut moves =
            Vec::from_iter(self.sample.iter().map(|&(id, cost)| (costs[id] - cost).abs()));
        *moves.select(self.sample.len() * 3 / 4) <= self.rivalry / NEAR
    }

    pub(super) fn guess(&self, flow: &Flow) -> Option<Guess> {
        (self.priced == flow.nodes[1]).then(|| self.guess.clone())
    }
}

impl Flow<'_> {
    /// For a finished flow. Ports on the second side have no prices to guess.
    pub(in crate::intersection::phases) fn ending(&self) -> Option<Arc<Ending>> {
        if self.matroids[1].is_some() {
            return None;
        }
        let (mut prices, base) = (vec![0; self.graph.lasting], self.graph.potential(HUBS[1]));
        self.nodes[1]
            .clone()
            .for_each(|node| prices[node] = base - self.graph.potential(node as u32));
        let favourites = Vec::from_iter(self.chosen.ones().map(|position| position as u32));
        let sample = favourites.iter().step_by(favourites.len() / SAMPLES + 1);
        Some(Arc::new(Ending {
            priced: self.nodes[1].clone(),
            shape: [self.ground_size, self.len(), self.first],
            sample: sample.map(|&at| (self.id(at as usize), self.costs[at as usize])).collect(),
            rivalry: self.reduced_cost_of_rank(favourites.len()),
            guess: Guess { prices, size: Some(favourites.len()), favourites },
        }))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::interrupt::Watch;
    use crate::intersection::instance::{Costs, Instance};
    use crate::intersection::phases::{self, Start};
    use crate::matroid::Partition;
    use crate::structures::sets::everything;

    #[test]
    fn prices_too_high_to_add_to_are_ignored() {
        let [rows, columns] =
            [[0, 0, 1, 1], [0, 1, 0, 1]].map(|at| Partition::new(at, [1, 1]).unwrap());
        let (allowed, watch, memory) = (everything(4), Watch::default(), Memory::default());
        let instance = Instance {
            memory: Some(&memory),
            ..Instance::new([&rows, &columns], &allowed, &watch)
        };
        let solve = || {
            let sides = Sides::new(&instance, false).unwrap();
            let found =
                phases::solve(&instance, sides, Costs::Exact(&[1, 3, 2, 7]), Start::Recalled);
            found.map(|found| found.elements)
        };
        assert_eq!(solve(), Ok(vec![1, 2]));
        let mut ending = Arc::into_inner(memory.take().unwrap()).unwrap();
        ending.guess.prices[ending.priced.clone()].fill(i64::MAX / 2);
        memory.replace(Some(Arc::new(ending)));
        assert_eq!(solve(), Ok(vec![1, 2]));
    }
}
