"""The paper's second phase: the vans' subproblems, their big-customers, then the trucks."""

import math
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from evrp_cli.algorithms.monitor import Monitor
from evrp_cli.algorithms.registry import find_algorithm
from evrp_cli.model.problem import Problem
from evrp_cli.model.settings import Settings
from evrp_cli.model.solution import Solution
from evrp_cli.model.two_echelon.dispatch import Group, dispatch_groups
from evrp_cli.model.two_echelon.network import CENTRAL, SLACK, Network, restricted
from evrp_cli.model.two_echelon.trips import (
    BigCustomer,
    Draft,
    Trip,
    TruckStop,
    measure_trip,
    place_of,
)

SMALL_INSTANCE = 15

# A customer's depot.
Clustering = dict[int, int]


class SecondPhase:
    """Routes clusterings. A subproblem that two of them share is solved once."""

    def __init__(self, network: Network, settings: Settings) -> None:
        self.network, self.settings = network, settings
        method = network.rules.subproblems
        small = len(network.customers) <= SMALL_INSTANCE
        self.exact = method == "milp" or (method == "auto" and small)
        self._solved: dict[tuple[int, float, float, tuple[int, ...]], list[BigCustomer]] = {}

    def route(self, clustering: Clustering) -> Draft:
        network = self.network
        stops: list[TruckStop] = list(network.outliers)
        for depot in sorted(set(clustering.values())):
            members = [customer for customer in sorted(clustering) if clustering[customer] == depot]
            for group in dispatch_groups(network, depot, members):
                stops += self._big_customers(depot, group)
        orders = self._orders(truck_problem(network, stops))
        return Draft(network, tuple(tuple(stops[index] for index in order) for order in orders))

    def _big_customers(self, depot: int, group: Group) -> list[BigCustomer]:
        key = (depot, group.leave, group.back_by, tuple(group.customers))
        if key not in self._solved:
            network = self.network
            home = replace(network.vans.sites[depot], kind="depot", technologies=())
            home = replace(home, ready=group.leave, due=group.back_by, service=0.0)
            problem = restricted(network.vans, [depot, *group.customers], {0: home})
            orders = self._orders(replace(problem, capacity=network.trip_capacity))
            routed = ([group.customers[index] for index in order] for order in orders)
            trips = [measure_trip(network, depot, customers) for customers in routed]
            trips = [sooner_back(network, trip, group.leave) for trip in trips]
            self._solved[key] = truckloads(network, trips, group.leave)
        return self._solved[key]

    def _orders(self, problem: Problem) -> list[list[int]]:
        """Shortest routes, as positions among the problem's customers."""
        if not problem.customers:
            return []
        solution = self._solve(problem)
        return [[visit.site - 1 for visit in tour.visits[1:-1]] for tour in solution.tours]

    def _solve(self, problem: Problem) -> Solution:
        if self.exact:
            return find_algorithm("milp")(problem, self.settings, Monitor())
        iterations = self.network.rules.subproblem_iterations * len(problem.customers)
        return find_algorithm("sisr")(problem, self.settings, Monitor(iteration_limit=iterations))


def sooner_back(network: Network, trip: Trip, leave: float) -> Trip:
    """The trip or, if that is no longer and frees its van sooner, its reverse."""
    vans, order = network.vans, trip.customers[::-1]
    clock = leave
    for here, there in pairwise((trip.depot, *order, trip.depot)):
        site = vans.sites[there]
        clock = max(clock + vans.minutes[here, there], site.ready)
        if clock == math.inf or clock > site.due:
            return trip
        clock += site.service if there != trip.depot else 0.0
    reverse = measure_trip(network, trip.depot, order)
    no_dearer = reverse.km <= trip.km + SLACK and reverse.kwh <= trip.kwh + SLACK
    return reverse if no_dearer and clock < trip.back_at(leave) - SLACK else trip


def truckloads(network: Network, trips: Sequence[Trip], dispatch: float) -> list[BigCustomer]:
    """One big-customer or, if that outweighs a truck, several of whole trips, heaviest first."""
    loads: list[list[Trip]] = []
    for trip in sorted(trips, key=lambda trip: -trip.kg):
        for load in loads if network.rules.shared_stops else ():
            if sum(other.kg for other in load) + trip.kg <= network.trucks.capacity + SLACK:
                load.append(trip)
                break
        else:
            loads.append([trip])
    return [BigCustomer(tuple(load), dispatch) for load in loads]


def truck_problem(network: Network, stops: Sequence[TruckStop]) -> Problem:
    """The trucks' routing problem, in which each big-customer is a customer."""
    sites = {
        number: replace(
            network.trucks.sites[stop.depot],
            id=f"big-customer {number}",
            kind="customer",
            demand=stop.kg,
            due=stop.latest_arrival(network),
        )
        for number, stop in enumerate(stops, 1)
        if isinstance(stop, BigCustomer)
    }
    return restricted(network.trucks, [CENTRAL, *map(place_of, stops)], sites)
