"""How a batch spends its cases: on graphs above the bound, then on drawing and pursuing others."""

import operator
from collections.abc import Callable, Iterable
from contextlib import suppress
from itertools import count, islice
from random import Random

from matchcheck.core.bounds import size_bound
from matchcheck.core.errors import InputError
from matchkern.families.case import Case
from matchkern.families.edits import edited, other_partners
from matchkern.families.oversized import above_bound
from matchkern.families.shrinking import shrink
from matchkern.pipeline import WITH_MODULATOR

from . import tally as tallies
from .formulas import BadFormula
from .generators import Family, Recipe, families
from .subject import Fault, Run, Subject, judge

OVERSIZED_K = 3  # Beyond it, a graph above the bound of `fvs` has over 20,000 vertices.
OVERSIZED = 30  # for each k, one case in so many is above the bound
OVERSIZED_WORK = 40  # or fewer: they get so many vertices and edges for each case of the batch
ROUND = 150  # graphs are drawn before the best of them are taken further
VARIATIONS, THINNING, PARTNERS = 200, 300, 50  # tries on a doubtful graph
STARTS = 4  # of the drawn graphs with the largest kernels are doubled
LARGE = 2_000  # vertices and edges; a larger graph is not doubled in passing
HUGE = 150_000  # nor is one of this size ever
CLIMB = 1_000_000  # vertices and edges, summed over the tries of one climb


class _Over(Exception):
    """The cases are spent, or one has failed."""


