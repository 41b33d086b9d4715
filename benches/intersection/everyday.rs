//! Ordinary problems at full size, each timed once.
//!
//! `cargo bench --bench intersection -- everyday [WORD...]` prints the table of
//! docs/performance.md. With `variants` in place of `everyday`, each problem also runs under the
//! other objectives, with other weights, and with its matroids exchanged. A word keeps only the
//! problems whose names hold it.

use std::time::Instant;

use matroids::intersection::{self, Problem};
use matroids::matroid::{
    Dual, Graphic, Laminar, Linear, Partition, Sparsity, Transversal, Truncation,
};
use matroids::{Matroid, Weight};

use crate::rng::Rng;

pub(crate) type Edges = Vec<(usize, usize)>;
type Pair = [Box<dyn Matroid>; 2];

/// A name, a full size, and a generator of two matroids with costs. No costs means no weights.
type Row = (&'static str, usize, fn(&mut Rng, usize) -> (Pair, Vec<i64>));

pub(crate) const ROWS: [Row; 21] = [
    ("matching", 100_000, |rng, n| (sides(&random(rng, n, 5), 1), Vec::new())),
    ("assignment, sparse", 100_000, |rng, n| (sides(&random(rng, n, 5), 1), costs(rng, 5 * n))),
    ("assignment, skewed", 100_000, |rng, n| (sides(&skewed(rng, n), 1), costs(rng, 5 * n))),
    ("assignment, dense", 1_000_000, |rng, m| (sides(&square(m), 1), costs(rng, m.isqrt().pow(2)))),
    ("assignment, i·j", 1_000_000, |_, m| {
        (sides(&square(m), 1), square(m).iter().map(|(i, j)| (i * j) as i64).collect())
    }),
    ("enrolment in 50 courses", 100_000, |rng, n| {
        let wishes =
            Vec::from_iter((0..5 * n).map(|wish| (wish / 5, rng.below(50).min(rng.below(50)))));
        (sides(&wishes, n / 50), costs(rng, 5 * n))
    }),
    ("rainbow forest, unweighted", 100_000, |rng, n| {
        (with_colours(random(rng, n, 5), rng, n, 1), Vec::new())
    }),
    ("rainbow tree", 100_000, |rng, n| {
        (with_colours(random(rng, n, 5), rng, n, 1), costs(rng, 5 * n))
    }),
    ("rainbow tree, skewed", 100_000, |rng, n| {
        (with_colours(skewed(rng, n), rng, n, 1), costs(rng, 5 * n))
    }),
    ("tree with 5 quotas", 100_000, |rng, n| with_quotas(random(rng, n, 5), rng, n, 5)),
    ("tree with 5 quotas, grid", 100_000, |rng, n| with_quotas(grid(n), rng, n, 5)),
    ("tree with 1,000 quotas", 100_000, |rng, n| with_quotas(random(rng, n, 5), rng, n, n / 100)),
    ("tree with nested quotas", 100_000, |rng, n| {
        let mut towns = vec![Vec::new(); n / 4];
        (0..5 * n).for_each(|edge| towns[rng.below(n / 4)].push(edge));
        let regions =
            Vec::from_iter(towns.chunks(100).map(|towns| (towns.concat(), 4 * towns.len())));
        let quotas = Laminar::new(5 * n, towns.into_iter().map(|town| (town, 5)).chain(regions));
        (pair(forests(&random(rng, n, 5)), quotas.unwrap()), costs(rng, 5 * n))
    }),
    ("spare links", 100_000, |rng, n| {
        let spare = Dual::new(forests(&random(rng, n, 5))).unwrap();
        (pair(spare, colours(rng, 5 * n, n, 2)), costs(rng, 5 * n))
    }),
    ("two forests", 100_000, |rng, n| (two_forests(random(rng, n, 5), rng), costs(rng, 5 * n))),
    ("two forests, grid", 100_000, |rng, n| (two_forests(grid(n), rng), costs(rng, grid(n).len()))),
    ("two forests, unweighted", 100_000, |rng, n| {
        (two_forests(random(rng, n, 2), rng), Vec::new())
    }),
    ("two forests, one truncated", 100_000, |rng, n| {
        let [first, second] = two_forests(random(rng, n, 5), rng);
        (pair(first, Truncation::new(second, n * 3 / 4)), costs(rng, 5 * n))
    }),
    ("tree with a transversal", 100_000, |rng, n| {
        let slots =
            Transversal::from_choices((0..5 * n).map(|_| [(); 3].map(|()| rng.below(n)))).unwrap();
        (pair(forests(&random(rng, n, 5)), slots), costs(rng, 5 * n))
    }),
    ("two rigidity matroids", 1_000, |rng, n| {
        let [first, second] = [(); 2].map(|()| Sparsity::new(n, random(rng, n, 5), 2, 3).unwrap());
        (pair(first, second), costs(rng, 5 * n))
    }),
    ("two matrices", 400, |rng, n| {
        let mut matrix = || {
            Linear::modulo(998_244_353, Vec::from_iter((0..5 * n).map(|_| costs(rng, n)))).unwrap()
        };
        (pair(matrix(), matrix()), costs(rng, 5 * n))
    }),
];

fn pair(first: impl Matroid + 'static, second: impl Matroid + 'static) -> Pair {
    [Box::new(first), Box::new(second)]
}

pub(crate) fn costs(rng: &mut Rng, count: usize) -> Vec<i64> {
    (0..count).map(|_| rng.between(1, 1_000_000)).collect()
}

/// Each vertex is the first end of `degree` edges, and the second end of as many.
pub(crate) fn random(rng: &mut Rng, n: usize, degree: usize) -> Edges {
    let mut ends = Vec::from_iter((0..degree * n).map(|edge| edge % n));
    rng.shuffle(&mut ends);
    let mut edges = Vec::from_iter(ends.into_iter().zip((0..n).cycle()));
    rng.shuffle(&mut edges);
    edges
}

pub(crate) fn skewed(rng: &mut Rng, n: usize) -> Edges {
    let mut end = || (n as f64 * rng.unit().powi(3)) as usize;
    (0..5 * n).map(|_| (end(), end())).collect()
}

/// A square grid with both diagonals.
pub(crate) fn grid(n: usize) -> Edges {
    let side = n.isqrt();
    let cells = (0..side * (side - 1)).filter(|corner| corner % side + 1 < side);
    cells.flat_map(|v| [(v, v + 1), (v, v + side), (v, v + side + 1), (v + 1, v + side)]).collect()
}

fn square(cells: usize) -> Edges {
    let side = cells.isqrt();
    (0..side * side).map(|cell| (cell / side, cell % side)).collect()
}

fn sides(edges: &Edges, quota: usize) -> Pair {
    let (left, right): (Vec<usize>, Vec<usize>) = edges.iter().copied().unzip();
    pair(Partition::from_labels(left, 1).unwrap(), Partition::from_labels(right, quota).unwrap())
}

pub(crate) fn forests(edges: &Edges) -> Graphic {
    let vertices = edges.iter().map(|&(u, v)| u.max(v) + 1).max().unwrap();
    Graphic::new(vertices, edges.iter().copied()).unwrap()
}

fn colours(rng: &mut Rng, count: usize, kinds: usize, quota: usize) -> Partition {
    Partition::from_labels((0..count).map(|_| rng.below(kinds)), quota).unwrap()
}

fn with_colours(edges: Edges, rng: &mut Rng, kinds: usize, quota: usize) -> Pair {
    pair(forests(&edges), colours(rng, edges.len(), kinds, quota))
}

/// Later colours cost more, so the quotas of the early ones bind.
fn with_quotas(edges: Edges, rng: &mut Rng, n: usize, kinds: usize) -> (Pair, Vec<i64>) {
    let labels = Vec::from_iter(edges.iter().map(|_| rng.below(kinds)));
    let costs = labels
        .iter()
        .map(|label| rng.between(1, 700_000) + (300_000 * label / kinds) as i64)
        .collect();
    (pair(forests(&edges), Partition::from_labels(labels, n / kinds + 1).unwrap()), costs)
}

fn two_forests(mut edges: Edges, rng: &mut Rng) -> Pair {
    let first = forests(&edges);
    rng.shuffle(&mut edges);
    pair(first, forests(&edges))
}

pub(crate) fn timed<T>(work: impl FnOnce() -> T) -> (T, f64) {
    let start = Instant::now();
    (work(), start.elapsed().as_secs_f64())
}

/// The size of the answer, and the seconds to solve and to verify.
fn run<W: Weight>(
    problem: Problem<&dyn Matroid, &dyn Matroid>,
    weights: &[W],
) -> (usize, f64, f64) {
    let ((best, certificate), solving) = timed(|| problem.solve_certified(weights).unwrap());
    (
        best.elements().len(),
        solving,
        timed(|| problem.verify(weights, &best, &certificate).unwrap()).1,
    )
}

fn lightest_largest([first, second]: &Pair, costs: &[i64]) -> (usize, f64, f64) {
    if !costs.is_empty() {
        return run(Problem::new(&**first, &**second).minimize().largest(), costs);
    }
    let (set, solving) = timed(|| intersection::largest_common_set(first, second).unwrap());
    (
        set.elements().len(),
        solving,
        timed(|| intersection::verify_largest(first, second, &set).unwrap()).1,
    )
}

fn rows(words: &[String]) -> impl Iterator<Item = Row> {
    ROWS.into_iter().filter(|row| words.is_empty() || words.iter().any(|word| row.0.contains(word)))
}

pub(crate) fn report(words: &[String]) {
    println!(
        "| problem | elements | solving, s | verifying, s | 10× the size |\n|---|--:|--:|--:|--:|"
    );
    for (name, size, generate) in rows(words) {
        let [(_, small), (elements, (_, solving, verifying))] = [size / 10, size].map(|size| {
            let (matroids, costs) = generate(&mut Rng::new(1), size);
            (matroids[0].ground_size(), lightest_largest(&matroids, &costs))
        });
        println!(
            "| {name} | {elements} | {solving:.2} | {verifying:.2} | {:.0} |",
            solving / small.1
        );
    }
}

/// At a fifth of the full sizes.
pub(crate) fn report_variants(words: &[String]) {
    println!(
        "| problem, seconds | lightest largest | exchanged | any size | half the size | 10 weights | f64 |"
    );
    println!("|---|--:|--:|--:|--:|--:|--:|");
    for (name, size, generate) in rows(words) {
        let ([first, second], costs) = generate(&mut Rng::new(2), size / 5);
        if costs.is_empty() {
            continue;
        }
        let problem = Problem::new(&*first, &*second);
        let lightest = problem.minimize().largest();
        let (largest, seconds, _) = run(lightest, &costs);
        print!("| {name} | {seconds:.2} |");
        let show = |(_, seconds, _): (usize, f64, f64)| print!(" {seconds:.2} |");
        show(run(Problem::new(&*second, &*first).minimize().largest(), &costs));
        show(run(problem, &costs));
        show(run(problem.minimize().size(largest / 2), &costs));
        show(run(lightest, &Vec::from_iter(costs.iter().map(|cost| cost / 100_000))));
        show(run(lightest, &Vec::from_iter(costs.iter().map(|&cost| (cost as f64).sqrt()))));
        println!();
    }
}
