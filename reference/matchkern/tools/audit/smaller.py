"""From a failure to a small one of the same kind."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import islice
from random import Random

from matchkern.families.shrinking import shrink
from matchkern.families.traps import TRAPS

from .judge import HANG, Finding
from .loop import Failure, Loop
from .trials import SMALL, Trial, of_family, small_trials

SMALL_GRAPHS = 2000  # at most so many are tried before a large graph is cut
CONFIRMATIONS = 4


def shrunk(loop: Loop, failure: Failure, look_again: bool = True) -> Failure:
    """Look among small graphs for up to half of the time, and then cut the best one down.

    Cutting alone stalls where a fault needs all of a large graph, though it is no rare one.
    """
    search, rng = _Search(loop, failure), Random(f"smaller {loop.seed}")
    half = loop.limits.shrink_seconds / 2
    end = loop.clock() + 2 * half
    if look_again:
        search.take_first(_growing(loop, failure.trial, rng), end - half, hurry=False)
        search.take_first(islice(small_trials(loop.scope, rng), SMALL_GRAPHS), end - half)
    start = search.best.trial
    shrink(
        start.case,
        lambda case: search.take(Trial(start.family, loop.scope.arrange(case))),
        lambda: loop.clock() >= end,
    )
    out_of_time = loop.clock() >= end
    return replace(search.confirmed(), out_of_time=out_of_time)


def _growing(loop: Loop, trial: Trial, rng: Random) -> Iterator[Trial]:
    """The trial's own family, up to half of its size."""
    size = 12
    while trial.family in TRAPS and size <= trial.case.vertices / 2:
        yield from of_family(trial.family, size, loop.scope, rng)
        size += size // 2


class _Search:
    """A hang is looked for under a short limit, and then confirmed under the full one."""

    def __init__(self, loop: Loop, failure: Failure) -> None:
        self.loop = loop
        self.steps = [failure]  # ever smaller; only the first is confirmed

    @property
    def best(self) -> Failure:
        return self.steps[-1]

    def _fails(self, trial: Trial, hurry: bool) -> Failure | None:
        loop = self.loop
        limit = loop.limits.limit(trial.case.vertices)
        short = 4 * loop.pace.start_up + 2 * loop.pace.expected(trial, unmeasured=1) + 0.2
        if not (trial.case.edges or loop.scope.edgeless):
            return None
        try:
            seconds = loop.ask(trial, min(limit, short) if hurry else limit)
            loop.pace.start_up = min(loop.pace.start_up, seconds)
        except Finding as finding:
            if finding.kind == self.best.finding.kind:
                return replace(self.best, trial=trial, finding=finding, limit=limit)
        return None

    def take(self, trial: Trial, hurry: bool = True) -> bool:
        self.loop.tell(f"shrinking a failure: n = {self.best.trial.case.vertices:,}")
        if trial.case.vertices < self.loop.scope.min_vertices:
            return False
        hurry = hurry and self.best.finding.kind == HANG
        if failure := self._fails(trial, hurry):
            self.steps = [*self.steps, failure] if hurry else [failure]
        return failure is not None

    def take_first(self, trials: Iterable[Trial], end: float, hurry: bool = True) -> None:
        n = self.best.trial.case.vertices
        for trial in trials if n > max(SMALL, self.loop.scope.min_vertices) else ():
            if self.loop.clock() >= end or (trial.case.vertices < n and self.take(trial, hurry)):
                return

    def confirmed(self) -> Failure:
        """What overruns the short limit may only be slow. Bisect for a step that really hangs."""
        best, *suspects = self.steps
        for attempt in range(CONFIRMATIONS):
            place = len(suspects) // 2 if attempt else len(suspects) - 1
            if suspects:
                self.loop.restart()
                really = self._fails(suspects[place].trial, hurry=False)
                best = replace(really, recurs=True) if really else best
                suspects = suspects[place + 1 :] if really else suspects[:place]
        return best
