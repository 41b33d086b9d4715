//! A second run, in exact arithmetic, where a huge price has rounded the other weights away.
//!
//! The loss of an arc is rounded at its own size, and then has prices taken off it. So a loss that
//! ends up the least is wrong by no more than rounding at the size of all prices together.

use std::cell::RefCell;

use super::run::{Buffers, Outcome};
use crate::branching::instance::Instance;
use crate::weight::exact::{Expansion, Fixed, Lifted, Lifter, Lower, doubled, magnitude};
use crate::{Digraph, Error, InMatroid, Weight};

/// The prices may sum to 2 to this power times the weights of an answer that is trusted.
const TRUSTED_DOUBLINGS: u32 = 3;

/// Whether the prices outweigh the answer, or one of them dwarfs a quarter of its arcs. The latter
/// happens when an answer cannot avoid a mask, and its other arcs should still be the best.
pub(super) fn is_doubtful<W: Weight>(outcome: &Outcome<W>, weights: &[W]) -> bool {
    let is_trusted = || {
        let (mut prices, mut highest) = (W::zero(), W::zero());
        for price in outcome.forest.prices() {
            let price = magnitude(&price.to_weight().ok()?);
            prices = prices.try_add(&price)?;
            highest = if price > highest { price } else { highest };
        }
        if prices.is_zero() {
            return Some(true);
        }
        let (mut total, mut count, mut dwarfed) = (W::zero(), 0_usize, 0);
        let negligible = highest.tolerance();
        for size in outcome.chosen.arcs().ones().map(|arc| magnitude(&weights[arc])) {
            count += 1;
            dwarfed += usize::from(size < negligible && !size.is_zero());
            total = total.try_add(&size)?;
        }
        Some(dwarfed < count.div_ceil(4) && prices <= doubled(total, TRUSTED_DOUBLINGS)?)
    };
    is_trusted() != Some(true)
}

#[derive(Clone, Debug)]
pub(super) struct Refiner<W> {
    lifter: Lifter<W>,
    fixed: Buffers<Fixed>,
    expanded: Buffers<Expansion<W>>,
}

impl<W: Weight> Refiner<W> {
    pub(super) fn new() -> Box<Self> {
        Box::new(Self { lifter: Lifter::new(), fixed: Buffers::new(), expanded: Buffers::new() })
    }

    pub(super) fn reserve(
        &mut self,
        graph: &Digraph,
        in_matroid: &impl InMatroid,
        most_picks: usize,
        has_fixed_arcs: bool,
    ) {
        self.lifter.reserve(graph.arc_count());
        self.fixed.reserve(graph, in_matroid, most_picks, has_fixed_arcs);
        self.expanded.reserve(graph, in_matroid, most_picks, has_fixed_arcs);
    }

    /// Leaves an exact optimum in `outcome`, with its prices rounded.
    #[cold]
    pub(super) fn run<M: InMatroid>(
        &mut self,
        instance: &Instance<W, M>,
        outcome: &mut Outcome<W>,
    ) -> Result<(), Error> {
        let outcome = RefCell::new(outcome);
        let solve = |lifted: Lifted<W>| match (lifted, &mut outcome.borrow_mut()) {
            (Lifted::Fixed(lifted, grid), outcome) => {
                rerun(&mut self.fixed, instance, lifted, grid, outcome)
            }
            (Lifted::Expanded(lifted, terms), outcome) => {
                rerun(&mut self.expanded, instance, lifted, terms, outcome)
            }
        };
        self.lifter.solve((instance.weights, instance.sense), solve, |(), is_capped| {
            outcome.borrow().chosen.arcs().ones().any(is_capped)
        })
    }
}

fn rerun<V: Weight, W: Weight, M: InMatroid>(
    buffers: &mut Buffers<V>,
    instance: &Instance<W, M>,
    lifted: &[V],
    way_back: impl Lower<V, W>,
    outcome: &mut Outcome<W>,
) -> Result<(), Error> {
    buffers.run(&instance.reweighted(lifted))?;
    outcome.chosen.reset(lifted.len());
    for arc in buffers.outcome.chosen.arcs().ones() {
        outcome.chosen.insert(arc, &instance.weights[arc]);
    }
    outcome.forest.copy_from(&buffers.outcome.forest, |price| way_back.lower(price))
}
