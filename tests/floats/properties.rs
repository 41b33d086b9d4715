//! Each solver is optimal up to rounding, and its verifier accepts that and no worse answer, under
//! the true certificate or a forged one.

use matroids::branching::{self, PricedSet};
use matroids::intersection::{self, union};
use matroids::weight::{Checked, Rounded};
use matroids::{Digraph, Error, Matroid, Sense, matroid, packing};
use proptest::prelude::*;
use rust_decimal::Decimal;

use crate::common::{self, Rng};
use crate::instances::{self, SENSES, Size, any_matroid};
use crate::mixed::{Sample, forged, is_near, mixed, total};
use crate::model::Model;

/// The weights, and every feasible set.
struct Field<'a, W> {
    weights: &'a [W],
    sense: Sense,
    sets: &'a [Vec<usize>],
}

impl<W: Sample> Field<'_, W> {
    fn is_best(&self, set: &[usize], bits: u32) -> bool {
        self.sets.iter().all(|rival| is_near(self.weights, self.sense, [set, rival], bits))
    }

    /// The answer, unless there is none, or an optimum holds one of the greatest masks.
    #[track_caller]
    fn answer<T>(&self, outcome: Result<T, Error>) -> Option<T> {
        let is_extreme = |&at: &usize| total(self.weights, &[at, at]).is_none();
        match outcome {
            Err(Error::Infeasible(_) | Error::RankTooLow(_)) if self.sets.is_empty() => None,
            Err(Error::Overflow { .. })
                if self.sets.iter().all(|set| set.iter().any(is_extreme)) =>
            {
                None
            }
            other => Some(other.unwrap()),
        }
    }

    #[track_caller]
    fn assert_solved(&self, set: &[usize]) {
        assert!(self.sets.iter().any(|feasible| feasible == set));
        assert!(self.is_best(set, W::BITS.0 - 5), "{set:?} of {:?}", self.weights);
    }

    #[track_caller]
    fn assert_no_worse_set_passes(&self, passes: impl Fn(&[usize], W) -> bool) {
        for set in self.sets {
            let is_accepted = total(self.weights, set).is_some_and(|weight| passes(set, weight));
            assert!(!is_accepted || self.is_best(set, W::BITS.1), "{set:?} of {:?}", self.weights);
        }
    }
}

/// Other prices on the same sets, and a set of all vertices around them.
fn forge_prices<W: Sample>(
    rng: &mut Rng,
    weights: &[W],
    honest: &branching::Certificate<W>,
) -> branching::Certificate<W> {
    let everything = Some(honest.sets().len());
    let mut sets = Vec::from_iter(honest.sets().iter().map(|set| {
        let price = if rng.below(2) == 0 { forged(rng, weights) } else { *set.price() };
        let make = if set.is_closed() { PricedSet::closed } else { PricedSet::new };
        make(set.parent().or(everything), price)
    }));
    sets.push(PricedSet::new(None, [forged(rng, weights), W::zero().into()][rng.below(2)]));
    branching::Certificate::new(honest.innermost_sets().iter().map(|set| set.or(everything)), sets)
        .unwrap()
}

fn forge_shares<W: Sample>(
    rng: &mut Rng,
    weights: &[W],
    honest: &intersection::Certificate<W>,
) -> intersection::Certificate<W> {
    let shift = forged(rng, weights);
    let shares = honest.split().iter().map(|share| share.try_add(&shift).unwrap_or(shift));
    intersection::Certificate::new(shares).with_witness(honest.witness().unwrap_or(&[]).to_vec())
}

