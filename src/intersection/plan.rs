//! Which search runs, and from which start.

use super::instance::{Costs, Found, Instance, Stop, doubt};
use super::phases::{self, Flow, Start};
use super::sides::{Description, Form, Sides};
use super::{networks, paths};
use crate::matroid::FlowNetwork;

/// Single paths are worth a try where one side lists replacements from this many elements at most.
const SMALL_GROUP: usize = 64;

/// A matroid that takes this many passes over its elements for the replacements of one member is as
/// slow to give all its circuits.
const COSTLY_PASSES: usize = 8;

/// About what phases cost, as the arcs that single paths could scan for each element in that time.
const PHASES_IN_ARCS: usize = 200;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Plan {
    /// For two networks and equal costs.
    MaximumFlow,
    /// One shortest path at a time. With a budget, they give way to phases rather than exceed it.
    Paths {
        arcs_per_element: Option<usize>,
    },
    Phases(Start),
}

impl Plan {
    const PATHS: Self = Self::Paths { arcs_per_element: None };

    /// The plan for a problem, or the next one if the last has stopped for some `cause`.
    fn new(instance: &Instance, sides: Option<&Sides>, costs: Costs, cause: Option<Stop>) -> Self {
        let Some(sides) = sides.filter(|_| matches!(cause, None | Some(Stop::LongPaths))) else {
            return Self::PATHS;
        };
        let (is_weighted, both) = (costs.values().is_some(), sides.networks());
        if !is_weighted && both.is_some_and(networks::fit) {
            return Self::MaximumFlow;
        }
        if let (Some(last), Some(costs)) = (instance.last_ending(), costs.values())
            && last.is_near(sides, instance.allowed.count_ones(..), costs)
        {
            return Self::Phases(Start::Recalled);
        }
        let networks = sides.descriptions.each_ref().map(Description::network);
        let is_large = networks.map(|network| network.is_some_and(FlowNetwork::has_large_quotas));
        let start = if is_weighted && !is_large[0] && Start::Auction.fits(sides) {
            Start::Auction
        } else if is_large[1] && Start::Prices.fits(sides) {
            Start::Prices
        } else {
            Start::Greedy
        };
        let may_stay_local = networks.iter().any(|network| network.is_none_or(has_forced_groups));
        // Single paths would find replacements slowly where only circuits are offered.
        if cause.is_some()
            || sides.are_guessed.contains(&true)
            || is_large.contains(&true)
            || !may_stay_local
        {
            return Self::Phases(start);
        }

        // Searches from one source at a time beat phases that have to find all circuits anew, or that
        // start from far too great a size.
        let size = instance.allowed.len();
        let [one, other] = instance.matroids.map(|m| m.independent_set().replacement_cost());
        let [cheap, dear] = [one.min(other), one.max(other)];
        if dear / COSTLY_PASSES > size && cheap / COSTLY_PASSES <= size {
            Self::PATHS
        } else if cheap <= SMALL_GROUP && dear < size {
            Self::Paths { arcs_per_element: Some(PHASES_IN_ARCS) }
        } else {
            Self::Phases(start)
        }
    }
}

impl Start {
    fn fits(self, sides: &Sides) -> bool {
        let forms = sides.descriptions.each_ref().map(|side| side.network().map(FlowNetwork::form));
        match self {
            Self::Greedy => true,
            Self::Recalled => forms[1].is_some(),
            Self::Auction => forms == [Some(Form::Quotas); 2],
            Self::Prices => matches!(
                forms,
                [None | Some(Form::Quotas), Some(Form::Quotas | Form::NestedQuotas)]
            ),
        }
    }
}

/// Whether many groups have no more elements than their quotas. They then tend to compete for the same
/// few partners, and the rank says little about the size of the answer.
fn has_forced_groups(network: &FlowNetwork) -> bool {
    if network.entries.len() > SMALL_GROUP * network.node_count {
        return false;
    }
    let mut sizes = vec![0; network.node_count];
    network.entries.iter().for_each(|&node| sizes[node as usize] += 1);
    let is_forced = |tail: u32, capacity| (1..=capacity).contains(&sizes[tail as usize]);
    let forced = network.links.iter().filter(|link| is_forced(link.tail, link.capacity));
    forced.count() > network.links.len() / 12
}

