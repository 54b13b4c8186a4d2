"""What an audit has found, as a JSON object and as a summary."""

import shlex
from collections.abc import Iterator
from itertools import chain
from pathlib import Path
from typing import Any

from .exchange import Command
from .loop import Failure, Loop

MAX_OUTPUT = 64  # MiB

Report = dict[str, Any]


def whole(loop: Loop, failures: list[Report]) -> Report:
    return {
        "passed": loop.passed.total(),
        "families": dict(loop.passed),
        "largest": loop.largest,
        "skipped": loop.skipped.total(),
        "skipped_families": dict(loop.skipped),
        "seed": loop.seed,
        "failure": failures[0] if failures else None,
        "failures": failures,
    }


def of_failure(loop: Loop, failure: Failure) -> Report:
    case = failure.trial.case
    return {
        "kind": failure.finding.kind,
        "reason": loop.reason(failure),
        "stderr": failure.finding.stderr,
        "count": loop.failed[failure.finding.kind],
        "family": failure.trial.family,
        "found_at": failure.found_at,
        "out_of_time": failure.out_of_time,
        "vertices": case.vertices,
        "edges": [[u + 1, v + 1] for u, v in case.edges],
    }


def of_file(loop: Loop, failure: Failure, ask: Command, path: Path) -> Report:
    """The commands that show a saved failure again."""
    flags = {
        "--expect": ask.judge.expect,
        "--bound": ask.judge.bound,
        "--format": ask.format != "dimacs" and ask.format,
        "--timeout": loop.limits.timeout,
        "--max-output": (mib := ask.program.max_bytes >> 20) != MAX_OUTPUT and mib,
        "--bipartite": ask.scope.bipartite,
        "--loops": ask.scope.loops,
        "--repeats": ask.scope.repeats,
        "--stdin": ask.stdin,
        "--batch": ask.batch,
        "--replay": path.with_suffix(".dimacs"),
    }
    given = ([flag] if on is True else [flag, str(on)] for flag, on in flags.items() if on)
    replay = shlex.join(["matchkern", "audit", *chain.from_iterable(given), "--", *ask.words])
    run = shlex.join(ask.words_for(failure.trial.case, path))
    run += f" < {shlex.quote(str(path))}" * (ask.stdin or ask.batch)
    return {"file": str(path), "run": run, "replay": replay}


def summary(report: Report) -> Iterator[tuple[str, str]]:
    """Lines, each with its heading."""
    yield "passed", f"{report['passed']:,} graphs of up to {report['largest']:,} vertices"
    if skipped := report["skipped_families"]:
        yield "skipped", f"{report['skipped']:,} graphs, too large for the command in this time:"
        yield "", ", ".join(f"{family} ({count:,})" for family, count in skipped.items())
    if not report["failures"]:
        yield "verdict", "no fault found"
    for failure in report["failures"]:
        yield from _failure_lines(failure)


def _failure_lines(failure: Report) -> Iterator[tuple[str, str]]:
    edges = failure["edges"]
    yield "FAILED", f"{failure['kind']}: {failure['reason']}"
    if failure["count"] > 1:
        yield "", f"{failure['count']:,} graphs failed in this way"
    for place, line in enumerate(failure["stderr"].expandtabs().splitlines()):
        yield "" if place else "stderr", line
    origin = f"{failure['family']}, found at {failure['found_at']:,} vertices"
    yield "graph", f"{failure['vertices']:,} vertices, {len(edges):,} edges ({origin})"
    if 0 < len(edges) <= 40:
        yield "edges", " ".join(f"{u}-{v}" for u, v in edges)
    if failure["out_of_time"]:
        yield "note", "the time for shrinking ran out; go on with --shrink FILE --shrink-seconds N"
    if failure.get("alone") is False:
        yield "note", "a fresh start gets this graph right, so the fault needs earlier graphs"
    if "file" in failure:
        yield "saved", f"{failure['file']}, beside its size, a matching and a certificate"
        yield from ((key, failure[key]) for key in ("run", "replay"))
