//! Arborescences within the capacities of the arcs.

use num_traits::PrimInt;

use super::multiset::counts;
use super::parts::{check_parts, confirm, sum_of_parts, vertex_set};
use super::runs::merged;
use super::spanning::{Spanning, Supply};
use crate::interrupt::guarded;
use crate::{Capacities, Digraph, Error, Rejection, Violation};

/// As many spanning arborescences as fit, and the proof that no more do.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Broadcast {
    rate: u64,
    parts: Vec<(Vec<usize>, u64)>,
    witness: Violation,
}

impl Broadcast {
    /// An answer from elsewhere, to hand to [`verify_broadcast`].
    pub fn new(rate: u64, parts: Vec<(Vec<usize>, u64)>, witness: Violation) -> Self {
        Self { rate, parts, witness }
    }

    /// The number of arborescences, each counted with its multiplicity.
    pub fn rate(&self) -> u64 {
        self.rate
    }

    /// The arcs of each distinct arborescence in ascending order, and its multiplicity. The most used
    /// comes first.
    pub fn parts(&self) -> &[(Vec<usize>, u64)] {
        &self.parts
    }

    /// A [`Violation::SetUnderfed`] that rules out one more. It counts an arc as often as its
    /// bandwidth allows.
    pub fn witness(&self) -> &Violation {
        &self.witness
    }
}

/// The most spanning arborescences from `root` that use no arc more often than its bandwidth. That is
/// the greatest rate at which the root can send the same data to all.
///
/// ```
/// use matroids::{Digraph, packing};
///
/// let links = [(0, 1, 700), (0, 2, 300), (1, 2, 900), (2, 1, 900)];
/// let (graph, bandwidths) = Digraph::with_weights(3, links)?;
/// let plan = packing::max_broadcast(&graph, &bandwidths, 0)?;
/// assert_eq!(plan.rate(), 1000);
/// assert_eq!(plan.parts(), [(vec![0, 2], 700), (vec![1, 3], 300)]);
/// packing::verify_broadcast(&graph, &bandwidths, 0, &plan)?;
/// # Ok::<(), matroids::Error>(())
/// ```
///
/// # Errors
/// [`Error::VertexOutOfRange`], [`Error::LengthMismatch`] or [`Error::NegativeMultiplicity`] for bad
/// input, and [`Error::Overflow`] for a bandwidth or a rate beyond `u64`. [`Error::InvalidArgument`] if
/// the root is the only vertex. A vertex that cannot be reached is no error: the rate is then 0.
///
/// # Complexity
/// As [`decompose_compact`](super::decompose_compact), with the same bound on the parts.
pub fn max_broadcast<T: PrimInt>(
    graph: &Digraph,
    bandwidths: &[T],
    root: usize,
) -> Result<Broadcast, Error> {
    guarded(|watch| {
        let mut copies = checked(graph, bandwidths, root)?;
        let at_root =
            |count: u128| (0..graph.vertex_count()).map(move |v| if v == root { count } else { 0 });
        let beyond = u128::from(u64::MAX) + 1;
        let weakest = Supply::new(graph, at_root(beyond), |arc| copies[arc].into(), watch)?
            .weakest_set(beyond)?;
        let vertices = weakest.ok_or_else(|| match graph.vertex_count() {
            1 => Error::invalid("a single vertex has any number of arborescences"),
            _ => Error::overflow(),
        })?;
        let available = entering(graph, &copies, &vertices)?;
        let rate = available as u64;
        copies.iter_mut().for_each(|count| *count = rate.min(*count));
        let rootings = at_root(available).map(|count| count as u64).collect();
        let spanning =
            Spanning { graph, part_count: rate, rootings, copies, own: Vec::new(), watch };
        let parts = spanning.pack_compactly()?.map_err(|_| Error::BrokenOracle)?;
        let witness = Violation::SetUnderfed { vertices, needed: available + 1, available };
        Ok(Broadcast { rate, parts: merged(parts), witness })
    })
}

/// Checks, in linear time, that the parts are spanning arborescences within the bandwidths, that their
/// multiplicities sum to the rate, and that the witness rules out more.
///
/// # Errors
/// [`Error::Rejected`] if not. [`Error::ArcOutOfRange`], [`Error::VertexOutOfRange`] or
/// [`Error::Repeated`] for a list that is no set, and as [`max_broadcast`] for bad input.
pub fn verify_broadcast<T: PrimInt>(
    graph: &Digraph,
    bandwidths: &[T],
    root: usize,
    broadcast: &Broadcast,
) -> Result<(), Error> {
    guarded(|watch| {
        let (copies, Broadcast { rate, parts, witness }) =
            (checked(graph, bandwidths, root)?, broadcast);
        check_parts(graph, &Capacities::default(), parts.iter().map(|(arcs, _)| &arcs[..]), watch)?;
        for (part, (arcs, _)) in parts.iter().enumerate() {
            if arcs.len() + 1 != graph.vertex_count()
                || arcs.iter().any(|&arc| graph.head(arc) == root)
            {
                return Err(Rejection::unproven(format!(
                    "part {part} does not span from the root"
                ))
                .into());
            }
        }
        let uses = sum_of_parts(graph, parts, *rate)?;
        if let Some(arc) = (0..uses.len()).find(|&arc| uses[arc] > copies[arc]) {
            let (endpoints, count, limit) =
                ((graph.tail(arc), graph.head(arc)), uses[arc].into(), copies[arc].into());
            let violation = Violation::ArcOverused { arc, endpoints, count, limit };
            return Err(Rejection::Violated { part: None, violation }.into());
        }
        let recounted = match witness {
            Violation::SetUnderfed { vertices, .. } if !vertices.contains(&root) => {
                let (needed, available) =
                    (u128::from(*rate) + 1, entering(graph, &copies, vertices)?);
                (available < needed).then(|| Violation::SetUnderfed {
                    vertices: vertices.clone(),
                    needed,
                    available,
                })
            }
            _ => None,
        };
        confirm(witness, recounted)
    })
}

fn checked<T: PrimInt>(graph: &Digraph, bandwidths: &[T], root: usize) -> Result<Vec<u64>, Error> {
    Error::check_vertex(root, graph.vertex_count())?;
    Error::check_length("bandwidths", graph.arc_count(), bandwidths.len())?;
    counts(bandwidths)
}

fn entering(graph: &Digraph, copies: &[u64], vertices: &[usize]) -> Result<u128, Error> {
    let set = vertex_set(graph, vertices)?;
    let arcs = graph.arcs().zip(copies).filter(|&((tail, head), _)| set[head] && !set[tail]);
    Ok(arcs.map(|(_, &count)| u128::from(count)).sum())
}
