"""Which two columns hold the ends of the edges.

The reader is quiet where they are named, or where nothing but a weight and a time stands beside
them. Any other table gets a question.
"""

from itertools import combinations

from matchcheck.readers.formats.omissions import ignored_columns, place_of
from matchcheck.readers.recognition import matrices, names
from matchcheck.readers.recognition.labels import doubt_torn_labels
from matchcheck.readers.recognition.lists import as_lists
from matchcheck.readers.recognition.sheet import (
    Answer,
    Column,
    Finding,
    Sheet,
    ask,
    listing,
    settled,
    warn,
)
from matchcheck.readers.recognition.strays import doubt_first_widths
from matchcheck.readers.text import is_natural

_NO_ACCIDENT = 5  # rows


def find_ends(sheet: Sheet) -> Finding:
    """The columns that are named as ends, or else the first two that are nothing else."""
    ignored = ignored_columns(sheet.text, sheet.names, sheet.width)
    finding = _find_ends(sheet, [x for x in sheet.columns if x.place not in ignored])
    if finding.taken is None or not ignored:
        return finding
    return finding._replace(taken={**finding.taken, "ignore_columns": listing(sorted(ignored))})


def _find_ends(sheet: Sheet, columns: list[Column]) -> Finding:
    if asked := sheet.options.column_names:
        places = [place_of(sheet.text, name, sheet.names, "--columns") for name in asked]
        if places[0] == places[1]:
            raise sheet.text.error(0, "--columns names the same column twice")
        return settled(columns=listing(places))
    if (doubt := doubt_torn_labels(sheet) or doubt_first_widths(sheet)) is not None:
        return doubt
    longer = (len(sheet.fields(x)) == len(sheet.names) + 1 and x.fields[-1] for x in sheet.body)
    if sheet.names and sheet.body and all(longer):
        reason = "the rows have one field more than there are column names: give --columns"
        pairs = {"columns": "1,2"}, {"columns": "2,3"}
        return ask(sheet.top, reason, *[matrices.MATRIX] * (len(sheet.names) > 2), *pairs)
    columns = [each for each in columns if each.cells or each.name or each.place < 2]
    free = [column for column in columns if not _is_no_end(sheet, column, columns)]
    if named := names.named_ends([column.name for column in columns]):
        return _judge_named(sheet, columns[named[0]], columns[named[1]], free)
    if len(columns) > 2:
        return _judge_unnamed(sheet, columns, free)
    keys = [names.key(column.name) for column in columns]
    if len(columns) == 2 and ("weight" in keys or keys == ["id", "label"]):
        return ask(sheet.top, f"{columns[0]} and {columns[1]} are hardly the two ends of an edge")
    return settled(**_pair(*columns)) if len(columns) == 2 else settled(columns="1,2")


def _pair(first: Column, second: Column) -> Answer:
    return {"columns": listing([first.place, second.place])}


def _pairs(columns: list[Column]) -> list[Answer]:
    """Pairs of the first columns. Words are likelier ends than numbers, as are like columns."""

    def likelihood(pair: tuple[Column, Column]) -> tuple[bool, int, bool]:
        one, two = pair
        return names.are_siblings(one.name, two.name), one.worded + two.worded, not one.counts_rows

    pairs = sorted(combinations(columns[:4], 2), key=likelihood, reverse=True)
    return [_pair(*pair) for pair in pairs]


def _judge_named(sheet: Sheet, tail: Column, head: Column, free: list[Column]) -> Finding:
    """`start` and `end`, or `from` and `to`, may as well bound a time."""
    others = [column for column in free if column not in (tail, head) and not column.describes]
    times = tail.times and head.times
    bounds = all(names.INTERVAL.fullmatch(names.key(end.name)) for end in (tail, head))
    bounds &= tail.numeric or not tail.is_akin(head)  # not `from,to` with cities
    taken = _pair(*others[:2]) if times and len(others) > 1 else _pair(tail, head)
    if len(others) > 1 + times and (times or (bounds and others[0].place < tail.place)):
        reason = f"{tail} and {head} may be the ends of an edge, or of a time"
        return warn(sheet.top, reason, taken, *_pairs(others), taken)
    return settled(**taken)


