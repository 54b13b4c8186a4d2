"""The last line: what the certificate claims."""

import json
from collections.abc import Callable, Collection, Mapping
from dataclasses import KW_ONLY, dataclass, field
from typing import Any

from . import fields
from .bounds import BOUNDS
from .optimality import require_barrier
from .replica import Pair, quote, require
from .state import State

KERNELS = (*BOUNDS, "none")

Neighbours = Mapping[int, Collection[int]]  # of each vertex, in any order


@dataclass(frozen=True)
class KernelClaim:
    """ν(input) = ν(kernel) + offset, and the kernel is within its bound for the parameter."""

    name: str
    parameter: int | None  # None in a verdict that skipped the witnesses
    vertices: int
    edges: int
    offset: int


@dataclass(frozen=True)
class Claim:
    """What a conclusion says. None stands for what it leaves open.

    A vertex is a number of the input graph: the place of its label in `Graph.labels`.
    """

    kernel: KernelClaim | None
    matching_size: int | None
    target: int | None
    answer: bool | None  # is ν(input) ≥ target?
    _: KW_ONLY
    kernel_graph: Neighbours | None = field(default=None, repr=False, compare=False)
    matching: list[Pair] | None = field(default=None, repr=False, compare=False)  # of the input
    barrier: list[int] | None = field(default=None, repr=False, compare=False)


_QUESTION = {"target": fields.null_or(fields.count), "answer": fields.null_or(fields.truth)}
_FIGURES = dict.fromkeys(("parameter", "vertices", "edges", "offset"), fields.count)
_KERNEL = {"kernel": fields.object_of(name=fields.text, **_FIGURES)}


def read_conclusion(state: State, name: str, members: dict[str, Any]) -> dict[str, Any]:
    """The fields of the conclusion of this name, as yet unchecked."""
    names = state.input_names
    optimum: fields.Schema = {
        "size": fields.count,
        "kernel_matching": fields.matching,
        "kernel_barrier": fields.vertices,
        "matching": lambda _, value: fields.matching(names, value),
        "barrier": lambda _, value: fields.vertices(names, value),
    }
    kernel = _KERNEL | _QUESTION
    schema = {"decided": _QUESTION, "kernel": kernel, "maximum": {**kernel, **optimum}}[name]
    values = fields.read(state.graph, members, schema)  # with [] for a list that was read ahead
    return dict(zip(schema, values, strict=True)) | state.read_ahead


def decided(state: State, target: int | None, answer: bool | None) -> Claim:
    """Rule 4.1 has answered the question."""
    require(state.decision == (target, answer), "decided", "no size-bounds step gave this answer")
    return Claim(None, None, target, answer)


def kernel(state: State, stated: list[Any], target: int | None, answer: bool | None) -> Claim:
    """The graph that is left is a kernel. Its size alone may answer the question."""
    claim = _check_kernel(state, KernelClaim(*stated))
    _check_answer(target, answer, claim.offset, claim.offset + claim.vertices // 2)
    return Claim(claim, None, target, answer, kernel_graph=graph_left(state))


def maximum(state: State, *values: Any) -> Claim:
    """As `kernel`, with a maximum matching and a barrier for both the kernel and the input."""
    graph, names = state.graph, state.input_names
    stated, target, answer, size, kernel_matching, kernel_barrier, matching, barrier = values
    claim = _check_kernel(state, KernelClaim(*stated))
    require_barrier(graph, graph.adjacent, kernel_matching, kernel_barrier)
    require_barrier(names, state.input.neighbours, matching, barrier)
    require(size == len(matching), "size", f"the matching has {len(matching)} edges, not {size}")
    lifted = len(kernel_matching) + claim.offset
    reason = f"ν(kernel) + offset = {lifted}, but ν(input) = {len(matching)}"
    require(lifted == len(matching), "exact", reason)
    _check_answer(target, answer, size, size)
    left = graph_left(state)
    return Claim(claim, size, target, answer, kernel_graph=left, matching=matching, barrier=barrier)


def graph_left(state: State) -> Neighbours:
    """The neighbours of each vertex that is left, under the input's number for its label."""
    graph = state.graph
    if graph.labels == state.input.labels:  # No merge has moved a label, so nothing is copied.
        return graph.adjacent
    number = {v: state.input.index[label] for label, v in graph.vertex.items()}
    return {number[v]: {number[u] for u in graph.adjacent[v]} for v in number}


def _check_kernel(state: State, claim: KernelClaim) -> KernelClaim:
    graph = state.graph
    left = len(graph.adjacent), sum(map(len, graph.adjacent.values())) // 2
    reason = f"the steps leave {left[0]} vertices and {left[1]} edges"
    require((claim.vertices, claim.edges) == left, "kernel-size", reason)
    require(claim.offset == graph.offset, "offset", f"the steps give the offset {graph.offset}")
    require(claim.name in KERNELS, "kernel-name", f"unknown kernel {quote(claim.name)}")
    return claim


def check_bound(state: State, claim: KernelClaim) -> None:
    """The parameter is that of the input, and the kernel is as small as promised for it."""
    promise = BOUNDS.get(claim.name)
    parameter, due = promise.parameter if promise else "none", state.parameter
    if not promise:
        due = parameter, 0
    elif parameter == "fes":
        due = parameter, state.input.feedback_edge_number
    shown = "no modulator is declared" if due is None else f"it is {due[1]}, for {due[0]}"
    require(due == (parameter, claim.parameter), "parameter", f"wrong parameter: {shown}")
    if promise:
        vertices, edges = promise.size(claim.parameter or 0)
        small = claim.vertices <= vertices and claim.edges <= edges
        if not small:  # Formatted only here: a bound that holds can have 100,000 digits.
            reason = f"the kernel exceeds its bound of {vertices} vertices and {edges} edges"
            require(False, "bound", reason)


def _check_answer(target: int | None, answer: bool | None, low: int, high: int) -> None:
    """The answer is what low ≤ ν ≤ high says about the target, or null if that says nothing."""
    due = None if target is None or low < target <= high else target <= low
    reason = f"from {low} ≤ ν ≤ {high} the answer is {json.dumps(due)}"
    require(answer is due, "answer", reason)


Conclusion = Callable[..., Claim]  # It takes the state, then the fields in the schema's order.
CONCLUSIONS: dict[str, Conclusion] = {"decided": decided, "kernel": kernel, "maximum": maximum}
