"""The declarations of section 3.2, and Rule 3.3."""

from ..connectivity import UnionFind
from ..errors import require, some
from ..graph import Vertex
from ..optimality import require_cover
from ..records import ColouredForest, FeedbackSet, Forest, FreeNeighbours, Path, Rematch
from ..replica import Replica
from ..state import ForestScope, State

MAX_FORESTS = 8  # Each costs a pass over the graph, however short its line is.


def check_feedback_set(state: State, line: FeedbackSet) -> None:
    require_forest(state.graph, set(line.modulator))
    require_first_modulator(state)


def check_forest(state: State, line: Forest | ColouredForest) -> None:
    require(state.scope is None, "forest-again", "another declaration is still in force")
    require(state.forests < MAX_FORESTS, "forest-limit", f"more than {MAX_FORESTS} forests")
    require_forest(state.graph, set(line.modulator))
    require_cover(state.graph, set(line.modulator), line.matching, line.cover)


def check_rematch(state: State, line: Rematch) -> None:
    forest = state.forest()
    require_alternating(state.graph, forest, line.path)
    require_free(state.graph, forest, line.path[0])


def check_free_neighbours(state: State, step: FreeNeighbours) -> None:
    """Rule 3.3: x has k free neighbours, so it needs no other edge. Coq: `rule_3_3`."""
    graph, forest, x = state.graph, state.forest(), step.x
    require_in_modulator(graph, forest.modulator, x)
    k = len(forest.modulator)
    reason = f"the step lists {some(len(step.free), 'free neighbour')}, but k = {k}"
    require(len(step.free) == k, "free-count", reason)
    for v in step.free:
        require_free(graph, forest, v)
        graph.require(v in graph.adjacent[x], "free-adjacent", "{} is no neighbour of {}", v, x)
    others = graph.adjacent[x].difference(step.free)
    graph.require(len(others) > 0, "free-idle", "{} has no other edge to delete", x)


def apply_free_neighbours(state: State, step: FreeNeighbours) -> None:
    others = state.graph.adjacent[step.x].difference(step.free)
    state.graph.delete_edges(step.x, others)


# Hypotheses that several kinds of line share


def require_first_modulator(state: State) -> None:
    """So the parameter is that of the input."""
    first = state.parameter is None and not state.steps
    require(first, "modulator-first", "a modulator is declared once, before any step")


def require_forest(graph: Replica, modulator: set[Vertex]) -> None:
    """Each edge of G − X joins two trees of the edges before it, and so closes no cycle."""
    outside = sorted(graph.adjacent.keys() - modulator)
    trees = UnionFind(outside)
    for v in outside:
        for u in graph.adjacent[v] - modulator:
            if u < v:
                joined = trees.join(u, v)
                graph.require(joined, "acyclic", "G - X has a cycle through {} and {}", u, v)


def require_in_modulator(graph: Replica, modulator: set[Vertex], x: Vertex) -> None:
    graph.require(x in modulator, "in-modulator", "{} is not in X", x)


def require_free(graph: Replica, forest: ForestScope, v: Vertex) -> None:
    free = v not in forest.mate and v not in forest.modulator
    graph.require(free, "free", "{} is not a free vertex of G - X", v)


def require_alternating(graph: Replica, forest: ForestScope, path: Path) -> None:
    """After its first vertex the path takes an edge and an edge of M in turn, at least once."""
    whole = len(path) >= 3 and len(path) % 2 == 1
    require(whole, "path-length", "a path ends without a matched edge")
    for u, v, w in zip(path[::2], path[1::2], path[2::2], strict=False):
        graph.require(v in graph.adjacent[u], "path-edge", "a path jumps from {} to {}", u, v)
        graph.require(forest.mate.get(v) == w, "path-matched", "{} is not matched to {}", v, w)
