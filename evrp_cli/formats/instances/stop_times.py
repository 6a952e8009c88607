"""The windows of a table's stops: in which unit their numbers are, and on which day they end."""

import math
import re
from dataclasses import dataclass
from pathlib import Path

from evrp_cli.errors import InputError
from evrp_cli.formats.instances.stop_columns import NOTHING, Stop
from evrp_cli.formats.numbers import Numbers, clock_minutes, starts_as_number
from evrp_cli.formats.text import quoted
from evrp_cli.model.clock import (
    DAY_MINUTES,
    NOON,
    bare_hours,
    clock_time,
    ends_after_noon,
    hhmm,
    is_padded,
    look_like_hhmm,
    span_ends,
)

_ENDS = ("ready", "due")
DAWN = 300.0
EVENING = 1020.0
_DECIMAL_HOURS = re.compile(r"\d+[.,]([1-9]|[6-9]\d)")
_ONE_TO_FOUR = re.compile(r"[1-4](?:[.,:]\d+)*")
_ANY_TIME = re.compile(r"any(?: ?time)?|all day|always", re.IGNORECASE)
_BEFORE = re.compile(r"^(?:before|by|until|till) ", re.IGNORECASE)
_AFTER = re.compile(r"(?:after|from) (.+)", re.IGNORECASE)
_QUARTERS = re.compile(r"\d+[.,](25|50)")


def split_window(stop: Stop, path: Path) -> None:
    """Give a window that stands in one cell as `ready` and `due`."""
    window = stop.cells.get("window", "")
    if window in NOTHING or _ANY_TIME.fullmatch(window):
        return
    after = _AFTER.fullmatch(window)
    ends = span_ends(after[1] if after else _BEFORE.sub("-", window))
    if after and len(ends) == 1:
        ends = span_ends(f"{after[1]}-")
    if len(ends) != 2:
        forms = "08:00-12:00, -12:00 or 14:00-; an empty cell is any time"
        raise InputError(f"the window is {quoted(window)}, not like {forms}", path, stop.line)
    stop.cells.update(zip(_ENDS, ends, strict=True))


def _unit(stop: Stop, name: str) -> tuple[str, float]:
    heading = stop.headings.get(name) or stop.headings["window"]
    return heading.unit, heading.factor


def _given(stops: list[Stop]) -> list[tuple[Stop, str, str]]:
    cells = ((stop, name, stop.cells.get(name, "")) for stop in stops for name in _ENDS)
    return [(stop, name, cell) for stop, name, cell in cells if cell not in NOTHING]


def _bare(stops: list[Stop]) -> list[tuple[Stop, str, str]]:
    """The times that are numbers of no stated unit, other than 0."""
    return [
        (stop, name, cell)
        for stop, name, cell in _given(stops)
        if starts_as_number(cell) and cell.strip("0.,") and clock_minutes(cell) is None
        if not _unit(stop, name)[0]
    ]


