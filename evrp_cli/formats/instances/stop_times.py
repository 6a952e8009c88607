"""The windows of a table's stops: in which unit their numbers are, and on which day they end."""

import math
import re
from dataclasses import dataclass, replace
from pathlib import Path

from evrp_cli.errors import InputError
from evrp_cli.formats.instances.stop_columns import NOTHING, Stop
from evrp_cli.formats.numbers import Numbers, clock_minutes, starts_as_number
from evrp_cli.formats.text import quoted
from evrp_cli.model.clock import bare_hours, clock_time, ends_after_noon, hhmm, is_padded, span_ends
from evrp_cli.model.instance import Node

_ENDS = ("ready", "due")
_DAY = 1440.0
_NOON = 720.0
_DAWN = 300.0
_EVENING = 1020.0
_DECIMAL_HOURS = re.compile(r"\d+[.,]([1-9]|[6-9]\d)")
_QUARTERS = re.compile(r"\d+[.,](25|50)")


def split_window(stop: Stop, path: Path) -> None:
    """Give a window that stands in one cell as `ready` and `due`."""
    window = stop.cells.get("window", "")
    if window in NOTHING:
        return
    ends = span_ends(window)
    if len(ends) != 2:
        raise InputError(f"the window is {quoted(window)}, not like 08:00-12:00", path, stop.line)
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
        by_day = geographic or min(openings, default=0) >= _DAWN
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
        of_day = (self._time_of_day(stop, n) is not None or _unit(stop, n)[1] == 60 for n in _ENDS)
        if not all(of_day) or due < 0 or ready >= _DAY:
            return ready, due
        start, end = (stop.cells[name] for name in _ENDS)
        # 9:00-8:00 is as likely a slip.
        if "window" in stop.cells and ends_after_noon(start, end) and (":" not in end or due < 480):
            return ready, due + _NOON
        if is_depot or due == 0 or (ready >= _EVENING and due + _DAY - ready <= _NOON):
            return ready, due + _DAY
        cause = (
            f"the window of {quoted(stop.cells['id'])} closes at {clock_time(due)}, before it "
            f"opens at {clock_time(ready)}; if it closes on the next day, write "
            f"{clock_time(due + _DAY)}"
        )
        raise InputError(cause, self.numbers.path, stop.line)

    def doubts(self, stops: list[Stop], geographic: bool) -> list[str]:
        """A warning if numbers may be in another unit than they were read in."""
        bare = _bare(stops)
        in_minutes = [each for each in bare if self._time_of_day(*each[:2]) is None]
        found = _minutes_doubt(in_minutes, geographic) or self._hours_doubt(stops, bare)
        if found is None:
            return []
        stop, doubt = found
        cells = [f"{name} {cell}" for _, name, cell in _given([stop])]
        what = stop.cells.get("window") or ", ".join(cells)
        place = f"{self.numbers.path}, line {stop.line}"
        return [f"{place}: the window of {quoted(stop.cells['id'])} ({what}) {doubt}"]

    def _hours_doubt(
        self, stops: list[Stop], bare: list[tuple[Stop, str, str]]
    ) -> tuple[Stop, str] | None:
        for stop, name, cell in _given(stops):
            unit, factor = _unit(stop, name)
            if unit == "hhmm" and cell[0].isdigit() and self._time_of_day(stop, name) is None:
                return stop, "is read as minutes after midnight, as it is no time like 0830"
            if factor == 60 and re.fullmatch(r"\d+[.,](15|30|45)", cell):
                return stop, "is read as decimal hours; if it has minutes, write it like 08:30"
        hours = [(stop, name, cell, bare_hours(cell)) for stop, name, cell in bare if self.hours]
        hours = [each for each in hours if "window" in each[0].cells]
        twelve_hours = all(minutes is not None and minutes < 780 for *_, minutes in hours)
        for stop, name, cell, minutes in hours:
            if twelve_hours and name == "ready" and cell[0] != "0" and (minutes or 0) < _DAWN:
                return stop, "is read as hours of the night; write an afternoon like 14-16"
            if not self.decimal and _QUARTERS.fullmatch(cell):
                return stop, "is read as hours and minutes; write it like 08:30 if it is not"
        return None


def _minutes_doubt(bare: list[tuple[Stop, str, str]], geographic: bool) -> tuple[Stop, str] | None:
    """The first stop whose minutes look like another unit, and what to say of it."""
    if not bare:
        return None
    cells = [cell for _, _, cell in bare]
    hours = [bare_hours(cell) for cell in cells]
    opens = [stop for stop, name, _ in bare if name == "ready"]
    stop, unit = bare[0][0], "h"
    # Minutes after midnight seldom all end like quarters of an hour, with none before 05:00.
    quarters = all((time := hhmm(cell)) and time % 15 == 0 and time >= _DAWN for cell in cells)
    if padded := [stop for stop, _, cell in bare if is_padded(cell)]:
        stop, unit = padded[0], "hhmm"
    elif quarters and opens:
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


def on_the_depots_night(
    nodes: tuple[Node, ...], stops: list[Stop], times: Times
) -> tuple[tuple[Node, ...], list[str]]:
    """Where the depots' hours were rolled past midnight, so are windows in the small hours."""
    depots = [(n, stop) for n, stop in zip(nodes, stops, strict=True) if n.kind == "depot"]
    if not all(node.due == times.minutes(stop, "due") + _DAY < math.inf for node, stop in depots):
        return nodes, []
    opens, closes = min(n.ready for n, _ in depots), max(n.due for n, _ in depots)
    moved = {
        node.id: replace(node, ready=node.ready + _DAY * (node.ready > 0), due=node.due + _DAY)
        for node in nodes
        if node.ready + _DAY < closes
        and (node.due < opens or 0 < node.ready < node.due == math.inf)
        if node.ready < opens
    }
    if not moved:
        return nodes, []
    more = f" and {len(moved) - 1} more" if len(moved) > 1 else ""
    warning = (
        f"{times.numbers.path}: the depot is open past midnight, so the window of "
        f"{quoted(next(iter(moved)))}{more} is taken to be on the next day"
    )
    return tuple(moved.get(node.id, node) for node in nodes), [warning]
