"""A frame is all that the page shows for one line: words, and one or two drawings."""

import json
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from copy import copy
from dataclasses import replace
from typing import Any

from matchcheck.console import printable
from matchcheck.core.errors import Rejected
from matchcheck.core.graph import Graph
from matchkern.certificate.fields import Malformed, record_of
from matchkern.certificate.kinds import Decided, Reduced, Solved, kind_of
from matchkern.kernels.chain.buffer import Buffer
from matchkern.kernels.chain.order import AnyChainDeclared
from matchkern.kernels.chain.rules import Kept, SizeBounds
from matchkern.kernels.fvs import FeedbackSet
from matchkern.kernels.working import Pair, Record, Vertex, mates_of

from . import sample
from .culprits import culprits, mentioned
from .judging import Judgement
from .replay import Declaration, Replay
from .scenes import choose, panel
from .story import Mark, Story, say
from .words import STORIES, ends

Frame = dict[str, Any]
Panels = list[dict[str, Any]]

LABEL_LENGTH, LINE_LENGTH = 60, 320
_STILL = Declaration | Kept | SizeBounds  # These change neither G nor an earlier M.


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
            members = json.loads(raw)
            line = self._record(members)
            kind = line.name
            if (earlier := self.counts[kind]) < sample.OF_EACH_KIND:
                ranks[number] = min(earlier, ranks.get(number, earlier))
            self.counts[kind] += 1
            if isinstance(line, FeedbackSet | AnyChainDeclared):
                self.input.declare(line)
            if number in ranks:
                story, panels = self._passed(number, line, members)
                yield ranks[number], self._frame(number, kind, raw, story, panels)
            else:
                self.replay.take(number, line, members)
        if passed:
            panels = [_still("The input", self.input, [])]
            header = self._frame(1, "header", passed[0], ends.header(self.graph), panels)
            yield 0, header | {"size": self.input.size}
        if rejection:
            yield 0, self._rejected(rejection, self.judgement.guilty or b"")

    def _record(self, members: Any) -> Record:
        """The line in the input's numbers. A conclusion can name vertices that are gone."""
        of_input = kind_of(members) is Solved
        return record_of(members, (self.input if of_input else self.replay).graph.vertex)

    def _passed(self, number: int, line: Record, members: Any) -> tuple[Story, Panels]:
        replay = self.replay
        if isinstance(line, Decided | Reduced):
            return self._conclusion(line, [])
        story = STORIES[line.name](replay, line)
        if isinstance(line, _STILL):
            replay.take(number, line, members)
            return story, [_still("The graph stays as it is", replay, story.marks)]
        chosen, in_force = choose(replay, story.marks), replay.mate is not None
        before = panel("Before", replay, chosen, [m for m in story.marks if m.role != "add"])
        replay.take(number, line, members)
        if in_force and replay.mate is None:
            story.words.append(say("This ends the declaration in force, and M with it."))
        spent = ("delete", "add", "path") if isinstance(line, Buffer) else ("delete",)
        marks = [_left(mark, replay) for mark in story.marks if mark.role not in spent]
        return story, [before, panel("After", replay, chosen, marks)]

    def _conclusion(self, line: Decided | Reduced, blamed: list[Mark]) -> tuple[Story, Panels]:
        story = ends.conclusion(line, len(self.graph.labels))
        if isinstance(line, Decided):
            return story, [_still("The graph", self.replay, blamed)]
        of_input = of_kernel = None
        if isinstance(line, Solved):
            of_input = line.matching, line.barrier
            of_kernel = line.kernel_matching, line.kernel_barrier
        return story, [
            _solved("The input", self.input, of_input, blamed),
            _solved("The kernel", self.replay, of_kernel, blamed),
        ]

    def _rejected(self, rejection: Rejected, raw: bytes) -> Frame:
        """The graph as the line finds it, with what the line claims. It is not carried out."""
        members, title = None, "The graph that this line finds"
        with suppress(ValueError, RecursionError):
            members = json.loads(raw.decode())
        named = culprits(rejection, self.graph.index)
        blamed = [Mark("culprit", "named in the rejection", named)]
        try:
            line = self._record(members)
            if rejection.rule == "conclusion" and isinstance(line, Decided | Reduced):
                story, panels = self._conclusion(line, blamed)
            elif rejection.rule == line.name:
                story = STORIES[line.name](self.replay, line)
                if isinstance(line, Declaration):
                    self.replay.declare(line)
                panels = [_still(title, self.replay, blamed + story.marks)]
            else:
                raise Malformed
        except Malformed:
            story = Story(_trouble(rejection), "", [])
            in_line = [] if rejection.line == 1 else mentioned(members, self.replay.graph.vertex)
            marks = [*blamed, Mark("focus", "named in the line", in_line)]
            panels = [_still(title, self.replay, marks)]
        frame = self._frame(rejection.line, rejection.rule or "", raw, story, panels)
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


def _still(title: str, replay: Replay, marks: list[Mark]) -> dict[str, Any]:
    return panel(title, replay, choose(replay, marks), marks)


def _solved(
    title: str, replay: Replay, optimum: tuple[list[Pair], list[Vertex]] | None, marks: list[Mark]
) -> dict[str, Any]:
    """A graph at the conclusion, where M gives way to a maximum matching and its barrier."""
    shown = copy(replay)
    shown.mate = None
    if optimum is None:
        return _still(title, shown, marks)
    shown.mate, barrier = mates_of(optimum[0]), optimum[1]
    if not shown.graph.slot.keys() >= {*shown.mate, *barrier}:
        raise Malformed
    drawing = _still(title, shown, [*marks, Mark("region", "barrier", barrier, scattered=True)])
    return drawing | {"free": [v for v in drawing["vertices"] if v not in shown.mate]}  # in X too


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
