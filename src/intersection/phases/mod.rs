//! The primal–dual method in phases, for matroids that describe their exchanges compactly.
//!
//! A common set is a flow. Each unit leaves the first matroid's hub, crosses that matroid's side of
//! the graph, the arc of one element, and the second side, and ends at the second hub.
//!
//! | term | meaning |
//! |---|---|
//! | side | a matroid's [`FlowNetwork`](crate::matroid::FlowNetwork), or else a *port* for each element, with the exchange arcs of an independent set |
//! | potential | a price on a node. At the end of an element's arc, it is that matroid's share of the gain |
//! | length | an arc's reduced cost: its cost, plus the potential of its tail, less that of its head |
//! | tight | of length zero |
//! | excess | inflow less outflow. It is positive at a *source* and negative at a *sink* |
//! | idle | an element that neither the flow nor an independent set uses |
//!
//! **Invariant.** No arc with room has a negative length. So once no node has an excess, the flow is
//! the cheapest of its size, and the potentials are a weight splitting that proves it.
//!
//! A phase runs Dijkstra's algorithm from all sources at once, moves the potentials so that a shortest
//! path to each sink is tight, and sends flow along as many tight paths as it can. Phases run forwards
//! and backwards. Each typically removes a third of the excess, so a few dozen suffice.
//!
//! **A run by hand.** Workers A and B take the jobs x and y, at the costs Ax = 1, Ay = 3, Bx = 2 and
//! By = 7. The workers are the first side.
//!
//! | step | chosen | potentials of A, B, x, y | excess |
//! |---|---|---|---|
//! | each worker takes the cheapest job | Ax, Bx | −1, −2, 0, 0 | +1 at x, −1 at y |
//! | forwards: x, A and B are at distance 0, and y at 2 | Ax, Bx | −3, −4, −2, 0 | the same |
//! | x → A → y is tight, and carries a unit | Ay, Bx | the same | none |
//!
//! | file | job |
//! |---|---|
//! | `start` | the first flow |
//! | `graph`, `flow`, `exchanges` | the state |
//! | `dijkstra`, `queue`, `augment` | one phase |
//! | `demands` | many units at once for one sink |
//! | `turns` | its direction |
//! | `horizon` | fewer elements |
//! | `scaling` | fewer phases, where they stall |
//! | `residual` | what rounded costs leave open |

mod augment;
mod demands;
mod dijkstra;
mod exchanges;
mod flow;
mod graph;
mod horizon;
mod queue;
mod residual;
mod scaling;
mod start;
mod turns;

use self::augment::Augmenter;
use self::dijkstra::{Dijkstra, Reach};
pub(super) use self::flow::Flow;
use self::graph::{BACKWARD, Direction, FORWARD, HUBS};
use self::horizon::Horizon;
use self::scaling::Schedule;
pub(super) use self::start::{Ending, Memory, Start};
use self::turns::Turns;
use super::instance::{Costs, Found, Goal, Instance, Stop, doubt};
use super::sides::Sides;

/// For the goal `Largest` the size is a guess, from the ranks. If that is too high, phases stall
/// before they can show it. They then ask for a largest set without costs.
pub(super) fn solve<'a>(
    instance: &Instance<'a>,
    sides: Sides<'a>,
    costs: Costs<'a>,
    start: Start,
) -> Result<Found<i64>, Stop> {
    let wanted = match instance.goal {
        Goal::AnySize => None,
        Goal::Largest => Some(usize::MAX),
        Goal::Exactly(size) => Some(size),
    };

    let mut flow = Flow::new(instance, sides, costs.values())?;

    let mut asked = None;
    let started = flow.start(start, instance.last_ending().as_deref(), wanted, &mut || {
        Ok(asked.insert(instance.largest()?).0.len())
    })?;

    let is_witnessed =
        instance.goal == Goal::Largest && (instance.is_proved || costs.values().is_none());
    let spanned =
        |side| if side == flow.first { instance.allowed.ones().collect() } else { Vec::new() };
    let witness = started.spanned_side.filter(|_| is_witnessed).map(spanned);
    flow.price_all()?;
    let is_size_a_guess =
        asked.is_none() && instance.goal == Goal::Largest && costs.values().is_some();
    // Recalled prices move little, so fewer idle elements matter.
    let rivals = if start == Start::Recalled { started.size / 4 } else { started.size * 3 / 2 };
    let mut phases = Phases {
        horizon: Horizon::new(&mut flow, rivals),
        flow,
        size: started.size,
        missing: started.missing,
        witness: asked.map(|(_, witness)| witness).or(witness),
        unasked: is_size_a_guess.then_some(*instance),
        unbalanced: Vec::new(),
        dijkstra: Dijkstra::default(),
        augmenter: Augmenter::default(),
    };

    phases.balance()?;
    if phases.missing > 0 {
        phases.set_size(phases.size + phases.missing);
        phases.balance()?;
    }

    let Phases { mut flow, horizon, witness, .. } = phases;
    flow.unload();
    debug_assert!(!instance.is_built_in() || flow.is_optimal());
    let mut unsettled = Vec::new();
    if let Costs::Rounded { roughness, .. } = costs {
        unsettled = flow.unsettled(doubt(roughness, flow.chosen.count_ones(..), flow.len()))?;
    } else if instance.is_proved && horizon.limit.is_some() {
        flow.price_all()?;
    }
    if let Some(memory) = instance.memory {
        memory.replace(flow.ending());
    }

    Ok(Found {
        elements: flow.ids(flow.chosen.ones()),
        witness: witness.filter(|_| is_witnessed),
        shares: (instance.is_proved || !unsettled.is_empty()).then(|| flow.shares(instance.goal)),
        unsettled,
    })
}

