"""The two sides of a bipartite graph."""

from collections.abc import Collection, Sequence

from matchcheck.core.errors import InputError

from ..working import Vertex, WorkingGraph

A, B = 0, 1


def find_sides(
    graph: WorkingGraph, declared: Sequence[int | None] | None = None
) -> dict[Vertex, int]:
    """The side of each vertex, in O(n + m). Declared sides hold, and spread to the rest.

    In a component without any, the smallest vertex is in A. Raises InputError with an odd cycle,
    or with the edge at which the declared sides clash.
    """
    side = {Vertex(v): s for v, s in enumerate(declared or ()) if s is not None}
    clash = _spread(graph, (), list(side), side, {})
    if clash is not None:
        raise InputError(
            f"the declared sides are wrong: they put both ends of the edge {graph.describe(clash)} "
            "on one side"
        )
    return colour_rest(graph, (), side, "the graph is not bipartite")


def colour_rest(
    graph: WorkingGraph, without: Collection[Vertex], side: dict[Vertex, int], complaint: str
) -> dict[Vertex, int]:
    """Add the components that have no side yet. An odd cycle raises InputError with `complaint`."""
    parent: dict[Vertex, Vertex] = {}
    for root in graph.adjacent:
        if root not in side and root not in without:
            side[root] = A
            if clash := _spread(graph, without, [root], side, parent):
                cycle = graph.describe(_close_cycle(parent, *clash))
                raise InputError(f"{complaint}: it has the odd cycle {cycle}")
    return side


def _spread(
    graph: WorkingGraph,
    without: Collection[Vertex],
    queue: list[Vertex],
    side: dict[Vertex, int],
    parent: dict[Vertex, Vertex],
) -> tuple[Vertex, Vertex] | None:
    """Colour breadth-first from the queue. Return an edge within one side, if there is one."""
    for v in queue:
        for u in graph.adjacent[v]:
            if u in without:
                continue
            if u not in side:
                side[u] = 1 - side[v]
                parent[u] = v
                queue.append(u)
            elif side[u] == side[v]:
                return v, u
    return None


def _close_cycle(parent: dict[Vertex, Vertex], v: Vertex, u: Vertex) -> list[Vertex]:
    """Adjacent vertices of one colour are equally deep, so they reach their ancestor together."""
    up, down = [v], [u]
    while up[-1] != down[-1]:
        up.append(parent[up[-1]])
        down.append(parent[down[-1]])
    return up + down[-2::-1]
