//! The cheapest exchanges that lead away from an optimum.
//!
//! Camerini, Fratta and Maffioli (1980) show for arborescences that the second best is one exchange away,
//! at some level of the contraction. The same holds for any b and in-matroid, if the room that a vertex
//! leaves unused counts as arcs of gain zero from a root outside. More exactly, every other solution
//! holds the new arc of some exchange that loses no more than that solution does, or gives up an arc
//! where the exchange takes such room.
//!
//! | level | what leaves | the loss |
//! |---|---|---|
//! | a vertex | a chosen arc on the new arc's circuit | the difference of their gains |
//! | a set that is the largest one that some chosen arc enters | that arc, the set's *gate* | the new arc's reduced cost, and the prices of the larger sets that it enters |
//!
//! An exchange must leave every vertex reachable from one that is not full. So the arc that leaves may
//! not lie on every path to the new arc's tail.

use std::collections::BinaryHeap;

use crate::branching::Certificate;
use crate::branching::instance::Instance;
use crate::branching::reduced::{Charges, Gain, Thresholds, shortfall};
use crate::structures::{Dominators, NONE};
use crate::weight::{Wide, exact};
use crate::{Error, InMatroid, Weight};

/// An arc to differ in, and a bound on what that loses where no earlier split applies.
#[derive(Clone, Debug)]
pub(super) struct Split<W> {
    pub(super) loss: Wide<W>,
    pub(super) arc: u32,
    pub(super) is_chosen: bool,
}

/// The `count` splits of least loss for an optimum, the least first. If they are fewer, every other
/// solution that ties on the objective's tier differs in one of them.
pub(super) fn cheapest_splits<W: Weight, M: InMatroid>(
    instance: &Instance<W, M>,
    arcs: &[usize],
    certificate: &Certificate<W>,
    count: usize,
) -> Result<Vec<Split<W>>, Error> {
    let (mut charges, mut thresholds) = (Charges::new(), Thresholds::new());
    charges.assign(certificate)?;
    thresholds.assign(instance, arcs, &charges)?;
    let exchanges = Exchanges::new(instance, arcs, certificate, &charges, &thresholds);

    let mut cheapest = BinaryHeap::<Split<W>>::new();
    let (mut chosen, zero) = (arcs.iter().peekable(), Wide::zero());
    let mut plain_bar = None;
    for arc in 0..instance.graph.arc_count() {
        let is_chosen = chosen.next_if_eq(&&arc).is_some();
        if !is_chosen && plain_bar.as_ref().is_some_and(|bar| exchanges.loses_at_least(arc, bar)) {
            continue;
        }
        let bar = cheapest.peek().filter(|_| cheapest.len() == count).map(|split| &split.loss);
        if bar == Some(&zero) {
            break;
        }
        let loss = match is_chosen {
            _ if instance.is_required(arc) || !instance.is_allowed(arc) => continue,
            true => exchanges.loss_without(arc),
            false => exchanges.loss_with(arc, bar),
        };
        // Zero is always a bound.
        let Some(Gain { tier: ..=0, value }) = loss.unwrap_or_else(|_| Some(Gain::zero())) else {
            continue;
        };
        let loss = if value > zero { value } else { zero.clone() };
        if bar.is_none_or(|bar| loss < *bar) {
            if bar.is_some() {
                cheapest.pop();
            }
            cheapest.push(Split { loss, arc: arc as u32, is_chosen });
            let highest = cheapest.peek().filter(|_| cheapest.len() == count);
            plain_bar = highest.and_then(|split| split.loss.to_weight().ok());
        }
    }
    Ok(cheapest.into_sorted_vec())
}

struct Exchanges<'a, W, M> {
    instance: &'a Instance<'a, W, M>,
    charges: &'a Charges<W>,
    thresholds: &'a Thresholds<W>,
    dominators: Dominators,
    /// By set, and last for the one that holds everything.
    levels: Vec<Level>,
    /// By vertex, the weight at which an arc without a surcharge costs nothing. Empty if weights round.
    fair_weights: Vec<Option<W>>,
}

