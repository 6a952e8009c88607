"""The particle swarm with falling inertia (ding-2022, section 5).

A particle has two vectors over the customers, both scaled to [0, 1]: one picks each customer's
vehicle, the other its turn on that vehicle.
"""

import numpy as np

from evrp_cli.algorithms.baselines.search import Search
from evrp_cli.algorithms.monitor import Monitor
from evrp_cli.algorithms.pso import Pso
from evrp_cli.engine.compiling.jit import Array, entry
from evrp_cli.engine.randomness import uniform
from evrp_cli.model.fleet import FleetProblem
from evrp_cli.model.settings import Settings
from evrp_cli.model.solution import Solution

VEHICLE, TURN = range(2)


def inertia_at(progress: float, method: Pso) -> float:
    """Equation 73."""
    return method.start_inertia - (method.start_inertia - method.end_inertia) * progress


@entry
def fly(
    random: Array,
    positions: Array,
    velocities: Array,
    own_best: Array,
    leader: int,
    inertia: float,
    own_pull: float,
    swarm_pull: float,
) -> None:
    """Equations 69 to 72, with positions kept in range and no step longer than the range."""
    for particle in range(len(positions)):
        for vector in range(2):
            position, velocity = positions[particle, vector], velocities[particle, vector]
            for customer in range(len(position)):
                to_own = own_best[particle, vector, customer] - position[customer]
                to_leader = own_best[leader, vector, customer] - position[customer]
                step = inertia * velocity[customer] + own_pull * uniform(random) * to_own
                step += swarm_pull * uniform(random) * to_leader
                velocity[customer] = min(max(step, -1.0), 1.0)
                position[customer] = min(max(position[customer] + velocity[customer], 0.0), 1.0)


def giant_tours(positions: Array, customers: range, vehicles: int) -> Array:
    """Each particle's routes, vehicle by vehicle, as a row of genes."""
    vehicle = np.minimum(np.floor(positions[:, VEHICLE] * vehicles), vehicles - 1)
    separators = np.tile(np.arange(1, vehicles) - 0.25, (len(positions), 1))
    keys = np.hstack([vehicle + positions[:, TURN] / 2, separators])
    genes = np.array([*customers, *range(1 - vehicles, 0)], np.int32)
    return genes[np.argsort(keys, kind="stable")]


def _seat(position: Array, search: Search) -> None:
    """Give the search's `given` routes a vehicle each, and the other customers the rest."""
    position[VEHICLE] += (1 - position[VEHICLE]) * len(search.given) / search.vehicles
    for vehicle, order in enumerate(search.given):
        places = np.array(order) - search.problem.customers.start
        position[VEHICLE, places] = (vehicle + 0.5) / search.vehicles
        position[TURN, places] = np.linspace(0, 1, len(order))


def solve(problem: FleetProblem, settings: Settings, monitor: Monitor) -> Solution:
    """An iteration moves every particle once."""
    method = settings.of(Pso)
    search = Search(problem.only_type, method, settings.seed, monitor)
    random, pulls = search.coding.random, (method.own_pull, method.swarm_pull)
    positions = search.random.random((method.particles, 2, len(problem.customers)))
    _seat(positions[0], search)
    velocities = search.random.uniform(-1.0, 1.0, positions.shape)
    own_best = positions.copy()
    rows = giant_tours(positions, problem.customers, search.vehicles)
    # Compile before the clock starts.
    search.judge(rows[:0])
    fly(random, positions[:0], velocities, own_best, 0, 0.0, *pulls)
    monitor.start(method.generations)
    own_costs = search.judge(rows)
    search.count(0)
    while search.running():
        leader, inertia = int(np.argmin(own_costs)), inertia_at(monitor.progress, method)
        fly(random, positions, velocities, own_best, leader, inertia, *pulls)
        costs = search.judge(giant_tours(positions, problem.customers, search.vehicles))
        better = costs < own_costs
        own_best[better], own_costs[better] = positions[better], costs[better]
        search.count(1)
    return search.solution()
