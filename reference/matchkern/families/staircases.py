"""Bipartite graphs that are close to chain graphs, for section 4."""

from collections.abc import Sequence
from itertools import combinations

from .case import Case, Choose
from .forests import shuffled


def staircase(
    degrees: Sequence[int],
    width: int,
    sees_a: Sequence[Sequence[int]] = (),
    sees_b: Sequence[Sequence[int]] = (),
) -> Case:
    """A chain graph in which the i-th vertex of A sees the first degrees[i] of `width` in B.

    Both rows are numbered from the left, A before B. Then comes X: a vertex for each list of
    places in A in `sees_a`, and one for each list of places in B in `sees_b`.
    """
    b, x = len(degrees), len(degrees) + width
    edges = [(a, b + j) for a, degree in enumerate(degrees) for j in range(degree)]
    seen = [*sees_a, *([b + j for j in places] for places in sees_b)]
    edges += ((v, x + i) for i, vertices in enumerate(seen) for v in vertices)
    return Case.of(x + len(seen), edges, range(x, x + len(seen)))


def even_staircase(pairs: int, slack: int, paths: int) -> Case:
    """Each vertex of A reaches `slack` past its mate; X asks for `paths` paths from end to end."""
    degrees = [min(a + 1 + slack, pairs) for a in range(pairs)]
    return staircase(degrees, pairs, [range(pairs - paths, pairs)] * paths, [range(paths)] * paths)


def rough_staircases(choose: Choose, max_k: int = 6, max_pairs: int = 30) -> Case:
    """A staircase of slack 0 to 4 with flats and leaps, which make twins.

    It can have free vertices on either side, an empty side, or no X. X attaches near the ends.
    """
    pairs, slack = choose(0, max_pairs), choose(0, 4)
    free_a, free_b = (choose(0, 1) and choose(0, 8) for _ in "ab")
    height, width = free_a + pairs, pairs + free_b
    # The matching grows only if paths can cross; without an X at one end the free vertices serve.
    degrees = [min(max(a - free_a + 1 + slack, 0), width) for a in range(height)]
    for _ in range(choose(0, 3) if height else 0):
        leap = choose(0, height - 1)
        reach = min(degrees[leap] + choose(1, 8), width)
        degrees[leap:] = [max(degree, reach) for degree in degrees[leap:]]
    sees: tuple[list[list[int]], list[list[int]]] = [], []
    for i in range(choose(0, max_k)):
        side = (i + (choose(0, 3) == 3)) % 2
        length = width if side else height
        places = [_near_an_end(choose, length, at_left=bool(side)) for _ in range(choose(1, 4))]
        everywhere = choose(0, 9) == 9
        sees[side].append(list(range(length)) if everywhere or not length else places)
    case = staircase(degrees, width, *sees)
    x, split = height + width, height + width + len(sees[0])
    inside = [
        (u, v) for u in range(x, split) for v in range(split, case.vertices) if choose(0, 7) == 7
    ]
    case = Case.of(case.vertices, [*case.edges, *inside], case.modulator)
    return shuffled(case, choose(0, 1) and choose(1, 1000))


def winding_staircase(choose: Choose, k: int, scale: int = 1, bipartite: bool = True) -> Case:
    """A staircase with wide and narrow places. `scale` multiplies its length.

    X either asks for as many paths from end to end as it can, or attaches anywhere. The slack
    is up to twice what these paths need, so that most often one place decides ν.
    """
    at_ends, split = choose(0, 3) < 3, (0, k, k // 2, choose(0, k))[choose(0, 3)]
    demand = max(split, k - split)
    pairs, slack = choose(1, 3 * k + 6) * scale, choose(0, 2 * demand + 2)
    # Free vertices on both sides would match each other, and use up the slack.
    free, where = choose(demand, k + 2) * scale, choose(0, 7)
    useful = (free, 0) if 2 * split > k else (0, free)
    free_a, free_b = ((0, 0), useful[::-1], useful)[min(where, 2)]
    height, width = free_a + pairs, pairs + free_b
    degrees = [a - free_a + 1 + slack for a in range(height)]
    for _ in range(choose(0, 2)):
        pair = choose(0, pairs - 1)
        place, reach = free_a + pair, pair + 1 + choose(0, demand + 1)
        degrees[: place + 1] = [min(d, reach) for d in degrees[: place + 1]]
        degrees[place:] = [max(d, reach) for d in degrees[place:]]
    degrees = [min(max(degree, 0), width) for degree in degrees]
    rows = range(height - 1, -1, -1), range(height, height + width)  # each from its far end
    edges, x = list(staircase(degrees, width).edges), height + width
    for i in range(k):
        own, depth = (0, i) if i < split else (1, i - split)
        for side in (0, 1):
            if side == own or not (bipartite or choose(0, 2) == 0):
                row, count = rows[side], choose(1, k + 1)
                places = [depth] if at_ends else [choose(0, len(row) - 1) for _ in range(count)]
                edges += ((row[place % len(row)], x + i) for place in places)
    for i, j in combinations(range(k), 2):
        if (i < split <= j or not bipartite) and choose(0, 15) == 15:
            edges.append((x + i, x + j))
    return shuffled(Case.of(x + k, edges, range(x, x + k)), choose(0, 3) // 3 * choose(1, 1000))


def _near_an_end(choose: Choose, length: int, at_left: bool) -> int:
    """Mostly the end from which a path has to cross the whole staircase."""
    if choose(0, 11) == 11:
        return choose(0, max(length - 1, 0))
    depth = min(choose(0, 3), max(length - 1, 0))
    return depth if at_left else length - 1 - depth
