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
from collections.abc import Iterable, Mapping
from itertools import pairwise

from ..core.replica import Pair, Replica
from ..core.rules.cubic import Link
from ..core.rules.tables import Entry
from ..core.state import ForestScope, Subset
from .commands import Commands, field, pairs

Path = list[int]


def depths(adjacent: Mapping[int, Iterable[int]], without: set[int]) -> dict[int, int]:
    """Each vertex's distance from a root of its tree. Even and odd are the two colours."""
    depth: dict[int, int] = {}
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
    union: defaultdict[int, set[int]] = defaultdict(set)
    for path in paths:
        for u, v in pairwise(path):
            union[u].add(v)
            union[v].add(u)
    depth = depths(union, set())
    chosen: list[Path] = []
    used: set[int] = set()
    for path in sorted(paths, key=lambda path: -min(depth.get(v, 0) for v in path)):
        if used.isdisjoint(path):
            chosen.append(path)
            used.update(path)
    return chosen


class ForestHints(ForestScope):
    """A `forest` in force. The edges added for a full entry stay until the table is emptied."""

    def __init__(
        self,
        graph: Replica,
        out: Commands,
        modulator: list[int],
        m: list[Pair],
        cover: list[int],
        black: list[int] | None = None,
    ) -> None:
        super().__init__(set(modulator), dict(m) | {v: u for u, v in m})
        self.graph, self.out = graph, out
        if black is None:
            black = [v for v, d in depths(graph.adjacent, self.modulator).items() if d % 2]
        self.left = set(black)
        self.listed: dict[tuple[int, Subset], list[Pair]] = {}  # the (parent, leaf)s of an entry
        self.added: list[tuple[str, ...]] = []  # the commands that delete the added edges
        self.linked: defaultdict[int, set[int]] = defaultdict(set)  # the added edges
        self.climb = -1, -1, -1  # x, the parent and the leaf of the deletion that is held back
        self.stand_in = -1  # for that leaf, while a fold is held back too
        out.add(field("modulator", modulator), field("left", self.left), field("cover", cover))
        out.add(pairs("match", m))

    def empty_table(self) -> None:
        """The core calls this before a counted leaf changes, so the evidence still holds."""
        super().empty_table()
        for command in reversed(self.added):
            self.out.add(*command)
        self.added, self.linked = [], defaultdict(set)

    def missing(self, x: int, exits: Iterable[int]) -> list[int]:
        around, linked = self.graph.adjacent[x], self.linked[x]
        return [z for z in exits if z != x and z not in around and z not in linked]

    def follow_degree_one(self, v: int, u: int) -> None:
        for end in (v, u):
            if end in self.modulator:
                self.lose_edges(end, self.graph.adjacent[end])
            else:
                self.lose_vertex(end)

    def degree_two(self, v: int, large: int, small: int, keep: int) -> None:
        self.lose_vertex(v)
        halves = (keep, small if keep == large else large)
        mates = [mate for u in halves if (mate := self.lose_vertex(u)) is not None]
        self.merge(self.graph, large, small)
        if mates:
            self.match(large, mates[0])
        out, (_, parent, leaf) = self.out, self.climb
        if large == leaf and "fold" in out.held:
            out.add(field("degree-two", [v, self.stand_in, small]), overtaking=True)
        elif (large, v) == (leaf, parent) and out.held:
            out.hold("fold", field("degree-two", [v, large, small]))
            self.stand_in = small
        else:
            out.add(field("degree-two", [v, large, small]))
        repair = field("match", [large, mates[0]] if mates else [])
        if out.held:
            out.hold("repair", repair)
        elif mates:
            out.add(repair)

    def rematch(self, path: Path) -> None:
        swapped = list(zip(path[::2], path[1::2], strict=False))
        for u, v in swapped:
            self.lose_vertex(u)
            self.lose_vertex(v)
            self.match(u, v)
        self.out.add(pairs("match", swapped))

    def free_neighbours(self, x: int, free: list[int]) -> None:
        others = self.graph.adjacent[x].difference(free)
        self.lose_edges(x, others)
        self.out.add(field("delete", [x, *others]), field("free", free))

    def leaf_table(self, x: int, u: int, v: int, _: int, leaves: list[int] | None) -> None:
        subset = self.in_modulator(self.graph, v)
        entry = x, subset
        if leaves is not None:
            self.listed[entry] = [(self.mate.get(w, w), w) for w in leaves[: len(subset)]]
        self.lose_edges(x, [u])
        if entry not in self.full:
            counted = self.listed.get(entry, [])
            self.full.add(entry)
            self.counted_edges.update((x, parent) for parent, _ in counted)
            self.counted_leaves.update(leaf for _, leaf in counted)
            if new := self.missing(x, subset):
                evidence = pairs("leaves", counted), field("seeing", subset - {x})
                self.out.add(field("add", [x, *new]), *evidence)
                self.added.append((field("delete", [x, *new]), *evidence))
                for z in new:
                    self.linked[x].add(z)
                    self.linked[z].add(x)
        deletion = field("delete", [x, u])
        if "fold" in self.out.held and self.climb[::2] == (x, v):
            self.out.add(deletion, field("region", [u, self.stand_in]), overtaking=True)
        else:
            self.out.release()
            self.out.hold("deletion", deletion, field("region", [u, v]))
            self.climb = x, u, v
        self.lose_edges(x, [u])  # u can be one of the leaves that were just counted

    def link(self, x: int, ends: list[int], paths: list[Path]) -> tuple[str, ...]:
        """Add the edges from x to the ends. Returns the command that deletes them again."""
        evidence = [field("path", path) for path in paths or [[]]]
        self.out.add(field("add", [x, *ends]), *evidence)
        return field("delete", [x, *ends]), *evidence

    def path_table(self, x: int, delete: list[int], region: list[Pair], table: list[Entry]) -> None:
        self.lose_edges(x, delete)
        subsets = {self.in_modulator(self.graph, w) for _, w in region}
        exits = set(self.missing(x, frozenset().union(*subsets)))
        undo = []
        for members, _, paths in table:
            if new := [z for z in members if z in exits]:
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

    def linked_region(
        self, x: int, delete: list[int], _keep: list[int], region: list[Pair], links: list[Link]
    ) -> None:
        self.lose_edges(x, delete)
        paths = dict(links)
        undo = [self.link(x, [z], paths[z]) for z in self.missing(x, paths)]
        self.out.add(field("delete", [x, *delete]), pairs("region", region))
        for command in reversed(undo):
            self.out.add(*command)
