//! The second half of a phase: many augmenting paths along tight arcs.
//!
//! A depth-first search leads from each sink back to a source, and tries the nodes that Dijkstra's
//! algorithm settled earlier first.
//!
//! Exchanges that are each valid need not be valid together. So the first terminal to reach another
//! *claims* it, with all else that it reaches. Then no terminal has an arc to the partner of a later
//! one, the exchanges form the only matching between their elements, and they are valid together.

use fixedbitset::FixedBitSet;

use super::graph::{Direction, Graph, LABELLED, Role};
use crate::structures::Sort;

/// Many paths can pass a shared node with this many arcs, so it may also be left for a later one.
const BUSY: usize = 32;

#[derive(Default)]
pub(super) struct Augmenter {
    /// By rank.
    visits: Vec<Visit>,
    claims: Vec<u32>,
    unions: Vec<u32>,
    path: Vec<Step>,
    /// Whether only busy nodes may be left for later ones.
    keeps_order: bool,
}

#[derive(Clone, Copy, Default)]
struct Visit {
    /// How many of the node's arcs are known to be of no use in the present round.
    tried: u32,
    /// Where the terminal's claims lie.
    claims: [u32; 2],
    round: Round,
    is_on_path: bool,
    is_claimed: bool,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Round {
    #[default]
    Unvisited,
    EarlierNodes,
    AllNodes,
    Done,
}

/// A node of the path, and the half arc that led to it, or `None` for an exchange arc.
#[derive(Clone, Copy)]
struct Step {
    node: u32,
    rank: u32,
    via: Option<u32>,
}

impl Augmenter {
    /// Sends flow between the nodes that a search has just settled, and returns how much. Here
    /// `DIRECTION` is the opposite of that search's. Ports that are exchanged change in `members`.
    pub(super) fn run<const DIRECTION: Direction>(
        &mut self,
        graph: &mut Graph,
        rank_count: usize,
        unbalanced: &[u32],
        members: &mut FixedBitSet,
    ) -> usize {
        let mut sent = 0;
        // Keeping to the order can, rarely, block every path.
        for keeps_order in [true, false] {
            self.keeps_order = keeps_order;
            self.visits.clear();
            self.visits.resize(rank_count, Visit::default());
            self.claims.clear();
            for &start in unbalanced {
                while graph.nodes[start as usize].supply(DIRECTION) > 0
                    && self.find_path::<DIRECTION>(graph, start)
                {
                    self.send::<DIRECTION>(graph, members);
                    sent += 1;
                }
            }
            if sent > 0 {
                break;
            }
        }
        sent
    }

    fn find_path<const DIRECTION: Direction>(&mut self, graph: &Graph, start: u32) -> bool {
        let rank = graph.nodes[start as usize].rank;
        let mut next = self.is_open(rank).then_some(Step { node: start, rank, via: None });
        self.path.clear();
        loop {
            if let Some(step) = next {
                self.path.push(step);
                self.visits[step.rank as usize].is_on_path = true;
                if graph.nodes[step.node as usize].supply(DIRECTION) < 0 {
                    return true;
                }
            } else if let Some(dead_end) = self.path.pop() {
                self.visits[dead_end.rank as usize].is_on_path = false;
            }
            let Some(&last) = self.path.last() else { return false };
            next = self.advance::<DIRECTION>(graph, last);
        }
    }

    #[inline]
    fn is_open(&self, rank: u32) -> bool {
        self.visits
            .get(rank as usize)
            .is_some_and(|visit| !visit.is_on_path && visit.round != Round::Done)
    }

    /// The next step from a node along a tight arc. It stays the next until it is of no more use.
    #[inline]
    fn advance<const DIRECTION: Direction>(&mut self, graph: &Graph, from: Step) -> Option<Step> {
        let (role, near) = (graph.roles[from.node as usize], graph.potential(from.node));
        let mut visit = self.visits[from.rank as usize];
        if visit.round == Round::Unvisited {
            visit.round = Round::EarlierNodes;
            if role == Role::Terminal {
                visit.claims = self.claim::<DIRECTION>(graph, from.node);
            }
        }
        let arcs = graph.arcs_at(from.node);
        let exchanges = match role {
            Role::Terminal => &self.claims[visit.claims[0] as usize..visit.claims[1] as usize],
            _ => graph.exchanges_at(from.node, DIRECTION),
        };
        let step = loop {
            let bound = if visit.round == Round::EarlierNodes { from.rank } else { LABELLED };
            let step_at = |index: usize| {
                let (node, via, tight) = match index.checked_sub(arcs.len()) {
                    Some(index) => (exchanges[index], None, near),
                    None => {
                        let arc = Some(&graph.arcs[arcs.start + index])
                            .filter(|arc| arc.has_room(DIRECTION))?;
                        (arc.other_end(), Some((arcs.start + index) as u32), near + arc.cost)
                    }
                };
                let state = &graph.nodes[node as usize];
                let is_useful =
                    state.rank < bound && state.potential == tight && self.is_open(state.rank);
                is_useful.then_some((index, Step { node, rank: state.rank, via }))
            };
            if let Some((index, step)) =
                (visit.tried as usize..arcs.len() + exchanges.len()).find_map(step_at)
            {
                visit.tried = index as u32;
                break Some(step);
            }
            // Leaving the order elsewhere makes paths long, and they use up what others need.
            let is_busy = role == Role::Shared && arcs.len() + exchanges.len() >= BUSY;
            if visit.round != Round::EarlierNodes || self.keeps_order && !is_busy {
                visit.round = Round::Done;
                break None;
            }
            (visit.round, visit.tried) = (Round::AllNodes, 0);
        };
        self.visits[from.rank as usize] = visit;
        step
    }

    /// Lists what a terminal reaches through tight unions, and no other has claimed.
    fn claim<const DIRECTION: Direction>(&mut self, graph: &Graph, terminal: u32) -> [u32; 2] {
        let (start, level) = (self.claims.len(), graph.potential(terminal));
        self.unions.push(terminal);
        while let Some(union) = self.unions.pop() {
            for &node in graph.exchanges_at(union, DIRECTION) {
                let (state, role) = (&graph.nodes[node as usize], graph.roles[node as usize]);
                let Some(visit) = self.visits.get_mut(state.rank as usize) else { continue };
                if state.potential == level && !visit.is_claimed {
                    visit.is_claimed = role != Role::Shared;
                    if role == Role::Union { &mut self.unions } else { &mut self.claims }
                        .push(node);
                }
            }
        }
        self.claims[start..].sort_on(|&node| graph.nodes[node as usize].rank);
        [start as u32, self.claims.len() as u32]
    }

    /// Sends one unit along the path.
    fn send<const DIRECTION: Direction>(&mut self, graph: &mut Graph, members: &mut FixedBitSet) {
        for pair in self.path.windows(2) {
            match pair[1].via {
                Some(position) => graph.push(position as usize, DIRECTION),
                None => {
                    let ends = pair.iter().map(|step| step.node as usize);
                    let ports = ends.filter(|&node| {
                        node < graph.lasting && graph.roles[node] == Role::Terminal
                    });
                    ports.for_each(|port| members.toggle(port));
                }
            }
        }
        for step in &self.path {
            let visit = &mut self.visits[step.rank as usize];
            visit.is_on_path = false;
            if graph.roles[step.node as usize] == Role::Terminal {
                visit.round = Round::Done;
            }
        }
        let ends = [self.path[0].node, self.path[self.path.len() - 1].node];
        graph.transfer([ends[DIRECTION], ends[1 - DIRECTION]], 1);
    }
}
