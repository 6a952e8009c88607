"""The ways from one place to the next by a station, or by several in a row."""

import math

from evrp_cli.engine.compiling.jit import Records, inlined, kernel
from evrp_cli.engine.evaluators.linear.tables import Network
from evrp_cli.engine.route.slots import TOLERANCE


@inlined
def detours_of(network: Network, model: Records, origin: int, destination: int) -> int:
    """Where the arc's detours begin in `network.detours`, cheapest first."""
    if model.station_count == 0:
        return 0
    first = int(network.first_detour[origin, destination])
    return first if first > 0 else _list_detours(network, model, origin, destination)


@kernel
def _list_detours(network: Network, model: Records, origin: int, destination: int) -> int:
    km, detours = network.km, network.detours
    if model.free_detour + model.singles + model.chains + 2 > len(detours):
        for row in range(network.first_detour.shape[0]):
            for column in range(network.first_detour.shape[1]):
                network.first_detour[row, column] = 0
        model.free_detour = 1
    start = end = model.free_detour
    room = start + model.singles
    count, ends = model.station_count, model.chain_ends
    # Single stations come first, so that chains never crowd them out.
    for option in range(count + ends * ends):
        if option == count:
            room = end + model.chains
        if option < count:
            first = last = network.nearest_stations[origin, option]
        else:
            first = network.nearest_stations[origin, (option - count) // ends]
            last = network.nearest_stations[destination, (option - count) % ends]
            if first == last:
                continue
        link = network.links[first, last]
        to_first = km[origin, model.first_station + first]
        from_last = km[destination, model.first_station + last]
        if max(to_first, from_last) > model.full_range + TOLERANCE or link.km == math.inf:
            continue
        new = detours[start + model.singles + model.chains + 1]
        new.to_first, new.from_last, new.first, new.last = to_first, from_last, first, last
        new.km = to_first + link.km + from_last
        new.stop_minutes = (link.hops + 1) * model.stop_minutes
        new.extra = max(0.0, new.km - km[origin, destination]) * model.km_price
        new.extra += (link.hops + 1) * model.stop_cost
        end = _keep_detour(detours, start, end, room, new, model.fills)
    detours[end].extra = math.inf
    model.free_detour = end + 1
    network.first_detour[origin, destination] = start
    return start


@inlined
def _dominates(one: Records, other: Records, fills: bool) -> bool:
    """Whether one is as good. If visits fill up, a later last station means a longer charge."""
    return (
        one.to_first <= other.to_first
        and one.from_last <= other.from_last
        and one.km <= other.km + TOLERANCE
        and (not fills or one.km - one.from_last <= other.km - other.from_last + TOLERANCE)
        and one.stop_minutes <= other.stop_minutes
        and one.extra <= other.extra + TOLERANCE
    )


@kernel
def _keep_detour(
    detours: Records, start: int, end: int, room: int, new: Records, fills: bool
) -> int:
    """Add to a sorted list; a full one drops its dearest detour of the same kind."""
    for index in range(start, end):
        if _dominates(detours[index], new, fills):
            return end
    kept = start
    for index in range(start, end):
        if not _dominates(new, detours[index], fills):
            detours[kept] = detours[index]
            kept += 1
    place = kept
    while place > start and detours[place - 1].extra > new.extra:
        detours[place] = detours[place - 1]
        place -= 1
    detours[place] = new
    if kept < room:
        return kept + 1
    dearest = kept
    while (detours[dearest].first == detours[dearest].last) != (new.first == new.last):
        dearest -= 1
    for index in range(dearest, kept):
        detours[index] = detours[index + 1]
    return kept
