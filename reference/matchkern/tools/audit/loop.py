"""The loop of an audit: try graphs, and tell a slow program from one whose time explodes."""

import math
import time
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from itertools import chain
from random import Random

from matchcheck.core.errors import InputError
from matchkern.families.case import Case
from matchkern.families.traps import TRAPS

from .judge import HANG, Finding
from .pace import NOTICEABLE, Pace, Run
from .trials import Scope, Trial, of_family

# Hands a graph to an implementation with a time limit. Returns its seconds, or raises a Finding.
Ask = Callable[[Case, float], float]

# Time explodes if it grows by more than MARGIN times the POWER of the growth in size.
MARGIN, POWER, LEAST_GROWTH = 3, 4, 1.3
PROBES = 3  # graphs of the larger size, since not every graph of a family is hard
MOST_SKIPS = 200  # in a row; then no graph is left that the program could manage


@dataclass(frozen=True)
class Limits:
    seconds: float | None = None
    cases: int | None = None
    timeout: float | None = None  # for one graph
    shrink_seconds: float = 20

    def __post_init__(self) -> None:
        for name, value in vars(self).items():
            positive = type(value) in (int, float) and 0 < value < math.inf
            if not positive and value != (0 if name == "shrink_seconds" else None):
                raise InputError(f"{name.replace('_', ' ')} must be above 0, not {value!r}")

    def limit(self, vertices: int) -> float:
        return self.timeout or min(5 + vertices / 300, 30)


@dataclass(frozen=True)
class Failure:
    trial: Trial
    finding: Finding
    found_at: int  # the vertices that it had before shrinking
    out_of_time: bool = False  # Shrinking did not finish.


@dataclass
class Loop:
    """A slow program is not a wrong one, so sizes that it cannot manage in time are left out.

    For that, its time on the largest graph of a family so far is extrapolated: quadratically to see
    whether the budget allows a graph, and cubically to see whether a timeout was to be expected.
    A family that is far slower than the others is probed, so that no explosion hides behind this.
    """

    ask: Ask
    scope: Scope
    limits: Limits
    seed: int = 0
    tell: Callable[[str], None] = lambda _: None
    clock: Callable[[], float] = time.monotonic
    pace: Pace = field(default_factory=Pace)
    passed: Counter[str] = field(default_factory=Counter)  # by family
    skipped: Counter[str] = field(default_factory=Counter)  # by family
    failed: Counter[str] = field(default_factory=Counter)  # by kind
    largest: int = 0
    _end: float = math.inf
    _probed: set[Run] = field(default_factory=set)

    def failures(self, trials: Iterable[Trial]) -> Iterator[Failure]:
        """The first of each kind. The run in progress at the end of the budget may finish."""
        self._end, skips = self.clock() + (self.limits.seconds or math.inf), 0
        for trial in trials:
            if self._is_over() or skips > MOST_SKIPS:
                return
            if not (trial.case.edges or self.scope.edgeless):
                continue
            skips = skips + 1 if self._is_too_large(trial) else 0
            if skips:
                self.skipped[trial.family] += 1
            else:
                yield from self._try(trial)
            yield from self._probe(trial.family)

    def reason(self, failure: Failure) -> str:
        """For a hang, also the family that it is peculiar to."""
        family, n = failure.trial.family, min(failure.trial.case.vertices, self.largest)
        others = self.pace.others(family, n) if failure.finding.kind == HANG else None
        if family not in TRAPS or others is None or others > self.limits.limit(n) / 2:
            return failure.finding.reason
        contrast = f"other families take {others:.2g} s at about {n:,} vertices"
        return f"{failure.finding.reason} on the family {family!r}; {contrast}"

    def _is_over(self) -> bool:
        judged = self.passed.total() + self.failed.total()
        return judged > 0 and (
            self.clock() >= self._end or judged >= (self.limits.cases or math.inf)
        )

    def _is_too_large(self, trial: Trial) -> bool:
        if self.limits.timeout:
            return False
        left, limit = self._end - self.clock(), self.limits.limit(trial.case.vertices)
        return self.pace.expected(trial, 2) > (left / 4 if self.limits.seconds else limit)

    def _ask(self, trial: Trial, limit: float) -> Run | Finding:
        n = trial.case.vertices
        self.tell(f"{self.passed.total():,} passed; {trial.family}, {n:,} vertices")
        try:
            seconds = self.ask(trial.case, limit)
        except Finding as finding:
            return finding
        self.passed[trial.family] += 1
        self.largest = max(self.largest, n)
        return self.pace.answered(trial, seconds)

    def _fail(self, trial: Trial, finding: Finding) -> Iterator[Failure]:
        self.failed[finding.kind] += 1
        if self.failed[finding.kind] == 1:
            yield Failure(trial, finding, trial.case.vertices)

    def _try(self, trial: Trial) -> Iterator[Failure]:
        limit = self.limits.limit(trial.case.vertices)
        if self.failed[HANG]:  # Another one would be no news, and is not worth the wait.
            limit = min(limit, 4 * self.pace.start_up + limit / 10)
        if isinstance(finding := self._ask(trial, limit), Run):
            return
        excused = not self.limits.timeout and self.pace.expected(trial, 3) > limit / 2
        if finding.kind == HANG and excused:
            self.skipped[trial.family] += 1
            self.pace.overran(trial, limit)
        else:
            yield from self._fail(trial, finding)

    def _probe(self, family: str) -> Iterator[Failure]:
        """Grow a suspect just so far that a polynomial time would still be within the limit."""
        suspect = self.pace.suspect(family)
        if not suspect or suspect in self._probed or family not in TRAPS or self.failed[HANG]:
            return
        self._probed.add(suspect)
        work, limit = max(self.pace.work(suspect), NOTICEABLE), self.limits.limit(suspect.vertices)
        size = round(suspect.vertices * max((limit / MARGIN / work) ** (1 / POWER), LEAST_GROWTH))
        rng = Random(f"probe {self.seed} {family} {size}")
        for trial in chain(*(of_family(family, size, self.scope, rng) for _ in range(PROBES))):
            growth = suspect.growth(trial.case)
            due = self.pace.start_up + MARGIN * work * max(growth, LEAST_GROWTH) ** POWER
            if self._is_over() or growth <= 1 or due > 10 * limit:
                continue
            allowed = self.limits.timeout or max(due, self.limits.limit(trial.case.vertices))
            if isinstance(outcome := self._ask(trial, allowed), Finding):
                yield from self._fail(trial, outcome)
                return
            self._probed.add(outcome)
            if outcome.seconds > suspect.seconds:
                return
