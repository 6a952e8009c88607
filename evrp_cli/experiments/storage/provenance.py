"""The command, versions and hardware behind a result, with nothing private to one machine."""

import contextlib
import os
import platform
import re
import shlex
from collections.abc import Iterable
from functools import cache
from importlib import metadata
from pathlib import Path

from evrp_cli.experiments.storage.manifest import Provenance
from evrp_cli.paths import portable
from evrp_cli.version import __version__

_LIBRARIES = ("numba", "numpy", "scipy", "highspy", "pandas", "joblib")


def provenance_of(arguments: Iterable[str]) -> Provenance:
    """The record of `evrp` with these arguments, on this machine."""
    command = shlex.join(["evrp", *map(_portable_argument, arguments)])
    return Provenance(command=command, versions=_versions(), hardware=hardware())


@cache
def hardware() -> str:
    """The processor, cores, memory and system."""
    parts = [_processor(), f"{os.cpu_count()} logical cores"]
    with contextlib.suppress(AttributeError, ValueError, OSError):
        memory = os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES")
        parts.append(f"{memory / 2**30:.0f} GiB")
    return ", ".join([*parts, f"{platform.system()} {platform.machine()}"])


def _processor() -> str:
    with contextlib.suppress(OSError):
        if name := re.search(r"model name\s*:\s*(.+)", Path("/proc/cpuinfo").read_text()):
            return name[1].strip()
    return platform.processor() or "unnamed processor"


@cache
def _versions() -> dict[str, str]:
    own = {"evrp": __version__, "python": platform.python_version()}
    return own | {name: metadata.version(name) for name in _LIBRARIES}


def _portable_argument(argument: str) -> str:
    if Path(argument).is_absolute():
        return portable(argument)
    key, equals, values = argument.partition("=")
    return key + equals + ",".join(map(portable, values.split(",")))
