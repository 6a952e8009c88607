"""A paper's claims with their verdicts, gathered from its tables of tests."""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

import pandas as pd

from evrp_cli.experiments.storage.results import Results
from evrp_cli.files import write_atomically
from evrp_cli.report.tables import tests_table as tests
from evrp_cli.report.tables.building import build_tables
from evrp_cli.report.tables.cells import BLANK
from evrp_cli.report.tables.comparisons import GROUP, PERCENT
from evrp_cli.report.tables.table import Cell
from evrp_cli.report.tables.verdicts import CONFIRMED, UNTESTABLE

FILE = "findings.csv"
AGAINST_THE_PAPER = ("search noise", "error in the paper")

_NUMBERS = ("published", "saving", "half_width", "margin", "p")


class Claim(NamedTuple):
    """`table` is the path of its table of tests, from the paper's folder of results."""

    words: str
    table: str
    unit: str
    published: float
    saving: float
    half_width: float
    margin: float
    p: float
    sample: str
    holds_on: str
    left_out: str
    verdict: str
    holds_for: str
    cause: str
    evidence: str

    @property
    def holds(self) -> bool:
        return self.verdict.startswith(CONFIRMED)

    @property
    def outcome(self) -> str:
        """The verdict without its size."""
        return self.verdict.partition(",")[0]


def claims_of(experiments: Sequence[Results]) -> Iterator[Claim]:
    for results in experiments:
        for spec in results.experiment.tables:
            if not any(comparison.claim for comparison in spec.compare):
                continue
            for table in build_tables(results, spec)[1:]:
                path = f"{results.folder.name}/tables/{table.name}.md"
                for row in range(len(table.rows)):
                    cells = {column.heading: column.cells[row] for column in table.columns}
                    if cells.get(tests.CLAIM, BLANK) != BLANK:
                        yield _claim(cells, path)


def tally(claims: Sequence[Claim]) -> Counter[str]:
    return Counter(claim.outcome for claim in claims)


def write_claims(folder: Path, claims: Sequence[Claim]) -> None:
    frame = pd.DataFrame(claims, columns=Claim._fields)
    write_atomically(folder / FILE, frame.to_csv(index=False, float_format="%.12g"))


def read_claims(folder: Path) -> list[Claim]:
    missing = {name: [""] for name in _NUMBERS}
    frame = pd.read_csv(folder / FILE, keep_default_na=False, na_values=missing)
    return [Claim(*row) for row in frame.itertuples(index=False)]


def _claim(cells: dict[str, Cell], table: str) -> Claim:
    def text(heading: str) -> str:
        return cells.get(heading, BLANK).text.strip()

    claim = Claim(
        words=text(tests.CLAIM),
        table=table,
        unit=text(tests.UNIT) or PERCENT,
        published=cells.get(tests.PUBLISHED, Cell(math.nan)).value,
        saving=cells[GROUP].value,
        half_width=cells[GROUP].half_width,
        margin=cells.get(tests.MARGIN, Cell(0.0)).value,
        p=cells[tests.CORRECTED_P].value,
        sample=text(tests.BASIS),
        holds_on=text(tests.HOLDS_ON),
        left_out=text(tests.LEFT_OUT),
        verdict=text(tests.VERDICT),
        holds_for=text(tests.HOLDS_FOR),
        cause=text(tests.CAUSE),
        evidence=text(tests.EVIDENCE),
    )
    if claim.verdict == UNTESTABLE:
        # Beside the published effect, a figure of ours would read as a verdict.
        return claim._replace(saving=math.nan, half_width=math.nan, holds_on="", left_out="")
    return claim