struct Phases<'a> {
    flow: Flow<'a>,
    horizon: Horizon,
    /// How much should flow, and how much more to try once it does.
    size: usize,
    missing: usize,
    /// A set that shows that no more than the two together can flow.
    witness: Option<Vec<usize>>,
    /// The instance, while its greatest size is needed and has not been asked for.
    unasked: Option<Instance<'a>>,
    /// The sources and the sinks.
    unbalanced: Vec<u32>,
    dijkstra: Dijkstra,
    augmenter: Augmenter,
}

impl Phases<'_> {
    /// Runs phases until no node has an excess under the exact costs.
    fn balance(&mut self) -> Result<(), Stop> {
        let mut schedule = Schedule::new();
        loop {
            let scale = match self.balance_at_scale(&mut schedule)? {
                Some(coarser) => coarser,
                None if self.flow.scale == 0 => return Ok(()),
                None => schedule.finer(self.flow.scale),
            };
            self.flow.rescale(scale)?;
            self.horizon = Horizon::new(&mut self.flow, self.size);
        }
    }

    /// Runs phases until no node has an excess, or they stall. Then returns a coarser scale.
    fn balance_at_scale(&mut self, schedule: &mut Schedule) -> Result<Option<u32>, Stop> {
        let mut excess = self.find_unbalanced();
        let mut turns = Turns::default();
        while excess > 0 {
            let direction = turns.direction;
            schedule.count_phase(self.flow.len())?;
            self.flow.load();
            self.flow.update_exchanges()?;
            Stop::check_interrupt(self.flow.watch)?;
            let (reach, sent) = match direction {
                FORWARD => self.phase::<FORWARD, BACKWARD>()?,
                _ => self.phase::<BACKWARD, FORWARD>()?,
            };
            turns.advance(sent as f64 / excess as f64);
            let has_other_excess = match &reach.all_reachable {
                Some(reached) => self.give_up_beyond(reached, direction).map(|()| true)?,
                None => self.horizon.advance(&mut self.flow, &reach)?,
            };
            self.unbalanced.retain(|&node| self.flow.graph.nodes[node as usize].excess != 0);
            let before = excess;
            excess = if has_other_excess { self.find_unbalanced() } else { excess - sent };
            // The last phases say nothing of the pace on an excess that pricing has multiplied, nor does one
            // that the horizon held back.
            if reach.all_reachable.is_some() || excess > 2 * before {
                schedule.forget_progress();
            } else if sent > 0
                && !reach.is_cut_short
                && let Some(coarser) =
                    schedule.after_phase(self.flow.scale, [sent, excess], reach.radius)
            {
                if !self.correct_size()? {
                    return Ok(Some(coarser));
                }
                excess = self.find_unbalanced();
            }
        }
        Ok(None)
    }

    fn phase<const DIRECTION: Direction, const OPPOSITE: Direction>(
        &mut self,
    ) -> Result<(Reach, usize), Stop> {
        let Flow { graph, members, .. } = &mut self.flow;
        let reach = self.dijkstra.run::<DIRECTION>(graph, &self.unbalanced, self.horizon.limit)?;
        let ranks = self.dijkstra.rank_count();
        let filled = self.dijkstra.demands.fill(graph, &mut self.unbalanced, DIRECTION);
        let sent = filled + self.augmenter.run::<OPPOSITE>(graph, ranks, &self.unbalanced, members);
        self.dijkstra.forget(graph);
        // Only a matroid that breaks its contract can hide a path that was just found.
        if sent == 0 && reach.sinks > 0 { Err(Stop::BrokenOracle) } else { Ok((reach, sent)) }
    }

    /// Lists the sources and sinks, and returns the excess of the sources.
    fn find_unbalanced(&mut self) -> usize {
        let nodes = &self.flow.graph.nodes[..self.flow.graph.lasting];
        self.unbalanced.clear();
        self.unbalanced
            .extend((0..).zip(nodes).filter(|(_, node)| node.excess != 0).map(|(index, _)| index));
        self.unbalanced.iter().map(|&node| nodes[node as usize].excess.max(0) as usize).sum()
    }

    fn set_size(&mut self, size: usize) {
        self.flow.graph.transfer(HUBS, self.size as i32 - size as i32);
        (self.size, self.missing) = (size, 0);
    }

    /// No arc leaves the nodes that a search has reached, so their excess can never flow. Takes it off
    /// the size, and keeps the cut as the witness.
    fn give_up_beyond(&mut self, reached: &[bool], direction: Direction) -> Result<(), Stop> {
        let is_on_source_side = |node: u32| reached[node as usize] == (direction == FORWARD);
        let trapped = self.unbalanced.iter().filter(|&&node| is_on_source_side(node));
        let trapped =
            trapped.map(|&node| self.flow.graph.nodes[node as usize].excess).sum::<i32>() as usize;
        if HUBS.map(is_on_source_side) != [true, false] || !(1..=self.size).contains(&trapped) {
            return Err(Stop::BrokenOracle);
        }
        let is_inside =
            |&at: &usize| is_on_source_side(self.flow.ends[0][at]) == (self.flow.first == 1);
        self.witness = Some(self.flow.ids((0..self.flow.len()).filter(is_inside)));
        self.set_size(self.size - trapped);
        Ok(())
    }

    /// Asks once for the greatest size, and says whether the flow was larger.
    fn correct_size(&mut self) -> Result<bool, Stop> {
        let Some(instance) = self.unasked.take() else { return Ok(false) };
        let (elements, witness) = instance.largest()?;
        let (most, was_larger) = (elements.len().min(self.flow.len()), elements.len() < self.size);
        self.set_size(self.size.min(most));
        (self.missing, self.witness) = (most - self.size, Some(witness));
        Ok(was_larger)
    }
}
