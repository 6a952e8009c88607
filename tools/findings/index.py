"""The index of a paper's claims and tables, and that of all results."""

from collections.abc import Sequence
from pathlib import Path

from benchmarks.markdown import markdown_table
from evrp_cli.experiments.storage.results import Results
from evrp_cli.report.tables.markup import markdown_text, table_markdown
from tools.findings.claims import FILE, Claim, by_words, read_claims
from tools.findings.claims_table import claims_table
from tools.findings.conclusions import between, conclusions_of, in_brief
from tools.findings.figure import FIGURE
from tools.findings.rivals import rivals_table
from tools.pack_runs import FILE as RUNS_FILE

INDEX = "README.md"
START, END = "<!-- papers -->", "<!-- end of papers -->"

_STAND_INS = "The paper's data are unpublished, so our runs are on generated stand-ins."


def paper_index(
    paper: str, experiments: Sequence[Results], claims: Sequence[Claim], page: str
) -> str:
    """Every claim, table and figure, and how the default search does against the paper's."""
    stand_ins = f" {_STAND_INS}" * any(claim.stand_in for claim in claims)
    parts = [
        f"# The claims and tables of {paper}\n",
        f"[The paper's page]({page}) has its main conclusions. The claims below include minor "
        f"ones and overlap, so a count of their verdicts would say nothing.{stand_ins}\n",
        "## Claims\n",
        f"![Each claim's published effect beside ours]({FIGURE})\n",
        claims_table(claims),
        "An effect is positive in the claimed direction, and ± is a corrected 95% interval. A "
        "claim about the paper's method has no test with our search.\n",
        "## Tables\n",
        "Each table is also in CSV and LaTeX.\n",
        markdown_table(map(_experiment_row, experiments)),
        table_markdown(rivals_table(experiments)),
    ]
    return "\n".join(parts)


def with_papers(index: str, folder: Path) -> str:
    """The index of all results, with each paper's main conclusions between its marks."""
    papers = [_paper_section(path.parent) for path in sorted(folder.glob(f"*/{FILE}"))]
    return between(index, START, "\n\n".join(papers), END)


def _experiment_row(results: Results) -> dict[str, object]:
    name, experiment = results.folder.name, results.experiment
    figures = (
        f"[{each.name}]({name}/figures/{each.name}.{each.format})" for each in experiment.figures
    )
    tables = (
        f"[{each.name}]({name}/tables/{each.name}.md)"
        + f" ([tests]({name}/tables/{each.name}-tests.md))" * bool(each.compare)
        for each in experiment.tables
    )
    return {
        "Experiment": markdown_text(experiment.title),
        "Tables": ", ".join(tables),
        "Figures": ", ".join(figures),
        "Runs": f"[{len(results.runs):,}]({name}/{RUNS_FILE})",
    }


def _paper_section(folder: Path) -> str:
    paper, claims = folder.name, read_claims(folder)
    tests = by_words(claims)
    stand_ins = f"{_STAND_INS} " * any(claim.stand_in for claim in claims)
    links = (
        f"[Its page](../docs/papers/{paper}.md) has the figures and the evidence, and "
        f"[its tables]({paper}/{INDEX}) the minor claims."
    )
    items = "\n".join(f"- {in_brief(each, tests[each.claim])}" for each in conclusions_of(paper))
    return f"### {paper}\n\n{stand_ins}{links}\n\n{items}"
