"""Whether the lines are lists of neighbours: METIS, adjacency lists or SIF."""

import re
from itertools import islice

from matchcheck.core.errors import InputError
from matchcheck.core.graph import Graph
from matchcheck.readers.cells import is_number
from matchcheck.readers.formats import metis
from matchcheck.readers.formats.edgelist import read_edgelist
from matchcheck.readers.formats.heading import delimiter_of, sizes_on_two_lines
from matchcheck.readers.formats.lists import COLON, NeighbourList, interaction_column, parse_lists
from matchcheck.readers.formats.metis import MetisHeader
from matchcheck.readers.recognition import names
from matchcheck.readers.recognition.sheet import Answer, Finding, Sheet, ask, evident, settled
from matchcheck.readers.rows import Row
from matchcheck.readers.text import Text, is_natural

LISTS: Answer = {"format": "adjlist"}
SIF: Answer = {"format": "sif"}

_METIS_EXTENSIONS = (".graph", ".metis")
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
    if not differing or text.extension in _METIS_EXTENSIONS:
        return settled(format="metis")
    reason = "this fits both METIS and an edge list: give --format metis or --format edgelist"
    edge_lists: list[Answer] = [{"format": "edgelist", "header": rival} for rival in differing]
    return ask(header.offset, reason, {"format": "metis"}, *edge_lists)


def find_broken_metis(sheet: Sheet) -> Finding | None:
    """No edge list, if the lines are lists of the vertices that a header declares."""
    text, header = sheet.text, _metis_header(sheet)
    if header is None:
        return None
    count = int(header.words[0])
    lines = [line.split() for _, line in islice(metis.body_lines(text, header), 1000)]
    widths = {len(words) for words in lines if words}
    is_entry = is_number if header.code.endswith("1") else is_natural  # edge weights
    ragged = len(widths) > 1 and (len(lines) == count or max(widths) > min(widths) + 1)
    coded = len(header.words) > 2 and len(header.words) not in widths
    coded &= not (widths == {2} and len(lines) == min(int(header.words[-1]), 1000))  # or `L R M`
    short = 1 in widths and any(len(words) == 1 for words in lines[:-1])
    if not (ragged or coded or short or _has_a_list_for_each(text, header, lines)):
        return None
    if not all(is_entry(word) for words in lines for word in words):
        return None
    try:
        metis.read_metis(text.told())
    except InputError as failure:
        return ask(-1, f"{failure} (read as METIS, whose shape it has)", _NUMBERED, LISTS)
    return None


def _has_a_list_for_each(text: Text, header: MetisHeader, lines: list[list[str]]) -> bool:
    """Whether there are n lines of vertices, and the header's m or the extension says lists."""
    count, declared = map(int, header.words[:2])
    if count < 3 or len(lines) != min(count, 1000):
        return False
    if not all(is_natural(word) and int(word) <= count for words in lines for word in words):
        return False
    entries, named = count * len(lines[0]), text.extension in _METIS_EXTENSIONS
    if len(lines[0]) == 2:  # as in an edge list below `n m`
        return named and entries == declared
    return named or entries in (declared, 2 * declared)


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
    if all(len(row.words) != 2 for row in rows) and (text.extension == ".sif" or _relate(rows)):
        return evident(**SIF)
    if len({row.fields[0] for row in rows[1:]}) < len(rows) - 1 or not _are_words(sheet):
        return None
    if text.extension == ".adjlist" or (
        text.extension in _LIST_EXTENSIONS and len({len(row.words) for row in rows}) > 1
    ):
        return evident(**LISTS)
    for header in (False, True) if _counts_lines(rows[0]) else (False,):
        if sheet.options.header in (None, header) and _are_whole(sheet, header):
            return evident(**LISTS, header=header)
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


def find_other_lists(sheet: Sheet) -> Finding | None:
    """Cytoscape's table of edges; or lines with one field, which no edge list has."""
    rows, text = sheet.rows, sheet.text
    if sheet.told_edges or len(rows) < 2 or names.named_ends(rows[0].fields):
        return None
    heads = {names.key(name) for name in rows[0].fields}
    if (
        heads & {"interaction", "name", "sharedname"}
        and interaction_column(rows[1:], None) is not None
    ):
        return evident(format="cytoscape", header=True)
    sizes = 2 if sizes_on_two_lines(rows) else is_natural(rows[0].words[0])
    lone = next((row for row in rows[sizes:] if len(row.fields) == 1), None)
    if lone is None:
        return None
    reason = f"an edge needs two vertices, and the line is {sheet.line(lone)}"
    if lone.stop == len(text.content):  # unless these are lists, the reader says that it is cut
        owners = sheet.column(0, rows)
        whole = owners.distinct and all(owners.values.issuperset(row.words) for row in rows)
        return (
            ask(lone.start, f"the file is cut short, or holds lists: {reason}", LISTS)
            if whole
            else None
        )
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
    """Adjacency lists, if each row has a vertex of its own and no gap before a neighbour."""
    packed = all(row.fields[: len(row.words)] == row.words for row in sheet.body)
    numbered = sheet.names[:1] == [None]
    stamped = sheet.names and sheet.column(0, sheet.body).times  # as the answers to a form are
    if stamped and packed and sheet.column(1, sheet.body).distinct:
        return [{**LISTS, "header": True, "row_labels": 2}]
    if not numbered and not (packed and sheet.column(0, sheet.body).distinct):
        return []
    return [{**LISTS, "header": True} if sheet.names else LISTS]


def find_list_heading(sheet: Sheet) -> Finding | None:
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
        return settled(header=False)
    if names.are_usual(*words[:2]):
        return settled(header=True)
    if sheet.blanks:
        return settled(header=False)
    reason = f"{sheet.line(first)} may be column names or a list: give --header or --no-header"
    return ask(first.start, reason, {"header": True}, {"header": False})


def find_list_sides(sheet: Sheet) -> Finding | None:
    """Whether the 2 that has a line is the 2 that others list."""
    if sheet.options.matrix or sheet.text.extension == ".adjlist":
        return None
    lists = parse_lists(sheet.text)
    owners, arcs = {own for own, _ in lists}, {(own, x) for own, around in lists for x in around}
    listed = {x for _, x in arcs}
    if not any(map(is_number, owners & listed)):
        return None
    mirrored = sum((head, tail) in arcs for tail, head in arcs)
    if owners >= listed and (mirrored in (0, len(arcs)) or not lists[-1][1]):
        return None
    reason = "the numbers in the lists may be those of the lines, or of another side"
    return ask(sheet.heading.start, reason, {"matrix": "adjacency"}, {"matrix": "bipartite"})
