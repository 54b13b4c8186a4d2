"""The declarations and rules of section 4."""

from collections.abc import Iterator

from .draft import Draft, Forgery

# The pairs are [i, 10 + i] from 1 to 9, and each a reaches two past its mate. X = {10, 20} asks for
# a path from end to end. 21 to 24 are free in A, and 25 to 27 are free in B and isolated.
PAIRS = [[a, a + 10] for a in range(1, 10)]
A, B = [21, 22, 23, 24, *range(1, 10)], [25, 26, 27, *range(19, 10, -1)]
STAIRS = " ".join(f"{a}-{b + 10}" for a in range(1, 10) for b in range(1, min(a + 2, 9) + 1))
CHAIN = (
    Draft(27)
    .on(f"{STAIRS} 11-21-12-22-11-23-12-24-11 10-11 9-20-21")
    .then(
        declare="chain",
        modulator_a=[10],
        modulator_b=[20],
        a=A,
        b=B,
        matching=PAIRS,
        cover=[b for _, b in PAIRS],
        obstructions=None,
    )
)
K = [1, 9, 10, 11, 19, 20, 21]
KEPT = CHAIN.then(declare="kept", vertices=K)
SPARE = KEPT.then(rule="free-vertices", keep=[21, 23, 24, 26, 27], delete=[22, 25])
SMALL = CHAIN.on("5-20-10").then(rule="small-neighbours", x=20, keep=[21, 5], delete=[9])
BOUNDS = CHAIN.then(rule="size-bounds", target=9, matched=9, answer=True)
# Two disjoint edges, all in X.
OBSTRUCTED = Draft(4).on("1-2 3-4").then(**CHAIN.lines[0])
OBSTRUCTED = OBSTRUCTED.but(
    modulator_a=[1, 3],
    modulator_b=[2, 4],
    a=[],
    b=[],
    matching=[],
    cover=[],
    obstructions=[[1, 2, 3, 4]],
)
NO_X = CHAIN.on(remove="10-11 9-20-21").but(modulator_a=[], modulator_b=[], a=[10, *A], b=[20, *B])


def _buffer(draft: Draft = KEPT, left: int = 1, right: int = 9, t: int = 2) -> Draft:
    """Shorten the gap between two pairs, named by their a's, to buffers of t pairs."""
    gap = PAIRS[left : right - 1]
    first, delete, last = gap[:t], gap[t : len(gap) - t], gap[len(gap) - t :]
    staircase = [[a, b] for i, (a, _) in enumerate(first) for _, b in last[: i + 1]]
    return draft.then(
        rule="buffer",
        left=PAIRS[left - 1],
        right=PAIRS[right - 1],
        lmv=2,
        first=first,
        last=last,
        delete=delete,
        add=[[a, b] for a, b in staircase if (a, b) not in draft.edges],
        paths=[[v for a, b in gap[i::t] for v in (b, a)][1:-1] for i in range(t)],
    )


def _kept_with(*pairs: int) -> Draft:
    """20 also sees the a's of these pairs."""
    draft = KEPT.on(" ".join(f"{a}-20" for a in pairs))
    return draft.but(vertices=[*K, *pairs, *(a + 10 for a in pairs)])


BUFFER = _buffer()


