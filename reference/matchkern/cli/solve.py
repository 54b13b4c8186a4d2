"""`matchkern solve` and `matchkern reduce`."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from itertools import chain
from typing import Annotated, Any

import typer

from matchcheck import Rejected, console
from matchcheck.api import collector_paused, verify_each
from matchcheck.core.errors import InputError
from matchcheck.core.graph import Graph
from matchcheck.readers import ReadOptions, read_graphs

from .. import certificate
from ..api import kernel_graph
from ..io.matchings import matching_lines, read_modulator
from ..io.writers import write_graph, write_whole
from ..kernels.as_printed import KERNEL_OF
from ..pipeline import KERNELS, SCHEDULES, Reduction, Settings, Solution, reduce_graph, solve_kernel
from .outputs import refuse_bad_outputs


def file_option(flag: str, text: str) -> Any:
    return typer.Option(flag, metavar="FILE", help=text)


KernelName = Annotated[
    str | None, typer.Option(metavar="|".join(KERNELS), help="The kernel; fes unless given.")
]
Modulator = Annotated[
    str | None, file_option("--modulator", "The set X for fvs or chain, one vertex a line.")
]
Target = Annotated[
    int | None,
    typer.Option("-s", "--target", metavar="N", help="Ask whether a matching of size N exists."),
]
CertificateOut = Annotated[str | None, file_option("--certificate", "Write the certificate here.")]
Schedule = Annotated[
    str,
    typer.Option(
        metavar="|".join(SCHEDULES),
        help="For fes: both rules until neither applies, or Theorem 3.2's one after the other.",
    ),
]
Variant = Annotated[
    str | None,
    typer.Option(metavar="NAME", help=f"Run a faulty step of the text: {', '.join(KERNEL_OF)}."),
]
Verify = Annotated[bool, typer.Option(help="Put the certificate through matchcheck first.")]


def solve(
    graph: console.GraphFile,
    kernel: KernelName = None,
    modulator: Modulator = None,
    target: Target = None,
    matching: Annotated[
        str | None, file_option("--matching", "Write the matching here, one pair a line.")
    ] = None,
    certificate: CertificateOut = None,
    schedule: Schedule = "exhaustive",
    as_printed: Variant = None,
    verify: Verify = True,
    as_json: console.AsJson = False,
    *,
    reading: ReadOptions,
) -> int:
    """Find a maximum matching by way of a kernel, and verify it."""
    settings = Settings(kernel, None, target, schedule, as_printed)
    job = Job(graph, reading, settings, modulator, certificate, matching, verify, solving=True)
    return job.run(as_json)


def reduce(
    graph: console.GraphFile,
    kernel: KernelName = None,
    modulator: Modulator = None,
    target: Target = None,
    output: Annotated[
        str | None, file_option("--output", "Write the kernel here, in its extension's format.")
    ] = None,
    certificate: CertificateOut = None,
    schedule: Schedule = "exhaustive",
    as_printed: Variant = None,
    verify: Verify = True,
    as_json: console.AsJson = False,
    *,
    reading: ReadOptions,
) -> int:
    """Reduce a graph to a kernel with ν(graph) = ν(kernel) + offset, and verify that."""
    settings = Settings(kernel, None, target, schedule, as_printed)
    job = Job(graph, reading, settings, modulator, certificate, output, verify, solving=False)
    return job.run(as_json)


@dataclass
class Outcome:
    """What came of one graph."""

    reduction: Reduction
    solution: Solution | None
    rests_on: tuple[str, ...] = ()
    rejection: Rejected | None = None

    def lines(self) -> Iterator[str]:
        return certificate.lines(self.reduction, self.solution)

    @property
    def answer(self) -> bool | None:
        if self.solution is None:
            return self.reduction.answer
        return self.solution.reaches(self.reduction.settings.target)

    def report(self) -> dict[str, Any]:
        reduction, graph = self.reduction, self.reduction.graph
        report: dict[str, Any] = {
            "vertices": len(graph.labels),
            "edges": graph.edges,
            "reading": graph.reading,
            "notes": [*graph.notes, *reduction.notes],
            "kernel": reduction.report(),
            "exact": not reduction.trivial,
            "steps": reduction.steps,
            "verified": bool(self.rests_on),
            "rests_on": self.rests_on,
        }
        if self.rejection is not None:  # What was refused is no result.
            return report | console.failure_report(self.rejection)
        if self.solution is not None:
            report["matching_size"] = self.solution.size
        if self.answer is not None:
            report["answer"] = self.answer
        return report

    def summary(self) -> dict[str, str]:
        reduction, settings = self.reduction, self.reduction.settings
        size = f"{len(reduction.adjacent):,} vertices, {reduction.edges:,} edges"
        left = "decided by Rule 4.1" if reduction.trivial else f"{size}, offset {reduction.offset}"
        rows = {"graph": console.describe(reduction.graph)}
        if settings.name != "none":
            rows["kernel"] = f"{settings.name} with k = {reduction.parameter}: {left}"
            steps = (f"{count:,} {rule}" for rule, count in reduction.steps.items())
            rows["steps"] = ", ".join(steps) or "no rule applies"
        if self.rejection is not None:
            return rows | {"verified": f"NO, rejected at {self.rejection}"}
        if self.solution is not None:
            rows["matching"] = f"{self.solution.size} edges{', maximum' * bool(self.rests_on)}"
        if self.answer is not None:
            rows["answer"] = console.answer_text(settings.target, self.answer)
        elif settings.target is not None:
            needed = settings.target - reduction.offset
            rows["answer"] = f"yes exactly if the kernel has a matching of size {needed}"
        checked = f"yes, by {' and '.join(self.rests_on)}" if self.rests_on else "not checked"
        return rows | {"verified": checked}


@dataclass(frozen=True)
class Job:
    source: str
    reading: ReadOptions
    settings: Settings
    modulator: str | None
    certificate: str | None
    result: str | None  # the file for the matching if `solving`, and for the kernel otherwise
    verify: bool
    solving: bool

    @collector_paused()
    def run(self, as_json: bool) -> int:
        console.refuse_shared_input(self.source, self.modulator)
        refuse_bad_outputs((self.certificate, self.result), (self.source, self.modulator))
        with console.progress("reading the graph") as stage:
            graphs = [console.announce(graph) for graph in read_graphs(self.source, self.reading)]
            if len(graphs) != 1 and (self.result or self.modulator or not graphs):
                raise InputError(f"{self.source} holds {len(graphs)} graphs; pick one with --index")
            outcomes = [self._work(graph, stage) for graph in graphs]
            stage("writing")
            self._write(outcomes)
        if as_json:
            reports = [outcome.report() for outcome in outcomes]
            whole = {"verified": all(report["verified"] for report in reports), "graphs": reports}
            console.show_json(reports[0] if len(reports) == 1 else whole)
        else:
            for outcome in outcomes:
                console.show(outcome.summary())
        failed = any(each.rejection or each.reduction.broken_bounds for each in outcomes)
        return console.REJECTED if failed and self.verify else 0

    def _work(self, graph: Graph, stage: Callable[[str], None]) -> Outcome:
        stage("reducing")
        modulator = None if self.modulator is None else read_modulator(self.modulator, graph)
        settings = replace(self.settings, modulator=modulator)
        outcome = Outcome(reduce_graph(graph, settings, exact=self.solving), None)
        for text in outcome.reduction.notes:
            console.note(f"note: {text}")
        if self.solving:
            stage("solving the kernel")
            outcome.solution = solve_kernel(outcome.reduction)
        if self.verify:
            stage("verifying")
            try:
                outcome.rests_on = verify_each([graph], outcome.lines())[0].rests_on
            except Rejected as rejection:
                outcome.rejection = rejection
        return outcome

    def _write(self, outcomes: list[Outcome]) -> None:
        """A rejected certificate is written, to be looked into. A rejected result is not."""
        if self.certificate is not None:
            write_whole(self.certificate, chain.from_iterable(each.lines() for each in outcomes))
        outcome = outcomes[0]
        if self.result is None or outcome.rejection is not None:
            return
        if outcome.solution is None:
            write_graph(kernel_graph(outcome.reduction), self.result)
        else:
            labels = outcome.reduction.graph.labels
            write_whole(self.result, matching_lines(outcome.solution.matching, labels))
