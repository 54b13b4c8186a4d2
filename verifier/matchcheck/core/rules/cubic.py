"""The step of the cubic kernel. docs/fvs-cubic.md shows that these hypotheses suffice."""

from ..fields import array_of, matching, object_of, vertex, vertices
from ..optimality import require_edges, require_outside
from ..replica import Pair, Replica, require
from ..state import ForestScope, Kind, State
from .fvs import FOREST, check_forest, require_alternating, require_in_modulator
from .tables import apply_deletion

Link = tuple[int, list[list[int]]]  # an end in X, and the paths to it


def check_coloured_forest(
    state: State, modulator: list[int], pairs: list[Pair], cover: list[int], black: list[int]
) -> None:
    """The colours stay right: a fold in the forest merges two vertices of one colour."""
    check_forest(state, modulator, pairs, cover)
    graph, forest = state.graph, state.forest()
    forest.black = colour = set(black)
    for v in graph.adjacent.keys() - forest.modulator:
        for u in graph.adjacent[v] - forest.modulator:
            differ = (u in colour) != (v in colour)
            graph.require(differ, "colours", "the edge {}, {} has ends of one colour", v, u)


def require_link(graph: Replica, forest: ForestScope, x: int, deleted: set[int], link: Link) -> int:
    """k - 1 disjoint alternating paths of one colour lead from x to z, and stay. Return z."""
    (z, paths), due = link, len(forest.modulator) - 1
    graph.require(z in forest.modulator and z != x, "link-end", "{} is no other vertex of X", z)
    require(len(paths) == due, "link-count", f"{len(paths)} paths are listed, but k - 1 = {due}")
    for path in paths:
        require_alternating(graph, forest, [x, *path])
        v, w = path[0], path[-1]
        graph.require(v not in deleted, "link-kept", "a path starts on the deleted edge to {}", v)
        reason = "a path ends at {}, not next to {}"
        graph.require(z in graph.adjacent[w], "link-last", reason, w, z)
    require(forest.black is not None, "colours-missing", "the forest in force has no colours")
    colours = {path[0] in (forest.black or ()) for path in paths}
    graph.require(len(colours) <= 1, "link-colour", "the paths to {} start on both colours", z)
    walked = [v for path in paths for v in path]
    graph.require(len(walked) == len(set(walked)), "link-disjoint", "two paths to {} meet", z)
    return z


def check_linked_region(
    state: State, x: int, delete: list[int], keep: list[int], region: list[Pair], links: list[Link]
) -> None:
    """A matching that enters the region from x can be shifted along it, to an exit or its end."""
    graph, forest = state.graph, state.forest()
    require_in_modulator(graph, forest.modulator, x)
    require(delete, "linked-idle", "no edge is deleted")
    for v in delete + keep:
        graph.require(v in graph.adjacent[x], "linked-edge", "{} is no neighbour of {}", v, x)
    require_edges(graph, graph.adjacent, region)
    require_outside(graph, forest.modulator, region)
    deleted, entered = set(delete), {v for v, _ in region}
    for v in deleted - entered:
        graph.require(False, "linked-start", "the region does not enter {}", v)
    allowed = entered.union([x], keep, (require_link(graph, forest, x, deleted, z) for z in links))
    for _, w in region:
        graph.adjacent[w] = set(graph.adjacent[w])  # a set that was once large is slow to scan
        for u in graph.adjacent[w] - allowed:
            graph.require(False, "linked-closed", "a path leaves the region from {} to {}", w, u)
    forest.lose_edges(x, delete)


COLOURED_FOREST = Kind({**FOREST.schema, "black": vertices}, check_coloured_forest)
LINKED_REGION = Kind(
    {
        "x": vertex,
        "delete": vertices,
        "keep": vertices,
        "region": matching,
        "links": array_of(object_of(end=vertex, paths=array_of(vertices))),
    },
    check_linked_region,
    apply_deletion,
)
