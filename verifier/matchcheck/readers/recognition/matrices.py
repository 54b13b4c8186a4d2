"""Whether the rows are a matrix, and whether it has one side or two."""

from matchcheck.readers.cells import entry
from matchcheck.readers.formats.dense import DenseMatrix, parse_matrix
from matchcheck.readers.formats.numbered import Edges, numerals
from matchcheck.readers.recognition import names
from matchcheck.readers.recognition.frame import Frame, frame_of
from matchcheck.readers.recognition.sheet import Finding, Sheet, ask, evident, settled, warn
from matchcheck.readers.text import is_natural, show

_CROSSES = frozenset("x×")  # a yes on their own, and often a no beside a tick or a circle


def find_matrix(sheet: Sheet) -> Finding | None:
    """A matrix, if the first two columns are entries or labels like the others, and no ends."""
    rows = sheet.rows
    if sheet.told_edges or not rows or sheet.fields(rows[-1]) != rows[-1].fields:
        return None
    worded = len(rows[-1].fields) > 1 and entry(rows[-1].fields[-1]) is None
    if worded or (frame := frame_of(sheet)).width < 2:
        return None
    heads, weights = (sheet.column(place, frame.rows) for place in (1, 2))
    if frame.width == 2 and weights.cells and weights.numeric and _are_letters(heads.cells):
        return None  # `a,x,1`, in which x is no mark
    if _shows_its_shape(frame) or _is_no_edge_list(sheet, frame):
        return evident(format="matrix")
    if not _may_be_matrix(sheet, frame):
        return None
    reason = "this may be a matrix, or an edge list of which further columns are ignored"
    return warn(frame.rows[0].start, reason, {"format": "edgelist"}, {"format": "matrix"})


def _are_letters(cells: list[str]) -> bool:
    return bool(cells) and all(len(cell) == 1 and cell.isalpha() for cell in cells)


def _shows_its_shape(frame: Frame) -> bool:
    """Rows such as `0110`, equal labels on both edges, symmetry, or `n` above n by n."""
    return (
        all(len(row.fields) == 1 for row in frame.rows)
        or (frame.square and set(frame.labels) == set(frame.names) and not frame.made_up)
        or (frame.symmetric and (frame.width > 2 or frame.label_column > 0))
        or (frame.square and frame.width > 3 and frame.header is not None and not frame.names)
    )


def _is_no_edge_list(sheet: Sheet, frame: Frame) -> bool:
    """Whether the entries rule out that the first two columns are ends."""
    wide, tall = frame.width > 2, frame.height > 2
    if frame.first > max(1, frame.label_column):  # two columns of words
        return False
    if frame.binary and wide and tall:  # `1 0 1 0` may be an edge with two flags
        return not frame.labels or bool(frame.names) or frame.worded_rows or frame.width > 3
    if frame.describes_edges or len(set(frame.labels)) < len(frame.labels):
        return False
    labelled = bool(frame.names and frame.labels) and not frame.made_up
    if frame.binary:
        asked = wide and sheet.options.matrix is not None
        return (labelled and (wide or frame.height > 1)) or (
            frame.height > 1 and (frame.width > 4 or asked)
        )
    if frame.worded_rows and wide and frame.header and frame.header.fields[0] is None:
        return True
    ends = [sheet.column(place, frame.rows) for place in (0, 1)]
    no_labels = all(end.fractional for end in ends) or any(
        len(x.cells) < frame.height for x in ends
    )
    looped = any(row[0] == row[1] for row in frame.values)
    roomy = frame.width > 4 or (wide and (labelled or no_labels)) or (frame.width > 3 and looped)
    return (frame.sparse and tall and roomy) or (no_labels and frame.uniform and frame.width > 4)


def _may_be_matrix(sheet: Sheet, frame: Frame) -> bool:
    """Whether a matrix accounts for the columns better than ends, a weight and a time do."""
    if frame.describes_edges or len(set(frame.labels)) < len(frame.labels):
        return False
    looped = any(row[0] == row[1] for row in frame.values)
    if frame.first > max(1, frame.label_column):
        return frame.binary and frame.width > 2
    if frame.binary:
        flagged_edges = (
            frame.width == 2 and bool(frame.labels) and not frame.names and frame.made_up
        )
        many = frame.height > 2 or (frame.width > 2 and frame.height > 1) or frame.width > 4
        return (
            many
            and not flagged_edges
            and (looped or frame.width > 2 or bool(frame.names or frame.labels))
        )
    if not frame.uniform:
        return False
    if frame.worded_rows:
        return frame.width > 2 or (
            bool(frame.names) and (frame.sparse or not sheet.rows[0].fields[0])
        )
    asked = sheet.options.matrix is not None or any(
        sheet.column(c, frame.rows).fractional for c in (0, 1)
    )
    if frame.width == 3:
        return (
            (frame.square and asked)
            or (frame.sparse and looped)
            or (bool(frame.labels) and not frame.made_up)
        )
    return frame.width > 4 or (
        frame.width == 4 and (frame.square or frame.sparse or asked or bool(frame.names))
    )


