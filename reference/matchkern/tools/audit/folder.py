"""The folder of an audit's failures."""

import hashlib
import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import chain, islice, repeat
from pathlib import Path

from matchcheck.core.errors import InputError
from matchcheck.core.graph import Graph
from matchcheck.readers import open_binary, read_graph
from matchkern import api
from matchkern.families.case import Case
from matchkern.families.traps import Edge
from matchkern.io.matchings import read_modulator
from matchkern.io.writers import make_folder, write_whole

from .exchange import EXTENSIONS, render, render_modulator
from .judge import Question
from .scope import Scope

LATEST, UNDECIDED = "counterexample", "undecided"
BATCH, MODULATOR, MODULATORS = ".batch", ".modulator", ".modulators"
_PAIR = re.compile(r"^[ \t]*(?:e[ \t]+)?([^\s,]+)[ \t,]+([^\s,]+)[ \t\r]*$", re.MULTILINE)


def read_case(path: Path, with_modulator: bool = True) -> Case:
    """Any graph file, and the modulator that lies beside it, if one does."""
    graph = read_graph(path)
    case = _as_listed(path, graph)
    for beside in Path(f"{path}{MODULATOR}"), path.with_suffix(MODULATOR):
        if with_modulator and beside.is_file():
            return replace(case, modulator=read_modulator(str(beside), graph))
    return case


def _as_listed(path: Path, graph: Graph) -> Case:
    """Faults depend on the order of the edges, so a plain list of them keeps it.

    Loops and repeats stay only in a DIMACS file as `audit` writes it.
    """
    n, index, text = len(graph.labels), graph.index, ""
    if path.is_file():
        with open_binary(path) as file:
            text = file.read().decode(errors="replace")
    listed = [(index[u], index[v]) for u, v in _PAIR.findall(text) if u in index and v in index]
    if render(case := Case(n, tuple(listed))) == text:
        return case
    once: dict[Edge, Edge] = {}
    for u, v in listed:
        if u != v:
            once.setdefault((min(u, v), max(u, v)), (u, v))
    pairs = list(graph.pairs())
    return Case(n, tuple(once.values() if sorted(once) == pairs else pairs))


def saved(folder: Path) -> list[Case]:
    """Each failure once, the latest first."""
    paths = [
        path
        for pattern in (f"{LATEST}.dimacs", f"{LATEST}-*.dimacs", "saved/*.dimacs")
        for path in sorted(folder.glob(pattern))
    ]
    return list(dict.fromkeys(map(read_case, paths)))


def read_batch(path: Path) -> Iterator[Case]:
    """The graphs that `save_batch` has written, each with its line of the modulators."""
    beside, number = path.with_suffix(MODULATORS), 0
    modulators = beside.read_bytes().splitlines() if beside.is_file() else []
    with open_binary(path) as file:
        try:
            for header, members in zip(file, chain(modulators, repeat(b"")), strict=False):
                number += 1
                yield _next_case(header, file, members)
        except ValueError:
            raise InputError(f"{path}: graph {number} is not as audit saves a batch") from None
    if not number:
        raise InputError(f"{path} has no graph")


def _next_case(header: bytes, lines: Iterator[bytes], members: bytes) -> Case:
    _, _, n, m = header.split()
    records = map(bytes.split, islice(lines, int(m)))
    edges = tuple((int(u) - 1, int(v) - 1) for _, u, v in records)
    case = Case(int(n), edges, frozenset(int(x) - 1 for x in members.split()))
    vertices = range(case.vertices)
    if len(edges) != int(m) or not all(v in vertices for v in chain(case.modulator, *edges)):
        raise ValueError
    return case


def save(folder: Path, stem: str, case: Case, format: str, scope: Scope) -> Path:
    """Write a graph with its right answer. Return the command's file."""
    result = api.solve(case.graph(first=1))
    pairs = sorted((int(u), int(v)) for u, v in result.matching)
    dimacs, path = folder / f"{stem}.dimacs", folder / f"{stem}.{EXTENSIONS[format]}"
    make_folder(folder)
    for outdated in (BATCH, MODULATOR, MODULATORS):
        dimacs.with_suffix(outdated).unlink(missing_ok=True)
    write_case(dimacs, case, "dimacs", scope)
    write_case(path, case, format, scope)
    write_whole(folder / f"{stem}.size", [f"{result.size}\n"])
    write_whole(folder / f"{stem}.matching", (f"{u} {v}\n" for u, v in pairs))
    result.save_certificate(folder / f"{stem}.jsonl")
    return path


def write_case(path: Path, case: Case, format: str, scope: Scope) -> None:
    write_whole(path, [render(case, format, scope.bipartite)])
    if scope.modulator:
        write_whole(modulator_of(path, format), [render_modulator(case, format, scope.bipartite)])


def modulator_of(path: Path, format: str) -> Path:
    """Other formats than DIMACS may have other labels, so each has a file of its own."""
    return path.with_suffix(MODULATOR if format == "dimacs" else path.suffix + MODULATOR)


def save_batch(graph: Path, earlier: Sequence[Question], case: Case, scope: Scope) -> Path:
    """Beside a saved graph, write the whole input of a batch that ends with it."""
    questions = [*earlier, Question(render(case).encode(), case.modulator)]
    write_whole(graph.with_suffix(BATCH), (question.text.decode() for question in questions))
    if scope.modulator:
        lines = (" ".join(str(x + 1) for x in sorted(each.modulator)) + "\n" for each in questions)
        write_whole(graph.with_suffix(MODULATORS), lines)
    return graph.with_suffix(BATCH)


def keep(folder: Path, case: Case) -> None:
    """Add a graph to those that every later audit tries first."""
    text, modulator = render(case), render_modulator(case)
    digest = hashlib.sha256((text + modulator).encode()).hexdigest()
    path = folder / "saved" / f"{case.vertices:05}-{digest[:12]}.dimacs"
    make_folder(path.parent)
    if modulator:
        write_whole(path.with_suffix(MODULATOR), [modulator])
    write_whole(path, [text])
