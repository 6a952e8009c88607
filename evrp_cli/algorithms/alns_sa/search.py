"""Adaptive large neighbourhood search with annealing (duan-2023, section 4)."""

import math

import numpy as np

from evrp_cli.algorithms.alns_sa import AlnsSa
from evrp_cli.algorithms.alns_sa.iterations import FIRST_INSERTION, construct, iterate
from evrp_cli.algorithms.alns_sa.removal import STATION
from evrp_cli.algorithms.alns_sa.state import State
from evrp_cli.algorithms.baselines.coding import OBJECTIVE, SEPARATOR
from evrp_cli.algorithms.baselines.search import Search
from evrp_cli.algorithms.monitor import Monitor
from evrp_cli.engine.compiling.jit import kernel_matrix, record_of, records
from evrp_cli.engine.evaluators.station_rule.tables import (
    RuleTables,
    places_by_gene,
    trip_and_trace,
)
from evrp_cli.model.fleet import FleetProblem
from evrp_cli.model.settings import Settings
from evrp_cli.model.solution import Solution

_ITERATIONS_PER_CALL = 100


def empty_state(search: Search, method: AlnsSa) -> State:
    """A state with no route yet."""
    problem, length = search.problem, len(search.coding.best_genes)
    customers, rule = len(problem.customers), search.evaluator.tables
    values = {
        **method.model_dump(exclude={"stations", "vehicles"}),
        "first_customer": problem.customers.start,
        "first_stop": problem.customers.stop,
        "open_routes": problem.shape == "open",
        # Our evaluator leaves no stop or technology to remove.
        "removals": FIRST_INSERTION if isinstance(rule, RuleTables) else STATION,
        "removed_customers": min(method.removed_customers, customers),
        # Stops leave room for a separator after every customer.
        "longest_plan": length - 2 * customers - 4,
        "iteration": 0,
        "removed": 0,
        "cost": math.inf,
    }
    control = record_of(values)
    operators = records(FIRST_INSERTION + 2, weight=float, score=float, uses=np.int64)
    operators.weight = 1.0
    current, candidate, spare = np.full((3, length), SEPARATOR, np.int32)
    return State(
        control,
        operators,
        places_by_gene(problem),
        kernel_matrix(problem.km),
        current,
        candidate,
        spare,
        np.zeros(customers, np.int32),
        np.zeros(len(search.coding.memo), np.uint64),
        search.coding.random,
        *((rule.trip, rule.trace) if isinstance(rule, RuleTables) else trip_and_trace(0)),
    )


def build_start(search: Search, state: State) -> None:
    """Route the customers, in order of their distance from the depot."""
    given = [gene for order in search.given for gene in (*order, SEPARATOR)]
    state.candidate[: len(given)] = given
    customers = np.setdiff1d(search.problem.customers, given)
    km_from_depot = state.km[state.places.depot[customers], customers]
    state.removed[: len(customers)] = customers[np.argsort(km_from_depot, kind="stable")]
    state.control[0].removed = len(customers)
    construct(search.tables, search.coding, state, search.vehicles - len(search.given))
    if search.watch.over:
        # The plan counts only with a cost for every route, and some may have been forgotten.
        search.watch.set(math.inf)
        search.judge(state.current[None])


def start_temperature(objective: float, method: AlnsSa) -> float:
    """The temperature at which a plan worse by `start_worsening` is accepted half of the time."""
    return method.start_worsening * objective / math.log(2)


def solve(problem: FleetProblem, settings: Settings, monitor: Monitor) -> Solution:
    """An iteration is one removal and one insertion."""
    method = settings.of(AlnsSa)
    search = Search(problem.only_type, method, settings.seed, monitor)
    tables, coding, state = search.tables, search.coding, empty_state(search, method)
    coding.rules[0].cuts = False
    # Compile before the clock starts.
    construct(tables, coding, state, 0)
    iterate(tables, coding, state, 0, 0.0, 1.0)
    search.judge(state.current[None][:0])
    monitor.start(method.temperature_steps)
    build_start(search, state)
    search.count(0)
    hottest = start_temperature(float(coding.best[OBJECTIVE]), method)
    cooling = method.cooling ** (method.temperature_steps / (monitor.iteration_limit or math.inf))
    while search.running():
        temperature = hottest * method.cooling ** (method.temperature_steps * monitor.progress)
        wanted = monitor.allowance(_ITERATIONS_PER_CALL)
        search.count(iterate(tables, coding, state, wanted, temperature, cooling))
    return search.solution()
