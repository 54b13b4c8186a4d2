"""The file that a command gets, and what it prints in return. docs/audit.md specifies both."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from matchcheck.core.errors import InputError
from matchcheck.core.graph import Graph, build
from matchcheck.readers import ReadOptions, read_graph
from matchkern.families.case import Case
from matchkern.io.writers import FORMATS, NUMBERED, Listing, render_graph, render_listing

from .judge import Finding, Judge, unreadable
from .program import Program
from .trials import Scope, sides

EXTENSIONS = {name: known[0][1:] for name, known in FORMATS.items() if name not in ("csv", "tsv")}
IN_ORDER = ("dimacs", "pace", "edgelist", "mtx")  # these keep the edges as they are listed
FROM_ZERO = ("graph6", "sparse6")

_INTEGER = re.compile(r"-?[0-9]{1,18}")
_OFFSET = re.compile(r"^[c#%]?[ \t]*offset[ \t:=]+(-?[0-9]{1,18})[ \t]*\r?$", re.MULTILINE)


def render(case: Case, format: str = "dimacs", bipartite: bool = False) -> str:
    """The file. Its vertices are numbered from 1, unless the format says otherwise."""
    if format not in NUMBERED:
        return render_graph(case.graph(first=0 if format in FROM_ZERO else 1), format)
    rows = sides(case).count(0) if bipartite else None
    return render_listing(Listing(case.vertices, case.edges, rows=rows), format)


@dataclass(frozen=True)
class Command:
    """A program under audit. Calling it with a graph is a `loop.Ask`."""

    words: Sequence[str]
    judge: Judge
    scope: Scope
    format: str
    stdin: bool
    batch: bool
    program: Program
    scratch: Path

    def __post_init__(self) -> None:
        if self.format not in EXTENSIONS:
            raise InputError(f"--format is one of {', '.join(EXTENSIONS)}, not {self.format!r}")
        if (self.scope.loops or self.scope.repeats) and self.format not in IN_ORDER:
            raise InputError(f"loops and repeats need one of the formats {', '.join(IN_ORDER)}")
        if self.batch and self.format != "dimacs":
            raise InputError(f"--batch sends DIMACS, and cannot go with --format {self.format}")
        if self.batch and any("{}" in word or "{left}" in word for word in self.words):
            raise InputError("--batch starts the command once, so it can have no {} or {left}")
        if not (self.stdin or self.batch or any("{}" in word for word in self.words)):
            raise InputError("the command has no {} for the graph's path; add one, or give --stdin")
        if not self.scope.bipartite and any("{left}" in word for word in self.words):
            raise InputError("{left}, the size of the left side, needs --bipartite")

    def words_for(self, case: Case, path: Path) -> list[str]:
        left = str(sides(case).count(0)) if self.scope.bipartite else ""
        return [word.replace("{left}", left).replace("{}", str(path)) for word in self.words]

    def __call__(self, case: Case, limit: float) -> float:
        text = render(case, self.format, self.scope.bipartite).encode()
        try:
            if self.batch:
                graph = case.graph(first=1)
                output, seconds = self.program.answer(self.words, text, limit)
            else:
                path = self.scratch / f"graph.{EXTENSIONS[self.format]}"
                path.unlink(missing_ok=True)
                path.write_bytes(text)
                graph = self._as_filed(case, path)  # before the command can change the file
                words = self.words_for(case, path)
                output, seconds = self.program.run(words, path if self.stdin else None, limit)
            self._judge(graph, case, output)
        except Finding as finding:
            finding.stderr = self.program.errors()
            raise
        return seconds

    def fails_alone(self, case: Case, limit: float) -> bool:
        """In a batch, a fault may need what earlier graphs have left behind in the program."""
        self.program.stop()
        try:
            self(case, limit)
        except Finding:
            return True
        return False

    def _judge(self, graph: Graph, case: Case, output: bytes) -> None:
        if self.judge.expect == "certificate":
            self.judge.certificate(graph, output.splitlines())
            return
        try:
            text = output.decode("utf-8-sig")
        except UnicodeDecodeError as error:
            raise unreadable(f"byte {error.start} is not UTF-8") from None
        if self.judge.expect == "size":
            self.judge.size(graph, _size(text))
        elif self.judge.expect == "matching":
            self._matching(graph, case, text)
        else:
            self.judge.kernel(graph, *_kernel(text))

    def _as_filed(self, case: Case, path: Path) -> Graph:
        """A certificate is bound to the graph as matchcheck reads the file."""
        if self.judge.expect != "certificate":
            return case.graph(first=1)
        header = False if self.format == "edgelist" else None
        return read_graph(path, ReadOptions(format=self.format, header=header))

    def _matching(self, graph: Graph, case: Case, text: str) -> None:
        rows = _rows(text)
        stated = rows.pop(0)[1][0] if rows and len(rows[0][1]) == 1 else None
        for place, numbers in rows:
            if len(numbers) != 2:
                raise unreadable(f"{place}: a pair of vertices is expected")
        names: Sequence[object] = range(self.format not in FROM_ZERO, case.vertices + 1)
        pairs: Sequence[tuple[str, Sequence[object]]] = rows
        if self.format == "mtx" and self.scope.bipartite:
            left = sides(case).count(0)
            names = [f"r{v + 1}" if v < left else f"c{v + 1 - left}" for v in range(case.vertices)]
            pairs = [(place, (f"r{row}", f"c{column}")) for place, (row, column) in rows]
        size = self.judge.matching(
            graph, pairs, dict(zip(names, range(case.vertices), strict=False))
        )
        if stated not in (None, size):
            raise Finding("wrong size", f"the first line says {stated}, but ν = {size}")


def _rows(text: str) -> list[tuple[str, list[int]]]:
    """The lines that are no comments, as integers, each with its place."""
    rows = []
    for number, line in enumerate(text.split("\n"), start=1):
        words = line.replace(",", " ").split()
        if not words or words[0] == "c" or words[0].startswith(("#", "%")):
            continue
        words = words[1:] if words[0] in ("e", "m", "s") else words
        if not words or not all(map(_INTEGER.fullmatch, words)):
            raise unreadable(f"line {number}: integers are expected, not {line[:80]!r}")
        rows.append((f"line {number}", list(map(int, words))))
    return rows


def _size(text: str) -> int:
    numbers = [number for _, row in _rows(text) for number in row]
    if len(numbers) != 1:
        raise unreadable(f"one integer is expected, and there are {len(numbers)}")
    return numbers[0]


def _kernel(text: str) -> tuple[Graph, int]:
    """Isolated vertices count towards a bound, so those that a `p` line declares are kept."""
    offsets = _OFFSET.findall(text)
    if len(offsets) != 1:
        raise unreadable(f"one line 'offset N' is expected, and there are {len(offsets)}")
    header = re.search(r"^p[ \t]+\w+[ \t]+([0-9]{1,7})[ \t]+([0-9]{1,18})[ \t]*\r?$", text, re.M)
    rows = _rows(_OFFSET.sub("", text.replace(header[0], "", 1) if header else text))
    named = {v for _, row in rows for v in row}
    vertices = range(1, int(header[1]) + 1) if header else sorted(named)
    index = {v: place for place, v in enumerate(vertices)}
    for place, row in rows:
        if len(row) != 2 or not all(v in index for v in row):
            raise unreadable(f"{place}: an edge between two vertices of the kernel is expected")
    if header and int(header[2]) != len(rows):
        raise unreadable(f"the 'p' line declares {header[2]} edges, and {len(rows)} follow")
    tails, heads = ([index[row[end]] for _, row in rows] for end in (0, 1))
    return build(list(map(str, vertices)), tails, heads), int(offsets[0])
