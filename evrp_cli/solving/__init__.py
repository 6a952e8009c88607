"""From an instance and its settings to a checked plan, and from a plan to a verdict.

No file is read here: the instance comes with its road matrices.
"""

import threading
from collections.abc import Callable, Collection
from concurrent.futures import ThreadPoolExecutor, as_completed
from contextlib import suppress
from dataclasses import replace
from typing import get_args

from evrp_cli.algorithms.monitor import Monitor
from evrp_cli.algorithms.registry import require_types_known
from evrp_cli.checker import Verdict
from evrp_cli.configuration.stored import stored_settings
from evrp_cli.effects.changes import matrix_checksums, model_changes
from evrp_cli.energy.speed_profile import speed_profile
from evrp_cli.errors import InputError
from evrp_cli.model.instance import Instance
from evrp_cli.model.objective import score_of
from evrp_cli.model.plan import Plan
from evrp_cli.model.settings import Settings
from evrp_cli.solving.kinds import build
from evrp_cli.solving.second_core import compile_on_two_cores
from evrp_cli.user_code.unused import refuse_unused

MAX_JOBS = 256

_ROUNDINGS = get_args(Settings.model_fields["rounding"].annotation)


def solve_instance(
    instance: Instance,
    settings: Settings,
    *,
    on_advance: Callable[[Monitor], None] | None = None,
    stop_requested: Callable[[], bool] | None = None,
    initial: Plan | None = None,
    one_core: bool = False,
) -> Plan:
    """The best checked plan of `settings.jobs` seeds; not feasible if anyone is unserved.

    With several seeds, each calls the two functions from its own thread. With `one_core`, no
    second process helps to compile.
    """
    if settings.jobs > MAX_JOBS:
        raise InputError(f"jobs can be at most {MAX_JOBS}")
    problem = build(instance, settings)
    refuse_unused([settings])
    require_types_known(settings)
    if initial and (settings.algorithm != "sisr" or problem.echelons > 1):
        raise InputError("only the single-echelon sisr search can start from an initial plan")
    problem.prepare(initial)
    if settings.algorithm == "sisr" and instance.of_kind("customer") and not one_core:
        compile_on_two_cores(instance, settings)
    abandoned = threading.Event()
    seeds = range(settings.seed, settings.seed + settings.jobs)

    def run(seed: int) -> Plan:
        monitor = Monitor(settings.time_limit, settings.iterations, settings.patience)
        monitor.stop_requested = lambda: (
            abandoned.is_set() or bool(stop_requested and stop_requested())
        )
        if on_advance:
            monitor.on_advance = on_advance
        plan = problem.search(settings.model_copy(update={"seed": seed}), monitor)
        return plan.model_copy(update={"search": monitor.summary(settings.algorithm, seed)})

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
    best = min(plans, key=lambda plan: (not plan.feasible, score_of(plan, settings.objective)))
    return _labelled(best, instance, settings)


def check_instance(
    instance: Instance, settings: Settings, plan: Plan, arrays: Collection[str] = ()
) -> Verdict:
    """Simulate the plan. Under another model than its own, only its decisions are replayed."""
    changes = model_changes(instance, plan, settings, arrays)
    verdict = build(instance, settings).check(plan, replay=bool(changes))
    return replace(verdict, plan=_labelled(verdict.plan, instance, settings), changes=changes)


def explaining_rounding(instance: Instance, settings: Settings, plan: Plan) -> str | None:
    """The rule of rounding under which a plan from elsewhere has no violation, if there is one."""
    # No benchmark with traffic rounds, and a check under traffic is slow.
    if plan.settings or speed_profile(settings):
        return None
    for rule in (rule for rule in _ROUNDINGS if rule != settings.rounding):
        rounded = settings.model_copy(update={"rounding": rule})
        with suppress(InputError):  # The model may rule out rounding.
            if check_instance(instance, rounded, plan).feasible:
                return rule
    return None


def repair_plan(instance: Instance, settings: Settings, plan: Plan) -> Plan:
    """Keep each route's order of customers and place its stations anew.

    A route that no placement saves is cut into the fewest pieces that can be driven.
    """
    return _labelled(build(instance, settings).repair(plan), instance, settings)


def _labelled(plan: Plan, instance: Instance, settings: Settings) -> Plan:
    labels = {
        "instance": instance.name,
        "settings": stored_settings(instance, settings),
        "matrix_checksums": matrix_checksums(instance),
    }
    return plan.model_copy(update=labels)