def truths() -> dict[str, Draft]:
    borders = NO_X.then(declare="kept", vertices=[1, 9, 11, 19])
    free = [10, 20, *range(21, 28)]
    # Three pairs that do not meet X, of which the middle one is a gap with t = k = 0.
    three = Draft(6).on("1-4 2-4 2-5 3-4 3-5 3-6").then(**NO_X.lines[0])
    three = three.but(a=[1, 2, 3], b=[6, 5, 4], matching=[[1, 4], [2, 5], [3, 6]], cover=[1, 2, 3])
    three = _buffer(three.then(declare="kept", vertices=[1, 3, 4, 6]), t=0)
    return {
        "gap-of-one-pair": three.but(left=[1, 4], right=[3, 6], lmv=0, delete=[[2, 5]]),
        "obstructions": OBSTRUCTED,
        "obstruction-with-neighbours": OBSTRUCTED.on("1-5-3").but(b=[5]),
        "size-bounds-with-room": BOUNDS.but(target=0),
        "buffer": BUFFER,
        "buffer-deletes-one-pair": _buffer(_kept_with(7), right=7),
        "buffer-in-a-later-gap": _buffer(_kept_with(3), left=3),
        "buffer-after-free-vertices": _buffer(SPARE),
        "free-vertices-after-buffer": BUFFER.then(**SPARE.lines[-1]),
        "size-bounds-after-buffer": BUFFER.then(**BOUNDS.lines[-1]),
        "small-neighbours": SMALL,
        "small-neighbours-after-kept": _kept_with(5).then(**SMALL.lines[-1]),
        "chain-without-x": _buffer(borders, t=0).then(rule="free-vertices", keep=[], delete=free),
    }


def forgeries() -> Iterator[Forgery]:
    yield from _declaration()
    yield from _obstructions()
    yield from _rules_4_1_and_4_2()
    yield from _kept_and_rule_4_4()
    yield from _gaps()
    yield from _buffers()


def _declaration() -> Iterator[Forgery]:
    yield CHAIN.but(b=B[1:]).fails("chain-all", "the list is not all vertices: they differ in '25'")
    yield CHAIN.but(a=[25, *A]).fails("chain-once", "a vertex is in two of the four lists")
    for edge in ("1-10", "11-20"):
        yield CHAIN.on(edge).fails("bipartite", "the edge")
    yield OBSTRUCTED.but(modulator_a=[1, 2], modulator_b=[3, 4]).fails("bipartite", "the edge")
    lacks = "'{}' has a neighbour in G - X that '{}' lacks"
    yield CHAIN.on(remove="12-22").fails("nested", lacks.format(21, 22))
    yield CHAIN.on(remove="11-21").fails("nested", lacks.format(12, 11))
    yield CHAIN.but(cover=list(range(1, 10))).fails("cover", "the cover misses the edge")
    for pairs in ([[1, 12], [2, 11], *PAIRS[2:]], PAIRS[::-1], [[11, 1], *PAIRS[1:]]):
        yield CHAIN.but(matching=pairs).fails("parallel", "the matching is not that of Algorithm 4")
    twins = CHAIN.but(b=[*B[:-2], 11, 12])
    yield twins.fails("parallel", "the matching is not that of Algorithm 4")
    first = "a modulator is declared once, before any step"
    yield CHAIN.again().fails("modulator-first", first)
    yield CHAIN.zero(25).again(0, b=B[1:]).without(0).fails("modulator-first", first)
    bounds = BOUNDS.lines[-1]
    for draft in (
        CHAIN.without(0),
        CHAIN.zero(25),
        CHAIN.one(10, 11),
        CHAIN.two(22, 11, 12),
    ):
        reason = "no chain declaration is in force"
        yield draft.then(**bounds).fails("chain-scope", reason, alone=False)
    forest = OBSTRUCTED.then(declare="forest", modulator=[1, 3], matching=[], cover=[])
    yield forest.fails("forest-again", "another declaration is still in force")
    yield forest.without(0).then(**bounds).fails("chain-scope", reason, alone=False)
    replaced = forest.again(0).without(0).then(rule="free-neighbours", x=1, free=[2])
    yield replaced.fails("forest-scope", "no forest declaration is in force", alone=False)


