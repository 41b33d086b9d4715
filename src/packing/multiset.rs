//! Splitting a multiset of arcs into b-branchings, for covers and decompositions alike.

use num_traits::PrimInt;

use super::limits::check_listed;
use super::parts::{
    arcs_inside, arcs_into, check_parts, confirm, count_uses, room_inside, sum_of_parts, vertex_set,
};
use super::runs;
use super::spanning::{CountedParts, Spanning};
use crate::in_matroid::check_fit;
use crate::interrupt::Watch;
use crate::structures::sets;
use crate::{Capacities, Digraph, Error, InMatroid, Rejection, Violation};

pub(super) fn counts<T: PrimInt>(multiplicities: &[T]) -> Result<Vec<u64>, Error> {
    let count = |(arc, count): (usize, &T)| match count.to_u64() {
        Some(count) => Ok(count),
        None if *count < T::zero() => Err(Error::NegativeMultiplicity { arc }),
        None => Err(Error::overflow_at(arc)),
    };
    multiplicities.iter().enumerate().map(count).collect()
}

/// A number of copies of each arc.
pub(super) struct Multiset<'a> {
    graph: &'a Digraph,
    capacities: Capacities,
    copies: Vec<u64>,
    /// For each vertex, the copies that enter it.
    indegrees: Vec<u128>,
    watch: &'a Watch,
}

impl<'a> Multiset<'a> {
    pub(super) fn new(
        graph: &'a Digraph,
        capacities: Capacities,
        copies: Vec<u64>,
        watch: &'a Watch,
    ) -> Result<Self, Error> {
        check_fit(&capacities, graph)?;
        Error::check_length("multiplicities", graph.arc_count(), copies.len())?;
        let mut indegrees = vec![0; graph.vertex_count()];
        for ((_, head), &count) in graph.arcs().zip(&copies) {
            indegrees[head] += u128::from(count);
        }
        Ok(Self { graph, capacities, copies, indegrees, watch })
    }

    /// The copies that may enter `vertex` in all parts together.
    fn room_at(&self, vertex: usize, part_count: u64) -> u128 {
        u128::from(part_count) * self.capacities.capacity(vertex) as u128
    }

    fn count(&self, arcs: impl Iterator<Item = usize>) -> u128 {
        arcs.map(|arc| u128::from(self.copies[arc])).sum()
    }

    fn overused_arc(&self, arc: usize, part_count: u64) -> Option<Violation> {
        let endpoints = self.graph.endpoints(arc)?;
        let (count, limit) = (self.copies[arc].into(), u128::from(part_count));
        (count > limit).then_some(Violation::ArcOverused { arc, endpoints, count, limit })
    }

    fn overfull_vertex(&self, vertex: usize, count: u128, part_count: u64) -> Option<Violation> {
        let limit = self.room_at(vertex, part_count);
        (count > limit).then_some(Violation::VertexOverfull { vertex, count, limit })
    }

    fn overfull_set(
        &self,
        vertices: Vec<usize>,
        part_count: u64,
    ) -> Result<Option<Violation>, Error> {
        let count = self.count(arcs_inside(self.graph, &vertex_set(self.graph, &vertices)?));
        let limit = room_inside(&self.capacities, &vertices).saturating_mul(u128::from(part_count));
        Ok((count > limit).then_some(Violation::SetOverfull { vertices, count, limit }))
    }

    /// The spanning branchings to find, unless an arc or a vertex has too many copies. A loop that no
    /// number of parts can take comes before any other witness.
    fn spanning(&self, part_count: u64) -> Result<Spanning<'a>, Error> {
        let refuse = |violation: Option<Violation>| violation.map_or(Ok(()), Err);
        let (vertices, arcs) = (0..self.graph.vertex_count(), 0..self.graph.arc_count());
        for ((tail, head), &count) in self.graph.arcs().zip(&self.copies) {
            if tail == head && count > 0 && self.capacities.capacity(head) == 1 {
                refuse(self.overfull_set(vec![head], part_count)?)?;
            }
        }
        refuse(arcs.into_iter().find_map(|arc| self.overused_arc(arc, part_count)))?;
        let overfull = |vertex| self.overfull_vertex(vertex, self.indegrees[vertex], part_count);
        refuse(vertices.clone().find_map(overfull))?;

