"""The basic genetic algorithm that fan-2023 (section 6.3) and li-2020 (5.4) compare with.

The papers give its sizes and rates alone. An individual is a giant tour, split into routes.
"""

import numpy as np

from evrp_cli.algorithms.baselines.search import Search
from evrp_cli.algorithms.ga import Ga
from evrp_cli.algorithms.ga.operators import cross, mutate, tournament
from evrp_cli.algorithms.ga.savings import Savings
from evrp_cli.algorithms.ga.splitting import Splitter
from evrp_cli.algorithms.monitor import Monitor
from evrp_cli.engine.compiling.jit import Array
from evrp_cli.model.fleet import FleetProblem
from evrp_cli.model.settings import Settings
from evrp_cli.model.solution import Solution

# How often a generation breeds again for the children that were copies.
_BROODS = 3
_COST_DECIMALS = 6


class Evolution:
    """The population's `tours` and `costs`, cheapest first. Equal costs count as clones."""

    def __init__(self, search: Search, method: Ga) -> None:
        self._search, self._method = search, method
        self._savings, self._splitter = Savings(search, method.vehicles), Splitter(search)
        self.tours = np.zeros((0, len(search.problem.customers)), np.int32)
        # Compile before the clock starts.
        self.costs = self._splitter.costs(self.tours)
        search.judge(self.tours)

    def populate(self) -> None:
        """Build the first generation, or as much of it as there is time for."""
        tours: list[Array] = []
        costs: list[Array] = []
        while not tours or (len(tours) < self._method.population and self._search.running()):
            tour, plan = self._newcomer()
            tours.append(tour[None])
            costs.append(self._splitter.costs(tours[-1]))
        if self._search.watch.over:
            # The split had no time to evaluate its routes, so the tour's own routes stand.
            self._search.judge(plan[None])
        self._admit(np.vstack(tours), np.concatenate(costs))

    def _newcomer(self) -> tuple[Array, Array]:
        """A tour of the first generation, and the routes behind it as a row of genes."""
        if self._method.start == "savings":
            return self._savings.tour(), self._savings.last_plan()
        (plan,) = self._search.starting_rows(1)
        return plan[plan >= 0], plan

    def advance(self) -> None:
        """Put a generation of children in the places of the worst."""
        method = self._method
        wanted = min(round(method.generation_gap * method.population), method.population - 1)
        known = {tour.tobytes() for tour in self.tours}
        children: list[Array] = []
        for _ in range(_BROODS):
            if len(children) < wanted:
                for child in self._breed(wanted - len(children)):
                    if (genes := child.tobytes()) not in known:
                        known.add(genes)
                        children.append(child)
        if children:
            tours = np.array(children)
            self._admit(tours, self._splitter.costs(tours))

    def _breed(self, count: int) -> Array:
        random, method = self._search.random, self._method
        children, donors = np.split(self.tours[tournament(random, len(self.tours), 2 * count)], 2)
        crossed = random.random(count) < method.crossover_probability
        children[crossed] = cross(random, children[crossed], donors[crossed])
        for index in np.flatnonzero(random.random(count) < method.mutation_probability):
            mutate(random, children[index], self._savings.successors)
        return children

    def _admit(self, tours: Array, costs: Array) -> None:
        costs, firsts = np.unique(costs.round(_COST_DECIMALS), return_index=True)
        new = ~np.isin(costs, self.costs)
        staying = self._method.population - np.count_nonzero(new)
        costs = np.append(self.costs[:staying], costs[new])
        ranks = np.argsort(costs)
        self.tours = np.vstack([self.tours[:staying], tours[firsts[new]]])[ranks]
        self.costs = costs[ranks]


def solve(problem: FleetProblem, settings: Settings, monitor: Monitor) -> Solution:
    """An iteration is a generation."""
    method = settings.of(Ga)
    search = Search(problem.only_type, method, settings.seed, monitor)
    evolution = Evolution(search, method)
    monitor.start(method.generations)
    evolution.populate()
    search.count(0)
    while search.running():
        evolution.advance()
        search.count(1)
    return search.solution()
