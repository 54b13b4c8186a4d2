"""The vertices to point at in a rejected line, which may hold anything."""

import ast
import re
from collections.abc import Mapping
from contextlib import suppress
from typing import Any

from matchcheck.core.errors import Rejected
from matchcheck.core.graph import Vertex
from matchkern.certificate.fields import Lookup

_QUOTED = re.compile(r"""(?<!\w)('(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*")(?!:)""")
_QUOTE_NO_VERTEX = {"format", "version", "json", "keys", "kind", "line-kind", "kernel-name"}


def mentioned(members: Any, vertex: Lookup) -> list[Vertex]:
    """The vertices that the line names anywhere, whatever its shape."""
    values, found = list(members.values()) if type(members) is dict else [], []
    for value in values:
        if type(value) in (list, dict):
            values.extend(value.values() if type(value) is dict else value)
        elif type(value) is str:
            with suppress(KeyError):
                found.append(vertex(value))
    return found


def culprits(rejection: Rejected, index: Mapping[str, Vertex]) -> list[Vertex]:
    """The vertices whose labels the verifier's reason quotes."""
    found = []
    if rejection.check not in _QUOTE_NO_VERTEX:
        for quoted in _QUOTED.findall(rejection.reason):
            with suppress(SyntaxError, ValueError, KeyError):  # A long label is cut short.
                found.append(index[ast.literal_eval(quoted)])
    return found
