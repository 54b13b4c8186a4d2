"""The bound that each stage is to meet, beside the size that the graph has after it.

A stage does not measure itself, and its account of the forest is not believed. What is counted here
is in the graph. Only the roots and the matching, which the graph does not have, are the forest's.
"""

from matchcheck.core.bounds import cubic_degree, fvs_degree

from ..working import Measure
from .forest import Forest
from .modulator import spanning_forest


def after_step_4(forest: Forest) -> Measure:
    """Proposition 3.7. A vertex is free unless an edge of the graph joins it to its mate."""
    adjacent = forest.graph.adjacent
    free = sum(forest.mate.get(v) not in adjacent[v] for v in adjacent.keys() - forest.modulator)
    return Measure("free vertices after step 4", free, forest.k**2)


def after_step_5(forest: Forest) -> Measure:
    """Proposition 3.13, with the constant that `fvs_degree` rests on."""
    adjacent, k = forest.graph.adjacent, forest.k
    roots = {v: around for v, around in adjacent.items() if forest.parent.get(v, v) is None}
    parent = spanning_forest(roots | adjacent, forest.modulator)
    inner = {v for v in parent.values() if v is not None}
    grandparents = {parent[v] for v in inner} - {None}
    bottommost = sum(v not in inner and parent[v] not in grandparents for v in parent)
    return Measure("bottommost leaves after step 5", bottommost, k**2 * (2**k + 2))


def after_step_6(forest: Forest) -> Measure:
    """Claim 3.22."""
    what = "forest neighbours of a vertex of X after step 6"
    return Measure(what, _most_neighbours(forest), fvs_degree(forest.k))


def after_passes(forest: Forest) -> Measure:
    """The same for the cubic kernel."""
    what = "forest neighbours of a vertex of X after the passes"
    return Measure(what, _most_neighbours(forest), cubic_degree(forest.k))


def _most_neighbours(forest: Forest) -> int:
    modulator = forest.modulator
    return max((len(forest.graph.adjacent[x] - modulator) for x in modulator), default=0)
