"""Who is an outlier, when vans leave, and what is refused."""

import pytest

from evrp_cli.errors import InputError
from evrp_cli.model.two_echelon.dispatch import dispatch_groups, regular_times
from evrp_cli.model.two_echelon.trips import measure_trip
from tests.town import customer, network_of, schneider, town


def nearest_depots(network):
    depots = (network.by_distance(each, network.eligible) for each in network.customers)
    return network.ids(each[0] for each in depots if each)


def test_outliers_as_the_range_falls_are_the_published_ones(public_data):
    """Table 7's first column."""
    instance = schneider(public_data, "c101_21")
    shares = (1, 0.9, 0.8, 0.7, 0.6, 0.5, 0.4, 0.3)
    networks = [network_of(instance, {"vehicle.battery_scale": share}) for share in shares]
    assert [len(network.outliers) for network in networks] == [9, 9, 9, 9, 9, 9, 12, 28]
    assert len(networks[0].depots) == 20
    assert len(set(nearest_depots(networks[0]))) == 16


def test_the_small_instance_has_the_published_outlier_and_tours(public_data):
    """Table 3's tours of S13 and S15, and the clustering before Algorithm 1 improves it."""
    network = network_of(schneider(public_data, "c103C15"))
    assert len(network.outliers) == 1
    nearest = nearest_depots(network)
    assert [nearest.count(name) for name in ("S3", "S7", "S13", "S15")] == [3, 4, 4, 3]
    for tour, km in (("S13 C33 C35 C50", 46.74), ("S15 C44 C40 C61", 37.76)):
        depot, *customers = (network.vans.index[name] for name in tour.split())
        assert measure_trip(network, depot, customers).km == pytest.approx(km, abs=0.01)


@pytest.mark.parametrize(
    ("served", "outlier"),
    [
        # The range is 30 km, there and back from A at (30, 0).
        (customer("c", 45, 0), customer("c", 45.1, 0)),
        # 30 min to A, 10 to unload and 10 to the customer.
        (customer("c", 40, 0, due=50), customer("c", 40, 0, due=49)),
        # 10 min of service and 10 back, by 400.
        (customer("c", 40, 0, ready=380), customer("c", 40, 0, ready=381)),
        (customer("c", 40, 0, kg=100), customer("c", 40, 0, kg=101)),
    ],
)
def test_each_condition_makes_an_outlier(served, outlier):
    """Range, window, the way back and weight, each just met and just missed."""
    assert not network_of(town(served), truck_capacity_kg=500).outliers
    assert network_of(town(outlier), truck_capacity_kg=500).outliers


def test_a_station_on_the_central_depot_is_no_intermediate_one():
    """Schneider's S0."""
    network = network_of(town())
    assert network.ids(network.depots) == ["A", "B"]


def test_the_groups_at_s16_have_the_published_demand(public_data):
    """Section 6.1: 170 in all, and at most 50, in the second and third of four intervals."""
    network = network_of(schneider(public_data, "c101_21"))
    depot, sites = network.vans.index["S16"], network.vans.sites
    own = [c for c in network.customers if network.by_distance(c, network.eligible)[:1] == [depot]]
    groups = dispatch_groups(network, depot, own)
    assert [sum(sites[c].demand for c in group.customers) for group in groups] == [30, 50, 50, 40]


def groups_at_a(instance, **rules):
    network = network_of(instance, **rules)
    groups = dispatch_groups(network, network.vans.index["A"], network.customers)
    return [(group.leave, network.ids(group.customers)) for group in groups]


def test_customers_are_grouped_by_when_their_window_opens():
    """A dispatch time is added for one whom its own would reach too late."""
    instance = town(
        customer("early", 40, 0, ready=99),
        customer("late", 40, 0, ready=250),
        customer("narrow", 40, 0, ready=202, due=205),
        customer("joins", 38, 0, ready=203, due=204),
    )
    # From 200 a van reaches `narrow` at 210, so one leaves at 202 - 10. That suits `joins` too.
    assert groups_at_a(instance) == [(0, ["early"]), (200, ["late"]), (192, ["narrow", "joins"])]
    assert groups_at_a(instance, dispatch_times=1) == [(0, ["early", "late", "narrow", "joins"])]
    # No goods are at A before 30 + 10.
    assert groups_at_a(instance, timing="synchronised")[0] == (40, ["early"])


def test_a_time_is_added_for_a_customer_whose_van_would_be_back_too_late():
    """The paper's second condition."""
    near = [customer(f"near{number}", 30, 0) for number in range(2)]
    instance = town(*near, customer("slow", 40, 0, kg=100, ready=90), slow={"service": 250})
    # Trips are reckoned at 20/3 + 2.5 * 90 + 1.5 * 10/3 = 237 min, so back by 100 + 237;
    # `slow` is back at 90 + 250 + 10 = 350.
    assert groups_at_a(instance, unloading_minutes=10) == [(0, ["near0", "near1"]), (80, ["slow"])]


def test_a_day_without_end_has_one_dispatch_time():
    """There is no span to divide."""
    network = network_of(town(), {"time.windows": "none"})
    assert regular_times(network, network.depots[0]) == [0]


@pytest.mark.parametrize(
    ("given", "reason"),
    [
        ({"objective": "vehicles-distance"}, "minimise distance"),
        ({"vehicle.battery_kwh": None}, "battery"),
        ({"depots.routes": "open"}, "closed"),
        ({"time.windows": "soft"}, "hard or none"),
        ({"traffic.factors": [1, 0.5]}, "fixed travel times"),
        ({"fleet.max_vehicles": 3}, "max_evs_per_depot"),
        ({"replenishment.max_charges": 1}, "max_charges"),
        ({"stations.roles": ["depot", "depot", "both"]}, "one central depot"),
    ],
)
def test_settings_without_meaning_are_refused(given, reason):
    """None is passed over in silence."""
    with pytest.raises(InputError, match=reason):
        network_of(town(), given)


def test_an_instance_without_a_site_for_an_intermediate_depot_is_refused():
    """Every station stands on the central depot."""
    with pytest.raises(InputError, match="station away from the depot"):
        network_of(town(A={"x": 0}, B={"y": 0}))
