"""The two output streams, on which users' text stays text."""

import re
import sys

from rich.console import Console

# Into a pipe, a line is never wrapped or cut.
_PIPE_WIDTH = 10_000
_CONTROL = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]")


def console(stderr: bool = False) -> Console:
    """A console that reads no markup: standard output for results, standard error for the rest."""
    stream = sys.stderr if stderr else sys.stdout
    width = None if stream.isatty() else _PIPE_WIDTH
    return Console(stderr=stderr, width=width, markup=False, emoji=False, highlight=False)


def printable(text: str) -> str:
    """The text with terminal control characters spelled out."""
    return _CONTROL.sub(lambda match: match[0].encode("unicode_escape").decode(), text)


def tell(message: str, style: str | None = None) -> None:
    """A notice, warning or error, on standard error."""
    console(stderr=True).print(printable(message), style=style, soft_wrap=True)
