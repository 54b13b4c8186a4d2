"""What a reading gives beside the graph: the question, where the file has other readings."""

import inspect
import traceback
import warnings
from collections.abc import Callable
from dataclasses import dataclass, fields
from itertools import takewhile
from typing import Any, NamedTuple

from matchcheck.core.errors import InputError
from matchcheck.core.graph import Graph
from matchcheck.readers.options import ReadOptions

Spelling = Callable[[ReadOptions], str]


class Candidate(NamedTuple):
    """Options that settle the question, and what they give."""

    options: ReadOptions
    vertices: int
    edges: int
    reading: str

    def describe(self, spell: Spelling) -> str:
        return (
            f"{spell(self.options)}: {self.vertices:,} vertices, {self.edges:,} edges "
            f"({self.reading})"
        )


@dataclass(frozen=True)
class Question:
    """Why the file has no one reading, with its first rows and the readings that it has."""

    cause: str
    rows: tuple[str, ...]
    alternatives: tuple[Candidate, ...]
    kept: Candidate | None = None  # the reading that was taken, if one was

    def describe(self, spell: Spelling = ReadOptions.as_flags) -> str:
        lines = [self.cause, *(f"  | {row}" for row in self.rows)]
        if self.kept:
            lines.append(f"  as read, {self.kept.describe(spell)}")
        return "\n".join(lines + [f"  with {each.describe(spell)}" for each in self.alternatives])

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


def with_remarks(graph: Graph, **remarks: Any) -> FileGraph:
    return FileGraph(**{each.name: getattr(graph, each.name) for each in fields(graph)} | remarks)


def question_of(graph: Graph) -> Question | None:
    return graph.question if isinstance(graph, FileGraph) else None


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
