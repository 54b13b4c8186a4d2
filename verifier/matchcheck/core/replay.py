"""The verifier's main loop: a header, then steps and declarations, then a conclusion."""

from . import rules, scopes
from .conclusion import Claim, check_bound, check_conclusion
from .errors import Rejected, require, some
from .graph import Graph
from .parse import Records
from .records import Conclusion, Decided, Declaration, Header, Record, Step
from .state import State
from .versions import require_earliest, require_in_version


class Replay:
    """Checks one certificate against one graph. matchcheck/levels.py joins it to the parser.

    With `--oracle` or `--proved`, a subclass outside the core overrides the last four methods. It
    uses their `number` to report a line, and may carry out a step that nothing here has checked.
    """

    header: Header  # The parser gives it first, and gives no second one.
    header_line: int

    def __init__(self, graph: Graph) -> None:
        self.state = State(graph)
        self.used: set[str] = set()  # the names of the declarations, and of the kernel

    def run(self, records: Records) -> Claim:
        """Take the records up to the conclusion, and return its claim. Or raise Rejected."""
        claim = None
        while claim is None:
            number, record = next(records)
            try:
                claim = self.take(number, record)
            except Rejected as failure:
                where = "conclusion" if isinstance(record, Conclusion) else record.name
                raise Rejected(failure.check, failure.reason, number, where) from None
        try:
            require_earliest(self.header.version, [*self.state.steps, *self.used])
        except Rejected as failure:
            raise Rejected(failure.check, failure.reason, self.header_line, "header") from None
        return claim

    def take(self, number: int, record: Record) -> Claim | None:
        """Check the record of this line and carry it out. Only a conclusion has a claim."""
        if isinstance(record, Step):
            self.step(number, record)
            self.state.steps[record.name] += 1
        elif isinstance(record, Declaration):
            self.declare(number, record)
            self.used.add(record.name)
        elif isinstance(record, Header):
            self.start(record)
            self.header = record
            self.header_line = number
        else:
            claim = self.conclude(record)
            if claim.kernel is not None:
                require_in_version(claim.kernel.name, self.header.version)
                self.used.add(claim.kernel.name)
            return claim
        return None

    def start(self, header: Header) -> None:
        graph = self.state.input
        stated = header.vertices, header.edges, header.digest
        size = f"{some(len(graph.labels), 'vertex', 'vertices')}, {some(graph.edges, 'edge')}"
        reason = (
            "the certificate is about another graph, or another reading of this file: this graph "
            f"has {size} and the digest {graph.digest}"
        )
        require(stated == (len(graph.labels), graph.edges, graph.digest), "graph", reason)

    def declare(self, number: int, declaration: Declaration) -> None:
        rules.check_declaration(self.state, declaration)
        scopes.declare(self.state, declaration)

    def step(self, number: int, step: Step) -> None:
        rules.check(self.state, step)
        scopes.follow(self.state, step)
        rules.apply(self.state, step)

    def conclude(self, conclusion: Conclusion) -> Claim:
        claim = check_conclusion(self.state, conclusion)
        if not isinstance(conclusion, Decided):
            check_bound(self.state, conclusion.kernel)
        return claim
