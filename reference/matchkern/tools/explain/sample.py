"""Which lines of a long certificate get onto the page."""

from collections.abc import Iterator

MOST_LINES = 1000
NEARBY = 25  # lines on each side of the centre and of the last line
OF_EACH_KIND = 3


def ranks(last: int, centre: int) -> dict[int, int]:
    """Some of the lines 1 to `last`, each with a rank. If room runs out, low ranks stay.

    Rank 0 is never dropped. The first lines of each kind come on top of these.
    """
    rank = dict.fromkeys((centre, last, 1), 0)
    for distance in range(1, NEARBY + 1):
        for line in (centre - distance, centre + distance, last - distance):
            if 1 <= line <= last:
                rank.setdefault(line, distance)
    for line in _ever_finer(last):
        if len(rank) >= MOST_LINES:
            break
        rank.setdefault(line, NEARBY + len(rank))
    return rank


def _ever_finer(last: int) -> Iterator[int]:
    """The lines 2 to `last`, in an order whose every beginning is spread evenly."""
    for level in reversed(range(last.bit_length())):
        yield from range(1 + (1 << level), last + 1, 2 << level)
