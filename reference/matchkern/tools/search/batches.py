"""The pieces of a search. Calling one gives the same tally on any worker."""

import tempfile
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import combinations, count

from matchcheck.core.errors import InputError
from matchcheck.readers.formats.graph6 import decode
from matchkern.families.case import Case
from matchkern.families.shrinking import shrink
from matchkern.pipeline import KERNELS, WITH_MODULATOR

from . import tally as tallies
from .formulas import BadFormula
from .subject import Fault, Subject, judge
from .tally import Tally

HYPOTHESIS_TRIES, GRAPH_TRIES = 300, 4000  # for shrinking; counts, as times would not repeat


def _conclude(tally: Tally, subject: Subject, case: Case, given: bool, fault: Fault) -> Tally:
    """Shrink a counterexample as a graph, keeping the kind of its fault, and add it."""
    tries = count()

    def fails(smaller: Case) -> bool:
        nonlocal fault
        with suppress(InputError):
            found = judge(subject, smaller.graph(), smaller.modulator if given else None).fault
            if found is not None and found.kind == fault.kind:
                fault = found
                return True
        return False

    case = shrink(case, fails, lambda: next(tries) >= GRAPH_TRIES)
    return _with_fault(tally, subject, case, given, fault)


def _with_fault(tally: Tally, subject: Subject, case: Case, given: bool, fault: Fault) -> Tally:
    example = tallies.example(subject, case, given)
    return {**tally, "counterexample": {**example, "kind": fault.kind, "reason": fault.reason}}


@dataclass(frozen=True)
class Given:
    """One graph, with or without a modulator. It is judged as it is."""

    subject: Subject
    case: Case
    given: bool

    def __call__(self) -> Tally:
        tally: Tally = {**tallies.empty(), "cases": 1}
        subject, case, given = self.subject, self.case, self.given
        run = judge(subject, case.graph(), case.modulator if given else None)
        tallies.record(tally, subject, case, given, run)
        return _with_fault(tally, subject, case, given, run.fault) if run.fault else tally


@dataclass(frozen=True)
class Listed:
    """Lines of graph6. Each graph runs with its computed X, and with every valid X up to max_k."""

    subjects: tuple[Subject, ...]
    lines: tuple[tuple[int, bytes], ...]
    max_k: int

    def __call__(self) -> Tally:
        tally = tallies.empty()
        for number, code in self.lines:
            graph, before = decode(number, code), tally["runs"]
            whole = Case(len(graph.labels), tuple(graph.pairs()))
            tally["cases"] += 1
            for subject in self.subjects:
                for modulator in self._modulators(subject, whole.vertices):
                    case = replace(whole, modulator=modulator or frozenset())
                    given = modulator is not None
                    try:
                        run = judge(subject, graph, modulator)
                    except BadFormula:
                        raise
                    except InputError:
                        if given:
                            continue
                        break  # The graph is not bipartite.
                    tallies.record(tally, subject, case, given, run)
                    if run.fault:
                        return _conclude(tally, subject, case, given, run.fault)
            tally["refused"] += tally["runs"] == before
        return tally

    def _modulators(self, subject: Subject, vertices: int) -> Iterator[frozenset[int] | None]:
        if not KERNELS[subject.kernel].needs_modulator:
            yield None
        for k in range(min(self.max_k, vertices) + 1 if subject.kernel in WITH_MODULATOR else 0):
            yield from map(frozenset, combinations(range(vertices), k))


class _Enough(BaseException):
    """Ends a run of Hypothesis."""


class _Found(Exception):
    """Tells Hypothesis to shrink."""


@dataclass(frozen=True)
class Drawn:
    """One run of Hypothesis, which climbs towards sizes near their bounds."""

    subject: Subject
    seed: str
    cases: int
    max_k: int

    def __call__(self) -> Tally:
        import hypothesis
        from hypothesis import Phase, configuration

        from .generators import strategy

        tally, subject, tries = tallies.empty(), self.subject, count()
        failures: list[tuple[Case, Fault]] = []
        given = subject.kernel in WITH_MODULATOR

        @hypothesis.seed(self.seed)
        @hypothesis.settings(
            hypothesis.settings.get_profile("default"),
            max_examples=self.cases,
            phases=[Phase.generate, Phase.target, Phase.shrink],
            database=None,
            deadline=None,
            derandomize=False,
            report_multiple_bugs=False,
            suppress_health_check=list(hypothesis.HealthCheck),
            verbosity=hypothesis.Verbosity.quiet,
        )
        @hypothesis.given(strategy(subject.kernel, self.max_k))
        def holds(case: Case) -> None:
            if (next(tries) >= HYPOTHESIS_TRIES) if failures else (tally["cases"] == self.cases):
                raise _Enough
            run = judge(subject, case.graph(), case.modulator if given else None)
            if not failures:
                tally["cases"] += 1
                tallies.record(tally, subject, case, given, run)
            if run.fault:
                failures.append((case, run.fault))
                raise _Found
            for measure in run.measures[:1] + run.measures[2:]:
                hypothesis.target(measure.size / max(measure.bound, 1), label=measure.what)

        with tempfile.TemporaryDirectory() as caches, suppress(_Enough, _Found):
            configuration.set_hypothesis_home_dir(caches)
            try:
                holds()
            finally:
                configuration.set_hypothesis_home_dir(None)
        if not failures:
            return tally
        case, fault = min(failures, key=lambda each: (each[0].vertices, len(each[0].edges)))
        return _conclude(tally, subject, case, given, fault)
