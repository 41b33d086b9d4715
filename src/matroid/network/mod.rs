//! A matroid described by a network of capacities.

mod cover;
mod matroid;
mod routing;
mod set;

use fixedbitset::FixedBitSet;

use self::matroid::Spares;
use self::routing::Routing;
pub(super) use self::set::NetworkSet;
use super::{MAX_ELEMENTS, Matroid};
use crate::Error;
use crate::interrupt::Watch;
use crate::matroid::check_ground_size;

/// The matroid of a network of capacities, a *gammoid*. Each element enters the network at a node, and a
/// set is independent when one unit from each of its elements can flow to the [sink](Self::SINK), all at
/// once. Other matroids describe themselves by one, through [`Matroid::flow_network`].
///
/// ```
/// use matroids::{Matroid, matroid::FlowNetwork};
///
/// // Elements 0 and 1 share a quota of one. With element 2 and 3, they share a quota of two.
/// let quotas = FlowNetwork::new([1, 1, 2, 2], [(1, 2, 1), (2, FlowNetwork::SINK, 2)])?;
/// assert_eq!(quotas.base(), [0, 2]);
/// # Ok::<(), matroids::Error>(())
/// ```
///
/// # Complexity
/// Each element that is tested or inserted takes one search for a path, which ends at the nearest room.
/// The searches that fail take one pass over the network together.
#[doc(alias = "Gammoid")]
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FlowNetwork {
    pub(crate) node_count: usize,
    /// The node of each element.
    pub(crate) entries: Vec<u32>,
    pub(crate) links: Vec<Link>,
    spares: Spares,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Link {
    pub(crate) tail: u32,
    pub(crate) head: u32,
    pub(crate) capacity: u32,
}

impl FlowNetwork {
    /// The node where all flow ends. An element that enters here is free.
    pub const SINK: usize = 0;

    /// Element `e` enters at the `e`-th node of `entries`. A link is `(tail, head, capacity)`. Number
    /// the nodes from 1, since memory follows the highest number.
    ///
    /// # Errors
    /// [`Error::TooLarge`] beyond [`MAX_ELEMENTS`] elements or nodes, or half as many links.
    pub fn new(
        entries: impl IntoIterator<Item = usize>,
        links: impl IntoIterator<Item = (usize, usize, usize)>,
    ) -> Result<Self, Error> {
        let entries = entries.into_iter();
        check_ground_size(entries.size_hint().0)?;
        let mut highest = Self::SINK;
        let entries = entries.take(MAX_ELEMENTS + 1).inspect(|&node| highest = highest.max(node));
        let entries = entries.map(|node| node as u32).collect();
        Error::check_limit("nodes", highest.saturating_add(1), MAX_ELEMENTS)?;
        Self::from_parts(entries, highest, links)
    }

    /// No entry exceeds `highest`.
    pub(crate) fn from_parts(
        entries: Vec<u32>,
        mut highest: usize,
        links: impl IntoIterator<Item = (usize, usize, usize)>,
    ) -> Result<Self, Error> {
        let links = links.into_iter();
        Error::check_limit("links", links.size_hint().0, MAX_ELEMENTS)?;
        let mut node = |node: usize| {
            highest = highest.max(node);
            node as u32
        };
        let link = |(tail, head, capacity): (usize, usize, usize)| Link {
            tail: node(tail),
            head: node(head),
            capacity: capacity.min(entries.len()) as u32,
        };
        let mut links: Vec<Link> = links.take(MAX_ELEMENTS + 1).map(link).collect();
        check_ground_size(entries.len())?;
        Error::check_limit("links", links.len(), MAX_ELEMENTS / 2)?;
        Error::check_limit("nodes", highest.saturating_add(1), MAX_ELEMENTS)?;
        links.retain(|link| link.capacity > 0 && link.tail != link.head && link.tail != 0);
        Ok(Self { node_count: highest + 1, entries, links, spares: Spares::default() })
    }

    /// The network of a matroid, if it has one with an entry for each element.
    pub(crate) fn of(matroid: &(impl Matroid + ?Sized)) -> Option<Self> {
        matroid.flow_network().filter(|network| network.entries.len() == matroid.ground_size())
    }

    /// A bound on the rank.
    pub(crate) fn sink_capacity(&self) -> usize {
        let links = self.links.iter().filter(|link| link.head as usize == Self::SINK);
        let free =
            self.entries.iter().map(|&node| u32::from(node == Self::SINK as u32)).sum::<u32>()
                as usize;
        links
            .fold(free, |sum, link| sum.saturating_add(link.capacity as usize))
            .min(self.entries.len())
    }

    /// The links, in the form that `new` takes, with each node renamed.
    pub(super) fn renamed_links(
        &self,
        rename: impl Fn(u32) -> usize,
    ) -> impl Iterator<Item = (usize, usize, usize)> {
        self.links
            .iter()
            .map(move |link| (rename(link.tail), rename(link.head), link.capacity as usize))
    }

    /// Whether some node has several links. If none has, no unit gains by turning another back.
    pub(crate) fn has_choices(&self) -> bool {
        let mut tails = FixedBitSet::with_capacity(self.node_count);
        self.links.iter().any(|link| tails.put(link.tail as usize))
    }

    /// Whether each node has at most one link, and that to the sink.
    pub(crate) fn is_flat(&self) -> bool {
        self.links.iter().all(|link| link.head as usize == Self::SINK) && !self.has_choices()
    }

    /// The network of the sets that split into `count` independent sets.
    pub(super) fn widened(mut self, count: usize) -> Self {
        let most = self.entries.len();
        self.links.iter_mut().for_each(|link| {
            link.capacity = (link.capacity as usize).saturating_mul(count).min(most) as u32
        });
        self.links.retain(|link| link.capacity > 0);
        if count == 0 {
            self.entries.fill(self.node_count as u32);
            self.node_count += 1;
        }
        Self { spares: Spares::default(), ..self }
    }

    /// The network of the sets that split into one independent set of each of these.
    pub(crate) fn union(networks: &[Self]) -> Option<Self> {
        let size = networks.first()?.entries.len();
        let (mut links, mut offset) = (Vec::new(), size);
        for network in networks {
            let rename = |node: u32| {
                if node as usize == Self::SINK { Self::SINK } else { offset + node as usize }
            };
            links
                .extend(network.entries.iter().zip(1..).map(|(&node, own)| (own, rename(node), 1)));
            links.extend(network.renamed_links(rename));
            offset += network.node_count;
        }
        Self::new(1..=size, links).ok()
    }

    /// A flow of one unit from each of `elements`, which are distinct and in range, if there is one.
    fn carrying(&self, elements: &[usize], watch: &Watch) -> Option<Routing> {
        let mut routing = Routing::new(self);
        let mut steps = elements.iter().enumerate();
        let fits = steps.all(|(step, &element)| {
            watch.check_at(step).is_ok() && routing.send(self.entries[element] as usize)
        });
        fits.then_some(routing)
    }

    /// The links that such a flow leaves.
    pub(super) fn residual_links(
        &self,
        elements: &[usize],
        may_turn_back: bool,
        watch: &Watch,
    ) -> Option<Vec<(usize, usize, usize)>> {
        if elements.is_empty() {
            return Some(self.renamed_links(|node| node as usize).collect());
        }
        Some(self.carrying(elements, watch)?.open_links(may_turn_back))
    }
}
