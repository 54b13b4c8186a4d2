"""Crowns, found from a maximum matching of the bipartite double cover.

The double cover has a left and a right copy of each vertex, and joins the left u to the right v for
each edge uv. A matching of it is a `Partners`: no two vertices have the same partner.
"""

from collections.abc import Iterator
from dataclasses import dataclass

from ..working import Mates, Pair, Step, Vertex, WorkingGraph, match

Partners = dict[Vertex, Vertex]  # a neighbour for each vertex; that one's partner can be a third


@dataclass(frozen=True, slots=True)
class Crown(Step):
    """Some maximum matching holds a given matching of all of H into I. O(edges at H)."""

    name = "crown"
    version = 2
    independent: list[Vertex]
    matching: list[Pair]  # each vertex of H, and its mate in I

    def apply(self, graph: WorkingGraph) -> None:
        for v in {*self.independent, *(h for h, _ in self.matching)}:
            graph.delete_vertex(v)
        graph.offset += len(self.matching)

    def lift(self, mate: Mates) -> None:
        for h, i in self.matching:
            match(mate, h, i)


def remove_crowns(graph: WorkingGraph, earlier: Partners) -> Partners:
    """Leave no crown. Return a perfect matching of the double cover of what is left.

    It starts from what is left of an earlier one. The first crown is the LP rule's, and has all
    the excess of an I over its H. After that, a set with as many neighbours as members is one that
    no arc leaves, in the digraph of `_components`. Deleting a crown takes whole components away, so
    the others can be tried in one pass.
    """
    partner = {v: w for v, w in earlier.items() if w in graph.adjacent.get(v, ())}
    if reached := _maximise(graph, partner):
        _take(graph, reached, partner)
    for component in _components(graph, partner):
        if component[0] in graph.adjacent:
            head = {partner[i] for i in component}
            if head.isdisjoint(component) and all(graph.adjacent[i] <= head for i in component):
                _take(graph, component, partner)
    return partner


def _take(graph: WorkingGraph, independent: list[Vertex], partner: Partners) -> None:
    matching = [(partner[i], i) for i in independent if i in partner]
    graph.take(Crown(sorted(independent), sorted(matching)))


def _maximise(graph: WorkingGraph, partner: Partners) -> list[Vertex]:
    """Make the matching maximum. Return the vertices that alternating paths from free ones reach.

    A pass grows disjoint trees from all free vertices, and augments once in each if it can. So
    there are at most as many passes as free vertices, and mostly far fewer.
    """
    adjacent = graph.adjacent
    owner = {w: v for v, w in partner.items()}
    while True:
        queue = [v for v in adjacent if v not in partner]
        root = {v: v for v in queue}
        augmented: set[Vertex] = set()  # the roots of the trees that are done
        reached_from: dict[Vertex, Vertex] = {}
        for u in queue:
            if root[u] in augmented:
                continue
            for w in adjacent[u]:
                if w not in reached_from:
                    reached_from[w] = u
                    if w not in owner:
                        _augment(partner, owner, reached_from, w)
                        augmented.add(root[u])
                        break
                    root[owner[w]] = root[u]
                    queue.append(owner[w])
        if not augmented:
            return queue


def _augment(
    partner: Partners, owner: Partners, reached_from: dict[Vertex, Vertex], end: Vertex
) -> None:
    w: Vertex | None = end
    while w is not None:
        u = reached_from[w]
        former = partner.get(u)
        partner[u] = w
        owner[w] = u
        w = former


def _components(graph: WorkingGraph, partner: Partners) -> list[list[Vertex]]:
    """The strong components, each after all that it reaches (Kosaraju).

    An arc leads from u to each vertex whose partner is a neighbour of u.
    """
    adjacent = graph.adjacent
    components = []
    owner = {partner[v]: v for v in adjacent}  # A vertex leaves it when it is put in a component.
    for root in reversed(list(_finishing_order(graph, partner))):
        if partner[root] in owner:
            component = [owner.pop(partner[root])]
            for u in component:
                component += [owner.pop(w) for w in adjacent[u] if w in owner]
            components.append(component)
    return components


def _finishing_order(graph: WorkingGraph, partner: Partners) -> Iterator[Vertex]:
    """The vertices as a depth-first search against the arcs leaves them."""
    seen: set[Vertex] = set()
    path: list[Vertex] = []
    choices: list[Iterator[Vertex]] = [iter(graph.adjacent)]
    while choices:
        for v in choices[-1]:
            if v not in seen:
                seen.add(v)
                path.append(v)
                choices.append(iter(graph.adjacent[partner[v]]))
                break
        else:
            choices.pop()
            if path:
                yield path.pop()
