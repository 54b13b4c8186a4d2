"""Makes a failing graph small, in few tries: each try may be a run of somebody's program.

A move lists the parts of a graph that could go, and takes a chunk of them out. Chunks halve in
size. The first rounds give up on a size after a few misses, which is a bisection; the last round
tries every part by itself, so that no single move applies to the result.

What remains keeps its order: of the vertices, of the edges, and of the two ends of an edge.
"""

from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from itertools import combinations
from typing import Any

from .case import Case

PATIENCE = (2, 8, 64, None)  # for each round, the misses in a row that end a chunk size
SMALL = 40  # up to this many vertices, the moves that do not come in chunks are tried too

Parts = Callable[[Case], Sequence[Any]]
Removal = Callable[[Case, Sequence[Any]], Case]


def shrink(case: Case, fails: Callable[[Case], bool], stop: Callable[[], bool]) -> Case:
    """A smaller graph that `fails`, given one that does; the best so far once `stop()` is true.

    Each graph tried is numbered from 0 without gaps. It is bipartite, simple, or sorted as by
    `Case.of`, if `case` is. A modulator that left a forest still does.
    """
    shrinker = _Shrinker(case, fails, stop)
    for patience in PATIENCE:
        before = None
        while shrinker.best is not before and not stop():
            before = shrinker.best
            for parts, removal in _MOVES:
                shrinker.remove_chunks(parts, removal, patience)
            if patience is None and shrinker.best is before and before.vertices <= SMALL:
                shrinker.take_first(_rearrangements(before))
    return shrinker.best


class _Shrinker:
    def __init__(self, case: Case, fails: Callable[[Case], bool], stop: Callable[[], bool]) -> None:
        self.best, self.fails, self.stop = case, fails, stop
        self.sorted = case == Case.of(case.vertices, case.edges, case.modulator)
        self.tried: set[int] = set()  # hashes of integers only, so the same in every run

    def take(self, candidate: Case) -> bool:
        if self.sorted:
            candidate = Case.of(candidate.vertices, candidate.edges, candidate.modulator)
        if (key := hash(candidate)) in self.tried:
            return False
        self.tried.add(key)
        if taken := self.fails(candidate):
            self.best = candidate
        return taken

    def take_first(self, candidates: Iterator[Case]) -> None:
        for candidate in candidates:
            if self.stop() or self.take(candidate):
                return

    def remove_chunks(self, parts_of: Parts, removal: Removal, patience: int | None) -> None:
        parts = () if self.stop() else parts_of(self.best)
        size = 1 << max(len(parts) - 1, 1).bit_length() - 1  # even sizes keep a path's parity
        while size:
            end, misses = len(parts), 0
            while end > 0 and misses != patience:
                if self.stop():
                    return
                start = max(end - size, 0)
                if self.take(removal(self.best, parts[start:end])):
                    parts, misses = parts_of(self.best), 0
                else:
                    misses += 1
                end = min(start, len(parts))
            size //= 2


def _neighbours(case: Case) -> Sequence[Sequence[int]]:
    return case.graph().neighbours


def _components(case: Case) -> list[list[int]]:
    """Each in depth-first order from a vertex of least degree, so that a path stays in one run."""
    neighbours, seen = _neighbours(case), set()
    components = []
    for root in sorted(range(case.vertices), key=lambda v: len(neighbours[v])):
        component, stack = [], [root]
        while stack:
            if (v := stack.pop()) not in seen:
                seen.add(v)
                component.append(v)
                stack += neighbours[v]
        if component:
            components.append(component)
    return sorted(components, key=len)


def _vertices(case: Case) -> list[int]:
    return [v for component in _components(case) for v in component]


def _folds(case: Case) -> list[tuple[int, int, int]]:
    """Vertices of degree two, no two of them adjacent, each with its neighbours."""
    neighbours, folds = _neighbours(case), []
    ends: set[int] = set()
    for v in _vertices(case):
        if len(neighbours[v]) == 2 and v not in ends and v not in case.modulator:
            folds.append((v, neighbours[v][0], neighbours[v][1]))
            ends.update(neighbours[v])
    return folds


def _without(case: Case, gone: Collection[int], into: Mapping[int, int] | None = None) -> Case:
    """Delete `gone`, merge each key of `into` into its value, and close the gaps in the numbers."""
    into, gone = into or {}, set(gone)
    kept = [v for v in range(case.vertices) if v not in gone and v not in into]
    name = dict(zip(kept, range(len(kept)), strict=True))
    name |= {v: name[target] for v, target in into.items()}
    merged = {name[v] for v in into}
    edges, seen = [], set()
    for u, v in ((name[u], name[v]) for u, v in case.edges if u in name and v in name):
        if u in merged or v in merged:  # A merge makes no loop and no repeat.
            if u == v or (u, v) in seen:
                continue
            seen |= {(u, v), (v, u)}
        edges.append((u, v))
    return Case(len(kept), tuple(edges), frozenset(name[x] for x in case.modulator if x in name))


def _without_components(case: Case, components: Sequence[list[int]]) -> Case:
    return _without(case, [v for component in components for v in component])


def _without_edges(case: Case, places: Sequence[int]) -> Case:
    edges = case.edges[: places[0]] + case.edges[places[-1] + 1 :]
    return Case(case.vertices, edges, case.modulator)


def _folded(case: Case, folds: Sequence[tuple[int, int, int]]) -> Case:
    """Delete the first vertex of each triple and merge the other two, under the lowest number."""
    joined = Case(case.vertices, tuple((a, b) for _, a, b in folds))
    into: dict[int, int] = {}
    for group in _components(joined):
        lowest = min(group)
        into.update((v, lowest) for v in group if v != lowest)
    return _without(case, [v for v, _, _ in folds], into)


def _rearrangements(case: Case) -> Iterator[Case]:
    """Ways out of a graph from which no single vertex or edge can go."""
    for edge in case.edges:
        yield _without(case, edge)
    for v, around in enumerate(_neighbours(case)):
        for a, b in combinations(around if v not in case.modulator else (), 2):
            for gone in ([v], []):
                yield _without(case, gone, {b: a})
                yield _without(case, gone, {a: b})


_MOVES: tuple[tuple[Parts, Removal], ...] = (
    (_components, _without_components),
    (_folds, _folded),
    (_vertices, _without),
    (lambda case: range(len(case.edges)), _without_edges),
)
