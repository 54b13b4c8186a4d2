"""Lemma 4.2: a factor-4 approximation of the distance to chain graphs."""

from collections.abc import Mapping

from ..working import Vertex
from .sides import A, B

Obstruction = tuple[Vertex, Vertex, Vertex, Vertex]  # a, b, a', b' with just the edges ab and a'b'


class _Remainder:
    """What is left of a bipartite graph as vertices are deleted, with A in buckets by degree."""

    def __init__(self, adjacent: Mapping[Vertex, set[Vertex]], side: Mapping[Vertex, int]) -> None:
        self.adjacent = adjacent
        self.degree = {v: len(around) for v, around in adjacent.items()}  # of those that are left
        self.side_a = [v for v in adjacent if side[v] == A]
        self._place = {a: place for place, a in enumerate(self.side_a)}
        # A vertex enters a bucket at each degree that it has; outdated entries are skipped.
        self._buckets: list[list[Vertex]] = [[] for _ in range(len(adjacent) + 1)]
        self._lowest = 0
        for a in reversed(self.side_a):
            self._buckets[self.degree[a]].append(a)

    def smallest(self) -> Vertex:
        """A vertex of A of least degree. Amortised O(1): a deletion lowers that by one at most."""
        while True:
            bucket = self._buckets[self._lowest]
            if not bucket:
                self._lowest += 1
            elif self.degree.get(bucket[-1]) != self._lowest:
                bucket.pop()
            else:
                return bucket[-1]

    def delete(self, v: Vertex) -> None:
        """O(degree of v in the whole graph)."""
        degree = self.degree
        del degree[v]
        in_a = v in self._place
        if in_a:
            place = self._place.pop(v)
            last = self.side_a.pop()
            if last != v:  # It fills the hole.
                self.side_a[place] = last
                self._place[last] = place
        else:
            self._lowest = max(self._lowest - 1, 0)
        for u in self.adjacent[v]:
            if u in degree:
                degree[u] -= 1
                if not in_a:
                    self._buckets[degree[u]].append(u)


def disjoint_obstructions(
    adjacent: Mapping[Vertex, set[Vertex]], side: Mapping[Vertex, int]
) -> list[Obstruction]:
    """Disjoint induced 2K2s without which the graph is a chain graph, in O(n + m).

    The text sorts by degree once, but deletions change the order; buckets keep it current.
    Each search below is paid for by the edges of a vertex that is then deleted.
    """
    rest = _Remainder(adjacent, side)
    found = []
    unscanned = {a: iter(adjacent[a]) for a in rest.side_a}
    while rest.side_a:
        a = rest.smallest()
        b = next((b for b in unscanned[a] if b in rest.degree), None)
        if b is None:  # isolated, so in no 2K2
            rest.delete(a)
        elif rest.degree[b] == len(rest.side_a):  # adjacent to all of A, so in no 2K2
            rest.delete(b)
        else:
            other_a = next(v for v in rest.side_a if v not in adjacent[b])
            other_b = next(v for v in adjacent[other_a] - adjacent[a] if v in rest.degree)
            found.append((a, b, other_a, other_b))
            for v in found[-1]:
                rest.delete(v)
    return found


def general_modulator(adjacent: Mapping[Vertex, set[Vertex]]) -> set[Vertex]:
    """Some X that leaves a chain graph, in any graph. It is within no factor of the smallest.

    Colour breadth-first, leaving out each vertex that sees both colours. Then apply Lemma 4.2.
    """
    side: dict[Vertex, int] = {}
    met: set[Vertex] = set()
    for root in adjacent:
        queue = [] if root in met else [root]
        met.add(root)
        for v in queue:
            if unused := {A, B} - {side.get(u) for u in adjacent[v]}:
                side[v] = min(unused)
                queue += sorted(adjacent[v] - met)
                met.update(adjacent[v])
    rest = {v: {u for u in adjacent[v] if u in side} for v in side}
    return (adjacent.keys() - side.keys()).union(*disjoint_obstructions(rest, side))
