"""Gabow's phases: shortest augmenting paths in a general graph, O(n + m α(n)) a phase.

H. N. Gabow, The weighted matching approach to maximum cardinality matching (arXiv 1703.03998).

Give matched edges weight 2 and the others weight 0. An augmenting path of length 2Δ − 1 then
loses weight 2Δ − 2, so Edmonds' *weighted* search finds a shortest one. Its duals single out them
all: they are the augmenting paths of the graph H that has the tight edges only, and in which the
blossoms with a positive dual are contracted. A depth-first search takes a maximal set from H.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence

from matchkern.solvers.alternating import INNER, UNREACHED, AlternatingForest
from matchkern.solvers.matching import FREE, Neighbours, Path, augment

Edge = tuple[int, int]


def phases(neighbours: Neighbours, mate: list[int]) -> Iterator[list[Path]]:
    """Make the matching `mate` maximum, in place, in at most 2√ν + 2 phases.

    Yields each phase's maximal set of disjoint shortest augmenting paths, and augments along them
    when it is resumed.
    """
    while paths := _shortest_paths(neighbours, mate):
        yield paths
        augment(mate, paths)


def _shortest_paths(neighbours: Neighbours, mate: Sequence[int]) -> list[Path]:
    search = _WeightedSearch(neighbours, mate)
    if not search.run():
        return []
    tight = search.tight_graph()
    return [_expand(path, tight, search.forest) for path in _maximal_paths(tight, mate)]


class _WeightedSearch:
    """Edmonds' weighted search (Gabow's Phase 1), with the number Δ of dual adjustments as clock.

    Each dual y(v) starts at 1. An adjustment lowers it by 1 if v is outer and raises it by 1 if v
    is inner. An unmatched edge uv between blossoms may be used once it is tight: y(u) + y(v) = 0.
    All duals follow from Δ and the outer vertices' *levels*, the lengths of their paths to the
    root. So each step is filed in advance under the Δ at which its edge becomes tight.
    """

    def __init__(self, neighbours: Neighbours, mate: Sequence[int]) -> None:
        self.neighbours = neighbours
        self.forest = AlternatingForest(mate)
        self.delta = 0
        self.level: dict[int, int] = {}
        self.growing: defaultdict[int, list[int]] = defaultdict(list)
        self.bridges: defaultdict[int, list[Edge]] = defaultdict(list)
        # (vertex, base) for each merger into a blossom before the last adjustment, oldest first.
        self.mergers: list[tuple[int, int]] = []
        for root in self.forest.roots:
            self._schedule(root, 0)

    def run(self) -> bool:
        """Adjust the duals until a tight edge joins two trees. False if none ever does."""
        while self.growing or self.bridges:
            self.delta += 1
            self._grow()
            if self._cross_bridges():
                return True
        return False

    def tight_graph(self) -> dict[int, dict[int, Edge]]:
        """The unmatched edges of H, in which a blossom goes by its base and so keeps its mate.

        `tight[a][b]` is a tight edge from blossom a to blossom b. A blossom formed since the last
        adjustment has dual 0, and stays open: a shortest path may cross it in any way.
        """
        base = list(range(len(self.neighbours)))
        for vertex, top in reversed(self.mergers):
            base[vertex] = base[top]
        dual = self._duals()
        tight: defaultdict[int, dict[int, Edge]] = defaultdict(dict)
        for u in self.level:  # A tight edge has an outer end, as all other duals are positive.
            for v in self.neighbours[u]:
                if dual[u] + dual[v] == 0 and base[u] != base[v]:
                    tight[base[u]][base[v]] = (u, v)
                    tight[base[v]][base[u]] = (v, u)
        return tight

    def _schedule(self, u: int, level: int) -> None:
        """File the steps that start from u, which has just become outer."""
        levels = self.level
        levels[u] = level
        self.growing[level + 2].append(u)
        for v in self.neighbours[u]:
            if v in levels:
                self.bridges[(level + levels[v]) // 2 + 1].append((u, v))

    def _grow(self) -> None:
        forest = self.forest
        for u in self.growing.pop(self.delta, ()):
            for v in self.neighbours[u]:
                if forest.label[v] == UNREACHED:
                    self._schedule(forest.grow(u, v), self.delta)

    def _cross_bridges(self) -> bool:
        """Shrink the blossoms that are due, and stop with True at a bridge between two trees."""
        forest = self.forest
        mergers: list[tuple[int, int]] = []
        for u, v in self.bridges[self.delta]:  # New outer vertices may lengthen this list.
            if forest.root[u] != forest.root[v]:
                return True
            for vertex in forest.shrink(u, v):
                partner, base = forest.mate[vertex], forest.base(vertex)
                mergers += (vertex, base), (partner, base)
                self._schedule(vertex, 2 * self.delta - self.level[partner])
        del self.bridges[self.delta]
        self.mergers += mergers
        return False

    def _duals(self) -> list[int]:
        mate, label = self.forest.mate, self.forest.label
        dual = [1] * len(mate)
        for vertex, level in self.level.items():
            dual[vertex] = 1 + level - self.delta
            if level and label[mate[vertex]] == INNER:
                dual[mate[vertex]] = 1 - level + self.delta
        return dual


def _maximal_paths(graph: Mapping[int, Iterable[int]], mate: Sequence[int]) -> Iterator[Path]:
    """A maximal set of disjoint augmenting paths (Gabow's Phase 2, `find_ap_set`).

    One tree grows at a time, depth first, so a bridge joins a blossom to one of its descendants.
    It is shrunk only from its upper end. When a path is found, every outer vertex off it has then
    been scanned in full and no later path can use the tree. So each vertex is scanned only once.
    """
    forest = AlternatingForest(mate)
    depth = forest.depth
    used = set()
    for root in forest.roots:
        if root in used or root not in graph:
            continue
        used.add(root)
        stack = [(root, iter(graph[root]))]
        while stack:
            u, unscanned = stack[-1]
            v = next(unscanned, None)
            if v is None:
                stack.pop()
            elif mate[v] == FREE and v not in used:
                used.add(v)
                yield forest.augmenting_path(u, v)
                break
            elif forest.label[v] == UNREACHED:
                outer = forest.grow(u, v)
                stack.append((outer, iter(graph.get(outer, ()))))
            elif forest.root[v] == root and depth[forest.base(v)] > depth[forest.base(u)]:
                # The new outer vertex nearest the root lands on top, and is scanned first.
                stack += [(outer, iter(graph.get(outer, ()))) for outer in forest.shrink(u, v)]


def _expand(path: Path, tight: Mapping[int, Mapping[int, Edge]], forest: AlternatingForest) -> Path:
    """Turn an augmenting path of H into one of the graph, by crossing each blossom to its base."""
    expanded: Path = []
    for first, second in zip(path[::2], path[1::2], strict=True):
        u, v = tight[first][second]
        expanded += reversed(forest.path(u, first))
        expanded += forest.path(v, second)
    return expanded
