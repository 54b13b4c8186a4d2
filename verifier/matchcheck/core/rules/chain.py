"""The declarations of section 4, and Rules 4.1, 4.2 and 4.4."""

from itertools import pairwise

from ..errors import require
from ..graph import Vertex
from ..optimality import require_cover
from ..records import Chain, FreeVertices, GeneralChain, Kept, SizeBounds, SmallNeighbours, Vertices
from ..replica import Replica
from ..state import ChainScope, State
from .fvs import require_first_modulator, require_in_modulator

# Declarations


def check_chain(state: State, line: Chain) -> None:
    """The whole graph is bipartite, and G − X is a chain graph."""
    graph = state.graph
    _require_partition(graph, line.modulator + line.a + line.b, "four")
    _require_independent(graph, {*line.modulator_a, *line.a})
    _require_independent(graph, {*line.modulator_b, *line.b})
    _require_chain(graph, line)
    if line.obstructions is not None:
        _require_obstructions(graph, line.modulator, line.obstructions)
    require_first_modulator(state)


def check_general_chain(state: State, line: GeneralChain) -> None:
    """G − X is a chain graph, and the edges at X are arbitrary."""
    graph = state.graph
    _require_partition(graph, line.modulator + line.a + line.b, "three")
    _require_independent(graph, set(line.a))
    _require_independent(graph, set(line.b))
    _require_chain(graph, line)
    require_first_modulator(state)


def _require_partition(graph: Replica, listed: tuple[Vertex, ...], how_many_lists: str) -> None:
    graph.require_same(listed, graph.vertices, "chain-all", "all vertices")
    once = len(listed) == len(set(listed))
    require(once, "chain-once", f"a vertex is in two of the {how_many_lists} lists")


def _require_independent(graph: Replica, side: set[Vertex]) -> None:
    for v in side:
        for u in graph.adjacent[v] & side:
            graph.require(False, "bipartite", "the edge {}, {} stays on one side", v, u)


def _require_chain(graph: Replica, line: Chain | GeneralChain) -> None:
    """The sides of G − X are in the order ≺, and the pairs are those of Algorithm 4."""
    modulator = set(line.modulator)
    for side in (line.a, line.b):
        for u, v in pairwise(side):
            nested = graph.adjacent[u] - modulator <= graph.adjacent[v]
            graph.require(nested, "nested", "{} has a neighbour in G - X that {} lacks", u, v)
    require_cover(graph, modulator, line.matching, line.cover)
    last_of_a = line.a[len(line.a) - len(line.matching) :]
    parallel = tuple(zip(last_of_a, reversed(line.b), strict=False))
    require(line.matching == parallel, "parallel", "the matching is not that of Algorithm 4")


def _require_obstructions(graph: Replica, modulator: Vertices, fours: tuple[Vertices, ...]) -> None:
    """X consists of disjoint induced 2K2s. Every modulator meets each, so has |X| / 4 at least."""
    for four in fours:
        shown = four[:4]
        reason = "no induced 2K2:" + " {}" * len(shown)
        graph.require(_induces_two_edges(graph, four), "obstruction", reason, *shown)
    listed = [v for four in fours for v in four]
    graph.require_same(listed, modulator, "obstruction-all", "X")
    require(len(listed) == len(set(listed)), "obstruction-disjoint", "two 2K2s share a vertex")


def _induces_two_edges(graph: Replica, four: Vertices) -> bool:
    """These are a, b, c and d, and the only edges among them are ab and cd."""
    if len(four) != 4:
        return False
    a, b, c, d = four
    neighbours = [graph.adjacent[v] & set(four) for v in four]
    return neighbours == [{b}, {a}, {d}, {c}]


def check_kept(state: State, line: Kept) -> None:
    """K is X, its neighbours, their mates, and the first and the last pair of M."""
    graph, chain = state.graph, state.chain()
    require(not chain.kept_declared, "kept-again", "K is already declared")
    near = chain.modulator.union(*(graph.adjacent[x] for x in chain.modulator))
    touched = [(a, b) for a, b in chain.pairs if a in near or b in near]
    borders = chain.pairs[:1] + chain.pairs[-1:]
    due = near.union(*touched, *borders)
    what = "X with its neighbours, their mates and the borders"
    graph.require_same(line.vertices, due, "kept", what)


def kept_set(chain: ChainScope) -> set[Vertex]:
    """K, which must have been declared."""
    require(chain.kept_declared, "kept-missing", "K is not declared")
    return chain.kept


# Steps


def check_size_bounds(state: State, step: SizeBounds) -> None:
    """Rule 4.1: s ≤ ν ≤ s + k. That is about the input, on which the chain was declared.

    Coq: `rule_4_1`.
    """
    chain = state.chain()
    require(state.decision is None, "bounds-again", "the question is already decided")
    s, k = len(chain.pairs), len(chain.modulator)
    require(step.matched == s, "bounds-matched", f"M has size {s}, not {step.matched}")
    follows = step.target <= s if step.answer else step.target > s + k
    require(follows, "bounds", f"{s} ≤ ν ≤ {s + k} does not give this answer for {step.target}")


def apply_size_bounds(state: State, step: SizeBounds) -> None:
    """The graph stays as it is. The answer is kept for the conclusion."""
    state.decision = step


def check_small_neighbours(state: State, step: SmallNeighbours) -> None:
    """Rule 4.2: outside X, x needs only its k first neighbours on each side, in the order ≺.

    Coq: `rule_4_2`.
    """
    graph, chain, x = state.graph, state.chain(), step.x
    require_in_modulator(graph, chain.modulator, x)
    for v in step.delete:
        reason = "the edge {}, {} lies inside X, and must stay"
        graph.require(v not in chain.modulator, "small-inside", reason, x, v)
    outside = sorted(graph.adjacent[x] - chain.modulator, key=lambda v: chain.rank[v])
    in_a = [v for v in outside if v in chain.side_a]
    in_b = [v for v in outside if v not in chain.side_a]
    k = len(chain.modulator)
    graph.require_same(step.keep, in_a[:k] + in_b[:k], "small-keep", "the k smallest neighbours")
    deleted = set(step.delete) - chain.modulator  # Those in X are the business of small-inside.
    rest = in_a[k:] + in_b[k:]
    graph.require_same(deleted, rest, "small-delete", "the other neighbours outside X")
    require(len(step.delete) > 0, "small-idle", "no edge is deleted")


def apply_small_neighbours(state: State, step: SmallNeighbours) -> None:
    state.graph.delete_edges(step.x, step.delete)


def check_free_vertices(state: State, step: FreeVertices) -> None:
    """Rule 4.4: of the free vertices, those in K and the k last of each side are enough.

    Coq: `rule_4_4`.
    """
    graph, chain = state.graph, state.chain()
    kept, k = kept_set(chain), len(chain.modulator)
    stay: list[Vertex] = []
    go: list[Vertex] = []
    for side in chain.free:
        last_first = [v for v in reversed(side) if v in graph.adjacent]
        stay += last_first[:k] + [v for v in last_first[k:] if v in kept]
        go += [v for v in last_first[k:] if v not in kept]
    what = "the free vertices in K and the k last of a side"
    graph.require_same(step.keep, stay, "spare-keep", what)
    graph.require_same(step.delete, go, "spare-delete", "the other free vertices")
    require(len(step.delete) > 0, "spare-idle", "no vertex is deleted")


def apply_free_vertices(state: State, step: FreeVertices) -> None:
    for v in step.delete:
        state.graph.delete(v)
