"""Rule 4.3, with the two repairs of docs/chain.md: exact buffers, joined as a staircase."""

from ..fields import array_of, count, matching, pair, vertices
from ..replica import Pair, Replica, require
from ..state import Kind, State
from .chain import kept_set


def pairs_between(state: State, left: Pair, right: Pair) -> list[Pair]:
    """The matched pairs between two consecutive pairs of K."""
    graph, chain = state.graph, state.chain()
    kept = kept_set(chain)
    for a, b in (left, right):
        graph.require((a, b) in chain.place, "buffer-pair", "{}, {} is no matched pair", a, b)
        graph.require(a in kept, "buffer-end", "{} is not in K", a)
    declared = chain.pairs[chain.place[left] + 1 : chain.place[right]]
    between = [(a, b) for a, b in declared if a in graph.adjacent]
    require(between, "buffer-order", "no matched pair lies right of 'left' and left of 'right'")
    for a, _ in between:
        graph.require(a not in kept, "buffer-gap", "{} lies between the ends but is in K", a)
    return between


def check_buffer(
    state: State,
    left: Pair,
    right: Pair,
    lmv: int,
    first: list[Pair],
    last: list[Pair],
    delete: list[Pair],
    add: list[Pair],
    paths: list[list[int]],
) -> None:
    """At most min(lmv, k) augmenting paths cross the gap, and two buffers can carry them."""
    graph, chain = state.graph, state.chain()
    between, rank = pairs_between(state, left, right), chain.rank
    least = min(sum(rank[u] < rank[a] for u in graph.adjacent[b]) for a, b in between)
    require(lmv == least, "buffer-lmv", f"lmv is {least} in this gap, not {lmv}")
    size = min(least, len(chain.modulator))
    end = len(between) - size
    require(size < end, "buffer-room", f"{len(between)} pairs leave none between the buffers")
    exact = first == between[:size] and last == between[end:]
    reason = f"the buffers are not the first and the last min(lmv, k) = {size} pairs of the gap"
    require(exact, "buffer-size", reason)
    reason = "the deleted pairs are not those between the buffers"
    require(delete == between[len(first) : len(between) - len(last)], "buffer-delete", reason)
    staircase = [(a, b) for i, (a, _) in enumerate(first) for _, b in last[: i + 1]]
    missing = [(a, b) for a, b in staircase if b not in graph.adjacent[a]]
    reason = "the added edges are not the missing ones of the staircase between the buffers"
    require(add == missing, "buffer-add", reason)
    require(len(paths) == size, "buffer-paths", f"{len(paths)} paths are listed, not {size}")
    walk(graph, paths, dict(first), dict(delete), {b for _, b in last})


def walk(
    graph: Replica,
    paths: list[list[int]],
    first: dict[int, int],
    deleted: dict[int, int],
    ends: set[int],
) -> None:
    """Disjoint alternating paths lead from buffer to buffer through the deleted pairs."""
    for path in paths:
        spans = path and len(path) % 2 == 0 and path[0] in first and path[-1] in ends
        require(spans, "walk-ends", "a path does not lead from the first buffer to the last")
        for a, b in zip(path[::2], path[1::2], strict=False):
            graph.require(b in graph.adjacent[a], "walk-edge", "a path jumps from {} to {}", a, b)
        for b, a in zip(path[1::2], path[2::2], strict=False):
            graph.require(deleted.get(a) == b, "walk-pair", "{}, {} is no deleted pair", a, b)
    walked = [v for path in paths for v in path]
    require(len(walked) == len(set(walked)), "walk-disjoint", "two paths share a vertex")


def apply_buffer(state: State, *fields: list[Pair]) -> None:
    *_, delete, add, _ = fields
    for a, b in add:
        state.graph.adjacent[a].add(b)
        state.graph.adjacent[b].add(a)
    for a, b in delete:
        state.graph.delete(a)
        state.graph.delete(b)
    state.graph.offset += len(delete)


BUFFER = Kind(
    {
        "left": pair,
        "right": pair,
        "lmv": count,
        "first": matching,
        "last": matching,
        "delete": matching,
        "add": array_of(pair),
        "paths": array_of(vertices),
    },
    check_buffer,
    apply_buffer,
)
