"""The paper's method against its Tables 3 to 5, and one clustering for all dispatch times."""

from collections import Counter, defaultdict

import numpy as np
import pytest
from scipy.optimize import linprog

from evrp_cli.algorithms.monitor import Monitor
from evrp_cli.algorithms.two_echelon.fleet import scheduled
from evrp_cli.algorithms.two_phase.clustering import nearest_clustering
from evrp_cli.algorithms.two_phase.second_phase import SecondPhase, sooner_back
from evrp_cli.algorithms.two_phase.waiting import vans_if_trips_wait
from evrp_cli.building.two_echelon import build_network
from evrp_cli.model.two_echelon.dispatch import own_time
from evrp_cli.model.two_echelon.trips import measure_trip
from evrp_cli.solving import solve_instance
from tests.town import customer, network_of, schneider, settings_for, town

DEPOTS = ("S3", "S7", "S13", "S15")
# The paper's figures are up to 0.04 km lower than exact sums.
ROUNDING = 0.05
FAST_CHARGER = {"replenishment.minutes_per_kwh": 0.37}

# By m: the customers away from their nearest depot, then Table 3's km and Table 4's big-customers.
PUBLISHED = {
    1: ({"C30": "S7"}, (51.35, 74.78, 46.74, 37.76), (1, 1, 1, 1)),
    2: ({}, (51.35, 67.59, 96.70, 40.11), (1, 2, 2, 2)),
    4: ({"C40": "S13"}, (51.35, 93.56, 128.42, 39.52), (1, 4, 3, 2)),
    8: ({"C40": "S13"}, (51.35, 93.56, 128.42, 39.52), (1, 4, 3, 2)),
    16: ({"C44": "S13"}, (51.35, 93.56, 124.11, 34.70), (1, 4, 3, 2)),
}


def routed(instance, moved, **rules):
    """The second phase on the nearest-depot clustering, but for the customers moved."""
    settings = settings_for(instance, FAST_CHARGER, subproblems="sisr", **rules)
    network = build_network(instance, settings)
    index = network.vans.index
    clustering = nearest_clustering(network, network.eligible)
    clustering |= {index[name]: index[depot] for name, depot in moved.items()}
    return SecondPhase(network, settings, Monitor()).route(clustering)


def small(public_data, m, **rules):
    return routed(schneider(public_data, "c103C15"), PUBLISHED[m][0], dispatch_times=m, **rules)


def van_km(draft):
    return sum(trip.km for trip in draft.trips)


@pytest.mark.parametrize("m", PUBLISHED)
def test_the_second_phase_gives_every_distance_of_table_3(public_data, m):
    """And Table 4's big-customers. That takes four clusterings, where the text has one."""
    draft = small(public_data, m)
    depots = [draft.network.vans.index[name] for name in DEPOTS]
    km = [sum(trip.km for trip in draft.trips if trip.depot == depot) for depot in depots]
    big_customers = Counter(big.depot for big, _ in draft.deliveries())
    assert km == pytest.approx(PUBLISHED[m][1], abs=ROUNDING)
    assert tuple(big_customers[depot] for depot in depots) == PUBLISHED[m][2]


@pytest.mark.parametrize(("m", "on_time"), [(1, 4), (2, 4), (4, 5), (8, 5), (16, 5)])
def test_table_3_has_its_four_vans_only_if_a_trip_may_wait_for_one(public_data, m, on_time):
    """From m = 4, S13's van is still out at 309, the dispatch time of C33."""
    draft = small(public_data, m)
    assert vans_if_trips_wait(draft) == 4
    assert sum(map(len, scheduled(draft).vans.values())) == on_time


@pytest.mark.parametrize(("m", "km"), [(1, 229.17), (2, 229.17), (4, 215.44), (8, 215.44)])
def test_table_4_needs_a_truck_of_230_kg(public_data, m, km):
    """A van holds 200."""
    enough, less = (small(public_data, m, truck_capacity_kg=kg) for kg in (230, 229))
    assert (len(enough.rounds), enough.km - van_km(enough)) == pytest.approx((2, km), abs=ROUNDING)
    assert less.km > enough.km + 1


