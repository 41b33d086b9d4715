//! `bbranch solve`.

use std::collections::HashSet;
use std::num::NonZeroUsize;

use matroids::branching::{Problem, Solution, min_arborescence_reachable};
use matroids::in_matroid::Partition;
use matroids::weight::Class;
use matroids::{Error, InMatroid, Rejection, Sense, Weight};

use super::Instance;
use crate::answer::{Answer, Choice, Report, Value};
use crate::arguments::Solve;
use crate::failure::{Failure, Result};

impl Instance<'_> {
    pub(super) fn solve<W: Weight + Into<Value>>(
        &self,
        flags: &Solve,
        weights: &[W],
    ) -> Result<Report> {
        if flags.bottleneck && self.root.is_none() && self.indegrees.is_none() {
            return Err(Failure::new("--bottleneck needs --root or --indegrees"));
        }
        let problem = self.problem(flags, weights)?;
        let report = if self.network.groups.is_empty() {
            self.solve_problem(flags, problem, weights)?
        } else {
            let quota = flags.quota.map_or(1, NonZeroUsize::get);
            let groups =
                Partition::from_labels_with(&self.capacities, &self.network.groups, |_| quota);
            self.solve_problem(flags, problem.in_matroid(groups), weights)?
        };
        match (&report.answer, self.root) {
            (Answer::Infeasible(_), Some(root)) if !flags.reachable => {
                let unreached =
                    self.reached(root, weights)?.iter().filter(|&&is_reached| !is_reached).count();
                if unreached > 0 {
                    let (all, way) = (
                        self.network.labels.len(),
                        if self.network.is_reversed { "to" } else { "from" },
                    );
                    self.console.say(format_args!("note: {unreached} of {all} vertices have no path {way} the root; --reachable spans the others"));
                }
            }
            (Answer::Best(best), None)
                if best.arcs.is_empty()
                    && flags.min
                    && !flags.largest
                    && self.indegrees.is_none()
                    && !weights.is_empty() =>
            {
                self.console.say("note: the lightest answer is empty, as no arc can lower the weight; --root V or --largest asks for a spanning one");
            }
            _ => {}
        }
        Ok(report)
    }

    /// For each vertex, whether arcs of finite weight lead there from the root.
    fn reached<W: Weight>(&self, root: usize, weights: &[W]) -> Result<Vec<bool>> {
        let graph = &self.network.graph;
        let masks = Vec::from_iter(
            weights
                .iter()
                .map(|weight| if weight.class() == Class::Finite { 0.0 } else { f32::INFINITY }),
        );
        let parents =
            min_arborescence_reachable(graph, &masks, root).and_then(|tree| tree.parents(graph));
        let parents = parents.map_err(|error| self.explain(error))?.into_iter().enumerate();
        Ok(parents.map(|(vertex, parent)| vertex == root || parent.is_some()).collect())
    }

    fn solve_problem<W: Weight + Into<Value>, M: InMatroid + Clone>(
        &self,
        flags: &Solve,
        problem: Problem<M>,
        weights: &[W],
    ) -> Result<Report> {
        let verify_infeasible = |violation: &_| problem.verify_infeasible(weights, violation);
        match flags.top {
            Some(count) => self.run(
                || {
                    self.console.counted_stage("ranking", count.get());
                    let best = problem.ranking(weights)?.take(count.get());
                    best.inspect(|_| self.console.step()).collect()
                },
                |ranking: &Vec<_>| {
                    verify_ranking(&problem, sense(flags), flags.largest, weights, ranking)
                },
                verify_infeasible,
                |ranking| Answer::Ranking(ranking.iter().map(choice).collect()),
            ),
            None if flags.bottleneck => self.run(
                || {
                    let bottleneck = problem.bottleneck(weights)?;
                    let within = problem.clone().forbid(bottleneck.worse(weights));
                    Ok((within.solve(weights)?, bottleneck, within))
                },
                |(best, bottleneck, within)| {
                    problem
                        .verify_bottleneck(weights, bottleneck)
                        .and_then(|()| verify_best(within, weights, best))
                },
                verify_infeasible,
                |(best, bottleneck, _)| {
                    Answer::Best(Choice {
                        worst: bottleneck.worst().cloned().map(Into::into),
                        ..choice(&best)
                    })
                },
            ),
            None => self.run(
                || problem.solve(weights),
                |solution| verify_best(&problem, weights, solution),
                verify_infeasible,
                |solution| Answer::Best(choice(&solution)),
            ),
        }
    }

    fn problem<W: Weight>(&self, flags: &Solve, weights: &[W]) -> Result<Problem<'_>> {
        let graph = &self.network.graph;
        let problem = Problem::new(graph).capacities(&self.capacities).sense(sense(flags));
        Ok(match (self.root, &self.indegrees) {
            (Some(root), _) if flags.reachable => {
                let reached = self.reached(root, weights)?;
                let indegree = |v: usize| {
                    if reached[v] && v != root { self.capacities.capacity(v) } else { 0 }
                };
                let outside = graph.arcs().enumerate().filter(|(_, (tail, _))| !reached[*tail]);
                problem
                    .indegrees((0..reached.len()).map(indegree))
                    .forbid(outside.map(|(arc, _)| arc))
            }
            (Some(root), _) if flags.single_root => problem.single_root(root),
            (Some(root), _) => problem.root(root),
            (None, Some(table)) => problem.indegrees(table.column(0, graph.vertex_count(), 0)),
            (None, None) if flags.largest => problem.largest(),
            (None, None) => problem,
        })
    }
}

