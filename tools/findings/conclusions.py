"""A paper's own main conclusions, with what we find of each, in sentences.

`main_conclusions/PAPER.yaml` lists them: the `claim` as an experiment words it, where the paper has
`stated` it, and perhaps a `remark`.
"""

import math
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from evrp_cli.formats.yaml_file import read_yaml
from evrp_cli.report.tables import verdicts
from evrp_cli.report.tables.markup import markdown_text
from tools.findings.claims import Claim, by_words, causes_of

START, END = "<!-- findings -->", "<!-- end of findings -->"

_FOLDER = Path(__file__).with_name("main_conclusions")
_SENTENCES = {
    verdicts.CONFIRMED: "This holds",
    f"{verdicts.CONFIRMED}, smaller": "This holds, by less than published,",
    f"{verdicts.CONFIRMED}, larger": "This holds, by more than published,",
    verdicts.NOT_CONFIRMED: "This does not hold",
    verdicts.NOT_FOUND: "We find no such effect",
    verdicts.WITHIN_NOISE: "The effect is within noise",
    verdicts.DEPENDS: "This depends on an unpublished value",
    verdicts.TOO_FEW: "We have too few runs",
    verdicts.UNTESTABLE: "We cannot test this",
    verdicts.REFUTED: "Arithmetic rules this out",
}


class Conclusion(NamedTuple):
    """A claim that the paper makes in its abstract or its closing section."""

    claim: str
    stated: str
    remark: str = ""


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
    causes = [f"Cause: {name[0].lower()}{name[1:]}." for name, _ in causes_of(tested)]
    words = f"**{markdown_text(conclusion.claim)}.**"
    return " ".join([words, *_verdicts(tested, None), *dict.fromkeys(causes)])


def between(text: str, start: str, part: str, end: str) -> str:
    """The text with `part` in the place of what stands between its marks."""
    before, _, rest = text.partition(start)
    return f"{before}{start}\n\n{part}\n\n{end}" + (rest.partition(end)[2] or "\n")


def _in_full(conclusion: Conclusion, tested: Sequence[Claim], results: str) -> str:
    first = tested[0]
    figure = "" if math.isnan(first.published) else f", and finds {first.stated(first.published)}"
    parts = [
        f"**{markdown_text(conclusion.claim)}.**",
        f"The paper says so in {conclusion.stated}{figure}.",
        *_verdicts(tested, results),
        *(f"*{name}:* {markdown_text(evidence)}" for name, evidence in causes_of(tested)),
        conclusion.remark,
    ]
    return " ".join(filter(None, parts))


def _verdicts(tested: Sequence[Claim], results: str | None) -> Iterator[str]:
    """A sentence for each verdict. With `results`, the effects are given and linked."""
    for verdict in dict.fromkeys(each.verdict for each in tested):
        methods = [_method(each, results) for each in tested if each.verdict == verdict]
        how = "" if verdict in verdicts.UNTESTED else f" {' and '.join(methods)}"
        yield f"{_SENTENCES[verdict]}{how}."


def _method(claim: Claim, results: str | None) -> str:
    if results is None or not claim.effect:
        return f"with {claim.method}"
    details = [f"[{claim.effect}]({results}/{claim.table}) over {claim.sample}"]
    if claim.margin:
        details.append(f"it needs more than {claim.stated(claim.margin)}")
    if claim.holds_for:
        details.append(f"it holds for {markdown_text(claim.holds_for)}")
    return f"with {claim.method} ({'; '.join(details)})"