def test_algorithm_1_finds_the_published_clustering_and_can_keep_it(public_data):
    """3, 5, 3 and 3 customers. For two dispatch times it would find another."""
    instance = schneider(public_data, "c103C15")

    def sizes(**rules):
        given = {"algorithm": "two-phase", "iterations": 20}
        plan = solve_instance(instance, settings_for(instance, given, subproblems="sisr", **rules))
        assert min(each.objective for each in plan.search.convergence) > plan.distance - 1e-6
        trips = [route.stops for route in plan.routes if route.vehicle_type == "ev"]
        return [sum(len(stops) - 2 for stops in trips if stops[0].id == name) for name in DEPOTS]

    assert sizes(dispatch_times=1) == [3, 5, 3, 3]
    assert sizes(dispatch_times=2, clustering_dispatch_times=1) == [3, 5, 3, 3]
    assert sizes(dispatch_times=2) == [3, 4, 4, 3]


def test_a_kept_clustering_gives_way_to_a_depots_limit():
    """With four dispatch times one van of A serves both customers. With one it cannot."""
    both = customer("soon", 30, 9, kg=60), customer("late", 30, 8, kg=60, ready=200)
    instance = town(*both, B={"x": 30, "y": 20})
    rules = {"subproblems": "sisr", "max_evs_per_depot": 1, "clustering_dispatch_times": 4}
    for m, depots in ((4, 1), (1, 2)):
        settings = settings_for(instance, {"algorithm": "two-phase"}, dispatch_times=m, **rules)
        plan = solve_instance(instance, settings)
        assert (plan.feasible, plan.totals["depots_used"]) == (True, depots)


@pytest.mark.parametrize(("due", "first"), [(400, "any"), (104, "late")])
def test_a_trip_is_turned_round_if_its_van_is_then_back_sooner(due, first):
    """Unless that misses a window."""
    instance = town(
        customer("late", 35, 0, ready=100, due=due), customer("any", 30, 5, ready=90, due=400)
    )
    network = network_of(instance)
    depot, *order = (network.vans.index[name] for name in ("A", "late", "any"))
    trip = sooner_back(network, measure_trip(network, depot, order), 0)
    assert network.ids(trip.customers)[0] == first


def trips_from(network, depot, members, order=(), clock=0.0):
    """Every trip among these customers that keeps the windows, the load and the range."""
    vans = network.vans
    for added in members:
        site = vans.sites[added]
        start = max(clock + vans.minutes[(depot, *order)[-1], added], site.ready)
        if added in order or start > site.due:
            continue
        trip = measure_trip(network, depot, (*order, added))
        if trip.kwh <= network.usable_kwh and trip.kg <= vans.capacity:
            yield trip
            yield from trips_from(network, depot, members, trip.customers, start + site.service)


def least_van_km(network):
    """A bound for all clusterings, where a trip's windows open in one dispatch interval."""
    groups = defaultdict(list)
    for each in set(network.customers) - set(network.outliers):
        groups[own_time(network, network.depots[0], each)].append(each)
    total = 0.0
    for members in groups.values():
        trips = [trip for depot in network.depots for trip in trips_from(network, depot, members)]
        serves = np.array([[each in trip.customers for trip in trips] for each in members], float)
        total += linprog([trip.km for trip in trips], A_eq=serves, b_eq=np.ones(len(members))).fun
    return total


def test_table_5s_first_van_distance_is_not_the_shortest(public_data):
    """It is 847.75 km, and Algorithm 1 has not even begun here."""
    draft = routed(schneider(public_data, "c101_21"), {}, dispatch_times=1)
    assert van_km(draft) == pytest.approx(672.68, abs=0.01)


@pytest.mark.parametrize(("m", "km"), [(4, 999.98), (8, 1212.76), (16, 1585.90)])
def test_no_clustering_gives_table_5s_later_van_distances(public_data, m, km):
    """They are 805.23, 772.35 and 709.84 km. The bound uses no truck and no time of return."""
    instance = schneider(public_data, "c101_21")
    bound = least_van_km(network_of(instance, dispatch_times=m))
    assert bound == pytest.approx(km, abs=0.01)
    assert bound <= van_km(routed(instance, {}, dispatch_times=m))
