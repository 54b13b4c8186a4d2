"""The verifier's main loop: header, steps and declarations, conclusion."""

import itertools
from collections.abc import Collection, Iterable
from dataclasses import dataclass, field
from typing import Any

from .conclusion import CONCLUSIONS, Claim, check_bound, read_conclusion
from .errors import Rejected
from .fields import count, parse, read, text
from .graph import Graph
from .plain import Lines, take_plain
from .replica import Replica, quote, require
from .rules import buffer, chain, crown, cubic, degree, fvs, tables
from .state import Kind, State

FORMAT, VERSION = "matchkern-certificate", 2
# The first version that has a kind of line, or a kernel. Version 1 has all the others.
SINCE = dict.fromkeys(("coloured-forest", "linked-region", "fvs-cubic", "chain-general"), 2)
SINCE |= dict.fromkeys(("crown", "relaxed-crown"), 2)

RULES = {
    "degree-zero": degree.DEGREE_ZERO,
    "degree-one": degree.DEGREE_ONE,
    "degree-two": degree.DEGREE_TWO,
    "free-neighbours": fvs.FREE_NEIGHBOURS,
    "leaf-table": tables.LEAF_TABLE,
    "path-table": tables.PATH_TABLE,
    "linked-region": cubic.LINKED_REGION,
    "size-bounds": chain.SIZE_BOUNDS,
    "small-neighbours": chain.SMALL_NEIGHBOURS,
    "buffer": buffer.BUFFER,
    "free-vertices": chain.FREE_VERTICES,
    "crown": crown.CROWN,
    "relaxed-crown": crown.RELAXED_CROWN,
}
DECLARATIONS = {
    "feedback-set": fvs.FEEDBACK_SET,
    "forest": fvs.FOREST,
    "coloured-forest": cubic.COLOURED_FOREST,
    "rematch": fvs.REMATCH,
    "chain": chain.CHAIN,
    "chain-general": chain.GENERAL_CHAIN,
    "kept": chain.KEPT,
}
HEADER = {"format": text, "version": count, "vertices": count, "edges": count, "digest": text}


@dataclass(frozen=True)
class Verdict(Claim):
    """A claim that was checked in full. Any failure raises instead."""

    rests_on: tuple[str, ...]  # of "witnesses", "optimality", "oracle" and "proved"
    steps: dict[str, int]
    factor_four: bool  # is the chain modulator shown to be at most four times the smallest?
    left: Replica | None = field(default=None, repr=False, compare=False)  # the core's own copy
    proved_from_file: bool | None = None  # with "proved": did that checker read the file itself?


class Replay:
    """One certificate, fed line by line."""

    def __init__(self, graph: Graph) -> None:
        self.state = State(graph)
        self.header_line = 0
        self.version = self.needed = 1  # as the header says, and for the lines so far

    def feed(self, number: int, raw: bytes | None) -> Claim | None:
        """Check one line. Return the claim if it was the conclusion."""
        name = None
        try:
            members = parse(raw)
            if not self.header_line:
                name, self.header_line = "header", number
                self.header(members)
            elif "rule" in members:
                name = self._name(members.pop("rule"), RULES)
                self.step(number, name, RULES[name], members)
                self.state.steps[name] += 1
            elif "declare" in members:
                name = self._name(members.pop("declare"), DECLARATIONS)
                self.step(number, name, DECLARATIONS[name], members)
            else:
                name = "conclusion"
                reason = "the line has none of the keys 'rule', 'declare' and 'conclusion'"
                require("conclusion" in members, "line-kind", reason)
                kind = self._name(members.pop("conclusion"), CONCLUSIONS)
                claim = self.conclude(kind, read_conclusion(self.state, kind, members))
                if claim.kernel and claim.kernel.name in SINCE:
                    self._need(claim.kernel.name)
                number, name = self.header_line, "header"
                reason = f"version {self.needed} has all that the certificate uses: state that one"
                require(self.version <= self.needed, "version", reason)
                return claim
        except Rejected as failure:
            raise Rejected(failure.check, failure.reason, number, name) from None
        return None

    def _name(self, name: Any, table: Collection[str]) -> Any:
        if type(name) is not str or name not in table:
            require(False, "kind", f"{quote(name)} is none of {', '.join(table)}")
        if name in SINCE:
            self._need(name)
        return name

    def _need(self, name: str) -> None:
        self.needed = max(self.needed, SINCE[name])
        reason = f"{name!r} needs version {self.needed}, and the header says {self.version}"
        require(self.needed <= self.version, "kind", reason)

    def header(self, members: dict[str, Any]) -> None:
        graph = self.state.input
        require(members.get("format") == FORMAT, "format", f"no header with the format {FORMAT!r}")
        version = members.get("version")
        known = version in range(1, VERSION + 1)
        require(known, "version", f"unknown format version {quote(version)}")
        _, self.version, *identity = read(self.state.graph, members, HEADER)
        reason = (
            "the certificate is about another graph, or another reading of this file: this graph "
            f"has {len(graph.labels)} vertices, {graph.edges} edges and the digest {graph.digest}"
        )
        require(identity == [len(graph.labels), graph.edges, graph.digest], "graph", reason)

    def step(self, number: int, name: str, kind: Kind, members: dict[str, Any]) -> None:
        values = read(self.state.graph, members, kind.schema)
        kind.check(self.state, *values)
        kind.apply(self.state, *values)

    def conclude(self, kind: str, stated: dict[str, Any]) -> Claim:
        claim = CONCLUSIONS[kind](self.state, *stated.values())
        if claim.kernel is not None:
            check_bound(self.state, claim.kernel)
        return claim

    def run(self, lines: Lines) -> Claim:
        """Feed lines up to the conclusion."""
        return next(filter(None, itertools.starmap(self.feed, lines)))

    def verdict(self, lines: Lines) -> Verdict:
        claim, state = self.run(lines), self.state
        levels = ("witnesses",) if claim.matching_size is None else ("witnesses", "optimality")
        steps, four, left = dict(state.steps), state.factor_four, state.graph
        return Verdict(**vars(claim), rests_on=levels, steps=steps, factor_four=four, left=left)


def numbered(certificate: Iterable[bytes]) -> Lines:
    return enumerate(itertools.chain(certificate, [None]), start=1)


def require_end(lines: Lines) -> None:
    number, raw = next(lines)
    if raw is not None:
        raise Rejected("after-conclusion", "a line follows the conclusion", number)


def verify_all(graphs: Iterable[Graph], certificate: Iterable[bytes]) -> list[Verdict]:
    """Check that the lines hold a true certificate for each graph in turn, and nothing else."""
    lines = numbered(certificate)
    verdicts = [replay.verdict(take_plain(replay.state, lines)) for replay in map(Replay, graphs)]
    require_end(lines)
    return verdicts
