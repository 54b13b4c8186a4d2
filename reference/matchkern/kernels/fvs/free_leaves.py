"""Step 4: Rule 3.3 and Algorithm 1 leave at most k² free vertices in the forest."""

from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass

from ..degree import reduce_degree_one, reduce_degree_zero
from ..working import Step, Vertex, WorkingGraph
from .forest import Forest, push_down


@dataclass(frozen=True)
class FreeNeighbours(Step):
    """Rule 3.3 (Lemma 3.5): the others in X block at most k - 1 of k free neighbours. O(deg x)."""

    name = "free-neighbours"
    x: Vertex
    free: list[Vertex]

    def apply(self, graph: WorkingGraph) -> None:
        for v in graph.adjacent[self.x].difference(self.free):
            graph.delete_edge(self.x, v)


def reduce_free_neighbours(forest: Forest, x: Vertex, free: list[Vertex]) -> None:
    others = forest.graph.adjacent[x].difference(free)
    if others:
        forest.graph.take(FreeNeighbours(x, free))
    for v in others:
        forest.changed(v)


def delete_stranded(forest: Forest, u: Vertex) -> None:
    """The text keeps a free vertex that has lost all its neighbours: erratum `stranded-free`."""
    forest.remove(u)
    reduce_degree_zero(forest.graph, u)


def bound_free_leaves(
    forest: Forest, stranded: Callable[[Forest, Vertex], None] = delete_stranded
) -> None:
    """Algorithm 1 from line 3 (Proposition 3.7), in O(n + m).

    Each free leaf is on the stack exactly once. When it is taken, it is either marked for a
    neighbour in X, which then keeps that edge for good, or deleted. The text pushes a free leaf
    again when it loses its last edge to X; such a leaf is unmarked, so it is still on the stack.
    """
    graph = forest.graph
    enough = forest.thresholds.free_neighbours(forest.k)
    marked: defaultdict[Vertex, list[Vertex]] = defaultdict(list)  # c(x) is the length of x's list
    stack = forest.free_vertices()[::-1]
    while stack:
        u = stack.pop()
        for x in sorted(forest.f(u)):
            marked[x].append(u)
            if len(marked[x]) == enough:
                reduce_free_neighbours(forest, x, marked[x])
        if forest.f(u):
            continue
        v = forest.parent[u]
        if v is None:
            stranded(forest, u)
            continue
        w = forest.mate[v]
        forest.remove(u)
        forest.remove(v)
        reduce_degree_one(graph, u)
        stack.append(push_down(forest, w))
