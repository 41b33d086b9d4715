//! How the two matroids take part in a flow, and which comes first.

use crate::Matroid;
use crate::matroid::FlowNetwork;

/// Large quotas get their prices before the first phase. Phases fill smaller ones faster.
pub(super) const LARGE_QUOTA: u32 = 32;

/// Single paths are worth a try where one side lists replacements from this many elements at most.
const SMALL_GROUP: usize = 64;

/// A matroid that takes this many passes over its elements for the replacements of one member is as
/// slow to give all its circuits.
const COSTLY_PASSES: usize = 8;

pub(super) enum Description<'a> {
    Network(FlowNetwork),
    /// Through [`Matroid::fundamental_circuits`], or else its circuits one by one.
    Circuits(&'a dyn Matroid),
}

pub(in crate::intersection) struct Sides<'a> {
    pub(super) descriptions: [Description<'a>; 2],
    /// The side that the caller's first matroid is on.
    pub(super) first: usize,
    matroids: [&'a dyn Matroid; 2],
}

impl<'a> Description<'a> {
    /// `None` where circuits could only be found by trying every element, as with a bare oracle.
    fn new(matroid: &'a dyn Matroid) -> Option<Self> {
        FlowNetwork::of(matroid).map(Self::Network).or_else(|| {
            let has_circuits = matroid.fundamental_circuits(&[], &[]).is_some()
                || matroid.independent_set().replacement_cost() < matroid.ground_size();
            has_circuits.then_some(Self::Circuits(matroid))
        })
    }

    fn network(&self) -> Option<&FlowNetwork> {
        if let Self::Network(network) = self { Some(network) } else { None }
    }

    fn is_costly(&self) -> bool {
        matches!(self, Self::Circuits(matroid)
            if matroid.independent_set().replacement_cost() / COSTLY_PASSES > matroid.ground_size())
    }

    fn has_large_quota(&self) -> bool {
        self.network()
            .is_some_and(|network| network.links.iter().any(|link| link.capacity >= LARGE_QUOTA))
    }

    /// The first side starts from its greedy choice, so the lower key goes first. That choice is not
    /// exact for a network of several levels, and large quotas are better priced on the second side.
    /// Otherwise the lower rank comes nearer to the answer. Circuits count for less than their rank,
    /// since equal shares on the second side would make one vast tie of them.
    fn key(&self) -> (bool, bool, usize) {
        match self {
            Self::Circuits(matroid) => (false, false, matroid.rank() / 5 * 3),
            Self::Network(network) => (
                network.links.iter().any(|link| link.head as usize != FlowNetwork::SINK),
                self.has_large_quota(),
                network.links.iter().map(|link| link.capacity as usize).sum(),
            ),
        }
    }
}

impl<'a> Sides<'a> {
    /// `None` where phases are of no use.
    pub(in crate::intersection) fn new(matroids: [&'a dyn Matroid; 2]) -> Option<Self> {
        let mut descriptions = [Description::new(matroids[0])?, Description::new(matroids[1])?];
        // Single paths ask such a matroid only for the circuits that they meet, if the other one lists
        // the replacements.
        let [one, other] = descriptions.each_ref().map(Description::is_costly);
        if one != other && !descriptions.iter().any(Description::has_large_quota) {
            return None;
        }
        let first = usize::from(descriptions[1].key() < descriptions[0].key());
        descriptions.swap(0, first);
        Some(Self { descriptions, first, matroids })
    }

    /// In the caller's order, if both matroids have one.
    pub(in crate::intersection) fn networks(&self) -> Option<[&FlowNetwork; 2]> {
        let [first, second] = [self.first, 1 - self.first].map(|side| &self.descriptions[side]);
        Some([first.network()?, second.network()?])
    }

    pub(super) fn ground_size(&self) -> usize {
        self.matroids[0].ground_size()
    }

    /// Whether searches from one source at a time may well stay local, and then be faster. They beat
    /// phases that have to find all circuits anew, or that start from far too great a size.
    pub(in crate::intersection) fn suit_single_paths(&self) -> bool {
        let is_promising =
            |description: &Description| description.network().is_none_or(has_many_forced_groups);
        self.descriptions.iter().any(is_promising)
            && !self.descriptions.iter().any(Description::has_large_quota)
            && {
                let [first, second] =
                    self.matroids.map(|matroid| matroid.independent_set().replacement_cost());
                first.min(second) <= SMALL_GROUP && first.max(second) < self.ground_size()
            }
    }
}

/// Whether many groups have no more elements than their quotas. They then tend to compete for the same
/// few partners, and the rank says little about the size of the answer.
fn has_many_forced_groups(network: &FlowNetwork) -> bool {
    if network.entries.len() > SMALL_GROUP * network.node_count {
        return false;
    }
    let mut sizes = vec![0; network.node_count];
    network.entries.iter().for_each(|&node| sizes[node as usize] += 1);
    let forced = network
        .links
        .iter()
        .filter(|link| (1..=link.capacity).contains(&sizes[link.tail as usize]));
    forced.count() > network.links.len() / 12
}
