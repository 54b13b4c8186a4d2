"""Matchings that come from outside, and the files of matchings and modulators."""

from collections.abc import Callable, Collection, Container, Iterable, Iterator, Mapping, Sequence
from typing import TypeVar

from matchcheck.core.errors import InputError
from matchcheck.core.graph import Graph
from matchcheck.readers import format_label_row, read_label_rows

from ..kernels.working import Mates, match, pairs_of

Name = TypeVar("Name")


class NoMatching(InputError):
    """Pairs that are no matching of the graph."""


def as_matching(
    pairs: Iterable[tuple[str, Sequence[Name]]],
    vertex: Callable[[Name], int | None],
    adjacent: Mapping[int, Collection[int]] | Sequence[Collection[int]],
    graph_name: str,
) -> Mates:
    """Check pairs, each given with its place. A pair may stand once more, the other way round."""
    mate: Mates = {}
    seen: set[tuple[int, ...]] = set()
    for place, names in pairs:
        ends = []
        for name in names:
            if (end := vertex(name)) is None:
                raise NoMatching(f"{place}: {name!r} is no vertex of the {graph_name}")
            ends.append(end)
        u, v = ends
        if mate.get(u) != v or (u, v) in seen:
            for name, end in zip(names, ends, strict=True):
                if end in mate:
                    raise NoMatching(f"{place}: {name!r} is matched twice")
            if v not in adjacent[u]:
                raise NoMatching(
                    f"{place}: {names[0]!r}, {names[1]!r} is no edge of the {graph_name}"
                )
        seen.add((u, v))
        match(mate, u, v)
    return mate


def read_pairs(path: str, labels: Container[str]) -> list[tuple[str, tuple[str, ...]]]:
    """The pairs of a matching file, each with its place."""
    return [(f"{path}, line {line}", pair) for line, pair in read_label_rows(path, 2, labels)]


def read_modulator(path: str, graph: Graph) -> frozenset[int]:
    rows = read_label_rows(path, 1, graph.index)
    for number, (label,) in rows:
        if label not in graph.index:
            raise InputError(f"{path}, line {number}: {label!r} is no vertex")
    return frozenset(graph.index[label] for _, (label,) in rows)


def matching_lines(mate: Mates, labels: Sequence[str]) -> Iterator[str]:
    return (format_label_row((labels[u], labels[v])) + "\n" for u, v in pairs_of(mate))
