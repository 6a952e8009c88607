"""What both methods decide: vans' trips, the big-customers that supply them, and trucks' rounds."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import reduce
from itertools import pairwise

from evrp_cli.model.load import Load, join, load_of, on_each_arc, peak
from evrp_cli.model.objective import Score, score
from evrp_cli.model.two_echelon.network import CENTRAL, Network


@dataclass(frozen=True)
class Trip:
    """A van's loop from an intermediate depot, on one battery. `minutes` leaves out waiting."""

    depot: int
    customers: tuple[int, ...]
    km: float
    kwh: float
    load: Load
    minutes: float
    earliest_return: float
    latest_departure: float

    @property
    def kg(self) -> float:
        return peak(self.load)

    def back_at(self, departure: float) -> float:
        return max(self.earliest_return, departure + self.minutes)


def measure_trip(network: Network, depot: int, customers: Sequence[int]) -> Trip:
    """The figures of a trip that can be driven if it leaves early enough."""
    vans = network.vans
    km = kwh = minutes = 0.0
    clock, latest = vans.sites[depot].ready, vans.sites[depot].due
    arcs = pairwise((depot, *customers, depot))
    for arc, kg in zip(arcs, on_each_arc(vans, customers), strict=True):
        site = vans.sites[arc[1]]
        km += vans.km[arc]
        kwh += vans.kwh_with(*arc, kg)
        minutes += vans.minutes[arc]
        clock += vans.minutes[arc]
        latest = min(latest, site.due - minutes)
        if site.kind == "customer":
            clock = max(clock, site.ready) + site.service
            minutes += site.service
    return Trip(depot, tuple(customers), km, kwh, load_of(vans, customers), minutes, clock, latest)


@dataclass(frozen=True)
class BigCustomer:
    """The goods of trips that leave one depot together, which a truck brings in one stop.

    `dispatch` is None where the method leaves the time to the scheduling of the vans.
    """

    trips: tuple[Trip, ...]
    dispatch: float | None = None

    @property
    def depot(self) -> int:
        return self.trips[0].depot

    @property
    def customers(self) -> list[int]:
        return [customer for trip in self.trips for customer in trip.customers]

    @property
    def kg(self) -> float:
        return peak(reduce(join, (trip.load for trip in self.trips)))

    @property
    def latest_departure(self) -> float:
        return min(trip.latest_departure for trip in self.trips)

    def latest_arrival(self, network: Network) -> float:
        """When the truck must be there: the paper's deadline, or in time for the vans."""
        deadline = network.deadline(self.depot, self.customers)
        if network.synchronised:
            return min(deadline, self.latest_departure - network.unloading)
        return deadline


# A truck stops for a big-customer or at an outlier's site.
TruckStop = BigCustomer | int
Round = tuple[TruckStop, ...]


def place_of(stop: TruckStop) -> int:
    return stop.depot if isinstance(stop, BigCustomer) else stop


@dataclass(frozen=True)
class Draft:
    """Both echelons' routes, before vans and dispatch times are given to the trips."""

    network: Network
    rounds: tuple[Round, ...]

    @property
    def trips(self) -> list[Trip]:
        return [trip for big, _ in self.deliveries() for trip in big.trips]

    @property
    def km(self) -> float:
        paths = ((CENTRAL, *map(place_of, stops), CENTRAL) for stops in self.rounds)
        by_truck = sum(self.network.trucks.km[arc] for path in paths for arc in pairwise(path))
        return float(by_truck + sum(trip.km for trip in self.trips))

    @property
    def unserved(self) -> list[int]:
        served = {stop for stops in self.rounds for stop in stops if isinstance(stop, int)}
        served.update(customer for trip in self.trips for customer in trip.customers)
        return [customer for customer in self.network.customers if customer not in served]

    def score(self, km_less: float = 0.0) -> Score:
        """Its score by distance. Vehicles do not count, since a draft has no vans yet."""
        return score(False, len(self.rounds), self.km - km_less, len(self.unserved))

    def deliveries(self) -> Iterator[tuple[BigCustomer, float]]:
        """Each big-customer, with the time at which its truck has unloaded."""
        for stops in self.rounds:
            for stop, start in zip(stops, service_starts(self.network, stops), strict=False):
                if isinstance(stop, BigCustomer):
                    yield stop, start + self.network.unloading


def service_starts(network: Network, stops: Round) -> Iterator[float]:
    """When the truck begins to unload at each stop, and last when it is home."""
    trucks = network.trucks
    clock = trucks.sites[CENTRAL].ready
    for here, there in pairwise((CENTRAL, *map(place_of, stops), CENTRAL)):
        clock = max(clock + float(trucks.minutes[here, there]), trucks.sites[there].ready)
        yield clock
        clock += trucks.sites[there].service
