"""The certificates of docs/certificate.md, as the reference writes and loads them."""

from .loader import load
from .writer import header, lines, of_maximum

__all__ = ["header", "lines", "load", "of_maximum"]
