//! A hypergraph as a matroid: which game answers which question.

use super::circuits::fundamental_circuits;
use super::condensed::{BLOCK, Game};
use super::hypergraph::Hypergraph;
use super::pebble_game::PebbleGame;
use super::pebble_set::PebbleSet;
use super::sequence::Sequence;
use crate::interrupt::{Method, Watch};
use crate::matroid::connectivity::positions_in;
use crate::matroid::{Circuits, FlowNetwork, check_elements, distinct, is_subset};
use crate::sealed::Sealed;
use crate::{Error, IndependentSet, Matroid};

/// Lists up to this length go to the plain game, which allocates nothing for short ones.
const SHORT: usize = 16;

impl Hypergraph {
    /// The greedy choice from distinct edges. Its cost depends on them alone.
    fn greedy(&self, edges: &[usize], watch: &Watch) -> Vec<usize> {
        if edges.len() >= self.edge_count() / 8 {
            return Game::new(self).greedy(edges, watch);
        }
        let accepted =
            Game::new(&self.restricted_to(edges)).greedy(&Vec::from_iter(0..edges.len()), watch);
        accepted.into_iter().map(|position| edges[position]).collect()
    }

    /// The rank of distinct edges. Its cost depends on them alone.
    fn rank_of_distinct(&self, edges: &[usize], watch: &Watch) -> usize {
        match self.deficit {
            0 => self.greedy(edges, watch).len(),
            _ if edges.len() < self.edge_count() / 8 => {
                self.restricted_to(edges).rank_of_distinct(&Vec::from_iter(0..edges.len()), watch)
            }
            _ => Sequence::new(self, edges.iter().copied()).play(watch).1,
        }
    }
}

impl Matroid for Hypergraph {
    fn ground_size(&self) -> usize {
        self.edge_count()
    }

    fn is_independent(&self, set: &[usize]) -> bool {
        if !is_subset(set, self.edge_count()) {
            return false;
        }
        if set.len() > SHORT {
            return self.rank_of_distinct(set, &Watch::claim::<Self>(Method::IsIndependent))
                == set.len();
        }
        let part = self.restricted_to(set);
        let mut game = PebbleGame::new(&part);
        (0..set.len()).all(|edge| game.insert(edge))
    }

    fn independent_set(&self) -> Box<dyn IndependentSet + '_> {
        Box::new(PebbleSet::new(self, Watch::claim::<Self>(Method::IndependentSet)))
    }

    fn rank(&self) -> usize {
        self.rank_of_distinct(
            &Vec::from_iter(0..self.edge_count()),
            &Watch::claim::<Self>(Method::Rank),
        )
    }

    fn rank_of(&self, set: &[usize]) -> Result<usize, Error> {
        let watch = &Watch::claim::<Self>(Method::RankOf);
        watch.report(|| Ok(self.rank_of_distinct(&distinct(set, self.edge_count())?.0, watch)))
    }

    fn base(&self) -> Vec<usize> {
        self.greedy(&Vec::from_iter(0..self.edge_count()), &Watch::claim::<Self>(Method::Base))
    }

    fn base_of(&self, set: &[usize]) -> Result<Vec<usize>, Error> {
        let watch = &Watch::claim::<Self>(Method::BaseOf);
        watch.report(|| Ok(self.greedy(&distinct(set, self.edge_count())?.0, watch)))
    }

    fn closure(&self, set: &[usize]) -> Result<Vec<usize>, Error> {
        let (edges, is_listed) = distinct(set, self.edge_count())?;
        let (mut game, watch) = (Game::new(self), &Watch::claim::<Self>(Method::Closure));
        game.greedy(&edges, watch);
        watch.check()?;
        Ok((0..self.edge_count()).filter(|&edge| is_listed[edge] || !game.fits(edge)).collect())
    }

    // Only refusals condense here. So what a condensed set hides has been on a circuit already.
    fn first_circuits(&self, list: &[usize]) -> Result<Vec<Option<usize>>, Error> {
        let watch = Watch::claim::<Self>(Method::FirstCircuits);
        let positions = positions_in(list, self.edge_count())?;
        let (mut game, mut firsts) = (Game::new(self), vec![None; list.len()]);
        for (position, &edge) in list.iter().enumerate() {
            if position % BLOCK == 0 {
                watch.check()?;
                game.preload(&list[position..list.len().min(position + BLOCK)]);
            }
            let note =
                |member: usize| _ = firsts[positions[member] as usize].get_or_insert(position);
            if game.fits_or(edge, note) {
                game.hold(edge);
            } else {
                firsts[position] = Some(position);
            }
        }
        Ok(firsts)
    }

    fn pick(&self, candidates: &[usize], limit: usize, picks: &mut Vec<usize>) {
        let part = self.restricted_to(candidates);
        let mut game = PebbleGame::new(&part);
        let chosen = (0..candidates.len()).filter(|&edge| game.insert(edge)).take(limit);
        picks.extend(chosen.map(|edge| candidates[edge]));
    }

    // Without a deficit, edges are independent when each can be held by one of its ends.
    fn flow_network(&self) -> Option<FlowNetwork> {
        let (first_edge, edges) = (1 + self.capacities.len(), 0..self.edge_count());
        let holdings = edges
            .clone()
            .flat_map(|edge| self.ends(edge).map(move |end| (first_edge + edge, 1 + end, 1)));
        let pebbles = (1..first_edge)
            .zip(&self.capacities)
            .map(|(node, &capacity)| (node, FlowNetwork::SINK, capacity));
        (self.deficit == 0).then(|| {
            FlowNetwork::new(edges.map(|edge| first_edge + edge), holdings.chain(pebbles)).ok()
        })?
    }

    fn fundamental_circuits(&self, members: &[usize], spanned: &[usize]) -> Option<Circuits> {
        let lists = [members, spanned];
        lists.iter().try_for_each(|list| check_elements(list, self.edge_count())).ok()?;
        fundamental_circuits(self, lists, &Watch::claim::<Self>(Method::FundamentalCircuits))
    }

    fn union_of_copies(&self, count: usize) -> Option<Box<dyn Matroid + '_>> {
        (self.deficit == 0 && count > 0).then(|| {
            let mut union = self.clone();
            union
                .capacities
                .iter_mut()
                .for_each(|capacity| *capacity = capacity.saturating_mul(count));
            Box::new(union) as _
        })
    }

    fn matroids_is_exact(&self, _: Sealed) -> bool {
        true
    }
}
