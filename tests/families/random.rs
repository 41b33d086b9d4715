//! A random instance of each family and combinator.

use matroids::in_matroid::{self, AsMatroid, OnArcs};
use matroids::intersection::union::Union;
use matroids::matroid::{
    self, Binary, DirectSum, Dual, Fairness, FlowNetwork, Graphic, Laminar, Linear, Minor,
    Parallel, Partition, Sparsity, Transversal, Truncation, Uniform, UnitJobs,
};
use matroids::{Capacities, Digraph, Matroid};

use crate::common::Rng;

pub(crate) type Boxed = Box<dyn Matroid>;

/// Makes a matroid with the given number of elements.
pub(crate) type Maker = fn(&mut Rng, usize) -> Boxed;

pub(crate) fn list<T>(rng: &mut Rng, size: usize, mut item: impl FnMut(&mut Rng) -> T) -> Vec<T> {
    (0..size).map(|_| item(rng)).collect()
}

pub(crate) fn edges(rng: &mut Rng, vertex_count: usize, size: usize) -> Vec<(usize, usize)> {
    list(rng, size, |rng| (rng.below(vertex_count), rng.below(vertex_count)))
}

pub(crate) fn permutation(rng: &mut Rng, size: usize) -> Vec<usize> {
    let mut elements = Vec::from_iter(0..size);
    rng.shuffle(&mut elements);
    elements
}

/// A rank, or a number of vertices or groups, that leaves many sets dependent.
fn scale(rng: &mut Rng, size: usize) -> usize {
    1 + size / 4 + rng.below(size / 3 + 1)
}

fn vectors(rng: &mut Rng, size: usize, dimension: usize) -> Vec<Vec<i64>> {
    list(rng, size, |rng| list(rng, dimension, |rng| rng.between(-2, 2) * rng.between(0, 1)))
}

/// Capacities, and a deficit that is legal for any two vertices.
pub(crate) fn counts(rng: &mut Rng, vertex_count: usize) -> (Vec<usize>, usize) {
    let least = 1 + rng.below(3);
    (list(rng, vertex_count, |rng| least + rng.below(3) / 2), rng.below(2 * least))
}

/// Any of the families that are no combinator.
pub(crate) fn any(rng: &mut Rng, size: usize) -> Boxed {
    const FAMILIES: [Maker; 12] = [
        network,
        unit_jobs,
        uniform,
        partition,
        laminar,
        graphic,
        sparsity,
        transversal,
        binary,
        bit_sets,
        modulo,
        from_fn,
    ];
    FAMILIES[rng.below(FAMILIES.len())](rng, size)
}

pub(crate) fn uniform(rng: &mut Rng, size: usize) -> Boxed {
    Box::new(Uniform::new(size, rng.below(size + 2)))
}

pub(crate) fn partition(rng: &mut Rng, size: usize) -> Boxed {
    let count = scale(rng, size);
    let groups = list(rng, size, |rng| rng.below(count));
    Box::new(Partition::new(groups, list(rng, count, |rng| rng.below(4))).unwrap())
}

pub(crate) fn laminar(rng: &mut Rng, size: usize) -> Boxed {
    let elements = permutation(rng, size);
    let (mut quotas, mut pending) = (Vec::new(), vec![&elements[..]]);
    while let Some(set) = pending.pop() {
        // Some sets get no quota, and some get two.
        for _ in 0..rng.below(3) {
            quotas.push((set.to_vec(), set.len() / 2 + rng.below(2)));
        }
        if set.len() > 1 {
            pending.extend(<[_; 2]>::from(set.split_at(rng.below(set.len()))));
        }
    }
    rng.shuffle(&mut quotas);
    Box::new(Laminar::new(size, quotas).unwrap())
}

