"""Whether a first row of whole numbers is an edge, or the sizes `n`, `n m` or `L R M`."""

import operator

from matchcheck.readers import limits
from matchcheck.readers.formats.edgelist import columns_of, lies_within, sides_of
from matchcheck.readers.formats.heading import sizes_on_two_lines
from matchcheck.readers.formats.table import EdgeTable, read_table
from matchcheck.readers.recognition.sheet import Answer, Finding, Sheet, ask, evident, settled, warn
from matchcheck.readers.rows import Row
from matchcheck.readers.text import is_natural

_NO_ACCIDENT = 10  # lines after which an order or a count is evidence
_EDGE = settled(header=False)


def find_sizes(sheet: Sheet) -> Finding:
    """Sizes must fit the rows below them, and stand out from those."""
    row = sizes_on_two_lines(sheet.rows) or sheet.rows[0]
    words, asked = row.words, sheet.options.column_names or ["1", "2"]
    if len(words) > 3 or sorted(asked) != ["1", "2"]:
        return _EDGE
    if len(words) == 1:
        return _judge_count(sheet, row)
    if not _may_fit(sheet, row):
        return _judge_misfit(sheet, row)
    if len(words) == 3 and (words[0] != words[1] or sheet.options.matrix == "bipartite"):
        return _judge_sides(sheet, row, _rest(sheet, row))
    return _judge_pair(sheet, row, _rest(sheet, row))


def find_sides_above_count(sheet: Sheet) -> Finding | None:
    """`L R` on a line, and the number of edges on the next."""
    rows, text = sheet.rows, sheet.text
    if len(rows) < 4 or [len(row.words) for row in rows[:2]] != [2, 1]:
        return None
    listed = text.content.count("\n", rows[1].stop, text.end)
    counted = rows[1].words == [str(listed)] and all(map(is_natural, rows[0].words))
    if not counted or any(len(row.words) < 2 for row in rows[2:]):
        return None
    if listed < int(rows[0].words[0]):  # as in a METIS file, whole or cut short
        return None
    reason = "two lines of sizes may count one set of vertices, or two"
    return ask(rows[0].start, reason, *_skipping_sizes(sheet, rows[1]))


def _rest(sheet: Sheet, row: Row) -> EdgeTable:
    return read_table(sheet.text, sheet.text.after(row.stop), columns_of(sheet.text))


def _below(sheet: Sheet, row: Row) -> list[Row]:
    return [each for each in sheet.rows if each.start > row.stop]


def _skipping(sheet: Sheet, row: Row) -> Answer:
    return {"skip": sheet.text.content.count("\n", 0, row.stop) + 1}


def _skipping_sizes(sheet: Sheet, row: Row) -> list[Answer]:
    """Unexplained sizes may be those of two sides."""
    skipping = _skipping(sheet, row)
    return [skipping] if sheet.options.matrix else [skipping, {**skipping, "matrix": "bipartite"}]


def _may_fit(sheet: Sheet, row: Row) -> bool:
    """A quick look, which spares a plain edge list a second parse."""
    *sizes, declared = map(int, row.words)
    labels = [word for each in _below(sheet, row) for word in each.words[:2]]
    if len(sheet.rows[0].words) == 1 or all(is_natural(x) and int(x) <= sum(sizes) for x in labels):
        return True
    whole = read_table(sheet.text, sheet.heading.start, columns_of(sheet.text))
    return len(whole.edges) + whole.zeros - 1 == declared


def _judge_misfit(sheet: Sheet, row: Row) -> Finding:
    """An edge, unless it is wider or narrower than all others, or bounds both their columns."""
    below = _below(sheet, row)
    if len(below) < 3 or not all(is_natural(word) for x in below for word in x.words[:2]):
        return _EDGE
    tops = [max(int(each.words[:2][end]) for each in below) for end in (0, -1)]
    odd = all(len(sheet.fields(each)) != len(row.fields) for each in below)
    bounds = all(0 <= int(word) - top <= 1 for word, top in zip(row.words, tops, strict=False))
    tails = [int(each.words[0]) for each in below]
    unordered = len(tails) >= _NO_ACCIDENT and tails == sorted(tails) and tails[0] < tails[-1]
    if odd or (bounds and (unordered or sheet.options.matrix == "bipartite")):
        reason = f"{sheet.line(row)} may be an edge, or sizes of some kind"
        return warn(row.start, reason, {"header": False}, *_skipping_sizes(sheet, row))
    return _EDGE


