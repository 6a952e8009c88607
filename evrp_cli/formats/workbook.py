"""Excel workbooks as rows of text."""

import datetime
import io
import logging
import re
import unicodedata
import warnings
import zipfile
from bisect import bisect
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any, NamedTuple

from evrp_cli.errors import InputError
from evrp_cli.formats.cells import as_text
from evrp_cli.formats.ignored import listed
from evrp_cli.formats.limits import MAX_CELLS, MAX_FILE_BYTES, MEGABYTE
from evrp_cli.formats.numbers import exact
from evrp_cli.formats.text import UNCALCULATED, quoted

Row = tuple[int, list[str]]

Places = frozenset[tuple[int, int]]

_MERGED = re.compile(rb"""mergeCell\s+ref=["']([A-Z]{1,3})(\d{1,7}):[A-Z]{1,3}(\d{1,7})""")

_log = logging.getLogger(__name__)


class Sheet(NamedTuple):
    """A sheet's numbered rows. Those of a hidden one are not read.

    `repeats` are the line and column of each cell that is merged with the one above it.
    """

    name: str
    rows: list[Row]
    hidden: bool = False
    repeats: Places = frozenset()


def is_workbook(data: bytes) -> bool:
    return data.startswith(b"PK\x03\x04")


def read_sheets(data: bytes, path: Path) -> list[Sheet]:
    """The sheets in their order."""
    try:
        _check_archive(data, path)
        with warnings.catch_warnings(action="ignore"):  # They concern styles and extensions.
            return _sheets(data, path)
    except InputError:
        raise
    except Exception as error:  # openpyxl has no error type of its own for a damaged file.
        raise InputError("is not a readable .xlsx workbook; is it cut off?", path) from error


def _check_archive(data: bytes, path: Path) -> None:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        parts = archive.infolist()
        if sum(part.file_size for part in parts) > MAX_FILE_BYTES:
            limit = MAX_FILE_BYTES // MEGABYTE
            raise InputError(f"unpacks to more than the limit of {limit} MB", path)
        elements = 0
        for part in parts:
            # Only these two methods are unpacked piece by piece, whatever size is claimed.
            if part.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
                raise InputError("is packed in a way that no spreadsheet uses", path)
            with archive.open(part) as stream:
                content = stream.read(part.file_size + 1).replace(b"\0", b"")
            if b"<!ENTITY" in content:
                raise InputError("declares XML entities, which no spreadsheet does", path)
            elements += content.count(b"<") - content.count(b"</")
        if elements > MAX_CELLS:
            raise InputError(f"has more XML elements than the limit of {MAX_CELLS:,}", path)


def _sheets(data: bytes, path: Path) -> list[Sheet]:
    from openpyxl import load_workbook

    values = load_workbook(io.BytesIO(data), read_only=True, data_only=True)
    formulas = load_workbook(io.BytesIO(data), read_only=True)
    sheets = []
    cells_seen = 0
    for sheet, source in zip(values.worksheets, formulas.worksheets, strict=True):
        if sheet.sheet_state != "visible":
            sheets.append(Sheet(sheet.title, [], hidden=True))
            continue
        sheet.reset_dimensions()  # Some programs state them wrongly.
        source.reset_dimensions()
        rows = []
        for line, (cells, written) in enumerate(zip(sheet.rows, source.rows, strict=True), 1):
            cells_seen += 1 + len(cells)
            if cells_seen > 2 * MAX_CELLS:
                raise InputError(f"spans more cells than the limit of {2 * MAX_CELLS:,}", path)
            if cells:
                rows.append((line, list(map(_cell_text, cells, written))))
        # The streaming reader does not tell which cells are merged.
        with sheet._get_source() as stream:
            merged = _MERGED.findall(stream.read())
        repeats = _fill_down(dict(rows), merged, sheet.title, path)
        sheets.append(Sheet(sheet.title, rows, repeats=repeats))
    return sheets


def _fill_down(
    rows: dict[int, list[str]], merged: list[tuple[bytes, ...]], sheet: str, path: Path
) -> Places:
    """Give a merged cell's value to each of its rows, except those that hold nothing else."""
    from openpyxl.utils import column_index_from_string

    rows = {line: cells for line, cells in rows.items() if any(cells)}
    lines, work = list(rows), 0
    repeats: set[tuple[int, int]] = set()
    named = []
    for letters, top, bottom in merged:
        at, first = column_index_from_string(letters.decode()) - 1, int(top)
        value = "".join(rows.get(first, [])[at : at + 1])
        below = lines[bisect(lines, first) : bisect(lines, int(bottom))] if value else []
        if (work := work + len(below) * (at + 1)) > 2 * MAX_CELLS:
            raise InputError(f"spans more cells than the limit of {2 * MAX_CELLS:,}", path)
        for line in below:
            rows[line] += [""] * (at + 1 - len(rows[line]))
            rows[line][at] = value
            repeats.add((line, at))
        named += [f"{letters.decode()}{first}"] if below else []
    if named:
        meaning = "count for each of their rows, but a demand only once"
        _log.warning(
            "%s: in %s, the merged cells at %s %s", path, quoted(sheet), listed(named), meaning
        )
    return frozenset(repeats)


def _cell_text(cell: Any, written: Any) -> str:
    value = cell.value
    if value is None:
        return UNCALCULATED if written.data_type == "f" and cell.data_type != "str" else ""
    if isinstance(value, datetime.datetime):
        # A time of 24:00 or later comes as a date, early in the workbook's first year.
        if cell.parent.parent.epoch.year == value.year == 1904:
            value -= datetime.datetime(1904, 1, 1)
        elif value.year <= 1900:
            value -= datetime.datetime(1899, 12, 31)
    return value_text(value)


def value_text(value: object) -> str:
    """A typed value as the text that reads back as it."""
    if isinstance(value, datetime.time):
        value = datetime.datetime.combine(datetime.date.min, value) - datetime.datetime.min
    if isinstance(value, datetime.timedelta):
        minutes, seconds = divmod(round(value.total_seconds()), 60)
        return f"{minutes // 60}:{minutes % 60:02}:{seconds:02}"
    if isinstance(value, float):
        text = exact(value)
        # A fourth decimal keeps 1.234 from being taken for a thousand.
        return text + "0" if text[-4:-3] == "." else text
    return unicodedata.normalize("NFC", str(value).replace("\u00a0", " "))


def workbook_bytes(rows: Iterable[Sequence[object]]) -> bytes:
    """A workbook of one sheet, with no formulas."""
    from openpyxl import Workbook

    book = Workbook()
    for row in rows:
        book.active.append([as_text(cell) for cell in row])
    stream = io.BytesIO()
    book.save(stream)
    return stream.getvalue()
