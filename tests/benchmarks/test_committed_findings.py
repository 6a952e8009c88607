"""What the committed results and pages say of the papers agrees with itself."""

import re

import pandas as pd
import pytest

from benchmarks.findings.claims import read_claims
from benchmarks.findings.index import with_papers
from benchmarks.findings.page import with_findings
from evrp_cli.experiments.definition.file_lookup import shipped_experiments
from evrp_cli.experiments.definition.reading import read_experiment
from evrp_cli.report.tables.tests_table import ENOUGH_SEEDS
from tests.conftest import ROOT

RESULTS = ROOT / "results"
PAPERS = sorted(page.stem for page in (ROOT / "docs" / "papers").glob("*.md"))


def test_no_verdict_or_interval_contradicts_its_p():
    verdicts = set()
    for path in RESULTS.rglob("*-tests.csv"):
        for row in pd.read_csv(path).dropna(subset="p (Holm)").to_dict("records"):
            lead = row["saving (%)"] - row.get("margin", 0)
            is_effect = row["p (Holm)"] < 0.05
            assert is_effect == (abs(lead) > row["saving (%) (95% half-width)"]), (path, row)
            verdict = str(row.get("verdict")).partition(",")[0]
            if verdict in ("confirmed", "not confirmed", "within noise"):
                direction = "confirmed" if lead > 0 else "not confirmed"
                assert verdict == (direction if is_effect else "within noise"), (path, row)
                verdicts.add(verdict)
    assert len(verdicts) == 3


@pytest.mark.parametrize("paper", PAPERS)
def test_every_claim_has_ten_seeds_and_if_it_differs_a_cause(paper):
    claims = read_claims(RESULTS / paper)
    stated = [
        comparison.claim
        for name, path in shipped_experiments().items()
        if name.startswith(f"{paper}/")
        for table in read_experiment(path).tables
        for comparison in table.compare
        if comparison.claim
    ]
    assert sorted(claim.words for claim in claims) == sorted(set(stated))
    for claim in claims:
        if claim.verdict == "cannot be tested":
            assert pd.isna([claim.saving, claim.half_width, claim.p]).all(), claim
        else:
            count, sampled = claim.sample.split()
            assert int(count) >= ENOUGH_SEEDS and sampled == "seeds", claim
        assert bool(claim.cause and claim.evidence) == (claim.verdict != "confirmed"), claim


@pytest.mark.parametrize("paper", PAPERS)
def test_a_page_shows_its_papers_findings_and_its_links_lead_somewhere(paper):
    path = ROOT / "docs" / "papers" / f"{paper}.md"
    page = path.read_text("utf-8")
    stand_in = "stand-in" in (RESULTS / paper / "README.md").read_text("utf-8")
    claims = read_claims(RESULTS / paper)
    assert with_findings(page, claims, f"../../results/{paper}", stand_in) == page
    for link in re.findall(r"\]\(([^)#]+)", page):
        assert (path.parent / link).exists(), link


def test_the_index_and_the_readme_count_the_findings():
    index = (RESULTS / "README.md").read_text("utf-8")
    assert with_papers(index, RESULTS) == index
    claims = [claim for paper in PAPERS for claim in read_claims(RESULTS / paper)]
    held = sum(claim.holds for claim in claims)
    assert f"{held} of their {len(claims)} findings hold" in (ROOT / "README.md").read_text("utf-8")
