//! The residual graph: its nodes, its arcs, and the two directions in which it is read.

use crate::structures::Groups;

/// The hub of the first matroid, where flow starts, and that of the second, where it ends.
pub(super) const HUBS: [u32; 2] = [0, 1];

/// Along the arcs or against them. It indexes what is stored for each.
pub(super) type Direction = usize;
pub(super) const FORWARD: Direction = 0;
pub(super) const BACKWARD: Direction = 1;

/// All that a search reads of a node, kept together because cache misses are its main cost.
#[derive(Clone)]
pub(super) struct Node {
    pub(super) potential: i64,
    pub(super) distance: i64,
    /// Its position among the nodes that the last search settled, or one of the two marks below.
    pub(super) rank: u32,
    /// Inflow less outflow.
    pub(super) excess: i32,
}

/// No potential is larger in size, and no distance that is scanned is twice as large. So no sum of a
/// cost, a distance and two potentials overflows.
pub(super) const MOST_POTENTIAL: i64 = 1 << 60;

pub(super) const UNSEEN: u32 = u32::MAX;
pub(super) const LABELLED: u32 = u32::MAX - 1;

impl Node {
    pub(super) fn new(potential: i64) -> Self {
        Self { potential, distance: 0, rank: UNSEEN, excess: 0 }
    }

    #[inline]
    pub(super) fn is_improved_by(&self, distance: i64) -> bool {
        (self.rank == UNSEEN) | (distance < self.distance)
    }

    /// Positive where a path in this direction can start, and negative where it can end.
    #[inline]
    pub(super) fn supply(&self, direction: Direction) -> i32 {
        if direction == FORWARD { self.excess } else { -self.excess }
    }
}

/// How often the exchange arcs at a node may be used in one phase.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    /// Any number of times: a hub, a full quota, or a node of a network.
    Shared,
    /// Once: a port, or an extension of the independent set.
    Terminal,
    /// Once for all the terminals behind it: a part that circuits have in common.
    Union,
}

/// An arc with a capacity, and the flow on it.
#[derive(Clone, Copy)]
pub(super) struct Link {
    pub(super) ends: [u32; 2],
    pub(super) capacity: u32,
    pub(super) flow: u32,
}

/// An arc as one of its ends sees it.
#[derive(Clone)]
pub(super) struct HalfArc {
    /// The cost of going from this end to the other.
    pub(super) cost: i64,
    /// The other end, above one bit for a capacity of one, and one for each direction with room.
    end_and_room: u32,
    /// Twice the number of the arc, and one more at its head.
    half: u32,
}

impl HalfArc {
    #[inline]
    pub(super) fn other_end(&self) -> u32 {
        self.end_and_room >> 3
    }

    /// The other end, above a bit that is set if the capacity is one.
    #[inline]
    pub(super) fn end_and_unit(&self) -> u32 {
        self.end_and_room >> 2
    }

    /// Whether more can go from this end to the other, or backwards, from there to here.
    #[inline]
    pub(super) fn has_room(&self, direction: Direction) -> bool {
        self.end_and_room >> direction & 1 == 1
    }
}

/// An arc that is in the graph.
#[derive(Clone, Copy)]
struct Loaded {
    /// Of its halves at its tail and at its head.
    positions: [u32; 2],
    /// How much more can go from tail to head, and how much can go back.
    room: [u32; 2],
}

impl Loaded {
    #[inline]
    fn room_bits(self, end: usize) -> u32 {
        u32::from(self.room[end] > 0) | u32::from(self.room[1 - end] > 0) << 1
    }
}

pub(super) struct Graph {
    pub(super) nodes: Vec<Node>,
    pub(super) roles: Vec<Role>,
    /// The nodes that outlast a phase. The others belong to its exchange arcs.
    pub(super) lasting: usize,
    starts: Vec<u32>,
    pub(super) arcs: Vec<HalfArc>,
    loaded: Vec<Loaded>,
    /// By direction, the other ends of each node's exchange arcs, if there are any.
    exchanges: Option<[Groups; 2]>,
}

impl Graph {
    /// Only the hubs.
    pub(super) fn new() -> Self {
        let mut graph = Self {
            nodes: Vec::new(),
            roles: Vec::new(),
            lasting: 0,
            starts: Vec::new(),
            arcs: Vec::new(),
            loaded: Vec::new(),
            exchanges: None,
        };
        graph.add_lasting(HUBS.len(), Role::Shared);
        graph
    }

