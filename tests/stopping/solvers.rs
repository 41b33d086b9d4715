//! Every public solver and verifier, on small inputs whose oracles report each call.

use std::cell::RefCell;
use std::fmt::Debug;

use matroids::in_matroid::{AsMatroid, OnArcs, PerVertex};
use matroids::intersection::{self, union, union::Union};
use matroids::matroid::{self, DirectSum, Dual, Graphic, Minor, Partition, Sparsity, Truncation};
use matroids::{
    Digraph, Error, InMatroid, IndependentSet, Matroid, branching, in_matroid, packing,
};

use crate::rng::Rng;

/// Called at each question to an oracle, which fails if this does.
pub(crate) type Hook<'a> = &'a dyn Fn() -> Result<(), std::fmt::Error>;
/// Gets each call with its name. A call gives its answer as text.
pub(crate) type Visit<'a> = &'a dyn Fn(&str, &dyn Fn() -> Result<String, Error>);

const SIZE: usize = 4;

fn network() -> (Digraph, Vec<i64>) {
    let rng = &mut Rng::new(1);
    let pairs = (0..SIZE * SIZE).map(|at| (at / SIZE, at % SIZE)).filter(|(u, v)| u != v);
    Digraph::with_weights(SIZE, pairs.map(|(u, v)| (u, v, rng.between(1, 99)))).unwrap()
}

fn text(answer: impl Debug) -> String {
    format!("{answer:?}")
}

macro_rules! table {
    ($visit:expr, $form:expr; $($call:expr),* $(,)?) => {
        $($visit(&format!("{}: {}", $form, stringify!($call)), &|| $call.map(text));)*
    };
}

/// A user's matroid whose independent set has only the required methods.
struct Own<'a>(&'a dyn Matroid);
struct OwnSet<'a>(&'a dyn Matroid, Vec<usize>);

impl Matroid for Own<'_> {
    fn ground_size(&self) -> usize {
        self.0.ground_size()
    }

    fn is_independent(&self, set: &[usize]) -> bool {
        self.0.is_independent(set)
    }

    fn independent_set(&self) -> Box<dyn IndependentSet + '_> {
        Box::new(OwnSet(self.0, Vec::new()))
    }
}

impl IndependentSet for OwnSet<'_> {
    fn ground_size(&self) -> usize {
        self.0.ground_size()
    }

    fn elements(&self) -> &[usize] {
        &self.1
    }

    fn insert(&mut self, element: usize) -> bool {
        let fits = self.0.is_independent(&[&self.1[..], &[element]].concat());
        self.1.extend(fits.then_some(element));
        fits
    }

    fn remove(&mut self, element: usize) -> bool {
        let position = self.1.iter().position(|&member| member == element);
        position.map(|position| self.1.remove(position)).is_some()
    }
}

