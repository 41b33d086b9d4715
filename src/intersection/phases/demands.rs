//! Long steps at a sink that lacks many units.
//!
//! One shortest path would bring such a sink a single unit. So where it lacks k, the search settles it only
//! at the k-th shortest *offer* over arcs of capacity one. Moving the potentials makes the shorter arcs
//! negative, and they are filled. Their other ends become sinks, each with a tight path of its own.

use fixedbitset::FixedBitSet;

use super::graph::{Direction, FORWARD, Graph, LABELLED};
use crate::structures::{MinHeap, NONE};

struct Demand {
    node: u32,
    wanted: usize,
    /// Fewer than `wanted` of the shortest offers, negated.
    offers: MinHeap<i64, u32>,
}

#[derive(Default)]
pub(super) struct Demands {
    demands: Vec<Demand>,
    /// By node, its place among those, or `NONE`.
    places: Vec<u32>,
}

impl Demands {
    pub(super) fn open(&mut self, graph: &Graph, unbalanced: &[u32], direction: Direction) {
        self.places.resize(graph.lasting, NONE);
        for &node in unbalanced {
            if let Ok(wanted @ 2..) = usize::try_from(-graph.nodes[node as usize].supply(direction))
            {
                self.places[node as usize] = self.demands.len() as u32;
                self.demands.push(Demand { node, wanted, offers: MinHeap::new() });
            }
        }
    }

    /// The distance that such a sink has with this offer, if it has enough of them.
    pub(super) fn offer(&mut self, node: u32, distance: i64) -> Option<i64> {
        let demand = &mut self.demands[self.places[node as usize] as usize];
        demand.offers.push(-distance, 0);
        (demand.offers.len() >= demand.wanted).then(|| demand.offers.pop().map(|top| -top.0))?
    }

    /// Each sink with the longest offer that it holds within `limit`. From now on one offer is enough.
    pub(super) fn stop_waiting(&mut self, limit: Option<i64>) -> Vec<(i64, u32)> {
        let longest = |demand: &mut Demand| {
            demand.wanted = 1;
            let mut offers = std::iter::from_fn(|| demand.offers.pop()).map(|offer| -offer.0);
            let longest = offers.find(|&offer| limit.is_none_or(|limit| offer <= limit));
            demand.offers.clear();
            Some((longest?, demand.node))
        };
        self.demands.iter_mut().filter_map(longest).collect()
    }

    /// Fills the arcs that are now negative, and puts the new sinks first among the `unbalanced`. Returns
    /// how many units came straight from sources.
    pub(super) fn fill(
        &mut self,
        graph: &mut Graph,
        unbalanced: &mut Vec<u32>,
        direction: Direction,
    ) -> usize {
        if self.demands.is_empty() {
            return 0;
        }
        let (mut sent, known, inwards) = (0, unbalanced.len(), 1 - direction);
        let mut is_listed = FixedBitSet::with_capacity(graph.lasting);
        is_listed.extend(unbalanced.iter().map(|&node| node as usize));
        for Demand { node, .. } in self.demands.drain(..) {
            self.places[node as usize] = NONE;
            for position in graph.arcs_at(node) {
                let arc = &graph.arcs[position];
                let (other, state) = (arc.other_end(), &graph.nodes[arc.other_end() as usize]);
                let outwards = graph.potential(node) + arc.cost - state.potential;
                let is_negative = if direction == FORWARD { outwards > 0 } else { outwards < 0 };
                if is_negative && arc.has_room(inwards) && state.rank < LABELLED {
                    sent += usize::from(state.supply(direction) > 0);
                    unbalanced.extend((!is_listed.put(other as usize)).then_some(other));
                    graph.push(position, inwards);
                    let ends = [other, node];
                    graph.transfer([ends[direction], ends[inwards]], 1);
                }
            }
        }
        unbalanced.rotate_left(known);
        sent
    }
}
