"""Write a paper's findings from its stored runs: on its page, beside its tables and in the index.

python -m tools.findings results/fan-2023 docs/papers/fan-2023.md
"""

import os
import re
import sys
from collections.abc import Sequence
from pathlib import Path

from evrp_cli.experiments.definition.file_lookup import shipped_experiments
from evrp_cli.experiments.storage.results import Results, load_results
from evrp_cli.files import write_atomically
from tools.findings.claims import claims_of, write_claims
from tools.findings.conclusions import Conclusion, conclusions_of, with_conclusions
from tools.findings.figure import FIGURE, effects_png
from tools.findings.index import INDEX, paper_index, with_papers


def write_findings(
    folder: Path, page: Path, experiments: Sequence[Results], conclusions: Sequence[Conclusion]
) -> None:
    """Write the paper's page, and the claims, figure and index in its folder of results."""
    claims = list(claims_of(experiments))
    stand_in = any(claim.stand_in for claim in claims)
    write_claims(folder, claims)
    title = f"{folder.name}: published effects beside ours" + " (stand-in data)" * stand_in
    write_atomically(folder / FIGURE, effects_png(claims, title))
    index = paper_index(folder.name, experiments, claims, _link(folder, page))
    write_atomically(folder / INDEX, index)
    link = _link(page.parent, folder)
    write_atomically(page, with_conclusions(_text(page), conclusions, claims, link))


def _experiments_in(folder: Path) -> list[Results]:
    """In the order of the paper's tables. A folder whose experiment is gone does not count."""
    names = [
        Path(name).name for name in shipped_experiments() if Path(name).parent.name == folder.name
    ]
    names.sort(
        key=lambda name: [int(number) for number in re.findall(r"\d+", name)] or [sys.maxsize]
    )
    return [load_results(folder / name) for name in names]


def _text(path: Path) -> str:
    return path.read_text("utf-8") if path.exists() else ""


def _link(start: Path, target: Path) -> str:
    return Path(os.path.relpath(target, start)).as_posix()


if __name__ == "__main__":
    folder, page = map(Path, sys.argv[1:])
    write_findings(folder, page, _experiments_in(folder), conclusions_of(folder.name))
    index = folder.parent / INDEX
    write_atomically(index, with_papers(_text(index), folder.parent))
