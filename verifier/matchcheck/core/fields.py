"""From bytes to typed values. Nothing else in the verifier sees raw JSON.

A JSON object arrives as a tuple of (key, value) pairs, so that a repeated key cannot hide.
Types are compared with `is`: true is no number here, and 1.0 is no integer.
"""

import json
from collections.abc import Callable, Iterator, Mapping
from functools import partial
from itertools import chain
from typing import Any, BinaryIO

from .errors import Rejected
from .replica import Names, Pair, quote, require

MAX_LINE_BYTES = 1 << 28

Reader = Callable[[Names, Any], Any]
Schema = Mapping[str, Reader]

_decode = json.JSONDecoder(object_pairs_hook=tuple).raw_decode


def raw_lines(stream: BinaryIO) -> Iterator[bytes]:
    return iter(partial(stream.readline, MAX_LINE_BYTES + 1), b"")


def parse(raw: bytes | None) -> dict[str, Any]:
    """The members of a line's object. None stands for the end of the certificate."""
    if raw is None:
        raise Rejected("no-conclusion", "the certificate ends without a conclusion")
    require(len(raw) <= MAX_LINE_BYTES, "line-length", "the line is longer than 256 MiB")
    try:
        source = raw.decode().strip(" \t\r\n")
        value, end = _decode(source)
    except (ValueError, RecursionError) as error:
        raise Rejected("json", f"the line is not JSON in UTF-8: {error}") from None
    require(end == len(source), "one-value", "something follows the line's JSON value")
    return _as_dict(value)


def _as_dict(value: Any) -> dict[str, Any]:
    require(type(value) is tuple, "object", "a JSON object is expected")
    members = dict(value)
    require(len(members) == len(value), "repeated-key", "a key is repeated")
    return members


def read(names: Names, members: Mapping[str, Any], schema: Schema) -> list[Any]:
    """The values of an object with exactly the schema's keys, in the schema's order."""
    if members.keys() != schema.keys():
        wrong = min(members.keys() ^ schema.keys())
        require(False, "keys", f"{'missing' if wrong in schema else 'unknown'} key {quote(wrong)}")
    values = []
    for key, reader in schema.items():
        try:
            values.append(reader(names, members[key]))
        except Rejected as failure:
            raise Rejected(failure.check, f"in {key!r}: {failure.reason}") from None
    return values


def text(names: Names, value: Any) -> Any:
    require(type(value) is str, "string", "a string is expected")
    return value


def count(names: Names, value: Any) -> Any:
    require(type(value) is int and value >= 0, "integer", "an integer from 0 up is expected")
    return value


def truth(names: Names, value: Any) -> Any:
    require(type(value) is bool, "boolean", "true or false is expected")
    return value


def _array(value: Any) -> Any:
    require(type(value) is list, "array", "an array is expected")
    return value


def vertex(names: Names, value: Any) -> int:
    """The place is only a guess. What counts is that the vertex there has exactly this label."""
    try:
        v = names.places.get(value)
        if v is None:
            v = names.vertices[int(value) - names.first]
        if names.labels[v] == value and v in names.present:
            return v
    except (ArithmeticError, IndexError, TypeError, ValueError):
        pass
    label = quote(text(names, value))
    raise Rejected("vertex", f"there is no vertex {label}: deleted, or never there")


def vertices(names: Names, value: Any) -> list[int]:
    """An array of distinct vertices."""
    found = [vertex(names, label) for label in _array(value)]
    if len(set(found)) != len(found):
        last = {v: place for place, v in enumerate(found)}
        twice = next(v for place, v in enumerate(found) if last[v] != place)
        names.require(False, "distinct", "{} is listed twice", twice)
    return found


def matching(names: Names, value: Any) -> list[Pair]:
    """An array of pairs of vertices, no vertex twice. Whether they are edges is not yet known."""
    paired = set(map(type, _array(value))) <= {list} and set(map(len, value)) <= {2}
    require(paired, "pair", "a pair of vertices is expected")
    ends = vertices(names, list(chain.from_iterable(value)))
    return list(zip(ends[::2], ends[1::2], strict=True))


def pair(names: Names, value: Any) -> Pair:
    return matching(names, [value])[0]


def array_of(reader: Reader) -> Reader:
    return lambda names, value: [reader(names, item) for item in _array(value)]


def object_of(**schema: Reader) -> Reader:
    return lambda names, value: read(names, _as_dict(value), schema)


def null_or(reader: Reader) -> Reader:
    return lambda names, value: None if value is None else reader(names, value)
