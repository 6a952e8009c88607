"""What the committed results and pages say of the papers agrees with itself and with the runs."""

import re

import numpy as np
import pandas as pd
import pytest
from scipy import stats

from evrp_cli.experiments.definition.file_lookup import shipped_experiments
from evrp_cli.experiments.definition.outputs import level_text
from evrp_cli.experiments.definition.reading import read_experiment
from evrp_cli.report.tables.tests_table import ENOUGH_PROBLEMS, ENOUGH_SEEDS
from evrp_cli.report.tables.verdicts import UNTESTED
from tests.conftest import ROOT
from tools.findings.claims import OUR_SEARCH, PAPERS_METHOD, by_words, read_claims
from tools.findings.claims_table import claims_table
from tools.findings.conclusions import conclusions_of, with_conclusions
from tools.findings.index import with_papers
from tools.pack_runs import FILE

RESULTS = ROOT / "results"
PAPERS = sorted(page.stem for page in (ROOT / "docs" / "papers").glob("*.md"))


def stated_claims(paper):
    """Each claim's words, with the path of its tests, its table and its comparison."""
    for name, path in shipped_experiments().items():
        if name.startswith(f"{paper}/"):
            for table in read_experiment(path).tables:
                tests = f"{name.partition('/')[2]}/tables/{table.name}-tests.md"
                yield from (
                    (each.claim, tests, table, each) for each in table.compare if each.claim
                )


def test_no_verdict_or_interval_contradicts_its_p():
    verdicts = set()
    for path in RESULTS.rglob("*-tests.csv"):
        for row in pd.read_csv(path).dropna(subset="p (Holm)").to_dict("records"):
            if row.get("test") == "Wilcoxon":
                continue
            lead = row["saving (%)"] - row.get("margin", 0)
            is_effect = row["p (Holm)"] < 0.05
            assert is_effect == (abs(lead) > row["saving (%) (95% half-width)"]), (path, row)
            verdict = str(row.get("verdict")).partition(",")[0]
            if verdict in ("confirmed", "not confirmed", "within noise", "no such effect"):
                direction = ["confirmed" if lead > 0 else "not confirmed"]
                assert verdict in (direction if is_effect else ["within noise", "no such effect"])
                verdicts.add(verdict)
    assert len(verdicts) == 4


@pytest.mark.parametrize("paper", PAPERS)
def test_every_claim_has_a_fair_sample_a_unit_and_if_it_differs_a_cause(paper):
    claims = read_claims(RESULTS / paper)
    assert set(by_words(claims)) == {words for words, *_ in stated_claims(paper)}
    for claim in claims:
        if claim.verdict in UNTESTED:
            assert pd.isna([claim.saving, claim.half_width, claim.p]).all(), claim
        else:
            count, sampled = claim.sample.split()
            assert sampled == ("problems" if claim.stand_in else "seeds"), claim
            assert int(count) >= (ENOUGH_PROBLEMS if claim.stand_in else ENOUGH_SEEDS), claim
            assert claim.unit != "difference", claim
        assert bool(claim.cause and claim.evidence) == (claim.verdict != "confirmed"), claim


@pytest.mark.parametrize("paper", PAPERS)
def test_every_claim_is_tested_with_the_papers_own_method(paper):
    for words, tested in by_words(read_claims(RESULTS / paper)).items():
        assert tested[0].method == PAPERS_METHOD or tested[0].verdict in UNTESTED, words


def recomputed(runs, table, comparison, method):
    """Each problem's saving, by pandas alone."""
    levels = runs.map(level_text)
    kept = pd.Series(True, runs.index)
    for key, values in table.where.items():
        kept &= levels[key].isin(values)
    runs = runs.assign(objective=runs.cost)
    best = runs[kept].groupby("instance").cost.transform("min")
    runs = runs.assign(excess=100 * (runs.cost - best) / best)
    apart = any(map(comparison.sides_differ_in, ("instance", "class")))
    unit = ["class"] if comparison.over == "class" else [] if apart else ["instance"]
    rows = [key for key in table.rows if key not in ("instance", "class", "seed")]
    problem = unit + rows * (comparison.over == "seed")

    def side(selection, formula):
        chosen = kept & runs.feasible
        for key, value in (selection | comparison.unpublished).items():
            chosen &= levels[key] == value
        if len(set(runs.algorithm[chosen] == "sisr")) > 1:
            chosen &= (runs.algorithm == "sisr") == (method == OUR_SEARCH)
        # The formulas are the repository's own, and a comparison in one counts as 0 or 1.
        values = pd.eval(formula, resolvers=[runs[chosen]], engine="python").astype(float)
        return values.groupby([levels[key] for key in dict.fromkeys([*problem, "seed"])]).mean()

    ours = side(comparison.of, comparison.value)
    theirs = side(comparison.against, comparison.against_value or comparison.value)
    pairs = pd.concat({"ours": ours, "theirs": theirs}, axis=1).dropna()
    return pairs.groupby(level=problem).mean() if problem else pairs.mean().to_frame().T


@pytest.mark.parametrize("paper", PAPERS)
def test_the_committed_runs_give_every_effect_and_every_test_over_maps(paper):
    stated = list(stated_claims(paper))
    for claim in read_claims(RESULTS / paper):
        if claim.verdict in UNTESTED:
            continue
        runs = pd.read_csv(RESULTS / paper / claim.table.partition("/")[0] / FILE)
        own = [each[2:] for each in stated if each[:2] == (claim.words, claim.table)]
        (table, comparison), *_ = [
            each for each in own if len(own) == 1 or each[1].label in claim.comparison
        ]
        means = recomputed(runs, table, comparison, claim.method)
        savings = means.theirs - means.ours
        if claim.unit.startswith("%"):
            savings *= 100 / abs(means.theirs if claim.unit == "%" else means.theirs.mean())
        assert savings.mean() == pytest.approx(claim.saving, abs=1e-5), claim
        if claim.stand_in and claim.unit != "% of totals" and np.ptp(savings) > 1e-6:
            tests = pd.read_csv((RESULTS / paper / claim.table).with_suffix(".csv"), index_col=0)
            p = stats.ttest_1samp(savings, claim.margin).pvalue
            assert tests.p[claim.comparison] == pytest.approx(p, rel=1e-3, abs=1e-9), claim


@pytest.mark.parametrize("paper", PAPERS)
def test_a_page_leads_with_its_papers_conclusions_and_its_links_lead_somewhere(paper):
    path = ROOT / "docs" / "papers" / f"{paper}.md"
    page, conclusions = path.read_text("utf-8"), conclusions_of(paper)
    claims = read_claims(RESULTS / paper)
    assert 3 <= len(conclusions) <= 5
    assert with_conclusions(page, conclusions, claims, f"../../results/{paper}") == page
    index = RESULTS / paper / "README.md"
    assert claims_table(claims) in index.read_text("utf-8")
    for each in (path, index):
        for link in re.findall(r"\]\(([^)#]+)", each.read_text("utf-8")):
            assert (each.parent / link).exists(), link


def test_the_index_has_the_papers_conclusions():
    index = (RESULTS / "README.md").read_text("utf-8")
    assert with_papers(index, RESULTS) == index
