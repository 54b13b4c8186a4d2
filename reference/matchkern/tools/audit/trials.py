"""Which graphs an audit tries, and in which order. The seed fixes both."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import combinations, count
from random import Random

from matchcheck.core.errors import InputError
from matchkern.families.case import Case
from matchkern.families.traps import TRAPS, Edge, Trap, lured, plain

MAX_VERTICES = 70_000  # past 16 bits
SIZES = (20, 160, 700, 3000)  # the first rounds; each tries every family
LARGER = (12_000, MAX_VERTICES)  # later, and only these families:
CHEAP = ("mostly isolated", "long path", "long path without pendants")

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

    def __post_init__(self) -> None:
        if type(self.max_vertices) is not int or self.max_vertices < 0:
            raise InputError(f"the size limit is an integer from 0 up, not {self.max_vertices!r}")
        if self.bipartite and self.loops:
            raise InputError("a bipartite graph has no loops")

    def admits(self, case: Case) -> bool:
        proper = [(min(edge), max(edge)) for edge in case.edges if edge[0] != edge[1]]
        return (
            case.vertices <= self.max_vertices
            and (self.loops or len(proper) == len(case.edges))
            and (self.repeats or len(set(proper)) == len(proper))
            and (not self.bipartite or _bipartite_part(case) == case)
        )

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


def trials(scope: Scope, seed: int) -> Iterator[Trial]:
    """An endless stream, small graphs first."""
    rng = Random(f"audit {seed}")
    for trap in CLASSICS:
        case = Case(trap.vertices, (*trap.decoy, *trap.others))
        yield Trial("classic", _fit(case, scope, rng))
    for family, size, with_decoy in _plan(rng, scope.max_vertices):
        trap = TRAPS[family](rng, max(min(size, scope.max_vertices), 2))
        case = lured(trap if with_decoy else plain(trap.vertices, trap.decoy + trap.others), rng)
        yield Trial(family, _fit(case, scope, rng))


def _plan(rng: Random, most: int) -> Iterator[tuple[str, int, bool]]:
    for size in SIZES:
        yield from ((family, size, True) for family in TRAPS)
    for size in (*LARGER, most) if most > MAX_VERTICES else LARGER:
        yield from ((family, size, True) for family in CHEAP)
    for turn in count():
        for family in TRAPS:
            top = SIZES[-1] if turn % 8 == 7 else SIZES[turn % 3]
            yield "medley", rng.randint(40, 200), True
            yield family, rng.randint(4, top), rng.random() < 0.7


def _fit(case: Case, scope: Scope, rng: Random) -> Case:
    n = min(case.vertices, scope.max_vertices)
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
