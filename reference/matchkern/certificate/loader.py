"""Rebuilds a kernel from a verified certificate, whoever wrote it, to lift matchings through it."""

import json
from collections.abc import Iterable
from dataclasses import replace
from typing import Any

from matchcheck.api import verify_each
from matchcheck.core.graph import Graph

from ..kernels.chain.buffer import Buffer
from ..kernels.chain.order import ChainDeclared
from ..kernels.chain.rules import FreeVertices, SizeBounds, SmallNeighbours
from ..kernels.degree import DegreeOne, DegreeZero, reduce_degree_two
from ..kernels.fvs.bottommost_leaves import LeafTable
from ..kernels.fvs.free_leaves import FreeNeighbours
from ..kernels.fvs.long_paths import PathTable
from ..kernels.working import Step, WorkingGraph
from ..pipeline import Reduction, Settings
from .writer import NOT_VERTICES

_STEPS: dict[str, type[Step]] = {
    step.name: step
    for step in (
        *(DegreeZero, DegreeOne, FreeNeighbours, LeafTable, PathTable),
        *(SizeBounds, SmallNeighbours, Buffer, FreeVertices),
    )
}


def load(graph: Graph, certificate: Iterable[bytes]) -> tuple[Reduction, dict[str, int]]:
    """The reduction that a certificate records, and its kernel's vertices by their labels.

    Raises Rejected if the certificate is not true.
    """
    lines = list(certificate)
    (verdict,) = verify_each([graph], lines)
    claim, settings = verdict.kernel, Settings("chain", target=verdict.target)
    del verdict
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
    if claim is None:
        return _decided(graph, settings, working), {}
    settings = replace(settings, kernel=claim.name.removesuffix("-theorem"))
    left = {label: vertex[label] for label in graph.labels if vertex[label] in working.adjacent}
    return Reduction(graph, settings, claim.parameter or 0, working), left


def _decided(graph: Graph, settings: Settings, working: WorkingGraph) -> Reduction:
    """Only the declaration and Rule 4.1 bear on the answer; any other step is dropped."""
    working.trace = [line for line in working.trace if isinstance(line, ChainDeclared | SizeBounds)]
    return Reduction(graph, settings, 0, working, trivial=True)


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
