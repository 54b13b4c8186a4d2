"""`matchkern audit`."""

import shlex
import tempfile
from itertools import chain
from pathlib import Path
from typing import Annotated, Any

import typer

from matchcheck import console
from matchcheck.core.bounds import BOUNDS
from matchcheck.core.errors import InputError

from ..pipeline import BIPARTITE
from ..tools.audit import folder
from ..tools.audit.exchange import EXTENSIONS, Command
from ..tools.audit.judge import EXPECTATIONS, Judge
from ..tools.audit.loop import Failure, Limits, Loop
from ..tools.audit.program import supervising
from ..tools.audit.trials import MAX_VERTICES, Scope, Trial, trials
from .outputs import refuse_bad_folder

SECONDS = 30
MAX_GRAPH6_VERTICES = 1000  # the format is quadratic


def _option(text: str, panel: str, metavar: str | None = None) -> Any:
    return typer.Option(help=text, metavar=metavar, rich_help_panel=panel)


def _flag(name: str, text: str) -> Any:
    return typer.Option(name, help=text, rich_help_panel="Graphs")


def audit(
    command: Annotated[
        list[str],
        typer.Argument(metavar="-- COMMAND ... {} ...", help="{} becomes the path of a graph."),
    ],
    expect: Annotated[
        str, typer.Option(metavar="|".join(EXPECTATIONS), help="What the command prints.")
    ] = "size",
    bound: Annotated[
        str | None, typer.Option(metavar="|".join(BOUNDS), help="Hold a kernel to this bound.")
    ] = None,
    out: Annotated[
        Path, typer.Option(metavar="DIR", help="Failures are saved here, and run first next time.")
    ] = Path("matchkern-audit"),
    replay: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Judge this graph alone, and save nothing.")
    ] = None,
    as_json: console.AsJson = False,
    seed: Annotated[int, _option("Fixes the graphs and their order.", "Graphs", "N")] = 0,
    bipartite: Annotated[bool, _flag("--bipartite", "Only bipartite, left side first.")] = False,
    loops: Annotated[bool, _flag("--loops", "Also list loops.")] = False,
    repeats: Annotated[bool, _flag("--repeats", "Also list edges more than once.")] = False,
    max_vertices: Annotated[int, _option("The size limit.", "Graphs", "N")] = MAX_VERTICES,
    format: Annotated[str, _option(", ".join(EXTENSIONS) + ".", "Graphs", "NAME")] = "dimacs",
    stdin: Annotated[bool, _flag("--stdin", "Put the graph on standard input too.")] = False,
    seconds: Annotated[
        float | None,
        _option(f"Look for so long; {SECONDS} unless --cases is given.", "Limits", "N"),
    ] = None,
    cases: Annotated[int | None, _option("Stop after so many graphs.", "Limits", "N")] = None,
    timeout: Annotated[
        float | None, _option("Seconds for one graph; else 5 to 30, by its size.", "Limits", "N")
    ] = None,
    shrink_seconds: Annotated[float, _option("For shrinking a failure.", "Limits", "N")] = 20,
    max_output: Annotated[int, _option("MiB of output for one graph.", "Limits", "N")] = 64,
) -> int:
    """Run somebody's program on graphs that break matching codes, and judge every answer."""
    if max_output < 1:
        raise InputError(f"--max-output must be above 0, not {max_output}")
    refuse_bad_folder(out)
    most = min(max_vertices, MAX_GRAPH6_VERTICES) if format == "graph6" else max_vertices
    scope = Scope(bipartite or bound in BIPARTITE, loops, repeats, most)
    limits = Limits(
        SECONDS if seconds is cases is None else seconds, cases, timeout, shrink_seconds
    )
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch, supervising():
        ask = Command(
            command, Judge(expect, bound), scope, format, stdin, max_output << 20, Path(scratch)
        )
        loop = Loop(ask, scope, limits)
        if replay is None:
            failure, path = _hunt(loop, ask, seed, out)
        else:
            failure, path = _replay(loop, replay), None
    report: dict[str, Any] = {
        "passed": loop.passed.total(),
        "families": dict(loop.passed),
        "largest": loop.largest,
        "skipped": loop.skipped,
        "seed": seed,
        "failure": failure and _describe(failure, ask, limits, path),
    }
    console.show_json(report) if as_json else console.show(_summary(report))
    return console.REJECTED if failure else 0


