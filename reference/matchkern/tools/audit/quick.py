"""Passes a right answer on a small graph whose ν is known, without the verifier.

That ν is our solver's word alone, so no fault is found here. What does not pass goes to the judge.
"""

from functools import lru_cache

from matchkern.families.case import Case

from .answers import numbers_in
from .trials import SMALL

LONGEST_ANSWER = 2000  # bytes; this bounds the cache


@lru_cache(maxsize=4 * SMALL**2)
def _numbers(line: bytes) -> tuple[int, ...] | None:
    """Small graphs have few pairs, so the same lines come again and again."""
    return numbers_in(line.decode()) if line.isascii() else None


def passes(output: bytes, expect: str, case: Case, size: int) -> bool:
    """`expect` is "size" or "matching"."""
    if len(output) > LONGEST_ANSWER:
        return False
    rows = [row for row in map(_numbers, output.split(b"\n")) if row != ()]
    if expect == "size":
        return rows == [(size,)]
    return _size(rows[1:] if rows[:1] == [(size,)] else rows, case) == size


def _size(pairs: list[tuple[int, ...] | None], case: Case) -> int | None:
    """None if the pairs are no matching. They count from 1, and may stand in both directions."""
    edges = set(case.edges)
    mate: dict[int, int] = {}
    for pair in pairs:
        if pair is None or len(pair) != 2:
            return None
        u, v = pair
        if u == v or not ((u - 1, v - 1) in edges or (v - 1, u - 1) in edges):
            return None
        if mate.setdefault(u, v) != v or mate.setdefault(v, u) != u:
            return None
    return len(mate) // 2 if len(set(pairs)) == len(pairs) else None
