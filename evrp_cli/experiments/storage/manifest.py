"""What a result folder records of its experiment."""

from typing import Any, NamedTuple

from pydantic import BaseModel

from evrp_cli.experiments.definition.outputs import FigureSpec, TableSpec

STORE_FORMAT = 1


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
