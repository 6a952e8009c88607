"""The fleet and its types of vehicle."""

import logging
from collections.abc import Mapping
from functools import cache
from typing import Annotated, Any, Self

from pydantic import (
    AfterValidator,
    BeforeValidator,
    Field,
    NonNegativeInt,
    PositiveFloat,
    PositiveInt,
    SerializerFunctionWrapHandler,
    field_validator,
    model_serializer,
    model_validator,
)

from evrp_cli.model.clock import LOOKS_LIKE_HOURS, look_like_hhmm, shift_ends
from evrp_cli.model.names import has_control_character
from evrp_cli.model.settings.costs import Costs
from evrp_cli.model.settings.energy import Energy
from evrp_cli.model.settings.section import Record, Section
from evrp_cli.model.settings.timing import Clock
from evrp_cli.model.settings.vehicle import Vehicle

MAX_TYPES = 100
OWN_SECTIONS: dict[str, type[Section]] = {"vehicle": Vehicle, "energy": Energy, "costs": Costs}

_OTHER_SPELLINGS = {
    "count": "number vehicles max_vehicles available",
    "depot": "home home_depot",
    "shift_start": "start time.start",
    "shift_end": "end",
    "max_duration_minutes": "max_duration max_duty_minutes longest_duty longest_duty_minutes "
    "time.max_duration_minutes",
    "max_power_kw": "max_charging_kw max_charge_kw max_charging_power_kw max_charge_power_kw "
    "max_kw max_charging_power max_power",
    "vehicle.capacity_kg": "capacity payload payload_kg",
    "vehicle.battery_kwh": "battery",
    "energy.kg_co2_per_km": "co2_per_km co2_kg_per_km",
    "costs.per_vehicle": "fixed_cost",
    "costs.fuel_per_km": "fuel_cost_per_km fuel_price_per_km",
}

_log = logging.getLogger(__name__)


def _text(value: object) -> object:
    return str(value) if isinstance(value, int) else value


def _printable(name: str) -> str:
    if not name.strip() or has_control_character(name):
        raise ValueError("a name cannot be empty or hold a control character")
    return name.strip()


@cache  # Settings are validated again with every layer.
def _warn_of_hours(name: str, minutes: float) -> None:
    _log.warning("%g in the shift of '%s' %s", minutes, name, LOOKS_LIKE_HOURS)


Name = Annotated[
    str,
    Field(max_length=100),
    BeforeValidator(_text, json_schema_input_type=str | int),
    AfterValidator(_printable),
]


class FleetType(Record):
    """A type of vehicle. What it does not give itself, it takes from the other settings."""

    name: Name
    """What a table of stops and a plan call it."""
    count: NonNegativeInt | None = None
    """How many there are. None is no limit."""
    depot: Name | None = None
    """The id of the depot that it leaves from. None is any."""
    shift_start: Clock | None = None
    """Its earliest departure. `shift: 06:00-14:00` gives both ends."""
    shift_end: Clock | None = None
    """When its route must have ended; on the next day, if that is before `shift_start`."""
    max_duration_minutes: PositiveFloat | None = None
    """Its longest duty. None is `time.max_duration_minutes`."""
    max_power_kw: PositiveFloat | None = None
    """The highest power that it takes from a charger. None is no limit."""
    vehicle: Vehicle = Vehicle()
    """Its own `vehicle` settings. With `battery_kwh: null` it burns fuel."""
    energy: Energy = Energy()
    """Its own `energy` settings."""
    costs: Costs = Costs()
    """Its own `costs` settings. `fixed_cost` is short for `costs.per_vehicle`."""

    @classmethod
    @cache
    def keys_by_spelling(cls) -> dict[str, str]:
        """A setting of its own needs no group before it: `battery_kwh`, `cost_per_km`."""
        keys = {name: name for name in (*cls.model_fields, "shift")}
        for group, section in OWN_SECTIONS.items():
            for name in section.model_fields:
                short = [name, f"cost_{name}"] if name.startswith("per_") else [name]
                spellings = [f"{group}.{name}", *(short if name not in ("type", "model") else ())]
                keys |= dict.fromkeys(spellings, f"{group}.{name}")
        for key, spellings_text in _OTHER_SPELLINGS.items():
            keys |= dict.fromkeys(spellings_text.split(), key)
        return keys

    def own(self, group: str) -> dict[str, Any]:
        """What it gives itself in one of `OWN_SECTIONS`."""
        values: dict[str, Any] = getattr(self, group).model_dump(exclude_unset=True)
        return values

    @classmethod
    def _respelled(cls, record: dict[str, Any]) -> dict[str, Any]:
        if (shift := record.pop("shift", None)) is not None:
            if isinstance(shift, Mapping) and shift.keys() <= {"start", "end"}:
                shift = [shift.get("start"), shift.get("end")]
            ends = shift_ends(shift) if isinstance(shift, str) else shift
            if not isinstance(ends, list | tuple) or len(ends) != 2:
                raise ValueError("a shift is two times, like 06:00-14:00")
            # An end that was read as a time is a float by now, and so is not doubted.
            if look_like_hhmm(map(str, ends)):
                _warn_of_hours(str(record.get("name")), float(ends[0]))
            record |= {"shift_start": ends[0], "shift_end": ends[1]}
        vehicle = record.get("vehicle")
        if isinstance(vehicle, dict) and vehicle.get("battery_kwh") == 0:
            vehicle["battery_kwh"] = None
        return record

    @model_validator(mode="after")
    def _has_a_shift(self) -> Self:
        if self.shift_end == (self.shift_start or 0):
            raise ValueError(f"the shift of '{self.name}' ends when it starts")
        # The other end shows them to be minutes in 00:15-08:00.
        ends = [end for end in (self.shift_start, self.shift_end) if end]
        if ends and max(ends) <= 24:
            _warn_of_hours(self.name, ends[0])
        return self

    @model_serializer(mode="wrap")
    def _only_its_own(self, serialize: SerializerFunctionWrapHandler) -> dict[str, Any]:
        """A default that was written out would no longer give way to the other settings."""
        values = serialize(self) | {group: self.own(group) for group in OWN_SECTIONS}
        return {name: value for name, value in values.items() if value not in (None, {})}


def _or_a_file(schema: dict[str, Any]) -> None:
    """The file is read before the settings are validated, so only the schema knows of it."""
    listed = {key: schema.pop(key) for key in ("type", "items", "maxItems")}
    schema["anyOf"] = [listed, {"type": "string"}]


class Fleet(Section):
    """The fleet."""

    max_vehicles: PositiveInt | None = None
    """The largest fleet, all types together. None is no limit."""
    types: Annotated[
        tuple[FleetType, ...], Field(max_length=MAX_TYPES, json_schema_extra=_or_a_file)
    ] = ()
    """The types of vehicle: a list, or a CSV or xlsx file with a row for each."""

    @field_validator("types")
    @classmethod
    def _have_their_own_names(cls, types: tuple[FleetType, ...]) -> tuple[FleetType, ...]:
        names = [each.name.casefold() for each in types]
        for each in types:
            if names.count(each.name.casefold()) > 1:
                raise ValueError(f"two types are called '{each.name}'")
        return types
