"""What the page of duan-2023 works out from the paper's own rows, with no run."""

from pathlib import Path

import numpy as np
import pytest

from evrp_cli.experiments.definition.file_lookup import shipped_experiments
from evrp_cli.experiments.definition.reading import read_experiment

PAGE = Path(__file__).parents[2] / "docs" / "papers" / "duan-2023.md"
BATTERY_KWH, USABLE_KWH, KWH_PER_KM, PRICE_PER_KM = 350, 210, 1.75, 0.3742
# Of the normal, the rapid and the ultra-rapid charger.
PRICES_A_MINUTE = np.array([0.069, 0.207, 3.453])
PRICES_A_KWH = PRICES_A_MINUTE * [420, 180, 30] / BATTERY_KWH


def tables(name):
    return read_experiment(shipped_experiments()[f"duan-2023/{name}"]).tables


def published(name, heading):
    """That column of each published block."""
    return [
        np.array([row[block.columns.index(heading)] for row in block.rows.values()])
        for block in tables(name)[0].published
    ]


def table_6():
    """Each row's cost of travel, cost of recharging and fleet."""
    cost, share, fleet = (published("table-6", h)[0] for h in ("Obj", "Recharging (%)", "EVs"))
    return cost * (1 - share / 100), cost * share / 100, fleet


@pytest.mark.parametrize(
    ("reading", "prices", "depot_is_paid"),
    [
        ("By the minute, as stated", PRICES_A_KWH, False),
        ("The same, and the depot's energy is paid too", PRICES_A_KWH, True),
        ("A whole battery's time for each 210 kWh", PRICES_A_KWH * BATTERY_KWH / USABLE_KWH, False),
        ("The same, and the depot's too", PRICES_A_KWH * BATTERY_KWH / USABLE_KWH, True),
        ("The prices are for a kWh", PRICES_A_MINUTE, False),
        ("The same, and the depot's too", PRICES_A_MINUTE, True),
    ],
)
def test_the_page_gives_each_readings_shares(reading, prices, depot_is_paid):
    travel, _, fleet = table_6()
    kwh = KWH_PER_KM * travel / PRICE_PER_KM - (0 if depot_is_paid else USABLE_KWH * fleet)
    bills = np.outer(prices, kwh)
    shares = (100 * bills / (bills + travel)).mean(axis=1)
    dearer = 100 * ((travel + bills[2]) / (travel + bills[1]) - 1).mean()
    row = " | ".join([reading, *(f"{figure:.0f}%" for figure in [*shares, dearer])])
    assert f"| {row} |" in PAGE.read_text("utf-8")


def test_six_rows_pass_the_ceiling_of_the_stated_prices():
    travel, recharging, _ = table_6()
    dearest = KWH_PER_KM * PRICES_A_KWH.max()
    ceiling = dearest / (dearest + PRICE_PER_KM)
    assert ceiling == pytest.approx(0.58, abs=0.005)
    assert sum(recharging / (recharging + travel) > ceiling) == 6


def test_the_bill_has_a_part_that_no_distance_explains():
    travel, recharging, _ = table_6()
    assert np.polyfit(travel, recharging, 1) == pytest.approx([0.73, 1751], rel=0.01)


def test_published_savings_are_the_papers_rows_in_percent_of_the_baseline():
    every, normal, rapid, ultra = published("table-7", "Obj")
    exact, heuristic = (column[2:] for column in published("table-5", "Obj"))
    sides = {
        "table-5": [(heuristic, exact)],
        "table-7": [
            (every, normal),
            (every, rapid),
            (every, ultra),
            (rapid, normal),
            (rapid, ultra),
        ],
        "table-8": [published("table-8", "Obj")],
    }
    for name, pairs in sides.items():
        tests = (each for table in tables(name) for each in table.compare if each.published_saving)
        stated = dict.fromkeys((each.claim, each.published_saving) for each in tests)
        savings = [100 * (1 - of / against).mean() for of, against in pairs]
        assert [saving for _, saving in stated] == pytest.approx(savings, abs=0.0051), name
