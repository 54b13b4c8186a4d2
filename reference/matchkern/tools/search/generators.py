"""The graphs that are drawn for each kernel."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial
from itertools import chain, combinations
from random import Random

from matchcheck.core.bounds import BOUNDS
from matchkern.families.case import Case, Choose
from matchkern.families.forests import mixed_forest, repeated_trees, shielded
from matchkern.families.staircases import rough_staircases, winding_staircase
from matchkern.kernels.fvs import feedback_vertex_set


def subdivided(choose: Choose, k: int, scale: int) -> Case:
    """A core with k more edges than a tree, paths for edges and trees on it, and a modulator."""
    n = core = choose(1, 2 * k + 2)
    pairs, edges = {(choose(0, v - 1), v) for v in range(1, core)}, []
    for _ in range(k):
        if others := sorted(set(combinations(range(core), 2)) - pairs):
            pairs.add(others[choose(0, len(others) - 1)])
    for u, v in sorted(pairs):
        for _ in range(max(choose(0, 6) - 3, 0) * scale):
            edges.append((u, n))
            u, n = n, n + 1
        edges.append((u, v))
    for _ in range(choose(0, 1) and choose(0, 4) * scale):
        edges.append((choose(0, n - 1), n))
        n += 1
    case = Case.of(n + choose(0, 7) // 7, edges)
    graph = case.graph()
    adjacent = dict(zip(graph.vertices, graph.neighbours, strict=True))
    modulator: set[int] = set(feedback_vertex_set(adjacent))
    modulator.update(choose(0, n - 1) for _ in range(choose(0, 1)))
    return replace(case, modulator=frozenset(modulator))


def lopsided(choose: Choose, k: int, scale: int) -> Case:
    """An independent set of degree three, with about as many neighbours, in a subdivided core."""
    core, heads = subdivided(choose, k // 2, scale), choose(3, 3 + k // 3)
    first = core.vertices
    edges = [*core.edges, *((choose(0, first - 1), first + head) for head in range(heads))]
    edges += combinations(range(first, first + choose(0, heads)), 2)
    independent = range(first + heads, first + 2 * heads + choose(-1, 2))
    for v in independent:
        start = choose(0, heads - 1)
        edges += ((v, first + (start + i) % heads) for i in range(3))
    return Case.of(independent.stop, edges)


@dataclass(frozen=True)
class Family:
    make: Callable[[Choose, int, int], Case]  # from the choices, k or a limit on it, and the scale
    wrap: Callable[[Case], Case] = lambda case: case  # comes last, also after any change


def _near_chains(bipartite: bool) -> list[Family]:
    rough = Family(lambda choose, k, scale: rough_staircases(choose, k, 30 * scale))
    return [rough, *[Family(partial(winding_staircase, bipartite=bipartite))] * 3]


_NEAR_FORESTS = [
    Family(subdivided),
    *[Family(lambda choose, k, scale: repeated_trees(choose, max(k, 1), 90 * scale))] * 2,
    *[Family(mixed_forest)] * 2,
    *[Family(mixed_forest, shielded)] * 3,
]
# For each parameter: the usual limit on k, and the families, each as often as it is to be drawn.
_BY_PARAMETER = {
    "fes": (12, [Family(subdivided)]),
    "fvs": (3, _NEAR_FORESTS),
    "chain": (8, _near_chains(bipartite=True)),
    "chain-general": (8, _near_chains(bipartite=False)),
}


def usual_k(kernel: str) -> int:
    return _BY_PARAMETER[BOUNDS[kernel].parameter][0]


def families(kernel: str) -> list[Family]:
    usual = _BY_PARAMETER[BOUNDS[kernel].parameter][1]
    return [*usual, Family(lopsided)] if kernel == "crown" else usual


@dataclass(frozen=True)
class Recipe:
    """A drawn graph, which can be made again at any scale."""

    family: Family
    k: int
    fractions: tuple[float, ...]  # of their ranges, for the first choices; the last seeds the rest

    @staticmethod
    def drawn(family: Family, k: int, rng: Random) -> "Recipe":
        return Recipe(family, k, tuple(rng.random() for _ in range(16)))

    def varied(self, rng: Random) -> "Recipe":
        """With about three of the fractions drawn anew."""
        fractions = (rng.random() if rng.random() < 0.2 else old for old in self.fractions)
        return replace(self, fractions=tuple(fractions))

    def wrapped(self, scale: int) -> Case:
        return self.family.wrap(self.at(scale))

    def at(self, scale: int) -> Case:
        """The graph before it is wrapped."""
        fractions = chain(self.fractions[:-1], iter(Random(self.fractions[-1]).random, None))
        return self.family.make(
            lambda low, high: low + int(next(fractions) * (high - low + 1)), self.k, scale
        )
