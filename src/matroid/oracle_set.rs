//! The independent set that a bare oracle provides.

use super::connectivity::first_holders;
use super::{Circuits, IndependentSet, Matroid, Watched, fallback, read_from_members};
use crate::interrupt::{Method, Watch};
use crate::sealed::Sealed;
use crate::structures::Members;

/// The longest circuit that is remembered, which keeps memory linear.
const REMEMBERED: usize = 64;

/// While a circuit takes fewer calls than this, `fundamental_circuits` might be the slower way to one.
const FEW_CALLS: usize = 16;

type Describer<'a> = Box<dyn Fn(&[usize], usize) -> Option<Circuits> + 'a>;
type Oracle<'a> = Box<dyn Fn(&[usize]) -> bool + 'a>;

/// Spends one oracle call on an insertion, and O(c log(r/c)) on a circuit of c out of r members.
///
/// A circuit stays the answer until one of its members leaves, so short ones are remembered.
pub(crate) struct OracleSet<'a> {
    is_independent: Oracle<'a>,
    /// Until the matroid turns out to offer none.
    circuits: Option<Describer<'a>>,
    members: Members,
    /// One for each element, or none until a circuit is first asked for.
    notes: Vec<Note>,
    /// A running mean of the calls that a circuit takes.
    circuit_cost: usize,
    trial: Vec<usize>,
}

#[derive(Clone, Default)]
struct Note {
    /// Elements that form a circuit together with this one.
    circuit: Option<Box<[u32]>>,
    /// The calls spent on this element that knowing its circuit would have saved.
    wasted_calls: usize,
}

impl<'a> OracleSet<'a> {
    pub(crate) fn of(matroid: &'a (impl Matroid + ?Sized), watch: Watch) -> Self {
        let (name, lent) = (matroid.matroids_type_name(Sealed), watch.clone());
        let circuits = move |members: &[usize], element| {
            Circuits::of(&Watched::new(matroid, &lent), members, &[element])
        };
        let is_independent = move |set: &[usize]| Watched::new(matroid, &watch).is_independent(set);
        Self::new(matroid.ground_size(), name, Box::new(is_independent), Box::new(circuits))
    }

    fn new(
        ground_size: usize,
        name: &'static str,
        is_independent: Oracle<'a>,
        circuits: Describer<'a>,
    ) -> Self {
        fallback::note();
        let circuits: Describer = Box::new(move |members, element| {
            fallback::unless_nested(name, Method::FundamentalCircuits, || {
                circuits(members, element)
            })
        });
        let members = Members::new(ground_size);
        Self {
            is_independent,
            circuits: Some(circuits),
            members,
            notes: Vec::new(),
            circuit_cost: 0,
            trial: Vec::new(),
        }
    }

    fn remembered(&self, element: usize) -> Option<&[u32]> {
        let circuit = self.notes.get(element)?.circuit.as_deref()?;
        circuit.iter().all(|&member| self.members.contains(member as usize)).then_some(circuit)
    }

    fn note(&mut self, element: usize) -> &mut Note {
        self.notes.resize(self.members.ground_size(), Note::default());
        &mut self.notes[element]
    }

    /// The members on the circuit of an element that does not fit.
    fn find_circuit(&mut self, element: usize) -> &[usize] {
        if self.circuit_cost < FEW_CALLS || self.ask_for_circuit(element).is_none() {
            self.bisect(element);
        }
        let others = self.trial[1..].iter().map(|&member| member as u32);
        let circuit = (others.len() <= REMEMBERED).then(|| others.collect());
        *self.note(element) = Note { circuit, wasted_calls: 0 };
        &self.trial[1..]
    }

    /// Leaves the element and its circuit in `trial`.
    fn ask_for_circuit(&mut self, element: usize) -> Option<()> {
        let (describe, members) = (self.circuits.take()?, self.members.as_slice());
        let firsts = first_holders(&describe(members, element)?, 0..1);
        self.trial.clear();
        self.trial.push(element);
        self.trial.extend(
            members.iter().zip(firsts).filter(|(_, first)| *first == 0).map(|(member, _)| member),
        );
        self.circuits = Some(describe);
        Some(())
    }

    /// The same, by the oracle.
    fn bisect(&mut self, element: usize) {
        // The trial set stays dependent. It starts with the `found` part of the circuit, and blocks
        // that it can do without are dropped from its end.
        let (trial, mut found, mut calls) = (&mut self.trial, 1, 0);
        trial.clear();
        trial.push(element);
        trial.extend_from_slice(self.members.as_slice());
        let mut drop_last = |trial: &mut Vec<usize>, count: usize| {
            calls += 1;
            let rest = trial.len() - count;
            let is_needless = !(self.is_independent)(&trial[..rest]);
            if is_needless {
                trial.truncate(rest);
            }
            is_needless
        };
        let mut stride = trial.len().div_ceil(2);
        while found < trial.len() {
            let mut block = stride.min(trial.len() - found);
            if drop_last(trial, block) {
                stride = 2 * block;
                continue;
            }
            while block > 1 {
                block = if drop_last(trial, block / 2) { block.div_ceil(2) } else { block / 2 };
            }
            let last = trial.len() - 1;
            trial.swap(found, last);
            found += 1;
            stride = stride.div_ceil(2);
        }
        self.circuit_cost = (3 * self.circuit_cost + calls) / 4;
    }

    /// Whether a non-member would fit in place of the member at this position.
    fn fits_instead(&mut self, element: usize, position: usize) -> bool {
        self.trial.clear();
        self.trial.extend_from_slice(self.members.as_slice());
        self.trial[position] = element;
        (self.is_independent)(&self.trial)
    }
}

impl IndependentSet for OracleSet<'_> {
    read_from_members!();

    fn insert(&mut self, element: usize) -> bool {
        if self.remembered(element).is_some() || !self.members.insert(element) {
            return false;
        }
        let fits = (self.is_independent)(self.members.as_slice());
        if !fits {
            self.members.remove(element);
        }
        fits
    }

    fn remove(&mut self, element: usize) -> bool {
        self.members.remove(element)
    }

    fn circuit(&mut self, element: usize, members: &mut Vec<usize>) {
        fallback::note();
        if let Some(circuit) = self.remembered(element) {
            members.extend(circuit.iter().map(|&member| member as usize));
        } else if self.members.lacks(element) && !self.can_insert(element) {
            members.extend_from_slice(self.find_circuit(element));
        }
    }

    // Asking about one exchange takes a call or two. Once an element has cost as many calls that
    // way as its circuit would, finding the circuit is the better bet.
    fn replacements(&mut self, member: usize, elements: &mut Vec<usize>) {
        let Some(position) = self.elements().iter().position(|&other| other == member) else {
            return;
        };
        for element in 0..self.ground_size() {
            let replaces = if self.members.contains(element) {
                false
            } else if let Some(circuit) = self.remembered(element) {
                circuit.contains(&(member as u32))
            } else if self.note(element).wasted_calls > self.circuit_cost {
                !self.can_insert(element) && self.find_circuit(element).contains(&member)
            } else {
                self.note(element).wasted_calls += 1;
                self.fits_instead(element, position) && !self.can_insert(element)
            };
            if replaces {
                elements.push(element);
            }
        }
    }
}
