//! A broadcast that survives link failures.
//!
//! A studio sends one programme down k trees that share no link, so k − 1 failed links leave at least
//! one tree whole. This finds the greatest k that the network allows and the cheapest such trees,
//! proves them cheapest, and then tries every way in which k − 1 links can fail.

use matroids::packing::{self, Problem};
use matroids::{Digraph, Error};

const CITIES: [&str; 7] =
    ["London", "Paris", "Brussels", "Amsterdam", "Frankfurt", "Zurich", "Milan"];
const STUDIO: usize = 0;

/// Two cities, and the rent of a one-way link between them in either direction.
const ROUTES: [(usize, usize, u32); 14] = [
    (0, 1, 34),
    (0, 2, 32),
    (0, 3, 36),
    (0, 4, 64),
    (1, 2, 26),
    (1, 4, 48),
    (1, 5, 49),
    (1, 6, 64),
    (2, 3, 17),
    (2, 4, 32),
    (3, 4, 36),
    (4, 5, 31),
    (4, 6, 52),
    (5, 6, 22),
];

fn main() -> Result<(), Error> {
    let links = ROUTES.iter().flat_map(|&(a, b, rent)| [(a, b, rent), (b, a, rent)]);
    let (network, rents) = Digraph::with_weights(CITIES.len(), links)?;
    let ends: Vec<(usize, usize)> = network.arcs().collect();

    let (count, bottleneck) = packing::arborescence_count(&network, STUDIO)?;
    let cut_off: Vec<&str> = bottleneck.vertices().iter().map(|&city| CITIES[city]).collect();
    println!("{count} trees fit, and no more: only {count} links lead into {cut_off:?}.");

    let problem = Problem::rooted(&network, STUDIO, count).minimize();
    let (trees, certificate) = problem.solve_certified(&rents)?;
    problem.verify(&rents, &trees, &certificate)?;
    for (number, tree) in (1..).zip(trees.parts()) {
        let name = |&link: &usize| format!("{} → {}", CITIES[ends[link].0], CITIES[ends[link].1]);
        println!("Tree {number}: {}", Vec::from_iter(tree.iter().map(name)).join(", "));
    }

    let rented = trees.parts().concat();
    let failures = choices(&rented, count - 1);
    for failed in &failures {
        let working = rented.iter().filter(|link| !failed.contains(link));
        assert!(reaches_every_city(&Vec::from_iter(working.map(|&link| ends[link]))));
    }
    println!("Every city stays on air in all {} failures of {} links.", failures.len(), count - 1);
    println!("The least total rent is {}", trees.weight());
    Ok(())
}

/// All ways to choose `count` of the links.
fn choices(links: &[usize], count: usize) -> Vec<Vec<usize>> {
    match links.split_first() {
        _ if count == 0 => vec![vec![]],
        None => vec![],
        Some((&first, rest)) => {
            let mut with_first = choices(rest, count - 1);
            with_first.iter_mut().for_each(|choice| choice.push(first));
            [with_first, choices(rest, count)].concat()
        }
    }
}

fn reaches_every_city(links: &[(usize, usize)]) -> bool {
    let mut reached = vec![STUDIO];
    while let Some(link) = links.iter().find(|(a, b)| reached.contains(a) && !reached.contains(b)) {
        reached.push(link.1);
    }
    reached.len() == CITIES.len()
}
