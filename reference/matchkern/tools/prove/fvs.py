"""Rule 3.3 and Algorithm 2's deletion, with a case for each k. X is 0..k-1, and x is 0."""

from collections.abc import Iterator
from itertools import combinations, permutations

from matchkern.kernels.thresholds import PAPER, Thresholds

from .formula import (
    TRUE,
    Edges,
    Encoding,
    Formula,
    any_graph,
    any_matching,
    edge,
    require_maximum,
    without,
)


def _forest(n: int, k: int) -> tuple[Formula, Edges, Edges]:
    """The declaration `forest`: the graph, and a maximum matching of the forest G - X."""
    formula, outside = Formula(), range(k, n)
    before = any_graph(formula, combinations(range(n), 2))
    forest = without(before, range(k))
    _require_acyclic(formula, forest, outside)
    matched = any_matching(formula, forest, "declared")
    require_maximum(formula, forest, matched, outside)
    return formula, before, matched


def _require_acyclic(formula: Formula, edges: Edges, vertices: range) -> None:
    """Each edge leads to a parent. No vertex has two, or is an ancestor of its own parent."""
    parent = {pair: formula.new() for pair in permutations(vertices, 2)}
    ancestor = {pair: formula.new() for pair in parent}
    for (u, v), literal in edges.items():
        formula.add(-literal, parent[u, v], parent[v, u])
    for v in vertices:
        formula.at_most_one(parent[v, u] for u in vertices if u != v)
    for u, v in parent:
        formula.add(-parent[u, v], ancestor[u, v])
        formula.add(-parent[u, v], -ancestor[v, u])
    for u, v, w in permutations(vertices, 3):
        formula.add(-parent[u, v], -ancestor[v, w], ancestor[u, w])


def free_neighbours(n: int, thresholds: Thresholds = PAPER) -> Iterator[Encoding]:
    """The free neighbours that x keeps follow X."""
    for k in range(1, n + 1):
        free = range(k, k + thresholds.free_neighbours(k))
        if free.stop > n:
            continue
        formula, before, matched = _forest(n, k)
        for v in free:
            formula.add(before[0, v])
            for u in range(k, n):
                formula.add(-edge(matched, u, v))
        formula.add(*(before[0, v] for v in range(1, n) if v not in free))
        after = without(before, [0]) | {(0, v): before[0, v] for v in free}
        alike = range(1, k), free, range(free.stop, n)
        yield Encoding(n, {"k": k}, formula, before, after, alike=alike)


def leaf_table(n: int, thresholds: Thresholds = PAPER) -> Iterator[Encoding]:
    """The parent and the leaf follow X.

    The counted leaves have no fixed numbers, as they can be parents too: in a tree of one edge.
    """
    for k in range(1, n - 1):
        parent, leaf = k, k + 1
        formula, before, matched = _forest(n, k)
        formula.add(matched[parent, leaf])
        counted = {v: formula.new("counted", v) for v in range(k, n) if v != leaf}
        formula.at_least(thresholds.leaf_table(k), list(counted.values()))
        for v, chosen in (counted | {leaf: TRUE}).items():
            formula.add(-chosen, *(edge(matched, u, v) for u in range(k, n)))
            for u in range(k, n):  # Its only neighbour outside X is its mate, which x sees.
                formula.add(-chosen, -edge(before, u, v), edge(matched, u, v))
                formula.add(-chosen, -edge(matched, u, v), before[0, u])
        for v, chosen in counted.items():
            for y in range(k):
                formula.add(-chosen, -before[y, v], before[y, leaf])
                formula.add(-chosen, before[y, v], -before[y, leaf])
        after = {pair: literal for pair, literal in before.items() if pair != (0, parent)}
        yield Encoding(n, {"k": k}, formula, before, after, alike=[range(1, k), range(k + 2, n)])
