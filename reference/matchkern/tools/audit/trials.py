"""Which graphs an audit tries, and in which order. The seed fixes both."""

from collections.abc import Iterator
from itertools import combinations, count, cycle, islice
from random import Random
from typing import NamedTuple

from matchcheck.core.bounds import size_bound
from matchkern import solvers
from matchkern.families.case import Case
from matchkern.families.oversized import above_bound
from matchkern.families.traps import KNOWN_FAULTS, TRAPS, Trap, lured, plain, small_random

from .scope import MAX_VERTICES, Scope, adjacency, sides

# Exponential time shows on these, before a program that is slow to start has used up its budget.
OPENING = (("long path", 190), ("medley", 170), ("dead ends", 192))
SIZES = (20, 160, 700, 3000)  # the first rounds; each tries every family
LARGER = (12_000, MAX_VERTICES)  # later, and only these families:
CHEAP = ("mostly isolated", "long path", "long path without pendants")
ONE_SIDED = ("dead ends",)  # These trap a bipartite code only from the side that it searches from.

SMALL = 60  # The vertices of a small graph, at most.
SMALL_TRAPS = [name for name in TRAPS if name != "dense"]
SMALL_RUN = 10  # small graphs between two others, after the first rounds
RUNS_IN_BATCH = range(60, 1001, 2)  # They lengthen, so that a slow program meets larger graphs too.
# After so many small graphs of a batch, each is followed by relatives, which need no solving.
WITHOUT_RELATIVES, RELATIVES = 10_000, 3
DROPPED = 0.1  # the chance that a relative lacks an unmatched edge

OVERSIZED = "above the bound"  # the family that comes with modulators
MOST_K, MOST_VERTICES, MOST_EDGES = 4, 5000, 30_000  # of a bound that it is drawn above
GROWING = (*TRAPS, OVERSIZED)  # the families that `of_family` draws at any size

_TRIANGLE, _PENTAGON = [(0, 1), (1, 2), (0, 2)], [(v, (v + 1) % 5) for v in range(5)]
CLASSICS = (
    plain(0, []),
    plain(1, []),
    plain(2, [(0, 1)]),
    plain(3, [(1, 2)]),
    plain(3, _TRIANGLE),
    plain(4, [(0, 1), (0, 2), (0, 3)]),
    Trap(4, [(1, 2)], [(0, 1), (2, 3)]),
    plain(4, [(0, 1), (1, 2), (2, 3), (0, 3)]),
    plain(5, _PENTAGON),
    plain(5, combinations(range(5), 2)),
    Trap(6, [(1, 2), (4, 5)], [(0, 1), (0, 2), (2, 5), (3, 4), (3, 5)]),  # two triangles, joined
    plain(7, [(u, v) for u in range(3) for v in range(3, 7)]),
)


class Trial(NamedTuple):
    family: str
    case: Case  # its edges are in the order and direction in which they are handed over
    size: int | None = None  # ν, where it is known; it has not been verified


