"""The declarations of section 3.2, and Rule 3.3."""

from collections.abc import Iterator

from matchcheck.core.errors import some

from .draft import Draft, Forgery


def forest(draft: Draft, modulator: list[int], *matching: list[int]) -> Draft:
    """Declare a forest whose cover is the first vertex of each pair."""
    cover = [u for u, _ in matching]
    return draft.then(declare="forest", modulator=modulator, matching=list(matching), cover=cover)


SQUARE = Draft(5).on("1-2-3-4-1")
LINE = forest(Draft(5).on("1-2-3-4-5"), [], [2, 3], [4, 5])
# X = {1, 2}. The free neighbours of 1 are 3, 4 and 8, and 2 needs the first of them.
STAR = forest(Draft(8).on("1-3-2-1-4 8-1-5-6"), [1, 2], [5, 6])


def _free_neighbours(draft: Draft, *free: int, x: int = 1) -> Draft:
    return draft.then(rule="free-neighbours", x=x, free=list(free))


def _rematch(draft: Draft, *path: int) -> Draft:
    return draft.then(declare="rematch", path=list(path))


def _forests(count: int) -> Draft:
    """Nine disjoint edges. Each forest ends with the deletion of one."""
    pairs = [[v, v + 1] for v in range(1, 19, 2)]
    draft = Draft(18).on(" ".join(f"{u}-{v}" for u, v in pairs))
    for i, (u, v) in enumerate(pairs[:count]):
        draft = forest(draft, [u], *pairs[i + 1 :])
        draft = draft.one(u, v) if i + 1 < count else draft
    return draft


def truths() -> dict[str, Draft]:
    # 5 has the mate 6, 9 has 10, and the free vertex 11 lies between them and sees nothing else.
    between = STAR.on("5-11-9-10-1-6").but(matching=[[5, 6], [9, 10]], cover=[5, 9])
    return {
        "rematch-there-and-back": _rematch(_rematch(LINE, 1, 2, 3, 4, 5), 5, 4, 3),
        "free-neighbours": _free_neighbours(STAR, 3, 4),
        "free-after-rematch": _free_neighbours(_rematch(between, 11, 5, 6), 3, 6),
        "free-after-deletion": _free_neighbours(between.on(remove="9-11").one(11, 5), 3, 6),
        "free-after-fold": _free_neighbours(between.two(11, 5, 9), 3, 10),
        "fold-keeps-a-mate": _rematch(LINE.two(2, 3, 1), 3, 4, 5),
        "forest-outlives-x": _free_neighbours(STAR.on("2-9").one(9, 2).zero(7), 3, 4),
        "forest-outlives-an-edge-in-x": _free_neighbours(
            STAR.on("2-7", remove="1-2 2-3").but(modulator=[1, 2, 7]).one(2, 7), 3, 4, 8
        ),
        "eight-forests": _forests(8),
    }


def forgeries() -> Iterator[Forgery]:
    yield from _declarations()
    yield from _scope()
    yield from _paths()
    yield from _rule_3_3()


