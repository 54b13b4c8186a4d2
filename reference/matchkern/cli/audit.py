"""`matchkern audit`."""

import sys
import tempfile
from collections.abc import Iterable
from contextlib import ExitStack
from itertools import chain, islice
from pathlib import Path
from typing import Annotated, Any

import typer

from matchcheck import console
from matchcheck.core.bounds import BOUNDS
from matchcheck.core.errors import InputError

from ..families.case import Case
from ..pipeline import BIPARTITE
from ..tools.audit import folder, report
from ..tools.audit.exchange import EXTENSIONS, Command
from ..tools.audit.judge import EXPECTATIONS, Judge
from ..tools.audit.loop import Failure, Limits, Loop
from ..tools.audit.program import Program, supervising
from ..tools.audit.smaller import shrunk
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
    shrink: Annotated[
        Path | None,
        typer.Option(metavar="FILE", help="Judge this graph; if it fails, shrink and save it."),
    ] = None,
    keep_going: Annotated[
        bool, typer.Option("--keep-going", help="Go on after a fault; save one graph of each kind.")
    ] = False,
    as_json: console.AsJson = False,
    seed: Annotated[int, _option("Fixes the graphs and their order.", "Graphs", "N")] = 0,
    bipartite: Annotated[bool, _flag("--bipartite", "Only bipartite, left side first.")] = False,
    loops: Annotated[bool, _flag("--loops", "Also list loops.")] = False,
    repeats: Annotated[bool, _flag("--repeats", "Also list edges more than once.")] = False,
    min_vertices: Annotated[int, _option("No smaller graph.", "Graphs", "N")] = 0,
    max_vertices: Annotated[
        int | None, _option(f"No larger graph; else {MAX_VERTICES:,}.", "Graphs", "N")
    ] = None,
    format: Annotated[str, _option(", ".join(EXTENSIONS) + ".", "Graphs", "NAME")] = "dimacs",
    stdin: Annotated[bool, _flag("--stdin", "Put the graph on standard input too.")] = False,
    batch: Annotated[
        bool, _flag("--batch", "Start it once, and send graph after graph to standard input.")
    ] = False,
    seconds: Annotated[
        float | None,
        _option(f"Look for so long; {SECONDS} unless --cases is given.", "Limits", "N"),
    ] = None,
    cases: Annotated[int | None, _option("Stop after so many graphs.", "Limits", "N")] = None,
    timeout: Annotated[
        float | None, _option("Seconds for one graph; else 5 to 30, by its size.", "Limits", "N")
    ] = None,
    shrink_seconds: Annotated[float, _option("For shrinking a failure.", "Limits", "N")] = 20,
    max_output: Annotated[
        int, _option("MiB of output for one graph.", "Limits", "N")
    ] = report.MAX_OUTPUT,
) -> int:
    """Run somebody's program on graphs that break matching codes, and judge every answer."""
    if max_output < 1:
        raise InputError(f"--max-output must be above 0, not {max_output}")
    if replay and shrink:
        raise InputError("give either --replay or --shrink")
    refuse_bad_folder(out)
    own = replay or shrink
    if max_vertices is None:
        max_vertices = sys.maxsize if own else MAX_VERTICES
    if format == "graph6" and not own:
        max_vertices = min(max_vertices, MAX_GRAPH6_VERTICES)
    bipartite |= bound in BIPARTITE
    scope = Scope(bipartite, loops, repeats, max_vertices, min_vertices, format != "metis")
    limits = Limits(
        SECONDS if seconds is cases is None else seconds, cases, timeout, shrink_seconds
    )
    earlier = [] if replay else folder.saved(out)
    graphs = _own(own, scope) if own else _generated(earlier, scope, seed, batch)
    with ExitStack() as stack:
        scratch = Path(stack.enter_context(tempfile.TemporaryDirectory(ignore_cleanup_errors=True)))
        stack.enter_context(supervising())
        stack.callback((program := Program(max_output << 20)).stop)
        ask = Command(command, Judge(expect, bound), scope, format, stdin, batch, program, scratch)
        loop = Loop(ask, scope, limits, seed, stack.enter_context(console.progress("starting")))
        failures = islice(loop.failures(graphs), None if keep_going else 1)
        if replay:
            found = [report.of_failure(loop, failure) for failure in failures]
        else:
            stems = _save_at_once(failures, ask, out, earlier)
            found = [_shrink_and_save(loop, ask, out, *each, not own) for each in stems.items()]
        program.finish()
    whole = report.whole(loop, found)
    if as_json:
        console.show_json(whole)
    else:
        for heading, text in report.summary(whole):
            console.show({heading: text})
    return console.REJECTED if found else 0


def _own(path: Path, scope: Scope) -> list[Trial]:
    case = folder.read_case(path)
    if misfit := scope.misfit(case):
        raise InputError(f"{path} {misfit}")
    return [Trial("replay", scope.arrange(case))]


def _generated(earlier: list[Case], scope: Scope, seed: int, batch: bool) -> Iterable[Trial]:
    first = [Trial("saved", scope.arrange(case)) for case in earlier if scope.admits(case)]
    return chain(first, trials(scope, seed, batch))


def _save_at_once(
    failures: Iterable[Failure], ask: Command, out: Path, earlier: list[Case]
) -> dict[str, Failure]:
    """Save each as it is found, in case of Ctrl-C. Return them by the stems of their files."""
    stems: dict[str, Failure] = {}
    for failure in failures:
        for case in () if stems else earlier:
            folder.keep(out, case)
        stem = folder.LATEST + f"-{failure.finding.kind.replace(' ', '-')}" * bool(stems)
        folder.save(out, stem, failure.trial.case, ask.format, ask.scope.bipartite)
        stems[stem] = failure
    return stems


def _shrink_and_save(
    loop: Loop, ask: Command, out: Path, stem: str, failure: Failure, look_again: bool
) -> report.Report:
    failure = shrunk(loop, failure, look_again)
    case = failure.trial.case
    folder.keep(out, case)
    path = folder.save(out, stem, case, ask.format, ask.scope.bipartite)
    found = report.of_failure(loop, failure) | report.of_file(loop, failure, ask, path)
    if ask.batch:
        found["alone"] = ask.fails_alone(case, loop.limits.limit(case.vertices))
    return found
