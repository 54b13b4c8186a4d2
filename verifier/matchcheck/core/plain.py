"""A quicker way to read the bulk of a large certificate. Without it, each verdict is the same.

Text is plain if it is laid out as matchkern writes it, and names vertices of a graph whose labels
are consecutive numbers. The bulk is the steps of Rules 3.1 and 3.2, and the input's matching and
barrier. Only their reading differs: they meet the same checks. Nothing is rejected here. What does
not pass is left to `Replay.feed` as it came, which says what is wrong with it.

`vertex` gives the input's vertex for a label's number. Where there is none it has -1, which is no
key of `adjacent` and lies in no neighbourhood.
"""

import json
import re
from collections.abc import Iterator
from contextlib import suppress

from . import fields
from .errors import Rejected
from .rules import degree
from .state import State

Lines = Iterator[tuple[int, bytes | None]]  # numbered, and None after the last

BATCH = 1000  # steps that are parsed together

_STEP = re.compile(
    b'{"rule":"degree-zero","vertex":"[0-9]{1,9}+"}\n?|'
    b'{"rule":"degree-one","vertex":"[0-9]{1,9}+","neighbour":"[0-9]{1,9}+"}\n?|'
    b'{"rule":"degree-two","vertex":"[0-9]{1,9}+","keep":"[0-9]{1,9}+","absorb":"[0-9]{1,9}+"}\n?'
)
_MAXIMUM = re.compile(
    rb'({"conclusion":"maximum",.*?),"matching":\[([][",0-9]*)\],"barrier":\[([",0-9]*)\]}\n?'
)
_NAMES = {1: "degree-zero", 2: "degree-one", 3: "degree-two"}  # by the number of vertices
_BRACKETS, _WORDS = bytes.maketrans(b"{}", b"[]"), b'abcdefghijklmnopqrstuvwxyz-":'


def take_plain(state: State, lines: Lines) -> Lines:
    """Take what is plain, and yield each other line when its turn has come.

    The line that ends a batch is yielded too, so nothing is read beyond a conclusion. Once a merge
    has moved a label, `places` is not empty and no more steps are plain. The input's labels stay.
    """
    yield next(lines)  # The first line is to be the header.
    graph, batch = state.graph, list[bytes]()
    vertex = [] if graph.places else [-1] * graph.first + graph.vertices
    for number, raw in lines:
        if raw and not graph.places and len(batch) < BATCH and _STEP.fullmatch(raw):
            batch.append(raw)
            continue
        if batch:
            left, batch = _take_steps(state, vertex, batch), []
            yield from enumerate(left, number - len(left))
        yield number, _take_optimum(state, vertex, raw) if raw and vertex else raw


def _take_steps(state: State, vertex: list[int], batch: list[bytes]) -> list[bytes]:
    """Check and apply the steps in turn, as far as they pass. Return the lines that are left.

    Without its words, {"rule":"degree-one","vertex":"3","neighbour":"14"} is [,3,14], and `json`
    refuses 03. A vertex that is gone fails each check: it has no neighbourhood, and lies in none.
    """
    rows, taken = b",".join(batch).translate(_BRACKETS, _WORDS).replace(b"[,", b"["), 0
    with suppress(LookupError, Rejected, ValueError):
        for row in json.loads(b"[%b]" % rows):
            if state.graph.places:
                break
            if len(row) == 3:
                v, keep, absorb = vertex[row[0]], vertex[row[1]], vertex[row[2]]
                degree.check_two(state, v, keep, absorb)
                degree.apply_two(state, v, keep, absorb)
            elif len(row) == 2:
                degree.check_one(state, v := vertex[row[0]], u := vertex[row[1]])
                degree.apply_one(state, v, u)
            else:
                degree.check_zero(state, v := vertex[row[0]])
                degree.apply_zero(state, v)
            state.steps[_NAMES[len(row)]] += 1
            taken += 1
    return batch[taken:]


def _take_optimum(state: State, vertex: list[int], raw: bytes) -> bytes:
    """Move the matching and the barrier that end a conclusion to `state.read_ahead`.

    Return the line with [] in their places. It is the last that is fed: it concludes, or fails.
    """
    if len(raw) <= fields.MAX_LINE_BYTES and (found := _MAXIMUM.fullmatch(raw)):
        with suppress(IndexError, Rejected, TypeError, ValueError):
            fields.parse(found[1] + b"}")  # So the two lists are members of the line's own object.
            ends = iter(_distinct(vertex, found[2], b',["%d","%d"]'))
            pairs = list(zip(ends, ends, strict=True))
            state.read_ahead = {"matching": pairs, "barrier": _distinct(vertex, found[3], b',"%d"')}
            return found[1] + b',"matching":[],"barrier":[]}'
    return raw


def _distinct(vertex: list[int], listed: bytes, item: bytes) -> list[int]:
    """The vertices in a list of such items, or an exception if the list is not just that.

    The numbers are read loosely. Written out again as whole items, they must give the same text.
    """
    numbers = tuple(json.loads(b"[%b]" % listed.translate(None, b'[]"')))
    again = item * (len(numbers) // item.count(b"%")) % numbers
    vertices, seen = [vertex[number] for number in numbers], bytearray(len(vertex) + 1)
    for v in vertices:
        seen[v] = 1  # The last place is for -1, and does not count.
    if again[1:] != listed or seen[:-1].count(1) != len(vertices):
        raise ValueError
    return vertices
