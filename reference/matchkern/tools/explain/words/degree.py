"""Section 3.1."""

from matchkern.kernels.degree import DegreeOne, DegreeTwo, DegreeZero

from ..replay import Replay
from ..story import Mark, Story, say


def degree_zero(replay: Replay, line: DegreeZero) -> Story:
    v = line.vertex
    words = [say("@ has no neighbour, so no matching can use it. It is deleted.", v)]
    marks = [Mark("focus", "degree zero", [v]), Mark("delete", "deleted", [v])]
    return Story("Delete an isolated vertex", "Rule 3.1", words, marks)


def degree_one(replay: Replay, line: DegreeOne) -> Story:
    v, u = line.vertex, line.neighbour
    words = [
        say("The only neighbour of @ is @, so some maximum matching pairs the two.", v, u),
        say("Both are deleted, and the offset grows by 1 for their edge."),
    ]
    marks = [
        Mark("focus", "degree one", [v]),
        Mark("witness", "its neighbour", [u], [(v, u)]),
        Mark("delete", "deleted", [v, u]),
    ]
    return Story("Match a vertex of degree one", "Rule 3.1", words, marks)


def degree_two(replay: Replay, line: DegreeTwo) -> Story:
    v, keep, absorb = line.vertex, line.keep, line.absorb
    words = [
        say(
            "@ has just the neighbours @ and @. Some maximum matching pairs it with one of them, "
            "and which one can be settled later.",
            *(v, keep, absorb),
        ),
        say(
            "So @ is deleted, and @ is merged into @, which takes over its edges. "
            "The offset grows by 1.",
            *(v, absorb, keep),
        ),
    ]
    marks = [
        Mark("focus", "degree two", [v]),
        Mark("witness", "its neighbours", [keep], [(v, keep)], tag="keep"),
        Mark("witness", "its neighbours", [absorb], [(v, absorb)], tag="absorb"),
        Mark("delete", "deleted or merged", [v, absorb]),
    ]
    return Story("Fold a vertex of degree two", "Rule 3.2", words, marks)
