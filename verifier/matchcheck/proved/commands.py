"""The proved checker's input, as docs/proved.md gives it, while it is being written."""

from array import array
from collections.abc import Callable, Iterable
from itertools import chain

from ..core.graph import Pair

BATCH = 5000  # commands


def field(keyword: str, vertices: Iterable[int] = ()) -> str:
    """A keyword and its vertices, which the checker numbers from 1."""
    numbers = tuple([v + 1 for v in vertices])
    return keyword + (" %d" * len(numbers)) % numbers  # `join` would make a string of each.


def pairs(keyword: str, edges: Iterable[Pair]) -> str:
    return field(keyword, chain.from_iterable(edges))


class Commands:
    """One command a line, each with the certificate's line and rule that it comes from.

    They are handed to `send` in batches, so that the checker works while more are being written.
    """

    def __init__(self, send: Callable[[str], None]) -> None:
        self.send = send
        self.batch: list[str] = []
        self.origin = 1, "header"
        self.numbers = array("q")  # Each origin is in these two. A pair would take much more room.
        self.rules: list[str] = []
        self.held: dict[str, tuple[tuple[str, ...], tuple[int, str]]] = {}

    def add(self, *fields: str, overtaking: bool = False) -> None:
        """Write a command. Unless it is `overtaking`, those that are held back come first."""
        if self.held and not overtaking:
            self.release()
        self.write(" ".join(fields), *self.origin)

    def write(self, command: str, number: int, rule: str) -> None:
        if len(self.batch) == BATCH:
            self.flush()
        self.batch.append(command)
        self.numbers.append(number)
        self.rules.append(rule)

    def flush(self) -> None:
        self.send("\n".join([*self.batch, ""]))
        self.batch = []

    def finish(self) -> None:
        self.add("kernel")
        self.flush()

    def origin_of(self, line: int) -> tuple[int, str]:
        return self.numbers[line - 1], self.rules[line - 1]

    def hold(self, name: str, *fields: str) -> None:
        """Hold a command back, in place of an earlier one of this name."""
        self.held[name] = fields, self.origin

    def release(self) -> None:
        for fields, origin in self.held.values():
            self.write(" ".join(fields), *origin)
        self.held = {}

    def answer(self, target: int, yes: bool) -> None:
        self.add(f"{'yes' if yes else 'no'} {target}")
