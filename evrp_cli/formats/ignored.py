"""Warnings that name what a reader passed over."""

import logging
from collections.abc import Iterable, Sequence
from pathlib import Path

from evrp_cli.formats.text import quoted

_MOST_NAMED = 8

_log = logging.getLogger(__name__)


def warn_of_names(path: Path, kind: str, names: Iterable[str], note: str = "") -> None:
    """Name the ignored columns or keys, if there are any. `kind` is in the singular."""
    if shown := [quoted(name) for name in dict.fromkeys(names)]:
        _warn(path, f"the {kind}{'s' * (len(shown) > 1)} {_listed(shown)}", note)


def warn_of_lines(
    path: Path, lines: Sequence[tuple[int, str]], note: str = "", *, part: str = ""
) -> None:
    """Name the ignored lines, if there are any. `part` says what of them, if not the whole."""
    if shown := [f"{number} ({quoted(text)})" for number, text in sorted(lines)]:
        _warn(path, f"{part}line{'s' * (len(shown) > 1)} {_listed(shown)}", note)


def _listed(shown: list[str]) -> str:
    more = len(shown) - _MOST_NAMED
    return ", ".join(shown[:_MOST_NAMED]) + f" and {more:,} more" * (more > 0)


def _warn(path: Path, what: str, note: str) -> None:
    _log.warning("%s: ignored %s%s", path, what, note and f"; {note}")
