"""Rule 4.3, with the two repairs of docs/chain.md: exact buffers, joined as a staircase."""

from ..errors import require, some
from ..graph import Pair
from ..records import Buffer
from ..replica import Replica
from ..state import ChainScope, State
from .chain import kept_set


def check_buffer(state: State, step: Buffer) -> None:
    """At most t = min(lmv, k) augmenting paths cross the gap, and buffers of t pairs carry them.

    Coq: `rule_4_3`.
    """
    graph, chain = state.graph, state.chain()
    gap = _require_gap(graph, chain, step)
    lmv = min(sum(chain.rank[u] < chain.rank[a] for u in graph.adjacent[b]) for a, b in gap)
    require(step.lmv == lmv, "buffer-lmv", f"lmv is {lmv} in this gap, not {step.lmv}")
    t = min(lmv, len(chain.modulator))
    reason = f"a gap of {some(len(gap), 'pair')} leaves none between the buffers"
    require(len(gap) > 2 * t, "buffer-room", reason)

    exact = step.first == gap[:t] and step.last == gap[len(gap) - t :]
    reason = (
        f"the buffers are not the first and the last min(lmv, k) = {some(t, 'pair')} of the gap"
    )
    require(exact, "buffer-size", reason)
    middle = gap[len(step.first) : len(gap) - len(step.last)]  # Both lengths are t by now.
    reason = "the deleted pairs are not those between the buffers"
    require(step.delete == middle, "buffer-delete", reason)

    staircase = [(a, b) for i, (a, _) in enumerate(step.first) for _, b in step.last[: i + 1]]
    missing = tuple((a, b) for a, b in staircase if b not in graph.adjacent[a])
    reason = "the added edges are not the missing ones of the staircase between the buffers"
    require(step.add == missing, "buffer-add", reason)

    reason = f"the step lists {some(len(step.paths), 'path')}, not {t}"
    require(len(step.paths) == t, "buffer-paths", reason)
    _require_paths(graph, step)


def apply_buffer(state: State, step: Buffer) -> None:
    for a, b in step.add:
        state.graph.add_edge(a, b)
    for a, b in step.delete:
        state.graph.delete(a)
        state.graph.delete(b)
    state.graph.offset += len(step.delete)


def _require_gap(graph: Replica, chain: ChainScope, step: Buffer) -> tuple[Pair, ...]:
    """`left` and `right` are consecutive pairs of K. Return the pairs that are left between them.

    None of these is in K, so all their neighbours are outside X.
    """
    kept = kept_set(chain)
    for a, b in (step.left, step.right):
        graph.require((a, b) in chain.place, "buffer-pair", "{}, {} is no matched pair", a, b)
        graph.require(a in kept, "buffer-end", "{} is not in K", a)
    declared = chain.pairs[chain.place[step.left] + 1 : chain.place[step.right]]
    gap = tuple((a, b) for a, b in declared if a in graph.adjacent)
    reason = "no matched pair lies right of 'left' and left of 'right'"
    require(len(gap) > 0, "buffer-order", reason)
    for a, _ in gap:
        graph.require(a not in kept, "buffer-gap", "{} lies between the ends but is in K", a)
    return gap


def _require_paths(graph: Replica, step: Buffer) -> None:
    """Disjoint paths a, b, a, …, b lead from buffer to buffer through the deleted pairs."""
    starts = {a for a, _ in step.first}
    ends = {b for _, b in step.last}
    deleted = set(step.delete)
    for path in step.paths:
        spans = len(path) > 0 and len(path) % 2 == 0 and path[0] in starts and path[-1] in ends
        require(spans, "walk-ends", "a path does not lead from the first buffer to the last")
        for a, b in zip(path[::2], path[1::2], strict=False):
            graph.require(b in graph.adjacent[a], "walk-edge", "a path jumps from {} to {}", a, b)
        for b, a in zip(path[1::2], path[2::2], strict=False):
            graph.require((a, b) in deleted, "walk-pair", "{}, {} is no deleted pair", a, b)
    walked = [v for path in step.paths for v in path]
    require(len(walked) == len(set(walked)), "walk-disjoint", "two paths share a vertex")
