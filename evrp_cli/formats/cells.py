"""Cells that a spreadsheet must show as text and never run."""

import csv
import io
import re
from collections.abc import Iterable, Sequence
from typing import TypeVar

from evrp_cli.formats.numbers import exact

Value = TypeVar("Value")

_FORMULA = re.compile(r"'*(?: *[=+\-@]|[\t\r])")


def as_text(value: Value) -> Value | str:
    """Put an apostrophe before text that would start a formula. Numbers pass unchanged."""
    return f"'{value}" if isinstance(value, str) and _FORMULA.match(value) else value


def unguarded(cell: str) -> str:
    """Undo `as_text`."""
    return cell[1:] if cell.startswith("'") and _FORMULA.match(cell) else cell


def delimited(rows: Iterable[Sequence[object]], delimiter: str = ",") -> str:
    """CSV text with exact numbers and no formulas; None is an empty cell."""
    stream = io.StringIO()
    csv.writer(stream, delimiter=delimiter, lineterminator="\n").writerows(
        [exact(cell) if isinstance(cell, float) else as_text(cell) for cell in row] for row in rows
    )
    text = stream.getvalue()
    # Excel takes a file without a byte-order mark for the local code page.
    return text if text.isascii() else "\ufeff" + text
