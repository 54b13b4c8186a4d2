"""Reads the bulk of a certificate by patterns, where it is laid out as matchkern writes it.

The bulk is the steps of Rules 3.1 and 3.2, and the four lists that end a `maximum`.
"""

import re
from dataclasses import replace

from ..core import parse, records
from ..core.errors import Rejected
from ..core.graph import Vertex
from ..core.replica import Replica

# A short label that stands for itself in JSON: printable ASCII, without a quote or a backslash.
_LABEL = r"[ !#-\[\]-~]{0,99}+"

_ZERO = re.compile(f'{{"rule":"degree-zero","vertex":"({_LABEL})"}}\n?')
_ONE = re.compile(f'{{"rule":"degree-one","vertex":"({_LABEL})","neighbour":"({_LABEL})"}}\n?')
_TWO = re.compile(
    f'{{"rule":"degree-two","vertex":"({_LABEL})","keep":"({_LABEL})","absorb":"({_LABEL})"}}\n?'
)

_VERTEX = f'"{_LABEL}"'
_PAIR = rf"\[{_VERTEX},{_VERTEX}\]"
_VERTICES = rf"\[(?:{_VERTEX}(?:,{_VERTEX})*+)?\]"
_PAIRS = rf"\[(?:{_PAIR}(?:,{_PAIR})*+)?\]"
_MAXIMUM = re.compile(
    '(?P<start>{"conclusion":"maximum",[^[]*),'
    f'"kernel_matching":(?P<kernel_matching>{_PAIRS}),'
    f'"kernel_barrier":(?P<kernel_barrier>{_VERTICES}),'
    f'"matching":(?P<matching>{_PAIRS}),'
    f'"barrier":(?P<barrier>{_VERTICES})}}\n?'
)
_NO_LISTS = ',"kernel_matching":[],"kernel_barrier":[],"matching":[],"barrier":[]}'


class _NotPlainError(Exception):
    """The line is left to the core's parser, which reads it or says what is wrong with it."""


class FastParser(parse.Parser):
    """Makes the same records as the core's parser, and the same rejections.

    Most large files number their vertices from 0 or 1. A label then tells its vertex, and no table
    of all labels is needed. That is only a guess, which stands if the vertex has this very label.
    """

    def __init__(self, graph: Replica) -> None:
        super().__init__(graph)
        self.first_number = 1 if graph.labels[:1] == ["1"] else 0

    def record(self, raw: bytes) -> records.Record:
        if self.header is None or len(raw) > parse.MAX_LINE_BYTES or not raw.isascii():
            return super().record(raw)
        # Every version of the format has these four kinds of line.
        line, vertex = raw.decode(), self._vertex
        try:
            if found := _TWO.fullmatch(line):
                return records.DegreeTwo(vertex(found[1]), vertex(found[2]), vertex(found[3]))
            if found := _ONE.fullmatch(line):
                return records.DegreeOne(vertex(found[1]), vertex(found[2]))
            if found := _ZERO.fullmatch(line):
                return records.DegreeZero(vertex(found[1]))
            if found := _MAXIMUM.fullmatch(line):
                return self._maximum(found)
        except _NotPlainError:
            pass
        return super().record(raw)

    def _maximum(self, found: re.Match[str]) -> records.Maximum:
        """The core's parser reads the line without the members of its lists."""
        try:
            line = super().record((found["start"] + _NO_LISTS).encode())
        except Rejected:
            line = None
        if not isinstance(line, records.Maximum):
            raise _NotPlainError
        return replace(
            line,
            kernel_matching=_paired(self._vertices(found["kernel_matching"])),
            kernel_barrier=self._vertices(found["kernel_barrier"]),
            matching=records.InputMatching(_paired(self._input_vertices(found["matching"]))),
            barrier=records.InputVertices(self._input_vertices(found["barrier"])),
        )

    def _vertex(self, label: str) -> Vertex:
        graph = self.graph
        if label.isdigit():
            guess = Vertex(int(label) - self.first_number)
            if guess in graph.adjacent and graph.labels[guess] == label:
                return guess
        v = graph.vertex_named(label)
        if v is None:
            raise _NotPlainError
        return v

    def _vertices(self, array: str) -> records.Vertices:
        return _distinct([self._vertex(label) for label in _labels(array)])

    def _input_vertices(self, array: str) -> records.Vertices:
        """All the guesses are made, and then all are tested. So no wrong index can do harm."""
        graph, labels, first = self.graph.input.graph, _labels(array), self.first_number
        try:
            guesses = [graph.vertices[int(label) - first] for label in labels]
            if [graph.labels[v] for v in guesses] == labels:
                return _distinct(guesses)
        except (ValueError, IndexError):
            pass
        try:
            return _distinct([graph.index[label] for label in labels])
        except KeyError:
            raise _NotPlainError from None


def _labels(array: str) -> list[str]:
    """No label holds a quote. So the labels are every other piece between the quotes."""
    return array.split('"')[1::2]


def _distinct(vertices: list[Vertex]) -> records.Vertices:
    if len(set(vertices)) < len(vertices):
        raise _NotPlainError
    return tuple(vertices)


def _paired(ends: records.Vertices) -> records.Matching:
    return records.Matching(tuple(zip(ends[::2], ends[1::2], strict=True)))
