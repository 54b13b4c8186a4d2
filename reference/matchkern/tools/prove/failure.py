"""A wrong step as a formula: a matching M on one side, and a smaller barrier on the other.

A barrier is a set S and a partition of the other vertices into classes with no edge between them.
Its value |S| + Σ⌊|C|/2⌋ bounds ν, and by Tutte and Berge the least value is ν. By König, classes
of one vertex suffice in a bipartite graph.

To count |M| and the value apart would set the solver a pigeonhole problem. So the formula counts
what is left when they are cancelled against each other: |M| - value = gains - losses.
"""

from collections.abc import Sequence
from itertools import combinations

from .formula import FALSE, Edges, Encoding, Formula, any_matching, edge

DIRECTIONS = ("rises", "falls")  # what ν + offset does in the step; the first is easier to refute


def failure(step: Encoding, direction: str) -> Formula:
    """Satisfiable exactly if some step of this case moves ν + offset in this direction."""
    formula, n = step.hypotheses.copy(), step.vertices
    if direction == "falls":
        larger, smaller, lead = step.before, step.after, 1 + step.offset
    else:
        larger, smaller, lead = step.after, step.before, 1 - step.offset
    matched = any_matching(formula, larger, "matching")
    _sort_by_mates(formula, matched, step.alike, n)
    barrier = [formula.new("barrier", v) for v in range(n)]
    together = {} if step.side_a is not None else _classes(formula, barrier)
    for (u, v), literal in smaller.items():
        formula.add(-literal, barrier[u], barrier[v], edge(together, u, v))
    gains = _gains(formula, matched, barrier, together)
    losses = _losses(formula, matched, barrier, together)
    formula.at_least(n + lead, gains + [-loss for loss in losses])
    return formula


def _sort_by_mates(formula: Formula, matched: Edges, alike: Sequence[range], n: int) -> None:
    """Of two alike vertices v and v + 1, v has the smaller mate, unless they are mates.

    That holds in the numbering in which the sorted list of M's edges is least.
    """
    for v in (v for group in alike for v in group[:-1]):
        smaller_mate = FALSE
        for mate in range(n):
            if mate not in (v, v + 1):
                formula.add(-edge(matched, v + 1, mate), smaller_mate)
                smaller_mate = formula.any_of(smaller_mate, edge(matched, v, mate))


def _classes(formula: Formula, barrier: list[int]) -> Edges:
    """An equivalence relation on the vertices outside S."""
    vertices = range(len(barrier))
    together = {pair: formula.new("together", *pair) for pair in combinations(vertices, 2)}
    for (u, v), literal in together.items():
        formula.clauses += [-literal, -barrier[u]], [-literal, -barrier[v]]
    for u, v, w in combinations(vertices, 3):
        uv, uw, vw = together[u, v], together[u, w], together[v, w]
        formula.clauses += [-uv, -uw, vw], [-uv, uw, -vw], [uv, -uw, -vw]
    return together


def _gains(formula: Formula, matched: Edges, barrier: list[int], together: Edges) -> list[int]:
    """A gain is an edge of M between two classes. It is booked at its first end."""
    gains = [formula.new() for _ in barrier]
    for u, gain in enumerate(gains):
        formula.add(-gain, -barrier[u])
        formula.add(-gain, *(matched[u, v] for v in range(len(barrier)) if (u, v) in matched))
    for (u, v), literal in matched.items():
        formula.add(-gains[u], -literal, -barrier[v])
        formula.add(-gains[u], -literal, -edge(together, u, v))
    return gains


def _losses(formula: Formula, matched: Edges, barrier: list[int], together: Edges) -> list[int]:
    """A loss is an unmatched vertex of S, an edge of M within S, or two loose vertices of a class.

    A vertex is loose if it has no mate in its class. Every second one books the loss.
    """
    vertices = range(len(barrier))
    losses = [formula.new() for _ in vertices]
    for v in vertices:
        formula.add(losses[v], -barrier[v], *(edge(matched, u, v) for u in vertices))
    for (u, v), literal in matched.items():
        formula.add(losses[v], -literal, -barrier[u], -barrier[v])
    if together:
        inside = {pair: formula.all_of(matched[pair], together[pair]) for pair in matched}
        loose = [-formula.any_of(*(edge(inside, u, v) for u in vertices)) for v in vertices]
        for v in vertices:
            second = formula.odd(formula.all_of(together[u, v], loose[u]) for u in range(v))
            formula.add(losses[v], -loose[v], -second)
    return losses
