"""Section 3.2 in the proved checker's terms. Nothing here is trusted.

Algorithms 2 and 3 and the cubic kernel's step become three moves each. Edges from x to vertices of
X are added, on the evidence of the counted leaves or paths. Then the step's own edges are deleted,
on the evidence of a region whose exits are now all adjacent to x. Last, the added edges are deleted
on their first evidence.

Algorithm 2 folds a leaf upwards again and again, and each region with that leaf would cost its
neighbours in X. So the first deletion and fold are held back. Meanwhile the vertex above the leaf's
parent stands in for the leaf: its way out is that parent, which is still adjacent to x.
"""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from itertools import pairwise

from ..core import records, scopes
from ..core.graph import Pair, Vertex
from ..core.records import Path
from ..core.replica import Replica
from ..core.state import ForestScope, NeighboursInX, Subset
from .commands import Commands, field, pairs


def depths(adjacent: Mapping[Vertex, Iterable[Vertex]], without: set[Vertex]) -> dict[Vertex, int]:
    """Each vertex's distance from a root of its tree. Even and odd are the two colours."""
    depth: dict[Vertex, int] = {}
    for root in adjacent:
        if root not in depth and root not in without:
            depth[root] = 0
            tree = [root]
            for v in tree:
                for u in adjacent[v]:
                    if u not in depth and u not in without:
                        depth[u] = depth[v] + 1
                        tree.append(u)
    return depth


def disjoint(paths: list[Path]) -> list[Path]:
    """As many disjoint ones as there are: in a forest, take those with the lowest top first."""
    union: defaultdict[Vertex, set[Vertex]] = defaultdict(set)
    for path in paths:
        for u, v in pairwise(path):
            union[u].add(v)
            union[v].add(u)
    depth = depths(union, set())
    chosen: list[Path] = []
    used: set[Vertex] = set()
    for path in sorted(paths, key=lambda path: -min(depth.get(v, 0) for v in path)):
        if used.isdisjoint(path):
            chosen.append(path)
            used.update(path)
    return chosen


