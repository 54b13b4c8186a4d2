"""What becomes of a command's failures: each is saved, shrunk, tried again and saved again."""

from collections.abc import Iterable
from pathlib import Path

from matchkern.families.case import Case

from . import folder, report
from .again import reproduced
from .exchange import Command
from .judge import HANG
from .loop import Failure, Loop
from .report import Report
from .smaller import shrunk


def save_at_once(
    failures: Iterable[Failure], ask: Command, out: Path, earlier: list[Case]
) -> dict[str, Failure]:
    """Save each as it is found, in case of Ctrl-C. Return them by the stems of their files."""
    stems: dict[str, Failure] = {}
    for failure in failures:
        for case in () if stems else earlier:
            folder.keep(out, case)
        stem = folder.LATEST + f"-{failure.finding.kind.replace(' ', '-')}" * bool(stems)
        folder.save(out, stem, failure.trial.case, ask.format, ask.scope)
        stems[stem] = failure
    return stems


def settle(
    loop: Loop, ask: Command, out: Path, stems: dict[str, Failure], look_again: bool
) -> tuple[list[Report], list[Report]]:
    """The reports of the faults, and of the killed runs that are not known to be hangs."""
    faults, undecided = [], []
    for stem, found in stems.items():
        failure = reproduced(loop, ask, found, shrunk(loop, found, look_again))
        folder.keep(out, failure.trial.case)
        saved = _save(loop, ask, out, stem, failure)
        if failure.finding.kind == HANG and not (failure.recurs or loop.limits.timeout):
            undecided.append(report.as_undecided(saved, saved["count"]))  # The machine may stall.
        else:
            faults.append(saved)
    for found in loop.undecided[:1]:
        saved = _save(loop, ask, out, folder.UNDECIDED, reproduced(loop, ask, found, found))
        undecided.append(report.as_undecided(saved, len(loop.undecided)))
    return faults, undecided


def _save(loop: Loop, ask: Command, out: Path, stem: str, failure: Failure) -> Report:
    case = failure.trial.case
    path = folder.save(out, stem, case, ask.format, ask.scope)
    batch = folder.save_batch(path, failure.earlier, case, ask.scope) if failure.earlier else None
    return report.of_failure(loop, failure) | report.of_file(loop, failure, ask, path, batch)
