//! Pipes water from a reservoir to every village at the least cost, proves it, and then gives
//! each village a second feed.

use matroids::branching::Problem;
use matroids::{Digraph, Error};

const PLACES: [&str; 5] = ["Reservoir", "Ashby", "Brook", "Cliff", "Dale"];

fn main() -> Result<(), Error> {
    // Pumping uphill costs more, so each direction has its own price.
    let pipes = [
        (0, 1, 9),
        (0, 2, 7),
        (1, 2, 2),
        (2, 1, 3),
        (1, 3, 8),
        (2, 4, 6),
        (3, 4, 1),
        (4, 3, 4),
        (3, 1, 5),
        (4, 2, 1),
    ];
    let (graph, costs) = Digraph::with_weights(PLACES.len(), pipes)?;

    let tree = Problem::new(&graph).minimize().root(0);
    let doubled = tree.clone().capacities(2);
    for (title, problem) in [("One feed each", tree), ("Two feeds each", doubled)] {
        let (network, certificate) = problem.solve_certified(&costs)?;
        problem.verify(&costs, &network, &certificate)?;
        println!("{title}, proved cheapest at {}:", network.weight());
        for &pipe in network.arcs() {
            let (from, to, cost) = pipes[pipe];
            println!("  {} -> {} ({cost})", PLACES[from], PLACES[to]);
        }
    }

    // Without the two pipes across the valley there is no network, and the error says where.
    match Problem::new(&graph).minimize().root(0).forbid([4, 5]).solve(&costs) {
        Err(Error::Infeasible(violation)) => {
            let dry: Vec<&str> = violation.vertices().into_iter().map(|v| PLACES[v]).collect();
            println!("Without the valley pipes nothing reaches {}.", dry.join(" and "));
        }
        other => println!("Without the valley pipes: {}", other?.weight()),
    }
    Ok(())
}
