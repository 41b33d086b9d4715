//! The greedy engine: Algorithms bB and MRbB of the paper, in one pass.
//!
//! 1. **Pick.** Each vertex takes its best independent entering arcs. It is *full* if it has b(v).
//! 2. **Contract.** A strong component of full vertices that no pick enters holds one arc too many.
//!    It becomes a set, and chooses the entering arc whose *loss* is least: what that arc falls
//!    short of the pick it *displaces*, less the prices of the smaller sets that it enters. That
//!    least loss is the set's *price*. Where size is free, dropping a pick competes as an arc of
//!    weight zero.
//! 3. **Expand.** Top down, each set that no outer choice enters carries out its own.
//!
//! Losses are distances between two weights, so no step negates a weight or adds a large constant.

mod backlog;
mod chosen;
mod closed;
mod contract;
mod entering;
mod forest;
mod heap;
mod index;
mod lists;
mod matrix;
mod member;
mod pick;
mod refine;
mod run;
mod shortlist;

pub(super) use self::chosen::Chosen;
use self::refine::Refiner;
use self::run::Buffers;
use super::Certificate;
use super::instance::Instance;
use crate::weight::{self, exact};
use crate::{Digraph, Error, InMatroid, Weight};

/// Solves instances on one digraph, and keeps its memory between them.
#[derive(Clone, Debug)]
pub(super) struct Engine<W> {
    buffers: Buffers<W>,
    /// For weights that round, from when it is first needed.
    refiner: Option<Box<Refiner<W>>>,
}

impl<W: Weight> Engine<W> {
    /// An engine whose buffers grow as one run needs them.
    pub(super) fn new() -> Self {
        Self { buffers: Buffers::new(), refiner: None }
    }

    /// One run in the arithmetic of `W` itself.
    pub(super) fn plain<M: InMatroid>(instance: &Instance<W, M>) -> Result<Self, Error> {
        let mut engine = Self::new();
        engine.buffers.run(instance).map(|()| engine)
    }

    /// Makes room for any primitive weights, and with `has_fixed_arcs`, for any required and
    /// forbidden arcs.
    pub(super) fn reserve(
        &mut self,
        graph: &Digraph,
        in_matroid: &impl InMatroid,
        most_picks: usize,
        has_fixed_arcs: bool,
    ) {
        self.buffers.reserve(graph, in_matroid, most_picks, has_fixed_arcs);
        if const { weight::is_machine_float::<W>() } {
            let refiner = self.refiner.get_or_insert_with(Refiner::new);
            refiner.reserve(graph, in_matroid, most_picks, has_fixed_arcs);
        }
    }

    pub(super) fn run<M: InMatroid>(&mut self, instance: &Instance<W, M>) -> Result<(), Error> {
        let result = self.buffers.run(instance);
        self.refine(instance, result)
    }

    /// As `run`, with indexing and picking spread over rayon's threads.
    #[cfg(feature = "rayon")]
    pub(super) fn par_run<M>(&mut self, instance: &Instance<W, M>) -> Result<(), Error>
    where
        W: Send + Sync,
        M: InMatroid + Sync,
    {
        let result = self.buffers.par_run(instance);
        self.refine(instance, result)
    }

    /// Repeats the run in exact arithmetic, if rounding may have spoilt it.
    fn refine<M: InMatroid>(
        &mut self,
        instance: &Instance<W, M>,
        result: Result<(), Error>,
    ) -> Result<(), Error> {
        let outcome = &mut self.buffers.outcome;
        if const { exact::may_round::<W>() } && exact::rounds(instance.weights) {
            let is_doubtful = match result {
                Ok(()) => refine::is_doubtful(outcome, instance.weights),
                Err(ref error) => matches!(error, Error::Overflow { .. }),
            };
            if is_doubtful {
                let refined = self.refiner.get_or_insert_with(Refiner::new).run(instance, outcome);
                // An overflow in the first run may name its arc.
                return refined.or_else(|error| result.and(Err(error)));
            }
        }
        result
    }

    /// The arcs that the last successful run chose.
    pub(super) fn chosen(&self) -> &Chosen<W> {
        &self.buffers.outcome.chosen
    }

    pub(super) fn into_chosen(self) -> Chosen<W> {
        self.buffers.outcome.chosen
    }

    /// The certificate of the last successful run.
    pub(super) fn certificate(&self, vertex_count: usize) -> Certificate<W> {
        let mut certificate = Certificate { innermost_sets: Vec::new(), sets: Vec::new() };
        self.write_certificate(vertex_count, &mut certificate);
        certificate
    }

    pub(super) fn write_certificate(&self, vertex_count: usize, certificate: &mut Certificate<W>) {
        self.buffers.outcome.forest.write_certificate(vertex_count, certificate);
    }
}
