"""The findings on a paper's page: the count, the figure and a row for each claim."""

import math
from collections.abc import Sequence

from benchmarks.findings.claims import AGAINST_THE_PAPER, Claim, tally
from benchmarks.markdown import markdown_table
from evrp_cli.report.summary import counted
from evrp_cli.report.tables import verdicts
from evrp_cli.report.tables.comparisons import PERCENT
from evrp_cli.report.tables.markup import markdown_text

START, END = "<!-- findings -->", "<!-- end of findings -->"
FIGURE = "findings.png"

_OUTCOMES = {
    verdicts.NOT_CONFIRMED: ("is not confirmed", "are not confirmed"),
    verdicts.WITHIN_NOISE: ("is within noise", "are within noise"),
    verdicts.DEPENDS: (verdicts.DEPENDS, "depend on an unpublished value"),
    verdicts.UNTESTABLE: (verdicts.UNTESTABLE, verdicts.UNTESTABLE),
    verdicts.TOO_FEW: ("has too few runs", "have too few runs"),
}
_CAUSES = {
    "unpublished value": "Our guess at an unpublished value",
    "stand-in": "Our stand-in",
    "our method": "Our version of the method",
    "search noise": "The paper's search noise",
    "error in the paper": "An error in the paper",
}


def with_findings(page: str, claims: Sequence[Claim], results: str, stand_in: bool) -> str:
    """The page with the part between its marks written anew. `results` leads to the tables."""
    before, _, rest = page.partition(START)
    ours = "Ours, on stand-ins" if stand_in else "Ours"
    parts = [
        START,
        _count(claims),
        f"![Each claim's published effect beside ours]({results}/{FIGURE})",
        markdown_table(_row(claim, results, ours) for claim in claims).rstrip(),
        "An effect is positive in the claimed direction, and a percentage is of the baseline. "
        "± is a 95% interval over seeds, corrected for the other comparisons of its table; see "
        "[how a claim is judged](../tables.md#claims-and-verdicts). Each claim links to its test, "
        f"and [the full tables]({results}/README.md) have the runs behind it.",
        END,
    ]
    return before + "\n\n".join(parts) + (rest.partition(END)[2] or "\n")


def _count(claims: Sequence[Claim]) -> str:
    counts = tally(claims)
    held = counts[verdicts.CONFIRMED]
    text = f"**Of {counted(len(claims), 'claim')}, {held} hold{'s' * (held == 1)}.**"
    others = [
        f"{counts[name]} {words[counts[name] > 1]}"
        for name, words in _OUTCOMES.items()
        if counts[name]
    ]
    if others:
        text += (
            f" Of the others, {' and '.join(filter(None, [', '.join(others[:-1]), others[-1]]))}."
        )
    differing = sum(claim.verdict != verdicts.CONFIRMED for claim in claims)
    if differing:
        blamed = sum(claim.cause in AGAINST_THE_PAPER for claim in claims)
        text += (
            f" Of the {differing} that we do not find as published, in direction or size, "
            f"the cause lies with the paper for {blamed or 'none'}."
        )
    return text


def _row(claim: Claim, results: str, ours: str) -> dict[str, object]:
    spread = "" if math.isnan(claim.half_width) else f" ± {claim.half_width:.2f}"
    remarks = [_range(claim)]
    remarks.append(claim.left_out and f"pairs left out: {claim.left_out}")
    remarks.append(f"needs over {claim.margin:g}{_unit(claim)}" * bool(claim.margin))
    cause = f"**{_CAUSES[claim.cause]}.** {markdown_text(claim.evidence)}" if claim.cause else ""
    return {
        "Claim": f"[{markdown_text(claim.words)}]({results}/{claim.table})",
        "Published": "no figure"
        if math.isnan(claim.published)
        else f"{claim.published:g}{_unit(claim)}",
        ours: "" if math.isnan(claim.saving) else f"{claim.saving:z.2f}{spread}{_unit(claim)}",
        "Holds on problems": claim.holds_on,
        "Verdict": markdown_text("; ".join(filter(None, [claim.verdict, *remarks]))),
        "Cause": cause or "Not known." * (claim.verdict != verdicts.CONFIRMED),
    }


def _range(claim: Claim) -> str:
    """Where a claim that was tried at several unpublished values holds."""
    if claim.verdict == verdicts.DEPENDS:
        return f"holds for {claim.holds_for}"
    key = claim.holds_for.partition(":")[0]
    return f"for every {key} tried" if key and claim.holds else ""


def _unit(claim: Claim) -> str:
    return PERCENT if claim.unit.startswith(PERCENT) else " points" * (claim.unit == "points")
