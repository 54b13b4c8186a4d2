"""The folder of an audit's failures."""

import hashlib
import re
from pathlib import Path

from matchcheck.readers import open_binary, read_graph
from matchkern import api
from matchkern.families.case import Case
from matchkern.families.traps import Edge
from matchkern.io.writers import make_folder, write_whole

from .exchange import EXTENSIONS, render

LATEST = "counterexample"
_PAIR = re.compile(r"^[ \t]*(?:e[ \t]+)?([^\s,]+)[ \t,]+([^\s,]+)[ \t\r]*$", re.MULTILINE)


def read_case(path: Path) -> Case:
    """Any graph file. Faults depend on the order of the edges, so a plain list of them keeps it.

    Loops and repeats stay only in a DIMACS file as `audit` writes it.
    """
    graph = read_graph(path)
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


def save(folder: Path, stem: str, case: Case, format: str, bipartite: bool) -> Path:
    """Write a graph with its right answer. Return the command's file."""
    result = api.solve(case.graph(first=1))
    pairs = sorted((int(u), int(v)) for u, v in result.matching)
    path = folder / f"{stem}.{EXTENSIONS[format]}"
    make_folder(folder)
    write_whole(folder / f"{stem}.dimacs", [render(case)])
    write_whole(path, [render(case, format, bipartite)])
    write_whole(folder / f"{stem}.size", [f"{result.size}\n"])
    write_whole(folder / f"{stem}.matching", (f"{u} {v}\n" for u, v in pairs))
    result.save_certificate(folder / f"{stem}.jsonl")
    return path


def keep(folder: Path, case: Case) -> None:
    """Add a graph to those that every later audit tries first."""
    text = render(case)
    make_folder(folder / "saved")
    name = f"{case.vertices:05}-{hashlib.sha256(text.encode()).hexdigest()[:12]}.dimacs"
    write_whole(folder / "saved" / name, [text])
