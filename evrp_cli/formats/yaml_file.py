"""YAML with a line for every key, and without the traps of YAML 1.1.

Only `true`, `false`, `null` and plain decimal numbers are converted. `no`, `06:00` and `010`
stay text, so the setting that receives one decides what it means.
"""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import yaml

from evrp_cli.errors import InputError
from evrp_cli.formats.text import read_text

MAX_CHARACTERS = 1_000_000
MAX_DEPTH = 32
MAX_VALUES = 100_000

KeyPath = tuple[str | int, ...]

_LOADER = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
_WORDS = {"true": True, "false": False, "null": None, "~": None, "": None}
_INTEGER = re.compile(r"[-+]?(0|[1-9][0-9]{0,30})")
_DECIMAL = re.compile(r"[-+]?((0|[1-9][0-9]*)(\.[0-9]*)?|\.[0-9]+)([eE][-+]?[0-9]+)?")
_TAB_WIDTHS = (2, 4, 8)


@dataclass(frozen=True)
class YamlFile:
    """A file's content, in which every key is text. `data` is None for an empty file."""

    path: Path
    data: Any
    lines: dict[KeyPath, int]

    def line_of(self, keys: Sequence[str | int]) -> int | None:
        """The line of the entry at these keys and list positions, or of its nearest parent."""
        found = (self.lines.get(tuple(keys[:size])) for size in range(len(keys), 0, -1))
        return next((line for line in found if line is not None), None)


def read_yaml(path: Path) -> YamlFile:
    """Read a file of one YAML document."""
    text = read_text(path)
    if len(text) > MAX_CHARACTERS:
        raise InputError(f"a YAML file may have at most {MAX_CHARACTERS:,} characters", path)
    return _parse_with_tabs(text, path) if "\t" in text else _parse(text, path)


def parse_value(text: str) -> Any:
    """A value typed on the command line: a scalar, or a quoted text, list or mapping in YAML."""
    text = text.strip()
    if not text.startswith(("[", "{", '"', "'")):
        return _scalar(text)
    try:
        return _parse(text, Path()).data
    except InputError as error:
        raise InputError(f"the value {text!r} cannot be read: {error.cause}") from error


def _scalar(text: str) -> Any:
    if text.lower() in _WORDS:
        return _WORDS[text.lower()]
    if _INTEGER.fullmatch(text):
        return int(text)
    return float(text) if _DECIMAL.fullmatch(text) else text


def _parse_with_tabs(text: str, path: Path) -> YamlFile:
    """YAML forbids tabs in indentation; take them wherever their width makes no difference."""
    readings, errors = [], []
    for width in _TAB_WIDTHS:
        try:
            readings.append(_parse(_without_tabs(text, width), path))
        except InputError as error:
            errors.append(error)
    if not readings:
        raise errors[0]
    if any(reading.lines != readings[0].lines for reading in readings):
        line = text.count("\n", 0, text.index("\t")) + 1
        raise InputError("the nesting depends on how wide a tab is: indent with spaces", path, line)
    return readings[0]


def _without_tabs(text: str, width: int) -> str:
    indented = re.sub(r"(?m)^[ \t]+", lambda match: match[0].expandtabs(width), text)
    return indented.replace("\t", " ")


def _parse(text: str, path: Path) -> YamlFile:
    try:
        return _Builder(yaml.parse(text, _LOADER), path).document()
    except yaml.MarkedYAMLError as error:
        # An unclosed quote or bracket is noticed late; the context says where it was opened.
        opened = error.context and re.search("quoted|flow|simple key", error.context)
        mark = error.context_mark if opened else error.problem_mark
        cause = " ".join(filter(None, ["not valid YAML:", error.problem, error.context]))
        raise InputError(cause, path, mark.line + 1 if mark else None) from error
    except (yaml.YAMLError, UnicodeError) as error:
        control = yaml.reader.Reader.NON_PRINTABLE.search(text)
        line = text.count("\n", 0, control.start()) + 1 if control else None
        raise InputError("not valid YAML: it holds a control character", path, line) from error


def _line(event: Any) -> int:
    return int(event.start_mark.line) + 1


class _Builder:
    """Builds from the parser's events, so that a limit stops it before the work is done."""

    def __init__(self, events: Iterator[Any], path: Path) -> None:
        self._events = events
        self._path = path
        self._lines: dict[KeyPath, int] = {}
        self._anchors: dict[str, Any] = {}
        self._values = 0

    def document(self) -> YamlFile:
        data = None
        for event in self._events:
            if isinstance(event, yaml.DocumentStartEvent):
                content = self._value(next(self._events), ())
                if content is not None and data is not None:
                    raise self._error("a second document starts here; a file holds one", event)
                data = data if content is None else content
        return YamlFile(self._path, data, self._lines)

    def _value(self, event: Any, keys: KeyPath) -> Any:
        if isinstance(event, yaml.AliasEvent):
            if event.anchor not in self._anchors:
                raise self._error(f"*{event.anchor} names no finished anchor above it", event)
            return self._copy(self._anchors[event.anchor], len(keys), event)
        self._count(len(keys), event)
        if event.tag not in (None, "tag:yaml.org,2002:str"):
            raise self._error(f"the tag {event.tag} is not supported", event)
        value: Any
        if isinstance(event, yaml.MappingStartEvent):
            value = self._mapping(keys)
        elif isinstance(event, yaml.SequenceStartEvent):
            value = self._sequence(keys)
        else:
            value = event.value if event.style or event.tag else _scalar(event.value)
        if event.anchor:
            self._anchors[event.anchor] = value
        return value

    def _sequence(self, keys: KeyPath) -> list[Any]:
        items: list[Any] = []
        while not isinstance(event := next(self._events), yaml.SequenceEndEvent):
            place = (*keys, len(items))
            self._lines[place] = _line(event)
            items.append(self._value(event, place))
        return items

    def _mapping(self, keys: KeyPath) -> dict[str, Any]:
        entries: dict[str, Any] = {}
        while not isinstance(event := next(self._events), yaml.MappingEndEvent):
            if not isinstance(event, yaml.ScalarEvent):
                raise self._error("a key must be plain text", event)
            place = (*keys, event.value)
            if event.value in entries:
                first = self._lines[place]
                raise self._error(f"{event.value!r} is given twice, first on line {first}", event)
            self._lines[place] = _line(event)
            entries[event.value] = self._value(next(self._events), place)
        merged = entries.pop("<<", [])
        for defaults in merged if isinstance(merged, list) else [merged]:
            if not isinstance(defaults, dict):
                raise InputError("<< merges mappings only", self._path, self._lines[(*keys, "<<")])
            entries = defaults | entries
        return entries

    def _copy(self, value: Any, depth: int, alias: Any) -> Any:
        self._count(depth, alias)
        if isinstance(value, dict):
            return {key: self._copy(item, depth + 1, alias) for key, item in value.items()}
        if isinstance(value, list):
            return [self._copy(item, depth + 1, alias) for item in value]
        return value

    def _count(self, depth: int, event: Any) -> None:
        self._values += 1
        if depth > MAX_DEPTH:
            raise self._error(f"nested more than {MAX_DEPTH} levels deep", event)
        if self._values > MAX_VALUES:
            raise self._error(f"more than {MAX_VALUES:,} values, with aliases written out", event)

    def _error(self, cause: str, event: Any) -> InputError:
        return InputError(cause, self._path, _line(event))
