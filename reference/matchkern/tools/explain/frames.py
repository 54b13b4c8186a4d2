"""A frame is all that the page shows for one line: words, and one or two drawings."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from matchcheck.console import printable
from matchcheck.core.errors import Rejected
from matchcheck.core.graph import Graph
from matchkern.kernels.working import mates_of

from . import sample
from .judging import Judgement
from .lines import Line, Malformed, culprits
from .replay import DECLARATIONS, Replay
from .scenes import choose, panel
from .story import Mark, Story, say
from .words import STORIES, ends

Frame = dict[str, Any]
Panels = list[dict[str, Any]]

LABEL_LENGTH, LINE_LENGTH = 60, 320
_STILL = (*DECLARATIONS, "kept", "size-bounds")  # These change neither G nor an earlier M.


def clipped(text: str, length: int) -> str:
    """Printable text, without its middle if it is too long."""
    if len(text) > length:
        text = f"{text[: length * 2 // 3]}…{text[-(length // 3) :]}"
    return printable(text).replace("\n", "\\n")


class Film:
    """One pass over the lines that passed, and then the rejected one."""

    def __init__(self, graph: Graph, judgement: Judgement) -> None:
        self.graph, self.judgement = graph, judgement
        self.replay = Replay(graph)
        self.input = Replay(graph)  # takes no step, but the modulator's declaration
        self.counts: Counter[str] = Counter()  # of the lines that passed, by kind

    def frames(self, centre: int) -> Iterator[tuple[int, Frame]]:
        """The frames of the sample, each with its rank. The header's comes late."""
        passed, rejection = self.judgement.passed, self.judgement.rejection
        ranks = sample.ranks(self.judgement.last, centre)
        for number, raw in enumerate(passed[1:], start=2):
            line = self._parse(raw)
            kind = line.kind
            if (earlier := self.counts[kind]) < sample.OF_EACH_KIND:
                ranks[number] = min(earlier, ranks.get(number, earlier))
            self.counts[kind] += 1
            if kind in ("feedback-set", "chain"):
                self.input.declare(line)
            if number in ranks:
                yield ranks[number], self._frame(number, kind, raw, *self._passed(number, line))
            else:
                self.replay.take(number, line)
        if passed:
            panels = [_still("The input", self.input, [])]
            header = self._frame(1, "header", passed[0], ends.header(self.graph), panels)
            yield 0, header | {"size": self.input.size}
        if rejection:
            yield 0, self._rejected(rejection, self.judgement.guilty)

    def _parse(self, raw: bytes) -> Line:
        return Line.parse(raw, self.graph.index, self.replay.graph.slot)

    def _passed(self, number: int, line: Line) -> tuple[Story, Panels]:
        replay = self.replay
        if line.kind in ends.CONCLUSIONS:
            return self._conclusion(line, [])
        story = STORIES[line.kind](replay, line)
        if line.kind in _STILL:
            replay.take(number, line)
            return story, [_still("The graph stays as it is", replay, story.marks)]
        chosen, in_force = choose(replay, story.marks), replay.mate is not None
        before = panel("Before", replay, chosen, [m for m in story.marks if m.role != "add"])
        replay.take(number, line)
        if in_force and replay.mate is None:
            story.words.append(say("This ends the declaration in force, and M with it."))
        spent = ("delete", "add", "path") if line.kind == "buffer" else ("delete",)
        marks = [_left(mark, replay) for mark in story.marks if mark.role not in spent]
        return story, [before, panel("After", replay, chosen, marks)]

    def _conclusion(self, line: Line, blamed: list[Mark]) -> tuple[Story, Panels]:
        of_input = Line(line.members, self.graph.index, self.input.graph.slot)
        story = ends.conclusion(of_input, len(self.graph.labels))
        if line.kind == "decided":
            return story, [_still("The graph", self.replay, blamed)]
        panels = []
        for title, replay, source, prefix in (
            ("The input", self.input, of_input, ""),
            ("The kernel", self.replay, line, "kernel_"),
        ):
            declared, replay.mate, marks = replay.mate, None, list(blamed)
            if line.kind == "maximum":
                replay.mate = mates_of(source.pairs(f"{prefix}matching"))
                barrier = source.vertices(f"{prefix}barrier")
                marks.append(Mark("region", "barrier", barrier, scattered=True))
            panels.append(_still(title, replay, marks, whole_matching=True))
            replay.mate = declared
        return story, panels

    def _rejected(self, rejection: Rejected, raw: bytes | None) -> Frame:
        """The graph as the line finds it, with what the line claims. It is not carried out."""
        line, title = self._parse(raw or b""), "The graph that this line finds"
        named = culprits(rejection, self.graph.index)
        blamed = [Mark("culprit", "named in the rejection", named)]
        try:
            if rejection.rule == "conclusion" and line.kind in ends.CONCLUSIONS:
                story, panels = self._conclusion(line, blamed)
            elif rejection.rule == line.kind and line.kind in STORIES:
                story = STORIES[line.kind](self.replay, line)
                if line.kind in DECLARATIONS:
                    self.replay.declare(line)
                panels = [_still(title, self.replay, blamed + story.marks)]
            else:
                raise Malformed
        except Malformed:
            story = Story(_trouble(rejection), "", [])
            mentioned = [] if rejection.line == 1 else line.mentioned()
            marks = [*blamed, Mark("focus", "named in the line", mentioned)]
            panels = [_still(title, self.replay, marks)]
        frame = self._frame(rejection.line, rejection.rule or "", raw or b"", story, panels)
        return frame | {"rejected": True}

    def _frame(self, number: int, kind: str, raw: bytes, story: Story, panels: Panels) -> Frame:
        texts = [*story.words, *(text for _, text in story.facts)]
        vertices = {v for each in panels for v in each["vertices"]}
        vertices |= {part for text in texts for part in text if isinstance(part, int)}
        if len(raw) > 8 * LINE_LENGTH:
            raw = raw[: 4 * LINE_LENGTH] + raw[-4 * LINE_LENGTH :]
        return {
            "line": number,
            "kind": kind,
            "title": story.title,
            "source": story.source,
            "words": story.words,
            "facts": story.facts,
            "raw": clipped(raw.decode(errors="replace").rstrip("\r\n"), LINE_LENGTH),
            "size": self.replay.size,
            "labels": {v: clipped(self.graph.labels[v], LABEL_LENGTH) for v in sorted(vertices)},
            "panels": panels,
        }


def _still(
    title: str, replay: Replay, marks: list[Mark], whole_matching: bool = False
) -> dict[str, Any]:
    drawing = panel(title, replay, choose(replay, marks), marks)
    if whole_matching and replay.mate is not None:  # It may miss vertices of X too.
        drawing["free"] = [v for v in drawing["vertices"] if v not in replay.mate]
    return drawing


def _left(mark: Mark, replay: Replay) -> Mark:
    """The part of a mark that the step has left."""
    graph = replay.graph
    edges = [
        (u, v)
        for u, v in mark.edges
        if u in graph.slot and v in graph.slot and graph.adjacent(u, v)
    ]
    return replace(mark, vertices=[v for v in mark.vertices if v in graph.slot], edges=edges)


def _trouble(rejection: Rejected) -> str:
    return {
        "graph": "A certificate of another graph",
        "no-conclusion": "The conclusion is missing",
        "after-conclusion": "A line after the conclusion",
        "vertex": "A vertex that is not there",
    }.get(rejection.check, "A malformed line")
