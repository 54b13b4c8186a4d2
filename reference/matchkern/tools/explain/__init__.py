"""One HTML page that steps through a certificate.

`judging` gets the verdict from matchcheck; nothing else here decides anything. `frames` replays
the lines that passed, `words` says what each does, `scenes` picks what to draw, and `page` puts
it all into one file with the scripts in `assets`, which lay the drawings out.
"""

from .judging import Judgement, judge
from .page import Page, make_page

__all__ = ["Judgement", "Page", "judge", "make_page"]
