//! Directed spanning trees and b-branchings of `petgraph` 0.8 graphs.
//!
//! Pass a reference to a directed `Graph`, `StableGraph` or `GraphMap`, or anything else with their
//! visit traits, and a closure that weighs an edge. Answers hold the graph's own edge ids. Errors
//! number the nodes in the order of `node_identifiers` and the edges in that of `edge_references`.
//! [`Imported`] translates those numbers, and opens every other solver of this crate, for undirected
//! graphs too.

use std::collections::HashMap;
use std::hash::Hash;

use petgraph::visit::{EdgeRef, GraphProp, IntoEdgeReferences, IntoNodeIdentifiers};
use petgraph::{Directed, Undirected};

use crate::branching::{self, Solution};
use crate::matroid::{Graphic, Sparsity};
use crate::{Digraph, Error, Weight};

/// A petgraph graph as a [`Digraph`] with weights, and the maps between their ids.
///
/// ```
/// use matroids::branching::Problem;
/// use matroids::interop::petgraph::Imported;
/// use petgraph::graphmap::DiGraphMap;
///
/// let graph = DiGraphMap::<_, i32>::from_edges([("a", "c", 4), ("b", "c", 2), ("d", "c", 3)]);
/// let imported = Imported::new(&graph, |(_, _, weight)| *weight)?;
/// let best = Problem::new(imported.graph()).capacities(2).solve(imported.weights())?;
/// assert_eq!(imported.edges(best.arcs())?, [("a", "c"), ("d", "c")]);
/// # Ok::<(), matroids::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Imported<NodeId, EdgeId, W> {
    digraph: Digraph,
    weights: Vec<W>,
    vertices: HashMap<NodeId, usize>,
    nodes: Vec<NodeId>,
    edges: Vec<EdgeId>,
}

impl<NodeId: Copy + Eq + Hash, EdgeId: Copy, W> Imported<NodeId, EdgeId, W> {
    /// Copies the structure of `graph`, and calls `weight` once for each edge.
    ///
    /// # Errors
    /// [`Error::TooLarge`]. [`Error::EndpointOutOfRange`] if an edge ends at a node that the graph
    /// does not list.
    pub fn new<G>(graph: G, weight: impl FnMut(G::EdgeRef) -> W) -> Result<Self, Error>
    where
        G: IntoEdgeReferences<NodeId = NodeId, EdgeId = EdgeId>
            + IntoNodeIdentifiers
            + GraphProp<EdgeType = Directed>,
    {
        Self::copy(graph, weight)
    }

    /// As [`new`](Self::new) for an undirected graph. Each edge is one element of
    /// [`graphic`](Self::graphic) and [`sparsity`](Self::sparsity), and one arc of [`graph`](Self::graph), in whichever direction
    /// petgraph stores it. That digraph therefore does not suit the directed solvers.
    ///
    /// ```
    /// use matroids::interop::petgraph::Imported;
    /// use matroids::matroid::min_base;
    /// use petgraph::graphmap::UnGraphMap;
    ///
    /// let graph = UnGraphMap::<_, u8>::from_edges([("a", "b", 4), ("b", "c", 2), ("a", "c", 3)]);
    /// let imported = Imported::undirected(&graph, |(_, _, length)| *length)?;
    /// let tree = min_base(imported.graphic()?, imported.weights())?;
    /// assert_eq!(imported.edges(tree.elements())?, [("b", "c"), ("a", "c")]);
    /// assert!(imported.sparsity(2, 3)?.is_rigid());
    /// # Ok::<(), matroids::Error>(())
    /// ```
    ///
    /// # Errors
    /// As [`new`](Self::new).
    pub fn undirected<G>(graph: G, weight: impl FnMut(G::EdgeRef) -> W) -> Result<Self, Error>
    where
        G: IntoEdgeReferences<NodeId = NodeId, EdgeId = EdgeId>
            + IntoNodeIdentifiers
            + GraphProp<EdgeType = Undirected>,
    {
        Self::copy(graph, weight)
    }

    /// The forests of the graph, whatever the directions of its edges.
    ///
    /// # Errors
    /// As [`Graphic::new`].
    pub fn graphic(&self) -> Result<Graphic, Error> {
        Graphic::new(self.nodes.len(), self.digraph.arcs())
    }

    /// Its (`capacity`, `deficit`)-sparse sets, whatever the directions of its edges.
    ///
    /// # Errors
    /// As [`Sparsity::new`].
    pub fn sparsity(&self, capacity: usize, deficit: usize) -> Result<Sparsity, Error> {
        Sparsity::new(self.nodes.len(), self.digraph.arcs(), capacity, deficit)
    }

