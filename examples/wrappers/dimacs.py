"""The few lines of DIMACS that `matchkern audit` writes."""

import sys
from collections.abc import Iterator
from itertools import islice


def graphs() -> Iterator[tuple[int, list[tuple[int, int]]]]:
    """The number of vertices and the edges, from 0, of the file named on the command line.

    Without one, of each graph of a `--batch`; its answer is ended when the next is asked for.
    """
    batch = len(sys.argv) == 1
    with sys.stdin if batch else open(sys.argv[1]) as file:
        for header in file:
            _, _, vertices, edges = header.split()
            records = map(str.split, islice(file, int(edges)))
            yield int(vertices), [(int(u) - 1, int(v) - 1) for _, u, v in records]
            if batch:
                print("end", flush=True)
