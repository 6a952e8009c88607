"""Whether an insertion keeps a route within its longest duty, were it to need no station.

For each slot, `busy` is the time up to its departure without any wait, `leave_by` the latest start
of the route that gets there in time, and `ends` the earliest end that the later windows allow.
"""

import math

from evrp_cli.algorithms.sisr.state import Search
from evrp_cli.engine.compiling.jit import Array, Records, inlined, kernel
from evrp_cli.engine.route.slots import TOLERANCE


@inlined
def within_duty(
    search: Search, index: int, gap: int, customer: int, into: float, onward: float
) -> bool:
    """`into` and `onward` are the minutes of the two new arcs."""
    route, slots, duties = search.routes[index], search.slots[index], search.duties[index]
    vehicle, site = search.types[route.type], search.sites[customer]
    minutes = search.arcs.minutes[vehicle.time_layer]
    if not route.duties_known:
        _work_out(route, slots, duties, search.sites, minutes)
    before = duties[gap].busy + into
    old_arc = minutes[slots[gap].site, slots[gap + 1].site]
    after = site.service + onward + duties[route.length + 1].busy - duties[gap].busy - old_arc
    latest = min(site.due, slots[gap + 1].latest - onward - site.service)
    leaves = min(duties[gap].leave_by, latest - before)
    ends = max(max(slots[gap].earliest + into, site.ready) + after, duties[gap + 1].ends)
    return bool(max(before + after, ends - leaves) <= vehicle.max_duty + TOLERANCE)


@kernel
def _work_out(
    route: Records, slots: Records, duties: Records, sites: Records, minutes: Array
) -> None:
    end = route.length + 1
    duties[0].busy, duties[0].leave_by, duties[end].ends = 0.0, math.inf, -math.inf
    for position in range(1, end + 1):
        previous, site = duties[position - 1], sites[slots[position].site]
        arrival = previous.busy + minutes[slots[position - 1].site, slots[position].site]
        duties[position].busy = arrival + site.service
        duties[position].leave_by = min(previous.leave_by, site.due - arrival)
    for position in range(end - 1, 0, -1):
        site = sites[slots[position].site]
        rest = site.service + duties[end].busy - duties[position].busy
        duties[position].ends = max(duties[position + 1].ends, site.ready + rest)
    route.duties_known = True
