"""What a drawing needs beside the graph: X, M and the rows of a chain. Nothing is checked here."""

from collections.abc import Iterable
from dataclasses import dataclass, fields

from matchcheck.core import records, scopes
from matchcheck.core.graph import Graph
from matchkern.certificate.fields import Members
from matchkern.certificate.loader import Shrinking
from matchkern.kernels.chain.order import AnyChainDeclared, ChainDeclared
from matchkern.kernels.crown.relaxed import RelaxedCrown
from matchkern.kernels.degree import DegreeTwo
from matchkern.kernels.fvs import FeedbackSet
from matchkern.kernels.fvs.bottommost_leaves import LeafTable
from matchkern.kernels.fvs.forest import ForestDeclared, Rematch
from matchkern.kernels.working import Pair, Record, Step, Vertex, mates_of

Declaration = FeedbackSet | ForestDeclared | AnyChainDeclared


@dataclass
class Rows:
    """A chain graph in columns from left to right: free vertices of A, pairs, free ones of B."""

    place: dict[Vertex, tuple[int, int]]  # row and column; the rows are X − A, A, B and X ∩ A
    columns: list[list[Vertex]]
    left: bytearray  # 1 for each column that is not deleted

    @staticmethod
    def declared(line: AnyChainDeclared) -> "Rows":
        a, b = line.a, line.b
        start = max(len(a) - len(line.matching), 0)
        place = {v: (1, column) for column, v in enumerate(a)}
        place |= {v: (2, column) for column, v in enumerate(reversed(b), start)}
        columns: list[list[Vertex]] = [[] for _ in range(max(len(a), start + len(b)))]
        for v, (_, column) in place.items():
            columns[column].append(v)
        place |= dict.fromkeys(line.modulator, (0, -1))
        if isinstance(line, ChainDeclared):
            place |= dict.fromkeys(line.modulator_a, (3, -1))
        return Rows(place, columns, bytearray(map(bool, columns)))


class Replay:
    """G, the offset, X and M, as the lines so far have left them."""

    def __init__(self, graph: Graph) -> None:
        self.graph = Shrinking(graph)
        self.modulator: dict[Vertex, None] = {}
        self.k = 0  # the size of X as declared
        self.mate: dict[Vertex, Vertex] | None = None  # M, while a forest or a chain is in force
        self.rows: Rows | None = None  # while a chain is in force
        self.counted: dict[tuple[Vertex, frozenset[Vertex]], tuple[int, list[Vertex]]] = {}

    @property
    def size(self) -> list[int]:
        return list(self.graph.size)

    def in_modulator(self, v: Vertex) -> list[Vertex]:
        return sorted(u for u in self.graph.neighbours(v) if u in self.modulator)

    def declare(self, line: Declaration) -> None:
        """Adopt a declaration, true or not."""
        rows = Rows.declared(line) if isinstance(line, AnyChainDeclared) else None
        if not isinstance(line, FeedbackSet):
            self.mate = mates_of(line.matching)
        elif self.mate is not None:
            return  # The X of a declaration in force is the one that later lines refer to.
        self.modulator, self.rows = dict.fromkeys(line.modulator), rows
        self.k = len(self.modulator)

    def take(self, number: int, line: Record, members: Members) -> None:
        """Carry out a line that the verifier has passed. The cases change more than the graph."""
        if isinstance(line, Step):
            self._end_scope(line)
        match line:
            case DegreeTwo(v, keep, absorb):
                self._fold(v, keep, absorb)
            case RelaxedCrown(keep, tree):
                if any(b.vertex in self.modulator or b.child in self.modulator for b in tree):
                    self.modulator[keep] = None
            case _ if isinstance(line, Declaration):
                self.declare(line)
            case Rematch(path):
                self._unmatch(path[-1])
                self._match(zip(path[::2], path[1::2], strict=False))
            case LeafTable(x=x, leaf=leaf, leaves=list(leaves)):
                self.counted[x, frozenset(self.in_modulator(leaf))] = number, leaves
        for v in self.graph.take(members):
            self._unmatch(v)
            self.modulator.pop(v, None)
            if self.rows:
                self.rows.left[self.rows.place[v][1]] = 0

    def _end_scope(self, line: Step) -> None:
        """When the verifier does. A feedback set outlives its forest, as `_fold` keeps it one."""
        kind = records.RULES[line.name]
        step = kind(*(getattr(line, field.name) for field in fields(kind)))
        if self.rows:
            if scopes.ends_chain(step):
                self.rows, self.mate, self.modulator = None, None, {}
        elif scopes.ends_forest(step, self.modulator):
            self.mate = None

    def _fold(self, v: Vertex, keep: Vertex, absorb: Vertex) -> None:
        if v in self.modulator or absorb in self.modulator:
            self.modulator[keep] = None
        self._unmatch(v)
        partners = [w for w in map(self._unmatch, (keep, absorb)) if w is not None]
        self._match((keep, w) for w in partners[:1])

    def _match(self, pairs: Iterable[Pair]) -> None:
        if self.mate is not None:
            self.mate |= mates_of(pairs)

    def _unmatch(self, v: Vertex) -> Vertex | None:
        if self.mate is None or v not in self.mate:
            return None
        partner = self.mate.pop(v)
        del self.mate[partner]
        return partner
