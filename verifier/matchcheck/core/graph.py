"""An input graph in canonical form, and its digest."""

import hashlib
import sys
from array import array
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field


@dataclass(frozen=True)
class Graph:
    """A simple undirected graph on the vertices 0..n-1. Make one with `build`; never change it.

    Vertices are numbered by their labels: shorter in UTF-8 first, then bytewise. That is numeric
    order for plain numbers, and it makes everything independent of the order of a file's lines.
    """

    labels: list[str]
    index: dict[str, int]  # the vertex of each label
    neighbours: list[list[int]]  # each ascending
    edges: int
    digest: str
    sides: list[int | None] | None = None  # 0 or 1 for each vertex whose side was declared
    reading: str = "given in Python"  # how the source was understood, for people
    notes: tuple[str, ...] = ()  # what was dropped or looked odd, for people
    dimacs: bytes | None = field(default=None, repr=False, compare=False)  # its file, if DIMACS

    def pairs(self) -> Iterator[tuple[int, int]]:
        """Each edge once, the smaller end first, in ascending order."""
        return ((u, v) for u, around in enumerate(self.neighbours) for v in around if u < v)


def build(
    labels: Sequence[str],
    tails: Sequence[int],
    heads: Sequence[int],
    *,
    sides: Sequence[int | None] | None = None,
    reading: str = "given in Python",
    notes: Iterable[str] = (),
) -> Graph:
    """The graph with an edge between labels[tails[i]] and labels[heads[i]] for each i.

    Labels must be distinct. Loops are dropped and repeated edges merged, each with a note.
    """
    vertices = list(range(len(labels)))  # One object per vertex compares faster than equal ones.
    encoded = list(map(str.encode, labels))
    order = sorted(vertices, key=encoded.__getitem__)
    order.sort(key=list(map(len, encoded)).__getitem__)
    if order != vertices:
        rank = sorted(vertices, key=order.__getitem__)
        tails, heads = [rank[u] for u in tails], [rank[v] for v in heads]
        labels, encoded = [labels[v] for v in order], [encoded[v] for v in order]
        sides = None if sides is None else [sides[v] for v in order]

    records = [
        u << 32 | v if u < v else v << 32 | u for u, v in zip(tails, heads, strict=True) if u != v
    ]
    records.sort()
    neighbours: list[list[int]] = [[] for _ in vertices]
    codes = array("Q")
    previous = -1
    for code in records:
        if code != previous:
            u, v = code >> 32, code & 0xFFFFFFFF
            neighbours[u].append(vertices[v])
            neighbours[v].append(vertices[u])
            codes.append(code)
            previous = code

    notes = list(notes)
    if loops := len(tails) - len(records):
        notes.append(f"loops dropped: {loops}")
    if repeats := len(records) - len(codes):
        notes.append(f"repeated edges merged: {repeats}")
    declared = None if sides is None else list(sides)
    digest = _digest(encoded, codes)
    del encoded, records, order  # The index can reuse their memory.
    index = dict(zip(labels, vertices, strict=True))
    return Graph(list(labels), index, neighbours, len(codes), digest, declared, reading, (*notes,))


def _digest(labels: list[bytes], codes: "array[int]") -> str:
    """SHA-256 of n, m, each label's length and each edge as 64-bit words, then of the labels."""
    words = array("Q", [len(labels), len(codes), *map(len, labels)]) + codes
    if sys.byteorder == "little":
        words.byteswap()
    return hashlib.sha256(words.tobytes() + b"".join(labels)).hexdigest()
