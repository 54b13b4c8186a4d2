"""Which two columns hold the ends of the edges. Each of the others must be accounted for."""

from itertools import combinations, pairwise

from matchcheck.readers.recognition import names
from matchcheck.readers.recognition.lists import as_lists
from matchcheck.readers.recognition.sheet import (
    Answer,
    Column,
    Finding,
    Sheet,
    ask,
    settled,
    warn,
)
from matchcheck.readers.text import is_natural, show

_UNCLEAR = "it is not clear which columns hold the ends of an edge: give --columns"
_NO_ACCIDENT = 5  # rows


def find_ends(sheet: Sheet) -> Finding:
    """The columns that are named as ends, or else the first two that are nothing else."""
    if sheet.options.columns:
        return settled(columns=_asked(sheet))
    longer = (len(sheet.fields(x)) == len(sheet.names) + 1 and x.fields[-1] for x in sheet.body)
    if sheet.names and sheet.body and all(longer):
        reason = "the rows have one field more than there are column names: give --columns"
        return ask(sheet.top, reason, {"columns": "1,2"}, {"columns": "2,3"})
    if places := names.named_ends(sheet.names):
        return _judge_named(sheet, *(sheet.column(c, sheet.body, sheet.names[c]) for c in places))
    columns = [each for each in sheet.columns if each.cells or each.name or each.place < 2]
    return _judge_two(sheet, columns) if len(columns) <= 2 else _judge_many(sheet, columns)


def _judge_many(sheet: Sheet, columns: list[Column]) -> Finding:
    free = [column for column in columns if not _is_no_end(sheet, column, columns)]
    if len(free) < 2:
        return ask(sheet.top, _UNCLEAR, *(_pairs(columns[:2]) if free else ()))
    first, second = free[:2]
    if len(free) > 2 and _starts_series(*free[:3]):
        return ask(sheet.top, _UNCLEAR, *as_lists(sheet), _pair(second, free[2]))
    unexplained = [column for column in free if not _describes_edge(column)]
    rivals = _rivals(sheet, unexplained) if unexplained[:2] == free[:2] else _pairs(unexplained)
    if not _replaces(columns[0], first, second):
        rivals += _pairs([columns[0], first, second])
    indexed = len(columns) == 3 and sheet.names[:1] == [None]
    reason = f"{first} and {second} may not be the ends, or not all of them"
    return Finding(
        _pair(first, second), (*rivals,), reason, sheet.top, free[:2] == columns[:2] or indexed
    )


def _pair(first: Column, second: Column) -> Answer:
    return {"columns": f"{first.place + 1},{second.place + 1}"}


def _pairs(columns: list[Column]) -> list[Answer]:
    return [_pair(*pair) for pair in combinations(columns[:4], 2)]


def _asked(sheet: Sheet) -> str:
    """`--columns` in numbers."""
    places = []
    for name in sheet.options.column_names or ():
        if name in sheet.names and not is_natural(name):
            places.append(sheet.names.index(name) + 1)
        elif is_natural(name) and int(name):
            places.append(int(name))
        else:
            reason = f"--columns: no column is called {show(name)} (numbers count from 1)"
            raise sheet.text.error(sheet.top, reason)
    if places[0] == places[1]:
        raise sheet.text.error(0, "--columns names the same column twice")
    return f"{places[0]},{places[1]}"


def _judge_two(sheet: Sheet, columns: list[Column]) -> Finding:
    """Two columns are the ends, unless their names say that they describe one thing."""
    if len(columns) < 2:
        return settled(columns="1,2")
    keys = [names.key(column.name) for column in columns]
    if "weight" in keys or keys == ["id", "label"]:
        return ask(sheet.top, f"{columns[0]} and {columns[1]} are hardly the two ends of an edge")
    return settled(**_pair(*columns))


