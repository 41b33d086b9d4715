//! The independent set of a flow network.

use std::borrow::Cow;
use std::collections::BinaryHeap;

use fixedbitset::FixedBitSet;
use smallvec::SmallVec;

use super::FlowNetwork;
use super::routing::Routing;
use crate::IndependentSet;
use crate::matroid::read_from_members;
use crate::sealed::Sealed;
use crate::structures::{Groups, Members, NONE};

/// In quotas nested deeper than this, a greedy base is quicker by heaps than unit by unit.
const DEEP: u32 = 32;

pub(crate) struct NetworkSet<'a> {
    network: Cow<'a, FlowNetwork>,
    routing: Routing,
    members: Members,
    /// The members that enter at each node, and the place of each in its list.
    held: Vec<SmallVec<[u32; 4]>>,
    places: Vec<u32>,
    /// The elements that enter at each node, once replacements are asked for.
    entering: Option<Groups>,
    /// The nodes that the last list came from, and the search that it was for.
    listed: Vec<usize>,
    is_listed: FixedBitSet,
    search: Option<u64>,
}

impl<'a> NetworkSet<'a> {
    pub(crate) fn new(network: Cow<'a, FlowNetwork>) -> Self {
        let (size, node_count) = (network.entries.len(), network.node_count);
        Self {
            routing: Routing::new(&network),
            network,
            members: Members::new(size),
            held: vec![SmallVec::new(); node_count],
            places: vec![0; size],
            entering: None,
            listed: Vec::new(),
            is_listed: FixedBitSet::with_capacity(node_count),
            search: None,
        }
    }

    #[inline]
    fn entry(&self, element: usize) -> usize {
        self.network.entries[element] as usize
    }

    /// Lists the new nodes that `start` reaches, or that reach it, without a way to the sink. Returns
    /// where they begin in `listed`.
    fn explore(&mut self, start: usize, is_reversed: bool, search: Option<u64>) -> usize {
        if std::mem::replace(&mut self.search, search) != search || search.is_none() {
            self.listed.drain(..).for_each(|node| self.is_listed.remove(node));
        }
        let (first, mut pending) =
            (self.listed.len(), SmallVec::<[usize; 16]>::from_elem(start, 1));
        while let Some(node) = pending.pop() {
            if !self.is_listed[node] && !self.routing.can_send(node) {
                self.is_listed.insert(node);
                self.listed.push(node);
                pending.extend(self.routing.neighbours(node, is_reversed));
            }
        }
        first
    }

    fn list_circuit(&mut self, element: usize, search: Option<u64>, members: &mut Vec<usize>) {
        if self.members.lacks(element) {
            let first = self.explore(self.entry(element), false, search);
            for &node in &self.listed[first..] {
                members.extend(self.held[node].iter().map(|&member| member as usize));
            }
        }
    }
}

impl IndependentSet for NetworkSet<'_> {
    read_from_members!();

    fn can_insert(&mut self, element: usize) -> bool {
        self.members.lacks(element) && self.routing.can_send(self.entry(element))
    }

    fn insert(&mut self, element: usize) -> bool {
        if !self.members.lacks(element) || !self.routing.send(self.entry(element)) {
            return false;
        }
        let held = &mut self.held[self.network.entries[element] as usize];
        self.places[element] = held.len() as u32;
        held.push(element as u32);
        self.members.insert(element)
    }

    fn remove(&mut self, element: usize) -> bool {
        if !self.members.remove(element) {
            return false;
        }
        let (node, place) = (self.entry(element), self.places[element]);
        self.routing.withdraw(node);
        self.held[node].swap_remove(place as usize);
        if let Some(&moved) = self.held[node].get(place as usize) {
            self.places[moved as usize] = place;
        }
        true
    }

    fn circuit(&mut self, element: usize, members: &mut Vec<usize>) {
        self.list_circuit(element, None, members);
    }

    fn unvisited_circuit(&mut self, element: usize, search: u64, members: &mut Vec<usize>) {
        self.list_circuit(element, Some(search), members);
    }

    fn replacements(&mut self, member: usize, elements: &mut Vec<usize>) {
        if !self.members.contains(member) {
            return;
        }
        self.explore(self.entry(member), true, None);
        let FlowNetwork { node_count, entries, .. } = &*self.network;
        let entering = self.entering.get_or_insert_with(|| {
            Groups::new(*node_count, entries.iter().map(|&node| node as usize).zip(0..))
        });
        let near = self.listed.iter().flat_map(|&node| entering.iter(node));
        elements.extend(near.filter(|&element| self.members.lacks(element)));
    }

    // As for a `Partition`, where the network is one.
    fn replacement_cost(&self) -> usize {
        let (links, size) = (self.network.links.iter(), self.ground_size());
        if !self.network.is_flat() {
            return size;
        }
        size / links
            .fold(0, |sum: usize, link| {
                sum.saturating_add((link.capacity as usize).saturating_pow(2))
            })
            .max(1)
    }

    fn matroids_greedy(&self, list: &[usize], _: Sealed) -> Option<Vec<usize>> {
        let is_deep = self.routing.depth() > DEEP && !self.network.has_choices();
        is_deep.then(|| nested_greedy(&self.network, list))
    }
}

/// From the leaves down, each node passes on as many of its earliest elements as its one link takes.
fn nested_greedy(network: &FlowNetwork, list: &[usize]) -> Vec<usize> {
    let (count, mut seen) = (network.node_count, FixedBitSet::with_capacity(network.entries.len()));
    let (mut heaps, mut own_links, mut children) =
        (vec![BinaryHeap::new(); count], vec![NONE; count], vec![0_u32; count]);
    for (at, &element) in list.iter().enumerate() {
        if element < seen.len() && !seen.put(element) {
            heaps[network.entries[element] as usize].push(at);
        }
    }
    for (link, index) in network.links.iter().zip(0..) {
        own_links[link.tail as usize] = index;
        children[link.head as usize] += 1;
    }
    let mut ready = Vec::from_iter((0..count).filter(|&node| children[node] == 0));
    while let Some(node) = ready.pop() {
        let Some(link) = network.links.get(own_links[node] as usize) else { continue };
        let (mut heap, parent) = (std::mem::take(&mut heaps[node]), link.head as usize);
        (link.capacity as usize..heap.len()).for_each(|_| _ = heap.pop());
        heaps[parent].append(&mut heap);
        children[parent] -= 1;
        ready.extend((children[parent] == 0).then_some(parent));
    }
    let taken = FixedBitSet::from_iter(heaps.swap_remove(FlowNetwork::SINK));
    taken.ones().map(|at| list[at]).collect()
}
