"""The count of vans that the paper's Table 3 implies, which is lower than its text allows.

There one van drives a trip although it is not yet back at that trip's dispatch time.
"""

from collections import defaultdict
from collections.abc import Iterator

from evrp_cli.model.two_echelon.network import SLACK
from evrp_cli.model.two_echelon.trips import Draft, Trip

BEAM_WIDTH = 50

# For each van, when it is back and the dispatch time of its last trip.
Fleet = tuple[tuple[float, float], ...]


def vans_if_trips_wait(draft: Draft) -> int:
    """Vans needed if a trip may wait for one from an earlier dispatch, and charging is instant."""
    by_depot: dict[int, list[tuple[float, float, Trip]]] = defaultdict(list)
    for big, unloaded in draft.deliveries():
        dispatch = big.dispatch or 0.0
        leave = max(dispatch, unloaded) if draft.network.synchronised else dispatch
        by_depot[big.depot] += [(dispatch, leave, trip) for trip in big.trips]
    return sum(map(_fewest_vans, by_depot.values()))


def _fewest_vans(trips: list[tuple[float, float, Trip]]) -> int:
    fleets: list[Fleet] = [()]
    for timed in sorted(trips, key=lambda each: (each[0], each[2].latest_departure)):
        grown = {tuple(sorted(each)) for fleet in fleets for each in _with_trip(fleet, *timed)}
        fleets = sorted(grown, key=lambda fleet: (len(fleet), fleet))[:BEAM_WIDTH]
    return len(fleets[0])


def _with_trip(fleet: Fleet, dispatch: float, leave: float, trip: Trip) -> Iterator[Fleet]:
    yield (*fleet, (trip.back_at(leave), dispatch))
    for at, (back, last_dispatch) in enumerate(fleet):
        if last_dispatch < dispatch and back <= trip.latest_departure + SLACK:
            yield (*fleet[:at], (trip.back_at(max(leave, back)), dispatch), *fleet[at + 1 :])
