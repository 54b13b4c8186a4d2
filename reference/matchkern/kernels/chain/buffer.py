"""Rule 4.3: shorten each gap between two matched pairs of K to two buffers."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import pairwise

from ..working import Count, Mates, Pair, Step, Vertex, WorkingGraph, match
from .order import Chain

Join = Callable[[list[Pair], list[Pair]], list[Pair]]


@dataclass(frozen=True)
class Buffer(Step):
    """Rule 4.3 (Lemma 4.6): min(lmv, k) paths at most cross the gap. O(edges at the gap)."""

    name = "buffer"
    left: Pair  # (a₁, b₁)
    right: Pair  # (a₂, b₂)
    lmv: Count
    first: list[Pair]  # the right buffers of a₁ and of b₁, pair by pair
    last: list[Pair]  # the left buffers of a₂ and of b₂
    delete: list[Pair]
    add: list[Pair]
    paths: list[list[Vertex]]

    def apply(self, graph: WorkingGraph) -> None:
        for a, b in self.delete:
            graph.delete_vertex(a)
            graph.delete_vertex(b)
        for a, b in self.add:
            graph.add_edge(a, b)
        graph.offset += len(self.delete)

    def lift(self, mate: Mates) -> None:
        """Claim 4.8: trade the c added edges in the matching for c paths through the deleted pairs.

        Each path advances c pairs at a time. Swapping along all of them matches the ends in A and
        then the deleted a's, in order, to the deleted b's and then the ends in B. No such edge
        spans more pairs than a buffer has, so by the choice of lmv it exists.
        """
        used = {v for a, b in self.add if mate.get(a) == b for v in (a, b)}
        tops = [a for a, _ in self.first if a in used] + [a for a, _ in self.delete]
        bottoms = [b for _, b in self.delete] + [b for _, b in self.last if b in used]
        for a, b in zip(tops, bottoms, strict=True):
            match(mate, a, b)


def gaps(chain: Chain, kept: set[Vertex]) -> Iterator[tuple[Pair, list[Pair], Pair]]:
    """Each two consecutive matched pairs of K that are not side by side, with the pairs between."""
    places = [place for place, (a, _) in enumerate(chain.pairs) if a in kept]
    for left, right in pairwise(places):
        if right > left + 1:
            yield chain.pairs[left], chain.pairs[left + 1 : right], chain.pairs[right]


def staircase(first: list[Pair], last: list[Pair]) -> list[Pair]:
    """Join the i-th vertex of the first buffer to the first i of the last, as Figure 7 does.

    The text joins all to all, which can let one path too many through: erratum `complete-join`.
    """
    return [(a, b) for i, (a, _) in enumerate(first) for _, b in last[: i + 1]]


def buffer_paths(first: list[Pair], delete: list[Pair], last: list[Pair]) -> list[list[Vertex]]:
    """Disjoint alternating paths from buffer to buffer, each advancing a buffer's length a time."""
    stride = len(first)
    paths = []
    for i, (a, _) in enumerate(first):
        crossed = delete[i::stride]
        _, end = last[i + len(crossed) * stride - len(delete)]
        paths.append([a, *(v for top, bottom in crossed for v in (bottom, top)), end])
    return paths


def reduce_gaps(chain: Chain, kept: set[Vertex], join: Join = staircase) -> None:
    """Rule 4.3 on every gap, in O(n + m).

    A buffer has exactly min(lmv, k) pairs. Definition 3 gives it one more: erratum `long-buffer`.
    """
    for left, between, right in gaps(chain, kept):
        lmv = min(chain.lmv(a, b) for a, b in between)
        size = chain.thresholds.buffer(lmv, chain.k)
        if len(between) > 2 * size:
            end = len(between) - size
            first, delete, last = between[:size], between[size:end], between[end:]
            add = [(a, b) for a, b in join(first, last) if b not in chain.graph.adjacent[a]]
            paths = buffer_paths(first, delete, last)
            chain.graph.take(Buffer(left, right, lmv, first, last, delete, add, paths))
