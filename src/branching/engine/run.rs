//! One run of the three steps, on whichever storage of the arcs suits the instance.

use super::Chosen;
use super::closed;
use super::contract::Search;
use super::entering::{Entering, Stop};
use super::forest::Forest;
use super::index::Index;
use super::lists::{Lists, Pools};
use super::matrix::{self, Matrix, Rows};
use super::shortlist::Shortlist;
use crate::branching::instance::Instance;
use crate::in_matroid::Erased;
use crate::{Digraph, Error, InMatroid, Weight};

/// All the memory of a run. It serves one digraph.
#[derive(Clone, Debug)]
pub(super) struct Buffers<W> {
    index: Index<W>,
    shortlist: Shortlist<W>,
    pools: Pools<W>,
    rows: Rows<W>,
    pub(super) outcome: Outcome<W>,
}

/// What a run leaves behind, however the arcs were stored.
#[derive(Clone, Debug)]
pub(super) struct Outcome<W> {
    search: Search,
    pub(super) forest: Forest<W>,
    pub(super) chosen: Chosen<W>,
}

impl<W: Weight> Buffers<W> {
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

    /// Makes room for any weights, and with `has_fixed_arcs`, for any required and forbidden arcs.
    pub(super) fn reserve(
        &mut self,
        graph: &Digraph,
        in_matroid: &impl InMatroid,
        most_picks: usize,
        has_fixed_arcs: bool,
    ) {
        let (vertex_count, is_matrix) = (graph.vertex_count(), matrix::suits(graph, in_matroid));
        if is_matrix {
            self.rows.reserve(vertex_count);
        }
        if has_fixed_arcs || !is_matrix {
            self.index.reserve(graph);
            self.shortlist.reserve(graph, in_matroid);
        }
        self.pools.reserve(vertex_count);
        self.outcome.search.reserve(vertex_count, most_picks);
        self.outcome.forest.reserve(vertex_count);
        self.outcome.chosen.reset(graph.arc_count());
    }

    pub(super) fn run<M: InMatroid>(&mut self, instance: &Instance<W, M>) -> Result<(), Error> {
        let faster = instance.in_matroid.with_memory();
        let erased = Erased::new(instance.in_matroid.inner, faster.as_deref());
        self.run_erased(&instance.with(instance.weights, &erased))
    }

    /// Never inlined, so that users share the copies in [`prebuilt`](crate::prebuilt).
    #[inline(never)]
    fn run_erased(&mut self, instance: &Instance<W, Erased>) -> Result<(), Error> {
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
        if !has_fixed_arcs && matrix::suits(instance.graph, instance.in_matroid.inner) {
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
}

impl<W: Weight> Outcome<W> {
    /// Turns the picks into an optimum. False if that needs an arc which a shortlist left out.
    fn complete<M: InMatroid>(
        &mut self,
        instance: &Instance<W, M>,
        arcs: &mut impl Entering<W>,
    ) -> Result<bool, Error> {
        match self.search.contract_all(
            instance.graph.vertex_count(),
            arcs,
            &mut self.forest,
            instance.watch(),
        ) {
            Ok(()) => {}
            Err(Stop::ShortlistExhausted) => return Ok(false),
            Err(Stop::Overflow { arc }) => return Err(Error::Overflow { index: arc }),
            Err(Stop::Interrupted) => return Err(Error::Interrupted),
            Err(Stop::BrokenOracle) => return Err(Error::BrokenOracle),
        }
        closed::resolve(instance, arcs, self.search.positions(), &mut self.forest)?;
        self.forest.expand(arcs, instance.weights, &mut self.chosen)?;
        instance.in_matroid.confirm_arcs(instance.graph, self.chosen.arcs().ones())?;
        Ok(true)
    }
}