#[derive(Clone, Copy)]
struct Level {
    parent: u32,
    /// The head of the one arc that enters the set, or else its one vertex that is not full.
    gate: u32,
    /// The next larger set with another gate, and one further up, as in a skew-binary list.
    next: u32,
    jump: u32,
    depth: u32,
    /// The largest set with the same gate.
    top: u32,
}

impl<'a, W: Weight, M: InMatroid> Exchanges<'a, W, M> {
    fn new(
        instance: &'a Instance<'a, W, M>,
        arcs: &[usize],
        certificate: &Certificate<W>,
        charges: &'a Charges<W>,
        thresholds: &'a Thresholds<W>,
    ) -> Self {
        let (graph, root) = (instance.graph, instance.graph.vertex_count());
        let everything = certificate.sets().len() as u32;
        let outermost = Level {
            parent: everything,
            gate: NONE,
            next: everything,
            jump: everything,
            depth: 0,
            top: everything,
        };
        let parents = certificate
            .sets()
            .iter()
            .map(|set| set.parent().map_or(everything, |parent| parent as u32));
        let mut levels =
            Vec::from_iter(parents.chain([everything]).map(|parent| Level { parent, ..outermost }));

        let is_root = |&vertex: &usize| {
            thresholds.chosen_at(vertex).len() < instance.in_matroid.capacity(vertex)
        };
        let mut ends = Vec::from_iter(arcs.iter().map(|&arc| (graph.tail(arc), graph.head(arc))));
        ends.extend((0..root).filter(is_root).map(|vertex| (root, vertex)));
        for &(tail, head) in &ends {
            let mut set = charges.innermost(head);
            let around =
                if tail == root { everything as usize } else { charges.around(tail, head) };
            while set < around && levels[set].gate == NONE {
                levels[set].gate = head as u32;
                set = levels[set].parent as usize;
            }
        }
        for set in (0..everything as usize).rev() {
            let Level { parent, gate, .. } = levels[set];
            let above = levels[parent as usize];
            levels[set] = if above.gate == gate && parent != everything {
                Level { parent, ..above }
            } else {
                let further = levels[above.jump as usize];
                let is_even = above.depth - further.depth
                    == further.depth - levels[further.jump as usize].depth;
                let jump = if is_even { further.jump } else { parent };
                Level { parent, gate, next: parent, jump, depth: above.depth + 1, top: set as u32 }
            };
        }
        let fair_weight = |vertex| charges.weight_for(instance, thresholds.worst_at(vertex)?);
        let exact_vertices = (0..root).filter(|_| const { !exact::may_round::<W>() });
        let fair_weights = exact_vertices.map(fair_weight).collect();
        let dominators = Dominators::new(root, &ends);
        Self { instance, charges, thresholds, dominators, levels, fair_weights }
    }

    /// Whether plain weights show that an arc which is not chosen has a reduced cost of `bar` or more.
    #[inline]
    fn loses_at_least(&self, arc: usize, bar: &W) -> bool {
        let Self { instance, charges, .. } = self;
        let (tail, head) = (instance.graph.tail(arc), instance.graph.head(arc));
        let Some(Some(fair)) = self.fair_weights.get(head) else { return false };
        let reaches_bar = |surcharge: Option<&W>| {
            shortfall(instance.sense, Some(fair), surcharge, &instance.weights[arc])
                .is_some_and(|cost| cost >= *bar)
        };
        reaches_bar(Some(&W::zero())) || reaches_bar(charges.surcharge(charges.around(tail, head)))
    }

