//! The labels and the queue of Dijkstra's algorithm, at a cost that depends only on what it touches.

use std::collections::VecDeque;

use super::length::Length;
use crate::structures::{MinHeap, NONE};

pub(super) struct Labels<N> {
    pub(super) nodes: Vec<Node<N>>,
    touched: Vec<u32>,
    pub(super) settled: Vec<usize>,
    /// Elements at the current distance, which need no sorting.
    ties: VecDeque<u32>,
    farther: MinHeap<N, u32>,
    now: N,
}

/// All that a search reads of an element, kept together because cache misses are its main cost.
#[derive(Clone)]
pub(super) struct Node<N> {
    pub(super) shares: [N; 2],
    pub(super) distance: N,
    previous: u32,
    state: State,
    /// Whether the search came through a circuit, and not through a list of replacements.
    pub(super) is_member: bool,
    /// Whether the common set is known to span the element. Its span never shrinks.
    pub(super) is_spanned: bool,
}

#[derive(Clone, Copy, PartialEq)]
enum State {
    Unseen,
    Labelled,
    Settled,
    Hidden,
}

impl<N: Length> Node<N> {
    /// Whether `distance` is the least so far. The first of equals wins, which keeps paths free of
    /// shortcuts, so that their exchanges are valid together.
    #[inline]
    pub(super) fn is_improved_by(&self, distance: &N) -> bool {
        (self.state == State::Unseen)
            | (self.state == State::Labelled) & (*distance < self.distance)
    }
}

impl<N: Length> Labels<N> {
    /// Every element is hidden at first.
    pub(super) fn new(ground_size: usize) -> Self {
        let hidden = Node {
            shares: [N::zero(), N::zero()],
            distance: N::zero(),
            previous: NONE,
            state: State::Hidden,
            is_member: false,
            is_spanned: false,
        };
        Self {
            nodes: vec![hidden; ground_size],
            touched: Vec::new(),
            settled: Vec::new(),
            ties: VecDeque::new(),
            farther: MinHeap::new(),
            now: N::zero(),
        }
    }

    /// Forgets the last search.
    pub(super) fn clear(&mut self) {
        self.touched
            .drain(..)
            .for_each(|element| self.nodes[element as usize].state = State::Unseen);
        self.settled.clear();
        self.ties.clear();
        self.farther.clear();
        self.now = N::zero();
    }

    /// Ends the last search, and hides what it settled from the next ones.
    pub(super) fn hide_settled(&mut self) -> Vec<usize> {
        let settled = std::mem::take(&mut self.settled);
        self.clear();
        settled.iter().for_each(|&element| self.nodes[element].state = State::Hidden);
        settled
    }

    pub(super) fn show(&mut self, element: usize) {
        self.nodes[element].state = State::Unseen;
    }

    /// Queues an element at a distance that improves its label.
    #[inline]
    pub(super) fn label(&mut self, element: usize, distance: N, previous: u32, is_member: bool) {
        let node = &mut self.nodes[element];
        if node.state == State::Unseen {
            self.touched.push(element as u32);
        }
        node.distance.clone_from(&distance);
        (node.state, node.previous, node.is_member) = (State::Labelled, previous, is_member);
        if distance <= self.now {
            self.ties.push_back(element as u32);
        } else {
            self.farther.push(distance, element as u32);
            if self.farther.len() > 2 * self.touched.len() {
                // Entries whose labels have since improved could be as many as the arcs.
                self.farther.retain(|distance, &element| {
                    self.nodes[element as usize].distance == *distance
                });
            }
        }
    }

    /// Settles the nearest element, if `is_in_reach` accepts its distance.
    #[inline]
    pub(super) fn settle(&mut self, is_in_reach: impl Fn(&N) -> bool) -> Option<usize> {
        loop {
            let next = if self.ties.is_empty() { self.farther.peek()? } else { &self.now };
            if !is_in_reach(next) {
                return None;
            }
            let element =
                self.ties.pop_front().or_else(|| self.farther.pop().map(|next| next.1))? as usize;
            let node = &mut self.nodes[element];
            if node.state == State::Labelled {
                node.state = State::Settled;
                self.now.clone_from(&node.distance);
                self.settled.push(element);
                return Some(element);
            }
        }
    }

    /// The arcs of the path to a labelled element, as `(tail, head)`, last first.
    pub(super) fn path_to(&self, mut head: usize) -> impl Iterator<Item = (usize, usize)> {
        std::iter::from_fn(move || {
            let tail = Some(self.nodes[head].previous).filter(|&tail| tail != NONE)? as usize;
            Some((tail, std::mem::replace(&mut head, tail)))
        })
    }
}
