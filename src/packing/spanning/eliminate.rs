//! The vertices that can be served without a search.
//!
//! Once a vertex is eliminated, the others treat it as a root of every part. There are two rules, and
//! neither changes a minimum cut that is below k.
//!
//! - A *fed* vertex gets all that it needs from those that went before it. So an acyclic digraph
//!   leaves no core.
//! - A *leaf* may be a root in as many parts as can use the arcs from it to the remaining vertices. It
//!   takes its own parents afterwards, in parts where none of those hangs from it. So a cover with a
//!   large k leaves only vertices with more than k arcs.

use super::instance::Spanning;
use super::supply::Supply;
use crate::structures::{Groups, NONE};
use crate::{Digraph, Error};

pub(super) struct Eliminated<'a> {
    problem: &'a Spanning<'a>,
    /// The arcs that have copies, loops aside.
    entering: Groups,
    leaving: Groups,
    /// Each eliminated vertex, and whether it went as a leaf.
    order: Vec<(u32, bool)>,
    /// For each vertex, its position in `order`, or `NONE`.
    ranks: Vec<u32>,
}

/// What the vertices and arcs of the core stand for. Its vertex 0 stands for all the eliminated ones,
/// and the others come in breadth-first order.
pub(super) struct Core {
    vertices: Vec<u32>,
    pub(super) arcs: Vec<u32>,
}

impl Core {
    pub(super) fn original_vertices(&self, set: Vec<usize>) -> Vec<usize> {
        crate::structures::sets::ascending(
            set.into_iter().map(|place| self.vertices[place - 1] as usize),
        )
    }
}

impl<'a> Eliminated<'a> {
    pub(super) fn new(problem: &'a Spanning<'a>) -> Self {
        let Spanning { graph, rootings, copies, .. } = problem;
        let (count, needed) = (graph.vertex_count(), u128::from(problem.part_count));
        let arcs =
            (0..copies.len()).filter(|&arc| copies[arc] > 0 && graph.tail(arc) != graph.head(arc));
        let entering = Groups::new(count, arcs.clone().map(|arc| (graph.head(arc), arc)));
        let leaving = Groups::new(count, arcs.clone().map(|arc| (graph.tail(arc), arc)));
        // With its rootings, what each vertex gets from eliminated ones and from all; and what it gives
        // to the remaining ones.
        let mut fed = Vec::from_iter(rootings.iter().map(|&count| u128::from(count)));
        let (mut offered, mut given) = (fed.clone(), vec![0; count]);
        for arc in arcs {
            offered[graph.head(arc)] += u128::from(copies[arc]);
            given[graph.tail(arc)] += u128::from(copies[arc]);
        }
        let (mut order, mut ranks) = (Vec::new(), vec![NONE; count]);
        let mut pending = Vec::from_iter((0..count).rev());
        while let Some(vertex) = pending.pop() {
            let is_leaf = given[vertex] <= rootings[vertex].into() && offered[vertex] >= needed;
            if ranks[vertex] != NONE || !is_leaf && fed[vertex] < needed {
                continue;
            }
            ranks[vertex] = order.len() as u32;
            order.push((vertex as u32, fed[vertex] < needed));
            for (head, copies) in leaving.iter(vertex).map(|arc| (graph.head(arc), copies[arc])) {
                fed[head] += u128::from(copies);
                pending.extend((fed[head] >= needed && ranks[head] == NONE).then_some(head));
            }
            for (tail, copies) in entering.iter(vertex).map(|arc| (graph.tail(arc), copies[arc])) {
                given[tail] -= u128::from(copies);
                pending.extend(
                    (given[tail] <= rootings[tail].into() && ranks[tail] == NONE).then_some(tail),
                );
            }
        }
        Self { problem, entering, leaving, order, ranks }
    }

    pub(super) fn core(&self) -> Result<(Core, Supply<u64>), Error> {
        let Spanning { graph, part_count, rootings, copies, own, watch } = self.problem;
        let mut places =
            Vec::from_iter(self.ranks.iter().map(|&rank| if rank == NONE { NONE } else { 0 }));
        let mut vertices = Vec::with_capacity(places.len() - self.order.len());
        let mut reach = |vertex: usize, vertices: &mut Vec<u32>| {
            if places[vertex] == NONE {
                vertices.push(vertex as u32);
                places[vertex] = vertices.len() as u32;
            }
        };
        let heads = |vertex: u32| self.leaving.iter(vertex as usize).map(|arc| graph.head(arc));
        let roots = (0..rootings.len()).filter(|&vertex| rootings[vertex] > 0);
        let roots = roots.chain(own.iter().flatten().map(|&root| root as usize));
        for vertex in roots.chain(self.order.iter().flat_map(|&(vertex, _)| heads(vertex))) {
            reach(vertex, &mut vertices);
        }
        let mut next = 0;
        while let Some(&vertex) = vertices.get(next) {
            heads(vertex).for_each(|head| reach(head, &mut vertices));
            next += 1;
        }
        (0..rootings.len()).for_each(|unreached| reach(unreached, &mut vertices));

        let (mut arcs, mut ends) = (Vec::new(), Vec::new());
        for (&vertex, place) in vertices.iter().zip(1..) {
            let entering = self.entering.get(vertex as usize);
            arcs.extend(entering);
            ends.extend(
                entering.iter().map(|&arc| (places[graph.tail(arc as usize)] as usize, place)),
            );
        }
        let rootings = vertices.iter().map(|&vertex| rootings[vertex as usize]);
        let in_core = |roots: &Vec<u32>| {
            roots.iter().map(|&root| places[root as usize]).filter(|&place| place > 0).collect()
        };
        let supply = Supply::with_gates(
            &Digraph::new(vertices.len() + 1, ends)?,
            std::iter::once(*part_count).chain(rootings),
            |arc| copies[arcs[arc] as usize],
            &Vec::from_iter(own.iter().map(in_core)),
            *part_count,
            watch,
        )?;
        Ok((Core { vertices, arcs }, supply))
    }

    /// Adds the parents of the eliminated vertices to parts that span the core.
    pub(super) fn serve(&self, parts: &mut [Vec<usize>]) {
        let Spanning { graph, rootings, copies, .. } = self.problem;
        // For each leaf, the parts in which a later vertex hangs from it.
        let mut busy = vec![Vec::new(); self.order.len()];
        let note = |busy: &mut [Vec<u32>], arc: usize, part: usize| {
            let rank = self.ranks[graph.tail(arc)] as usize;
            if busy.len() > rank && self.order[rank].1 {
                busy[rank].push(part as u32);
            }
        };
        for (part, arcs) in parts.iter().enumerate() {
            arcs.iter().for_each(|&arc| note(&mut busy, arc, part));
        }
        let mut barred_for = vec![NONE; parts.len()];
        for (rank, &(vertex, is_leaf)) in self.order.iter().enumerate().rev() {
            busy.pop().iter().flatten().for_each(|&part| barred_for[part as usize] = vertex);
            let arcs = self.entering.iter(vertex as usize);
            let arcs = arcs.filter(|&arc| is_leaf || (self.ranks[graph.tail(arc)] as usize) < rank);
            let arcs = arcs.flat_map(|arc| std::iter::repeat_n(arc, copies[arc] as usize));
            let open = (0..parts.len()).filter(|&part| barred_for[part] != vertex);
            for (arc, part) in arcs.take(parts.len() - rootings[vertex as usize] as usize).zip(open)
            {
                parts[part].push(arc);
                note(&mut busy, arc, part);
            }
        }
    }
}
