"""Graphs as Python programs hold them. The caller's object is only read."""

import os
import sys
from collections import Counter
from collections.abc import Hashable, Iterable, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from numbers import Integral
from typing import Any

from matchcheck.core.errors import InputError
from matchcheck.core.graph import Graph, build
from matchcheck.readers import ReadOptions, read_graph


@dataclass(frozen=True)
class Instance:
    """A graph with the caller's node for each vertex. For a file, the nodes are its labels."""

    graph: Graph
    nodes: list[Any]
    from_file: bool = False

    @cached_property
    def _vertex(self) -> Mapping[Any, int]:
        return self.graph.index if self.from_file else {n: v for v, n in enumerate(self.nodes)}

    def vertex(self, node: Any, where: str) -> int:
        """The vertex of a node. In a file, the number 7 stands for the label "7"."""
        try:
            return self._vertex[str(node) if self.from_file else node]
        except (KeyError, TypeError):
            raise InputError(f"{where}: {node!r} is no vertex of the graph") from None

    def vertices(self, nodes: Any, where: str) -> frozenset[int]:
        if isinstance(nodes, str | bytes) or not isinstance(nodes, Iterable):
            raise InputError(f"{where}: a collection of vertices is expected, not {nodes!r}")
        return frozenset(self.vertex(node, where) for node in nodes)

    def with_top_nodes(self, top_nodes: Iterable[Any]) -> "Instance":
        top = self.vertices(top_nodes, "top_nodes")
        sides: list[int | None] = [int(v not in top) for v in range(len(self.nodes))]
        return replace(self, graph=replace(self.graph, sides=sides))


def as_instance(source: Any, options: ReadOptions, with_sides: bool = False) -> Instance:
    """A path, a networkx graph, a sparse matrix of SciPy, or an iterable of pairs."""
    if isinstance(source, str | os.PathLike):
        source = read_graph(source, options)
    elif hasattr(source, "tocoo"):
        _refuse_options(replace(options, matrix=None, drop_zeros=False))
        return _from_matrix(source, options)
    else:
        _refuse_options(options)
    if isinstance(source, Graph):
        return Instance(source, source.labels, from_file=True)
    networkx = sys.modules.get("networkx")  # Whoever holds such a graph has imported it.
    if networkx is not None and isinstance(source, networkx.Graph):
        sides = _declared_sides(source) if with_sides else None
        return _from_pairs(source.edges(), source, sides, "a networkx graph")
    return _from_pairs(as_pairs(source, "the graph"), (), None, "pairs")


def _refuse_options(options: ReadOptions) -> None:
    for name, value in vars(options).items():
        if value != getattr(ReadOptions(), name):
            raise InputError(f"the reading option {name!r} does not apply to this kind of graph")


def as_pairs(source: Any, where: str) -> list[tuple[Any, Any]]:
    if isinstance(source, Mapping | str | bytes) or not isinstance(source, Iterable):
        raise InputError(f"{where}: pairs of vertices are expected, not {type(source).__name__}")
    pairs = []
    for place, item in enumerate(source):
        try:
            u, v = [] if isinstance(item, str | bytes) else item
            hash((u, v))
        except (TypeError, ValueError):
            raise InputError(f"{where}: item {place} is no pair of vertices: {item!r}") from None
        pairs.append((u, v))
    return pairs


def _from_pairs(
    pairs: Iterable[tuple[Any, Any]],
    nodes: Iterable[Any],
    sides: list[int | None] | None,
    reading: str,
) -> Instance:
    place = {node: v for v, node in enumerate(nodes)}
    ends = [place.setdefault(node, len(place)) for pair in pairs for node in pair]
    labels = _distinct_labels(list(place))
    graph = build(labels, ends[::2], ends[1::2], sides=sides, reading=reading)
    node_of = dict(zip(labels, place, strict=True))
    return Instance(graph, [node_of[label] for label in graph.labels])


def _declared_sides(graph: Any) -> list[int | None] | None:
    values = [value for _, value in graph.nodes(data="bipartite")]
    if not all(isinstance(value, Hashable) for value in values):
        raise InputError("the node attribute 'bipartite' has a value that is not hashable")
    names = sorted(set(values) - {None}, key=_label)
    if len(names) > 2:
        raise InputError(f"the node attribute 'bipartite' has more than two values: {names[:3]}")
    return [None if value is None else names.index(value) for value in values] if names else None


def _from_matrix(matrix: Any, options: ReadOptions) -> Instance:
    """Row i and column j are the nodes ("row", i) and ("column", j), or i and j in an adjacency."""
    if len(matrix.shape) != 2:
        raise InputError(f"a matrix has two dimensions, not the shape {matrix.shape}")
    entries = matrix.tocoo(copy=True)
    entries.sum_duplicates()
    rows, columns = entries.shape
    symmetric = rows == columns and not (entries.tocsr() != entries.T.tocsr()).nnz
    if options.drop_zeros:
        entries.eliminate_zeros()
    tails, heads = entries.row.tolist(), entries.col.tolist()
    if options.matrix == "adjacency" or (options.matrix is None and symmetric):
        if rows != columns:
            raise InputError(f"an adjacency matrix is square, not {rows} × {columns}")
        pairs = zip(tails, heads, strict=True)
        return _from_pairs(pairs, range(rows), None, "an adjacency matrix")
    nodes = {f"r{i + 1}": ("row", i) for i in range(rows)}
    nodes |= {f"c{j + 1}": ("column", j) for j in range(columns)}
    sides, heads = [0] * rows + [1] * columns, [rows + j for j in heads]
    graph = build(list(nodes), tails, heads, sides=sides, reading="a matrix, rows against columns")
    return Instance(graph, [nodes[label] for label in graph.labels])


def _label(node: Any) -> str:
    """Text for a node that depends neither on the hash seed nor on an address."""
    if isinstance(node, str):
        return node if node.isascii() else node.encode(errors="backslashreplace").decode()
    if type(node) is int or (isinstance(node, Integral) and not isinstance(node, bool)):
        return str(int(node))
    if isinstance(node, tuple):
        return f"({', '.join(map(_label, node))})"
    if isinstance(node, frozenset):
        return f"{{{', '.join(sorted(map(_label, node)))}}}"
    text = str(node).encode(errors="backslashreplace").decode()
    return type(node).__name__ if " at 0x" in text else text


def _distinct_labels(nodes: list[Any]) -> list[str]:
    """Nodes that read alike, such as 1 and "1", are numbered: by type, then as they were given."""
    labels = list(map(_label, nodes))
    if len(set(labels)) == len(labels):
        return labels
    uses, number = Counter(labels), Counter[str]()
    alike = [v for v, label in enumerate(labels) if uses[label] > 1]
    for v in sorted(alike, key=lambda v: _types(nodes[v])):
        stem = labels[v]
        while labels[v] in uses:
            number[stem] += 1
            labels[v] = f"{stem}#{number[stem]}"
        uses[labels[v]] = 1
    return labels


def _types(node: Any) -> str:
    return f"({','.join(map(_types, node))})" if isinstance(node, tuple) else type(node).__name__
