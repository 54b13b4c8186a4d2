"""Writes the certificate of docs/certificate.md.

A line is put together as text, from labels that are quoted once each: there can be millions.
"""

import json
from collections.abc import Iterator
from dataclasses import asdict, fields
from functools import cache
from json.encoder import encode_basestring
from typing import Any

from matchcheck.core.graph import Graph

from ..kernels.working import Mates, Record, Step, pairs_of
from ..pipeline import Reduction, Settings, Solution, reduce_graph

FORMAT, VERSION = "matchkern-certificate", 1
NOT_VERTICES = frozenset({"answer", "counter", "lmv", "matched", "target"})  # fields of records

_json = json.JSONEncoder(separators=(",", ":")).encode


@cache
def _layout(kind: type[Any]) -> tuple[str, tuple[str, ...]]:
    """The JSON object of a record or of a part of one, with %s for each field; and the fields."""
    keys = tuple(field.name for field in fields(kind) if not field.metadata.get("private"))
    members = [f'"{key}":%s' for key in keys]
    if issubclass(kind, Record):
        members.insert(0, f'"{"rule" if issubclass(kind, Step) else "declare"}":"{kind.name}"')
    return f"{{{','.join(members)}}}", keys


def _text(value: Any, quoted: list[str]) -> str:
    """A vertex, a list, None or a record as JSON, with labels for the vertices."""
    if type(value) is int:
        return quoted[value]
    if value is None:
        return "null"
    if type(value) in (list, tuple):
        return f"[{','.join([_text(item, quoted) for item in value])}]"
    template, keys = _layout(value.__class__)
    texts = []
    for key in keys:
        item = getattr(value, key)
        texts.append(_json(item) if key in NOT_VERTICES else _text(item, quoted))
    return template % tuple(texts)


def _matching(mate: Mates, quoted: list[str]) -> str:
    return f"[{','.join([f'[{quoted[u]},{quoted[v]}]' for u, v in pairs_of(mate)])}]"


def _conclusion(reduction: Reduction, solution: Solution | None, quoted: list[str]) -> str:
    target, kernel = reduction.settings.target, asdict(reduction.figures)
    if reduction.settings.schedule == "theorem":
        kernel["name"] = "fes-theorem"
    if reduction.trivial:
        return _json({"conclusion": "decided", "target": target, "answer": reduction.answer})
    claim = {"conclusion": "kernel", "kernel": kernel, "target": target, "answer": reduction.answer}
    if solution is None:
        return _json(claim)
    claim |= {"conclusion": "maximum", "answer": solution.reaches(target), "size": solution.size}
    return (
        f"{_json(claim).removesuffix('}')},"
        f'"kernel_matching":{_matching(solution.kernel_matching, quoted)},'
        f'"kernel_barrier":{_text(solution.kernel_barrier, quoted)},'
        f'"matching":{_matching(solution.matching, quoted)},'
        f'"barrier":{_text(solution.barrier, quoted)}}}'
    )


def header(graph: Graph) -> dict[str, Any]:
    size = {"vertices": len(graph.labels), "edges": graph.edges}
    return {"format": FORMAT, "version": VERSION, **size, "digest": graph.digest}


def lines(reduction: Reduction, solution: Solution | None = None) -> Iterator[str]:
    graph = reduction.graph
    quoted = list(map(encode_basestring, graph.labels))
    yield _json(header(graph)) + "\n"
    for record in reduction.working.trace:
        yield _text(record, quoted) + "\n"
    yield _conclusion(reduction, solution, quoted) + "\n"


def of_maximum(graph: Graph, mate: Mates, barrier: list[int]) -> Iterator[str]:
    """A certificate, without steps, that a matching is maximum."""
    return lines(reduce_graph(graph, Settings("none")), Solution(mate, barrier, mate, barrier))
