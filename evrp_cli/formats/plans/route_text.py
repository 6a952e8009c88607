"""One route as a line of text: its ids, and what stands around and between them."""

import re
from collections.abc import Callable, Iterator
from pathlib import Path

from evrp_cli.errors import InputError
from evrp_cli.formats.ignored import warn_of_lines
from evrp_cli.formats.limits import MAX_PLAN_STOPS

# From the surest to the least sure, because an id may hold a blank or a dash.
_SEPARATORS = [
    re.compile(pattern)
    for pattern in (
        r"-?->|=>|[,;\t\u2192]",
        r"\s(?:-{1,3}|[\u2013\u2014>|])\s",
        r"\s",
        r"(?<=\w)[-\u2013\u2014>|](?=\w)",
        r"[\s,;]",
        r"[\s,;\u2013\u2014\u2192>|]|(?<=\w)-|-(?!\w)",
    )
]
# As in "3 Load(5)", "C1 (08:30)" or, after the stops, "distance: 60".
_NOTE = re.compile(
    r"(?:\b(?:load|time))?\([^()]{0,200}\)"
    r"|[\s,;|](?:cost|distance|length|load|demand|time|duration)[\s:=]{1,9}\d.*",
    re.IGNORECASE,
)

IsId = Callable[[str], object]


def stops_in(text: str, is_id: IsId) -> tuple[list[str], bool]:
    """The stops in the text, and whether notes had to be taken out from among them."""
    cells = _best_split(text, is_id)
    if all(map(is_id, cells)) or not _NOTE.search(text):
        return cells, False
    return _best_split(_NOTE.sub("", text).rstrip(" |"), is_id), True


def separated(text: str) -> list[str]:
    """The cells between commas, semicolons, tabs and arrows."""
    return _cells(_SEPARATORS[0], text)


def is_title(text: str) -> bool:
    """Whether a line above the routes is only words, and no figure or route."""
    return (
        not text[0].isdigit() and not re.search(r"[:=]\W{0,9}\d", text) and not separated(text)[2:]
    )


def warn_of_notes(path: Path, lines: list[tuple[int, str]]) -> None:
    warn_of_lines(path, lines, "only the stops there are read", part="the labels or notes on ")


def check_stop_count(count: int, path: Path, line: int | None = None) -> None:
    """Refuse a plan as soon as it passes the limit."""
    if count > MAX_PLAN_STOPS:
        raise InputError(f"more stops than the limit of {MAX_PLAN_STOPS:,}", path, line)


def _best_split(text: str, is_id: IsId) -> list[str]:
    """The first way to split the text that gives only ids, or else the one that gives most."""
    most, best = 0, separated(text)
    best = best if len(best) > 1 else text.split()
    for cells in _splits(text):
        known = sum(1 for cell in cells if is_id(cell))
        if known == len(cells):
            return cells
        if known > most:
            most, best = known, cells
    return best


def _splits(text: str) -> Iterator[list[str]]:
    text = text.strip()
    for separator in _SEPARATORS:
        yield _cells(separator, text)
    if text[:1] + text[-1:] in ("[]", "()"):  # A list as a program prints it.
        for separator in _SEPARATORS:
            yield [cell.strip("\"'") for cell in _cells(separator, text[1:-1])]


def _cells(separator: re.Pattern[str], text: str) -> list[str]:
    return [cell for cell in map(str.strip, separator.split(text)) if cell]
