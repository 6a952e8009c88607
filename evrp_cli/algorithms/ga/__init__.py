"""The algorithm `ga` and its settings."""

from typing import Literal

from pydantic import PositiveInt

from evrp_cli.algorithms import Algorithm
from evrp_cli.algorithms.baselines import Method, Population
from evrp_cli.model.settings.section import Share


class Ga(Method):
    """The genetic algorithm (the baseline of fan-2023 and li-2020)."""

    generations: PositiveInt = 600
    """The iterations when no budget is given."""
    population: Population = 50
    """The number of individuals."""
    start: Literal["savings", "random"] = "savings"
    """The first generation: routes by savings, or random tours as in the papers' own methods."""
    crossover_probability: Share = 0.9
    """The chance that two parents are crossed."""
    mutation_probability: Share = 0.05
    """The chance that a child mutates."""
    generation_gap: Share = 0.9
    """The share of the population that children replace. The best individual always stays."""


ALGORITHM = Algorithm("ga", Ga, "ga.search", knows_types=False)
