"""What is shipped of each public benchmark: names, checksums and best-known figures."""

import hashlib
import json
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

from evrp_cli.errors import InputError
from evrp_cli.files import cache_folder, shipped_folder
from evrp_cli.model.instance import Instance

FAMILIES = ("schneider", "solomon", "cevrp")

_VEHICLE_KEYS = (
    "vehicle.capacity_kg",
    "vehicle.battery_kwh",
    "vehicle.speed_kmh",
    "energy.kwh_per_km",
    "replenishment.minutes_per_kwh",
)


@dataclass(frozen=True)
class Member:
    """An instance of a benchmark. `best` maps a recharging policy, or "any", to its figures."""

    name: str
    sha256: str
    fingerprint: str
    best: dict[str, dict[str, Any]]


@dataclass(frozen=True)
class Family:
    """A benchmark. `rounding` is the one under which its figures hold."""

    name: str
    credit: str
    suffix: str
    rounding: str
    members: tuple[Member, ...]

    def path_of(self, member: Member) -> Path:
        """Where the instance is kept once it is fetched."""
        return cache_folder() / "instances" / self.name / f"{member.name}{self.suffix}"


@cache
def family(name: str) -> Family:
    """The benchmark of this name."""
    if name.lower() not in FAMILIES:
        raise InputError(f"unknown family {name!r}; choose from {', '.join(FAMILIES)}")
    path = shipped_folder("instances") / "benchmarks" / f"{name.lower()}.json"
    data = json.loads(path.read_bytes())
    members = tuple(Member(**member) for member in data["instances"])
    return Family(name.lower(), data["credit"], data["suffix"], data["rounding"], members)


def checksum(data: bytes) -> str:
    """The sha256 of a file with LF line ends, since Git may have changed them in a copy."""
    return hashlib.sha256(data.replace(b"\r\n", b"\n")).hexdigest()


def fingerprint(instance: Instance) -> str:
    """Tells instances apart by their nodes and vehicle, whatever their name or layout."""
    nodes = [(n.kind, n.x, n.y, n.demand, n.ready, n.due, n.service) for n in instance.nodes]
    vehicle = [instance.settings.get(key) for key in _VEHICLE_KEYS]
    return hashlib.sha256(json.dumps([nodes, vehicle]).encode()).hexdigest()[:16]
