"""The edge deletions of Algorithms 2 and 3. docs/fvs.md shows that these hypotheses suffice."""

from collections import Counter

from ..fields import array_of, count, null_or, object_of, pair, vertex, vertices
from ..replica import Pair, Replica, require
from ..state import ForestScope, Kind, State, Subset
from .fvs import require_alternating, require_in_modulator

Entry = tuple[list[int], int, list[list[int]]]  # a set Y, its counter, the paths counted


def parent_of_leaf(graph: Replica, forest: ForestScope, x: int, v: int) -> int:
    """v is a leaf of G - X, matched to a neighbour of x. Return that neighbour."""
    graph.require(v in forest.mate, "leaf-matched", "{} is not matched in G - X", v)
    graph.require(forest.degree(graph, v) == 1, "leaf", "{} is no leaf of G - X", v)
    u = forest.mate[v]
    graph.require(u in graph.adjacent[x], "leaf-edge", "{} is no neighbour of {}", u, x)
    return u


def check_leaf_table(
    state: State, x: int, u: int, v: int, counter: int, leaves: list[int] | None
) -> None:
    """k other leaves look like v from X, and x reaches their parents, so {x, u} can go."""
    graph, forest = state.graph, state.forest()
    require_in_modulator(graph, forest.modulator, x)
    parent = parent_of_leaf(graph, forest, x, v)
    graph.require(parent == u, "leaf-parent", "the parent of {} is not {}", v, u)
    k, subset = len(forest.modulator), forest.in_modulator(graph, v)
    require(counter == k, "leaf-counter", f"the counter is {counter}, but k = {k}")
    if leaves is None:
        reason = "no leaves are listed, and none that were counted for {} are still in force"
        graph.require((x, subset) in forest.full, "leaf-entry", reason, x)
    else:
        require(len(leaves) == k, "leaf-count", f"{len(leaves)} leaves are listed, but k = {k}")
        for leaf in leaves:
            forest.counted_edges.add((x, parent_of_leaf(graph, forest, x, leaf)))
            alike = forest.in_modulator(graph, leaf) is subset
            graph.require(alike, "leaf-alike", "{} and {} differ in their neighbours in X", leaf, v)
        forest.counted_leaves.update(leaves)
        forest.full.add((x, subset))
    graph.require((x, u) not in forest.counted_edges, "leaf-other", "{} is itself counted", v)
    forest.lose_edges(x, [u])


def apply_leaf_table(state: State, x: int, u: int, *_: object) -> None:
    state.graph.delete_edges(x, [u])


def recount(graph: Replica, forest: ForestScope, x: int, deleted: set[int], entry: Entry) -> Subset:
    """6k² paths lead from x, over edges that stay, to vertices whose neighbours in X are Y.

    No vertex lies on more than three, so 2k² of them are disjoint. Return Y.
    """
    members, counter, paths = entry
    subset = forest.subsets.setdefault(frozenset(members), frozenset(members))
    full = 6 * len(forest.modulator) ** 2
    require(counter == full, "path-counter", f"a counter is {counter}, but 6k² = {full}")
    require(len(paths) == full, "path-count", f"{len(paths)} paths are listed, but 6k² = {full}")
    starts: set[int] = set()
    load: Counter[int] = Counter()
    for path in paths:
        require_alternating(graph, forest, [x, *path])
        v, w = path[0], path[-1]
        graph.require(v not in deleted, "path-kept", "a path starts on the deleted edge to {}", v)
        graph.require(v not in starts, "path-start", "two paths start at {}", v)
        starts.add(v)
        load.update(path)
        reason = "a path ends at {}, whose neighbours in X are not the set it is counted for"
        graph.require(forest.in_modulator(graph, w) is subset, "path-end", reason, w)
    for v, paths_through in load.items():
        graph.require(paths_through <= 3, "path-load", "more than three paths share {}", v)
    return subset


def check_path_table(
    state: State, x: int, delete: list[int], region: list[Pair], table: list[Entry]
) -> None:
    """Every alternating path over a deleted edge has a shortcut or ends at a full table entry."""
    graph, forest = state.graph, state.forest()
    require_in_modulator(graph, forest.modulator, x)
    require(delete, "path-idle", "no edge is deleted")
    deleted, entered = set(delete), {v for v, _ in region}
    require(len(entered) == len(region), "region-distinct", "the region enters a vertex twice")
    full = {recount(graph, forest, x, deleted, entry) for entry in table}
    for v in delete:
        graph.require(v in graph.adjacent[x], "path-deleted", "{} is no neighbour of {}", v, x)
        graph.require(v in entered, "region-start", "the region does not enter {}", v)
    for v, w in region:
        graph.require(forest.mate.get(v) == w, "region-matched", "{} is not matched to {}", v, w)
        graph.require(forest.degree(graph, w) <= 3, "region-branch", "the forest branches at {}", w)
        subset = forest.in_modulator(graph, w)
        reason = "the table has no full entry for the neighbours of {} in X"
        graph.require(not subset or subset in full, "region-entry", reason, w)
        graph.adjacent[w] = set(graph.adjacent[w])  # a set that was once large is slow to scan
        for u in graph.adjacent[w] - subset - {v}:
            closed = u in entered or u in graph.adjacent[x]
            graph.require(closed, "region-closed", "a path leaves the region from {} to {}", w, u)
    forest.lose_edges(x, delete)


def apply_deletion(state: State, x: int, delete: list[int], *_: object) -> None:
    state.graph.delete_edges(x, delete)


LEAF_TABLE = Kind(
    {"x": vertex, "parent": vertex, "leaf": vertex, "counter": count, "leaves": null_or(vertices)},
    check_leaf_table,
    apply_leaf_table,
)
PATH_TABLE = Kind(
    {
        "x": vertex,
        "delete": vertices,
        "region": array_of(pair),
        "table": array_of(object_of(set=vertices, counter=count, paths=array_of(vertices))),
    },
    check_path_table,
    apply_deletion,
)