        // Each unit of room that no arc takes lets one part have a root there.
        let spare = |vertex| self.room_at(vertex, part_count) - self.indegrees[vertex];
        let rootings = vertices.map(|vertex| spare(vertex).min(u128::from(part_count)) as u64);
        let (graph, copies) = (self.graph, self.copies.clone());
        Ok(Spanning {
            graph,
            part_count,
            rootings: rootings.collect(),
            copies,
            own: Vec::new(),
            watch: self.watch,
        })
    }

    fn refusal(&self, weakest: Vec<usize>, part_count: u64) -> Error {
        self.overfull_set(weakest, part_count)
            .ok()
            .flatten()
            .map_or(Error::BrokenOracle, Into::into)
    }

    fn check_feasible(&self, part_count: u64) -> Result<(), Error> {
        let weakest = self.spanning(part_count)?.weakest_set()?;
        weakest.map_or(Ok(()), |weakest| Err(self.refusal(weakest, part_count)))
    }

    /// The fewest parts from `at_least` on that take all copies, and the witness against one fewer. No
    /// arc has more copies than that, unless it has one.
    pub(super) fn fewest_parts(&self, at_least: u64) -> Result<(u64, Option<Violation>), Error> {
        let needed_at = |&vertex: &usize| {
            self.indegrees[vertex].div_ceil(self.capacities.capacity(vertex) as u128) as u64
        };
        let Some(busiest) = (0..self.graph.vertex_count()).max_by_key(needed_at) else {
            return Ok((at_least, None));
        };
        let mut part_count = needed_at(&busiest).max(at_least);
        let mut witness = part_count
            .checked_sub(1)
            .and_then(|fewer| self.overfull_vertex(busiest, self.indegrees[busiest], fewer));
        // Newton's method: the most overfull set says how many parts it needs.
        loop {
            match self.check_feasible(part_count) {
                Ok(()) => return Ok((part_count, witness)),
                Err(Error::Infeasible(Violation::SetOverfull { vertices, count, limit }))
                    if limit > 0 =>
                {
                    part_count = count.div_ceil(room_inside(&self.capacities, &vertices)) as u64;
                    witness = self.overfull_set(vertices, part_count - 1)?;
                }
                Err(error) => return Err(error),
            }
        }
    }

    pub(super) fn split(&self, part_count: usize) -> Result<Vec<Vec<usize>>, Error> {
        let total = usize::try_from(self.indegrees.iter().sum::<u128>()).unwrap_or(usize::MAX);
        let limits = check_listed(part_count, total, self.graph.arc_count());
        let part_count = part_count as u64;
        if let Err(too_many) = limits {
            return self.check_feasible(part_count).and(Err(too_many));
        }
        let packed = self.spanning(part_count)?.pack()?;
        let spanning = packed.map_err(|weakest| self.refusal(weakest, part_count))?;
        let runs = self.top_up(spanning.into_iter().map(|arcs| (arcs, 1)).collect(), part_count);
        Ok(runs.into_iter().map(|(arcs, _)| sets::ascending(arcs)).collect())
    }

    pub(super) fn split_compactly(&self, part_count: u64) -> Result<CountedParts<u64>, Error> {
        let packed = self.spanning(part_count)?.pack_compactly()?;
        let spanning = packed.map_err(|weakest| self.refusal(weakest, part_count))?;
        Ok(runs::merged(self.top_up(spanning, part_count)))
    }

    fn top_up(&self, spanning: CountedParts<u64>, part_count: u64) -> CountedParts<u64> {
        runs::top_up(self.graph, &self.capacities, &self.copies, &part_count, spanning)
    }

    pub(super) fn verify(&self, part_count: usize, parts: &[Vec<usize>]) -> Result<(), Error> {
        let uses = count_uses(self.graph, &self.capacities, part_count, parts, self.watch)?;
        self.check_uses(uses.into_iter().map(|count| count as u64))
    }

    pub(super) fn verify_compact(
        &self,
        part_count: u64,
        parts: &[(Vec<usize>, u64)],
    ) -> Result<(), Error> {
        check_parts(
            self.graph,
            &self.capacities,
            parts.iter().map(|(arcs, _)| &arcs[..]),
            self.watch,
        )?;
        self.check_uses(sum_of_parts(self.graph, parts, part_count)?.into_iter())
    }

    fn check_uses(&self, uses: impl Iterator<Item = u64>) -> Result<(), Error> {
        let wrong =
            uses.zip(&self.copies).enumerate().find(|(_, (found, copies))| found != *copies);
        wrong.map_or(Ok(()), |(index, (found, &copies))| {
            let [expected, found] =
                [copies, found].map(|count| count.try_into().unwrap_or(usize::MAX));
            Err(Rejection::WrongUse { index, expected, found }.into())
        })
    }

    pub(super) fn verify_witness(
        &self,
        part_count: u64,
        violation: &Violation,
    ) -> Result<(), Error> {
        let recounted = match *violation {
            Violation::ArcOverused { arc, .. } => {
                Error::check_arc(arc, self.graph.arc_count())?;
                self.overused_arc(arc, part_count)
            }
            Violation::VertexOverfull { vertex, .. } => {
                Error::check_vertex(vertex, self.graph.vertex_count())?;
                self.overfull_vertex(vertex, self.count(arcs_into(self.graph, vertex)), part_count)
            }
            Violation::SetOverfull { ref vertices, .. } => {
                self.overfull_set(vertices.clone(), part_count)?
            }
            _ => None,
        };
        confirm(violation, recounted)
    }
}
