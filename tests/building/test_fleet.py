import math

import pytest

from evrp_cli.building import build_problem
from evrp_cli.errors import InputError
from evrp_cli.model.instance import Instance, Node
from evrp_cli.model.settings import Settings

NODES = (
    Node("Yard", "depot", 0, 0, ready=360, due=1320, power_kw=50),
    Node("Port", "depot", 9, 0, ready=300, due=1320),
    Node("Zone", "customer", 3, 4, vehicles=("SMALL",)),
    Node("Farm", "customer", 6, 8),
    Node("Plug", "charger", 6, 0, power_kw=150, vehicles=("small",)),
)
SMALL = {"name": "small", "battery_kwh": 40}


def built(*types, nodes=NODES, **settings):
    return build_problem(Instance("day", nodes), Settings(fleet={"types": types}, **settings))


@pytest.mark.parametrize(
    ("departure", "due", "longest"), [("free", 1320, 240), ("opening", 600, math.inf)]
)
def test_the_longest_duration_counts_from_the_departure(departure, due, longest):
    problem = built(time={"departure": departure, "max_duration_minutes": 240}).only_type
    assert (problem.sites[0].due, problem.max_duration) == (due, longest)
    assert problem.departure_matters == (departure == "free")


def test_a_type_takes_what_it_does_not_give_from_the_other_settings():
    large = {"name": "large", "count": 2, "vehicle": {"capacity_kg": 900}, "fixed_cost": 80}
    common = {"vehicle": {"battery_kwh": 70, "capacity_kg": 500}, "costs": {"per_vehicle": 50}}
    small, large = built(SMALL, large, **common).types
    figures = [
        (
            each.count,
            each.problem.capacity,
            each.problem.battery.capacity,
            each.problem.prices.vehicle,
        )
        for each in (small, large)
    ]
    assert figures == [(None, 500, 40, 50), (2, 900, 70, 80)]


@pytest.mark.parametrize(
    "shift", ["08:00-14:00", ["08:00", 840], {"start": 480, "end": "14:00"}], ids=str
)
def test_a_type_has_its_home_its_shift_and_its_duty(shift):
    problem = built(SMALL | {"depot": "port", "shift": shift, "max_duration_minutes": 200})
    own = problem.types[0].problem
    assert (own.home, own.sites[1].ready, own.sites[1].due, own.max_duration) == (1, 480, 840, 200)
    assert problem.sites[1].ready == 300


def test_a_night_shift_ends_on_the_next_day():
    nodes = (Node("Yard", "depot", 0, 0), NODES[3])
    depot = built(SMALL | {"shift": "22:00-06:00"}, nodes=nodes).types[0].problem.sites[0]
    assert (depot.ready, depot.due) == (1320, 1800)


@pytest.mark.parametrize("own", [{"battery_kwh": None}, {"battery_kwh": 0}, {"fuel_per_km": 0.2}])
def test_a_type_without_a_battery_pays_fuel_and_carbon_by_the_km(own):
    problem = built(
        SMALL,
        {"name": "diesel", **own},
        objective="cost",
        vehicle={"battery_kwh": 70, "min_charge": 0.1},
        energy={"kg_co2_per_km": 0.25, "kg_co2_per_kwh": 0.4},
        costs={"per_km": 0.1, "fuel_per_km": 0.2, "per_kg_co2": 2},
    )
    small, diesel = (each.problem for each in problem.priced_by_objective().types)
    assert (small.prices.km, diesel.prices.km) == (0.1, pytest.approx(0.1 + 0.2 + 2 * 0.25))
    assert not diesel.battery.limited
    assert not diesel.kwh.any()
    assert not any(site.technologies for site in diesel.sites)


def test_equal_matrices_are_one_array():
    thirsty = {"name": "thirsty", "battery_kwh": 80, "kwh_per_km": 0.4}
    problem = built(SMALL, thirsty, vehicle={"speed_kmh": 40}, energy={"kwh_per_km": 0.2})
    small, thirsty = (each.problem for each in problem.types)
    assert small.km is thirsty.km is problem.km
    assert small.minutes is thirsty.minutes
    assert (small.kwh[0, 2], thirsty.kwh[0, 2]) == (1, 2)


def test_a_stop_allows_only_the_types_that_it_names():
    small, large = built(SMALL, {"name": "large", "battery_kwh": 80}).types
    assert (small.barred, large.barred) == (set(), {2})
    assert [bool(each.problem.sites[4].technologies) for each in (small, large)] == [True, False]


def test_a_depot_in_the_middle_of_a_route_is_its_charger():
    problem = built(SMALL).only_type
    assert problem.sites_of(["Yard", "Farm", "Yard", "Port", "?", "Yard"]) == [0, 3, 5, 1, None, 0]
    assert problem.km[0, 5] == 0
    assert problem.technologies[problem.sites[5].technologies[0]].minutes_per_kwh == 1.2


def test_written_settings_keep_a_type_apart_from_the_defaults():
    given = Settings(fleet={"types": [{"name": "a"}, {"name": "b", "battery_kwh": None}]})
    again = Settings.model_validate(given.model_dump(mode="json"))
    assert [each.own("vehicle") for each in again.fleet.types] == [{}, {"battery_kwh": None}]


@pytest.mark.parametrize(
    ("kind", "message"),
    [
        (SMALL | {"depot": "Farm"}, "type 'small': its depot 'Farm' is none of the depots"),
        (SMALL | {"depot": "Yard", "shift": [0, 330]}, "Yard is closed during the whole shift"),
        (SMALL | {"fuel_per_km": 1}, "have no meaning with a battery"),
        (SMALL | {"count": 0}, "the fleet is empty"),
        (SMALL | {"min_charge": 1}, "type 'small': vehicle.min_charge must be below"),
        ({"name": "van"}, "stop Zone allows the vehicle type 'SMALL', which is not in"),
    ],
)
def test_a_fleet_without_meaning_is_refused(kind, message):
    with pytest.raises(InputError, match=message):
        built(kind)


def test_no_half_open_route_leaves_before_its_shift():
    nodes = (Node("Early", "depot", 1, 1, due=30), Node("Yard", "depot", 0, 0), NODES[3])
    with pytest.raises(InputError, match="depot Early is closed during the whole shift"):
        built(SMALL | {"shift_start": 60}, nodes=nodes, depots={"routes": "half-open"})


def test_a_tolerance_moves_every_hard_limit_of_time():
    problem = built(SMALL | {"max_duration_minutes": 200}).only_type.with_tolerance(0.5)
    assert (problem.sites[0].due, problem.max_duration) == (1320.5, 200.5)
