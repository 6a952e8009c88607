"""The parameters of the papers' own algorithms."""

from typing import Annotated, Literal

from pydantic import Field, NonNegativeFloat, NonNegativeInt, PositiveFloat, PositiveInt

from evrp_cli.model.settings.section import Section, Share

StationRule = Literal["nearest", "least-detour", "evaluator"]
Cooling = Annotated[float, Field(gt=0, le=1)]
Population = Annotated[int, Field(ge=2, le=10_000)]


class Method(Section):
    """What all the papers' algorithms have."""

    stations: StationRule = "nearest"
    """Where to stop when the battery runs short; `evaluator` places stations as `sisr` does."""
    vehicles: PositiveInt | None = None
    """The vehicles that a solution starts with or has room for. None estimates them."""


class Sa(Method):
    """Simulated annealing (fan-2023)."""

    temperature_steps: PositiveInt = 600
    """The steps of the cooling schedule, and the iterations when no budget is given."""
    chain_length: PositiveInt = 50
    """The moves of one iteration, all at one temperature."""
    start_temperature: PositiveFloat = 100.0
    """The first temperature, in the objective's unit."""
    cooling: Cooling = 0.98
    """What each step multiplies the temperature by."""


class Ga(Method):
    """The genetic algorithm (the baseline of fan-2023 and li-2020)."""

    generations: PositiveInt = 600
    """The iterations when no budget is given."""
    population: Population = 50
    """The number of individuals."""
    crossover_probability: Share = 0.9
    """The chance that two parents are crossed."""
    mutation_probability: Share = 0.05
    """The chance that a child mutates."""
    generation_gap: Share = 0.9
    """The share of the population that children replace. The best individual always stays."""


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
    crossover_probability: Share = 0.8
    """The chance that two parents are crossed, when not `adaptive`."""
    mutation_probability: Share = 0.06
    """The chance that a child mutates, before it is adapted."""
    mean_fitness_ratio: Share = 0.75
    """A population is concentrated only if its mean fitness is this share of the best."""
    least_fitness_ratio: Share = 0.25
    """A population is concentrated only if its worst fitness is this share of the best."""


class Pso(Method):
    """The particle swarm (ding-2022)."""

    generations: PositiveInt = 200
    """The iterations when no budget is given."""
    particles: Population = 50
    """The size of the swarm."""
    start_inertia: NonNegativeFloat = 0.9
    """The share of its velocity that a particle keeps at first."""
    end_inertia: NonNegativeFloat = 0.4
    """The share of its velocity that a particle keeps when the budget ends."""
    own_pull: NonNegativeFloat = 1.494
    """The learning coefficient toward a particle's own best position."""
    swarm_pull: NonNegativeFloat = 1.494
    """The learning coefficient toward the swarm's best position."""


class AlnsSa(Method):
    """Adaptive large neighbourhood search with annealing (duan-2023)."""

    temperature_steps: PositiveInt = 25_000
    """The steps of the cooling schedule, and the iterations when no budget is given."""
    start_worsening: PositiveFloat = 0.05
    """At first, a plan that is worse by this share is accepted half of the time."""
    cooling: Cooling = 0.99975
    """What each step multiplies the temperature by."""
    removed_customers: PositiveInt = 1
    """The customers that the random and the worst-distance removal take out."""
    segment_iterations: PositiveInt = 100
    """The iterations between two updates of the operators' weights."""
    reaction: Share = 0.1
    """The share of a new weight that comes from the last segment's scores."""
    best_score: NonNegativeFloat = 33.0
    """An operator's score for a new best plan."""
    better_score: NonNegativeFloat = 13.0
    """An operator's score for a plan better than the current one."""
    accepted_score: NonNegativeFloat = 9.0
    """An operator's score for another accepted plan."""
    rejected_score: NonNegativeFloat = 0.0
    """An operator's score for a rejected plan."""
    neighbourhood_interval: PositiveInt = 10
    """The iterations between two passes through the four neighbourhoods."""
