//! A guess at the prices of many quotas of one, from an auction.
//!
//! It serves where both sides are such quotas and nearly all get filled, which is where augmenting
//! paths are longest. The first side's groups are the rows, and the second side's the columns. Any
//! prices give a correct start.

use super::bids::Auction;
use super::flow::Flow;
use super::graph::HUBS;
use super::leaves::Leaves;
use crate::intersection::length::Length;
use crate::structures::NONE;

/// Each round's step is this many times smaller.
const SHRINK: f64 = 6.0;

/// Where the size is free, one row in this many is asked whether it would rather stay out.
const ASKED: usize = 16;

impl<N: Length> Flow<'_, N> {
    /// Prices the quotas of the second side and fills them, if an auction suits the problem. Returns
    /// for each node of that side the node of the first that won it.
    pub(super) fn hold_auction(
        &mut self,
        leaves: &Leaves,
        wanted: Option<usize>,
    ) -> Option<Vec<u32>> {
        let count = self.first_nodes.len();
        let (first_row, first_column) = (self.first_nodes.start, self.first_nodes.end);
        let is_square = leaves.are_the_first_side
            && self.matroids[1].is_none()
            && self.graph.lasting == first_column + count
            && self.links.len() == 2 * count
            && self.links.iter().all(|link| link.capacity == 1)
            && self.links[count..].iter().all(|link| link.ends[1] == HUBS[1]);
        if !is_square || count == 0 || wanted.is_some_and(|wanted| wanted < count) {
            return None;
        }
        let offer = |&position: &u32| {
            let element = &self.elements[position as usize];
            Some((element.ends[1].checked_sub(first_column as u32)?, element.cost.to_float()?))
        };
        let rows = (first_row..first_column).map(|row| leaves.group(row).iter().map(offer));
        let mut auction = Auction::new(rows, self.elements.len())?;
        let mut step = auction.spread;
        let least_price = loop {
            step = (step / SHRINK).ceil().max(1.0);
            let whole_steps = auction.round(step, self.watch)?;
            let least_price = auction.prices.iter().copied().fold(f64::MAX, f64::min);
            let is_losing = |&row: &usize| auction.cheapest(row).1[0] > least_price;
            if wanted.is_none()
                && (0..count).step_by(ASKED).filter(is_losing).count() * ASKED > count / 16
            {
                return None;
            }
            if step == 1.0 || whole_steps <= count / 100 {
                break least_price;
            }
        };

        let potentials = auction.prices.iter().map(|price| N::from_float(least_price - price));
        let potentials: Vec<N> = potentials.collect::<Option<_>>()?;
        for (node, potential) in self.graph.nodes[first_column..].iter_mut().zip(potentials) {
            node.potential = potential;
        }
        for link in &mut self.links[count..] {
            link.flow = 1;
            self.graph.transfer(link.ends, 1);
        }
        let winners = auction.holders.iter().map(|row| row + first_row as u32);
        Some(std::iter::repeat_n(NONE, first_column).chain(winners).collect())
    }
}