/// With cycles, dead ends and free elements.
pub(crate) fn network(rng: &mut Rng, size: usize) -> Boxed {
    let nodes = 2 + size / 2;
    let links = list(rng, 2 * nodes, |rng| {
        (rng.below(nodes), rng.below(nodes) * rng.below(3).min(1), rng.below(3))
    });
    Box::new(FlowNetwork::new(list(rng, size, |rng| rng.below(nodes)), links).unwrap())
}

pub(crate) fn fairness(rng: &mut Rng, size: usize) -> Boxed {
    let groups = list(rng, size, |rng| rng.below(3));
    let lower =
        [0, 1, 2].map(|group| rng.below(1 + groups.iter().filter(|&&g| g == group).count() / 2));
    let bounds = lower.map(|lower| lower..=lower + rng.below(3));
    Box::new(Fairness::new(groups, bounds, lower.iter().sum::<usize>() + rng.below(3)).unwrap())
}

pub(crate) fn unit_jobs(rng: &mut Rng, size: usize) -> Boxed {
    let horizon = scale(rng, size);
    let windows = list(rng, size, |rng| rng.below(horizon) * rng.below(2)..rng.below(horizon + 2));
    Box::new(UnitJobs::with_windows(windows).unwrap())
}

pub(crate) fn parallel(rng: &mut Rng, size: usize) -> Boxed {
    let count = 1 + size * 2 / 3;
    Box::new(Parallel::new(any(rng, count), list(rng, size, |rng| rng.below(count))).unwrap())
}

pub(crate) fn graphic(rng: &mut Rng, size: usize) -> Boxed {
    let vertex_count = 1 + scale(rng, size);
    Box::new(Graphic::new(vertex_count, edges(rng, vertex_count, size)).unwrap())
}

pub(crate) fn sparsity(rng: &mut Rng, size: usize) -> Boxed {
    let vertex_count = 1 + scale(rng, size / 2);
    let ((capacities, deficit), edges) =
        (counts(rng, vertex_count), edges(rng, vertex_count, size));
    Box::new(Sparsity::with_capacities(vertex_count, edges, &capacities, deficit).unwrap())
}

pub(crate) fn transversal(rng: &mut Rng, size: usize) -> Boxed {
    let slots = scale(rng, size);
    let choices = list(rng, size, |rng| {
        let count = rng.below(4);
        list(rng, count, |rng| rng.below(slots))
    });
    Box::new(Transversal::from_choices(choices).unwrap())
}

/// Masks in each width of storage.
pub(crate) fn binary(rng: &mut Rng, size: usize) -> Boxed {
    let dimension = scale(rng, size).min(60);
    let shift = [0, 12, 28, 64][rng.below(4)].max(dimension) - dimension;
    let masks = list(rng, size, |rng| (rng.bits() & rng.bits()) >> (64 - dimension) << shift);
    Box::new(Binary::new(masks).unwrap())
}

/// Sums of a few long vectors, so that there are circuits although there are several words.
pub(crate) fn bit_sets(rng: &mut Rng, size: usize) -> Boxed {
    let rank = scale(rng, size);
    let generators = list(rng, rank, |rng| list(rng, 200, |rng| rng.below(4) == 0));
    let vectors = list(rng, size, |rng| {
        let terms = list(rng, 3, |rng| &generators[rng.below(rank)]);
        (0..200).filter(move |&bit| terms.iter().fold(false, |sum, term| sum ^ term[bit]))
    });
    Box::new(Binary::from_bit_sets(vectors).unwrap())
}

pub(crate) fn modulo(rng: &mut Rng, size: usize) -> Boxed {
    let (prime, dimension) = ([2, 3, 7, (1 << 61) - 1][rng.below(4)], scale(rng, size).min(5));
    Box::new(Linear::modulo(prime, vectors(rng, size, dimension)).unwrap())
}

pub(crate) fn integer(rng: &mut Rng, size: usize) -> Boxed {
    let dimension = rng.below(4);
    Box::new(Linear::integer(vectors(rng, size, dimension)).unwrap())
}

