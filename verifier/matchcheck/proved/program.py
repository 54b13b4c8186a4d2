"""Runs the proved checker on a graph and a proof, and reads its verdict. This file is trusted."""

import subprocess
import tempfile
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

from ..core.errors import Rejected, Undecided
from ..core.graph import Graph, Pair, Vertex
from .build import checker


@dataclass(frozen=True)
class Proved:
    """The verdict of Spec.v, in the graph's numbers, which are the checker's less one."""

    kernel: dict[Vertex, set[Vertex]]
    offset: int
    matching: list[Pair] | None
    answers: list[tuple[int, bool]]
    from_file: bool  # did the checker read the file's own bytes?


def dimacs_of(graph: Graph) -> bytes:
    lines = (f"e {u + 1} {v + 1}\n" for u, v in graph.pairs())
    return f"p edge {len(graph.labels)} {graph.edges}\n{''.join(lines)}".encode()


def run(graph: Graph, proof: Iterable[str]) -> Proved:
    """Raises Rejected, with a line of the proof, or Undecided if there is no verdict."""
    try:
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, "proof")
            with path.open("w") as file:
                file.writelines(proof)
            if graph.dimacs is not None and (proved := _run(graph.dimacs, path, True)):
                return proved
            if proved := _run(dimacs_of(graph), path, False):
                return proved
    except OSError as error:
        raise Undecided(f"the proved checker could not be run: {error}") from None
    raise Undecided("the graph is too large for the proved checker")


def _run(dimacs: bytes, proof: Path, from_file: bool) -> Proved | None:
    """None if the checker does not take these bytes for DIMACS."""
    graph = proof.with_name("graph")
    graph.write_bytes(dimacs)
    command = [checker(), Path("--lists"), graph, proof]
    done = subprocess.run(command, stdin=subprocess.DEVNULL, capture_output=True, check=False)
    output = done.stdout.decode(errors="replace")
    if done.returncode == 2 and output.startswith("unreadable line "):
        return None
    if done.returncode == 1 and output.startswith("rejected line "):
        line, reason = output.removeprefix("rejected line ").strip().split(": ", 1)
        raise Rejected("proved", reason, int(line))
    if done.returncode != 0 or not output.endswith("\nverified\n"):
        how = f"signal {-done.returncode}" if done.returncode < 0 else f"status {done.returncode}"
        said = (done.stderr.decode(errors="replace") or output).strip()[-200:]
        raise Undecided(f"the proved checker stopped with {how}: {said or 'no verdict'}")
    return _verdict([line.partition(" ") for line in output.splitlines()], from_file)


def _verdict(lines: list[tuple[str, str, str]], from_file: bool) -> Proved:
    rows = {name: rest for name, _, rest in lines}

    def vertices(name: str) -> list[Vertex]:
        return [Vertex(int(word) - 1) for word in rows[name].split()]

    def pairs(name: str) -> list[Pair]:
        ends = vertices(name)
        return list(zip(ends[::2], ends[1::2], strict=True))

    kernel: dict[Vertex, set[Vertex]] = {v: set() for v in vertices("vertices")}
    for u, v in pairs("edges"):
        kernel[u].add(v)
        kernel[v].add(u)
    answers = [(int(rest), name == "yes") for name, _, rest in lines if name in ("yes", "no")]
    matching = pairs("matching") if "matching" in rows else None
    return Proved(kernel, int(rows["offset"]), matching, answers, from_file)
