"""Both methods on plans worked out by hand, and under every kind of setting."""

import json
import math
import random
from itertools import pairwise, product

import pytest

from evrp_cli.algorithms.two_phase.clustering import moves
from evrp_cli.checker.two_echelon import check_two_echelons
from evrp_cli.engine.evaluators.two_echelon import RoundEvaluator
from evrp_cli.errors import InfeasibleError, InputError
from evrp_cli.families.generate import GeneratorSettings, generate
from evrp_cli.model.plan import Plan
from evrp_cli.solving import check_instance, solve_instance
from tests.town import (
    customer,
    network_of,
    schneider,
    settings_for,
    town,
    trip,
    truck,
)

METHODS = ("sisr", "two-phase")
TIMINGS = ("as-published", "synchronised")


def solve(instance, algorithm="sisr", given=None, **rules):
    """The plan, which must also pass a check of all that it states."""
    budget = {"algorithm": algorithm, "iterations": 400 if algorithm == "sisr" else 4}
    rules.setdefault("subproblems", "sisr")
    settings = settings_for(instance, budget | (given or {}), **rules)
    plan = solve_instance(instance, settings)
    violations = check_instance(instance, settings, plan).violations
    assert [each.stop for each in violations] == plan.unserved
    return plan


def van_routes(plan):
    return [route for route in plan.routes if route.vehicle_type == "ev"]


@pytest.mark.parametrize(("algorithm", "timing"), list(product(METHODS, TIMINGS)))
def test_the_town_gets_its_shortest_plan(algorithm, timing):
    """One van serves a1 and a2, and takes just the 10 kWh that it lacks."""
    plan = solve(town(), algorithm, timing=timing)
    assert plan.distance == pytest.approx(210)
    assert (plan.totals["evs"], plan.totals["kwh_bought"], plan.outliers) == (2, 10, ["far"])
    assert timing == "as-published" or plan.totals["undrivable_trips"] == 0


def test_the_milp_routes_the_subproblems_of_a_small_instance(monkeypatch):
    """And `auto` never calls the heuristic there."""
    monkeypatch.setattr("evrp_cli.algorithms.sisr.search.solve", None)
    assert solve(town(), "two-phase", subproblems="auto").distance == pytest.approx(210)


@pytest.mark.parametrize("algorithm", METHODS)
@pytest.mark.parametrize(
    ("given", "evs", "kwh_bought"),
    [
        # The van can be back from a1 at 30, and must leave for a2 at 200.
        ({"replenishment.minutes_per_kwh": 17}, 2, 10),
        ({"replenishment.minutes_per_kwh": 17.1}, 3, 0),
        ({"replenishment.recharge": "full"}, 2, 20),
        ({"replenishment.minutes_per_kwh": 99, "replenishment.mode": "hybrid"}, 3, 0),
        ({"replenishment.mode": "swap", "replenishment.swap_minutes": 170}, 2, 20),
        ({"two_echelon.dispatch_times": 1}, 3, 0),
    ],
)
def test_a_van_runs_again_if_it_can_be_ready(algorithm, given, evs, kwh_bought):
    """The charger's speed, filling, swapping and the dispatch times each decide that."""
    totals = solve(town(), algorithm, given).totals
    assert (totals["evs"], totals["kwh_bought"]) == (evs, kwh_bought)


@pytest.mark.parametrize("algorithm", METHODS)
def test_a_big_customer_that_outweighs_a_truck_is_cut_into_whole_trips(algorithm):
    """Three parcels of 40 kg leave A together, and a truck holds 50: so does a trip, then."""
    instance = town(*(customer(f"c{y}", 35, y, kg=40) for y in (-1, 0, 1)))
    plan = solve(instance, algorithm, truck_capacity_kg=50)
    assert [plan.totals[name] for name in ("big_customers", "cvs", "trips")] == [3, 3, 3]


@pytest.mark.parametrize("algorithm", METHODS)
def test_trips_that_leave_together_share_a_stop_unless_told_not_to(algorithm):
    """Both parcels are due at A by 50 - 14 - 5 = 31, and a truck is there at 30."""
    instance = town(customer("up", 30, 14, due=50), customer("down", 30, -14, due=50))
    for shared, trucks in ((True, 1), (False, 2)):
        plan = solve(instance, algorithm, unloading_minutes=5, shared_stops=shared)
        assert (plan.totals["big_customers"], plan.totals["cvs"]) == (trucks, trucks)


