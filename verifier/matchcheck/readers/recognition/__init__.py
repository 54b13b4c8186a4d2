"""From bare rows to the options under which a format reads them.

Recognition is a list of questions. To each, the evidence gives one answer, or several. Where it
gives several, each is followed to its end, so that the user can choose among whole readings.
"""

from collections.abc import Callable, Iterator
from contextlib import suppress
from itertools import chain, islice, zip_longest

from matchcheck.core.errors import InputError
from matchcheck.core.graph import Graph
from matchcheck.readers.formats import ROW_FORMATS
from matchcheck.readers.formats.edgelist import is_announced
from matchcheck.readers.options import ReadOptions
from matchcheck.readers.recognition import (
    delimiters,
    doubts,
    ends,
    headers,
    lists,
    matrices,
    sizes,
    strays,
)
from matchcheck.readers.recognition.sheet import Finding, Sheet, settled
from matchcheck.readers.results import AmbiguousError, Candidate, Question, with_remarks
from matchcheck.readers.rows import BLANKS
from matchcheck.readers.text import Text

_OPEN = (None, "csv", "tsv")  # these say nothing about the meaning of the rows
_EDGES = ("edgelist",)
_ALL = (*_OPEN, *(name for name in ROW_FORMATS if name != "metis"))

# Each question, and the formats under which it arises. An answer may change the format.
QUESTIONS: list[tuple[Callable[[Sheet], Finding | None], tuple[str | None, ...]]] = [
    (lists.find_metis, (None,)),
    (delimiters.find_colons, (None, "adjlist")),
    (delimiters.find_delimiter, _ALL),
    (strays.find_closed_lines, (None,)),
    (strays.find_counted_lists, (None,)),
    (sizes.find_sides_above_count, (None,)),
    (lists.find_whole_lists, _OPEN),
    (headers.find_titles, (*_OPEN, *_EDGES, "matrix")),
    (matrices.find_matrix, _OPEN),
    (strays.find_footer, _OPEN),
    (lists.find_broken_metis, (None,)),
    (lists.find_other_lists, _OPEN),
    (lambda sheet: settled(format="edgelist"), _OPEN),
    (matrices.find_frame, ("matrix",)),
    (matrices.find_matrix_sides, ("matrix",)),
    (lists.find_list_heading, ("adjlist", "cytoscape")),
    (strays.find_notation_in_lists, ("adjlist",)),
    (strays.find_worded_owners, ("adjlist",)),
    (doubts.doubt_gaps_in_lists, ("adjlist",)),
    (lists.find_list_sides, ("adjlist",)),
    (strays.find_repeated_names, _EDGES),
    (headers.find_header, _EDGES),
    (strays.find_spoilt_matrix, _EDGES),
    (doubts.doubt_torn_labels, _EDGES),
    (doubts.doubt_first_widths, _EDGES),
    (ends.find_ends, _EDGES),
    (doubts.find_failed_export, _EDGES),
    (doubts.doubt_removals, ("konect",)),
    (doubts.doubt_comments, (*_EDGES, "konect")),
    (doubts.doubt_all_widths, (*_EDGES, "konect")),
    (doubts.doubt_lists_in_cells, _EDGES),
    (doubts.doubt_labels, _EDGES),
    (doubts.doubt_zeros, _EDGES),
    (doubts.doubt_sides, _EDGES),
]

_MOST_CANDIDATES = 8
_SHOWN_ROWS = 4


def read_rows_as_meant(text: Text, detected: str | None = None) -> Graph:
    """The graph of a text of rows, perhaps with a question. Raises AmbiguousError to ask first.

    `detected` is the format that the text's start shows, if any.
    """
    try:
        return _read_or_ask(text, detected)
    finally:
        text.forget()


def _read_or_ask(text: Text, detected: str | None) -> Graph:
    if is_announced(text) and text.options.format in (*_OPEN, *_EDGES):
        return _read(text.told(format="edgelist", delimiter=BLANKS, header=False, columns=None))
    told, doubts_met = _recognise(text, detected)
    graph = None if told is None else _read(told)
    if graph is not None and not doubts_met:
        return graph
    kept, others = None, dict[str, Candidate]()
    for options, each in islice(_readings(text, detected), _MOST_CANDIDATES):
        candidate = Candidate(options, len(each.labels), each.edges, each.reading)
        if graph is not None and each.digest == graph.digest:
            kept = kept or candidate
        else:
            others.setdefault(each.digest, candidate)
    if graph is not None and not others:
        return graph
    causes = dict.fromkeys(
        _cause(text, doubt) for doubt in (doubts_met if graph else doubts_met[-1:])
    )
    question = Question("; ".join(causes), _first_rows(text), tuple(others.values()), kept)
    if graph is None:
        raise AmbiguousError.asking(question)
    return with_remarks(graph, question=question)


def _recognise(
    text: Text, detected: str | None, patient: bool = True
) -> tuple[Text | None, list[Finding]]:
    """The text under all answers, or None if one cannot be taken; and the doubts on the way.

    A doubtful answer is taken only if one is `patient`, and only for a plain edge list.
    """
    sheet = Sheet(text.told(format=text.options.format or detected), text.options)
    doubts_met, plain = [], True
    for question, formats in QUESTIONS:
        if sheet.options.format in formats and (finding := question(sheet)):
            plain &= finding.plain
            if finding.doubtful:
                doubts_met.append(finding)
            if finding.taken is None or (doubts_met and not (plain and patient)):
                return None, doubts_met
            sheet = Sheet(sheet.text.told(**finding.taken), sheet.given)
    return sheet.text, doubts_met


def _readings(text: Text, detected: str | None) -> Iterator[tuple[ReadOptions, Graph]]:
    """Each way to answer all doubts that gives a graph: the options to give, and that graph."""
    with suppress(InputError):
        told, doubts_met = _recognise(text, detected, patient=False)
        if told is not None:
            yield text.options, _read(told)
            return
        taken, rivals = doubts_met[0].taken, doubts_met[0].rivals
        answers = [taken, *(each for each in rivals if each != taken)]
        answered = (text.told(**answer) for answer in answers if answer)
        branches = [_readings(each, detected) for each in answered if each.options != text.options]
        # In turn, so that no answer crowds the others out of a short list.
        yield from filter(None, chain.from_iterable(zip_longest(*branches)))


def _read(text: Text) -> Graph:
    return text.once(text.options, lambda: ROW_FORMATS[text.options.format](text.told()))


def _cause(text: Text, doubt: Finding) -> str:
    return doubt.cause if doubt.offset < 0 else str(text.error(doubt.offset, doubt.cause))


def _first_rows(text: Text) -> tuple[str, ...]:
    lines = (line for _, line in text.lines() if not line.startswith(("# ", "% ")))
    shortened = (x if len(x) <= 76 else x[:73] + "..." for x in islice(lines, _SHOWN_ROWS))
    return tuple("".join(c if c.isprintable() else ascii(c)[1:-1] for c in x) for x in shortened)
