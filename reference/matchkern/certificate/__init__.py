"""The certificates of docs/certificate.md, as the reference writes and loads them."""

from .loader import lift
from .writer import header, lines, of_maximum

__all__ = ["header", "lift", "lines", "of_maximum"]