def two_sided_town():
    """A at (30, 0) is nearest to all three. B at (30, 20) can serve all but `south`."""
    customers = [customer("north", 30, 9), customer("east", 41, 9.5), customer("south", 30, -14)]
    return town(*customers, B={"x": 30, "y": 20})


def test_algorithm_1_lists_the_least_regret_first_then_longer_runs():
    """`east` is 0.67 km farther from B than from A, and `north` 2 km."""
    network = network_of(two_sided_town(), {"vehicle.battery_kwh": 32})
    assert [network.ids(move) for move in moves(network)] == [
        ["east"],
        ["north"],
        ["east", "north"],
    ]


def test_algorithm_1_keeps_a_move_that_shortens_the_whole():
    """B is 1 km nearer to the customer than A, but 9 km farther from the central depot."""
    instance = town(customer("c", 35, 0), B={"x": 39, "y": 0})
    assert solve(instance, "two-phase", {"iterations": 1}).distance == pytest.approx(78 + 8)
    assert solve(instance, "two-phase").distance == pytest.approx(60 + 10)


@pytest.mark.parametrize("algorithm", METHODS)
@pytest.mark.parametrize("limit", [{"handling_capacity_kg": 20}, {"max_evs_per_depot": 2}])
def test_a_depots_limit_sends_customers_elsewhere(algorithm, limit):
    """No trip can serve two of them, and all leave at once."""
    given = {"vehicle.battery_kwh": 32, "two_echelon.dispatch_times": 1}
    depots = [route.stops[0].id for route in van_routes(solve(two_sided_town(), algorithm, given))]
    assert depots == ["A", "A", "A"]
    plan = solve(two_sided_town(), algorithm, given, **limit)
    assert plan.feasible
    assert "B" in [route.stops[0].id for route in van_routes(plan)]


@pytest.mark.parametrize("algorithm", METHODS)
@pytest.mark.parametrize(("kg", "unserved"), [(25, ["a1"]), (5, ["a1", "a2", "b1"])])
def test_limits_that_cannot_be_met_give_a_partial_plan(algorithm, kg, unserved):
    """It names who is left out."""
    plan = solve(town(), algorithm, handling_capacity_kg=kg)
    assert (plan.feasible, plan.unserved) == (False, unserved)


@pytest.mark.parametrize("algorithm", METHODS)
def test_one_echelon_may_be_all_that_is_needed(algorithm):
    """Only an outlier; then nobody at all who can be served."""
    assert solve(town(customer("far", -30, 0)), algorithm).distance == 60
    assert solve(town(customer("c", 35, 0)), algorithm, handling_capacity_kg=1).routes == []


def test_an_outlier_that_no_truck_can_serve_is_named():
    """It is 30 minutes away."""
    with pytest.raises(InfeasibleError, match=r"far .* 10 min after its window closes"):
        solve(town(far={"due": 20}))


def test_a_one_echelon_algorithm_is_refused():
    """With the names of those that serve."""
    with pytest.raises(InputError, match="sisr or two-phase"):
        solve(town(), "ga")


def generated(seed, customers=25):
    return generate(GeneratorSettings(customers=customers, stations=8, seed=seed))


@pytest.mark.parametrize(("algorithm", "timing"), list(product(METHODS, TIMINGS)))
@pytest.mark.parametrize(
    "given",
    [
        {"energy.model": "load-speed", "replenishment.mode": "swap"},
        {"energy.model": "driving-cycle", "replenishment.mode": "hybrid"},
        {"vehicle.min_charge": 0.1, "vehicle.start_charge": 0.8, "rounding": "round"},
        {"two_echelon.dispatch_times": 16, "two_echelon.max_evs_per_depot": 3},
        {"two_echelon.handling_capacity_kg": 150, "time.windows": "none"},
    ],
    ids=lambda given: next(iter(given)),
)
def test_other_models_give_checked_plans(algorithm, timing, given):
    """On a generated instance."""
    plan = solve(generated(1), algorithm, given, timing=timing)
    assert plan.feasible
    assert plan.totals["trips"] > 1


