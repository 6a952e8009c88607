"""Write docs/settings.md from the settings' own definitions."""

import json
import re
from collections.abc import Iterator
from pathlib import Path

from pydantic import BaseModel
from pydantic_core import to_jsonable_python

from evrp_cli.algorithms.registry import AllSettings
from evrp_cli.model.settings import SHORT_KEYS

PAGE = Path(__file__).parent.parent / "docs" / "settings.md"

HEAD = """# Settings

<!-- Written by `make settings-page` from the settings' classes. Edit those. -->

Give a setting as `--set KEY=VALUE`, or in a YAML file under its dotted or nested key. The instance
file is the weakest source, then `--config`, then flags, then `--set`. `null` stands for None.
[The model](model.md) has the formulas. Short keys: {short}.
"""

# A key's unit is in its name; the first pattern that matches gives it.
UNITS = {
    r"^costs\.per_\w*minute$": "money/min",
    r"^costs\.per_kwh|cost_per_kwh$": "money/kWh",
    r"^costs\.\w*per_km$": "money/km",
    r"^costs\.per_kg": "money/kg",
    r"^costs\.|cost_per_": "money",
    r"kwh_per_km_kg$": "kWh/(km kg)",
    r"kwh_per_km$": "kWh/km",
    r"minutes_per_kwh$": "min/kWh",
    r"kg_co2_per_kwh$": "kg/kWh",
    r"kg_co2_per_km$": "kg/km",
    r"^roads\.energy_per_kg$": "kWh/kg",
    r"_kg_m3$": "kg/m³",
    r"_ms2$": "m/s²",
    r"_m2$": "m²",
    r"_kmh$": "km/h",
    r"_kwh$": "kWh",
    r"_kw$": "kW",
    r"_kg$": "kg",
    r"_minutes$|^time\.start$|\.shift_": "min",
    r"_seconds$|time_limit$|^patience$": "s",
}
BOUNDS = {"minimum": "≥", "exclusiveMinimum": ">", "maximum": "≤", "exclusiveMaximum": "<"}
KINDS = {"integer": "whole number", "string": "text", "boolean": "`true`, `false`"}


def settings_page() -> str:
    short = ", ".join(f"`{key}` for `{full}`" for key, full in SHORT_KEYS.items())
    return "\n".join([HEAD.format(short=short), *_tables(AllSettings, "")])


def _tables(section: type[BaseModel], prefix: str) -> Iterator[str]:
    schema = section.model_json_schema()
    rows, inner = [], []
    for name, field in section.model_fields.items():
        key, kind = prefix + name, field.annotation
        if _is_section(kind) and ".N." in prefix:
            meaning = " ".join(field.description.split())
            rows.append(f"| `{key}` |  |  | keys of [{name}](#{name}) | {meaning} |")
            continue
        if _is_section(kind):
            inner.append((kind, f"{key}."))
            continue
        entry = next(iter(getattr(kind, "__args__", ())), None)
        if _is_section(entry):
            inner.append((entry, f"{key}.N."))
        default = to_jsonable_python(field.get_default(call_default_factory=True), fallback=str)
        cells = (
            f"`{key}`",
            next((unit for pattern, unit in UNITS.items() if re.search(pattern, key)), ""),
            "required" if field.is_required() else _shown(default),
            _allowed(schema["properties"][name]),
            " ".join((field.description or "").split()).replace("|", r"\|"),
        )
        rows.append(f"| {' | '.join(cells)} |")
    yield f"## {prefix.rstrip('.') or 'General'}\n\n{section.__doc__}\n"
    yield "\n".join(["| Key | Unit | Default | Values | Meaning |", "| --- " * 5 + "|", *rows, ""])
    for kind, key in inner:
        yield from _tables(kind, key)


def _is_section(kind: object) -> bool:
    return isinstance(kind, type) and issubclass(kind, BaseModel)


def _shown(value: object) -> str:
    return f"`{value if isinstance(value, str) else json.dumps(value)}`"


def _allowed(schema: dict) -> str:
    if "anyOf" in schema:
        return " or ".join(map(_allowed, schema["anyOf"]))
    if "enum" in schema:
        return ", ".join(map(_shown, schema["enum"]))
    kind = schema.get("type", "object")
    if kind == "array":
        choices = "enum" in schema.get("items", {})
        return f"list of {_allowed(schema['items'])}" if choices else "list"
    bounds = [f"{sign} {schema[name]:g}" for name, sign in BOUNDS.items() if name in schema]
    return f"{'`null`' if kind == 'null' else KINDS.get(kind, kind)} {', '.join(bounds)}".strip()


if __name__ == "__main__":
    PAGE.write_text(settings_page(), encoding="utf-8")
