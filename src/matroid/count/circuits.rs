//! Many fundamental circuits of a count matroid at once.
//!
//! Gather ℓ pebbles on a member, the *pivot*. A circuit through the pivot is then all that the ends of
//! its edge reach, so the strong components of the game describe all such circuits together. Each of
//! the other circuits lies in one maximal tight set of the members without the pivot, and those sets
//! are treated in the same way. Without a deficit, no pivot is needed.

use super::components::{Components, all_components};
use super::condensed::Game;
use super::hypergraph::Hypergraph;
use crate::interrupt::Watch;
use crate::matroid::{Circuits, MemberSet};
use crate::structures::scramble::mix;
use crate::structures::{Groups, NONE};

/// Where circuits have little in common, pivots achieve little. They may then take this many passes
/// over the edges, or this many steps in all.
const MOST_PASSES: usize = 24;
const FEW_STEPS: usize = 1 << 20;

/// The positions of some members, and of edges that they span.
type Task = [Vec<usize>; 2];

/// `None` if the lists are not as they should be, listing each circuit would be faster, or on an interrupt.
pub(super) fn fundamental_circuits(
    graph: &Hypergraph,
    lists: [&[usize]; 2],
    watch: &Watch,
) -> Option<Circuits> {
    let mut circuits = Circuits::new(lists[0].len(), lists[1].len());
    let mut budget = FEW_STEPS.max(MOST_PASSES.saturating_mul(lists[0].len() + lists[1].len()));
    let chords = (0..lists[1].len()).filter(|&position| graph.fits_alone(lists[1][position]));
    let mut tasks: Vec<Task> = vec![[(0..lists[0].len()).collect(), chords.collect()]];
    while let Some([members, chords]) = tasks.pop() {
        if chords.is_empty() {
            continue;
        }
        let edges =
            members.iter().map(|&at| lists[0][at]).chain(chords.iter().map(|&at| lists[1][at]));
        let part = graph.restricted_to(&Vec::from_iter(edges));
        budget = budget.checked_sub(part.edge_count())?;
        let mut game = Game::new(&part);
        (0..members.len()).all(|member| !watch.is_due() && game.orient(member)).then_some(())?;

        let (mut labels, mut count) = (vec![NONE; part.edge_count()], 0);
        if part.deficit > 0 {
            let draw = mix(budget as u64) as usize;
            let pivot = choose_pivot(&part, &mut game, members.len() + draw % chords.len(), draw)?;
            game.gather(part.end_list(pivot), part.deficit);
            let mut without = game.clone();
            without.remove(pivot);
            Components { labels, count, .. } = all_components(&part, without, watch);
        }

        let mut reach = Reach::new(&part, &game, &members);
        for (chord, &position) in (members.len()..).zip(&chords) {
            if labels[chord] == NONE {
                for end in part.ends(chord) {
                    let reached = reach.part(end, &mut circuits);
                    circuits.add(position, reached);
                }
            }
        }
        let labelled = labels.iter().enumerate().filter(|(_, label)| **label != NONE);
        let sets = Groups::new(count, labelled.map(|(edge, &label)| (label as usize, edge)));
        for set in (0..count).map(|set| sets.get(set)) {
            let (inner, spanned) =
                set.split_at(set.partition_point(|&edge| (edge as usize) < members.len()));
            if !spanned.is_empty() {
                let spanned = spanned.iter().map(|&edge| chords[edge as usize - members.len()]);
                tasks.push([
                    inner.iter().map(|&edge| members[edge as usize]).collect(),
                    spanned.collect(),
                ]);
            }
        }
    }
    Some(circuits)
}

/// A random member on the circuit of a chord, which tends to be on many others.
fn choose_pivot(graph: &Hypergraph, game: &mut Game, chord: usize, draw: usize) -> Option<usize> {
    (!game.gather(graph.end_list(chord), graph.deficit)).then_some(())?;
    let mut circuit = game.reached().flat_map(|vertex| game.held_by(vertex));
    circuit.nth((draw >> 8).checked_rem(circuit.clone().count())?)
}

/// The members that each vertex reaches, by Gabow's path-based search for strong components.
struct Reach<'a> {
    graph: &'a Hypergraph,
    game: &'a Game<'a>,
    positions: &'a [usize],
    parts: Vec<Option<MemberSet>>,
    /// The vertices whose components are open, and each one's place among them.
    open: Vec<usize>,
    places: Vec<u32>,
}

impl<'a> Reach<'a> {
    fn new(graph: &'a Hypergraph, game: &'a Game<'a>, positions: &'a [usize]) -> Self {
        let count = graph.capacities.len();
        Self {
            graph,
            game,
            positions,
            parts: vec![None; count],
            open: Vec::new(),
            places: vec![NONE; count],
        }
    }

    fn successors(&self, vertex: usize) -> impl Iterator<Item = usize> + use<'a> {
        let Self { graph, game, .. } = *self;
        game.held_by(vertex).flat_map(|edge| graph.ends(edge)).filter(move |&end| end != vertex)
    }

    fn part(&mut self, start: usize, circuits: &mut Circuits) -> MemberSet {
        let (mut path, mut boundaries) = (Vec::new(), Vec::new());
        let mut next = Some(start);
        loop {
            match next.map(|vertex| (vertex, self.parts[vertex], self.places[vertex])) {
                Some((_, Some(part), _)) if path.is_empty() => return part,
                Some((_, Some(_), _)) => {}
                Some((vertex, None, NONE)) => {
                    self.places[vertex] = self.open.len() as u32;
                    boundaries.push(self.places[vertex]);
                    self.open.push(vertex);
                    path.push((vertex, self.successors(vertex)));
                }
                Some((_, None, place)) => {
                    boundaries.truncate(boundaries.partition_point(|&b| b <= place))
                }
                None => {
                    let place = path.pop().map(|(vertex, _)| self.places[vertex]);
                    if let Some(place) = boundaries.pop_if(|&mut last| Some(last) == place) {
                        self.close(place as usize, circuits);
                    }
                }
            }
            next = path.last_mut().map_or(Some(start), |(_, ends)| ends.next());
        }
    }

    /// Makes one part of the open vertices from `place` on.
    fn close(&mut self, place: usize, circuits: &mut Circuits) {
        let component = &self.open[place..];
        let held = component.iter().flat_map(|&vertex| self.game.held_by(vertex));
        let ends = component.iter().flat_map(|&vertex| self.successors(vertex));
        let members = held.map(|member| MemberSet::of_member(self.positions[member]));
        let part = circuits.join(members.chain(ends.filter_map(|end| self.parts[end])));
        self.open.drain(place..).for_each(|vertex| self.parts[vertex] = Some(part));
    }
}
