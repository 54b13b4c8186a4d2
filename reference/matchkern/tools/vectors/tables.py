"""The steps of Algorithms 2 and 3."""

from collections.abc import Iterator
from typing import Any

from matchcheck.core.errors import some

from .draft import Draft, Forgery
from .forests import forest

# X = {1, 2}. Each of four matched edges has a parent that sees 1 and a leaf that sees 2.
TWIGS = forest(
    Draft(10).on("1-3-4-2 1-5-6-2 1-7-8-2 1-9-10-2"), [1, 2], [3, 4], [5, 6], [7, 8], [9, 10]
)
LEAF = TWIGS.then(rule="leaf-table", x=1, parent=7, leaf=8, counter=2, leaves=[4, 6])
BARE = LEAF.on(remove="2-4 2-6 2-8 2-10")  # Y is empty

# X = {1}, with seven triangles on it. Six fill the table, and the last loses an edge.
PAIRS = [[v, v + 1] for v in range(2, 16, 2)]
PATH = forest(Draft(15).on(" ".join(f"1-{v}-{w}-1" for v, w in PAIRS)), [1], *PAIRS).then(
    rule="path-table",
    x=1,
    delete=[14],
    region=[[14, 15]],
    table=[{"set": [1], "counter": 6, "paths": PAIRS[:6]}],
)
LONGER = PATH.on("15-16-17").but(0, matching=[*PAIRS, [16, 17]], cover=list(range(2, 18, 2)))
THROUGH_8 = [[2, 3, 8, 9], [4, 5, 8, 9], [8, 9], [10, 11], [12, 13]]


def _look_up(draft: Draft, **fields: int) -> Draft:
    """A step that lists no leaves, and so relies on an earlier one."""
    step = {"rule": "leaf-table", "x": 1, "parent": 9, "leaf": 10, "counter": 2, "leaves": None}
    return draft.then(**step | fields)


def _entry(draft: Draft = PATH, **fields: Any) -> Draft:
    return draft.but(table=[PATH.lines[-1]["table"][0] | fields])


def _with_pair(draft: Draft, u: int, v: int) -> Draft:
    declared = draft.lines[0]
    return draft.but(0, matching=[*declared["matching"], [u, v]], cover=[*declared["cover"], u])


def _merged_leaf() -> Draft:
    """With k = 3 and Y = {2, 13}, the leaf 8 serves, is merged with 11, and serves again."""
    draft = _with_pair(LEAF.on("4-13-6 8-13-10 7-11-12-1"), 11, 12).but(0, modulator=[1, 2, 13])
    return draft.but(counter=3, leaves=[4, 6, 10]).two(7, 8, 11)


def truths() -> dict[str, Draft]:
    # The leaf 12 sees nothing of X, until the fold of 11 merges it with 10.
    folded = _with_pair(LEAF.on("10-11-12"), 11, 12).two(11, 12, 10)
    return {
        "leaf-entry-reused": _look_up(LEAF),
        "leaf-entry-of-the-empty-set": _look_up(BARE),
        "leaf-entry-outlives-a-deletion": _look_up(LEAF.on("7-11").one(11, 7)),
        "leaf-entry-outlives-a-fold": _look_up(folded, leaf=12),
        "leaf-serves-twice": _look_up(_merged_leaf(), parent=12, leaf=8, counter=3),
        "path-table": PATH,
        "path-load-three": _entry(PATH.on("3-8-5"), paths=[*THROUGH_8, [6, 7]]),
        "region-branches": PATH.on("2-15-4"),
        "region-of-two-edges": LONGER.but(region=[[14, 15], [16, 17]]),
        "region-without-a-table": PATH.on(remove="1-15").but(table=[]),
    }


def forgeries() -> Iterator[Forgery]:
    yield from _leaves()
    yield from _stale_entries()
    yield from _counted_paths()
    yield from _regions()


def _leaves() -> Iterator[Forgery]:
    outsider = LEAF.on("3-11-5 7-11").but(x=11)
    yield outsider.fails("in-modulator", "'11' is not in X")
    free = LEAF.on("7-11-2").but(leaf=11)
    yield free.fails("leaf-matched", "'11' is not matched in G - X", alone=False)
    for leaf in (4, 6, 8):
        yield LEAF.on(f"{leaf}-9").fails("leaf", f"'{leaf}' is no leaf of G - X")
    yield LEAF.on(remove="1-5").fails("leaf-edge", "'5' is no neighbour of '1'")
    yield LEAF.again().fails("leaf-edge", "'7' is no neighbour of '1'", alone=False)
    for parent in (9, 11):
        draft = LEAF.on("1-11").but(parent=parent)
        yield draft.fails("leaf-parent", f"the parent of '8' is not '{parent}'")
    draft = LEAF.but(leaf=10)
    yield draft.fails("leaf-parent", "the parent of '10' is not '7'")
    for counter in (1, 3):
        yield LEAF.but(counter=counter).fails(
            "leaf-counter", f"the counter is {counter}, but k = 2"
        )
    for leaves in ([], [4], [4, 6, 10]):
        reason = f"the step lists {some(len(leaves), 'leaf', 'leaves')}, but k = 2"
        yield LEAF.but(leaves=leaves).fails("leaf-count", reason)
    yield LEAF.on(remove="2-4").fails("leaf-alike", "'4' and '8' differ in their neighbours in X")
    yield LEAF.on("1-6").fails("leaf-alike", "'6' and '8' differ in their neighbours in X")
    yield LEAF.but(leaves=[4, 8]).fails("leaf-other", "'8' is itself counted")
    yield _look_up(LEAF, parent=3, leaf=4).fails("leaf-other", "'4' is itself counted")
    yield _look_up(LEAF, parent=5, leaf=6).fails("leaf-other", "'6' is itself counted")


