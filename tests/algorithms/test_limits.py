"""A search ends at its limit, or at Ctrl-C, with a plan. The clock here counts work."""

from types import SimpleNamespace

import pytest

from evrp_cli.algorithms import monitor as clocked
from evrp_cli.algorithms import watch
from evrp_cli.algorithms.monitor import Monitor
from evrp_cli.algorithms.sisr import search as sisr
from evrp_cli.algorithms.sisr.construction import construct
from evrp_cli.algorithms.sisr.controller import Controller
from evrp_cli.building import build_problem
from evrp_cli.configuration import resolve_settings
from evrp_cli.engine.evaluators.choice import evaluators_for
from evrp_cli.engine.evaluators.general.evaluator import GeneralEvaluator
from evrp_cli.families.generate import GeneratorSettings, generate
from evrp_cli.model.settings import Settings
from evrp_cli.solving import check_instance, solve_instance
from tests import town

ALGORITHMS = ("sisr", "sa", "ga", "age-hn", "pso", "alns-sa")
WORK_PER_SECOND = 1_500_000
# Long routes under traffic and duty pay, on which every insertion is slow to price.
DAY = generate(
    GeneratorSettings(customers=200, capacity_kg=1000, horizon_minutes=1200, window_minutes=300)
)
SLOW = {
    "replenishment.recharge": "partial",
    "objective": "cost",
    "costs.per_duty_minute": 0.5,
    "traffic.profile": [["00:00", 70], ["02:00", 60], ["04:00", 80]],
}


def use_clock(monkeypatch, now):
    monkeypatch.setattr(clocked, "time", SimpleNamespace(perf_counter=now))


@pytest.fixture
def work_clock(monkeypatch):
    counters, make = [], GeneralEvaluator.__init__

    def counted(self, problem):
        make(self, problem)
        counters.append(self.tables.work)

    monkeypatch.setattr(GeneralEvaluator, "__init__", counted)
    monkeypatch.setattr(watch, "_WORK_BETWEEN_LOOKS", WORK_PER_SECOND // 50)
    use_clock(monkeypatch, lambda: sum(int(each[0]) for each in counters) / WORK_PER_SECOND)


def solved(given, **calls):
    return solve_instance(DAY, resolve_settings(DAY, SLOW | given), **calls)


@pytest.mark.parametrize("algorithm", ["sisr", "alns-sa"])
def test_a_count_of_iterations_never_cuts_the_first_plan_short(work_clock, algorithm):
    """So the day is long enough for the tests below."""
    assert solved({"algorithm": algorithm, "iterations": 1}).search.seconds > 3


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_the_limit_ends_the_first_plan_and_leaves_it_complete(work_clock, algorithm):
    plan = solved({"algorithm": algorithm, "time_limit": 0.5})
    assert plan.feasible
    assert 0.5 <= plan.search.seconds < 1.5


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_so_does_ctrl_c(work_clock, algorithm):
    plan = solved({"algorithm": algorithm, "iterations": 10**6}, stop_requested=lambda: True)
    assert plan.feasible
    assert plan.search.interrupted
    assert plan.search.seconds < 1


def test_a_hasty_plan_shares_vehicles_and_keeps_to_their_counts(work_clock):
    types = [{"name": "small", "capacity_kg": 400, "count": 3}, {"name": "large"}]
    plan = solved({"time_limit": 2, "fleet.types": types})
    assert plan.feasible
    assert plan.vehicles < 60


def test_an_error_in_a_look_at_the_clock_leaves_the_kernel(work_clock):
    """Such as the KeyboardInterrupt of a program that calls `solve`."""

    def interrupt():
        raise KeyboardInterrupt

    problem = build_problem(DAY, resolve_settings(DAY, SLOW))
    control = Controller(
        problem, evaluators_for(problem), Settings(), Monitor(stop_requested=interrupt)
    )
    with pytest.raises(KeyboardInterrupt):
        construct(control)
    assert control.plan.unserved == len(problem.customers)


def test_a_search_that_had_to_come_first_counts_on_the_clock(monkeypatch):
    use_clock(monkeypatch, lambda: 100.0)
    problem = build_problem(DAY, resolve_settings(DAY))
    monitor = Monitor(time_limit=2, head_start=2)
    assert not sisr.solve(problem, Settings(), monitor).unserved
    assert monitor.seconds == 2


@pytest.fixture
def racing_clock(monkeypatch):
    """Every look at it takes a second."""
    seconds = iter(range(10**9))
    use_clock(monkeypatch, lambda: float(next(seconds)))


@pytest.mark.parametrize(
    ("algorithm", "subproblems"), [("sisr", "sisr"), ("two-phase", "sisr"), ("two-phase", "milp")]
)
def test_two_echelons_have_a_plan_with_no_time_at_all(
    racing_clock, monkeypatch, algorithm, subproblems
):
    """A subproblem that spent its iterations would never end."""
    monkeypatch.setattr("evrp_cli.algorithms.two_phase.clustering._compile", lambda _: None)
    given = {"algorithm": algorithm, "time_limit": 0.01}
    rules = {"subproblems": subproblems, "subproblem_iterations": 10**9}
    assert solve_instance(town.town(), town.settings_for(town.town(), given, **rules)).feasible


@pytest.mark.parametrize("algorithm", ["sisr", "two-phase"])
@pytest.mark.parametrize("limit", [{"handling_capacity_kg": 20}, {"max_evs_per_depot": 2}])
def test_a_draft_that_there_is_no_time_to_mend_is_trimmed(racing_clock, algorithm, limit):
    """All three customers go to one depot, which can serve two."""
    places = {"north": (30, 9), "east": (41, 9.5), "south": (30, -14)}
    customers = [town.customer(name, *place) for name, place in places.items()]
    instance = town.town(*customers, B={"x": 30, "y": 20})
    given = {"vehicle.battery_kwh": 32, "two_echelon.dispatch_times": 1, "time_limit": 0.01}
    settings = town.settings_for(instance, given | {"algorithm": algorithm}, **limit)
    plan = solve_instance(instance, settings)
    assert len(plan.unserved) == 1
    assert [each.kind for each in check_instance(instance, settings, plan).violations] == [
        "unserved"
    ]


def test_pricing_customers_alone_is_on_the_clock_and_compiling_is_not(monkeypatch):
    now = [0.0]
    use_clock(monkeypatch, lambda: now[0])
    monitor, loading, compiling = Monitor(time_limit=1.0), 0.15, 30.0
    steps = [loading, 0.1, compiling, 0.1, 0.1]
    for customer in monitor.on_the_clock(range(len(steps))):
        now[0] += steps[customer]
    monitor.start()
    assert monitor.seconds == pytest.approx(0.3)
