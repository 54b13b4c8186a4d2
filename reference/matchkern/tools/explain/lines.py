"""Typed access to a line, which may be the rejected one and hold anything."""

import ast
import json
import re
from collections.abc import Container, Mapping
from contextlib import suppress
from typing import Any

from matchcheck.core.errors import Rejected

Pair = tuple[int, int]

_QUOTED = re.compile(r"""(?<!\w)('(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*")(?!:)""")
_QUOTE_NO_VERTEX = {"format", "version", "json", "keys", "kind", "line-kind", "kernel-name"}


class Malformed(Exception):
    """The line lacks a key, has a value of the wrong type, or names a vertex that is not there."""


class Line:
    """The members of a JSON object. Its vertices are looked up in `index`, and are `present`."""

    def __init__(self, members: Any, index: Mapping[str, int], present: Container[int]) -> None:
        self.members: dict[str, Any] = members if type(members) is dict else {}
        self.index, self.present = index, present

    @staticmethod
    def parse(raw: bytes, index: Mapping[str, int], present: Container[int]) -> "Line":
        try:
            return Line(json.loads(raw.decode()), index, present)
        except (ValueError, RecursionError):
            return Line(None, index, present)

    @property
    def kind(self) -> str:
        """The name of the rule, declaration or conclusion, or else the empty string."""
        for key in ("rule", "declare", "conclusion"):
            if key in self.members:
                return name if type(name := self.members[key]) is str else ""
        return ""

    def given(self, key: str) -> bool:
        return self.members.get(key) is not None

    def count(self, key: str) -> int:
        return int(_typed(self.members.get(key), int))

    def truth(self, key: str) -> bool:
        return bool(_typed(self.members.get(key), bool))

    def text(self, key: str) -> str:
        return str(_typed(self.members.get(key), str))

    def vertex(self, key: str) -> int:
        return self._vertex(self.members.get(key))

    def vertices(self, key: str) -> list[int]:
        return self._vertices(self.members.get(key))

    def pair(self, key: str) -> Pair:
        return self._pair(self.members.get(key))

    def pairs(self, key: str) -> list[Pair]:
        return [self._pair(item) for item in _typed(self.members.get(key), list)]

    def paths(self, key: str) -> list[list[int]]:
        return [self._vertices(item) for item in _typed(self.members.get(key), list)]

    def object(self, key: str) -> "Line":
        return Line(self.members.get(key), self.index, self.present)

    def objects(self, key: str) -> list["Line"]:
        items = _typed(self.members.get(key), list)
        return [Line(item, self.index, self.present) for item in items]

    def mentioned(self) -> list[int]:
        """The vertices that the line names anywhere, whatever its shape."""
        values, found = list(self.members.values()), []
        for value in values:
            if type(value) in (list, dict):
                values.extend(value.values() if type(value) is dict else value)
            elif type(value) is str and self.index.get(value, -1) in self.present:
                found.append(self.index[value])
        return found

    def _vertex(self, label: Any) -> int:
        if (v := self.index.get(_typed(label, str), -1)) not in self.present:
            raise Malformed
        return v

    def _vertices(self, labels: Any) -> list[int]:
        return [self._vertex(label) for label in _typed(labels, list)]

    def _pair(self, labels: Any) -> Pair:
        if len(ends := self._vertices(labels)) != 2:
            raise Malformed
        return ends[0], ends[1]


def _typed(value: Any, kind: type) -> Any:
    if type(value) is not kind:
        raise Malformed
    return value


def culprits(rejection: Rejected, index: Mapping[str, int]) -> list[int]:
    """The vertices whose labels the verifier's reason quotes."""
    found = []
    if rejection.check not in _QUOTE_NO_VERTEX:
        for quoted in _QUOTED.findall(rejection.reason):
            with suppress(SyntaxError, ValueError, KeyError):  # A long label is cut short.
                found.append(index[ast.literal_eval(quoted)])
    return found
