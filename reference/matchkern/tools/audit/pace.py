"""How long a program has taken on each family, and what to expect of it from that."""

import math
from dataclasses import dataclass, field
from statistics import median
from typing import NamedTuple

from matchkern.families.case import Case

from .trials import Trial

ALWAYS_TRIED = 200  # Up to this many vertices, every program is held to its time limit.
STANDS_OUT = 10  # times the other families' time
NOTICEABLE = 0.05  # seconds


class Run(NamedTuple):
    vertices: int
    edges: int
    seconds: float

    def growth(self, case: Case) -> float:
        return max(case.vertices / max(self.vertices, 1), len(case.edges) / max(self.edges, 1))


@dataclass
class Pace:
    start_up: float = math.inf  # the quickest answer so far
    # For each family, and each power of two as a size, the slowest answer.
    _runs: dict[str, dict[int, Run]] = field(default_factory=dict)
    _overruns: dict[str, Run] = field(default_factory=dict)

    def answered(self, trial: Trial, seconds: float) -> Run:
        run = Run(trial.case.vertices, len(trial.case.edges), seconds)
        runs, size = self._runs.setdefault(trial.family, {}), run.vertices.bit_length()
        if size not in runs or seconds > runs[size].seconds:
            runs[size] = run
        self.start_up = min(self.start_up, seconds)
        return run

    def overran(self, trial: Trial, limit: float) -> None:
        self._overruns[trial.family] = Run(trial.case.vertices - 1, len(trial.case.edges), limit)

    def work(self, run: Run) -> float:
        """Its seconds beyond the start-up."""
        return run.seconds - self.start_up

    def expected(self, trial: Trial, power: int) -> float:
        """The work, if it grows with this power from the family's largest graph so far."""
        n, runs = trial.case.vertices, self._runs.get(trial.family)
        if n <= ALWAYS_TRIED or not runs:
            return 0
        known = self._overruns.get(trial.family) or max(runs.values())
        return self.work(known) * math.pow(n / max(known.vertices, 100), power)

    def others(self, family: str, vertices: int) -> float | None:
        """The median seconds of the other families at about this size, or at the next larger."""
        nearest = [
            min(large).seconds
            for name, runs in self._runs.items()
            if name != family
            and (large := [run for run in runs.values() if run.vertices >= 0.6 * vertices])
        ]
        return median(nearest) if len(nearest) > 1 else None

    def suspect(self, family: str) -> Run | None:
        """If the family is far slower than the others, the answer to grow its graphs from."""
        if not (runs := self._runs.get(family, {}).values()):
            return None
        if family in self._overruns and self._stands_out(family, self._overruns[family]):
            return max(runs)
        slowest = max(runs, key=lambda run: run.seconds)
        return slowest if self._stands_out(family, slowest) else None

    def _stands_out(self, family: str, run: Run) -> bool:
        if self.work(run) < max(NOTICEABLE, self.start_up / 2):
            return False
        others = self.others(family, run.vertices)
        return others is not None and self.work(run) > STANDS_OUT * (others - self.start_up)
