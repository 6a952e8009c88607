"""One HTML page that holds an experiment's tables, figures, settings and provenance."""

import base64
import json
from collections.abc import Iterator, Mapping, Sequence
from importlib.resources import files
from typing import TYPE_CHECKING, Any

import jinja2

from evrp_cli.experiments.definition.outputs import level_text
from evrp_cli.experiments.storage.results import Results
from evrp_cli.report.tables.table import Table

if TYPE_CHECKING:
    from evrp_cli.report.figures.rendering import Picture

MOST_LISTED = 500


def report_page(results: Results, tables: Sequence[Table], pictures: Sequence["Picture"]) -> str:
    """The page. It loads nothing and runs no script."""
    environment = jinja2.Environment(
        autoescape=True, undefined=jinja2.StrictUndefined, trim_blocks=True, lstrip_blocks=True
    )
    environment.filters["base64"] = lambda data: base64.b64encode(data).decode()
    template = environment.from_string(files(__package__).joinpath("page.html").read_text("utf-8"))
    keys = list(dict.fromkeys(["instance", "variant", *results.experiment.varied]))
    cases: dict[tuple[str, ...], str] = {}
    failed = []
    for run in results.runs[list({*keys, "seed", "status", "message", "key"})].to_dict("records"):
        labels = tuple(level_text(run[key]) for key in keys)
        cases.setdefault(labels, run["key"])
        if run["status"] != "ok":
            failed.append([*labels, run["seed"], run["status"], run["message"]])
    settings = {
        labels: _settings(results, key) for labels, key in list(cases.items())[:MOST_LISTED]
    }
    first = next(iter(settings.values()), {})
    common = {k: v for k, v in first.items() if all(each.get(k) == v for each in settings.values())}
    differing = list(
        dict.fromkeys(k for each in settings.values() for k in each if k not in common)
    )
    return template.render(
        experiment=results.experiment,
        provenance=results.provenance,
        runs=len(results.runs),
        tables=tables,
        pictures=pictures,
        keys=keys,
        failed=failed,
        cases=len(cases),
        common=common,
        differing=differing,
        settings=[[*at, *(each.get(k, "") for k in differing)] for at, each in settings.items()],
        most_listed=MOST_LISTED,
    )


def _settings(results: Results, key: str) -> dict[str, str]:
    return dict(_flattened(results.settings(key).model_dump(mode="json", exclude={"seed"})))


def _flattened(settings: Mapping[str, Any], prefix: str = "") -> Iterator[tuple[str, str]]:
    for key, value in settings.items():
        if isinstance(value, list) and value and all(_is_named(each) for each in value):
            for entry in value:
                own = {name: each for name, each in entry.items() if name != "name"}
                yield from _flattened({entry["name"]: own}, f"{prefix}{key}.")
        elif isinstance(value, dict) and value:
            yield from _flattened(value, f"{prefix}{key}.")
        else:
            yield prefix + key, value if isinstance(value, str) else json.dumps(value)


def _is_named(entry: object) -> bool:
    """Whether `--set` reaches the entry by name, as it does vehicle types and technologies."""
    return isinstance(entry, dict) and "name" in entry
