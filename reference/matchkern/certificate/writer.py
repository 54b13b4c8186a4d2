"""Writes a certificate: the header, a line for each record of the trace, and the conclusion."""

import json
from collections.abc import Iterable, Iterator
from dataclasses import replace

from matchcheck.core.graph import Graph

from ..kernels.working import Mates, Record, Vertex, pairs_of
from ..pipeline import Method, Reduction, Settings, Solution, reduce_graph
from .fields import Members, escaped, line_of
from .kinds import Conclusion, Decided, Reduced, Solved

FORMAT = "matchkern-certificate"

_encode = json.JSONEncoder(ensure_ascii=False, check_circular=False, separators=(",", ":")).encode


def as_line(members: Members) -> str:
    return _encode(members) + "\n"


def header(graph: Graph, used: Iterable[type[Record] | Method] = ()) -> Members:
    """The version is the earliest that has all these kinds of line and kernels."""
    version = max((each.version for each in used), default=1)
    size = {"vertices": len(graph.labels), "edges": graph.edges}
    return {"format": FORMAT, "version": version, **size, "digest": graph.digest}


def _conclusion(reduction: Reduction, solution: Solution | None) -> Conclusion:
    target = reduction.settings.target
    if reduction.trivial:
        return Decided(target, reduction.answer)
    kernel = replace(reduction.figures, name=reduction.settings.certified_name)
    if solution is None:
        return Reduced(kernel, target, reduction.answer)
    return Solved(
        kernel=kernel,
        target=target,
        answer=solution.reaches(target),
        size=solution.size,
        kernel_matching=pairs_of(solution.kernel_matching),
        kernel_barrier=solution.kernel_barrier,
        matching=pairs_of(solution.matching),
        barrier=solution.barrier,
    )


def lines(reduction: Reduction, solution: Solution | None = None) -> Iterator[str]:
    graph, trace = reduction.graph, reduction.working.trace
    named = [] if reduction.trivial else [reduction.settings.method]
    yield as_line(header(graph, [*set(map(type, trace)), *named]))  # Version 1 has all conclusions.
    texts = escaped(graph.labels)
    for record in trace:
        yield line_of(record, texts)
    yield line_of(_conclusion(reduction, solution), texts)


def of_maximum(graph: Graph, mate: Mates, barrier: Iterable[int]) -> Iterator[str]:
    """A certificate, without steps, that a matching is maximum."""
    vertices = [Vertex(v) for v in barrier]
    return lines(reduce_graph(graph, Settings("none")), Solution(mate, vertices, mate, vertices))
