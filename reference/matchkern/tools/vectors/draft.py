"""Certificates spelled out line by line. A draft never changes: each method returns a new one."""

from contextlib import suppress
from dataclasses import dataclass, is_dataclass, replace
from itertools import pairwise
from typing import Any

from matchcheck.core.graph import Graph
from matchkern.certificate.fields import Malformed, Members, innermost, members_of, types_of
from matchkern.certificate.kinds import Reduced, kind_of
from matchkern.certificate.loader import Shrinking
from matchkern.certificate.writer import as_line, header
from matchkern.families.case import Case
from matchkern.kernels.working import Vertex
from matchkern.pipeline import KERNELS, Figures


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


def _labelled(value: Any, holds: Any) -> Any:
    """Labels for the integers that stand where vertices belong. The value may have any shape."""
    if isinstance(value, dict) and is_dataclass(holds):
        within = {key: innermost(hint) for key, hint in types_of(holds).items()}
        return {key: _labelled(item, within.get(key)) for key, item in value.items()}
    if isinstance(value, list):
        return [_labelled(item, holds) for item in value]
    return str(value) if holds == Vertex and isinstance(value, int) else value


def kernel_conclusion(left: Shrinking) -> Members:
    """The claim that ν(input) = ν(left) + offset, and nothing more."""
    return members_of(Reduced(Figures("none", 0, *left.size), None, None), ())


@dataclass(frozen=True)
class Draft:
    """A graph on 1..n, and the lines after the header. Vertices are given as integers."""

    vertices: int
    edges: frozenset[tuple[int, int]] = frozenset()
    lines: tuple[Members, ...] = ()

    def on(self, add: str = "", remove: str = "") -> "Draft":
        """The same lines on another graph. "1-2-3 5-6" stands for three edges."""
        edges = (self.edges | _edges(add)) - _edges(remove)
        return Draft(max([self.vertices, *(v for _, v in edges)]), edges, self.lines)

    def then(self, **line: Any) -> "Draft":
        return replace(self, lines=(*self.lines, _labelled(line, kind_of(line))))

    def but(self, at: int = -1, /, **fields: Any) -> "Draft":
        """Other values in one line, by default the last."""
        lines = list(self.lines)
        line = lines[at] | fields
        lines[at] = _labelled(line, kind_of(line))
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
        left = Shrinking(self.graph())
        for line in self.lines:
            with suppress(Malformed, KeyError):  # No checker gets past such a line.
                left.take(line)
        conclusion = kernel_conclusion(left)
        conclusion["kernel"] |= kernel
        return self.then(**conclusion)

    def text(self) -> bytes:
        """The certificate, concluded if it is not yet."""
        whole = self if any("conclusion" in line for line in self.lines) else self.concluded()
        kinds = filter(None, map(kind_of, whole.lines))
        name = whole.lines[-1].get("kernel", {}).get("name")
        first = header(self.graph(), [*kinds, KERNELS.get(name, KERNELS["none"])])
        return "".join(map(as_line, (first, *whole.lines))).encode()

    def fails(self, check: str, reason: str, alone: bool = True, oracle: bool = False) -> Forgery:
        """The last line is the guilty one."""
        return Forgery(self.graph(), self.text(), len(self.lines) + 1, check, reason, alone, oracle)
