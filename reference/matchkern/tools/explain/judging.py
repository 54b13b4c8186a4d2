"""The verifier's verdict, with the very lines on which it was given."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from matchcheck.api import ORACLE_SECONDS, Certificate, certificate_lines
from matchcheck.core.errors import Rejected
from matchcheck.core.graph import Graph
from matchkern.verification import Verifier


@dataclass(frozen=True)
class Judgement:
    passed: list[bytes]  # the lines that passed their checks, from the header on
    rejection: Rejected | None = None
    guilty: bytes | None = None  # the next line; None too if the certificate ends too early
    rests_on: tuple[str, ...] = ()
    matching_size: int | None = None

    @property
    def last(self) -> int:
        """The number of the conclusion, or of the rejected line."""
        return len(self.passed) + (self.rejection is not None)


def judge(
    graph: Graph,
    certificate: Certificate,
    oracle: str | None = None,
    seconds: float = ORACLE_SECONDS,
) -> Judgement:
    """Read the certificate once, as far as the verifier does. Raises InputError and Undecided."""
    read: list[bytes] = []
    with certificate_lines(certificate) as lines:
        try:
            verdict = Verifier(oracle, seconds).verdict(graph, _recorded(lines, read))
        except Rejected as rejection:
            place = rejection.line - 1
            guilty = read[place] if place < len(read) else None
            return Judgement(read[:place], rejection.with_traceback(None), guilty)
    return Judgement(read, rests_on=verdict.rests_on, matching_size=verdict.matching_size)


def _recorded(lines: Iterable[bytes], read: list[bytes]) -> Iterator[bytes]:
    for line in lines:
        read.append(line)
        yield line
