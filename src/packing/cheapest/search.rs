//! Successive shortest paths, one for each slot.
//!
//! Each vertex has a price, and an arc's *profit* is the price of its head less its weight. The
//! chosen arcs are always the most profitable independent set of the count matroid. To fill a slot,
//! its vertex takes an arc; that either fits, or displaces one on its circuit, whose head takes
//! another. Each such step loses profit, so Dijkstra's algorithm finds the cheapest chain.
//!
//! This is weighted matroid intersection. It is not left to [`crate::intersection`], which asks for
//! each circuit in full: here most circuits are large and nearly the same.

use std::cmp::Ordering;
use std::collections::BinaryHeap;

use fixedbitset::FixedBitSet;

use super::circuits::Circuits;
use crate::packing::Problem;
use crate::structures::{Groups, NONE, scramble};
use crate::weight::Wide;
use crate::{Digraph, Error, Sense, Weight};

pub(super) struct Search<'a, W> {
    pub(super) graph: &'a Digraph,
    pub(super) chosen: FixedBitSet,
    pub(super) circuits: Circuits<W>,
    /// For each vertex, its allowed arcs, lightest first.
    pub(super) entering: Groups,
    weights: &'a [W],
    sense: Sense,
    prices: Vec<Wide<W>>,
    /// For each slot, its arc.
    occupants: Vec<u32>,
    /// For each slot, the least key of a circuit that holds it, and that circuit's arc. An arc's key
    /// is the distance of its head less its profit.
    offers: Vec<Option<(Wide<W>, u32)>>,
    offered: Vec<usize>,
    labels: Vec<Option<Label<W>>>,
    labelled: Vec<usize>,
    queue: BinaryHeap<Event<W>>,
}

#[derive(Clone)]
struct Label<W> {
    distance: Wide<W>,
    /// The slot that the vertex must fill anew.
    slot: usize,
    is_settled: bool,
}

/// A vertex to settle, or one of its arcs to try.
struct Event<W> {
    distance: Wide<W>,
    vertex: u32,
    /// The position among the arcs that enter the vertex, or `NONE` to settle it.
    position: u32,
}

impl<'a, W: Weight> Search<'a, W> {
    /// Finds the union of a cheapest packing, for a feasible problem.
    pub(super) fn run(
        problem: &Problem<'a>,
        weights: &'a [W],
        allowed: &FixedBitSet,
    ) -> Result<Self, Error> {
        let (graph, vertex_count) = (problem.graph, problem.graph.vertex_count());
        let by_head = (0..weights.len()).filter(|&arc| allowed[arc]).map(|a| (graph.head(a), a));
        let mut entering = Groups::new(vertex_count, by_head);
        let weight = |&arc: &u32| &weights[arc as usize];
        let mut prices = Vec::with_capacity(vertex_count);
        for vertex in 0..vertex_count {
            let arcs = entering.get_mut(vertex);
            arcs.sort_by(|a, b| problem.sense.best_first(weight(a), weight(b)));
            prices.push(
                arcs.first()
                    .map_or_else(|| Ok(Wide::zero()), |arc| problem.sense.cost(weight(arc)))?,
            );
        }
        let circuits = Circuits::new(problem)?;
        let link_count = circuits.network().link_count();
        let is_slot = |&link: &usize| {
            let network = circuits.network();
            network.tail(link) == vertex_count && network.head(link) < vertex_count
        };
        let mut slots: Vec<usize> = (0..link_count).filter(is_slot).collect();
        // In random order, the slots that are still empty lie near every vertex, and end its flows.
        scramble::shuffle(&mut slots, 0);
        let mut search = Self {
            graph,
            chosen: FixedBitSet::with_capacity(weights.len()),
            circuits,
            entering,
            weights,
            sense: problem.sense,
            prices,
            occupants: vec![NONE; link_count],
            offers: vec![None; link_count],
            offered: Vec::new(),
            labels: vec![None; vertex_count],
            labelled: Vec::new(),
            queue: BinaryHeap::new(),
        };
        slots.into_iter().try_for_each(|slot| search.fill(slot))?;
        Ok(search)
    }

    pub(super) fn profit(&self, arc: usize) -> Result<Wide<W>, Error> {
        self.prices[self.graph.head(arc)].try_sub(&self.sense.cost(&self.weights[arc])?)
    }

    /// As [`Circuits::find`], for a profitable arc that is not chosen.
    pub(super) fn find_circuit(&mut self, arc: usize, key: &Wide<W>) -> Result<bool, Error> {
        let (graph, prices, weights, sense) = (self.graph, &self.prices, self.weights, self.sense);
        let (head, occupants) = (graph.head(arc), &self.occupants);
        // No arc on a circuit is less profitable than the one that closes it.
        let least = self.profit(arc)?;
        let is_unlikely = |slot: usize| {
            let arc = occupants[slot] as usize;
            weights.get(arc).is_some_and(|weight| {
                let profit =
                    sense.cost(weight).and_then(|cost| prices[graph.head(arc)].try_sub(&cost));
                profit.is_ok_and(|profit| profit < least)
            })
        };
        self.circuits.find([graph.tail(arc), head], key, is_unlikely)
    }

