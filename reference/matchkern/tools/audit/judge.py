"""Compares an implementation's answer with a verified one."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from matchcheck.core.bounds import BOUNDS, size_bound
from matchcheck.core.errors import InputError, Rejected, some
from matchcheck.core.graph import Graph
from matchkern import api
from matchkern.io.matchings import NoMatching, as_matching
from matchkern.verification import matching_number

from .parameters import largest_k

EXPECTATIONS = ("size", "matching", "kernel", "certificate")
HANG = "hang"
_SYNTAX = ("json", "one-value", "object", "line-length")


class Question(NamedTuple):
    """A graph as a batch gets it."""

    text: bytes
    modulator: frozenset[int]


class Finding(Exception):
    """What is wrong with an answer. Shrinking keeps the `kind`."""

    def __init__(self, kind: str, reason: str) -> None:
        super().__init__(f"{kind}: {reason}")
        self.kind, self.reason = kind, reason
        self.stderr = ""  # what a command wrote there meanwhile
        self.earlier: Callable[[], Iterable[Question]] = list  # what a batch had been asked before


def unreadable(reason: str) -> Finding:
    return Finding("unreadable output", reason)


@dataclass
class Judge:
    """Each method returns if the answer is right, and raises a Finding if not."""

    expect: str
    bound: str | None = None
    above_bound: int = 0  # so many of the graphs that were held to the bound were above it

    def __post_init__(self) -> None:
        if self.expect not in EXPECTATIONS:
            raise InputError(f"expect one of {', '.join(EXPECTATIONS)}, not {self.expect!r}")
        if self.bound not in (None, *BOUNDS):
            raise InputError(f"the bound is one of {', '.join(BOUNDS)}, not {self.bound!r}")
        if self.bound is not None and self.expect not in ("kernel", "certificate"):
            raise InputError("a bound applies only where a kernel or a certificate is expected")

    def size(self, graph: Graph, size: int) -> None:
        if size != (right := matching_number(graph)):
            raise Finding("wrong size", f"the answer is {size}, but ν = {right}")

    def matching(
        self, graph: Graph, pairs: Iterable[tuple[str, Sequence[Any]]], vertex: dict[Any, Any]
    ) -> int:
        """Each pair comes with its place, and under the names in `vertex`. Return their number."""
        try:
            size = len(as_matching(pairs, vertex.get, graph.neighbours, "graph")) // 2
        except NoMatching as error:
            raise Finding("invalid matching", str(error)) from None
        if size != (right := matching_number(graph)):
            raise Finding("wrong size", f"the matching has size {size}, but ν = {right}")
        return size

    def kernel(self, graph: Graph, kernel: Graph, offset: int, k: int | None = None) -> None:
        """`k` is the size of the modulator, if the program was given one."""
        right, small = matching_number(graph), matching_number(kernel)
        if small + offset != right:
            reason = f"ν(kernel) + offset = {small} + {offset}, but ν = {right}"
            raise Finding("wrong kernel", reason)
        self._within_bound(graph, k, len(kernel.labels), kernel.edges)

    def certificate(self, graph: Graph, lines: Iterable[str | bytes], k: int | None = None) -> None:
        try:
            kernel = api.verify(graph, lines).kernel
        except Rejected as rejection:
            if rejection.check in _SYNTAX:
                raise unreadable(str(rejection)) from None
            raise Finding("rejected certificate", str(rejection)) from None
        if kernel is not None:
            self._within_bound(graph, k, kernel.vertices, kernel.edges)

    def _within_bound(self, graph: Graph, k: int | None, vertices: int, edges: int) -> None:
        if self.bound is None:
            return
        if k is None:
            k = largest_k(graph, self.bound)
        most_vertices, most_edges = size_bound(self.bound, k)
        self.above_bound += len(graph.labels) > most_vertices or graph.edges > most_edges
        if vertices > most_vertices or edges > most_edges:
            raise Finding(
                "kernel too large",
                f"it has {some(vertices, 'vertex', 'vertices')} and {some(edges, 'edge')}, "
                f"but the bound of {self.bound} at "
                f"k = {k} is {most_vertices} and {most_edges}",
            )
