//! Gives every site two incoming links from different providers, as cheaply as possible, so that
//! each site is reached from the core and none loses both its links when one provider fails.

use matroids::branching::Problem;
use matroids::in_matroid::Partition;
use matroids::{Digraph, Error};

const SITES: [&str; 5] = ["core", "hospital", "school", "harbour", "airport"];
const CORE: usize = 0;

/// From, to, monthly price and provider.
const OFFERS: [(usize, usize, u32, &str); 15] = [
    (0, 1, 90, "Arrow"),
    (0, 2, 70, "Beacon"),
    (0, 3, 95, "Cobalt"),
    (0, 4, 120, "Beacon"),
    (2, 1, 20, "Arrow"),
    (3, 1, 25, "Arrow"),
    (4, 1, 45, "Cobalt"),
    (1, 2, 20, "Arrow"),
    (3, 2, 30, "Arrow"),
    (1, 3, 25, "Beacon"),
    (4, 3, 15, "Beacon"),
    (2, 3, 40, "Arrow"),
    (3, 4, 15, "Cobalt"),
    (1, 4, 35, "Cobalt"),
    (2, 4, 50, "Arrow"),
];

fn main() -> Result<(), Error> {
    let links = OFFERS.map(|(from, to, price, _)| (from, to, price));
    let (graph, prices) = Digraph::with_weights(SITES.len(), links)?;
    let providers = Partition::from_labels(2, OFFERS.map(|(.., provider)| provider));

    let problem = Problem::new(&graph).in_matroid(providers).minimize().root(CORE);
    let (plan, certificate) = problem.solve_certified(&prices)?;
    problem.verify(&prices, &plan, &certificate)?;
    for (site, name) in SITES.iter().enumerate() {
        let chosen = plan.arcs().iter().map(|&offer| OFFERS[offer]);
        for (from, _, price, provider) in chosen.filter(|&(_, to, ..)| to == site) {
            println!("{name:<8} from {:<8} by {provider:<6} for {price}", SITES[from]);
        }
    }
    let careless = Problem::new(&graph).capacities(2).minimize().root(CORE).solve(&prices)?;
    println!("total {}, against {} if providers may repeat", plan.weight(), careless.weight());

    // When there is no plan, the error says where the offers fall short.
    let cobalt = (0..OFFERS.len()).filter(|&offer| OFFERS[offer].3 == "Cobalt");
    match problem.forbid(cobalt).solve(&prices) {
        Ok(plan) => println!("without Cobalt the total is {}", plan.weight()),
        Err(Error::Infeasible(violation)) => {
            let sites: Vec<&str> = violation.vertices().iter().map(|&site| SITES[site]).collect();
            println!("without Cobalt there is no plan for: {} ({violation})", sites.join(", "));
        }
        Err(error) => return Err(error),
    }
    Ok(())
}
