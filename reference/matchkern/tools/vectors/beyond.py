"""The lines and the bounds of the two kernels that are not in the paper."""

from collections.abc import Iterator

from matchcheck.core.errors import some

from . import chains, tables
from .draft import Draft, Forgery

# X = {1, 2, 3}. The paths 4-5-6-7 and 8-9 link 1 to 2. The region is (10, 11) and (12, 13), and its
# exits are 1, 2 and 8. The pair (14, 15) is a further path from 1 to 2, of the other colour.
PAIRS = [[v, v + 1] for v in range(4, 16, 2)]
COLOURED = (
    Draft(15)
    .on("1-4-5-6-7-2 1-8-9-2 1-10-11-12-13-8 2-11 1-15-14-2 3-5")
    .then(
        declare="coloured-forest",
        modulator=[1, 2, 3],
        matching=PAIRS,
        cover=[v for v, _ in PAIRS],
        black=[v for v, _ in PAIRS],
    )
)
LONG, SHORT = [4, 5, 6, 7], [8, 9]


def _region(draft: Draft = COLOURED, *paths: list[int], end: int = 2) -> Draft:
    links = [{"end": end, "paths": list(paths or (LONG, SHORT))}]
    region = [[10, 11], [12, 13]]
    return draft.then(rule="linked-region", x=1, delete=[10], keep=[8], region=region, links=links)


REGION = _region()
# The staircase of `chains`, where 20 also sees 10 and three vertices of each side.
GENERAL = (
    chains.CHAIN.on("5-20-10 11-20-12 20-19")
    .without(0)
    .then(
        declare="chain-general",
        modulator=[10, 20],
        **{key: chains.CHAIN.lines[0][key] for key in ("a", "b", "matching", "cover")},
    )
)
SMALL = GENERAL.then(rule="small-neighbours", x=20, keep=[21, 5, 19, 12], delete=[9, 11])


def _star(leaves: int) -> Draft:
    """A claim of the cubic kernel at k = 1, where it has two vertices at most."""
    draft = Draft(1).on(" ".join(f"1-{v}" for v in range(2, leaves + 2)))
    return draft.then(declare="feedback-set", modulator=[1]).concluded(
        name="fvs-cubic", parameter=1
    )


def _isolated(vertices: int) -> Draft:
    """A claim of `chain-general` at k = 1, where it has 23 vertices at most."""
    rest = list(range(2, vertices + 1))
    draft = Draft(vertices).then(**GENERAL.lines[0])
    draft = draft.but(modulator=[1], a=rest, b=[], matching=[], cover=[])
    return draft.concluded(name="chain-general", parameter=1)


def truths() -> dict[str, Draft]:
    # The fold of 7, 16 and 17 leaves the path 4-5-6-17, and M and the colours follow it.
    longer = COLOURED.on("7-16-17-2", remove="2-7")
    longer = longer.but(
        matching=[*PAIRS, [16, 17]], cover=[*range(4, 18, 2)], black=[*range(4, 18, 2)]
    )
    backwards = _region(COLOURED, LONG[::-1], SHORT[::-1], end=1)
    return {
        "linked-region": REGION,
        "linked-region-backwards": backwards.but(x=2, delete=[11], keep=[], region=[[11, 10]]),
        "linked-region-sees-x": REGION.on("1-11"),
        "linked-region-with-an-edge-for-a-link": REGION.on("1-2").but(keep=[2, 8], links=[]),
        "linked-region-off-the-matching": REGION.on("1-6", remove="3-5").but(
            delete=[6], keep=[4], region=[[6, 5]], links=[]
        ),
        "linked-region-after-fold": _region(longer.two(16, 17, 7), [4, 5, 6, 17], SHORT),
        "cubic-at-its-bound": _star(1),
        "small-neighbours-on-both-sides": SMALL,
        "size-bounds-without-sides": GENERAL.then(**chains.BOUNDS.lines[-1]),
        "chain-general-at-its-bound": _isolated(23),
    }


def forgeries() -> Iterator[Forgery]:
    yield from _links()
    yield from _regions()
    yield from _general_chains()


