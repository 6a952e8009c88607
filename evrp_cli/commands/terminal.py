"""The two output streams, on which users' text stays text."""

import logging
import os
import re
import sys
from collections.abc import Iterable
from typing import IO

from rich.console import Console

# Tools such as `timeout` and `make` pass one Ctrl-C on twice.
ECHO_SECONDS = 1.0
# Into a pipe, a line is never wrapped or cut.
_PIPE_WIDTH = 10_000
_CONTROL = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]")


class _Console(Console):
    def on_broken_pipe(self) -> None:
        self.quiet = True
        _discard(self.file)


class WarningHandler(logging.Handler):
    """Shows the package's logged warnings as the other notices are shown."""

    def emit(self, record: logging.LogRecord) -> None:
        tell(f"Warning: {record.getMessage()}", "yellow")


def is_terminal(stderr: bool = False) -> bool:
    stream = sys.stderr if stderr else sys.stdout
    return bool(stream and stream.isatty())


def console(stderr: bool = False) -> Console:
    """A console that reads no markup: standard output for results, standard error for the rest."""
    width = None if is_terminal(stderr) else _PIPE_WIDTH
    return _Console(stderr=stderr, width=width, markup=False, emoji=False, highlight=False)


def printable(text: str) -> str:
    """The text with terminal control characters spelled out."""
    return _CONTROL.sub(lambda match: match[0].encode("unicode_escape").decode(), text)


def tell(message: str, style: str | None = None) -> None:
    """A notice, warning or error, on standard error."""
    console(stderr=True).print(printable(message), style=style, soft_wrap=True)


def show(paragraphs: Iterable[tuple[str, str | None]]) -> None:
    """Results, each with its style, on standard output."""
    output = console()
    for text, style in paragraphs:
        output.print(printable(text), style=style, soft_wrap=True)


def show_data(text: str) -> None:
    """Text for a program to read, unchanged and in UTF-8, on standard output."""
    try:
        sys.stdout.buffer.write(text.encode())
        sys.stdout.buffer.flush()
    except BrokenPipeError:
        _discard(sys.stdout)


def _discard(stream: IO[str]) -> None:
    """The reader has left, as `head` does: the command still ends with its own status."""
    with open(os.devnull, "w") as nowhere:  # noqa: PTH123
        os.dup2(nowhere.fileno(), stream.fileno())