#[cfg(all(feature = "num-rational", feature = "num-bigint"))]
pub(crate) fn rational(rng: &mut Rng, size: usize) -> Boxed {
    let entry = |rng: &mut Rng| num_rational::Ratio::new(rng.between(-1, 1), rng.between(1, 2));
    Box::new(Linear::rational(list(rng, size, |rng| list(rng, 2, entry))).unwrap())
}

/// A bare oracle, so that the provided methods are checked too.
pub(crate) fn from_fn(rng: &mut Rng, size: usize) -> Boxed {
    let inner = graphic(rng, size);
    Box::new(matroid::from_fn(size, move |set| inner.is_independent(set)))
}

pub(crate) fn from_rank_fn(rng: &mut Rng, size: usize) -> Boxed {
    let inner = binary(rng, size);
    Box::new(matroid::from_rank_fn(size, move |set| inner.rank_of(set).unwrap()))
}

pub(crate) fn dual(rng: &mut Rng, size: usize) -> Boxed {
    Box::new(Dual::new(any(rng, size)).unwrap())
}

pub(crate) fn truncation(rng: &mut Rng, size: usize) -> Boxed {
    let operand = any(rng, size);
    let rank = (operand.rank() + 1).saturating_sub(rng.below(4));
    Box::new(Truncation::new(operand, rank))
}

pub(crate) fn restriction(rng: &mut Rng, size: usize) -> Boxed {
    let kept = permutation(rng, size + 3).split_off(3);
    Box::new(Minor::restriction(any(rng, size + 3), kept).unwrap())
}

pub(crate) fn deletion(rng: &mut Rng, size: usize) -> Boxed {
    let deleted = permutation(rng, size + 3).split_off(size);
    Box::new(Minor::deletion(any(rng, size + 3), deleted).unwrap())
}

pub(crate) fn contraction(rng: &mut Rng, size: usize) -> Boxed {
    let contracted = permutation(rng, size + 2).split_off(size);
    Box::new(Minor::contraction(any(rng, size + 2), contracted).unwrap())
}

pub(crate) fn direct_sum(rng: &mut Rng, size: usize) -> Boxed {
    let first = rng.below(size + 1);
    Box::new(DirectSum::new([first, 0, size - first].map(|size| any(rng, size))).unwrap())
}

pub(crate) fn union(rng: &mut Rng, size: usize) -> Boxed {
    let union = match rng.below(3) {
        0 => Union::new([any(rng, size), any(rng, size)]),
        1 => Union::copies(any(rng, size), rng.below(3)),
        _ => Union::copies(graphic(rng, size), 2),
    };
    Box::new(union.unwrap())
}

/// Each combinator on top of others.
pub(crate) fn nested(rng: &mut Rng, size: usize) -> Boxed {
    let sum = DirectSum::new([dual(rng, size / 2 + 1), truncation(rng, size - size / 2)]).unwrap();
    let minor = Minor::contraction(sum, [rng.below(size + 1)]).unwrap();
    let rank = minor.rank().saturating_sub(1);
    Box::new(Dual::new(Truncation::new(minor, rank)).unwrap())
}

pub(crate) fn as_matroid(rng: &mut Rng, size: usize) -> Boxed {
    let vertex_count = 1 + size / 6;
    let graph = Digraph::new(vertex_count, edges(rng, vertex_count, size)).unwrap();
    let capacities = Capacities::from(list(rng, vertex_count, |rng| 1 + rng.below(3)));
    let in_matroid: Box<dyn matroids::InMatroid> = match rng.below(3) {
        0 => Box::new(capacities),
        1 => Box::new(OnArcs::new(capacities, binary(rng, size))),
        _ => Box::new(in_matroid::Partition::from_labels(
            capacities,
            list(rng, size, |rng| rng.below(3)),
        )),
    };
    Box::new(AsMatroid::new(Box::leak(Box::new(graph)), in_matroid).unwrap())
}
