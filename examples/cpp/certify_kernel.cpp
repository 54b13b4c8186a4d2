// A small kernelizer that certifies its steps: the degree rules, and crowns of twins.
// g++ -std=c++17 -O2 -Iinclude -o certify_kernel examples/cpp/certify_kernel.cpp
#include <map>
#include <set>

#include "example.hpp"

using matchkern::Vertex, matchkern::Vertices;

template <class Writer> class Kernelizer {
  public:
    Kernelizer(const Graph& graph, Writer& writer) : writer_(writer) {
        for (Vertex v = 1; v <= graph.vertices; ++v) adjacent_[v];
        for (auto [u, v] : graph.edges) join(u, v);
    }

    void reduce() {
        for (std::size_t before = 0; before != adjacent_.size();) {
            before = adjacent_.size();
            std::map<Vertices, Vertices> twins;  // the vertices with each neighbourhood
            for (const auto& entry : adjacent_) twins[around(entry.first)].push_back(entry.first);
            for (const auto& [head, independent] : twins) {
                auto unchanged = [&, &due = head](Vertex v) { return has(v) && around(v) == due; };
                if (std::all_of(independent.begin(), independent.end(), unchanged))
                    try_rules(independent, head);
            }
        }
        std::uint64_t ends = 0;
        for (const auto& entry : adjacent_) ends += entry.second.size();
        writer_.kernel({adjacent_.size(), ends / 2});
    }

  private:
    // Each vertex of `independent` is adjacent to just the head.
    void try_rules(const Vertices& independent, const Vertices& head) {
        const Vertex v = independent[0];
        if (head.empty()) {
            for (Vertex isolated : independent) writer_.degree_zero(isolated);
            remove(independent);
        } else if (head.size() == 1) {
            writer_.degree_one(v, head[0]);
            remove({v, head[0]});
        } else if (independent.size() >= head.size()) {
            matchkern::Pairs matching;
            for (Vertex h : head) matching.emplace_back(h, independent[matching.size()]);
            writer_.crown(independent, matching);
            remove(independent);
            remove(head);
        } else if (independent.size() + 1 == head.size()) {
            fold(independent, head);
        }
    }

    void fold(const Vertices& independent, Vertices head) {
        auto less = [&](Vertex u, Vertex w) { return adjacent_[u].size() < adjacent_[w].size(); };
        const Vertex keep = *std::max_element(head.begin(), head.end(), less);
        const auto neighbours = [&](Vertex v) { return around(v); };
        const auto tree = matchkern::crown_tree(keep, independent, head, neighbours);
        head.erase(std::find(head.begin(), head.end(), keep));
        if (tree.size() == 1)
            writer_.degree_two(independent[0], keep, head[0]);
        else
            writer_.relaxed_crown(keep, tree);
        remove(independent);
        for (Vertex h : head)
            for (Vertex u : around(h))
                if (u != keep) join(keep, u);
        remove(head);
    }

    bool has(Vertex v) const { return adjacent_.count(v); }

    Vertices around(Vertex v) const { return {adjacent_.at(v).begin(), adjacent_.at(v).end()}; }

    void join(Vertex u, Vertex v) {
        adjacent_[u].insert(v);
        adjacent_[v].insert(u);
    }

    void remove(const Vertices& vertices) {
        for (Vertex v : vertices) {
            for (Vertex u : adjacent_[v]) adjacent_[u].erase(v);
            adjacent_.erase(v);
        }
    }

    Writer& writer_;
    std::map<Vertex, std::set<Vertex>> adjacent_;
};

int main(int argc, char** argv) {
    return run(argc, argv, [](const Graph& graph, auto out) { Kernelizer(graph, out).reduce(); });
}
