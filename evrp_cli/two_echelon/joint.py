"""The default method: one search over the assignment and both echelons' routes together."""

from evrp_cli.algorithms.monitor import Monitor
from evrp_cli.algorithms.sisr import search
from evrp_cli.model.settings import Settings
from evrp_cli.two_echelon.limits import DepotLimits
from evrp_cli.two_echelon.network import Mask, Network
from evrp_cli.two_echelon.round_evaluator import RoundEvaluator
from evrp_cli.two_echelon.staggering import staggered
from evrp_cli.two_echelon.trips import Draft

# Shares of the whole budget, for a search that follows a draft within the limits or past them.
_IMPROVING_SHARE = 0.2
_MENDING_SHARE = 0.02


def solve(network: Network, settings: Settings, monitor: Monitor) -> Draft:
    """One truck's order cannot see a depot's limits, so with those the search runs in stages."""
    limits = DepotLimits(network)
    draft = Draft(network, ())
    if not limits.apply:
        return _improve(draft, limits.allowed, settings, monitor)

    draft = _improve(draft, limits.allowed, settings, Monitor(iteration_limit=1))
    monitor.start()
    best, share, stages = None, _IMPROVING_SHARE, 0
    while best is None or not monitor.finished():
        seeded = settings.model_copy(update={"seed": settings.seed + stages})
        draft = _improve(draft, limits.allowed, seeded, _stage(monitor, share))
        stages += 1
        share = _MENDING_SHARE if limits.tighten(draft) else _IMPROVING_SHARE
        if share == _IMPROVING_SHARE and (best is None or _rank(draft) < _rank(best)):
            best = draft
            if not best.unserved:
                monitor.record(len(best.rounds), best.km)
        if not limits.allowed.any() and not network.outliers:
            return best or Draft(network, ())
    return best


def _improve(draft: Draft, allowed: Mask, settings: Settings, monitor: Monitor) -> Draft:
    evaluator = RoundEvaluator(draft.network, allowed)
    monitor.initial = tuple(filter(None, map(evaluator.tour_like, draft.rounds)))
    solution = search(evaluator.problem, evaluator, settings, monitor)
    return staggered(Draft(draft.network, tuple(map(evaluator.round_of, solution.tours))))


def _stage(whole: Monitor, share: float) -> Monitor:
    """A part of the budget; once that is spent, just enough to place the customers sent away."""
    if whole.finished():
        return Monitor(iteration_limit=1)
    share = min(share, 1.0 - whole.progress)
    before = whole.iterations
    return Monitor(
        time_limit=whole.time_limit and max(1e-3, share * whole.time_limit),
        iteration_limit=whole.iteration_limit and max(1, round(share * whole.iteration_limit)),
        on_advance=lambda stage: whole.advance(before + stage.iterations - whole.iterations),
        stop_requested=whole.stop_requested,
    )


def _rank(draft: Draft) -> tuple[int, float]:
    return len(draft.unserved), draft.km
