"""Parts of a file that no options account for. Any reading would take them for vertices."""

import re

from matchcheck.readers.cells import entry, is_number
from matchcheck.readers.formats.heading import delimiter_of
from matchcheck.readers.formats.lists import parse_lists
from matchcheck.readers.recognition import names
from matchcheck.readers.recognition.sheet import Column, Finding, Sheet, ask
from matchcheck.readers.text import is_natural, show

_COUNTED = r"(?:edges|links|rows|records|lines)"
_FOOTER = re.compile(
    rf"\W*+(?:[0-9]++ {_COUNTED}|(?:grand )?total[\W0-9]++{_COUNTED}?)\W*+", re.IGNORECASE
)
_END_MARK = re.compile(r"(0|-1)(?:\s++\1)++")
_WEIGHTED = re.compile(r"(.+?) ?[(:=,] ?-?[0-9.]++\)?")
_BRACKETED = re.compile(r"\([0-9]++\)|[(\[][^)\]]*+")  # a count, or the start of a pair
_FEW = 3  # rows or columns, from which on a pattern is no accident


def find_footer(sheet: Sheet) -> Finding | None:
    """A last line `14 edges` or `Total,,94`; or a judge's `0 0` after the declared edges."""
    text = sheet.text
    if sheet.told_edges or len(sheet.rows) < _FEW:
        return None
    start = text.content.rfind("\n", 0, text.end) + 1
    last, first = text.content[start : text.end].strip(), sheet.rows[0]
    if _END_MARK.fullmatch(last):
        between = text.content.count("\n", first.stop, start) - 1
        closes = len(first.words) > 1 and first.words[-1] == str(between)
    else:
        word = _FOOTER.fullmatch(last) and re.search("[A-Za-z]+", last)
        closes = bool(word and word[0] not in text.content[first.stop : start])
    if not closes:
        return None
    return ask(start, f"{show(last)} seems to close the table, and to be no edge: remove it")


def find_repeated_names(sheet: Sheet) -> Finding | None:
    """Files that were joined each bring their column names."""
    if sheet.told_edges or sheet.options.header is False or not sheet.rows:
        return None
    header = sheet.rows[0]
    line = sheet.text.content[header.start : header.stop]
    if not names.named_ends(header.fields) or re.search("[0-9]", line):  # `node1 node2` is an edge
        return None
    if (place := sheet.text.content.find(f"\n{line}\n", header.stop)) < 0:
        return None
    return ask(place + 1, "the names of the columns stand here again: remove this line")


def find_counted_lists(sheet: Sheet) -> Finding | None:
    """Below their number, a judge's lists may start with their length or end with 0."""
    if sheet.told_edges or len(sheet.rows) <= _FEW:
        return None
    (top, *rows), text = sheet.rows, sheet.text
    lists = [row.words for row in rows]
    if len(top.words) > 2 or not all(is_natural(x) for row in sheet.rows for x in row.words):
        return None
    lengths = set(map(len, lists))
    if max(lengths) < _FEW or int(top.words[0]) != text.content.count("\n", top.stop, text.end):
        return None
    places = (0, 1) if len(lengths) > 1 else (0,)  # the length may follow the vertex
    if any(all(x[c : c + 1] == [str(len(x) - c - 1)] for x in lists) for c in places):
        stray = "start with its length"
    elif len(lengths) > 1 and all(words[-1] == "0" for words in lists):
        stray = "be closed by a 0"
    else:
        return None
    return ask(rows[0].start, f"each list seems to {stray}: remove those numbers")


def find_closed_lines(sheet: Sheet) -> Finding | None:
    """In `1 2;` the mark closes the line. As a delimiter it would leave no edge."""
    rows = sheet.rows
    if sheet.given.delimiter or len(rows) < 2 or sheet.blanks:
        return None
    if not all(row.fields == [row.words[0], None] and " " in row.words[0] for row in rows):
        return None
    return ask(sheet.top, f"{delimiter_of(sheet.text)!r} seems only to close each line: remove it")


def find_notation_in_lists(sheet: Sheet) -> Finding | None:
    """Arrows, weights as in `bob(5)` or `bob:5`, and rows of a matrix are no neighbours."""
    if sheet.given.format or sheet.text.extension == ".adjlist":
        return None
    lists = parse_lists(sheet.text)
    owners, listed = {own for own, _ in lists}, {x for _, around in lists for x in around}
    for label in sorted(listed - owners):
        weighted = _WEIGHTED.fullmatch(label)
        notation = label in names.RELATIONS - {"pp", "pd", "-"} or _BRACKETED.fullmatch(label)
        if notation or (weighted and weighted[1] in owners):
            reason = f"{show(label)} is hardly a neighbour: leave only labels in the lists"
            return ask(max(0, sheet.text.content.find(label)), reason)
    lengths = {len(around) for _, around in lists}
    if len(lengths) == 1 and all(around.count("0") > 1 for _, around in lists):
        return ask(sheet.top, "these are hardly lists: for a matrix, remove the colons")
    return None


def find_worded_owners(sheet: Sheet) -> Finding | None:
    """Several words before the colon may be no one label: `Vertex 1: 2 3`, or `Ann Dan: 5`."""
    if sheet.given.format or sheet.given.matrix:
        return None
    lists = parse_lists(sheet.text)
    heads, listed = [own.split() for own, _ in lists], {x for _, around in lists for x in around}
    if not listed or any(len(head) < 2 or " ".join(head) in listed for head in heads):
        return None
    if any(head[-1] in listed for head in heads):
        doubt = "be its last word alone: if so, remove the words before that"
    elif all(len(around) == 1 and is_number(around[0]) for _, around in lists):
        doubt = "be the two ends of an edge with a weight: if so, remove the colons"
    else:
        return None
    return ask(sheet.top, f"the vertex {show(lists[0][0])} may {doubt}", {"format": "adjlist"})


def find_spoilt_matrix(sheet: Sheet) -> Finding | None:
    """Columns of entries that are no matrix only for another, such as an age or a remark."""
    if sheet.told_edges or len(sheet.body) < _FEW or names.named_ends(sheet.names):
        return None
    entries = [column for column in sheet.columns if _is_sparse(column, len(sheet.body))]
    if len(entries) < _FEW:
        return None
    first, *others = sheet.columns
    marked = sum(column.flags for column in entries) >= _FEW
    described = marked and first.distinct and others[0].numeric and not first.numeric
    if not (described or others[0] in entries or entries[:2] == [first, others[1]]):
        return None
    for column in others:
        for cell in column.cells:
            if entry(cell) is None or (marked and entry(cell) not in (0, 1)):
                reason = f"this looks like a matrix, but {column} holds {show(cell)}"
                return ask(sheet.top, f"{reason}: remove what is no label or entry")
    return None


def _is_sparse(column: Column, height: int) -> bool:
    """Whether the column holds entries, of which a good part but not all are no edges."""
    values = list(map(entry, column.cells))
    return None not in values and 0 < 4 * sum(map(bool, values)) <= 3 * height
