"""The loop of an audit: try graphs until one fails, then make it small."""

import math
import time
from collections import Counter
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field, replace

from matchcheck.core.errors import InputError
from matchkern.families.case import Case
from matchkern.families.shrinking import shrink

from .judge import Finding
from .trials import Scope, Trial

# Hands a graph to an implementation with a time limit. Returns its seconds, or raises a Finding.
Ask = Callable[[Case, float], float]

HANG = "hang"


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

    def limit(self, case: Case) -> float:
        return self.timeout or min(5 + case.vertices / 300, 30)


@dataclass(frozen=True)
class Failure:
    trial: Trial
    finding: Finding
    found_at: int  # the vertices that it had before shrinking


@dataclass
class Loop:
    """A slow program is not a wrong one, so sizes that it cannot manage in time are left out.

    For that, its time on the largest graph of a family so far is extrapolated: quadratically to see
    whether the budget allows a graph, and cubically to see whether a timeout was to be expected.
    """

    ask: Ask
    scope: Scope
    limits: Limits
    passed: Counter[str] = field(default_factory=Counter)
    largest: int = 0
    skipped: int = 0
    _start_up: float = math.inf
    _pace: dict[str, tuple[int, float]] = field(default_factory=dict)  # vertices and seconds

    def find(self, trials: Iterable[Trial], tell: Callable[[str], None]) -> Failure | None:
        """The run in progress at the end of the budget still gets its whole time limit."""
        end = time.monotonic() + (self.limits.seconds or math.inf)
        for trial in trials:
            case, left = trial.case, end - time.monotonic()
            if self.passed and (
                left <= 0 or self.passed.total() >= (self.limits.cases or math.inf)
            ):
                break
            limit = self.limits.limit(case)
            if self._expected(trial, 2) > (left / 4 if self.limits.seconds else limit):
                self.skipped += 1
                continue
            tell(f"{self.passed.total():,} passed; {trial.family}, {case.vertices:,} vertices")
            try:
                self._record(trial, self.ask(case, limit))
            except Finding as finding:
                excused = not self.limits.timeout and self._expected(trial, 3) > limit / 2
                if finding.kind != HANG or not excused:
                    return Failure(trial, finding, case.vertices)
                self.skipped += 1
                self._pace[trial.family] = case.vertices - 1, limit
        return None

    def _record(self, trial: Trial, seconds: float) -> None:
        n = trial.case.vertices
        self.passed[trial.family] += 1
        self.largest, self._start_up = max(self.largest, n), min(self._start_up, seconds)
        if n >= self._pace.get(trial.family, (1, 0))[0]:
            self._pace[trial.family] = n, seconds

    def _expected(self, trial: Trial, power: int) -> float:
        """Seconds beyond the start-up. Up to 200 vertices, every program is held to its limit."""
        n = trial.case.vertices
        known, seconds = self._pace.get(trial.family, (n, 0))
        if n <= 200 or not seconds:
            return 0
        return (seconds - self._start_up) * math.pow(n / max(known, 100), power)

    def shrunk(self, failure: Failure, tell: Callable[[str], None]) -> Failure:
        """A hang is shrunk under a short limit, and then confirmed under the full one."""
        end, hangs = time.monotonic() + self.limits.shrink_seconds, failure.finding.kind == HANG
        best, steps = failure, list[Case]()

        def fails(case: Case, hurry: bool = hangs) -> bool:
            nonlocal best
            case = self.scope.arrange(case)
            limit = self.limits.limit(case)
            try:
                self.ask(case, min(limit, 4 * self._start_up + 0.2) if hurry else limit)
            except Finding as finding:
                if finding.kind == failure.finding.kind:
                    best = replace(best, trial=replace(best.trial, case=case), finding=finding)
                    steps.append(case)
                    tell(f"shrinking a failure: {case.vertices:,} vertices")
                    return True
            return False

        shrink(failure.trial.case, fails, lambda: time.monotonic() >= end)
        if not hangs:
            return best
        # What hangs for the short limit may only be slow. Then bisect for one that really hangs.
        best, suspects = failure, list(steps)
        for attempt in range(4):
            place = len(suspects) // 2 if attempt else len(suspects) - 1
            if suspects:
                really = fails(suspects[place], hurry=False)
                suspects = suspects[place + 1 :] if really else suspects[:place]
        return best
