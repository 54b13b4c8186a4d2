"""The certificates of docs/certificate.md, on the side of the reference.

`kinds` is the table of their lines, `fields` converts a line, `writer` writes a whole certificate
and `loader` carries one out. The verifier shares none of this.
"""

from .loader import lift
from .writer import header, lines, of_maximum

__all__ = ["header", "lift", "lines", "of_maximum"]
