"""What may still be wrong with rows that pass for edges."""

import re
from collections.abc import Mapping

from matchcheck.readers.cells import GAPS, entry, is_number, tidy
from matchcheck.readers.formats import konect
from matchcheck.readers.formats.edgelist import columns_of
from matchcheck.readers.formats.heading import delimiter_of
from matchcheck.readers.formats.lists import members, parse_lists
from matchcheck.readers.recognition import names
from matchcheck.readers.recognition.lists import LISTS, list_readings
from matchcheck.readers.recognition.sheet import Column, Finding, Sheet, ask, evident, warn
from matchcheck.readers.rows import COMMENT_MARKS
from matchcheck.readers.text import is_natural, show

_TIGHT_COMMENT = re.compile(r"^[#%][^\s#%].*", re.MULTILINE)


def _ends(sheet: Sheet) -> list[Column]:
    named = [*sheet.names, None]
    return [
        sheet.column(c, sheet.body, named[min(c, len(named) - 1)]) for c in columns_of(sheet.text)
    ]


def doubt_torn_labels(sheet: Sheet) -> Finding | None:
    """`(0, 1) (0, 2)`, `'New York' 'Rome'` and `New York Rome {}` split in the wrong places."""
    if sheet.told_edges or not sheet.body:
        return None
    advice = "put labels in double quotes (--columns would take the parts for labels)"
    row = sheet.body[0]
    for opening, closing in ("()", "[]", "{}", "''"):
        for position, word in enumerate(row.words[:2]):
            torn = word.startswith(opening) and closing not in word[1:]
            torn |= opening == "(" and re.fullmatch(r"\w+\(\w+", word) is not None  # `edge(1,2)`
            if torn and any(closing in later for later in row.words[position + 1 :]):
                return ask(row.start, f"{show(word)} looks like a part of a label: {advice}")
    for row in sheet.body if sheet.blanks else ():
        braces = [place for place, word in enumerate(row.words) if re.match(r"\{(?:'|\}$)", word)]
        if braces and braces[0] != 2 and not all(map(is_number, row.words[2 : braces[0]] or [""])):
            reason = (
                f"{braces[0]} words stand before the attributes, where networkx writes 2 labels"
            )
            return ask(row.start, f"{reason}: {advice}")
    return None


def doubt_first_widths(sheet: Sheet) -> Finding | None:
    return _doubt_widths(sheet, {len(sheet.fields(row)): row.start for row in sheet.body[::-1]})


def doubt_all_widths(sheet: Sheet) -> Finding | None:
    return _doubt_widths(sheet, sheet.table.widths)


def _doubt_widths(sheet: Sheet, widths: Mapping[int, int]) -> Finding | None:
    """Rows may differ by a weight, and in KONECT by a time. `widths` has the first of each."""
    if sheet.told_edges or len(widths) < 2 or min(widths) < 2:
        return None
    text, optional = sheet.text, 2 if sheet.options.format == "konect" else 1
    (usual, _), (other, place) = sorted(widths.items(), key=lambda item: item[1])[:2]
    if other < usual and text.content.find("\n", place) < 0 and not sheet.given.format:
        raise text.error(place, f"the file is cut short: {other} of {usual} fields are there")
    reason = f"{other} fields, where earlier lines have {usual}"
    further = {word or "0" for row in sheet.table.rows() for word in sheet.fields(row)[2:]}
    numeric = all(is_number(word.replace(",", ".")) for word in further)
    lists = (
        [] if optional == 2 or names.named_ends(sheet.names) else list_readings(sheet, sheet.body)
    )
    if sheet.blanks and (max(widths) - min(widths) > optional or not numeric):
        edges = [{"columns": "1,2"}] * (numeric and not lists)
        advice = "quote labels that have blanks, or give --columns"
        return ask(place, f"{reason}: {advice}", *lists, *edges)
    if lists and (all(map(is_natural, further)) or not numeric):
        return warn(place, reason, {"format": "edgelist"}, *lists)
    return None


def doubt_comments(sheet: Sheet) -> Finding | None:
    """A comment may be an edge from a label such as `#python`, or `#,from,to` the names."""
    text, answers = sheet.text, ({"comments": True}, {"comments": False})
    if sheet.options.comments is not None or not any(x in text.content for x in COMMENT_MARKS):
        return None
    labels, widths, doubt = sheet.table.index, {*sheet.table.widths, len(sheet.names)}, None
    for found in _TIGHT_COMMENT.finditer(text.content):
        cells = [x.strip() for x in found[0].split(None if sheet.blanks else delimiter_of(text))]
        if len(cells) < 2:
            continue
        reason = f"{show(found[0])} may be a comment or an edge: give --comments or --no-comments"
        bare, as_wide = cells[0][1:].strip(), len(cells) in widths or not sheet.rows
        below_top = found.start() > sheet.top or not sheet.rows
        in_table = below_top and not sheet.blanks
        if cells[0] in labels or (as_wide and in_table and not is_number(bare)):
            return ask(found.start(), reason, *answers)
        # `#3 4` among numbers is an edge that somebody has commented out.
        commented_out = bare in labels or (is_number(bare) and is_number(next(iter(labels), "")))
        like_row = below_top or cells[1] in labels or not bare or is_number(bare)
        if as_wide and like_row and not commented_out:
            doubt = doubt or warn(found.start(), reason, *answers)
    return doubt


