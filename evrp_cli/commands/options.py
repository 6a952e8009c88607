"""The arguments and options that several commands share.

The choices are spelled out here, because importing the settings would slow down `--help`.
"""

import inspect
from collections.abc import Callable
from pathlib import Path
from typing import Annotated, Any, Literal, TypeVar

import typer

from evrp_cli.errors import InputError

Command = TypeVar("Command", bound=Callable[..., None])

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
MODEL_FLAGS = {
    "energy": Annotated[
        Literal["linear", "load-speed", "driving-cycle"] | None,
        option("--energy", MODEL, "linear, load-speed or driving-cycle.", "MODEL"),
    ],
    "replenishment": Annotated[
        Literal["charge", "swap", "hybrid"] | None,
        option("--replenishment", MODEL, "charge, swap or hybrid.", "MODE"),
    ],
    "recharge": Annotated[
        Literal["full", "partial"] | None, option("--recharge", MODEL, "full or partial.", "POLICY")
    ],
    "objective": Annotated[
        Literal["vehicles-distance", "distance", "cost"] | None,
        option("--objective", MODEL, "vehicles-distance, distance or cost.", "GOAL"),
    ],
    "rounding": Annotated[
        Literal["none", "dimacs", "round", "floor", "ceil"] | None,
        option(
            "--rounding",
            MODEL,
            "Of each arc: none, dimacs (down to 0.1), round, floor or ceil.",
            "RULE",
        ),
    ],
    "distances": Annotated[
        Path | None,
        option("--distances", MODEL, "Road km: a matrix, pairs or JSON.", "FILE"),
    ],
    "durations": Annotated[
        Path | None, option("--durations", MODEL, "Driving minutes, in the same forms.", "FILE")
    ],
}

SEARCH_FLAGS = {
    "algorithm": Annotated[
        str | None,
        option(
            "--algorithm",
            SEARCH,
            "sisr (default), milp, a paper's like sa, or your FILE.py:FUNCTION.",
            "NAME",
        ),
    ],
    "time_limit": Annotated[
        float | None,
        option("--time-limit", SEARCH, "Seconds of search, compiling aside (sisr: 10).", "S"),
    ],
    "iterations": Annotated[
        int | None,
        option("--iterations", SEARCH, "A budget that gives the same plan each time.", "N"),
    ],
    "patience": Annotated[
        float | None,
        option("--patience", SEARCH, "Stop after S seconds without a better plan.", "S"),
    ],
    "seed": Annotated[int | None, option("--seed", SEARCH, "The random seed (default 1).", "N")],
}

Out = Annotated[
    list[Path] | None,
    option("--out", OUTPUT, "Write the plan: .json, .csv, .geojson or .sol; repeatable.", "FILE"),
]
Plot = Annotated[
    list[Path] | None,
    option("--plot", OUTPUT, "Draw map, timeline and batteries: .png, .svg or .pdf.", "FILE"),
]
Stops = Annotated[
    bool, option("--stops", OUTPUT, "List every stop with its times, battery and load.")
]
Json = Annotated[bool, option("--json", OUTPUT, "Print the plan as JSON, and nothing else.")]


def with_flags(**flags: Any) -> Callable[[Command], Command]:
    """Give a command these options in the place of its `**flags`, which then receives them."""

    def decorate(command: Command) -> Command:
        *own, _ = inspect.signature(command).parameters.values()
        keyword = inspect.Parameter.KEYWORD_ONLY
        shared = [
            inspect.Parameter(name, keyword, default=None, annotation=kind)
            for name, kind in flags.items()
        ]
        command.__signature__ = inspect.Signature([*own, *shared])  # type: ignore[attr-defined]
        command.__annotations__ |= flags
        return command

    return decorate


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
