// What the two examples share: reading a DIMACS or PACE file, and the command line.
#include <fstream>
#include <iostream>
#include <matchkern.hpp>
#include <sstream>

struct Graph {
    matchkern::Vertex vertices = -1;
    matchkern::Pairs edges;  // may have repeats, but no loop
};

inline Graph read_dimacs(const std::string& path) {
    std::ifstream file(path);
    Graph graph;
    std::string line, kind, format;
    std::istringstream words;
    for (long number = 1; std::getline(file, line); ++number) {
        words.clear();
        words.str(line);
        if (!(words >> kind) || kind[0] == 'c') continue;
        auto inside = [&](matchkern::Vertex v) { return 1 <= v && v <= graph.vertices; };
        matchkern::Vertex u, v;
        if (kind == "p" && graph.vertices < 0 && words >> format >> graph.vertices) continue;
        if (kind != "e" && kind != "a") words.seekg(0);  // PACE has no letter before an edge.
        if (!(words >> u >> v) || !inside(u) || !inside(v))
            throw std::runtime_error(path + ", line " + std::to_string(number) + ": not an edge");
        if (u != v) graph.edges.emplace_back(u, v);
    }
    if (graph.vertices < 0) throw std::runtime_error(path + ": cannot read a line `p edge n m`");
    return graph;
}

// Calls certify(graph, writer), with a matchkern::Certificate or a matchkern::Proof as the writer.
template <class Certify> int run(int argc, char** argv, Certify certify) try {
    const bool plain = argc == 3 && std::string(argv[1]) == "--plain";
    if (argc != 2 && !plain) throw std::runtime_error("the arguments are [--plain] GRAPH.dimacs");
    const Graph graph = read_dimacs(argv[argc - 1]);
    if (plain)
        certify(graph, matchkern::Proof(std::cout));
    else
        certify(graph, matchkern::Certificate(std::cout, graph.vertices, graph.edges));
    return 0;
} catch (const std::exception& error) {
    std::cerr << "error: " << error.what() << '\n';
    return 2;
}
