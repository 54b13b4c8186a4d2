"""matchkern audit --expect matching -- python with_networkx.py {}"""

import dimacs
import networkx

for _, edges in dimacs.graphs():
    graph = networkx.Graph((u, v) for u, v in edges if u != v)
    for u, v in networkx.max_weight_matching(graph, maxcardinality=True):
        print(u + 1, v + 1)
