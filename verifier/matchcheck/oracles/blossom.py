"""ν by networkx's implementation of Edmonds' blossom algorithm."""

import gc
from typing import Any

from matchcheck.oracles.budget import Budget
from matchcheck.oracles.components import Component, count_edges, edges_of

MAX_EDGES = 1_000_000


class _TimedAttributes(dict[str, int]):
    """Empty edge attributes that poll the clock.

    networkx has no time limit, but each of its long loops reads the weights of edges.
    """

    def __init__(self, budget: Budget) -> None:
        self._budget = budget

    def get(self, key: str, default: Any = None, /) -> Any:
        self._budget.check_time()
        return default


def matching_size(component: Component, budget: Budget) -> int:
    """ν of the component: with no weights given, each edge weighs 1."""
    budget.check_size(count_edges(component), MAX_EDGES, "edges")
    import networkx

    gc.collect(0)  # The call before has left its graph in cycles, and the collector may be paused.
    attributes = _TimedAttributes(budget)
    graph: Any = networkx.Graph()
    graph.edge_attr_dict_factory = lambda: attributes
    for u, v in edges_of(component):
        budget.check_time()
        graph.add_edge(u, v)
    return len(networkx.max_weight_matching(graph, maxcardinality=True))
