"""Faults in the header, in the order of the lines, and in the text of a line."""

from collections.abc import Iterator
from dataclasses import replace

from .conclusions import DECIDED, MAXIMUM
from .draft import Draft, Forgery

HEADER, STEP, CONCLUSION = MAXIMUM.text().splitlines(keepends=True)


def _of(text: bytes, line: int, check: str, reason: str, alone: bool = True) -> Forgery:
    return Forgery(MAXIMUM.graph(), text, line, check, reason, alone)


def _edited(
    old: bytes, new: bytes, check: str, reason: str, alone: bool = True, draft: Draft = MAXIMUM
) -> Forgery:
    """Replace the first occurrence of a text. Its line is the guilty one."""
    before, _, after = draft.text().partition(old)
    line = before.count(b"\n") + 1
    return Forgery(draft.graph(), before + new + after, line, check, reason, alone)


def forgeries() -> Iterator[Forgery]:
    yield from _header()
    yield from _order()
    yield from _text()
    yield from _values()


def _header() -> Iterator[Forgery]:
    no_header = "no header with the format 'matchkern-certificate'"
    yield _of(STEP + CONCLUSION, 1, "format", no_header, alone=False)
    yield _edited(b"-certificate", b"", "format", no_header)
    yield _edited(b"-certificate", b"-vectors", "format", no_header)
    yield _edited(b'"version":1', b'"version":0', "version", "unknown format version 0")
    yield _edited(b'"version":1', b'"version":2', "version", "version 1 has all that")
    yield _edited(b'"version":1', b'"version":99', "version", "unknown format version 99")
    other = "the certificate is about another graph"
    for count in (b'"vertices":', b'"edges":'):
        yield _edited(count + b"6", count + b"5", "graph", other)
        yield _edited(count + b"6", count + b"7", "graph", other)
    twin = MAXIMUM.on("2-5", remove="2-4").graph()  # isomorphic, and every witness holds in it
    yield replace(_of(MAXIMUM.text(), 1, "graph", other), graph=twin)


def _order() -> Iterator[Forgery]:
    early = "the certificate ends without a conclusion"
    yield _of(b"", 1, "no-conclusion", early, alone=False)
    yield _of(HEADER, 2, "no-conclusion", early, alone=False)
    yield _of(HEADER + STEP, 3, "no-conclusion", early, alone=False)
    late = "a line follows the conclusion"
    for extra in (CONCLUSION, STEP, b"\n"):
        yield _of(MAXIMUM.text() + extra, 4, "after-conclusion", late, alone=False)
    reason = "the steps leave 6 vertices and 6 edges"
    yield _of(HEADER + CONCLUSION + STEP, 2, "kernel-size", reason, alone=False)
    reason = "the line has none of the keys 'rule', 'declare' and 'conclusion'"
    yield _of(HEADER + MAXIMUM.text(), 2, "line-kind", reason, alone=False)


def _text() -> Iterator[Forgery]:
    broken = "the line is not JSON in UTF-8"
    yield _of(MAXIMUM.text()[:-3], 3, "json", broken, alone=False)
    yield _edited(STEP, b"\n" + STEP, "json", broken, alone=False)
    yield _edited(b'"vertex":"1"', b'"vertex":"\xff"', "json", broken, alone=False)
    yield _edited(HEADER, b"\xef\xbb\xbf" + HEADER, "json", broken, alone=False)
    yield _edited(STEP, STEP[:-1] + STEP, "one-value", "something follows the line's JSON value")
    members = b'[["rule","degree-one"],["vertex","1"],["neighbour","2"]]\n'
    yield _edited(STEP, members, "object", "a JSON object is expected")
    yield _edited(b'"size":2', b'"size":3,"size":2', "repeated-key", "a key is repeated")
    yield _edited(b'"size":2', b'"size":2,"note":""', "keys", "unknown key 'note'")
    yield _edited(b'"size":2,', b"", "keys", "missing key 'size'", alone=False)
    yield _edited(b'{"rule"', b'{"declare":"kept","rule"', "keys", "unknown key 'declare'")
    yield _edited(b"degree-one", b"twins", "kind", "'twins' is none of", alone=False)
    yield _edited(b'"rule"', b'"declare"', "kind", "'degree-one' is none of", alone=False)
    yield _edited(b"maximum", b"maximal", "kind", "'maximal' is none of", alone=False)


def _values() -> Iterator[Forgery]:
    reason = "in 'vertex': a string is expected"
    yield _edited(b'"vertex":"1"', b'"vertex":1', "string", reason, alone=False)
    for label in (b"0", b"-1", b"01", b"7"):
        reason = f"in 'vertex': there is no vertex '{label.decode()}'"
        yield _edited(b'"vertex":"1"', b'"vertex":"%s"' % label, "vertex", reason, alone=False)
    reason = "in 'kernel': in 'offset': an integer from 0 up is expected"
    yield _edited(b'"offset":1', b'"offset":true', "integer", reason)
    yield _edited(b'"offset":1', b'"offset":1.0', "integer", reason)
    reason = "in 'target': an integer from 0 up is expected"
    yield _edited(b'"target":2', b'"target":-1', "integer", reason)
    reason = "in 'answer': true or false is expected"
    yield _edited(b'"answer":true', b'"answer":1', "boolean", reason, draft=DECIDED)
    reason = "in 'barrier': an array is expected"
    yield _edited(b'"barrier":["2"]', b'"barrier":"2"', "array", reason)
    reason = "in 'matching': a pair of vertices is expected"
    yield _edited(b'["1","2"],["4",', b'["1"],["2","4",', "pair", reason)
    yield _edited(b'["1","2"],["4",', b'"12",["4",', "pair", reason)
    yield MAXIMUM.but(matching=[[1, 2], [2, 3]]).fails("distinct", "in 'matching': '2' is listed")
