"""Crowns and relaxed crowns: a set I, all of whose neighbours are in the head H."""

from ..fields import array_of, matching, object_of, vertex, vertices
from ..optimality import require_edges
from ..replica import Pair, Replica, require
from ..state import Kind, State

Tree = list[list[int]]  # Each branch is a parent in H, a vertex of I and a child in H.


def _check_closed(state: State, independent: list[int], head: set[int]) -> None:
    graph = state.graph
    require(independent, "crown-idle", "I is empty")
    for i in independent:
        for u in graph.adjacent[i]:
            graph.require(u in head, "crown-closed", "the neighbour {} of {} is not in H", u, i)
    state.scope = None


def check_crown(state: State, independent: list[int], pairs: list[Pair]) -> None:
    """H and I are disjoint, since a vertex of both would have its mate in H."""
    require_edges(state.graph, state.graph.adjacent, pairs)
    inside = set(independent)
    for h, i in pairs:
        state.graph.require(i in inside, "crown-mate", "the mate {} of {} is not in I", i, h)
    _check_closed(state, independent, {h for h, _ in pairs})


def apply_crown(state: State, independent: list[int], pairs: list[Pair]) -> None:
    for v in {*independent, *(h for h, _ in pairs)}:
        state.graph.delete(v)
    state.graph.offset += len(pairs)


def check_relaxed(state: State, keep: int, tree: Tree) -> None:
    graph, head, seen = state.graph, {keep}, {keep}
    for parent, i, child in tree:
        require_edges(graph, graph.adjacent, [(i, parent), (i, child)])
        graph.require(parent in head, "crown-tree", "the parent {} is not yet in the tree", parent)
        for v in (i, child):
            graph.require(v not in seen, "crown-again", "{} is already in the tree", v)
            seen.add(v)
        head.add(child)
    _check_closed(state, [i for _, i, _ in tree], head)


def largest_first(graph: Replica, keep: int, tree: Tree) -> list[int]:
    """H. The edges of the others move to the first, so no order of merges is quadratic."""
    return sorted({keep, *(child for _, _, child in tree)}, key=lambda h: -len(graph.adjacent[h]))


def apply_relaxed(state: State, keep: int, tree: Tree) -> None:
    large, *others = largest_first(state.graph, keep, tree)
    for i in {i for _, i, _ in tree}:
        state.graph.delete(i)
    state.graph.merge_into(large, others, keep)
    state.graph.offset += len(tree)


CROWN = Kind({"independent": vertices, "matching": matching}, check_crown, apply_crown)
_TREE = array_of(object_of(parent=vertex, vertex=vertex, child=vertex))
RELAXED_CROWN = Kind({"keep": vertex, "tree": _TREE}, check_relaxed, apply_relaxed)
