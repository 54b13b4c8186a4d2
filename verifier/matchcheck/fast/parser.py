"""Reads the bulk of a certificate by patterns, where it is laid out as matchkern writes it.

The bulk is the steps of Rules 3.1 and 3.2, and the four lists that end a `maximum`.
"""

import re
from contextlib import suppress
from dataclasses import replace

from ..core import parse, records
from ..core.errors import Rejected
from ..core.graph import Vertex
from ..core.replica import Labelled

# A label that stands for itself in JSON: printable ASCII, without a quote or a backslash.
_LABEL = r"[ !#-\[\]-~]*+"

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
    """Makes the same records as the core's parser, and the same rejections."""

    def record(self, raw: bytes) -> records.Record:
        if self.header is not None and len(raw) <= parse.MAX_LINE_BYTES and raw.isascii():
            with suppress(_NotPlainError):
                return self._plain(raw.decode())
        return super().record(raw)

    def _plain(self, line: str) -> records.Record:
        """Every version of the format has these four kinds of line."""
        vertex = self._vertex
        if found := _TWO.fullmatch(line):
            return records.DegreeTwo(vertex(found[1]), vertex(found[2]), vertex(found[3]))
        if found := _ONE.fullmatch(line):
            return records.DegreeOne(vertex(found[1]), vertex(found[2]))
        if found := _ZERO.fullmatch(line):
            return records.DegreeZero(vertex(found[1]))
        if found := _MAXIMUM.fullmatch(line):
            return self._maximum(found)
        raise _NotPlainError

    def _vertex(self, label: str) -> Vertex:
        v = self.graph.vertex_named(label)
        if v is None:
            raise _NotPlainError
        return v

    def _maximum(self, found: re.Match[str]) -> records.Maximum:
        """The core's parser reads the line without the members of its lists."""
        try:
            line = super().record((found["start"] + _NO_LISTS).encode())
        except Rejected:
            raise _NotPlainError from None
        if not isinstance(line, records.Maximum):
            raise _NotPlainError
        graph = self.graph
        return replace(
            line,
            kernel_matching=_matching(graph, found["kernel_matching"]),
            kernel_barrier=_vertices(graph, found["kernel_barrier"]),
            matching=records.InputMatching(_matching(graph.input, found["matching"])),
            barrier=records.InputVertices(_vertices(graph.input, found["barrier"])),
        )


def _vertices(graph: Labelled, array: str) -> records.Vertices:
    """No label holds a quote. So the labels are every other piece between the quotes."""
    labels = array.split('"')[1::2]
    vertices = tuple([v for v in map(graph.vertex_named, labels) if v is not None])
    if len(set(vertices)) != len(labels):  # A label names no vertex, or stands twice.
        raise _NotPlainError
    return vertices


def _matching(graph: Labelled, array: str) -> records.Matching:
    ends = _vertices(graph, array)
    return records.Matching(tuple(zip(ends[::2], ends[1::2], strict=True)))