impl<'a> Instance<'a> {
    /// A largest common set, and its witness.
    pub(super) fn largest(&self) -> Result<(Vec<usize>, Vec<usize>), Stop> {
        let found = Self::new(self.matroids, self.allowed, self.watch).search(Costs::Equal)?;
        Ok((found.elements, found.witness.unwrap_or_default()))
    }

    /// The best set. Only the causes named here change the plan.
    pub(super) fn search(&self, costs: Costs) -> Result<Found<i64>, Stop> {
        let (mut cause, mut may_guess) = (None, true);
        loop {
            let sides = Sides::new(self, may_guess);
            let plan = Plan::new(self, sides.as_ref(), costs, cause);
            let is_given_up =
                sides.is_none() || cause.is_some_and(|cause| cause != Stop::LongPaths);
            if is_given_up && matches!(costs, Costs::Rounded { .. }) {
                // Nothing would tell which elements are unsettled.
                return Err(Stop::Undescribed);
            }
            match (plan, self.run(plan, sides, costs)) {
                (_, Err(Stop::WrongGuess)) if may_guess => may_guess = false,
                (Plan::Paths { .. }, Err(Stop::LongPaths)) => cause = Some(Stop::LongPaths),
                (Plan::Phases(_), Err(Stop::Undescribed)) => cause = Some(Stop::Undescribed),
                // A user's description may be false where the oracle is sound.
                (Plan::Phases(_), Err(Stop::BrokenOracle)) if !self.is_built_in() => {
                    cause = Some(Stop::BrokenOracle)
                }
                (_, outcome) => return outcome,
            }
        }
    }

    /// Passes an answer on if it is independent in the matroids whose quotas were guessed.
    fn confirmed(&self, found: Found<i64>, are_guessed: [bool; 2]) -> Result<Found<i64>, Stop> {
        let holds = |side: usize| {
            !are_guessed[side]
                || self.matroids[side].rank_of(&found.elements) == Ok(found.elements.len())
        };
        if holds(0) && holds(1) { Ok(found) } else { Err(Stop::WrongGuess) }
    }

    pub(super) fn run(
        &self,
        plan: Plan,
        sides: Option<Sides>,
        costs: Costs,
    ) -> Result<Found<i64>, Stop> {
        Stop::check_interrupt(self.watch)?;
        let are_guessed = sides.as_ref().map_or([false; 2], |sides| sides.are_guessed);
        let sides = sides.ok_or(Stop::Undescribed);
        let per_element = match plan {
            Plan::MaximumFlow => {
                let found = networks::largest(self, sides?.networks().ok_or(Stop::Undescribed)?)?;
                return self.confirmed(found, are_guessed);
            }
            Plan::Phases(start) => {
                return self.confirmed(phases::solve(self, sides?, costs, start)?, are_guessed);
            }
            Plan::Paths { arcs_per_element } => arcs_per_element.unwrap_or(usize::MAX),
        };
        let budget = per_element.saturating_mul(self.allowed.len());
        let (costs, roughness) = match costs {
            Costs::Equal => {
                let found = paths::solve(self, &vec![(); self.allowed.len()], budget)?;
                return found.convert(|()| Some(0));
            }
            Costs::Exact(costs) => return paths::solve(self, costs, budget),
            Costs::Rounded { costs, roughness } => (costs, roughness),
        };
        let found = paths::solve(&Self { is_proved: true, ..*self }, costs, budget)?;
        let mut flow = Flow::new(self, sides?, Some(costs))?;
        flow.adopt(&found, self.goal)?;
        let doubt = doubt(roughness, found.elements.len(), costs.len());
        Ok(Found { unsettled: flow.unsettled(doubt)?, ..found })
    }
}

#[cfg(test)]
mod tests;
