"""The JSON reply of OSRM's table service, or openrouteservice's or GraphHopper's matrix service.

All give `distances` in metres and `durations` in seconds, a row for each source, with null where
they found no route. GraphHopper calls the durations `times`. openrouteservice repeats the request,
which may ask for km or miles.
"""

from contextlib import suppress
from typing import Any

import numpy as np

from evrp_cli.errors import InputError
from evrp_cli.formats.geometry import km_between, positions_of
from evrp_cli.formats.json_text import load_json
from evrp_cli.formats.matrices.arrays import from_array
from evrp_cli.formats.matrices.reading import Reading, arc_name, some
from evrp_cli.formats.tables import heading_words
from evrp_cli.formats.text import quoted
from evrp_cli.model.instance import Matrix

# A router moves a stop to the nearest road; farther than this, something is wrong.
_NEAR_KM = 1.0
# Between close stops OSRM may give a value below 0; down to this, in km or minutes, it means 0.
_LEAST_SLIP = -1.0
# The keys that tell the replies which are not read.
_OTHER_SERVICES = {
    "sources_to_targets": "Valhalla's matrix service",
    "origin_addresses": "Google's Distance Matrix API",
    "originAddresses": "Google's Distance Matrix API",
    "originIndex": "Google's Routes API",
    "destinationIndex": "Google's Routes API",
}


def parse(text: str, reading: Reading) -> Matrix:
    """A list of rows without the reply around it is in our own units."""
    reply, name = load_json(text, reading.path), reading.quantity.name
    _refuse_other_service(reply, reading)
    if isinstance(reply, list):
        return _numbers(reply, reading)
    _refuse_error(reply, reading)
    if isinstance(reply.get("solution"), dict):  # GraphHopper's batch service wraps its reply.
        reply = reply["solution"]
    if "times" in reply:
        reply.setdefault("durations", reply["times"])
    if reply.get(name) is None:
        known = "is no reply of OSRM's table, openrouteservice's or GraphHopper's matrix service"
        if reply.keys() & {"distances", "durations", "weights"}:
            known = (
                "ask OSRM for annotations=distance,duration, openrouteservice for both metrics, "
                "or GraphHopper for the out_arrays distances and times"
                if name in ("distances", "durations")
                else "a router's reply gives only distances and durations"
            )
        raise InputError(f"has no {name}: {known}", reading.path)
    query = _member(reply.get("metadata") or reply.get("info"), "query") or {}
    _refuse_part(reply[name], reading)
    rows, columns = (_order(query, end, reading) for end in ("sources", "destinations"))
    factor = _factor(reply, query, reading)
    slips = _zero_slips(reply[name], _LEAST_SLIP / factor)
    matrix = _numbers(reply[name], reading, (rows, columns)) * factor
    if slips:
        arc = arc_name(reading.ids, (rows.index(slips[0][0]), columns.index(slips[0][1])))
        more = f" and {len(slips) - 1:,} more are" if len(slips) > 1 else " is"
        reading.warn(f"in the {name}, {arc}{more} slightly negative, and taken as 0")
    sources, destinations = (
        _places(reply.get("sources"), rows),
        _places(reply.get("destinations"), columns),
    )
    for places in (sources, destinations):
        _compare_with_stops(places, reading)
    if sources is not None and destinations is not None:
        apart = km_between(sources, destinations) > _NEAR_KM
        if apart.any():
            who = quoted(reading.ids[apart.argmax()])
            cause = f"its sources and destinations are different places, first at {who}"
            raise InputError(f"{cause}; leave both out of the request", reading.path)
    if estimated := reply.get("fallback_speed_cells"):
        count = len(estimated) if isinstance(estimated, list) else "some"
        reading.warn(f"the router found no road for {count} pairs, and gave straight lines")
    return matrix


def _member(value: Any, key: str) -> Any:
    return value.get(key) if isinstance(value, dict) else None


def _refuse_other_service(reply: Any, reading: Reading) -> None:
    parts = reply[:10] if isinstance(reply, list) else [reply]
    for key, service in _OTHER_SERVICES.items():
        if any(isinstance(part, dict) and key in part for part in parts):
            raise InputError(
                f"is a reply of {service}, which is not read; save its values as a list of pairs "
                "headed from, to, and their units, such as distance_m and duration_s",
                reading.path,
            )


