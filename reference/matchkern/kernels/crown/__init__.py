"""The degree rules with crowns and relaxed crowns. These two are not in the paper: docs/crown.md.

Both have a head H and an independent set I, which are disjoint, and all neighbours of I are in H.
"""

from ..fes import fes_kernel
from ..working import WorkingGraph
from .crowns import Partners, remove_crowns
from .relaxed import fold_relaxed_crowns


def crown_kernel(graph: WorkingGraph) -> None:
    """Apply all four rules until only relaxed crowns with a large I are left.

    It starts with the `fes` kernel, and no step adds a vertex or raises the number of edges.
    Each round but the last removes a vertex, and each pass of a round is linear in what is left.
    """
    before = None
    partner: Partners = {}
    fes_kernel(graph)
    while before != len(graph.adjacent):
        before = len(graph.adjacent)
        partner = remove_crowns(graph, partner)
        fold_relaxed_crowns(graph, partner)
        fes_kernel(graph)
