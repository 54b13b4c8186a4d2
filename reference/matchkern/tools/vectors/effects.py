"""What each step does to the graph, by docs/certificate.md, whether its hypotheses hold or not."""

from typing import Any

import networkx as nx

Line = dict[str, Any]


def carry_out(graph: "nx.Graph[str]", line: Line) -> int:
    """Change the graph as the line says, and return by how much the offset rises."""
    match line.get("rule"):
        case "degree-zero":
            graph.remove_nodes_from([line["vertex"]])
        case "degree-one":
            graph.remove_nodes_from([line["vertex"], line["neighbour"]])
            return 1
        case "degree-two":
            keep, absorb = line["keep"], line["absorb"]
            graph.add_edges_from([(keep, v) for v in graph[absorb] if v != keep])
            graph.remove_nodes_from([line["vertex"], absorb])
            return 1
        case "free-neighbours":
            x = line["x"]
            graph.remove_edges_from([(x, v) for v in graph[x] if v not in line["free"]])
        case "leaf-table":
            graph.remove_edges_from([(line["x"], line["parent"])])
        case "path-table" | "small-neighbours":
            graph.remove_edges_from((line["x"], v) for v in line["delete"])
        case "buffer":
            graph.add_edges_from(line["add"])
            graph.remove_nodes_from(v for pair in line["delete"] for v in pair)
            return len(line["delete"])
        case "free-vertices":
            graph.remove_nodes_from(line["delete"])
    return 0


def kernel_conclusion(left: "nx.Graph[str]", offset: int) -> Line:
    """The claim that ν(input) = ν(left) + offset, and nothing more."""
    size = {"vertices": len(left), "edges": left.number_of_edges()}
    kernel = {"name": "none", "parameter": 0, **size, "offset": offset}
    return {"conclusion": "kernel", "kernel": kernel, "target": None, "answer": None}
