//! Successive shortest paths, one at a time, for any two matroids.
//!
//! | term | meaning |
//! |---|---|
//! | share | the part of an element's gain that counts in one matroid; the two shares sum to the gain |
//! | floor | the share at which a matroid is indifferent to holding an element |
//! | greedy set | the first matroid's set |
//! | common set | the second matroid's set, which lies inside the greedy set |
//! | source | an element of the greedy set that is not yet in the common set |
//! | exchange arc | from a member of the greedy set to an element that can replace it, or from an element to a member of the common set that it can replace; its length is the share that this loses |
//!
//! **Invariant.** Each set is the best independent set of its matroid under its shares, counted from
//! its floor. So no arc has a negative length, and when no source is left the common set is optimal.
//!
//! Each source takes one run of Dijkstra's algorithm, which asks the matroids for arcs only where it
//! goes. A path ends where the common set can take an element, or the greedy set drops one.
//!
//! **A run by hand.** Elements a, b and c have the gains 5, 4 and 2. The first matroid allows only
//! one of b and c, and the second only one of a and b. All gain starts as the first matroid's share.
//!
//! | source | shortest path | first shares | second shares | greedy set | common set |
//! |---|---|---|---|---|---|
//! | | | 5, 4, 2 | 0, 0, 0 | a, b | |
//! | a | a is taken, at length 0 | 5, 4, 2 | 0, 0, 0 | a, b | a |
//! | b | b → c, which is taken, at length 2 | 3, 2, 2 | 2, 2, 0 | a, c | a, c |
//!
//! Dropping b would have cost 4. The search also reached a, at distance 0, so both moved by 2.

mod augment;
mod budget;
mod exchange_graph;
mod extend;
mod labels;
mod length;

use self::augment::Dropping;
use self::exchange_graph::{COMMON, ExchangeGraph, GREEDY};
pub(super) use self::length::Length;
use self::length::{Order, ascending};
use super::instance::{Found, Goal, Instance, Stop};
use crate::IndependentSet;
use crate::matroid::is_subset;
use crate::structures::Sort;
use crate::structures::sets;

/// How many circuits of each matroid are compared, when nothing else tells them apart.
const PROBES: usize = 4;

/// Solves for these costs, unless that looks like more than `budget` arcs.
pub(super) fn solve<N: Length>(
    instance: &Instance,
    costs: &[N],
    budget: usize,
) -> Result<Found<N>, Stop> {
    let (Instance { matroids, allowed, goal, is_proved, watch, .. }, ground_size) =
        (*instance, costs.len());
    let mut ranking =
        Vec::from_iter(allowed.ones().map(|element| (costs[element].clone(), element)));
    ranking.sort_ascending();
    let mut sets = matroids.map(|matroid| matroid.independent_set());
    // Without weights, short circuits do not tell which order takes fewer calls.
    let probed =
        ranking.iter().map(|&(_, element)| element).filter(|_| N::ORDER == Order::NearestFirst);
    let first = greedy_side(&mut sets, probed);
    sets.swap(GREEDY, first);
    let mut graph =
        ExchangeGraph::new(sets, ground_size, &ranking, budget::Budget::new(budget, watch))?;

    let mut witness = None;
    match goal {
        Goal::AnySize => {
            let worthwhile = ranking.iter().take_while(|(cost, _)| *cost < N::zero());
            let sources = graph.fill_greedily(worthwhile.map(|&(_, element)| element));
            graph.floors[GREEDY] = Some(N::zero());
            graph.augment_all(&sources, Dropping::IfNoLonger)?;
        }
        Goal::Largest => {
            if N::ORDER == Order::BreadthFirst {
                graph.fill_both(ranking.iter().map(|&(_, element)| element))?;
            }
            let sources = graph.fill_greedily(ranking.iter().map(|&(_, element)| element));
            let is_blocked = solve_largest(&mut graph, &sources)?;
            // The common set spans the blocked elements, and the greedy set spans the others.
            witness = Some(
                allowed
                    .ones()
                    .filter(|&element| is_blocked[element] == (first == COMMON))
                    .collect(),
            );
        }
        Goal::Exactly(size) => {
            graph.floors[GREEDY] =
                ranking.first().map(|&(_, best)| graph.share(GREEDY, best).clone());
            solve_size(&mut graph, size)?;
        }
    }
    let elements = sets::ascending(graph.sets[COMMON].elements().iter().copied());
    if !is_subset(&elements, ground_size) {
        return Err(Stop::BrokenOracle);
    }
    let shares = is_proved
        .then(|| (0..ground_size).map(|element| graph.share(first, element).clone()).collect());
    Ok(Found { elements, witness, shares, unsettled: Vec::new() })
}

