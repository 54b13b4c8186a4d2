"""Whether the lines are lists of neighbours: METIS, adjacency lists or SIF."""

import re
from itertools import islice

from matchcheck.core.errors import InputError
from matchcheck.core.graph import Graph
from matchcheck.readers.cells import GAPS, is_number
from matchcheck.readers.formats import metis
from matchcheck.readers.formats.edgelist import read_edgelist
from matchcheck.readers.formats.heading import delimiter_of, sizes_on_two_lines
from matchcheck.readers.formats.lists import NeighbourList, interaction_column, parse_lists
from matchcheck.readers.formats.metis import MetisHeader
from matchcheck.readers.recognition import names
from matchcheck.readers.recognition.sheet import (
    Answer,
    Column,
    Finding,
    Sheet,
    ask,
    listing,
    settled,
)
from matchcheck.readers.rows import Row, read_rows
from matchcheck.readers.text import Text, is_natural

LISTS: Answer = {"format": "adjlist"}
SIF: Answer = {"format": "sif"}

_FAR = 5000  # rows, within which a vertex of a large edge list recurs
_METIS = (".graph", ".metis")
_LIST_EXTENSIONS = (".adjlist", ".adj", ".lst")
_NUMBERED: Answer = {"format": "adjlist", "header": True, "row_labels": 0}


def find_metis(sheet: Sheet) -> Finding | None:
    """METIS, if the lists mirror each other as its header says, and make no other edge list."""
    text, header = sheet.text, _metis_header(sheet)
    if header is None or text.extension == ".adjlist":
        return None
    try:
        graph = metis.read_metis(text.told())
    except InputError:
        return None
    lengths = [len(line.split()) for _, line in metis.body_lines(text, header) if line.strip()]
    if len(set(lengths)) != 1 or lengths[0] < 2:
        return settled(format="metis")
    if lengths[0] == len(header.words) and graph.edges != int(header.words[1]):
        return None
    stands_out = graph.edges > len(graph.labels) + 1  # the header's m is the number of no vertex
    rivals = [False] if lengths[0] == len(header.words) and not stands_out else []
    if len(header.words) == 2 and len(lengths) == int(header.words[1]):
        rivals.append(True)
    differing = [rival for rival in rivals if _differs(text, graph, rival)]
    if not differing or text.extension in _METIS:
        return settled(format="metis")
    reason = "this fits both METIS and an edge list: give --format metis or --format edgelist"
    edge_lists: list[Answer] = [{"format": "edgelist", "header": rival} for rival in differing]
    return ask(header.offset, reason, {"format": "metis"}, *edge_lists)


def _doubt_broken_metis(sheet: Sheet) -> Finding | None:
    """No edge list, if the lines are lists of the vertices that a header declares."""
    text, header = sheet.text, _metis_header(sheet)
    if header is None:
        return None
    count, declared = map(int, header.words[:2])
    lines = [line.split() for _, line in islice(metis.body_lines(text, header), 1000)]
    entries, widths = [x for words in lines for x in words], {len(x) for x in lines if x}
    if not all(map(is_number if header.code.endswith("1") else is_natural, entries)) or not widths:
        return None
    ragged = len(widths) > 1 and (len(lines) == count or max(widths) > min(widths) + 1)
    short = any(len(words) == 1 for words in lines[:-1])
    coded = len(header.words) > 2 and len(header.words) not in widths
    coded &= not (widths == {2} and len(lines) == min(int(header.words[-1]), 1000))  # or `L R M`
    each = len(lines) == min(count, 1000) > 2 and all(
        int(x) <= count for x in filter(is_natural, entries)
    )
    counted, named = count * min(widths) in (declared, 2 * declared), text.extension in _METIS
    if ragged or short or coded or (each and named + counted > (widths == {2})):
        try:
            metis.read_metis(text.told())
        except InputError as failure:
            return ask(-1, f"{failure} (read as METIS, whose shape it has)", _NUMBERED, LISTS)
    return None


def _metis_header(sheet: Sheet) -> MetisHeader | None:
    """A possible header, if a line of text follows it, or a blank line for each vertex."""
    text, given = sheet.text, sheet.given
    if given.format or given.header is not None or given.columns or given.delimiter or given.skip:
        return None
    if (header := metis.find_header(text)) is None:
        return None
    count = int(header.words[0])
    lines = islice(metis.body_lines(text, header), min(count, 1 << 62))
    blank = count > 1 and header.words[1] == "0" and text.content.count("\n", header.offset) > count
    return header if any(line.strip() for _, line in lines) or blank else None


def _differs(text: Text, graph: Graph, header: bool) -> bool:
    try:
        return read_edgelist(text.told(format="edgelist", header=header)).digest != graph.digest
    except InputError:
        return False


