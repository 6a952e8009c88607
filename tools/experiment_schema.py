"""The JSON Schema of experiment files, for editors. `make schema` writes it to `configs/`."""

import json
import re
from collections.abc import Iterator
from typing import Any

from evrp_cli.algorithms.registry import AllSettings
from evrp_cli.configuration.keys import FLAG_KEYS
from evrp_cli.experiments.definition.schema import Experiment
from evrp_cli.families.generate import GeneratorSettings

Schema = dict[str, Any]

_TEXTS = {"type": ["string", "array"], "items": {"type": "string"}}


def experiment_schema() -> str:
    """The schema as JSON. Every part of the file takes the settings among its own keys."""
    schema = Experiment.model_json_schema()
    settings, generator = AllSettings.model_json_schema(), GeneratorSettings.model_json_schema()
    definitions = settings["$defs"] | generator.pop("$defs", {}) | schema.pop("$defs")
    keys = _keys(settings, definitions)
    within = "|".join(re.escape(key) for key, part in keys.items() if _has_entries(part))
    definitions["Settings"] = {"type": ["object", "null"], "properties": keys}
    definitions["SettingKey"] = {"anyOf": [{"enum": list(keys)}, {"pattern": f"^({within})\\."}]}
    for part in (schema, *(definitions[name] for name in ("Design", "Variant", "InstanceEntry"))):
        _admit_settings(part)
    for design in (schema["properties"], definitions["Design"]["properties"]):
        entry = {"anyOf": [{"type": ["string", "integer"]}, design["instances"].pop("items")]}
        del design["instances"]["type"]
        design["instances"]["anyOf"] = [{"type": "array", "items": entry}, entry]
    definitions["Variant"]["type"] = ["object", "null"]
    instances = definitions["Variant"]["properties"]["instances"]
    instances["anyOf"].append({"type": "string"})
    definitions["InstanceEntry"]["properties"]["generate"] = generator
    definitions["InstanceEntry"]["properties"]["label"]["anyOf"].append({"type": "number"})
    header = {"$schema": "https://json-schema.org/draft/2020-12/schema"}
    return json.dumps(header | schema | {"$defs": definitions}, indent=1) + "\n"


def _admit_settings(part: Schema) -> None:
    settings, key = {"$ref": "#/$defs/Settings"}, {"$ref": "#/$defs/SettingKey"}
    part["properties"]["extends"] = _TEXTS | {"description": "Presets or files to start from."}
    part["properties"]["settings"] = {"allOf": [settings], "propertyNames": key}
    part["allOf"] = [{"if": {"type": "object"}, "then": settings}]
    part["propertyNames"] = {"anyOf": [{"enum": list(part["properties"])}, key]}
    del part["additionalProperties"]


def _keys(settings: Schema, definitions: dict[str, Schema]) -> dict[str, Schema]:
    """Every key: the groups, their dotted members, and the flags' names."""
    keys = dict(_members(settings, definitions, ""))
    for short, key in FLAG_KEYS.items():
        keys[short] = {"anyOf": [keys[key], keys[short]]} if short in keys else keys[key]
    del keys["jobs"]
    return keys


def _members(
    group: Schema, definitions: dict[str, Schema], prefix: str
) -> Iterator[tuple[str, Schema]]:
    for name, member in group.get("properties", {}).items():
        inner = definitions.get(member.get("$ref", "").rpartition("/")[2], {})
        if "properties" in inner:
            yield prefix + name, {"$ref": member["$ref"]}
            yield from _members(inner, definitions, f"{prefix}{name}.")
        else:
            yield prefix + name, {key: value for key, value in member.items() if key != "title"}


def _has_entries(part: Schema) -> bool:
    options = part.get("anyOf", [part])
    return any(option.get("type") in ("object", "array") for option in options)


if __name__ == "__main__":
    print(experiment_schema(), end="")
