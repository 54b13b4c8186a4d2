// LEMON certifies its own maximum matching, with its own barrier.
// g++ -std=c++17 -O2 -Iinclude -o certify_lemon examples/cpp/certify_lemon.cpp -llemon
#include <lemon/matching.h>
#include <lemon/smart_graph.h>

#include "example.hpp"

matchkern::Optimum solve(const Graph& input) {
    lemon::SmartGraph graph;
    for (matchkern::Vertex v = 1; v <= input.vertices; ++v) graph.addNode();
    auto node = [&](matchkern::Vertex v) { return graph.nodeFromId(int(v - 1)); };
    for (auto [u, v] : input.edges) graph.addEdge(node(u), node(v));
    lemon::MaxMatching<lemon::SmartGraph> solver(graph);
    solver.run();

    matchkern::Optimum optimum;
    for (matchkern::Vertex v = 1; v <= input.vertices; ++v) {
        const auto mate = solver.mate(node(v));
        if (mate != lemon::INVALID && node(v) < mate)
            optimum.matching.emplace_back(v, graph.id(mate) + 1);
        if (solver.barrier(node(v))) optimum.barrier.push_back(v);
    }
    return optimum;
}

int main(int argc, char** argv) {
    return run(argc, argv, [](const Graph& graph, auto writer) { writer.maximum(solve(graph)); });
}
