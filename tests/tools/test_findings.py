"""The findings that `make` writes for a paper."""

import pandas as pd
import pytest

from tests.report.made_up import runs, stored
from tools.findings.__main__ import write_findings
from tools.findings.claims import by_words, read_claims
from tools.findings.conclusions import Conclusion, in_brief
from tools.pack_runs import FILE, pack_runs

CASES = [
    runs("a", "sisr", [90, 91, 89], point={"mode": "new"}),
    runs("a", "sisr", [100, 100, 100], point={"mode": "old"}),
    runs("a", "sa", [110, 110, 110], point={"mode": "new"}, algorithm="sa"),
    runs("a", "sa", [99, 99, "failed"], point={"mode": "old"}, algorithm="sa"),
]
PAYS = {
    "claim": "It pays",
    "of": {"mode": "new"},
    "against": {"mode": "old"},
    "published_saving": 20,
    "cause": {"kind": "unexplained", "evidence": "One run | a row."},
}
SHORTER = PAYS | {"claim": "It is shorter", "unit": "difference", "counts": "km", "cause": None}
TABLES = [
    {"name": "t", "groups": ["variant", "mode"], "compare": [PAYS]},
    {"name": "u", "where": {"variant": "sisr"}, "groups": "mode", "compare": [SHORTER]},
]
MAIN = [Conclusion("It pays", "its abstract", "See below.", "Mind.")]
PAGE = "# Paper\n\n<!-- findings -->\nStale.\n<!-- end of findings -->\n\n## The model\n"


@pytest.fixture(scope="module")
def written(tmp_path_factory):
    root = tmp_path_factory.mktemp("findings")
    folder, page = root / "results" / "paper", root / "paper.md"
    results = stored(folder / "table-1", CASES, tables=TABLES)
    page.write_text(PAGE)
    write_findings(folder, page, [results], MAIN)
    return folder, page, results


def test_the_page_has_the_main_conclusions_under_both_methods(written):
    text = written[1].read_text("utf-8")
    link = "(results/paper/table-1/tables/t-tests.md)"
    assert text.splitlines()[:8] == [
        "# Paper",
        "",
        "<!-- findings -->",
        "",
        "1. **It pays.** The paper says so in its abstract, and its figures give 20%. "
        "Mind. See below.",
        "   - With the paper's method, this does not hold: "
        f"[\u221211.11 ± 0.00%]{link} over 2 seeds. Pairs left out: 1 without a plan.",
        "   - With our search, this holds, by less than published: "
        f"[10.00 ± 2.48%]{link} over 3 seeds.",
        "   - *Unexplained:* One run \\| a row.",
    ]
    assert text.endswith("-->\n\n## The model\n")
    assert "Stale" not in text and "shorter" not in text


def test_the_minor_claims_stand_with_the_tables(written):
    folder = written[0]
    tables = (folder / "README.md").read_text("utf-8")
    assert (
        "| It is shorter | 20 km |  | [confirmed, smaller](table-1/tables/u-tests.md): "
        "10.00 ± 2.48 km over 3 seeds | **Unexplained.** |"
    ) in tables
    assert "| sa | 2 | 0 | 0 | 1.50 |" in tables
    assert (folder / "findings.png").read_bytes().startswith(b"\x89PNG")


def test_the_index_gives_verdicts_without_figures(written):
    assert in_brief(MAIN[0], by_words(read_claims(written[0]))["It pays"]) == (
        "**It pays.** With the paper's method, this does not hold. "
        "With our search, this holds, by less than published. Cause: unexplained. Mind."
    )


def test_a_claim_is_tested_once_under_each_method(written):
    with pytest.raises(ValueError, match="tested twice"):
        by_words(read_claims(written[0]) * 2)


def test_packed_runs_have_the_measures_of_the_plans_and_no_date(written):
    results = written[2]
    pack_runs(results)
    packed = pd.read_csv(results.folder / FILE)
    assert list(packed.found_iteration[:3]) == [10, 20, 30]
    assert list(packed.status[-2:]) == ["ok", "failed"]
    assert (results.folder / FILE).read_bytes()[4:8] == bytes(4)