def _hunt(loop: Loop, ask: Command, seed: int, out: Path) -> tuple[Failure | None, Path | None]:
    scope = loop.scope
    earlier = folder.saved(out)
    first = [Trial("saved", scope.arrange(case)) for case in earlier if scope.admits(case)]
    with console.progress("starting") as tell:
        failure = loop.find(chain(first, trials(scope, seed)), tell)
        if failure is None:
            return None, None
        for case in earlier:
            folder.keep(out, case)
        folder.save(out, failure.trial.case, ask.format, scope.bipartite)  # in case of Ctrl-C
        failure = loop.shrunk(failure, tell)
    folder.keep(out, failure.trial.case)
    return failure, folder.save(out, failure.trial.case, ask.format, scope.bipartite)


def _replay(loop: Loop, path: Path) -> Failure | None:
    case = folder.read_case(path)
    if not loop.scope.admits(case):
        raise InputError(f"{path} does not fit --bipartite, --loops, --repeats or --max-vertices")
    return loop.find([Trial("replay", loop.scope.arrange(case))], lambda _: None)


def _describe(failure: Failure, ask: Command, limits: Limits, path: Path | None) -> dict[str, Any]:
    case = failure.trial.case
    found = {
        "kind": failure.finding.kind,
        "reason": failure.finding.reason,
        "family": failure.trial.family,
        "found_at": failure.found_at,
        "vertices": case.vertices,
        "edges": [[u + 1, v + 1] for u, v in case.edges],
    }
    if path is None:
        return found
    flags = {
        "--expect": ask.judge.expect,
        "--bound": ask.judge.bound,
        "--format": ask.format != "dimacs" and ask.format,
        "--timeout": limits.timeout,
        "--max-output": ask.max_bytes != 64 << 20 and ask.max_bytes >> 20,
        "--max-vertices": case.vertices > MAX_VERTICES and case.vertices,
        "--bipartite": ask.scope.bipartite,
        "--loops": ask.scope.loops,
        "--repeats": ask.scope.repeats,
        "--stdin": ask.stdin,
        "--replay": path.with_suffix(".dimacs"),
    }
    given = ([flag] if on is True else [flag, str(on)] for flag, on in flags.items() if on)
    replay = shlex.join(["matchkern", "audit", *chain.from_iterable(given), "--", *ask.words])
    run = shlex.join(ask.words_for(case, path)) + f" < {shlex.quote(str(path))}" * ask.stdin
    return found | {"file": str(path), "run": run, "replay": replay}


def _summary(report: dict[str, Any]) -> dict[str, str]:
    rows = {"passed": f"{report['passed']:,} graphs of up to {report['largest']:,} vertices"}
    if report["skipped"]:
        rows["skipped"] = f"{report['skipped']:,} graphs, too large for the command in this time"
    if not (failure := report["failure"]):
        return rows | {"verdict": "no fault found"}
    edges = failure["edges"]
    rows["FAILED"] = f"{failure['kind']}: {failure['reason']}"
    rows["graph"] = (
        f"{failure['vertices']:,} vertices, {len(edges):,} edges "
        f"({failure['family']}, found at {failure['found_at']:,} vertices)"
    )
    if 0 < len(edges) <= 40:
        rows["edges"] = " ".join(f"{u}-{v}" for u, v in edges)
    if "file" in failure:
        rows["saved"] = f"{failure['file']}, beside its size, a matching and a certificate"
        rows |= {"run": failure["run"], "replay": failure["replay"]}
    return rows