/// The matroid that is to hold the greedy set. It is asked for replacements, which an oracle finds
/// far sooner if its circuits are short.
fn greedy_side(
    sets: &mut [Box<dyn IndependentSet + '_>; 2],
    ranking: impl Iterator<Item = usize> + Clone,
) -> usize {
    let mut costs = sets.each_ref().map(|set| set.replacement_cost());
    if costs == [sets[0].ground_size(); 2] {
        costs = sets.each_mut().map(|set| {
            let (mut circuits, mut count) = (Vec::new(), 0);
            for element in ranking.clone() {
                if !set.insert(element) {
                    let known = circuits.len();
                    set.circuit(element, &mut circuits);
                    count += usize::from(circuits.len() > known);
                }
                if count == PROBES {
                    break;
                }
            }
            for member in set.elements().to_vec() {
                set.remove(member);
            }
            circuits.len() * PROBES / count.max(1)
        });
    }
    usize::from(costs[1] < costs[0])
}

/// First takes as many elements as possible, and then drops the sources that had no path. Returns
/// which elements those sources reached.
fn solve_largest<N: Length>(
    graph: &mut ExchangeGraph<N>,
    sources: &[usize],
) -> Result<Vec<bool>, Stop> {
    // No later path can pass what a failed search has reached, so that is hidden meanwhile.
    let (mut surplus, mut blocked, mut total_length) = (Vec::new(), Vec::new(), N::zero());
    for (&source, remaining) in sources.iter().zip((0..sources.len()).rev()) {
        let length = graph.augment(source, Dropping::Never)?;
        graph.budget.forecast(length.is_some(), remaining)?;
        match length {
            Some(_) if surplus.is_empty() => {}
            Some(length) => total_length = total_length.plus(&length).ok_or(Stop::Overflow)?,
            None => {
                surplus.push(source);
                blocked.extend(
                    graph
                        .labels
                        .hide_settled()
                        .into_iter()
                        .map(|element| (element, total_length.clone())),
                );
            }
        }
    }
    // No arc leaves the blocked elements. Taking them to have been at distance zero in every later
    // search keeps the arcs into them from being negative.
    let mut is_blocked = vec![false; graph.labels.nodes.len()];
    for (element, length_before) in blocked {
        is_blocked[element] = true;
        graph.labels.show(element);
        graph.shift(GREEDY, element, &total_length.minus(&length_before).ok_or(Stop::Overflow)?)?;
    }
    let members = graph.sets[GREEDY].elements().iter().filter(|&&member| member < is_blocked.len());
    graph.floors[GREEDY] =
        members.map(|&member| graph.share(GREEDY, member)).min_by(ascending).cloned();
    graph.augment_all(&surplus, Dropping::IfNoLonger)?;
    Ok(is_blocked)
}

/// In rounds, lets the greedy set take as many elements as are missing. The set ends up smaller only
/// if none of this size exists.
fn solve_size<N: Length>(graph: &mut ExchangeGraph<N>, size: usize) -> Result<(), Stop> {
    let mut missing = size;
    while missing > 0 {
        let sources = graph.extend(missing)?;
        if sources.len() < missing {
            break;
        }
        // The nearest source has a path of length zero, so insisting on it loses nothing.
        graph.augment(sources[0], Dropping::Never)?.ok_or(Stop::BrokenOracle)?;
        graph.augment_all(&sources[1..], Dropping::IfShorter)?;
        let left = size.saturating_sub(graph.sets[COMMON].elements().len());
        missing = Some(left).filter(|&left| left < missing).ok_or(Stop::BrokenOracle)?;
    }
    Ok(())
}
