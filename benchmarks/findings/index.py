"""The index of a paper's tables, and that of all results."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from benchmarks.findings.claims import AGAINST_THE_PAPER, FILE, read_claims, tally
from benchmarks.findings.rivals import rivals_table
from benchmarks.markdown import markdown_table
from evrp_cli.experiments.storage.results import Results
from evrp_cli.report.tables import verdicts
from evrp_cli.report.tables.markup import markdown_text, table_markdown

START, END = "<!-- papers -->", "<!-- end of papers -->"

_COUNTED = {
    "Hold": verdicts.CONFIRMED,
    "Do not": verdicts.NOT_CONFIRMED,
    "Within noise": verdicts.WITHIN_NOISE,
    "Depend on an unpublished value": verdicts.DEPENDS,
    "Cannot be tested": verdicts.UNTESTABLE,
}


def paper_index(paper: str, experiments: Sequence[Results], page: str) -> str:
    """Links to every table and figure, and how the default search does against the paper's."""
    parts = [
        f"# The tables of {paper}\n",
        f"[The paper's page]({page}) says what they show. Each is also in CSV and LaTeX.\n",
        markdown_table(map(_experiment_row, experiments)),
        table_markdown(rivals_table(experiments)),
    ]
    return "\n".join(parts)


def with_papers(index: str, folder: Path) -> str:
    """The index of all results, with the count of each paper's verdicts between its marks."""
    before, _, rest = index.partition(START)
    table = markdown_table(_paper_rows(folder))
    return f"{before}{START}\n\n{table}\n{END}" + (rest.partition(END)[2] or "\n")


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
    }


def _paper_rows(folder: Path) -> Iterator[dict[str, object]]:
    for path in sorted(folder.glob(f"*/{FILE}")):
        paper, claims = path.parent.name, read_claims(path.parent)
        counts = tally(claims)
        yield {
            "Paper": f"{paper}: [findings](../docs/papers/{paper}.md), [tables]({paper}/README.md)",
            "Claims": len(claims),
            **{heading: counts[verdict] for heading, verdict in _COUNTED.items()},
            "Differ through the paper's noise or error": sum(
                claim.cause in AGAINST_THE_PAPER for claim in claims
            ),
        }
