//! The independent set of a graphic matroid.

use fixedbitset::FixedBitSet;

use super::Graphic;
use super::forest::Forest;
use crate::IndependentSet;
use crate::matroid::read_from_members;
use crate::structures::{Groups, Members};

pub(super) struct GraphicSet<'a> {
    matroid: &'a Graphic,
    members: Members,
    forest: Forest,
    /// Built when replacements are first asked for.
    cuts: Option<Cuts>,
}

/// Finds the edges that leave the smaller side of a member, by exploring both sides in step.
struct Cuts {
    /// The edges at each vertex, and beside them their other ends.
    incident: Groups,
    neighbours: Vec<u32>,
    is_reached: [FixedBitSet; 2],
    sides: [Vec<u32>; 2],
}

impl<'a> GraphicSet<'a> {
    pub(super) fn new(matroid: &'a Graphic) -> Self {
        let members = Members::new(matroid.ends.len());
        Self { matroid, members, forest: Forest::new(matroid.vertex_count), cuts: None }
    }

    fn is_chord(&mut self, edge: usize) -> bool {
        let Some(&ends) = self.matroid.ends.get(edge) else { return false };
        !self.forest.holds(edge as u32, ends) && self.forest.connects(ends)
    }
}

impl Cuts {
    fn new(Graphic { vertex_count, ends }: &Graphic) -> Self {
        let proper = ends.iter().enumerate().filter(|(_, ends)| ends[0] != ends[1]);
        let incidences = proper.flat_map(|(edge, ends)| ends.map(|end| (end as usize, edge)));
        let incident = Groups::new(*vertex_count, incidences);
        let far = |vertex: usize| {
            incident.iter(vertex).map(move |edge| ends[edge][0] ^ ends[edge][1] ^ vertex as u32)
        };
        Self {
            neighbours: (0..*vertex_count).flat_map(far).collect(),
            incident,
            is_reached: [(); 2].map(|()| FixedBitSet::with_capacity(*vertex_count)),
            sides: Default::default(),
        }
    }

    fn list(&mut self, forest: &mut Forest, member: u32, ends: [u32; 2], edges: &mut Vec<usize>) {
        let Self { incident, neighbours, is_reached, sides } = self;
        let edges_at = |vertex: u32| {
            let far = &neighbours[incident.range(vertex as usize)];
            incident.get(vertex as usize).iter().zip(far).filter(|(edge, _)| **edge != member)
        };
        // Each side counts the edges of the vertices that it has reached, so that it stops short of a hub.
        let mut work = ends.map(|end| incident.get(end as usize).len());
        let mut explored = [0; 2];
        for side in 0..2 {
            sides[side].push(ends[side]);
            is_reached[side].insert(ends[side] as usize);
        }
        let smaller = loop {
            let side = usize::from(work[1] < work[0]);
            let Some(&vertex) = sides[side].get(explored[side]) else { break side };
            explored[side] += 1;
            for (&edge, &far) in edges_at(vertex) {
                if forest.holds(edge, [vertex, far]) && !is_reached[side].put(far as usize) {
                    sides[side].push(far);
                    work[side] += incident.get(far as usize).len();
                }
            }
        };
        for &vertex in &sides[smaller] {
            let leaving = edges_at(vertex).filter(|(_, far)| !is_reached[smaller][**far as usize]);
            let across = leaving.filter(|(_, far)| forest.connects([vertex, **far]));
            edges.extend(across.map(|(&edge, _)| edge as usize));
        }
        for (side, is_reached) in sides.iter_mut().zip(is_reached) {
            side.drain(..).for_each(|vertex| is_reached.remove(vertex as usize));
        }
    }
}

impl IndependentSet for GraphicSet<'_> {
    read_from_members!();

    fn insert(&mut self, edge: usize) -> bool {
        let fits = self.can_insert(edge);
        if fits {
            self.forest.link(edge as u32, self.matroid.ends[edge]);
            self.members.insert(edge);
        }
        fits
    }

    fn remove(&mut self, edge: usize) -> bool {
        let was_member = self.members.remove(edge);
        if was_member {
            self.forest.cut(edge as u32, self.matroid.ends[edge]);
        }
        was_member
    }

    fn can_insert(&mut self, edge: usize) -> bool {
        self.matroid.ends.get(edge).is_some_and(|&ends| !self.forest.connects(ends))
    }

    fn circuit(&mut self, edge: usize, members: &mut Vec<usize>) {
        if self.is_chord(edge) {
            self.forest.path(self.matroid.ends[edge], members);
        }
    }

    fn unvisited_circuit(&mut self, edge: usize, search: u64, members: &mut Vec<usize>) {
        if self.is_chord(edge) {
            self.forest.unvisited_path(self.matroid.ends[edge], search, members);
        }
    }

    fn replacements(&mut self, member: usize, edges: &mut Vec<usize>) {
        if self.members.contains(member) {
            let cuts = self.cuts.get_or_insert_with(|| Cuts::new(self.matroid));
            cuts.list(&mut self.forest, member as u32, self.matroid.ends[member], edges);
        }
    }

    // The smaller side of a cut in a random tree has about √n vertices, and an edge has two ends.
    fn replacement_cost(&self) -> usize {
        self.ground_size() / (self.matroid.vertex_count.isqrt() / 2).max(1)
    }
}
