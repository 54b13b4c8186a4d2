"""The verifier of matchkern's certificates. The public names are those in `__all__`."""

from .api import verify
from .core.errors import InputError, MatchError, Rejected, Undecided
from .verdict import Verdict

__all__ = ["InputError", "MatchError", "Rejected", "Undecided", "Verdict", "verify"]
