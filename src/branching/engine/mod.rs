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
mod shortlist;

pub(super) use self::chosen::Chosen;
use self::contract::Search;
use self::entering::{Entering, Stop};
use self::forest::Forest;
use self::index::Index;
use self::lists::{Lists, Pools};
use self::matrix::{Matrix, Rows};
use self::shortlist::Shortlist;
use super::Certificate;
use super::instance::Instance;
use crate::{Digraph, Error, InMatroid, Weight};

/// The buffers of the engine, which serve one digraph.
#[derive(Clone, Debug)]
pub(super) struct Engine<W> {
    index: Index<W>,
    shortlist: Shortlist<W>,
    pools: Pools<W>,
    rows: Rows<W>,
    outcome: Outcome<W>,
}

/// What a run leaves behind, however the arcs were stored.
#[derive(Clone, Debug)]
struct Outcome<W> {
    search: Search,
    forest: Forest<W>,
    chosen: Chosen<W>,
}

impl<W: Weight> Engine<W> {
    /// An engine whose buffers grow as one run needs them.
    pub(super) fn new() -> Self {
        Self {
            index: Index::new(),
            shortlist: Shortlist::new(),
            pools: Pools::new(),
            rows: Rows::new(),
            outcome: Outcome {
                search: Search::default(),
                forest: Forest::new(),
                chosen: Chosen::new(),
            },
        }
    }

    /// An engine whose buffers will not have to grow, whatever the weights.
    pub(super) fn reserved(
        graph: &Digraph,
        in_matroid: &impl InMatroid,
        most_picks: usize,
    ) -> Self {
        let mut engine = Self::new();
        let vertex_count = graph.vertex_count();
        if matrix::suits(graph, in_matroid) {
            engine.rows.reserve(vertex_count);
        } else {
            engine.index.lay_out(graph);
        }
        engine.pools.reserve(vertex_count);
        engine.outcome.search.reserve(vertex_count, most_picks);
        engine.outcome.forest.reserve(vertex_count);
        engine
    }

    pub(super) fn run<M: InMatroid>(&mut self, instance: &Instance<W, M>) -> Result<(), Error> {
        self.run_with(instance, |index, chosen| index.fill_and_pick(instance, chosen))
    }

    /// As `run`, with indexing and picking spread over rayon's threads.
    #[cfg(feature = "rayon")]
    pub(super) fn par_run<M>(&mut self, instance: &Instance<W, M>) -> Result<(), Error>
    where
        W: Send + Sync,
        M: InMatroid + Sync,
    {
        self.run_with(instance, |index, chosen| index.par_fill_and_pick(instance, chosen))
    }

    fn run_with<M: InMatroid>(
        &mut self,
        instance: &Instance<W, M>,
        fill_and_pick: impl FnOnce(&mut Index<W>, &mut Chosen<W>) -> Result<(), Error>,
    ) -> Result<(), Error> {
        instance.check_required_are_allowed()?;
        let Self { index, shortlist, pools, rows, outcome } = self;
        outcome.chosen.reset(instance.graph.arc_count());

        let has_fixed_arcs = instance.has_required || instance.has_forbidden;
        if !has_fixed_arcs && matrix::suits(instance.graph, instance.in_matroid) {
            let mut arcs = Matrix::pick(instance, rows, &mut outcome.chosen)?;
            return outcome.complete(instance, &mut arcs).map(drop);
        }
        if shortlist.fill_and_pick(instance, &mut outcome.chosen)? {
            if outcome.complete(instance, &mut shortlist.lists(instance, pools))? {
                return Ok(());
            }
            outcome.chosen.reset(instance.graph.arc_count());
        }
        fill_and_pick(index, &mut outcome.chosen)?;
        outcome.complete(instance, &mut Lists::new(instance, index.table(), &[], pools)).map(drop)
    }

    /// The arcs that the last successful run chose.
    pub(super) fn chosen(&self) -> &Chosen<W> {
        &self.outcome.chosen
    }

    pub(super) fn into_chosen(self) -> Chosen<W> {
        self.outcome.chosen
    }

    /// The certificate of the last successful run.
    pub(super) fn certificate(&self, vertex_count: usize) -> Certificate<W> {
        self.outcome.forest.certificate(vertex_count)
    }
}

impl<W: Weight> Outcome<W> {
    /// Turns the picks into an optimum. False if that needs an arc which a shortlist left out.
    fn complete<M: InMatroid>(
        &mut self,
        instance: &Instance<W, M>,
        arcs: &mut impl Entering<W>,
    ) -> Result<bool, Error> {
        match self.search.contract_all(instance.graph.vertex_count(), arcs, &mut self.forest) {
            Ok(()) => {}
            Err(Stop::ShortlistExhausted) => return Ok(false),
            Err(Stop::Overflow { arc }) => return Err(Error::Overflow { index: arc }),
            Err(Stop::BrokenOracle) => return Err(Error::BrokenOracle),
        }
        closed::resolve(instance, arcs, self.search.positions(), &mut self.forest)?;
        self.forest.expand(arcs, instance.weights, &mut self.chosen)?;
        Ok(true)
    }
}