def _obstructions() -> Iterator[Forgery]:
    three = OBSTRUCTED.on("5-6").but(modulator_a=[1, 3, 5], modulator_b=[2, 4, 6])
    for draft in (
        OBSTRUCTED.on("1-4"),
        OBSTRUCTED.on(remove="3-4"),
        OBSTRUCTED.but(obstructions=[[1, 4, 3, 2]]),
        OBSTRUCTED.but(obstructions=[[1, 2], [3, 4]]),
        OBSTRUCTED.but(obstructions=[[1, 2, 3, 4], []]),
    ):
        yield draft.fails("obstruction", "no induced 2K2:")
    six = three.but(obstructions=[[1, 2, 3, 4, 5, 6]])
    yield six.fails("obstruction", "no induced 2K2: '1' '2' '3' '4'")
    not_x = "the list is not X: they differ in '{}'"
    yield OBSTRUCTED.but(obstructions=[]).fails("obstruction-all", not_x.format(1))
    yield three.fails("obstruction-all", not_x.format(5))
    shared = three.but(obstructions=[[1, 2, 3, 4], [1, 2, 5, 6]])
    yield shared.fails("obstruction-disjoint", "two 2K2s share a vertex")


def _rules_4_1_and_4_2() -> Iterator[Forgery]:
    for target, answer in (
        (10, True),
        (11, True),
        (12, True),
        (11, False),
        (10, False),
        (9, False),
    ):
        reason = f"9 ≤ ν ≤ 11 does not give this answer for {target}"
        yield BOUNDS.but(target=target, answer=answer).fails("bounds", reason)
    late = BUFFER.then(**BOUNDS.lines[-1])
    yield late.but(answer=False).fails("bounds", "9 ≤ ν ≤ 11 does not give this answer for 9")
    yield late.but(matched=6).fails("bounds-matched", "M has size 9, not 6")
    yield BOUNDS.but(matched=10).fails("bounds-matched", "M has size 9, not 10")
    yield BOUNDS.again().fails("bounds-again", "the question is already decided")
    yield SMALL.but(x=1, keep=[13, 12], delete=[11]).fails("in-modulator", "'1' is not in X")
    for delete in ([9, 10], [10, 9]):
        yield SMALL.but(delete=delete).fails("small-inside", "the edge '20', '10' lies inside X")
    smallest = "the list is not the k smallest neighbours: they differ in '{}'"
    yield SMALL.but(keep=[21]).fails("small-keep", smallest.format(5))
    yield SMALL.but(keep=[21, 9], delete=[5]).fails("small-keep", smallest.format(5), alone=False)
    others = "the list is not the other neighbours outside X: they differ in '{}'"
    yield SMALL.but(delete=[5, 9]).fails("small-delete", others.format(5))
    yield SMALL.on("7-20").fails("small-delete", others.format(7))
    yield SMALL.again(delete=[]).fails("small-idle", "no edge is deleted")


def _kept_and_rule_4_4() -> Iterator[Forgery]:
    inner, kept = KEPT.on("10-15", remove="10-11 9-20"), [*K, 5, 15]
    wrong = (
        "the list is not X with its neighbours, their mates and the borders: they differ in '{}'"
    )
    for v in (1, 5, 15, 19, 20, 21):
        yield inner.but(vertices=[u for u in kept if u != v]).fails("kept", wrong.format(v))
    yield inner.but(vertices=[*kept, 22]).fails("kept", wrong.format(22))
    yield KEPT.again().fails("kept-again", "K is already declared")
    early = SPARE.without(1).but(keep=[23, 24, 26, 27], delete=[21, 22, 25])
    yield early.fails("kept-missing", "K is not declared")
    yield BUFFER.without(1).fails("kept-missing", "K is not declared", alone=False)
    wrong = "the list is not the free vertices in K and the k last of a side: they differ in '{}'"
    yield SPARE.but(keep=[23, 24, 26, 27]).fails("spare-keep", wrong.format(21))
    wrong = "the list is not the other free vertices: they differ in '{}'"
    for v in (1, 21, 23, 26):
        yield SPARE.but(delete=[22, 25, v]).fails("spare-delete", wrong.format(v))
    yield SPARE.but(delete=[22]).fails("spare-delete", wrong.format(25))
    yield SPARE.again(delete=[]).fails("spare-idle", "no vertex is deleted")


