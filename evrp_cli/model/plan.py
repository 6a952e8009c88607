"""A plan as it is stored and shown.

A plan that was read may give nothing but ids. The checker verifies whatever else it gives, and
returns one with every figure filled in.
"""

from pathlib import Path
from typing import Any, NamedTuple

from pydantic import (
    BaseModel,
    ConfigDict,
    Field,
    SerializationInfo,
    field_serializer,
    field_validator,
)

from evrp_cli.model.names import has_control_character
from evrp_cli.paths import relative_path, without_absolute_paths

PLAN_FORMAT = 1

_LEAST_KWH = 1e-6


class _Part(BaseModel):
    model_config = ConfigDict(allow_inf_nan=False, coerce_numbers_to_str=True)


class Stop(_Part):
    """A stop of a route, in minutes and kWh. `load` is the kg on board when leaving.

    In a two-echelon plan, `parcels` names the customers whose goods a truck unloads here.
    """

    id: str
    arrival: float | None = None
    departure: float | None = None
    battery_in: float | None = None
    battery_out: float | None = None
    load: float | None = None
    technology: str | None = None
    parcels: list[str] | None = None

    @property
    def replenishes(self) -> bool:
        """Whether it swaps or charges. A visit that buys nothing does neither."""
        if self.technology == "swap" or self.battery_in is None or self.battery_out is None:
            return bool(self.technology)
        return bool(self.technology) and self.battery_out > self.battery_in + _LEAST_KWH


class Route(_Part):
    """One trip. `vehicle_type` is a name in `fleet.types`.

    With two echelons it is `cv` or `ev`, and `vehicle` tells which one drives.
    """

    stops: list[Stop]
    distance: float | None = None
    cost: float | None = None
    vehicle_type: str | None = None
    vehicle: str | None = None

    @field_validator("vehicle_type", "vehicle")
    @classmethod
    def _is_printable(cls, name: str | None) -> str | None:
        if name and has_control_character(name):
            raise ValueError("holds a control character")
        return name


class Improvement(NamedTuple):
    """A point of a search's convergence curve."""

    seconds: float
    iteration: int
    vehicles: int
    objective: float


class SearchRecord(_Part):
    """How a plan was found."""

    algorithm: str
    seed: int
    seconds: float
    iterations: int
    interrupted: bool = False
    convergence: list[Improvement] = []
    notes: dict[str, Any] = {}

    @field_serializer("algorithm", "notes", when_used="json")
    def _portable(self, value: Any) -> Any:
        return without_absolute_paths(value)


class Plan(_Part):
    """Routes and their figures: `costs` make up `cost`, and `totals` are quantities such as kWh.

    `distance_decimals` is the precision to which a file that was read printed its distance.
    `matrix_checksums` tell which road matrices it was made with; None where that is not known.
    """

    format: int = PLAN_FORMAT
    instance: str | None = None
    feasible: bool | None = None
    vehicles: int | None = None
    distance: float | None = None
    distance_decimals: int | None = Field(default=None, exclude=True)
    cost: float | None = None
    costs: dict[str, float] = {}
    totals: dict[str, float] = {}
    routes: list[Route]
    unserved: list[str] = []
    outliers: list[str] | None = None
    settings: dict[str, Any] = {}
    matrix_checksums: dict[str, str] | None = None
    search: SearchRecord | None = None

    @field_serializer("settings", when_used="json")
    def _portable(self, settings: dict[str, Any], info: SerializationInfo) -> Any:
        """Road files are given from the `folders` of the context, or from the working folder."""
        folders = [*(info.context or {}).get("folders", ()), Path()]
        if isinstance(roads := settings.get("roads"), dict):
            files = {k: relative_path(v, folders) for k, v in roads.items() if isinstance(v, str)}
            settings = settings | {"roads": roads | files}
        return without_absolute_paths(settings)
