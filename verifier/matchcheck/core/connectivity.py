"""Components, by a search and by a union-find."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from typing import Generic, TypeVar

V = TypeVar("V", bound=int)  # a vertex


def component_sizes(
    vertices: Collection[V],
    adjacent: Mapping[V, Iterable[V]] | Sequence[Iterable[V]],
    without: Iterable[V],
) -> list[int]:
    """The number of vertices in each component that is left without these. O(n + m)."""
    seen = [False] * (max(vertices, default=0) + 1)
    for v in without:
        seen[v] = True
    sizes = []
    for root in vertices:
        if seen[root]:
            continue
        seen[root] = True
        component = [root]
        for v in component:  # The list grows while it is walked.
            for u in adjacent[v]:
                if not seen[u]:
                    seen[u] = True
                    component.append(u)
        sizes.append(len(component))
    return sizes


class UnionFind(Generic[V]):
    """Disjoint sets, each a tree with its root. An operation takes O(log n), amortized."""

    def __init__(self, members: Iterable[V]) -> None:
        self.parent = {v: v for v in members}

    def root(self, v: V) -> V:
        while self.parent[v] != v:
            self.parent[v] = self.parent[self.parent[v]]  # This halves the path for the next time.
            v = self.parent[v]
        return v

    def join(self, u: V, v: V) -> bool:
        """Unite the sets of u and v. Were they two?"""
        u, v = self.root(u), self.root(v)
        self.parent[v] = u
        return u != v
