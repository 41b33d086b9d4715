//! Grouping and picking on rayon's threads, with the serial result.

use rayon::prelude::*;

use super::{Index, Stager, Table};
use crate::branching::engine::Chosen;
use crate::branching::engine::pick::{Entry, Picker, Span, mark_picks};
use crate::branching::instance::Instance;
use crate::interrupt::Watch;
use crate::{Error, InMatroid, Weight};

/// Each staging thread reads every head, so more than a few only compete for the memory bus.
const MOST_STAGING_THREADS: usize = 4;
/// How many tasks per thread the picking is cut into, to even out costly oracles.
const TASKS_PER_THREAD: usize = 16;

impl<W: Weight + Send + Sync> Index<W> {
    pub(in crate::branching::engine) fn par_fill_and_pick<M: InMatroid + Sync>(
        &mut self,
        instance: &Instance<W, M>,
        chosen: &mut Chosen<W>,
    ) -> Result<(), Error> {
        Watch::wait(|_| self.fill_and_pick_on_threads(instance, chosen))
    }

    fn fill_and_pick_on_threads<M: InMatroid + Sync>(
        &mut self,
        instance: &Instance<W, M>,
        chosen: &mut Chosen<W>,
    ) -> Result<(), Error> {
        self.lay_out(instance.graph);
        let Table { shift, spans, buckets } = &mut self.table;
        let (shift, threads) = (*shift, rayon::current_num_threads());

        let share = buckets.len().div_ceil(threads.min(MOST_STAGING_THREADS)).max(1);
        let heads = self.staged_heads.par_chunks_mut(share);
        (self.plans.par_chunks(share), buckets.par_chunks_mut(share), heads)
            .into_par_iter()
            .enumerate()
            .for_each(|(part, (plans, buckets, heads))| {
                Stager::new().stage(instance, shift, part * share, plans, buckets, heads);
            });

        let task_size = spans.len().div_ceil(threads * TASKS_PER_THREAD);
        let outcomes: Vec<Result<(), Error>> =
            (&self.plans, spans.par_chunks_mut(1 << shift), &mut *buckets, &self.staged_heads)
                .into_par_iter()
                .enumerate()
                .map_init(Vec::new, |scratch, (bucket, (plan, spans, entries, heads))| {
                    let first_vertex = bucket << shift;
                    plan.group(instance, first_vertex, spans, entries, heads, scratch);
                    pick_in_halves(instance, first_vertex, spans, entries, task_size)
                })
                .collect();
        outcomes.into_iter().fold(Ok(()), first_cause)?;

        for (spans, entries) in spans.chunks(1 << shift).zip(buckets) {
            mark_picks(spans, entries, chosen);
        }
        Ok(())
    }
}

/// Picks for a non-empty run of vertices, whose lists start where `entries` does.
fn pick_in_halves<W: Weight + Send + Sync, M: InMatroid + Sync>(
    instance: &Instance<W, M>,
    first_vertex: usize,
    spans: &mut [Span],
    entries: &mut [Entry<W>],
    task_size: usize,
) -> Result<(), Error> {
    let offset = spans[0].start;
    if spans.len() <= task_size {
        let pick = || Picker::default().pick_all(instance, first_vertex, spans, entries, offset);
        return instance.watch().share(pick);
    }
    let half = spans.len() / 2;
    let (low_spans, high_spans) = spans.split_at_mut(half);
    let (low, high) = entries.split_at_mut((high_spans[0].start - offset) as usize);
    let (low, high) = rayon::join(
        || pick_in_halves(instance, first_vertex, low_spans, low, task_size),
        || pick_in_halves(instance, first_vertex + half, high_spans, high, task_size),
    );
    first_cause(low, high)
}

/// The earlier error, as on one thread, unless the other is the failure that stopped it.
fn first_cause(low: Result<(), Error>, high: Result<(), Error>) -> Result<(), Error> {
    if matches!(high, Err(Error::OracleFailed(_))) { high } else { low.and(high) }
}
