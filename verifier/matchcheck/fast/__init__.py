"""A quicker way to the core's records, for large graphs. It is trusted wherever it is used.

It only reads. It checks no hypothesis and rejects nothing: a line that it does not take goes to the
core's parser. A verdict says when it was used, and `--no-fast` turns it off.
"""

from .parser import FastParser

LARGE = 10_000  # vertices. Below that, it would save a few hundredths of a second.

__all__ = ["LARGE", "FastParser"]
