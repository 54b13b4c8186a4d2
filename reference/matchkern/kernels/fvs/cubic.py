"""A kernel of fewer than 4k³ vertices for the feedback vertex number. docs/fvs-cubic.md proves it.

It is not in the paper. One pass for each x in X and each colour of the forest takes the place of
the paper's steps 3 to 6.
"""

from collections import defaultdict, deque
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from itertools import chain, compress
from typing import cast

from ..working import Pair, Step, Vertex, WorkingGraph, pairs_of
from .forest import Forest, ForestDeclared, match_upwards, rematch
from .free_leaves import reduce_free_neighbours

FREE = -1  # the end that stands for all free vertices


@dataclass(frozen=True)
class ColouredForest(ForestDeclared):
    """As `forest`, with a 2-colouring: each edge of the forest has one end in `black`."""

    name = "coloured-forest"
    version = 2
    black: list[Vertex]


@dataclass(frozen=True)
class Link:
    """k - 1 disjoint alternating paths lead from x to `end`, so an edge to it would add nothing."""

    end: Vertex
    paths: list[list[Vertex]]


@dataclass(frozen=True)
class LinkedRegion(Step):
    """x needs no edge into a region whose exits are all adjacent or linked to it. O(deleted)."""

    name = "linked-region"
    version = 2
    x: Vertex
    delete: list[Vertex]
    keep: list[Vertex]
    region: list[Pair]
    links: list[Link]

    def apply(self, graph: WorkingGraph) -> None:
        for v in self.delete:
            graph.delete_edge(self.x, v)


class Layout:
    """The forest as the passes see it, made in O(n + m). They delete no edge of it.

    A vertex of the forest goes by its *place* here, with parents before children. So a pass sweeps
    these lists in order, and does not miss the cache at nearly every vertex of a large forest.
    """

    def __init__(self, forest: Forest) -> None:
        self.forest, self.vertex = forest, list(forest.parent)
        self._place: dict[int | None, int] = {v: place for place, v in enumerate(self.vertex)}
        self.parent = [self._place.get(parent) for parent in forest.parent.values()]
        self.mate = list(map(self._place_of_mate, self.vertex))
        # The neighbours in X whose passes are still to come, the next one last; and the others.
        self.later = [sorted(forest.f(v), reverse=True) for v in self.vertex]
        self.earlier: dict[int, list[int]] = {}
        self.children: list[list[int]] = [[] for _ in self.vertex]
        self.black: list[bool] = []
        self.starts: defaultdict[tuple[int, bool], list[int]] = defaultdict(list)  # by x and colour
        for v, parent in enumerate(self.parent):
            self.black.append(parent is None or not self.black[parent])
            if parent is not None:
                self.children[parent].append(v)
            for x in self.later[v]:
                self.starts[x, self.black[v]].append(v)

    def _place_of_mate(self, vertex: int) -> int | None:
        return self._place.get(self.forest.mate.get(vertex))

    def vertices(self, places: Iterable[int]) -> list[int]:
        return [self.vertex[v] for v in places]

    @contextmanager
    def turn_of(self, x: int) -> Iterator[None]:
        """During its own passes x is no end. After them it is one where it has kept its edge."""
        starts = self.starts[x, True] + self.starts[x, False]
        for v in starts:
            self.later[v].pop()
        yield
        kept = set(self.forest.graph.adjacent[x])
        for v in starts:
            if self.vertex[v] in kept:
                self.earlier.setdefault(v, []).append(x)

    def free_start(self, path: list[int]) -> None:
        """Swap M along an alternating path that ends at a free vertex."""
        rematch(self.forest, self.vertices(reversed(path)))
        for v in path:
            self.mate[v] = self._place_of_mate(self.vertex[v])


