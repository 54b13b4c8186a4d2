"""Hopcroft and Karp's phases: shortest augmenting paths in a bipartite graph, O(n + m) a phase.

`sides[v]` is 0 for a left vertex and 1 for a right one. Every edge must join the two sides.
"""

from collections.abc import Iterator, Sequence

from matchkern.solvers.greedy import greedy_matching
from matchkern.solvers.matching import FREE, Neighbours, Optimum, Path, augment, free_vertices

LEFT = 0
NO_LAYER = -1


def bipartite_matching(neighbours: Neighbours, sides: Sequence[int]) -> Optimum:
    """A maximum matching in O(n + m √n), with a Kőnig cover as its barrier."""
    mate = greedy_matching(neighbours)
    for _ in phases(neighbours, sides, mate):
        pass
    return Optimum(mate, konig_cover(neighbours, sides, mate))


def konig_cover(neighbours: Neighbours, sides: Sequence[int], mate: Sequence[int]) -> list[int]:
    """A minimum vertex cover, ascending, from a maximum matching. O(n + m).

    It has one end of each matched edge: the right end if an alternating path from a free left
    vertex reaches the edge, and the left end otherwise.
    """
    layer, _last = _layers(neighbours, mate, _roots(sides, mate))
    cover = [
        u if layer[u] == NO_LAYER else v
        for u, v in enumerate(mate)
        if v != FREE and sides[u] == LEFT
    ]
    return sorted(cover)


def phases(neighbours: Neighbours, sides: Sequence[int], mate: list[int]) -> Iterator[list[Path]]:
    """As `gabow.phases`, for a bipartite graph."""
    roots = _roots(sides, mate)
    while True:
        layer, last = _layers(neighbours, mate, roots)
        if last == NO_LAYER:
            return
        paths = [path for root in roots if (path := _descend(neighbours, mate, layer, last, root))]
        yield paths
        augment(mate, paths)
        roots = [root for root in roots if mate[root] == FREE]


def _roots(sides: Sequence[int], mate: Sequence[int]) -> list[int]:
    return [vertex for vertex in free_vertices(mate) if sides[vertex] == LEFT]


def _layers(neighbours: Neighbours, mate: Sequence[int], roots: list[int]) -> tuple[list[int], int]:
    """For each left vertex, the matched edges on a shortest alternating path from a root.

    The search ends at the first layer with a free neighbour. Returns that too, or `NO_LAYER`.
    """
    layer = [NO_LAYER] * len(mate)
    for root in roots:
        layer[root] = 0
    queue = roots.copy()
    for u in queue:
        for v in neighbours[u]:
            partner = mate[v]
            if partner == FREE:
                return layer, layer[u]
            if layer[partner] == NO_LAYER:
                layer[partner] = layer[u] + 1
                queue.append(partner)
    return layer, NO_LAYER


def _descend(
    neighbours: Neighbours, mate: Sequence[int], layer: list[int], last: int, root: int
) -> Path:
    """An augmenting path from `root` down the layers, or the empty list.

    Strikes from `layer` the left vertices that it visits, as each is used or a dead end. Enters
    in it the free right vertex that it ends at, so that no later path ends there.
    """
    path = [root]
    stack = [iter(neighbours[root])]
    while stack:
        depth = len(stack) - 1
        for v in stack[-1]:
            partner = mate[v]
            if partner == FREE:
                if layer[v] == NO_LAYER:
                    layer[v] = last
                    return [*path, v]
            elif depth < last and layer[partner] == depth + 1:
                layer[partner] = NO_LAYER
                path += v, partner
                stack.append(iter(neighbours[partner]))
                break
        else:
            stack.pop()
            del path[-2:]
    return []
