"""The last line: what the certificate claims. This is "Conclusions" in docs/certificate.md."""

import json
from collections.abc import Collection, Mapping
from dataclasses import KW_ONLY, dataclass, field
from typing import assert_never

from .bounds import BOUNDS
from .errors import quote, require, some
from .graph import Pair, Vertex
from .optimality import require_barrier
from .records import Conclusion, Decided, Figures, Kernel, Maximum
from .state import Parameter, State

KERNELS = (*BOUNDS, "none")

Neighbours = Mapping[Vertex, Collection[Vertex]]  # of each vertex, in any order


@dataclass(frozen=True)
class KernelClaim:
    """ν(input) = ν(kernel) + offset, and the kernel is within its bound for the parameter."""

    name: str
    parameter: int | None  # None after a replay that has not run `check_bound`
    vertices: int
    edges: int
    offset: int


@dataclass(frozen=True)
class Claim:
    """What a conclusion says. None stands for what it leaves open.

    A vertex is a number of the input: the place of its label in `Graph.labels`.
    """

    kernel: KernelClaim | None
    matching_size: int | None
    target: int | None
    answer: bool | None  # is ν(input) ≥ target?
    _: KW_ONLY
    kernel_graph: Neighbours | None = field(default=None, repr=False, compare=False)
    matching: list[Pair] | None = field(default=None, repr=False, compare=False)
    barrier: list[Vertex] | None = field(default=None, repr=False, compare=False)


def check_conclusion(state: State, line: Conclusion) -> Claim:
    """All but the parameter and the bound, which `check_bound` is for."""
    match line:
        case Decided():
            return _check_decided(state, line)
        case Kernel():
            return _check_kernel(state, line)
        case Maximum():
            return _check_maximum(state, line)
        case _:
            assert_never(line)


def _check_decided(state: State, line: Decided) -> Claim:
    """Rule 4.1 has answered the question."""
    step = state.decision
    given = step is not None and (step.target, step.answer) == (line.target, line.answer)
    require(given, "decided", "no size-bounds step gave this answer")
    return Claim(kernel=None, matching_size=None, target=line.target, answer=line.answer)


def _check_kernel(state: State, line: Kernel) -> Claim:
    """The graph that is left is a kernel. Its size alone may answer the question."""
    kernel = _check_figures(state, line.kernel)
    _check_answer(line, at_least=kernel.offset, at_most=kernel.offset + kernel.vertices // 2)
    return Claim(kernel, None, line.target, line.answer, kernel_graph=_graph_left(state))


def _check_maximum(state: State, line: Maximum) -> Claim:
    """As `_check_kernel`, with a maximum matching of both the kernel and the input."""
    kernel = _check_figures(state, line.kernel)
    require_barrier(state.graph, line.kernel_matching, line.kernel_barrier)
    require_barrier(state.graph.input, line.matching, line.barrier)
    size = len(line.matching)
    require(line.size == size, "size", f"the matching has {some(size, 'edge')}, not {line.size}")
    lifted = len(line.kernel_matching) + kernel.offset
    require(lifted == size, "exact", f"ν(kernel) + offset = {lifted}, but ν(input) = {size}")
    _check_answer(line, at_least=line.size, at_most=line.size)
    return Claim(
        kernel=kernel,
        matching_size=line.size,
        target=line.target,
        answer=line.answer,
        kernel_graph=_graph_left(state),
        matching=list(line.matching),
        barrier=list(line.barrier),
    )


def _check_figures(state: State, stated: Figures) -> KernelClaim:
    graph = state.graph
    vertices = len(graph.adjacent)
    edges = sum(map(len, graph.adjacent.values())) // 2
    reason = f"the steps leave {some(vertices, 'vertex', 'vertices')} and {some(edges, 'edge')}"
    require((stated.vertices, stated.edges) == (vertices, edges), "kernel-size", reason)
    require(stated.offset == graph.offset, "offset", f"the steps give the offset {graph.offset}")
    require(stated.name in KERNELS, "kernel-name", f"unknown kernel {quote(stated.name)}")
    return KernelClaim(stated.name, stated.parameter, vertices, edges, graph.offset)


def _check_answer(line: Kernel | Maximum, at_least: int, at_most: int) -> None:
    """The answer is what these bounds on ν say about the target, or null if they say nothing."""
    due = None
    if line.target is not None and line.target <= at_least:
        due = True
    if line.target is not None and line.target > at_most:
        due = False
    reason = f"from {at_least} ≤ ν ≤ {at_most} the answer is {json.dumps(due)}"
    require(line.answer is due, "answer", reason)


def _graph_left(state: State) -> Neighbours:
    """G, with each vertex as the input's vertex of the same label."""
    graph = state.graph
    if not graph.moved:
        return {v: graph.adjacent[v] for v in graph.vertices}
    of_input = {v: state.input.index[graph.labels[v]] for v in graph.adjacent}
    return {of_input[v]: {of_input[u] for u in graph.adjacent[v]} for v in graph.adjacent}


def check_bound(state: State, stated: Figures) -> None:
    """The parameter is that of the input, and the kernel is as small as promised for it."""
    if stated.name == "none":
        require(stated.parameter == 0, "parameter", "wrong parameter: it is 0, for none")
        return
    promise = BOUNDS[stated.name]
    due = state.parameter
    if promise.parameter == "fes":
        due = Parameter("fes", state.input.feedback_edge_number)
    shown = "no modulator is declared" if due is None else f"it is {due.value}, for {due.name}"
    right = due == Parameter(promise.parameter, stated.parameter)
    require(right, "parameter", f"wrong parameter: {shown}")
    vertices, edges = promise.size(stated.parameter)
    if stated.vertices > vertices or stated.edges > edges:  # Else they may be too long to print.
        reason = f"the kernel exceeds its bound of {vertices} vertices and {edges} edges"
        require(False, "bound", reason)
