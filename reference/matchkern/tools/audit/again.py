"""Shows a failure once more from a fresh start, so that no replay is printed that would pass."""

from collections.abc import Sequence
from dataclasses import replace

from .exchange import Command
from .judge import HANG, Finding, Question
from .loop import Failure, Loop
from .scope import MAX_VERTICES

# A run that was killed may have been just over its limit, and a little quicker the next time. So it
# gets this share of the limit when it is tried again, and less still in the replay.
AGAIN, IN_REPLAY = 0.9, 0.7


def reproduced(loop: Loop, ask: Command, found: Failure, small: Failure) -> Failure:
    """The first of these that recurs, or else the failure as it was found, with `recurs` false.

    They are the shrunk failure, the one that was found, and that one after the graphs which a batch
    had before it: the last one, the last two, the last four and so on.
    """
    loop.tell("trying the failure again")
    if small.recurs or _recurs(loop, ask, small, ()):
        return replace(small, recurs=True)
    if found.trial != small.trial and _recurs(loop, ask, found, ()):
        return replace(found, recurs=True)
    earlier, count = list(found.finding.earlier()), 0
    end = loop.clock() + loop.limits.shrink_seconds
    while count < len(earlier):
        count = max(2 * count, 1) if loop.clock() < end else len(earlier)
        if _recurs(loop, ask, found, earlier[-count:]):
            return replace(found, recurs=True, earlier=earlier[-count:])
    return replace(found, recurs=False)


def _recurs(loop: Loop, ask: Command, failure: Failure, earlier: Sequence[Question]) -> bool:
    loop.restart()
    try:
        for question in earlier:
            ask.ask_batch(question, loop.limits.limit(MAX_VERTICES))
        ask(failure.trial, failure.limit * (AGAIN if failure.finding.kind == HANG else 1))
    except Finding as finding:
        return finding.kind == failure.finding.kind
    return False
