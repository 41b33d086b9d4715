//! A matroid that answers for short lists from its independent set, for the length of one call.

use std::cell::RefCell;

use crate::interrupt::Watch;
use crate::matroid::{Watched, fallback};
use crate::structures::Sort;
use crate::{IndependentSet, Matroid};

/// The oracle gets lists of this total length before a set is made. Small stars never get that far, and
/// a set would cost them more than it saves.
const PATIENCE: usize = 64;

/// Takes the place of the oracle, and of the provided `pick` and `displaced`, once they have been asked
/// enough. An author's own versions of those stay in use.
pub(super) struct Stateful<'a> {
    matroid: Watched<'a>,
    state: RefCell<State<'a>>,
}

enum State<'a> {
    /// The length of the lists that the oracle has got.
    Waiting(usize),
    Bare,
    Ready(Box<Held<'a>>),
}

struct Held<'a> {
    set: Box<dyn IndependentSet + 'a>,
    /// The members, in the order in which they came.
    list: Vec<usize>,
    circuit: Vec<usize>,
    /// Whether `pick` and `displaced` have been seen to be the provided ones.
    are_provided: [bool; 2],
}

impl Held<'_> {
    /// Makes `list` the set, and says whether it is independent.
    fn load(&mut self, list: &[usize]) -> bool {
        let kept = self.list.iter().zip(list).take_while(|(held, wanted)| held == wanted).count();
        self.list.drain(kept..).rev().for_each(|member| _ = self.set.remove(member));
        self.list.extend(list[kept..].iter().take_while(|&&element| self.set.insert(element)));
        self.list.len() == list.len()
    }

    fn displaced(&mut self, picks: &[usize], element: usize) -> Option<usize> {
        if !self.load(picks) || self.set.can_insert(element) {
            return picks.len().checked_sub(1);
        }
        self.circuit.clear();
        self.set.circuit(element, &mut self.circuit);
        self.circuit.sort_ascending();
        picks.iter().rposition(|pick| self.circuit.binary_search(pick).is_ok())
    }
}

impl<'a> Stateful<'a> {
    pub(super) fn new(matroid: &'a dyn Matroid, watch: &'a Watch) -> Self {
        Self { matroid: Watched::new(matroid, watch), state: RefCell::new(State::Waiting(0)) }
    }

    /// Asks the set, if there is one by now.
    fn with_set<T>(&self, work: usize, ask: impl FnOnce(&mut Held) -> T) -> Option<T> {
        let state = &mut *self.state.borrow_mut();
        if let State::Waiting(so_far) = *state {
            *state = match so_far + work {
                total @ ..=PATIENCE => State::Waiting(total),
                _ => match fallback::observe(|| self.matroid.set()) {
                    (_, true) => State::Bare,
                    (set, false) => State::Ready(Box::new(Held {
                        set,
                        list: Vec::new(),
                        circuit: Vec::new(),
                        are_provided: [false; 2],
                    })),
                },
            };
        }
        if let State::Ready(held) = state { Some(ask(held)) } else { None }
    }
}

impl Matroid for Stateful<'_> {
    fn ground_size(&self) -> usize {
        self.matroid.ground_size()
    }

    fn is_independent(&self, set: &[usize]) -> bool {
        self.with_set(set.len(), |held| held.load(set))
            .unwrap_or_else(|| self.matroid.is_independent(set))
    }

    fn pick(&self, candidates: &[usize], limit: usize, picks: &mut Vec<usize>) {
        let is_done = self.with_set(
            candidates.len() * limit.min(candidates.len()).min(PATIENCE) / 2,
            |held| {
                held.are_provided[0] = held.are_provided[0]
                    || fallback::observe(|| self.matroid.pick(&[], 0, &mut Vec::new())).1;
                if held.are_provided[0] {
                    held.load(&[]);
                    held.list.extend(
                        candidates.iter().filter(|&&element| held.set.insert(element)).take(limit),
                    );
                    picks.extend(&held.list);
                }
                held.are_provided[0]
            },
        );
        if is_done != Some(true) {
            self.matroid.pick(candidates, limit, picks);
        }
    }

    fn displaced(&self, picks: &[usize], element: usize) -> Option<usize> {
        let found = self.with_set(picks.len(), |held| {
            if held.are_provided[1] {
                return held.displaced(picks, element);
            }
            let found;
            (found, held.are_provided[1]) =
                fallback::observe(|| self.matroid.displaced(picks, element));
            found
        });
        found.unwrap_or_else(|| self.matroid.displaced(picks, element))
    }
}
