"""The proved checker's input, as docs/proved.md gives it, while it is being written."""

from collections.abc import Iterable
from itertools import chain

from ..core.graph import Pair


def field(keyword: str, vertices: Iterable[int] = ()) -> str:
    """A keyword and its vertices, which the checker numbers from 1."""
    return " ".join([keyword, *[str(v + 1) for v in vertices]])


def pairs(keyword: str, edges: Iterable[Pair]) -> str:
    return field(keyword, chain.from_iterable(edges))


class Commands:
    """One command a line, each with the certificate's line and rule that it comes from."""

    def __init__(self) -> None:
        self.lines: list[str] = []
        self.origins: list[tuple[int, str]] = []
        self.origin = 1, "header"
        self.held: dict[str, tuple[tuple[str, ...], tuple[int, str]]] = {}

    def add(self, *fields: str, overtaking: bool = False) -> None:
        """Write a command. Unless it is `overtaking`, those that are held back come first."""
        if self.held and not overtaking:
            self.release()
        self.lines.append(" ".join(fields) + "\n")
        self.origins.append(self.origin)

    def hold(self, name: str, *fields: str) -> None:
        """Hold a command back, in place of an earlier one of this name."""
        self.held[name] = fields, self.origin

    def release(self) -> None:
        for fields, origin in self.held.values():
            self.lines.append(" ".join(fields) + "\n")
            self.origins.append(origin)
        self.held = {}

    def answer(self, target: int, yes: bool) -> None:
        self.add(f"{'yes' if yes else 'no'} {target}")
