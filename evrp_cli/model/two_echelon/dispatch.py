"""When vans leave: the m regular times, and the paper's rule for adding more."""

import bisect
import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from statistics import fmean

from evrp_cli.model.load import load_of, peak
from evrp_cli.model.two_echelon.network import SLACK, Network


def dispatch_interval(network: Network, depot: int) -> float:
    """The paper's lambda between regular times. A day with no end ends with its last window."""
    site = network.vans.sites[depot]
    end = site.due if math.isfinite(site.due) else max(site.ready, network.last_window)
    return (end - site.ready) / network.rules.dispatch_times


def regular_times(network: Network, depot: int) -> list[float]:
    opening, interval = network.vans.sites[depot].ready, dispatch_interval(network, depot)
    return sorted({opening + step * interval for step in range(network.rules.dispatch_times)})


def own_time(network: Network, depot: int, customer: int) -> float:
    """The regular time that begins the interval in which the customer's window opens."""
    times = regular_times(network, depot)
    return times[max(0, bisect.bisect(times, network.vans.sites[customer].ready) - 1)]


def added_time(network: Network, depot: int, customer: int) -> float:
    """The time added for a customer whom its own fails: the van comes as the window opens."""
    return network.vans.sites[customer].ready - float(network.vans.minutes[depot, customer])


def serves(network: Network, depot: int, customer: int, leave: float, back_by: float) -> bool:
    """The paper's two conditions: a van meets the window, and is back in time."""
    vans, site = network.vans, network.vans.sites[customer]
    arrival = leave + vans.minutes[depot, customer]
    back = max(arrival, site.ready) + site.service + vans.minutes[customer, depot]
    return bool(arrival <= site.due + SLACK and back <= min(back_by, vans.sites[depot].due) + SLACK)


@dataclass
class Group:
    """The customers of one subproblem, whose vans leave together and are back by one time."""

    leave: float
    back_by: float
    customers: list[int] = field(default_factory=list)


def dispatch_groups(network: Network, depot: int, customers: Sequence[int]) -> list[Group]:
    """Group a depot's customers by when their windows open, adding times where those fail."""
    earliest = network.first_unloaded(depot) if network.synchronised else -math.inf
    earliest = max(earliest, network.vans.sites[depot].ready)
    interval, closing = dispatch_interval(network, depot), network.vans.sites[depot].due
    by_time: dict[float, list[int]] = {}
    for customer in customers:
        by_time.setdefault(max(earliest, own_time(network, depot, customer)), []).append(customer)

    groups: list[Group] = []
    misfits: list[int] = []
    for leave, members in sorted(by_time.items()):
        back_by = leave + interval + _estimated_minutes(network, depot, members)
        group = Group(leave, min(closing, back_by))
        groups.append(group)
        for customer in members:
            fits = serves(network, depot, customer, group.leave, group.back_by)
            (group.customers if fits else misfits).append(customer)

    added: list[Group] = []
    for customer in sorted(misfits, key=lambda each: added_time(network, depot, each)):
        if not added or not serves(network, depot, customer, added[-1].leave, added[-1].back_by):
            leave = max(earliest, added_time(network, depot, customer))
            back_by = leave + interval + _estimated_minutes(network, depot, [customer])
            added.append(Group(leave, min(closing, back_by)))
        added[-1].customers.append(customer)
    return [group for group in groups + added if group.customers]


def _estimated_minutes(network: Network, depot: int, customers: Sequence[int]) -> float:
    """How long an average trip takes: out and back, and as many stops as load and range allow."""
    vans = network.vans
    out_and_back = fmean(vans.minutes[depot, c] + vans.minutes[c, depot] for c in customers)
    service = fmean(vans.sites[customer].service for customer in customers)
    onward = (
        [(c, other) for other in customers if other != c and vans.km[c, other] < math.inf]
        for c in customers
    )
    hops = [min(arcs, key=lambda arc: vans.km[arc]) for arcs in onward if arcs]
    if not hops:
        return out_and_back + service
    hop_kwh = fmean(vans.kwh[arc] for arc in hops)
    spare_kwh = network.usable_kwh - fmean(
        vans.kwh[depot, c] + vans.kwh[c, depot] for c in customers
    )
    mean_kg = peak(load_of(vans, customers)) / len(customers)
    stops = min(
        len(customers),
        network.trip_capacity / mean_kg if mean_kg else math.inf,
        1 + spare_kwh / hop_kwh if hop_kwh else math.inf,
    )
    return out_and_back + stops * service + (stops - 1) * fmean(vans.minutes[arc] for arc in hops)
