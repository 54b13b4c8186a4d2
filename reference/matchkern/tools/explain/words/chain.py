"""Section 4."""

from matchkern.kernels.chain.buffer import Buffer
from matchkern.kernels.chain.order import AnyChainDeclared, ChainDeclared
from matchkern.kernels.chain.rules import FreeVertices, Kept, SizeBounds, SmallNeighbours

from ..replay import Replay
from ..story import Mark, Story, Text, ends, listed, path_facts, say, some


def chain(replay: Replay, line: AnyChainDeclared) -> Story:
    modulator = line.modulator
    words = [
        say(
            f"Without X, which has k = {some(len(modulator), 'vertex', 'vertices')}, this is a "
            "chain graph: the neighbourhoods grow to the right in A, and to the left in B."
        ),
        say(
            f"M has {some(len(line.matching), 'parallel pair')}. The cover is as large "
            "and meets every edge of G − X, so M is maximum there."
        ),
    ]
    facts = [("X", listed(modulator))]
    if not isinstance(line, ChainDeclared):
        words.append(say("X has no sides: its edges are arbitrary."))
    elif line.obstructions is not None:
        count = some(len(line.obstructions), "disjoint induced 2K2")
        words.append(say(f"X consists of {count}, so it is at most four times the smallest."))
    marks = [Mark("witness", "cover", line.cover, scattered=True)]
    return Story("Order and match the chain graph", "Algorithm 4", words, marks, facts)


def size_bounds(replay: Replay, line: SizeBounds) -> Story:
    target, matched = line.target, line.matched
    outcome = (
        f"The target {target:,} is at most {matched:,}, so the answer is yes."
        if line.answer
        else f"The target {target:,} is more than that, so the answer is no."
    )
    bounds = f"M has {some(matched, 'edge')}, and X can add at most k = {replay.k:,}."
    return Story("Answer from the size of M", "Rule 4.1", [say(bounds), say(outcome)])


def small_neighbours(replay: Replay, line: SmallNeighbours) -> Story:
    x, keep, delete = line.x, line.keep, line.delete
    words = [
        say(
            f"Of its neighbours outside X, @ keeps the k = {replay.k:,} with the smallest "
            "neighbourhoods on a side. It can trade a larger partner there for one of these.",
            x,
        ),
        say(f"It loses {some(len(delete), 'edge')}."),
    ]
    marks = [
        Mark("focus", "x", [x]),
        Mark("witness", "smallest neighbours", keep, [(x, v) for v in keep]),
        Mark("delete", "deleted", edges=[(x, v) for v in delete]),
    ]
    facts = [("kept", listed(keep)), ("cut from x", listed(delete))]
    return Story("Keep the k smallest neighbours", "Rule 4.2", words, marks, facts)


def kept(replay: Replay, line: Kept) -> Story:
    vertices = line.vertices
    words = [
        say(
            "K is X, its neighbours, their mates, and the first and the last pair: "
            f"{some(len(vertices), 'vertex', 'vertices')}. The next rules leave K alone, and "
            "shorten the gaps between its pairs."
        )
    ]
    marks = [Mark("region", "K", vertices)]
    return Story("Mark what must stay", "Section 4", words, marks, [("K", listed(vertices))])


def buffer(replay: Replay, line: Buffer) -> Story:
    left, right, lmv = line.left, line.right, line.lmv
    first, last, delete = line.first, line.last, line.delete
    add, paths = line.add, line.paths
    gap = some(len(first) + len(delete) + len(last), "pair")
    words = [
        say(
            f"Between the pairs @ and @ of K lies a gap of {gap}. Of the missing augmenting "
            f"paths, at most min(lmv, k) = {min(lmv, replay.k):,} need to cross it.",
            *(left, right),
        ),
        say(
            f"A buffer of {some(len(first), 'pair')} stays at each end. Deleting what lies between "
            f"them raises the offset by {len(delete):,}. A staircase from buffer to buffer carries "
            f"the paths instead, and takes {some(len(add), 'new edge')}."
        ),
    ]
    buffers = [
        Mark("buffer", "the four buffers", [pair[side] for pair in pairs], tag=f"{name} {row}")
        for name, pairs in (("first", first), ("last", last))
        for side, row in enumerate("AB")
    ]
    marks = [
        Mark("region", "pairs of K", [*left, *right]),
        *buffers,
        Mark("delete", "deleted", ends(delete[:3] + delete[3:][::-1])),  # Both ends get drawn.
        Mark("path", "paths across the gap", paths=paths),
        Mark("add", "added", edges=add),
    ]
    facts: list[tuple[str, Text]] = [("lmv", [f"{lmv:,}"]), ("k", [f"{replay.k:,}"])]
    return Story("Shorten a gap", "Rule 4.3", words, marks, facts + path_facts(paths, 4))


def free_vertices(replay: Replay, line: FreeVertices) -> Story:
    keep, delete = line.keep, line.delete
    words = [
        say(
            f"At most k = {replay.k:,} augmenting paths are missing. Where one ends in a free "
            "vertex, another with a larger neighbourhood does as well."
        ),
        say(
            "So the k largest free vertices of each side stay, with those in K. That leaves "
            f"{some(len(delete), 'free vertex', 'free vertices')} to delete."
        ),
    ]
    marks = [Mark("witness", "free vertices that stay", keep), Mark("delete", "deleted", delete)]
    facts = [("kept", listed(keep)), ("deleted", listed(delete))]
    return Story("Keep k free vertices a side", "Rule 4.4", words, marks, facts)
