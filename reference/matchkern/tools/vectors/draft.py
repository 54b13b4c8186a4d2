"""Certificates spelled out line by line. A draft never changes: each method returns a new one."""

import json
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Any

import networkx as nx

from matchcheck.core.graph import Graph
from matchkern.certificate.writer import header
from matchkern.families.case import Case

from .effects import Line, carry_out, kernel_conclusion

COUNTS = {"answer", "counter", "kernel", "lmv", "matched", "size", "target"}  # hold no vertex


@dataclass(frozen=True)
class Forgery:
    """A certificate that fails `check` at `line`. matchcheck's reason begins with `reason`."""

    graph: Graph
    text: bytes
    line: int
    check: str
    reason: str
    alone: bool = True  # would it pass, but for this check?
    oracle: bool = False  # is this the verdict of an oracle that ignores the witnesses?


def _edges(walks: str) -> frozenset[tuple[int, int]]:
    steps = (step for walk in walks.split() for step in pairwise(map(int, walk.split("-"))))
    return frozenset((min(step), max(step)) for step in steps)


def _labelled(value: Any) -> Any:
    if isinstance(value, dict):
        return {key: item if key in COUNTS else _labelled(item) for key, item in value.items()}
    if isinstance(value, list):
        return list(map(_labelled, value))
    return str(value) if isinstance(value, int) else value


@dataclass(frozen=True)
class Draft:
    """A graph on 1..n, and the lines after the header. Vertices are given as integers."""

    vertices: int
    edges: frozenset[tuple[int, int]] = frozenset()
    lines: tuple[Line, ...] = ()

    def on(self, add: str = "", remove: str = "") -> "Draft":
        """The same lines on another graph. "1-2-3 5-6" stands for three edges."""
        edges = (self.edges | _edges(add)) - _edges(remove)
        return Draft(max([self.vertices, *(v for _, v in edges)]), edges, self.lines)

    def then(self, **line: Any) -> "Draft":
        return replace(self, lines=(*self.lines, _labelled(line)))

    def but(self, at: int = -1, /, **fields: Any) -> "Draft":
        """Other values in one line, by default the last."""
        lines = list(self.lines)
        lines[at] = lines[at] | _labelled(fields)
        return replace(self, lines=tuple(lines))

    def again(self, at: int = -1, /, **fields: Any) -> "Draft":
        return self.then(**self.lines[at] | fields)

    def without(self, at: int) -> "Draft":
        return replace(self, lines=self.lines[:at] + self.lines[at + 1 :])

    def zero(self, vertex: int) -> "Draft":
        return self.then(rule="degree-zero", vertex=vertex)

    def one(self, vertex: int, neighbour: int) -> "Draft":
        return self.then(rule="degree-one", vertex=vertex, neighbour=neighbour)

    def two(self, vertex: int, keep: int, absorb: int) -> "Draft":
        return self.then(rule="degree-two", vertex=vertex, keep=keep, absorb=absorb)

    def graph(self) -> Graph:
        return Case(self.vertices, tuple((u - 1, v - 1) for u, v in self.edges)).graph(first=1)

    def concluded(self, **kernel: Any) -> "Draft":
        """Add the `kernel` conclusion that the steps lead to, with other values if given."""
        left: nx.Graph[str] = nx.Graph((str(u), str(v)) for u, v in self.edges)
        left.add_nodes_from(map(str, range(1, self.vertices + 1)))
        offset = sum(carry_out(left, line) for line in self.lines)
        conclusion = kernel_conclusion(left, offset)
        conclusion["kernel"] |= kernel
        return self.then(**conclusion)

    def text(self) -> bytes:
        """The certificate, concluded if it is not yet."""
        whole = self if any("conclusion" in line for line in self.lines) else self.concluded()
        lines = header(self.graph()), *whole.lines
        return "".join(json.dumps(line, separators=(",", ":")) + "\n" for line in lines).encode()

    def fails(self, check: str, reason: str, alone: bool = True, oracle: bool = False) -> Forgery:
        """The last line is the guilty one."""
        return Forgery(self.graph(), self.text(), len(self.lines) + 1, check, reason, alone, oracle)
