"""Make the stand-ins for the three papers whose data are unpublished.

Each has its paper's numbers of customers and stations. Its demands need the paper's fleet, and
its area follows from the paper's total distance. Run this module to write them again.
"""

import csv
import io
import math
import random
from collections.abc import Callable
from dataclasses import dataclass, replace

from evrp_cli.files import shipped_folder, write_atomically
from evrp_cli.model.instance import Node

Point = tuple[float, float]
# Draws a customer's window from its distance by way of stations; None if it has none.
Windows = Callable[[random.Random, float], tuple[float, float] | None]


@dataclass(frozen=True)
class Paper:
    """`range_km` is a little under the shortest range among the paper's vehicles and models."""

    capacity_kg: float
    range_km: float
    closing_minutes: float
    service_minutes: float
    windows: Windows
    depot_at_edge: bool = False
    station_at_depot: bool = False


@dataclass(frozen=True)
class Case:
    """`vehicles` and `total_km` are those of the published solution."""

    paper: Paper
    customers: int
    stations: int
    vehicles: int
    total_km: float

    @property
    def side_km(self) -> float:
        """The square in which the fleet would drive `total_km`, by Daganzo's approximation."""
        mean_radius = 0.593 if self.paper.depot_at_edge else 0.383
        return self.total_km / (2 * mean_radius * self.vehicles + 0.57 * math.sqrt(self.customers))


def _no_windows(draw: random.Random, km: float) -> tuple[float, float]:
    return 0, math.inf


def _soft_windows(draw: random.Random, km: float) -> tuple[float, float]:
    """One to two hours, opening in the first half of the day."""
    ready = round(draw.uniform(0, 300))
    return ready, ready + round(draw.uniform(60, 120))


def _hard_windows(draw: random.Random, km: float) -> tuple[float, float] | None:
    """Two to six hours, closing by half of the day, or when the slowest charger allows."""
    earliest = 3.1 * km  # A minute to drive a kilometre and 2.1 to charge for it.
    due = math.ceil(draw.uniform(earliest, max(earliest, 720)))
    last_charge = 2.1 * DUAN.range_km / 2
    if due + DUAN.service_minutes + last_charge + earliest > DUAN.closing_minutes:
        return None
    return max(0, due - round(draw.uniform(120, 360))), due


DING = Paper(1310, 55, 600, 15, _soft_windows, depot_at_edge=True)
LI = Paper(595, 200, math.inf, 0, _no_windows, station_at_depot=True)
DUAN = Paper(37_000, 110, 1440, 30, _hard_windows)

# Table 6 gives the fleet, and the distance as the cost of travel over its price per kilometre.
_DUAN_LARGE = {
    "a": (28, 5248),
    "b": (26, 5287),
    "c": (10, 1754),
    "d": (22, 4271),
    "e": (13, 2825),
    "f": (46, 9564),
    "g": (32, 6404),
}
# The other tables give no distance, and Tables 7 and 8 no fleet: they take Table 6's means.
_DUAN_KM_PER_VEHICLE = 200
_DUAN_LARGE |= dict.fromkeys("hijklmnopqrs", (25, 25 * _DUAN_KM_PER_VEHICLE))

CASES = {
    "ding-2022-1": Case(DING, 25, 5, 6, 438),
    "ding-2022-2": Case(DING, 30, 5, 8, 703),
    "ding-2022-3": Case(DING, 35, 5, 9, 730),
    # 93.5 kg of CO2 are 135.5 kWh, at 0.056 kWh/km with the printed frontal area.
    "li-2020-29": Case(LI, 29, 5, 3, 2420),
    **{
        f"duan-2023-{size}-{size // 5}": Case(
            DUAN, size, size // 5, fleet, fleet * _DUAN_KM_PER_VEHICLE
        )
        for size, fleet in {5: 3, 10: 3, 15: 6, 20: 8}.items()
    },
    **{
        f"duan-2023-100-20-{letter}": Case(DUAN, 100, 20, *published)
        for letter, published in _DUAN_LARGE.items()
    },
}
# A claim is tested over maps, so a paper with few cases gets more maps of each.
CASES |= {f"ding-2022-{n}-{each}": CASES[f"ding-2022-{n}"] for n in "123" for each in "bcdef"}
CASES |= {f"li-2020-29-{each}": CASES["li-2020-29"] for each in "bcdefghij"}
# Another stand-in's map, shrunk to a total distance in km, so that the two differ in scale alone.
# No distance gives li-2020 both its emissions and its cost: 227.68 yuan pay for 111 km.
SHRUNK = {f"{name}-small": (name, 111) for name, case in CASES.items() if case.paper is LI}
NAMES = (*CASES, *SHRUNK)


