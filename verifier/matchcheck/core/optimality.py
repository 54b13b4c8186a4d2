"""Proofs that a matching is maximum. They rest on no lemma of the paper."""

from collections.abc import Collection, Mapping, Sequence

from .replica import Names, Pair, Replica, Vertices, require

Adjacency = Mapping[int, Collection[int]] | Sequence[Collection[int]]


def require_edges(names: Names, adjacent: Adjacency, pairs: list[Pair]) -> None:
    for u, v in pairs:
        if v not in adjacent[u]:
            names.require(False, "edge", "{} and {} are not adjacent", u, v)


def odd_components(names: Names, adjacent: Adjacency, without: Vertices) -> int:
    odd, seen = 0, [False] * len(names.labels)
    for v in without:
        seen[v] = True
    for root in names.present:
        if not seen[root]:
            seen[root], component = True, [root]
            for v in component:
                for u in adjacent[v]:
                    if not seen[u]:
                        seen[u] = True
                        component.append(u)
            odd += len(component) % 2
    return odd


def require_barrier(
    names: Names, adjacent: Adjacency, matching: list[Pair], barrier: Vertices
) -> None:
    """Tutte–Berge: each odd component of G - U leaves a vertex free or takes one from U."""
    require_edges(names, adjacent, matching)
    bound = (len(names.present) + len(barrier) - odd_components(names, adjacent, barrier)) // 2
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