def small_trials(scope: Scope, rng: Random) -> Iterator[Trial]:
    """An endless stream of plain random graphs, with a small trap after every four."""
    while True:
        for _ in range(4):
            case = small_random(rng)
            if not scope.min_vertices <= case.vertices <= scope.max_vertices:
                case = small_random(rng, scope.clamp(case.vertices))
            yield Trial("small random", scope.fit(case, rng))
        family, size = rng.choice(SMALL_TRAPS), rng.randint(6, SMALL // 2)
        yield from of_family(family, size, scope, rng, rng.random() < 0.7)


def solved_trials(scope: Scope, rng: Random) -> Iterator[Trial]:
    """The same with their ν, for a batch."""
    for number, trial in enumerate(small_trials(scope, rng)):
        family, case, _ = trial
        if case.vertices > SMALL:
            yield trial
            continue
        simple = Case.of(case.vertices, case.edges) if scope.loops or scope.repeats else case
        mate = solvers.maximum_matching(adjacency(simple)).mate
        size = (len(mate) - mate.count(solvers.FREE)) // 2
        yield Trial(family, case, size)
        for _ in range(RELATIVES if number >= WITHOUT_RELATIVES else 0):
            yield Trial(family, scope.arrange(_relative(case, mate, rng)), size)


def _relative(case: Case, mate: list[int], rng: Random) -> Case:
    """Other numbers, another order, and a few edges fewer. The matching stays, and so does ν."""
    random = rng.random  # Sorting by this is quicker than `shuffle`.
    name = sorted(range(case.vertices), key=lambda _: random())
    edges = [(name[u], name[v]) for u, v in case.edges if mate[u] == v or random() > DROPPED]
    return Case(case.vertices, tuple(sorted(edges, key=lambda _: random())))


def trials(scope: Scope, seed: int, batch: Iterator[Trial] | None = None) -> Iterator[Trial]:
    """An endless stream: every family at growing sizes, and then at random ones.

    Runs of small graphs stand between the latter. A `batch` brings its own; as they cost no start
    of a program, its runs are longer and begin at once. If the program is given modulators, graphs
    above its bound come first, and then between all others.
    """
    rng, small = Random(f"audit {seed}"), batch or small_trials(scope, Random(f"small {seed}"))
    oversized = _oversized_trials(scope, Random(f"oversized {seed}"))
    yield from islice(oversized, 2)  # even if the program is so slow that little else is tried
    classics = [Case(trap.vertices, (*trap.decoy, *trap.others)) for trap in CLASSICS]
    for case in (*classics, *KNOWN_FAULTS.values()):
        if case.vertices >= scope.min_vertices:
            yield Trial("classic", scope.fit(case, rng))
    yield from islice(oversized, MOST_K)
    for family, size in _first_rounds(scope.max_vertices):
        yield from of_family(family, size, scope, rng)
        yield from islice(oversized, 1)
        yield from islice(small, RUNS_IN_BATCH[0] if batch else 0)
    runs = iter(RUNS_IN_BATCH)
    for family, size, with_decoy in _later_rounds(rng):
        yield from of_family(family, size, scope, rng, with_decoy)
        yield from islice(oversized, 1)
        long_run = batch and not scope.modulator
        yield from islice(small, next(runs, RUNS_IN_BATCH[-1]) if long_run else SMALL_RUN)


def of_family(
    family: str, size: int, scope: Scope, rng: Random, with_decoy: bool = True
) -> Iterator[Trial]:
    """A graph of about that size, and the same with its sides swapped where that matters."""
    if scope.modulator and family == OVERSIZED:
        k = max(1, sum(vertices <= size for vertices in _bounds(scope)))
        yield Trial(family, scope.fit(above_bound(rng.randint, scope.modulator, k, size), rng))
        return
    trap = TRAPS[family](rng, max(scope.clamp(size), 2))
    trap = trap if with_decoy else plain(trap.vertices, trap.decoy + trap.others)
    yield Trial(family, case := scope.fit(lured(trap, rng), rng))
    if scope.bipartite and family in ONE_SIDED:
        n, left = case.vertices, sides(case).count(0)
        swapped = tuple(((u - left) % n, (v - left) % n) for u, v in case.edges)
        yield Trial(family, scope.arrange(Case(n, swapped)))


def _bounds(scope: Scope) -> list[int]:
    """The bound's vertices at k = 1, 2 and so on, while a graph can well be above them."""
    if not scope.modulator:
        return []
    most = min(MOST_VERTICES, scope.max_vertices - 1)
    bounds = (size_bound(scope.modulator, k) for k in range(1, MOST_K + 1))
    return [vertices for vertices, edges in bounds if vertices <= most and edges <= MOST_EDGES]


def _oversized_trials(scope: Scope, rng: Random) -> Iterator[Trial]:
    for size in cycle(_bounds(scope)):
        yield from of_family(OVERSIZED, size, scope, rng)


def _first_rounds(most: int) -> Iterator[tuple[str, int]]:
    yield from OPENING
    for size in SIZES:
        yield from ((family, size) for family in TRAPS)
    for size in (*LARGER, most) if most > MAX_VERTICES else LARGER:
        yield from ((family, size) for family in CHEAP)


def _later_rounds(rng: Random) -> Iterator[tuple[str, int, bool]]:
    for turn in count():
        for family in TRAPS:
            top = SIZES[-1] if turn % 8 == 7 else SIZES[turn % 3]
            yield "medley", rng.randint(40, 200), True
            yield family, rng.randint(4, top), rng.random() < 0.7