def find_frame(sheet: Sheet) -> Finding | None:
    """Where the labels of a matrix are. Rising numbers beside weights may be labels too."""
    if not sheet.rows:
        return None
    options, frame, first = sheet.options, frame_of(sheet), sheet.rows[0]
    last = frame.labels[-1:] + frame.names[-1:]
    named = any(names.TOTAL.fullmatch(names.key(x)) for x in last)
    if options.row_labels is None and (named or frame.ends_with_counts):
        return ask(first.start, "the last row or column seems to hold totals or counts: remove it")
    cells = {(cell or "").lower() for row in frame.rows for cell in row.fields[frame.first :]}
    crosses, others = (
        cells & _CROSSES,
        {x for x in cells - _CROSSES if entry(x) and not x[-1].isdigit()},
    )
    if options.row_labels is None and crosses and others:
        marks = f"{show(min(crosses))} and {show(min(others))}"
        return ask(first.start, f"one of the marks {marks} may mean no: empty those cells")
    if not frame.symmetric and not frame.binary and frame.height > 2:
        if options.header is None and not frame.header and _ascend(first.words[1:]):
            reason = f"{sheet.line(first)} may hold labels or entries"
            return ask(first.start, reason, {"header": True}, {"header": False})
        column = sheet.column(0, frame.rows)
        if options.row_labels is None and not frame.label_column and _ascend(column.cells):
            reason = "the first column may hold labels or entries"
            return ask(first.start, reason, {"row_labels": 1}, {"row_labels": 0})
    return settled(header=frame.header is not None, row_labels=frame.label_column)


def _ascend(cells: list[str]) -> bool:
    values = [int(cell) for cell in cells if is_natural(cell)]
    return len(cells) == len(values) > 2 and values == sorted(set(values))


def find_matrix_sides(sheet: Sheet) -> Finding | None:
    """One set of vertices if the labels or the symmetry say so, two if the labels or the shape."""
    if sheet.options.matrix:
        return None
    matrix = parse_matrix(sheet.text)
    if kind := _kind_by_labels(matrix) or _kind_by_entries(matrix):
        return settled(matrix=kind)
    reason = "the rows and the columns may be one set of vertices, or two: give --matrix"
    return ask(sheet.heading.start, reason, {"matrix": "adjacency"}, {"matrix": "bipartite"})


def _kind_by_labels(matrix: DenseMatrix) -> str | None:
    rows, columns = set(matrix.rows or ()), set(matrix.columns or ())
    if not rows or not columns:
        return None
    if rows == columns and not all(map(is_natural, rows)):
        return "adjacency"
    return "bipartite" if rows.isdisjoint(columns) and not _mangled(matrix) else None


def _kind_by_entries(matrix: DenseMatrix) -> str | None:
    """For labels that say nothing. Those that agree only in part leave the question open."""
    rows, columns = set(matrix.rows or ()), set(matrix.columns or ())
    if matrix.height != matrix.width:
        return "bipartite" if rows.isdisjoint(columns) or _count_up(matrix) else None
    in_part = rows != columns and not rows.isdisjoint(columns)
    return "adjacency" if _is_simple(matrix) and not in_part else None


def _is_simple(matrix: DenseMatrix) -> bool:
    """Whether it is symmetric and without loops, with its columns in the order of its rows."""
    entries = matrix.entries
    if matrix.rows and matrix.columns and set(matrix.rows) == set(matrix.columns):
        place = {label: row for row, label in enumerate(matrix.rows)}
        entries = Edges(entries.tails, [place[matrix.columns[c]] for c in entries.heads])
    return entries.is_symmetric() and not entries.loops()


def _mangled(matrix: DenseMatrix) -> bool:
    """Whether the columns have the rows' labels in another spelling, or R's `V1`, `V2`."""
    rows, columns = matrix.rows or [], matrix.columns or []
    counted = columns == [f"V{c + 1}" for c in range(len(rows))]
    plain = [[names.key(label).lstrip("x") for label in side] for side in (rows, columns)]
    return counted or plain[0] == plain[1]


def _count_up(matrix: DenseMatrix) -> bool:
    """Whether rows and columns are both just numbered, from 0 or from 1."""
    sides = (matrix.rows or [], matrix.columns or [])
    return all(side in (numerals(len(side), 0), numerals(len(side))) for side in sides)
