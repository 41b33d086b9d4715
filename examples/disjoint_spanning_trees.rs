//! The cheapest cables that hold two spanning trees with no cable in common, so that all sites stay
//! connected when any one cable is cut; and the proof that three such trees do not exist.
//!
//!     cargo run --example disjoint_spanning_trees

use matroids::intersection::union::Problem;
use matroids::matroid::Graphic;
use matroids::{Error, Matroid};

const SITES: [&str; 6] = ["Aston", "Brook", "Cliff", "Dale", "Elm", "Isle"];

/// Two sites, and the cost of a cable between them.
const CABLES: [(usize, usize, u32); 15] = [
    (0, 1, 4),
    (0, 1, 6),
    (0, 2, 3),
    (0, 3, 9),
    (0, 4, 7),
    (1, 2, 2),
    (1, 2, 5),
    (1, 3, 6),
    (1, 4, 8),
    (2, 3, 4),
    (2, 4, 9),
    (3, 4, 1),
    (3, 4, 3),
    (3, 5, 20),
    (4, 5, 24),
];

fn describe(cables: impl IntoIterator<Item = usize>) -> String {
    let name = |cable: usize| format!("{}-{}", SITES[CABLES[cable].0], SITES[CABLES[cable].1]);
    cables.into_iter().map(name).collect::<Vec<_>>().join(", ")
}

fn main() -> Result<(), Error> {
    let network = Graphic::new(SITES.len(), CABLES.map(|(first, second, _)| (first, second)))?;
    let costs = CABLES.map(|(_, _, cost)| cost);

    let two = Problem::copies(&network, 2).minimize().bases();
    let (trees, certificate) = two.solve_certified(&costs)?;
    two.verify(&costs, &trees, &certificate)?;
    println!("The cheapest two disjoint spanning trees cost {}:", trees.weight());
    for tree in trees.parts() {
        println!("  {}", describe(tree.iter().copied()));
    }

    for cut in trees.elements() {
        let mut left = trees.elements();
        left.retain(|&cable| cable != cut);
        assert_eq!(network.rank_of(&left)?, SITES.len() - 1);
    }
    println!("All sites stay connected whichever cable is cut.");

    let three = Problem::copies(&network, 3).minimize().bases();
    match three.solve(&costs) {
        Ok(trees) => println!("Three would cost {}.", trees.weight()),
        Err(Error::RankTooLow(shortfall)) => {
            three.verify_infeasible(&costs, &shortfall)?;
            let (needed, available) = (shortfall.needed(), shortfall.available());
            println!("Three trees need {needed} cables, and can use only {available}.");
            let scarce = (0..CABLES.len()).filter(|cable| !shortfall.elements().contains(cable));
            println!("The bottleneck is {}.", describe(scarce));
        }
        Err(error) => return Err(error),
    }
    Ok(())
}