fn branchings<W: Sample>(rng: &mut Rng, model: &Model, sets: &[Vec<usize>]) {
    let (problem, sense) = (model.problem(), model.sense);
    let weights = &mixed::<W>(rng, model.weights.len(), sense);
    let field = Field { weights, sense, sets };
    let Some((best, honest)) = field.answer(problem.solve_certified(weights)) else { return };
    field.assert_solved(best.arcs());
    problem.verify(weights, &best, &honest).unwrap();
    for certificate in [forge_prices(rng, weights, &honest), honest] {
        field.assert_no_worse_set_passes(|set, weight| {
            let solution = branching::Solution::new(set.to_vec(), weight);
            problem.verify(weights, &solution, &certificate).is_ok()
        });
    }
    let mut left = sets.to_vec();
    for ranked in problem.ranking(weights).unwrap().take(12) {
        let field = Field { sets: &left, ..field };
        let Some(ranked) = field.answer(ranked) else { break };
        field.assert_solved(ranked.arcs());
        left.retain(|set| set != ranked.arcs());
    }
}

fn intersections<W: Sample>(rng: &mut Rng) {
    let (size, sense) = (1 + rng.below(7), SENSES[rng.below(2)]);
    let (first, second) = (any_matroid(rng, 3, size), any_matroid(rng, 3, size));
    let is_common = |set: &Vec<usize>| first.is_independent(set) && second.is_independent(set);
    let mut sets: Vec<_> = common::subsets(size).filter(is_common).collect();
    let most = sets.iter().map(Vec::len).max();
    let (wanted, length) =
        [(Size::Any, None), (Size::Largest, most), (Size::Exactly(2), Some(2))][rng.below(3)];
    sets.retain(|set| length.is_none_or(|length| set.len() == length));
    let (problem, weights) =
        (instances::problem(&first, &second, sense, wanted), &mixed::<W>(rng, size, sense));
    let field = Field { weights, sense, sets: &sets };
    let Some((best, honest)) = field.answer(problem.solve_certified(weights)) else { return };
    field.assert_solved(best.elements());
    problem.verify(weights, &best, &honest).unwrap();
    for certificate in [forge_shares(rng, weights, &honest), honest] {
        field.assert_no_worse_set_passes(|set, weight| {
            let solution = matroid::Solution::new(set.to_vec(), weight);
            problem.verify(weights, &solution, &certificate).is_ok()
        });
    }
}

fn unions<W: Sample>(rng: &mut Rng) {
    let (size, sense) = (1 + rng.below(6), SENSES[rng.below(2)]);
    let matroids = [any_matroid(rng, 2, size), any_matroid(rng, 2, size)];
    let split = |set: &[usize]| {
        let parts = common::subsets(set.len()).map(|chosen| {
            [true, false].map(|side| {
                Vec::from_iter(
                    (0..set.len()).filter(|at| chosen.contains(at) == side).map(|at| set[at]),
                )
            })
        });
        parts
            .into_iter()
            .find(|parts| matroids.iter().zip(parts).all(|(m, part)| m.is_independent(part)))
    };
    let mut sets: Vec<_> = common::subsets(size).filter(|set| split(set).is_some()).collect();
    let mut problem = union::Problem::new(&matroids).sense(sense);
    if rng.below(2) == 0 {
        let most = sets.iter().map(Vec::len).max();
        sets.retain(|set| Some(set.len()) == most);
        problem = problem.largest();
    }
    let weights = &mixed::<W>(rng, size, sense);
    let field = Field { weights, sense, sets: &sets };
    let Some((best, honest)) = field.answer(problem.solve_certified(weights)) else { return };
    field.assert_solved(&best.elements());
    problem.verify(weights, &best, &honest).unwrap();
    for certificate in [forge_shares(rng, weights, &honest), honest] {
        field.assert_no_worse_set_passes(|set, weight| {
            let solution = union::Solution::new(split(set).unwrap(), weight);
            problem.verify(weights, &solution, &certificate).is_ok()
        });
    }
}