    /// Adds nodes that outlast a phase.
    pub(super) fn add_lasting(&mut self, count: usize, role: Role) {
        self.lasting += count;
        self.nodes.resize(self.lasting, Node::new(0));
        self.roles.resize(self.lasting, role);
    }

    #[inline]
    pub(super) fn potential(&self, node: u32) -> i64 {
        self.nodes[node as usize].potential
    }

    #[inline]
    pub(super) fn potential_mut(&mut self, node: u32) -> &mut i64 {
        &mut self.nodes[node as usize].potential
    }

    /// Notes that `amount` more flows from one node to another.
    #[inline]
    pub(super) fn transfer(&mut self, [tail, head]: [u32; 2], amount: i32) {
        self.nodes[tail as usize].excess -= amount;
        self.nodes[head as usize].excess += amount;
    }

    /// Replaces the arcs that have capacities.
    pub(super) fn load(&mut self, arcs: impl Iterator<Item = (Link, i64)> + Clone) {
        // Shifted by one, the start of each node's arcs advances to its end, which is the next start.
        self.starts.clear();
        self.starts.resize(self.lasting + 2, 0);
        arcs.clone()
            .flat_map(|(link, _)| link.ends)
            .for_each(|end| self.starts[end as usize + 2] += 1);
        for node in 2..self.starts.len() {
            self.starts[node] += self.starts[node - 1];
        }
        let blank = HalfArc { cost: 0, end_and_room: 0, half: 0 };
        self.arcs.resize(self.starts[self.lasting + 1] as usize, blank);
        self.loaded.clear();
        self.loaded.reserve(self.arcs.len() / 2);
        for (Link { ends, capacity, flow }, cost) in arcs {
            let positions = ends.map(|end| {
                self.starts[end as usize + 1] += 1;
                self.starts[end as usize + 1] - 1
            });
            let loaded = Loaded { positions, room: [capacity - flow, flow] };
            for (end, cost) in [(0, cost), (1, -cost)] {
                let (end_and_room, half) = (
                    ends[1 - end] << 3 | u32::from(capacity == 1) << 2 | loaded.room_bits(end),
                    (2 * self.loaded.len() + end) as u32,
                );
                self.arcs[positions[end] as usize] = HalfArc { cost, end_and_room, half };
            }
            self.loaded.push(loaded);
        }
    }

    /// The present flow on each arc that was loaded.
    pub(super) fn flows(&self) -> impl Iterator<Item = u32> {
        self.loaded.iter().map(|arc| arc.room[BACKWARD])
    }

    /// The other ends of a node's exchange arcs.
    #[inline]
    pub(super) fn exchanges_at(&self, node: u32, direction: Direction) -> &[u32] {
        self.exchanges.as_ref().map_or(&[], |groups| groups[direction].get(node as usize))
    }

    /// Where the halves of a node's arcs lie in `arcs`.
    #[inline]
    pub(super) fn arcs_at(&self, node: u32) -> std::ops::Range<usize> {
        match node as usize {
            node if node < self.lasting => {
                self.starts[node] as usize..self.starts[node + 1] as usize
            }
            _ => 0..0,
        }
    }

    /// Sends a unit over the half arc at `position`, away from its node or towards it.
    #[inline]
    pub(super) fn push(&mut self, position: usize, direction: Direction) {
        let half = self.arcs[position].half as usize;
        let (loaded, way) = (&mut self.loaded[half / 2], (half % 2) ^ direction);
        loaded.room[way] -= 1;
        loaded.room[1 - way] += 1;
        for end in 0..2 {
            let arc = &mut self.arcs[loaded.positions[end] as usize];
            arc.end_and_room = arc.end_and_room & !3 | loaded.room_bits(end);
        }
    }

    /// Drops the exchange arcs, and the nodes that only they use.
    pub(super) fn clear_exchanges(&mut self) {
        self.nodes.truncate(self.lasting);
        self.roles.truncate(self.lasting);
        self.exchanges = None;
    }

    /// Sets the exchange arcs, each as `[tail, head]`. They cost nothing.
    pub(super) fn set_exchanges(&mut self, arcs: &[[u32; 2]]) {
        let by_end =
            |end: usize| arcs.iter().map(move |arc| (arc[end] as usize, arc[1 - end] as usize));
        let groups = |direction| Groups::new(self.nodes.len(), by_end(direction));
        self.exchanges = (!arcs.is_empty()).then(|| [FORWARD, BACKWARD].map(groups));
    }
}
