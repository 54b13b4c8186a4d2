"""The k at which a kernel is held to its bound, and the modulators that a program is given."""

from collections.abc import Callable
from typing import NamedTuple

from matchcheck.core.bounds import BOUNDS
from matchcheck.core.graph import Graph, Vertex
from matchkern.families.case import Case
from matchkern.kernels import chain, fvs
from matchkern.kernels.working import WorkingGraph


def _chain_modulator(graph: WorkingGraph) -> set[Vertex]:
    return set().union(*chain.disjoint_obstructions(graph.adjacent, chain.find_sides(graph)))


class _Parameter(NamedTuple):
    find: Callable[[WorkingGraph], set[Vertex]]  # some modulator; the empty one if that will do
    factor: int  # by which the modulator that a right kernelizer finds may exceed the smallest


# The obstructions 2K2, C3 and C5 have five vertices at most, which gives the factor five.
_PARAMETERS = {
    "fvs": _Parameter(lambda graph: set(fvs.feedback_vertex_set(graph.adjacent)), 4),
    "chain": _Parameter(_chain_modulator, 4),
    "chain-general": _Parameter(lambda graph: chain.general_modulator(graph.adjacent), 5),
}


def largest_k(graph: Graph, bound: str) -> int:
    """The most that a right kernelizer can have, if it finds its own modulator.

    Ours is at least as large as the smallest.
    """
    if BOUNDS[bound].parameter == "fes":
        return graph.feedback_edge_number
    find, factor = _PARAMETERS[BOUNDS[bound].parameter]
    return factor * len(find(WorkingGraph(graph.neighbours)))


def completed(case: Case, bound: str) -> frozenset[int]:
    """The graph's own modulator, with whatever it lacks to be one."""
    rest = Case(case.vertices, tuple(e for e in case.edges if case.modulator.isdisjoint(e)))
    find = _PARAMETERS[BOUNDS[bound].parameter].find
    return case.modulator | find(WorkingGraph(rest.graph().neighbours))
