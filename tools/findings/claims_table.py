"""The table of all of a paper's claims, each under the paper's method and under our search."""

import math
from collections.abc import Sequence

from benchmarks.markdown import markdown_table
from evrp_cli.report.tables import verdicts
from evrp_cli.report.tables.markup import markdown_text
from tools.findings.claims import OUR_SEARCH, PAPERS_METHOD, Claim, by_words, causes_of


def claims_table(claims: Sequence[Claim]) -> str:
    """A row for each claim, with links from the paper's folder of results."""
    return markdown_table(map(_row, by_words(claims).values()))


def _row(tested: Sequence[Claim]) -> dict[str, object]:
    first, by_method = tested[0], {each.method: _verdict(each) for each in tested}
    needs = f" (it needs more than {first.stated(first.margin)})" * bool(first.margin)
    causes = [f"**{name}.** {markdown_text(evidence)}" for name, evidence in causes_of(tested)]
    differs = any(each.verdict != verdicts.CONFIRMED for each in tested)
    no_figure = "" if first.verdict == verdicts.REFUTED else "no figure"
    return {
        "Claim": markdown_text(first.words) + needs,
        "Published": no_figure if math.isnan(first.published) else first.stated(first.published),
        **{f"With {each}": by_method.get(each, "") for each in (PAPERS_METHOD, OUR_SEARCH)},
        "Cause": " ".join(causes) or "**Unexplained.**" * differs,
    }


def _verdict(claim: Claim) -> str:
    remarks = [
        claim.effect and f"{claim.effect} over {claim.sample}",
        claim.holds_for and f"holds for {claim.holds_for}",
        claim.left_out and f"pairs left out: {claim.left_out}",
    ]
    details = markdown_text("; ".join(filter(None, remarks)))
    return f"[{claim.verdict}]({claim.table})" + f": {details}" * bool(details)
