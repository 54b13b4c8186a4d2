"""A kernel of fewer than 4k³ vertices for the feedback vertex number. docs/fvs-cubic.md proves it.

It is not in the paper. One pass for each x in X and each colour of the forest takes the place of
the paper's steps 3 to 6.
"""

from collections import defaultdict, deque
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from matchcheck.core.bounds import cubic_degree

from ..working import Measure, Pair, Step, Vertex, WorkingGraph, pairs_of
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
    """What all passes share, made in O(n + m). They delete no edge of the forest."""

    def __init__(self, forest: Forest) -> None:
        self.place = {v: place for place, v in enumerate(forest.parent)}  # parents first
        self.black: dict[int, bool] = {}
        for v, parent in forest.parent.items():
            self.black[v] = parent is None or not self.black[parent]
        # The neighbours that each x has in the forest at first, by colour and in order; and back.
        self.starts: defaultdict[tuple[int, bool], list[int]] = defaultdict(list)
        self.sees: defaultdict[int, list[int]] = defaultdict(list)
        for v in forest.parent:
            # Later passes come first, as their edges are sure to be there.
            for x in sorted(forest.f(v), reverse=True):
                self.starts[x, self.black[v]].append(v)
                self.sees[v].append(x)


class Pass:
    """Disjoint alternating paths from the starts, the neighbours of x that have one colour.

    A path leaves that colour by an edge of M, and comes back by any other edge. Only the vertices
    that a start reaches are visited, each once.
    """

    def __init__(self, forest: Forest, layout: Layout, x: int, black: bool) -> None:
        self.forest, self.layout, self.x, self.black = forest, layout, x, black
        self.starts = [v for v in layout.starts[x, black] if v in forest.graph.adjacent[x]]
        self.before: dict[int, int | None] = dict.fromkeys(self.starts)  # of each visited vertex
        self.paths: defaultdict[int, list[list[int]]] = defaultdict(list)  # by their end
        self.shifted: dict[int, int] = {}  # new mates, from the start of each path up to its cut

    def record_paths(self) -> None:
        """Children before parents: cut each vertex that a start reaches and that reaches an end."""
        forest, place = self.forest, self.layout.place
        starts, climbed = list(self.starts), deque[int]()  # two queues, each in that order
        while starts or climbed:
            deeper = climbed and (not starts or place[climbed[0]] > place[starts[-1]])
            v = climbed.popleft() if deeper else starts.pop()
            parent = forest.parent[v]
            if self._cut(v) or parent is None or parent in self.before:
                continue
            if self.layout.black[v] != self.black or forest.mate.get(v) == parent:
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
        forest, queue = self.forest, [top]
        yield top
        for v in queue:
            onward: Iterable[int] = forest.children[v]
            if self.layout.black[v] == self.black:
                onward = [forest.mate[v]] if forest.mate.get(v) in forest.children[v] else []
            for u in onward:
                if u not in self.before:
                    self.before[u] = v
                    queue.append(u)
                    yield u

    def ends(self, v: int) -> Iterable[int]:
        if self.layout.black[v] == self.black:
            return () if v in self.forest.mate else (FREE,)
        around = self.forest.graph.adjacent[v]
        return (z for z in self.layout.sees[v] if z != self.x and z in around)

    def is_full(self, end: int) -> bool:
        thresholds = self.forest.thresholds
        enough = thresholds.free_neighbours if end == FREE else thresholds.link_paths
        return len(self.paths[end]) >= enough(self.forest.k)

    def _path_to(self, v: int | None) -> list[int]:
        backwards = []
        while v is not None:
            backwards.append(v)
            v = self.before[v]
        return backwards[::-1]


def keep_free_starts(found: Pass) -> None:
    """FREE is full. Swapping M along its k paths frees their starts, and Rule 3.3 applies."""
    for path in found.paths[FREE]:
        rematch(found.forest, path[::-1])
    reduce_free_neighbours(found.forest, found.x, [path[0] for path in found.paths[FREE]])


def keep_used_starts(found: Pass) -> None:
    """x loses the starts of no path. The region is what they reach when M is shifted."""
    forest = found.forest
    used = {path[0] for paths in found.paths.values() for path in paths}
    delete = [v for v in found.starts if v not in used]
    if not delete:
        return
    entered, met, keep, region = list(delete), set(delete), list[int](), list[Pair]()
    for v in entered:
        w = found.shifted[v] if v in found.shifted else forest.mate[v]
        region.append((v, w))
        for u in forest.neighbours(w):
            if u not in met:
                met.add(u)
                (keep if u in used else entered).append(u)
    exits = sorted({z for _, w in region for z in found.ends(w)})
    links = [Link(z, found.paths[z]) for z in exits]
    forest.graph.take(LinkedRegion(found.x, delete, keep, region, links))


def bound_by_links(forest: Forest) -> None:
    """Leave each x at most max(1, 2k(k - 1)) neighbours in the forest, in O(kn) operations."""
    graph, modulator, layout = forest.graph, sorted(forest.modulator), Layout(forest)
    cover = match_upwards(forest)
    colour = sorted(v for v, black in layout.black.items() if black)
    graph.declare(ColouredForest(modulator, pairs_of(forest.mate), cover, colour))
    for x in modulator:
        for black in (True, False):
            found = Pass(forest, layout, x, black)
            found.record_paths()
            if found.is_full(FREE):
                keep_free_starts(found)
                break
            keep_used_starts(found)
    largest = max((len(graph.adjacent[x] - forest.modulator) for x in modulator), default=0)
    what = "forest neighbours of a vertex of X after the passes"
    graph.measures.append(Measure(what, largest, cubic_degree(forest.k)))
