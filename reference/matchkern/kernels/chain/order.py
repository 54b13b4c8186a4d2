"""The chain graph G - X: its orderings, Algorithm 4, lmv and rmv."""

from collections.abc import Mapping
from dataclasses import dataclass
from itertools import pairwise

from matchcheck.core.errors import InputError

from ..thresholds import PAPER, Thresholds
from ..working import Mates, Pair, Record, Vertex, WorkingGraph, mates_of
from .modulator import Obstruction
from .sides import A, B


@dataclass(frozen=True)
class ChainDeclared(Record):
    """The sides of X, the two orderings, the parallel matching, and a cover of its size."""

    name = "chain"
    modulator_a: list[Vertex]
    modulator_b: list[Vertex]
    a: list[Vertex]
    b: list[Vertex]
    matching: list[Pair]
    cover: list[Vertex]
    obstructions: list[Obstruction] | None

    @property
    def modulator(self) -> list[Vertex]:
        return self.modulator_a + self.modulator_b


@dataclass(frozen=True)
class GeneralChainDeclared(Record):
    """The same for an X without sides."""

    name = "chain-general"
    version = 2
    modulator: list[Vertex]
    a: list[Vertex]
    b: list[Vertex]
    matching: list[Pair]
    cover: list[Vertex]


AnyChainDeclared = ChainDeclared | GeneralChainDeclared


def declared_matching(graph: WorkingGraph) -> Mates:
    """Algorithm 4's matching of G - X, which is what bears out a yes of Rule 4.1."""
    declared = next(line for line in graph.trace if isinstance(line, AnyChainDeclared))
    return mates_of(declared.matching)


class Chain:
    """G - X in the order ≺ of Definition 1, with its parallel matching. Built in O(n + m).

    Draw `a` from left to right and `b` from right to left: then `pairs` are parallel, from left to
    right, with the free vertices of A to their left and those of B to their right. The lists do
    not change when rules delete vertices. If G - X has an induced 2K2, this raises InputError with
    the `complaint`.
    """

    def __init__(
        self,
        graph: WorkingGraph,
        side: Mapping[Vertex, int],
        modulator: set[Vertex],
        thresholds: Thresholds = PAPER,
        complaint: str = "the modulator leaves no chain graph",
    ) -> None:
        self.graph = graph
        self.side = side
        self.thresholds = thresholds
        self.modulator = modulator
        self.k = len(modulator)
        degree = {v: len(graph.adjacent[v] - modulator) for v in graph.adjacent}
        buckets: list[list[Vertex]] = [[] for _ in graph.adjacent]
        for v in graph.adjacent:
            if v not in modulator:
                buckets[degree[v]].append(v)
        self.a, self.b = ([v for same in buckets for v in same if side[v] == s] for s in (A, B))
        self.rank = {v: place for order in (self.a, self.b) for place, v in enumerate(order)}
        self._refuse_obstruction(complaint)
        self.pairs, self.cover = parallel_matching(self.a, self.b, degree)

    def _refuse_obstruction(self, complaint: str) -> None:
        adjacent = self.graph.adjacent
        for a, next_a in pairwise(self.a):
            if only_here := adjacent[a] - adjacent[next_a] - self.modulator:
                only_next = adjacent[next_a] - adjacent[a] - self.modulator
                one, other = (a, min(only_here)), (next_a, min(only_next))
                raise InputError(
                    f"{complaint}: the edges "
                    f"{self.graph.describe(one)} and {self.graph.describe(other)} induce a 2K2"
                )

    def declare(self, obstructions: list[Obstruction] | None = None) -> None:
        in_a, in_b = (sorted(x for x in self.modulator if self.side[x] == s) for s in (A, B))
        self.graph.declare(
            ChainDeclared(in_a, in_b, self.a, self.b, self.pairs, self.cover, obstructions)
        )

    def lmv(self, a: Vertex, b: Vertex) -> int:
        """Definition 2 for the matched pair (a, b): the neighbours of b to the left of a."""
        return self._neighbours_before(b, a)

    def rmv(self, a: Vertex, b: Vertex) -> int:
        """Definition 2 for the matched pair (a, b): the neighbours of a to the right of b."""
        return self._neighbours_before(a, b)

    def _neighbours_before(self, v: Vertex, mate: Vertex) -> int:
        rank = self.rank
        return sum(rank[u] < rank[mate] for u in self.graph.adjacent[v] - self.modulator)


def parallel_matching(
    a: list[Vertex], b: list[Vertex], degree: Mapping[Vertex, int]
) -> tuple[list[Pair], list[Vertex]]:
    """Algorithm 4, and a vertex cover of the same size. O(n).

    For the size, match A from the left, each vertex to the leftmost one of B still free. The last
    vertex that finds none sees only what was matched before it; that and the rest of A is a cover.
    """
    size = size_then = last_free = 0
    for place, v in enumerate(a, start=1):
        if degree[v] > size:
            size += 1
        else:
            last_free = place
            size_then = size
    leftmost_first = b[::-1]
    pairs = list(zip(a[len(a) - size :], leftmost_first[:size], strict=True))
    return pairs, a[last_free:] + leftmost_first[:size_then]
