"""The verifier's own copy of the graph, and the one function through which it rejects."""

from collections.abc import Collection, Iterable
from functools import cached_property

from .errors import Rejected
from .graph import Graph

Pair = tuple[int, int]
Vertices = list[int]


def quote(value: object) -> str:
    """Untrusted data as short, printable text."""
    try:
        text = repr(value)
    except RecursionError:
        return "a deeply nested value"
    return text if len(text) <= 200 else text[:200] + "..."


def require(holds: object, check: str, reason: str) -> None:
    """Reject the certificate unless `holds`. Each call site has its own `check` name."""
    if not holds:
        raise Rejected(check, reason)


class Names:
    """The vertices that a line may name: those in `present`, each under its entry in `labels`."""

    def __init__(self, graph: Graph, present: Collection[int]) -> None:
        self.present, self.labels = present, graph.labels
        # Where to look for a label. A number shows that by itself, unless a merge has moved it.
        # So this is empty just as long as each vertex v has the label first + v.
        self.places = graph.index if graph.first is None else {}
        self.vertices, self.first = graph.vertices, graph.first or 0

    def require(self, holds: object, check: str, reason: str, *culprits: int) -> None:
        """As `require`, with the label of a culprit in place of each {} in the reason."""
        if not holds:
            require(False, check, reason.format(*(quote(self.labels[v]) for v in culprits)))

    def require_same(self, given: Iterable[int], due: Iterable[int], check: str, what: str) -> None:
        """Two sets of vertices are equal. `what` describes the second."""
        wrong = set(given) ^ set(due)
        reason = f"the list is not {what}: they differ in {{}}"
        self.require(not wrong, check, reason, min(wrong, default=0))


class Replica(Names):
    """The graph as the steps so far have left it; ν(input) = ν(this) + offset is the claim."""

    def __init__(self, graph: Graph) -> None:
        self.adjacent = dict(zip(graph.vertices, map(set, graph.neighbours), strict=True))
        super().__init__(graph, self.adjacent)
        self.labels, self.places, self.offset = list(self.labels), dict(self.places), 0

    @cached_property
    def vertex(self) -> dict[str, int]:
        """The vertex of each label that is left. Ask only once the steps are over."""
        return {self.labels[v]: v for v in self.adjacent}

    def delete(self, v: int) -> None:
        adjacent = self.adjacent
        for u in adjacent.pop(v):
            adjacent[u].remove(v)

    def delete_edges(self, x: int, others: Iterable[int]) -> None:
        for v in others:
            self.adjacent[x].remove(v)
            self.adjacent[v].remove(x)

    def larger_first(self, u: int, w: int) -> Pair:
        """The edges of the smaller one move, so that no order of merges is quadratic."""
        return (u, w) if len(self.adjacent[u]) >= len(self.adjacent[w]) else (w, u)

    def merge_into(self, large: int, others: Iterable[int], keep: int) -> None:
        """Move the edges of the others to `large`. It takes the label of `keep`, one of these."""
        if large != keep:
            self.labels[keep], self.labels[large] = self.labels[large], self.labels[keep]
            self.places[self.labels[large]] = large
        adjacent = self.adjacent
        for small in others:
            for u in adjacent.pop(small):
                adjacent[u].remove(small)
                if u != large != small:  # Only an unchecked step merges a vertex with itself.
                    adjacent[u].add(large)
                    adjacent[large].add(u)
