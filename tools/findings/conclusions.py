"""A paper's own main conclusions, with what we find of each, in sentences.

`main_conclusions/PAPER.yaml` lists them: the `claim` as an experiment words it, where the paper has
`stated` it, and perhaps a `remark` for its page and a `caveat` that the index repeats.
"""

import math
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from evrp_cli.formats.yaml_file import read_yaml
from evrp_cli.report.tables import verdicts
from evrp_cli.report.tables.markup import markdown_text
from tools.findings.claims import Claim, by_words, causes_of

START, END = "<!-- findings -->", "<!-- end of findings -->"

_FOLDER = Path(__file__).with_name("main_conclusions")
_SENTENCES = {
    verdicts.CONFIRMED: "this holds",
    f"{verdicts.CONFIRMED}, smaller": "this holds, by less than published",
    f"{verdicts.CONFIRMED}, larger": "this holds, by more than published",
    verdicts.NOT_CONFIRMED: "this does not hold",
    verdicts.NOT_FOUND: "we find no effect",
    verdicts.WITHIN_NOISE: "the effect is within noise",
    verdicts.DEPENDS: "this depends on an unpublished value",
    verdicts.TOO_FEW: "we have too few runs",
    verdicts.UNTESTABLE: "We cannot test this",
    verdicts.REFUTED: "Arithmetic rules this out",
}


class Conclusion(NamedTuple):
    """A claim that the paper makes in its abstract or its closing section."""

    claim: str
    stated: str
    remark: str = ""
    caveat: str = ""


def conclusions_of(paper: str) -> list[Conclusion]:
    return [Conclusion(**each) for each in read_yaml(_FOLDER / f"{paper}.yaml").data["conclusions"]]


def with_conclusions(
    page: str, conclusions: Sequence[Conclusion], claims: Sequence[Claim], results: str
) -> str:
    """The page with the part between its marks written anew. `results` leads to the tables."""
    tests = by_words(claims)
    items = (
        f"{number}. {_in_full(each, tests[each.claim], results)}"
        for number, each in enumerate(conclusions, start=1)
    )
    note = (
        "An effect is positive in the claimed direction, and a percentage is of the baseline. "
        "The ± is a 95% interval, corrected for the other comparisons of its table; see "
        "[how a claim is judged](../tables.md#claims-and-verdicts). "
        f"[The minor claims, a figure and all tables]({results}/README.md) stand with the runs."
    )
    return between(page, START, "\n\n".join([*items, note]), END)


def in_brief(conclusion: Conclusion, tested: Sequence[Claim]) -> str:
    """The conclusion, its verdicts and the kind of their cause, with no figure."""
    alike = len(set(map(_outcome, tested))) == 1
    groups = [tested] if alike else [[each] for each in tested]
    causes = [f"{name[0].lower()}{name[1:]}" for name, _ in causes_of(tested)]
    parts = [
        f"**{markdown_text(conclusion.claim)}.**",
        *(f"{_verdict(each)}." for each in groups),
        f"Cause: {'; '.join(dict.fromkeys(causes))}." * bool(causes),
        conclusion.caveat,
    ]
    return " ".join(filter(None, parts))


def between(text: str, start: str, part: str, end: str) -> str:
    """The text with `part` in the place of what stands between its marks."""
    before, _, rest = text.partition(start)
    return f"{before}{start}\n\n{part}\n\n{end}" + (rest.partition(end)[2] or "\n")


def _in_full(conclusion: Conclusion, tested: Sequence[Claim], results: str) -> str:
    first = tested[0]
    given = f", and its figures give {first.stated(first.published)}"
    figure = "" if math.isnan(first.published) else given
    opening = [
        f"**{markdown_text(conclusion.claim)}.** The paper says so in {conclusion.stated}{figure}.",
        f"The effect must be above {first.stated(first.margin)}." * bool(first.margin),
        conclusion.caveat,
        conclusion.remark,
    ]
    points = [
        *dict.fromkeys(_finding(each, results) for each in tested),
        *(f"*{name}:* {markdown_text(evidence)}" for name, evidence in causes_of(tested)),
    ]
    return "\n   - ".join([" ".join(filter(None, opening)), *points])


def _finding(claim: Claim, results: str) -> str:
    effect = f": [{claim.effect}]({results}/{claim.table}) over {claim.sample}" * bool(claim.effect)
    values = f" The direction holds for {markdown_text(claim.holds_for)}." * bool(claim.holds_for)
    left_out = f" Pairs left out: {claim.left_out}." * bool(claim.left_out)
    return f"{_verdict([claim])}{effect}.{left_out}{values}"


def _verdict(tested: Sequence[Claim]) -> str:
    """The outcome that these tests share, with their methods."""
    if tested[0].verdict in verdicts.UNTESTED:
        return _outcome(tested[0])
    return f"With {' and with '.join(each.method for each in tested)}, {_outcome(tested[0])}"


def _outcome(claim: Claim) -> str:
    if claim.verdict == verdicts.NOT_FOUND and claim.half_width > 0:
        return "we find no effect of the published size"
    return _SENTENCES[claim.verdict]
