//! Finds the fastest way to pass a file from one server to all others in a petgraph graph, and
//! turns the answer back into a petgraph graph. Needs the `petgraph` feature.

use matroids::interop::petgraph::min_arborescence;
use petgraph::stable_graph::StableDiGraph;

#[derive(Debug)]
struct Link {
    carrier: &'static str,
    seconds: u32,
}

fn main() -> Result<(), matroids::Error> {
    let mut network = StableDiGraph::new();
    let [oslo, retired, paris, rome, cairo] =
        ["Oslo", "retired", "Paris", "Rome", "Cairo"].map(|name| network.add_node(name));
    for (from, to, carrier, seconds) in [
        (oslo, retired, "fibre", 1),
        (retired, cairo, "fibre", 1),
        (oslo, paris, "fibre", 30),
        (oslo, rome, "satellite", 45),
        (paris, rome, "fibre", 12),
        (rome, paris, "microwave", 9),
        (rome, cairo, "undersea", 25),
    ] {
        network.add_edge(from, to, Link { carrier, seconds });
    }
    network.remove_node(retired);

    let (edges, seconds) = min_arborescence(&network, |edge| edge.weight().seconds, oslo)?;

    network.retain_edges(|_, edge| edges.contains(&edge));
    for edge in network.edge_indices() {
        if let Some((from, to)) = network.edge_endpoints(edge) {
            println!("{} -> {} by {}", network[from], network[to], network[edge].carrier);
        }
    }
    println!("{seconds} seconds of transfer in all");
    Ok(())
}
