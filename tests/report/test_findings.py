"""The findings that `make` writes for a paper."""

from benchmarks.findings.__main__ import write_findings
from benchmarks.findings.claims import read_claims
from tests.report.made_up import runs, stored

CASES = [
    runs("a", "sisr", [90, 91, 89]),
    runs("a", "sa", [100, 100, 100], algorithm="sa"),
    runs("b", "sisr", [101, 101, 101]),
    runs("b", "sa", [100, 100, 100], algorithm="sa"),
]
PAYS = {"claim": "It pays", "of": "sisr", "against": "sa", "published_saving": 20}
CAUSE = {"kind": "search noise", "evidence": "One run | a row."}
TABLES = [
    {"name": "t", "compare": [PAYS | {"cause": CAUSE}]},
    {
        "name": "u",
        "compare": [{"claim": "It costs", "of": "sa", "against": "sisr", "unit": "difference"}],
    },
]
PAGE = "# Paper\n\n<!-- findings -->\nStale.\n<!-- end of findings -->\n\n## The model\n"


def test_findings_stand_between_the_marks_of_the_page_and_in_the_indexes(tmp_path):
    """By seed the rows save 4.5, 4 and 5 on average, and row b is lost."""
    folder, page = tmp_path / "results" / "paper", tmp_path / "paper.md"
    results = stored(folder / "table-1", CASES, tables=TABLES)
    page.write_text(PAGE)
    write_findings(folder, page, [results])
    text = page.read_text("utf-8")
    assert text.startswith("# Paper\n\n<!-- findings -->") and text.endswith(
        "-->\n\n## The model\n"
    )
    assert "Stale" not in text
    assert "**Of 2 claims, 1 holds.** Of the others, 1 is not confirmed." in text
    assert (
        "| [It pays](results/paper/table-1/tables/t-tests.md) | 20% | 4.50 ± 1.24% | 1 of 2 "
        "| confirmed, smaller | **The paper's search noise.** One run \\| a row. |"
    ) in text
    assert "| no figure | -4.50 ± 1.24 | 1 of 2 | not confirmed | Not known. |" in text
    assert (folder / "findings.png").read_bytes().startswith(b"\x89PNG")
    assert [claim.verdict for claim in read_claims(folder)] == [
        "confirmed, smaller",
        "not confirmed",
    ]
    assert "| 2 | 1 | 1 | 0 | 0 | 0 | 1 |" in (folder.parent / "README.md").read_text("utf-8")
    tables = (folder / "README.md").read_text("utf-8")
    assert "| sa | 1 | 0 | 1 | 1.50 |" in tables
    assert "Higher on table-1, b: 111.00 against sa's 110.00." in tables
    write_findings(folder, page, [results])
    assert page.read_text("utf-8") == text
