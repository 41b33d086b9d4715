//! The labels and the queue of Dijkstra's algorithm on the exchange graph.

use std::cmp::Ordering;
use std::collections::{BinaryHeap, VecDeque};

use crate::structures::NONE;
use crate::weight::Wide;
use crate::{Error, Weight};

/// One search at a time, at a cost that depends only on what it touches.
///
/// An arc's length is the potential of its tail less that of its head. So all the arcs of one
/// matroid that leave an element offer the same *key*, its distance plus its potential. Labels hold
/// keys, and an arc costs one comparison.
pub(super) struct Frontier<W> {
    pub(super) nodes: Vec<Node<W>>,
    touched: Vec<u32>,
    /// The settled elements with their distances.
    pub(super) settled: Vec<(usize, Wide<W>)>,
    /// Elements at the current distance, which need no sorting.
    ties: VecDeque<u32>,
    farther: BinaryHeap<Nearest<W>>,
    distance: Wide<W>,
}

/// All that a search reads of an element, kept together because cache misses are its main cost.
pub(super) struct Node<W> {
    /// One for the arcs of each matroid.
    pub(super) potentials: [Wide<W>; 2],
    /// Whether the follower is known to span the element. Its span never shrinks.
    pub(super) is_spanned: bool,
    /// Whether the search came through a circuit, and not through a list of replacements.
    pub(super) is_member: bool,
    state: State,
    key: Wide<W>,
    previous: u32,
}

#[derive(Clone, Copy, PartialEq)]
enum State {
    Unseen,
    Labeled,
    Settled,
    Excluded,
}

impl<W: Weight> Node<W> {
    #[inline]
    pub(super) fn is_unseen(&self) -> bool {
        self.state == State::Unseen
    }

    /// Whether `key` is the least so far. The first of equal keys wins, which keeps paths free of
    /// shortcuts.
    #[inline]
    pub(super) fn is_improved_by(&self, key: &Wide<W>) -> bool {
        self.is_unseen() || (self.state == State::Labeled && *key < self.key)
    }

    /// Lowers both potentials, which moves gain from the leader's share to the follower's.
    #[inline]
    pub(super) fn lower(&mut self, amount: &Wide<W>) -> Result<(), Error> {
        for potential in &mut self.potentials {
            *potential = potential.try_sub(amount)?;
        }
        Ok(())
    }
}

impl<W: Weight> Frontier<W> {
    pub(super) fn new(potentials: impl Iterator<Item = [Wide<W>; 2]>) -> Self {
        let unseen = |potentials| Node {
            potentials,
            is_spanned: false,
            is_member: false,
            state: State::Unseen,
            key: Wide::zero(),
            previous: NONE,
        };
        Self {
            nodes: potentials.map(unseen).collect(),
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
            self.nodes[element as usize].state = State::Unseen;
        }
        self.settled.clear();
        self.ties.clear();
        self.farther.clear();
        self.distance = Wide::zero();
    }

    /// Ends the last search, and hides elements from the next ones or shows them again.
    pub(super) fn set_excluded(
        &mut self,
        elements: impl IntoIterator<Item = usize>,
        is_excluded: bool,
    ) {
        self.clear();
        let state = if is_excluded { State::Excluded } else { State::Unseen };
        elements.into_iter().for_each(|element| self.nodes[element].state = state);
    }

    /// Queues an element under a key that improves its label.
    #[inline]
    pub(super) fn label(
        &mut self,
        element: usize,
        key: &Wide<W>,
        distance: Wide<W>,
        previous: u32,
        is_member: bool,
    ) {
        let node = &mut self.nodes[element];
        if node.is_unseen() {
            self.touched.push(element as u32);
        }
        node.key.clone_from(key);
        (node.state, node.previous, node.is_member) = (State::Labeled, previous, is_member);
        if distance <= self.distance {
            self.ties.push_back(element as u32);
        } else {
            self.farther.push(Nearest { distance, element: element as u32, previous });
            if self.farther.len() > 2 * self.touched.len() {
                self.drop_outdated();
            }
        }
    }

    /// Removes the heap entries of labels that have since improved, which could otherwise be as
    /// many as the arcs.
    #[cold]
    fn drop_outdated(&mut self) {
        self.farther.retain(|entry| self.nodes[entry.element as usize].previous == entry.previous);
    }

    /// Raises `key` to the keys of the settled elements among `heads`.
    ///
    /// In exact arithmetic it is never below them. Restoring that after rounding orders the
    /// exchanges on a path so that none enables an earlier one, and then they are valid together.
    pub(super) fn undo_rounding(&self, key: &mut Wide<W>, heads: &[usize]) {
        for node in heads.iter().filter_map(|&head| self.nodes.get(head)) {
            if node.state == State::Settled && *key < node.key {
                key.clone_from(&node.key);
            }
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
            if self.nodes[element].state == State::Labeled {
                self.nodes[element].state = State::Settled;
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

    /// The arcs of the path to a labelled element, as `(tail, head)`, last first.
    pub(super) fn path_to(&self, mut head: usize) -> impl Iterator<Item = (usize, usize)> {
        std::iter::from_fn(move || {
            let tail = Some(self.nodes[head].previous).filter(|&tail| tail != NONE)? as usize;
            Some((tail, std::mem::replace(&mut head, tail)))
        })
    }
}

/// A heap entry. The least distance is the greatest entry.
pub(super) struct Nearest<W> {
    pub(super) distance: Wide<W>,
    pub(super) element: u32,
    /// The tail of the arc that gave this distance.
    pub(super) previous: u32,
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