    /// The parent of the largest set around `head` whose gate passes a test. Gates further out dominate
    /// those further in, so the test must hold up to some set and no further.
    fn above_last_gate(&self, head: usize, passes: impl Fn(usize) -> bool) -> Option<usize> {
        let passing = |set: u32| {
            Some(&self.levels[set as usize])
                .filter(|level| level.gate != NONE && passes(level.gate as usize))
        };
        let mut level = passing(self.charges.innermost(head) as u32)?;
        while let Some(higher) = passing(level.jump).or_else(|| passing(level.next)) {
            level = higher;
        }
        Some(self.levels[level.top as usize].parent as usize)
    }

    /// The least loss of an exchange that brings `arc` in. It may be `None` if that is above `bar`.
    fn loss_with(&self, arc: usize, bar: Option<&Wide<W>>) -> Result<Option<Gain<W>>, Error> {
        let Self { instance, charges, thresholds, dominators, .. } = self;
        let (tail, head) = (instance.graph.tail(arc), instance.graph.head(arc));
        let around = charges.around(tail, head);
        let Some(cost) = thresholds.cost(instance, charges, arc, around)? else { return Ok(None) };
        if cost.tier > 0 || cost.tier == 0 && bar.is_some_and(|bar| cost.value >= *bar) {
            return Ok(None);
        }
        let mut least = None;
        if let Some(above) = self.above_last_gate(head, |gate| !dominators.dominates(gate, tail)) {
            least = Some(cost.plus(&charges.charge(above).minus(charges.charge(around))?)?);
        }

        // An arc can go if the tail does not depend on the head, or the head has another way in.
        let chosen = thresholds.chosen_at(head);
        let is_way_in = |other: usize| !dominators.dominates(head, instance.graph.tail(other));
        let ways_in = chosen.iter().filter(|&&other| is_way_in(other as usize)).count()
            + instance.in_matroid.capacity(head).saturating_sub(chosen.len()).min(2);
        let is_safe = ways_in > 1 || !dominators.dominates(head, tail);
        let gain = instance.gain(arc)?.raised(&thresholds.tolerance(instance, head, arc)?)?;
        let mut offer = |leaving: Gain<W>| {
            let loss = leaving.minus(&gain)?;
            if least.as_ref().is_none_or(|least| loss < *least) {
                least = Some(loss);
            }
            Ok::<_, Error>(())
        };
        if is_safe && thresholds.admits(instance, arc, None) {
            offer(Gain::zero())?;
        }
        for other in chosen.iter().map(|&other| other as usize) {
            if (is_safe || !is_way_in(other)) && thresholds.admits(instance, arc, Some(other)) {
                offer(instance.gain(other)?)?;
            }
        }
        // Rounding aside, no exchange loses less than the reduced cost.
        Ok(least.map(|least| if least < cost { cost } else { least }))
    }

    /// The least loss of an exchange that leaves room in the place of a chosen `arc`.
    fn loss_without(&self, arc: usize) -> Result<Option<Gain<W>>, Error> {
        let Self { instance, charges, thresholds, .. } = self;
        if instance.objective.prescribes_indegrees() {
            return Ok(None);
        }
        let (tail, head) = (instance.graph.tail(arc), instance.graph.head(arc));
        let mut least = instance.gain(arc)?;
        // The head can become the root of the largest set around it, whose price is then no loss.
        if thresholds.chosen_at(head).len() == instance.limit(head)
            && self.above_last_gate(head, |_| true).is_some()
        {
            let loss =
                match thresholds.worst_at(head).filter(|_| !instance.in_matroid.is_uniform(head)) {
                    Some(worst) => worst.clone(),
                    None => least.minus(charges.charge(charges.around(tail, head)))?,
                };
            least = if loss < least { loss } else { least };
        }
        least.raised(&thresholds.tolerance(instance, head, arc)?.try_neg()?).map(Some)
    }
}

/// By loss, and then by arc.
impl<W: Weight> Ord for Split<W> {
    fn cmp(&self, other: &Self) -> std::cmp::Ordering {
        self.loss.order(&other.loss).then(self.arc.cmp(&other.arc))
    }
}

crate::structures::order_by_cmp!([W: Weight] Split<W>);
