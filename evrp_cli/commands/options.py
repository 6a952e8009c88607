"""The arguments and options that several commands share.

The choices are spelled out here, because importing the settings would slow down `--help`.
"""

from pathlib import Path
from typing import Annotated, Any, Literal

import typer

from evrp_cli.errors import InputError

MODEL = "Model"
SEARCH = "Search"
OUTPUT = "Output"


def option(flag: str, panel: str, text: str, metavar: str | None = None) -> Any:
    """An option in one of the panels of the help."""
    return typer.Option(flag, help=text, metavar=metavar, rich_help_panel=panel, show_default=False)


InstanceArgument = Annotated[
    str, typer.Argument(metavar="INSTANCE", help="A file, or the name of a known instance.")
]
PlanArgument = Annotated[
    Path, typer.Argument(metavar="PLAN", help="A plan: our JSON or CSV, a .sol, or lists of stops.")
]

Config = Annotated[
    str | None, option("--config", MODEL, "A preset or a YAML file of settings.", "NAME|FILE")
]
Assignments = Annotated[
    list[str] | None, option("--set", MODEL, "Any setting; may be repeated.", "KEY=VALUE")
]
Energy = Annotated[
    Literal["linear", "load-speed", "driving-cycle"] | None,
    option("--energy", MODEL, "linear, load-speed or driving-cycle.", "MODEL"),
]
Replenishment = Annotated[
    Literal["charge", "swap", "hybrid"] | None,
    option("--replenishment", MODEL, "charge, swap or hybrid.", "MODE"),
]
Recharge = Annotated[
    Literal["full", "partial"] | None, option("--recharge", MODEL, "full or partial.", "POLICY")
]
Objective = Annotated[
    Literal["vehicles-distance", "distance", "cost"] | None,
    option("--objective", MODEL, "vehicles-distance, distance or cost.", "GOAL"),
]
Rounding = Annotated[
    Literal["none", "dimacs", "round"] | None,
    option("--rounding", MODEL, "Of each arc: none, dimacs (down to 0.1) or round.", "RULE"),
]
Distances = Annotated[
    Path | None, option("--distances", MODEL, "A labelled matrix of road km.", "CSV")
]
Durations = Annotated[
    Path | None, option("--durations", MODEL, "A labelled matrix of driving minutes.", "CSV")
]

Algorithm = Annotated[
    Literal["sisr", "sa", "ga", "age-hn", "pso", "alns-sa", "two-phase", "milp"] | None,
    option(
        "--algorithm",
        SEARCH,
        "sisr (default), sa, ga, age-hn, pso, alns-sa, two-phase or milp.",
        "NAME",
    ),
]
TimeLimit = Annotated[
    float | None,
    option("--time-limit", SEARCH, "Seconds of search, compiling aside (sisr: 10).", "S"),
]
Iterations = Annotated[
    int | None, option("--iterations", SEARCH, "A budget that gives the same plan each time.", "N")
]
Patience = Annotated[
    float | None, option("--patience", SEARCH, "Stop after S seconds without a better plan.", "S")
]
Seed = Annotated[int | None, option("--seed", SEARCH, "The random seed (default 1).", "N")]

Out = Annotated[
    list[Path] | None,
    option("--out", OUTPUT, "Write the plan: .json, .csv, .geojson or .sol; repeatable.", "FILE"),
]
Plot = Annotated[
    list[Path] | None,
    option("--plot", OUTPUT, "Draw the routes and batteries: .png, .svg or .pdf.", "FILE"),
]
Json = Annotated[bool, option("--json", OUTPUT, "Print the plan as JSON, and nothing else.")]


def given_settings(assignments: list[str] | None, **flags: Any) -> dict[str, Any]:
    """One layer from the flags that were given, each under its own name, and `--set` on top."""
    from evrp_cli.configuration import flatten
    from evrp_cli.formats.yaml_file import parse_value

    layer = flatten({name: value for name, value in flags.items() if value is not None})
    for assignment in assignments or []:
        typed, equals, text = assignment.partition("=")
        if not equals or not text.strip():
            raise InputError(f"--set takes KEY=VALUE, not {assignment!r}")
        layer.add(flatten({typed: parse_value(text)}))
    return layer
