"""The folder of an audit's failures."""

import hashlib
import re
from pathlib import Path

from matchcheck.readers import read_graph
from matchkern import api
from matchkern.families.case import Case
from matchkern.io.writers import make_folder, write_whole

from .exchange import EXTENSIONS, render

LATEST = "counterexample"


def read_case(path: Path) -> Case:
    """Any graph file. A DIMACS file as `audit` writes it keeps its order, loops and repeats."""
    graph = read_graph(path)
    if graph.reading == "DIMACS":
        text, n = path.read_bytes().decode("latin-1"), len(graph.labels)
        listed = re.findall(r"^e ([0-9]{1,9}) ([0-9]{1,9})$", text, re.MULTILINE)
        case = Case(n, tuple((int(u) - 1, int(v) - 1) for u, v in listed))
        if render(case) == text:
            return case
    return Case(len(graph.labels), tuple(graph.pairs()))


def saved(folder: Path) -> list[Case]:
    """Each failure once, the latest first."""
    paths = [*folder.glob(f"{LATEST}.dimacs"), *sorted(folder.glob("saved/*.dimacs"))]
    return list(dict.fromkeys(map(read_case, paths)))


def save(folder: Path, case: Case, format: str, bipartite: bool) -> Path:
    """Write a graph as the latest failure, with its right answer. Return the command's file."""
    result = api.solve(case.graph(first=1))
    pairs = sorted((int(u), int(v)) for u, v in result.matching)
    path = folder / f"{LATEST}.{EXTENSIONS[format]}"
    make_folder(folder)
    write_whole(folder / f"{LATEST}.dimacs", [render(case)])
    write_whole(path, [render(case, format, bipartite)])
    write_whole(folder / f"{LATEST}.size", [f"{result.size}\n"])
    write_whole(folder / f"{LATEST}.matching", (f"{u} {v}\n" for u, v in pairs))
    result.save_certificate(folder / f"{LATEST}.jsonl")
    return path


def keep(folder: Path, case: Case) -> None:
    """Add a graph to those that every later audit tries first."""
    text = render(case)
    make_folder(folder / "saved")
    name = f"{case.vertices:05}-{hashlib.sha256(text.encode()).hexdigest()[:12]}.dimacs"
    write_whole(folder / "saved" / name, [text])
