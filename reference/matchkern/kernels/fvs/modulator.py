"""Feedback vertex sets: the factor-4 approximation of Bar-Yehuda, Geiger, Naor and Roth."""

from collections.abc import Collection, Iterator, Mapping
from itertools import pairwise

from matchcheck.core.connectivity import UnionFind

from ..working import Vertex

Adjacency = Mapping[Vertex, Collection[Vertex]]


class Subgraph23:
    """A maximal subgraph H whose degrees are all 2 or 3, found in O(n + m).

    H can grow only at its degree-2 vertices, the link points. From each, a depth-first search runs
    outside H. It joins its stack to H when that reaches another link point or closes a cycle on
    itself. A vertex whose edges are all scanned without either is spent: it lies in a tree that
    hangs from one link point at most, and is never entered again. So each edge is scanned twice.
    """

    def __init__(self, adjacent: Adjacency) -> None:
        self.adjacent = adjacent
        self.links: dict[Vertex, list[Vertex]] = {}  # H: the neighbours of each of its vertices
        self.critical: set[Vertex] = set()  # on a cycle that meets H nowhere else
        self.first_cycles: list[list[Vertex]] = []  # each began a component of H
        self._unscanned: dict[Vertex, Iterator[Vertex]] = {}  # of every vertex that was entered
        self._link_points: list[Vertex] = []
        for root in adjacent:
            if root not in self._unscanned:
                self._unscanned[root] = iter(adjacent[root])
                self._search([root])
            while self._link_points:
                start = self._link_points.pop()
                if len(self.links[start]) == 2:
                    self._search([start])

    def _search(self, stack: list[Vertex]) -> None:
        """Search on from the top of the stack, until it has joined H or is spent."""
        links = self.links
        unscanned = self._unscanned
        depth = {v: place for place, v in enumerate(stack)}
        while stack:
            v = stack[-1]
            behind = stack[-2:-1] or links.get(v, [])
            u = next(unscanned[v], None)
            if u is None:
                del depth[stack.pop()]
            elif u in behind:
                continue
            elif u in links:
                if u == stack[0]:
                    self.critical.add(u)
                elif len(links[u]) == 2:
                    self._join([*stack, u])
                    return
            elif u in depth and stack[0] in links:
                self._join([*stack, u])
                return
            elif u in depth:
                # The first cycle of a new component. The stack below it is a path from u, so it
                # turns round and goes on as the search from that link point.
                cycle = stack[depth[u] :]
                stack = stack[depth[u] :: -1]
                self._join([*cycle, u])
                self.first_cycles.append(cycle)
                depth = {v: place for place, v in enumerate(stack)}
            elif u not in unscanned:
                unscanned[u] = iter(self.adjacent[u])
                depth[u] = len(stack)
                stack.append(u)

    def _join(self, walk: list[Vertex]) -> None:
        for u, v in pairwise(walk):
            self.links.setdefault(u, []).append(v)
            self.links.setdefault(v, []).append(u)
        self._link_points += walk


def approximate(adjacent: Adjacency) -> set[Vertex]:
    """A feedback vertex set with at most four times the fewest vertices, in O(n + m)."""
    subgraph = Subgraph23(adjacent)
    modulator = subgraph.critical | {v for v, links in subgraph.links.items() if len(links) == 3}
    modulator.update([cycle[0] for cycle in subgraph.first_cycles if modulator.isdisjoint(cycle)])
    return modulator


def drop_unneeded(adjacent: Adjacency, modulator: set[Vertex]) -> set[Vertex]:
    """A minimal feedback vertex set inside the given one. Vertices of low degree go first.

    A vertex can join the forest if its neighbours there lie in different trees.
    """
    trees = UnionFind(adjacent)
    forest: set[Vertex] = set()
    candidates = sorted(modulator, key=lambda x: (len(adjacent[x]), x))
    for v in [v for v in adjacent if v not in modulator] + candidates:
        roots = [trees.root(u) for u in adjacent[v] if u in forest]
        if len(set(roots)) == len(roots):
            forest.add(v)
            for root in roots:
                trees.join(root, v)
    return {v for v in adjacent if v not in forest}


def feedback_vertex_set(adjacent: Adjacency) -> set[Vertex]:
    """The modulator that the kernel uses unless it is given one."""
    return drop_unneeded(adjacent, approximate(adjacent))


def spanning_forest(
    adjacent: Adjacency, modulator: Collection[Vertex]
) -> dict[Vertex, Vertex | None]:
    """The parent of each vertex of G - X, parents first. A tree's root is its smallest vertex."""
    parent: dict[Vertex, Vertex | None] = {}
    for root in adjacent:
        if root in modulator or root in parent:
            continue
        parent[root] = None
        tree = [root]
        for v in tree:
            below = sorted(u for u in adjacent[v] if u not in modulator and u not in parent)
            parent.update(dict.fromkeys(below, v))
            tree += below
    return parent


def cycle_outside(adjacent: Adjacency, modulator: Collection[Vertex]) -> list[Vertex] | None:
    """A cycle of G - X, if it has one."""
    parent = spanning_forest(adjacent, modulator)
    for v in parent:
        for u in adjacent[v]:
            if u in parent and u != parent[v] and v != parent[u]:
                to_v, to_u = path_to(v, parent), path_to(u, parent)
                shared = len(set(to_v).intersection(to_u))
                return to_v[shared - 1 :][::-1] + to_u[shared:]
    return None


def path_to(last: Vertex, before: Mapping[Vertex, Vertex | None]) -> list[Vertex]:
    """The path in a search tree from its root, before which there is nothing, to `last`."""
    backwards = []
    v: Vertex | None = last
    while v is not None:
        backwards.append(v)
        v = before[v]
    return backwards[::-1]
