"""Graphs on which the two kernels that are not in the paper leave much."""

from itertools import combinations
from random import Random

from .case import Case
from .staircases import staircase


def pair_tree(pairs: int, k: int, seed: int = 0) -> Case:
    """A random tree of matched pairs, whose vertices each see a random subset of X.

    The first vertex of a pair hangs from that of an earlier pair. A subset's size is uniform from 2
    to k, so that Rules 3.1 and 3.2 do not apply. X is the last k vertices.
    """
    rng, n = Random(seed), 2 * pairs
    edges = [(v, v - 1 if v % 2 else rng.randrange(0, v, 2)) for v in range(1, n)]
    for v in range(n):
        edges += ((v, x) for x in rng.sample(range(n, n + k), rng.randint(min(2, k), k)))
    return Case.of(n + k, edges, range(n, n + k))


def spread_staircase(k: int, gap: int) -> Case:
    """X is a clique, and its 2k² neighbours outside are in as many pairs, `gap` pairs apart.

    Each side has k + 1 free vertices. With gap ≥ 2k, `chain-general` leaves just its bound.
    """
    pairs, free = (2 * k**2 + 1) * (gap + 1) + 1, k + 1
    degrees = [k] * free + [min(a + k, pairs - 1) for a in range(1, pairs)] + [pairs + free]
    case, height = staircase(degrees, pairs + free), free + pairs
    n, marked = case.vertices, range(gap + 1, pairs - 1, gap + 1)
    seen = [(free, height)[i % 2] + place for i, place in enumerate(marked)]
    edges = [*case.edges, *((v, n + i // 2 % k) for i, v in enumerate(seen))]
    return Case.of(n + k, [*edges, *combinations(range(n, n + k), 2)], range(n, n + k))