def find_whole_lists(sheet: Sheet) -> Finding | None:
    """Lists by their extension, or lists in which each neighbour has a line of its own."""
    text, rows = sheet.text, sheet.rows
    if sheet.told_edges or not rows:
        return None
    if not sheet.given.format and (counted := _doubt_counted_lists(sheet)):
        return counted
    if all(len(row.words) != 2 for row in rows) and (text.extension == ".sif" or _relate(rows)):
        return settled(**SIF)
    if len({row.fields[0] for row in rows[1:]}) < len(rows) - 1 or not _are_words(sheet):
        return None
    if text.extension == ".adjlist" or (
        text.extension in _LIST_EXTENSIONS and len({len(row.words) for row in rows}) > 1
    ):
        return settled(**LISTS)
    for header in (False, True) if _counts_lines(rows[0]) else (False,):
        if sheet.options.header in (None, header) and _are_whole(sheet, header):
            return settled(**LISTS, header=header)
    return None


def _relate(rows: list[Row]) -> bool:
    """Whether rows of any length have `pp` or an arrow second, and then no weights."""
    further = [word for row in rows for word in row.words[2:]]
    plain = not any(is_number(word) or word.endswith(",") for word in further)
    uneven = len({len(row.words) for row in rows}) > 1
    return uneven and plain and all(names.RELATIONS.issuperset(row.words[1:2]) for row in rows)


def _are_words(sheet: Sheet) -> bool:
    """Whether the rows hold nothing but labels: no gap at the start, no weights in braces."""
    return all(
        row.fields[0] and sheet.fields(row) == row.fields and "{" not in row.words[-1]
        for row in sheet.rows
    )


def _counts_lines(row: Row) -> bool:
    return len(row.words) <= 2 and all(map(is_natural, row.words))


def _are_whole(sheet: Sheet, header: bool) -> bool:
    """Each edge is listed at both ends; or at the first, so that the last line has one field."""
    text, sample = sheet.text, [(row.words[0], row.words[1:]) for row in sheet.rows[header:]]
    last = text.content[text.content.rfind("\n", 0, text.end) + 1 : text.end].strip()
    ends_alone = delimiter_of(text) not in last and "\t" not in last
    ends_alone &= text.end < len(text.content)  # or it is cut short
    mirrored = _mirror_each_other(sample) and any(len(x) > 1 for _, x in sample)
    if not ends_alone and not (
        mirrored and _is_listed_back(text, *next(x for x in sample if x[1]))
    ):
        return False
    try:
        lists = parse_lists(text.told(format="adjlist", header=header))
    except InputError:
        return False
    owners = {own for own, _ in lists}
    if len(owners) < max(2, len(lists)) or (header and sheet.rows[0].words[0] != str(len(lists))):
        return False
    listed = [label for _, around in lists for label in around]
    if len(listed) < 2 or not owners.issuperset(listed):
        return False
    return ends_alone or (len(lists) > 2 and _mirror_each_other(lists))


def _is_listed_back(text: Text, own: str, around: list[str]) -> bool:
    """A quick look beyond the first rows, which spares a weighted edge list a second parse."""
    starts = (rf'\n[ \t"]*+{re.escape(other)}\W.*{re.escape(own)}' for other in around[:3])
    return all(re.search(start, text.content) for start in starts)


def _mirror_each_other(lists: list[NeighbourList]) -> bool:
    """Whether those that have a list name each other, and nobody is named twice in one."""
    around = {own: set(listed) for own, listed in lists}
    if any(len(around[own]) < len(listed) for own, listed in lists):
        return False
    return all(own in around.get(other, (own,)) for own, listed in lists for other in listed)


def find_uneven_lists(sheet: Sheet) -> Finding | None:
    """Rows that no edge list has: lists of some kind, or lines of vertices above the edges."""
    both, text = sizes_on_two_lines(sheet.rows), sheet.text
    counted = both and both.words[-1] == str(text.content.count("\n", both.stop, text.end))
    if counted and len(sheet.rows) > 4 and all(len(row.words) > 1 for row in sheet.rows[2:]):
        return None
    return _doubt_broken_metis(sheet) or _doubt_vertex_rows(sheet) or _find_other_lists(sheet)


