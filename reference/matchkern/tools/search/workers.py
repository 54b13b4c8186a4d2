"""Where batches run: in processes of our own, or on a Dask cluster."""

import multiprocessing
import operator
import os
import signal
import threading
import time
from collections.abc import Callable, Iterator
from concurrent.futures import BrokenExecutor, CancelledError, ProcessPoolExecutor
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from functools import partial
from typing import Any, cast

from matchcheck.core.errors import InputError, Undecided

from .tally import Tally

Batch = Callable[[], Tally]


@dataclass(frozen=True)
class Workers:
    start: Callable[[Batch], Callable[[], Tally]]  # returns a function that waits for the tally
    count: Callable[[], int]


def cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _serve() -> None:
    """A worker leaves Ctrl-C to its parent, and does not outlive it."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)

    def follow() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    threading.Thread(target=follow, daemon=True).start()


def _submit(pool: ProcessPoolExecutor, batch: Batch) -> Callable[[], Tally]:
    """A worker that this starts inherits the mask, and so is deaf to Ctrl-C before `_serve`."""
    if not hasattr(signal, "pthread_sigmask"):
        return pool.submit(batch).result
    mask = signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])
    try:
        return pool.submit(batch).result
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, mask)


@contextmanager
def local(count: int) -> Iterator[Workers]:
    if count == 1:
        yield Workers(lambda batch: batch, lambda: 1)
        return
    others = set(multiprocessing.active_children())
    with ProcessPoolExecutor(count, multiprocessing.get_context("spawn"), _serve) as pool:
        try:
            yield Workers(partial(_submit, pool), lambda: count)
        except BrokenExecutor:
            raise Undecided("a worker died; the same command resumes the search") from None
        finally:
            for worker in set(multiprocessing.active_children()) - others:
                worker.kill()


@contextmanager
def cluster(address: str, seconds: float, note: Callable[[str], None]) -> Iterator[Workers]:
    """Dask runs a lost worker's batch again. Each is still added once, when its result is taken.

    A cluster without a worker may get one, so it is waited for, until `seconds` have passed.
    """
    try:
        import distributed
    except ImportError:
        raise InputError("--scheduler needs Dask: pip install 'dask[distributed]'") from None
    connect: Any = distributed.Client
    try:
        client = connect(address, timeout=10, set_as_default=False)
    except (OSError, ValueError) as error:
        raise InputError(f"cannot reach a Dask scheduler at {address}: {error}") from None
    deadline = time.monotonic() + seconds

    def result(future: Any) -> Tally:
        noted = False
        while True:
            with suppress(TimeoutError):
                return cast(Tally, future.result(timeout=1))
            if client.nthreads():
                continue
            if not noted:
                note("note: the cluster has no worker; waiting for one")
                noted = True
            if time.monotonic() > deadline:
                raise Undecided(
                    "the time ran out, and the cluster has no worker; the same command resumes it"
                )

    with client:
        try:
            yield Workers(
                lambda batch: partial(result, client.submit(operator.call, batch, pure=False)),
                lambda: max(len(client.nthreads()), 1),
            )
        except (distributed.KilledWorker, CancelledError, OSError, ImportError) as error:
            raise Undecided(f"the cluster failed; the same command resumes it: {error}") from None
