"""The checker that is proved in Coq, as a level of matchcheck. docs/proved.md describes it."""

from .build import checker
from .program import HeadStart
from .verdicts import prove_all

__all__ = ["HeadStart", "checker", "prove_all"]
