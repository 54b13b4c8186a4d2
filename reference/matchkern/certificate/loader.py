"""Rebuilds a kernel from a verified certificate, whoever wrote it, to lift matchings through it."""

import json
from collections.abc import Sequence
from typing import Any

from matchcheck.core.graph import Graph

from ..kernels.chain.buffer import Buffer
from ..kernels.chain.order import ChainDeclared, declared_matching
from ..kernels.chain.rules import FreeVertices, SizeBounds, SmallNeighbours
from ..kernels.degree import DegreeOne, DegreeZero, reduce_degree_two
from ..kernels.fvs.bottommost_leaves import LeafTable
from ..kernels.fvs.free_leaves import FreeNeighbours
from ..kernels.fvs.long_paths import PathTable
from ..kernels.working import Mates, Step, WorkingGraph
from .writer import NOT_VERTICES

_STEPS: dict[str, type[Step]] = {
    step.name: step
    for step in (
        *(DegreeZero, DegreeOne, FreeNeighbours, LeafTable, PathTable),
        *(SizeBounds, SmallNeighbours, Buffer, FreeVertices),
    )
}


def lift(graph: Graph, lines: Sequence[bytes], mate: Mates) -> Mates:
    """Lift a matching of the kernel, in the input's numbers, through a verified certificate."""
    working, vertex = WorkingGraph(graph.neighbours, graph.labels), dict(graph.index)
    for raw in lines[1:-1]:
        members = json.loads(raw)
        rule, declared = members.pop("rule", None), members.pop("declare", None)
        if rule == "degree-two":
            _fold(working, vertex, members)
        elif rule is not None:
            members.update({"table": []} if rule == "path-table" else {})  # not needed to lift
            working.take(_STEPS[rule](**_numbered_fields(members, vertex)))
        elif declared == "chain":
            working.declare(ChainDeclared(**_numbered_fields(members, vertex)))
    if json.loads(lines[-1])["conclusion"] == "decided":
        return declared_matching(working)
    return working.lift({vertex[graph.labels[u]]: vertex[graph.labels[v]] for u, v in mate.items()})


def _fold(working: WorkingGraph, vertex: dict[str, int], members: dict[str, str]) -> None:
    """Merge the smaller neighbourhood into the larger, whichever label the certificate keeps."""
    keep, absorb = vertex[members["keep"]], vertex[members["absorb"]]
    if len(working.adjacent[keep]) < len(working.adjacent[absorb]):
        keep, absorb = absorb, keep
        vertex[members["keep"]], vertex[members["absorb"]] = keep, absorb
    reduce_degree_two(working, vertex[members["vertex"]], keep, absorb)


def _numbered_fields(members: dict[str, Any], vertex: dict[str, int]) -> dict[str, Any]:
    return {
        key: value if key in NOT_VERTICES else _numbered(value, vertex)
        for key, value in members.items()
    }


def _numbered(value: Any, vertex: dict[str, int]) -> Any:
    if isinstance(value, list):
        return [_numbered(item, vertex) for item in value]
    return None if value is None else vertex[value]