def cuts_of(network, order):
    """Every plan of one truck that keeps this order, with vans that leave as early as they may."""
    names, outliers = network.ids(order), network.ids(network.outliers)
    for marks in product((False, True), repeat=len(order) - 1):
        edges = [0, *(at for at, cut in enumerate(marks, 1) if cut), len(order)]
        pieces = [names[start:end] for start, end in pairwise(edges)]
        for depots in product(network.ids(network.depots), repeat=len(pieces)):
            stops, trips = [], []
            for depot, piece in zip(depots, pieces, strict=True):
                if len(piece) == 1 and piece[0] in outliers:
                    stops.append(piece[0])
                    continue
                if not stops or stops[-1][:1] != [depot]:
                    stops.append([depot])
                stops[-1] += piece
                trips.append((len(stops), depot, piece))
            plan = Plan(routes=[truck("CV", *stops)])
            driven = check_two_echelons(network, plan).plan.routes[0].stops
            for at, depot, piece in trips:
                leave = driven[at].departure if network.synchronised else 0
                plan.routes.append(trip(None, depot, leave, *piece))
            yield plan


def random_town(seed):
    """Four customers around A and B, in the order of their windows."""
    draw = random.Random(seed).uniform
    openings = sorted(draw(55, 95) for _ in range(4))
    customers = (
        customer(f"c{at}", draw(20, 42), draw(-2, 16), draw(5, 25), ready, ready + draw(5, 25))
        for at, ready in enumerate(openings)
    )
    return town(*customers, B={"x": 30, "y": 14})


def test_the_kernel_finds_the_best_cut_that_the_checker_accepts():
    """Against all ways to cut an order into trips and to choose their depots."""
    given = {"energy.kwh_per_km_kg": 0.004, "vehicle.battery_kwh": 31}
    found = {timing: [] for timing in TIMINGS}
    # Goods are at A by 50. A van that waits for them cannot serve `any` before `soon`.
    hurried = town(customer("any", 35, 0), customer("soon", 36, 0, due=60))
    for instance, timing in product([hurried, *map(random_town, range(5))], TIMINGS):
        network = network_of(instance, given, timing=timing, unloading_minutes=20)
        verdicts = (
            check_two_echelons(network, plan) for plan in cuts_of(network, network.customers)
        )
        best = min((each.plan.distance for each in verdicts if each.feasible), default=math.inf)
        tour = RoundEvaluator(network, network.eligible).tour(network.customers)
        assert (tour.objective if tour else math.inf) == pytest.approx(best)
        found[timing].append(best)
    assert [found[timing][0] for timing in TIMINGS] == [60 + 12, 60 + 10 + 12]


def test_a_seed_gives_the_same_plan():
    """Also where limits make the search run in stages."""
    first, second = (solve(generated(2), max_evs_per_depot=2) for _ in range(2))
    assert first.routes == second.routes


def test_the_default_search_beats_the_published_distance_and_the_papers_method(public_data):
    """Table 6's first row is 1659.48."""
    instance = schneider(public_data, "c101_21")
    ours = solve(instance, given={"iterations": 5000}).distance
    assert ours < 1659.48
    assert ours < solve(instance, "two-phase").distance


def test_the_commands_solve_check_and_plot(evrp, tmp_path):
    """And `check` rejects the stored plan once a truck's parcels are taken from it."""
    arguments = ("--config", "ding-mixed-fleet", "--iterations", 200, "--out", "plan.json")
    assert evrp("solve", "demo-100", *arguments, "--plot", "map.png").returncode == 0
    assert (tmp_path / "map.png").stat().st_size > 0
    assert evrp("check", "demo-100", "plan.json").returncode == 0
    plan = json.loads((tmp_path / "plan.json").read_text())
    assert {route["vehicle_type"] for route in plan["routes"]} == {"cv", "ev"}
    next(s for route in plan["routes"] for s in route["stops"] if s.get("parcels"))["parcels"].pop()
    (tmp_path / "plan.json").write_text(json.dumps(plan))
    damaged = evrp("check", "demo-100", "plan.json")
    assert damaged.returncode == 1
    assert "never brought here" in damaged.stdout