def _gaps() -> Iterator[Forgery]:
    yield BUFFER.but(left=[1, 12]).fails("buffer-pair", "'1', '12' is no matched pair", alone=False)
    yield _buffer(left=2).fails("buffer-end", "'2' is not in K")
    yield _buffer(right=8).fails("buffer-end", "'8' is not in K")
    empty = "no matched pair lies right of 'left' and left of 'right'"
    yield BUFFER.but(left=[9, 19], right=[1, 11]).fails("buffer-order", empty, alone=False)
    for a in (2, 5, 8):
        yield _buffer(_kept_with(a)).fails("buffer-gap", f"'{a}' lies between the ends but is in K")
    for lmv in (1, 3):
        yield BUFFER.but(lmv=lmv).fails("buffer-lmv", f"lmv is 2 in this gap, not {lmv}")
    narrow = BUFFER.on(remove="6-18")
    yield narrow.fails("buffer-lmv", "lmv is 1 in this gap, not 2", alone=False)
    yield _buffer(_kept_with(5), right=5).fails("buffer-room", "a gap of 3 pairs", alone=False)
    room = "a gap of 4 pairs leaves none between the buffers"
    yield _buffer(_kept_with(6), right=6).fails("buffer-room", room)
    yield BUFFER.again(delete=[], add=[], paths=[[2, 17], [3, 18]]).fails("buffer-room", room)


def _buffers() -> Iterator[Forgery]:
    size = "the buffers are not the first and the last min(lmv, k) = 2 pairs of the gap"
    yield _buffer(t=3).but(paths=[[4, 16], [3, 15, 5, 17]]).fails("buffer-size", size)
    for short in (_buffer(t=1), _buffer(t=0), BUFFER.but(first=[]), BUFFER.but(last=[])):
        yield short.fails("buffer-size", size, alone=False)
    yield BUFFER.but(first=[[3, 13], [2, 12]], add=[[3, 17], [2, 17], [2, 18]]).fails(
        "buffer-size", size
    )
    yield BUFFER.but(last=[[8, 18], [7, 17]], add=[[2, 18], [3, 18], [3, 17]]).fails(
        "buffer-size", size
    )
    for delete in (PAIRS[5:2:-1], [*PAIRS[3:6], [22, 25]], [[22, 25], *PAIRS[3:6]]):
        yield BUFFER.but(delete=delete).fails("buffer-delete", "the deleted pairs are not those")
    yield BUFFER.but(delete=[]).fails(
        "buffer-delete", "the deleted pairs are not those", alone=False
    )
    for add in ([], [[2, 17], [3, 18]], [[2, 17], [2, 18], [3, 17], [3, 18]]):
        yield BUFFER.but(add=add).fails("buffer-add", "the added edges are not the missing ones")
    good = [3, 15, 5, 17]
    yield BUFFER.but(paths=[]).fails("buffer-paths", "the step lists 0 paths, not 2")
    yield BUFFER.but(paths=[good]).fails("buffer-paths", "the step lists 1 path, not 2")
    yield BUFFER.but(paths=[good] * 3).fails("buffer-paths", "the step lists 3 paths", alone=False)
    ends = "a path does not lead from the first buffer to the last"
    for path in ([], [4, 16, 6, 18], [2, 14]):
        yield BUFFER.but(paths=[good, path]).fails("walk-ends", ends)
    yield BUFFER.but(paths=[good, [2, 14, 18]]).fails("walk-ends", ends, alone=False)
    yield BUFFER.but(paths=[good, [2, 18]]).fails("walk-edge", "a path jumps from '2' to '18'")
    jump = BUFFER.but(paths=[[2, 14, 4, 18], good])
    yield jump.fails("walk-edge", "a path jumps from '4' to '18'")
    for path, pair in (([2, 14, 6, 18], "'6', '14'"), ([2, 14, 4, 16, 7, 18], "'7', '16'")):
        yield BUFFER.but(paths=[good, path]).fails("walk-pair", f"{pair} is no deleted pair")
    for path in ([3, 14, 4, 16, 6, 18], [2, 14, 4, 16, 6, 17]):
        yield BUFFER.but(paths=[good, path]).fails("walk-disjoint", "two paths share a vertex")