def _judge_unnamed(sheet: Sheet, columns: list[Column], free: list[Column]) -> Finding:
    """Two ends with a weight or a time, or else a question with the readings that fit."""
    leftmost, (first, second) = columns[0], free[:2] if len(free) > 1 else columns[:2]
    further = [column for column in free[2:] if not column.describes]
    crossed = _may_be_entries(sheet, leftmost, first, second, further)
    series = bool(further) and _are_counted(second, further[0])
    named = _are_counted(first, second) and not (crossed and leftmost.worded)
    plain = not crossed and _are_plain(sheet, leftmost, first, second, further)
    if len(free) > 1 and not series and (named or plain):
        return settled(**_pair(first, second))
    obstacle = matrices.obstacle(sheet)
    lists, matrix = as_lists(sheet), [] if obstacle else [matrices.MATRIX]
    pairs = _pairs([x for x in columns if x in (leftmost, *free) and not x.describes])
    if crossed or (lists and sheet.names):  # then only a number on the left leaves room for a pair
        answers = (lists if series or not crossed else []) + matrix
        answers += [] if leftmost.worded else pairs[:1]
    elif second.worded and any(map(second.is_akin, further)):
        answers = lists + pairs + matrix
    elif leftmost.worded and leftmost.distinct and second.numeric:
        answers = matrix + pairs + lists
    else:
        answers = pairs[:1] + matrix + lists + pairs[1:]
    reason = "the columns of an edge's ends are not named: give --columns or --format"
    reason += f" (it is no matrix: {obstacle})" if obstacle else ""
    marked = crossed and sum(column.flags for column in further) > 2
    if len(free) < 2 or marked or (series and second.worded) or (first.times and sheet.names):
        return ask(sheet.top, reason, *answers, *_pairs(columns[:2] if len(free) == 1 else []))
    taken = _pair(first, second)
    return warn(sheet.top, reason, taken, *answers, taken)._replace(firm=True)


def _may_be_entries(
    sheet: Sheet, leftmost: Column, first: Column, second: Column, further: list[Column]
) -> bool:
    """Whether columns with names of their own may hold the entries of a matrix."""
    grid = matrices.sample_grid(sheet)
    if grid is None or not matrices.is_labelled(grid) or grid.width - len(grid.remarks) < 2:
        return False
    if second.place in grid.remarks:  # a second label, such as a department
        entries = [column for column in further if column.place not in grid.remarks]
        return leftmost.distinct and not first.is_akin(second) and len(entries) > 1
    if not further:
        return leftmost.worded and leftmost.distinct and first.entries
    return leftmost.distinct or len(further) > 1


def _are_counted(first: Column, second: Column) -> bool:
    """Whether the names are such as `team1` and `team2`, and say more than `V1` and `V2`."""
    return names.are_siblings(first.name, second.name) and not names.is_made_up(first.name)


def _are_plain(
    sheet: Sheet, leftmost: Column, first: Column, second: Column, further: list[Column]
) -> bool:
    """Whether the two look like ends, and no further column like an end or an entry."""
    if any(end.times or end.fractional or (end.describes and further) for end in (first, second)):
        return False
    keyed = leftmost != first and names.key(leftmost.name) in ("id", "key", "no")
    if keyed and second.numeric and not names.are_usual(first.name, second.name):
        return not further and first.is_akin(second)  # `id,friend,age`
    if any(_may_be_end(first, second, column) for column in further):
        return False
    weights = [column for column in further if not (column.worded or column.stamps)]
    if len(weights) == 1 and first.numeric and second.numeric and not sheet.names:
        squared = sheet.options.matrix and len(sheet.body) == 3
        hollow = any(row.words[:2] == ["0", "0"] for row in sheet.body)
        return not (squared or (hollow and "0" in weights[0].values))
    if len(weights) <= 1:
        return True
    # Ends recur, and labels of a matrix's rows do not. Its columns are all of one kind.
    recurs = 4 * len(first.values) <= 3 * len(first.cells) or first.is_akin(second)
    tall = len(first.cells) >= 4 * (len(further) + 2) and (recurs or len(weights) == 2)
    apart = tall and second.numeric and not any(map(second.is_akin, weights))
    unlike = recurs and (second.worded or any(x.fractional for x in weights))
    listed = len(weights) == 2 and not sheet.names and _are_sorted(first, second)
    return apart or unlike or listed


