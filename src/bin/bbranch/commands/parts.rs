//! `bbranch pack`, `cover` and `decompose`.

use matroids::Weight;
use matroids::packing::{self, Problem};
use matroids::weight::{Class, Wide};

use super::Instance;
use crate::answer::{Answer, Report, Value};
use crate::arguments::Pack;
use crate::failure::{Failure, Result};
use crate::input::exact_count;

/// The most vertices times parts under `--indegrees`, where a short file can stand for many zeros.
const MAX_INDEGREES: usize = 1 << 28;

impl Instance<'_> {
    pub(super) fn pack<W: Weight + Into<Value>>(
        &self,
        flags: &Pack,
        weights: &[W],
    ) -> Result<Report> {
        let problem = self.packing_problem(flags)?.capacities(&self.capacities);
        if flags.min_cost {
            return self.pack_cheapest(&problem, weights);
        }
        if let Some(arc) = weights.iter().position(|weight| weight.class() != Class::Finite) {
            return Err(self.network.failure_at(arc, "an infinite weight needs --min-cost"));
        }
        self.run(
            || {
                let parts = problem.solve_unweighted()?;
                let mut used = parts.iter().flatten().map(|&arc| Wide::from(weights[arc].clone()));
                let weight = used.try_fold(Wide::zero(), |sum, weight| sum.try_add(&weight))?;
                Ok((parts, weight.to_weight()?))
            },
            |(parts, _)| problem.verify_unweighted(parts),
            |violation| problem.verify_infeasible_unweighted(violation),
            |(parts, weight)| Answer::Packing { parts, weight: weight.into() },
        )
    }

    fn pack_cheapest<W: Weight + Into<Value>>(
        &self,
        problem: &Problem,
        weights: &[W],
    ) -> Result<Report> {
        let problem = problem.clone().minimize();
        self.run(
            || problem.solve(weights),
            |solution| {
                let (_, certificate) = problem.solve_certified(weights)?;
                problem.verify(weights, solution, &certificate)
            },
            |violation| problem.verify_infeasible(weights, violation),
            |solution| {
                let (parts, weight) = solution.into_inner();
                Answer::Packing { parts, weight: weight.into() }
            },
        )
    }

    fn packing_problem(&self, flags: &Pack) -> Result<Problem<'_>> {
        let graph = &self.network.graph;
        let vertex_count = graph.vertex_count();
        match (&self.indegrees, self.root.zip(flags.k)) {
            (Some(table), _) if table.width.saturating_mul(vertex_count) > MAX_INDEGREES => {
                let limit = format!("vertices times parts may be at most {MAX_INDEGREES}");
                Err(Failure::new(limit).within("--indegrees"))
            }
            (Some(table), _) => {
                let parts = (0..table.width).map(|part| table.column(part, vertex_count, 0));
                Ok(Problem::with_indegrees(graph, parts))
            }
            (None, Some((root, part_count))) => Ok(Problem::rooted(graph, root, part_count)),
            (None, None) => Err(Failure::new("give -k and --root, or --indegrees")),
        }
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

    pub(super) fn decompose(&self, part_count: usize) -> Result<Report> {
        let (graph, b) = (&self.network.graph, &self.capacities);
        let multiplicity = |arc| {
            let value = Value::of(&self.weights, arc);
            let count = match value {
                Value::Integer(value) => usize::try_from(value).ok(),
                Value::Float(value) => exact_count(value),
            };
            count.ok_or_else(|| {
                let range = format!("a whole number from 0 to {}", usize::MAX);
                self.network.failure_at(arc, format!("the multiplicity {value} is not {range}"))
            })
        };
        let counts: Vec<usize> = (0..graph.arc_count()).map(multiplicity).collect::<Result<_>>()?;
        self.run(
            || packing::decompose(graph, b, &counts, part_count),
            |parts| packing::verify_decomposition(graph, b, &counts, part_count, parts),
            |violation| packing::verify_no_decomposition(graph, b, &counts, part_count, violation),
            Answer::Decomposition,
        )
    }
}