    fn copy<G>(graph: G, mut weight: impl FnMut(G::EdgeRef) -> W) -> Result<Self, Error>
    where
        G: IntoEdgeReferences<NodeId = NodeId, EdgeId = EdgeId> + IntoNodeIdentifiers,
    {
        let nodes: Vec<NodeId> = graph.node_identifiers().collect();
        let vertices: HashMap<NodeId, usize> = nodes.iter().copied().zip(0..).collect();
        let vertex = |node| vertices.get(&node).copied().unwrap_or(nodes.len());
        let mut edges = Vec::new();
        let arcs = graph.edge_references().map(|edge| {
            edges.push(edge.id());
            (vertex(edge.source()), vertex(edge.target()), weight(edge))
        });
        let (digraph, weights) = Digraph::with_weights(nodes.len(), arcs)?;
        Ok(Self { digraph, weights, vertices, nodes, edges })
    }

    /// The digraph.
    pub fn graph(&self) -> &Digraph {
        &self.digraph
    }

    /// The weights, by arc.
    pub fn weights(&self) -> &[W] {
        &self.weights
    }

    /// The vertex that stands for a node.
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] if the graph has no such node.
    pub fn vertex(&self, node: NodeId) -> Result<usize, Error> {
        self.vertices
            .get(&node)
            .copied()
            .ok_or_else(|| Error::invalid("the graph has no such node"))
    }

    /// The node ids, by vertex.
    pub fn node_ids(&self) -> &[NodeId] {
        &self.nodes
    }

    /// The edge ids, by arc.
    pub fn edge_ids(&self) -> &[EdgeId] {
        &self.edges
    }

    /// The edges that some arcs or elements stand for, such as a solution's.
    ///
    /// # Errors
    /// [`Error::ArcOutOfRange`].
    pub fn edges(&self, arcs: &[usize]) -> Result<Vec<EdgeId>, Error> {
        let edge = |&arc: &usize| Error::check_arc(arc, self.edges.len()).map(|()| self.edges[arc]);
        arcs.iter().map(edge).collect()
    }

    fn export(&self, solution: Solution<W>) -> Result<(Vec<EdgeId>, W), Error> {
        let (arcs, weight) = solution.into_inner();
        Ok((self.edges(&arcs)?, weight))
    }
}

/// The edges and the weight of the lightest arborescence from `root`.
///
/// ```
/// use matroids::interop::petgraph::min_arborescence;
/// use petgraph::graph::DiGraph;
///
/// let graph = DiGraph::<(), u32>::from_edges([(0, 1, 4), (1, 2, 1), (2, 1, 1), (0, 2, 3)]);
/// let (edges, cost) = min_arborescence(&graph, |edge| *edge.weight(), 0.into())?;
/// assert_eq!((edges, cost), (vec![2.into(), 3.into()], 4));
/// # Ok::<(), matroids::Error>(())
/// ```
///
/// # Errors
/// Those of [`Imported::new`], [`Imported::vertex`] and [`branching::min_arborescence`].
///
/// # Complexity
/// O(n + m log m).
pub fn min_arborescence<G, W: Weight>(
    graph: G,
    weight: impl FnMut(G::EdgeRef) -> W,
    root: G::NodeId,
) -> Result<(Vec<G::EdgeId>, W), Error>
where
    G: IntoEdgeReferences<NodeId: Eq + Hash> + IntoNodeIdentifiers + GraphProp<EdgeType = Directed>,
{
    let imported = Imported::new(graph, weight)?;
    let root = imported.vertex(root)?;
    imported.export(branching::min_arborescence(&imported.digraph, &imported.weights, root)?)
}

/// The edges and the weight of the heaviest arborescence from `root`.
///
/// # Errors
/// As [`min_arborescence`], whose complexity it shares.
pub fn max_arborescence<G, W: Weight>(
    graph: G,
    weight: impl FnMut(G::EdgeRef) -> W,
    root: G::NodeId,
) -> Result<(Vec<G::EdgeId>, W), Error>
where
    G: IntoEdgeReferences<NodeId: Eq + Hash> + IntoNodeIdentifiers + GraphProp<EdgeType = Directed>,
{
    let imported = Imported::new(graph, weight)?;
    let root = imported.vertex(root)?;
    imported.export(branching::max_arborescence(&imported.digraph, &imported.weights, root)?)
}

/// The edges and the weight of the heaviest branching.
///
/// # Errors
/// Those of [`Imported::new`] and [`branching::max_branching`], whose complexity it shares.
pub fn max_branching<G, W: Weight>(
    graph: G,
    weight: impl FnMut(G::EdgeRef) -> W,
) -> Result<(Vec<G::EdgeId>, W), Error>
where
    G: IntoEdgeReferences<NodeId: Eq + Hash> + IntoNodeIdentifiers + GraphProp<EdgeType = Directed>,
{
    let imported = Imported::new(graph, weight)?;
    imported.export(branching::max_branching(&imported.digraph, &imported.weights)?)
}
