//! Successive shortest paths, one for each slot.
//!
//! | term | meaning |
//! |---|---|
//! | slot | room for one arc into a vertex |
//! | bidder | the slots that share a price: all of a vertex, or just one where it has a matroid |
//! | profit | the price of an arc's slot less its cost. One that is not chosen has the best slot that it could take |
//! | key | the distance of the bidder that tries an arc, less the profit that it would make |
//!
//! **Invariant.** The chosen arcs are the most profitable independent set of the count matroid.
//!
//! To fill a slot, its bidder takes an arc. That either fits, or displaces one on its circuit, whose
//! bidder takes another. Each such step loses profit, so Dijkstra's algorithm finds the cheapest chain.
//!
//! This is weighted matroid intersection. It is not left to [`crate::intersection`], which asks for
//! each circuit in full: here most circuits are large and nearly the same.

use std::cmp::Ordering;
use std::collections::BinaryHeap;

use fixedbitset::FixedBitSet;
use smallvec::SmallVec;

use super::candidates::Candidates;
use super::circuits::Circuits;
use crate::interrupt::Watch;
use crate::packing::Problem;
use crate::structures::{NONE, scramble};
use crate::weight::Wide;
use crate::{Error, InMatroid, Weight};

pub(in crate::packing) struct Search<'a, W> {
    pub(super) candidates: Candidates<W>,
    /// By position among the candidates.
    pub(super) is_chosen: FixedBitSet,
    pub(super) circuits: Circuits<W>,
    pub(super) vertex_count: usize,
    in_matroid: Option<&'a dyn InMatroid>,
    /// By link of the network. The links of gates have no bidder.
    slots: Vec<Slot<W>>,
    /// One for each vertex, and then those of single slots.
    bidders: Vec<Bidder<W>>,
    offered: Vec<u32>,
    labelled: Vec<u32>,
    settled_count: u32,
    queue: BinaryHeap<Event<W>>,
}

struct Slot<W> {
    bidder: u32,
    /// The position of its arc, or `NONE`, and that arc's cost. A required arc's slot has no bidder.
    occupant: u32,
    cost: Wide<W>,
    /// The least key of a circuit that holds it, and the move that closes that circuit.
    offer: Option<(Wide<W>, Move)>,
}

/// A bidder takes the candidate at a position.
#[derive(Clone, Copy)]
struct Move {
    bidder: u32,
    position: u32,
}

struct Bidder<W> {
    price: Wide<W>,
    distance: Wide<W>,
    vertex: u32,
    /// The slot that it must fill anew, or `NONE` if the search has not reached it.
    slot: u32,
    /// How many were settled before it, or `NONE`.
    rank: u32,
}

/// A move to try, or with the position `NONE`, a bidder to settle.
struct Event<W>(Wide<W>, Move);

impl<'a, W: Weight> Search<'a, W> {
    /// No slot is filled yet. There are at most m of them.
    pub(in crate::packing) fn new(
        problem: &Problem,
        in_matroid: Option<&'a dyn InMatroid>,
        weights: &[W],
        allowed: &FixedBitSet,
        watch: &Watch,
    ) -> Result<Self, Error> {
        let candidates = Candidates::new(problem.graph, weights, problem.sense, allowed)?;
        let (circuits, vertex_count) =
            (Circuits::new(problem, watch)?, problem.graph.vertex_count());
        let bidder = |vertex: usize| {
            let cheapest = candidates.all[candidates.entering(vertex)].first();
            let price = cheapest.map_or_else(Wide::zero, |candidate| candidate.cost.clone());
            Bidder { price, distance: Wide::zero(), vertex: vertex as u32, slot: NONE, rank: NONE }
        };
        let (network, mut bidders) =
            (circuits.network(), Vec::from_iter((0..vertex_count).map(bidder)));
        let slots = (0..network.link_count()).map(|link| {
            let mut own = network.head(link);
            if own >= vertex_count || network.tail(link) != vertex_count {
                own = NONE as usize;
            } else if in_matroid.is_some_and(|matroid| !matroid.is_uniform(own)) {
                bidders.push(bidder(own));
                own = bidders.len() - 1;
            }
            Slot { bidder: own as u32, occupant: NONE, cost: Wide::zero(), offer: None }
        });
        Ok(Self {
            slots: slots.collect(),
            bidders,
            is_chosen: FixedBitSet::with_capacity(candidates.all.len()),
            candidates,
            circuits,
            vertex_count,
            in_matroid,
            offered: Vec::new(),
            labelled: Vec::new(),
            settled_count: 0,
            queue: BinaryHeap::new(),
        })
    }

