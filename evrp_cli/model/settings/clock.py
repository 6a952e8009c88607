"""A time of day in settings: minutes after midnight, or `HH:MM`."""

import re
from typing import Annotated

from pydantic import BeforeValidator, Field

DAY_MINUTES = 1440.0


def _minutes(value: object) -> object:
    if isinstance(value, str) and (match := re.fullmatch(r"\s*(\d{1,2}):([0-5]\d)\s*", value)):
        return 60 * int(match[1]) + int(match[2])
    return value


Clock = Annotated[float, Field(ge=0), BeforeValidator(_minutes, json_schema_input_type=float | str)]