class Pass:
    """Disjoint alternating paths from the starts, the neighbours of x that have one colour.

    A path leaves that colour by an edge of M, and comes back by any other edge. Only the vertices
    that a start reaches are visited, each once.
    """

    def __init__(self, layout: Layout, x: int, black: bool) -> None:
        self.layout, self.x, self.black, self.starts = layout, x, black, layout.starts[x, black]
        self.before: dict[int, int | None] = dict.fromkeys(self.starts)  # of each visited vertex
        self.paths: defaultdict[int, list[list[int]]] = defaultdict(list)  # by their end
        self.shifted: dict[int, int] = {}  # new mates, from the start of each path up to its cut

    def record_paths(self) -> None:
        """Children before parents: cut each vertex that a start reaches and that reaches an end."""
        layout = self.layout
        starts, climbed = list(self.starts), deque[int]()  # two queues, each in that order
        while starts or climbed:
            deeper = climbed and (not starts or climbed[0] > starts[-1])
            v = climbed.popleft() if deeper else starts.pop()
            parent = layout.parent[v]
            if self._cut(v) or parent is None or parent in self.before:
                continue
            if layout.black[v] != self.black or layout.mate[v] == parent:
                self.before[parent] = v
                climbed.append(parent)

    def _cut(self, top: int) -> bool:
        """Record a path through `top` to an end that is not full, if its subtree has one."""
        for last in self._below(top):
            for end in self.ends(last):
                if not self.is_full(end):
                    self.paths[end].append(self._path_to(last))
                    climb = self._path_to(top)
                    self.shifted.update(zip(climb[2::2], climb[1::2], strict=False))
                    return True
        return False

    def _below(self, top: int) -> Iterator[int]:
        """What `top` reaches downwards. A vertex visited earlier is cut off, or leads nowhere."""
        layout, queue = self.layout, [top]
        yield top
        for v in queue:
            onward, mate = layout.children[v], layout.mate[v]
            if layout.black[v] == self.black:
                onward = [] if mate is None or mate == layout.parent[v] else [mate]
            for u in onward:
                if u not in self.before:
                    self.before[u] = v
                    queue.append(u)
                    yield u

    def ends(self, v: int) -> Iterable[int]:
        layout = self.layout
        if layout.black[v] == self.black:
            return (FREE,) if layout.mate[v] is None else ()
        return chain(layout.later[v], reversed(layout.earlier.get(v, ())))

    def is_full(self, end: int) -> bool:
        forest = self.layout.forest
        enough = forest.thresholds.free_neighbours if end == FREE else forest.thresholds.link_paths
        return len(self.paths[end]) >= enough(forest.k)

    def _path_to(self, v: int | None) -> list[int]:
        backwards = []
        while v is not None:
            backwards.append(v)
            v = self.before[v]
        return backwards[::-1]


def keep_free_starts(found: Pass) -> None:
    """FREE is full. Swapping M along its k paths frees their starts, and Rule 3.3 applies."""
    layout, paths = found.layout, found.paths[FREE]
    for path in paths:
        layout.free_start(path)
    reduce_free_neighbours(layout.forest, found.x, layout.vertices(path[0] for path in paths))


def keep_used_starts(found: Pass) -> None:
    """x loses the starts of no path. The region is what they reach when M is shifted."""
    layout = found.layout
    used = {path[0] for paths in found.paths.values() for path in paths}
    delete = [v for v in found.starts if v not in used]
    if not delete:
        return
    entered, met, keep, mates = list(delete), set(delete), list[int](), list[int]()
    for v in entered:
        mates.append(w := cast(int, found.shifted.get(v, layout.mate[v])))  # v is not free.
        for u in (layout.parent[w], *layout.children[w]):
            if u is not None and u not in met:
                met.add(u)
                (keep if u in used else entered).append(u)
    vertices, exits = layout.vertices, sorted({z for w in mates for z in found.ends(w)})
    region = sorted(zip(vertices(entered), vertices(mates), strict=True))
    links = [Link(z, list(map(vertices, found.paths[z]))) for z in exits]
    step = LinkedRegion(found.x, sorted(vertices(delete)), vertices(keep), region, links)
    layout.forest.graph.take(step)


def bound_by_links(forest: Forest) -> None:
    """Leave each x at most max(1, 2k(k - 1)) neighbours in the forest, in O(kn) operations."""
    graph, modulator, cover = forest.graph, sorted(forest.modulator), match_upwards(forest)
    layout = Layout(forest)
    colour = sorted(compress(layout.vertex, layout.black))
    graph.declare(ColouredForest(modulator, pairs_of(forest.mate), cover, colour))
    for x in modulator:
        with layout.turn_of(x):
            for black in (True, False):
                found = Pass(layout, x, black)
                found.record_paths()
                if found.is_full(FREE):
                    keep_free_starts(found)
                    break
                keep_used_starts(found)
