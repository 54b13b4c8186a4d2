"""Which graphs an audit tries, and in which order. The seed fixes both."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import combinations, count, islice
from random import Random

from matchcheck.core.errors import InputError
from matchkern.families.case import Case
from matchkern.families.traps import KNOWN_FAULTS, TRAPS, Edge, Trap, lured, plain, small_random

MAX_VERTICES = 70_000  # past 16 bits
# Exponential time shows on these, before a program that is slow to start has used up its budget.
OPENING = (("long path", 190), ("medley", 170), ("dead ends", 192))
SIZES = (20, 160, 700, 3000)  # the first rounds; each tries every family
LARGER = (12_000, MAX_VERTICES)  # later, and only these families:
CHEAP = ("mostly isolated", "long path", "long path without pendants")
ONE_SIDED = ("dead ends",)  # These trap a bipartite code only from the side that it searches from.
SMALL = 60  # The vertices of a small graph, at most.
SMALL_RUN, SMALL_RUN_IN_BATCH = 10, 60  # small graphs between two others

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


@dataclass(frozen=True)
class Trial:
    family: str
    case: Case  # its edges are in the order and direction in which they are handed over


@dataclass(frozen=True)
class Scope:
    """The graphs that an implementation claims to handle."""

    bipartite: bool = False
    loops: bool = False
    repeats: bool = False
    max_vertices: int = MAX_VERTICES
    min_vertices: int = 0
    edgeless: bool = True  # METIS accepts no graph without an edge

    def __post_init__(self) -> None:
        for limit in (self.min_vertices, self.max_vertices):
            if type(limit) is not int or limit < 0:
                raise InputError(f"a size limit is an integer from 0 up, not {limit!r}")
        if self.min_vertices > self.max_vertices:
            raise InputError(
                f"no graph has at least {self.min_vertices:,} vertices "
                f"and at most {self.max_vertices:,}"
            )
        if not self.edgeless and self.max_vertices < 2:
            raise InputError("METIS needs an edge, and so at least 2 vertices")
        if self.bipartite and self.loops:
            raise InputError("a bipartite graph has no loops")

    def admits(self, case: Case) -> bool:
        return self.misfit(case) is None

    def misfit(self, case: Case) -> str | None:
        """What puts a graph out of the scope, in the words of the command line."""
        proper = [(min(edge), max(edge)) for edge in case.edges if edge[0] != edge[1]]
        if case.vertices > self.max_vertices:
            return f"has {case.vertices:,} vertices, and --max-vertices is {self.max_vertices:,}"
        if case.vertices < self.min_vertices:
            return f"has {case.vertices:,} vertices, and --min-vertices is {self.min_vertices:,}"
        if not self.edgeless and not proper:
            return "has no edge, which METIS needs"
        if not self.loops and len(proper) < len(case.edges):
            return "has a loop, which needs --loops"
        if not self.repeats and len(set(proper)) < len(proper):
            return "lists an edge twice, which needs --repeats"
        if self.bipartite and _bipartite_part(case) != case:
            return "is not bipartite"
        return None

    def clamp(self, size: int) -> int:
        return min(max(size, self.min_vertices), self.max_vertices)

    def arrange(self, case: Case) -> Case:
        """In a bipartite graph the left side comes first, in the numbers and in each edge."""
        if not self.bipartite:
            return case
        order = sorted(range(case.vertices), key=sides(case).__getitem__)
        name = dict(zip(order, range(case.vertices), strict=True))
        ends = ((name[u], name[v]) for u, v in case.edges)
        return Case(case.vertices, tuple((min(edge), max(edge)) for edge in ends))


def sides(case: Case) -> list[int]:
    """A breadth-first colouring with 0 and 1, which does not change when `arrange` sorts by it."""
    neighbours, side = case.graph().neighbours, dict[int, int]()
    isolated_side = 0
    for root in range(case.vertices):
        queue = [] if root in side else [root]
        isolated_side |= side.setdefault(root, 0 if neighbours[root] else isolated_side)
        for v in queue:
            fresh = [u for u in neighbours[v] if u not in side]
            side.update(dict.fromkeys(fresh, 1 - side[v]))
            queue += fresh
    return [side[v] for v in range(case.vertices)]


def _bipartite_part(case: Case) -> Case:
    side = sides(case)
    return Case(case.vertices, tuple((u, v) for u, v in case.edges if side[u] != side[v]))


def trials(scope: Scope, seed: int, batch: bool = False) -> Iterator[Trial]:
    """An endless stream: every family at growing sizes, and then at random ones.

    Runs of small graphs stand between the latter. In a batch, where a graph costs no start of a
    program, the runs are longer and begin at once.
    """
    rng, small = Random(f"audit {seed}"), small_trials(scope, Random(f"small {seed}"))
    classics = [Case(trap.vertices, (*trap.decoy, *trap.others)) for trap in CLASSICS]
    for case in (*classics, *KNOWN_FAULTS.values()):
        if case.vertices >= scope.min_vertices:
            yield Trial("classic", _fit(case, scope, rng))
    for family, size in _first_rounds(scope.max_vertices):
        yield from of_family(family, size, scope, rng)
        yield from islice(small, SMALL_RUN_IN_BATCH if batch else 0)
    for family, size, with_decoy in _later_rounds(rng):
        yield from of_family(family, size, scope, rng, with_decoy)
        yield from islice(small, SMALL_RUN_IN_BATCH if batch else SMALL_RUN)


def small_trials(scope: Scope, rng: Random) -> Iterator[Trial]:
    """An endless stream of plain random graphs, with a small trap after every four."""
    while True:
        for _ in range(4):
            case = small_random(rng)
            if (n := scope.clamp(case.vertices)) != case.vertices:
                case = small_random(rng, n)
            yield Trial("small random", _fit(case, scope, rng))
        family = rng.choice([name for name in TRAPS if name != "dense"])
        yield from of_family(family, rng.randint(6, SMALL // 2), scope, rng, rng.random() < 0.7)


def of_family(
    family: str, size: int, scope: Scope, rng: Random, with_decoy: bool = True
) -> Iterator[Trial]:
    """A graph of about that size, and the same with its sides swapped where that matters."""
    trap = TRAPS[family](rng, max(scope.clamp(size), 2))
    trap = trap if with_decoy else plain(trap.vertices, trap.decoy + trap.others)
    yield Trial(family, case := _fit(lured(trap, rng), scope, rng))
    if scope.bipartite and family in ONE_SIDED:
        n, left = case.vertices, sides(case).count(0)
        swapped = tuple(((u - left) % n, (v - left) % n) for u, v in case.edges)
        yield Trial(family, scope.arrange(Case(n, swapped)))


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


def _fit(case: Case, scope: Scope, rng: Random) -> Case:
    """Too large a graph is cut, and too small a one gets isolated vertices."""
    if (n := scope.clamp(case.vertices)) != case.vertices:
        case = Case(n, tuple(edge for edge in case.edges if max(edge) < n))
    edges = list((_bipartite_part(case) if scope.bipartite else case).edges)
    extra: list[Edge] = []
    if scope.repeats and edges:
        again = rng.choices(edges, k=rng.randint(0, min(len(edges), 200)))
        extra += (rng.choice([(u, v), (v, u)]) for u, v in again)
    if scope.loops and n:
        extra += ((v, v) for v in rng.sample(range(n), rng.randint(0, min(n, 200))))
    for edge in extra:
        edges.insert(rng.randint(0, len(edges)), edge)
    return scope.arrange(Case(n, tuple(edges)))
