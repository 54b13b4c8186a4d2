"""Crowns and relaxed crowns, and with them version 2 of the format."""

from collections.abc import Iterator
from dataclasses import replace

from .draft import Draft, Forgery
from .forests import forest


def crown(draft: Draft, independent: list[int], *matching: list[int]) -> Draft:
    return draft.then(rule="crown", independent=independent, matching=list(matching))


def relaxed(draft: Draft, keep: int, *tree: tuple[int, int, int]) -> Draft:
    branches = [{"parent": parent, "vertex": i, "child": child} for parent, i, child in tree]
    return draft.then(rule="relaxed-crown", keep=keep, tree=branches)


# H = {1, 2} and I = {3, 4, 5}.
CROWN = crown(Draft(7).on("3-1-4-2-5 1-2-6-7-1"), [3, 4, 5], [1, 3], [2, 4])
# H = {1, 2, 3} and I = {4, 5}. Only a matching that leaves 2 or 3 to the rest is maximum.
RELAXED = relaxed(Draft(7).on("1-4-2-5-3-4 1-2-6 3-7"), 1, (1, 4, 2), (2, 5, 3))


def truths() -> dict[str, Draft]:
    return {
        "crown": CROWN,
        "crown-without-excess": crown(CROWN.without(0).on(remove="2-5"), [3, 4], [1, 3], [2, 4]),
        "crown-without-a-head": crown(Draft(4).on("1-2"), [3, 4]),
        "relaxed-crown": RELAXED,
        "relaxed-crown-keeps-the-smallest": RELAXED.on("3-8 3-9 6-8").one(7, 1),
        "relaxed-crown-of-one": relaxed(Draft(4).on("1-2-3-4-1-3"), 3, (3, 2, 1)),
        "crown-kernel-without-a-crown": Draft(2).on("1-2").one(1, 2).concluded(name="crown"),
    }


def forgeries() -> Iterator[Forgery]:
    yield from _crowns()
    yield from _relaxed_crowns()
    yield from _scope()
    yield from _versions()


def _crowns() -> Iterator[Forgery]:
    yield CROWN.but(independent=[], matching=[]).fails("crown-idle", "I is empty")
    yield CROWN.on(remove="1-3").fails("edge", "'1' and '3' are not adjacent")
    yield CROWN.on(remove="2-4").fails("edge", "'2' and '4' are not adjacent")
    yield CROWN.but(matching=[[1, 7], [2, 4]]).fails("crown-mate", "the mate '7' of '1' is not")
    yield CROWN.but(matching=[[1, 3], [2, 6]]).fails("crown-mate", "the mate '6' of '2' is not")
    yield CROWN.on("3-6").fails("crown-closed", "the neighbour '6' of '3' is not in H")
    yield CROWN.on("5-8").fails("crown-closed", "the neighbour '8' of '5' is not in H")
    yield CROWN.on("3-5").fails("crown-closed", "the neighbour '5' of '3' is not in H")
    yield CROWN.but(matching=[[1, 3]]).fails("crown-closed", "the neighbour '2' of '4' is not")
    both = crown(Draft(2).on("1-2"), [1, 2], [1, 2])
    yield both.fails("crown-closed", "the neighbour '2' of '1' is not in H")
    yield CROWN.but(matching=[[1, 4], [2, 4]]).fails("distinct", "in 'matching': '4' is listed")


def _relaxed_crowns() -> Iterator[Forgery]:
    yield RELAXED.but(tree=[]).fails("crown-idle", "I is empty")
    yield RELAXED.on(remove="1-4").fails("edge", "'4' and '1' are not adjacent")
    yield RELAXED.on(remove="3-5").fails("edge", "'5' and '3' are not adjacent")
    yield RELAXED.on("4-6").fails("crown-closed", "the neighbour '6' of '4' is not in H")
    yield RELAXED.on("5-8").fails("crown-closed", "the neighbour '8' of '5' is not in H")
    yield RELAXED.on("4-5").fails("crown-closed", "the neighbour '5' of '4' is not in H")
    # A cycle and a lone root are no tree: the root cannot be matched into I.
    apart = relaxed(Draft(6).on("2-4-3-5-2-6"), 1, (2, 4, 3), (3, 5, 2))
    yield apart.fails("crown-tree", "the parent '2' is not yet in the tree")
    late = relaxed(RELAXED.without(0), 1, (2, 5, 3), (1, 4, 2))
    yield late.fails("crown-tree", "the parent '2' is not yet in the tree")
    square = Draft(5).on("1-3-2-4-1-5")
    yield relaxed(square, 1, (1, 3, 2), (1, 4, 2)).fails("crown-again", "'2' is already in")
    claw = Draft(4).on("1-4-2 3-4")
    yield relaxed(claw, 1, (1, 4, 2), (1, 4, 3)).fails("crown-again", "'4' is already in")
    loop = relaxed(Draft(3).on("2-1-3"), 1, (1, 2, 1))
    yield loop.fails("crown-again", "'1' is already in")


def _scope() -> Iterator[Forgery]:
    """Either step ends a declaration, even one that it does not touch."""
    declared = forest(Draft(6).on("1-2-3 4-5-6"), [], [2, 3], [5, 6])
    for ended in (crown(declared, [4, 6], [5, 6]), relaxed(declared, 4, (4, 5, 6))):
        stale = ended.then(declare="rematch", path=[1, 2, 3])
        yield stale.fails("forest-scope", "no forest declaration is in force", alone=False)


def _versions() -> Iterator[Forgery]:
    named = truths()["crown-kernel-without-a-crown"]
    for draft, name in ((CROWN, "crown"), (RELAXED, "relaxed-crown"), (named, "crown")):
        forgery = draft.fails("kind", f"'{name}' needs version 2")
        yield replace(forgery, text=forgery.text.replace(b'"version":2', b'"version":1'))