def _links() -> Iterator[Forgery]:
    for black in ([], [4, 6, 8, 10, 12], [4, 6, 8, 10, 12, 14, 15]):
        yield COLOURED.but(black=black).fails("colours", "the edge")
    yield COLOURED.on("7-4").fails("acyclic", "G - X has a cycle through")
    plain = {key: value for key, value in COLOURED.lines[0].items() if key != "black"}
    uncoloured = _region(COLOURED.without(0).then(**plain | {"declare": "forest"}))
    yield uncoloured.fails("colours-missing", "the forest in force has no colours")
    for end, edges in ((1, "7-1-9"), (14, "7-14-9")):
        wrong = _region(COLOURED.on(edges, remove="2-11"), end=end)
        yield wrong.fails("link-end", f"'{end}' is no other vertex of X")
    for paths in ([], [SHORT], [LONG, SHORT, [12, 13]]):
        draft = REGION.on("1-12 2-13").but(links=[{"end": 2, "paths": paths}])
        yield draft.fails("link-count", f"the step lists {some(len(paths), 'path')}, but k - 1 = 2")
    yield _region(COLOURED, SHORT, [10, 11]).fails("link-kept", "a path starts on the deleted edge")
    for paths in ([SHORT, [4, 5]], [[4, 5], SHORT]):
        yield _region(COLOURED, *paths).fails("link-last", "a path ends at '5', not next to '2'")
    yield _region(COLOURED, SHORT, [15, 14]).fails("link-colour", "the paths to '2' start on both")
    for paths in ([SHORT, SHORT], [LONG, [6, 7]]):
        yield _region(COLOURED.on("1-6"), *paths).fails("link-disjoint", "two paths to '2' meet")
    yield _region(COLOURED, SHORT, [6, 7]).fails("path-edge", "a path jumps from '1' to '6'")
    yield _region(COLOURED, SHORT, [4, 7]).fails("path-matched", "'4' is not matched to '7'")
    short = "a path ends without a matched edge"
    yield _region(COLOURED.on("2-4"), SHORT, [4]).fails("path-length", short)


def _regions() -> Iterator[Forgery]:
    nowhere = REGION.without(0)
    yield nowhere.fails("forest-scope", "no forest declaration is in force", alone=False)
    outsider = REGION.but(x=5, delete=[6], keep=[], region=[[6, 7]], links=[]).on(remove="2-7")
    yield outsider.fails("in-modulator", "'5' is not in X")
    yield REGION.but(delete=[]).fails("linked-idle", "no edge is deleted")
    for keep in ([2, 8], [8, 2]):
        yield REGION.but(keep=keep, links=[]).fails("linked-edge", "'2' is no neighbour of '1'")
    yield REGION.but(delete=[12]).fails("linked-edge", "'12' is no neighbour of '1'", alone=False)
    for delete in ([10, 15], [15, 10]):
        yield REGION.but(delete=delete).fails("linked-start", "the region does not enter '15'")
    leaves = "a path leaves the region from '{}' to '{}'"
    yield REGION.but(region=[[10, 11]]).fails("linked-closed", leaves.format(11, 12))
    yield REGION.but(keep=[]).fails("linked-closed", leaves.format(13, 8))
    yield REGION.but(links=[]).fails("linked-closed", leaves.format(11, 2))
    yield REGION.on("3-13").fails("linked-closed", leaves.format(13, 3))
    yield REGION.but(region=[[10, 11], [12, 9]]).fails("edge", "'12' and '9' are not adjacent")
    inside = REGION.but(region=[[10, 11], [12, 13], [5, 3]])
    yield inside.fails("matching-outside", "the matched pair '5', '3' meets X")
    twice = REGION.but(region=[[10, 11], [12, 11]])
    yield twice.fails("distinct", "in 'region': '11' is listed twice")
    # The step deletes an edge on which an entry of Algorithm 2's table was counted.
    counted = tables.BARE.but(0, declare="coloured-forest", black=[3, 5, 7, 9])
    cut = _region(counted).but(delete=[3], keep=[], region=[[3, 4]], links=[])
    yield cut.again(1, parent=9, leaf=10, leaves=None).fails("leaf-entry", "no leaves are listed")
    yield _star(2).fails("bound", "the kernel exceeds its bound of 2 vertices and 3 edges")


def _general_chains() -> Iterator[Forgery]:
    yield GENERAL.but(modulator=[10, 20, 25]).fails("chain-once", "a vertex is in two of the three")
    yield GENERAL.but(b=chains.B[1:]).fails("chain-all", "the list is not all vertices")
    for edge in ("25-26", "21-22"):
        yield GENERAL.on(edge).fails("bipartite", "the edge", alone=False)
    yield GENERAL.on(remove="12-22").fails(
        "nested", "'21' has a neighbour in G - X that '22' lacks"
    )
    yield GENERAL.again().fails("modulator-first", "a modulator is declared once, before any step")
    for keep in ([21, 5], [21, 19], [21, 5, 19, 11]):
        yield SMALL.but(keep=keep).fails("small-keep", "the list is not the k smallest neighbours")
    for delete in ([9], [9, 11, 12]):
        yield SMALL.but(delete=delete).fails("small-delete", "the list is not the other neighbours")
    for draft, name, declared in (
        (GENERAL, "chain", "chain-general"),
        (chains.CHAIN, "chain-general", "chain"),
    ):
        reason = f"wrong parameter: it is 2, for {declared}"
        yield draft.concluded(name=name, parameter=2).fails("parameter", reason)
    yield _isolated(24).fails("bound", "the kernel exceeds its bound of 23 vertices and 123 edges")
