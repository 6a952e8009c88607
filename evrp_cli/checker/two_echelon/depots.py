"""What an intermediate depot allows: its dispatch times, its handling capacity and its fleet."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence

from evrp_cli.checker.two_echelon.goods import Goods
from evrp_cli.checker.two_echelon.routes import Driven
from evrp_cli.checker.verdict import TOLERANCE, Violation, figure, time_of_day
from evrp_cli.model.two_echelon import dispatch
from evrp_cli.model.two_echelon.network import Network


def limit_faults(network: Network, trips: Sequence[Driven]) -> Iterator[Violation]:
    capacity, most = network.rules.handling_capacity_kg, network.rules.max_evs_per_depot
    for depot, own in _by_depot(network, trips).items():
        name = network.vans.sites[depot].id
        kg = sum(trip.account.load_kg for trip in own)
        if capacity is not None and kg > capacity + TOLERANCE:
            message = f"handles {figure(kg)} kg; its capacity is {figure(capacity)}"
            yield Violation("handling", None, name, kg - capacity, message)
        vans = len({trip.layout.route.vehicle or trip.layout.number for trip in own})
        if most is not None and vans > most:
            yield Violation("fleet", None, name, vans - most, f"uses {vans} vans; it has {most}")


def dispatch_faults(
    network: Network, trips: Sequence[Driven], goods: Goods, unserved: Sequence[str]
) -> Iterator[Violation]:
    """Trips that leave at no regular or added time nor, if synchronised, as their truck is done."""
    left_out = [network.vans.index[name] for name in unserved]
    for depot, own in _by_depot(network, trips).items():
        served = [site for trip in own for site in trip.layout.sites if site in network.customers]
        regular = dispatch.regular_times(network, depot)
        times = [*regular, *_added_times(network, depot, served + left_out)]
        for trip in own:
            unloaded = [each.unloaded for each in goods.suppliers(trip) if network.synchronised]
            nearest = min(times + unloaded, key=lambda time: abs(time - trip.departure))
            if (off := abs(nearest - trip.departure)) > TOLERANCE:
                time = time_of_day(network.vans, nearest)
                message = f"leaves {figure(off)} min from the nearest dispatch time, {time}"
                yield trip.fault("dispatch", off, message)


def _added_times(network: Network, depot: int, customers: Iterable[int]) -> Iterator[float]:
    """The times added for the customers whom no van can serve within their own interval."""
    interval, opening = dispatch.dispatch_interval(network, depot), network.vans.sites[depot].ready
    for customer in customers:
        leave = dispatch.own_time(network, depot, customer)
        if not dispatch.serves(network, depot, customer, leave, leave + interval):
            yield max(opening, dispatch.added_time(network, depot, customer))


def _by_depot(network: Network, trips: Sequence[Driven]) -> dict[int, list[Driven]]:
    by_depot = defaultdict(list)
    for trip in trips:
        if trip.depot in network.depots:
            by_depot[trip.depot].append(trip)
    return by_depot
