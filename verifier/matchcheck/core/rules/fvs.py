"""The declarations of section 3.2, and Rule 3.3."""

from ..fields import matching, vertex, vertices
from ..graph import feedback_edges
from ..optimality import require_cover
from ..replica import Pair, Replica, require
from ..state import ForestScope, Kind, State

MAX_FORESTS = 8  # each costs a pass over the graph, however short its line is


def require_forest(graph: Replica, modulator: list[int]) -> None:
    removed = set(modulator)
    rest = ((v, graph.adjacent[v] - removed) for v in sorted(graph.adjacent.keys() - removed))
    for u, v in feedback_edges(graph.vertices, rest):
        graph.require(False, "acyclic", "G - X has a cycle through {} and {}", u, v)


def check_feedback_set(state: State, modulator: list[int]) -> None:
    require_forest(state.graph, modulator)
    state.set_parameter("fvs", len(modulator))


def check_forest(state: State, modulator: list[int], pairs: list[Pair], cover: list[int]) -> None:
    require(state.scope is None, "forest-again", "another declaration is still in force")
    state.forests += 1
    require(state.forests <= MAX_FORESTS, "forest-limit", f"more than {MAX_FORESTS} forests")
    require_forest(state.graph, modulator)
    require_cover(state.graph, set(modulator), pairs, cover)
    state.scope = ForestScope(set(modulator), dict(pairs) | {v: u for u, v in pairs})


def require_alternating(graph: Replica, forest: ForestScope, path: list[int]) -> None:
    """After its first vertex the path takes an edge and a matched edge in turn, at least once."""
    require(len(path) >= 3 and len(path) % 2, "path-length", "a path ends without a matched edge")
    for u, v, w in zip(path[::2], path[1::2], path[2::2], strict=False):
        graph.require(v in graph.adjacent[u], "path-edge", "a path jumps from {} to {}", u, v)
        graph.require(forest.mate.get(v) == w, "path-matched", "{} is not matched to {}", v, w)


def require_free(graph: Replica, forest: ForestScope, v: int) -> None:
    free = v not in forest.mate and v not in forest.modulator
    graph.require(free, "free", "{} is not a free vertex of G - X", v)


def require_in_modulator(graph: Replica, modulator: set[int], x: int) -> None:
    graph.require(x in modulator, "in-modulator", "{} is not in X", x)


def check_rematch(state: State, path: list[int]) -> None:
    """Swap the edges of an even alternating path. The matching keeps its size."""
    forest = state.forest()
    require_alternating(state.graph, forest, path)
    require_free(state.graph, forest, path[0])
    for u, v in zip(path[::2], path[1::2], strict=False):
        forest.lose_vertex(v)
        forest.match(u, v)


def check_free_neighbours(state: State, x: int, free: list[int]) -> None:
    """Rule 3.3: x has k free neighbours, so it needs no other edge."""
    graph, forest = state.graph, state.forest()
    require_in_modulator(graph, forest.modulator, x)
    k = len(forest.modulator)
    require(len(free) == k, "free-count", f"{len(free)} free neighbours are listed, but k = {k}")
    for v in free:
        require_free(graph, forest, v)
        graph.require(v in graph.adjacent[x], "free-adjacent", "{} is no neighbour of {}", v, x)
    others = graph.adjacent[x].difference(free)
    graph.require(others, "free-idle", "{} has no other edge to delete", x)
    forest.lose_edges(x, others)


def apply_free_neighbours(state: State, x: int, free: list[int]) -> None:
    state.graph.delete_edges(x, state.graph.adjacent[x].difference(free))


FEEDBACK_SET = Kind({"modulator": vertices}, check_feedback_set)
FOREST = Kind({"modulator": vertices, "matching": matching, "cover": vertices}, check_forest)
REMATCH = Kind({"path": vertices}, check_rematch)
FREE_NEIGHBOURS = Kind(
    {"x": vertex, "free": vertices}, check_free_neighbours, apply_free_neighbours
)