fn packings<W: Sample>(rng: &mut Rng) {
    let (count, sense) = (1 + rng.below(2), SENSES[rng.below(2)]);
    let ends: Vec<_> = (0..8).map(|_| (rng.below(3), rng.below(3).max(rng.below(2)))).collect();
    let graph = Digraph::new(3, ends.clone()).unwrap();
    let split = |set: &[usize]| {
        let part = Digraph::new(3, set.iter().map(|&arc| ends[arc])).unwrap();
        let trees = packing::arborescences(&part, 0, count).ok()?;
        Some(Vec::from_iter(
            trees.iter().map(|tree| Vec::from_iter(tree.iter().map(|&at| set[at]))),
        ))
    };
    let sets: Vec<_> =
        common::subsets(8).filter(|set| set.len() == 2 * count && split(set).is_some()).collect();
    let (problem, weights) =
        (packing::Problem::rooted(&graph, 0, count).sense(sense), &mixed::<W>(rng, 8, sense));
    let field = Field { weights, sense, sets: &sets };
    let Some((best, honest)) = field.answer(problem.solve_certified(weights)) else { return };
    let mut arcs = best.parts().concat();
    arcs.sort_unstable();
    field.assert_solved(&arcs);
    problem.verify(weights, &best, &honest).unwrap();
    for certificate in [forge_prices(rng, weights, &honest), honest] {
        field.assert_no_worse_set_passes(|set, weight| {
            let solution = packing::Solution::new(split(set).unwrap(), weight);
            problem.verify(weights, &solution, &certificate).is_ok()
        });
    }
}

/// Too large to enumerate, so the same solver on big integers is the reference.
fn larger<W: Sample>(rng: &mut Rng) {
    let model = Model::random(rng, 14, 200);
    let weights = &mixed::<W>(rng, model.weights.len(), model.sense);
    let exact = Vec::from_iter(weights.iter().map(|weight| Checked(weight.exact())));
    let sets = Vec::from_iter(model.problem().solve(&exact).map(|best| best.into_inner().0));
    let field = Field { weights, sense: model.sense, sets: &sets };
    if let Some((best, certificate)) = field.answer(model.problem().solve_certified(weights)) {
        assert!(field.is_best(best.arcs(), W::BITS.0 - 5));
        model.problem().verify(weights, &best, &certificate).unwrap();
    }

    let (first, second) = (any_matroid(rng, 12, exact.len()), any_matroid(rng, 12, exact.len()));
    let wanted = [Size::Any, Size::Largest, Size::Exactly(7)][rng.below(3)];
    let problem = instances::problem(&first, &second, model.sense, wanted);
    let sets = Vec::from_iter(problem.solve(&exact).map(|best| best.into_inner().0));
    let field = Field { sets: &sets, ..field };
    if let Some((best, certificate)) = field.answer(problem.solve_certified(weights)) {
        assert!(field.is_best(best.elements(), W::BITS.0 - 5));
        problem.verify(weights, &best, &certificate).unwrap();
    }
}

macro_rules! for_each_type {
    ($check:ident($($argument:expr),*)) => {
        $check::<f32>($($argument),*);
        $check::<f64>($($argument),*);
        $check::<Rounded<Decimal>>($($argument),*);
    };
}

proptest! {
    #![proptest_config(common::seeded(250))]

    #[test]
    fn branching_and_ranking(seed: u64) {
        let rng = &mut Rng::new(seed);
        let model = Model::random(rng, 4, 9);
        let sets = model.enumerate();
        for_each_type!(branchings(rng, &model, &sets));
    }

    #[test]
    fn matroid_intersection(seed: u64) {
        let rng = &mut Rng::new(seed);
        for_each_type!(intersections(rng));
    }

    #[test]
    fn matroid_union(seed: u64) {
        let rng = &mut Rng::new(seed);
        for_each_type!(unions(rng));
    }

    #[test]
    fn cheapest_packing(seed: u64) {
        let rng = &mut Rng::new(seed);
        for_each_type!(packings(rng));
    }
}

proptest! {
    #![proptest_config(common::seeded(60))]

    #[test]
    fn larger_problems(seed: u64) {
        let rng = &mut Rng::new(seed);
        for_each_type!(larger(rng));
    }
}
