"""A short cut for the degree rules at the start of a certificate. Nothing here is trusted.

If a graph's labels are 1 to n, they are the checker's numbers, and such a line only has to be spelt
anew. The default kernel takes no other step, so its edges are never copied.
"""

import re
from array import array
from collections.abc import Iterator
from itertools import compress

from ..core.graph import Graph, Pair, Vertex

_LABEL = '"([1-9][0-9]{0,8})"'
_ZERO = re.compile(f'{{"rule":"degree-zero","vertex":{_LABEL}}}\n?')
_ONE = re.compile(f'{{"rule":"degree-one","vertex":{_LABEL},"neighbour":{_LABEL}}}\n?')
_TWO = re.compile(f'{{"rule":"degree-two","vertex":{_LABEL},"keep":{_LABEL},"absorb":{_LABEL}}}\n?')


def is_numbered(graph: Graph) -> bool:
    return all(label == str(number) for number, label in enumerate(graph.labels, 1))


class Outline:
    """Which vertices of a numbered graph the steps have left, without their edges.

    A fold costs the checker the degree of `absorb`. Without the edges, nothing tells which side is
    the smaller one. So folds pass as they are written, but only as long as an upper bound on their
    total cost is within the number of edges.
    """

    def __init__(self, graph: Graph) -> None:
        self.graph = graph
        self.left = bytearray([True]) * len(graph.labels)
        self.most_degree = array("q", map(len, graph.neighbours))  # an upper bound for each vertex
        self.kept, self.absorbed = array("q"), array("q")  # by each fold
        self.budget = graph.edges

    def follow(self, raw: bytes) -> tuple[str, str] | None:
        """Carry out a line, and return its rule and command. Or leave it to the parser."""
        line, left, most = raw.decode("latin-1"), self.left, self.most_degree
        try:
            if found := _TWO.fullmatch(line):
                v, keep, absorb = int(found[1]) - 1, int(found[2]) - 1, int(found[3]) - 1
                if left[v] and left[keep] and left[absorb] and most[absorb] <= self.budget:
                    left[v] = left[absorb] = False
                    self.kept.append(keep)
                    self.absorbed.append(absorb)
                    self.budget -= most[absorb]
                    most[keep] += most[absorb] - 2
                    return "degree-two", f"degree-two {found[1]} {found[2]} {found[3]}"
            elif found := _ONE.fullmatch(line):
                v, u = int(found[1]) - 1, int(found[2]) - 1
                if left[v] and left[u]:
                    left[v] = left[u] = False
                    return "degree-one", f"degree-one {found[1]} {found[2]}"
            elif found := _ZERO.fullmatch(line):
                v = int(found[1]) - 1
                if left[v]:
                    left[v] = False
                    return "degree-zero", f"degree-zero {found[1]}"
        except IndexError:  # a number above n
            pass
        return None

    def vertices(self) -> list[Vertex]:
        return list(compress(self.graph.vertices, self.left))

    def edges(self) -> Iterator[Pair]:
        """Each edge of the input goes where the folds took its ends. Some come more than once."""
        home = self.graph.vertices.copy()
        for keep, absorb in zip(reversed(self.kept), reversed(self.absorbed), strict=True):
            home[absorb] = home[keep]
        for u, v in self.graph.pairs():
            if home[u] != home[v] and self.left[home[u]] and self.left[home[v]]:
                yield home[u], home[v]
