"""A program as a process: its output streams, and its exit status whatever goes wrong.

Python and Typer end with status 1 on their own errors, and here that means "rejected". This file
needs only the standard library, so that it also stands guard while the other libraries load.
"""

import codecs
import os
import re
import sys
import traceback
from collections.abc import Iterator
from contextlib import contextmanager, suppress

REJECTED, BAD_INPUT, UNDECIDED, INTERRUPTED, PIPE_CLOSED = 1, 2, 3, 130, 141

SPELLINGS = {
    "ν": "nu",
    "≤": "<=",
    "≥": ">=",
    "−": "-",
    "–": "-",
    "×": "x",
    "²": "^2",
    "³": "^3",
    "…": "...",
}


class Finished(SystemExit):
    """A command has ended, and has chosen this status."""


def printable(text: str) -> str:
    """Labels and file names stay text: control characters are shown as escapes."""
    return "".join(c if c.isprintable() or c == "\n" else ascii(c)[1:-1] for c in text)


def note(text: str) -> None:
    print(printable(text), file=sys.stderr)


def unforeseen(error: BaseException) -> str:
    """What a report of the fault needs: the error, and the place that raised it."""
    place = traceback.extract_tb(error.__traceback__)[-1]
    what = traceback.format_exception_only(error)[-1].strip()
    return f"an unforeseen error in {place.filename}, line {place.lineno}: {what}"


def _spell(error: UnicodeError) -> tuple[str, int]:
    """What is written for a character that the stream's encoding lacks.

    Our own symbols are spelt out. Anything else is escaped, and so is all between single quotes,
    which is how a message gives a label.
    """
    if not isinstance(error, UnicodeEncodeError):  # It is only used for writing.
        raise error
    text, place = error.object, error.start
    escape = ascii(text[place])[1:-1]
    if any(place in quoted for quoted in _quoted(text)):
        return escape, place + 1
    return SPELLINGS.get(text[place], escape), place + 1


def _quoted(text: str) -> Iterator[range]:
    return (range(*found.span()) for found in re.finditer(r"(?<!\w)'[^'\n]*'", text))


def _prepare_streams() -> None:
    codecs.register_error("matchcheck.spell", _spell)
    for name in ("stdout", "stderr"):
        if getattr(sys, name) is None:  # It was closed before the start.
            setattr(sys, name, open(os.devnull, "w"))  # noqa: SIM115
        if hasattr(stream := getattr(sys, name), "reconfigure"):
            stream.reconfigure(errors="matchcheck.spell")


def _give_up(text: str, status: int) -> Finished:
    with suppress(OSError):
        note(text)
    return Finished(status)


@contextmanager
def guarded() -> Iterator[None]:
    """Let no error end the process with status 0 or 1, or with a traceback."""
    _prepare_streams()
    try:
        yield
    except Finished:
        raise
    except SystemExit as end:
        if end.code in (0, BAD_INPUT, INTERRUPTED):  # Typer's help, or its word on bad usage
            raise
        if isinstance(end.__context__, BrokenPipeError):
            raise Finished(PIPE_CLOSED) from None
        raise _give_up(f"undecided: {unforeseen(end)}", UNDECIDED) from None
    except KeyboardInterrupt:
        raise _give_up("interrupted", INTERRUPTED) from None
    except BaseException as error:
        raise _give_up(f"undecided: {unforeseen(error)}", UNDECIDED) from None