def _doubt_vertex_rows(sheet: Sheet) -> Finding | None:
    """One or two long rows that name all vertices of the pairs below them."""
    for count in () if sheet.told_edges or sheet.options.vertex_rows is not None else (1, 2):
        above, below = sheet.rows[:count], sheet.rows[count:]
        listed = [word for row in above for word in row.words]
        sides = [set(row.words) for row in above]
        joins = all(len(side & set(row.words[:2])) == 2 // count for row in below for side in sides)
        longer = len(below) > 1 and len(listed) > max(3, count * max(len(x.words) for x in below))
        if longer and joins and len(set(listed)) == len(listed):
            answer: Answer = {"format": "edgelist", "header": False, "vertex_rows": count}
            return ask(sheet.top, "the first rows seem to list the vertices", answer)
    return None


def _doubt_counted_lists(sheet: Sheet) -> Finding | None:
    """Below their number, a judge's lists may start with their length or end with 0."""
    top, *lists = [row.words for row in sheet.rows] or [[]]
    if len(lists) < 3 or len(top) > 2 or max(map(len, lists)) < 3 or sheet.told_edges:
        return None
    if top[0] != str(sheet.text.content.count("\n", sheet.rows[0].stop, sheet.text.end)):
        return None
    uneven = len(set(map(len, lists))) > 1
    for place in range(1 + uneven):  # the length may follow the vertex
        if all(words[place : place + 1] == [str(len(words) - place - 1)] for words in lists):
            numbered = _NUMBERED if place == 0 else {**LISTS, "header": True}
            answer = {**numbered, "ignore_columns": str(place + 1)}
            return ask(sheet.rows[1].start, "each list seems to start with its length", answer)
    if uneven and all(words[-1] == "0" for words in lists):
        return ask(sheet.rows[1].start, "each list seems to be closed by a 0")
    return None


def _find_other_lists(sheet: Sheet) -> Finding | None:
    """Cytoscape's table of edges; or lines with one field."""
    rows, text = sheet.rows, sheet.text
    if sheet.told_edges or len(rows) < 2 or names.named_ends(rows[0].fields):
        return None
    heads = {names.key(name) for name in rows[0].fields}
    if (
        heads & {"interaction", "name", "sharedname"}
        and interaction_column(rows[1:], None) is not None
    ):
        return settled(format="cytoscape", header=True)
    sizes = 2 if sizes_on_two_lines(rows) else is_natural(rows[0].words[0])
    lone = next((row for row in rows[sizes:] if len(row.fields) == 1), None)
    if lone is None:
        return None
    reason = f"an edge needs two vertices, and the line is {sheet.line(lone)}"
    if lone.stop == len(text.content):
        owners = sheet.column(0, rows).values
        lists = as_lists(sheet) if all(owners.issuperset(row.words) for row in rows) else []
        return ask(lone.start, f"the file is cut short, or holds lists: {reason}", *lists)
    if all(len(row.fields) == 1 for row in rows):
        joining = (x for x in "-:>" if all(row.words[0].count(x) == 1 for row in rows[sizes:]))
        return ask(lone.start, reason, *({"format": "edgelist", "delimiter": x} for x in joining))
    numbered = [_NUMBERED] if sizes else [{**LISTS, "row_labels": 0}]
    return ask(lone.start, reason, *list_readings(sheet, rows), *numbered)


def list_readings(sheet: Sheet, rows: list[Row]) -> list[Answer]:
    """The kinds of lists that account for rows of any length."""
    owners, middle, third = (sheet.column(place, rows) for place in range(3))
    relation = not (
        middle.numeric or middle.distinct or middle.is_akin(owners) or middle.is_akin(third)
    )
    if any(word.endswith(",") or " -> " in word for row in rows for word in row.words):
        return []
    return [SIF] if relation else as_lists(sheet)


def as_lists(sheet: Sheet) -> list[Answer]:
    """Adjacency lists, if each row has a vertex of its own and names no neighbour twice."""
    indexed = sheet.names[:1] == [None] or sheet.column(0, sheet.body).times  # as a form's answers
    own, *others = sheet.columns[indexed:] or [sheet.column(0, sheet.body)]
    listed = [x for x in others if sheet.names and any(_go_together(x, y) for y in others)]
    if any(x.worded and not (x.name or "")[-1:].isdigit() for x in listed):  # no numbered series
        listed = [column for column in others if column.worded and not column.describes]
    if not listed and (not sheet.names or len({len(row.words) for row in sheet.body}) > 1):
        listed = others
    rows = [[x for c in listed if (x := row.cell(c.place)) and x not in GAPS] for row in sheet.body]
    if not listed or any(len(set(row)) < len(row) for row in rows):
        return []
    further = read_rows(sheet.text, delimiter_of(sheet.text), sheet.heading.start)
    if not sheet.column(own.place, list(islice(further, _FAR))).distinct:
        return []
    answer = {**LISTS, "header": True} if sheet.names else dict(LISTS)
    if own.place:
        answer["row_labels"] = own.place + 1
    if ignored := [column.place for column in others if column not in listed]:
        answer["ignore_columns"] = listing(ignored, sheet.names)
    return [answer]


def _go_together(one: Column, two: Column) -> bool:
    """Whether two columns are such as `choice1` and `choice2`, or share words."""
    counted = names.are_siblings(one.name, two.name) or names.are_siblings(two.name, one.name)
    return counted or (one != two and one.worded and two.worded and one.is_akin(two))
