"""The declarations of section 4, and Rules 4.1, 4.2 and 4.4."""

from itertools import pairwise

from ..fields import Schema, array_of, count, matching, null_or, truth, vertex, vertices
from ..optimality import require_cover
from ..replica import Pair, Replica, Vertices, require
from ..state import ChainScope, Kind, State
from .fvs import require_in_modulator


def check_chain(
    state: State,
    modulator_a: Vertices,
    modulator_b: Vertices,
    a: Vertices,
    b: Vertices,
    pairs: list[Pair],
    cover: Vertices,
    obstructions: list[Vertices] | None,
) -> None:
    """The whole graph is bipartite."""
    graph, modulator = state.graph, {*modulator_a, *modulator_b}
    require_partition(graph, modulator_a + modulator_b + a + b, "four")
    require_sides(graph, {*modulator_a, *a}, {*modulator_b, *b})
    chain = require_chain(graph, modulator, a, b, pairs, cover)
    if obstructions is not None:
        require_obstructions(graph, modulator, obstructions)
        state.factor_four = True
    state.set_parameter("chain", len(modulator))
    state.scope = chain


def check_general_chain(
    state: State, modulator: Vertices, a: Vertices, b: Vertices, pairs: list[Pair], cover: Vertices
) -> None:
    """The edges at X are arbitrary."""
    require_partition(state.graph, modulator + a + b, "three")
    require_sides(state.graph, set(a), set(b))
    state.scope = require_chain(state.graph, set(modulator), a, b, pairs, cover)
    state.set_parameter("chain-general", len(modulator))


def require_partition(graph: Replica, listed: Vertices, lists: str) -> None:
    graph.require_same(listed, graph.adjacent, "chain-all", "all vertices")
    once = len(listed) == len(set(listed))
    require(once, "chain-once", f"a vertex is in two of the {lists} lists")


def require_sides(graph: Replica, *sides: set[int]) -> None:
    for side in sides:
        for v in side:
            for u in graph.adjacent[v] & side:
                graph.require(False, "bipartite", "the edge {}, {} stays on one side", v, u)


def require_chain(
    graph: Replica,
    modulator: set[int],
    a: Vertices,
    b: Vertices,
    pairs: list[Pair],
    cover: Vertices,
) -> ChainScope:
    """The sides of G - X are in the order ≺, and the pairs are those of Algorithm 4."""
    for order in (a, b):
        for u, v in pairwise(order):
            nested = graph.adjacent[u] - modulator <= graph.adjacent[v]
            graph.require(nested, "nested", "{} has a neighbour in G - X that {} lacks", u, v)
    require_cover(graph, modulator, pairs, cover)
    free_a, free_b = len(a) - len(pairs), len(b) - len(pairs)
    parallel = list(zip(a[free_a:], reversed(b), strict=False))
    require(pairs == parallel, "parallel", "the matching is not that of Algorithm 4")
    rank = {v: place for order in (a, b) for place, v in enumerate(order)}
    place = {matched: place for place, matched in enumerate(pairs)}
    return ChainScope(modulator, set(a), rank, pairs, place, (a[:free_a], b[:free_b]))


def require_obstructions(graph: Replica, modulator: set[int], quadruples: list[Vertices]) -> None:
    """X consists of disjoint induced 2K2s. Every modulator meets each, so has |X| / 4 at least."""
    for four in quadruples:
        induced = len(four) == 4 and all(
            graph.adjacent[v] & set(four) == {four[place ^ 1]} for place, v in enumerate(four)
        )
        graph.require(induced, "obstruction", "no induced 2K2:" + " {}" * len(four[:4]), *four[:4])
    listed = [v for four in quadruples for v in four]
    graph.require_same(listed, modulator, "obstruction-all", "X")
    require(len(listed) == len(set(listed)), "obstruction-disjoint", "two 2K2s share a vertex")


