"""The findings that `make` writes into a paper's page."""

from benchmarks.findings import with_findings
from tests.report.made_up import runs, stored

CASES = [
    runs("a", "sisr", [90, 91, 89]),
    runs("a", "sa", [100, 100, 100], algorithm="sa"),
    runs("b", "sisr", [101, 101, 101]),
    runs("b", "sa", [100, 100, 100], algorithm="sa"),
]
CLAIM = {"claim": "It pays", "of": "sisr", "against": "sa"}


def test_findings_replace_the_last_section_and_name_a_losing_row(tmp_path):
    """By seed the rows save 4.5, 4 and 5 on average, and row b is lost."""
    results = stored(tmp_path / "table-1", CASES, tables=[{"name": "t", "compare": [CLAIM]}])
    page = with_findings("# Paper\n\n## Findings\n\nStale.\n", [results])
    assert page.startswith("# Paper\n\n## Findings\n\n###") and "Stale" not in page
    (row,) = (line for line in page.splitlines() if line.startswith("| It pays"))
    assert "| 4.50 ± 1.24 | 3 seeds |" in row and row.endswith("| confirmed |")
    assert "| sa | 1 | 0 | 1 | 1.50 |" in page
    assert "Higher on table-1, b: 111.00 against sa's 110.00." in page
    assert with_findings(page, [results]) == page
