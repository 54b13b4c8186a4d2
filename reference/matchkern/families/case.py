"""A generated graph."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from matchcheck.core.graph import Graph, build

if TYPE_CHECKING:
    import networkx

Choose = Callable[[int, int], int]


@dataclass(frozen=True)
class Case:
    """A simple graph on 0..vertices-1, with a valid modulator if its family has one."""

    vertices: int
    edges: tuple[tuple[int, int], ...]
    modulator: frozenset[int] = frozenset()

    @staticmethod
    def of(vertices: int, edges: Iterable[Sequence[int]], modulator: Iterable[int] = ()) -> "Case":
        simple = {(min(u, v), max(u, v)) for u, v in edges if u != v}
        return Case(vertices, tuple(sorted(simple)), frozenset(modulator))

    def _repr_pretty_(self, printer: Any, cycle: bool) -> None:
        """How Hypothesis prints a failure. By itself it would give each edge a line."""
        printer.text(f"Case(vertices={self.vertices}, modulator={self.modulator}, ")
        printer.text(f"edges={self.edges})")

    def graph(self, first: int = 0) -> Graph:
        """Vertex v keeps its number, and has the label str(first + v)."""
        labels = range(first, first + self.vertices)
        return build(labels, [u for u, _ in self.edges], [v for _, v in self.edges])

    def to_networkx(self) -> "networkx.Graph[int]":
        import networkx

        graph: networkx.Graph[int] = networkx.Graph()
        graph.add_nodes_from(range(self.vertices))
        graph.add_edges_from(self.edges)
        return graph

    def renamed(self, name: Sequence[int]) -> "Case":
        """The same graph with name[v] in place of v."""
        edges = ((name[u], name[v]) for u, v in self.edges)
        return Case.of(self.vertices, edges, (name[x] for x in self.modulator))
