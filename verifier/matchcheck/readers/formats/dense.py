"""A matrix with every cell written out: numbers, marks, or words such as yes and no."""

import re
from collections import Counter
from functools import cache
from itertools import compress, count
from typing import NamedTuple

from matchcheck.core.graph import Graph
from matchcheck.readers.cells import entry, is_unknown
from matchcheck.readers.formats.heading import Heading, delimiter_of, note_skipped, read_heading
from matchcheck.readers.formats.numbered import Edges, numerals
from matchcheck.readers.rows import BLANKS, Row, cells_of, read_rows
from matchcheck.readers.text import Text, show


class DenseMatrix(NamedTuple):
    """The places of the entries that are edges, and the labels if the file has them."""

    height: int
    width: int
    entries: Edges
    rows: list[str] | None
    columns: list[str] | None
    notes: list[str]


def read_matrix(text: Text) -> Graph:
    """The graph of a matrix, as `--matrix` says."""
    matrix = parse_matrix(text)
    note_skipped(text, read_heading(text).start)
    text.notes += matrix.notes
    rows, columns = matrix.rows or numerals(matrix.height), matrix.columns or numerals(matrix.width)
    named_apart = bool(matrix.rows and matrix.columns) and set(rows).isdisjoint(columns)
    bipartite, entries = text.options.matrix == "bipartite", matrix.entries
    reading = "matrix, rows against columns" if bipartite else "adjacency matrix"
    if bipartite and not named_apart:
        return entries.two_sided(text, rows, columns, reading)
    if not bipartite and (named_apart or not (matrix.rows and matrix.columns)):
        if matrix.height != matrix.width:
            size = f"{matrix.height} by {matrix.width}"
            raise text.error(0, f"an adjacency matrix must be square, not {size}")
        if named_apart:
            text.notes.append("the columns are taken for the rows, in their order")
        rows = columns = matrix.rows or columns
    index = dict(zip(dict.fromkeys(rows + columns), count()))
    edges = Edges(entries.tails, [index[columns[column]] for column in entries.heads])
    if bipartite:
        return edges.graph(text, list(index), reading, [0] * len(rows) + [1] * len(columns))
    return edges.without_mirror_images().graph(text, list(index), reading)


def parse_matrix(text: Text) -> DenseMatrix:
    options = text.options
    told = (options.separator, options.comments, options.skip, options.header, options.row_labels)
    return text.once(("matrix", *told), lambda: _parse(text, read_heading(text)))


def first_entry(rows: list[Row], label_column: int) -> int:
    """The column, from 0, where the entries start: after the labels, and after further words."""
    column = label_column
    while column and rows and all(entry(row.cell(column)) is None for row in rows):
        column += 1
    return column


def _parse(text: Text, heading: Heading) -> DenseMatrix:
    labelled, delimiter = text.options.row_labels or 0, delimiter_of(text)
    rows = list(read_rows(text, delimiter, heading.start))
    if delimiter != BLANKS and not labelled:
        rows = _with_empty_rows(text, rows)
    first = first_entry(rows, labelled)
    width = max((len(cells_of(row)) for row in rows), default=first)
    names = _names(heading.names, rows, width)
    width = len(names) if names else width
    if not names and rows and all(row.fields[-1] is None for row in rows):
        width -= all(None not in row.fields[:-1] for row in rows)  # a delimiter ends each line
    entries, value, seen = Edges(), cache(entry), set[str | None]()
    for number, row in enumerate(rows):
        cells = cells_of(row)
        may_be_short = names and delimiter != BLANKS and (len(cells) > 1 or delimiter == "\t")
        if any(cells[width:]) or (len(cells) < width and not may_be_short):
            raise text.error(row.start, f"{len(cells)} cells, where the matrix has {width}")
        values = list(map(value, cells[first:]))
        if None in values:
            cell = show(cells[first + values.index(None)] or "")
            raise text.error(row.start, f"{cell} is no number, mark, yes or no")
        seen.update(cells[first:])
        entries.heads += compress(count(), values)
        entries.tails += [number] * (len(entries.heads) - len(entries.tails))
    _check_sizes(text, heading.sizes, len(rows), width - first, len(entries))
    row_labels = (
        _labels(text, [row.cell(labelled - 1) for row in rows], "row") if labelled else None
    )
    column_labels = _labels(text, names[first:], "column") if names else None
    notes = [f"{show(x)} is taken for no edge" for x in sorted(filter(None, seen)) if is_unknown(x)]
    notes += ["negative entries are edges"] * any((value(cell) or 0) < 0 for cell in seen)
    notes += ["further columns ignored"] * (first > 1)
    return DenseMatrix(len(rows), width - first, entries, row_labels, column_labels, notes)


def _with_empty_rows(text: Text, rows: list[Row]) -> list[Row]:
    """Among marks and blanks, a line of delimiters is a row without a mark."""
    if not any(None in row.fields[:-1] for row in rows):
        return rows
    empty = re.compile(rf"^{re.escape(delimiter_of(text))}+$", re.MULTILINE)
    found = empty.finditer(text.content, read_heading(text).start)
    return sorted(rows + [Row(*line.span(), [None] * (len(line[0]) + 1)) for line in found])


def _names(names: Row | None, rows: list[Row], width: int) -> list[str | None]:
    """A name for each column. R writes none above the labels of the rows."""
    if names is None:
        return []
    fields = list(names.fields)
    if len(fields) == width - 1 and any(row.cell(width - 1) for row in rows):
        fields.insert(0, None)
    while fields[-1] is None:
        fields.pop()
    return fields


def _labels(text: Text, cells: list[str | None], what: str) -> list[str]:
    for label, uses in Counter(cells).items():
        if label is None or uses > 1:
            fault = "no label" if label is None else f"the label {show(label)} of another"
            raise text.error(read_heading(text).start, f"a {what} of the matrix has {fault}")
    return [label for label in cells if label is not None]


def _check_sizes(text: Text, sizes: Row | None, height: int, width: int, entries: int) -> None:
    """The sizes are `n`, `rows columns`, or either and then the number of edges."""
    if sizes is None:
        return
    declared = list(map(int, sizes.words))
    square = height == width == declared[0] and declared[-1] in (height, entries, entries // 2)
    if not square and declared[:2] != [height, width]:
        reason = f"{show(' '.join(sizes.words))} is declared, but the matrix is {height} by {width}"
        raise text.error(sizes.start, reason)
