"""matchkern audit --expect matching --bipartite -- python with_scipy.py {} {left}"""

import sys

import dimacs
from scipy.sparse import csr_array
from scipy.sparse.csgraph import maximum_bipartite_matching

for vertices, edges in dimacs.graphs():
    # A batch has no {left}, but each edge has its left end first.
    left = int(sys.argv[2]) if sys.argv[2:] else max((u + 1 for u, _ in edges), default=0)
    places = [u for u, _ in edges], [v - left for _, v in edges]
    matrix = csr_array(([1] * len(edges), places), shape=(left, vertices - left))
    for row, column in enumerate(maximum_bipartite_matching(matrix, perm_type="column")):
        if column >= 0:
            print(row + 1, left + column + 1)
