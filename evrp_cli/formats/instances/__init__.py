"""Reading and writing an instance in any format."""

from dataclasses import replace
from os import PathLike
from pathlib import Path
from typing import Any

from evrp_cli.errors import InputError
from evrp_cli.files import write_atomically
from evrp_cli.formats.cells import delimited
from evrp_cli.formats.frames import frame_rows
from evrp_cli.formats.instances import schneider, solomon, stops_table, vrp_rep, vrplib_file
from evrp_cli.formats.instances.nodes import check_node_count, require_positions
from evrp_cli.formats.limits import MAX_FILE_BYTES, MAX_NODES, MEGABYTE
from evrp_cli.formats.tables import Content, content_of
from evrp_cli.formats.text import read_bytes
from evrp_cli.formats.workbook import Sheet, is_workbook, workbook_bytes
from evrp_cli.formats.zipped import unzipped
from evrp_cli.model.instance import Instance

_TEXT_FORMATS = (
    (vrp_rep.recognises, vrp_rep.parse),
    (schneider.recognises, schneider.parse),
    (solomon.recognises, solomon.parse),
    (vrplib_file.recognises, vrplib_file.parse),
)
TABLE_SUFFIXES = (".csv", ".tsv", ".xlsx")


def read_instance(path: str | PathLike[str]) -> Instance:
    """The instance in a file, named after it. The content tells the format."""
    path = Path(path)
    data = unzipped(read_bytes(path))
    if path.suffix.lower() == ".zip" and is_workbook(data) and b"xl/workbook" not in data:
        limit = MAX_FILE_BYTES // MEGABYTE
        raise InputError(f"a zip must be whole, and hold one file of at most {limit} MB", path)
    return replace(_parse(content_of(data, path), path), path=path.absolute())


def instance_of_frame(frame: Any) -> Instance:
    """The instance in a DataFrame with the columns of a stops table."""
    path = Path("DataFrame")
    check_node_count(len(frame), path, MAX_NODES + 2)
    return replace(_parse([Sheet("", frame_rows(frame))], path), name="stops")


def _parse(content: Content, path: Path) -> Instance:
    if isinstance(content, str):
        if not content.strip():
            raise InputError("is empty", path)
        for recognises, parse in _TEXT_FORMATS:
            if recognises(content):
                return parse(content, path)
    instance = stops_table.parse(content, path)
    if instance is None:
        cause = (
            "is not an instance: expected a Schneider, Solomon, VRPLIB (.evrp, .vrp) or VRP-REP "
            "(.xml) file, or a table with columns such as id, kind, latitude and longitude"
        )
        raise InputError(cause, path)
    return instance


def write_instance(instance: Instance, path: str | PathLike[str]) -> None:
    """Write a stops table, which holds no vehicle, or else Schneider's format, by the suffix."""
    path = Path(path)
    suffix = path.suffix.lower()
    if instance.matrices:
        raise InputError("an instance with road matrices cannot be written as one file", path)
    content: str | bytes
    if suffix == ".xlsx":
        content = workbook_bytes(stops_table.rows_of(instance))
    elif suffix in TABLE_SUFFIXES:
        content = delimited(stops_table.rows_of(instance), "\t" if suffix == ".tsv" else ",")
    elif suffix in (".txt", ""):
        require_positions(instance, "Schneider's format", path)
        content = schneider.render(instance, path)
    else:
        raise InputError("an instance is written as .txt, .csv, .tsv or .xlsx", path)
    write_atomically(path, content)
