//! `bbranch pack`, `cover` and `decompose`.

use matroids::packing::{self, Problem, Solution};
use matroids::weight::{Class, Wide};
use matroids::{Digraph, Error, InMatroid, Violation, Weight};

use super::Instance;
use crate::answer::{Answer, Report, Value};
use crate::arguments::Pack;
use crate::failure::{Failure, Result};
use crate::input::{VertexTable, exact_count};

/// The most vertices times parts under `--indegrees`, where a short file can stand for many zeros.
const MAX_INDEGREES: usize = 1 << 28;

impl Instance<'_> {
    pub(super) fn pack<W: Weight + Into<Value>>(
        &self,
        flags: &Pack,
        weights: &[W],
    ) -> Result<Report> {
        let is_usable = |weight: &W| weight.class() == Class::Finite;
        if let Some(arc) = weights.iter().position(|weight| !flags.min_cost && !is_usable(weight)) {
            return Err(self.network.failure_at(arc, "an infinite weight needs --min-cost"));
        }
        let graph = &self.network.graph;
        let rooted = |root, count| {
            Problem::rooted(graph, root, count).capacities(&self.capacities).minimize()
        };
        let given = match (&self.indegrees, self.root, flags.k) {
            (Some(table), ..) => Some(self.with_indegrees(table)?),
            (None, Some(root), Some(count)) => Some(rooted(root, count)),
            _ => None,
        };
        let root = self.root.unwrap_or_default();
        self.run(
            || {
                let (problem, bottleneck) = match given.clone() {
                    Some(problem) => (problem, None),
                    None => {
                        let (count, bottleneck) =
                            self.most_parts(root, weights.iter().map(is_usable))?;
                        (rooted(root, count), Some(bottleneck))
                    }
                };
                let solution = if flags.min_cost {
                    problem.solve(weights)?
                } else {
                    weighed(problem.solve_unweighted()?, weights)?
                };
                Ok((problem, solution, bottleneck))
            },
            |(problem, solution, bottleneck)| {
                if let Some(bottleneck) = bottleneck {
                    rooted(root, solution.parts().len() + 1)
                        .verify_infeasible(weights, bottleneck)?;
                }
                match flags.min_cost {
                    true => problem.verify(weights, solution, &problem.solve_certified(weights)?.1),
                    false => problem.verify_unweighted(solution.parts()),
                }
            },
            |violation| {
                given
                    .clone()
                    .unwrap_or_else(|| rooted(root, 0))
                    .verify_infeasible(weights, violation)
            },
            |(_, solution, bottleneck)| {
                let (parts, weight) = solution.into_inner();
                Answer::Packing { parts, weight: weight.into(), bottleneck }
            },
        )
    }

    fn with_indegrees(&self, table: &VertexTable) -> Result<Problem<'_>> {
        let graph = &self.network.graph;
        if table.width.saturating_mul(graph.vertex_count()) > MAX_INDEGREES {
            let limit = format!("vertices times parts may be at most {MAX_INDEGREES}");
            return Err(Failure::new(limit).within("--indegrees"));
        }
        let parts = (0..table.width).map(|part| table.column(part, graph.vertex_count(), 0));
        Ok(Problem::with_indegrees(graph, parts).capacities(&self.capacities).minimize())
    }

    /// The most parts from `root`, and what rules out one more: a cut, or a vertex with too few arcs.
    fn most_parts(
        &self,
        root: usize,
        is_usable: impl Iterator<Item = bool>,
    ) -> Result<(usize, Violation), Error> {
        let arcs = self
            .network
            .graph
            .arcs()
            .zip(is_usable)
            .filter_map(|(ends, is_usable)| is_usable.then_some(ends));
        let graph = Digraph::new(self.network.graph.vertex_count(), arcs)?;
        let (mut count, mut bottleneck) = packing::arborescence_count(&graph, root)?;
        let mut indegrees = vec![0; graph.vertex_count()];
        graph.arcs().for_each(|(_, head)| indegrees[head] += 1);
        for (vertex, &available) in
            indegrees.iter().enumerate().filter(|&(vertex, _)| vertex != root)
        {
            let capacity = self.capacities.capacity(vertex);
            if available / capacity < count {
                count = available / capacity;
                let needed = (count as u128 + 1) * capacity as u128;
                bottleneck =
                    Violation::VertexUnderfed { vertex, needed, available: available as u128 };
            }
        }
        Ok((count, bottleneck))
    }

    pub(super) fn broadcast(&self) -> Result<Report> {
        let (graph, root) = (&self.network.graph, self.root.unwrap_or_default());
        let bandwidths = self.counts("bandwidth")?;
        let too_much = format!("the bandwidths allow more than {} trees", u64::MAX);
        self.run(
            || {
                packing::max_broadcast(graph, &bandwidths, root).map_err(|error| match error {
                    Error::Overflow { .. } => Error::InvalidArgument { reason: too_much },
                    other => other,
                })
            },
            |plan| packing::verify_broadcast(graph, &bandwidths, root, plan),
            |violation| Err(violation.clone().into()),
            |plan| {
                let (parts, counts) = plan.parts().iter().cloned().unzip();
                Answer::Compact { parts, counts, bottleneck: Some(plan.witness().clone()) }
            },
        )
    }

    pub(super) fn cover(&self, part_count: Option<usize>) -> Result<Report> {
        let (graph, b) = (&self.network.graph, &self.capacities);
        self.run(
            || {
                let (count, bottleneck) = match part_count {
                    Some(count) => (count, None),
                    None => packing::cover_count(graph, b)?,
                };
                Ok((count, packing::cover(graph, b, count)?, bottleneck))
            },
            |(count, parts, bottleneck)| {
                packing::verify_cover(graph, b, *count, parts)?;
                let mut witness = bottleneck.iter();
                witness
                    .try_for_each(|witness| packing::verify_no_cover(graph, b, count - 1, witness))
            },
            // Without -k the only obstacle is a loop, which rules out any number of parts.
            |violation| {
                packing::verify_no_cover(graph, b, part_count.unwrap_or(usize::MAX), violation)
            },
            |(_, parts, bottleneck)| Answer::Cover { parts, bottleneck },
        )
    }

    /// The weights as whole numbers, each of which is called `what`.
    fn counts(&self, what: &str) -> Result<Vec<usize>> {
        let count = |arc| {
            let value = Value::of(&self.weights, arc);
            let count = match value {
                Value::Integer(value) => usize::try_from(value).ok(),
                Value::Float(value) => exact_count(value),
            };
            count.ok_or_else(|| {
                let range = format!("a whole number from 0 to {}", usize::MAX);
                self.network.failure_at(arc, format!("the {what} {value} is not {range}"))
            })
        };
        (0..self.network.graph.arc_count()).map(count).collect()
    }

    pub(super) fn decompose_compact(&self, k: u64) -> Result<Report> {
        let (graph, b, counts) =
            (&self.network.graph, &self.capacities, self.counts("multiplicity")?);
        self.run(
            || packing::decompose_compact(graph, b, &counts, k),
            |parts| packing::verify_compact_decomposition(graph, b, &counts, k, parts),
            |violation| packing::verify_no_compact_decomposition(graph, b, &counts, k, violation),
            |parts| {
                let (parts, counts) = parts.into_iter().unzip();
                Answer::Compact { parts, counts, bottleneck: None }
            },
        )
    }

    pub(super) fn decompose(&self, part_count: usize) -> Result<Report> {
        let (graph, b, counts) =
            (&self.network.graph, &self.capacities, self.counts("multiplicity")?);
        self.run(
            || packing::decompose(graph, b, &counts, part_count),
            |parts| packing::verify_decomposition(graph, b, &counts, part_count, parts),
            |violation| packing::verify_no_decomposition(graph, b, &counts, part_count, violation),
            Answer::Decomposition,
        )
    }
}

fn weighed<W: Weight>(parts: Vec<Vec<usize>>, weights: &[W]) -> Result<Solution<W>, Error> {
    let mut used = parts.iter().flatten().map(|&arc| Wide::from(weights[arc].clone()));
    let weight = used.try_fold(Wide::zero(), |sum, weight| sum.try_add(&weight))?;
    Ok(Solution::new(parts, weight.to_weight()?))
}