def _point(case: Case, draw: random.Random) -> Point:
    """A point of the square, with the depot at the origin."""
    half = case.side_km / 2
    shift = half if case.paper.depot_at_edge else 0.0
    return round(draw.uniform(-half, half) + shift, 1), round(draw.uniform(-half, half), 1)


def _way_km(point: Point, network: dict[Point, float], longest_hop: float) -> float:
    """The distance from the depot through the network; infinite if the last hop is too long."""
    hops = ((km, math.dist(place, point)) for place, km in network.items())
    return min((km + hop for km, hop in hops if hop <= longest_hop), default=math.inf)


def _network(case: Case, draw: random.Random) -> dict[Point, float]:
    """The depot, then stations spread out but within range, each with its way from the depot."""
    network = {(0.0, 0.0): 0.0}
    while len(network) <= case.stations:
        ways = {
            point: _way_km(point, network, case.paper.range_km)
            for point in [_point(case, draw) for _ in range(5)]
        }
        if reachable := [point for point, km in ways.items() if km < math.inf]:
            chosen = max(reachable, key=lambda point: min(math.dist(point, to) for to in network))
            network[chosen] = ways[chosen]
    return network


def _demands(case: Case, draw: random.Random) -> list[int]:
    """Demands that fill all of the published fleet but half a vehicle."""
    shares = [draw.uniform(0.5, 1.5) for _ in range(case.customers)]
    total = (case.vehicles - 0.5) * case.paper.capacity_kg
    return [round(total * share / sum(shares)) for share in shares]


def _shrunk_nodes(source: str, total_km: float) -> list[Node]:
    """The source with every distance in the same, smaller proportion."""
    scale = total_km / CASES[source].total_km
    return [
        replace(node, x=round(scale * node.x, 3), y=round(scale * node.y, 3))
        for node in stand_in_nodes(source)
    ]


def stand_in_nodes(name: str) -> list[Node]:
    """The named stand-in. One that is drawn has its name as its seed."""
    if name in SHRUNK:
        return _shrunk_nodes(*SHRUNK[name])
    case, draw = CASES[name], random.Random(name)
    paper = case.paper
    network = _network(case, draw)
    nodes = [Node("D0", "depot", 0.0, 0.0, due=paper.closing_minutes)]
    for number, demand in enumerate(_demands(case, draw), 1):
        window = None
        while window is None:
            point = _point(case, draw)
            km = _way_km(point, network, paper.range_km / 2)
            window = paper.windows(draw, km) if km < math.inf else None
        nodes.append(Node(f"C{number}", "customer", *point, demand, *window, paper.service_minutes))
    for number, point in enumerate(network):
        if number or paper.station_at_depot:
            nodes.append(Node(f"S{number}", "station", *point))
    return nodes


def stand_in_csv(name: str) -> str:
    """The named stand-in as a table of stops."""
    columns = ("x", "y", "demand", "ready", "due", "service")
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow(["id", "kind", *columns])
    for node in stand_in_nodes(name):
        figures = (getattr(node, column) for column in columns)
        cells = (f"{figure:g}" if figure < math.inf else "" for figure in figures)
        writer.writerow([node.id, node.kind, *cells])
    return text.getvalue()


if __name__ == "__main__":
    for each in NAMES:
        path = shipped_folder("instances") / "stand-ins" / f"{each}.csv"
        write_atomically(path, stand_in_csv(each))
