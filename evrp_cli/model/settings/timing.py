"""Windows, the working day and traffic."""

from typing import Annotated, Literal

from pydantic import BeforeValidator, Field, NonNegativeFloat, PositiveFloat

from evrp_cli.model.clock import parse_clock
from evrp_cli.model.settings.section import Section


def _minutes(value: object) -> object:
    if isinstance(value, str) and (minutes := parse_clock(value.strip())) is not None:
        return minutes
    return value


# Minutes after midnight, or `HH:MM`.
Clock = Annotated[float, Field(ge=0), BeforeValidator(_minutes, json_schema_input_type=float | str)]


class Time(Section):
    """Windows and the working day."""

    windows: Literal["hard", "soft", "none"] = "hard"
    """Customers' windows bind, are priced, or are dropped together with all closing times."""
    start: Clock | None = None
    """The earliest departure, as `06:00` or in minutes; never before the depot opens."""
    departure: Literal["free", "opening"] = "free"
    """Each route chooses when it leaves, or all leave as early as they may."""
    max_duration_minutes: PositiveFloat | None = None
    """The longest time from leaving to the end of a route, waiting included. None is no limit."""
    day_minutes: PositiveFloat | None = None
    """How long a depot with no closing time stays open for routes. None is no limit."""
    tolerance_minutes: NonNegativeFloat = 0.0
    """How far `check` lets a plan pass a limit of time. A search never does."""
    service_minutes: NonNegativeFloat | None = None
    """The service time of every customer. None is the file's."""


class Traffic(Section):
    """Speeds by time of day, the same every day. Give `profile`, or `factors` and `peaks`."""

    enabled: bool = True
    """False drives at `vehicle.speed_kmh` whatever the other keys say."""
    profile: tuple[tuple[Clock, PositiveFloat], ...] = ()
    """Pairs of a time of day and the speed in km/h from then on."""
    factors: tuple[PositiveFloat, ...] = ()
    """Factors on `vehicle.speed_kmh`, one a period, in turn from `time.start`."""
    period_minutes: Annotated[float, Field(ge=1)] = 15.0
    """How long each of `factors` lasts."""
    peaks: tuple[tuple[Clock, Clock], ...] = ()
    """Pairs of times of day between which the speed is `peak_kmh`."""
    peak_kmh: PositiveFloat | None = None
    """The speed during `peaks`."""