def _zero_slips(rows: Any, least: float) -> list[tuple[int, int]]:
    """Set the slightly negative cells to 0, and list them. If most are such, none is a slip."""
    if not isinstance(rows, list) or not all(isinstance(row, list) for row in rows):
        return []
    slips = [
        (origin, target)
        for origin, row in enumerate(rows)
        for target, value in enumerate(row)
        if isinstance(value, int | float) and least <= value < 0 and origin != target
    ]
    if 2 * len(slips) > len(rows) ** 2:
        return []
    for origin, target in slips:
        rows[origin][target] = 0
    return slips


def _refuse_error(reply: dict[str, Any], reading: Reading) -> None:
    error, code = reply.get("error"), "".join(heading_words(str(reply.get("code") or "Ok")))
    if error or code != "ok" or reply.keys() - {"hints"} == {"message"}:
        told = error if isinstance(error, dict) else {"message": error} if error else reply
        said = ": ".join(str(told[key]) for key in ("code", "message") if told.get(key))
        raise InputError(f"is the router's error reply, {said[:300]!r}", reading.path)


def _refuse_part(rows: Any, reading: Reading) -> None:
    size = len(reading.ids)
    is_table = isinstance(rows, list) and rows and isinstance(rows[0], list)
    if is_table and (len(rows), len(rows[0])) != (size, size):
        raise InputError(
            f"has a table of {len(rows)} by {len(rows[0])}, sources by destinations, but there "
            f"are {size} stops; ask for all of them, in their order, and leave sources and "
            "destinations out of the request",
            reading.path,
        )


def _numbers(
    rows: Any, reading: Reading, order: tuple[list[int], list[int]] | None = None
) -> Matrix:
    name = reading.quantity.name
    is_table = isinstance(rows, list) and all(isinstance(row, list) for row in rows)
    if not is_table or any(set(map(type, row)) - {int, float, str, type(None)} for row in rows):
        raise InputError(f"the {name} must be rows of numbers, or null for no road", reading.path)
    if order and {len(rows), *map(len, rows)} == {len(reading.ids)}:
        rows = [[rows[origin][target] for target in order[1]] for origin in order[0]]
    try:
        return from_array(rows, name, reading.instance)
    except InputError as error:
        raise InputError(error.cause, reading.path) from None


def _factor(reply: dict[str, Any], query: Any, reading: Reading) -> float:
    if reading.quantity.name != "distances":
        return reading.quantity.units.get("s", 1.0)
    unit = str(_member(query, "units") or reply.get("units") or "m").lower()
    if unit not in reading.quantity.units:
        raise InputError(f"its units are {quoted(unit)}, not m, km or mi", reading.path)
    return reading.quantity.units[unit]


def _order(query: Any, end: str, reading: Reading) -> list[int]:
    """Each stop's row or column: the request may have listed its locations in another order."""
    size, asked = len(reading.ids), _member(query, end)
    if not isinstance(asked, list) or asked in ([], ["all"]):
        return list(range(size))
    places = {str(number): place for place, number in enumerate(asked)}
    if len(asked) != size or places.keys() != set(map(str, range(size))):
        cause = f"its request names only some locations as {end}; leave {end} out of the request"
        raise InputError(cause, reading.path)
    return [places[str(number)] for number in range(size)]


def _places(waypoints: Any, order: list[int]) -> Matrix | None:
    """The longitude and latitude at which the router put each stop; NaN where it could not."""
    with suppress(TypeError, ValueError, OverflowError):
        places = np.array([_member(each, "location") or [None, None] for each in waypoints], float)
        if places.shape == (len(order), 2):
            return np.where(np.abs(places) <= 180, places, np.nan)[order]
    return None


def _compare_with_stops(places: Matrix | None, reading: Reading) -> None:
    if places is None or not reading.instance.geographic:
        return
    stops = positions_of(reading.instance)
    moved = np.flatnonzero(km_between(stops, places) > _NEAR_KM)
    if not len(moved):
        return
    names = some([reading.ids[at] for at in moved])
    if (km_between(stops[moved, ::-1], places[moved]) <= _NEAR_KM).all():
        reading.warn(
            "latitude and longitude are swapped, in the stops or in the request; a router takes "
            "the longitude first"
        )
    elif all((km_between(stops[moved], places[at]) <= _NEAR_KM / 5).any() for at in moved):
        cause = f"has the stops in another order: it puts {names} where other stops are"
        raise InputError(f"{cause}; ask for them in the order of the table", reading.path)
    else:
        reading.warn(
            f"the router moved {names} by more than {_NEAR_KM:g} km to find a road; does its map "
            "cover them?"
        )
