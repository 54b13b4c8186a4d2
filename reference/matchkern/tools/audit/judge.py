"""Compares an implementation's answer with a verified one."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import Any

from matchcheck.core.bounds import BOUNDS, size_bound
from matchcheck.core.errors import InputError, Rejected
from matchcheck.core.graph import Graph, Vertex
from matchkern import api, certificate, solvers
from matchkern.io.matchings import NoMatching, as_matching
from matchkern.kernels import chain, fvs
from matchkern.kernels.working import WorkingGraph
from matchkern.verification import Verifier, confirm

EXPECTATIONS = ("size", "matching", "kernel", "certificate")
HANG = "hang"
_SYNTAX = ("json", "one-value", "object", "line-length")


class Finding(Exception):
    """What is wrong with an answer. Shrinking keeps the `kind`."""

    def __init__(self, kind: str, reason: str) -> None:
        super().__init__(f"{kind}: {reason}")
        self.kind, self.reason = kind, reason
        self.stderr = ""  # what a command wrote there meanwhile


def unreadable(reason: str) -> Finding:
    return Finding("unreadable output", reason)


def matching_number(graph: Graph) -> int:
    """The verified ν. On small graphs, a kernel and its steps would take most of an audit."""
    optimum = solvers.maximum_matching(graph.neighbours)
    mate = {Vertex(u): Vertex(v) for u, v in enumerate(optimum.mate) if v != solvers.FREE}
    verdict = Verifier().verdict(graph, certificate.of_maximum(graph, mate, optimum.barrier))
    confirm(verdict.matching_size == len(mate) // 2, "the size")
    return len(mate) // 2


@dataclass(frozen=True)
class Judge:
    """Each method returns if the answer is right, and raises a Finding if not."""

    expect: str
    bound: str | None = None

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

    def kernel(self, graph: Graph, kernel: Graph, offset: int) -> None:
        right, small = matching_number(graph), matching_number(kernel)
        if small + offset != right:
            reason = f"ν(kernel) + offset = {small} + {offset}, but ν = {right}"
            raise Finding("wrong kernel", reason)
        self._within_bound(graph, len(kernel.labels), kernel.edges)

    def certificate(self, graph: Graph, lines: Iterable[str | bytes]) -> None:
        try:
            kernel = api.verify(graph, lines).kernel
        except Rejected as rejection:
            if rejection.check in _SYNTAX:
                raise unreadable(str(rejection)) from None
            raise Finding("rejected certificate", str(rejection)) from None
        if kernel is not None:
            self._within_bound(graph, kernel.vertices, kernel.edges)

    def _within_bound(self, graph: Graph, vertices: int, edges: int) -> None:
        if self.bound is None:
            return
        k = _LARGEST_K[BOUNDS[self.bound].parameter](graph)
        most = size_bound(self.bound, k)
        if vertices > most[0] or edges > most[1]:
            raise Finding(
                "kernel too large",
                f"it has {vertices} vertices and {edges} edges, but the bound of {self.bound} at "
                f"k = {k} is {most[0]} and {most[1]}",
            )


def _fvs(graph: Graph) -> int:
    return 4 * len(fvs.feedback_vertex_set(WorkingGraph(graph.neighbours).adjacent))


def _chain(graph: Graph) -> int:
    working = WorkingGraph(graph.neighbours)
    return 16 * len(chain.disjoint_obstructions(working.adjacent, chain.find_sides(working)))


def _general_chain(graph: Graph) -> int:
    """The obstructions 2K2, C3 and C5 have five vertices at most, which gives the factor five."""
    return 5 * len(chain.general_modulator(WorkingGraph(graph.neighbours).adjacent))


# The largest k that a correct kernelizer can have. Any modulator is at least the optimum.
_LARGEST_K: dict[str, Callable[[Graph], int]] = {
    "fes": lambda graph: graph.feedback_edge_number,
    "fvs": _fvs,
    "chain": _chain,
    "chain-general": _general_chain,
}
