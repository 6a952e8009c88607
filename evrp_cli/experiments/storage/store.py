"""Runs and instances on disk, each in a file of its own that is named after its content."""

import json
import os
import re
import zipfile
import zlib
from collections.abc import Mapping
from dataclasses import asdict
from pathlib import Path

from evrp_cli.errors import InputError
from evrp_cli.experiments.storage import instance_archive
from evrp_cli.experiments.storage.manifest import STORE_FORMAT
from evrp_cli.experiments.storage.outcome import MISSING, Outcome
from evrp_cli.files import write_atomically
from evrp_cli.model.instance import Instance

RAW_FOLDER = "raw"
MANIFEST_FILE = "manifest.json"
# Keys that share this many first digits answer one question, each by other code.
QUESTION_DIGITS = 20

_KEY = re.compile(r"[0-9a-f]{32}")


class Store:
    """A folder of runs and instances. A run is two lines of JSON: its outcome, then its plan."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder

    def holds(self, key: str) -> bool:
        """Whether the run has been tried."""
        return os.path.isfile(self._path("runs", key, "jsonl"))  # noqa: PTH113

    def read(self, key: str) -> tuple[Outcome, str]:
        """A run's outcome and its plan as JSON. A damaged run counts as missing."""
        try:
            head, plan = self._path("runs", key, "jsonl").read_bytes().split(b"\n", 1)
            record = json.loads(head)
            if (record["format"], record["key"]) != (STORE_FORMAT, key):
                return MISSING, ""
            outcome = Outcome(**record["outcome"])
            intact = record["plan_crc32"] == zlib.crc32(plan)
            return (outcome, plan.decode().strip()) if intact else (MISSING, "")
        except (OSError, ValueError, KeyError, TypeError):
            return MISSING, ""

    def keys_by_age(self) -> list[str]:
        """The keys of all stored runs, oldest first."""
        try:
            files = sorted(self.folder.glob("runs/*.jsonl"), key=lambda path: path.stat().st_mtime)
        except OSError:
            return []
        return [path.stem for path in files if _KEY.fullmatch(path.stem)]

    def code_of(self, key: str) -> dict[str, str]:
        """The digests of the code that made a run; none for a run that was stored without them."""
        try:
            with self._path("runs", key, "jsonl").open("rb") as stream:
                return dict(json.loads(stream.readline())["code"])
        except (OSError, ValueError, KeyError, TypeError):
            return {}

    def write(
        self, key: str, outcome: Outcome, plan_json: str, code: Mapping[str, str] | None = None
    ) -> None:
        """Keep a run, whole or not at all."""
        plan = f"{plan_json}\n".encode() if plan_json else b""
        record = {
            "format": STORE_FORMAT,
            "key": key,
            "outcome": asdict(outcome),
            "code": dict(code or {}),
            "plan_crc32": zlib.crc32(plan),
        }
        write_atomically(
            self._path("runs", key, "jsonl"), f"{json.dumps(record)}\n".encode() + plan
        )

    def read_instance(self, digest: str) -> Instance:
        """The instance with this digest."""
        path = self._path("instances", digest, "npz")
        try:
            return instance_archive.unpack(path.read_bytes())
        except (
            OSError,
            EOFError,
            ValueError,
            KeyError,
            TypeError,
            zipfile.BadZipFile,
            zlib.error,
        ) as error:
            raise InputError("is missing or damaged: run the experiment again", path) from error

    def write_instance(self, digest: str, instance: Instance) -> None:
        """Keep an instance, unless a sound copy is there."""
        try:
            self.read_instance(digest)
        except InputError:
            path = self._path("instances", digest, "npz")
            write_atomically(path, instance_archive.pack(instance))

    def _path(self, kind: str, key: str, suffix: str) -> Path:
        if not _KEY.fullmatch(key):
            raise InputError(f"{key!r} is not a key", self.folder / MANIFEST_FILE)
        return self.folder.joinpath(kind, f"{key}.{suffix}")
