"""What a result folder records of its experiment."""

import re
from typing import Any, NamedTuple

from pydantic import BaseModel

from evrp_cli.experiments.definition.outputs import FigureSpec, TableSpec

STORE_FORMAT = 1

# Solomon's names, with Schneider's endings, and Gehring and Homberger's.
_CLASSED_NAME = re.compile(r"((?:rc|c|r)[12])(?:\d\d(?:_21|c\d+)?|_\d+_\d+)", re.IGNORECASE)


def class_named_by(instance: str) -> str | None:
    """The class that a benchmark's name gives, such as `RC1` for `rc103_21`."""
    match = _CLASSED_NAME.fullmatch(instance)
    return match[1].upper() if match else None


class Outline(BaseModel):
    """What a report needs of an experiment. `varied` names the grid's axes, each a column."""

    name: str
    title: str
    description: str = ""
    quick: bool = False
    variants: list[str] = []
    varied: list[str] = []
    tables: list[TableSpec] = []
    figures: list[FigureSpec] = []
    warnings: list[str] = []


class Provenance(BaseModel):
    """How the results were made."""

    format: int = STORE_FORMAT
    command: str
    versions: dict[str, str]
    hardware: str


class StoredRun(NamedTuple):
    """A seed, and the key under which its run is stored."""

    seed: int
    key: str


class Case(BaseModel):
    """An instance under one variant at one point of the grid. Its runs differ only in seed.

    A folder that gives no `departure` dates from when all routes left at the opening.
    """

    instance: str
    instance_digest: str
    instance_class: str | None = None
    stand_in: bool
    variant: str
    algorithm: str
    point: dict[str, Any]
    settings: dict[str, Any]
    departure: str = "opening"
    best_known_vehicles: int | None = None
    best_known_distance: float | None = None
    best_known_cost: float | None = None
    runs: list[StoredRun]


class Manifest(BaseModel):
    """Every run that the experiment asks for, whether or not it is done."""

    format: int = STORE_FORMAT
    experiment: Outline
    provenance: Provenance
    cases: list[Case]
