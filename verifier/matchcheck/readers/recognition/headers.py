"""The top of a table: titles, and whether the first row names the columns."""

import re
from collections.abc import Sequence

from matchcheck.readers.cells import entry, is_number
from matchcheck.readers.formats.heading import delimiter_of
from matchcheck.readers.formats.lists import COLON
from matchcheck.readers.recognition import names
from matchcheck.readers.recognition.sheet import Column, Finding, Sheet, ask, settled, warn
from matchcheck.readers.recognition.sizes import find_sizes
from matchcheck.readers.rows import Row, read_rows
from matchcheck.readers.text import is_natural

_MOST_TITLES = 5
_FORMS = [re.compile(x) for x in ("^[A-Z]", " ", "[0-9]", "s$")]  # the last is a plural
_HEADER, _NO_HEADER = {"header": True}, {"header": False}
_EDGE, _NAMES = Finding(_NO_HEADER), Finding(_HEADER)


def find_titles(sheet: Sheet) -> Finding | None:
    """The lines above the column names or the first edge that can be neither."""
    if sheet.options.skip is not None or not (titles := _count_titles(sheet)):
        return None
    return settled(skip=sheet.text.content.count("\n", 0, sheet.rows[titles - 1].stop) + 1)


def find_header(sheet: Sheet) -> Finding | None:
    """Whether the first row is an edge."""
    if sheet.options.header is not None or not sheet.rows:
        return None
    asked, first, body = sheet.options.column_names, sheet.rows[0], sheet.rows[1:]
    if asked and not all(map(is_natural, asked)):
        return _NAMES
    if first.fields[0] is not None and all(map(is_natural, first.words)):
        return _judge_positions(sheet, first, body) or find_sizes(sheet)
    return _judge(sheet, first, body)


def find_list_header(sheet: Sheet) -> Finding | None:
    """Whether lists have names above them, and row numbers before them."""
    options, rows = sheet.options, sheet.rows
    if options.separator == COLON or len(rows) < 2:
        return None
    first = rows[0]
    numbered = {"row_labels": 2} if first.fields[0] is None and options.row_labels is None else {}
    if options.header is not None or numbered:
        return settled(**numbered, header=options.header is not False)
    words, below = first.words, {word for row in rows[1:] for word in row.words}
    if len(words) < 2 or below.intersection(words) or all(map(is_number, words)):
        return _EDGE
    if names.are_usual(*words[:2]):
        return _NAMES
    if sheet.blanks:
        return _EDGE
    reason = f"{sheet.line(first)} may be column names or a list: give --header or --no-header"
    return ask(first.start, reason, _HEADER, _NO_HEADER)


def _numeric(rows: Sequence[Row]) -> bool:
    """Whether there are rows, and all start with two numbers."""
    return bool(rows) and all(all(map(is_number, row.words[:2])) for row in rows)


def _count_titles(sheet: Sheet) -> int:
    rows = sheet.rows
    top = rows[: _MOST_TITLES + 1]
    worded = next((position for position, row in enumerate(top) if _numeric([row])), len(top))
    for position, row in enumerate(top[:worded]):
        below = rows[position + 1 :]
        if not names.named_ends(row.fields) or _judge(sheet, row, below).taken != _NAMES.taken:
            continue
        if _numeric(below) or not any(_may_be_edge(sheet, x, row) for x in rows[:position]):
            return position
    if 0 < worded < len(top) and _numeric(rows[worded:]):
        return _count_titles_above_numbers(rows[:worded], len(rows[worded].fields))
    if sheet.blanks:
        return 0
    lone = next((place for place, row in enumerate(top) if len(row.words) > 1), 0)
    padded = lone and len(top[lone].words) > 2 and not _numeric([top[lone]])  # `Title,,,`
    if padded and not any(_recurs(sheet, top[lone], word) for word in top[lone].words[:2]):
        return lone
    if lone and _judge(sheet, top[lone], rows[lone + 1 :]) == _NAMES:
        return lone
    sized = (len(row.fields) > 1 or is_natural(row.words[0]) for row in top)
    return next((position for position, is_row in enumerate(sized) if is_row), 0)


def _may_be_edge(sheet: Sheet, row: Row, header: Row) -> bool:
    if len(row.words) != len(header.words):
        return False
    return sheet.blanks or any(_recurs(sheet, row, word) for word in row.words[:2])


def _count_titles_above_numbers(rows: list[Row], width: int) -> int:
    """All these rows, but for a last one that has the shape of column names or of an edge."""
    *upper, last = rows
    if all(names.key(row.fields[0]) in ("vertices", "nodes", "edges") for row in rows) and upper:
        return len(rows)
    if any(len(row.words) == width for row in upper):
        return 0
    if any(is_number(row.fields[0]) for row in rows):
        return 0
    words = last.words
    if len(words) > 1 and len(last.fields) in (width, width - 1):
        return len(upper)
    return len(upper) if len(words) in (2, 3) and is_number(words[1]) else len(rows)


