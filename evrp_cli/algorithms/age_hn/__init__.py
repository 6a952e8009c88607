"""The algorithm `age-hn` and its settings."""

from typing import Literal

from pydantic import NonNegativeInt, PositiveInt

from evrp_cli.algorithms import Algorithm
from evrp_cli.algorithms.baselines import Method, Population, StationRule
from evrp_cli.model.settings.section import Share


class AgeHn(Method):
    """The adaptive genetic algorithm with hill climbing and neighbourhood search (li-2020)."""

    stations: StationRule = "least-detour"
    """Where to stop when the battery runs short; `evaluator` places stations as `sisr` does."""
    generations: PositiveInt = 350
    """The iterations when no budget is given."""
    population: Population = 210
    """The number of individuals."""
    hill_climbs: NonNegativeInt = 35
    """The swaps tried on the best individual of each generation."""
    adaptive: bool = True
    """Whether the two probabilities follow the population's fitness."""
    difference: Literal["sum", "mean", "relative"] = "sum"
    """How equation 14 measures two parents: the `sum` of their genes' differences as printed, the
    `mean` over the genes, or the sum `relative` to its mean over the generation's pairs."""
    crossover_probability: Share = 0.8
    """The chance that two parents are crossed, when not `adaptive`."""
    mutation_probability: Share = 0.06
    """The chance that a child mutates, before it is adapted."""
    mean_fitness_ratio: Share = 0.75
    """A population is concentrated only if its mean fitness is this share of the best."""
    least_fitness_ratio: Share = 0.25
    """A population is concentrated only if its worst fitness is this share of the best."""


ALGORITHM = Algorithm("age-hn", AgeHn, "age_hn.search", knows_types=False)