class Hunt:
    def __init__(self, subject: Subject, seed: str, cases: int) -> None:
        self.subject, self.seed, self.cases = subject, seed, cases
        self.rng = Random(seed)
        self.given = subject.kernel in WITH_MODULATOR
        self.tally = tallies.empty()
        self.failure: tuple[Case, Fault] | None = None

    def for_faults(self, max_k: int) -> None:
        kinds, rng = families(self.subject.kernel), self.rng
        with suppress(_Over):
            for k in range(1, min(max_k, OVERSIZED_K) + 1):
                self._try_oversized(k)
            while True:
                ks = (max(rng.randint(0, max_k), rng.randint(0, max_k)) for _ in range(ROUND))
                drawn = self._draw(kinds, ks)
                fullest = max(drawn, key=lambda recipe: _fullness(drawn[recipe]))
                self._double(fullest, lambda run: [each.size for each in run.measures], LARGE)
                if doubtful := [recipe for recipe, run in drawn.items() if run.doubt]:
                    self._pursue(doubtful)

    def for_size(self, k: int) -> None:
        """Climb to a large kernel for this k: by doubling, by varying the recipe, and by edits."""

        def size(run: Run) -> int:
            return run.measures[0].size if run.measures and run.parameter == k else -1

        with suppress(_Over):
            if 1 <= k <= OVERSIZED_K:
                self._try_oversized(k)
            drawn = self._draw(families(self.subject.kernel), [k] * (self.cases // 4 + 1))
            starts = sorted(drawn, key=lambda recipe: -size(drawn[recipe]))[:STARTS]
            grown = {each: self._double(each, lambda run: [size(run)], HUGE) for each in starts}
            recipe = max(grown, key=lambda each: size(grown[each][1]))
            scale, best = grown[recipe]
            spent = 0
            for _ in range(self.cases // 4):
                case = (other := recipe.varied(self.rng)).wrapped(scale)
                if (spent := spent + case.vertices + len(case.edges)) > CLIMB:
                    break
                if size(run := self._try(case)) >= size(best):
                    recipe, best = other, run
            above = 2 * size_bound(self.subject.kernel, k)[0]
            scale, best = self._double(recipe, lambda run: [size(run)], HUGE, above)
            case = recipe.wrapped(scale)
            for _ in range(CLIMB // (case.vertices + len(case.edges) + 1)):
                if size(run := self._try(changed := edited(case, self.rng))) >= size(best):
                    case, best = changed, run
            while True:  # The cases that are left go to small graphs.
                self._draw(families(self.subject.kernel), [k])

    def simplest(self, case: Case, fault: Fault, max_k: int) -> tuple[Case, Fault]:
        """Draw for a like fault with a smaller X or fewer vertices. Shrinking seldom lowers k."""
        for _ in range(2 * ROUND):
            family, k = self.rng.choice(families(self.subject.kernel)), self.rng.randint(0, max_k)
            other = Recipe.drawn(family, k, self.rng).wrapped(1)
            if (len(other.modulator), other.vertices) < (len(case.modulator), case.vertices):
                found = self.run(other).fault
                if found and found.kind == fault.kind:
                    case, fault = other, found
        return case, fault

    def run(self, case: Case, verify: bool = True) -> Run:
        return judge(self.subject, case.graph(), self.modulator(case), verify)

    def modulator(self, case: Case) -> frozenset[int] | None:
        return case.modulator if self.given else None

    def _try(self, case: Case, verify: bool = True) -> Run:
        """An edit can spoil the modulator. That costs no case, and gives an empty run."""
        if self.tally["cases"] == self.cases:
            raise _Over
        try:
            run = self.run(case, verify)
        except BadFormula:
            raise
        except InputError:
            return Run(None)
        self.tally["cases"] += 1
        tallies.record(self.tally, self.subject, case, self.given, run)
        if run.fault:
            self.failure = case, run.fault
            raise _Over
        return run

    def _try_oversized(self, k: int) -> None:
        """Graphs on which an idle rule shows. They can be large, so the verifier is not asked."""
        rng, work = Random(f"{self.seed} {k}"), OVERSIZED_WORK * self.cases
        for _ in range(self.cases // OVERSIZED):
            case = above_bound(rng.randint, self.subject.kernel, k)
            self._try(case, verify=False)
            work -= case.vertices + len(case.edges)
            if work < 0:
                break

    def _draw(self, kinds: list[Family], ks: Iterable[int]) -> dict[Recipe, Run]:
        recipes = (Recipe.drawn(self.rng.choice(kinds), k, self.rng) for k in ks)
        return {each: self._try(each.wrapped(1)) for each in recipes}

    def _double(
        self, recipe: Recipe, sizes: Callable[[Run], list[int]], limit: int, least: int = 0
    ) -> tuple[int, Run]:
        """Double the scale until no size grows, and the graph has at least `least` vertices.

        Return the last scale at which a size grew, with its run.
        """
        case, scale = recipe.wrapped(1), 1
        best = scale, self._try(case)
        while case.vertices + len(case.edges) <= limit:
            before, scale = case.vertices, 2 * scale
            run = self._try(case := recipe.wrapped(scale))
            if any(map(operator.gt, sizes(run), sizes(best[1]))):
                best = scale, run
            elif not before < case.vertices < least:
                break
        return best

    def _pursue(self, recipes: list[Recipe]) -> None:
        """The verifier rejects a step, yet ν holds. Take away what may have made up for the step.

        The recipes vary, and each new one that is rejected joins them. Then a small graph loses all
        that the rejection can do without, and the vertices of X are offered other partners.
        """

        def doubtful(case: Case) -> bool:
            return bool(self._try(recipe.family.wrap(case)).doubt)

        for _ in range(VARIATIONS):
            recipe = self.rng.choice(recipes).varied(self.rng)
            if doubtful(recipe.at(1)):
                recipes.append(recipe)
        recipe = min(self.rng.choices(recipes, k=5), key=lambda each: each.at(1).vertices)
        case, tries = recipe.at(1), count()
        k = len(case.modulator)
        case = shrink(
            case,
            lambda smaller: len(smaller.modulator) == k and doubtful(smaller),
            lambda: next(tries) >= THINNING,
        )
        for changed in islice(other_partners(case), PARTNERS):
            doubtful(changed)


def _fullness(run: Run) -> float:
    return max((each.size / max(each.bound, 1) for each in run.measures), default=0)
