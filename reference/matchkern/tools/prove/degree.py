"""Rules 3.1 and 3.2. The vertex is 0, and its neighbours follow it."""

from collections.abc import Iterator
from itertools import combinations

from .formula import Edges, Encoding, Formula, any_graph, without


def _with_degree(n: int, degree: int) -> tuple[Formula, Edges]:
    formula = Formula()
    before = any_graph(formula, combinations(range(n), 2))
    for v in range(1, n):
        formula.add(before[0, v] if v <= degree else -before[0, v])
    return formula, before


def degree_zero(n: int) -> Iterator[Encoding]:
    if n >= 1:
        formula, before = _with_degree(n, 0)
        yield Encoding(n, {}, formula, before, without(before, [0]), alike=[range(1, n)])


def degree_one(n: int) -> Iterator[Encoding]:
    if n >= 2:
        formula, before = _with_degree(n, 1)
        yield Encoding(n, {}, formula, before, without(before, [0, 1]), 1, [range(2, n)])


def degree_two(n: int) -> Iterator[Encoding]:
    """Vertex 1 absorbs vertex 2."""
    if n >= 3:
        formula, before = _with_degree(n, 2)
        after = without(before, [0, 2])
        for v in range(3, n):
            after[1, v] = formula.any_of(before[1, v], before[2, v])
        yield Encoding(n, {}, formula, before, after, 1, [range(3, n)])
