"""Section 4 in the proved checker's terms. Nothing here is trusted.

The checker lists each side by falling neighbourhoods. A cut (p, q) is a vertex cover of G − X: the
first p of A and the first q of B.
"""

from itertools import islice

from ..core.graph import Pair
from ..core.records import Buffer, Chain, FreeVertices, GeneralChain, SizeBounds, SmallNeighbours
from ..core.replica import Replica
from .commands import Commands, field, pairs


class ChainHints:
    """A `chain` in force. The lists stay as declared: whoever reads them skips what is gone."""

    def __init__(self, graph: Replica, out: Commands, line: Chain | GeneralChain) -> None:
        self.graph, self.out, self.line = graph, out, line
        self.a, self.b = line.a[::-1], line.b[::-1]
        out.add(self.witness("chain"))

    def witness(self, keyword: str) -> str:
        return " ".join(
            [field(keyword, self.line.modulator), field("a", self.a), field("b", self.b)]
        )

    def present_pairs(self) -> list[Pair]:
        return [(a, b) for a, b in self.line.matching if a in self.graph.adjacent]

    def smallest_cut(self, s: int) -> str:
        """One with p + q = s. There is one if the s pairs are a maximum matching."""
        adjacent = self.graph.adjacent
        a, b = (
            list(islice((v for v in side if v in adjacent), s + 1)) for side in (self.a, self.b)
        )
        cuts = (
            q
            for q in range(s + 1)
            if s - q >= len(a) or q >= len(b) or b[q] not in adjacent[a[s - q]]
        )
        q = next(cuts, 0)
        return f"cut {s - q} {q}"

    def size_bounds(self, step: SizeBounds) -> None:
        """X and the cover are a barrier that leaves no edge."""
        barrier = self.line.modulator + self.line.cover
        self.out.add(pairs("bounds", self.line.matching), field("barrier", barrier))
        self.out.answer(step.target, step.answer)

    def small_neighbours(self, step: SmallNeighbours) -> None:
        self.out.add(field("delete", [step.x, *step.delete]), "smaller")

    def buffer(self, step: Buffer) -> None:
        """The cut is at a b of the gap that attains lmv or, if lmv > k, a smallest one."""
        present, gap = self.present_pairs(), {*step.first, *step.delete, *step.last}
        cuts = [
            (len(self.graph.adjacent[b]), q) for q, (a, b) in enumerate(present) if (a, b) in gap
        ]
        p, q = min(cuts, key=sum, default=(0, 0))
        narrow = p + q <= len(present) + len(step.first)
        cut = f"cut {p} {q}" if narrow else self.smallest_cut(len(present))
        buffers = pairs("first", step.first), pairs("last", step.last), pairs("joined", step.add)
        self.out.add(pairs("buffer", step.delete), *buffers, cut)

    def free_vertices(self, step: FreeVertices) -> None:
        self.out.add(field("spare", step.delete), self.smallest_cut(len(self.present_pairs())))
