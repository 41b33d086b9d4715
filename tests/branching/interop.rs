//! petgraph's graphs in, and their own ids out.

use matroids::Error;
use matroids::interop::petgraph::{Imported, max_arborescence, max_branching, min_arborescence};
use petgraph::prelude::*;

#[test]
fn a_stable_graph_with_holes() {
    let edges =
        [(0, 1, 1), (1, 4, 1), (0, 2, 7), (0, 3, 1), (0, 3, 9), (2, 3, 2), (3, 2, 1), (3, 4, 5)];
    let mut graph = StableDiGraph::<(), u8>::from_edges(edges);
    graph.remove_node(1.into());
    graph.remove_edge(3.into());
    let ids = |ids: [u32; 3]| ids.map(EdgeIndex::from).to_vec();
    assert_eq!(min_arborescence(&graph, |edge| *edge.weight(), 0.into()), Ok((ids([2, 5, 7]), 14)));
    assert_eq!(max_arborescence(&graph, |edge| *edge.weight(), 0.into()), Ok((ids([2, 4, 7]), 21)));
    let from_hole = min_arborescence(&graph, |_| 1, 1.into());
    assert!(matches!(from_hole, Err(Error::InvalidArgument { .. })));

    let imported = Imported::new(&graph, |_| 1).unwrap();
    assert_eq!(imported.node_ids()[imported.vertex(4.into()).unwrap()], 4.into());
    assert_eq!(imported.edge_ids()[0], 2.into());
    assert_eq!(imported.edges(&[5]), Err(Error::ArcOutOfRange { arc: 5, arc_count: 5 }));
}

#[test]
fn a_graph_and_a_graph_map() {
    let graph = DiGraph::<(), f64>::from_edges([(0, 1, 2.5), (1, 0, 3.5)]);
    assert_eq!(max_branching(&graph, |edge| *edge.weight()), Ok((vec![1.into()], 3.5)));
    let map = DiGraphMap::<char, i32>::from_edges([('a', 'b', 2), ('b', 'a', 3)]);
    assert_eq!(min_arborescence(&map, |edge| *edge.2, 'a'), Ok((vec![('a', 'b')], 2)));
    assert!(min_arborescence(&map, |edge| *edge.2, 'z').is_err());
}
