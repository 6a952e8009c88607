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
# As in "3 Load(5)" or "C1 (08:30)".
_NOTE = re.compile(r"(?:\b(?:load|time))?\([^()]{0,200}\)", re.IGNORECASE)
_LAST_NOTE = re.compile(_NOTE.pattern + "$", re.IGNORECASE)
# After the stops, as in "distance: 60".
_FIGURES = re.compile(
    r"[\s,;|](?:cost|distance|length|load|demand|time|duration)[\s:=]{1,9}\d.*", re.IGNORECASE
)
_NUMBER = re.compile(r"[:=]\W{0,9}\d|\s\d[\d.,]*(?:\s|$|km)")
_CALENDAR = re.compile(
    r"\b(?:week|\w{0,6}day|page|(?:jan|febr?)(?:uary)?|mar(?:ch)?|apr(?:il)?|may|june?|july?"
    r"|aug(?:ust)?|(?:sept?|oct|nov|dec)(?:ember|ober)?)\b|\d\.\d\d?\.\d",
    re.IGNORECASE,
)
_FIGURE_NAME = re.compile(r"\b(?:cost|objective|distance|length|value|total)\b.*\d", re.I)

IsId = Callable[[str], object]


def stops_in(text: str, is_id: IsId) -> tuple[list[str], bool]:
    """The stops in the text, and whether notes had to be taken out from among them."""
    cells = _best_split(text, is_id)
    if all(map(is_id, cells)) or not (_NOTE.search(text) or _FIGURES.search(text)):
        return cells, False

    def without_note(cell: str) -> str:
        bare = _LAST_NOTE.sub("", cell).strip()
        return bare if is_id(bare) and not is_id(cell) else cell

    # An id may have brackets of its own, so as little is taken out as will do.
    text = _FIGURES.sub("", text).rstrip(" |")
    with_notes = _best_split(text, lambda cell: is_id(without_note(cell)))
    readings = [cells, [*map(without_note, with_notes)]]
    bare = _best_split(_NOTE.sub("", text).rstrip(" |"), is_id)
    if bare or sum(1 for cell in cells if is_id(cell)) < 2:  # Else the route stood in brackets.
        readings.append(bare)
    best = min(readings, key=lambda each: sum(1 for cell in each if not is_id(cell)))
    return best, best != cells


def separated(text: str) -> list[str]:
    """The cells between commas, semicolons, tabs and arrows."""
    return _cells(_SEPARATORS[0], text)


def is_title(text: str) -> bool:
    """Whether a line above the routes is only words or a date, and no figure or route."""
    figure = has_a_number(text) and not _CALENDAR.search(text)
    return not (text[0].isdigit() or figure or names_a_figure(text) or separated(text)[2:])


def has_a_number(text: str) -> bool:
    """Whether a number stands by itself among the words."""
    return _NUMBER.search(text[:200]) is not None


def names_a_figure(text: str) -> bool:
    """Whether the text is like `Objective 999`."""
    return _FIGURE_NAME.search(text[:200]) is not None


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
