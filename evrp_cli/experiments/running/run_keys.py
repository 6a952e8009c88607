"""A run's key: its first part stands for what was asked, and the rest for the code that answers."""

import hashlib
import json
from collections.abc import Iterable, Mapping
from functools import cache
from pathlib import Path

import evrp_cli
from evrp_cli.algorithms.registry import ALGORITHMS, COMMAND
from evrp_cli.experiments.storage.store import QUESTION_DIGITS
from evrp_cli.model.settings import Settings
from evrp_cli.user_code.imports import imported_files
from evrp_cli.version import __version__

# The digest of each part of the code, under the name by which a message calls it.
Digests = Mapping[str, str]

REPLAYED = "the replayed run"

_PACKAGE = Path(evrp_cli.__file__).parent
_ALGORITHMS = _PACKAGE / "algorithms"
# What every run goes through, from its settings to its row.
_SHARED = (
    *(f"{name}/**/*.py" for name in ("model", "building", "energy", "engine", "checker")),
    "diagnosis/*.py",
    "solving/*.py",
    "algorithms/monitor.py",
    "experiments/storage/outcome.py",
)


def question_of(instance_digest: str, settings: Settings) -> str:
    """What all seeds of a case ask. Defaults count as code, so a new setting changes nothing."""
    asked = settings.model_dump(mode="json", exclude={"seed"}, exclude_defaults=True)
    return _digest([instance_digest, asked])


def run_key(question: str, seed: int, code: Digests) -> str:
    """The name of the stored run."""
    return rekeyed(_digest([question, seed]), code)


def rekeyed(key: str, code: Digests) -> str:
    """The key of the same question under this code."""
    return (key[:QUESTION_DIGITS] + _digest(dict(code)))[:32]


def own_code(settings: Settings, replay: bool = False) -> dict[str, str]:
    """Our own code behind a run. Reports, commands and the other algorithms are no part of it."""
    code = {"the version of evrp": __version__, "evrp's solving code": _matching(_SHARED)}
    if replay:
        return code
    patterns: tuple[str, ...]
    if settings.algorithm == COMMAND:
        patterns = ("user_code/*.py", "user_code/programs/*.py", "formats/plans/*.py")
        return code | {"evrp's code for programs": _matching(patterns)}
    if algorithm := ALGORITHMS.get(settings.algorithm):
        two = settings.two_echelon.enabled
        modules = (
            [algorithm.two_echelons, "two_echelon.assembly"] if two else [algorithm.one_echelon]
        )
        return code | {f"the code of {algorithm.name}": _imported(*filter(None, modules))}
    patterns = ("user_code/*.py", "user_code/functions/*.py", "user_code/given/*.py")
    parts = _matching(patterns), _imported("sisr.search", "monitor")
    return code | {"evrp's code for functions": _digest(parts)}


@cache
def _matching(patterns: tuple[str, ...]) -> str:
    return _content(path for pattern in patterns for path in _PACKAGE.glob(pattern))


@cache
def _imported(*modules: str) -> str:
    """A digest of the algorithms that these import, or of all if one uses the registry."""

    def is_algorithm(path: Path) -> bool:
        return path.is_relative_to(_ALGORITHMS)

    start = [_ALGORITHMS.joinpath(*module.split(".")).with_suffix(".py") for module in modules]
    files = set(filter(is_algorithm, imported_files(start, [_PACKAGE.parent], is_algorithm)))
    users = files - {_ALGORITHMS / "registry.py"}
    if any(b"find_algorithm" in path.read_bytes() for path in users):
        files = set(_ALGORITHMS.rglob("*.py"))
    return _content(files)


def _content(files: Iterable[Path]) -> str:
    """The files' digest: the same for a checkout and a wheel, whatever their line ends."""
    return _digest({f.relative_to(_PACKAGE).as_posix(): f.read_text("utf-8") for f in files})[:16]


def _digest(content: object) -> str:
    return hashlib.sha256(json.dumps(content, sort_keys=True).encode()).hexdigest()
