"""The paper's second phase: the vans' subproblems, their big-customers, then the trucks."""

import math
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from evrp_cli.algorithms.monitor import Monitor
from evrp_cli.algorithms.registry import find_algorithm
from evrp_cli.model.fleet import FleetProblem
from evrp_cli.model.load import fits, load_of
from evrp_cli.model.problem import Problem
from evrp_cli.model.settings import Settings
from evrp_cli.model.sizes import MILP_SUBPROBLEM_CUSTOMERS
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

# A customer's depot.
Clustering = dict[int, int]


class SecondPhase:
    """Routes clusterings. A subproblem that two of them share is solved once.

    Once the monitor is out of time, each subproblem gets the first routes that come to hand.
    """

    def __init__(self, network: Network, settings: Settings, monitor: Monitor) -> None:
        self.network, self.settings, self.monitor = network, settings, monitor
        method = network.rules.subproblems
        small = len(network.customers) <= MILP_SUBPROBLEM_CUSTOMERS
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
        orders = [[visit.site - 1 for visit in tour.visits[1:-1]] for tour in solution.tours]
        if self.monitor.out_of_time():
            orders += [[each - 1] for each in solution.unserved if _served_alone(problem, each)]
        return orders[: problem.max_vehicles]

    def _solve(self, problem: Problem) -> Solution:
        budget = Monitor(stop_requested=self.monitor.out_of_time)
        if not self.exact:
            budget.iteration_limit = self.network.rules.subproblem_iterations * len(
                problem.customers
            )
        solve = find_algorithm("milp" if self.exact else "sisr")
        return solve(FleetProblem.with_one_type(problem), self.settings, budget)


def _served_alone(problem: Problem, customer: int) -> bool:
    """Whether a route for this customer is in time. Its load and its energy are known to fit."""
    home, site = problem.sites[0], problem.sites[customer]
    arrival = home.ready + problem.minutes[0, customer]
    back = max(arrival, site.ready) + site.service + problem.minutes[customer, 0]
    return bool(arrival <= site.due + SLACK and back <= home.due + SLACK and back < math.inf)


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
            customers = BigCustomer((*load, trip)).customers
            if fits(load_of(network.vans, customers), network.trucks.capacity):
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
