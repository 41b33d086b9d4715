//! Copies a data set to every site as fast as the links allow.
//!
//! One tree is only as fast as its slowest link. Splitting the data over several trees reaches the
//! rate of the narrowest cut, which no scheme can beat.

use matroids::{Digraph, Error, packing};

const SITES: [&str; 6] = ["Geneva", "Lyon", "Karlsruhe", "Bologna", "Amsterdam", "Barcelona"];
const ORIGIN: usize = 0;
const MEGABITS: f64 = 8e7;

/// Two sites, and the megabits a second that each can send to the other.
const LINKS: [(usize, usize, u32); 10] = [
    (0, 1, 40_000),
    (0, 2, 25_000),
    (0, 3, 10_000),
    (1, 2, 10_000),
    (1, 4, 2_500),
    (1, 5, 20_000),
    (2, 3, 10_000),
    (2, 4, 25_000),
    (3, 5, 12_000),
    (4, 5, 4_400),
];

fn main() -> Result<(), Error> {
    let links = LINKS.iter().flat_map(|&(a, b, speed)| [(a, b, speed), (b, a, speed)]);
    let (network, speeds) = Digraph::with_weights(SITES.len(), links)?;
    let plan = packing::max_broadcast(&network, &speeds, ORIGIN)?;
    packing::verify_broadcast(&network, &speeds, ORIGIN, &plan)?;

    let names = Vec::from_iter(network.arcs().map(|(a, b)| format!("{} → {}", SITES[a], SITES[b])));
    for (tree, rate) in plan.parts() {
        let links = Vec::from_iter(tree.iter().map(|&link| names[link].as_str()));
        println!("{rate:>6} Mbit/s over {}", links.join(", "));
    }
    let narrowest = Vec::from_iter(plan.witness().vertices().into_iter().map(|site| SITES[site]));
    println!("That is {} Mbit/s, and no more can enter {narrowest:?}.", plan.rate());
    println!("Ten terabytes take {:.0} minutes.", MEGABITS / plan.rate() as f64 / 60.0);
    Ok(())
}
