// Times LEMON's MinCostArborescence from vertex 0 on `n m` and m rows `tail head weight` from
// standard input. Prints the weight and the seconds, which include building LEMON's graph.
#include <lemon/min_cost_arborescence.h>
#include <lemon/smart_graph.h>

#include <chrono>
#include <iostream>
#include <vector>

struct Row {
    int tail, head;
    long long weight;
};

int main() {
    std::ios::sync_with_stdio(false);
    int vertex_count, arc_count;
    std::cin >> vertex_count >> arc_count;
    std::vector<Row> rows(arc_count);
    for (Row &row : rows) std::cin >> row.tail >> row.head >> row.weight;

    const auto start = std::chrono::steady_clock::now();
    using Graph = lemon::SmartDigraph;
    Graph graph;
    graph.reserveNode(vertex_count);
    graph.reserveArc(arc_count);
    for (int vertex = 0; vertex < vertex_count; ++vertex) graph.addNode();
    for (const Row &row : rows) graph.addArc(graph.nodeFromId(row.tail), graph.nodeFromId(row.head));
    Graph::ArcMap<long long> weights(graph);
    for (int arc = 0; arc < arc_count; ++arc) weights[graph.arcFromId(arc)] = rows[arc].weight;
    lemon::MinCostArborescence<Graph, Graph::ArcMap<long long>> solver(graph, weights);
    solver.run(graph.nodeFromId(0));
    const std::chrono::duration<double> seconds = std::chrono::steady_clock::now() - start;
    std::cout << solver.arborescenceCost() << ' ' << seconds.count() << '\n';
}
