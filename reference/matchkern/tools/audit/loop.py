"""The loop of an audit: try graphs, and tell a slow program from one whose time explodes."""

import math
import time
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import chain
from random import Random

from matchcheck.core.errors import InputError
from matchkern.families.traps import TRAPS

from .judge import HANG, Finding, Question
from .pace import NOTICEABLE, Pace, Run
from .scope import Scope
from .trials import GROWING, Trial, of_family

# Hands a graph to an implementation with a time limit. Returns its seconds, or raises a Finding.
Ask = Callable[[Trial, float], float]

# Time explodes if it grows by more than MARGIN times the POWER of the growth in size.
MARGIN, POWER, LEAST_GROWTH = 3, 4, 1.3
PROBES = 3  # graphs of the larger size, since not every graph of a family is hard
HUNG = 10  # A killed run is a hang if its limit was so many times what its growth called for.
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
    limit: float  # the seconds that the program had
    out_of_time: bool = False  # Shrinking did not finish.
    recurs: bool | None = None  # after a fresh start; None if that was not tried
    earlier: Sequence[Question] = ()  # what a batch must be asked first, for it to recur


@dataclass
class Loop:
    """A slow program is not a wrong one, so sizes that it cannot manage in time are left out.

    What it can manage follows from the growth that was measured on the family. Only a graph that
    was never sent is skipped: a run that had to be killed is a hang, or else undecided. A family
    that is far slower than the others is probed, so that no explosion hides behind the skipping.
    """

    ask: Ask
    scope: Scope
    limits: Limits
    seed: int = 0
    tell: Callable[[str], None] = lambda _: None
    clock: Callable[[], float] = time.monotonic
    restart: Callable[[], None] = lambda: None  # makes a batch forget the graphs so far
    pace: Pace = field(default_factory=Pace)
    passed: Counter[str] = field(default_factory=Counter)  # by family
    skipped: Counter[str] = field(default_factory=Counter)  # by family
    failed: Counter[str] = field(default_factory=Counter)  # by kind
    undecided: list[Failure] = field(default_factory=list)
    largest: int = 0
    _asked: int = 0
    _end: float = math.inf
    _probed: set[Run] = field(default_factory=set)

    def failures(self, trials: Iterable[Trial]) -> Iterator[Failure]:
        """The first of each kind. The run in progress at the end of the budget may finish."""
        self._end, skips = self.clock() + (self.limits.seconds or math.inf), 0
        for trial in self._in_steps(trials):
            if self._is_over() or skips > MOST_SKIPS:
                return
            if not (trial.case.edges or self.scope.edgeless):
                continue
            skips = skips + 1 if self._is_too_large(trial) else 0
            if skips:
                self.skipped[trial.family] += 1
            elif failure := self._try(trial):
                yield failure
            if trial.family in TRAPS:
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
        return self._asked > 0 and (
            self.clock() >= self._end or self._asked >= (self.limits.cases or math.inf)
        )

    def _is_too_large(self, trial: Trial) -> bool:
        if self.limits.timeout or self.pace.is_due(trial):
            return False
        return self._is_hopeless(trial) or not self._is_safe(trial)

    def _is_hopeless(self, trial: Trial) -> bool:
        """Even at best, it would take too much of its limit or of the budget."""
        left, limit = self._end - self.clock(), self.limits.limit(trial.case.vertices)
        return self.pace.expected(trial, unmeasured=1) > min(left / 4, limit / 2)

    def _is_safe(self, trial: Trial) -> bool:
        """It would be in time even if the growth were a power steeper, or cubic if unmeasured."""
        expected = self.pace.expected(trial, unmeasured=3, steeper=1)
        return expected <= self.limits.limit(trial.case.vertices) / 2

    def _in_steps(self, trials: Iterable[Trial]) -> Iterator[Trial]:
        """Before a graph that is neither safe nor hopeless, smaller ones that tell which it is."""
        for trial in trials:
            while self._is_too_large(trial) and (step := self._step_towards(trial)):
                before = self.pace.reached(trial.family)
                yield step
                if self.pace.reached(trial.family) == before:
                    break
            yield trial

    def _step_towards(self, trial: Trial) -> Trial | None:
        if trial.family not in GROWING or self._is_hopeless(trial):
            return None
        size, reached = trial.case.vertices, max(self.pace.reached(trial.family), 1)
        while (size := math.isqrt(size * reached)) >= 1.5 * reached:
            rng = Random(f"step {self.seed} {trial.family} {size}")
            step = next(of_family(trial.family, size, self.scope, rng))
            if not self._is_too_large(step):
                return step
        return None

    def _ask(self, trial: Trial, limit: float) -> Run | Finding:
        n = trial.case.vertices
        if trial.family != "small random" or self._asked % 100 == 0:
            self.tell(f"{self._asked:,} tried; {trial.family}, n = {n:,}")
        self._asked += 1
        try:
            seconds = self.ask(trial, limit)
        except Finding as finding:
            return finding
        self.passed[trial.family] += 1
        self.largest = max(self.largest, n)
        return self.pace.answered(trial, seconds)

    def _if_new(self, failure: Failure) -> Failure | None:
        self.failed[failure.finding.kind] += 1
        return failure if self.failed[failure.finding.kind] == 1 else None

    def _try(self, trial: Trial) -> Failure | None:
        limit = self.limits.limit(trial.case.vertices)
        if HANG in self.failed:  # Another one would be no news, and is not worth the wait.
            limit = min(limit, 4 * self.pace.start_up + limit / 10)
        if isinstance(finding := self._ask(trial, limit), Run):
            return None
        failure = Failure(trial, finding, trial.case.vertices, limit)
        if finding.kind == HANG and self._may_be_slow(trial, limit):
            self.undecided.append(failure)
            self.pace.overran(trial, limit)
            return None
        return self._if_new(failure)

    def _may_be_slow(self, trial: Trial, limit: float) -> bool:
        if self.limits.timeout or self.pace.is_due(trial) or HANG in self.failed:
            return False
        expected = self.pace.expected(trial, unmeasured=2)
        return not self.pace.reached(trial.family) or HUNG * expected > limit

    def _probe(self, family: str) -> Iterator[Failure]:
        """Grow a suspect just so far that a polynomial time would still be within the limit."""
        suspect = self.pace.suspect(family)
        if not suspect or suspect in self._probed or HANG in self.failed:
            return
        self._probed.add(suspect)
        work, limit = max(self.pace.work(suspect), NOTICEABLE), self.limits.limit(suspect.vertices)
        size = round(suspect.vertices * max((limit / MARGIN / work) ** (1 / POWER), LEAST_GROWTH))
        rng = Random(f"probe {self.seed} {family} {size}")
        for trial in chain(*(of_family(family, size, self.scope, rng) for _ in range(PROBES))):
            growth = suspect.growth(trial.case.vertices, len(trial.case.edges))
            due = self.pace.start_up + MARGIN * work * max(growth, LEAST_GROWTH) ** POWER
            if self._is_over() or growth <= 1 or due > 10 * limit:
                continue
            allowed = self.limits.timeout or max(due, self.limits.limit(trial.case.vertices))
            if isinstance(outcome := self._ask(trial, allowed), Finding):
                if failure := self._if_new(Failure(trial, outcome, trial.case.vertices, allowed)):
                    yield failure
                return
            self._probed.add(outcome)
            if outcome.seconds > suspect.seconds:
                return
