"""The numbers at which rules fire. The verifier accepts only the defaults."""

from collections.abc import Callable
from dataclasses import dataclass


@dataclass(frozen=True)
class Thresholds:
    """Each is a function of k = |X|; the buffer length is one of lmv and k."""

    free_neighbours: Callable[[int], int] = lambda k: k  # Rule 3.3
    leaf_table: Callable[[int], int] = lambda k: k  # Algorithm 2
    path_table: Callable[[int], int] = lambda k: 6 * k**2  # Algorithm 3
    link_paths: Callable[[int], int] = lambda k: k - 1  # Link, in the cubic kernel
    small_neighbours: Callable[[int], int] = lambda k: k  # Rule 4.2
    buffer: Callable[[int, int], int] = lambda lmv, k: min(lmv, k)  # Definition 3
    free_vertices: Callable[[int], int] = lambda k: k  # Rule 4.4


PAPER = Thresholds()
