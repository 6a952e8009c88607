"""A paper's claims with their verdicts, gathered from its tables of tests."""

import math
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

import pandas as pd

from evrp_cli.experiments.storage.results import Results
from evrp_cli.files import write_atomically
from evrp_cli.report.tables import tests_table as tests
from evrp_cli.report.tables import verdicts
from evrp_cli.report.tables.building import rows_of, sample_for
from evrp_cli.report.tables.comparisons import GROUP, PERCENT, compare
from tools.findings.rivals import DEFAULT_SEARCH

FILE = "findings.csv"
PAPERS_METHOD, OUR_SEARCH = "the paper's method", "our search"
CAUSES = {
    "unpublished value": "Our guess at an unpublished value",
    "stand-in": "Our stand-in",
    "our method": "Our method, or our version of the paper's",
    "unexplained": "Unexplained",
    "we cannot reconcile": "We cannot reconcile the paper's figures",
    "search noise": "The paper's search noise",
    "error in the paper": "An error in the paper",
}

_NUMBERS = ("published", "saving", "half_width", "margin", "p")


class Claim(NamedTuple):
    """A claim's test under one `method`. Tests with the same `words` are of one claim.

    `table` is the path of its table of tests, from the paper's folder of results, and
    `comparison` its row there.
    """

    words: str
    method: str
    table: str
    comparison: str
    stand_in: bool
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
    def effect(self) -> str:
        """Such as `1.78 ± 0.34%`; empty for a claim that got no test."""
        if math.isnan(self.saving):
            return ""
        spread = "" if math.isnan(self.half_width) else f" ± {self.half_width:.2f}"
        return self.in_unit(f"{self.saving:z.2f}{spread}").replace("-", "\N{MINUS SIGN}")

    def in_unit(self, figure: str) -> str:
        return figure + (PERCENT if self.unit.startswith(PERCENT) else f" {self.unit}")

    def stated(self, figure: float) -> str:
        """A published effect or a margin, with its unit."""
        text = self.in_unit(f"{figure:g}").replace("-", "\N{MINUS SIGN}")
        return text.removesuffix("s") if abs(figure) == 1 else text


def claims_of(experiments: Sequence[Results]) -> Iterator[Claim]:
    for results in experiments:
        for spec in results.experiment.tables:
            if not any(comparison.claim for comparison in spec.compare):
                continue
            sample = sample_for(results, spec)
            tested = compare(sample, spec, rows_of(sample, spec))
            for savings, found in tested:
                if not verdicts.states_claim(savings):
                    continue
                cells = tests.cells_of(savings, found, tested, sample)
                text = {heading: cell.text.strip() for heading, cell in cells.items()}
                holds_for = text[tests.HOLDS_FOR]
                if holds_for and verdicts.holds_throughout(savings, tested):
                    holds_for = f"every {holds_for.partition(':')[0]} tried"
                claim = Claim(
                    words=text[tests.CLAIM],
                    method=OUR_SEARCH if DEFAULT_SEARCH in savings.algorithms else PAPERS_METHOD,
                    table=f"{results.folder.name}/tables/{spec.name}-tests.md",
                    comparison=savings.heading,
                    stand_in=any(run.stand_in for run in sample.runs),
                    unit=text[tests.UNIT],
                    published=cells[tests.PUBLISHED].value,
                    saving=cells[GROUP].value,
                    half_width=cells[GROUP].half_width,
                    margin=cells[tests.MARGIN].value,
                    p=found.corrected_p,
                    sample=text[tests.BASIS],
                    holds_on=text[tests.HOLDS_ON],
                    left_out=text[tests.LEFT_OUT],
                    verdict=text[tests.VERDICT],
                    holds_for="" if holds_for.endswith(": no value") else holds_for,
                    cause=text[tests.CAUSE],
                    evidence=text[tests.EVIDENCE],
                )
                yield _without_figures(claim) if claim.verdict in verdicts.UNTESTED else claim


def by_words(claims: Sequence[Claim]) -> dict[str, list[Claim]]:
    """Each claim's tests, that under the paper's method first."""
    found: dict[str, list[Claim]] = {claim.words: [] for claim in claims}
    for claim in sorted(claims, key=lambda each: each.method != PAPERS_METHOD):
        if any(other.method == claim.method for other in found[claim.words]):
            raise ValueError(f"'{claim.words}' is tested twice with {claim.method}")
        found[claim.words].append(claim)
    return found


def causes_of(tested: Sequence[Claim]) -> list[tuple[str, str]]:
    """The name and the evidence of each cause that a claim's tests give."""
    return list(dict.fromkeys((CAUSES[each.cause], each.evidence) for each in tested if each.cause))


def write_claims(folder: Path, claims: Sequence[Claim]) -> None:
    frame = pd.DataFrame(claims, columns=Claim._fields)
    write_atomically(folder / FILE, frame.to_csv(index=False, float_format="%.12g"))


def read_claims(folder: Path) -> list[Claim]:
    missing = {name: [""] for name in _NUMBERS}
    frame = pd.read_csv(folder / FILE, keep_default_na=False, na_values=missing)
    return [Claim(*row) for row in frame.itertuples(index=False)]


def _without_figures(claim: Claim) -> Claim:
    # Beside the published effect, a figure of ours would read as a verdict.
    return claim._replace(saving=math.nan, half_width=math.nan, sample="", holds_on="", left_out="")
