"""The first rows seen as a matrix: where its labels are, and what its entries are like."""

import re
from dataclasses import dataclass
from functools import cache, cached_property

from matchcheck.readers.cells import entry, is_number
from matchcheck.readers.formats.dense import first_entry
from matchcheck.readers.formats.heading import sizes_matrix
from matchcheck.readers.recognition import names
from matchcheck.readers.recognition.sheet import Sheet
from matchcheck.readers.rows import Row, cells_of

_MADE_UP = re.compile(r"[VX]?[0-9]+")


@dataclass
class Frame:
    """The first rows of a supposed matrix, and the labels around them."""

    header: Row | None
    rows: list[Row]
    label_column: int  # from 1; 0 if there is none

    @cached_property
    def first(self) -> int:
        return first_entry(self.rows, self.label_column)

    @cached_property
    def names(self) -> list[str]:
        """The names above the entries. R writes none above the labels of the rows."""
        if self.header is None or sizes_matrix(self.header, self.rows):
            return []
        short = len(self.header.fields) == len(self.rows[0].fields) - 1
        return [name for name in self.header.fields[max(0, self.first - short) :] if name]

    @cached_property
    def labels(self) -> list[str | None]:
        return [row.cell(self.label_column - 1) for row in self.rows] if self.label_column else []

    @cached_property
    def values(self) -> list[list[float]]:
        """The entries by row; none if the rows are uneven, or hold anything else."""
        value, width = cache(entry), len(self.names) or len(cells_of(self.rows[0])) - self.first
        values = []
        for row in self.rows:
            cells = cells_of(row)[self.first :]
            found = [x for x in map(value, cells[:width]) if x is not None]
            if len(found) < len(cells[:width]) or any(cells[width:]):
                return []
            if len(cells) < width and not self.names:
                return []
            values.append(found + [0] * (width - len(found)))
        if not self.names and all(row.fields[-1] is None for row in self.rows):
            return [row[:-1] for row in values]
        return values

    @property
    def width(self) -> int:
        return len(self.values[0]) if self.values else 0

    @property
    def height(self) -> int:
        return len(self.rows)

    @property
    def made_up(self) -> bool:
        """Whether all labels are numbers, or such as pandas and R give by default."""
        return all(_MADE_UP.fullmatch(label or "") for label in self.names + self.labels)

    @property
    def worded_rows(self) -> bool:
        """Whether each row has a word of its own for a label."""
        return len(set(self.labels)) == self.height and not any(map(is_number, self.labels))

    @property
    def describes_edges(self) -> bool:
        """Whether the names are those of ends, weights or times. A last `w` is a weight."""
        keys = [names.key(x) for x in self.names if len(x) > 1 or self.names[2:] == [x]]
        attribute = any(names.WEIGHT.fullmatch(x) or names.REMARK.fullmatch(x) for x in keys)
        attribute |= any(names.is_party(x) and not x[-1].isdigit() for x in self.names[:1])
        return attribute or bool(self.header and names.named_ends(self.header.fields))

    @property
    def square(self) -> bool:
        return self.height == self.width

    @cached_property
    def binary(self) -> bool:
        return bool(self.values) and all({0, 1}.issuperset(row) for row in self.values)

    @property
    def ends_with_counts(self) -> bool:
        """Whether the last row or column has mostly greater numbers, and the rest only marks."""
        if min(self.height, self.width) < 4 or self.symmetric:
            return False
        marks = all({0, 1}.issuperset(row[:-1]) for row in self.values[:-1])
        rims = self.values[-1], [row[-1] for row in self.values]
        return marks and any(2 * sum(x > 1 for x in rim) > len(rim) for rim in rims)

    @property
    def symmetric(self) -> bool:
        """Whether it could be the matrix of a simple graph."""
        mirrored = self.square and list(map(list, zip(*self.values, strict=True))) == self.values
        return mirrored and not any(row[v] for v, row in enumerate(self.values))

    @property
    def uniform(self) -> bool:
        """Whether all columns hold one quantity, rather than labels, weights and times."""
        tops = [top for column in zip(*self.values, strict=True) if (top := max(map(abs, column)))]
        flags_follow = all({0, 1}.issuperset(row[2 - bool(self.first) :]) for row in self.values)
        return (
            bool(tops) and max(tops) <= 10 * sorted(tops)[(len(tops) - 1) // 2] and not flags_follow
        )

    @property
    def sparse(self) -> bool:
        """Whether there are many zeros, and in most columns."""
        zeros = [column.count(0) for column in zip(*self.values, strict=True)]
        spread = 3 * sum(map(bool, zeros)) > 2 * self.width
        return spread and 5 * sum(zeros) >= self.width * len(self.rows) and self.uniform


def frame_of(sheet: Sheet) -> Frame:
    """The frame that the options give, or else the one that leaves the most uniform entries."""
    options, rows = sheet.options, sheet.rows
    header = _has_header(sheet) if options.header is None else options.header
    top, body = (rows[0], rows[1:]) if header and len(rows) > 1 else (None, rows)
    column = _label_column(sheet, top, body) if options.row_labels is None else options.row_labels
    return Frame(top, body, column)


def _has_header(sheet: Sheet) -> bool:
    first, body = sheet.rows[0], sheet.rows[1:]
    words = first.fields[1:]
    if not body or sizes_matrix(first, body):
        return bool(body)
    if any(entry(word) is None for word in words):
        return first_entry([first], 1) > first_entry(body, 1) or entry(words[-1]) is None
    if None in words or len(set(words)) < len(words) or not words:
        return False
    if first.fields[0] is None or names.is_usual(first.fields[0]):
        return all(row.fields[0] for row in body)
    labels = [row.fields[0] for row in body]
    if first.fields == labels and len(body[0].fields) == len(labels) + 1:
        return True
    if entry(first.fields[0]) is None and words == labels:
        return True
    counted = first.fields == [str(c) for c in range(len(first.fields))]  # by pandas
    below = Frame(None, body, 1)
    unlike = below.width > 2 and below.binary and not Frame(None, [first], 1).binary
    bare = Frame(None, body, 0)
    return unlike or (counted and bare.width > 2 and (bare.binary or bare.square))


def _label_column(sheet: Sheet, top: Row | None, body: list[Row]) -> int:
    first, second = sheet.column(0, body), sheet.column(1, body)
    heads = top.fields if top and not sizes_matrix(top, body) else []
    unnamed = bool(heads) and (heads[0] is None or len(heads) == len(body[0].fields) - 1)
    if unnamed or any(entry(cell) is None for cell in first.cells):
        worded = second.cells and all(entry(cell) is None for cell in second.cells)
        return 2 if unnamed and worded and first.numeric else 1
    if not first.distinct or len(first.cells) < len(body) or len(body[0].fields) == 1:
        return 0
    if heads and (names.is_usual(heads[0]) or heads[1:] == first.cells) and not first.flags:
        return 1
    return int(not first.flags and not first.fractional and Frame(None, body, 1).binary)
