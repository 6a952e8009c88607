"""Warnings that name what a reader passed over."""

import logging
from collections.abc import Iterable, Sequence
from pathlib import Path

from evrp_cli.formats.text import quoted

_MOST_NAMES = 20
_MOST_LINES = 8

_log = logging.getLogger(__name__)


def ignored_names(path: Path, kind: str, shown: Sequence[str], note: str = "") -> list[str]:
    """A warning that lists the ignored columns or keys, if any. `kind` is in the singular."""
    what = f"the {kind}{'s' * (len(shown) > 1)} {listed(shown)}"
    return [_warning(path, what, note)] if shown else []


def warn_of_names(path: Path, kind: str, names: Iterable[str], note: str = "") -> None:
    """Give the warning of `ignored_names` at once."""
    for warning in ignored_names(path, kind, [*map(quoted, dict.fromkeys(names))], note):
        _log.warning("%s", warning)


def warn_of_lines(
    path: Path, lines: Sequence[tuple[int, str]], note: str = "", *, part: str = ""
) -> None:
    """Name the ignored lines, if there are any. `part` says what of them, if not the whole."""
    if shown := [f"{number} ({quoted(text)})" for number, text in sorted(lines)]:
        what = f"{part}line{'s' * (len(shown) > 1)} {listed(shown, _MOST_LINES)}"
        _log.warning("%s", _warning(path, what, note))


def listed(shown: Sequence[str], most: int = _MOST_NAMES) -> str:
    """The first few, and how many more there are."""
    more = len(shown) - most
    return ", ".join(shown[:most]) + f" and {more:,} more" * (more > 0)


def _warning(path: Path, what: str, note: str) -> str:
    return f"{path}: ignored {what}{note and f'; {note}'}"
