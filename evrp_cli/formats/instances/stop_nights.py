"""Windows around midnight: which are on the next day, and which may be meant otherwise."""

import math
from dataclasses import replace

from evrp_cli.formats.instances.stop_columns import Stop
from evrp_cli.formats.instances.stop_times import DAWN, EVENING, Times
from evrp_cli.formats.text import quoted
from evrp_cli.model.clock import DAY_MINUTES, NOON, clock_time
from evrp_cli.model.instance import Node

_Rows = list[tuple[Node, Stop]]


def on_their_days(
    nodes: tuple[Node, ...], stops: list[Stop], times: Times
) -> tuple[tuple[Node, ...], list[str]]:
    """Where the depots' hours were rolled past midnight, so are windows in the small hours."""
    if not times.of_day:
        return nodes, []
    rows = list(zip(nodes, stops, strict=True))
    depots = [(node, stop) for node, stop in rows if node.kind == "depot"]
    rolled = [
        (n, stop)
        for n, stop in depots
        if n.due == times.minutes(stop, "due") + DAY_MINUTES < math.inf
    ]
    warnings = [
        times.about_window(stop, _long_night(node))
        for node, stop in rolled
        if node.due > DAY_MINUTES and (node.ready < NOON or node.due - node.ready > NOON)
    ]
    opens, closes = min(n.ready for n, _ in depots), max(n.due for n, _ in depots)
    early = [
        (node, stop)
        for node, stop in rows
        if node.ready < opens and node.ready + DAY_MINUTES < closes < math.inf
        if node.due < opens or 0 < node.ready < node.due == math.inf
    ]
    if not early or len(rolled) < len(depots):
        doubt = _first_day_doubt(early or _lone_small_hours(rows, times))
        doubt = doubt or _afternoon_doubt(rows, opens, times)
        return nodes, warnings + ([times.about_window(*doubt)] if doubt else [])
    moved = {
        node.id: replace(
            node, ready=node.ready + DAY_MINUTES * (node.ready > 0), due=node.due + DAY_MINUTES
        )
        for node, _ in early
    }
    more = f" and {len(moved) - 1} more" if len(moved) > 1 else ""
    warnings.append(
        f"{times.numbers.path}: the depot is open past midnight, so the window of "
        f"{quoted(next(iter(moved)))}{more} is taken to be on the next day"
    )
    return tuple(moved.get(node.id, node) for node in nodes), warnings


def _long_night(depot: Node) -> str:
    return (
        f"is taken to end on the next day, after {(depot.due - depot.ready) / 60:.3g} hours; write "
        f"{clock_time(depot.due)} if it does, and else check the order and write 5 pm as 17:00"
    )


def _lone_small_hours(rows: _Rows, times: Times) -> _Rows:
    """The windows before dawn in a night's work, if no depot's hours say when that starts."""
    if any(node.kind == "depot" and times.is_of_day(stop, "ready") for node, stop in rows):
        return []
    timed = [(node, stop) for node, stop in rows if times.is_of_day(stop, "due")]
    later = [node for node, _ in timed if node.ready >= DAWN]
    night = (
        any(n.due > DAY_MINUTES for n in later)
        or min((n.ready for n in later), default=0) >= EVENING
    )
    return [(n, stop) for n, stop in timed if night and n.ready < DAWN and n.due < NOON]


def _first_day_doubt(early: _Rows) -> tuple[Stop, str] | None:
    if not early:
        return None
    more = f", like {len(early) - 1} more" if len(early) > 1 else ""
    return early[0][1], (
        f"is read as the morning before the night's other times{more}; for the morning after, "
        "write 02:00 as 26:00, or give the depot hours like 22:00-06:00"
    )


def _afternoon_doubt(rows: _Rows, opens: float, times: Times) -> tuple[Stop, str] | None:
    for node, stop in rows:
        # A depot that is open by then shows that the night is meant.
        sure = ":" in stop.cells.get("ready", "") or node.kind != "depot"
        if 0 < opens <= node.ready and sure:
            continue
        if times.may_be_afternoon(stop) and not NOON + 60 <= node.due < math.inf:
            advice = "write an afternoon like 14:00-16:00, and a night like 02:00-04:00"
            return stop, f"is read as hours of the night; {advice}"
    return None
