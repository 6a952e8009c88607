"""The paper's method: cluster the customers to depots, then route each echelon apart."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import islice

from evrp_cli.algorithms.monitor import Monitor
from evrp_cli.algorithms.two_echelon.limits import MENDING_SECONDS, DepotLimits
from evrp_cli.algorithms.two_phase.second_phase import Clustering, SecondPhase
from evrp_cli.algorithms.two_phase.waiting import vans_if_trips_wait
from evrp_cli.model.settings import Settings
from evrp_cli.model.two_echelon.network import Mask, Network
from evrp_cli.model.two_echelon.trips import Draft

PAPER_ITERATIONS = 100


def solve(network: Network, settings: Settings, monitor: Monitor) -> Draft:
    """Algorithm 1. An iteration routes one clustering, and the first is the nearest-depot one."""
    rules = network.rules
    routing = trial = SecondPhase(network, settings, monitor)
    if rules.clustering_dispatch_times not in (None, rules.dispatch_times):
        rules = rules.model_copy(update={"dispatch_times": rules.clustering_dispatch_times})
        trial = SecondPhase(replace(network, rules=rules), settings, monitor)
    _compile(trial)
    monitor.start(PAPER_ITERATIONS)
    reserve = 0.0
    for improved in _improvements(trial):
        clustering, best = improved
        # A plan for other dispatch times is no plan of this problem.
        if trial is routing and not best.unserved:
            monitor.record(len(best.rounds), best.km)
        monitor.advance(1)
        if trial is not routing and not reserve:
            reserve = 2 * monitor.seconds  # For one more iteration, and the last routing.
        if monitor.finished() or monitor.out_of_time(-reserve):
            break
    if trial is not routing:
        _, best = _within_limits(routing, clustering)
    monitor.notes["evs_if_trips_wait"] = vans_if_trips_wait(best)
    return best


def _compile(routing: SecondPhase) -> None:
    """Call both echelons' kernels before the clock starts."""
    network = routing.network
    routing.route(dict(islice(nearest_clustering(network, network.eligible).items(), 1)))


def _improvements(routing: SecondPhase) -> Iterator[tuple[Clustering, Draft]]:
    """The best clustering and its routes after each iteration."""
    limits = DepotLimits(routing.network)
    clustering, best = _within_limits(routing, {})
    yield clustering, best
    for move in moves(routing.network):
        if (candidate := clustering | move) == clustering:
            continue
        draft = routing.route(candidate)
        if draft.score() < best.score(km_less=1e-9) and limits.met_by(draft):
            clustering, best = candidate, draft
        yield clustering, best


def _within_limits(routing: SecondPhase, preferred: Clustering) -> tuple[Clustering, Draft]:
    """Each customer goes to its preferred depot or else its nearest, as far as the limits allow."""
    limits = DepotLimits(routing.network)
    while True:
        kept = {each: depot for each, depot in preferred.items() if limits.allowed[each, depot]}
        clustering = nearest_clustering(routing.network, limits.allowed) | kept
        draft = routing.route(clustering)
        if not limits.tighten(draft):
            return clustering, draft
        if routing.monitor.out_of_time(MENDING_SECONDS):
            return clustering, limits.trimmed(draft)


def nearest_clustering(network: Network, allowed: Mask) -> Clustering:
    """Each customer's nearest allowed depot, if it has one."""
    choices = {customer: network.by_distance(customer, allowed) for customer in network.customers}
    return {customer: depots[0] for customer, depots in choices.items() if depots}


def moves(network: Network) -> Iterator[Clustering]:
    """Send 1, then 2, 3, ... successive customers of the list to their second-nearest depots.

    The list starts with the customers for whom the second depot is least farther than the first.
    """
    km, listed = network.vans.km, []
    for customer in network.customers:
        if len(depots := network.by_distance(customer, network.eligible)) > 1:
            listed.append((km[depots[1], customer] - km[depots[0], customer], customer, depots[1]))
    listed.sort()
    for length in range(1, len(listed) + 1):
        for first in range(len(listed) - length + 1):
            yield {customer: depot for _, customer, depot in listed[first : first + length]}
