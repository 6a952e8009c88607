"""The tables of stops in one text or sheet, and what stands above, between and below them."""

from dataclasses import dataclass, field, replace
from pathlib import Path

from evrp_cli.errors import InputError
from evrp_cli.formats.instances.nodes import check_node_count
from evrp_cli.formats.instances.stop_columns import NAMES
from evrp_cli.formats.instances.stop_headings import heading_of, kind_of, kind_of_title
from evrp_cli.formats.instances.vehicle_rows import is_slashed, setting_in, settings_advice
from evrp_cli.formats.numbers import starts_as_number
from evrp_cli.formats.tables import Table, data_above
from evrp_cli.formats.text import quoted
from evrp_cli.formats.workbook import Row

_POSITIONS = {"x", "y", "latitude", "longitude"}
_IDS = {"id", *NAMES}
_MOST_TABLES = 1000


@dataclass
class Block:
    """One header with its rows. `title` is the text above it, or its sheet's name."""

    table: Table
    title: str = ""
    rows: list[Row] = field(default_factory=list)


def fields_of(cells: list[str]) -> dict[str, int]:
    """The place of each field that the cells name, taken as headings."""
    return {
        heading.field: at for at, cell in enumerate(cells[:1000]) if (heading := heading_of(cell))
    }


def header_score(cells: list[str]) -> int:
    """How many fields the row names; 0 if it is no header."""
    found = fields_of(cells).keys()
    # These two may as well be a title or a kind, and say little beside another name.
    if found & {"id", "name", "client"}:
        return len(found - {"order", "station"})
    return len(found) if len(found) >= 2 or "order" in found else 0


def blocks_of(table: Table, title: str, path: Path, warnings: list[str]) -> list[Block]:
    """The tables in file order. Rows that belong to none are named, or refused with the cause."""
    main = fields_of(table.header)
    blocks: list[Block] = []
    loose: list[Row] = []

    titles: list[Row] = []

    def start(line: int, header: list[str]) -> None:
        count = len(titles)
        if blocks and _ends_in_a_title(blocks[-1], header):
            titles.append(blocks[-1].rows.pop())
        elif loose and not blocks and kind_of_title("".join(loose[-1][1])):
            titles.append(loose[-1])
        name = "".join(titles[-1][1]) if len(titles) > count else ""
        own = replace(table, header_line=line, header=header, unfinished=False)
        blocks.append(Block(own, name if kind_of_title(name) else title))

    for line, cells in table.above:
        # Without positions or kinds, it may be a form's head, such as "Customer, Acme, Site, 4".
        fields = fields_of(cells)
        if _is_header(cells) and _fits(fields, main) and fields.keys() & {"kind", *_POSITIONS}:
            start(line, cells)
        else:
            (blocks[-1].rows if blocks else loose).append((line, cells))
    start(table.header_line, table.header)
    count = 0
    for line, cells in table.rows:
        if cells == blocks[-1].table.header and not _ends_in_a_title(blocks[-1], cells):
            if lone := _lone_last_row(blocks[-1]):
                text = quoted("".join(lone[1]))
                warnings.append(f"{path}, line {lone[0]}: {text} is taken as a stop, not a title")
            continue
        if not _is_header(cells):
            blocks[-1].rows.append((line, cells))
            check_node_count(count := count + 1, path, line)
        elif _fits(fields_of(cells), main) and len(blocks) < _MOST_TABLES:
            start(line, cells)
        else:
            raise _second_table(cells, path, line)
    blocks[-1].table = replace(blocks[-1].table, unfinished=table.unfinished)

    if advice := settings_advice([row for row in loose if setting_in(row[1])]):
        warnings.append(f"{path}: the rows above the header are not read. {advice}")
    others = [row for row in loose if not setting_in(row[1])]
    at = main.get("kind", len(table.header))
    # Where a name alone is a stop, any row below an earlier header may be one.
    bare = not main.keys() & {"kind", *_POSITIONS} and any(header_score(c) for _, c in others[:-1])
    warnings += data_above(others, table, path, lambda c: bare or any(map(kind_of, c[at : at + 1])))
    if len(blocks) > 1:
        warnings += [
            f"{path}, line {line}: {quoted(''.join(cells))} is taken as a title, not a stop"
            for line, cells in titles
        ]
    blocks = [block for block in blocks if block.rows] or blocks[-1:]
    if len(blocks) > 1:
        line = blocks[1].table.header_line
        warnings.append(f"{path}, line {line}: a second table starts; all are read as stops")
    return blocks


