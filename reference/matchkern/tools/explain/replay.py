"""The effects of docs/certificate.md, for drawing. No hypothesis is checked here."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from matchcheck.core.graph import Graph
from matchkern.kernels.working import mates_of

from .lines import Line, Pair

DECLARATIONS = ("feedback-set", "forest", "chain")


class _Adjacency(dict[int, set[int]]):
    """Copies a neighbourhood of the input when it is first asked for."""

    def __init__(self, graph: Graph) -> None:
        self.neighbours = graph.neighbours

    def __missing__(self, v: int) -> set[int]:
        self[v] = set(self.neighbours[v])
        return self[v]


class Shrinking:
    """A graph under deletions and merges. A vertex is the input's number for its label.

    Edges join slots, so that a merge can move the smaller neighbourhood whichever label stays.
    """

    def __init__(self, graph: Graph) -> None:
        self.slot = {v: v for v in range(len(graph.labels))}  # of each vertex that is left
        self.edges = graph.edges
        self._owner = list(self.slot)
        self._adjacent = _Adjacency(graph)

    def degree(self, v: int) -> int:
        return len(self._adjacent[self.slot[v]])

    def neighbours(self, v: int) -> Iterator[int]:
        return map(self._owner.__getitem__, self._adjacent[self.slot[v]])

    def adjacent(self, u: int, v: int) -> bool:
        return self.slot[v] in self._adjacent[self.slot[u]]

    def join(self, u: int, v: int) -> None:
        if u != v and not self.adjacent(u, v):
            self._adjacent[self.slot[u]].add(self.slot[v])
            self._adjacent[self.slot[v]].add(self.slot[u])
            self.edges += 1

    def cut(self, x: int, others: Iterable[int]) -> None:
        for v in others:
            self._adjacent[self.slot[x]].remove(self.slot[v])
            self._adjacent[self.slot[v]].remove(self.slot[x])
            self.edges -= 1

    def delete(self, v: int) -> None:
        slot = self.slot.pop(v)
        self.edges -= len(self._adjacent[slot])
        for other in self._adjacent.pop(slot):
            self._adjacent[other].remove(slot)

    def merge(self, keep: int, absorb: int) -> None:
        if self.degree(keep) < self.degree(absorb):
            self.slot[keep], self.slot[absorb] = self.slot[absorb], self.slot[keep]
            self._owner[self.slot[keep]], self._owner[self.slot[absorb]] = keep, absorb
        for u in list(self.neighbours(absorb)):
            self.join(keep, u)
        self.delete(absorb)


@dataclass
class Rows:
    """A chain graph in columns from left to right: free vertices of A, pairs, free ones of B."""

    place: dict[int, Pair]  # row and column; the rows are X ∩ B, A, B and X ∩ A
    columns: list[list[int]]
    left: bytearray  # 1 for each column that is not deleted

    @staticmethod
    def declared(line: Line) -> "Rows":
        a, b = line.vertices("a"), line.vertices("b")
        start = max(len(a) - len(line.pairs("matching")), 0)
        place = {v: (1, column) for column, v in enumerate(a)}
        place |= {v: (2, column) for column, v in enumerate(reversed(b), start)}
        columns: list[list[int]] = [[] for _ in range(max(len(a), start + len(b)))]
        for v, (_, column) in place.items():
            columns[column].append(v)
        place |= dict.fromkeys(line.vertices("modulator_b"), (0, -1))
        place |= dict.fromkeys(line.vertices("modulator_a"), (3, -1))
        return Rows(place, columns, bytearray(map(bool, columns)))


class Replay:
    """G, the offset, X and M, as the lines so far have left them."""

    def __init__(self, graph: Graph) -> None:
        self.graph = Shrinking(graph)
        self.offset = 0
        self.modulator: dict[int, None] = {}
        self.k = 0  # the size of X as declared
        self.mate: dict[int, int] | None = None  # M, while a forest or a chain is in force
        self.rows: Rows | None = None  # while a chain is in force
        self.counted: dict[tuple[int, frozenset[int]], tuple[int, list[int]]] = {}

    @property
    def size(self) -> list[int]:
        return [len(self.graph.slot), self.graph.edges, self.offset]

    def in_modulator(self, v: int) -> list[int]:
        return sorted(u for u in self.graph.neighbours(v) if u in self.modulator)

    def declare(self, line: Line) -> None:
        """Adopt one of the DECLARATIONS, true or not. If it is Malformed, nothing changes."""
        rows = Rows.declared(line) if line.kind == "chain" else None
        keys = ("modulator_a", "modulator_b") if rows else ("modulator",)
        modulator = dict.fromkeys(v for key in keys for v in line.vertices(key))
        if line.kind != "feedback-set":
            self.mate = mates_of(line.pairs("matching"))
        elif self.mate is not None:
            return  # The X of a declaration in force is the one that later lines refer to.
        self.modulator, self.k, self.rows = modulator, len(modulator), rows

    def take(self, number: int, line: Line) -> None:
        """Carry out a line that the verifier has passed."""
        graph = self.graph
        match line.kind:
            case "degree-zero":
                self._end_scope(forest_too=False)
                self._delete([line.vertex("vertex")])
            case "degree-one":
                v, u = line.vertex("vertex"), line.vertex("neighbour")
                self._end_scope(forest_too=v in self.modulator and u not in self.modulator)
                self._delete([v, u])
                self.offset += 1
            case "degree-two":
                self._fold(line.vertex("vertex"), line.vertex("keep"), line.vertex("absorb"))
            case "feedback-set" | "forest" | "chain":
                self.declare(line)
            case "rematch":
                path = line.vertices("path")
                self._unmatch(path[-1])
                self._match(zip(path[::2], path[1::2], strict=False))
            case "free-neighbours":
                x = line.vertex("x")
                graph.cut(x, sorted(set(graph.neighbours(x)) - set(line.vertices("free"))))
            case "leaf-table":
                x = line.vertex("x")
                if line.given("leaves"):
                    entry = x, frozenset(self.in_modulator(line.vertex("leaf")))
                    self.counted[entry] = number, line.vertices("leaves")
                graph.cut(x, [line.vertex("parent")])
            case "path-table" | "small-neighbours":
                graph.cut(line.vertex("x"), line.vertices("delete"))
            case "buffer":
                for a, b in line.pairs("add"):
                    graph.join(a, b)
                pairs = line.pairs("delete")
                self._delete(v for pair in pairs for v in pair)
                self.offset += len(pairs)
            case "free-vertices":
                self._delete(line.vertices("delete"))

    def _end_scope(self, forest_too: bool) -> None:
        """A feedback set outlives its forest, as `_fold` keeps it one."""
        if self.rows:
            self.rows, self.mate, self.modulator = None, None, {}
        elif forest_too:
            self.mate = None

    def _fold(self, v: int, keep: int, absorb: int) -> None:
        self._end_scope(forest_too=not self.modulator.keys().isdisjoint((v, keep, absorb)))
        if v in self.modulator or absorb in self.modulator:
            self.modulator[keep] = None
        self._delete([v])
        partners = [w for w in map(self._unmatch, (keep, absorb)) if w is not None]
        self._match((keep, w) for w in partners[:1])
        self.modulator.pop(absorb, None)
        self.graph.merge(keep, absorb)
        self.offset += 1

    def _delete(self, vertices: Iterable[int]) -> None:
        for v in vertices:
            self._unmatch(v)
            self.modulator.pop(v, None)
            self.graph.delete(v)
            if self.rows:
                self.rows.left[self.rows.place[v][1]] = 0

    def _match(self, pairs: Iterable[Pair]) -> None:
        if self.mate is not None:
            self.mate |= mates_of(pairs)

    def _unmatch(self, v: int) -> int | None:
        if self.mate is None or v not in self.mate:
            return None
        partner = self.mate.pop(v)
        del self.mate[partner]
        return partner