fn of_matroid(form: &str, rule: &dyn Matroid, weights: &[i64], visit: Visit) -> Result<(), Error> {
    let colours: &dyn Matroid = &Partition::from_labels((0..weights.len()).map(|e| e % 3), 1)?;
    let floats = Vec::from_iter(weights.iter().map(|&weight| 1.0 / weight as f64));
    let common = intersection::Problem::new(rule, colours).largest();
    let (fixed, too_many) =
        (common.require([0]).forbid([1]), intersection::Problem::new(rule, rule).size(13));
    let both = union::Problem::new([rule, colours]).largest().require([0]);
    let (best, fixed_best) = (common.solve_certified(weights)?, fixed.solve_certified(&floats)?);
    let (parts, unweighted) = (both.solve_certified(weights)?, both.solve_unweighted()?);
    let (largest, fewest) =
        (intersection::largest_common_set(rule, colours)?, union::fewest_parts(rule)?);
    let soonest = fixed.bottleneck(weights)?;
    let shares = intersection::fair::Problem::new(
        12,
        [rule, colours].map(|matroid| (Vec::from_iter(0..12), matroid)),
    )?;
    let (loads, mut warm) = (shares.solve_certified()?, intersection::Solver::new(common)?);
    warm.solve(weights)?;
    let stopped = RefCell::new(Vec::new());
    let nudged = Vec::from_iter(
        weights.iter().enumerate().map(|(at, weight)| weight + 60 * i64::from(at == 5)),
    );
    let crowded = union::Problem::new([rule]).size(12);
    let (Err(Error::RankTooLow(why)), Err(Error::RankTooLow(no_room))) =
        (too_many.solve(weights), crowded.solve_unweighted())
    else {
        panic!("{form} has too high a rank")
    };
    table! { visit, form;
        matroid::max_independent_set(rule, weights),
        matroid::min_base(rule, weights),
        matroid::loops(rule),
        matroid::coloops(rule),
        matroid::connected_components(rule),
        intersection::largest_common_set(rule, colours),
        intersection::verify_largest(rule, colours, &largest),
        intersection::max_common_set(colours, rule, weights),
        common.size(2).solve(weights),
        common.solve_certified(weights),
        common.verify(weights, &best.0, &best.1),
        too_many.verify_infeasible(weights, &why),
        fixed.solve_certified(&floats),
        fixed.verify(&floats, &fixed_best.0, &fixed_best.1),
        {
            let mut solver = warm.clone();
            solver.in_optima(&nudged).inspect_err(|_| stopped.borrow_mut().push(solver))
        },
        common.ranking(weights)?.take(3).map(|one| Ok(*one?.weight())).collect::<Result<Vec<_>, Error>>(),
        fixed.bottleneck(weights),
        fixed.verify_bottleneck(weights, &soonest),
        shares.solve(),
        shares.verify(&loads.0, &loads.1),
        both.solve_certified(weights),
        both.verify(weights, &parts.0, &parts.1),
        both.solve_unweighted(),
        both.verify_unweighted(&unweighted),
        crowded.verify_infeasible(weights, &no_room),
        union::Problem::copies(rule, 70).solve_unweighted(),
        union::fewest_parts(rule),
        union::verify_fewest_parts(rule, &fewest),
    }
    let classes = warm.in_optima(&nudged)?;
    for mut solver in stopped.take() {
        assert_eq!(solver.in_optima(&nudged)?, classes, "{form}");
    }
    Ok(())
}

fn of_in_matroid(form: &str, rule: &dyn InMatroid, visit: Visit) -> Result<(), Error> {
    let (graph, weights) = &network();
    let problem = branching::Problem::new(graph).in_matroid(rule).largest();
    let (best, proof) = problem.solve_certified(weights)?;
    let starved = problem.clone().root(0).forbid([0, 7]);
    let Err(Error::Infeasible(why)) = starved.solve(weights) else { panic!("{form} is feasible") };
    let solver = RefCell::new(branching::Solver::new(problem.clone())?);
    let trees = packing::Problem::rooted(graph, 0, 2).in_matroid(rule).require([0]);
    let packed = trees.solve_certified(weights)?;
    table! { visit, form;
        problem.solve_certified(weights),
        problem.verify(weights, &best, &proof),
        starved.verify_infeasible(weights, &why),
        branching::check(graph, rule, best.arcs()),
        solver.borrow_mut().solve(weights).cloned(),
        {
            let mut costs = vec![None; weights.len()];
            let best = solver.borrow_mut().solve_with_reduced_costs(weights, &mut costs).cloned();
            best.map(|best| (best, costs))
        },
        problem.ranking(weights)?.take(3).collect::<Result<Vec<_>, _>>(),
        problem.clone().root(0).bottleneck(weights),
        trees.solve_certified(weights),
        trees.solve_unweighted(),
        trees.verify(weights, &packed.0, &packed.1),
        trees.verify_unweighted(packed.0.parts()),
    }
    Ok(())
}

