"""From an instance and its settings to a checked plan, and from a plan to a verdict."""

import threading
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor, as_completed
from contextlib import suppress
from functools import partial

from evrp_cli.algorithms import find_algorithm
from evrp_cli.algorithms.monitor import Monitor
from evrp_cli.checker import Verdict, check_plan, verify_solution
from evrp_cli.checker.obstacles import find_obstacles
from evrp_cli.configuration.stored import model_changes, stored_settings
from evrp_cli.errors import InfeasibleError, InputError
from evrp_cli.formats.matrices import with_road_matrices
from evrp_cli.model.instance import Instance
from evrp_cli.model.plan import Plan, SearchRecord
from evrp_cli.model.problem import Problem
from evrp_cli.model.settings import Settings
from evrp_cli.replaying import decisions_of, rebuild
from evrp_cli.resolve import build_problem

MAX_JOBS = 256

Search = Callable[[Settings, Monitor], Plan]


def solve_instance(
    instance: Instance,
    settings: Settings,
    *,
    on_advance: Callable[[Monitor], None] | None = None,
    stop_requested: Callable[[], bool] | None = None,
    initial: Plan | None = None,
) -> Plan:
    """The best checked plan of `settings.jobs` seeds; not feasible if it leaves anyone unserved.

    With several jobs, each calls the two functions from its own thread.
    """
    if settings.jobs > MAX_JOBS:
        raise InputError(f"jobs can be at most {MAX_JOBS}")
    search = _prepare(with_road_matrices(instance, settings.roads), settings, initial)
    abandoned = threading.Event()

    def run(seed: int) -> Plan:
        monitor = Monitor(settings.time_limit, settings.iterations, settings.patience)
        monitor.stop_requested = lambda: (
            abandoned.is_set() or bool(stop_requested and stop_requested())
        )
        if on_advance:
            monitor.on_advance = on_advance
        return search(settings.model_copy(update={"seed": seed}), monitor)

    seeds = range(settings.seed, settings.seed + settings.jobs)
    if len(seeds) == 1 or settings.algorithm == "milp":
        plans = [run(settings.seed)]
    else:
        # Kernels release the interpreter's lock, and threads share one compilation.
        with ThreadPoolExecutor(len(seeds)) as pool:
            try:
                futures = [pool.submit(run, seed) for seed in seeds]
                for future in as_completed(futures):
                    future.result()
            finally:
                abandoned.set()
        plans = [future.result() for future in futures]
    return _labelled(min(plans, key=partial(_rank, settings)), instance, settings)


def check_instance(instance: Instance, settings: Settings, plan: Plan) -> Verdict:
    """Simulate the plan. Under another model than its own, only its decisions are replayed."""
    replay = bool(model_changes(instance, plan, settings))
    mapped = with_road_matrices(instance, settings.roads)
    if settings.two_echelon.enabled:
        from evrp_cli import two_echelon

        verdict = two_echelon.check(mapped, settings, decisions_of(plan) if replay else plan)
    else:
        problem = build_problem(mapped, settings)
        verdict = check_plan(problem, decisions_of(plan, problem) if replay else plan)
    return Verdict(_labelled(verdict.plan, instance, settings), verdict.violations)


def explaining_rounding(instance: Instance, settings: Settings, plan: Plan) -> str | None:
    """The rule of rounding under which a plan from elsewhere has no violation, if there is one."""
    if plan.settings or settings.rounding != "none":
        return None
    for rule in ("dimacs", "round"):
        rounded = settings.model_copy(update={"rounding": rule})
        with suppress(InputError):  # The model may rule out rounding.
            if check_instance(instance, rounded, plan).feasible:
                return rule
    return None


def repair_plan(instance: Instance, settings: Settings, plan: Plan) -> Plan:
    """Keep each route's order of customers and place its stations anew.

    A route that no placement saves is cut into the fewest pieces that can be driven.
    """
    if settings.two_echelon.enabled:
        raise InputError("a two-echelon plan has no stations to place, so it cannot be repaired")
    problem = build_problem(with_road_matrices(instance, settings.roads), settings)
    solution = rebuild(problem.priced_by_objective(), plan)
    return _labelled(verify_solution(problem, solution), instance, settings)


def _prepare(instance: Instance, settings: Settings, initial: Plan | None) -> Search:
    """Do once what all seeds share."""
    if initial and (settings.algorithm != "sisr" or settings.two_echelon.enabled):
        raise InputError("only the single-echelon sisr search can start from an initial plan")
    if settings.two_echelon.enabled:
        return partial(_search_two_echelons, instance)
    problem = build_problem(instance, settings)
    _refuse_obstacles(problem)
    algorithm = find_algorithm(settings.algorithm)
    priced = problem.priced_by_objective()
    tours = rebuild(priced, initial).tours if initial else ()

    def search(seeded: Settings, monitor: Monitor) -> Plan:
        monitor.initial = tours
        solution = algorithm(priced, seeded, monitor)
        record = _record(seeded, monitor, solution.notes)
        return verify_solution(problem, solution).model_copy(update={"search": record})

    return search


def _search_two_echelons(instance: Instance, settings: Settings, monitor: Monitor) -> Plan:
    from evrp_cli import two_echelon

    plan = two_echelon.solve(instance, settings, monitor)
    record = _record(settings, monitor, plan.search.notes if plan.search else {})
    return plan.model_copy(update={"search": record})


def _refuse_obstacles(problem: Problem) -> None:
    if obstacles := find_obstacles(problem):
        who = "1 customer" if len(obstacles) == 1 else f"{len(obstacles)} customers"
        reasons = "".join(f"\n  {each.reason}: {each.message}" for each in obstacles)
        raise InfeasibleError(f"{problem.name}: {who} cannot be served, even alone:{reasons}")


def _record(settings: Settings, monitor: Monitor, notes: dict[str, object]) -> SearchRecord:
    return SearchRecord(
        algorithm=settings.algorithm,
        seed=settings.seed,
        seconds=monitor.seconds,
        iterations=monitor.iterations,
        interrupted=monitor.interrupted,
        convergence=monitor.convergence,
        notes=notes,
    )


def _rank(settings: Settings, plan: Plan) -> tuple[float, ...]:
    fleet = plan.vehicles if settings.objective == "vehicles-distance" else 0
    objective = plan.cost if settings.objective == "cost" else plan.distance
    return not plan.feasible, len(plan.unserved), fleet or 0, objective or 0.0


def _labelled(plan: Plan, instance: Instance, settings: Settings) -> Plan:
    stored = stored_settings(instance, settings)
    return plan.model_copy(update={"instance": instance.name, "settings": stored})
