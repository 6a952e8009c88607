"""`evrp instances`: list, show, generate and fetch."""

import json
import shlex
from collections import Counter
from pathlib import Path
from typing import Annotated, Any

import typer

from evrp_cli.commands.terminal import show, show_data, tell
from evrp_cli.errors import InputError

app = typer.Typer(no_args_is_help=True, help="List, show, generate and fetch instances.")

AsJson = Annotated[bool, typer.Option("--json", help="Print JSON, and nothing else.")]


@app.command("list", epilog="Example: evrp instances list 'schneider/*C5'")
def list_instances(
    pattern: Annotated[
        str | None, typer.Argument(help="A family, or a glob over names.", show_default=False)
    ] = None,
    as_json: AsJson = False,
) -> None:
    """List the instances that have a name. With no pattern, a family takes one line."""
    from evrp_cli.families import matching
    from evrp_cli.families.description import listing

    found = [listing(known) for known in matching(pattern or "*")]
    if not found:
        raise InputError(f"no family or instance matches {pattern!r}; try `evrp instances list`")
    if as_json:
        show_data(json.dumps(found, indent=2) + "\n")
        return
    single = [row for row in found if pattern or row["family"] == "demo"]
    rows = [(row["name"], row["family"], row["state"]) for row in single]
    groups = Counter((row["family"], row["state"]) for row in found if row not in single)
    for (family, state), size in groups.items():
        hint = f" (evrp instances fetch {family})" if state == "not fetched" else ""
        rows.append((f"({size} instances)", family, state + hint))
    _print_aligned([("NAME", "FAMILY", "STATE"), *rows])


@app.command("show", epilog="Example: evrp instances show demo-100")
def show_instance(
    instance: Annotated[str, typer.Argument(help="A file, or the name of a known instance.")],
    as_json: AsJson = False,
) -> None:
    """Show how an instance was read: its size, its settings and any best-known figures."""
    from evrp_cli.families import load_instance, locate
    from evrp_cli.families.description import describe

    facts = {**describe(load_instance(instance)), "path": str(locate(instance))}
    if as_json:
        show_data(json.dumps(facts, indent=2) + "\n")
        return
    published = facts.pop("best_known", [])
    facts |= facts.pop("settings")
    rows = [(key, _worded(value)) for key, value in facts.items()]
    _print_aligned(rows + [("best known", _best_known_line(best)) for best in published])


GENERATE_EXAMPLES = """Examples:

evrp instances generate --customers 1000 --stations 100 --out big.txt

evrp instances generate --roads --customers 300 --out day
"""


@app.command(epilog=GENERATE_EXAMPLES)
def generate(
    context: typer.Context,
    roads: Annotated[
        bool, typer.Option("--roads", help="A day with road matrices, charger powers and costs.")
    ] = False,
    customers: Annotated[int, typer.Option(help="The number of customers.")] = 100,
    stations: Annotated[
        int | None,
        typer.Option(help="The number of stations. Default: 1 per 5 customers, on roads per 12."),
    ] = None,
    layout: Annotated[str, typer.Option(metavar="clustered|random|mixed")] = "mixed",
    seed: Annotated[int, typer.Option(help="The same seed gives the same instance.")] = 1,
    window_share: Annotated[float, typer.Option(help="The share with a time window.")] = 0.75,
    window_minutes: Annotated[
        float | None, typer.Option(help="The mean width of a window. Default: 60, on roads 120.")
    ] = None,
    horizon_minutes: Annotated[
        float | None, typer.Option(help="How long the depot is open. Default: 480, on roads 720.")
    ] = None,
    capacity_kg: Annotated[
        float | None, typer.Option(help="The vehicle's load. Default: 200, on roads 150.")
    ] = None,
    out: Annotated[
        Path | None,
        typer.Option(help="The file to write, or on roads the folder. Default: standard output."),
    ] = None,
) -> None:
    """Generate a feasible instance in Schneider's format, or a delivery day on roads."""
    from pydantic import ValidationError

    from evrp_cli.families import generate as generator
    from evrp_cli.families.generate.day_folder import write_day
    from evrp_cli.formats.instances import TABLE_SUFFIXES, schneider, write_instance

    given = {key: value for key, value in context.params.items() if value is not None}
    given.pop("out", None)
    try:
        settings = generator.GeneratorSettings.model_validate(given)
    except ValidationError as error:
        fault = error.errors()[0]
        flag = str(fault["loc"][0]).replace("_", "-") if fault["loc"] else "customers"
        raise InputError(f"--{flag}: {fault['msg'].removeprefix('Value error, ')}") from None
    if roads:
        if out is None or out.suffix.lower() in (".txt", *TABLE_SUFFIXES):
            raise InputError("a day on roads is four files: name a folder for them with --out")
        stops, config = write_day(generator.generate(settings), out)
        command = shlex.join(["evrp", "solve", str(stops), "--config", str(config)])
        tell(f"Wrote {out}. Solve it with: {command}")
        return
    instance = generator.generate(settings)
    if out is None:
        show_data(schneider.render(instance, Path(instance.name)))
        return
    write_instance(instance, out)
    tell(f"Wrote {out}")
    if out.suffix.lower() in TABLE_SUFFIXES:
        flags = " ".join(f"--set {key}={value}" for key, value in instance.settings.items())
        tell(f"A table holds no vehicle. Solve it with {flags}")


@app.command(epilog="Example: evrp instances fetch schneider")
def fetch(
    family: Annotated[str, typer.Argument(help="A family that `evrp instances list` names.")],
    source: Annotated[
        Path | None, typer.Option("--from", metavar="DIR", help="Import copies from this folder.")
    ] = None,
    mirror: Annotated[
        str | None,
        typer.Option(
            metavar="URL", help="A package index for schneider; a folder of the files otherwise."
        ),
    ] = None,
) -> None:
    """Put a public benchmark into your cache, so that its instances work by name."""
    from evrp_cli.families.fetch import fetch_family

    if source and mirror:
        raise InputError("give --from or --mirror, not both")
    result = fetch_family(family, source, mirror)
    show([(f"{len(result.added)} added, {len(result.kept)} already in {result.folder}", None)])
    if result.missing:
        tell(f"{len(result.missing)} not found, such as {result.missing[0]}", "yellow")


def _worded(value: object) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    return "none" if value is None else f"{value:.10g}" if isinstance(value, float) else str(value)


def _best_known_line(best: dict[str, Any]) -> str:
    parts = [f"{best['vehicles']} vehicles"] if "vehicles" in best else []
    parts += [f"{measure} {best[measure]}" for measure in ("distance", "cost") if measure in best]
    flags = [
        f"--{key} {best[key]}"
        for key in ("recharge", "rounding")
        if best[key] not in ("any", "none")
    ]
    return " ".join([", ".join(parts), *flags, f"(published: {best['source']})"])


def _print_aligned(rows: list[Any]) -> None:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    show(("  ".join(map(str.ljust, row, widths)).rstrip(), None) for row in rows)