def _judge_named(sheet: Sheet, tail: Column, head: Column) -> Finding:
    """`start` and `end`, or `from` and `to`, may as well bound a time."""
    others = [
        column
        for column in sheet.columns
        if column.place not in (tail.place, head.place)
        and not (_is_no_end(sheet, column, sheet.columns) or _describes_edge(column))
    ]
    if len(others) >= 2 and tail.times and head.times:
        return Finding(
            _pair(*others[:2]), (*_rivals(sheet, others),), _UNCLEAR, sheet.top, plain=False
        )
    interval = all(names.INTERVAL.fullmatch(names.key(end.name)) for end in (tail, head))
    places = tail.is_akin(head) and not tail.numeric  # as in `from,to` with cities
    if interval and not places and len(others) >= 2 and others[0].place < tail.place:
        reason = f"{tail} and {head} may be the ends of an edge, or of a time"
        return warn(sheet.top, reason, _pair(tail, head), *_pairs(others))
    return settled(**_pair(tail, head))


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
    constant = len(middle.values) == 1 < len(middle.cells)
    return middle.values <= names.RELATIONS or (constant and left.is_akin(right))


def _names_again(first: Column, second: Column) -> bool:
    """Whether two columns are one thing's id and name, such as `worker_id` and `worker_name`."""
    owner = names.owner(first.name)
    if not owner or not second.name or names.owner(second.name) not in (owner, ""):
        return False
    pairs = set(zip(first.cells, second.cells, strict=False))
    return (
        len(first.cells) == len(second.cells)
        and len(pairs) == len(first.values) == len(second.values)
        and not first.is_akin(second)
    )


def _describes_edge(column: Column) -> bool:
    """Whether the column is likely to say something about an edge, though it could be an end."""
    worded_flags = column.flags and not column.numeric and column.place > 1
    named = names.REMARK.fullmatch(names.key(column.name)) is not None
    return named or column.times or column.fractional or worded_flags or not column.cells


def _replaces(skipped: Column, first: Column, second: Column) -> bool:
    """Whether a column `id` is surely no end: `id,friend,age` has no two others that could be."""
    if skipped in (first, second) or names.key(skipped.name) not in ("id", "key", "no"):
        return True
    pair = first.name, second.name
    return (
        not second.numeric
        or names.are_usual(*pair)
        or names.are_siblings(*pair)
        or first.is_akin(second)
    )


def _starts_series(first: Column, second: Column, third: Column) -> bool:
    """Whether the names are like `student,choice1,choice2`, or `game,team1,team2`."""
    series = names.are_siblings(second.name, third.name) and len(names.key(second.name)) > 1
    return series and not names.are_siblings(first.name, second.name)


def _rivals(sheet: Sheet, columns: list[Column]) -> list[Answer]:
    """Other readings, if a column after the first two is neither a weight nor a kind of edge."""
    if len(columns) < 3:
        return []
    first, second, *further = columns
    one_set = first.is_akin(second) or names.are_siblings(first.name, second.name)
    one_set |= first.numeric and second.numeric and not first.counts_rows
    ends = [each for each in further if _may_be_end(first, second, each, one_set)]
    if not ends:  # numbers all of one range may be neighbours
        alike = len(further) > 1 and all(a.is_akin(b) for a, b in pairwise([second, *further]))
        return as_lists(sheet) if alike and not first.name else []
    listed = any(each.is_akin(second) for each in ends) or not first.name
    wide = [first, second, *further] if len(further) == 2 else [first, second, *ends]
    return (as_lists(sheet) if listed else []) + _pairs(wide)


def _may_be_end(first: Column, second: Column, column: Column, one_set: bool) -> bool:
    """Words beside two columns of one set are a kind of edge. Numbers are mostly weights."""
    if not column.numeric:
        constant = len(column.values) == 1 < len(column.cells) and not first.counts_rows
        return column.is_akin(first) or column.is_akin(second) or not (one_set or constant)
    if names.is_party(column.name) and not names.are_siblings(second.name, column.name):
        return True
    if names.are_siblings(first.name, column.name):
        return True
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