def _judge_count(sheet: Sheet, row: Row) -> Finding:
    """One number: of the vertices, or of the edges."""
    count, skipping = int(row.words[0]), _skipping(sheet, row)
    reason = f"{sheet.line(row)} is no edge, and may count the vertices or something else"
    rest = _rest(sheet, row)
    named = len(rest.index) == count
    if named or (lies_within(rest, count) and count != len(rest.edges)):
        return evident(header=True)
    if not sheet.blanks:  # a title, as any lone cell above a table
        return settled(**skipping, header=False)
    if count == len(rest.edges) and not lies_within(rest, count):
        return evident(**skipping, header=False)
    return ask(row.start, reason, {"header": True}, skipping)


def _judge_sides(sheet: Sheet, row: Row, rest: EdgeTable) -> Finding:
    """`L R M`, the sizes of two sides and the number of edges."""
    left, right, declared = map(int, row.words)
    labels, listed = list(rest.index), len(rest.edges) + rest.zeros
    spans = zip((rest.edges.tails, rest.edges.heads), sides_of(rest, left, right), strict=True)
    fits = all(
        is_natural(labels[v]) and int(labels[v]) in span for ends, span in spans for v in set(ends)
    )
    if not (fits and listed and left):
        return _judge_misfit(sheet, row)
    sized: Answer = {"header": True, "matrix": "bipartite"}
    weights, stands_out = sheet.column(2, _below(sheet, row)), _is_no_weighted_edge(sheet, row)
    if listed != declared:
        if listed > 2 and not weights.cells:
            return _miscounted(sheet, row, listed, sized)
        return _judge_misfit(sheet, row)
    reason = f"{sheet.line(row)} may be an edge, or the sizes of two sides and the number of edges"
    if sheet.options.matrix == "adjacency":
        return ask(row.start, reason, _skipping(sheet, row), sized)
    if listed > 2 and (stands_out or sheet.options.matrix):
        return evident(**sized)
    return warn(row.start, reason, {"header": False}, sized) if listed > 2 or stands_out else _EDGE


def _is_no_weighted_edge(sheet: Sheet, row: Row) -> bool:
    """Whether three whole numbers stand out: no row below has a third, or the file is a matrix."""
    weights = sheet.column(2, _below(sheet, row))
    return not any(map(is_natural, weights.cells)) or sheet.text.extension == ".mtx"


def _miscounted(sheet: Sheet, row: Row, listed: int, sized: Answer) -> Finding:
    text = sheet.text
    state = "is cut short" if listed < int(row.words[-1]) else "has more edges than it declares"
    reason = (
        f"if '{' '.join(row.words)}' counts the vertices and edges, the file {state}: it ends at "
        f"line {text.line_number(text.end)} after {listed} edges (--header says that it does, "
        "--no-header that it is an edge)"
    )
    return ask(row.start, reason, sized, {"header": False}, _skipping(sheet, row))


def _judge_pair(sheet: Sheet, row: Row, rest: EdgeTable) -> Finding:
    """`n m`, or `n n m` as in a matrix without its banner."""
    words, listed = row.words, len(rest.edges) + rest.zeros
    count, declared = int(words[0]), int(words[-1])
    in_range = lies_within(rest, count)
    if in_range and listed and (len(sheet.rows[0].words) == 1 or _no_edge(words, rest)):
        if listed in (declared, 2 * declared):
            return settled(header=True)
        return _miscounted(sheet, row, listed, {"header": True})
    if in_range and listed == declared > 0 and len(words) == 3 and _is_no_weighted_edge(sheet, row):
        return settled(header=True)
    named = not any(map(is_natural, rest.index))
    if listed == declared and named and listed and len(rest.index) == count:
        return settled(header=True)
    unused = (
        str(declared) not in rest.index and listed >= _NO_ACCIDENT and len(rest.index) <= count + 1
    )
    if listed == declared and (in_range or named or unused):
        reason = f"'{' '.join(words)}' may be an edge, or the numbers of vertices and edges"
        answers = {"header": True}, {"header": False}
        return ask(row.start, f"{reason}: give --header or --no-header", *answers)
    return _judge_misfit(sheet, row)


def _no_edge(words: list[str], rest: EdgeTable) -> bool:
    """Whether a possible `n m` would stand out as an edge: by its width, its ends or its order."""
    count, declared, listed = int(words[0]), int(words[-1]), len(rest.edges) + rest.zeros
    possible = declared <= count * (count - 1) // 2 and count <= limits.MAX_VERTICES
    if not possible and listed != declared:
        return False
    if len(words) not in rest.widths or (len(words) == 2 and declared > count + 1):
        return True
    if len(rest.edges) < _NO_ACCIDENT or 2 * declared < listed:
        return False
    if count > 100 * len(rest.index) and listed != declared:
        return False
    values = list(map(int, rest.index))
    tails = list(map(values.__getitem__, rest.edges.tails))
    if len(words) == 3 or declared > listed:
        return not all(map(operator.ge, tails, tails[1:]))
    return tails[0] < count and all(map(operator.le, tails, tails[1:]))
