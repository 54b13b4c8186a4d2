"""Crowns and relaxed crowns."""

from matchkern.kernels.crown.crowns import Crown
from matchkern.kernels.crown.relaxed import RelaxedCrown

from ..replay import Replay
from ..story import Mark, Story, listed, say, some


def crown(replay: Replay, line: Crown) -> Story:
    independent, head = line.independent, [h for h, _ in line.matching]
    words = [
        say(
            "All neighbours of I are in the head H, so every edge that meets H or I meets H. "
            "No matching has more of them than this one, which matches all of H into I."
        ),
        say(f"H and I are deleted, and the offset grows by |H| = {len(head):,}."),
    ]
    marks = [
        Mark("witness", "H, matched into I", head, line.matching, tag="H"),
        Mark("focus", "I", independent, tag="I"),
        Mark("delete", "deleted", head + independent),
    ]
    facts = [("H", listed(head)), ("I", listed(independent))]
    return Story("Remove a crown", "Crown rule", words, marks, facts)


def relaxed_crown(replay: Replay, line: RelaxedCrown) -> Story:
    independent, children = [b.vertex for b in line.tree], [b.child for b in line.tree]
    edges = [(b.vertex, h) for b in line.tree for h in (b.parent, b.child)]
    words = [
        say(
            f"I has {some(len(independent), 'vertex', 'vertices')}, and all its neighbours are in "
            "the head H, which has one more. Along the tree, I can be matched to all of H but any "
            "one vertex, and which one can be settled later."
        ),
        say(
            "So I is deleted, and H is merged into @, which takes over its edges. "
            f"The offset grows by |I| = {len(independent):,}.",
            line.keep,
        ),
    ]
    marks = [
        Mark("witness", "H, and the tree", [line.keep], tag="keep"),
        Mark("witness", "H, and the tree", children, edges, tag="H"),
        Mark("focus", "I", independent, tag="I"),
        Mark("delete", "deleted or merged", children + independent),
    ]
    facts = [("H", listed([line.keep, *children])), ("I", listed(independent))]
    return Story("Fold a relaxed crown", "Relaxed crown rule", words, marks, facts)
