"""The replay with an oracle, which works out ν after each step. With `--oracle` it is trusted."""

from collections.abc import Callable, Collection, Iterable, Mapping
from dataclasses import replace
from typing import Any

from ..core import fields
from ..core.conclusion import CONCLUSIONS, Claim
from ..core.errors import MatchError, Rejected
from ..core.graph import Graph
from ..core.plain import Lines
from ..core.replay import RULES, Replay, Verdict, numbered, require_end
from ..core.replica import require
from ..core.state import Kind

Oracle = Callable[[Mapping[int, Collection[int]]], int]


class OracleReplay(Replay):
    """A failed witness does not end this replay.

    It is kept in `failure`, and the oracle goes on alone to find the step at which ν changes.
    """

    nu: int  # of the input, once the header has passed

    def __init__(self, graph: Graph, oracle: Oracle, witnesses: bool) -> None:
        super().__init__(graph)
        self.oracle, self.witnesses = oracle, witnesses
        self.failure: Rejected | None = None

    def header(self, members: dict[str, Any]) -> None:
        super().header(members)
        self.nu = self.oracle(self.state.graph.adjacent)

    def step(self, number: int, name: str, kind: Kind, members: dict[str, Any]) -> None:
        state = self.state
        values = fields.read(state.graph, members, kind.schema)
        if self.witnesses and self.failure is None:
            try:
                kind.check(state, *values)
            except Rejected as failure:
                self.failure = Rejected(failure.check, failure.reason, number, name)
        try:
            kind.apply(state, *values)
        except KeyError:
            raise Rejected("applicable", "the step deletes what is not there") from None
        if name == "size-bounds":
            target, _, answer = values
            require(answer == (self.nu >= target), "oracle-answer", f"by the oracle, ν = {self.nu}")
            state.decision = target, answer
        elif name in RULES:
            after = self.oracle(state.graph.adjacent) + state.graph.offset
            reason = f"by the oracle, ν + offset goes from {self.nu} to {after} in this step"
            require(after == self.nu, "oracle", reason)

    def conclude(self, kind: str, stated: dict[str, Any]) -> Claim:
        if self.witnesses:
            return super().conclude(kind, stated)
        claim = CONCLUSIONS[kind](self.state, *stated.values())
        return replace(claim, kernel=claim.kernel and replace(claim.kernel, parameter=None))

    def verdict(self, lines: Lines) -> Verdict:
        """A failed witness outranks whatever comes after it."""
        try:
            verdict = super().verdict(lines)
        except MatchError as later:
            if self.failure is None:
                raise
            if isinstance(later, Rejected) and later.check == "oracle":
                self.failure.reason += f"; and at line {later.line}, {later.rule}: {later.reason}"
            raise self.failure from None
        if self.failure is not None:
            raise self.failure
        levels = [level for level in verdict.rests_on if self.witnesses or level != "witnesses"]
        return replace(verdict, rests_on=(*levels, "oracle"))


def judge_all(
    graphs: Iterable[Graph], certificate: Iterable[bytes], oracle: Oracle, witnesses: bool
) -> list[Verdict]:
    """As the core's `verify_all`. Without `witnesses`, the oracle alone judges the steps."""
    lines = numbered(certificate)
    verdicts = [OracleReplay(graph, oracle, witnesses).verdict(lines) for graph in graphs]
    require_end(lines)
    return verdicts