def _declarations() -> Iterator[Forgery]:
    cycle = "G - X has a cycle through"
    yield SQUARE.then(declare="feedback-set", modulator=[]).fails("acyclic", cycle)
    yield SQUARE.on("5-6-7-5").then(declare="feedback-set", modulator=[1]).fails("acyclic", cycle)
    yield (
        Draft(5)
        .on("1-4-2-3-5-1")
        .then(declare="feedback-set", modulator=[])
        .fails("acyclic", cycle)
    )
    yield forest(SQUARE, [5], [1, 2], [3, 4]).fails("acyclic", cycle)
    first = "a modulator is declared once, before any step"
    yield SQUARE.then(declare="feedback-set", modulator=[1]).again().fails("modulator-first", first)
    yield SQUARE.zero(5).then(declare="feedback-set", modulator=[1]).fails("modulator-first", first)
    yield LINE.again().fails("forest-again", "another declaration is still in force")
    yield _forests(9).fails("forest-limit", "more than 8 forests")
    yield LINE.but(matching=[[1, 2], [3, 5]]).fails("edge", "'3' and '5' are not adjacent")
    for v in (2, 3, 4, 5):
        reason = f"the matched pair '{v - v % 2}', '{v - v % 2 + 1}' meets X"
        yield LINE.but(modulator=[v]).fails("matching-outside", reason)
    yield LINE.but(matching=[[2, 3]]).fails("cover-size", "the cover has 2 vertices for 1 matched")
    yield LINE.but(cover=[2]).fails("cover-size", "the cover has 1 vertex for 2 matched", False)
    missed = "the cover misses the edge"
    yield LINE.but(matching=[], cover=[]).fails("cover", missed)
    yield LINE.but(matching=[[2, 3]], cover=[2]).fails("cover", missed)
    yield LINE.but(cover=[3, 4]).fails("cover", missed)
    yield LINE.but(cover=[2, 3]).fails("cover", missed)


def _scope() -> Iterator[Forgery]:
    for draft in (
        STAR.without(0),
        STAR.on(remove="1-2 2-3", add="2-7").one(2, 7),
        STAR.on(remove="1-2 2-3", add="5-2-7").two(2, 5, 7),
        STAR.on("2-7-5").two(7, 2, 5),
        STAR.on("2-7-5").two(7, 5, 2),
    ):
        reason = "no forest declaration is in force"
        yield _free_neighbours(draft, 3, 4).fails("forest-scope", reason, alone=False)


def _paths() -> Iterator[Forgery]:
    short = "a path ends without a matched edge"
    yield _rematch(LINE).fails("path-length", short, alone=False)
    for path in ([1], [1, 2], [1, 2, 3, 4]):
        yield _rematch(LINE, *path).fails("path-length", short)
    yield _rematch(LINE, 1, 4, 5).fails("path-edge", "a path jumps from '1' to '4'")
    yield _rematch(LINE, 1, 2, 3, 5, 4).fails("path-edge", "a path jumps from '3' to '5'")
    yield _rematch(LINE, 1, 2, 5).fails("path-matched", "'2' is not matched to '5'")
    yield _rematch(LINE, 1, 2, 3).again().fails("path-matched", "'2' is not matched to '3'", False)
    yield _rematch(LINE, 3, 4, 5).fails("free", "'3' is not a free vertex of G - X")
    yield _rematch(STAR, 1, 5, 6).fails("free", "'1' is not a free vertex of G - X")
    twice = _rematch(LINE, 1, 2, 3, 2, 3)
    yield twice.fails("distinct", "in 'path': '2' is listed twice")


def _rule_3_3() -> Iterator[Forgery]:
    outsider = _free_neighbours(STAR.on("3-5-4"), 3, 4, x=5)
    yield outsider.fails("in-modulator", "'5' is not in X")
    for free in ([], [3], [3, 4, 8]):
        reason = f"the step lists {some(len(free), 'free neighbour')}, but k = 2"
        yield _free_neighbours(STAR, *free).fails("free-count", reason)
    yield _free_neighbours(STAR, 3, 3).fails("distinct", "in 'free': '3' is listed twice")
    for draft, free, v in (
        (STAR, [3, 5], 5),
        (STAR, [2, 3], 2),
        (_rematch(STAR.on("4-5"), 4, 5, 6), [3, 4], 4),
        # 4 inherits the mate of 5, under whichever label has more edges.
        (STAR.on("4-9-5").but(matching=[[5, 6], [9, 4]], cover=[5, 9]).two(9, 4, 5), [3, 4], 4),
    ):
        yield _free_neighbours(draft, *free).fails("free", f"'{v}' is not a free vertex of G - X")
    yield _free_neighbours(STAR, 3, 7).fails("free-adjacent", "'7' is no neighbour of '1'")
    yield _free_neighbours(STAR, 3, 4).again().fails("free-idle", "'1' has no other edge to delete")
