"""Numbers and clock times as people write them."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

from evrp_cli.errors import InputError
from evrp_cli.formats.limits import MAX_MAGNITUDE
from evrp_cli.formats.text import quoted
from evrp_cli.model.clock import parse_clock

_LONGEST = 64
# A typeset minus, and the full-width signs of East Asian keyboards.
_ASCII_SIGNS = str.maketrans("\u2212\uff0d\uff0b\uff0e\uff0c\uff1a", "--+.,:")
_PLAIN = re.compile(r"[+-]?(\d+([.,]\d*)?|[.,]\d+)([eE][+-]?\d+)?")
_NUMBER_START = re.compile(r"[+\-\u2212]?[.,]?\d")
# 1,234 and 1.234: a decimal in one country, a thousand in the next.
_EITHER = re.compile(r"[+-]?[1-9]\d{0,2}[.,]\d{3}")
_GROUPED = re.compile(r"[+-]?[1-9]\d{0,2}([,. '\u2019])\d{3}(?:\1\d{3})*(?:(?!\1)([.,])\d+)?")


@dataclass(frozen=True)
class Numbers:
    """Reads the numbers of one file.

    `mark` is its decimal mark where that is sure; the other mark then groups thousands. Failing
    that, `usual_mark` is still taken as decimal, and the other is ambiguous.
    """

    path: Path
    mark: str | None = "."
    usual_mark: str | None = None

    @classmethod
    def like(cls, cells: Iterable[str], path: Path, delimiter: str = " ") -> "Numbers":
        """Learn the decimal mark from those cells that can be read in only one way."""
        marks = {_decimal_mark(cell) for cell in cells} - {None}
        if marks == {","} and delimiter != ";":  # Too little to take 1.234 for a thousand.
            return cls(path, None, usual_mark=",")
        if marks:
            return cls(path, marks.pop() if len(marks) == 1 else None)
        return cls(path, None, usual_mark="," if delimiter == ";" else ".")

    def read(self, cell: str, what: str, line: int) -> float:
        """A finite number, or an error that says what the cell was meant to be."""
        text = cell.translate(_ASCII_SIGNS)
        if _EITHER.fullmatch(text):
            text = self._settle(text, what, line)
        elif len(text) <= _LONGEST and (grouped := _GROUPED.fullmatch(text)):
            text = text.replace(grouped[1], "")
        if len(text) > _LONGEST or not _PLAIN.fullmatch(text):
            cause = f"{what} is {quoted(cell)}, not a number" if cell else f"{what} is missing"
            raise InputError(cause, self.path, line)
        value = float(text.replace(",", "."))
        if abs(value) > MAX_MAGNITUDE:
            cause = f"{what} is {cell}, beyond the limit of {MAX_MAGNITUDE:g}"
            raise InputError(cause, self.path, line)
        return value

    def positive(self, cell: str, what: str, line: int, *, or_zero: bool = False) -> float:
        """A number above zero."""
        value = self.read(cell, what, line)
        if value < 0 or (value == 0 and not or_zero):
            bound = "must not be negative" if or_zero else "must be above 0"
            raise InputError(f"{what} is {cell} but {bound}", self.path, line)
        return value

    def whole(self, cell: str, what: str, line: int) -> int:
        """A whole number above zero."""
        value = self.positive(cell, what, line)
        if not value.is_integer():
            raise InputError(f"{what} is {cell} but must be a whole number", self.path, line)
        return int(value)

    def is_ambiguous(self, cell: str) -> bool:
        """Whether the cell is like `1,234`, and would be refused for it."""
        return self.mark is None and bool(_EITHER.fullmatch(cell)) and cell[-4] != self.usual_mark

    def _settle(self, text: str, what: str, line: int) -> str:
        mark = text[-4]
        if mark in (self.mark, self.usual_mark):
            return text
        whole = text.replace(mark, "")
        if self.mark is not None:
            return whole
        cause = f"{what} {text} is ambiguous: write {whole}, or {text}0 if it has decimals"
        raise InputError(cause, self.path, line)


def _decimal_mark(cell: str) -> str | None:
    if len(cell) > _LONGEST or _EITHER.fullmatch(cell):
        return None
    if grouped := _GROUPED.fullmatch(cell):
        return grouped[2]
    plain = _PLAIN.fullmatch(cell)
    return next((mark for mark in ".," if plain and mark in cell), None)


def clock_minutes(cell: str) -> float | None:
    """The minutes in a clock time such as `08:30`, also in full-width signs; else None."""
    return parse_clock(cell.translate(_ASCII_SIGNS))


def is_number(cell: str) -> bool:
    """Whether the cell is a number with a decimal point or comma."""
    return len(cell) <= _LONGEST and _PLAIN.fullmatch(cell) is not None


def starts_as_number(cell: str) -> bool:
    """Whether the cell starts as a number, a time or a date does, and a heading does not."""
    return _NUMBER_START.match(cell) is not None


def exact(value: float) -> str:
    """The shortest text that reads back as the same number."""
    return repr(float(value)).removesuffix(".0")
