"""The replay with an oracle, which works out ν after each step. With `--oracle` it is trusted."""

from collections.abc import Callable, Collection, Mapping
from dataclasses import replace

from ..core import rules, scopes
from ..core.conclusion import Claim, check_conclusion
from ..core.errors import MatchError, Rejected, require
from ..core.graph import Graph, Vertex
from ..core.parse import Records
from ..core.records import Conclusion, Declaration, Header, SizeBounds, Step
from ..core.replay import Replay

Oracle = Callable[[Mapping[Vertex, Collection[Vertex]]], int]


class OracleReplay(Replay):
    """A failed witness does not end this replay.

    It is kept in `failure`, and the oracle goes on alone to find the step at which ν changes.
    """

    nu: int  # of the input, once the header has passed

    def __init__(self, graph: Graph, oracle: Oracle, witnesses: bool) -> None:
        super().__init__(graph)
        self.oracle = oracle
        self.witnesses = witnesses
        self.failure: Rejected | None = None

    def run(self, records: Records) -> Claim:
        """A failed witness outranks whatever comes after it."""
        try:
            claim = super().run(records)
        except MatchError as later:
            if self.failure is None:
                raise
            if isinstance(later, Rejected) and later.check == "oracle":
                self.failure.reason += f"; and at line {later.line}, {later.rule}: {later.reason}"
            raise self.failure from None
        if self.failure is not None:
            raise self.failure
        return claim

    def start(self, header: Header) -> None:
        super().start(header)
        self.nu = self.oracle(self.state.graph.adjacent)

    def declare(self, number: int, declaration: Declaration) -> None:
        self._check_witness(number, declaration)

    def step(self, number: int, step: Step) -> None:
        self._check_witness(number, step)
        try:
            rules.apply(self.state, step)
        except KeyError:
            raise Rejected("applicable", "the step deletes what is not there") from None
        if isinstance(step, SizeBounds):
            true = step.answer == (self.nu >= step.target)
            require(true, "oracle-answer", f"by the oracle, ν = {self.nu}")
        else:
            after = self.oracle(self.state.graph.adjacent) + self.state.graph.offset
            reason = f"by the oracle, ν + offset goes from {self.nu} to {after} in this step"
            require(after == self.nu, "oracle", reason)

    def conclude(self, conclusion: Conclusion) -> Claim:
        if self.witnesses:
            return super().conclude(conclusion)
        claim = check_conclusion(self.state, conclusion)
        return replace(claim, kernel=claim.kernel and replace(claim.kernel, parameter=None))

    def _check_witness(self, number: int, line: Step | Declaration) -> None:
        """All that the core does with a line, but for a step's effect."""
        if not self.witnesses or self.failure is not None:
            return
        try:
            if isinstance(line, Step):
                rules.check(self.state, line)
                scopes.follow(self.state, line)
            else:
                super().declare(number, line)
        except Rejected as failure:
            self.failure = Rejected(failure.check, failure.reason, number, line.name)