def _stale_entries() -> Iterator[Forgery]:
    """Each entry was never full, or has been emptied since."""
    reason = "no leaves are listed, and none that were counted for"
    tail = _with_pair(LEAF.on("3-11-12"), 11, 12)
    for draft in (
        TWIGS,
        LEAF.on("1-10"),  # another Y
        BARE.one(4, 3),
        LEAF.on("3-11").one(11, 3),
        tail.two(11, 3, 12),
        tail.two(11, 12, 3),
        LEAF.on("3-11").then(declare="rematch", path=[11, 3, 4]),
        # The counted leaf 4 loses its edge to 2, as the parent of 3.
        LEAF.again(x=2, parent=4, leaf=3, leaves=[5, 9]),
        BARE.then(rule="path-table", x=1, delete=[3], region=[[3, 4]], table=[]),
        _with_pair(LEAF.on("2-11-12"), 11, 12).two(11, 2, 12).then(**TWIGS.lines[0]),
    ):
        yield _look_up(draft).fails("leaf-entry", reason)
    yield _look_up(LEAF.on("2-9"), x=2).fails("leaf-entry", reason)
    for draft in (
        _merged_leaf().on("1-11"),  # Y grows in the fold, or shrinks after it.
        _merged_leaf().on("2-14").one(14, 2),
        _merged_leaf().on("14-2-15 2-16").then(rule="free-neighbours", x=2, free=[14, 15, 16]),
    ):
        yield _look_up(draft, parent=12, leaf=8, counter=3).fails("leaf-entry", reason)


def _counted_paths() -> Iterator[Forgery]:
    for counter in (5, 7):
        yield _entry(counter=counter).fails("path-counter", f"a counter is {counter}, but 6k² = 6")
    for paths in ([], PAIRS[:5], [*PAIRS[:6], [3, 2]]):
        reason = f"the step lists {some(len(paths), 'path')}, but 6k² = 6"
        yield _entry(paths=paths).fails("path-count", reason)
    five = PAIRS[:5]
    yield _entry(paths=[*five, [2, 3]]).fails("path-start", "two paths start at '2'")
    yield _entry(paths=[*five, [14, 15]]).fails("path-kept", "a path starts on the deleted edge")
    yield _entry(paths=[*five, [12]]).fails("path-length", "a path ends without a matched edge")
    yield _entry(paths=[*five, [12, 3]]).fails("path-matched", "'12' is not matched to '3'")
    yield PATH.on(remove="1-2").fails("path-edge", "a path jumps from '1' to '2'")
    ends = "a path ends at '{}', whose neighbours in X are not the set"
    yield PATH.on(remove="1-13").fails("path-end", ends.format(13))
    yield _entry(PATH.on(remove="1-15"), set=[]).fails("path-end", ends.format(3))
    # The erratum `stale-table`: a counted path ends at a vertex that has just lost its edge to X.
    stale = _entry(PATH.again(delete=[12], region=[[12, 13]]), paths=[*five, [15, 14]])
    yield stale.fails("path-end", ends.format(14))
    four = _entry(PATH.on("3-8-5 7-8"), paths=[*THROUGH_8, [6, 7, 8, 9]])
    yield four.fails("path-load", "more than three paths share '8'")


def _regions() -> Iterator[Forgery]:
    outsider = PATH.on("14-16", remove="1-15").but(x=16, table=[])
    yield outsider.fails("in-modulator", "'16' is not in X")
    yield PATH.but(delete=[]).fails("path-idle", "no edge is deleted")
    yield PATH.on(remove="1-14").fails("path-deleted", "'14' is no neighbour of '1'", alone=False)
    yield PATH.but(region=[]).fails("region-start", "the region does not enter '14'")
    yield PATH.but(delete=[14, 15]).fails("region-start", "the region does not enter '15'")
    twice = PATH.but(region=[[14, 15]] * 2)
    yield twice.fails("region-distinct", "the region enters a vertex twice")
    yield PATH.but(region=[[14, 13]]).fails("region-matched", "'14' is not matched to '13'")
    later = LONGER.but(region=[[14, 15], [16, 17], [2, 5]])
    yield later.fails("region-matched", "'2' is not matched to '5'")
    yield PATH.on("2-15-4 6-15").fails("region-branch", "the forest branches at '15'")
    reason = "the table has no full entry for the neighbours of '15' in X"
    yield PATH.but(table=[]).fails("region-entry", reason)
    reason = "a path leaves the region from '15' to '16'"
    yield LONGER.fails("region-closed", reason)
    yield LONGER.on("2-15").fails("region-closed", reason)
    turned = _with_pair(PATH.on("15-17-16"), 17, 16)
    yield turned.fails("region-closed", "a path leaves the region from '15' to '17'")
    free = PATH.on("15-16").but(0, cover=[*range(2, 14, 2), 15])
    yield free.fails("region-closed", reason)