    /// Puts the `required` arcs into slots for good, before the run. They are independent in both
    /// matroids. Where all costs tie, the union of any packing may be `given`, and most of it stays.
    pub(in crate::packing) fn start(
        &mut self,
        required: &FixedBitSet,
        given: &FixedBitSet,
    ) -> Result<(), Error> {
        let mut intruders = Vec::new();
        for vertex in 0..self.vertex_count {
            for (arcs, is_required) in [(required, true), (given, false)] {
                for position in self.candidates.entering(vertex) {
                    let arc = self.candidates.all[position].arc as usize;
                    if !arcs.contains(arc) || self.is_chosen[position] {
                        continue;
                    }
                    let empty = self.slots_at(vertex).find(|&at| self.slots[at].occupant == NONE);
                    match empty.filter(|&slot| is_required || self.admits(slot, position)) {
                        Some(slot) if is_required => {
                            (self.slots[slot].bidder, self.slots[slot].occupant) =
                                (NONE, position as u32);
                            self.is_chosen.insert(position);
                            intruders.push(slot);
                        }
                        Some(slot) => self.occupy(slot, position as u32),
                        None if is_required => return Err(Error::BrokenOracle),
                        None => {}
                    }
                }
            }
        }
        let has_given = !given.is_clear();
        for slot in intruders {
            let position = self.slots[slot].occupant;
            let tail = self.candidates.all[position as usize].tail as usize;
            let ends = [tail, self.circuits.network().head(slot)];
            if has_given && self.circuits.find(ends, &Wide::zero(), |_| false)? {
                let is_movable = |&&slot: &&usize| {
                    self.slots[slot].bidder != NONE && self.slots[slot].occupant != NONE
                };
                let loser =
                    *self.circuits.slots.iter().find(is_movable).ok_or(Error::BrokenOracle)?;
                self.circuits.forget();
                self.circuits.fill(loser, self.vertex_count);
                self.is_chosen
                    .remove(std::mem::replace(&mut self.slots[loser].occupant, NONE) as usize);
            }
            self.circuits.forget();
            self.occupy(slot, position);
        }
        Ok(())
    }

    fn occupy(&mut self, slot: usize, position: u32) {
        let candidate = &self.candidates.all[position as usize];
        self.circuits.fill(slot, candidate.tail as usize);
        (self.slots[slot].occupant, self.slots[slot].cost) = (position, candidate.cost.clone());
        self.is_chosen.insert(position as usize);
    }