def _are_sorted(first: Column, second: Column) -> bool:
    """Whether the numbers are in order as a program lists edges: `1 2`, `1 5`, `2 3`."""
    cells = zip(first.cells, second.cells, strict=False)
    pairs = [(int(u), int(v)) for u, v in cells if is_natural(u) and is_natural(v)]
    rising = all(u < v for u, v in pairs) and pairs == sorted(pairs, key=lambda pair: pair[0])
    return rising and len(set(pairs)) == len(first.cells) >= _NO_ACCIDENT and not first.distinct


def _is_no_end(sheet: Sheet, column: Column, columns: list[Column]) -> bool:
    """Whether the column surely holds row numbers, weights, a relation, or another's names."""
    key, before = names.key(column.name), columns[: columns.index(column)]
    numbers_rows = names.ROW_NUMBER.fullmatch(key) and (column.name or (sheet.names and not before))
    weighs = names.WEIGHT.fullmatch(key) and (column.numeric or column.times)
    if (numbers_rows and column.distinct) or weighs or names.RELATION.fullmatch(key):
        return True
    if len(before) == 1 and len(columns) > 2 and _relates(*columns[:3]):
        return True
    return any(_names_again(each, column) for each in before)


def _relates(left: Column, middle: Column, right: Column) -> bool:
    """Whether the middle column is an arrow, or one word between two columns of like labels."""
    if middle.numeric or middle.is_akin(left) or middle.is_akin(right):
        return False
    return middle.values <= names.RELATIONS or (middle.constant and left.is_akin(right))


def _names_again(first: Column, second: Column) -> bool:
    """Whether two columns are one thing's id and name, such as `worker_id` and `worker_name`."""
    owner = names.owner(first.name)
    if not owner or not second.name or names.owner(second.name) not in (owner, ""):
        return False
    pairs = set(zip(first.cells, second.cells, strict=False))
    return len(pairs) == len(first.values) == len(second.values) and not first.is_akin(second)


def _may_be_end(first: Column, second: Column, column: Column) -> bool:
    """Words beside two columns of one set are a kind of edge. Numbers are mostly weights."""
    if column.worded:
        one_set = first.is_akin(second) or names.are_siblings(first.name, second.name)
        one_set |= first.numeric and second.numeric
        is_kind = (one_set or column.constant) and not first.counts_rows
        is_kind &= any(map(str.isalpha, "".join(column.values)))
        return column.is_akin(first) or column.is_akin(second) or not is_kind
    if names.is_party(column.name) or names.are_siblings(first.name, column.name):
        return column.numeric
    return column.place == second.place + 1 and pair_up(first, second, column)


def pair_up(first: Column, second: Column, third: Column) -> bool:
    """Whether the numbers of two columns belong together, and those of the first do not."""
    if len(third.cells) < _NO_ACCIDENT or not (second.numeric and second.is_akin(third)):
        return False
    if any(u == v for u, v in zip(second.cells, third.cells, strict=False)):
        return False
    if first.name and second.name and not names.are_of_one_kind(first.name, second.name):
        return True
    if not first.counts_rows:
        return first.values.isdisjoint(second.values | third.values)
    # A path or a tree counts its rows too, but there the second column follows the first.
    pairs = zip(first.cells, second.cells, strict=False)
    rises = [int(u) < int(v) for u, v in pairs if is_natural(v)]
    ends = [(u, v) for u, v in zip(second.cells, third.cells, strict=False) if is_natural(u + v)]
    ordered = bool(ends) and all(int(u) < int(v) for u, v in ends) and not all(rises)
    return ordered or min(rises.count(True), rises.count(False)) > 1
