"""All that the verifier remembers from one line to the next."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import NamedTuple, NewType

from .errors import Rejected
from .graph import Graph, Pair, Vertex
from .records import Matching, SizeBounds, Vertices
from .replica import Replica

Subset = frozenset[Vertex]  # of X
Place = NewType("Place", int)  # in a list, from 0


class NeighboursInX:
    """N(v) ∩ X for the vertices v of a forest. It is remembered, as working it out costs k."""

    def __init__(self, graph: Replica, modulator: set[Vertex]) -> None:
        self._graph = graph
        self._modulator = modulator
        self._known: dict[Vertex, Subset] = {}
        self._subsets: dict[Subset, Subset] = {}  # Equal ones are one object, and so found in O(1).

    def of(self, v: Vertex) -> Subset:
        if v not in self._known:
            subset = frozenset(self._graph.adjacent[v] & self._modulator)
            self._known[v] = self._subsets.setdefault(subset, subset)
        return self._known[v]

    def forget(self, v: Vertex) -> None:
        """To be called whenever v gains or loses a neighbour in X."""
        self._known.pop(v, None)

    def merge(self, large: Vertex, small: Vertex) -> None:
        """To be called before `large` gets the neighbours of `small`."""
        if large in self._known and not self.of(small) <= self._known[large]:
            self.forget(large)


@dataclass
class FullEntries:
    """The full entries of Algorithm 2's table, and all that they were counted on.

    A leaf is counted for x exactly if `edges` has the edge from x to its mate.
    """

    entries: set[tuple[Vertex, Subset]] = field(default_factory=set)  # each (x, Y)
    leaves: set[Vertex] = field(default_factory=set)  # the counted leaves
    edges: set[Pair] = field(default_factory=set)


@dataclass
class ForestScope:
    """A `forest` in force: G − X is a forest, and `mate` is a maximum matching M of it."""

    modulator: set[Vertex]  # X as declared, so k stays when one of its vertices is deleted
    mate: dict[Vertex, Vertex]  # Each edge of M is there in both directions.
    in_x: NeighboursInX
    coloured: bool = False  # was it declared with colours?
    black: set[Vertex] = field(default_factory=set)  # if so, one of them
    full: FullEntries = field(default_factory=FullEntries)

    def match(self, u: Vertex, v: Vertex) -> None:
        self.mate[u] = v
        self.mate[v] = u

    def unmatch(self, v: Vertex) -> Vertex | None:
        """Take the edge at v out of M, if there is one, and return its other end."""
        mate = self.mate.pop(v, None)
        if mate is not None:
            del self.mate[mate]
            if v in self.full.leaves or mate in self.full.leaves:
                self.empty_table()
        return mate

    def lose_edges(self, x: Vertex, others: Iterable[Vertex]) -> None:
        """Forget what rested on the edges from x, which is in X, to the others."""
        for v in others:
            self.in_x.forget(v)
            if v in self.full.leaves or (x, v) in self.full.edges:
                self.empty_table()

    def empty_table(self) -> None:
        """No entry outlasts a change to anything that one of them was counted on."""
        self.full = FullEntries()


@dataclass
class ChainScope:
    """A `chain` in force: G − X is a chain graph, and `pairs` is a maximum matching M of it.

    The lists stay as declared: whoever reads them skips the vertices that are gone.
    """

    modulator: set[Vertex]
    side_a: set[Vertex]  # without X
    rank: dict[Vertex, Place]  # of each vertex outside X, in the order ≺ of its side
    pairs: Matching  # from left to right
    place: dict[Pair, Place]  # of each pair in `pairs`
    free: tuple[Vertices, Vertices]  # the free vertices of A and of B, in the order ≺
    kept_declared: bool = False
    kept: set[Vertex] = field(default_factory=set)  # if so, K


class Parameter(NamedTuple):
    name: str  # as `bounds.Promise` has it
    value: int


class State:
    def __init__(self, graph: Graph) -> None:
        self.input = graph
        self.graph = Replica(graph)
        self.steps: Counter[str] = Counter()  # how many of each rule were taken
        self.parameter: Parameter | None = None  # as a declared modulator has fixed it
        self.factor_four = False  # is that modulator shown to be at most four times the smallest?
        self.scope: ForestScope | ChainScope | None = None  # the declaration in force
        self.forests = 0  # how many were declared
        self.decision: SizeBounds | None = None  # the step of Rule 4.1

    def forest(self) -> ForestScope:
        if not isinstance(self.scope, ForestScope):
            raise Rejected("forest-scope", "no forest declaration is in force")
        return self.scope

    def chain(self) -> ChainScope:
        if not isinstance(self.scope, ChainScope):
            raise Rejected("chain-scope", "no chain declaration is in force")
        return self.scope
