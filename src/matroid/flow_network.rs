//! A matroid described by a network of capacities.

use fixedbitset::FixedBitSet;

use super::{MAX_ELEMENTS, Matroid};
use crate::Error;
use crate::interrupt::Watch;
use crate::matroid::check_ground_size;
use crate::structures::{Groups, NONE};

/// What [`Matroid::flow_network`] returns. Each element enters the
/// network at a node, and a set is independent when one unit from each of its elements can flow to
/// the [sink](Self::SINK), all at once.
///
/// ```
/// use matroids::matroid::FlowNetwork;
///
/// // Elements 0 and 1 share a quota of one. With element 2 and 3, they share a quota of two.
/// let quotas = FlowNetwork::new([1, 1, 2, 2], [(1, 2, 1), (2, FlowNetwork::SINK, 2)])?;
/// # Ok::<(), matroids::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FlowNetwork {
    pub(crate) node_count: usize,
    /// The node of each element.
    pub(crate) entries: Vec<u32>,
    pub(crate) links: Vec<Link>,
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
    /// [`Error::TooLarge`] beyond [`MAX_ELEMENTS`] elements, links or nodes.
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
    pub(super) fn from_parts(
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
        Error::check_limit("links", links.len(), MAX_ELEMENTS)?;
        Error::check_limit("nodes", highest.saturating_add(1), MAX_ELEMENTS)?;
        links.retain(|link| link.capacity > 0 && link.tail != link.head && link.tail != 0);
        Ok(Self { node_count: highest + 1, entries, links })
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

    /// The links that are left once each of `elements` sends a unit to the sink, or `None` if they
    /// cannot. The elements are distinct and in range.
    pub(super) fn residual_links(
        &self,
        elements: &[usize],
        may_turn_back: bool,
        watch: &Watch,
    ) -> Option<Vec<(usize, usize, usize)>> {
        // Link i runs forwards as step 2i, and backwards as step 2i + 1.
        let steps = self.links.iter().flat_map(|link| [(link.tail, link.capacity), (link.head, 0)]);
        let (tails, mut rooms): (Vec<u32>, Vec<u32>) = steps.unzip();
        Error::check_limit("links", tails.len(), MAX_ELEMENTS).ok()?;
        let leaving =
            Groups::new(self.node_count, tails.iter().map(|&tail| tail as usize).zip(0..));
        let (mut arrival, mut reached) = (vec![NONE; self.node_count], Vec::new());
        for (step, &element) in elements.iter().enumerate() {
            watch.check_at(step).ok()?;
            let (start, mut next) = (self.entries[element] as usize, 0);
            reached.push(start);
            while start != Self::SINK && arrival[Self::SINK] == NONE {
                for step in leaving.iter(*reached.get(next)?).filter(|&step| rooms[step] > 0) {
                    let head = tails[step ^ 1] as usize;
                    if head != start && arrival[head] == NONE {
                        arrival[head] = step as u32;
                        reached.push(head);
                    }
                }
                next += 1;
            }
            let mut node = Self::SINK;
            while node != start {
                let step = arrival[node] as usize;
                (rooms[step], rooms[step ^ 1]) = (rooms[step] - 1, rooms[step ^ 1] + 1);
                node = tails[step] as usize;
            }
            reached.drain(..).for_each(|node| arrival[node] = NONE);
        }
        let open =
            (0..tails.len()).filter(|&step| rooms[step] > 0 && (may_turn_back || step % 2 == 0));
        Some(
            open.map(|step| (tails[step] as usize, tails[step ^ 1] as usize, rooms[step] as usize))
                .collect(),
        )
    }
}