def _is_header(cells: list[str]) -> bool:
    if any(map(starts_as_number, cells)):
        return False
    # A stop without numbers may be "End, customer".
    fields, least = fields_of(cells).keys(), 3 if any(map(kind_of, cells)) else 2
    return len(fields) >= least and bool(fields & {*_IDS, *_POSITIONS})


def _fits(fields: dict[str, int], main: dict[str, int]) -> bool:
    """Whether the table has ids, and gives positions as the main one does."""
    return bool(fields.keys() & _IDS) and fields.keys() & _POSITIONS == main.keys() & _POSITIONS


def lists_stops_like(table: Table, main: Table) -> bool:
    """Whether another sheet's table may add stops to the main one."""
    return _fits(fields_of(table.header), fields_of(main.header))


def _lone_last_row(block: Block) -> Row | None:
    """The last row, if it has one cell and follows a blank line or names a kind."""
    if not block.rows or sum(map(bool, block.table.header)) == 1:
        return None
    line, cells = block.rows[-1]
    previous = block.rows[-2][0] if len(block.rows) > 1 else block.table.header_line
    apart = line > previous + 1 or kind_of_title("".join(cells))
    return (line, cells) if sum(map(bool, cells)) == 1 and apart else None


def _ends_in_a_title(block: Block, next_header: list[str]) -> bool:
    if (lone := _lone_last_row(block)) is None:
        return False
    if next_header != block.table.header or fields_of(next_header).keys() & {"kind", *_POSITIONS}:
        return True
    # In this table a name alone is a whole stop, and the header may only start a new page.
    text = "".join(lone[1])
    return text.lower().endswith("s") and kind_of_title(text) is not None


def _second_table(header: list[str], path: Path, line: int) -> InputError:
    cause = (
        f"a second table starts here, headed {quoted(', '.join(filter(None, header)))}. Stops need "
        "an id, and positions as in the first table; vehicles go in a file of their own, as "
        "fleet.types"
    )
    return InputError(cause, path, line)


def stops_and_vehicle(block: Block, path: Path) -> tuple[list[Row], list[Row]]:
    """The rows of stops, and those that give the vehicle. A table of anything else is refused."""
    fields = fields_of(block.table.header)

    def is_no_stop(cells: list[str]) -> bool:
        given = {name: cells[at] for name, at in fields.items() if at < len(cells) and cells[at]}
        if "kind" in fields:
            return kind_of(given.get("kind", "")) is None
        position = [given[name] for name in given.keys() & _POSITIONS]
        return sum(map(starts_as_number, position)) < 2 and any(map(_has_text, position))

    stops, vehicle = [], []
    lines = [block.table.header_line, *(line for line, _ in block.rows), 0]
    for before, (line, cells), after in zip(lines, block.rows, lines[2:], strict=False):
        if is_slashed(cells) or (is_no_stop(cells) and setting_in(cells)):
            vehicle.append((line, cells))
            continue
        words_only = sum(map(bool, cells)) > 1 and not any(map(starts_as_number, cells))
        if words_only and before + 1 < line == after - 1 and is_no_stop(cells):
            raise _second_table(cells, path, line)
        stops.append((line, cells))
    return stops, vehicle


def _has_text(cell: str) -> bool:
    return any(map(str.isalnum, cell))
