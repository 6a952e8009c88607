"""An instance exactly as it was solved, which no instance file format could promise."""

import hashlib
import io
import json
from dataclasses import fields
from typing import Any

import numpy as np

from evrp_cli.model.instance import ROAD_MATRICES, Instance, Node


def digest_of(instance: Instance) -> str:
    """A name that changes with anything in the instance, its road matrices included."""
    digest = hashlib.sha256(_description(instance))
    for name, matrix in _matrices(instance).items():
        digest.update(name.encode())
        digest.update(matrix)
    return digest.hexdigest()[:32]


def pack(instance: Instance) -> bytes:
    """The instance as a NumPy archive."""
    stream = io.BytesIO()
    description = np.frombuffer(_description(instance), np.uint8)
    np.savez_compressed(stream, description=description, **_matrices(instance))
    return stream.getvalue()


def unpack(data: bytes) -> Instance:
    """The instance that `pack` was given."""
    with np.load(io.BytesIO(data), allow_pickle=False) as archive:
        parts = json.loads(archive["description"].tobytes())
        parts |= {name: archive[name] for name in ROAD_MATRICES if name in archive}
    parts["nodes"] = tuple(Node(**_with_tuples(node)) for node in parts["nodes"])
    return Instance(**_with_tuples(parts))


def _with_tuples(parts: dict[str, Any]) -> dict[str, Any]:
    return {name: tuple(part) if isinstance(part, list) else part for name, part in parts.items()}


def _description(instance: Instance) -> bytes:
    apart = (*ROAD_MATRICES, "path", "clock_times")
    names = [part.name for part in fields(instance) if part.name not in apart]
    parts = {name: getattr(instance, name) for name in names}
    parts["nodes"] = [_without_unused(vars(node)) for node in instance.nodes]
    parts["settings"] = dict(instance.settings)
    return json.dumps(_without_unused(parts), sort_keys=True).encode()


def _without_unused(parts: dict[str, Any]) -> dict[str, Any]:
    """Drop newer fields that are empty, so that stored runs keep their instance's digest."""
    return {name: part for name, part in parts.items() if part or name not in ("curve", "vehicles")}


def _matrices(instance: Instance) -> dict[str, Any]:
    return {name: np.ascontiguousarray(matrix, "<f8") for name, matrix in instance.matrices.items()}