def check_kept(state: State, kept: Vertices) -> None:
    """K: X, its neighbours, their mates, and the first and the last matched pair."""
    graph, chain = state.graph, state.chain()
    require(chain.kept is None, "kept-again", "K is already declared")
    due = chain.modulator.union(*(graph.adjacent[x] for x in chain.modulator))
    touched = [matched for matched in chain.pairs if not due.isdisjoint(matched)]
    due.update(*touched, *chain.pairs[:1], *chain.pairs[-1:])
    graph.require_same(kept, due, "kept", "X with its neighbours, their mates and the borders")
    chain.kept = set(kept)


def kept_set(chain: ChainScope) -> set[int]:
    require(chain.kept is not None, "kept-missing", "K is not declared")
    return chain.kept or set()


def check_size_bounds(state: State, target: int, matched: int, answer: bool) -> None:
    """Rule 4.1. The bounds are those of the input, on which the chain was declared."""
    chain = state.chain()
    require(state.decision is None, "bounds-again", "the question is already decided")
    low, high = len(chain.pairs), len(chain.pairs) + len(chain.modulator)
    require(matched == low, "bounds-matched", f"G - X has {low} matched pairs, not {matched}")
    follows = target <= low if answer else target > high
    require(follows, "bounds", f"{low} ≤ ν ≤ {high} does not give this answer for {target}")
    state.decision = target, answer


def check_small_neighbours(state: State, x: int, keep: Vertices, delete: Vertices) -> None:
    """Rule 4.2: outside X, x needs only its k first neighbours on a side, in the order ≺."""
    graph, chain = state.graph, state.chain()
    require_in_modulator(graph, chain.modulator, x)
    for v in delete:
        reason = "the edge {}, {} lies inside X, and must stay"
        graph.require(v not in chain.modulator, "small-inside", reason, x, v)
    outside = sorted(graph.adjacent[x] - chain.modulator, key=chain.rank.__getitem__)
    in_a, in_b = ([v for v in outside if (v in chain.side_a) is side] for side in (True, False))
    k = len(chain.modulator)
    graph.require_same(keep, in_a[:k] + in_b[:k], "small-keep", "the k smallest neighbours")
    others, due = set(delete) - chain.modulator, in_a[k:] + in_b[k:]
    graph.require_same(others, due, "small-delete", "the other neighbours outside X")
    require(delete, "small-idle", "no edge is deleted")


def apply_small_neighbours(state: State, x: int, keep: Vertices, delete: Vertices) -> None:
    state.graph.delete_edges(x, delete)


def check_free_vertices(state: State, keep: Vertices, delete: Vertices) -> None:
    """Rule 4.4: of the free vertices, those in K and the k last of each side are enough."""
    graph, chain = state.graph, state.chain()
    kept, k = kept_set(chain), len(chain.modulator)
    stay, go = Vertices(), Vertices()
    for side in chain.free:
        last_first = [v for v in reversed(side) if v in graph.adjacent]
        for place, v in enumerate(last_first):
            (stay if place < k or v in kept else go).append(v)
    graph.require_same(keep, stay, "spare-keep", "the free vertices in K and the k last of a side")
    graph.require_same(delete, go, "spare-delete", "the other free vertices")
    require(delete, "spare-idle", "no vertex is deleted")


def apply_free_vertices(state: State, keep: Vertices, delete: Vertices) -> None:
    for v in delete:
        state.graph.delete(v)


_ORDERS: Schema = {"a": vertices, "b": vertices, "matching": matching, "cover": vertices}
GENERAL_CHAIN = Kind({"modulator": vertices, **_ORDERS}, check_general_chain)
_SIDES_OF_X: Schema = {"modulator_a": vertices, "modulator_b": vertices}
CHAIN = Kind({**_SIDES_OF_X, **_ORDERS, "obstructions": null_or(array_of(vertices))}, check_chain)
KEPT = Kind({"vertices": vertices}, check_kept)
SIZE_BOUNDS = Kind({"target": count, "matched": count, "answer": truth}, check_size_bounds)
SMALL_NEIGHBOURS = Kind(
    {"x": vertex, "keep": vertices, "delete": vertices},
    check_small_neighbours,
    apply_small_neighbours,
)
FREE_VERTICES = Kind(
    {"keep": vertices, "delete": vertices}, check_free_vertices, apply_free_vertices
)