    /// Fills the slots at the least cost, and says whether all could be.
    pub(in crate::packing) fn run(&mut self) -> Result<bool, Error> {
        let is_empty = |slot: &Slot<W>| slot.bidder != NONE && slot.occupant == NONE;
        let mut slots =
            Vec::from_iter((0..self.slots.len()).filter(|&at| is_empty(&self.slots[at])));
        // The slots that are still empty then lie near every vertex, and end its flows.
        scramble::spread(&mut slots);
        for slot in slots {
            if !self.fill(slot)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// In ascending order.
    pub(in crate::packing) fn chosen_arcs(&self) -> Vec<usize> {
        let arcs = self.is_chosen.ones().map(|position| self.candidates.all[position].arc as usize);
        crate::structures::sets::ascending(arcs)
    }

    /// After a run that failed, the arcs that its last search displaced or tried. The former span the
    /// latter in the count matroid, and the other chosen arcs span the rest at each vertex it reached.
    pub(in crate::packing) fn reached_arcs(&self) -> Vec<usize> {
        let mut positions = Vec::from_iter(
            self.offered.iter().map(|&slot| self.slots[slot as usize].occupant as usize),
        );
        for &bidder in &self.labelled {
            let Bidder { vertex, slot, .. } = self.bidders[bidder as usize];
            let others =
                self.candidates.entering(vertex as usize).filter(|&at| !self.is_chosen[at]);
            positions.extend(others.filter(|&position| self.admits(slot as usize, position)));
        }
        let arcs = positions.into_iter().map(|position| self.candidates.all[position].arc as usize);
        let mut arcs = crate::structures::sets::ascending(arcs);
        arcs.dedup();
        arcs
    }

    /// The profit of the candidate at `position` into `vertex`, or zero if it can take no slot.
    pub(super) fn profit(&self, vertex: usize, position: usize) -> Result<Wide<W>, Error> {
        let can_hold = |&slot: &usize| match self.is_chosen[position] {
            true => self.slots[slot].occupant as usize == position,
            false => self.admits(slot, position),
        };
        let slots = self.slots_at(vertex).filter(can_hold);
        let best = slots
            .map(|slot| &self.bidders[self.slots[slot].bidder as usize].price)
            .max_by(|a, b| a.order(b));
        best.map_or(Ok(Wide::zero()), |price| price.try_sub(&self.candidates.all[position].cost))
    }

    /// As [`Circuits::find`], for an arc that is not chosen and makes at least this positive profit.
    pub(super) fn find_circuit(
        &mut self,
        ends: [usize; 2],
        profit: &Wide<W>,
        key: &Wide<W>,
    ) -> Result<bool, Error> {
        // No arc on a circuit is less profitable than the one that closes it.
        let is_outside = |slot: usize| {
            let Slot { bidder, occupant, ref cost, .. } = self.slots[slot];
            occupant != NONE
                && bidder != NONE
                && self.bidders[bidder as usize].price.try_sub(cost).is_ok_and(|own| own < *profit)
        };
        self.circuits.find(ends, key, is_outside)
    }

    fn slots_at(&self, vertex: usize) -> impl Iterator<Item = usize> {
        self.circuits.network().entering(vertex).filter(|&slot| self.slots[slot].bidder != NONE)
    }

    /// Whether the in-matroid lets a candidate that is not chosen take a slot.
    fn admits(&self, slot: usize, position: usize) -> bool {
        let (Some(matroid), vertex) = (self.in_matroid, self.circuits.network().head(slot)) else {
            return true;
        };
        let others = self
            .circuits
            .network()
            .entering(vertex)
            .filter(|&other| other != slot)
            .map(|other| self.slots[other].occupant);
        let positions = others.filter(|&other| other != NONE).chain([position as u32]);
        let arcs: SmallVec<[usize; 8]> =
            positions.map(|at| self.candidates.all[at as usize].arc as usize).collect();
        arcs.len() <= matroid.capacity(vertex)
            && (matroid.is_uniform(vertex) || matroid.is_independent(vertex, &arcs))
    }

    /// Whether a move is allowed, and no bidder at the vertex has a better claim to the candidate: a
    /// lower key, or the same and settled earlier. That keeps the moves of a chain valid together.
    fn is_entitled(&self, Move { bidder, position }: Move) -> Result<bool, Error> {
        let own = &self.bidders[bidder as usize];
        if !self.admits(own.slot as usize, position as usize) {
            return Ok(false);
        }
        let claim = |bidder: &Bidder<W>| {
            Ok::<_, Error>((bidder.distance.try_sub(&bidder.price)?, bidder.rank))
        };
        for slot in self.slots_at(own.vertex as usize) {
            let other = &self.bidders[self.slots[slot].bidder as usize];
            if other.rank != NONE
                && claim(other)? < claim(own)?
                && self.admits(slot, position as usize)
            {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Says whether some chain ends in an arc that fits.
    fn fill(&mut self, slot: usize) -> Result<bool, Error> {
        let origin = self.circuits.network().head(slot);
        self.label(slot, Wide::zero());
        while let Some(Event(now, mut next)) = self.queue.pop() {
            let bidder = &mut self.bidders[next.bidder as usize];
            let positions = self.candidates.entering(bidder.vertex as usize);
            if next.position == NONE {
                if bidder.rank != NONE {
                    continue;
                }
                (bidder.rank, next.position) = (self.settled_count, positions.start as u32);
                self.settled_count += 1;
            }
            let (head, base) = (bidder.vertex as usize, bidder.distance.try_sub(&bidder.price)?);
            for position in next.position as usize..positions.end {
                next.position = position as u32;
                if self.is_chosen[position] {
                    continue;
                }
                let candidate = &self.candidates.all[position];
                let (ends, key) = ([candidate.tail as usize, head], base.try_add(&candidate.cost)?);
                if key > now {
                    self.queue.push(Event(key, next));
                    break;
                }
                if self.in_matroid.is_some() && !self.is_entitled(next)? {
                    continue;
                }
                // No key on the chain that reached the bidder is above its distance.
                let profit = self.bidders[next.bidder as usize].distance.try_sub(&key)?;
                let has_circuit = match profit.is_positive() {
                    true => self.find_circuit(ends, &profit, &key)?,
                    false => self.circuits.find_around(origin, ends, &key)?,
                };
                if !has_circuit {
                    return self.exchange(next, &now).map(|()| true);
                }
                self.offer_circuit(next, &key, &now)?;
            }
        }
        Ok(false)
    }

    fn label(&mut self, slot: usize, distance: Wide<W>) {
        let index = self.slots[slot].bidder;
        let bidder = &mut self.bidders[index as usize];
        if bidder.slot == NONE {
            self.labelled.push(index);
        } else if bidder.distance <= distance {
            return;
        }
        (bidder.slot, bidder.distance) = (slot as u32, distance.clone());
        self.queue.push(Event(distance, Move { bidder: index, position: NONE }));
    }

    /// Lets a move displace each arc on the circuit just found, where it has the least key so far.
    fn offer_circuit(
        &mut self,
        displacing: Move,
        key: &Wide<W>,
        now: &Wide<W>,
    ) -> Result<(), Error> {
        self.circuits.record(key);
        for at in 0..self.circuits.slots.len() {
            let index = self.circuits.slots[at];
            let slot = &mut self.slots[index];
            if slot.occupant == NONE
                || slot.bidder == NONE
                || slot.offer.as_ref().is_some_and(|(known, _)| known <= key)
            {
                continue;
            }
            if slot.offer.replace((key.clone(), displacing)).is_none() {
                self.offered.push(index as u32);
            }
            let distance =
                key.try_add(&self.bidders[slot.bidder as usize].price.try_sub(&slot.cost)?)?;
            self.label(index, if distance > *now { distance } else { now.clone() });
        }
        Ok(())
    }

    /// Makes the chain of moves that ends with this one, and raises the prices to match.
    fn exchange(&mut self, last: Move, length: &Wide<W>) -> Result<(), Error> {
        self.circuits.forget();
        let mut next = Some(last);
        while let Some(Move { bidder, position }) = next {
            let index = self.bidders[bidder as usize].slot as usize;
            let slot = &mut self.slots[index];
            next = slot.offer.take().map(|(_, displacing)| displacing);
            if next.is_some() {
                self.is_chosen.remove(slot.occupant as usize);
            }
            self.occupy(index, position);
        }
        for index in self.labelled.drain(..) {
            let bidder = &mut self.bidders[index as usize];
            if bidder.rank != NONE {
                bidder.price = bidder.price.try_add(&length.try_sub(&bidder.distance)?)?;
            }
            (bidder.slot, bidder.rank) = (NONE, NONE);
        }
        self.offered.drain(..).for_each(|slot| self.slots[slot as usize].offer = None);
        self.queue.clear();
        self.settled_count = 0;
        Ok(())
    }
}

/// The nearest event is the greatest. On a tie moves come first, since one may end the search.
impl<W: Weight> Ord for Event<W> {
    fn cmp(&self, other: &Self) -> Ordering {
        other.0.order(&self.0).then(other.1.position.cmp(&self.1.position))
    }
}

crate::structures::order_by_cmp!([W: Weight] Event<W>);
