"""The matching number from a library that shares nothing with the project."""

import rustworkx


def by_rustworkx(around):
    """`around[v]` holds the neighbours of v, for each v from 0 up."""
    graph = rustworkx.PyGraph()
    graph.add_nodes_from(range(len(around)))
    graph.add_edges_from_no_data([(v, u) for v in range(len(around)) for u in around[v] if v < u])
    return len(rustworkx.max_weight_matching(graph, max_cardinality=True))
