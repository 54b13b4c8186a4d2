"""matchkern audit --expect matching -- python with_rustworkx.py {}"""

import dimacs
import rustworkx

for vertices, edges in dimacs.graphs():
    graph = rustworkx.PyGraph(multigraph=False)
    graph.add_nodes_from(range(vertices))
    graph.add_edges_from_no_data([(u, v) for u, v in edges if u != v])
    for u, v in rustworkx.max_weight_matching(graph, max_cardinality=True):
        print(u + 1, v + 1)