class ForestHints(ForestScope):
    """A `forest` in force. The edges added for a full entry stay until the table is emptied."""

    def __init__(
        self, graph: Replica, out: Commands, line: records.Forest | records.ColouredForest
    ) -> None:
        modulator = set(line.modulator)
        mate = dict(line.matching) | {v: u for u, v in line.matching}
        super().__init__(modulator, mate, NeighboursInX(graph, modulator))
        self.graph, self.out = graph, out
        if isinstance(line, records.ColouredForest):
            self.left = set(line.black)
        else:
            self.left = {v for v, d in depths(graph.adjacent, modulator).items() if d % 2}
        self.listed: dict[tuple[Vertex, Subset], list[Pair]] = {}  # the (parent, leaf)s of an entry
        self.added: list[tuple[str, ...]] = []  # the commands that delete the added edges
        self.linked: defaultdict[Vertex, set[Vertex]] = defaultdict(set)  # the added edges
        self.climb: records.LeafTable | None = None  # the deletion that is held back
        self.stand_in = Vertex(-1)  # for its leaf, while a fold is held back too
        sides = field("left", self.left), field("cover", line.cover)
        out.add(field("modulator", line.modulator), *sides)
        out.add(pairs("match", line.matching))

    def empty_table(self) -> None:
        """The core calls this before a counted leaf changes, so the evidence still holds."""
        super().empty_table()
        for command in reversed(self.added):
            self.out.add(*command)
        self.added, self.linked = [], defaultdict(set)

    def missing(self, x: Vertex, exits: Iterable[Vertex]) -> list[Vertex]:
        around, linked = self.graph.adjacent[x], self.linked[x]
        return [z for z in exits if z != x and z not in around and z not in linked]

    def follow_degree_one(self, step: records.DegreeOne) -> None:
        for end in (step.vertex, step.neighbour):
            if end in self.modulator:
                self.lose_edges(end, self.graph.adjacent[end])
            else:
                self.unmatch(end)

    def degree_two(self, step: records.DegreeTwo) -> None:
        scopes.fold(self.graph, self, step)
        out, v = self.out, step.vertex
        large, small = self.graph.larger_first(step.keep, step.absorb)
        parent, leaf = (self.climb.parent, self.climb.leaf) if self.climb else (None, None)
        if large == leaf and "fold" in out.held:
            out.add(field("degree-two", [v, self.stand_in, small]), overtaking=True)
        elif (large, v) == (leaf, parent) and out.held:
            out.hold("fold", field("degree-two", [v, large, small]))
            self.stand_in = small
        else:
            out.add(field("degree-two", [v, large, small]))
        repair = field("match", [large, self.mate[large]] if large in self.mate else [])
        if out.held:
            out.hold("repair", repair)
        elif large in self.mate:
            out.add(repair)

    def rematch(self, line: records.Rematch) -> None:
        path = line.path
        swapped = list(zip(path[::2], path[1::2], strict=False))
        for u, v in swapped:
            self.unmatch(u)
            self.unmatch(v)
            self.match(u, v)
        self.out.add(pairs("match", swapped))

    def free_neighbours(self, step: records.FreeNeighbours) -> None:
        x, free = step.x, step.free
        others = self.graph.adjacent[x].difference(free)
        self.lose_edges(x, others)
        self.out.add(field("delete", [x, *others]), field("free", free))

    def leaf_table(self, step: records.LeafTable) -> None:
        x, u, v, leaves = step.x, step.parent, step.leaf, step.leaves
        subset = self.in_x.of(v)
        entry = x, subset
        if leaves is not None:
            self.listed[entry] = [(self.mate.get(w, w), w) for w in leaves[: len(subset)]]
        self.lose_edges(x, [u])
        if entry not in self.full.entries:
            counted = self.listed.get(entry, [])
            self.full.entries.add(entry)
            self.full.edges.update((x, parent) for parent, _ in counted)
            self.full.leaves.update(leaf for _, leaf in counted)
            if new := self.missing(x, subset):
                evidence = pairs("leaves", counted), field("seeing", subset - {x})
                self.out.add(field("add", [x, *new]), *evidence)
                self.added.append((field("delete", [x, *new]), *evidence))
                for z in new:
                    self.linked[x].add(z)
                    self.linked[z].add(x)
        deletion = field("delete", [x, u])
        if "fold" in self.out.held and self.climb and (self.climb.x, self.climb.leaf) == (x, v):
            self.out.add(deletion, field("region", [u, self.stand_in]), overtaking=True)
        else:
            self.out.release()
            self.out.hold("deletion", deletion, field("region", [u, v]))
            self.climb = step
        self.lose_edges(x, [u])  # u can be one of the leaves that were just counted

    def link(self, x: Vertex, ends: list[Vertex], paths: Sequence[Path]) -> tuple[str, ...]:
        """Add the edges from x to the ends. Returns the command that deletes them again."""
        evidence = [field("path", path) for path in paths or [()]]
        self.out.add(field("add", [x, *ends]), *evidence)
        return field("delete", [x, *ends]), *evidence

    def path_table(self, step: records.PathTable) -> None:
        x, delete, region = step.x, step.delete, step.region
        self.lose_edges(x, delete)
        subsets = {self.in_x.of(w) for _, w in region}
        exits = set(self.missing(x, frozenset().union(*subsets)))
        undo = []
        for entry in step.table:
            paths = entry.paths
            if new := [z for z in entry.set if z in exits]:
                exits.difference_update(new)
                by_colour = (
                    disjoint([path for path in paths if path and (path[0] in self.left) is left])
                    for left in (True, False)
                )
                chosen = max(by_colour, key=len)[: max(1, len(self.modulator) - 1)]
                undo.append(self.link(x, new, chosen))
        for left in (True, False):  # A region can enter a pair at both ends, one of each colour.
            if starts := [v for v in delete if (v in self.left) is left]:
                entered = (pair for pair in region if (pair[0] in self.left) is left)
                self.out.add(field("delete", [x, *starts]), pairs("region", entered))
        for command in reversed(undo):
            self.out.add(*command)
        self.lose_edges(x, delete)  # to forget the neighbours in X that were asked for meanwhile

    def linked_region(self, step: records.LinkedRegion) -> None:
        x, delete, region = step.x, step.delete, step.region
        self.lose_edges(x, delete)
        paths = {link.end: link.paths for link in step.links}
        undo = [self.link(x, [z], paths[z]) for z in self.missing(x, paths)]
        self.out.add(field("delete", [x, *delete]), pairs("region", region))
        for command in reversed(undo):
            self.out.add(*command)
