"""The keys and sections of a VRPLIB file, each with its line.

The `vrplib` package reports no lines and wants every key before the first section, so the
layout is read here.
"""

import re
from dataclasses import dataclass, field
from pathlib import Path

from evrp_cli.errors import InputError
from evrp_cli.formats.text import content_lines, fields, quoted

_SECTION = re.compile(r"([a-z]\w{0,60}_section)[\s:]*", re.IGNORECASE)
_KEY = re.compile(r"([a-z][\w -]{0,60})[\s;]*:(.*)", re.IGNORECASE)
_KEY_WITHOUT_COLON = re.compile(r"([a-z]\w{0,60})[\s;=]+(.*)", re.IGNORECASE)


@dataclass
class Section:
    """The rows under one heading. They stay text until needed: a matrix can be large."""

    line: int
    rows: list[tuple[int, str]] = field(default_factory=list)


@dataclass
class Layout:
    """Names are in capitals. A key whose value is empty or `-` is left out.

    `strays` are the lines that are no key, no row of a section and no title.
    """

    keys: dict[str, tuple[int, str]] = field(default_factory=dict)
    sections: dict[str, Section] = field(default_factory=dict)
    strays: list[tuple[int, str]] = field(default_factory=list)

    def word(self, key: str) -> str:
        """A key's value in capitals, or nothing."""
        return self.keys[key][1].upper() if key in self.keys else ""


def read_layout(text: str, path: Path) -> Layout:
    layout = Layout()
    section: Section | None = None
    ended = False
    for line, content in content_lines(text, path):
        if content.upper() == "EOF":
            ended = True
        elif heading := _SECTION.fullmatch(content):
            name = heading[1].upper()
            if name in layout.sections or ended:
                raise InputError(f"{name} comes {'after EOF' if ended else 'twice'}", path, line)
            section = layout.sections[name] = Section(line)
        elif key := _KEY.match(content) or (not section and _KEY_WITHOUT_COLON.match(content)):
            _add_key(layout, key, line, path)
            section = None
        elif section is not None and not ended:
            section.rows.append((line, content))
        elif layout.sections and not content[0].isalpha():
            raise InputError(f"{quoted(content)} belongs to no section", path, line)
        elif (layout.keys or layout.sections or content[0].isdigit()) and content != "```":
            layout.strays.append((line, content))
    return layout


def _add_key(layout: Layout, key: re.Match[str], line: int, path: Path) -> None:
    name = "_".join(key[1].upper().split())
    value = " ".join(fields(key[2])).strip("\"'")
    if value in ("", "-"):
        return
    first_line, first_value = layout.keys.setdefault(name, (line, value))
    if first_value != value and name not in ("COMMENT", "NAME"):
        raise InputError(f"{name} was given another value on line {first_line}", path, line)
