"""What a reading gives beside the graph: the question, where the file has other readings."""

import inspect
import traceback
import warnings
from collections.abc import Callable
from dataclasses import dataclass, fields
from itertools import takewhile
from typing import Any, NamedTuple

from matchcheck.core.errors import InputError, some
from matchcheck.core.graph import Graph
from matchcheck.readers.options import ReadOptions

Spelling = Callable[[ReadOptions], str]


class Candidate(NamedTuple):
    """Options that settle the question, and what they give."""

    options: ReadOptions
    vertices: int
    edges: int
    reading: str

    @classmethod
    def of(cls, options: ReadOptions, graph: Graph) -> "Candidate":
        return cls(options, len(graph.labels), graph.edges, graph.reading)

    def describe(self, spell: Spelling) -> str:
        return (
            f"{spell(self.options)}: {some(self.vertices, 'vertex', 'vertices')}, "
            f"{some(self.edges, 'edge')} "
            f"({self.reading})"
        )


@dataclass(frozen=True)
class Question:
    """Why the file has no one reading, with its first rows and the readings that it has."""

    cause: str
    rows: tuple[str, ...]
    readings: tuple[Candidate, ...]  # the likeliest first
    kept: Candidate | None = None  # the one of them that was taken, if one was

    @property
    def alternatives(self) -> tuple[Candidate, ...]:
        return tuple(each for each in self.readings if each != self.kept)

    def describe(self, spell: Spelling = ReadOptions.as_flags) -> str:
        lines = [self.cause, *(f"  | {row}" for row in self.rows)]
        for each in self.readings:
            lines.append(f"  {'as read,' if each == self.kept else 'with'} {each.describe(spell)}")
        return "\n".join(lines)

    def report(self) -> list[dict[str, Any]]:
        """The alternatives, for JSON."""
        return [each._asdict() | {"options": each.options.as_flags()} for each in self.alternatives]


class AmbiguousError(InputError):
    """No reading is taken until the user has answered the question."""

    question: Question

    @classmethod
    def asking(cls, question: Question, spell: Spelling = ReadOptions.as_flags) -> "AmbiguousError":
        error = cls(question.describe(spell))
        error.question = question
        return error


@dataclass(frozen=True)
class FileGraph(Graph):
    """A graph of which the reader has more to say."""

    prefixed: bool = False  # a label is "r" or "c", for its side, and then the file's own
    question: Question | None = None
    assumption: str | None = None  # of a table: what was taken for an edge, and what was left out


def with_remarks(graph: Graph, **remarks: Any) -> FileGraph:
    return FileGraph(**{each.name: getattr(graph, each.name) for each in fields(graph)} | remarks)


def question_of(graph: Graph) -> Question | None:
    return graph.question if isinstance(graph, FileGraph) else None


def assumption_of(graph: Graph) -> str | None:
    return graph.assumption if isinstance(graph, FileGraph) else None


def is_prefixed(graph: Graph) -> bool:
    return isinstance(graph, FileGraph) and graph.prefixed


def warn_of_question(graph: Graph) -> None:
    """Put the graph's question to the Python program that has called one of the two packages."""
    if question := question_of(graph):
        modules = (
            frame.f_globals.get("__name__", "")
            for frame, _ in traceback.walk_stack(inspect.currentframe())
        )
        ours = takewhile(
            lambda name: name.startswith(("matchkern", "matchcheck", "contextlib")), modules
        )
        message = question.describe(ReadOptions.as_keywords)
        warnings.warn(message, stacklevel=len(list(ours)) + 1)
