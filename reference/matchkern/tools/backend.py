"""The networkx backend of docs/networkx.md. networkx imports it on the first call that needs it.

A function declines by raising NotImplementedError, upon which networkx tries its next backend.
There is no `can_run`, which would read the weights twice and keep the reason from the caller.
"""

from collections.abc import Iterable
from math import inf
from numbers import Real
from typing import Any

import networkx

from matchcheck.api import collector_paused
from matchcheck.readers import ReadOptions

from ..api import Matching, solve
from ..io.inputs import as_instance
from ..io.instance import is_missing
from ..solvers import FREE
from ..solvers.hopcroft_karp import phases
from ..verification import Maximum, Verifier, confirm


def convert_from_nx(graph: "networkx.Graph[Any]", **_: Any) -> "networkx.Graph[Any]":
    """The graph itself: a copy in networkx's cache would miss a later `G[u][v]["weight"] = 2`.

    So our part of that cache is dropped, and with it networkx's warning about stale copies.
    """
    cache = getattr(graph, "__networkx_cache__", None) or {}
    cache.get("backends", {}).pop("matchkern", None)
    return graph


def convert_to_nx(result: Any, **_: Any) -> Any:
    return result


def _decline_gaps(graph: "networkx.Graph[Any]") -> None:
    if any(map(is_missing, graph)):
        raise NotImplementedError("matchkern needs nodes that equal themselves, unlike NaN")


def max_weight_matching(
    G: "networkx.Graph[Any]", maxcardinality: bool = False, weight: Any = "weight"
) -> Matching:
    """With equal weights, a heaviest matching is a largest one if they are positive."""
    _decline_gaps(G)
    weights = [data.get(weight, 1) for u, v, data in G.edges(data=True) if u != v]
    if weights:
        first = weights[0]
        numbers = all(issubclass(kind, Real) for kind in set(map(type, weights)))
        if not numbers or len(set(weights)) > 1 or not -inf < first < inf:
            raise NotImplementedError("matchkern needs the same finite weight on every edge")
        if first <= 0 and not maxcardinality:
            raise NotImplementedError("matchkern needs a positive weight, or maxcardinality=True")
    return solve(G, "none").matching


@collector_paused()
def hopcroft_karp_matching(
    G: "networkx.Graph[Any]", top_nodes: Iterable[Any] | None = None
) -> dict[Any, Any]:
    """As in networkx, only the edges out of top nodes count, and wrong ones raise KeyError."""
    _decline_gaps(G)
    top, _ = networkx.bipartite.sets(G, top_nodes)
    for u in top:
        for v in top.intersection(G[u]):
            raise KeyError(v)
    ordered = [u for u in G if u in top]
    instance = as_instance([(u, v) for u in ordered for v in G[u]], ReadOptions())
    graph, nodes = instance.graph, instance.nodes
    # As networkx does, start from nothing: its tests expect the matching that this leads to.
    mate = [FREE] * len(nodes)
    for _ in phases(graph.neighbours, [int(node not in top) for node in nodes], mate):
        pass
    partner = {nodes[u]: nodes[v] for u, v in enumerate(mate) if v != FREE}
    down = {u: partner[u] for u in ordered if u in partner}
    pairs = [(instance.vertex(u, "top"), instance.vertex(v, "bottom")) for u, v in down.items()]
    confirm(isinstance(Verifier().maximality(graph, pairs), Maximum), "the matching")
    return down | {v: u for u, v in down.items()}
