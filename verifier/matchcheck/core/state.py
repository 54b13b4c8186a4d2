"""All that the verifier remembers from one line to the next."""

from collections import defaultdict
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from .fields import Schema
from .graph import Graph
from .replica import Names, Pair, Replica, require

Subset = frozenset[int]


@dataclass
class ForestScope:
    """In force while G - X is a forest and `mate` is a maximum matching of it."""

    modulator: set[int]
    mate: dict[int, int]
    black: set[int] | None = None  # one colour of G - X, if that was declared
    # The full entries (x, Y) of Algorithm 2's table, and all that they were counted on.
    full: set[tuple[int, Subset]] = field(default_factory=set)
    counted_edges: set[Pair] = field(default_factory=set)
    counted_leaves: set[int] = field(default_factory=set)
    # N(v) ∩ X where it was asked for; equal sets are one object, so they compare in O(1).
    known: dict[int, Subset] = field(default_factory=dict)
    subsets: dict[Subset, Subset] = field(default_factory=dict)

    def in_modulator(self, graph: Replica, v: int) -> Subset:
        if v not in self.known:
            subset = frozenset(graph.adjacent[v] & self.modulator)
            self.known[v] = self.subsets.setdefault(subset, subset)
        return self.known[v]

    def degree(self, graph: Replica, v: int) -> int:
        """The degree of v in G - X."""
        return len(graph.adjacent[v]) - len(self.in_modulator(graph, v))

    def lose_edges(self, x: int, others: Iterable[int]) -> None:
        """Forget what rested on the edges from x in X to `others`."""
        for v in others:
            self.known.pop(v, None)
            if v in self.counted_leaves or (x, v) in self.counted_edges:
                self.empty_table()

    def lose_vertex(self, v: int) -> int | None:
        """Unmatch v, forget the entries that rested on its matched edge, and return its mate."""
        mate = self.mate.pop(v, None)
        if mate is not None:
            del self.mate[mate]
            if v in self.counted_leaves or mate in self.counted_leaves:
                self.empty_table()
        return mate

    def merge(self, graph: Replica, large: int, small: int) -> None:
        """Keep what is known of `large` unless it gains a neighbour in X: asking again costs k."""
        if not self.in_modulator(graph, small).issubset(self.known.get(large, frozenset())):
            self.known.pop(large, None)

    def match(self, u: int, v: int) -> None:
        self.mate[u], self.mate[v] = v, u

    def empty_table(self) -> None:
        self.full, self.counted_edges, self.counted_leaves = set(), set(), set()


@dataclass
class ChainScope:
    """In force while G - X is a chain graph and `pairs` is maximum in it.

    The lists stay as declared: whoever reads them skips the vertices that are gone.
    """

    modulator: set[int]
    side_a: set[int]
    rank: dict[int, int]  # the place of each vertex outside X in the order ≺ of its side
    pairs: list[Pair]  # the parallel matching, from left to right
    place: dict[Pair, int]  # the inverse of `pairs`
    free: tuple[list[int], list[int]]  # the free vertices of A and of B, in the order ≺
    kept: set[int] | None = None  # K


class State:
    def __init__(self, graph: Graph) -> None:
        self.input = graph
        self.input_names = Names(graph, range(len(graph.labels)))
        self.graph = Replica(graph)
        self.steps: defaultdict[str, int] = defaultdict(int)
        self.parameter: tuple[str, int] | None = None  # the kernel of a modulator, and its size
        self.factor_four = False
        self.scope: ForestScope | ChainScope | None = None
        self.forests = 0  # how many were declared
        self.decision: tuple[int, bool] | None = None  # the target and answer of Rule 4.1
        self.read_ahead: dict[str, Any] = {}  # the fields that plain.py took from the conclusion

    def set_parameter(self, kernel: str, k: int) -> None:
        first = self.parameter is None and not self.steps
        require(first, "modulator-first", "a modulator is declared once, before any step")
        self.parameter = kernel, k

    def forest(self) -> ForestScope:
        in_force = type(self.scope) is ForestScope
        require(in_force, "forest-scope", "no forest declaration is in force")
        return self.scope  # type: ignore[return-value]

    def chain(self) -> ChainScope:
        require(type(self.scope) is ChainScope, "chain-scope", "no chain declaration is in force")
        return self.scope  # type: ignore[return-value]


class Kind(NamedTuple):
    """A kind of line. Both functions take the state, then the fields in the schema's order.

    `check` tests the hypotheses and brings the scope up to date; `apply` changes the graph, and
    cannot fail once `check` has passed.
    """

    schema: Schema
    check: Callable[..., None]
    apply: Callable[..., None] = lambda *_: None
