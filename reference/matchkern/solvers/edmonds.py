"""Edmonds' search, breadth first from all free vertices at once. O(n + m α(n)) a round."""

from collections.abc import Iterator, Sequence

from matchkern.solvers.alternating import OUTER, UNREACHED, AlternatingForest
from matchkern.solvers.matching import AugmentingPath, Barrier, Neighbours, Path, augment


def examine(neighbours: Neighbours, mate: Sequence[int]) -> Barrier | AugmentingPath:
    """Prove that the matching `mate` is maximum, or that it is not, by one search.

    `mate` must be a matching of the graph; it is neither checked nor changed.
    """
    forest = AlternatingForest(mate)
    for path in _search(neighbours, forest, forest.roots.copy()):
        return AugmentingPath(path)
    return Barrier(forest.inner_vertices())


def improve(neighbours: Neighbours, mate: list[int], rounds: int) -> Barrier | None:
    """Augment `mate` in place for at most `rounds` rounds. Returns a barrier if they reach one.

    A round removes only the trees that it augments. The others stay, and in the next round grow
    into the space that was left.
    """
    forest = AlternatingForest(mate)
    label, root = forest.label, forest.root
    queue = forest.roots.copy()
    scanned: list[int] = []  # the outer vertices that are not in the queue
    for _ in range(rounds):
        paths = list(_search(neighbours, forest, queue))
        if not paths:
            return Barrier(forest.inner_vertices())
        spent = {end for path in paths for end in (path[0], path[-1])}
        outer = scanned + queue
        removed = forest.remove([u for u in outer if root[u] in spent])
        augment(mate, paths)
        # Scan again the outer vertices that border on the space, or all, if that is less work.
        queue, scanned = [u for u in outer if label[u] == OUTER], []
        if len(removed) < len(queue):
            border = {u for v in removed for u in neighbours[v] if label[u] == OUTER}
            queue, scanned = sorted(border), [u for u in queue if u not in border]
    return None


def _search(neighbours: Neighbours, forest: AlternatingForest, queue: list[int]) -> Iterator[Path]:
    """Scan the outer vertices in `queue`, which takes in the new ones, and yield disjoint paths.

    Two trees that meet give an augmenting path and are spent; the others grow on.
    """
    label, root, link = forest.label, forest.root, forest.link
    spent: set[int] = set()
    for u in queue:
        tree = root[u]
        if tree in spent:
            continue
        for v in neighbours[u]:
            if label[v] == UNREACHED:
                queue.append(forest.grow(u, v))
            elif label[v] == OUTER and link[u] != link[v]:
                if root[v] == tree:
                    queue += forest.shrink(u, v)
                elif root[v] not in spent:
                    spent.update((tree, root[v]))
                    yield forest.augmenting_path(u, v)
                    break
