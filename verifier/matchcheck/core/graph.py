"""An input graph in canonical form, and its digest."""

import hashlib
import struct
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import chain, pairwise

Rows = Iterable[tuple[int, Iterable[int]]]  # vertices in ascending order, each with its neighbours


@dataclass(frozen=True)
class Graph:
    """A simple undirected graph on the vertices 0..n-1. Make one with `build`; never change it.

    Vertices are numbered by their labels: shorter in UTF-8 first, then bytewise. That is numeric
    order for plain numbers, and it makes everything independent of the order of a file's lines.
    """

    labels: list[str]
    vertices: list[int]  # 0..n-1. One object per vertex compares faster than equal ones.
    first: int | None = field(compare=False)  # 0 or 1, if the labels are known to count up from it
    neighbours: list[list[int]]  # each ascending
    edges: int
    digest: str
    sides: list[int | None] | None = None  # 0 or 1 for each vertex whose side was declared
    reading: str = "given in Python"  # how the source was understood, for people
    notes: tuple[str, ...] = ()  # what was dropped or looked odd, for people
    dimacs: bytes | None = field(default=None, repr=False, compare=False)  # its file, if DIMACS

    @cached_property
    def index(self) -> dict[str, int]:
        """The vertex of each label."""
        return dict(zip(self.labels, self.vertices, strict=True))

    @cached_property
    def feedback_edge_number(self) -> int:
        """m - n + c, for c components: so many edges lie outside a spanning forest."""
        return sum(1 for _ in feedback_edges(self.vertices, enumerate(self.neighbours)))

    def pairs(self) -> Iterator[tuple[int, int]]:
        """Each edge once, the smaller end first, in ascending order."""
        return ((u, v) for u, around in enumerate(self.neighbours) for v in around if u < v)


def feedback_edges(vertices: list[int], rows: Rows) -> Iterator[tuple[int, int]]:
    """The edges that close a cycle, as a union-find takes in row after row.

    The least vertex of a component is its root, and paths are halved: O(n + m log n).
    """
    above = vertices.copy()
    for v, around in rows:
        root = v
        for u in around:
            if u < v:
                top = u
                while above[top] != top:
                    above[top] = top = above[above[top]]  # Python assigns from left to right.
                if top < root:
                    above[root] = root = top
                elif top > root:
                    above[top] = root
                else:
                    yield u, v


def build(
    labels: Sequence[str] | range,
    tails: Sequence[int],
    heads: Sequence[int],
    *,
    sides: Sequence[int | None] | None = None,
    reading: str = "given in Python",
    notes: Iterable[str] = (),
) -> Graph:
    """The graph with an edge between labels[tails[i]] and labels[heads[i]] for each i.

    Labels must be distinct; a range holds ascending numbers from 0 up, which need no sorting.
    Loops are dropped and repeated edges merged, each with a note.
    """
    vertices = list(range(len(labels)))
    if isinstance(labels, range):
        first = labels.start if labels.start in (0, 1) and labels.step == 1 else None
        lengths = list(map(len, texts := [f"{number}" for number in labels]))
    else:
        lengths = list(map(len, map(str.encode, labels)))
        order = sorted(vertices, key=labels.__getitem__)  # UTF-8 keeps the order of code points.
        order.sort(key=lengths.__getitem__)
        first, texts, lengths = None, [labels[v] for v in order], sorted(lengths)
        if order != vertices:
            rank = sorted(vertices, key=order.__getitem__)
            tails, heads = [rank[u] for u in tails], [rank[v] for v in heads]
            sides = None if sides is None else [sides[v] for v in order]

    ends = zip(tails, heads, strict=True)
    codes = [u << 32 | v if u < v else v << 32 | u for u, v in ends if u != v]
    codes.sort()
    n, records, notes = len(vertices), len(codes), list(notes)
    codes = [code for previous, code in pairwise(chain([0], codes)) if code != previous]
    if loops := len(tails) - records:
        notes.append(f"loops dropped: {loops}")
    if repeats := records - (m := len(codes)):
        notes.append(f"repeated edges merged: {repeats}")
    # The digest takes n, m, each label's length and each edge as 64-bit words, then the labels.
    sizes, edges = struct.pack(f">{2 + n}Q", n, m, *lengths), struct.pack(f">{m}Q", *codes)
    digest = hashlib.sha256(b"".join((sizes, edges, "".join(texts).encode()))).hexdigest()
    del codes  # The lists can reuse its memory.
    neighbours: list[list[int]] = [[] for _ in vertices]
    for u, v in struct.iter_unpack(">II", edges):
        neighbours[u].append(vertices[v])
        neighbours[v].append(vertices[u])
    declared = None if sides is None else list(sides)
    return Graph(texts, vertices, first, neighbours, m, digest, declared, reading, (*notes,))
