"""Rules 4.1, 4.2 and 4.4, and the kept set K."""

from dataclasses import dataclass

from ..working import Count, Record, Step, Vertex, WorkingGraph
from .order import Chain
from .sides import A, B


@dataclass(frozen=True)
class SizeBounds(Step):
    """Rule 4.1 (Observation 2.2): |M| ≤ ν ≤ |M| + k. O(1); the graph stays as it is."""

    name = "size-bounds"
    target: Count
    matched: Count
    answer: bool


def decide_by_size(chain: Chain, target: int) -> bool:
    """Take Rule 4.1's step if it answers whether ν ≥ target, and say whether it did."""
    matched = len(chain.pairs)
    if matched < target <= matched + chain.k:
        return False
    chain.graph.take(SizeBounds(target, matched, answer=target <= matched))
    return True


@dataclass(frozen=True)
class SmallNeighbours(Step):
    """Rule 4.2 (Lemma 4.3): x can trade any partner outside X for one in N_small(x). O(deg x)."""

    name = "small-neighbours"
    x: Vertex
    keep: list[Vertex]
    delete: list[Vertex]

    def apply(self, graph: WorkingGraph) -> None:
        for v in self.delete:
            graph.delete_edge(self.x, v)


def neighbours_in_order(chain: Chain) -> dict[Vertex, list[Vertex]]:
    """For each x in X, its neighbours outside X in the order ≺, those in A first."""
    ordered: dict[Vertex, list[Vertex]] = {x: [] for x in sorted(chain.modulator)}
    for v in chain.a + chain.b:
        for x in chain.graph.adjacent[v] & chain.modulator:
            ordered[x].append(v)
    return ordered


def reduce_small_neighbours(chain: Chain) -> None:
    """Rule 4.2 for all of X. The text also deletes edges inside X: erratum `modulator-edges`.

    N_small(x) is the k first neighbours on each side. In a bipartite graph one side has none.
    """
    small = chain.thresholds.small_neighbours(chain.k)
    for x, outside in neighbours_in_order(chain).items():
        in_a, in_b = ([v for v in outside if chain.side[v] == side] for side in (A, B))
        if delete := in_a[small:] + in_b[small:]:
            chain.graph.take(SmallNeighbours(x, in_a[:small] + in_b[:small], delete))


@dataclass(frozen=True)
class Kept(Record):
    name = "kept"
    vertices: list[Vertex]


def mark_kept(chain: Chain) -> set[Vertex]:
    """K, after Rule 4.2: X, its neighbours and their mates.

    The first and the last matched pair join it too. That bounds both borders of Theorem 4.10
    without the text's gadget: erratum `border-gadget`.
    """
    kept = chain.modulator.union(*(chain.graph.adjacent[x] for x in chain.modulator))
    for place, (a, b) in enumerate(chain.pairs):
        if a in kept or b in kept or place in (0, len(chain.pairs) - 1):
            kept.update((a, b))
    chain.graph.declare(Kept([v for v in chain.graph.adjacent if v in kept]))
    return kept


@dataclass(frozen=True)
class FreeVertices(Step):
    """Rule 4.4 (Lemma 4.9): k paths at most end on a side; the k last free vertices serve. O(m)."""

    name = "free-vertices"
    keep: list[Vertex]
    delete: list[Vertex]

    def apply(self, graph: WorkingGraph) -> None:
        for v in self.delete:
            graph.delete_vertex(v)


def reduce_free_vertices(chain: Chain, kept: set[Vertex]) -> None:
    spare = chain.thresholds.free_vertices(chain.k)
    keep: list[Vertex] = []
    delete: list[Vertex] = []
    for order in (chain.a, chain.b):
        free = order[: len(order) - len(chain.pairs)]
        for place, v in enumerate(free):
            if v in kept or place >= len(free) - spare:
                keep.append(v)
            else:
                delete.append(v)
    if delete:
        chain.graph.take(FreeVertices(keep, delete))
