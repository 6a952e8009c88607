"""How age-hn's rates adapt under each reading of li-2020's equation 14, in one run on each map.

python -m benchmarks.crossover_rates
"""

from typing import get_args
from unittest.mock import patch

import numpy as np

import evrp_cli
from benchmarks.markdown import markdown_table
from evrp_cli.algorithms.age_hn import AgeHn, search

MAPS = ["li-2020-29", *(f"li-2020-29-{letter}" for letter in "bcdefghij")]


def rates_under(reading: str) -> dict[str, object]:
    """The spread of all pairs' rates of crossover, and how often mutation adapts."""
    generations, concentrated, original = [], [], search.crossover_probabilities

    def recorded(rows: np.ndarray, fitness: np.ndarray, pairs: np.ndarray, method: AgeHn) -> object:
        generations.append(original(rows, fitness, pairs, method))
        concentrated.extend([search.is_concentrated(fitness, method)] * bool(len(pairs)))
        return generations[-1]

    settings = {"age_hn.difference": reading}
    with patch.object(search, "crossover_probabilities", recorded):
        for name in MAPS:
            evrp_cli.solve(name, config="li-2020", algorithm="age-hn", settings=settings)
    rates = np.concatenate(generations)
    return {
        "Reading": reading,
        "Mean rate": f"{rates.mean():.3f}",
        "Middle 90% of rates": "{:.2f} to {:.2f}".format(*np.percentile(rates, [5, 95])),
        "Pairs at the cap": f"{np.mean(rates >= 1):.2%}",
        "Generations in which mutation adapts": f"{np.mean(concentrated):.2%}",
    }


if __name__ == "__main__":
    print(markdown_table(map(rates_under, get_args(AgeHn.model_fields["difference"].annotation))))
