"""What a check or a repair found, in words and as JSON."""

import json

from evrp_cli.checker import Verdict
from evrp_cli.formats.plans import plan_json
from evrp_cli.model.plan import Plan
from evrp_cli.report.summary import Paragraph, counted, headline


def findings(verdict: Verdict) -> list[Paragraph]:
    """Every violation, a line each."""
    if not verdict.violations:
        return [("No violations.", "green")]
    heading = f"{counted(len(verdict.violations), 'violation')}:"
    return [(heading, "bold red"), *((f"  {each}", None) for each in verdict.violations)]


def verdict_json(verdict: Verdict) -> str:
    """The checked plan, with its `violations` as a further key."""
    violations = [violation._asdict() for violation in verdict.violations]
    content = json.loads(plan_json(verdict.plan)) | {"violations": violations}
    return json.dumps(content, indent=2, ensure_ascii=False) + "\n"


def repair_summary(given: Plan, replay: Verdict, repaired: Plan) -> list[Paragraph]:
    """The plan's figures before and after, the cost as planned first where the plan gave one."""
    before = given if given.cost and given.distance and given.vehicles else replay.plan
    change = f" ({(repaired.cost or 0.0) / before.cost - 1:+.2%})" if before.cost else ""
    lines = [f"As planned: {headline(before)}", f"Repaired:   {headline(repaired)}{change}"]
    if len(repaired.routes) > len(replay.plan.routes):
        lines.append("A route that no choice of stations could save was cut into pieces.")
    return [("\n".join(["", *lines, ""]), None)]
