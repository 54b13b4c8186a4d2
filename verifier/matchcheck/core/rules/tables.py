"""The edge deletions of Algorithms 2 and 3. docs/fvs.md has the ideas of their proofs."""

from collections import Counter

from ..errors import require, some
from ..graph import Vertex
from ..records import Entry, LeafTable, PathTable
from ..replica import Replica
from ..state import ForestScope, State
from .fvs import require_alternating, require_in_modulator


def check_leaf_table(state: State, step: LeafTable) -> None:
    """Algorithm 2: k other leaves look like this one from X, and x is next to their parents.

    So x does not need the edge to this one's parent. Coq: `algorithm_2`.
    """
    graph, forest, x, leaf = state.graph, state.forest(), step.x, step.leaf
    require_in_modulator(graph, forest.modulator, x)
    _require_leaf(graph, forest, x, leaf)
    reason = "the parent of {} is not {}"
    graph.require(forest.mate[leaf] == step.parent, "leaf-parent", reason, leaf, step.parent)
    k = len(forest.modulator)
    require(step.counter == k, "leaf-counter", f"the counter is {step.counter}, but k = {k}")
    subset = forest.in_x.of(leaf)  # Y
    if step.leaves is None:
        reason = "no leaves are listed, and none that were counted for {} are still in force"
        graph.require((x, subset) in forest.full.entries, "leaf-entry", reason, x)
    else:
        reason = f"the step lists {some(len(step.leaves), 'leaf', 'leaves')}, but k = {k}"
        require(len(step.leaves) == k, "leaf-count", reason)
        for other in step.leaves:
            _require_leaf(graph, forest, x, other)
            reason = "{} and {} differ in their neighbours in X"
            graph.require(forest.in_x.of(other) == subset, "leaf-alike", reason, other, leaf)
    counted_now = step.leaves is not None and leaf in step.leaves
    counted_before = (x, step.parent) in forest.full.edges
    graph.require(not (counted_now or counted_before), "leaf-other", "{} is itself counted", leaf)


def apply_leaf_table(state: State, step: LeafTable) -> None:
    state.graph.delete_edges(step.x, [step.parent])


def _require_leaf(graph: Replica, forest: ForestScope, x: Vertex, v: Vertex) -> None:
    """v is a leaf of G − X, and is matched to a neighbour of x: its parent."""
    graph.require(v in forest.mate, "leaf-matched", "{} is not matched in G - X", v)
    graph.require(_forest_degree(graph, forest, v) == 1, "leaf", "{} is no leaf of G - X", v)
    parent = forest.mate[v]
    graph.require(parent in graph.adjacent[x], "leaf-edge", "{} is no neighbour of {}", parent, x)


def _forest_degree(graph: Replica, forest: ForestScope, v: Vertex) -> int:
    return len(graph.adjacent[v]) - len(forest.in_x.of(v))


def check_path_table(state: State, step: PathTable) -> None:
    """Algorithm 3: an alternating path over a deleted edge runs into the region, and leaves it
    only at a neighbour of x, or for a vertex of X that a full entry of the table also reaches.

    Coq: `path_table`.
    """
    graph, forest, x = state.graph, state.forest(), step.x
    require_in_modulator(graph, forest.modulator, x)
    require(len(step.delete) > 0, "path-idle", "no edge is deleted")
    deleted = set(step.delete)
    entered = {v for v, _ in step.region}
    require(len(entered) == len(step.region), "region-distinct", "the region enters a vertex twice")
    for entry in step.table:
        _require_full(graph, forest, x, deleted, entry)
    full = {frozenset(entry.set) for entry in step.table}
    for v in step.delete:
        graph.require(v in graph.adjacent[x], "path-deleted", "{} is no neighbour of {}", v, x)
        graph.require(v in entered, "region-start", "the region does not enter {}", v)
    for v, w in step.region:
        graph.require(forest.mate.get(v) == w, "region-matched", "{} is not matched to {}", v, w)
        degree = _forest_degree(graph, forest, w)
        graph.require(degree <= 3, "region-branch", "the forest branches at {}", w)
        subset = forest.in_x.of(w)
        reason = "the table has no full entry for the neighbours of {} in X"
        graph.require(not subset or subset in full, "region-entry", reason, w)
        for u in graph.neighbours(w) - subset:
            closed = u in entered or u in graph.adjacent[x]
            graph.require(closed, "region-closed", "a path leaves the region from {} to {}", w, u)


def apply_path_table(state: State, step: PathTable) -> None:
    state.graph.delete_edges(step.x, step.delete)


def _require_full(
    graph: Replica, forest: ForestScope, x: Vertex, deleted: set[Vertex], entry: Entry
) -> None:
    """6k² paths lead from x, over edges that stay, to vertices that see just `entry.set` in X.

    Paths in a forest with no more than three through a vertex fall into three families of disjoint
    ones. One has 2k², and half of those start on one colour. That is more than the k − 1 of a link
    in cubic.py. Coq: `entry_full`.
    """
    full = 6 * len(forest.modulator) ** 2
    reason = f"a counter is {entry.counter}, but 6k² = {full}"
    require(entry.counter == full, "path-counter", reason)
    reason = f"the step lists {some(len(entry.paths), 'path')}, but 6k² = {full}"
    require(len(entry.paths) == full, "path-count", reason)
    subset = frozenset(entry.set)
    starts: set[Vertex] = set()
    for path in entry.paths:
        require_alternating(graph, forest, (x, *path))
        v, w = path[0], path[-1]
        graph.require(v not in deleted, "path-kept", "a path starts on the deleted edge to {}", v)
        graph.require(v not in starts, "path-start", "two paths start at {}", v)
        starts.add(v)
        reason = "a path ends at {}, whose neighbours in X are not the set it is counted for"
        graph.require(forest.in_x.of(w) == subset, "path-end", reason, w)
    load = Counter(v for path in entry.paths for v in path)
    for v, paths_through in load.items():
        graph.require(paths_through <= 3, "path-load", "more than three paths share {}", v)
