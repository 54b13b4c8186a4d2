"""Draws trials in a second process, while this one asks the program and judges its answers."""

import multiprocessing
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext, suppress
from itertools import islice
from multiprocessing.connection import Connection
from random import Random

from matchcheck.core.errors import Undecided

from .scope import Scope
from .trials import SMALL, Trial, small_trials, solved_trials

AT_ONCE = 50  # trials in one message


def small_of_batch(scope: Scope, seed: int, expect: str) -> AbstractContextManager[Iterator[Trial]]:
    """With their ν where that tells if an answer is right: not for a kernel or a certificate."""
    rng = Random(f"small {seed}")
    if expect in ("size", "matching") and scope.min_vertices <= SMALL:
        return drawn_ahead(solved_trials(scope, rng))
    return nullcontext(small_trials(scope, rng))


@contextmanager
def drawn_ahead(endless: Iterator[Trial]) -> Iterator[Iterator[Trial]]:
    """The same trials in the same order. The other process waits whenever the pipe is full."""
    receiver, sender = multiprocessing.Pipe(duplex=False)
    fork = multiprocessing.get_context("fork")
    drawer = fork.Process(target=_draw, args=(endless, receiver, sender))
    drawer.start()
    try:
        sender.close()
        yield _received(receiver)
    finally:
        drawer.kill()
        drawer.join()
        receiver.close()


def _draw(endless: Iterator[Trial], receiver: Connection, sender: Connection) -> None:
    with suppress(BrokenPipeError, KeyboardInterrupt):
        receiver.close()  # so that the pipe breaks if the audit is killed
        while True:
            sender.send(list(islice(endless, AT_ONCE)))


def _received(receiver: Connection) -> Iterator[Trial]:
    try:
        while True:
            yield from receiver.recv()
    except (EOFError, OSError):
        raise Undecided("the process that draws the graphs has ended") from None
