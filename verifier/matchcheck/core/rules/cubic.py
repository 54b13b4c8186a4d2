"""The declaration and the step of the cubic kernel. docs/fvs-cubic.md has the idea of the proof."""

from ..errors import require, some
from ..graph import Vertex
from ..optimality import require_edges, require_outside
from ..records import ColouredForest, Link, LinkedRegion
from ..replica import Replica
from ..state import ForestScope, State
from .fvs import check_forest, require_alternating, require_in_modulator


def check_coloured_forest(state: State, line: ColouredForest) -> None:
    check_forest(state, line)
    graph, modulator, black = state.graph, set(line.modulator), set(line.black)
    for v in graph.adjacent.keys() - modulator:
        for u in graph.adjacent[v] - modulator:
            differ = (u in black) != (v in black)
            graph.require(differ, "colours", "the edge {}, {} has ends of one colour", v, u)


def check_linked_region(state: State, step: LinkedRegion) -> None:
    """An alternating path over a deleted edge runs into the region, and leaves it only at x, at a
    neighbour of x, or at a vertex of X to which x is linked.

    Coq: `linked_region`.
    """
    graph, forest, x = state.graph, state.forest(), step.x
    require_in_modulator(graph, forest.modulator, x)
    require(len(step.delete) > 0, "linked-idle", "no edge is deleted")
    for v in step.delete + step.keep:
        graph.require(v in graph.adjacent[x], "linked-edge", "{} is no neighbour of {}", v, x)
    require_edges(graph, step.region)
    require_outside(graph, forest.modulator, step.region)
    deleted = set(step.delete)
    entered = {v for v, _ in step.region}
    for v in step.delete:
        graph.require(v in entered, "linked-start", "the region does not enter {}", v)
    for link in step.links:
        _require_link(graph, forest, x, deleted, link)
    # `keep` may hold a deleted neighbour too. That allows nothing more, as it is entered anyway.
    exits = {x, *step.keep, *(link.end for link in step.links)}
    for _, w in step.region:
        for u in graph.neighbours(w):
            closed = u in entered or u in exits
            graph.require(closed, "linked-closed", "a path leaves the region from {} to {}", w, u)


def apply_linked_region(state: State, step: LinkedRegion) -> None:
    state.graph.delete_edges(step.x, step.delete)


def _require_link(
    graph: Replica, forest: ForestScope, x: Vertex, deleted: set[Vertex], link: Link
) -> None:
    """k − 1 disjoint alternating paths lead from x to z. They start on one colour, and stay.

    The other k − 2 vertices of X cannot block them all, so x is as good as adjacent to z: `link`.
    """
    z = link.end
    graph.require(z in forest.modulator and z != x, "link-end", "{} is no other vertex of X", z)
    due = len(forest.modulator) - 1
    reason = f"the step lists {some(len(link.paths), 'path')}, but k - 1 = {due}"
    require(len(link.paths) == due, "link-count", reason)
    for path in link.paths:
        require_alternating(graph, forest, (x, *path))
        v, w = path[0], path[-1]
        graph.require(v not in deleted, "link-kept", "a path starts on the deleted edge to {}", v)
        reason = "a path ends at {}, not next to {}"
        graph.require(z in graph.adjacent[w], "link-last", reason, w, z)
    require(forest.coloured, "colours-missing", "the forest in force has no colours")
    colours = {path[0] in forest.black for path in link.paths}
    graph.require(len(colours) <= 1, "link-colour", "the paths to {} start on both colours", z)
    walked = [v for path in link.paths for v in path]
    graph.require(len(walked) == len(set(walked)), "link-disjoint", "two paths to {} meet", z)
