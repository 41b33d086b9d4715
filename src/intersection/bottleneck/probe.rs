//! Whether a prefix of an order holds a common set of some size.

use fixedbitset::FixedBitSet;

use crate::Matroid;
use crate::intersection::instance::{Instance, Stop};
use crate::intersection::networks::Joined;
use crate::intersection::residual::Context;
use crate::matroid::{FlowNetwork, Minor};
use crate::structures::Snapshot;
use crate::structures::sets::everything;

pub(super) enum Probe {
    /// A common set that is large enough.
    Holds(Vec<usize>),
    /// How many elements a largest one lacks, and the first matroid's side of the witness.
    Lacks(usize, Vec<usize>),
}

/// Two networks keep their flow from one probe to the next.
pub(super) struct Prober<'a> {
    context: Context<'a>,
    networks: Option<[&'a FlowNetwork; 2]>,
    /// The graph of a prefix, with its length.
    graph: Option<(Joined<'a>, usize)>,
    /// The flow in the last prefix that was too short, or else no flow.
    base: Option<Snapshot>,
    is_warm: bool,
}

impl<'a> Prober<'a> {
    pub(super) fn new(context: Context<'a>, networks: Option<[&'a FlowNetwork; 2]>) -> Self {
        Self { context, networks, graph: None, base: None, is_warm: false }
    }

    /// Tries the first `length` of the `order`, which are more than any that fell short. The rest of it
    /// is what the next probes are likely to add.
    pub(super) fn probe(
        &mut self,
        order: &[usize],
        length: usize,
        size: usize,
    ) -> Result<Probe, Stop> {
        let (prefix, watch) = (&order[..length], self.context.watch);
        let Some(networks) = self.networks else {
            let (found, witness) = self.largest(prefix)?;
            return Ok(match found.len() < size {
                true => Probe::Lacks(size - found.len(), witness),
                false => Probe::Holds(found),
            });
        };
        self.graph.take_if(|graph| graph.1 < length);
        let (joined, _) = self
            .graph
            .get_or_insert_with(|| (Joined::new(networks, order.iter().copied()), order.len()));
        let base = self.base.get_or_insert_with(|| joined.flow.snapshot());
        joined.flow.restart(base.clone(), length);
        let outcome = if self.is_warm { joined.flow.resume(watch) } else { joined.flow.run(watch) };
        outcome.ok_or(Stop::Interrupted)?;
        if joined.size() >= size {
            return Ok(Probe::Holds(joined.chosen(prefix.iter().copied(), watch)?));
        }
        (*base, self.is_warm) = (joined.flow.snapshot(), true);
        let witness = prefix.iter().copied().filter(joined.witness()).collect();
        Ok(Probe::Lacks(size - joined.size(), witness))
    }

    /// A largest common set among some elements, with its witness.
    fn largest(&self, elements: &[usize]) -> Result<(Vec<usize>, Vec<usize>), Stop> {
        let Context { matroids, watch } = self.context;
        let mut set = FixedBitSet::with_capacity(matroids[0].ground_size());
        set.extend(elements.iter().copied());
        if elements.len() > set.len() / 4 {
            return Instance::new(matroids, &set, watch).largest();
        }
        let kept = Vec::from_iter(set.ones());
        let minors = matroids.map(|matroid| Minor::of(matroid, kept.clone(), Vec::new()));
        let matroids = minors.each_ref().map(|minor| minor as &dyn Matroid);
        let (found, witness) = Instance::new(matroids, &everything(kept.len()), watch).largest()?;
        Ok([found, witness].map(|list| Vec::from_iter(list.into_iter().map(|at| kept[at]))).into())
    }
}