fn sense(flags: &Solve) -> Sense {
    if flags.min { Sense::Minimize } else { Sense::Maximize }
}

fn choice<W: Weight + Into<Value>>(solution: &Solution<W>) -> Choice {
    Choice { arcs: solution.arcs().to_vec(), weight: solution.weight().clone().into(), worst: None }
}

/// Any optimal certificate proves any optimal solution, so it can come from a second run, which
/// keeps it out of `solve_seconds`.
fn verify_best<W: Weight>(
    problem: &Problem<impl InMatroid>,
    weights: &[W],
    solution: &Solution<W>,
) -> Result<(), Error> {
    let (_, certificate) = problem.solve_certified(weights).map_err(|error| match error {
        Error::Infeasible(violation) => Rejection::Violated { part: None, violation }.into(),
        other => other,
    })?;
    problem.verify(weights, solution, &certificate)
}

/// Checks that the first solution is optimal, and that the others are distinct solutions in order.
fn verify_ranking<W: Weight>(
    problem: &Problem<impl InMatroid + Clone>,
    sense: Sense,
    same_size: bool,
    weights: &[W],
    ranking: &[Solution<W>],
) -> Result<(), Error> {
    let reject = |reason: &str| Err(Rejection::Unproven { reason: reason.to_owned() }.into());
    let Some((best, others)) = ranking.split_first() else { return reject("the ranking is empty") };
    verify_best(problem, weights, best)?;
    let mut seen = HashSet::from([best.arcs()]);
    for (previous, solution) in ranking.iter().zip(others) {
        let arcs = solution.arcs();
        if !seen.insert(arcs) {
            return reject("the ranking repeats a solution");
        }
        if same_size && arcs.len() != best.arcs().len() {
            return reject("the ranked solutions differ in size");
        }
        let (earlier, later) = (previous.weight(), solution.weight());
        let (low, high) =
            if sense == Sense::Minimize { (earlier, later) } else { (later, earlier) };
        let mut rounding = previous.arcs().iter().chain(arcs).map(|&arc| weights[arc].tolerance());
        let ceiling = rounding.try_fold(high.clone(), |sum, error| sum.try_add(&error));
        if ceiling.is_some_and(|ceiling| *low > ceiling) {
            return reject("the ranking is out of order");
        }
        // A solution is the optimum of the problem that allows no other.
        let rest = (0..weights.len()).filter(|arc| arcs.binary_search(arc).is_err());
        let pinned = problem.clone().require(arcs.iter().copied()).forbid(rest);
        verify_best(&pinned, weights, solution)?;
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use matroids::Digraph;

    use super::*;

    fn accepts(largest: bool, ranking: &[(&[usize], i64)]) -> bool {
        let (graph, weights) =
            Digraph::with_weights(2, [(0, 1, 5), (0, 1, 3), (1, 0, -4)]).unwrap();
        let problem = if largest { Problem::new(&graph).largest() } else { Problem::new(&graph) };
        let solution = |&(arcs, weight): &(&[usize], i64)| Solution::new(arcs.to_vec(), weight);
        let ranking: Vec<_> = ranking.iter().map(solution).collect();
        match verify_ranking(&problem, Sense::Maximize, largest, &weights, &ranking) {
            Ok(()) => true,
            Err(Error::Rejected(_)) => false,
            Err(other) => panic!("{other}"),
        }
    }

    #[test]
    fn a_tampered_ranking_is_rejected() {
        assert!(accepts(false, &[(&[0], 5), (&[1], 3), (&[], 0), (&[2], -4)]));
        assert!(!accepts(false, &[]));
        assert!(!accepts(false, &[(&[1], 3)]), "not optimal");
        assert!(!accepts(false, &[(&[0], 5), (&[0], 5)]), "repeated");
        assert!(!accepts(false, &[(&[0], 5), (&[], 0), (&[1], 3)]), "out of order");
        assert!(!accepts(false, &[(&[0], 5), (&[1], 4)]), "wrong weight");
        assert!(!accepts(false, &[(&[0], 5), (&[0, 2], 1)]), "a cycle");
        assert!(!accepts(true, &[(&[0], 5), (&[], 0)]), "too small");
    }
}
