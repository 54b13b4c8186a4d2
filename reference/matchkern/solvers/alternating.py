"""Edmonds' alternating forest, with the three steps that every search here is made of.

Each free vertex is the *outer* root of a tree. `grow` hangs a matched edge below an outer vertex:
its near end is *inner*, its far end outer. An edge between two outer vertices is a *bridge*. Within
one tree it closes an odd cycle, which `shrink` makes into a *blossom*: all of its vertices are
outer, and its *base* is the one nearest the root. Between two trees it completes an
`augmenting_path`.

Invariant: an even alternating path leads from each outer vertex to its root, through the base of
every blossom that holds the vertex. Blossoms are sets in a union-find; the graph is not contracted.
"""

from collections.abc import Sequence

from matchkern.solvers.matching import FREE, Path, free_vertices

UNREACHED, INNER, OUTER = range(3)


class AlternatingForest:
    """The forest of a matching. `mate` may change only on trees that have been `remove`d."""

    def __init__(self, mate: Sequence[int]) -> None:
        self.mate = mate
        self.roots = free_vertices(mate)
        self.label = [UNREACHED] * len(mate)
        self.root = [FREE] * len(mate)  # of an outer vertex
        self.depth = [0] * len(mate)  # of an outer vertex: more than that of any base above it
        self.parent = [FREE] * len(mate)  # of an inner vertex: the outer vertex that it hangs from
        # The bridge that made an inner vertex outer, with the end below that vertex first.
        self.bridge: list[tuple[int, int] | None] = [None] * len(mate)
        # The union-find. Vertices with equal links are in one blossom; the converse may fail.
        # A blossom's base links straight to its representative.
        self.link = list(range(len(mate)))
        self._base = self.link.copy()
        self._size = [1] * len(mate)
        for root in self.roots:
            self.label[root] = OUTER
            self.root[root] = root

    def grow(self, outer: int, unreached: int) -> int:
        """Hang `unreached` and its mate below `outer`. Returns the mate, which is now outer."""
        partner = self.mate[unreached]
        self.label[unreached] = INNER
        self.label[partner] = OUTER
        self.parent[unreached] = outer
        self.root[partner] = self.root[outer]
        self.depth[partner] = self.depth[outer] + 1
        return partner

    def shrink(self, u: int, v: int) -> list[int]:
        """Form the blossom of the bridge uv in one tree, unless one blossom holds both ends.

        The deeper of the two blossoms joins the one above it, until they meet. Returns the inner
        vertices that became outer, from the bottom up. Takes one find for each, plus two.
        """
        depth = self.depth
        absorbed = []
        near, far = self.base(u), self.base(v)
        while near != far:
            if depth[near] < depth[far]:
                near, far, u, v = far, near, v, u
            inner = self.mate[near]
            self.label[inner] = OUTER
            self.root[inner] = self.root[near]
            depth[inner] = depth[near]
            self.bridge[inner] = (u, v)
            absorbed.append(inner)
            above = self.base(self.parent[inner])
            self._unite(near, inner, above)
            near = above
        return absorbed

    def remove(self, outer: list[int]) -> list[int]:
        """Take whole trees out, given their outer vertices. Returns all of their vertices."""
        mate, label = self.mate, self.label
        inner = [mate[u] for u in outer if mate[u] != FREE and label[mate[u]] == INNER]
        for vertex in inner:
            label[vertex] = UNREACHED
        for vertex in outer:
            label[vertex] = UNREACHED
            self.bridge[vertex] = None
            self.link[vertex] = self._base[vertex] = vertex
            self._size[vertex] = 1
        return outer + inner

    def augmenting_path(self, u: int, v: int) -> Path:
        """The path from root to root over the bridge uv between two trees."""
        return self.path(u, self.root[u])[::-1] + self.path(v, self.root[v])

    def path(self, start: int, end: int) -> Path:
        """The even alternating path from `start` towards its root, as far as `end`.

        A vertex that `grow` made outer goes on to its mate and the mate's parent. One that a
        bridge xy made outer goes down to x, by x's own path backwards, and on from y. A stack
        holds the pieces still to be written, so the cost is the path's length at any nesting.
        """
        path = []
        pieces = [(start, end, True)]
        while pieces:
            start, end, forwards = pieces.pop()
            if start == end:
                path.append(start)
                continue
            partner = self.mate[start]
            near, far = self.bridge[start] or (partner, self.parent[partner])
            parts = [(start, start, True), (near, partner, not forwards), (far, end, forwards)]
            pieces += reversed(parts) if forwards else parts
        return path

    def base(self, vertex: int) -> int:
        """The base of the largest blossom that holds `vertex`, or else `vertex` itself."""
        link = self.link
        while (above := link[vertex]) != vertex:
            link[vertex] = link[above]  # path halving
            vertex = link[above]
        return self._base[vertex]

    def inner_vertices(self) -> list[int]:
        """In ascending order. Once no step applies, they are a barrier."""
        return [vertex for vertex, label in enumerate(self.label) if label == INNER]

    def _unite(self, base: int, inner: int, top: int) -> None:
        """Unite two blossoms by size, and add the single vertex `inner`."""
        link, size = self.link, self._size
        small, large = link[base], link[top]
        if size[small] > size[large]:
            small, large = large, small
        link[small] = link[inner] = link[top] = large
        size[large] += size[small] + 1
        self._base[large] = top
