// g++ -O2 -o with_lemon with_lemon.cpp -llemon
// matchkern audit --expect matching -- ./with_lemon {}
// matchkern audit --expect matching --batch -- ./with_lemon
#include <lemon/matching.h>
#include <lemon/smart_graph.h>

#include <cstdio>
#include <ctime>

// Reads one graph and prints its matching. Returns false if there is no graph.
static bool answer(std::FILE* file) {
    int vertices, edges, u, v;
    if (std::fscanf(file, " p edge %d %d", &vertices, &edges) != 2) return false;
    lemon::SmartGraph graph;
    while (vertices--) graph.addNode();
    while (edges-- && std::fscanf(file, " e %d %d", &u, &v) == 2)
        if (u != v) graph.addEdge(graph.nodeFromId(u - 1), graph.nodeFromId(v - 1));

    std::clock_t start = std::clock();
    lemon::MaxMatching<lemon::SmartGraph> solver(graph);
    solver.run();
    std::printf("c seconds %f\n", double(std::clock() - start) / CLOCKS_PER_SEC);
    for (lemon::SmartGraph::EdgeIt edge(graph); edge != lemon::INVALID; ++edge)
        if (solver.matching(edge))
            std::printf("%d %d\n", graph.id(graph.u(edge)) + 1, graph.id(graph.v(edge)) + 1);
    return true;
}

int main(int argc, char** argv) {
    if (argc == 1) {
        while (answer(stdin)) {
            std::puts("end");
            std::fflush(stdout);
        }
        return 0;
    }
    std::FILE* file = argc == 2 ? std::fopen(argv[1], "r") : nullptr;
    if (file && answer(file)) return 0;
    std::fputs("usage: with_lemon [GRAPH.dimacs]\n", stderr);
    return 2;
}
