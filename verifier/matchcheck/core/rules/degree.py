"""Rules 3.1 and 3.2: vertices of degree at most two."""

from ..records import DegreeOne, DegreeTwo, DegreeZero
from ..state import State


def check_zero(state: State, step: DegreeZero) -> None:
    """Rule 3.1. Coq: `rule_3_1_degree_zero`."""
    graph, v = state.graph, step.vertex
    graph.require(not graph.adjacent[v], "degree-zero", "{} has a neighbour", v)


def apply_zero(state: State, step: DegreeZero) -> None:
    state.graph.delete(step.vertex)


def check_one(state: State, step: DegreeOne) -> None:
    """Rule 3.1. Coq: `rule_3_1_degree_one`."""
    graph, v, u = state.graph, step.vertex, step.neighbour
    reason = "the neighbours of {} are not just {}"
    graph.require(graph.adjacent[v] == {u}, "degree-one", reason, v, u)


def apply_one(state: State, step: DegreeOne) -> None:
    state.graph.delete(step.vertex)
    state.graph.delete(step.neighbour)
    state.graph.offset += 1


def check_two(state: State, step: DegreeTwo) -> None:
    """Rule 3.2. Coq: `rule_3_2`."""
    graph, v, u, w = state.graph, step.vertex, step.keep, step.absorb
    reason = "{} does not have exactly the two neighbours {} and {}"
    graph.require(u != w and graph.adjacent[v] == {u, w}, "degree-two", reason, v, u, w)


def apply_two(state: State, step: DegreeTwo) -> None:
    graph = state.graph
    graph.delete(step.vertex)
    large, small = graph.larger_first(step.keep, step.absorb)
    graph.merge(large, [small], step.keep)
    graph.offset += 1