def find_failed_export(sheet: Sheet) -> Finding | None:
    """R leaves only its NA unquoted. For a gap, pandas turns a column into 2.0, 3.0."""
    if sheet.options.literal is not None or sheet.told_edges or sheet.given.format:
        return None
    text, places = sheet.text, columns_of(sheet.text)
    for place, other in (places, places[::-1]):
        cells = [row.cell(place) for row in sheet.body]
        labels = [cell for cell in cells if cell not in (None, "NA")]
        if len(labels) == len(cells) or not labels:
            continue
        quoted = (
            "NA" in cells
            and '"NA"' not in text.content
            and text.content[sheet.rows[0].start] == '"'
        )
        floats = all(re.fullmatch(r"[0-9]+\.0", cell or "") for cell in labels)
        if quoted or (floats and all(map(is_natural, sheet.column(other, sheet.body).values))):
            return evident(literal=False)
    return None


def doubt_labels(sheet: Sheet) -> Finding | None:
    """NA may be a gap, and 2.0 the vertex 2."""
    if sheet.options.literal is not None:
        return None
    index = sheet.table.index
    odd = sorted(label for label in GAPS if label in index)
    if ".0" in sheet.text.content:
        odd += (x for x in index if x.endswith("0") and tidy(x) != x and tidy(x) in index)
    if not odd:
        return None
    place = next((row.start for row in sheet.table.rows() if odd[0] in row.fields), 0)
    meaning = "a gap" if odd[0] in GAPS else f"the vertex {tidy(odd[0])}"
    reason = f"{show(odd[0])} may be a label of its own, or {meaning}"
    return warn(place, reason, {"literal": True}, {"literal": False})


def doubt_gaps_in_lists(sheet: Sheet) -> Finding | None:
    """`bob: none` may say that bob has no neighbour."""
    if sheet.options.literal is not None:
        return None
    gaps = GAPS.intersection(x for _, around in parse_lists(sheet.text) for x in around)
    if not gaps:
        return None
    reason = f"{show(min(gaps))} may be a label of its own, or a gap"
    return ask(sheet.top, reason, {"literal": False}, {"literal": True})


def doubt_lists_in_cells(sheet: Sheet) -> Finding | None:
    """`ann,"t1;t2"` lists two neighbours, if `t1` occurs elsewhere."""
    if sheet.told_edges or columns_of(sheet.text) != (0, 1):
        return None
    tails, heads = _ends(sheet)
    for mark in ";,|/ ":
        parts = [members(cell, mark) for cell in heads.values]
        alone = {each[0] for each in parts if len(each) == 1}
        several = [each for each in parts if len(each) > 1]
        moved = {each[0] for each in several} & {part for each in several for part in each[1:]}
        known = alone | tails.values | moved
        if tails.distinct and any(
            sum(x in known for x in each) > (mark == " ") for each in several
        ):
            reason = f"a cell of {heads} may be one label, or several that {mark!r} separates"
            return warn(
                sheet.body[0].start, reason, {"format": "edgelist"}, {**LISTS, "split": mark}
            )
    return None


def doubt_zeros(sheet: Sheet) -> Finding | None:
    """A row for each pair, or a column of yes and no, may say which pairs are no edges."""
    places = columns_of(sheet.text)
    if sheet.options.drop_zeros is not None:
        return None
    further = (x for x in sheet.columns if x.place > min(places) and x.place not in places)
    entries = {x.place: (x, set(map(entry, x.values))) for x in further}
    column = next((x for x, found in entries.values() if 0 in found and None not in found), None)
    if column is None:
        return None
    edges = sheet.table.edges
    tails, heads, labels = len(set(edges.tails)), len(set(edges.heads)), len(sheet.table.index)
    every_pair = len(edges) in (tails * heads, labels * (labels - 1), labels * (labels - 1) // 2)
    named = column.name and not names.WEIGHT.fullmatch(names.key(column.name))
    if (every_pair and min(tails, heads) > 1 and len(edges) > 3) or (
        column.flags and (named or not column.numeric)
    ):
        reason = f"a zero or a no in {column} may mean that the row is no edge"
        return warn(sheet.body[0].start, reason, {"drop_zeros": False}, {"drop_zeros": True})
    return None


def doubt_sides(sheet: Sheet) -> Finding | None:
    """Student 2 is not project 2, but follower 2 is followee 2. A matrix `n n m` may be either."""
    heading, (tail, head) = sheet.heading, _ends(sheet)
    if sheet.options.matrix:
        return None
    if heading.sizes and len(heading.sizes.words) == 3:
        edges, values = (
            sheet.table.edges,
            [int(x) if is_natural(x) else 0 for x in sheet.table.index],
        )
        if (
            len({values[u] < values[v] for u, v in zip(edges.tails, edges.heads, strict=True)}) == 1
            and not edges.loops()
        ):
            return None  # a triangle of a symmetric matrix
        reason = f"{sheet.line(heading.sizes)} may count one set of vertices, or two"
    elif tail.name and head.name and not names.are_of_one_kind(tail.name, head.name):
        edges = sheet.table.edges
        if set(edges.tails).isdisjoint(edges.heads):
            return None
        reason = f"{tail} and {head} share values, and may be one set of vertices, or two"
    else:
        return None
    return warn(sheet.rows[0].start, reason, {"matrix": "adjacency"}, {"matrix": "bipartite"})


def doubt_removals(sheet: Sheet) -> Finding | None:
    if not sheet.given.format and (removal := konect.first_removal(sheet.text)):
        reason = "this row removes an edge: --format konect keeps every edge that ever existed"
        return ask(removal.start(), reason, {"format": "konect"})
    return None
