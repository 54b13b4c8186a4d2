"""What is under test, and what counts as a counterexample to it."""

import math
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field, replace

from matchcheck.core.bounds import BOUNDS, size_bound
from matchcheck.core.errors import InputError, MatchError, Rejected
from matchcheck.core.graph import Graph
from matchcheck.oracles import make_oracle
from matchkern.kernels import as_printed
from matchkern.kernels.thresholds import PAPER
from matchkern.kernels.working import Measure
from matchkern.pipeline import KERNEL_OF, KERNELS, Reduction, Settings, reduce_graph, solve_kernel
from matchkern.verification import Verifier

from . import formulas


@dataclass(frozen=True)
class Fault:
    kind: str  # inexact, too large, no forest, rejected or crash
    reason: str


@dataclass(frozen=True)
class Run:
    """What one kernel did with one graph."""

    fault: Fault | None
    parameter: int = 0
    steps: dict[str, int] = field(default_factory=dict)
    measures: list[Measure] = field(default_factory=list)  # the kernel's vertices come first


@dataclass(frozen=True)
class Subject:
    kernel: str
    variant: str | None = None
    thresholds: tuple[str, ...] = ()

    def settings(self) -> Settings:
        """Raises InputError if the parts do not go together."""
        if self.kernel not in BOUNDS:
            raise InputError(f"unknown kernel {self.kernel!r}; choose from {', '.join(BOUNDS)}")
        name, schedule = KERNELS[self.kernel].name, KERNELS[self.kernel].schedule
        thresholds = formulas.thresholds(self.thresholds) if self.thresholds else PAPER
        for setting in self.thresholds:
            if (own := formulas.KERNEL_OF[setting.partition("=")[0]]) != name:
                raise InputError(f"{setting} is a threshold of the kernel {own}, not {name}")
        return Settings(name, None, None, schedule, self.variant, thresholds)


def subjects(kernel: str | None, variant: str | None, thresholds: list[str]) -> list[Subject]:
    """A variant or a threshold implies its kernel. With none of the three, all kernels."""
    formulas.thresholds(thresholds)
    implied = [formulas.KERNEL_OF[setting.partition("=")[0]] for setting in thresholds]
    kernel = kernel or KERNEL_OF.get(variant or "") or next(iter(implied), None)
    chosen = [
        Subject(name, variant, tuple(thresholds)) for name in ([kernel] if kernel else BOUNDS)
    ]
    for subject in chosen:
        subject.settings()
    return chosen


def judge(subject: Subject, graph: Graph, modulator: frozenset[int] | None) -> Run:
    """Raises InputError if the kernel refuses the graph or the modulator."""
    settings = replace(subject.settings(), modulator=modulator)
    try:
        reduction = reduce_graph(graph, settings)
        vertices, edges = size_bound(subject.kernel, reduction.parameter)
        measures = [
            Measure("vertices in the kernel", len(reduction.adjacent), vertices),
            Measure("edges in the kernel", reduction.edges, edges),
            *reduction.working.measures,
        ]
        # The bound of `chain` is the repaired kernel's, which its variants do not claim.
        claimed = [] if subject.variant in as_printed.CHAIN_VARIANTS else measures
        fault = _wrong(subject, reduction) or _too_large(claimed)
    except (MatchError, MemoryError):
        raise
    except Exception as error:
        return Run(Fault("crash", repr(error)))
    return Run(fault, reduction.parameter, reduction.steps, measures)


def _wrong(subject: Subject, reduction: Reduction) -> Fault | None:
    """A verified `maximum` proves exactness. Otherwise an oracle decides.

    That a variant's witness fails is expected, and is no counterexample to the paper while ν holds.
    """
    rejection = None
    if not subject.thresholds:
        try:
            Verifier().facts(reduction.graph, None, reduction, solve_kernel(reduction))
            return None
        except Rejected as error:
            rejection = error
    before = _by_oracle(dict(enumerate(reduction.graph.neighbours)))
    after, offset = _by_oracle(reduction.adjacent), reduction.offset
    if before != after + offset:
        return Fault("inexact", f"ν = {before}, but ν(kernel) + offset = {after} + {offset}")
    if rejection is None or rejection.check == "bound":
        return None
    if rejection.check == "acyclic":
        return Fault("no forest", rejection.reason)
    return None if subject.variant else Fault("rejected", str(rejection))


def _by_oracle(adjacent: Mapping[int, Collection[int]]) -> int:
    return make_oracle("exhaustive" if len(adjacent) <= 16 else "networkx", math.inf)(adjacent)


def _too_large(measures: list[Measure]) -> Fault | None:
    for measure in measures:
        if measure.size > measure.bound:
            return Fault("too large", f"{measure.size} {measure.what}, above {measure.bound}")
    return None