@dataclass(frozen=True)
class Times:
    """Reads the times of one file.

    `hours` says that the bare numbers in a `window` column are times of day, `decimal` that 8.25
    is then a quarter past, and `of_day` that the file has times of day in any form.
    """

    numbers: Numbers
    has_clock_times: bool
    hours: bool
    decimal: bool
    of_day: bool

    @classmethod
    def like(cls, stops: list[Stop], numbers: Numbers, geographic: bool) -> "Times":
        """Learn from all the windows what their bare numbers mean."""
        given = _given(stops)
        clocks = any(clock_minutes(cell) is not None for _, _, cell in given)
        bare = [(name, cell) for stop, name, cell in _bare(stops) if "window" in stop.cells]
        small = [bare_hours(cell) is not None for _, cell in bare]
        military = any(is_padded(cell) for _, cell in bare) and all(
            is_small or hhmm(cell) is not None
            for is_small, (_, cell) in zip(small, bare, strict=True)
        )
        openings = [bare_hours(cell) or 0 for name, cell in bare if name == "ready"]
        by_day = geographic or min(openings, default=0) >= DAWN
        hours = military or (bool(bare) and all(small) and (clocks or by_day))
        decimal = any(_DECIMAL_HOURS.fullmatch(cell) for _, cell in bare)
        units = (_unit(stop, name) for stop, name, _ in given)
        stated = any(unit == "hhmm" or factor == 60 for unit, factor in units)
        return cls(numbers, clocks, hours, decimal, clocks or hours or stated)

    def minutes(self, stop: Stop, name: str) -> float:
        """The stop's `ready`, `due` or `service`."""
        cell, path = stop.cells.get(name, ""), self.numbers.path
        if cell in NOTHING or (name, cell.lower()) == ("due", "inf"):
            return math.inf if name == "due" else 0.0
        if (minutes := self._time_of_day(stop, name)) is not None:
            return minutes
        if ":" in cell:
            cause = f"{name} is {quoted(cell)}, neither minutes nor a time like 08:30"
            raise InputError(cause, path, stop.line)
        unit, factor = _unit(stop, name)
        minutes = self.numbers.read(cell, name, stop.line) * factor
        unsure = unit == "hhmm" or (self.has_clock_times and not unit)
        if name != "service" and unsure and 0 < minutes <= 24:
            cause = f"{name} {cell} is ambiguous among clock times; write it like 08:30"
            raise InputError(cause, path, stop.line)
        return minutes

    def is_of_day(self, stop: Stop, name: str) -> bool:
        """Whether the stop's `ready` or `due` is given as a time of day."""
        if stop.cells.get(name, "") in NOTHING:
            return False
        return self._time_of_day(stop, name) is not None or _unit(stop, name)[1] == 60

    def may_be_afternoon(self, stop: Stop) -> bool:
        """Whether the window starts like `2` or `1:30`, with nothing to say that it is night."""
        return any(
            self.is_of_day(stop, name) and not _unit(stop, name)[0] and _ONE_TO_FOUR.fullmatch(cell)
            for _, name, cell in _given([stop])[:1]
        )

    def _time_of_day(self, stop: Stop, name: str) -> float | None:
        cell = stop.cells[name]
        if (minutes := clock_minutes(cell)) is not None:
            return minutes
        unit, factor = _unit(stop, name)
        if is_padded(cell) and (unit == "hhmm" or factor == 60):
            return hhmm(cell)
        if name == "service":
            return None
        if not (unit == "hhmm" or (not unit and self.hours and "window" in stop.cells)):
            return None
        if (minutes := hhmm(cell)) is not None or (unit and self.has_clock_times):
            return minutes
        if self.decimal and _QUARTERS.fullmatch(cell):
            return 60 * float(cell.replace(",", "."))
        return bare_hours(cell)

    def window(self, stop: Stop, is_depot: bool) -> tuple[float, float]:
        """When the stop opens and closes, the latter on the next day where that is plausible."""
        ready, due = (self.minutes(stop, name) for name in _ENDS)
        whole_day = ready == due and stop.cells.get("ready", "") not in NOTHING
        if not (due < ready or (whole_day and (is_depot or due == 0))):
            return ready, due
        if not all(self.is_of_day(stop, name) for name in _ENDS) or due < 0 or ready >= DAY_MINUTES:
            return ready, due
        start, end = (stop.cells[name] for name in _ENDS)
        # 9:00-8:00 is as likely a slip.
        if "window" in stop.cells and ends_after_noon(start, end) and (":" not in end or due < 480):
            return ready, due + NOON
        if is_depot or due == 0 or (ready >= EVENING and due + DAY_MINUTES - ready <= NOON):
            return ready, due + DAY_MINUTES
        cause = (
            f"the window of {quoted(stop.cells['id'])} closes at {clock_time(due)}, before it "
            f"opens at {clock_time(ready)}; if it closes on the next day, write "
            f"{clock_time(due + DAY_MINUTES)}"
        )
        raise InputError(cause, self.numbers.path, stop.line)

    def doubts(self, stops: list[Stop], geographic: bool) -> list[str]:
        """A warning if numbers may be in another unit than they were read in."""
        bare = _bare(stops)
        in_minutes = [each for each in bare if self._time_of_day(*each[:2]) is None]
        found = _minutes_doubt(stops, in_minutes, geographic) or self._hours_doubt(stops, bare)
        return [self.about_window(*found)] if found else []

    def about_window(self, stop: Stop, doubt: str) -> str:
        """A warning that shows the window as it was written."""
        cells = [f"{name} {cell}" for _, name, cell in _given([stop])]
        what = stop.cells.get("window") or ", ".join(cells)
        place = f"{self.numbers.path}, line {stop.line}"
        return f"{place}: the window of {quoted(stop.cells['id'])} ({what}) {doubt}"

    def _hours_doubt(
        self, stops: list[Stop], bare: list[tuple[Stop, str, str]]
    ) -> tuple[Stop, str] | None:
        for stop, name, cell in _given(stops):
            unit, factor = _unit(stop, name)
            if unit == "hhmm" and cell[0].isdigit() and self._time_of_day(stop, name) is None:
                return stop, "is read as minutes after midnight, as it is no time like 0830"
            if factor == 60 and re.fullmatch(r"\d+[.,](15|30|45)", cell):
                return stop, "is read as decimal hours; if it has minutes, write it like 08:30"
        for stop, _, cell in bare if self.hours and not self.decimal else ():
            if "window" in stop.cells and _QUARTERS.fullmatch(cell):
                return stop, "is read as hours and minutes; write it like 08:30 if it is not"
        return None


def _minutes_doubt(
    stops: list[Stop], bare: list[tuple[Stop, str, str]], geographic: bool
) -> tuple[Stop, str] | None:
    """The first stop whose minutes look like another unit, and what to say of it."""
    if not bare:
        return None
    cells = [cell for _, _, cell in bare]
    hours = [bare_hours(cell) for cell in cells]
    opens = [stop for stop, name, _ in bare if name == "ready"]
    stop, unit = bare[0][0], "h"
    # On a plane, an opening at 0 shows a made-up problem, whose minutes are often round.
    from_zero = not geographic and any(stop.cells.get("ready") == "0" for stop in stops)
    if padded := [stop for stop, _, cell in bare if is_padded(cell)]:
        stop, unit = padded[0], "hhmm"
    elif opens and look_like_hhmm(cells) and not from_zero:
        unit = "hhmm"
    elif all(each is not None and each <= 60 for each in hours) and len(set(hours)) > 1:
        return stop, "is read as minutes, but looks like fractions of a day; write it like 08:30"
    elif None in hours:
        closing = (stop for stop, name, cell in bare if name == "due" and bare_hours(cell))
        early = [stop for stop in closing if geographic]
        if not early:
            return None
        stop = early[0]
    heading = "window" if "window" in stop.cells else "ready"
    return stop, (
        f"is read as minutes after midnight, but looks like hours. Write times like 08:30, or put "
        f"the unit in the headings: '{heading} ({unit})' or '{heading} (min)'"
    )
