"""A check's violations and a repair's result, in words and as JSON."""

import json
from collections.abc import Mapping, Sequence
from typing import Any

from evrp_cli.checker import Verdict, Violation
from evrp_cli.effects.reasons import written
from evrp_cli.formats.plans import plan_json
from evrp_cli.model.plan import Plan
from evrp_cli.paths import without_absolute_paths
from evrp_cli.report.summary import Paragraph, counted, headline

_CHOSEN = {
    False: "Chosen anew, on routes that would also hold as planned:",
    True: "Chosen with hindsight, on routes that fail as planned:",
}


def violation_lines(verdict: Verdict) -> list[Paragraph]:
    """What a replay chose anew, and then the violations, a line each."""
    lines: list[Paragraph] = []
    for needed, heading in _CHOSEN.items():
        if chosen := [each for each in verdict.hindsight if each.needed == needed]:
            lines.append((heading, "yellow" if needed else None))
            lines += [(f"  {each}", None) for each in chosen]
    if not verdict.violations:
        if any(each.needed for each in verdict.hindsight):
            return [*lines, ("No violations. That is with hindsight, not as planned.", "yellow")]
        return [*lines, ("No violations.", "green")]
    listed = worth_listing(verdict.violations)
    lines.append((f"{counted(len(listed), 'violation')}:", "bold red"))
    lines += [(f"  {each}", None) for each in listed]
    if following := len(verdict.violations) - len(listed):
        lines.append(
            (f"As a result, the plan also has {counted(following, 'false figure')}.", None)
        )
    return lines


def worth_listing(violations: Sequence[Violation]) -> list[Violation]:
    """The violations without the false figures that only follow from a real one."""
    real = [each for each in violations if each.kind != "figure"]
    explained = {None, *(each.route for each in real)} if real else set()
    # The route that a customer was taken from is not known, but its first false figure shows it.
    first_tells = any(each.kind == "unserved" for each in real)
    listed = []
    for each in violations:
        if each.kind != "figure" or each.route not in explained:
            listed.append(each)
            explained |= {each.route} if first_tells else set()
    return listed


def listed_changes(changes: Mapping[str, Any]) -> str:
    """Changes of the model, as a user would set them."""
    return ", ".join(written(key, value) for key, value in changes.items())


def replay_line(verdict: Verdict) -> str:
    return f"Replaying the plan's stops under another model: {listed_changes(verdict.changes)}"


def verdict_json(verdict: Verdict) -> str:
    """The checked plan with its `violations`, and for a replay its `changes` and `hindsight`."""
    violations = [violation._asdict() for violation in verdict.violations]
    content = json.loads(plan_json(verdict.plan)) | {"violations": violations}
    if verdict.changes:
        content["changes"] = without_absolute_paths(dict(verdict.changes))
        content["hindsight"] = [each._asdict() for each in verdict.hindsight]
    return json.dumps(content, indent=2, ensure_ascii=False) + "\n"


def repair_summary(given: Plan, replay: Verdict, repaired: Plan) -> list[Paragraph]:
    """The plan's figures before and after, the cost as planned first where the plan gave one."""
    before = given if given.cost and given.distance and given.vehicles else replay.plan
    change = f" ({(repaired.cost or 0.0) / before.cost - 1:+.2%})" if before.cost else ""
    lines = [f"As planned: {headline(before)}", f"Repaired:   {headline(repaired)}{change}"]
    if len(repaired.routes) > len(replay.plan.routes):
        lines.append("A route that no choice of stations could save was cut into pieces.")
    return [("\n".join(["", *lines, ""]), None)]
