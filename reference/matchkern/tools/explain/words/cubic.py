"""The cubic kernel."""

from dataclasses import replace

from matchkern.kernels.fvs.cubic import ColouredForest, LinkedRegion

from ..replay import Replay
from ..story import Mark, Story, ends, listed, path_facts, say, some
from .fvs import forest

SOURCE = "The cubic kernel"


def coloured_forest(replay: Replay, line: ColouredForest) -> Story:
    story = forest(replay, line)
    colours = say("Each edge of the forest has just one black end.")
    words, facts = [*story.words, colours], [*story.facts, ("black", listed(line.black))]
    return replace(
        story, title="Match and colour the forest", source=SOURCE, words=words, facts=facts
    )


def linked_region(replay: Replay, line: LinkedRegion) -> Story:
    x, delete, keep, region, links = line.x, line.delete, line.keep, line.region, line.links
    linked = [link.end for link in links]
    paths = [[[x, *path, link.end] for path in link.paths] for link in links]
    words = [
        say(
            "Let a maximum matching use an edge of @ that is to go. Shift it along the region of "
            f"{some(len(region), 'pair')}. Then x gets an exit of the region, or is not needed.",
            x,
        )
    ]
    if keep:
        words.append(say("It keeps its edges to these exits: @.", keep))
    if links:
        words.append(
            say(
                f"It has k − 1 = {some(replay.k - 1, 'disjoint alternating path')} to each of "
                "these exits in X: @. The rest of X cannot block them all, so they serve as well "
                "as an edge.",
                linked,
            )
        )
    words.append(say(f"So @ loses {some(len(delete), 'edge')}.", x))
    marks = [
        Mark("focus", "x", [x]),
        Mark("delete", "deleted", edges=[(x, v) for v in delete]),
        Mark("region", "region", ends(region), region),
        Mark("witness", "exits", linked + keep, [(x, v) for v in keep]),
        Mark("path", "linking paths", paths=[path for link in paths for path in link]),
    ]
    facts = [("cut from x", listed(delete)), ("entered at", listed([v for v, _ in region]))]
    for z, linking in zip(linked[:4], paths, strict=False):
        facts += [("linked to", listed([z])), *path_facts(linking, 4)]
    if len(links) > 4:
        facts.append(("", [f"and {some(len(links) - 4, 'more link')}"]))
    return Story("Cut off a linked region", SOURCE, words, marks, facts)
