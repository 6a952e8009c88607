"""The piecewise evaluator on routes that are too long for brute force."""

import json
import math
import random

import numpy as np
import pytest
from frvcpy.solver import Solver

from benchmarks.curves import frvcpy_instance, with_depot_charger
from evrp_cli.algorithms.monitor import Monitor
from evrp_cli.algorithms.sisr.search import search
from evrp_cli.building import build_problem
from evrp_cli.engine.evaluators.general.evaluator import GeneralEvaluator
from evrp_cli.engine.evaluators.piecewise import PiecewiseEvaluator
from evrp_cli.families.generate import GeneratorSettings, generate
from evrp_cli.question import settings_for
from tests.oracle.asking import cost_of, longest_row_of_stations, station_visits, verify_tour

CURVES = {
    "fast": ((0, 0), (15000, 0.35), (18000, 0.5), (20000, 0.75)),
    "normal": ((0, 0), (12000, 0.7), (17000, 1.1), (20000, 1.6)),
    "slow": ((0, 0), (16000, 1.9), (20000, 2.9)),
}


def write_instance(path, draw):
    """15 customers and 6 stations in a square of 110 km, for a van with a range of 100."""

    def node(number, kind, more=""):
        x, y = (draw.uniform(0, 110), draw.uniform(0, 110)) if number else (55, 55)
        return f'<node id="{number}" type="{kind}"><cx>{x}</cx><cy>{y}</cy>{more}</node>'

    nodes = [node(0, 0), *(node(number, 1) for number in range(1, 16))]
    for number, name in enumerate([*CURVES] * 2, 16):
        nodes.append(node(number, 2, f"<custom><cs_type>{name}</cs_type></custom>"))
    point = "<breakpoint><battery_level>{}</battery_level><charging_time>{}</charging_time>"
    functions = "".join(
        f'<function cs_type="{name}">'
        + "".join(point.format(*each) + "</breakpoint>" for each in points)
        + "</function>"
        for name, points in CURVES.items()
    )
    requests = "".join(
        f'<request id="{n}" node="{n}"><service_time>0.25</service_time></request>'
        for n in range(1, 16)
    )
    path.write_text(
        f"<instance><info><name>drawn</name></info><network><nodes>{''.join(nodes)}</nodes>"
        '<euclidean/><decimals>14</decimals></network><fleet><vehicle_profile type="0">'
        "<departure_node>0</departure_node><arrival_node>0</arrival_node>"
        "<max_travel_time>11</max_travel_time><speed_factor>50</speed_factor><custom>"
        "<consumption_rate>200</consumption_rate><battery_capacity>20000</battery_capacity>"
        f"<charging_functions>{functions}</charging_functions></custom></vehicle_profile></fleet>"
        f"<requests>{requests}</requests></instance>"
    )


def test_drawn_routes_take_as_long_as_frvcpy_says(tmp_path):
    draw, path = random.Random(3), tmp_path / "drawn.xml"
    write_instance(path, draw)
    problem, theirs = with_depot_charger(path), frvcpy_instance(path)
    evaluator, rows, infeasible = PiecewiseEvaluator(problem), [], 0
    for _ in range(120):
        order = draw.sample(range(1, 16), draw.randint(1, 5))
        hours, _ = Solver(theirs, [0, *order, 0], theirs["max_q"]).solve()
        tour = evaluator.tour([problem.index[str(each)] for each in order])
        if tour is None:
            assert hours == math.inf, order
            infeasible += 1
        else:
            assert tour.objective + 0.25 * len(order) == pytest.approx(hours, abs=1e-5), order
            rows.append(longest_row_of_stations(tour))
    assert min(infeasible, rows.count(1), rows.count(2)) >= 5


def test_the_published_routes_have_their_durations(public_data):
    problem = with_depot_charger(public_data / "benchmarks/montoya/tc0c40s8cf0.zip")
    evaluator = PiecewiseEvaluator(problem)
    listed = json.loads((public_data / "reference/montoya-routes.json").read_text())
    assert len(listed) == 133
    for name, each in listed.items():
        order = [problem.index[str(stop)] for stop in each["route"][1:-1]]
        hours = evaluator.tour(order).objective + 0.5 * len(order)
        assert hours == pytest.approx(each["obj"], abs=1e-6), name


@pytest.mark.parametrize(
    "given",
    [
        {},
        {"energy.kwh_per_km_kg": 0.0001},
        {"recharge": "full"},
        {"costs.per_duty_minute": 0.3, "time.max_duration_minutes": 480},
        {"replenishment.max_charges": 1, "depots.routes": "open"},
    ],
    ids=str,
)
def test_a_road_day_costs_what_the_checker_and_the_general_evaluator_say(given):
    """The search's costs, which come from cached labels, are also those of tours that exist."""
    day = generate(GeneratorSettings(roads=True, customers=60, seed=2))
    settings = settings_for(day, None, None, given)
    fleet = build_problem(day, settings).priced_by_objective()
    problem = fleet.only_type
    solution = search(fleet, [PiecewiseEvaluator(problem)], settings, Monitor(None, 300))
    ours, general, excess = PiecewiseEvaluator(problem), GeneralEvaluator(problem), []
    for tour in solution.tours:
        verify_tour(problem, tour)
        order = [visit.site for visit in tour.visits if visit.site in problem.customers]
        assert tour.objective <= cost_of(ours, order) + 1e-6
        excess.append(tour.objective / general.tour(order).objective - 1)
    assert sum(map(station_visits, solution.tours)) >= 1
    assert np.max(excess) < 1e-3
