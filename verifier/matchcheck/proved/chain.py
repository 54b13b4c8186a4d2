"""Section 4 in the proved checker's terms. Nothing here is trusted.

The checker lists each side by falling neighbourhoods. A cut (p, q) is a vertex cover of G − X: the
first p of A and the first q of B.
"""

from itertools import islice

from ..core.replica import Pair, Replica
from .commands import Commands, field, pairs


class ChainHints:
    """A `chain` in force. The lists stay as declared: whoever reads them skips what is gone."""

    def __init__(
        self,
        graph: Replica,
        out: Commands,
        modulator_a: list[int],
        modulator_b: list[int],
        a: list[int],
        b: list[int],
        matching: list[Pair],
        cover: list[int],
        _obstructions: object,
    ) -> None:
        self.graph, self.out, self.matching, self.cover = graph, out, matching, cover
        self.modulator, self.a, self.b = modulator_a + modulator_b, a[::-1], b[::-1]
        out.add(field("chain", self.modulator), field("a", self.a), field("b", self.b))

    def present_pairs(self) -> list[Pair]:
        return [(a, b) for a, b in self.matching if a in self.graph.adjacent]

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

    def size_bounds(self, target: int, _matched: int, answer: bool) -> None:
        """X and the cover are a barrier that leaves no edge."""
        barrier = self.modulator + self.cover
        self.out.add(pairs("bounds", self.matching), field("barrier", barrier))
        self.out.answer(target, answer)

    def small_neighbours(self, x: int, _keep: list[int], delete: list[int]) -> None:
        self.out.add(field("delete", [x, *delete]), "smaller")

    def buffer(
        self,
        _left: Pair,
        _right: Pair,
        _lmv: int,
        first: list[Pair],
        last: list[Pair],
        delete: list[Pair],
        add: list[Pair],
        _paths: object,
    ) -> None:
        """The cut is at a b of the gap that attains lmv or, if lmv > k, a smallest one."""
        present, gap = self.present_pairs(), {*first, *delete, *last}
        cuts = [
            (len(self.graph.adjacent[b]), q) for q, (a, b) in enumerate(present) if (a, b) in gap
        ]
        p, q = min(cuts, key=sum, default=(0, 0))
        narrow = p + q <= len(present) + len(first)
        cut = f"cut {p} {q}" if narrow else self.smallest_cut(len(present))
        buffers = pairs("first", first), pairs("last", last), pairs("joined", add)
        self.out.add(pairs("buffer", delete), *buffers, cut)

    def free_vertices(self, _keep: list[int], delete: list[int]) -> None:
        self.out.add(field("spare", delete), self.smallest_cut(len(self.present_pairs())))