def _judge_positions(sheet: Sheet, first: Row, body: list[Row]) -> Finding | None:
    """pandas calls its columns 0, 1, 2. Above whole numbers, little tells that from an edge."""
    width = len(first.fields)
    if not body or width < 2 or first.fields != list(map(str, range(width))):
        return None
    columns = [sheet.column(place, body) for place in (0, 1, width - 1)]
    if any(end.cells and not any(map(is_number, end.cells)) for end in columns[:2]):
        return _NAMES
    if not sheet.blanks and (
        not any(map(is_natural, columns[-1].cells)) or _is_astray(sheet, body)
    ):
        return _or_names(sheet, first)
    return None


def _is_astray(sheet: Sheet, body: list[Row]) -> bool:
    """Whether `0,1` as an edge would be the only one at 0, and start no ordered list."""
    tails = [int(cell) for cell in sheet.column(0, body).cells if is_natural(cell)]
    ordered = tails == sorted(tails) and tails[:1] in ([1], [2])
    return not ordered and not _recurs(sheet, sheet.rows[0], "0")


def _doubt(sheet: Sheet, first: Row) -> str:
    return f"{sheet.line(first)} may be column names or an edge: give --header or --no-header"


def _or_names(sheet: Sheet, first: Row) -> Finding:
    return warn(first.start, _doubt(sheet, first), _NO_HEADER, _HEADER)


def _judge(sheet: Sheet, first: Row, body: list[Row]) -> Finding:
    """Names differ in kind from what stands below them, and do not occur there."""
    if first.fields[0] is None and len(first.words) > 1 and any(row.fields[0] for row in body):
        return _NAMES  # as pandas writes a table with its index
    ends = first.words[:2]
    if len(ends) < 2 or all(map(is_number, ends)):
        return _EDGE
    unclear = ask(first.start, _doubt(sheet, first), _HEADER, _NO_HEADER)
    recurs = [_recurs(sheet, first, name) for name in ends]
    if any(map(is_number, ends)):
        return unclear if _numeric(body) and len(body) > 2 and not any(recurs) else _EDGE
    for place, name in enumerate(first.fields[2:50], 2):
        column = sheet.column(place, body)
        above = sheet.column(place, [first])
        if any(recurs) and len(column.cells) > 1 and column.numeric and entry(name) is None:
            return _EDGE if above.numeric else _or_names(sheet, first)
        if name and column.cells and not any(recurs):
            if column.numeric:
                return _EDGE if above.numeric else _NAMES
            if (column.times and not above.times) or (column.flags and not above.flags):
                return _NAMES
    alike = {_shape(name) for row in body for name in row.words[:2]} >= set(map(_shape, ends))
    numbered = alike and re.search("[0-9]", "".join(ends))  # `node1,node2` above `node3,node4`
    if names.named_ends(first.fields) and not numbered:
        return unclear if any(recurs) else _NAMES
    counted = names.are_siblings(*ends) and re.fullmatch(r"\D+1", ends[0]) and len(body) > 1
    if (ends in (["u", "v"], ["i", "j"]) or (counted and alike)) and body and not any(recurs):
        doubt = warn(first.start, _doubt(sheet, first), _NO_HEADER, _HEADER, _NO_HEADER)
        return doubt if alike else _NAMES
    if any(recurs) or alike or not body or sheet.fields(first) != first.fields:
        return _EDGE
    if _numeric(body):
        return _NAMES
    return _judge_words(sheet, first, body, unclear)


def _judge_words(sheet: Sheet, first: Row, body: list[Row], unclear: Finding) -> Finding:
    """As an edge, this first row would be a component of its own."""
    one, two = first.words[:2]
    columns = [sheet.column(place, body) for place in (0, 1)]
    short = all(len(sheet.fields(row)) == len(first.fields) + 1 for row in body)  # as R writes
    numbered = len(body) > 1 and any(column.numeric for column in columns)
    counted = re.fullmatch(r"(?i)(v|x|var|col|column)1", one) and names.are_siblings(one, two)
    usual = names.are_usual(one, two) or sum(map(names.is_usual, first.words[:50])) > 1
    if usual or counted or (numbered and (short or not sheet.blanks)):
        return _NAMES
    if not sheet.blanks:
        named = _is_no_label(one, columns[0]) and _is_no_label(two, columns[1])
        return _NAMES if named and len(body) > 2 else unclear
    labels = [label for column in columns for label in column.cells]
    patterned = any(len(set(map(_shape, each.cells))) < len(each.values) for each in columns)
    if len(set(labels)) < len(labels) or patterned or names.is_usual(one) or names.is_usual(two):
        return _or_names(sheet, first)
    return _EDGE


def _shape(label: str) -> str:
    """What `a` shares with `b`, and `v1` with `v27`."""
    return "a" if len(label) == 1 and label.isalpha() else re.sub(r"[0-9]+", "0", label)


def _is_no_label(name: str, column: Column) -> bool:
    """Whether it is a usual name, or unlike all labels below it in one of the ways of `_FORMS`."""
    unlike = (all(bool(x.search(name)) != bool(x.search(y)) for y in column.values) for x in _FORMS)
    return names.is_usual(name) or any(unlike)


def _recurs(sheet: Sheet, first: Row, name: str) -> bool:
    text = sheet.text
    start = text.after(first.stop)
    if text.content.find(name.partition('"')[0], start) < 0:
        return False
    return any(name in row.fields[:2] for row in read_rows(text, delimiter_of(text), start))
