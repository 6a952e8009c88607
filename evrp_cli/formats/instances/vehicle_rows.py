"""Rows in a table of stops that give the vehicle, such as `Q fuel tank capacity /50/`."""

import re
from pathlib import Path
from typing import Any

from evrp_cli.errors import InputError
from evrp_cli.formats.instances.schneider import parameter_value, schneider_settings
from evrp_cli.formats.numbers import Numbers
from evrp_cli.formats.workbook import Row

_SLASHED = re.compile(r"(\w+) [^/\d]*/ ?([\d.,]+|inf) ?/", re.IGNORECASE)
_LABELLED = re.compile(r"[^\d]{1,80}[ :=]\d[\d.,]*[^\d]{0,12}")
# The first that fits a row's words is its setting.
_SETTINGS = {
    "consum|kwh ?(/|per) ?km": "energy.kwh_per_km",
    "refuel|recharg": "replenishment.minutes_per_kwh",
    "tank|battery|energy.capacity": "vehicle.battery_kwh",
    "capacity|payload": "vehicle.capacity_kg",
    "velocity|speed": "vehicle.speed_kmh",
    "tour.?length|max.*(duration|time)": "time.max_duration_minutes",
    "numveh|vehicles|fleet": "fleet.max_vehicles",
}


def _text(cells: list[str]) -> str:
    return " ".join(filter(None, cells))


def is_slashed(cells: list[str]) -> bool:
    """Whether the row is a parameter as benchmarks write them, with its value between slashes."""
    return _SLASHED.fullmatch(_text(cells)) is not None


def setting_in(cells: list[str]) -> str | None:
    """The setting that a row of a label and one number stands for."""
    text = _text(cells).lower()
    if not (is_slashed(cells) or _LABELLED.fullmatch(text)):
        return None
    return next((key for words, key in _SETTINGS.items() if re.search(words, text)), None)


def settings_advice(rows: list[Row]) -> str:
    """Names the settings that stand for these rows; empty without rows."""
    keys = dict.fromkeys(filter(None, (setting_in(cells) for _, cells in rows)))
    listed = ", ".join(keys) or "settings"
    return f"Give their values as {listed}, in km, kWh, kg and minutes" if rows else ""


def vehicle_settings(rows: list[Row], path: Path) -> dict[str, Any]:
    """The settings in Schneider's five parameters. Any others have no known units."""
    if not rows:
        return {}
    found = [(line, _SLASHED.fullmatch(_text(cells))) for line, cells in rows]
    given = {match[1].lower(): (match[2], line) for line, match in found if match}
    if len(rows) != 5 or given.keys() != set("qcrgv"):
        cause = "the rows from here on give the vehicle, which a table does not hold"
        raise InputError(f"{cause}. {settings_advice(rows)}; then remove them", path, rows[0][0])
    numbers = Numbers.like((cell for cell, _ in given.values()), path)
    values = {c: parameter_value(c, c, line, cell, numbers) for c, (cell, line) in given.items()}
    return schneider_settings(**values)
