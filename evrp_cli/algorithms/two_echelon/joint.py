"""The default method: one search over the assignment and both echelons' routes together."""

from evrp_cli.algorithms.monitor import Monitor
from evrp_cli.algorithms.sisr import Sisr
from evrp_cli.algorithms.sisr.search import search
from evrp_cli.algorithms.two_echelon.limits import MENDING_SECONDS, DepotLimits
from evrp_cli.algorithms.two_echelon.staggering import staggered
from evrp_cli.engine.evaluators.two_echelon import RoundEvaluator
from evrp_cli.model.fleet import FleetProblem
from evrp_cli.model.settings import Settings
from evrp_cli.model.two_echelon.network import Mask, Network
from evrp_cli.model.two_echelon.trips import Draft

# Shares of the budget for the first stage, one that mends a draft, and one that improves it.
_FIRST_SHARE = 0.15
_MENDING_SHARE = 0.01
_IMPROVING_SHARE = 0.05
# Later stages start this much cooler, to stay near their draft.
_COOLING = 0.15


def solve(network: Network, settings: Settings, monitor: Monitor) -> Draft:
    """The shortest draft found within the depots' limits."""
    if DepotLimits(network).apply and network.customers:
        return _solve_in_stages(network, settings, monitor)
    return _improve(Draft(network, ()), network.eligible, settings, monitor, monitor)


def _solve_in_stages(network: Network, settings: Settings, monitor: Monitor) -> Draft:
    """One truck's order cannot see a depot's limits: improve freely, mend, and repeat."""
    limits = DepotLimits(network)
    first = _one_iteration(monitor)
    first.time_limit = monitor.time_limit and _FIRST_SHARE * monitor.time_limit
    # The clock starts with that of the first draft, once the kernels are compiled.
    first.on_advance = lambda _: None if first.iterations else monitor.start()
    draft = _improve(Draft(network, ()), limits.allowed, settings, first, monitor)
    draft = _improve(draft, limits.allowed, settings, _stage(monitor, _FIRST_SHARE), monitor)
    cooler = {"start_temperature": _COOLING * settings.of(Sisr).start_temperature}
    settings = settings.model_copy(update={"sisr": settings.of(Sisr).model_copy(update=cooler)})
    best = None
    while True:
        share = _MENDING_SHARE
        if not limits.tighten(draft):
            draft = best = min(best or draft, draft, key=Draft.score)
            if not best.unserved:
                monitor.record(len(best.rounds), best.km)
            limits, share = DepotLimits(network), _IMPROVING_SHARE
        if best is not None and monitor.finished():
            return best
        if monitor.out_of_time(MENDING_SECONDS):
            return limits.trimmed(draft)
        settings = settings.model_copy(update={"seed": settings.seed + 1})
        draft = _improve(draft, limits.allowed, settings, _stage(monitor, share), monitor)


def _improve(
    draft: Draft, allowed: Mask, settings: Settings, stage: Monitor, whole: Monitor
) -> Draft:
    evaluator = RoundEvaluator(draft.network, allowed)
    stage.initial = tuple(filter(None, map(evaluator.tour_like, draft.rounds)))
    solution = search(FleetProblem.with_one_type(evaluator.problem), [evaluator], settings, stage)
    draft = Draft(draft.network, tuple(map(evaluator.round_of, solution.tours)))
    # On the clock, a draft that must be mended anyway is not worth a good schedule.
    doomed = whole.time_limit is not None and DepotLimits(draft.network).overloaded_by(draft)
    return staggered(draft, lambda: doomed or stage.must_hurry() or whole.must_hurry())


def _stage(whole: Monitor, share: float) -> Monitor:
    """A part of the budget; once that is spent, just enough to place the customers sent away."""
    if whole.finished():
        return _one_iteration(whole)
    share = min(share, 1.0 - whole.progress)
    before = whole.iterations
    return Monitor(
        time_limit=whole.time_limit and max(1e-3, share * whole.time_limit),
        iteration_limit=whole.iteration_limit and max(1, round(share * whole.iteration_limit)),
        on_advance=lambda stage: whole.advance(before + stage.iterations - whole.iterations),
        stop_requested=whole.stop_requested,
    )


def _one_iteration(whole: Monitor) -> Monitor:
    return Monitor(iteration_limit=1, stop_requested=whole.out_of_time)
