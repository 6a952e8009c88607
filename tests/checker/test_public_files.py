"""The model and the checker on the public instances and the plans published for them."""

from functools import cache
from itertools import product

import pytest

from evrp_cli.building import build_problem
from evrp_cli.checker import check_plan
from evrp_cli.configuration import layer_from, resolve_settings
from evrp_cli.diagnosis import find_obstacles
from evrp_cli.formats.instances import read_instance
from evrp_cli.formats.plans import read_plan

instance_at = cache(read_instance)


def problem_at(path, layer):
    return build_problem(instance_at(path), resolve_settings(instance_at(path), layer))


@pytest.fixture(scope="module", params=["schneider", "solomon"])
def published(request, public_data):
    """The 56 problems of a family, each with its published plan."""
    folder = public_data / "benchmarks" / request.param
    if request.param == "schneider":
        paths = [(folder / p.name, p) for p in (public_data / "reference/plans-partial").iterdir()]
        layer = {"replenishment.recharge": "partial"}
    else:
        paths = [(plan.with_suffix(".txt"), plan) for plan in folder.glob("*.sol")]
        layer = {"rounding": "dimacs"}
    assert len(paths) == 56
    return [
        (problem_at(path, layer), read_plan(plan, instance_at(path)))
        for path, plan in sorted(paths)
    ]


def test_published_plans_are_accepted_with_their_distances(published):
    for problem, plan in published:
        verdict = check_plan(problem, plan)
        assert verdict.violations == [], problem.name
        assert verdict.plan.distance == pytest.approx(plan.distance, abs=0.001)


def first_customer(route):
    return next(stop for stop in route.stops[1:] if not stop.id.startswith("S"))


def drop_a_customer(plan):
    plan.routes[0].stops.remove(first_customer(plan.routes[0]))


def repeat_a_customer(plan):
    plan.routes[1].stops.insert(1, first_customer(plan.routes[0]))


def join_all_routes(plan):
    while len(plan.routes) > 1:
        plan.routes[0].stops[-1:] = plan.routes.pop().stops[1:]


def reverse_the_routes(plan):
    for route in plan.routes:
        route.stops.reverse()


def misname_a_stop(plan):
    plan.routes[0].stops[1].id = "nowhere"


def never_return(plan):
    plan.routes[0].stops.pop()


def understate_the_distance(plan):
    plan.distance -= 0.1


@pytest.mark.parametrize(
    ("damage", "kind"),
    [
        (drop_a_customer, "unserved"),
        (repeat_a_customer, "repeated"),
        (join_all_routes, "load"),
        (reverse_the_routes, "time"),
        (misname_a_stop, "unknown"),
        (never_return, "depot"),
        (understate_the_distance, "figure"),
    ],
)
def test_damage_to_a_published_plan_is_named(published, damage, kind):
    for problem, plan in published[::14]:
        damaged = plan.model_copy(deep=True)
        damage(damaged)
        assert kind in {v.kind for v in check_plan(problem, damaged).violations}, problem.name


@pytest.mark.parametrize("published", ["schneider"], indirect=True)
def test_a_published_plan_strands_without_its_stations(published):
    for problem, plan in published[:17]:
        damaged = plan.model_copy(deep=True)
        for route in damaged.routes:
            route.stops = [stop for stop in route.stops if not stop.id.startswith("S")]
        assert "battery" in {v.kind for v in check_plan(problem, damaged).violations}


def schneider_files(public_data):
    paths = sorted((public_data / "benchmarks/schneider").iterdir())
    assert len(paths) == 92
    return paths


@pytest.mark.parametrize(
    ("model", "mode"),
    list(product(["linear", "load-speed", "driving-cycle"], ["charge", "swap", "hybrid"])),
)
def test_every_model_and_mode_leaves_every_schneider_customer_servable(public_data, model, mode):
    layer = {"energy.model": model, "replenishment.mode": mode}
    for path in schneider_files(public_data):
        assert find_obstacles(problem_at(path, layer)) == [], path.name


@pytest.mark.parametrize("preset", ["fan-2023", "ding-2022", "li-2020", "duan-2023"])
def test_every_preset_leaves_every_schneider_customer_servable(public_data, preset):
    layer = layer_from(preset)
    for path in schneider_files(public_data):
        assert find_obstacles(problem_at(path, layer)) == [], path.name
