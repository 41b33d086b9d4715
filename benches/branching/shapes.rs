//! Six shapes of digraph, in each of which vertex 0 reaches every other.

use matroids::Digraph;

use crate::rng::Rng;

type Arc = (usize, usize, i64);

pub(crate) const NAMES: [&str; 6] = ["uniform", "skewed", "geometric", "dense", "hub", "nested"];

/// A shape with `scale` times its usual number of arcs, which is 2 to 5 million.
pub(crate) fn generate(name: &str, scale: f64) -> (Digraph, Vec<i64>) {
    let rng = &mut Rng::new(1);
    let n = match name {
        "dense" => 2000.0 * scale.sqrt(),
        "hub" | "nested" => 1e6 * scale,
        _ => 5e5 * scale,
    } as usize;
    let mut arcs = match name {
        "uniform" => uniform(rng, n),
        "skewed" => skewed(rng, n),
        "geometric" => geometric(rng, n),
        "dense" => return Digraph::with_weights(n, complete(rng, n)).unwrap(),
        "hub" => hub(n),
        "nested" => nested(n),
        _ => panic!("no shape is called {name}"),
    };
    rng.shuffle(&mut arcs);
    Digraph::with_weights(n, arcs).unwrap()
}

/// Drops loops, and adds a costly random tree from vertex 0.
fn rooted(rng: &mut Rng, n: usize, mut arcs: Vec<Arc>) -> Vec<Arc> {
    arcs.retain(|(tail, head, _)| tail != head);
    arcs.extend((1..n).map(|vertex| (rng.below(vertex), vertex, 100_000_000)));
    arcs
}

fn uniform(rng: &mut Rng, n: usize) -> Vec<Arc> {
    let arcs = (0..9 * n).map(|_| (rng.below(n), rng.below(n), rng.between(1, 999_999))).collect();
    rooted(rng, n, arcs)
}

/// Heavy-tailed degrees, and only twenty different weights.
fn skewed(rng: &mut Rng, n: usize) -> Vec<Arc> {
    let mut popularity = [Vec::from_iter(0..n), Vec::from_iter(0..n)];
    popularity.iter_mut().for_each(|order| rng.shuffle(order));
    let end =
        |rng: &mut Rng, side: usize| popularity[side][(n as f64 * rng.unit().powi(3)) as usize];
    let arcs = (0..9 * n).map(|_| (end(rng, 0), end(rng, 1), rng.between(1, 20))).collect();
    rooted(rng, n, arcs)
}

/// Each random point in the unit square hears from its eight nearest, at the cost of the distance.
fn geometric(rng: &mut Rng, n: usize) -> Vec<Arc> {
    let points: Vec<[f64; 2]> = (0..n).map(|_| [rng.unit(), rng.unit()]).collect();
    // At eight points a cell, the eight nearest all but always lie in the nine cells around.
    let side = (n / 8).isqrt();
    let cell_of = |point: [f64; 2]| point.map(|coordinate| (coordinate * side as f64) as usize);
    let mut cells = vec![Vec::new(); side * side];
    for (vertex, &point) in points.iter().enumerate() {
        cells[cell_of(point)[0] * side + cell_of(point)[1]].push((vertex, point));
    }
    let mut arcs = Vec::new();
    for &(head, [x, y]) in cells.iter().flatten() {
        let [rows, columns] = cell_of([x, y]).map(|at| at.saturating_sub(1)..side.min(at + 2));
        let around = rows.flat_map(|row| cells[row * side..][columns.clone()].iter().flatten());
        let arc = |&(tail, [u, v]): &(usize, [f64; 2])| {
            (tail, head, ((x - u).hypot(y - v) * 1e8) as i64 + 1)
        };
        let mut near: Vec<Arc> = around.map(arc).filter(|arc| arc.0 != head).collect();
        near.sort_unstable_by_key(|arc| arc.2);
        arcs.extend(near.into_iter().take(8));
    }
    rooted(rng, n, arcs)
}

fn complete(rng: &mut Rng, n: usize) -> impl Iterator<Item = Arc> {
    let pairs =
        (0..n * n).map(move |cell| (cell / n, cell % n)).filter(|(tail, head)| tail != head);
    pairs.map(|(tail, head)| (tail, head, rng.between(1, 999_999)))
}

/// Vertex 1 lies on n/2 two-cycles, and has n/2 further entering arcs.
fn hub(n: usize) -> Vec<Arc> {
    let cycles = (2..n / 2).flat_map(|vertex| [(1, vertex, 0), (vertex, 1, 0)]);
    let ways_in = (n / 2..n).flat_map(|vertex| [(vertex, 1, 1), (0, vertex, 5)]);
    cycles.chain(ways_in).chain([(0, 1, 100)]).collect()
}

/// n contractions, each inside the next.
fn nested(n: usize) -> Vec<Arc> {
    let chain = (2..n).flat_map(|vertex| [(vertex - 1, vertex, 1), (vertex, 1, vertex as i64)]);
    chain.chain([(0, 1, 100_000_000)]).collect()
}
