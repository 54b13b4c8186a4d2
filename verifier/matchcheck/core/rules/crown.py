"""Crowns and relaxed crowns: a set I, all of whose neighbours are in the head H."""

from collections.abc import Collection

from ..errors import require
from ..graph import Vertex
from ..optimality import require_edges
from ..records import Crown, RelaxedCrown
from ..replica import Replica
from ..state import State


def check_crown(state: State, step: Crown) -> None:
    """H is matched into I. Coq: `crown_rule`.

    H and I are then disjoint: the mate of a vertex in both would be in I and, as its neighbour,
    in H. But no vertex is in two pairs.
    """
    graph, independent = state.graph, set(step.independent)
    require_edges(graph, step.matching)
    for h, i in step.matching:
        graph.require(i in independent, "crown-mate", "the mate {} of {} is not in I", i, h)
    _require_closed(graph, step.independent, {h for h, _ in step.matching})


def apply_crown(state: State, step: Crown) -> None:
    head = {h for h, _ in step.matching}
    for v in head.union(step.independent):
        state.graph.delete(v)
    state.graph.offset += len(step.matching)


def check_relaxed_crown(state: State, step: RelaxedCrown) -> None:
    """The vertices of I are the edges of a tree on H. Coq: `relaxed_crown_rule`."""
    graph = state.graph
    head = {step.keep}  # so far
    seen = {step.keep}  # H and I, so far
    for branch in step.tree:
        require_edges(graph, [(branch.vertex, branch.parent), (branch.vertex, branch.child)])
        reason = "the parent {} is not yet in the tree"
        graph.require(branch.parent in head, "crown-tree", reason, branch.parent)
        for v in (branch.vertex, branch.child):
            graph.require(v not in seen, "crown-again", "{} is already in the tree", v)
            seen.add(v)
        head.add(branch.child)
    _require_closed(graph, [branch.vertex for branch in step.tree], head)


def apply_relaxed_crown(state: State, step: RelaxedCrown) -> None:
    large, *others = head_by_degree(state.graph, step)
    for i in {branch.vertex for branch in step.tree}:
        state.graph.delete(i)
    state.graph.merge(large, others, step.keep)
    state.graph.offset += len(step.tree)


def head_by_degree(graph: Replica, step: RelaxedCrown) -> list[Vertex]:
    """H, with the largest degree first, as `Replica.merge` wants it."""
    head = {step.keep, *(branch.child for branch in step.tree)}
    return sorted(head, key=lambda h: -len(graph.adjacent[h]))


def _require_closed(graph: Replica, independent: Collection[Vertex], head: set[Vertex]) -> None:
    require(len(independent) > 0, "crown-idle", "I is empty")
    for i in independent:
        for u in graph.adjacent[i]:
            graph.require(u in head, "crown-closed", "the neighbour {} of {} is not in H", u, i)