/// The calls that ask an oracle, with that oracle in each place where one can stand.
pub(crate) fn with_oracles(hook: Hook, visit: Visit) -> Result<(), Error> {
    let (graph, weights) = &network();
    let (forests, count) = (&Graphic::from(graph), graph.arc_count());
    let oracle = |set: &[usize]| hook().map(|()| forests.is_independent(set));
    let bare: &dyn Matroid = &matroid::try_from_fn(count, oracle);
    let halves = [Minor::restriction(bare, 0..6)?, Minor::restriction(bare, 6..count)?];
    let at_vertex = in_matroid::try_from_fn(2, |_, arcs| oracle(arcs));
    let sum = DirectSum::new(halves)?;
    let forms: [(&str, &dyn Matroid); 7] = [
        ("bare", bare),
        ("own set", &Own(bare)),
        ("truncation", &Truncation::new(bare, 2)),
        ("sum of minors", &sum),
        ("dual", &Dual::new(&sum)?),
        ("union", &Union::copies(Truncation::new(bare, 1), 2)?),
        ("in-matroid", &AsMatroid::new(graph, &at_vertex)?),
    ];
    for (form, rule) in forms {
        of_matroid(form, rule, weights, visit)?;
    }
    let each = PerVertex::new(graph, 2, |_, arcs| Minor::restriction(bare, arcs.iter().copied()))?;
    of_in_matroid("closure", &at_vertex, visit)?;
    of_in_matroid("on arcs", &OnArcs::new(2, bare), visit)?;
    of_in_matroid("per vertex", &each, visit)
}

/// The calls on built-in families.
pub(crate) fn built_in(visit: Visit) -> Result<(), Error> {
    let (graph, weights) = &network();
    of_matroid("graphic", &Graphic::from(graph), weights, visit)?;
    of_matroid("sparsity", &Sparsity::new(SIZE, graph.arcs(), 2, 3)?, weights, visit)?;
    of_matroid(
        "quotas",
        &Partition::from_labels(graph.arcs().map(|arc| arc.0), 1)?,
        weights,
        visit,
    )?;
    of_in_matroid("capacities", &matroids::Capacities::from(2), visit)?;

    let (trees, plain) = (packing::Problem::rooted(graph, 0, 2), branching::Problem::new(graph));
    let (packed, best) = (trees.solve_certified(weights)?, plain.solve_certified(weights)?);
    let (point, twice) = (&vec![0.125; weights.len()], &vec![2_u8; weights.len()]);
    let (cover, compact) =
        (packing::cover(graph, 1, 4)?, packing::decompose_compact(graph, 1, twice, 999)?);
    let broadcast = packing::max_broadcast(graph, weights, 0)?;
    let (count, weakest) = packing::arborescence_count(graph, 0)?;
    let too_many = packing::Problem::rooted(graph, 0, count + 1);
    let (fewest, Some(crowd)) = packing::cover_count(graph, 1)? else { panic!() };
    let packing::Membership::Inside(mixture) = packing::convex_combination(graph, 1, point)? else {
        panic!()
    };
    let cut = packing::separate(graph, 1, &[0.3; 12])?.unwrap();
    table! { visit, "digraph";
        plain.dual(weights, &best.0, &best.1),
        trees.check_feasible(),
        trees.solve_unweighted(),
        trees.solve_certified(weights),
        trees.verify(weights, &packed.0, &packed.1),
        too_many.verify_infeasible(weights, &weakest),
        too_many.verify_infeasible_unweighted(&weakest),
        packing::arborescence_count(graph, 0),
        packing::cover_count(graph, 1),
        packing::cover(graph, 1, 4),
        packing::verify_cover(graph, 1, 4, &cover),
        packing::verify_no_cover(graph, 1, fewest - 1, &crowd),
        packing::decompose(graph, 1, twice, 8),
        packing::decompose_compact(graph, 1, twice, 999),
        packing::verify_compact_decomposition(graph, 1, twice, 999, &compact),
        packing::max_broadcast(graph, weights, 0),
        packing::verify_broadcast(graph, weights, 0, &broadcast),
        packing::separate(graph, 1, point),
        cut.verify(graph, 1, &[0.3; 12], 1.0),
        packing::convex_combination(graph, 1, point),
        packing::verify_combination(graph, 1, point, &mixture),
    }
    Ok(())
}