    fn fill(&mut self, slot: usize) -> Result<(), Error> {
        let origin = self.circuits.network().head(slot);
        self.label(slot, Wide::zero());
        // A packing exists, so some chain ends, unless the weights' order is inconsistent.
        while let Some(Event { distance, vertex, position }) = self.queue.pop() {
            let (vertex, position) = (vertex as usize, position as usize);
            let Some(label) = &mut self.labels[vertex] else { continue };
            let Some(&arc) = self.entering.get(vertex).get(position) else {
                if !std::mem::replace(&mut label.is_settled, true) {
                    self.enqueue_arc(vertex, 0, distance)?;
                }
                continue;
            };
            let reached = label.distance.clone();
            let key = reached.try_sub(&self.profit(arc as usize)?)?;
            // No key on the chain that reached the vertex is above its distance.
            let is_profitable = key < reached;
            let has_circuit = if is_profitable {
                self.find_circuit(arc as usize, &key)?
            } else {
                self.circuits.find_around(origin, [self.graph.tail(arc as usize), vertex], &key)?
            };
            if !has_circuit {
                return self.exchange(arc as usize, &distance);
            }
            self.offer_circuit(arc, key, &distance)?;
            self.enqueue_arc(vertex, position + 1, distance)?;
        }
        Err(Error::invalid("the order of the weights is inconsistent with their sums"))
    }

    fn label(&mut self, slot: usize, distance: Wide<W>) {
        let vertex = self.circuits.network().head(slot);
        match &self.labels[vertex] {
            Some(known) if known.distance <= distance => return,
            Some(_) => {}
            None => self.labelled.push(vertex),
        }
        self.labels[vertex] = Some(Label { distance: distance.clone(), slot, is_settled: false });
        self.queue.push(Event { distance, vertex: vertex as u32, position: NONE });
    }

    /// Queues the first arc that is not chosen, from position `first` on, for when it starts to pay.
    fn enqueue_arc(&mut self, vertex: usize, first: usize, now: Wide<W>) -> Result<(), Error> {
        let mut arcs = self.entering.get(vertex)[first..].iter().zip(first as u32..);
        let next = arcs.find(|&(&arc, _)| !self.chosen[arc as usize]);
        if let (Some((&arc, position)), Some(label)) = (next, &self.labels[vertex]) {
            let key = label.distance.try_sub(&self.profit(arc as usize)?)?;
            let distance = if key > now { key } else { now };
            self.queue.push(Event { distance, vertex: vertex as u32, position });
        }
        Ok(())
    }

    /// Lets `arc` displace each arc on the circuit just found, where it has the least key so far.
    fn offer_circuit(&mut self, arc: u32, key: Wide<W>, now: &Wide<W>) -> Result<(), Error> {
        self.circuits.record(&key);
        let earliest = if key > *now { &key } else { now };
        for position in 0..self.circuits.slots.len() {
            let slot = self.circuits.slots[position];
            let is_beaten = self.offers[slot].as_ref().is_some_and(|(known, _)| *known <= key);
            if is_beaten || self.occupants[slot] == NONE {
                continue;
            }
            if self.offers[slot].replace((key.clone(), arc)).is_none() {
                self.offered.push(slot);
            }
            let distance = key.try_add(&self.profit(self.occupants[slot] as usize)?)?;
            self.label(slot, if distance > *earliest { distance } else { earliest.clone() });
        }
        Ok(())
    }

    /// Makes the chain of exchanges that ends with `arc`, and raises the prices to match.
    fn exchange(&mut self, mut arc: usize, length: &Wide<W>) -> Result<(), Error> {
        self.circuits.forget();
        while let Some(Label { slot, .. }) = self.labels[self.graph.head(arc)] {
            self.circuits.fill(slot, self.graph.tail(arc));
            self.chosen.insert(arc);
            let displaced = std::mem::replace(&mut self.occupants[slot], arc as u32);
            let Some((_, displacing)) = self.offers[slot] else { break };
            self.chosen.remove(displaced as usize);
            arc = displacing as usize;
        }
        for vertex in self.labelled.drain(..) {
            if let Some(label) = self.labels[vertex].take().filter(|label| label.is_settled) {
                let rise = length.try_sub(&label.distance)?;
                self.prices[vertex] = self.prices[vertex].try_add(&rise)?;
            }
        }
        self.offered.drain(..).for_each(|slot| self.offers[slot] = None);
        self.queue.clear();
        Ok(())
    }
}

/// The nearest event is the greatest. On a tie arcs come first, since one may end the search.
impl<W: Weight> Ord for Event<W> {
    fn cmp(&self, other: &Self) -> Ordering {
        other.distance.order(&self.distance).then(other.position.cmp(&self.position))
    }
}

impl<W: Weight> PartialOrd for Event<W> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<W: Weight> PartialEq for Event<W> {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl<W: Weight> Eq for Event<W> {}
