"""Proofs that a matching is maximum. They rest on no lemma of the paper."""

from .replica import Adjacency, Names, Pair, Replica, Vertices, component_sizes, require


def require_edges(names: Names, adjacent: Adjacency, pairs: list[Pair]) -> None:
    for u, v in pairs:
        if v not in adjacent[u]:
            names.require(False, "edge", "{} and {} are not adjacent", u, v)


def require_barrier(
    names: Names, adjacent: Adjacency, matching: list[Pair], barrier: Vertices
) -> None:
    """Tutte–Berge: each odd component of G - U leaves a vertex free or takes one from U."""
    require_edges(names, adjacent, matching)
    odd = sum(size % 2 for size in component_sizes(names, adjacent, barrier))
    bound = (len(names.present) + len(barrier) - odd) // 2
    reason = f"the matching has {len(matching)} edges, but the barrier only shows ν ≤ {bound}"
    require(len(matching) == bound, "barrier", reason)


def require_outside(names: Names, modulator: set[int], matching: list[Pair]) -> None:
    for u, v in matching:
        outside = modulator.isdisjoint((u, v))
        names.require(outside, "matching-outside", "the matched pair {}, {} meets X", u, v)


def require_cover(
    graph: Replica, modulator: set[int], matching: list[Pair], cover: Vertices
) -> None:
    """Kőnig: the matching lies in G - X, and as many vertices meet every edge of G - X."""
    require_edges(graph, graph.adjacent, matching)
    require_outside(graph, modulator, matching)
    reason = f"the cover has {len(cover)} vertices for {len(matching)} matched pairs"
    require(len(cover) == len(matching), "cover-size", reason)
    covered = modulator.union(cover)
    for v in graph.adjacent.keys() - covered:
        for u in graph.adjacent[v]:
            graph.require(u in covered, "cover", "the cover misses the edge {}, {}", v, u)
