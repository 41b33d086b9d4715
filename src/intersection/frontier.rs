//! The labels and the queue of Dijkstra's algorithm on the exchange graph.

use std::cmp::Ordering;
use std::collections::{BinaryHeap, VecDeque};

use crate::Weight;
use crate::structures::NONE;
use crate::weight::Wide;

/// One search at a time, at a cost that depends only on what it touches.
///
/// All the arcs of one matroid that leave an element offer the same *key*, and the distance of an
/// arc's head is that key plus a term of the head's own. So labels hold keys, and an arc costs one
/// comparison.
pub(super) struct Frontier<W> {
    labels: Vec<Label<W>>,
    touched: Vec<u32>,
    /// The settled elements with their distances, nearest first.
    settled: Vec<(usize, Wide<W>)>,
    /// Elements at the current distance, which need no sorting.
    ties: VecDeque<u32>,
    farther: BinaryHeap<Nearest<W>>,
    distance: Wide<W>,
}

struct Label<W> {
    key: Wide<W>,
    previous: u32,
    state: State,
    is_member: bool,
}

#[derive(Clone, Copy, PartialEq)]
enum State {
    Unseen,
    Labeled,
    Settled,
    Excluded,
}

impl<W: Weight> Frontier<W> {
    pub(super) fn new(ground_size: usize) -> Self {
        let unseen =
            |_| Label { key: Wide::zero(), previous: NONE, state: State::Unseen, is_member: false };
        Self {
            labels: (0..ground_size).map(unseen).collect(),
            touched: Vec::new(),
            settled: Vec::new(),
            ties: VecDeque::new(),
            farther: BinaryHeap::new(),
            distance: Wide::zero(),
        }
    }

    /// Forgets the last search.
    pub(super) fn clear(&mut self) {
        for element in self.touched.drain(..) {
            self.labels[element as usize].state = State::Unseen;
        }
        self.settled.clear();
        self.ties.clear();
        self.farther.clear();
        self.distance = Wide::zero();
    }

    /// Hides an element from all searches, or shows it again. Call it between searches.
    pub(super) fn set_excluded(&mut self, element: usize, is_excluded: bool) {
        self.labels[element].state = if is_excluded { State::Excluded } else { State::Unseen };
    }

    /// Records an arc into `element` if its key is the least so far. The first of equal keys wins,
    /// which keeps paths free of shortcuts.
    #[inline]
    pub(super) fn offer(
        &mut self,
        element: usize,
        key: &Wide<W>,
        previous: u32,
        is_member: bool,
    ) -> bool {
        let Some(label) = self.labels.get_mut(element) else { return false };
        match label.state {
            State::Unseen => self.touched.push(element as u32),
            State::Labeled if *key < label.key => {}
            _ => return false,
        }
        *label = Label { key: key.clone(), previous, state: State::Labeled, is_member };
        true
    }

    /// Raises `key` to the keys of the settled elements among `heads`.
    ///
    /// In exact arithmetic it is never below them. Restoring that after rounding orders the
    /// exchanges on a path so that none enables an earlier one, and then they are valid together.
    pub(super) fn undo_rounding(&self, key: &mut Wide<W>, heads: &[usize]) {
        for label in heads.iter().filter_map(|&head| self.labels.get(head)) {
            if label.state == State::Settled && *key < label.key {
                key.clone_from(&label.key);
            }
        }
    }

    #[inline]
    pub(super) fn enqueue(&mut self, element: usize, distance: Wide<W>) {
        if distance <= self.distance {
            self.ties.push_back(element as u32);
        } else {
            self.farther.push(Nearest { distance, element: element as u32 });
        }
    }

    /// Settles the nearest element, if `is_in_reach` accepts its distance.
    #[inline]
    pub(super) fn settle(&mut self, is_in_reach: impl Fn(&Wide<W>) -> bool) -> Option<usize> {
        loop {
            let next =
                if self.ties.is_empty() { &self.farther.peek()?.distance } else { &self.distance };
            if !is_in_reach(next) {
                return None;
            }
            let (element, distance) = match self.ties.pop_front() {
                Some(element) => (element as usize, self.distance.clone()),
                None => self.farther.pop().map(|next| (next.element as usize, next.distance))?,
            };
            if self.labels[element].state == State::Labeled {
                self.labels[element].state = State::Settled;
                self.distance.clone_from(&distance);
                self.settled.push((element, distance));
                return Some(element);
            }
        }
    }

    /// The distance of the element that was settled last.
    pub(super) fn distance(&self) -> &Wide<W> {
        &self.distance
    }

    pub(super) fn settled(&self) -> &[(usize, Wide<W>)] {
        &self.settled
    }

    /// Whether a labelled element was reached as a member of a circuit.
    pub(super) fn is_member(&self, element: usize) -> bool {
        self.labels[element].is_member
    }

    /// The arcs of the path to a labelled element, as `(tail, head)`, last first.
    pub(super) fn path_to(&self, mut head: usize) -> impl Iterator<Item = (usize, usize)> {
        std::iter::from_fn(move || {
            let tail = Some(self.labels[head].previous).filter(|&tail| tail != NONE)? as usize;
            Some((tail, std::mem::replace(&mut head, tail)))
        })
    }
}

/// A heap entry. The least distance is the greatest entry.
pub(super) struct Nearest<W> {
    pub(super) distance: Wide<W>,
    pub(super) element: u32,
}

impl<W: Weight> Ord for Nearest<W> {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        other.distance.order(&self.distance)
    }
}

impl<W: Weight> PartialOrd for Nearest<W> {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<W: Weight> PartialEq for Nearest<W> {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl<W: Weight> Eq for Nearest<W> {}
